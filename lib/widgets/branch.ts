/** The open parts of a tree, counted as rows without listing them. */

import { failedRow, isPromise, itemOf, type Row, type Source, SourceReader } from "./source.ts";

/** One row of a tree: a branch's child, or the placeholder of children that are not there. */
export interface Entry<Node> {
  branch: Branch<Node>;
  index: number;
  row: Row<Node>;
}

/** How branches tell their tree what has happened. */
export interface BranchOwner<Node> {
  /** Runs an action that changes the rows, for something that has loaded. */
  change(action: () => void): void;
  foundEmpty(node: Node): void;
  /** Is called when an open node's children have come. */
  filled(branch: Branch<Node>): void;
}

type Children<Node> = Source<Node> | undefined;

/** The children of one open node, or the top level. */
export class Branch<Node> {
  readonly parent: Entry<Node> | undefined;
  readonly depth: number;
  readonly #owner: BranchOwner<Node>;
  #reader: SourceReader<Node> | undefined;
  /** The one row that shows while there is no reader. */
  #placeholder: Row<Node> = { state: "loading" };
  /** The children that are open, in order. */
  #open: Branch<Node>[] = [];

  private constructor(owner: BranchOwner<Node>, parent?: Entry<Node>) {
    this.#owner = owner;
    this.parent = parent;
    this.depth = parent ? parent.branch.depth + 1 : 0;
  }

  static root<Node>(source: Source<Node>, owner: BranchOwner<Node>): Branch<Node> {
    const root = new Branch(owner);
    root.#read(source);
    return root;
  }

  get source(): Source<Node> | undefined {
    return this.#reader?.source;
  }

  /** The rows of the children, and of all that is open below them. */
  get size(): number {
    const length = this.#length();
    return this.#open.reduce((rows, child) => rows + child.size, length);
  }

  /** The children, if they are an array. Any other source may be too long to go through. */
  get listed(): Entry<Node>[] {
    const { source } = this;
    if (!Array.isArray(source)) return [];
    return source.map((_, index) => ({ branch: this, index, row: this.#reader!.row(index) }));
  }

  /** The nodes that are open, at any depth. */
  get openNodes(): Node[] {
    return this.#open.flatMap((child) => [itemOf(child.parent!.row)!, ...child.openNodes]);
  }

  isOpen(index: number): boolean {
    return this.#open.some((child) => child.parent!.index === index);
  }

  open(entry: Entry<Node>, ask: () => Children<Node> | PromiseLike<Children<Node>>): void {
    const child = new Branch(this.#owner, entry);
    this.#open.push(child);
    this.#open.sort((a, b) => a.parent!.index - b.parent!.index);

    function take(children: Children<Node>): void {
      child.#read(children ?? []);
      if (child.size === 0) child.#owner.foundEmpty(itemOf(entry.row)!);
      else child.#owner.filled(child);
    }
    function fail(error: unknown): void {
      child.#placeholder = failedRow(error);
    }
    function attempt(action: () => void): void {
      try {
        action();
      } catch (error) {
        fail(error);
      }
    }

    attempt(() => {
      const children = ask();
      if (!isPromise<Children<Node>>(children)) return take(children);
      Promise.resolve(children).then(
        (loaded) => this.#owner.change(() => attempt(() => take(loaded))),
        (error) => this.#owner.change(() => fail(error)),
      );
    });
  }

  close(index: number): void {
    this.#open = this.#open.filter((child) => child.parent!.index !== index);
  }

  /** Returns what stands in a row, counted from this branch's first. */
  entryAt(row: number): Entry<Node> | undefined {
    const length = this.#length();
    let index = row;
    for (const child of this.#open) {
      const below = index - child.parent!.index - 1;
      if (below < 0) break;
      const { size } = child;
      if (below < size) return child.entryAt(below);
      index -= size;
    }
    if (!(index >= 0 && index < length)) return undefined;

    const failure = this.#reader?.failure;
    if (failure !== undefined) return { branch: this, index, row: failedRow(failure) };
    return { branch: this, index, row: this.#reader?.row(index) ?? this.#placeholder };
  }

  /** Returns the row of a child in the whole tree; or if it is hidden, that of the node above. */
  rowOf(index: number): number {
    let row = index;
    for (const child of this.#open) if (child.parent!.index < index) row += child.size;
    if (!this.parent) return row;

    const parentRow = this.parent.branch.rowOf(this.parent.index);
    return this.#isShown() && index < this.#length() ? parentRow + 1 + row : parentRow;
  }

  #isShown(): boolean {
    const above = this.parent?.branch;
    return !above || (above.#open.includes(this) && above.#isShown());
  }

  #read(source: Source<Node>): void {
    this.#reader = new SourceReader(source, () => this.#owner.change(() => {}));
  }

  /** Returns the number of children, and closes those that are gone. */
  #length(): number {
    const reader = this.#reader;
    if (!reader) return 1;
    const { length } = reader;
    while (this.#open.length > 0 && this.#open.at(-1)!.parent!.index >= length) this.#open.pop();
    return reader.failure === undefined ? length : 1;
  }
}
