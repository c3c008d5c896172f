/** Writing text at the virtual cursor. It is clipped, never wrapped, at the edges of the screen. */

import { SPACE, TAIL } from "../grid/cell.ts";
import { glyphWidth } from "../grid/cell_store.ts";
import { drawRun } from "../grid/draw_text.ts";
import { asFlag, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { cellEnd, clusterEnd, isControl } from "../text/clusters.ts";
import { lineDrawingCodePoint } from "../text/line_drawing.ts";
import { type FormatArgument, sprintf } from "../text/printf.ts";
import { advance } from "../text/width.ts";
import { drawsLines, styleOf } from "./colors.ts";
import { SLSMG_ACS_MASK, SLSMG_NEWLINE_MOVES, SLSMG_NEWLINE_SCROLLS } from "./constants.ts";
import {
  BACKSPACE,
  type ColorEscape,
  colorEscapeAt,
  endsLine,
  fit,
  NEWLINE,
  notation,
  SLsmg_Backspace_Moves,
  SLsmg_Newline_Behavior,
  SLsmg_Tab_Width,
  type SLsmg_Text,
  textOf,
} from "./layout.ts";
import { forVisible, grid, origin, pen, SLsmg_gotorc, visibleRow } from "./screen.ts";
import { int, size } from "./terminal.ts";

/** `<` and `>`, which mark a wide character that the left or right edge cuts in half. */
const CUT_LEFT = 0x3c;
const CUT_RIGHT = 0x3e;
/** No character below this one combines with the one before it. */
const FIRST_MARK = 0x300;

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
  let shown = "";
  for (let index = 0; index < text.length; index++) {
    const escape = colorEscapeAt(text, index);
    shown += escape ? text.slice(index, escape.end) : lineCharacter(text[index]);
    if (escape) index = escape.end - 1;
  }
  return shown;
}

function lineCharacter(letter: string): string {
  const code = letter.charCodeAt(0);
  return String.fromCharCode(lineDrawingCodePoint(code) || code);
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

/** Whether the last run lost a character to the right edge, whose marks must go with it. */
let wasClipped = false;

/** Returns whether a character that is no control starts at an index. */
function isPrintableAt(text: string, index: number): boolean {
  return index < text.length && !isControl(text.charCodeAt(index));
}

/** Adds the marks at `index` to the cell before a column, for programs that write by code point. */
function addMarks(text: string, index: number, row: number, col: number): void {
  const { store, glyphs, styles, cols } = grid!;
  const end = cellEnd(text, index);
  if (col <= 0 || col > cols || (col === cols && wasClipped)) return;
  if (advance(text, index, end, 0, 1) > 0) return;

  const baseCol = glyphs[grid!.indexOf(row, col - 1)] === TAIL ? col - 2 : col - 1;
  const at = grid!.indexOf(row, baseCol);
  const joined = store.textOf(glyphs[at]) + text.slice(index, end);
  if (cellEnd(joined, 0) < joined.length) return;
  const glyph = store.glyphOf(joined, 0, joined.length);
  if (glyphWidth(glyph) === glyphWidth(glyphs[at])) grid!.put(row, baseCol, glyph, styles[at]);
}

/** Writes from `index` up to a control character or the right edge. Returns where it stopped. */
function writeRun(text: string, index: number, style: number): number {
  const row = visibleRow();
  const { cols, store } = grid!;
  let col = pen.col - origin.col;
  if (text.charCodeAt(index) >= FIRST_MARK) addMarks(text, index, row, col);

  while (col < 0 && isPrintableAt(text, index)) {
    const end = cellEnd(text, index);
    col += advance(text, index, end, 0, 1);
    index = end;
    if (col > 0) grid!.put(row, 0, CUT_LEFT, style);
  }

  if (col >= 0 && col < cols) {
    const stop = drawRun(grid!, row, col, cols, text, index, style);
    index = stop.index;
    col = stop.col;
  }

  // The run stops before a syllable that does not fit, some of whose letters may.
  while (isPrintableAt(text, index)) {
    const end = cellEnd(text, index);
    const width = advance(text, index, end, 0, 1);
    if (col + width > cols) {
      // Like S-Lang, count the first character that does not fit only if it is wide.
      if (width === 2 && col < cols) grid!.put(row, col, CUT_RIGHT, style);
      if (width === 2) col += 2;
      break;
    }
    if (width > 0) grid!.put(row, col, store.glyphOf(text, index, end), style);
    col += width;
    index = end;
  }

  wasClipped = isPrintableAt(text, index) || (wasClipped && col === pen.col - origin.col);
  pen.col = col + origin.col;
  return index;
}

/** Writes a text, with its control characters acted on or spelt out. */
function write(given: string): void {
  if (visibleRow() < 0) return;
  const text = inCharacterSet(given, pen.color);
  let style = styleOf(pen.color);
  for (let index = 0; index < text.length; index++) {
    index = writeRun(text, index, style);
    if (index === text.length) return;

    const code = text.charCodeAt(index);
    const escape = colorEscapeAt(text, index);
    if (escape) {
      style = styleAfter(escape);
      index = escape.end - 1;
      continue;
    }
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
    const lineEnd = endsLine(NEWLINE) ? text.indexOf("\n", index) : -1;
    if (lineEnd < 0 || !newline()) return;
    for (; index < lineEnd; index++) {
      const skipped = colorEscapeAt(text, index);
      if (skipped) style = styleAfter(skipped);
    }
  }
}

function styleAfter({ color = pen.color }: ColorEscape): number {
  return styleOf(color | pen.color & SLSMG_ACS_MASK);
}

/** Writes spaces, in time that does not grow with their number. */
function pad(count: number): void {
  if (visibleRow() < 0) return;
  const cols = Math.max(0, Math.min(count, origin.col + grid!.cols - pen.col));
  const style = styleOf(pen.color);
  forVisible(pen.row, pen.col, 1, cols, (grid, ...span) => grid.fill(...span, SPACE, style));
  pen.col += cols;
}

/** Writes a text. The cursor moves to its end, or to the right edge. */
export function SLsmg_write_string(s: string): void {
  write(textOf(s));
}

/** Writes a character, given as itself or as its code point. */
export function SLsmg_write_char(ch: Int | string): void {
  write(textOf(characterOf(asIntIfNumeric(ch))));
}

/** Writes a text up to index `end`, such as `SLsmg_strbytes` returns, or else all of it. */
export function SLsmg_write_chars(s: SLsmg_Text, end: Int = Infinity): void {
  write(textOf(s?.slice(0, size(end))));
}

/** Writes the first `n` code points of a string, or the first `n` of some bytes. */
export function SLsmg_write_nchars(s: SLsmg_Text, n: Int): void {
  if (typeof s !== "string") return SLsmg_write_chars(s, n);
  let end = 0;
  for (let left = size(n); left > 0 && end < s.length; left--) {
    end += s.codePointAt(end)! > 0xffff ? 2 : 1;
  }
  SLsmg_write_chars(s, end);
}

/** Writes exactly `n` columns: as much of the text's first line as fits, and then spaces. */
export function SLsmg_write_nstring(s: string | null, n: Int): void {
  if (visibleRow() < 0) return;
  const { shown, width } = fit(textOf(s), 0, size(n));
  write(shown);
  pad(size(n) - width);
}

/**
 * Writes a text in the `nr` rows and `nc` columns at (`r`, `c`), going to the next row at the
 * right side and at each newline. With `fill`, the rows that it uses are padded with spaces.
 */
export function SLsmg_write_wrapped_string(
  s: string,
  r: Int,
  c: Int,
  nr: Int,
  nc: Int,
  fill: Int,
): void {
  const text = textOf(s);
  const rows = size(nr);
  const cols = size(nc);
  // A colour that an escape selects holds on the rows that follow.
  let colorEscape = "";
  for (let line = 0, index = 0; grid && cols > 0 && line < rows; line++) {
    SLsmg_gotorc(int(r) + line, c);
    const { shown, width, end, lastEscape } = fit(text, index, cols);
    const overflows = end < text.length && text[end] !== "\n";
    write(colorEscape + shown);
    colorEscape = lastEscape ?? colorEscape;
    if (asFlag(fill) || overflows) pad(cols - width);

    // A tab that the padding has cut short is used up, and so is a character wider than any row.
    const tabbed = text[end] === "\t" && SLsmg_Tab_Width > 0 && width < cols;
    index = end;
    if (overflows && (width === 0 || tabbed)) {
      index = isControl(text.charCodeAt(end)) ? end + 1 : cellEnd(text, end);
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
  write(textOf(sprintf(format, values)));
}
