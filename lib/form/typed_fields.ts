/** Applying a field's type, whether simple or linked: its arguments, checks and choices. */

import { asFlag } from "../runtime/int.ts";
import { O_NULLOK } from "./constants.ts";
import { isBlank } from "./sheet.ts";
import type { Field, FieldType } from "./state.ts";

/** Thrown by a built-in type for arguments that it cannot use. */
export class BadTypeArguments extends Error {}

/** Returns the simple types that a type is made of, each with its argument. */
function alternatives(type: FieldType | undefined, arg: unknown): [FieldType, unknown][] {
  if (!type?.parts) return type ? [[type, arg]] : [];
  return type.parts.flatMap((part, index) => alternatives(part, (arg as unknown[])[index]));
}

/** Returns a type's argument, made of as many of `args` as it takes from their front. */
export function makeArgument(type: FieldType, args: unknown[]): unknown {
  if (type.parts) return Object.freeze(type.parts.map((part) => makeArgument(part, args)));
  return type.makeArg?.call(undefined, args) ?? null;
}

/** Returns an argument for another field of the same type. */
export function copyArgument(type: FieldType | undefined, arg: unknown): unknown {
  if (!type?.parts) return type?.copyArg ? type.copyArg.call(undefined, arg) : arg;
  return Object.freeze(
    type.parts.map((part, index) => copyArgument(part, (arg as unknown[])[index])),
  );
}

/** Gives a field another type or none, and lets the old one free its argument. */
export function assignType(field: Field, type: FieldType | undefined, arg: unknown): void {
  for (const [{ freeArg }, oldArg] of alternatives(field.type, field.arg)) freeArg?.(oldArg);
  if (field.type) field.type.users--;
  if (type) type.users++;
  field.type = type;
  field.arg = arg;
}

/** Whether a field's type lets a character be typed. */
export function acceptsCharacter({ type, arg }: Field, character: string): boolean {
  const code = character.codePointAt(0)!;
  return !type ||
    alternatives(type, arg).some(([{ checkCharacter }, arg]) =>
      !checkCharacter || asFlag(checkCharacter(code, arg))
    );
}

/** Whether a field's type accepts buffer 0, which it may also rewrite. */
export function acceptsValue(field: Field): boolean {
  const { type, arg, handle } = field;
  if (!type || (field.has(O_NULLOK) && field.value.cells.every(isBlank))) return true;
  return alternatives(type, arg).some(([{ checkField }, arg]) =>
    !checkField || asFlag(checkField(handle, arg))
  );
}

/** Has a field's type put in its next or previous value. Returns whether it did. */
export function choose({ type, arg, handle }: Field, which: "next" | "previous"): boolean {
  return alternatives(type, arg).some(([{ [which]: change }, arg]) =>
    asFlag(change?.(handle, arg) ?? false)
  );
}
