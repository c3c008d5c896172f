/** The compiled form of a terminal description, as term(5) lays it out. */

import { byteString } from "../runtime/bytes.ts";
import { BOOLEAN_NAMES, NUMBER_NAMES, STRING_NAMES } from "./capability_names.ts";

/** The largest compiled description that is read; ncurses writes none larger. */
export const MAX_DESCRIPTION_BYTES = 32768;

/**
 * A description's contents. A standard capability that is absent or cancelled has no entry. An
 * extended one that is named but has no value is `false` or `null`.
 */
export interface Description {
  /** The names line: aliases and then a long name, separated by `|`. */
  names: string;
  /** Boolean capabilities by name. */
  flags: Map<string, boolean>;
  /** Numeric capabilities by name. */
  numbers: Map<string, number | null>;
  /** String capabilities by name, one code unit a byte. */
  strings: Map<string, string | null>;
  /** The capabilities that it cancels with `@`, which matters to an entry that uses it. */
  cancelled: Set<string>;
}

/** Returns a description with these names and no capabilities. */
export function emptyDescription(names: string): Description {
  return { names, flags: new Map(), numbers: new Map(), strings: new Map(), cancelled: new Set() };
}

/** Why a description could not be loaded. */
export type TerminfoFault = "unknown" | "no-database" | "corrupt" | "unsuitable";

/** A description could not be found or read. */
export class TerminfoError extends Error {
  /**
   * Why: no such terminal, no database, only a damaged file, or a type that `setupterm` refuses.
   */
  readonly fault: TerminfoFault;

  /** Makes the error from its kind and a message that names the cause. */
  constructor(fault: TerminfoFault, message: string) {
    super(message);
    this.name = "TerminfoError";
    this.fault = fault;
  }
}

/** Starts a file whose numbers have 16 bits. */
export const MAGIC_16_BIT = 0o432;
/** Starts a file whose numbers have 32 bits. */
export const MAGIC_32_BIT = 0o1036;
/** In place of a number or a string's offset: the terminal lacks the capability. */
export const ABSENT = -1;
/** In place of a number or a string's offset: the source cancelled the capability. */
export const CANCELLED = -2;

/** Returns the error for a description that cannot be read. */
export function corruption(source: string, fault: string): TerminfoError {
  return new TerminfoError("corrupt", `Cannot read the description in ${source}: ${fault}`);
}

/** Throws if a file is too large to be a description. */
export function checkSize(size: number, source: string): void {
  if (size <= MAX_DESCRIPTION_BYTES) return;
  throw corruption(source, `it is larger than ${MAX_DESCRIPTION_BYTES} bytes`);
}

class SectionReader {
  #offset = 0;
  readonly #bytes: Uint8Array;
  readonly #source: string;

  constructor(bytes: Uint8Array, source: string) {
    this.#bytes = bytes;
    this.#source = source;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  align(): void {
    this.#offset += this.#offset & 1;
  }

  bytes(length: number, section: string): Uint8Array {
    if (length > 0 && length > this.remaining) {
      throw corruption(this.#source, `it is cut short in the ${section}`);
    }
    const start = this.#offset;
    this.#offset += length;
    return this.#bytes.subarray(start, this.#offset);
  }

  /** The file is little-endian, as is every machine that Deno runs on. */
  integers(count: number, width: number, section: string): Int16Array | Int32Array {
    const { buffer } = new Uint8Array(this.bytes(count * width, section));
    return width === 2 ? new Int16Array(buffer) : new Int32Array(buffer);
  }

  /** Reads the five counts that start each part. */
  sizes(section: string): Iterable<number> {
    const sizes = this.integers(5, 2, section);
    if (Math.min(...sizes) >= 0) return sizes;
    throw corruption(this.#source, `the ${section} holds a negative size`);
  }

  stringAt(table: string, offset: number): string {
    const end = offset < 0 ? -1 : table.indexOf("\0", offset);
    if (end >= 0) return table.slice(offset, end);
    throw corruption(this.#source, `a string at offset ${offset} does not end within its table`);
  }
}

/** Parses a compiled description. `source` names it in errors. */
export function parseDescription(bytes: Uint8Array, source: string): Description {
  checkSize(bytes.length, source);
  const reader = new SectionReader(bytes, source);
  const [magic] = reader.integers(1, 2, "header");
  if (magic !== MAGIC_16_BIT && magic !== MAGIC_32_BIT) {
    throw corruption(source, "it does not start with terminfo's magic number");
  }

  const numberWidth = magic === MAGIC_32_BIT ? 4 : 2;
  const [namesSize, flagCount, numberCount, stringCount, tableSize] = reader.sizes("header");
  const names = byteString(reader.bytes(namesSize, "names")).split("\0")[0];
  const flags = reader.bytes(flagCount, "booleans");
  reader.align();
  const numbers = reader.integers(numberCount, numberWidth, "numbers");
  const offsets = reader.integers(stringCount, 2, "string offsets");
  const table = byteString(reader.bytes(tableSize, "string table"));

  // A newer ncurses may write more standard capabilities than there are names for here.
  const found = emptyDescription(names);
  for (let at = 0; at < flagCount && at < BOOLEAN_NAMES.length; at++) {
    if (flags[at] === 1) found.flags.set(BOOLEAN_NAMES[at], true);
  }
  for (let at = 0; at < numberCount && at < NUMBER_NAMES.length; at++) {
    if (numbers[at] >= 0) found.numbers.set(NUMBER_NAMES[at], numbers[at]);
    else if (numbers[at] === CANCELLED) found.cancelled.add(NUMBER_NAMES[at]);
  }
  for (let at = 0; at < stringCount && at < STRING_NAMES.length; at++) {
    if (offsets[at] >= 0) found.strings.set(STRING_NAMES[at], reader.stringAt(table, offsets[at]));
    else if (offsets[at] === CANCELLED) found.cancelled.add(STRING_NAMES[at]);
  }

  reader.align();
  if (reader.remaining > 0) readExtended(reader, numberWidth, found);
  return found;
}

function readExtended(reader: SectionReader, numberWidth: number, into: Description): void {
  const [flagCount, numberCount, stringCount, , tableSize] = reader.sizes("extended header");
  const flags = reader.bytes(flagCount, "extended booleans");
  reader.align();
  const numbers = reader.integers(numberCount, numberWidth, "extended numbers");
  const offsets = reader.integers(stringCount, 2, "extended string offsets");
  const nameOffsets = reader.integers(flagCount + numberCount + stringCount, 2, "extended names");
  const table = byteString(reader.bytes(tableSize, "extended string table"));

  // The names follow the values that are present, and their offsets count from there.
  const values: (string | null)[] = [];
  let valuesSize = 0;
  for (let at = 0; at < stringCount; at++) {
    const value = offsets[at] < 0 ? null : reader.stringAt(table, offsets[at]);
    values.push(value);
    if (value !== null) valuesSize += value.length + 1;
  }

  const nameTable = table.slice(valuesSize);
  let next = 0;
  function nextName(stored: number): string {
    const name = reader.stringAt(nameTable, nameOffsets[next++]);
    if (stored === CANCELLED) into.cancelled.add(name);
    return name;
  }
  for (const flag of flags) into.flags.set(nextName(flag), flag === 1);
  for (const number of numbers) into.numbers.set(nextName(number), number < 0 ? null : number);
  values.forEach((value, at) => into.strings.set(nextName(offsets[at]), value));
}
