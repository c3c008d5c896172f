/** Turns strings into cells. */

import { clusterEnd, FIRST_COMBINING, isControl } from "../text/clusters.ts";
import { basicPlaneProperties, CLASS_MASK, HANGUL_LV } from "../text/properties.ts";
import { advance } from "../text/width.ts";
import { SPACE, TAIL, WIDE } from "./cell.ts";
import { NO_GLYPH, simpleGlyph } from "./cell_store.ts";
import type { Grid } from "./grid.ts";

/** Where a run stopped: in the text, and in the row. */
export interface RunEnd {
  index: number;
  col: number;
}

const runEnd: RunEnd = { index: 0, col: 0 };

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
  const { glyphs, styles } = grid, length = text.length;
  const first = grid.indexOf(row, col), stop = first + limit - col;
  const startsOnTail = glyphs[first] === TAIL;
  let at = first, index = start;
  let code = index < length ? text.charCodeAt(index) : 0;
  while (at < stop) {
    const next = index + 1 < length ? text.charCodeAt(index + 1) : 0;
    if (code >= 0x20 && code < 0x7f && next < FIRST_COMBINING) {
      glyphs[at] = code;
      styles[at++] = style;
      index++;
      code = next;
      continue;
    }
    if (isControl(code)) break;
    const table = basicPlaneProperties();
    let end = index + 1, glyph: number;
    if (standsAlone(code, table) && (next < FIRST_COMBINING || standsAlone(next, table))) {
      glyph = simpleGlyph(code, table[code], grid.store.ambiguousWidth);
    } else glyph = grid.store.glyphOf(text, index, end = clusterEnd(text, index));
    if (glyph !== NO_GLYPH) {
      if (glyph & WIDE && at + 1 === stop) break;
      glyphs[at] = glyph;
      styles[at++] = style;
      if (glyph & WIDE) {
        glyphs[at] = TAIL;
        styles[at++] = style;
      }
    }
    code = end === index + 1 ? next : end < length ? text.charCodeAt(end) : 0;
    index = end;
  }
  runEnd.index = index;
  runEnd.col = col + at - first;
  if (at > first) {
    const endsOnTail = glyphs[at] === TAIL;
    if (startsOnTail) glyphs[first - 1] = SPACE;
    if (endsOnTail) glyphs[at] = SPACE;
    grid.damage.add(row, startsOnTail ? col - 1 : col, endsOnTail ? runEnd.col + 1 : runEnd.col);
  }
  return runEnd;
}

/** Two such code units in a row always have a cluster break between them. */
function standsAlone(code: number, table: Uint8Array): boolean {
  return (table[code] & CLASS_MASK) <= HANGUL_LV && (code & 0xf800) !== 0xd800;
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
  const { store } = grid, origin = col;
  for (let index = 0; index < text.length;) {
    if (col >= left && col < right) {
      ({ index, col } = drawRun(grid, row, col, right, text, index, style));
      if (index === text.length) break;
    }
    // One cluster that a run cannot take: a control, or one at or beyond an edge.
    const end = clusterEnd(text, index);
    const width = advance(text, index, end, col - origin, store.ambiguousWidth);
    const first = Math.max(col, left), last = Math.min(col + width, right);
    if (first < last) {
      const whole = last - first === width && text[index] !== "\t";
      grid.fill(row, first, last, whole ? store.glyphOf(text, index, end) : SPACE, style);
    }
    col += width;
    index = end;
  }
  return col;
}
