/** Which nodes of a tree are open, and their children. */

import { isPromise } from "../values.ts";
import { type KeyOf, NO_KEY } from "./bookmarks.ts";
import { Branch, type Entry } from "./branch.ts";
import { failedRow, itemOf, type Source, SourceReader } from "./source.ts";

type Children<Node> = Source<Node> | undefined;

/** How to read a tree's nodes. */
export interface NodeShape<Node> {
  children?(node: Node): Children<Node> | PromiseLike<Children<Node>>;
  hasChildren?(node: Node): boolean;
  key?(node: Node): unknown;
}

/** What an outline tells its tree. */
export interface OutlineOwner<Node> {
  /** Runs an action that takes in something that has loaded. */
  load(action: () => void): void;
  /** Whether `see` wants to hear of the nodes that come. */
  isSeeking(): boolean;
  see(entry: Entry<Node>, key: unknown): void;
}

/** The branches of one source. A node with a key that was open is opened wherever it turns up. */
export class Outline<Node> {
  root: Branch<Node>;
  /** Goes up whenever nodes have come or gone. */
  version = 0;
  /** About how many branches are open. */
  openCount = 0;
  readonly #shape: NodeShape<Node>;
  readonly #keyOf: KeyOf<Node>;
  readonly #owner: OutlineOwner<Node>;
  /** The keys of nodes that were open, and have not been found since they moved. */
  readonly #sought = new Set<unknown>();
  /** The nodes that turned out to have no children. */
  readonly #leaves = new Set<Node>();

  constructor(source: Source<Node>, shape: NodeShape<Node>, owner: OutlineOwner<Node>) {
    this.#shape = shape;
    this.#keyOf = shape.key;
    this.#owner = owner;
    this.root = new Branch();
    this.#read(this.root, source);
  }

  /** Whether every node that shows can be searched, and none is still to come. */
  get isAtHand(): boolean {
    return this.root.all().every(({ reader, placeholder }) =>
      reader ? reader.isAtHand : placeholder.state === "failed"
    );
  }

  replace(source: Source<Node>): void {
    const root = new Branch<Node>();
    this.#read(root, source);
    this.root.open.forEach((child) => this.#remember(child));
    for (const branch of this.root.all()) branch.isClosed = true;
    this.root = root;
    this.#leaves.clear();
    this.search(root);
  }

  canOpen(node: Node): boolean {
    const { hasChildren, children } = this.#shape;
    if (this.#leaves.has(node)) return false;
    return hasChildren?.(node) ?? !!(children ?? childrenProperty(node));
  }

  /** Returns whether the node was closed, and could be opened. */
  open({ branch, index }: Entry<Node>): boolean {
    const node = itemOf(branch.rowAt(index));
    if (node === undefined || branch.childAt(index) || !this.canOpen(node)) return false;

    const key = this.#keyOf ? this.#keyOf(node) : NO_KEY;
    const child = new Branch({ branch, index, node, key, seenIn: branch.reader!.generation });
    this.#sought.delete(key);
    this.openCount++;
    this.version++;
    branch.attach(child);
    this.#askForChildren(child, node);
    return true;
  }

  /** Returns whether the node was open. */
  close({ branch, index }: Entry<Node>): boolean {
    const child = branch.childAt(index);
    if (child) branch.detach(child);
    return child !== undefined;
  }

  /** Catches up with every open source. */
  follow(): void {
    const changed: Branch<Node>[] = [];
    let hasLost = false;
    const branches = [this.root];
    for (const branch of branches) {
      branch.reader?.measure();
      const isResized = branch.takeLength();
      const closed = branch.followOpen(this.#keyOf);
      if (isResized || closed) changed.push(branch);
      for (const child of closed ?? []) {
        hasLost = true;
        if (this.#keyOf) this.#remember(child);
        else if (child.stem!.index < branch.length) this.open(child.stem!);
      }
      for (const child of branch.open) branches.push(child);
    }
    this.openCount = branches.length;
    if (changed.length > 0) this.version++;
    // A node that has left one branch may have gone to any other.
    for (const branch of hasLost ? branches : changed) this.search(branch);
  }

  /** Looks through a branch's children for those that are sought. */
  search(branch: Branch<Node>, near: number = 0): void {
    if (!this.#isSeeking) return;
    branch.reader?.search(near, (node, index) => this.see({ branch, index }, node));
  }

  /** Takes note of a node that has been read. */
  see(entry: Entry<Node>, node: Node | undefined): void {
    if (node === undefined || !this.#isSeeking) return;
    const key = this.#keyOf!(node);
    this.#owner.see(entry, key);
    if (this.#sought.delete(key)) this.open(entry);
  }

  get #isSeeking(): boolean {
    return !!this.#keyOf && (this.#sought.size > 0 || this.#owner.isSeeking());
  }

  #remember(closed: Branch<Node>): void {
    if (this.#keyOf) closed.all().forEach(({ stem }) => this.#sought.add(stem!.key));
  }

  #askForChildren(branch: Branch<Node>, node: Node): void {
    const { children = childrenProperty, hasChildren } = this.#shape;
    const fail = (error: unknown): void => {
      branch.placeholder = failedRow(error);
    };
    const take = (source: Children<Node>): void => {
      try {
        this.#read(branch, source ?? []);
      } catch (error) {
        return fail(error);
      }
      if (branch.size === 0 && !hasChildren) this.#leaves.add(node);
      this.search(branch);
    };

    let answer: ReturnType<typeof children>;
    try {
      answer = children(node);
    } catch (error) {
      return fail(error);
    }
    if (!isPromise<Children<Node>>(answer)) return take(answer);
    Promise.resolve(answer).then(
      (source) => this.#loadInto(branch, () => take(source)),
      (error) => this.#loadInto(branch, () => fail(error)),
    );
  }

  #read(branch: Branch<Node>, source: Source<Node>): void {
    const reader: SourceReader<Node> = new SourceReader(source, (index) => {
      this.#loadInto(branch, () => this.see({ branch, index }, reader.peek(index)));
    });
    branch.reader = reader;
    branch.takeLength();
    this.version++;
  }

  /** Children can still come for a node that has been closed. */
  #loadInto(branch: Branch<Node>, action: () => void): void {
    if (branch.isClosed) return;
    this.#owner.load(() => {
      this.version++;
      if (!branch.isClosed) action();
    });
  }
}

export function childrenProperty<Node>(node: Node): Source<Node> | undefined {
  return (node as { children?: Source<Node> } | null)?.children;
}
