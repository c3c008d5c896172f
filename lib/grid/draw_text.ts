/** Turns strings into cells. */

import { cellEnd, clusterEnd, clusterWidth, isControl, MAX_CELL_LENGTH } from "../text/clusters.ts";
import { CLASS_MASK, HANGUL_LV, propertiesOf } from "../text/properties.ts";
import { advance } from "../text/width.ts";
import { CODE_BITS, SPACE, TAIL, WIDE } from "./cell.ts";
import { NO_GLYPH, simpleGlyph } from "./cell_store.ts";
import type { Grid } from "./grid.ts";

/** Where a run stopped: in the text, and in the row. */
export interface RunEnd {
  index: number;
  col: number;
}

const runEnd: RunEnd = { index: 0, col: 0 };
/** One past the last cell that the run wrote. A redrawn character can leave the run shorter. */
let writtenEnd = 0;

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
  const startsOnTail = glyphs[first] === TAIL;
  const count = drawAscii(grid, first, limit - col, text, start, style);
  runEnd.index = start + count;
  runEnd.col = col + count;
  if (startsOnTail || start + count < text.length || glyphs[first + count] === TAIL) {
    finishRun(grid, row, col, limit, text, style, startsOnTail);
  } else if (count > 0) grid.damage.add(row, col, col + count);
  return runEnd;
}

/** Draws what follows a run's opening ASCII, and mends the wide glyphs that its ends have cut. */
function finishRun(
  grid: Grid,
  row: number,
  col: number,
  limit: number,
  text: string,
  style: number,
  startsOnTail: boolean,
): void {
  const { glyphs } = grid;
  const first = grid.indexOf(row, col);
  writtenEnd = first + runEnd.col - col;
  if (runEnd.index < text.length && text.charCodeAt(runEnd.index) >= 0xa0) {
    const at = drawUnicode(grid, first, writtenEnd, first + limit - col, text, style);
    runEnd.col = col + at - first;
  }
  if (writtenEnd === first) return;

  const endsOnTail = glyphs[writtenEnd] === TAIL;
  if (startsOnTail) glyphs[first - 1] = SPACE;
  if (endsOnTail) glyphs[writtenEnd] = SPACE;
  const last = col + writtenEnd - first;
  grid.damage.add(row, startsOnTail ? col - 1 : col, endsOnTail ? last + 1 : last);
}

/** Draws up to `most` characters of printable ASCII. Returns how many it drew. */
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

/** Continues a run from cell `at` and `runEnd.index`, up to a control. Returns the next cell. */
function drawUnicode(
  grid: Grid,
  first: number,
  at: number,
  stop: number,
  text: string,
  style: number,
): number {
  const { glyphs, styles, store } = grid;
  const kinds = codeUnitKinds[store.ambiguousWidth - 1];
  // Imported constants are loaded afresh on every use, which shows in a loop this tight.
  const wide = WIDE;
  const tail = TAIL;
  const flagsShift = CODE_BITS - 1;
  const length = text.length;
  let index = runEnd.index;
  // The cells before this one hold complete clusters.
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
    let flags = kinds[code];
    if (flags === 0) {
      flags = classify(code, store.ambiguousWidth);
      kinds[code] = flags;
    }
    if (flags > 0) {
      const glyph = code | (flags - 1) << flagsShift;
      if (at + (glyph & wide ? 2 : 1) > stop) break;
      glyphs[at] = glyph;
      styles[at++] = style;
      if (glyph & wide) {
        glyphs[at] = tail;
        styles[at++] = style;
      }
      index++;
      continue;
    }

    if (isControl(code)) break;
    if (at > settled) {
      // The previous character may be the base of this cluster, so back up and draw it again.
      writtenEnd = Math.max(writtenEnd, at);
      at -= glyphs[at - 1] === tail ? 2 : 1;
      index--;
    }
    const end = clusterEnd(text, index);
    const width = clusterWidth(text, index, end, store.ambiguousWidth);
    if (at + width > stop) break;
    drawCluster(grid, at, text, index, end, width, style);
    at += width;
    settled = at;
    index = end;
  }
  // The character that was drawn again may no longer fit, now that the rest of its cluster is known.
  if (at < writtenEnd) glyphs.fill(SPACE, at, writtenEnd);
  else writtenEnd = at;
  runEnd.index = index;
  return at;
}

/** Sets the `width` cells of one cluster, from cell `first` on. */
function drawCluster(
  { glyphs, styles, store }: Grid,
  first: number,
  text: string,
  start: number,
  end: number,
  width: number,
  style: number,
): void {
  let index = start;
  for (let at = first; at < first + width;) {
    const isOneCell = width <= 2 && end - start <= MAX_CELL_LENGTH;
    const next = isOneCell ? end : cellEnd(text, index, store.ambiguousWidth);
    const glyph = store.glyphOf(text, index, next);
    index = next;
    if (glyph === NO_GLYPH) continue;

    glyphs[at] = glyph;
    styles[at++] = style;
    if (glyph & WIDE) {
      glyphs[at] = TAIL;
      styles[at++] = style;
    }
  }
}

/** Caches `classify` by code unit, for each ambiguous width. 0 means "not yet classified". */
const codeUnitKinds = [new Int8Array(0x10000), new Int8Array(0x10000)];

/**
 * Returns -1 for a code unit that needs the cluster rules. For one that can be drawn by itself,
 * returns its glyph's flags, shifted down to fit a byte, plus one.
 */
function classify(code: number, ambiguousWidth: number): number {
  const properties = propertiesOf(code);
  const glyph = simpleGlyph(0, properties, ambiguousWidth);
  const standsAlone = (properties & CLASS_MASK) <= HANGUL_LV && (code & 0xf800) !== 0xd800;
  return standsAlone && glyph >= 0 ? (glyph >> CODE_BITS - 1) + 1 : -1;
}

/**
 * Draws one line of text at any column, clipped to the columns from `left` up to `right`. Tabs are
 * expanded and other controls get visible stand-ins. Tab stops count from column `origin`. Returns
 * the column after the unclipped text.
 */
export function drawText(
  grid: Grid,
  row: number,
  col: number,
  text: string,
  style: number,
  left: number,
  right: number,
  origin: number = col,
): number {
  const { store } = grid;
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
      const isDrawn = last - first === width && text[index] !== "\t";
      grid.fill(row, first, last, isDrawn ? store.glyphOf(text, index, end) : SPACE, style);
    }
    col += width;
    index = end;
  }
  return col;
}
