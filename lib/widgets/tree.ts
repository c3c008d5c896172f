/** Rows that open to show their children. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Surface,
  type TextLike,
  toSpans,
} from "../screen/mod.ts";
import { checkedIndex } from "./numbers.ts";
import { type RowOptions, RowView } from "./rows/row_view.ts";
import type { Source } from "./rows/source.ts";
import { TreeRows } from "./rows/tree_rows.ts";
import { CHECK_COLS, checkMark, symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { asText } from "./values.ts";
import { type Pointer, Widget } from "./widget.ts";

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
  /** Identifies a node in the whole tree, so that it stays open, checked and selected as it moves. */
  key?: (node: Node) => unknown;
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
  /** The nodes that are checked, with the `multiple` option. It can be changed. */
  readonly checked: Set<Node>;
  readonly #options: TreeOptions<Node>;
  readonly #rows: TreeRows<Node>;
  readonly #view: RowView<Node>;

  /**
   * Creates a tree whose top level is the nodes of a source, all closed.
   *
   * @throws {TypeError} If `source` is not a source.
   */
  constructor(source: Source<Node>, options: TreeOptions<Node> = {}) {
    super(options);
    this.#options = options;
    this.#rows = new TreeRows(source, options, () => {
      this.requestRedraw();
      this.#view.announce();
    });
    this.#view = new RowView(this.#rows, options, {
      paintRow: (line, position, theme) => {
        const { ellipsis } = symbolsOf(line);
        line.write(0, 0, this.#labelOf(position, line, theme), { ellipsis });
      },
      click: (col, isDouble) => this.#click(col, isDouble),
    });
    this.checked = this.#rows.checked;
    if (options.selected !== undefined) this.selected = options.selected;
  }

  /** The nodes of the top level. */
  get source(): Source<Node> {
    return this.#rows.source;
  }

  /** Replaces the nodes. Without the `key` option, all are closed and none is checked. */
  set ["source"](source: Source<Node>) {
    this.#rows.replace(source);
    this.requestRedraw();
  }

  /** The index of the selected row among those that show, or -1 if there is none. */
  get selected(): number {
    this.#rows.glance();
    return this.#view.selected;
  }

  /** Selects the row at an index, or the nearest one, and scrolls to it. */
  set ["selected"](index: number) {
    this.#rows.glance();
    this.#view.select(checkedIndex("select row", index));
    this.requestRedraw();
  }

  /** The selected node, or `undefined` if there is none or it has not loaded. */
  get item(): Node | undefined {
    this.#rows.glance();
    return this.#view.item;
  }

  /** The nodes from the top level down to the selected one. */
  get path(): Node[] {
    const { item } = this;
    const path: Node[] = item === undefined ? [] : [item];
    for (let stem = this.#rows.entry?.branch.stem; stem; stem = stem.branch.stem) {
      path.push(stem.node);
    }
    return path.reverse();
  }

  /** Opens the node in a row, by default the selected one. Returns whether it was closed. */
  open(index?: number): boolean {
    return this.#setOpen(true, index);
  }

  /** Closes the node in a row, by default the selected one. Returns whether it was open. */
  close(index?: number): boolean {
    return this.#setOpen(false, index);
  }

  /** Returns the number of rows that show while the same nodes are open. */
  override rowsFor(cols: number): number {
    this.#rows.glance();
    return this.#view.rowsFor(this.#rows.length, cols, this.surface?.screen);
  }

  /** Draws the rows in view. */
  protected override paint(surface: Surface, theme: Theme): void {
    this.#rows.follow();
    this.#view.paint(surface, theme, this.focused);
  }

  /** Opens, closes and checks nodes, and takes the keys of a list. */
  protected override onKey(event: KeyEvent): boolean {
    this.#rows.glance();
    if (isKey(event, "ArrowRight", "l")) this.#goIn();
    else if (isKey(event, "ArrowLeft", "h")) this.#goOut();
    else if (isKey(event, "Space") && !this.#options.multiple) return this.#toggle();
    else if (isKey(event, "Enter")) return this.#activate();
    else return this.#view.onKey(event);
    return true;
  }

  /** Opens, closes and checks by a click on a mark, and takes the mouse as a list does. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    this.#rows.glance();
    return this.#view.onMouse(event, pointer);
  }

  #setOpen(isOpen: boolean, index: number | undefined): boolean {
    const isChanged = this.#rows.setOpen(isOpen, index);
    if (isChanged) this.requestRedraw();
    return isChanged;
  }

  #labelOf(position: number, line: Surface, theme: Theme): TextLike {
    const symbols = symbolsOf(line);
    const { branch, index } = this.#rows.entryAt(position)!;
    const row = branch.rowAt(index);
    const indent = " ".repeat(Math.min(branch.depth * INDENT, line.cols));
    if (row.state === "failed") return { ...theme.error, text: `${indent}  ${row.message}` };
    if (row.state === "loading") return { ...theme.muted, text: `${indent}  ${symbols.ellipsis}` };
    if (row.state === "missing") return "";

    const { multiple, label = labelProperty } = this.#options;
    const mark = branch.childAt(index) ? symbols.open : symbols.closed;
    const check = multiple && checkMark(line, theme, this.#rows.isChecked(position));
    return [
      { ...theme.muted, text: `${indent}${this.#rows.canOpen(row.item) ? mark : " "} ` },
      ...(check ? [...toSpans(check), " "] : []),
      ...toSpans(asText(label(row.item))),
    ];
  }

  #click(col: number, isDouble: boolean): void {
    const inRow = col - (this.#rows.entry?.branch.depth ?? 0) * INDENT;
    const isOnCheck = inRow >= INDENT && inRow < INDENT + CHECK_COLS;
    if (inRow >= 0 && inRow < INDENT) this.#toggle();
    else if (this.#options.multiple && isOnCheck) this.#rows.toggle();
    else if (isDouble) this.#activate();
  }

  #goIn(): void {
    if (this.open()) return;
    const { entry, position } = this.#rows;
    if (entry?.branch.childAt(entry.index)?.size) this.#view.moveTo(position + 1);
  }

  #goOut(): void {
    if (this.close()) return;
    const parent = this.#rows.entry?.branch.stem;
    if (parent) this.#view.moveTo(parent.branch.rowOf(parent.index));
  }

  #toggle(): boolean {
    return this.open() || this.close();
  }

  /** Opens or closes a node that has children, and activates any other. */
  #activate(): boolean {
    return this.#toggle() || this.#view.activate();
  }
}

function labelProperty(node: unknown): unknown {
  return (node as { label?: unknown } | null)?.label ?? node;
}
