import { assert, assertEquals, assertThrows } from "@std/assert";
import { Canvas, type ChartOptions, drawChart, type Series } from "../../lib/image/mod.ts";
import { Screen, type Surface } from "../../lib/screen_entry.ts";
import { Random, seeds } from "../support/random.ts";

function shown(rows: number, cols: number, draw: (root: Surface) => void, options = {}) {
  const screen = Screen.headless({ rows, cols, ...options });
  draw(screen.root);
  screen.refresh();
  return screen;
}

function cross(marker: "braille" | "blocks" | "ascii", options = {}): string[] {
  using screen = shown(2, 4, (root) => {
    const canvas = new Canvas(root, { marker });
    canvas.line(0, 0, canvas.width - 1, canvas.height - 1);
    canvas.line(canvas.width - 1, 0, 0, canvas.height - 1);
    canvas.drawOn(root);
  }, options);
  return screen.lines();
}

Deno.test("lines are drawn in each marker, and in ASCII where the terminal lacks it", () => {
  assertEquals(cross("braille"), ["⠑⢄⡠⠊", "⡠⠊⠑⢄"]);
  assertEquals(cross("blocks"), ["▀▄▄▀", "▄▀▀▄"]);
  assertEquals(cross("ascii"), ["'..'", ".''."]);
  assertEquals(cross("braille", { features: { unicode: false } }), ["'..'", ".''."]);
  assertEquals(cross("blocks", { ambiguousWidth: 2 }), ["'..'", ".''."]);
});

Deno.test("a braille cell takes its newest colour, and a block keeps both", () => {
  const styleOf = (marker: "braille" | "blocks") => {
    using screen = shown(1, 1, (root) => {
      const canvas = new Canvas(root, { marker });
      canvas.point(0, 1, "red");
      canvas.point(0, 0, "blue");
      canvas.drawOn(root);
    });
    return [screen.text(), screen.styleAt(0, 0)];
  };
  assertEquals(styleOf("braille"), ["⠃", { fg: "blue" }]);
  assertEquals(styleOf("blocks"), ["▀", { fg: "blue", bg: "red" }]);
});

Deno.test("what lies outside a canvas is clipped, however far", () => {
  using screen = shown(1, 3, (root) => {
    const canvas = new Canvas(root);
    canvas.point(1, 3);
    canvas.clear();
    canvas.line(-1e15, 0, 1e15, 0);
    canvas.line(0, NaN, 3, 3);
    canvas.point(6, 1);
    canvas.point(-1, 2);
    canvas.drawOn(root);
  });
  assertEquals(screen.text(), "⠉⠉⠉");
  assertThrows(() => new Canvas({ rows: NaN, cols: 1 }), RangeError, "finite");
  assertThrows(() => new Canvas(screen.root, { marker: "dots" as never }), TypeError, "braille");
});

function chart(rows: number, cols: number, series: Series[], options?: ChartOptions, more = {}) {
  using screen = shown(rows, cols, (root) => drawChart(root, series, options), more);
  return screen.lines();
}

Deno.test("a chart has round labels, a legend, and a gap for what is missing", () => {
  const series = [
    { name: "up", y: [0, 1000, 2000, 3000, 3900] },
    { name: "level", y: [1000, 1000, NaN, 1000, 1000] },
  ];
  assertEquals(chart(8, 26, series), [
    "   ━━ up  ━━ level",
    "4k┤                   ⣀⠤⠔⠊",
    "  │              ⣀⠤⠔⠊⠉",
    "2k┤         ⣀⡠⠤⠒⠉",
    "  │⠤⠤⠤⠤⢤⡤⠔⠒⠉        ⠤⠤⠤⠤⠤⠤",
    " 0┤⣀⠤⠒⠉⠁",
    "  └┬──────────┬──────────┬",
    "   0          2          4",
  ]);
});

Deno.test("a chart takes its own ranges and labels, and needs no Unicode", () => {
  const options = {
    x: { format: (hour: number) => `${hour}h` },
    y: { min: -0.2, max: 0.2 },
  };
  const series = [{ x: [6, 12, 18], y: [-0.2, 0.3, 0] }];
  assertEquals(chart(7, 26, series, options, { features: { unicode: false } }), [
    " 0.2+       :'    ''..",
    "    |     .'         ''..",
    "   0+   .:              ':",
    "    | .:'",
    "-0.2+.'",
    "    +-------+-------+-----",
    "           10h     15h",
  ]);
});

Deno.test("a chart refuses what it cannot draw", () => {
  assertThrows(() => chart(5, 20, [1, 2] as never), TypeError, "list of series");
  assertThrows(() => chart(5, 20, [{ x: [1], y: [1, 2] }]), RangeError, "1 x and 2 y");
  assertThrows(() => chart(5, 20, [], { y: { min: 2, max: 2 } }), RangeError, "smaller first");
});

Deno.test("any data at any size stays inside its surface, with no label that is not a number", () => {
  const values = [0, 1, -1, 0.1 + 0.2, 0.3, 1e-320, 1e308, -1e308, 2 ** 53, NaN, Infinity];
  for (const seed of seeds(400)) {
    const random = new Random(seed);
    const area = { row: 1, col: 1, rows: random.below(10), cols: random.below(30) };
    const series = Array.from({ length: random.below(3) }, () => {
      const length = random.below(4),
        some = () => Array.from({ length }, () => random.pick(values));
      return { name: "世界", y: some(), x: random.oneIn(2) ? some() : undefined };
    });
    const y = random.pick([undefined, { min: 0 }, { max: -5 }]);
    using screen = shown(12, 32, (root) => {
      root.fill("#");
      drawChart(root.region(area), series, { y, marker: random.pick(["braille", "blocks"]) });
    });
    const text = screen.text();
    assertEquals(text.split("#").length - 1, 12 * 32 - area.rows * area.cols, `seed ${seed}`);
    assert(!/NaN|Inf/.test(text), `seed ${seed}:\n${text}`);
  }
});
