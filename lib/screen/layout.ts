/** Splitting a rectangle into rows and columns. */

import type { Position, Rect, Size } from "../grid/grid.ts";

/**
 * The size of one part: a number of cells, a percentage of the whole such as `"30%"`, or a share of
 * what those leave, such as `"2fr"`.
 */
export type Extent = number | `${number}%` | `${number}fr`;

/** Options for splitting. */
export interface SplitOptions {
  /** The cells left empty between neighbours. */
  gap?: number;
}

/**
 * Splits an area into parts from top to bottom. Where room runs out, the later parts shrink.
 *
 * ```ts
 * import { splitRows } from "@glasstty/curses";
 *
 * const [title, body, status] = splitRows({ rows: 24, cols: 80 }, [1, "1fr", 1]);
 * body; // { row: 1, col: 0, rows: 22, cols: 80 }
 * ```
 */
export function splitRows(
  area: Size & Partial<Position>,
  extents: readonly Extent[],
  options?: SplitOptions,
): Rect[] {
  const { row = 0, col = 0, rows, cols } = area;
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
  const { row = 0, col = 0, rows, cols } = area;
  return divide(cols, extents, options).map(([start, size]) => ({
    row,
    col: col + start,
    rows,
    cols: size,
  }));
}

/** The start and size of each part. Edges are rounded, not sizes, so no cell is lost. */
function divide(
  length: number,
  extents: readonly Extent[],
  options: SplitOptions | undefined,
): [number, number][] {
  const gap = amountOf(options?.gap ?? 0, "");
  const room = Math.max(0, length - gap * (extents.length - 1));
  const parts = extents.map((extent) => {
    const unit = typeof extent === "number" ? "" : String(extent).endsWith("%") ? "%" : "fr";
    const amount = amountOf(extent, unit);
    return unit === "fr"
      ? { cells: 0, shares: amount }
      : { cells: unit ? amount * room / 100 : amount, shares: 0 };
  });
  const spare = Math.max(0, parts.reduce((left, { cells }) => left - cells, room));
  const perShare = spare / (parts.reduce((sum, { shares }) => sum + shares, 0) || 1);
  let edge = 0;
  return parts.map(({ cells, shares }, index) => {
    const start = Math.round(edge);
    edge = Math.min(room, edge + cells + shares * perShare);
    return [Math.min(start + index * gap, Math.max(length, 0)), Math.round(edge) - start];
  });
}

function amountOf(extent: Extent, unit: string): number {
  const text = String(extent);
  const amount = text.endsWith(unit)
    ? Number(text.slice(0, text.length - unit.length) || NaN)
    : NaN;
  if (amount >= 0 && Number.isFinite(amount)) return amount;
  throw new RangeError(
    `Cannot split by ${
      typeof extent === "string" ? `"${extent}"` : extent
    }: use a number of cells, ` +
      `"30%" or "1fr", from zero up`,
  );
}
