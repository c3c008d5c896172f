/** The open parts of a tree, counted as rows without listing them. */

import { type Bookmark, confirm, type KeyOf, relocate } from "./bookmarks.ts";
import { failedRow, LOADING, type Row, type SourceReader } from "./source.ts";

/** One row of a tree: a branch's child, or the placeholder of children that are not there. */
export interface Entry<Node> {
  branch: Branch<Node>;
  index: number;
}

/** The node that a branch hangs from, and where that is among its own siblings. */
export interface Stem<Node> extends Entry<Node>, Bookmark {
  node: Node;
}

/** The children of one open node, or the top level. */
export class Branch<Node> {
  readonly stem: Stem<Node> | undefined;
  readonly depth: number;
  reader: SourceReader<Node> | undefined;
  /** The one row that shows while there is no reader. */
  placeholder: Row<Node> = LOADING;
  /** The rows of the children, and of all that is open below them. */
  size = 0;
  /** The branches of the children that are open, in order. */
  open: Branch<Node>[] = [];
  isClosed = false;
  #length = 0;
  /** For the first few of `open`, the rows of those before each. The rest are summed on demand. */
  readonly #rowsBefore: number[] = [0];

  constructor(stem?: Stem<Node>) {
    this.stem = stem;
    this.depth = stem ? stem.branch.depth + 1 : 0;
  }

  /** The number of children, or 1 for a placeholder. */
  get length(): number {
    return this.#length;
  }

  /** This branch and every open one below it, each before its children. */
  all(): Branch<Node>[] {
    const branches: Branch<Node>[] = [this];
    for (const branch of branches) branch.open.forEach((child) => branches.push(child));
    return branches;
  }

  rowAt(index: number): Row<Node> {
    const { reader } = this;
    if (!reader) return this.placeholder;
    return reader.failure === undefined ? reader.row(index) : failedRow(reader.failure);
  }

  /** Returns the branch of a child, if it is open. */
  childAt(index: number): Branch<Node> | undefined {
    const child = this.open[this.#slotOf(index)];
    return child?.stem?.index === index ? child : undefined;
  }

  attach(child: Branch<Node>): void {
    const slot = this.#slotOf(child.stem!.index);
    this.open.splice(slot, 0, child);
    this.#forgetSumsAfter(slot);
    child.takeLength();
  }

  detach(child: Branch<Node>): void {
    const slot = this.#slotOf(child.stem!.index);
    this.open.splice(slot, 1);
    this.#forgetSumsAfter(slot);
    this.#grow(-child.size);
    child.#markClosed();
  }

  /** Counts the children as the reader last measured them. Returns whether that is a change. */
  takeLength(): boolean {
    const { reader } = this;
    const length = reader && reader.failure === undefined ? reader.length : 1;
    const growth = length - this.#length;
    this.#length = length;
    if (growth !== 0) this.#grow(growth);
    return growth !== 0;
  }

  /**
   * Moves the open children to where their nodes are now. It closes and returns those whose nodes
   * are gone or have been replaced, or returns `undefined` if nothing has changed.
   */
  followOpen(keyOf: KeyOf<Node>): Branch<Node>[] | undefined {
    const { reader } = this;
    if (!reader || this.open.every((child) => child.hangsFirmly(keyOf))) return undefined;

    const stems = this.open.map((child) => child.stem!);
    const strays = new Set(stems.filter((stem) => !confirm(reader, keyOf, stem)));
    const taken = new Set(stems.filter((stem) => !strays.has(stem)).map(({ index }) => index));
    const lost = new Set(relocate(reader, keyOf, [...strays], (index) => taken.has(index)).lost);
    const { kept = [], closed = [] } = Object.groupBy(
      this.open,
      (child) => !lost.has(child.stem!) && child.hangsFirmly(keyOf) ? "kept" : "closed",
    );

    this.open = kept.sort((a, b) => a.stem!.index - b.stem!.index);
    this.#forgetSumsAfter(0);
    for (const child of closed) {
      this.#grow(-child.size);
      child.#markClosed();
    }
    return closed;
  }

  /** Returns whether its node is still in its place. Only an array keeps the same objects. */
  hangsFirmly(keyOf: KeyOf<Node>): boolean {
    const stem = this.stem!;
    const reader = stem.branch.reader!;
    const { array } = reader;
    return array ? Object.is(array[stem.index], stem.node) : confirm(reader, keyOf, stem);
  }

  /** Returns what stands in a row, counted from this branch's first. The row must exist. */
  entryAt(row: number): Entry<Node> {
    let entry: Entry<Node> = { branch: this, index: row };
    while (true) {
      const { branch, index: within } = entry;
      const slot = branch.#slotsAbove(within);
      const index = within - branch.#sumBefore(slot);
      const last = branch.open[slot - 1];
      if (!last || index > last.stem!.index) return { branch, index };
      entry = { branch: last, index: within - branch.#rowOfSlot(slot - 1) - 1 };
    }
  }

  /** Returns the row of a child in the whole tree. */
  rowOf(index: number): number {
    let row = -1;
    for (let at: Entry<Node> | undefined = { branch: this, index }; at; at = at.branch.stem) {
      row += 1 + at.index + at.branch.#sumBefore(at.branch.#slotOf(at.index));
    }
    return row;
  }

  #markClosed(): void {
    for (const branch of this.all()) branch.isClosed = true;
  }

  #grow(rows: number): void {
    this.size += rows;
    for (let stem = this.stem; stem; stem = stem.branch.stem) {
      stem.branch.size += rows;
      stem.branch.#forgetSumsAfter(stem.branch.#slotOf(stem.index));
    }
  }

  /** Returns how many open children come before an index. */
  #slotOf(index: number): number {
    return countWhile(this.open.length, (slot) => this.open[slot].stem!.index < index);
  }

  /** Returns how many open children stand above a row. */
  #slotsAbove(row: number): number {
    return countWhile(this.#slotOf(row), (slot) => this.#rowOfSlot(slot) < row);
  }

  #rowOfSlot(slot: number): number {
    return this.open[slot].stem!.index + this.#sumBefore(slot);
  }

  #sumBefore(slot: number): number {
    const sums = this.#rowsBefore;
    while (sums.length <= slot) sums.push(sums.at(-1)! + this.open[sums.length - 1].size);
    return sums[slot];
  }

  #forgetSumsAfter(slot: number): void {
    if (this.#rowsBefore.length > slot + 1) this.#rowsBefore.length = slot + 1;
  }
}

/** Returns the first number below `limit` that fails a test, which all later ones must fail too. */
function countWhile(limit: number, test: (number: number) => boolean): number {
  let low = 0;
  for (let high = limit; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
