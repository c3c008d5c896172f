// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import { Emulator } from "../support/emulator.ts";
import { playInBoth } from "./both_libraries.ts";

/** Plays scripts through both libraries, and compares every result, window and picture. */
export async function compare(given, { cursors = true } = {}) {
  const scripts = given.map((script) => ({
    term: "tmux-256color",
    rows: 8,
    cols: 20,
    before: [],
    ...script,
  }));
  const [ours, real] = await playInBoth("tests/curses/player.ts", scripts);
  const faults = [];
  scripts.forEach(({ rows, cols, calls }, number) => {
    using ourScreen = new Emulator(rows, cols), realScreen = new Emulator(rows, cols);
    calls.some(({ name, args }, index) => {
      if (name === "resizeterm") {
        for (const screen of [ourScreen, realScreen]) screen.resize(...args);
      }
      const [a, b] = [[ours, ourScreen], [real, realScreen]].map(([records, screen]) => {
        const { output, offScreen: _, ...record } = records[number][index];
        screen.write(output ?? "");
        const isPlaced = cursors && output !== undefined && !real[number][index].offScreen;
        return isPlaced ? { ...record, cursor: screen.cursor } : record;
      });
      const at = "output" in real[number][index] && ourScreen.firstDifference(realScreen);
      if (at) {
        [a.shows, b.shows] = [ourScreen, realScreen].map((
          screen,
        ) => [at, screen.cell(...at), screen.lines()]);
      }
      const row = a.window?.cells.findIndex((cells, y) => cells !== b.window?.cells[y]);
      // Only the first row that differs is worth reading.
      for (const { window } of [a, b]) {
        if (window) window.cells = [row, window.cells.length, window.cells[row]];
      }
      const [got, wanted] = [JSON.stringify(a), JSON.stringify(b)];
      const history = calls.slice(Math.max(index - 5, 0), index + 1).map(({ name, args }) =>
        name + JSON.stringify(args)
      );
      return got !== wanted &&
        faults.push(
          `script ${number}, call ${index}: ${
            history.reverse().join(" after ")
          }\n  ours ${got}\n  real ${wanted}`,
        );
    });
  });
  assertEquals(faults.length, 0, faults.slice(0, 10).join("\n"));
}
