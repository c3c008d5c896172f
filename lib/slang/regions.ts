/** Drawing by the cell: erasing, filling, lines, boxes, and copying parts of the virtual screen. */

import { SPACE, TAIL, WIDE } from "../grid/cell.ts";
import { NO_GLYPH } from "../grid/cell_store.ts";
import { asInt, asIntIfNumeric, type Int, type WithInts } from "../runtime/int.ts";
import { cellEnd } from "../text/clusters.ts";
import { lineDrawingCodePoint } from "../text/line_drawing.ts";
import { colorOf, styleOf } from "./colors.ts";
import {
  SLSMG_ACS_MASK,
  SLSMG_COLOR_MASK,
  SLSMG_HLINE_CHAR,
  SLSMG_LLCORN_CHAR,
  SLSMG_LRCORN_CHAR,
  SLSMG_ULCORN_CHAR,
  SLSMG_URCORN_CHAR,
  SLSMG_VLINE_CHAR,
} from "./constants.ts";
import {
  forVisible,
  grid,
  noteSplitColors,
  origin,
  pen,
  SLsmg_forward,
  SLsmg_gotorc,
  visibleRow,
} from "./screen.ts";
import { int, size } from "./terminal.ts";
import { characterOf, inCharacterSet } from "./text.ts";

/** One column of the virtual screen. */
export interface SLsmg_Char_Type {
  /** A character with any marks on it. It is empty in the second column of a wide one. */
  char: string;
  /** The colour object. */
  color: number;
}

/** Cells, or their packed form: a Latin-1 character in the low byte and its colour in the high. */
export type SLsmg_Cells = SLsmg_Char_Type[] | Uint16Array;

/** No cell holds a C1 control, so packed cells use those 32 codes for line-drawing characters. */
const FIRST_PACKED_LINE = 0x80;
const QUESTION_MARK = 0x3f;
let packedLines: string[] | undefined;

function lineCharacters(): string[] {
  packedLines ??= Array.from({ length: 0x7f }, (_, letter) => lineDrawingCodePoint(letter))
    .filter((code) => code > 0).map((code) => String.fromCharCode(code));
  return packedLines;
}

function pack({ char, color }: SLsmg_Char_Type): number {
  const code = char.charCodeAt(0);
  if (code <= 0xff) return color << 8 | code;
  const line = lineCharacters().indexOf(char);
  return color << 8 | (line >= 0 ? FIRST_PACKED_LINE + line : QUESTION_MARK);
}

function unpack(packed: number): SLsmg_Char_Type {
  const code = packed & 0xff;
  const char = lineCharacters()[code - FIRST_PACKED_LINE] ?? String.fromCharCode(code);
  return { char, color: packed >> 8 };
}

/** Returns the glyph of a character in a colour. One of no width is a space. */
function glyphOf(ch: number | string, color: number): number {
  const text = inCharacterSet(characterOf(ch), color);
  const glyph = text === "" ? NO_GLYPH : grid!.store.glyphOf(text, 0, cellEnd(text, 0));
  return glyph === NO_GLYPH ? SPACE : glyph;
}

/** Returns the glyphs of a character. A syllable of more than two columns has several. */
function glyphsOf(char: string, color: number): number[] {
  const glyphs: number[] = [];
  let rest = characterOf(char);
  do {
    glyphs.push(glyphOf(rest, color));
    rest = rest && rest.slice(cellEnd(rest, 0));
  } while (rest !== "");
  return glyphs;
}

function fill(
  r: number,
  c: number,
  rows: number,
  cols: number,
  ch: number | string,
  color: number,
): void {
  if (!grid) return;
  const glyph = glyphOf(ch, color);
  const style = styleOf(color);
  forVisible(r, c, rows, cols, (grid, row, first, last) => {
    const isCut = glyph & WIDE && (first + origin.col - c) % 2 !== 0;
    if (isCut) grid.put(row, first, SPACE, style);
    grid.fill(row, isCut ? first + 1 : first, last, glyph, style);
  });
}

/** Fills `nr` rows and `nc` columns with a character, and leaves the cursor at their top left. */
export function SLsmg_fill_region(
  r: Int,
  c: Int,
  nr: Int,
  nc: Int,
  ch: Int | string,
): void {
  if (!grid) return;
  SLsmg_gotorc(r, c);
  fill(pen.row, pen.col, size(nr), size(nc), asIntIfNumeric(ch), pen.color);
}

/** Erases from the cursor to the right edge, in the current colour. */
export function SLsmg_erase_eol(): void {
  fill(pen.row, pen.col, 1, Infinity, SPACE, pen.color);
}

/** Erases from the cursor to the right edge, and every row below, in the current colour. */
export function SLsmg_erase_eos(): void {
  SLsmg_erase_eol();
  fill(pen.row + 1, origin.col, Infinity, Infinity, SPACE, pen.color);
}

/** Draws a line of `len` columns from the cursor, which ends just past it. */
export function SLsmg_draw_hline(len: Int): void {
  if (!grid) return;
  fill(pen.row, pen.col, 1, size(len), SLSMG_HLINE_CHAR, pen.color | SLSMG_ACS_MASK);
  SLsmg_forward(size(len));
}

/** Draws a line of `len` rows from the cursor, which ends just below it. */
export function SLsmg_draw_vline(len: Int): void {
  if (!grid) return;
  fill(pen.row, pen.col, size(len), 1, SLSMG_VLINE_CHAR, pen.color | SLSMG_ACS_MASK);
  SLsmg_gotorc(pen.row + size(len), pen.col);
}

/** Draws one of `SLSMG_*_CHAR`, or any other character, and leaves the cursor a column after it. */
export function SLsmg_draw_object(r: Int, c: Int, object: Int | string): void {
  object = asIntIfNumeric(object);
  if (!grid) return;
  const color = pen.color | SLSMG_ACS_MASK;
  SLsmg_gotorc(r, c);
  fill(pen.row, pen.col, 1, glyphOf(object, color) & WIDE ? 2 : 1, object, color);
  SLsmg_forward(1);
}

/** Draws the outline of `dr` rows and `dc` columns, and leaves the cursor at its top left. */
export function SLsmg_draw_box(r: Int, c: Int, dr: Int, dc: Int): void {
  const rows = size(dr);
  const cols = size(dc);
  const color = pen.color | SLSMG_ACS_MASK;
  if (!grid || rows === 0 || cols === 0) return;
  SLsmg_gotorc(r, c);
  const { row: top, col: left } = pen;
  const bottom = top + rows - 1;
  const right = left + cols - 1;
  for (const row of [top, bottom]) fill(row, left, 1, cols, SLSMG_HLINE_CHAR, color);
  for (const col of [left, right]) fill(top, col, rows, 1, SLSMG_VLINE_CHAR, color);
  fill(top, left, 1, 1, SLSMG_ULCORN_CHAR, color);
  fill(top, right, 1, 1, SLSMG_URCORN_CHAR, color);
  fill(bottom, left, 1, 1, SLSMG_LLCORN_CHAR, color);
  fill(bottom, right, 1, 1, SLSMG_LRCORN_CHAR, color);
}

/**
 * Changes the colour object of the text in `dr` rows and `dc` columns. A wide character shows in
 * the colour of its first column; that of the second shows once the first is overwritten.
 */
export function SLsmg_set_color_in_region(
  color: Int,
  r: Int,
  c: Int,
  dr: Int,
  dc: Int,
): void {
  forVisible(int(r), int(c), size(dr), size(dc), (grid, row, first, last) => {
    for (let col = first; col < last; col++) {
      const at = grid.indexOf(row, col);
      const lines = colorOf(grid, at) & SLSMG_ACS_MASK;
      grid.styles[at] = styleOf(asInt(color) & SLSMG_COLOR_MASK | lines);
    }
    const cutsLeft = grid.glyphs[grid.indexOf(row, first)] === TAIL;
    const cutsRight = grid.glyphs[grid.indexOf(row, last)] === TAIL;
    if (cutsLeft || cutsRight) noteSplitColors();
    grid.damage.add(row, cutsLeft ? first - 1 : first, cutsRight ? last + 1 : last);
  });
}

/** Returns the columns from the cursor to the right edge; 0 where it is off the screen. */
function roomAtCursor(): number {
  const col = pen.col - origin.col;
  return visibleRow() < 0 || col < 0 ? 0 : Math.max(grid!.cols - col, 0);
}

function cellAfterCursor(offset: number): SLsmg_Char_Type {
  const { store, glyphs, styles } = grid!;
  const at = grid!.indexOf(visibleRow(), pen.col - origin.col + offset);
  return { char: store.textOf(glyphs[at]), color: store.styles.slotOf(styles[at]) };
}

/** Returns the cell at the cursor, or `null` where that is off the screen. */
export function SLsmg_char_at(): SLsmg_Char_Type | null {
  return roomAtCursor() > 0 ? cellAfterCursor(0) : null;
}

/**
 * Reads up to `len` cells from the cursor into `buf`, as far as the right edge. Returns how many.
 */
export function SLsmg_read_raw(buf: SLsmg_Cells, len: Int): number {
  const count = Math.min(size(len), roomAtCursor(), Array.isArray(buf) ? Infinity : buf.length);
  for (let index = 0; index < count; index++) {
    if (Array.isArray(buf)) buf[index] = cellAfterCursor(index);
    else buf[index] = pack(cellAfterCursor(index));
  }
  return count;
}

/**
 * Writes up to `len` cells at the cursor, which stays, as far as the right edge. Returns how many.
 */
export function SLsmg_write_raw(buf: SLsmg_Cells | WithInts<SLsmg_Char_Type>[], len: Int): number {
  const count = Math.min(size(len), buf.length);
  const row = visibleRow();
  const first = pen.col - origin.col;
  const last = first + roomAtCursor();
  let index = 0;
  for (let col = first; index < count && col < last;) {
    const cell = Array.isArray(buf) ? buf[index] : unpack(buf[index]);
    const { char } = cell;
    const color = asInt(cell.color);
    index++;
    const glyphs = glyphsOf(char, color);
    // Cells that start in the middle of a wide character leave it whole where it is still there.
    const isOnTail = char === "" && col === first && grid!.glyphs[grid!.indexOf(row, col)] === TAIL;
    for (const glyph of glyphs) {
      if (col < last && !isOnTail) grid!.put(row, col, glyph, styleOf(color));
      col += glyph & WIDE ? 2 : 1;
    }

    const next = buf[index];
    const isTail = glyphs.at(-1)! & WIDE && typeof next === "object" && next.char === "";
    if (isTail && index < count && col <= last) index++;
  }
  return index;
}

/** Writes up to `len` characters at the cursor, which stays, each in its own colour. */
export function SLsmg_write_color_chars(
  s: SLsmg_Cells | WithInts<SLsmg_Char_Type>[],
  len: Int,
): void {
  SLsmg_write_raw(s, len);
}
