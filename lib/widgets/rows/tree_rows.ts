/** The rows of a tree. */

import { clamp } from "../numbers.ts";
import { type Bookmark, bookmarkAt, confirm, isSameKey, NO_KEY, relocate } from "./bookmarks.ts";
import type { Entry } from "./branch.ts";
import { type NodeShape, Outline } from "./outline.ts";
import type { RowModel } from "./row_model.ts";
import { itemOf, MISSING, type Row, type Source } from "./source.ts";
import { TreeChecks } from "./tree_checks.ts";

/**
 * Each call of a program's pays for looking at this many open branches. So a small tree is always up
 * to date, and opening every node of a large one takes linear time. A frame looks at all of them.
 */
const BRANCHES_PER_CALL = 64;

/** The nodes that show, from top to bottom. */
export class TreeRows<Node> implements RowModel<Node> {
  /** A branch whose source fails has a row that says so. */
  readonly failure = undefined;
  readonly #shape: NodeShape<Node>;
  readonly #outline: Outline<Node>;
  readonly #checks: TreeChecks<Node>;
  #selection: (Entry<Node> & Bookmark) | undefined;
  /** The key of a selected node that has moved and is not yet found. Another stands in for it. */
  #soughtKey: unknown = NO_KEY;
  #credit = 0;

  /** `onChange` is called when something has loaded, and when the program changes the checks. */
  constructor(source: Source<Node>, shape: NodeShape<Node>, onChange: () => void) {
    this.#shape = shape;
    this.#outline = new Outline(source, shape, {
      load: (action) => {
        this.glance();
        action();
        this.#leaveHiddenRow();
        onChange();
      },
      isSeeking: () => this.#soughtKey !== NO_KEY,
      see: (entry, key) => {
        if (isSameKey(key, this.#soughtKey)) this.#selectEntry(entry);
      },
    });
    this.#checks = new TreeChecks(this.#outline, shape, { follow: () => this.follow(), onChange });
    this.#standIn(0);
  }

  get source(): Source<Node> {
    return this.#outline.root.reader!.source;
  }

  get checked(): Set<Node> {
    return this.#checks.set;
  }

  get length(): number {
    return this.#outline.root.size;
  }

  get position(): number {
    return this.#selection?.branch.rowOf(this.#selection.index) ?? 0;
  }

  /** The selected row, unless there is none. */
  get entry(): Entry<Node> | undefined {
    return this.#selection;
  }

  replace(source: Source<Node>): void {
    this.#findingSelection(() => this.#outline.replace(source));
    if (this.#shape.key) this.#checks.update();
    else this.#checks.clear();
  }

  /** Catches up as far as one call pays for, and always with the selected node. */
  glance(): void {
    this.#credit += BRANCHES_PER_CALL;
    if (this.#credit >= this.#outline.openCount || !this.#isFirm(this.#selection)) this.follow();
  }

  follow(): void {
    this.#credit = 0;
    this.#findingSelection(() => this.#outline.follow());
  }

  notice(from: number, to: number): void {
    if (!this.#shape.key) return;
    for (let position = from; position < Math.min(to, this.length); position++) {
      const entry = this.entryAt(position)!;
      this.#outline.see(entry, itemOf(entry.branch.rowAt(entry.index)));
    }
  }

  entryAt(position: number): Entry<Node> | undefined {
    const exists = Number.isInteger(position) && position >= 0 && position < this.length;
    return exists ? this.#outline.root.entryAt(position) : undefined;
  }

  rowAt(position: number): Row<Node> {
    const entry = this.entryAt(position);
    return entry?.branch.rowAt(entry.index) ?? MISSING;
  }

  indexAt(position: number): number {
    return position;
  }

  select(position: number): void {
    this.#soughtKey = NO_KEY;
    this.#standIn(position);
  }

  canOpen(node: Node): boolean {
    return this.#outline.canOpen(node);
  }

  /** Opens or closes a node, by default the selected one. Returns whether that changed it. */
  setOpen(isOpen: boolean, position: number | undefined): boolean {
    const entryOf = (): Entry<Node> | undefined =>
      position === undefined ? this.#selection : this.entryAt(position);
    this.glance();
    if (!this.#isFirm(entryOf())) this.follow();

    const entry = entryOf();
    const isChanged = !!entry && (isOpen ? this.#outline.open(entry) : this.#outline.close(entry));
    this.#leaveHiddenRow();
    return isChanged;
  }

  isChecked(position: number): boolean {
    const node = itemOf(this.rowAt(position));
    return node !== undefined && this.#checks.has(node);
  }

  toggle(): void {
    const entry = this.#selection;
    const node = entry && itemOf(entry.branch.rowAt(entry.index));
    if (node === undefined) return;
    this.#soughtKey = NO_KEY;
    if (this.#checks.has(node)) this.#checks.delete(node);
    else this.#checks.add(entry!.branch, [node]);
  }

  /** Takes the nodes that show. Any source but an array may have more than a set can hold. */
  toggleAll(): boolean {
    const levels = this.#outline.root.all().map((branch) => {
      const nodes = branch.reader?.array?.filter((node) => node !== undefined) ?? [];
      return { branch, nodes };
    });
    if (!levels.some(({ branch }) => branch.reader?.array)) return false;

    const isAll = levels.every(({ nodes }) => nodes.every((node) => this.#checks.has(node)));
    if (isAll) this.#checks.clear();
    else for (const { branch, nodes } of levels) this.#checks.add(branch, nodes);
    return true;
  }

  /** Returns whether nothing has moved on the way from the top level to a row. */
  #isFirm(entry: Entry<Node> | undefined): boolean {
    const { key } = this.#shape;
    if (!entry) return false;
    for (let at: Entry<Node> | undefined = entry; at; at = at.branch.stem) {
      const { reader, length, stem } = at.branch;
      reader?.measure();
      if (reader && reader.length !== length) return false;
      if (stem && !at.branch.hangsFirmly(key)) return false;
    }
    const { reader } = entry.branch;
    return entry !== this.#selection || !reader || confirm(reader, key, this.#selection);
  }

  /** Runs a change, after which the selection is on its node, or else in the row where that was. */
  #findingSelection(change: () => void): void {
    const before = this.position;
    change();
    if (!this.#selection || !this.#locate(this.#selection)) this.#replaceSelection(before);
    if (this.#soughtKey !== NO_KEY && this.#outline.isAtHand) this.#soughtKey = NO_KEY;
  }

  #replaceSelection(position: number): void {
    const selection = this.#selection;
    this.#selection = undefined;
    if (selection && selection.key !== NO_KEY && this.#soughtKey === NO_KEY) {
      this.#soughtKey = selection.key;
      for (const branch of this.#outline.root.all()) this.#outline.search(branch, selection.index);
    }
    if (!this.#selection) this.#standIn(position);
  }

  #locate(selection: Entry<Node> & Bookmark): boolean {
    const { key } = this.#shape;
    const { reader, isClosed, length } = selection.branch;
    if (isClosed) return false;
    if (!reader || selection.key === NO_KEY) {
      if (reader) confirm(reader, key, selection);
      return selection.index < length;
    }
    return confirm(reader, key, selection) || relocate(reader, key, [selection]).lost.length === 0;
  }

  /** A selection whose row has been closed away goes to the node that hid it. */
  #leaveHiddenRow(): void {
    let entry: Entry<Node> | undefined = this.#selection;
    while (entry && (entry.branch.isClosed || entry.index >= entry.branch.length)) {
      entry = entry.branch.stem;
    }
    // A placeholder that has become a node now has a key.
    if (entry && (entry !== this.#selection || this.#selection.key === NO_KEY)) this.#mark(entry);
  }

  #selectEntry(entry: Entry<Node>): void {
    this.#soughtKey = NO_KEY;
    this.#mark(entry);
  }

  #standIn(position: number): void {
    const entry = this.entryAt(clamp(position, 0, this.length - 1));
    if (entry) this.#mark(entry);
    else this.#selection = undefined;
  }

  #mark({ branch, index }: Entry<Node>): void {
    const bookmark = branch.reader
      ? bookmarkAt(branch.reader, this.#shape.key, index)
      : { index, key: NO_KEY, seenIn: undefined };
    this.#selection = { ...bookmark, branch };
  }
}
