/** Characters with their attributes: `chtype`, `cchar_t`, and the way into and out of a grid. */

import { ALTERNATE, SPACE, TAIL, WIDE } from "../grid/cell.ts";
import { NO_GLYPH } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { asInt, type Int, type WithInts } from "../runtime/int.ts";
import { A_CHARTEXT, A_COLOR } from "../termlib/constants.ts";
import { chosenPair, type PairOption } from "../termlib/pair_option.ts";
import { cellEnd, clusterEnd, isControl } from "../text/clusters.ts";
import { alternateCodePoint, alternateLetter } from "./alternate_set.ts";

/** A byte joined with `A_*` attributes and a `COLOR_PAIR`; or a string of one character. */
export type chtype = number | string;

/** A character of any script, with its combining marks, attributes and colour pair. */
export interface cchar_t {
  /** The character. */
  readonly chars: string;
  /** Its `WA_*` attributes. */
  readonly attr: number;
  /** Its colour pair. */
  readonly pair: number;
}

/** A `cchar_t` with its attributes shifted down, as cells hold them. */
export interface Cell {
  readonly text: string;
  readonly video: number;
  readonly pair: number;
}

/** What holds attributes for new text: a window, or the soft labels. */
export interface Brush {
  video: number;
  pair: number;
}

/** A space with no attribute. */
export const BLANK: Cell = { text: " ", video: 0, pair: 0 };

/** Returns the attribute bits that select a pair from 0 to 255. */
export function COLOR_PAIR(pair: Int): number {
  return Number(pair) << 8 & A_COLOR;
}

/** Returns the pair that attributes select. */
export function PAIR_NUMBER(attrs: Int): number {
  return (Number(attrs) & A_COLOR) >> 8;
}

/** Returns attributes and a pair as one unsigned number. */
export function packAttributes(video: number, pair: number): number {
  return (video << 16 | COLOR_PAIR(pair)) >>> 0;
}

/** Unpacks either kind of character. No character at all has the text NUL. */
export function cellOf(ch: WithInts<chtype | cchar_t> | null): Cell {
  if (typeof ch === "number") {
    return { text: String.fromCharCode(ch & A_CHARTEXT), video: ch >>> 16, pair: PAIR_NUMBER(ch) };
  }
  if (typeof ch === "boolean") return cellOf(Number(ch));
  if (typeof ch === "string" || !ch) return { text: firstCluster(ch), video: 0, pair: 0 };
  const pair = Math.max(Number(ch.pair) | 0, 0) || PAIR_NUMBER(ch.attr);
  return { text: firstCluster(ch.chars), video: Number(ch.attr) >>> 16, pair };
}

function firstCluster(text: string | null): string {
  return text ? text.slice(0, clusterEnd(text, 0)) : "\0";
}

/** Returns a cell as a `chtype`, which has room for the low byte of its character. */
export function toChtype({ text, video, pair }: Cell): number {
  return packAttributes(video, pair) + (text.codePointAt(0)! & A_CHARTEXT);
}

/** Returns a cell as a `cchar_t`. */
export function toWide({ text, video, pair }: Cell): cchar_t {
  return { chars: text, attr: packAttributes(video, 0), pair };
}

/** Returns whether two cells have the same character, attributes and pair. */
export function isSameCell(a: Cell, b: Cell): boolean {
  return a.text === b.text && a.video === b.video && a.pair === b.pair;
}

/** Returns the first `n` code points, or all for a negative `n`. */
export function firstCharacters(text: string, n: number): string {
  if (n < 0 || n >= text.length) return text;
  let end = 0;
  for (let left = n | 0; left > 0; left--) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

/** Joins a character with the window's attributes and background. */
export function rendered(win: Brush & { background: Cell }, { text, video, pair }: Cell): Cell {
  const { background } = win;
  return {
    text: text === " " && video === 0 && pair === 0 ? background.text : text,
    video: video | win.video | background.video,
    pair: pair || win.pair || background.pair,
  };
}

/** Splits text, or a syllable that is too wide for one cell, into cells of the same look. */
export function splitCell(cell: Cell): Cell[] {
  const { text } = cell;
  const cells: Cell[] = [];
  for (let index = 0; index < text.length;) {
    const end = characterEnd(text, index);
    cells.push({ ...cell, text: text.slice(index, end) });
    index = end;
  }
  return cells;
}

/** Returns where the text of the cell that starts at `index` ends. CR LF is two. */
export function characterEnd(text: string, index: number): number {
  return isControl(text.charCodeAt(index)) ? index + 1 : cellEnd(text, index);
}

/** Returns the glyph that shows a cell, or `NO_GLYPH`. */
export function glyphFor({ store }: Grid, { text, video }: Cell): number {
  const line = video & ALTERNATE && alternateCodePoint(store, text[0]);
  if (line) return store.glyphOfCodePoint(line);
  if (text.length === 1) return store.glyphOfCodePoint(text.charCodeAt(0));
  return store.glyphOf(text, 0, cellEnd(text, 0));
}

/** Returns the style that shows a cell. */
export function styleFor({ store }: Grid, { video, pair }: Cell): number {
  return store.styles.inSlot(pair, video);
}

/** Returns the columns that a cell takes. */
export function widthOf(grid: Grid, cell: Cell): number {
  const glyph = glyphFor(grid, cell);
  if (glyph === NO_GLYPH) return 0;
  return glyph & WIDE ? 2 : 1;
}

/** Repeats a cell, as it is, from column `first` up to `last`. */
export function fillCells(grid: Grid, row: number, first: number, last: number, cell: Cell): void {
  const glyph = glyphFor(grid, cell);
  grid.fill(
    row,
    first,
    Math.min(last, grid.cols),
    glyph === NO_GLYPH ? SPACE : glyph,
    styleFor(grid, cell),
  );
}

/** Sets one cell as it is, or two for a wide character. */
export function putCell(grid: Grid, row: number, col: number, cell: Cell): void {
  fillCells(grid, row, col, col + (widthOf(grid, cell) || 1), cell);
}

/** Returns whether a column is the second of a wide character. */
export function isTail(grid: Grid, row: number, col: number): boolean {
  return grid.glyphs[grid.indexOf(row, col)] === TAIL;
}

/**
 * Returns the cell that covers a column. Line drawing comes back as the letter that it was given
 * as.
 */
export function readCell(grid: Grid, row: number, col: number): Cell {
  const { store } = grid;
  const index = grid.indexOf(row, col) - Number(isTail(grid, row, col));
  const style = grid.styles[index];
  const video = store.styles.attributesOf(style);
  const text = store.textOf(grid.glyphs[index]);
  return {
    text: video & ALTERNATE ? alternateLetter(store, text) : text,
    video,
    pair: Math.max(store.styles.slotOf(style), 0),
  };
}

/** Replaces each character from column `first` up to `last` by what `change` makes of it. */
export function changeCells(
  grid: Grid,
  row: number,
  first: number,
  last: number,
  change: (cell: Cell) => Cell,
): void {
  for (let col = first; col < last; col++) {
    if (col > first && isTail(grid, row, col)) continue;
    const cell = change(readCell(grid, row, col));
    if (isTail(grid, row, col) || isTail(grid, row, col + 1)) {
      grid.restyle(row, col, col + 1, styleFor(grid, cell));
    } else putCell(grid, row, col, cell);
  }
}

/** Makes a `cchar_t` of the first character of `wch`. Returns `null` for a negative pair. */
export function setcchar(
  wch: string,
  attrs: Int,
  pair: Int,
  opts?: WithInts<PairOption>,
): cchar_t | null {
  pair = chosenPair(pair, opts);
  if (typeof wch !== "string" || pair < 0) return null;
  return { chars: wch && firstCluster(wch), attr: packAttributes(Number(attrs) >>> 16, 0), pair };
}

/** Takes a `cchar_t` apart. */
export function getcchar(
  wcval: WithInts<cchar_t> | null,
): [wch: string, attrs: number, pair: number] | null {
  return wcval ? [wcval.chars, asInt(wcval.attr), asInt(wcval.pair)] : null;
}
