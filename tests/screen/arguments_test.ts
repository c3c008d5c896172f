// Slips in a call are named at that call, and leave the screen working.

import { assertEquals, assertThrows } from "@std/assert";
import { Screen, splitCols, stringWidth, truncate, wrap } from "../../lib/screen_entry.ts";
import { drawn } from "./support.ts";

Deno.test("a slip gets an error that names it, and draws nothing", () => {
  // deno-lint-ignore no-explicit-any
  using screen: any = Screen.headless({ rows: 2, cols: 80, labels: "4-4", inline: 2 });
  const { root } = screen;
  const slips: [() => unknown, string][] = [
    [() => root.write(0, 0, ["n = ", 3]), "Cannot use 3 as text"],
    [() => root.write(0, 0, ["a", null]), "Cannot use null as text"],
    [() => root.write(0, 0, { text: 3 }), "Cannot use a span whose text is number"],
    [() => root.write(0, 0), "Cannot use undefined as text"],
    [() => root.writeWrapped(0, 0, 3), "Cannot use 3 as text"],
    [() => root.write(0, 0, "a", { align: "centre" }), `Cannot use "centre" for align`],
    [() => root.write(0, 0, "a", { link: 5 }), "Cannot link"],
    [
      () => root.region({ rows: 0 }).box({ titleAlign: "centre" }),
      `Cannot use "centre" for titleAlign`,
    ],
    [() => root.hline(0, 0, 5, { line: "constructor" }), `Cannot draw a "constructor" line`],
    [() => root.fill(), "Cannot fill with undefined"],
    [() => root.draw(0, 0, screen), "Cannot draw what is not a surface"],
    [() => root.splitRows("1fr"), "Cannot split by 1fr"],
    [() => stringWidth(3 as never), "Cannot use 3 as text"],
    [() => truncate(null as never, 3), "Cannot use null as text"],
    [() => wrap([3] as never, 3), "Cannot use 3 as text"],
    [() => screen.print(3), "Cannot use 3 as text"],
    [() => screen.window(), "Cannot make a window of undefined rows"],
    [() => screen.viewport(5, 5), "as { rows, cols }"],
    [() => screen.resize(24, 80), "Cannot use undefined for rows"],
    [() => screen.setInlineRows(0), "Cannot use 0 for inline"],
    [() => screen.setTitle(3), "Cannot make a title of a value of type number"],
    [() => screen.copy(), "Cannot copy a value of type undefined"],
    [() => screen.labels.set(1, 3), "Cannot label a key with a value of type number"],
    [() => screen.feed({ type: "key", key: "a" }), "Cannot feed a value of type object"],
    [() => screen.click({ row: 1, col: 1 }), "Cannot point at row"],
    [() => screen.requestRedraw({ after: NaN }), "Cannot redraw after NaN"],
    [() => screen.requestRedraw(() => {}), "Cannot request a redraw with a function"],
    [() => screen.override({ colours: 8 }), `Cannot use "colours" for a feature`],
    [() => screen.override({ unicode: "no" }), `Cannot use "no" for unicode`],
    [() => Screen.headless(undefined as never), "Cannot use undefined for a screen's options"],
    [() => Screen.open({ fallback: "print" }), "give the inline option too"],
    [
      () => Screen.headless({ rows: 1, cols: 1 }).setInlineRows(1),
      "it must have the inline option",
    ],
  ];
  for (const [slip, message] of slips) assertThrows(slip, Error, message);
  screen.refresh();
  assertEquals(screen.lines(), ["", ""]);
});

Deno.test("a style alone fills, a URL links, and a gap is whole cells", () => {
  using screen = Screen.headless({ rows: 1, cols: 2 });
  screen.root.fill({ bg: "blue" });
  screen.root.write(0, 0, "a", { link: new URL("https://example.com/") as never });
  screen.refresh();
  assertEquals([screen.styleAt(0, 0), screen.styleAt(0, 1)], [{ link: "https://example.com/" }, {
    bg: "blue",
  }]);
  assertEquals(splitCols(screen, [1, 1], { gap: 0.5 }), splitCols(screen, [1, 1]));
});

Deno.test("whatever takes a size takes { rows, cols }, such as another surface", () => {
  using screen = Screen.headless({ rows: 9, cols: 9 });
  const model = screen.root.region({ rows: 3, cols: 4 });
  const window = screen.window({ row: 0, col: 0, rows: 1, cols: 1 });
  const view = screen.viewport({ rows: 1, cols: 1 });
  for (const each of [window, view, screen]) each.resize(model);
  const sized = [
    window,
    view.content,
    screen,
    screen.viewport(model).content,
    splitCols(model, ["1fr"])[0],
  ];
  assertEquals(sized.map(({ rows, cols }) => [rows, cols]), Array(5).fill([3, 4]));
});

Deno.test("NaN is never taken for zero: it draws nothing, and no size that is kept can be it", () => {
  const lines = drawn(2, 4, (root, screen) => {
    const source = screen.viewport({ rows: 9, cols: 9 });
    source.content.fill("x");
    root.write(0, 0, "kept");
    for (const [row, col] of [[NaN, 0], [0, NaN]]) {
      root.write(row, col, ["x"], { align: "right" });
      root.write(row, col, "x");
      root.writeWrapped(row, col, "x");
      root.hline(row, col, 3);
      root.vline(row, col, 3, { join: true });
      root.draw(row, col, source.content);
      root.region({ row, col }).fill("x");
      root.region({ row, col, rows: 2, cols: 2 }).box();
      root.region({ rows: row + 1, cols: col + 1 }).box().fill("x");
      screen.window({ row, col, rows: 1, cols: 1 }).fill("x");
      root.showCursor(row, col);
      screen.refresh();
      assertEquals(
        [screen.cursor, screen.windowAt(row, col), root.locate({ row, col })],
        Array(3).fill(undefined),
      );

      const size = { rows: row + 1, cols: col + 1 };
      const window = screen.window({ row: 5, col: 5, rows: 1, cols: 1 });
      for (const each of [window, source, screen]) {
        assertThrows(() => each.resize(size), RangeError, "NaN");
      }
      assertThrows(() => screen.viewport(size), RangeError, "NaN");
      assertThrows(() => splitCols(size, [1]), RangeError, "NaN");
    }
    root.hline(0, 0, NaN);
    root.write(0, 0, "x", { cols: NaN });
    root.scroll(NaN);
    source.scrollTo(3, 3);
    source.scrollTo(NaN, NaN);
    assertEquals([source.row, source.col], [3, 3]);
  });
  assertEquals(lines, ["kept", ""]);
});

Deno.test("a viewport ignores a key that is named like a property of every object", () => {
  using screen = Screen.headless({ rows: 1, cols: 1 });
  const event = { type: "key", key: "constructor", ctrl: false, alt: false, shift: false } as const;
  assertEquals(screen.viewport({ rows: 5, cols: 5 }).handle(event), false);
});
