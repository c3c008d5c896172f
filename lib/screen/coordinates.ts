/** Turns the numbers that a program gives into whole cells. */

import type { Size } from "../grid/grid.ts";

/** Far outside any screen, yet small enough that sums of coordinates stay small integers. */
const FARTHEST = 2 ** 28;

/** Returns a position or a length rounded down, and no farther from zero than {@linkcode FARTHEST}. */
export function toCells(value: number): number {
  return Math.floor(Math.max(-FARTHEST, Math.min(FARTHEST, value))) | 0;
}

/**
 * Returns a window's size in whole cells. A negative side counts as zero, since sums such as
 * `screen.rows - 4` go below it on a tiny terminal.
 */
export function checkedSize(action: string, { rows, cols }: Size): Size {
  if (!Number.isFinite(rows) || !Number.isFinite(cols)) {
    throw new RangeError(
      `Cannot ${action} ${rows} rows and ${cols} columns: give two finite numbers`,
    );
  }
  return { rows: Math.max(0, toCells(rows)), cols: Math.max(0, toCells(cols)) };
}
