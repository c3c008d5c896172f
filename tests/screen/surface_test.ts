import { assert, assertEquals, assertThrows } from "@std/assert";
import { Screen, type Style } from "../../mod.ts";
import { drawn } from "./support.ts";

Deno.test("text is clipped on every side, and a cut wide character leaves a space", () => {
  const lines = drawn(3, 5, (root) => {
    root.fill(".");
    root.write(0, -1, "字abc界");
    root.write(1, 3, "xyz");
    root.write(2.9, 1.9, "f");
    for (const far of [-1, 3, NaN, Infinity, -Infinity, 2 ** 32, -(2 ** 32)]) {
      root.write(far, 0, "no");
    }
    for (const far of [-2, 5, NaN, Infinity, -Infinity, 2 ** 32, -(2 ** 32)]) {
      root.write(2, far, "no");
    }
  });
  assertEquals(lines, [" abc", "...xy", ".f..."]);
});

Deno.test("controls, surrogates and endless marks stay harmless text", () => {
  using screen = Screen.headless({ rows: 3, cols: 20, labels: "4-4" });
  screen.refresh();
  screen.bytes();
  screen.root.write(0, 0, "a\x1b]0;x\x07b\n\x9b\ud800\tc");
  screen.root.write(1, 0, `e${"\u0301".repeat(100000)}!`);
  screen.labels!.set(1, "\x07");
  screen.refresh();
  assertEquals(screen.lines(), ["a␛]0;x␇b␊��     c", `e${"\u0301".repeat(31)}!`, "␇"]);
  const sent = new TextDecoder().decode(screen.bytes());
  assert(sent.length < 200 && !["\x1b]", "\x07", "\x9b"].some((control) => sent.includes(control)));
});

Deno.test("a region has its own coordinates and edges, inside its parent's", () => {
  const lines = drawn(4, 8, (root) => {
    const outer = root.region({ row: 1, col: 2, rows: 2, cols: 4 });
    outer.fill("o");
    const inner = outer.region({ row: 1, col: -1, rows: 5, cols: 4 });
    inner.fill("i");
    assertEquals(inner.write(0, 0, "AB"), 2);
    root.region({ row: 9, col: 9 }).fill("x");
  });
  assertEquals(lines, ["", "  oooo", "  Biio", ""]);
});

Deno.test("boxes come in five kinds, with a title that is cut to fit", () => {
  const lines = drawn(9, 20, (root) => {
    const cells = root.splitRows([3, 3, 3]).flatMap((band) => band.splitCols([10, 10]));
    cells[0].box({ title: "a" }).fill("#");
    cells[1].box({ line: "rounded", title: "long title" });
    cells[2].box({ line: "double", title: "字", titleAlign: "center" });
    cells[3].box({ line: "heavy", title: "r", titleAlign: "right" });
    cells[4].box({ line: "ascii" });
    cells[5].hline(1, 1, 99, { line: "double" });
    cells[5].vline(0, 0, 2);
  });
  assertEquals(lines, [
    "┌─ a ────┐╭─ lon… ─╮",
    "│########││        │",
    "└────────┘╰────────╯",
    "╔══ 字 ══╗┏━━━━ r ━┓",
    "║        ║┃        ┃",
    "╚════════╝┗━━━━━━━━┛",
    "+--------+│",
    "|        |│═════════",
    "+--------+",
  ]);
});

Deno.test("a region scrolls alone, and wrapped text stays inside it", () => {
  const lines = drawn(5, 9, (root) => {
    const inside = root.box();
    assertEquals(inside.writeWrapped(0, 1, "one two three four"), 4);
    inside.scroll(1);
  });
  assertEquals(lines, ["┌───────┐", "│ two   │", "│ three │", "│       │", "└───────┘"]);
});

Deno.test("a span's style is laid over the line's, and the line's over the window's", () => {
  using screen = Screen.headless({ rows: 1, cols: 9 });
  const window = screen.window({ row: 0, col: 0, rows: 1, cols: 9 }, { bg: "blue", bold: true });
  window.write(0, 0, ["a", { text: "b", fg: 200, bold: false }], { fg: "red", underline: "curly" });
  window.write(0, 2, "字");
  window.region({ col: 3, cols: 1 }).restyle({ bg: "#abc" });
  screen.refresh();
  assertEquals([0, 1, 2, 8].map((col) => screen.styleAt(0, col)), [
    { fg: "red", bg: "blue", bold: true, underline: "curly" },
    { fg: 200, bg: "blue", underline: "curly" },
    { bg: "#aabbcc", bold: true },
    { bg: "blue", bold: true },
  ]);
});

Deno.test("a bad style or text is refused by name, and draws nothing", () => {
  const lines = drawn(1, 5, (root) => {
    const write = (style: unknown) => () => root.write(0, 0, "x", style as Style);
    assertThrows(write({ fg: "pink" }), TypeError, '"pink"');
    assertThrows(write({ bg: "#12345g" }), TypeError, '"#12345g"');
    assertThrows(write({ fg: 256 }), RangeError, "0 to 255");
    assertThrows(write({ fg: 1.5 }), RangeError, "1.5");
    assertThrows(write({ underline: "wavy" }), TypeError, "curly");
    assertThrows(() => root.write(0, 0, 42 as unknown as string), TypeError, "42");
    assertThrows(() => root.box({ line: "thick" as "heavy" }), TypeError, "heavy");
  });
  assertEquals(lines, [""]);
});
