/** Splitting a rectangle into rows and columns. */

import type { Position, Rect, Size } from "../grid/grid.ts";
import { checkedSize } from "./coordinates.ts";

/**
 * The size of one part: a number of cells, a percentage of the whole such as `"30%"`, or a share of
 * what those leave, such as `"2fr"`.
 */
export type Extent = number | `${number}%` | `${number}fr`;

/** Options for splitting. */
export interface SplitOptions {
  /** The cells left empty between neighbours. */
  gap?: number;
  /** Makes neighbours share a row or a column, as boxes with `join` do. It takes the place of `gap`. */
  overlap?: boolean;
}

/**
 * Splits an area into parts from top to bottom. Where room runs out, the later parts shrink.
 *
 * @throws {RangeError} If an extent or the gap is negative or not a number.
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

/** What a part asks for: a number of cells, or shares of the cells that are left. */
interface Claim {
  cells: number;
  shares: number;
}

/** Returns the start and size of each part. Edges are rounded, not sizes, so no cell is lost. */
function divide(
  length: number,
  extents: readonly Extent[],
  options: SplitOptions | undefined,
): [start: number, size: number][] {
  if (!Array.isArray(extents)) {
    throw new TypeError(`Cannot split by ${String(extents)}: give an array, such as [1, "1fr"]`);
  }
  const gap = options?.overlap ? -1 : Math.floor(amountOf(options?.gap ?? 0, ""));
  const room = Math.max(0, length - gap * (extents.length - 1));
  const claims = extents.map((extent) => claimOf(extent, room));
  const spare = Math.max(0, claims.reduce((left, { cells }) => left - cells, room));
  const cellsPerShare = spare / (claims.reduce((sum, { shares }) => sum + shares, 0) || 1);

  let edge = 0;
  return claims.map(({ cells, shares }, index) => {
    const start = Math.round(edge);
    edge = Math.min(room, edge + cells + shares * cellsPerShare);
    const offset = Math.max(0, Math.min(start + index * gap, length));
    return [offset, Math.min(Math.round(edge) - start, length - offset)];
  });
}

function claimOf(extent: Extent, room: number): Claim {
  if (typeof extent === "number") return { cells: amountOf(extent, ""), shares: 0 };
  if (String(extent).endsWith("%")) return { cells: amountOf(extent, "%") * room / 100, shares: 0 };
  return { cells: 0, shares: amountOf(extent, "fr") };
}

/** Returns the number before the unit. */
function amountOf(extent: Extent, unit: string): number {
  const text = String(extent);
  const digits = text.endsWith(unit) ? text.slice(0, text.length - unit.length) : "";
  const amount = digits === "" ? NaN : Number(digits);
  if (amount >= 0 && Number.isFinite(amount)) return amount;

  const shown = typeof extent === "string" ? `"${extent}"` : extent;
  throw new RangeError(
    `Cannot split by ${shown}: use a number of cells, "30%" or "1fr", from zero up`,
  );
}
