import { assert, assertEquals, assertThrows } from "@std/assert";
import { plainText, Screen, stringWidth, truncate, wrap } from "../../lib/screen_entry.ts";
import { Random, seeds } from "../support/random.ts";
import { drawn } from "./support.ts";

const red = (text: string) => ({ text, fg: "red" as const });

Deno.test("however a text is cut into spans, it measures, cuts, wraps and draws the same", () => {
  const parts = [
    "ab",
    "word",
    " ",
    " ",
    "\t",
    "\n",
    "\r\n",
    "世界",
    "e\u0301",
    "👩‍👩‍👧",
    "🇩🇪",
    "-",
    "स्त्री",
  ];
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const text = Array.from({ length: random.below(12) }, () => random.pick(parts)).join("");
    const spans = [];
    for (let at = 0; at < text.length;) {
      const end = at + random.below(4);
      spans.push({ text: text.slice(at, end), fg: random.below(3) });
      at = end;
    }
    const cols = random.between(1, 14), col = random.between(-3, 3), ellipsis = "…";
    const note = JSON.stringify({ spans, cols, col });
    assertEquals(stringWidth(spans), stringWidth(text), note);
    assertEquals(
      plainText(truncate(spans, cols, { ellipsis })),
      truncate(text, cols, { ellipsis }),
      note,
    );
    assertEquals(wrap(spans, cols).map(plainText), wrap(text, cols), note);
    const [cut, whole] = [spans, text].map((each) =>
      drawn(9, cols + 6, (root) => {
        root.write(0, 0, String(root.write(1, col, each)));
        root.region({ row: 2 }).box({ title: each }).writeWrapped(0, 0, each);
      })
    );
    assertEquals(cut, whole, note);
  }
});

Deno.test("wrapping and cutting keep each piece's style", () => {
  assertEquals(wrap(["one ", red("two three"), " x"], 7), [
    [{ text: "one " }, red("two")],
    [red("three"), { text: " x" }],
  ]);
  assertEquals(truncate(["a", red("bcdef"), "g"], 4, { ellipsis: "…" }), [
    { text: "a" },
    red("bc…"),
  ]);
  assertEquals(truncate(red("abc"), 1, { ellipsis: "…" }), [red("…")]);
  assertEquals([wrap([], 5), truncate([], 5)], [[[]], []]);
});

Deno.test("a lone span serves wherever text goes", () => {
  using screen = Screen.headless({ rows: 4, cols: 12, inline: 4 });
  const inside = screen.root.box({ title: red("Title"), titleStyle: { bold: true } });
  inside.write(0, 0, red("a"));
  inside.writeWrapped(1, 0, red("b"), { italic: true });
  screen.print(red("printed"));
  screen.refresh();
  assertEquals(inside.measure(red("世")), 2);
  assertEquals([screen.styleAt(0, 3), screen.styleAt(1, 1), screen.styleAt(2, 1)], [
    { fg: "red", bold: true },
    { fg: "red" },
    { fg: "red", italic: true },
  ]);
  assert(new TextDecoder().decode(screen.bytes()).includes("[31mprinted"));
});

Deno.test("a field that is undefined inherits, in a span, a title and a printed line", () => {
  using screen = Screen.headless({ rows: 3, cols: 12, inline: 3 });
  const span = { text: "b", fg: undefined, bold: undefined };
  screen.root.box({ title: "t", style: { fg: "green" }, titleStyle: { fg: undefined } });
  screen.root.write(1, 1, ["a", span], { fg: "green", bold: true, link: "https://example.com/" });
  screen.print([span], { fg: "blue" });
  screen.refresh();
  assertEquals(screen.styleAt(1, 2), { fg: "green", bold: true, link: "https://example.com/" });
  assertEquals(screen.styleAt(0, 3), { fg: "green" });
  assert(new TextDecoder().decode(screen.bytes()).includes("[34mb"));
});

Deno.test("write aligns text in its room, and ends what is too long in an ellipsis", () => {
  const ends: number[] = [];
  const lines = drawn(7, 10, (root) => {
    root.fill(".");
    ends.push(root.write(0, 0, "ab", { align: "right" }));
    ends.push(root.write(1, 2, ["世", red("界")], { align: "center" }));
    ends.push(root.write(2, 1, "ab", { align: "right", cols: 4 }));
    ends.push(root.write(3, 1, "far too long a line", { ellipsis: true, align: "right" }));
    ends.push(root.write(4, 0, "世界世界", { cols: 6, ellipsis: true }));
    ends.push(root.write(5, 0, "fits", { cols: 4, ellipsis: ">>" }));
    ends.push(root.write(6, 0, "cut short", { cols: 3 }));
  });
  assertEquals(lines, [
    "........ab",
    "....世界..",
    "...ab.....",
    ".far too …",
    "世界….....",
    "fits......",
    "cut.......",
  ]);
  assertEquals(ends, [10, 8, 5, 10, 5, 4, 3]);
});

Deno.test("without Unicode the ellipsis is three dots", () => {
  const lines = drawn(1, 6, (root, screen) => {
    screen.override({ unicode: false });
    root.write(0, 0, "abcdefgh", { ellipsis: true });
  });
  assertEquals(lines, ["abc..."]);
});

Deno.test("wrapped text aligns each line, and its bottom row shows that more follows", () => {
  const text = "one two three four five";
  const wrapped = (rows: number, cols: number, options: object) =>
    drawn(rows, cols, (root) => root.writeWrapped(0, 0, text, options));
  assertEquals(wrapped(3, 10, { align: "right", ellipsis: true }), [
    "   one two",
    "three four",
    "      five",
  ]);
  assertEquals(wrapped(2, 10, { ellipsis: true }), ["one two", "three fou…"]);
  assertEquals(wrapped(1, 20, { cols: 10, ellipsis: true }), ["one two…"]);
});

Deno.test("all that is drawn on a styled region starts from its style", () => {
  using screen = Screen.headless({ rows: 4, cols: 8 });
  screen.root.style = { italic: true };
  const pane = screen.root.region({}, { bg: "blue" });
  pane.clear();
  const [left, right] = pane.box().splitCols([3, 3]);
  left.write(1, 0, ["a", red("b")]);
  left.scroll();
  right.region({}, { bold: true }).writeWrapped(0, 0, "c");
  screen.refresh();
  for (let at = 0; at < 32; at++) assertEquals(screen.styleAt(at >> 3, at & 7).bg, "blue");
  assertEquals(screen.styleAt(1, 2), { fg: "red", bg: "blue", italic: true });
  assertEquals(screen.styleAt(1, 4), { bg: "blue", bold: true, italic: true });
  assertThrows(() => pane.region({}, { bg: "mauve" as never }), TypeError, "mauve");
});

Deno.test("a merging restyle keeps each cell's colours and link, and a plain one does not", () => {
  using screen = Screen.headless({ rows: 2, cols: 6 });
  const link = "https://example.com/";
  for (const row of [0, 1]) {
    screen.root.write(row, 0, [red("a"), { text: "世", link, bold: true }, "b"]);
  }
  screen.root.region({ rows: 1, cols: 2 }).restyle({ bg: 8, bold: false }, { merge: true });
  screen.root.region({ row: 1 }).restyle({ bg: 8 });
  screen.refresh();
  const bg = "brightBlack";
  assertEquals([0, 1, 2, 3].map((col) => screen.styleAt(0, col)), [
    { fg: "red", bg },
    { bg, link },
    { bg, link },
    {},
  ]);
  assertEquals(screen.styleAt(1, 0), { bg });
});
