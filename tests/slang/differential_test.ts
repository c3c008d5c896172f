// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { seeds } from "../support/random.ts";
import { capture, shotsOf } from "./harness.ts";
import { randomCalls } from "./random_calls.ts";

/** Makes the calls. Notes each one's result and the cursor after it, and the cells at a refresh. */
function replay(sl, { data: { calls, rows, cols, library }, note, shot }) {
  const isWide = (cell) => /[世界한😀]/u.test(cell?.char);
  let copied = [], halves = [], colors;
  /** Reads cells, with a space for each stray half of a wide character. */
  function read(count) {
    const cells = [];
    sl.SLsmg_read_raw(cells, count);
    return cells.map((cell, at) => {
      if (cell.char === "" && isWide(cells[at - 1])) return { ...cells[at - 1], char: "" };
      if (cell.char !== "" && !(isWide(cell) && cells[at + 1]?.char !== "")) return cell;
      halves.push(sl.SLsmg_get_row());
      return { char: " ", color: 0 };
    });
  }
  function refresh() {
    const cursor = [sl.SLsmg_get_row(), sl.SLsmg_get_column()];
    const origin = sl.SLsmg_set_screen_start(0, 0);
    const cells = Array.from({ length: rows }, (_, row) => (sl.SLsmg_gotorc(row, 0), read(cols)));
    if (library === "libslang") {
      // Its updates can leave stale cells and a misplaced cursor, so it paints afresh each time.
      sl.SLsmg_touch_screen();
      sl.SLsmg_gotorc(0, 0);
      sl.SLsmg_refresh();
    }
    sl.SLsmg_set_screen_start(...origin);
    sl.SLsmg_gotorc(...cursor);
    sl.SLsmg_refresh();
    shot();
    colors = cells.map((row) => row.map(({ color }) => color).join());
    return cells.map((row) => row.map(({ char }) => char).join("").trimEnd());
  }
  sl.SLtt_get_terminfo();
  sl.SLutf8_enable(1);
  sl.SLsmg_init_smg();
  for (const [name, ...values] of calls) {
    let result;
    halves = [];
    colors = undefined;
    if (name === "SLsmg_refresh") result = refresh();
    else if (name === "read") result = copied = read(...values);
    else if (name === "SLsmg_char_at") result = sl[name]()?.char;
    else if (/write_raw|write_color_chars/.test(name)) result = sl[name](copied, copied.length);
    else result = sl[name](...values);
    // S-Lang leaves the cursor at the end of the first row, against its own manual.
    if (name === "SLsmg_fill_region") sl.SLsmg_gotorc(values[0], values[1]);
    note({ result, halves, colors, cursor: [sl.SLsmg_get_row(), sl.SLsmg_get_column()] });
  }
  sl.SLsmg_reset_smg();
}

const SETUPS = [
  { term: "xterm-256color", rows: 6, cols: 20, colors: 256, erasesInColor: true },
  { term: "tmux-256color", rows: 12, cols: 40, colors: 256 },
  { term: "xterm-256color", rows: 5, cols: 17, colors: 256, erasesInColor: true, wide: true },
  { term: "xterm", rows: 6, cols: 20, colors: 8, erasesInColor: true },
  { term: "vt102", rows: 6, cols: 20, colors: 0 },
];

for (const [index, setup] of SETUPS.entries()) {
  const { term, rows, cols, wide } = setup, losesSpaces = setup.colors > 0 && !setup.erasesInColor;
  const name = `random calls match libslang on ${term}${wide ? ", with wide text" : ""}`;
  testWith(["libslang2", "libvterm0", "ncurses-term"], name, async () => {
    const runs = seeds(50).map((seed) => randomCalls(seed * SETUPS.length + index, setup));
    const [ours, theirs] = await Promise.all(["ours", "libslang"].map((library) => {
      const data = { calls: runs.flat(), rows, cols, library };
      return capture(replay, { rows, cols, library, data, env: { TERM: term } });
    }));
    using shown = shotsOf(ours.pieces, setup), expected = shotsOf(theirs.pieces, setup);
    let at = 0, rowsSeen = 0, rowsCompared = 0;
    for (const [seed, calls] of runs.entries()) {
      for (const [step, [name]] of calls.entries()) {
        const check = (actual, wanted, what) => {
          if (JSON.stringify(actual) === JSON.stringify(wanted)) return;
          const history = calls.slice(0, step + 1).map((call) => JSON.stringify(call)).join("\n");
          assertEquals(actual, wanted, `${what}, with seed ${seed}, after\n${history}`);
        };
        const our = ours.notes[at], their = theirs.notes[at++];
        check(our.cursor, their.cursor, "the virtual cursor");
        check(our.result, their.result, "the result");
        if (name !== "SLsmg_refresh") continue;
        const a = shown.next().value, b = expected.next().value;
        check(a.lines, their.result, "our terminal's text");
        check(a.cursor, b.cursor, "the terminal's cursor");
        // Where erasing leaves no colour, S-Lang's raw cells number their colours from 1.
        const whole = (colors) => colors.filter((_, row) => !their.halves.includes(row));
        if (!losesSpaces) check(whole(our.colors), whole(their.colors), "the cells' colours");
        // S-Lang can send part of a character on its way into the last corner, which then scrolls.
        const isGarbled = b.output.includes("\ufffd");
        // S-Lang's way into the last corner breaks a wide character, so that row's text must do.
        for (let row = 0; row < (wide ? rows - 1 : rows); row++) {
          rowsSeen++;
          // S-Lang garbles a row with half a wide character, and now and then another.
          if (isGarbled || their.halves.includes(row)) continue;
          if (b.lines[row] !== their.result[row]) continue;
          rowsCompared++;
          // It may also erase a space whose underline or reverse would have shown.
          const erased = ({ text, underline, reverse }) => text === " " && !underline && !reverse;
          const cells = a.cells[row].map((cell, col) =>
            losesSpaces && erased(b.cells[row][col]) ? { text: cell.text, bg: cell.bg } : cell
          );
          check(cells, b.cells[row], `the terminal's row ${row}`);
        }
      }
    }
    assert(
      rowsCompared > rowsSeen * 0.95,
      `only ${rowsCompared} of ${rowsSeen} rows were compared`,
    );
  });
}
