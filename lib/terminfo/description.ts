/** The compiled form of a terminal description, as term(5) lays it out. */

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
}

/** Why a description could not be had. */
export type TerminfoFault = "unknown" | "no-database" | "corrupt";

/** A description could not be found or read. */
export class TerminfoError extends Error {
  /** Why: no such terminal, no database to look in, or only a damaged file. */
  readonly fault: TerminfoFault;

  /** Makes the error from its kind and a message that names the cause. */
  constructor(fault: TerminfoFault, message: string) {
    super(message);
    this.name = "TerminfoError";
    this.fault = fault;
  }
}

const MAGIC_16_BIT = 0o432;
const MAGIC_32_BIT = 0o1036;

/** Bytes as a string of one code unit each. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  }
  return text;
}

/** The bytes of a string that holds one in each code unit. */
export function stringBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

class SectionReader {
  #offset = 0;
  readonly #view: DataView;
  readonly #text: string;
  readonly #source: string;

  constructor(bytes: Uint8Array, source: string) {
    this.#source = source;
    if (bytes.length > MAX_DESCRIPTION_BYTES) {
      this.fail(`it is larger than ${MAX_DESCRIPTION_BYTES} bytes`);
    }
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#text = byteString(bytes);
  }

  get remaining(): number {
    return this.#text.length - this.#offset;
  }

  fail(fault: string): never {
    throw new TerminfoError("corrupt", `Cannot read the description in ${this.#source}: ${fault}`);
  }

  align(): void {
    this.#offset += this.#offset & 1;
  }

  text(length: number, section: string): string {
    return this.#text.slice(this.#take(length, section), this.#offset);
  }

  integers(count: number, width: number, section: string): number[] {
    const values: number[] = [];
    for (let at = this.#take(count * width, section); at < this.#offset; at += width) {
      values.push(width === 2 ? this.#view.getInt16(at, true) : this.#view.getInt32(at, true));
    }
    return values;
  }

  counts(count: number, section: string): number[] {
    const values = this.integers(count, 2, section);
    if (values.some((value) => value < 0)) this.fail(`the ${section} holds a negative size`);
    return values;
  }

  stringAt(table: string, offset: number): string {
    const end = offset < 0 ? -1 : table.indexOf("\0", offset);
    if (end < 0) this.fail(`a string at offset ${offset} does not end within its table`);
    return table.slice(offset, end);
  }

  #take(length: number, section: string): number {
    if (length > 0 && length > this.remaining) this.fail(`it is cut short in the ${section}`);
    this.#offset += length;
    return this.#offset - length;
  }
}

/** Parses a compiled description. `source` names it in errors. */
export function parseDescription(bytes: Uint8Array, source: string): Description {
  const reader = new SectionReader(bytes, source);
  const [magic] = reader.integers(1, 2, "header");
  if (magic !== MAGIC_16_BIT && magic !== MAGIC_32_BIT) {
    reader.fail("it does not start with terminfo's magic number");
  }
  const numberWidth = magic === MAGIC_32_BIT ? 4 : 2;
  const [namesSize, flagCount, numberCount, stringCount, tableSize] = reader.counts(5, "header");
  const names = reader.text(namesSize, "names").split("\0")[0];
  const flags = reader.text(flagCount, "booleans");
  reader.align();
  const numbers = reader.integers(numberCount, numberWidth, "numbers");
  const offsets = reader.integers(stringCount, 2, "string offsets");
  const table = reader.text(tableSize, "string table");

  const found: Description = { names, flags: new Map(), numbers: new Map(), strings: new Map() };
  BOOLEAN_NAMES.forEach((name, index) => flags[index] === "\x01" && found.flags.set(name, true));
  NUMBER_NAMES.forEach((name, i) => numbers[i] >= 0 && found.numbers.set(name, numbers[i]));
  for (let index = 0; index < stringCount && index < STRING_NAMES.length; index++) {
    if (offsets[index] < 0) continue;
    found.strings.set(STRING_NAMES[index], reader.stringAt(table, offsets[index]));
  }
  reader.align();
  if (reader.remaining > 0) readExtended(reader, numberWidth, found);
  return found;
}

function readExtended(reader: SectionReader, numberWidth: number, into: Description): void {
  const [flagCount, numberCount, stringCount, , tableSize] = reader.counts(5, "extended header");
  const flags = reader.text(flagCount, "extended booleans");
  reader.align();
  const numbers = reader.integers(numberCount, numberWidth, "extended numbers");
  const offsets = reader.integers(stringCount, 2, "extended string offsets");
  const nameOffsets = reader.integers(flagCount + numberCount + stringCount, 2, "extended names");
  const table = reader.text(tableSize, "extended string table");

  // The names follow the values that are present, and their offsets count from there.
  const values = offsets.map((offset) => offset < 0 ? null : reader.stringAt(table, offset));
  const valuesSize = values.reduce((size, value) => size + (value?.length ?? -1) + 1, 0);
  const nameTable = table.slice(valuesSize);
  let next = 0;
  const nextName = (): string => reader.stringAt(nameTable, nameOffsets[next++]);
  for (const flag of flags) into.flags.set(nextName(), flag === "\x01");
  for (const number of numbers) into.numbers.set(nextName(), number < 0 ? null : number);
  for (const value of values) into.strings.set(nextName(), value);
}
