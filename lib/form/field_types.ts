/** Giving fields a type, and making new types. */

import { E_BAD_ARGUMENT, E_CONNECTED, E_OK, E_SYSTEM_ERROR } from "../eti/constants.ts";
import type { Int } from "../runtime/int.ts";
import { type FIELD, FIELDS, FIELDTYPE, type FieldType, TYPES } from "./state.ts";
import { assignType, BadTypeArguments, makeArgument } from "./typed_fields.ts";

/**
 * Gives a field a type, or with `null` none. The other arguments are the type's own; a linked type
 * takes those of its first part and then those of its second.
 *
 * Returns `E_SYSTEM_ERROR`, and keeps the old type, for arguments that a built-in type cannot use.
 */
export function set_field_type(
  field: FIELD | null,
  type: FIELDTYPE | null,
  ...args: unknown[]
): number {
  const rules = TYPES.find(type);
  if (type && !rules) return E_BAD_ARGUMENT;
  return FIELDS.change(field, (state) => {
    try {
      assignType(state, rules, rules ? makeArgument(rules, args) : null);
    } catch (error) {
      if (error instanceof BadTypeArguments) return E_SYSTEM_ERROR;
      throw error;
    }
  });
}

/** Returns a field's type, or `null`. */
export function field_type(field: FIELD | null): FIELDTYPE | null {
  return FIELDS.read(field).type?.handle ?? null;
}

/** Returns what a field's type made of its arguments: for a linked type, an array of two. */
export function field_arg(field: FIELD | null): unknown {
  return FIELDS.read(field).arg;
}

/**
 * Returns a new type, or `null` if it would check nothing.
 *
 * @param field_check Says whether the cursor may leave a field. It can also tidy the buffer.
 * @param char_check Says whether a code point may be typed.
 */
export function new_fieldtype<Arg = unknown>(
  field_check: ((field: FIELD, arg: Arg) => Int) | null,
  char_check: ((c: number, arg: Arg) => Int) | null,
): FIELDTYPE | null {
  if (!field_check && !char_check) return null;
  const checks = { checkField: field_check, checkCharacter: char_check } as Partial<FieldType>;
  return TYPES.add({ ...checks, handle: new FIELDTYPE(), users: 0 });
}

/** Returns a type that accepts whatever either of two others does. */
export function link_fieldtype(type1: FIELDTYPE | null, type2: FIELDTYPE | null): FIELDTYPE | null {
  const first = TYPES.find(type1);
  const second = TYPES.find(type2);
  if (!first || !second) return null;
  first.users++;
  second.users++;
  return TYPES.add({ handle: new FIELDTYPE(), users: 0, parts: [first, second] });
}

/**
 * Frees a type. Returns `E_CONNECTED` if it is built in, or while a field or a linked type has it.
 */
export function free_fieldtype(fieldtype: FIELDTYPE | null): number {
  const type = TYPES.find(fieldtype);
  if (!type) return E_BAD_ARGUMENT;
  if (type.users > 0 || type.isBuiltIn) return E_CONNECTED;
  for (const part of type.parts ?? []) part.users--;
  return TYPES.free(type);
}

function extend(fieldtype: FIELDTYPE | null, functions: object): number {
  const type = TYPES.find(fieldtype);
  if (!type) return E_BAD_ARGUMENT;
  Object.assign(type, functions);
  return E_OK;
}

/**
 * Lets a type have arguments.
 *
 * @param fieldtype The type.
 * @param make_arg Takes its arguments off the front of those given to `set_field_type`, with
 * `args.shift()` where C has `va_arg`. What it returns is the `arg` of the type's other functions.
 * @param copy_arg Copies that for `dup_field` and `link_field`. Without it they share it.
 * @param free_arg Is called when a field is freed or gets another type.
 */
export function set_fieldtype_arg<Arg>(
  fieldtype: FIELDTYPE | null,
  make_arg: ((args: unknown[]) => Arg) | null,
  copy_arg: ((arg: Arg) => Arg) | null = null,
  free_arg: ((arg: Arg) => void) | null = null,
): number {
  if (!make_arg) return E_BAD_ARGUMENT;
  return extend(fieldtype, { makeArg: make_arg, copyArg: copy_arg, freeArg: free_arg });
}

/**
 * Gives a type `REQ_NEXT_CHOICE` and `REQ_PREV_CHOICE`. Each function sets the buffer, or refuses.
 */
export function set_fieldtype_choice<Arg = unknown>(
  fieldtype: FIELDTYPE | null,
  next_choice: ((field: FIELD, arg: Arg) => Int) | null,
  prev_choice: ((field: FIELD, arg: Arg) => Int) | null,
): number {
  if (!next_choice || !prev_choice) return E_BAD_ARGUMENT;
  return extend(fieldtype, { next: next_choice, previous: prev_choice });
}
