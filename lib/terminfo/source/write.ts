/** Writes a description out: as source, as `infocmp -x` does, or as a compiled file. */

import { stringBytes } from "../../runtime/bytes.ts";
import type { Description } from "../description.ts";
import { encodeString } from "../escapes.ts";
import { descriptionOf, type Terminfo } from "../terminfo.ts";
import { encodeDescription, extendedNames } from "./compiled_writer.ts";
import { quoted } from "./error.ts";
import { faultInNames } from "./parser.ts";
import { CAPABILITY_NAME, type Kind, KINDS, STANDARD_NAMES, standardKind } from "./syntax.ts";

/** Options for {@linkcode terminfoToSource}. */
export interface SourceOptions {
  /** The columns that a line fills, unless one field needs more. 0 gives each its own line. */
  width?: number;
}

const DEFAULT_WIDTH = 72;
const TAB_COLUMNS = 8;

/**
 * Returns a description as terminfo source: one entry, with no `use=`, that tic can compile.
 *
 * @throws {RangeError} If a name in it cannot be written in source.
 *
 * @example
 * ```ts
 * import { Terminfo, terminfoToSource } from "@glasstty/curses/terminfo";
 *
 * terminfoToSource(Terminfo.load("dumb"));
 * // "dumb|80-column dumb tty,\n\tam,\n\tcols#80,\n\tbel=^G, cr=\\r, cud1=\\n, ind=\\n,\n"
 * ```
 */
export function terminfoToSource(
  terminfo: Terminfo,
  { width = DEFAULT_WIDTH }: SourceOptions = {},
): string {
  const description = writable(terminfo);
  const fault = faultInNames(description.names);
  if (fault) refuse(terminfo, fault);

  const lines = KINDS.flatMap((kind) => fill(fieldsOf(description, kind), width - TAB_COLUMNS));
  return `${textOf(description.names)},\n${lines.map((line) => `\t${line}\n`).join("")}`;
}

/**
 * Returns a description as a compiled file, which ncurses and `Terminfo.parse` read.
 *
 * @throws {RangeError} If it takes more than 32,768 bytes, or a name in it is not allowed.
 *
 * @example
 * ```ts
 * import { Terminfo, terminfoToBytes } from "@glasstty/curses/terminfo";
 *
 * const bytes = terminfoToBytes(Terminfo.load("vt100").with({ cols: 132 }));
 * Terminfo.parse(bytes).number("cols"); // 132
 * ```
 */
export function terminfoToBytes(terminfo: Terminfo): Uint8Array<ArrayBuffer> {
  return encodeDescription(writable(terminfo), (cause) => refuse(terminfo, cause));
}

/** Returns a names line as text. One that is not UTF-8 is taken for Latin-1. */
function textOf(names: string): string {
  const text = new TextDecoder().decode(stringBytes(names));
  return text.includes("\ufffd") ? names : text;
}

function refuse(terminfo: Terminfo, cause: string): never {
  throw new RangeError(`Cannot write the description of ${quoted(terminfo.name)}: ${cause}`);
}

/** Returns the contents of a description, once its capabilities' names are known to be sound. */
function writable(terminfo: Terminfo): Description {
  const description = descriptionOf(terminfo);
  for (const kind of KINDS) {
    for (const name of extendedNames(description, kind)) {
      if (standardKind(name)) refuse(terminfo, `${quoted(name)} has a value of the wrong type`);
      if (!CAPABILITY_NAME.test(name) || name === "use") {
        refuse(terminfo, `${quoted(name)} cannot be a capability's name`);
      }
    }
  }
  return description;
}

/** Returns the fields of one type: the standard ones in alphabetical order, then the extended. */
function fieldsOf(description: Description, kind: Kind): string[] {
  const fields: string[] = [];
  for (const name of [...STANDARD_NAMES[kind].toSorted(), ...extendedNames(description, kind)]) {
    const value = description[kind].get(name);
    if (value === true) fields.push(`${name},`);
    else if (typeof value === "number") fields.push(`${name}#${value},`);
    else if (typeof value === "string") fields.push(`${name}=${encodeString(value)},`);
    else if (description.cancelled.has(name)) fields.push(`${name}@,`);
  }
  return fields;
}

function fill(fields: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const field of fields) {
    const last = lines.at(-1);
    if (last && last.length + 1 + field.length <= width) lines[lines.length - 1] += ` ${field}`;
    else lines.push(field);
  }
  return lines;
}
