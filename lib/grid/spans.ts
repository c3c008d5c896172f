/**
 * Compares and copies runs of cells. Two neighbours in one array are read as one float, which halves
 * the loads. That is exact, as no cell is negative or large enough to make a NaN.
 */

import type { CellArrays } from "./cell_store.ts";

/** Cells, with views of the same memory that take a byte offset. */
export interface ViewedCells extends CellArrays {
  readonly glyphView: DataView;
  readonly styleView: DataView;
}

const SMALLEST = Float64Array.of(Number.MIN_VALUE);

/** Loading a C library built with -ffast-math can make the processor treat tiny floats as zero. */
function floatsAreExact(): boolean {
  return SMALLEST[0] > 0;
}

/** Returns the first index from `start` at which `a[i]` differs from `b[i + offset]`, or `end`. */
export function firstDifference(
  a: ViewedCells,
  b: ViewedCells,
  start: number,
  end: number,
  offset: number,
): number {
  const shift = offset << 2;
  const stop = floatsAreExact() ? end - 4 << 2 : -1;
  let byte = start << 2;
  while (byte <= stop && sameFour(a, byte, b, byte + shift | 0)) byte = byte + 16 | 0;
  let index = byte >> 2;
  while (index < end && sameOne(a, index, b, index + offset)) index++;
  return index;
}

/** Returns one past the last index before `end` at which `a[i]` differs from `b[i + offset]`. */
export function lastDifference(
  a: ViewedCells,
  b: ViewedCells,
  start: number,
  end: number,
  offset: number,
): number {
  const shift = offset << 2;
  const stop = (floatsAreExact() ? start : end) << 2;
  let byte = end - 4 << 2;
  while (byte >= stop && sameFour(a, byte, b, byte + shift | 0)) byte = byte - 16 | 0;
  let index = (byte >> 2) + 3;
  while (index >= start && sameOne(a, index, b, index + offset)) index--;
  return index + 1;
}

/** Copies `from[i + offset]` to `to[i]`, for each index from `start` up to `end`. */
export function copyCells(
  to: ViewedCells,
  from: ViewedCells,
  start: number,
  end: number,
  offset: number,
): void {
  const { glyphView, styleView } = to;
  const fromGlyphs = from.glyphView;
  const fromStyles = from.styleView;
  let byte = start << 2;
  for (const stop = floatsAreExact() ? end - 2 << 2 : -1; byte <= stop; byte = byte + 8 | 0) {
    const source = byte + (offset << 2) | 0;
    glyphView.setFloat64(byte, fromGlyphs.getFloat64(source, true), true);
    styleView.setFloat64(byte, fromStyles.getFloat64(source, true), true);
  }
  for (let index = byte >> 2; index < end; index++) {
    to.glyphs[index] = from.glyphs[index + offset];
    to.styles[index] = from.styles[index + offset];
  }
}

function sameOne(a: CellArrays, atA: number, b: CellArrays, atB: number): boolean {
  return a.glyphs[atA] === b.glyphs[atB] && a.styles[atA] === b.styles[atB];
}

function sameFour(a: ViewedCells, byteA: number, b: ViewedCells, byteB: number): boolean {
  const { glyphView, styleView } = a;
  const otherGlyphs = b.glyphView;
  const otherStyles = b.styleView;
  return glyphView.getFloat64(byteA, true) === otherGlyphs.getFloat64(byteB, true) &&
    glyphView.getFloat64(byteA + 8 | 0, true) === otherGlyphs.getFloat64(byteB + 8 | 0, true) &&
    styleView.getFloat64(byteA, true) === otherStyles.getFloat64(byteB, true) &&
    styleView.getFloat64(byteA + 8 | 0, true) === otherStyles.getFloat64(byteB + 8 | 0, true);
}
