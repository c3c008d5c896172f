/** What reading and writing terminfo source agree on: the types and names of capabilities. */

import { BOOLEAN_NAMES, NUMBER_NAMES, STRING_NAMES } from "../capability_names.ts";

/** The three types of capability, named as the tables of a description are. */
export type Kind = "flags" | "numbers" | "strings";

/** The types, in the order of a compiled file. */
export const KINDS: readonly Kind[] = ["flags", "numbers", "strings"];

/** The standard capabilities of each type, in the order of a compiled file. */
export const STANDARD_NAMES: Readonly<Record<Kind, readonly string[]>> = {
  flags: BOOLEAN_NAMES,
  numbers: NUMBER_NAMES,
  strings: STRING_NAMES,
};

/** What may name a capability. The first character allows for termcap's codes, such as `@7`. */
export const CAPABILITY_NAME = /^[A-Za-z\d@%&*!][\w+-]*$/;

let standardKinds: Map<string, Kind> | undefined;

/** Returns the type of a standard capability, or `undefined` for an extended one. */
export function standardKind(name: string): Kind | undefined {
  standardKinds ??= new Map(
    KINDS.flatMap((kind) => STANDARD_NAMES[kind].map((name) => [name, kind] as const)),
  );
  return standardKinds.get(name);
}

/** Returns false for what a description's tables hold for a name with no value. */
export function hasValue(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false;
}

/** Returns the names that a terminal can be asked for by: all but a final phrase. */
export function aliasesIn(names: string): string[] {
  const all = names.split("|");
  return all.length > 1 ? all.slice(0, -1) : all;
}
