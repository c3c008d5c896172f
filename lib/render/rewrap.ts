/** Where the top of an inline screen is, once a terminal that got narrower has rewrapped its rows. */

import { SPACE, TAIL, WIDE } from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import { firstDifference } from "../grid/spans.ts";
import type { Environment } from "../runtime/environment.ts";
import type { Features } from "./features.ts";
import { isMultiplexed, isMultiplexerName, isMultiplexerType } from "./multiplexers.ts";
import type { TerminalState } from "./terminal_state.ts";

/** The types that only terminals which rewrap use, beside the multiplexers'. */
const REWRAPPING_TYPES =
  /^(alacritty|foot|wezterm|(xterm-)?(kitty|ghostty)|vte|gnome|konsole|rxvt-unicode)/;
/** What such terminals set while they call themselves xterm. */
const REWRAPPING_VARIABLES = [
  "VTE_VERSION",
  "KONSOLE_VERSION",
  "WT_SESSION",
  "TERM_PROGRAM",
];

/**
 * Returns whether the terminal is known to rewrap its lines. No query tells. To assume it of one that
 * cuts them off instead, as xterm and st do, would erase the user's lines above the screen.
 */
export function rewrapsLines(
  type: string,
  features: Features,
  env: Environment,
  reportedType: number | undefined,
): boolean {
  const isMultiplexer = isMultiplexerName(type) || isMultiplexerType(reportedType);
  if (isMultiplexer || REWRAPPING_TYPES.test(type)) return true;
  // Another terminal's variables are inherited by an xterm that is started from it.
  if (!type.startsWith("xterm") || env("XTERM_VERSION")) return false;
  if (features.kittyKeyboard || isMultiplexed(type, env)) return true;
  return REWRAPPING_VARIABLES.some((name) => env(name));
}

/** Returns how many lines there are above the cursor's, once the rows are rewrapped to `cols`. */
export function linesAboveCursor(state: TerminalState, cols: number): number {
  const { row: cursorRow, col: cursorCol } = state.motion;
  let lines = 0;
  for (let row = 0; row <= cursorRow; row++) {
    const length = writtenLength(state, row);
    const end = row === cursorRow ? Math.min(length, cursorCol + 1) : length;
    lines += wrappedLines(state.shown, row, end, cols);
  }
  return lines - 1;
}

/**
 * Erases the rows that the next frame changes, or with `all` every row. tmux rewraps a row by the
 * length that it once had, unless it is erased whole; after this, each is as long as it looks.
 * `forgetRow` is told of each, so that the frame draws it.
 */
export function eraseChangedRows(
  state: TerminalState,
  frame: Grid,
  all: boolean,
  forgetRow: (row: number) => void,
): void {
  const { shown, sequences, pen, out } = state;
  const eraseLine = sequences.get("el");
  if (!eraseLine || shown.rows !== frame.rows || shown.cols !== frame.cols) return;

  for (let row = 0; row < frame.rows; row++) {
    const end = frame.indexOf(row, frame.cols);
    const isSame = firstDifference(frame, shown, frame.indexOf(row, 0), end, 0) >= end;
    if (isSame && !all) continue;
    state.moveTo(row, 0);
    pen.reset(out);
    out.sequence(eraseLine);
    forgetRow(row);
    shown.fillRows(row, row + 1, SPACE, PLAIN);
  }
}

/** Returns the length of a row without the blanks at its end, which erasing may have made. */
function writtenLength(state: TerminalState, row: number): number {
  const { shown, looks } = state;
  for (let length = shown.cols; length > 0; length--) {
    const at = shown.indexOf(row, length - 1);
    if (shown.glyphs[at] !== SPACE || !state.canErase(looks.of(shown.styles[at]))) return length;
  }
  return 0;
}

/** Returns how many lines of `cols` columns the first `length` cells of a row take. */
function wrappedLines(grid: Grid, row: number, length: number, cols: number): number {
  let lines = 1;
  let used = 0;
  for (let col = 0; col < length; col++) {
    const glyph = grid.glyphs[grid.indexOf(row, col)];
    if (glyph === TAIL) continue;
    const width = glyph & WIDE ? 2 : 1;
    if (used + width > cols) {
      lines++;
      used = 0;
    }
    used += width;
  }
  return lines;
}
