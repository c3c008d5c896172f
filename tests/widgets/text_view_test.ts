import { assert, assertEquals, assertThrows } from "@std/assert";
import { wrap } from "../../lib/screen_entry.ts";
import { TextView } from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { numbered, Stage } from "./stage.ts";

const lines = (count: number) => numbered(count, "line").join("\n") + "\n";

Deno.test("a text view pages, and stops with the last line at the bottom", async () => {
  const view = new TextView({ text: lines(10), lineNumbers: true });
  using stage = new Stage(view, 3, 12);
  assertEquals(stage.draw(), [" 1 line 0  ┃", " 2 line 1  │", " 3 line 2  │"]);
  await stage.press("Space", "j");
  assertEquals([view.top, view.bottom, view.lineCount], [4, 7, 10]);
  assertEquals(await stage.press("End", "j"), [" 8 line 7  │", " 9 line 8  │", "10 line 9  ┃"]);
  await stage.click(0, 0, "wheelUp");
  assertEquals(view.top, 4);
  await stage.drag([1, 11], [0, 11]);
  assertEquals(view.top, 0);
  view.top = 99;
  assertEquals(view.top, 7);
});

Deno.test("it follows its end until the user scrolls away, and again once back", async () => {
  const view = new TextView({ follow: true, scrollbar: false });
  using stage = new Stage(view, 2, 10);
  view.append(lines(5));
  assertEquals(await stage.redrawn(), ["line 3", "line 4"]);
  await stage.press("ArrowUp");
  view.append("more");
  assertEquals(stage.draw(), ["line 2", "line 3"]);
  await stage.press("End");
  view.append(" yet\r");
  view.append("\nlast");
  assertEquals(stage.draw(), ["more yet", "last"]);
});

Deno.test("a cap drops the oldest lines, and the view and the colours stay with their text", async () => {
  const view = new TextView({ maxLines: 5, ansi: true, lineNumbers: true, scrollbar: false });
  using stage = new Stage(view, 2, 12);
  const add = (from: number, to: number) => {
    for (let n = from; n < to; n++) view.append(`\x1b[38;5;${100 + n}mline ${n}\n`);
  };
  add(0, 50);
  await stage.press("End");
  add(50, 52);
  assertEquals([stage.draw(), view.lineCount], [["49 line 48", "50 line 49"], 5]);
  assertEquals([stage.screen.styleAt(0, 3).fg, stage.screen.styleAt(1, 3).fg], [148, 149]);
  assertEquals(view.text, "line 47\nline 48\nline 49\nline 50\nline 51\n");
  assertThrows(() => new TextView({ maxLines: 0 }), RangeError, "Cannot use 0 for maxLines");
});

Deno.test("colours last across lines and chunks, and without `ansi` a sequence is only text", () => {
  const view = new TextView({ ansi: true });
  for (const chunk of ["a\x1b[3", "1mb\nc\x1b[m\x1b[2J\td\n", [{ text: "e", bold: true }]]) {
    view.append(chunk);
  }
  using stage = new Stage(view, 3, 12);
  assertEquals(stage.draw(), ["ab", "c       d", "e"]);
  const styles = [[0, 0], [0, 1], [1, 0], [1, 8], [2, 0]].map(([row, col]) =>
    stage.screen.styleAt(row, col)
  );
  assertEquals(styles, [{}, { fg: "red" }, { fg: "red" }, {}, { bold: true }]);
  using plain = new Stage(new TextView({ text: "\x1b[31ma" }), 1, 12);
  assertEquals(plain.draw(), ["␛[31ma"]);
});

Deno.test("a last character that may yet be overstruck shows meanwhile", () => {
  const view = new TextView({ ansi: true, text: "a\n_" });
  using stage = new Stage(view, 2, 12);
  assertEquals(stage.draw(), ["a", "_"]);
  view.append("\bx y");
  assertEquals(stage.draw(), ["a", "x y"]);
  view.append("\by");
  assertEquals(stage.draw(), ["a", "x y"]);
  assertEquals([stage.screen.styleAt(1, 0), stage.screen.styleAt(1, 2)], [{ underline: true }, {
    bold: true,
  }]);
});

Deno.test("a large text in many colours keeps its lines and its colours", () => {
  const text = Array.from({ length: 50_000 }, (_, n) => `\x1b[3${n % 7 + 1}m${n}\x1b[m\r\n`).join(
    "",
  );
  const view = new TextView({ ansi: true, text, scrollbar: false });
  view.top = 40_003;
  using stage = new Stage(view, 1, 8);
  assertEquals([stage.draw(), stage.screen.styleAt(0, 0), view.lineCount], [["40003"], {
    fg: "cyan",
  }, 50_000]);
});

Deno.test("long lines scroll sideways, with their tabs and wide text in place", async () => {
  const view = new TextView({ text: "abc世界\tX123456\nshort" });
  using stage = new Stage(view, 2, 8);
  assertEquals(stage.draw(), ["abc世界›", "short"]);
  assertEquals(await stage.press("l", "l"), [" 界 X12›", "t"]);
  assertEquals(await stage.press("l", "l", "l", "l"), ["X123456", ""]);
  assertEquals(view.left, 8);
});

Deno.test("a wrapped view keeps its place through any number of resizes", async () => {
  const view = new TextView({
    wrap: true,
    scrollbar: false,
    text: numbered(300, "w").join(" ").replaceAll("w ", "w"),
  });
  using stage = new Stage(view, 2, 20);
  const before = await stage.press("PageDown", "PageDown", "PageDown");
  const word = before[0].split(" ")[0];
  for (const cols of [7, 33, 12, 61, 9]) assert((await stage.resize(2, cols))[0].includes(word));
  assertEquals(await stage.resize(2, 20), before);
});

Deno.test("scrolling either way shows the rows that wrap() gives", async () => {
  for (const seed of seeds(12)) {
    const random = new Random(seed);
    const pieces = ["word ", "a-b ", "世界", "\n", "\n\n", "👍🏽", "x".repeat(30), "\t", "हिन्दी "];
    const text = Array.from({ length: 60 }, () => random.pick(pieces)).join("") + ".";
    const cols = random.between(8, 30);
    const rows = wrap(text, cols);
    using stage = new Stage(new TextView({ text, wrap: true, scrollbar: false }), 4, cols);
    using expected = new Stage({ handle: () => false, drawOn: () => {} }, 4, cols);
    for (let step = 0, top = 0; step < 40; step++) {
      const [key, move] = random.pick(
        [["j", 1], ["k", -1], ["f", 4], ["b", -4], ["G", 999], ["g", -999]] as const,
      );
      top = Math.max(0, Math.min(top + move, rows.length - 4));
      expected.screen.root.clear();
      rows.slice(top, top + 4).forEach((row, index) => expected.screen.root.write(index, 0, row));
      assertEquals(await stage.press(key), expected.draw(), `seed ${seed}, step ${step}`);
    }
  }
});

Deno.test("in one huge line, paging either way passes over no word", async () => {
  const words = Array.from({ length: 9000 }, (_, index) => `${index}${"x".repeat(index % 7)}`);
  using stage = new Stage(
    new TextView({ text: words.join(" "), wrap: true, scrollbar: false }),
    20,
    70,
  );
  for (
    const [start, key, goal] of [["End", "PageUp", words[0]], [
      "Home",
      "PageDown",
      words.at(-1)!,
    ]] as const
  ) {
    const seen = new Set<string>();
    for (let page = await stage.press(start); !seen.has(goal); page = await stage.press(key)) {
      for (const word of page.join(" ").split(" ")) seen.add(word);
    }
    assertEquals(words.filter((word) => !seen.has(word)), []);
  }
});

Deno.test("a search goes from match to match, round the ends, and marks them all", () => {
  const view = new TextView({
    text: `a.b\tA.B\n${lines(9)}${"世".repeat(900)}a.b!\naxb`,
    scrollbar: false,
  });
  using stage = new Stage(view, 2, 12);
  assertEquals([view.search("a.b"), view.findNext()], ["found", "found"]);
  stage.draw();
  assertEquals([stage.marked(0, 186), stage.marked(0, 214)], ["^^^", "        ^^^"]);
  assertEquals([view.findNext(), stage.draw()[0], stage.marked(0, 214)], [
    "found",
    "世世世a.b!",
    "      ^^^",
  ]);
  assertEquals([view.findNext(), view.top, view.left], ["wrapped", 0, 0]);
  assertEquals([view.findPrevious(), view.top], ["wrapped", 10]);
  assertEquals([view.search("A.b"), view.search(/^ax|q*/), view.search("")], [
    "none",
    "found",
    "none",
  ]);
});

Deno.test("a drag or a double click selects and copies the text, and not its wrapping", async () => {
  const view = new TextView({ text: "one two 世界 four\nfive", wrap: true });
  using stage = new Stage(view, 4, 9);
  assertEquals(await stage.drag([2, 2], [0, 4]), ["one two", "世界 four", "five", ""]);
  assertEquals([0, 1, 2].map((row) => stage.marked(row)), ["    ^^^", "^^^^^^^^^", "^^"]);
  assertEquals(stage.copied(), ["two 世界 four\nfi"]);
  await stage.doubleClick(1, 6);
  assertEquals([view.selectedText, stage.copied()], ["four", ["four"]]);
});
