/** Turns strings into cells. */

import { clusterEnd, isControl } from "../text/clusters.ts";
import { CLASS_MASK, HANGUL_LV, propertiesOf } from "../text/properties.ts";
import { advance } from "../text/width.ts";
import { SPACE, TAIL, WIDE } from "./cell.ts";
import { simpleGlyph } from "./cell_store.ts";
import type { Grid } from "./grid.ts";

/** Where a run stopped: in the text, and in the row. */
export interface RunEnd {
  index: number;
  col: number;
}

const runEnd: RunEnd = { index: 0, col: 0 };
/** The cell after the last that a run has written to, which may be one past where it ends. */
let reached = 0;

/**
 * Draws `text` from index `start` until it ends, a control character comes, or the next cluster
 * would pass column `limit`. Clusters of no width are dropped. The result is reused by the next call.
 */
export function drawRun(
  grid: Grid,
  row: number,
  col: number,
  limit: number,
  text: string,
  start: number,
  style: number,
): RunEnd {
  const { glyphs } = grid;
  const first = grid.indexOf(row, col);
  const stop = first + limit - col;
  const startsOnTail = glyphs[first] === TAIL;
  let at = first + drawAscii(grid, first, stop - first, text, start, style);
  runEnd.index = start + at - first;
  reached = at;
  if (runEnd.index < text.length && text.charCodeAt(runEnd.index) >= 0xa0) {
    at = drawUnicode(grid, first, at, stop, text, style);
  }
  runEnd.col = col + at - first;
  if (reached > first) {
    const endsOnTail = glyphs[reached] === TAIL;
    if (startsOnTail) glyphs[first - 1] = SPACE;
    if (endsOnTail) glyphs[reached] = SPACE;
    grid.damage.add(
      row,
      startsOnTail ? col - 1 : col,
      col + reached - first + (endsOnTail ? 1 : 0),
    );
  }
  return runEnd;
}

/** Draws up to `most` characters of printable ASCII. Gives how many there were. */
function drawAscii(
  grid: Grid,
  at: number,
  most: number,
  text: string,
  start: number,
  style: number,
): number {
  const { glyphs, styles } = grid;
  let index = start;
  for (const end = Math.min(start + most | 0, text.length); index < end; index++) {
    const code = text.charCodeAt(index);
    if (code - 0x20 >>> 0 >= 0x5f) break;
    glyphs[at] = code;
    styles[at] = style;
    at = at + 1 | 0;
  }
  return index - start;
}

/** Goes on from cell `at` and `runEnd.index` with any text but controls. Gives the next cell. */
function drawUnicode(
  grid: Grid,
  first: number,
  at: number,
  stop: number,
  text: string,
  style: number,
): number {
  const { glyphs, styles, store } = grid;
  const known = classified[store.ambiguousWidth - 1];
  // Imported constants are loaded afresh on every use, which shows in a loop this tight.
  const wide = WIDE;
  const tail = TAIL;
  const length = text.length;
  let index = runEnd.index;
  let settled = first;
  while (index < length) {
    const code = text.charCodeAt(index);
    if (code < 0x7f) {
      const count = drawAscii(grid, at, stop - at, text, index, style);
      if (count === 0) break;
      at += count;
      index += count;
      continue;
    }
    const flags = known[code] ||= classify(code, store.ambiguousWidth);
    let glyph = code | (flags - 1) << 20;
    let end = index + 1;
    if (flags < 0) {
      if (isControl(code)) break;
      if (at > settled) {
        // The character before was taken to stand alone, and may not: it is drawn again.
        reached = Math.max(reached, at);
        at -= glyphs[at - 1] === tail ? 2 : 1;
        index--;
      }
      glyph = store.glyphOf(text, index, end = clusterEnd(text, index));
      settled = at + (glyph < 0 ? 0 : glyph & wide ? 2 : 1);
    }
    if (glyph >= 0) {
      if (at + (glyph & wide ? 2 : 1) > stop) break;
      glyphs[at] = glyph;
      styles[at++] = style;
      if (glyph & wide) {
        glyphs[at] = tail;
        styles[at++] = style;
      }
    }
    index = end;
  }
  // Drawn again as a keycap, a digit may no longer fit.
  if (at < reached) glyphs[at] = SPACE;
  else reached = at;
  runEnd.index = index;
  return at;
}

/** For each ambiguous width, what `classify` has said of each code unit; 0 where it was not asked. */
const classified = [new Int8Array(0x10000), new Int8Array(0x10000)];

/**
 * For a code unit that never joins another of its kind, one more than its glyph's flags shifted down
 * by 20; for any other, -1.
 */
function classify(code: number, ambiguousWidth: number): number {
  const properties = propertiesOf(code);
  const glyph = simpleGlyph(0, properties, ambiguousWidth);
  const standsAlone = (properties & CLASS_MASK) <= HANGUL_LV && (code & 0xf800) !== 0xd800;
  return standsAlone && glyph >= 0 ? (glyph >> 20) + 1 : -1;
}

/**
 * Draws one line of text at any column, clipped to the columns from `left` up to `right`. Tabs are
 * expanded and other controls get visible stand-ins. Gives the column after the text, clipped or not.
 */
export function drawText(
  grid: Grid,
  row: number,
  col: number,
  text: string,
  style: number,
  left: number,
  right: number,
): number {
  const { store } = grid;
  const origin = col;
  for (let index = 0; index < text.length;) {
    if (col >= left && col < right) {
      ({ index, col } = drawRun(grid, row, col, right, text, index, style));
      if (index === text.length) break;
    }
    // One cluster that a run cannot take: a control, or one at or beyond an edge.
    const end = clusterEnd(text, index);
    const width = advance(text, index, end, col - origin, store.ambiguousWidth);
    const first = Math.max(col, left);
    const last = Math.min(col + width, right);
    if (first < last) {
      const whole = last - first === width && text[index] !== "\t";
      grid.fill(row, first, last, whole ? store.glyphOf(text, index, end) : SPACE, style);
    }
    col += width;
    index = end;
  }
  return col;
}
