/** Lays a description out as term(5) says, byte for byte as tic does. */

import { stringBytes } from "../../runtime/bytes.ts";
import {
  ABSENT,
  CANCELLED,
  type Description,
  MAGIC_16_BIT,
  MAGIC_32_BIT,
  MAX_DESCRIPTION_BYTES,
} from "../description.ts";
import { withoutNul } from "../escapes.ts";
import { hasValue, type Kind, KINDS, STANDARD_NAMES, standardKind } from "./syntax.ts";

const MAX_SHORT = 0x7fff;

/** The capabilities of the standard or the extended part, by type and in file order. */
type Names = Record<Kind, readonly string[]>;

/** The values of one part, each section as a byte string. */
interface Sections {
  flags: string;
  numbers: string;
  offsets: string;
  table: string;
  /** How many strings are in the table. */
  stringCount: number;
}

/** Returns the compiled form of a description. Calls `refuse` if that would be too large. */
export function encodeDescription(
  description: Description,
  refuse: (cause: string) => never,
): Uint8Array<ArrayBuffer> {
  const isWide = [...description.numbers.values()].some((number) => (number ?? 0) > MAX_SHORT);
  const numberWidth = isWide ? 4 : 2;

  const standard = namesBy((kind) => standardNamesInUse(description, kind));
  const values = sectionsOf(description, standard, numberWidth);
  const names = `${description.names}\0`;
  const magic = isWide ? MAGIC_32_BIT : MAGIC_16_BIT;
  const header = integers([magic, names.length, ...counts(standard), values.table.length]);
  let file = aligned(header + names + values.flags) + values.numbers + values.offsets +
    values.table;

  const extended = namesBy((kind) => extendedNames(description, kind));
  const isWorthStoring = KINDS.some((kind) =>
    extended[kind].some((name) =>
      hasValue(description[kind].get(name)) || description.cancelled.has(name)
    )
  );
  if (isWorthStoring) {
    file = aligned(file) + extendedPart(extended, sectionsOf(description, extended, numberWidth));
  }

  if (file.length > MAX_DESCRIPTION_BYTES) {
    refuse(`compiled it takes ${file.length} bytes, and the limit is ${MAX_DESCRIPTION_BYTES}`);
  }
  return stringBytes(file);
}

/** Returns the names of a description's extended capabilities of one type, in order. */
export function extendedNames(description: Description, kind: Kind): string[] {
  return [...description[kind].keys()].filter((name) => standardKind(name) !== kind).sort();
}

function namesBy(select: (kind: Kind) => readonly string[]): Names {
  return { flags: select("flags"), numbers: select("numbers"), strings: select("strings") };
}

function counts(names: Names): number[] {
  return KINDS.map((kind) => names[kind].length);
}

/** Returns the standard names of a type, up to the last that has something to store. */
function standardNamesInUse(description: Description, kind: Kind): string[] {
  const last = STANDARD_NAMES[kind].findLastIndex((name) =>
    description[kind].has(name) || (kind !== "flags" && description.cancelled.has(name))
  );
  return STANDARD_NAMES[kind].slice(0, last + 1);
}

function sectionsOf(description: Description, names: Names, numberWidth: number): Sections {
  const missing = (name: string): number => description.cancelled.has(name) ? CANCELLED : ABSENT;
  const offsets: number[] = [];
  let table = "";
  let stringCount = 0;
  for (const name of names.strings) {
    const value = description.strings.get(name) ?? null;
    offsets.push(value === null ? missing(name) : table.length);
    if (value === null) continue;
    table += `${withoutNul(value)}\0`;
    stringCount++;
  }

  const flags = names.flags.map((name) => description.flags.get(name) ? 1 : 0);
  const numbers = names.numbers.map((name) => description.numbers.get(name) ?? missing(name));
  return {
    flags: integers(flags, 1),
    numbers: integers(numbers, numberWidth),
    offsets: integers(offsets),
    table,
    stringCount,
  };
}

function extendedPart(names: Names, values: Sections): string {
  const nameOffsets: number[] = [];
  let nameTable = "";
  for (const name of KINDS.flatMap((kind) => names[kind])) {
    nameOffsets.push(nameTable.length);
    nameTable += `${name}\0`;
  }

  const table = values.table + nameTable;
  const header = integers([
    ...counts(names),
    values.stringCount + nameOffsets.length,
    table.length,
  ]);
  const offsets = values.offsets + integers(nameOffsets);
  return aligned(header + values.flags) + values.numbers + offsets + table;
}

/** Returns little-endian integers of `width` bytes each. */
function integers(values: readonly number[], width: number = 2): string {
  let bytes = "";
  for (const value of values) {
    for (let at = 0; at < width; at++) bytes += String.fromCharCode(value >> 8 * at & 0xff);
  }
  return bytes;
}

function aligned(bytes: string): string {
  return bytes.length % 2 === 0 ? bytes : `${bytes}\0`;
}
