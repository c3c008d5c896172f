import { assert, assertEquals, assertThrows } from "@std/assert";
import { Screen, type Window } from "../../mod.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { Rendering } from "../support/rendering.ts";

testWith(
  ["libvterm0"],
  "a window over half a wide character blanks it, and hiding brings it back",
  () => {
    using rendering = new Rendering({ rows: 1, cols: 8 });
    const window = rendering.screen.window({ row: 0, col: 4, rows: 1, cols: 1 });
    window.write(0, 0, "!");
    rendering.show(["abc字d"]);
    assertEquals(rendering.terminal.lines(), ["abc !d"]);
    window.hide();
    rendering.refresh();
    assertEquals(rendering.terminal.lines(), ["abc字d"]);
  },
);

testWith(["libvterm0"], "windows stacked at random show the topmost cell everywhere", () => {
  const [rows, cols] = [7, 18];
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    using rendering = new Rendering({ rows, cols });
    const { screen, terminal } = rendering;
    // Each window is filled with one character, so its cells follow from its place alone.
    const stack: Window[] = [screen.root], fills = new Map<Window, string>();
    const refill = (window: Window) =>
      window.fill(fills.set(window, random.pick("abc字界")).get(window)!);
    const place = (): [number, number] => [random.between(-2, rows), random.between(-3, cols)];
    refill(screen.root);
    for (let step = 0; step < 50; step++) {
      const index = random.below(stack.length), window = stack[index];
      if (index === 0) {
        const [row, col] = place();
        stack.push(screen.window({ row, col, rows: random.below(6), cols: random.below(9) }));
        refill(random.oneIn(3) ? window : stack.at(-1)!);
        if (!fills.has(stack.at(-1)!)) refill(stack.at(-1)!);
      } else {
        random.pick([
          () => window.move(...place()),
          () => window.visible ? window.hide() : window.show(),
          () => refill(window),
          () => (window.resize(random.below(6), random.below(9)), refill(window)),
          () => (window.raise(), stack.push(...stack.splice(index, 1))),
          () => (window.lower(), stack.splice(1, 0, ...stack.splice(index, 1))),
          () => (window.close(), stack.splice(index, 1)),
        ])();
      }
      if (random.oneIn(3)) continue;
      rendering.refresh();
      const top = (row: number, col: number) =>
        col < 0 || col >= cols
          ? undefined
          : stack.findLast((w) =>
            w.visible && row >= w.row && row < w.row + w.rows && col >= w.col &&
            col < w.col + w.cols
          );
      for (let row = 0; row < rows; row++) {
        for (let col = 0; col < cols; col++) {
          const owner = top(row, col)!,
            char = fills.get(owner)!,
            isHead = (col - owner.col) % 2 === 0;
          const whole = top(row, isHead ? col + 1 : col - 1) === owner;
          const expected = char < "~" ? char : !whole ? " " : isHead ? char : "";
          assertEquals(
            terminal.cell(row, col).text,
            expected,
            `seed ${seed}, step ${step}, ${row},${col}`,
          );
          assert(screen.windowAt(row, col) === owner);
        }
      }
    }
  }
});

Deno.test("a resized window keeps what fits, and grows in its own style", () => {
  using screen = Screen.headless({ rows: 2, cols: 8 });
  const window = screen.window({ row: 0, col: 0, rows: 1, cols: 4 }, { bg: "red" });
  window.write(0, 0, "ab字");
  window.resize(1, 3);
  window.resize(2, 6);
  screen.refresh();
  assertEquals([screen.lines(), screen.styleAt(1, 5), window.style], [["ab", ""], { bg: "red" }, {
    bg: "red",
  }]);
});

Deno.test("a closed window is harmless, the root is fixed, and a bad size is named", () => {
  using screen = Screen.headless({ rows: 1, cols: 5 });
  const window = screen.window({ row: 0, col: 0, rows: 1, cols: 5 }),
    part = window.region({ cols: 2 });
  window.close();
  for (const use of ["close", "show", "raise", "box", "clear", "scroll"] as const) window[use]();
  part.write(0, 0, "no");
  screen.refresh();
  assertEquals(screen.lines(), [""]);
  assertThrows(() => screen.root.hide(), TypeError, "root window");
  assertThrows(() => screen.window({ row: 0, col: 0, rows: NaN, cols: 1 }), RangeError, "NaN rows");
  assertThrows(() => screen.window({ row: 0, col: 0, rows: 1e6, cols: 1e6 }), RangeError, "limit");
  assertEquals(screen.window({ row: 0, col: 0, rows: -3, cols: 2 }).rows, 0);
});

Deno.test("the cursor shows where a surface puts it, if that is on the screen", () => {
  using screen = Screen.headless({ rows: 5, cols: 9 });
  const inside = screen.window({ row: 1, col: 2, rows: 4, cols: 6 }).box();
  const after = (change: () => void) => (change(), screen.refresh(), screen.cursor);
  assertEquals(after(() => inside.showCursor(1, 1)), { row: 3, col: 4 });
  assertEquals(after(() => screen.hideCursor()), undefined);
  assertEquals(after(() => inside.showCursor(9, 0)), undefined);
});
