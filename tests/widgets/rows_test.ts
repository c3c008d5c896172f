// Rows that are known by their keys, sorted, and laid out in columns.

import { assert, assertEquals } from "@std/assert";
import { type Column, List, Table, Tree } from "../../lib/widgets/mod.ts";
import { keyEvent } from "./models.ts";
import { numbered, Stage } from "./stage.ts";

const key = (row: string) => row;
/** A source whose rows come late. */
const slowly = <Item>(rows: Item[]) => ({
  get length() {
    return rows.length;
  },
  at: (index: number) => Promise.resolve(rows[index]),
});

Deno.test("deleting the checked rows leaves none checked, told or not", async () => {
  for (const tells of [true, false]) {
    const rows = numbered(6);
    const list = new List(rows, { key, multiple: true });
    using stage = new Stage(list, 6, 12);
    await stage.press("j", "Space", "j", "Space");
    rows.splice(1, 2);
    if (tells) list.source = rows;
    assertEquals([list.checked, list.item], [new Set(), "row 4"]);
  }
});

Deno.test("rows with one key are checked apart", async () => {
  const list = new List(["a", "a", "b", "a"], { key, multiple: true });
  using stage = new Stage(list, 4, 12);
  assertEquals(await stage.press("j", "Space"), ["[ ] a", "[✓] a", "[ ] b", "[ ] a"]);
  await stage.press("ctrl+a");
  assertEquals(list.checked.size, 4);
});

Deno.test("checks can be taken away in a loop over them", () => {
  const list = new List(numbered(5), { key, multiple: true });
  list.checked.add(1).add(3).add(4);
  const sizes = [];
  for (const index of list.checked) sizes.push([list.checked.delete(index), list.checked.size]);
  assertEquals(sizes, [[true, 2], [true, 1], [true, 0]]);
});

Deno.test("promised rows take their checks along, and no other row has one meanwhile", async () => {
  const rows = numbered(4);
  const list = new List(slowly(rows), { key, multiple: true });
  using stage = new Stage(list, 5, 12);
  await stage.redrawn();
  await stage.press("j", "Space", "j");
  rows.unshift("new");
  list.reload();
  assertEquals([stage.draw()[1], [...list.checked]], ["[ ] …", []]);
  assertEquals((await stage.redrawn())[2], "[✓] row 1");
  assertEquals([[...list.checked], list.item], [[2], "row 2"]);
});

Deno.test("in a huge source a check follows its row nearby, or when that is next seen", async () => {
  let offset = 0, asked = 0;
  const source = { length: 1e7, at: (index: number) => (asked++, `row ${index - offset}`) };
  const list = new List(source, { key, multiple: true, scrollbar: false });
  using stage = new Stage(list, 1, 16);
  await stage.press("Space");
  offset = 3000;
  assertEquals([[...list.checked], list.selected], [[3000], 3000]);
  offset = 5e6;
  assertEquals([...list.checked], []);
  list.selected = 5e6;
  assertEquals([stage.draw(), [...list.checked]], [["[✓] row 0"], [5e6]]);
  assert(asked < 50_000, `${asked} rows were read`);
});

Deno.test("promised rows are asked for again once the source has shrunk", async () => {
  const rows = numbered(3);
  using stage = new Stage(new List(slowly(rows)), 3, 12);
  assertEquals(await stage.redrawn(), rows);
  rows.shift();
  stage.draw();
  assertEquals(await stage.redrawn(), ["row 1", "row 2", ""]);
});

function sorted(cells: unknown[], descending = false): string[] {
  const columns = [{ title: "", cell: (row: unknown[]) => row[0] as string, sort: true }];
  const rows = cells.map((cell) => [cell]);
  const table = new Table(rows, { columns, sorting: { column: 0, descending } });
  using stage = new Stage(table, cells.length + 1, 20);
  return stage.draw().slice(1);
}

Deno.test("a column sorts the numbers that it shows by value, and other text as a reader would", () => {
  const orders = [
    ["-10.0", "−7", "-5.0", ".5", "1.125", "1.25", "1.5", "900", "1,200", "1e+21"],
    ["-$3", "$2.50", "$1,000.00"],
    ["0.5%", "0.75%", "12%"],
    ["900 B", "1 kB", "1 KiB", "1.5K", "900 MB", "1.5 GB"],
    ["80µs", "900 ms", "1.25s", "1.5s", "1 min", "2m 30s", "5m", "1h5m", "2 d"],
    ["1.9.0", "1.10.0", "2024-01-05", "2024-11-02", "a9", "A10", "b"],
  ];
  for (const order of orders) {
    assertEquals(sorted([...order.slice(2), ...order.slice(0, 2).reverse()]), order);
    assertEquals(sorted(order, true), order.toReversed());
  }
});

Deno.test("what is no number comes last, whichever way a column is sorted", () => {
  const cells = [3, NaN, "n/a", 1, null, { text: "2" }, -Infinity, 10n];
  assertEquals(sorted(cells), ["-Infinity", "1", "2", "3", "10", "n/a", "NaN", ""]);
  assertEquals(sorted(cells, true), ["10", "3", "2", "1", "-Infinity", "n/a", "NaN", ""]);
});

Deno.test("a table shows no arrow until its promised rows have all come and are sorted", async () => {
  const rows: number[] = [];
  const columns = [{ title: "n", cell: (n: number) => n, sort: true }];
  const table = new Table<number>(slowly(rows), { columns, sorting: { column: 0 } });
  using stage = new Stage(table, 4, 9);
  rows.push(3, 1, 2);
  assertEquals(stage.draw(), ["n", "…", "…", "…"]);
  assertEquals(await stage.redrawn(), ["n▲", "1", "2", "3"]);
  rows.push(0, 5);
  assertEquals(stage.draw()[0], "n");
});

Deno.test("a row that is added or dropped costs a sorted list few comparisons", () => {
  const rows = Array.from({ length: 5000 }, (_, index) => index * 7919 % 5000);
  let comparisons = 0;
  const list = new List(rows);
  list.sort((a, b) => (comparisons++, a - b));
  using stage = new Stage(list, 2, 9);
  const changes = [
    () => rows.push(-1),
    () => rows.unshift(-2),
    () => [rows.shift(), rows.push(-3)],
  ];
  for (const [index, change] of changes.entries()) {
    comparisons = 0;
    change();
    assertEquals(parseInt(stage.draw()[0]), -1 - index);
    assert(comparisons < 30, `${comparisons} comparisons`);
  }
});

Deno.test("a row in view that was edited in place is sorted again", () => {
  const rows = [{ n: 1 }, { n: 2 }, { n: 3 }];
  const columns = [{ title: "n", cell: ({ n }: { n: number }) => n, sort: true }];
  using stage = new Stage(new Table(rows, { columns, sorting: { column: 0 } }), 4, 9);
  rows[0].n = 9;
  assertEquals(stage.draw(), ["n▲", "2", "3", "9"]);
});

function header(cols: number, widths: Column<string>["width"][]): string {
  const columns = widths.map((width, index) => (
    { title: String.fromCharCode(97 + index % 26).repeat(99), width, cell: String }
  ));
  using stage = new Stage(new Table([], { columns }), 1, cols);
  return stage.draw()[0].replace(/(\w)…/g, "$1$1");
}

Deno.test("a table that is too narrow uses its width, and keeps the column that names its rows", () => {
  assertEquals(header(24, Array(40).fill(10)), "aaaaaaaaaa bbbbbbbbbb cc");
  assertEquals(header(24, Array(40).fill("1fr")), "aaaaaaaa bbbb cccc dddd");
  assertEquals(header(30, ["1fr", 9, 9, 9]), "aaaaaaaa bbbbbbbbb ccccccccc …");
  assertEquals(header(24, [9, 9, 9, "1fr"]), "aaaaaaaaa bbbbb dddddddd");
  assertEquals(header(24, [{ min: 2 }, 9, 9, { size: 9, min: 3 }]), "aa bbbbbbbbb ccccccc ddd");
  assertEquals(header(24, [{ max: 3 }, "1fr", 4]), "aaa bbbbbbbbbbbbbbb cccc");
});

for (const hasKey of [true, false]) {
  Deno.test(`a tree's checks agree with its marks when a folder gives fresh nodes, key: ${hasKey}`, async () => {
    let files = ["dir/a", "dir/b"];
    const tree = new Tree([{ path: "dir" }], {
      multiple: true,
      key: hasKey ? ({ path }) => path : undefined,
      label: ({ path }) => path,
      hasChildren: ({ path }) => path === "dir",
      children: () => Promise.resolve(files.map((path) => ({ path }))),
    });
    using stage = new Stage(tree, 3, 20);
    const checked = () => [...tree.checked].map(({ path }) => path);
    await stage.press("ArrowRight");
    await stage.press("j", "Space", "j", "Space", "Home", "ArrowLeft");
    assertEquals(checked(), files);

    files = ["dir/b"];
    tree.open(0);
    assertEquals((await stage.redrawn())[1], hasKey ? "    [✓] dir/b" : "    [ ] dir/b");
    assertEquals(checked(), hasKey ? files : []);
  });
}

Deno.test("without a key, an open place shows the children of the node that is there now", () => {
  const nodes = [{ label: "a", children: ["a1"] }, { label: "b", children: ["b1"] }];
  const tree = new Tree<unknown>(nodes);
  tree.open(0);
  using stage = new Stage(tree, 3, 12);
  nodes.reverse();
  assertEquals(stage.draw(), ["▾ b", "    b1", "▸ a"]);
});

Deno.test("opening every folder reads the tree a number of times that is linear", () => {
  const readings = [500, 5000].map((folders) => {
    let count = 0;
    const children = {
      get length() {
        return count++, 2;
      },
      at: () => "leaf",
    };
    const tree = new Tree<unknown>(Array.from({ length: folders }, () => ({ children })));
    for (let row = 0; row < tree.rowsFor(1); row++) tree.open(row);
    tree.handle(keyEvent("End"));
    assertEquals(tree.selected, 3 * folders - 1);
    return count;
  });
  assert(readings[1] < 12 * readings[0], `${readings}`);
});

Deno.test("an open node stays open when it takes another's place in a second folder", () => {
  type Node = { label: string; children?: Node[] };
  const moved = { label: "moved", children: [{ label: "inside" }] };
  const nodes: Node[] = [{ label: "a", children: [moved] }, {
    label: "b",
    children: [{ label: "x" }],
  }];
  const tree = new Tree(nodes, { key: ({ label }) => label });
  for (const row of [1, 0, 1]) tree.open(row);
  nodes[1].children![0] = nodes[0].children!.pop()!;
  assertEquals(tree.rowsFor(20), 4);
});
