/**
 * Turns the numbers that a program gives into whole cells. NaN is never taken for zero: as a position
 * it is outside everything, as a length it covers nothing, and a size that must be kept refuses it.
 */

import type { Position, Rect, Size } from "../grid/grid.ts";

/** Far outside any screen, yet small enough that sums of coordinates stay small integers. */
const FARTHEST = 2 ** 28;

/** Returns a length or a distance rounded down, and at most {@linkcode FARTHEST} either way. */
export function toCells(value: number): number {
  return Math.floor(Math.max(-FARTHEST, Math.min(FARTHEST, value))) | 0;
}

/** Returns a row or a column rounded down. */
export function toCoordinate(value: number): number {
  return Number.isNaN(value) ? FARTHEST : toCells(value);
}

/**
 * Returns a size in whole cells. A negative side counts as zero, since sums such as `screen.rows - 4`
 * go below it on a tiny terminal.
 */
export function checkedSize(action: string, size: Size): Size {
  const { rows, cols } = Object(size);
  if (!Number.isFinite(rows) || !Number.isFinite(cols)) {
    throw new RangeError(
      `Cannot ${action} ${rows} rows and ${cols} columns: give two finite numbers, as { rows, cols }`,
    );
  }
  return { rows: Math.max(0, toCells(rows)), cols: Math.max(0, toCells(cols)) };
}

/** Returns whether a position is inside a rectangle. */
export function contains(rect: Rect, { row, col }: Position): boolean {
  return row >= rect.row && row < rect.row + rect.rows &&
    col >= rect.col && col < rect.col + rect.cols;
}

/** Returns the part that two rectangles share, which may be empty. */
export function intersection(a: Rect, b: Rect): Rect {
  const row = Math.max(a.row, b.row);
  const col = Math.max(a.col, b.col);
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const cols = Math.min(a.col + a.cols, b.col + b.cols) - col;
  return { row, col, rows: Math.max(0, rows), cols: Math.max(0, cols) };
}
