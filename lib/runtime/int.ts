/** C's `int`, as the classic routines take it. */

/** An integer argument. As in C, `true` is 1, `false` is 0, and a fraction is dropped. */
export type Int = number | boolean;

/** A value as a routine takes it: each number in it, or in its members, may be any `Int`. */
export type WithInts<Value> = Value extends number ? Int
  : Value extends object ? { [Name in keyof Value]: WithInts<Value[Name]> }
  : Value;

/** Returns the whole number that an argument stands for. `NaN` and the infinities stay. */
export function asInt(value: Int): number {
  // Adding 0 turns -0 into 0.
  return Math.trunc(Number(value)) + 0;
}

/** Returns a number or a boolean as `asInt` does, and anything else as it is. */
export function asIntIfNumeric<Other>(value: Other | Int): Other | number {
  return typeof value === "number" || typeof value === "boolean" ? asInt(value) : value;
}

/** Returns whether a flag is set. `1 / 2` is not, since in C it is 0. */
export function asFlag(value: Int): boolean {
  return Boolean(asIntIfNumeric(value));
}
