/** The checked nodes of a tree, some of which are hidden in closed ones. */

import type { Branch } from "./branch.ts";
import { LiveSet } from "./live_set.ts";
import { childrenProperty, type NodeShape, type Outline } from "./outline.ts";

/** The key of a node, and the way up from there. The top level has none. */
type Trail = { key: unknown; up: Trail } | undefined;

interface Check<Node> {
  node: Node;
  /** Its parent's trail, or `"unknown"` if the program checked a node that has not been seen. */
  parent: Trail | "unknown";
  /** Whether it is in the tree, as far as can be told. */
  isPresent: boolean;
}

/** The children of one node: in a branch if it is open, and otherwise in its own property. */
interface Level<Node> {
  trail: Trail;
  branch?: Branch<Node>;
  nodes?: unknown;
}

const TOP = Symbol("the top level");

/** Checks by key, or else by the node itself. The set holds the newest node of each that is there. */
export class TreeChecks<Node> {
  readonly #checks = new Map<unknown, Check<Node>>();
  readonly #outline: Outline<Node>;
  readonly #shape: NodeShape<Node>;
  readonly #live: LiveSet<Node>;
  /** The outline's version when sources other than arrays were last looked through. */
  #searched = -1;

  /** `follow` brings the outline up to date. `onChange` is called for what the program does. */
  constructor(
    outline: Outline<Node>,
    shape: NodeShape<Node>,
    { follow, onChange }: { follow: () => void; onChange: () => void },
  ) {
    this.#outline = outline;
    this.#shape = shape;
    const update = (): void => {
      if (this.#checks.size === 0) return;
      follow();
      this.update();
    };
    const change = (action: () => void): void => {
      action();
      onChange();
    };
    this.#live = new LiveSet({
      has: (node) => {
        const check = this.#checks.get(this.#keyOf(node));
        if (check && (!check.isPresent || this.#searched !== outline.version)) update();
        return check?.isPresent ?? false;
      },
      add: (node) => change(() => this.#put(node, "unknown")),
      delete: (node) => change(() => this.delete(node)),
      clear: () => change(() => this.clear()),
      update,
    });
  }

  get set(): Set<Node> {
    return this.#live.set;
  }

  /** Returns whether a node that shows is checked. */
  has(node: Node): boolean {
    return this.#checks.size > 0 && this.#checks.has(this.#keyOf(node));
  }

  /** Checks children of a branch. */
  add(branch: Branch<Node>, nodes: Iterable<Node>): void {
    const trail = this.#trailOf(branch);
    for (const node of nodes) this.#put(node, trail);
  }

  delete(node: Node): void {
    const key = this.#keyOf(node);
    const check = this.#checks.get(key);
    if (check) this.#live.put(check.node, false);
    this.#checks.delete(key);
  }

  clear(): void {
    this.#checks.clear();
    this.#live.replace(new Set());
  }

  /** Finds out which of the checked nodes are still in the tree. */
  update(): void {
    if (this.#checks.size === 0) return;
    const { found, seen, unread } = this.#walk();
    this.#searched = this.#outline.version;

    const present = new Set<Node>();
    for (const [key, check] of this.#checks) {
      if (found.has(key)) check.isPresent = true;
      else if (check.parent !== "unknown") {
        // It may be inside the nearest ancestor that is left, if that one's children are not at hand.
        let ancestor = check.parent;
        while (ancestor && !seen.has(ancestor.key)) ancestor = ancestor.up;
        check.isPresent &&= unread.has(ancestor ? ancestor.key : TOP);
      } else check.isPresent &&= unread.size > 0;

      if (check.isPresent) present.add(check.node);
      else if (!this.#shape.key) this.#checks.delete(key);
    }
    this.#live.replace(present);
  }

  /** Goes through the open nodes, and the closed ones that lead to a check. */
  #walk(): { found: Set<unknown>; seen: Set<unknown>; unread: Set<unknown> } {
    const ancestors = this.#ancestorKeys();
    const found = new Set<unknown>();
    const seen = new Set<unknown>();
    const unread = new Set<unknown>();
    const levels: Level<Node>[] = [{ trail: undefined, branch: this.#outline.root }];

    for (const level of levels) {
      const { trail, branch } = level;
      const isWhole = this.#read(level, (node, index) => {
        const key = this.#keyOf(node);
        const check = this.#checks.get(key);
        if (check) found.add(key);
        if (check) Object.assign(check, { node, parent: trail });
        if (branch?.childAt(index) || seen.has(key)) return;

        if (!ancestors.has(key)) {
          if (ancestors.has(TOP) && this.#outline.canOpen(node)) unread.add(key);
          return;
        }
        seen.add(key);
        // The `children` option may be slow, and is called only to open a node.
        if (this.#shape.children && this.#outline.canOpen(node)) unread.add(key);
        else if (!this.#shape.children) {
          levels.push({ trail: { key, up: trail }, nodes: childrenProperty(node) ?? [] });
        }
      });
      if (!isWhole) unread.add(trail ? trail.key : TOP);

      for (const child of branch?.open ?? []) {
        const key = this.#keyOf(child.stem!.node);
        seen.add(key);
        levels.push({ trail: { key, up: trail }, branch: child });
      }
    }
    return { found, seen, unread };
  }

  /** Visits a level's nodes as far as that is cheap, and returns whether those were all. */
  #read({ branch, nodes }: Level<Node>, visit: (node: Node, index: number) => void): boolean {
    if (Array.isArray(nodes)) {
      nodes.forEach((node, index) => node !== undefined && visit(node, index));
      return true;
    }
    const reader = branch?.reader;
    if (!reader || (!reader.array && this.#searched === this.#outline.version)) return false;
    return reader.search(0, visit);
  }

  /** `TOP` is among them if some check could be anywhere. */
  #ancestorKeys(): Set<unknown> {
    const keys = new Set<unknown>();
    for (const { parent } of this.#checks.values()) {
      if (parent === "unknown") keys.add(TOP);
      else for (let trail = parent; trail; trail = trail.up) keys.add(trail.key);
    }
    return keys;
  }

  #put(node: Node, parent: Trail | "unknown"): void {
    const key = this.#keyOf(node);
    const old = this.#checks.get(key);
    if (old?.isPresent && parent === "unknown") return;
    if (old && old.node !== node) this.#live.put(old.node, false);
    this.#checks.set(key, { node, parent, isPresent: true });
    this.#live.put(node, true);
  }

  #trailOf(branch: Branch<Node>): Trail {
    const keys: unknown[] = [];
    for (let stem = branch.stem; stem; stem = stem.branch.stem) keys.push(this.#keyOf(stem.node));
    return keys.reduceRight<Trail>((up, key) => ({ key, up }), undefined);
  }

  #keyOf(node: Node): unknown {
    return this.#shape.key ? this.#shape.key(node) : node;
  }
}
