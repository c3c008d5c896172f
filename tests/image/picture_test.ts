// deno-lint-ignore-file no-control-regex
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { deflate } from "../../lib/image/deflate.ts";
import { detectImages, Picture } from "../../lib/image/mod.ts";
import { resample } from "../../lib/image/pixels.ts";
import { quantize } from "../../lib/image/quantize.ts";
import { Screen } from "../../lib/screen_entry.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { GraphicsTerminal, type Personality } from "./graphics_terminal.ts";
import { paint, through } from "./support.ts";

const KITTY: Personality = { name: "kitty(0.26.5)", kitty: true };
const SIXEL: Personality = { name: "XTerm(379)", sixel: 256 };
const RED = paint(8, 8, () => [255, 0, 0]);

function inBlocks(picture: Picture, rows: number, cols: number, options = {}, fit = {}) {
  const screen = Screen.headless({ rows, cols, features: { colors: 1 << 24 }, ...options });
  picture.drawOn(screen.root, fit);
  screen.refresh();
  return screen;
}

Deno.test("in half blocks a picture keeps its proportions, and what is clear shows the surface", () => {
  const ring = paint(4, 4, (x, y) => [0, 255, 0, x % 3 === 0 || y % 3 === 0 ? 255 : 0]);
  using screen = inBlocks(ring, 2, 8);
  assertEquals(screen.lines(), ["   ▀▀", "   ▄▄"]);
  assertEquals([0, 2, 3, 5, 6].map((col) => screen.styleAt(0, col)), [
    {},
    { bg: "#00ff00" },
    { fg: "#00ff00" },
    { bg: "#00ff00" },
    {},
  ]);
  assert(screen.svg().includes(`fill="#00ff00"`));
  using right = inBlocks(ring, 2, 8, {}, { align: "right" });
  assertEquals(right.lines(), ["     ▀▀", "     ▄▄"]);
});

Deno.test("a picture is drawn with whatever colours and characters the terminal has", () => {
  const ramp = paint(5, 2, (x) => Array(3).fill(x * 64));
  const shown = (features: object, ambiguousWidth = 1) => {
    using screen = inBlocks(ramp, 1, 5, { features, ambiguousWidth });
    return [screen.text(), screen.styleAt(0, 0), screen.styleAt(0, 4)];
  };
  assertEquals(shown({ colors: 0 }), [" ░▒▓█", {}, {}]);
  assertEquals(shown({ colors: 0, background: "light" }), ["█▓▒░", {}, {}]);
  assertEquals(shown({ colors: 0, unicode: false }), [" .:*#", {}, {}]);
  assertEquals(shown({ colors: 8, unicode: false }), ["", { bg: "black" }, { bg: "white" }]);
  assertEquals(shown({ colors: 256 }, 2), ["", { bg: 16 }, { bg: 231 }]);
});

Deno.test("bad pixels and options are refused at the call, and no size is", () => {
  const data = new Uint8Array(8);
  assertThrows(() => new Picture({ width: 2, height: 2, data }), RangeError, "RGBA takes 16");
  assertThrows(() => new Picture({ width: NaN, height: 2, data }), RangeError, "whole numbers");
  assertThrows(() => new Picture({ width: 1, height: 1, data: [] as never }), TypeError, "Uint8");
  using screen = inBlocks(paint(0, 0, () => []), 2, 4);
  assertThrows(() => RED.drawOn(screen.root, { align: "centre" as never }), TypeError, "center");
  RED.drawOn(screen.root.region({ rows: 0, cols: 0 }));
  RED.drawOn(screen.root.region({ row: -5e5, col: -5e5, rows: 1e6, cols: 1e6 }));
  screen.refresh();
  assertEquals(screen.styleAt(1, 3), { bg: "#ff0000" });
});

Deno.test("scaling averages by area, and what is clear lends no colour", () => {
  const row = paint(3, 1, (x) => [[90, 0, 0], [0, 90, 0], [0, 0, 255, 0]][x]);
  assertEquals([...resample(row, { width: 2, height: 1 }).data], [60, 30, 0, 255, 0, 90, 0, 85]);
});

Deno.test("a palette holds few colours exactly, and many closely", () => {
  const flag = quantize(paint(3, 2, (x) => [[0, 85, 164], [255, 255, 255], [239, 65, 53]][x]), 16);
  assertEquals([...flag.indexes.subarray(3)].map((index) => flag.palette[index]), [
    0x0055a4,
    0xffffff,
    0xef4135,
  ]);
  const wash = paint(128, 128, (x, y) => [2 * x, 2 * y, 255 - x - y]);
  const { indexes, palette } = quantize(wash, 255);
  const error = indexes.reduce((sum, index, at) => {
    return sum + Math.abs((palette[index] >> 16) - wash.data[at * 4]);
  }, 0);
  assert(palette.length === 255 && error / indexes.length < 6, `${error / indexes.length}`);
});

Deno.test("what is compressed inflates to the same bytes", async () => {
  for (const seed of seeds(30)) {
    const random = new Random(seed), bytes = new Uint8Array(seed < 6 ? seed : random.below(80_000));
    for (let at = 0; at < bytes.length;) {
      const distance = 1 + random.below(random.pick([4, 300, 40_000]));
      const copies = random.oneIn(2) && distance <= at;
      for (const end = at + random.between(1, 300); at < end; at++) {
        bytes[at] = copies ? bytes[at - distance] : random.below(256);
      }
    }
    const inflated = await through(deflate(bytes), new DecompressionStream("deflate"));
    assertEquals(inflated, bytes, `seed ${seed}`);
  }
  assert(deflate(new Uint8Array(100_000)).length < 1000);
});

testWith(["libvterm0"], "a protocol is used only once the terminal has confirmed it", async () => {
  const cases: [Personality, string, boolean][] = [
    [KITTY, "kitty", true],
    [{ ...KITTY, sixel: 256 }, "kitty", true],
    [SIXEL, "sixel", true],
    [{ sixel: 16 }, "sixel", false],
    [{}, "blocks", false],
    [{ name: "tmux 3.3a", kitty: true }, "blocks", false],
    [{ ...SIXEL, cell: null }, "blocks", false],
    [{ ...KITTY, cell: { width: 5000, height: 5000 } }, "blocks", false],
  ];
  for (const [personality, protocol, isAskedForKitty] of cases) {
    using terminal = new GraphicsTerminal(personality);
    RED.drawOn(terminal.screen.root);
    // The first frame is in blocks; the program does nothing more to get a better one.
    assert(!/\x1b[_P]/.test(terminal.sent(() => terminal.screen.refresh())));
    assertEquals(terminal.text.cell(2, 5).bg, "#ff0000");
    assertEquals(await detectImages(terminal.screen), protocol);
    assertEquals(terminal.output.includes("\x1b_G"), isAskedForKitty);
    if (protocol === "blocks") assertEquals(terminal.text.cell(2, 5).bg, "#ff0000");
    else assertEquals(terminal.pixel(20, 20), "#ff0000");
  }
});

testWith(
  ["libvterm0"],
  "a program without pictures, or without queries, asks nothing",
  async () => {
    using plain = new GraphicsTerminal(KITTY);
    plain.screen.refresh();
    assertEquals((await plain.screen.detect()).images, "blocks");
    using quiet = new GraphicsTerminal(KITTY, { queries: false });
    RED.drawOn(quiet.screen.root);
    quiet.screen.refresh();
    assertEquals(await detectImages(quiet.screen), "blocks");
    assert(!/>q|16t|_G/.test(plain.output + quiet.output));
  },
);

/** A colour for each cell, which sixel's percents hold exactly. */
const checkered = (rows: number, cols: number, blue: number) =>
  paint(cols * 4, rows * 8, (x, y) => [(x >> 2) * 51, (y >> 3) * 51, blue]);

for (const [protocol, personality] of [["kitty", KITTY], ["sixel", SIXEL]] as const) {
  const opened = async (options = {}) => {
    const terminal = new GraphicsTerminal(personality, options);
    assertEquals(await detectImages(terminal.screen), protocol);
    return terminal;
  };
  const test = (name: string, fn: () => unknown) =>
    testWith(["libvterm0"], `${protocol}: ${name}`, fn);

  test("a picture keeps its proportions by the size of a cell, as that changes", async () => {
    using terminal = await opened();
    const { screen } = terminal;
    RED.drawOn(screen.root.region({ rows: 4 }));
    screen.refresh();
    assertEquals(terminal.extent(), [8, 0, 32, 32]);

    terminal.cell = { width: 5, height: 7 };
    terminal.resize(7, 12);
    screen.refresh();
    await screen.nextEvent();
    await screen.detect();
    await screen.nextEvent({ timeout: 0 });
    assertEquals(terminal.extent(), [15, 0, 28, 28]);

    RED.drawOn(screen.root.region({ rows: 4 }), { enlarge: false, align: "left" });
    screen.refresh();
    assertEquals(terminal.extent(), [0, 7, 8, 8]);
  });

  test("an unchanged picture costs no byte, and is gone after close", async () => {
    using terminal = await opened();
    const draw = (text: string) => () => {
      terminal.screen.root.clear();
      RED.drawOn(terminal.screen.root.region({ rows: 4 }));
      terminal.screen.root.write(5, 0, text);
      terminal.screen.refresh();
    };
    draw("a")();
    await terminal.screen.detect();
    draw("a")();
    assertEquals(terminal.sent(draw("a")), "");
    assertMatch(terminal.sent(draw("b")), /^[^_P]{0,16}b$/);
    terminal.screen.close();
    assertEquals([terminal.extent(), terminal.images.size], [undefined, 0]);
  });

  test("a picture wider than a thousand pixels is whole", async () => {
    using terminal = await opened({ rows: 2, cols: 300 });
    paint(1200, 8, (x) => [x < 1100 ? 0 : 255, 0, 0]).drawOn(
      terminal.screen.root.region({ rows: 1 }),
    );
    terminal.screen.refresh();
    assertEquals([terminal.extent(), terminal.pixel(1199, 7)], [[0, 0, 1200, 8], "#ff0000"]);
  });

  test("an inline screen leaves its picture with its last frame", async () => {
    using terminal = await opened({ inline: 5 });
    RED.drawOn(terminal.screen.root.region({ rows: 2 }));
    terminal.screen.refresh();
    await terminal.screen.suspend(() => assertEquals(terminal.extent(), undefined));
    terminal.screen.close();
    assertEquals(terminal.extent(), [16, 0, 16, 16]);
  });

  test("under random drawing, pictures show exactly where their half blocks would", async () => {
    for (const seed of seeds(25)) {
      using terminal = await opened({ rows: 9, cols: 16 });
      using twin = Screen.headless({ rows: 9, cols: 16, features: { colors: 1 << 24 } });
      const pictures = [checkered(3, 5, 0), checkered(5, 6, 102), checkered(2, 2, 255)];
      const players = [terminal.screen, twin].map((screen) => player(screen, pictures, seed));
      for (let step = 0; step < 30; step++) {
        for (const play of players) await play();
        assertSameCells(terminal, twin, `seed ${seed}, step ${step}`);
      }
    }
  });
}

/** Each call does a few random things to a screen, and refreshes it. */
function player(screen: Screen, pictures: Picture[], seed: number) {
  const random = new Random(seed);
  const spot = () => ({ row: random.between(-2, 8), col: random.between(-3, 15) });
  const windows = [0, 1].map(() => screen.window({ ...spot(), rows: 4, cols: 7 }));
  const surface = () => random.pick([screen.root, screen.root, ...windows]);
  const actions = [
    () => {
      const picture = random.pick(pictures);
      const size = { rows: picture.height / 8, cols: picture.width / 4 };
      picture.drawOn(surface().region({ ...spot(), ...size }));
    },
    () => pictures[0].drawOn(surface().region({ rows: 3, cols: 5 })),
    () => surface().write(random.below(9), random.below(12), random.pick(["word", "世界", "  "])),
    () => screen.root.region({ row: random.below(9), rows: 3 }).fill(random.pick(["x", " "])),
    () => surface().scroll(random.between(-2, 2)),
    () => random.pick(windows).move(spot()),
    () => random.pick(windows)[random.pick(["hide", "show", "show", "raise"] as const)](),
    () => screen.root.draw(random.below(8), random.below(14), random.pick(windows)),
    () => random.oneIn(2) ? screen.repaint() : screen.suspend(() => {}),
  ];
  return async () => {
    for (let count = random.between(1, 3); count > 0; count--) await random.pick(actions)();
    screen.refresh();
  };
}

function assertSameCells(
  terminal: GraphicsTerminal,
  twin: ReturnType<typeof inBlocks>,
  at: string,
) {
  for (let row = 0; row < twin.rows; row++) {
    const cells = terminal.text.cells(row);
    const colors = cells.map(({ bg }, col) => terminal.pixel(col * 4 + 3, row * 8 + 7) ?? bg);
    assertEquals(colors, cells.map((_, col) => twin.styleAt(row, col).bg), `${at}, row ${row}`);
    const text = cells.map(({ text }) => text).join("").replace(/\p{Co}/gu, " ");
    assertEquals(text.trimEnd(), twin.lines()[row], `${at}, row ${row}`);
  }
}

testWith(["libvterm0"], "kitty: moving and covering a picture never send it again", async () => {
  using terminal = new GraphicsTerminal(KITTY);
  const { screen } = terminal;
  await detectImages(screen);
  const window = screen.window({ row: 0, col: 0, rows: 4, cols: 8 });
  RED.drawOn(window);
  screen.refresh();
  window.move(1, -2);
  screen.window({ row: 2, col: 2, rows: 1, cols: 1 });
  assert(!terminal.sent(() => screen.refresh()).includes("a=t"));
  assertEquals(terminal.placements.size, 4);
});

testWith(["libvterm0"], "kitty: an animation holds one picture at a time", async () => {
  using terminal = new GraphicsTerminal(KITTY, { rows: 100, cols: 200 });
  await detectImages(terminal.screen);
  // More tiles than there are numbers for, were none given back.
  for (let frame = 1; frame <= 60; frame++) {
    paint(1, 1, () => [frame, 0, 0]).drawOn(terminal.screen.root, { enlarge: false });
    terminal.screen.refresh();
  }
  assertEquals([...terminal.images.values()].map((image) => image.at(0, 0)), ["#3c0000"]);
});
