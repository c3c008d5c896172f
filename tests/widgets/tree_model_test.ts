// After any mix of keys, clicks and changes to the nodes, a tree with keys agrees with a model.

import { assertEquals } from "@std/assert";
import { Screen } from "../../lib/screen_entry.ts";
import { Tree } from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { clamp, keyEvent, press, shuffleOnce, ViewModel } from "./models.ts";

interface Node {
  label: string;
  children?: Node[];
}
interface Line {
  node: Node;
  path: Node[];
}

const PAGE = 7;
const everyNode = (nodes: Node[]): Node[] =>
  nodes.flatMap((node) => [node, ...everyNode(node.children ?? [])]);

class Model {
  readonly view = new ViewModel(PAGE);
  readonly open = new Set<string>();
  readonly checks = new Set<string>();
  selection: string | undefined;

  constructor(public nodes: Node[]) {
    this.choose();
  }

  get shown(): Line[] {
    const walk = (nodes: Node[], above: Node[]): Line[] =>
      nodes.flatMap((node) => {
        const path = [...above, node];
        return [{ node, path }, ...this.open.has(node.label) ? walk(node.children!, path) : []];
      });
    return walk(this.nodes, []);
  }

  get line(): Line | undefined {
    return this.shown[this.view.position];
  }

  choose() {
    this.selection = this.line?.node.label;
  }

  moveTo(position: number) {
    this.view.moveTo(position, this.shown.length);
    this.choose();
  }

  /** Returns whether that changes the node. */
  setOpen(node: Node | undefined, isOpen: boolean): boolean {
    if (!node?.children || this.open.has(node.label) === isOpen) return false;
    if (isOpen) this.open.add(node.label);
    else {
      if (this.line!.path.includes(node)) this.selection = node.label;
      for (const { label } of everyNode([node])) this.open.delete(label);
    }
    this.settle();
    return true;
  }

  toggleCheck() {
    if (this.selection && !this.checks.delete(this.selection)) this.checks.add(this.selection);
  }

  settle() {
    const labels = this.shown.map(({ node }) => node.label);
    const found = labels.indexOf(this.selection!);
    this.view.position = found >= 0 ? found : clamp(this.view.position, 0, labels.length - 1);
    this.choose();
  }

  get lines(): string[] {
    return this.view.show(this.shown.map(({ node, path }) => {
      const mark = !node.children ? " " : this.open.has(node.label) ? "▾" : "▸";
      const check = this.checks.has(node.label) ? "[✓]" : "[ ]";
      return `${"  ".repeat(path.length - 1)}${mark} ${check} ${node.label}`;
    }));
  }
}

function play(seed: number) {
  const random = new Random(seed);
  let count = 0;
  function fresh(depth = 0): Node {
    const label = `n${count++}`;
    if (depth > 2 || random.oneIn(3)) return { label };
    return { label, children: Array.from({ length: random.below(4) }, () => fresh(depth + 1)) };
  }
  const model = new Model(Array.from({ length: random.below(5) }, () => fresh()));
  const { view } = model;
  const tree = new Tree(model.nodes, {
    multiple: true,
    marker: ">",
    scrollbar: false,
    key: (node) => node.label,
    hasChildren: (node) => !!node.children,
  });
  using screen = Screen.headless({ rows: PAGE, cols: 60 });

  const toggleOpen = (node?: Node) => model.setOpen(node, true) || model.setOpen(node, false);
  const move = () => {
    tree.handle(view.randomMove(random, model.shown.length));
    model.choose();
  };
  const goIn = () => {
    tree.handle(keyEvent("ArrowRight"));
    const node = model.line?.node;
    if (!model.setOpen(node, true) && node?.children?.length) model.moveTo(view.position + 1);
  };
  const openAny = () => {
    const row = random.below(model.shown.length + 1), isOpen = !random.oneIn(4);
    const changed = isOpen ? tree.open(row) : tree.close(row);
    assertEquals(changed, model.setOpen(model.shown[row]?.node, isOpen));
  };
  const changeInPlace = () => {
    const arrays = [
      model.nodes,
      ...everyNode(model.nodes).flatMap((node) => [node.children ?? []]),
    ];
    shuffleOnce(random, random.pick(arrays), () => fresh(2));
    model.settle();
  };
  const actions = [
    ...[move, move, goIn, goIn, openAny, openAny, changeInPlace, changeInPlace, changeInPlace],
    () => tree.handle(view.randomWheel(random, model.shown.length, 0)),
    () => [tree.handle(keyEvent(" ")), model.toggleCheck()],
    () => [tree.handle(keyEvent("Enter")), toggleOpen(model.line?.node)],
    () => {
      tree.handle(keyEvent("ArrowLeft"));
      const parent = model.line?.path.at(-2);
      if (model.setOpen(model.line?.node, false) || !parent) return;
      model.moveTo(model.shown.findIndex(({ node }) => node === parent));
    },
    () => {
      tree.handle(keyEvent("a", true));
      const labels = model.shown.map(({ node }) => node.label);
      if (labels.every((label) => model.checks.has(label))) model.checks.clear();
      else for (const label of labels) model.checks.add(label);
    },
    () => {
      const row = random.below(PAGE), line = model.shown[view.top + row];
      if (!line) return;
      const isOnCheck = random.oneIn(2);
      tree.handle(press(row, 2 * line.path.length + (isOnCheck ? 2 : -1), "left"));
      model.moveTo(view.top + row);
      if (isOnCheck) model.toggleCheck();
      else toggleOpen(line.node);
    },
    () => {
      // From one open folder to another.
      const folders = model.shown.filter(({ node }) => model.open.has(node.label));
      if (folders.length === 0) return;
      const target = random.pick(folders), moved = random.pick(model.shown);
      if (target.path.includes(moved.node) || target.path.length > 4) return;
      const siblings = moved.path.at(-2)?.children ?? model.nodes;
      target.node.children!.unshift(...siblings.splice(siblings.indexOf(moved.node), 1));
      model.settle();
    },
    () => {
      model.nodes = structuredClone(model.nodes);
      changeInPlace();
      tree.source = model.nodes;
    },
  ];

  const checked = () => everyNode(model.nodes).filter((node) => model.checks.has(node.label));
  const looks = [
    () => [tree.selected, model.line ? view.position : -1],
    () => [tree.item === model.line?.node, true],
    () => [tree.path, model.line?.path ?? []],
    () => [tree.rowsFor(60), model.shown.length],
    () => [
      [...tree.checked].map(({ label }) => label).sort(),
      checked().map((n) => n.label).sort(),
    ],
    () => [[...tree.checked].every((node) => checked().includes(node)), true],
    () => {
      tree.drawOn(screen.root);
      screen.refresh();
      return [screen.lines(), model.lines];
    },
  ];
  for (let step = 0; step < 100; step++) {
    const start = random.below(looks.length);
    for (const look of [...looks.slice(start), ...looks.slice(0, start)]) {
      const [actual, expected] = look();
      assertEquals(actual, expected, `seed ${seed}, step ${step}: ${look}`);
    }
    random.pick(actions)();
  }
}

Deno.test("a Tree agrees with a model", () => {
  for (const seed of seeds(60)) play(seed);
});
