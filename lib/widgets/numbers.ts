/** Keeping numbers in range. */

/** Returns the nearest number from `least` to `most`. If `most` is the smaller, `least` wins. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/**
 * Returns an index that a program gave, rounded down. It may be infinite, to mean the last one.
 *
 * @throws {RangeError} If it is not a number.
 */
export function checkedIndex(action: string, index: number): number {
  if (typeof index === "number" && !Number.isNaN(index)) return Math.floor(index);
  throw new RangeError(`Cannot ${action} ${index}: give a number`);
}
