import { assert, assertEquals, assertThrows } from "@std/assert";
import { List, Table } from "../../lib/widgets/mod.ts";
import { numbered, Stage } from "./stage.ts";

Deno.test("a list follows its selection through the keys, with a scrollbar", async () => {
  const list = new List(numbered(9));
  using stage = new Stage(list, 3, 8);
  assertEquals(stage.draw(), ["row 0  ┃", "row 1  │", "row 2  │"]);
  assertEquals(await stage.press("ArrowDown", "j", "ctrl+n"), ["row 1  │", "row 2  ┃", "row 3  │"]);
  assertEquals([list.selected, list.item, stage.marked(2)], [3, "row 3", "^^^^^^^"]);
  assertEquals(await stage.press("PageDown"), ["row 4  │", "row 5  ┃", "row 6  │"]);
  assertEquals(await stage.press("End", "ArrowDown"), ["row 6  │", "row 7  │", "row 8  ┃"]);
  assertEquals(await stage.press("PageUp", "k"), ["row 3  │", "row 4  ┃", "row 5  │"]);
  assertEquals(list.selected, 4);
  await stage.press("Home", "Enter", "Space", "q");
  assertEquals([list.selected, stage.unused.length], [0, 3]);
});

Deno.test("the wheel and the scrollbar move the view, and a click moves the selection", async () => {
  const calls: string[] = [];
  const list = new List(numbered(100), {
    onSelect: (item) => calls.push(`select ${item}`),
    onActivate: (_, index) => calls.push(`activate ${index}`),
  });
  using stage = new Stage(list, 4, 8);
  assertEquals([(await stage.click(0, 0, "wheelDown"))[0], list.selected], ["row 3  │", 0]);
  await stage.doubleClick(1, 2);
  assertEquals((await stage.drag([1, 7], [3, 0]))[3], "row 99 ┃");
  assertEquals((await stage.press("ArrowDown", "Enter"))[0], "row 5  │");
  assertEquals(calls, ["select row 4", "activate 4", "select row 5", "activate 5"]);
  assertEquals(
    list.indexAt({ type: "mouse", row: 2, col: 0, button: "right", action: "press" }),
    7,
  );
});

Deno.test("a window above a list shields it from the mouse", async () => {
  const list = new List(numbered(3));
  using stage = new Stage(list, 3, 8);
  stage.screen.window({ row: 1, col: 0, rows: 1, cols: 8 });
  await stage.click(1, 1);
  assertEquals(list.selected, 0);
  await stage.click(2, 1);
  assertEquals(list.selected, 2);
});

Deno.test("rows are checked by Space, by a click on the mark, and all at once", async () => {
  const list = new List(["a", "世界世界", "c"], { multiple: true, marker: "> " });
  using stage = new Stage(list, 3, 12);
  await stage.press("Space");
  assertEquals(await stage.click(2, 3), ["  [✓] a", "  [ ] 世界…", "> [✓] c"]);
  await stage.press("ctrl+a");
  assertEquals(list.checked, new Set([0, 1, 2]));
  await stage.press("ctrl+a");
  assertEquals(list.checked.size, 0);
});

Deno.test("only the rows in view are asked for", async () => {
  const asked = new Set<number>();
  const list = new List({ length: 1e7, at: (index) => (asked.add(index), index) });
  using stage = new Stage(list, 2, 9);
  assertEquals(await stage.press("End"), ["9999998 │", "9999999 ┃"]);
  assertEquals([...asked], [0, 1, 9999998, 9999999]);
});

Deno.test("a promised row is asked for once, and wakes the loop when it comes or fails", async () => {
  const rows = [0, 1].map(() => Promise.withResolvers<string>());
  const asked: number[] = [], selected: string[] = [];
  const list = new List<string>({
    length: 2,
    at: (index) => (asked.push(index), rows[index].promise),
  }, {
    onSelect: (item) => selected.push(item),
  });
  using stage = new Stage(list, 2, 12);
  assertEquals([await stage.press("ArrowDown"), list.item, selected], [["…", "…"], undefined, []]);
  rows[1].resolve("second");
  assertEquals([await stage.redrawn(), selected], [["…", "second"], ["second"]]);
  rows[0].reject(new Error("timed out"));
  assertEquals([await stage.redrawn(), asked], [["timed out", "second"], [0, 1]]);
  list.reload();
  stage.draw();
  assertEquals(asked, [0, 1, 0, 1]);
});

Deno.test("a source may shrink, empty and fail under a list", async () => {
  const rows = numbered(9);
  const list = new List(rows, { multiple: true, empty: "Nothing" });
  using stage = new Stage(list, 2, 12);
  await stage.press("Space", "End", "Space");
  rows.length = 2;
  assertEquals([stage.draw(), list.selected, [...list.checked]], [["[✓] row 0", "[ ] row 1"], 1, [
    0,
  ]]);
  rows.length = 0;
  assertEquals([await stage.press("End", "Space"), list.selected, list.item], [
    ["Nothing", ""],
    -1,
    undefined,
  ]);

  const fail = (): never => {
    throw new Error("gone");
  };
  list.source = { length: 2, at: (index) => index ? fail() : "fine" };
  assertEquals(stage.draw(), ["[ ] fine", "[ ] gone"]);
  list.source = {
    get length() {
      return fail();
    },
    at: fail,
  };
  assertEquals(stage.draw(), ["gone", ""]);
});

Deno.test("with a key, the selection and the checks follow their rows into a new array", async () => {
  const list = new List(["a", "b", "c"], { key: (item) => item, multiple: true });
  using stage = new Stage(list, 3, 8);
  list.source = ["b", "a", "c"];
  assertEquals(list.item, "b", "until a row is chosen, the first is selected");
  await stage.press("ArrowDown", "Space", "ArrowUp");
  list.source = ["x", "c", "b", "a"];
  assertEquals([list.item, [...list.checked]], ["b", [3]]);
});

Deno.test("a source that is set in each frame does not keep the loop turning", async () => {
  const list = new List(["a"]);
  using stage = new Stage(list, 1, 8);
  list.source = ["b"];
  stage.draw();
  assertEquals(await stage.screen.nextEvent({ timeout: 50 }), undefined);
});

Deno.test("the selection shows with no colour, and the symbols with no Unicode", async () => {
  const list = new List(["a long row", "b", "c"], { multiple: true });
  using stage = new Stage(list, 2, 10, { features: { colors: 0, unicode: false } });
  assertEquals(await stage.press("Space"), ["[x] a ...#", "[ ] b    |"]);
  assert(stage.screen.styleAt(0, 5).reverse);
  list.focused = false;
  stage.draw();
  assertEquals(stage.screen.styleAt(0, 5), { bold: true, underline: true });
});

const FILES = [{ name: "b10", size: 5 }, { name: "a", size: 300 }, { name: "b9", size: 40 }];
const COLUMNS = [
  { title: "Name", cell: (file: typeof FILES[0]) => file.name, sort: true },
  {
    title: "Size",
    cell: (file: typeof FILES[0]) => file.size,
    width: 5,
    align: "right",
    sort: true,
  },
] as const;

Deno.test("a table sorts by a click on a title or by keys, and leaves its source alone", async () => {
  const table = new Table(Object.freeze([...FILES]), { columns: COLUMNS });
  using stage = new Stage(table, 4, 12);
  assertEquals(stage.draw(), ["Name    Size", "b10        5", "a        300", "b9        40"]);
  assertEquals(await stage.click(0, 1), [
    "Name▲   Size",
    "a        300",
    "b9        40",
    "b10        5",
  ]);
  await stage.click(2, 0);
  assertEquals([table.selected, table.item], [2, FILES[2]]);
  assertEquals(await stage.press("s", "S"), [
    "Name   Size▼",
    "a        300",
    "b9        40",
    "b10        5",
  ]);
  await stage.press("ArrowDown", "S");
  assertEquals([table.item, stage.marked(1)], [FILES[0], "^".repeat(12)]);
  table.sorting = undefined;
  assertEquals(stage.draw()[2], "a        300");
});

Deno.test("a sorted table takes in rows that are added to its array", () => {
  const files = [...FILES];
  const table = new Table(files, { columns: COLUMNS, sorting: { column: 1 } });
  using stage = new Stage(table, 3, 13);
  files.push({ name: "new", size: 7 });
  assertEquals(stage.draw(), ["Name   Size▲", "b10        5┃", "new        7│"]);
});

Deno.test("a slow source sorts itself, and is never read through", async () => {
  let descending = false, asked = 0;
  const source = {
    length: 1e7,
    at: (index: number) => (asked++, Promise.resolve(descending ? 1e7 - 1 - index : index)),
  };
  const columns = [{ title: "N", cell: (number: number) => number, sort: true }];
  using unsortable = new Stage(new Table(source, { columns }), 2, 9);
  assertEquals((await unsortable.press("s"))[0], "N");

  const table = new Table(source, {
    columns,
    onSort: (sorting) => descending = !!sorting?.descending,
  });
  using stage = new Stage(table, 2, 9);
  await stage.press("s", "S");
  while (table.item === undefined) await stage.redrawn();
  assertEquals(stage.draw(), ["N▼", "9999999 ┃"]);
  assert(asked < 10);
});

Deno.test("scrolling a table by one row sends about one row", async () => {
  const source = { length: 1e7, at: (index: number) => index };
  const columns = [3, 7, 11].map((base) => ({
    title: "N",
    cell: (n: number) => (n * 7919 ** 3).toString(base),
  }));
  using stage = new Stage(new Table(source, { columns, selected: 5000 }), 50, 160);
  stage.screen.bytes();
  await stage.press("ArrowDown");
  const sent = stage.screen.bytes().length;
  // The row that came in, and the one that lost the selection.
  assert(sent < 2.5 * 160, `${sent} bytes`);
});

Deno.test("lists and tables name what is wrong with their arguments", () => {
  assertThrows(() => new List(new Set() as never), TypeError, "Cannot take rows from");
  assertThrows(() => new List([]).selected = NaN, RangeError, "Cannot select row NaN");
  assertThrows(() => new List([]).drawOn(undefined as never), TypeError, "Cannot draw");
  assertThrows(() => new Table([], undefined as never), TypeError, "Cannot make a table");
  assertThrows(
    () => new Table([], { columns: [{ title: "", cell: String, width: "wide" as never }] }),
    RangeError,
    '"wide"',
  );
  assertThrows(
    () => new Table(FILES, { columns: COLUMNS, sorting: { column: 2 } }),
    RangeError,
    "Cannot sort by column 2",
  );
});
