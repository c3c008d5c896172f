/** The widths of a table's columns. */

import { type Extent, type LimitedExtent, type Rect, splitCols } from "../screen/mod.ts";
import { clamp } from "./numbers.ts";

/** A flexible column with fewer cells than this shows nothing that can be read. */
const READABLE_COLS = 4;
/** The first flexible column usually names the rows, so it keeps this many, or a third of all. */
const NAME_COLS = 8;

/** Splits as `splitCols` does, but leaves out the last columns before flexible ones get too thin. */
export function layOutColumns(cols: number, widths: readonly Extent[], gap: number): Rect[] {
  const split = (extents: readonly Extent[]): Rect[] =>
    splitCols({ rows: 1, cols }, extents, { gap });
  const nameIndex = widths.findIndex(isFlexible);
  if (nameIndex < 0) return split(widths);

  const nameCols = clamp(Math.floor(cols / 3), READABLE_COLS, NAME_COLS);
  const floored = widths.map((width, index) => {
    if (!isFlexible(width)) return width;
    const limits = limitsOf(width);
    const least = index === nameIndex ? nameCols : READABLE_COLS;
    return { ...limits, min: Math.min(least, limits.max ?? least) };
  });

  // A minimum would go before the columns to its left, so in a squeeze only the name has one.
  const squeezed = split(floored.map((width, index) => {
    if (!isFlexible(widths[index])) return width;
    const { min } = limitsOf(width);
    return index === nameIndex ? { size: min, min } : min!;
  }));
  const usedCols = Math.max(...squeezed.map((area) => area.col + area.cols));
  return usedCols >= cols ? squeezed : split(floored);
}

/** Returns whether a width is a share for which the program has set no minimum. */
function isFlexible(width: Extent): boolean {
  const { size = "1fr", min } = limitsOf(width);
  return min === undefined && String(size).endsWith("fr") && parseFloat(String(size)) > 0;
}

function limitsOf(width: Extent): LimitedExtent {
  return typeof width === "object" ? width : { size: width };
}
