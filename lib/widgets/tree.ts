/** Rows that open to show their children. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type ScreenEvent,
  type Surface,
  type TextLike,
  toSpans,
} from "../screen/mod.ts";
import { Branch, type Entry } from "./branch.ts";
import { CHECK_COLS, checkMark, List, type RowOptions } from "./list.ts";
import { asText, itemOf, type Source } from "./source.ts";
import { symbolsOf, type Theme } from "./theme.ts";
import { isClick, type Pointer, Widget } from "./widget.ts";

/** The columns that each level is set in by, and those of the mark that shows a node can open. */
const INDENT = 2;

/** Options for a {@linkcode Tree}. */
export interface TreeOptions<Node> extends RowOptions<Node> {
  /** Returns a node's text. The default is its `label` property, or else the node as a string. */
  label?: (node: Node) => TextLike;
  /** Returns a node's children, each time it is opened. The default is its `children` property. */
  children?: (node: Node) => Source<Node> | PromiseLike<Source<Node> | undefined> | undefined;
  /** Returns whether a node can be opened. By default, one can until it is found empty. */
  hasChildren?: (node: Node) => boolean;
  /** Identifies a node in the whole tree, so that it stays open, checked and selected in new arrays. */
  key?: (node: Node) => unknown;
}

/** The keys of nodes that have not been found again since the source was replaced. */
interface Sought {
  open: Set<unknown>;
  checked: Set<unknown>;
  selected: Set<unknown>;
}

/**
 * A `List` whose rows open. Right opens a node or enters it, and Left closes it or goes to its
 * parent. Enter, Space and a click on its mark open and close it.
 *
 * @example
 * ```ts
 * import { Tree } from "@glasstty/curses/widgets";
 *
 * const tree = new Tree([{ path: ".", name: ".", isDirectory: true }], {
 *   label: (entry) => entry.name,
 *   hasChildren: (entry) => entry.isDirectory,
 *   async children({ path }) {
 *     const entries = await Array.fromAsync(Deno.readDir(path));
 *     return entries.map((entry) => ({ ...entry, path: `${path}/${entry.name}` }));
 *   },
 * });
 * ```
 */
export class Tree<Node> extends Widget {
  /** The nodes that are checked, with the `multiple` option. */
  readonly checked: Set<Node> = new Set();
  readonly #options: TreeOptions<Node>;
  readonly #list: List<Entry<Node>>;
  #root: Branch<Node>;
  /** The nodes that turned out to have no children. */
  readonly #leaves = new Set<Node>();
  /** Whether `onSelect` is still to be called, for a node that is loading. */
  #unannounced = false;
  #sought: Sought = { open: new Set(), checked: new Set(), selected: new Set() };
  /** The node to select once the rows around it have settled. */
  #found: Entry<Node> | undefined;
  /** The theme of the frame being drawn. */
  #theme: Theme | undefined;

  /**
   * Creates a tree whose top level is the nodes of a source, all closed.
   *
   * @throws {TypeError} If `source` is not a source.
   */
  constructor(source: Source<Node>, options: TreeOptions<Node> = {}) {
    super(options);
    this.#options = options;
    this.#root = this.#rootOf(source);

    const root = (): Branch<Node> => this.#root;
    const entries: Source<Entry<Node>> = {
      get length(): number {
        return root().size;
      },
      at: (row) => root().entryAt(row),
    };
    const { selected, scrollbar, marker, empty } = options;
    this.#list = new List(entries, {
      selected,
      scrollbar,
      marker,
      empty,
      label: (entry) => this.#labelOf(entry),
      onSelect: () => {
        this.#sought.selected.clear();
        this.#announce(true);
      },
    });
  }

  /** The nodes of the top level. */
  get source(): Source<Node> {
    return this.#root.source!;
  }

  /** Replaces the nodes. Without the `key` option, all are closed and none is checked. */
  set ["source"](source: Source<Node>) {
    const root = this.#rootOf(source);
    this.#rememberKeys();
    this.#root = root;
    this.#leaves.clear();
    this.checked.clear();
    this.#restore(root);
    this.#selectFound();
    this.requestRedraw();
  }

  /** The index of the selected row among those that show, or -1 if there is none. */
  get selected(): number {
    return this.#list.selected;
  }

  /** Selects the row at an index, or the nearest one, and scrolls to it. */
  set ["selected"](index: number) {
    this.#sought.selected.clear();
    this.#list.selected = index;
  }

  /** The selected node, or `undefined` if there is none or it has not loaded. */
  get item(): Node | undefined {
    return itemOf(this.#list.item?.row);
  }

  /** The nodes from the top level down to the selected one. */
  get path(): Node[] {
    const path: Node[] = [];
    for (let entry = this.#list.item; entry; entry = entry.branch.parent) {
      if (entry.row.state === "ready") path.unshift(entry.row.item);
    }
    return path;
  }

  /** Opens the node in a row, by default the selected one. Returns whether it was closed. */
  open(index: number = this.selected): boolean {
    const entry = this.#root.entryAt(index);
    if (!entry || !this.#canOpen(entry) || entry.branch.isOpen(entry.index)) return false;

    this.#keepingSelection(() => this.#openEntry(entry));
    return true;
  }

  /** Closes the node in a row, by default the selected one. Returns whether it was open. */
  close(index: number = this.selected): boolean {
    const entry = this.#root.entryAt(index);
    if (!entry?.branch.isOpen(entry.index)) return false;
    this.#keepingSelection(() => entry.branch.close(entry.index));
    return true;
  }

  /** Draws the rows in view. */
  protected override paint(surface: Surface, theme: Theme): void {
    this.#theme = theme;
    this.#list.theme = theme;
    this.#list.focused = this.focused;
    this.#list.drawOn(surface);
  }

  /** Opens, closes and checks nodes, and takes the keys of a list. */
  protected override onKey(event: KeyEvent): boolean {
    if (isKey(event, "ArrowRight", "l")) this.#goIn();
    else if (isKey(event, "ArrowLeft", "h")) this.#goOut();
    else if (isKey(event, "Space") && this.#options.multiple) this.#check();
    else if (isKey(event, "Space")) return this.#toggle();
    else if (isKey(event, "Enter")) return this.#activate();
    else return this.#forward(event);
    return true;
  }

  /** Opens, closes and checks by a click on a mark, and takes the mouse as a list does. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    const used = this.#forward(event);
    const entry = this.#list.item;
    if (!entry || !isClick(event) || this.#list.indexAt(event) === undefined) return used;

    const markerCols = this.surface!.measure(this.#options.marker ?? "");
    const col = pointer.col - markerCols - entry.branch.depth * INDENT;
    if (col >= 0 && col < INDENT) this.#toggle();
    else if (this.#options.multiple && col >= 0 && col < INDENT + CHECK_COLS) this.#check();
    else if (pointer.double) this.#activate();
    return used;
  }

  #rootOf(source: Source<Node>): Branch<Node> {
    const root: Branch<Node> = Branch.root(source, {
      change: (action) => {
        this.#keepingSelection(action);
        this.#announce(this.#unannounced);
      },
      foundEmpty: (node) => {
        if (!this.#options.hasChildren) this.#leaves.add(node);
      },
      filled: (branch) => {
        // Children can still come for a source that has been replaced.
        if (root === this.#root) this.#restore(branch);
      },
    });
    return root;
  }

  #openEntry(entry: Entry<Node>): void {
    const { children = childrenProperty } = this.#options;
    entry.branch.open(entry, () => children(itemOf(entry.row)!));
  }

  /** Keys that are still sought stay so, as the source may be replaced again while nodes load. */
  #rememberKeys(): void {
    const { key } = this.#options;
    if (!key) return;
    const { open, checked, selected } = this.#sought;
    const { item } = this;
    for (const node of this.#root.openNodes) open.add(key(node));
    for (const node of this.checked) checked.add(key(node));
    if (item !== undefined && selected.size === 0) selected.add(key(item));
  }

  /** Opens and checks those of a branch's nodes that are sought. */
  #restore(branch: Branch<Node>): void {
    const { key } = this.#options;
    if (!key) return;
    const { open, checked, selected } = this.#sought;
    for (const entry of branch.listed) {
      if (entry.row.state !== "ready") continue;
      const nodeKey = key(entry.row.item);
      if (checked.delete(nodeKey)) this.checked.add(entry.row.item);
      if (selected.delete(nodeKey)) this.#found = entry;
      if (open.delete(nodeKey) && this.#canOpen(entry)) this.#openEntry(entry);
    }
  }

  #selectFound(): void {
    const entry = this.#found;
    this.#found = undefined;
    if (entry) this.selected = entry.branch.rowOf(entry.index);
  }

  #forward(event: ScreenEvent): boolean {
    this.#list.focused = true;
    return this.#list.handle(event);
  }

  /** Rows come and go above the selection, which stays on its node or on the one that hid it. */
  #keepingSelection(action: () => void): void {
    const entry = this.#list.item;
    const before = this.selected;
    action();
    const after = entry?.branch.rowOf(entry.index) ?? before;
    if (after !== before) this.#list.selected = after;
    this.#selectFound();
    this.requestRedraw();
  }

  #announce(wanted: boolean): void {
    const { item } = this;
    this.#unannounced = wanted && item === undefined;
    if (wanted && item !== undefined) this.#options.onSelect?.(item, this.selected);
  }

  #canOpen({ row }: Entry<Node>): boolean {
    const { hasChildren, children } = this.#options;
    if (row.state !== "ready" || this.#leaves.has(row.item)) return false;
    return hasChildren?.(row.item) ?? !!(children ?? childrenProperty(row.item));
  }

  #labelOf(entry: Entry<Node>): TextLike {
    const surface = this.surface!;
    const theme = this.#theme!;
    const symbols = symbolsOf(surface);
    const { row, branch, index } = entry;
    const indent = " ".repeat(Math.min(branch.depth * INDENT, surface.cols));
    if (row.state === "failed") return { ...theme.error, text: `${indent}  ${row.message}` };
    if (row.state === "loading") return { ...theme.muted, text: `${indent}  ${symbols.ellipsis}` };
    if (row.state === "missing") return "";

    const { multiple, label = labelProperty } = this.#options;
    const mark = branch.isOpen(index) ? symbols.open : symbols.closed;
    const check = checkMark(surface, theme, this.checked.has(row.item));
    return [
      { ...theme.muted, text: `${indent}${this.#canOpen(entry) ? mark : " "} ` },
      ...(multiple ? [...toSpans(check), " "] : []),
      ...toSpans(asText(label(row.item))),
    ];
  }

  #goIn(): void {
    if (this.open()) return;
    const entry = this.#list.item;
    const next = this.#root.entryAt(this.selected + 1);
    if (entry && next && next.branch.depth > entry.branch.depth) this.#moveTo(this.selected + 1);
  }

  #goOut(): void {
    if (this.close()) return;
    const parent = this.#list.item?.branch.parent;
    if (parent) this.#moveTo(parent.branch.rowOf(parent.index));
  }

  #moveTo(index: number): void {
    this.selected = index;
    this.#announce(true);
  }

  #toggle(): boolean {
    return this.open() || this.close();
  }

  #check(): void {
    const { item } = this;
    if (item !== undefined && !this.checked.delete(item)) this.checked.add(item);
  }

  /** Opens or closes a node that has children, and activates any other. */
  #activate(): boolean {
    if (this.#toggle()) return true;
    const { item } = this;
    const { onActivate } = this.#options;
    if (!onActivate || item === undefined) return false;
    onActivate(item, this.selected);
    return true;
  }
}

function childrenProperty<Node>(node: Node): Source<Node> | undefined {
  return (node as { children?: Source<Node> } | null)?.children;
}

function labelProperty(node: unknown): unknown {
  return (node as { label?: unknown } | null)?.label ?? node;
}
