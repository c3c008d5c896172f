/** Many cells at once, from typed arrays. */

import { RGB, SPACE, TAIL, WIDE } from "../grid/cell.ts";
import { type CellStore, NO_GLYPH } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { PLAIN, type StyleParts } from "../grid/style_table.ts";
import type { Surface } from "../screen/mod.ts";
import { placeOf } from "../screen/surface.ts";

/** A colour for each cell: palette indexes in a `Uint8Array`, or `0xrrggbb` in a `Uint32Array`. */
export type CellColors = Uint8Array | Uint32Array;

/** A rectangle of cells. Each array has an entry for each cell, in reading order. */
export interface Cells {
  /** The height. */
  rows: number;
  /** The width. */
  cols: number;
  /** Code points, or one character for every cell. The default is a space. */
  chars?: Uint32Array | Uint16Array | Uint8Array | string;
  /** The colours of the text. By default they are the surface's. */
  fg?: CellColors;
  /** The colours behind the text. By default they are the surface's. */
  bg?: CellColors;
}

const MAX_CODE_POINT = 0x10ffff;
const REPLACEMENT_CHARACTER = 0xfffd;
const RECENT_SLOTS = 1024;
const NO_COLOR = -2;
/** Triples of a foreground, a background and their style, by a hash. They last for one call. */
const recentStyles = new Int32Array(3 * RECENT_SLOTS);

/**
 * Draws a rectangle of cells from a surface's top left: the quick way to change every cell in each
 * frame. A wide character takes the next cell too, and a control shows as a symbol.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { drawCells } from "@glasstty/curses/image";
 * import { Screen } from "@glasstty/curses/screen";
 *
 * using screen = Screen.headless({ rows: 1, cols: 3 });
 * drawCells(screen.root, { rows: 1, cols: 3, chars: "▀", fg: Uint8Array.of(196, 208, 226) });
 * screen.refresh();
 * assertEquals(screen.styleAt(0, 1), { fg: 208 });
 * ```
 *
 * @throws {RangeError} If an array has not one entry for each cell.
 */
export function drawCells(surface: Surface, cells: Cells): void {
  checkCells(cells);
  const { grid, clip, base, row: top, col: left } = placeOf(surface);
  const { chars = " " } = cells;
  const bottom = Math.min(clip.row + clip.rows, top + cells.rows);
  const right = Math.min(clip.col + clip.cols, left + cells.cols);
  if (clip.col >= right) return;
  const { store } = grid;
  store.reclaim();
  recentStyles.fill(NO_COLOR);
  const everyGlyph = typeof chars === "string" ? glyphFor(store, chars.codePointAt(0)!) : SPACE;

  for (let row = clip.row; row < bottom; row++) {
    const start = grid.indexOf(row, clip.col);
    const end = start + right - clip.col;
    const offset = (row - top) * cells.cols + clip.col - left - start;
    // This also mends wide characters that the ends cut, and marks the row as changed.
    grid.fill(row, clip.col, right, everyGlyph, PLAIN);
    if (typeof chars !== "string") setGlyphs(grid, start, end, chars, offset);
    setStyles(grid, start, end, cells, offset, base);
  }
}

/** Sets the glyphs of the blank cells from `start` up to `end`, from `chars[at + offset]`. */
function setGlyphs(
  { store, glyphs }: Grid,
  start: number,
  end: number,
  chars: ArrayLike<number>,
  offset: number,
): void {
  for (let at = start; at < end;) {
    const codePoint = chars[at + offset];
    const glyph = glyphFor(store, codePoint);
    if (!(glyph & WIDE)) {
      do glyphs[at++] = glyph; while (at < end && chars[at + offset] === codePoint);
    } else if (at + 1 < end) {
      glyphs[at++] = glyph;
      glyphs[at++] = TAIL;
    } else at++;
  }
}

/** The same for their styles. */
function setStyles(
  { store, glyphs, styles }: Grid,
  start: number,
  end: number,
  { fg, bg }: Cells,
  offset: number,
  base: StyleParts,
): void {
  const recent = recentStyles;
  const slotMask = RECENT_SLOTS - 1;
  const tail = TAIL;
  const { attributes, underlineColor } = base;
  const fgKind = fg instanceof Uint32Array ? RGB : 0;
  const bgKind = bg instanceof Uint32Array ? RGB : 0;
  for (let at = start; at < end; at++) {
    const front = fg === undefined ? base.fg : fgKind | fg[at + offset] & 0xffffff;
    const back = bg === undefined ? base.bg : bgKind | bg[at + offset] & 0xffffff;
    const slot = (31 * front + back & slotMask) * 3;
    if (recent[slot] !== front || recent[slot + 1] !== back) {
      recent[slot] = front;
      recent[slot + 1] = back;
      recent[slot + 2] = store.styles.intern(attributes, front, back, underlineColor, 0);
    }
    styles[at] = glyphs[at] === tail ? styles[at - 1] : recent[slot + 2];
  }
}

/** An entry of zero, as in a new array, is a space; so is a character that takes no column. */
function glyphFor(store: CellStore, codePoint: number): number {
  if (codePoint === 0) return SPACE;
  const glyph = store.glyphOfCodePoint(
    codePoint > MAX_CODE_POINT ? REPLACEMENT_CHARACTER : codePoint,
  );
  return glyph === NO_GLYPH ? SPACE : glyph;
}

function checkCells({ rows, cols, chars, fg, bg }: Cells): void {
  if (![rows, cols].every((length) => Number.isInteger(length) && length >= 0)) {
    throw new RangeError(
      `Cannot draw ${rows} rows and ${cols} columns of cells: give whole numbers from zero up`,
    );
  }
  if (typeof chars === "string" && Array.from(chars).length !== 1) {
    throw new TypeError(
      `Cannot fill cells with ${JSON.stringify(chars)}: give one code point, or an array of them`,
    );
  }
  const count = rows * cols;
  checkArray("fg", fg, count, [Uint8Array, Uint32Array]);
  checkArray("bg", bg, count, [Uint8Array, Uint32Array]);
  if (typeof chars !== "string") {
    checkArray("chars", chars, count, [Uint8Array, Uint16Array, Uint32Array]);
  }
}

function checkArray(
  name: string,
  array: ArrayLike<number> | undefined,
  count: number,
  types: (new (length: number) => ArrayLike<number>)[],
): void {
  if (array === undefined) return;
  if (!types.some((type) => array instanceof type)) {
    const names = types.map((type) => type.name).join(" or ");
    throw new TypeError(`Cannot draw cells: ${name} must be a ${names}`);
  }
  if (array.length !== count) {
    throw new RangeError(`Cannot draw ${count} cells: ${name} has ${array.length} entries`);
  }
}
