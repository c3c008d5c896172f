// Pictures in real terminals, judged by screenshots against ImageMagick's scaling of the source.

import { assertEquals } from "@std/assert";
import { convert } from "../image/support.ts";
import { Scratch } from "../support/files.ts";
import type { Picture as Screenshot } from "../support/picture.ts";
import { denoRun } from "../support/pty.ts";
import { RealTerminal, testInTerminals } from "../support/real_terminal.ts";

const PROGRAM = "tests/terminals/programs/picture.ts";
/** Where the program draws the picture, which is square. */
const AREA = { row: 2, col: 4, rows: 14, cols: 60 };

/**
 * The mean difference of a channel, out of 255, that each way of showing a picture may leave. Pixels
 * are compared one by one; where colours are dithered, by the means of squares of `grain` pixels.
 */
const CASES = [
  { name: "kitty", protocol: "kitty", tolerance: 2, grain: 1 },
  { name: "xterm", protocol: "sixel", tolerance: 5, grain: 1, args: ["-ti", "vt340"] },
  { name: "mlterm", protocol: "sixel", tolerance: 5, grain: 1 },
  { name: "st", protocol: "blocks", tolerance: 10, grain: 1, env: { COLORTERM: "truecolor" } },
  { name: "st", protocol: "blocks", tolerance: 10, grain: 34 },
] as const;

function photograph(scratch: Scratch): string {
  const path = `${scratch.path}/rose.png`;
  convert("rose:", "-crop", "46x46+12+0", "+repage", "-resize", "600x600", path);
  return path;
}

/** Compares the square that the picture should fill, `cols` columns on, with the source. */
function meanDifference(shot: Screenshot, source: string, grain: number, cols = 0): number {
  const corner = shot.boxOf(AREA.row, AREA.col + cols), side = AREA.rows * corner.height;
  const expected = convert(source, "-resize", `${side}x${side}`, "-depth", "8", "rgb:-");
  const across = Math.ceil(side / grain), sums = new Float64Array(3 * across * across);
  for (let at = 0; at < side * side; at++) {
    const x = at % side, y = Math.floor(at / side);
    const square = Math.floor(y / grain) * across + Math.floor(x / grain);
    shot.pixel(corner.x + x, corner.y + y).forEach((level, channel) => {
      sums[3 * square + channel] += level - expected[3 * at + channel];
    });
  }
  return sums.reduce((sum, difference) => sum + Math.abs(difference), 0) / expected.length;
}

const isBlank = (shot: Screenshot) =>
  !shot.find((color) => Math.max(...color) - Math.min(...color) > 40);

for (const { name, protocol, tolerance, grain, ...options } of CASES) {
  testInTerminals(
    [name],
    `a picture in ${grain > 1 ? "dithered " : ""}${protocol} matches its source, whatever passes`,
    async () => {
      using scratch = new Scratch();
      const source = photograph(scratch);
      const program = denoRun(PROGRAM, [source, JSON.stringify(AREA)]);
      const command = ["bash", "-mc", `"$@"; read -r; fg`, "bash", ...program];
      await using terminal = await RealTerminal.start(name, command, options as never);
      const after = async (key: string, test: (shot: Screenshot) => unknown) => {
        await terminal.press(key);
        await terminal.report();
        return terminal.shows(test);
      };

      assertEquals(await terminal.report(), protocol);
      const first = await terminal.shows((shot) => meanDifference(shot, source, grain) < tolerance);
      console.log(
        `${name}: a mean difference of ${meanDifference(first, source, grain).toFixed(2)}`,
      );
      const isAsAtFirst = (shot: Screenshot) => shot.differingCells(first).length === 0;

      // The window's 4 by 10 cells hide the picture, and no others do.
      await after("w", (shot) => shot.differingCells(first).length === 40);
      await after("p", isAsAtFirst);
      await after("m", (shot) => {
        const { x } = shot.boxOf(0, AREA.col + 20);
        const colored = shot.find((color) => Math.max(...color) - Math.min(...color) > 40);
        return colored?.x === x && meanDifference(shot, source, grain, 20) < tolerance;
      });
      await after("e", isBlank);
      await after("d", isAsAtFirst);
      await after("r", isAsAtFirst);
      await after("s", isAsAtFirst);

      const window = (await terminal.run("xdotool", "getwindowfocus")).trim();
      const geometry = await terminal.run("xdotool", "getwindowgeometry", window);
      const [width, height] = /Geometry: (\d+)x(\d+)/.exec(geometry)!.slice(1).map(Number);
      for (const less of [60, 0]) {
        await terminal.run("xdotool", "windowsize", window, `${width - less}`, `${height - less}`);
        assertEquals(await terminal.report(), "resize");
      }
      await terminal.shows(isAsAtFirst);

      await terminal.press("ctrl+z");
      await terminal.shows(isBlank);
      await terminal.press("Return");
      await terminal.shows(isAsAtFirst);
      await terminal.press("q");
      assertEquals(await terminal.exited(), 0);
      await terminal.shows(isBlank);
    },
  );
}

testInTerminals(
  ["xterm", "vte", "urxvt", "putty", "screen", "tmux"],
  "asking about pictures leaves no mark, and finds only blocks",
  async (name) => {
    await using terminal = await RealTerminal.start(name, denoRun(PROGRAM));
    assertEquals(await terminal.report(), "ready");
    const before = await terminal.shows((shot) => shot.find((color) => color[0] > 100));
    await terminal.press("a");
    assertEquals(await terminal.report(), "blocks");
    assertEquals((await terminal.shows(() => true, 200)).differingCells(before), []);
  },
);
