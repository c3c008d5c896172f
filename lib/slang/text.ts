/** Writing text at the virtual cursor. It is clipped, never wrapped, at the edges of the screen. */

import { SPACE } from "../grid/cell.ts";
import { drawRun } from "../grid/draw_text.ts";
import { MAX_SIZE } from "../engine/size.ts";
import { clusterEnd, isControl } from "../text/clusters.ts";
import { lineDrawingCodePoint } from "../text/line_drawing.ts";
import { type FormatArgument, sprintf } from "../text/printf.ts";
import { advance, TAB_SIZE } from "../text/width.ts";
import { drawsLines, styleOf } from "./colors.ts";
import {
  SLSMG_NEWLINE_IGNORED,
  SLSMG_NEWLINE_MOVES,
  SLSMG_NEWLINE_PRINTABLE,
  SLSMG_NEWLINE_SCROLLS,
} from "./constants.ts";
import { forVisible, grid, origin, pen, SLsmg_gotorc, visibleRow } from "./screen.ts";
import { int, size } from "./terminal.ts";

/** Tabs stop at multiples of this. At 0 a tab shows as `^I`. */
export let SLsmg_Tab_Width: number = TAB_SIZE;
/** What a newline does: one of `SLSMG_NEWLINE_*`. */
export let SLsmg_Newline_Behavior: number = SLSMG_NEWLINE_IGNORED;
/** If nonzero, a backspace moves the cursor left instead of showing as `^H`. */
export let SLsmg_Backspace_Moves = 0;

const BACKSPACE = 8;
const TAB = 9;
const NEWLINE = 10;
/** `<` and `>`, which mark a wide character that the left or right edge cuts in half. */
const CUT_LEFT = 0x3c;
const CUT_RIGHT = 0x3e;

/** Sets `SLsmg_Tab_Width`. */
export function set_SLsmg_Tab_Width(cols: number): void {
  SLsmg_Tab_Width = Math.min(size(cols), MAX_SIZE.cols);
}

/** Sets `SLsmg_Newline_Behavior`. */
export function set_SLsmg_Newline_Behavior(behavior: number): void {
  SLsmg_Newline_Behavior = int(behavior);
}

/** Sets `SLsmg_Backspace_Moves`. */
export function set_SLsmg_Backspace_Moves(moves: number | boolean): void {
  SLsmg_Backspace_Moves = int(Number(moves));
}

/** Returns the first character of a string, or the character with a code point. */
export function characterOf(ch: number | string): string {
  if (typeof ch === "string") return ch === "" ? ch : ch.slice(0, clusterEnd(ch, 0));
  return Number.isInteger(ch) && ch >= 0 && ch <= 0x10ffff ? String.fromCodePoint(ch) : "\ufffd";
}

/**
 * Returns a text with its letters replaced by line-drawing characters, if the colour selects those.
 */
export function inCharacterSet(text: string, color: number): string {
  if (!drawsLines(color)) return text;
  return text.replace(/[+-~]/g, (letter) => {
    const code = letter.charCodeAt(0);
    return String.fromCharCode(lineDrawingCodePoint(code) || code);
  });
}

/** Returns the text that shows for a control character in a virtual column. */
function notation(code: number, col: number): string {
  const tab = SLsmg_Tab_Width;
  if (code === TAB && tab > 0) return " ".repeat(tab - (col % tab + tab) % tab);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<${code.toString(16).toUpperCase()}>`;
}

function endsLine(code: number): boolean {
  return code === NEWLINE && SLsmg_Newline_Behavior !== SLSMG_NEWLINE_PRINTABLE;
}

function hasRoom(): boolean {
  return pen.col - origin.col < grid!.cols;
}

/** Acts on a newline. Returns false if no more can be written. */
function newline(): boolean {
  const scrolls = SLsmg_Newline_Behavior === SLSMG_NEWLINE_SCROLLS;
  const { rows, cols } = grid!;
  if (!scrolls && SLsmg_Newline_Behavior !== SLSMG_NEWLINE_MOVES) return false;
  pen.col = 0;
  if (!scrolls || visibleRow() < rows - 1) pen.row++;
  else grid!.scroll({ row: 0, col: 0, rows, cols }, 1, SPACE, styleOf(pen.color));
  return visibleRow() >= 0;
}

/** Writes from `index` up to a control character or the right edge. Returns where it stopped. */
function writeRun(text: string, index: number, style: number): number {
  const row = visibleRow();
  const { cols } = grid!;
  let col = pen.col - origin.col;
  while (col < 0 && index < text.length && !isControl(text.charCodeAt(index))) {
    const end = clusterEnd(text, index);
    col += advance(text, index, end, 0, 1);
    index = end;
    if (col > 0) grid!.put(row, 0, CUT_LEFT, style);
  }

  if (col >= 0 && col < cols) {
    const stop = drawRun(grid!, row, col, cols, text, index, style);
    index = stop.index;
    col = stop.col;
  }

  if (index < text.length && !isControl(text.charCodeAt(index))) {
    // Like S-Lang, count the first character that does not fit only if it is wide.
    if (advance(text, index, clusterEnd(text, index), 0, 1) === 2) {
      if (col < cols) grid!.put(row, col, CUT_RIGHT, style);
      col += 2;
    }
  }
  pen.col = col + origin.col;
  return index;
}

/** Writes a text, with its control characters acted on or spelt out. */
function write(given: string): void {
  if (visibleRow() < 0) return;
  const text = inCharacterSet(given, pen.color);
  const style = styleOf(pen.color);
  for (let index = 0; index < text.length; index++) {
    index = writeRun(text, index, style);
    if (index === text.length) return;

    const code = text.charCodeAt(index);
    if (code === BACKSPACE && SLsmg_Backspace_Moves) {
      if (pen.col !== 0) pen.col--;
      continue;
    }
    if (!endsLine(code) && hasRoom()) {
      const spelt = notation(code, pen.col);
      const fitted = writeRun(spelt, 0, style) === spelt.length;
      if (spelt[0] === " " ? hasRoom() : fitted) continue;
    }

    // The row is finished, so the rest of the line is skipped.
    index = endsLine(NEWLINE) ? text.indexOf("\n", index) : -1;
    if (index < 0 || !newline()) return;
  }
}

/** Writes spaces, in time that does not grow with their number. */
function pad(count: number): void {
  if (visibleRow() < 0) return;
  const cols = Math.max(0, Math.min(count, origin.col + grid!.cols - pen.col));
  const style = styleOf(pen.color);
  forVisible(pen.row, pen.col, 1, cols, (grid, ...span) => grid.fill(...span, SPACE, style));
  pen.col += cols;
}

/** The part of a line that fits some columns, with its control characters spelt out. */
interface Field {
  shown: string;
  width: number;
  /** Where the rest of the text starts. */
  end: number;
}

/** Returns as much of the line at `start` as fits in `room` columns from the cursor. */
function fit(text: string, start: number, room: number, stopsAtNewline: boolean): Field {
  let shown = "";
  let width = 0;
  let index = start;
  let copied = start;
  while (index < text.length) {
    const code = text.charCodeAt(index);
    if (stopsAtNewline && code === NEWLINE) break;
    const spelt = isControl(code) ? notation(code, pen.col + width) : undefined;
    const end = spelt ? index + 1 : clusterEnd(text, index);
    const step = spelt?.length ?? advance(text, index, end, 0, 1);
    if (width + step > room) break;
    if (spelt) {
      shown += text.slice(copied, index) + spelt;
      copied = end;
    }
    width += step;
    index = end;
  }
  return { shown: shown + text.slice(copied, index), width, end: index };
}

/** Writes a text. The cursor moves to its end, or to the right edge. */
export function SLsmg_write_string(s: string): void {
  write(s ?? "");
}

/** Writes a character, given as itself or as its code point. */
export function SLsmg_write_char(ch: number | string): void {
  write(characterOf(ch));
}

/** Writes the first `n` code points of a text, or all of a shorter one. */
export function SLsmg_write_nchars(s: string, n: number): void {
  let end = 0;
  for (let left = size(n); left > 0 && end < s?.length; left--) {
    end += s.codePointAt(end)! > 0xffff ? 2 : 1;
  }
  if (end > 0) write(s.slice(0, end));
}

/** Writes exactly `n` columns: as much of the text's first line as fits, and then spaces. */
export function SLsmg_write_nstring(s: string | null, n: number): void {
  if (visibleRow() < 0) return;
  const { shown, width } = fit(s ?? "", 0, size(n), true);
  write(shown);
  pad(size(n) - width);
}

/**
 * Writes a text in the `nr` rows and `nc` columns at (`r`, `c`), going to the next row at the
 * right side and at each newline. With `fill`, the rows that it uses are padded with spaces.
 */
export function SLsmg_write_wrapped_string(
  s: string,
  r: number,
  c: number,
  nr: number,
  nc: number,
  fill: number | boolean,
): void {
  const text = s ?? "";
  const rows = size(nr);
  const cols = size(nc);
  for (let line = 0, index = 0; grid && cols > 0 && line < rows; line++) {
    SLsmg_gotorc(int(r) + line, c);
    const { shown, width, end } = fit(text, index, cols, true);
    const overflows = end < text.length && text[end] !== "\n";
    write(shown);
    if (fill || overflows) pad(cols - width);

    // A tab that the padding has cut short is used up, and so is a character wider than any row.
    const tabbed = text[end] === "\t" && SLsmg_Tab_Width > 0 && width < cols;
    index = end;
    if (overflows && (width === 0 || tabbed)) {
      index = isControl(text.charCodeAt(end)) ? end + 1 : clusterEnd(text, end);
    }
    if (index === text.length) return;
    if (text[index] === "\n") index++;
  }
}

/** Writes what C's `printf` would. Throws a `RangeError` for a field over 10,000 columns. */
export function SLsmg_printf(format: string, ...values: FormatArgument[]): void {
  SLsmg_vprintf(format, values);
}

/** `SLsmg_printf` with the values in an array. */
export function SLsmg_vprintf(format: string, values: readonly FormatArgument[]): void {
  write(sprintf(format, values));
}

/** Returns the columns that a text's first line would take at the cursor, with no clipping. */
export function SLsmg_strwidth(s: string): number {
  return fit(s ?? "", 0, Infinity, endsLine(NEWLINE)).width;
}
