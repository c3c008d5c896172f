/** Splitting a rectangle into rows and columns. */

import type { Position, Rect, Size } from "../grid/grid.ts";
import { checkedSize } from "./coordinates.ts";
import { type Claim, shareOut } from "./shares.ts";

/**
 * The size of one part: a number of cells, a percentage of the whole such as `"30%"`, or a share of
 * what those leave, such as `"2fr"`; or any of those with limits.
 */
export type Extent = number | `${number}%` | `${number}fr` | LimitedExtent;

/** A size with limits, such as `{ size: "30%", min: 20 }`. */
export interface LimitedExtent {
  /** The size that the part would like. The default is `"1fr"`. */
  size?: number | `${number}%` | `${number}fr`;
  /** The fewest cells. Other parts give way for them, and `max` does too. */
  min?: number;
  /** The most cells. What a share leaves goes to the other shares. */
  max?: number;
}

/** Options for splitting. */
export interface SplitOptions {
  /** The cells left empty between neighbours. */
  gap?: number;
  /** Makes neighbours share a row or a column, as boxes with `join` do. It takes the place of `gap`. */
  overlap?: boolean;
}

/**
 * Splits an area into parts from top to bottom. Where room runs out, the later parts shrink; a part
 * shrinks below its `min` only when no other has cells to spare. A part with no room takes no gap.
 *
 * @throws {RangeError} If an extent, a limit or the gap is negative or not a number.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { splitRows } from "@glasstty/curses";
 *
 * const [title, body, status] = splitRows({ rows: 24, cols: 80 }, [1, "1fr", 1]);
 * assertEquals(body, { row: 1, col: 0, rows: 22, cols: 80 });
 * ```
 */
export function splitRows(
  area: Size & Partial<Position>,
  extents: readonly Extent[],
  options?: SplitOptions,
): Rect[] {
  const { rows, cols } = checkedSize("split", area);
  const { row = 0, col = 0 } = area;
  return divide(rows, extents, options).map(([start, size]) => ({
    row: row + start,
    col,
    rows: size,
    cols,
  }));
}

/** Splits an area into parts from left to right, as {@linkcode splitRows} does downward. */
export function splitCols(
  area: Size & Partial<Position>,
  extents: readonly Extent[],
  options?: SplitOptions,
): Rect[] {
  const { rows, cols } = checkedSize("split", area);
  const { row = 0, col = 0 } = area;
  return divide(cols, extents, options).map(([start, size]) => ({
    row,
    col: col + start,
    rows,
    cols: size,
  }));
}

/** Returns the start and size of each part. */
function divide(
  length: number,
  extents: readonly Extent[],
  options: SplitOptions | undefined,
): [start: number, size: number][] {
  if (!Array.isArray(extents)) {
    throw new TypeError(`Cannot split by ${String(extents)}: give an array, such as [1, "1fr"]`);
  }
  const gap = options?.overlap ? -1 : Math.floor(amountOf(options?.gap ?? 0, ""));
  let edge = 0;
  return shareOut(length, extents.map(claimOf), gap).map((size) => {
    const start = Math.min(edge, length);
    if (size > 0) edge += size + gap;
    return [start, size];
  });
}

function claimOf(extent: Extent): Claim {
  const isLimited = typeof extent === "object" && extent !== null && !Array.isArray(extent);
  const { size = "1fr", min = 0, max = Infinity } = isLimited ? extent : { size: extent ?? NaN };
  const least = Math.ceil(checkedLimit("min", min));
  const most = Math.max(least, Math.floor(checkedLimit("max", max)));

  const claim = { cells: 0, percent: 0, shares: 0, min: least, max: most };
  if (typeof size === "number") claim.cells = amountOf(size, "");
  else if (String(size).endsWith("%")) claim.percent = amountOf(size, "%");
  else claim.shares = amountOf(size, "fr");
  return claim;
}

function checkedLimit(name: string, limit: number): number {
  if (typeof limit === "number" && limit >= 0) return limit;
  throw new RangeError(`Cannot use ${limit} for ${name}: use a number of cells, from zero up`);
}

/** Returns the number before the unit. */
function amountOf(size: unknown, unit: string): number {
  const text = String(size);
  const digits = text.endsWith(unit) ? text.slice(0, text.length - unit.length) : "";
  const amount = digits === "" ? NaN : Number(digits);
  if (amount >= 0 && Number.isFinite(amount)) return amount;

  const shown = typeof size === "string" ? `"${size}"` : size;
  throw new RangeError(
    `Cannot split by ${shown}: use a number of cells, "30%" or "1fr", from zero up`,
  );
}
