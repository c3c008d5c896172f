/**
 * Compares and copies runs of cells. Most of a frame's cells pass through here, and V8 optimises a
 * function the sooner the shorter it is, so each is one plain loop. `| 0` spares a check for overflow.
 */

import type { CellArrays } from "./cell_store.ts";

/** Returns the first index from `start` at which `a[i]` differs from `b[i + offset]`, or `end`. */
export function firstDifference(
  { glyphs, styles }: CellArrays,
  { glyphs: otherGlyphs, styles: otherStyles }: CellArrays,
  start: number,
  end: number,
  offset: number,
): number {
  let at = start;
  let other = start + offset;
  while (at < end && glyphs[at] === otherGlyphs[other] && styles[at] === otherStyles[other]) {
    at = at + 1 | 0;
    other = other + 1 | 0;
  }
  return at;
}

/** Returns one past the last index before `end` at which `a[i]` differs from `b[i + offset]`. */
export function lastDifference(
  { glyphs, styles }: CellArrays,
  { glyphs: otherGlyphs, styles: otherStyles }: CellArrays,
  start: number,
  end: number,
  offset: number,
): number {
  let at = end - 1;
  let other = at + offset;
  while (at >= start && glyphs[at] === otherGlyphs[other] && styles[at] === otherStyles[other]) {
    at = at - 1 | 0;
    other = other - 1 | 0;
  }
  return at + 1;
}

/** Copies `from[i + offset]` to `to[i]`, for each index from `start` up to `end`. */
export function copyCells(
  { glyphs, styles }: CellArrays,
  { glyphs: fromGlyphs, styles: fromStyles }: CellArrays,
  start: number,
  end: number,
  offset: number,
): void {
  for (let at = start, other = start + offset; at < end; at++, other++) {
    glyphs[at] = fromGlyphs[other];
    styles[at] = fromStyles[other];
  }
}
