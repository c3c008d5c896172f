/** C's `int`, as the classic routines take it. */

/** An integer argument. As in C, `true` is 1, `false` is 0, and a fraction is dropped. */
export type Int = number | boolean;

/** Returns the whole number that an argument stands for. `NaN` and the infinities stay. */
export function asInt(value: Int): number {
  // Adding 0 turns -0 into 0.
  return Math.trunc(Number(value)) + 0;
}

/** Returns a boolean as 1 or 0, and anything else as it is. */
export function booleanAsInt<Other>(value: Other | boolean): Other | number {
  return typeof value === "boolean" ? Number(value) : value;
}
