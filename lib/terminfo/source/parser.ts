/** Reads the entries of terminfo source, as terminfo(5) defines it, leaving `use=` unresolved. */

import { type Description, emptyDescription } from "../description.ts";
import { decodeString } from "../escapes.ts";
import { BOOLEAN_LONG_NAMES, NUMBER_LONG_NAMES, STRING_LONG_NAMES } from "../other_names.ts";
import { quoted, TerminfoSourceError } from "./error.ts";
import { type Line, readLines } from "./lines.ts";
import {
  aliasesIn,
  CAPABILITY_NAME,
  type Kind,
  KINDS,
  STANDARD_NAMES,
  standardKind,
} from "./syntax.ts";

/** One terminal's entry. */
export interface Entry {
  line: number;
  /** What the entry itself sets and cancels. */
  own: Description;
  /** The descriptions that it builds on. An earlier one overrides a later. */
  uses: { name: string; line: number }[];
}

/** ncurses reads no longer names line. */
const MAX_NAMES_LENGTH = 512;
const MAX_ENTRIES = 20_000;
const MAX_NUMBER = 0x7fffffff;

/** The comma that ends the names. One in a phrase is followed by words, not by a capability. */
const NAMES_END = /,(?=[ \t]*(?:$|[.\w]+[=#@,]))/;
const NAME = /[^ \t,=#][^ \t,=#@]*/y;
const NUMBER = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const KIND_OF_MARK: Readonly<Record<string, Kind>> = { "#": "numbers", "=": "strings" };
const FORMS: Readonly<Record<Kind, string>> = {
  flags: "a boolean, written with no value",
  numbers: "a number, written with #",
  strings: "a string, written with =",
};

let shortNames: Map<string, string> | undefined;

/** Returns the terminfo name for a capability's C name, and any other name as it is. */
function shortName(name: string): string {
  if (!shortNames) {
    const long = [...BOOLEAN_LONG_NAMES, ...NUMBER_LONG_NAMES, ...STRING_LONG_NAMES];
    const short = KINDS.flatMap((kind) => STANDARD_NAMES[kind]);
    shortNames = new Map(long.map((name, index) => [name, short[index]]));
  }
  return standardKind(name) ? name : shortNames.get(name) ?? name;
}

/** Returns the entries of a source. `source` names it in errors. */
export function parseEntries(input: string | Uint8Array, source: string): Entry[] {
  const groups: Line[][] = [];
  for (const line of readLines(input, source)) {
    if (line.indented) groups.at(-1)!.push(line);
    else groups.push([line]);
  }

  if (groups.length === 0) throw new TerminfoSourceError(source, undefined, "it has no entry");
  if (groups.length > MAX_ENTRIES) {
    throw new TerminfoSourceError(source, undefined, `it has more than ${MAX_ENTRIES} entries`);
  }
  return groups.map((lines) => new EntryReader(lines, source).read());
}

/** Returns why source could not start an entry with these names, or `undefined` if it can. */
export function faultInNames(names: string): string | undefined {
  const aliases = aliasesIn(names);
  if (names.length > MAX_NAMES_LENGTH) return `the names take over ${MAX_NAMES_LENGTH} bytes`;
  if (/[^\t -~\x80-\xff]/.test(names)) return `the names ${quoted(names)} hold a control`;
  if (NAMES_END.test(`${names} x`)) return `the names ${quoted(names)} hold a separator`;
  const unfit = aliases.find((alias) => !/^(?![.#])[!-~]+$/.test(alias) || /[/\\,=]/.test(alias));
  if (unfit !== undefined) return `${quoted(unfit)} cannot be a terminal's name`;
}

/** Reads one entry from its lines. */
class EntryReader {
  readonly #lines: readonly Line[];
  readonly #source: string;
  #row = 0;
  #col = 0;
  /** The line on which the field being read starts. */
  #fieldLine: number;

  constructor(lines: readonly Line[], source: string) {
    this.#lines = lines;
    this.#source = source;
    this.#fieldLine = lines[0].number;
  }

  read(): Entry {
    const line = this.#fieldLine;
    const entry: Entry = { line, own: emptyDescription(this.#readNames()), uses: [] };
    while (this.#findField()) this.#readField(entry);
    return entry;
  }

  get #text(): string {
    return this.#lines[this.#row].text;
  }

  #refuse(cause: string): never {
    throw new TerminfoSourceError(this.#source, this.#fieldLine, cause);
  }

  #readNames(): string {
    const text = this.#text;
    if (/^[^,]*:(\\$|\w\w[=#:])/.test(text)) {
      this.#refuse("this is termcap source, which captoinfo can convert");
    }
    if (text.startsWith("\x1b")) this.#refuse("it starts with a terminal's escape sequence");
    const end = text.search(NAMES_END);
    const names = end < 0 ? text : text.slice(0, end);
    if (/^[^|]*[=#@]/.test(names) || standardKind(names) || text.startsWith("\xc2\xa0")) {
      this.#refuse(
        "a line of capabilities must follow a line of names, indented by spaces or tabs",
      );
    }
    if (end < 0) this.#refuse("the names do not end in a comma");

    const fault = faultInNames(names);
    if (fault) this.#refuse(fault);
    this.#col = end + 1;
    return names;
  }

  /** Moves to the start of the next field. Returns false at the end of the entry. */
  #findField(): boolean {
    while (this.#row < this.#lines.length) {
      const text = this.#text;
      while (this.#col < text.length && " \t,".includes(text[this.#col])) this.#col++;
      if (this.#col < text.length) {
        this.#fieldLine = this.#lines[this.#row].number;
        return true;
      }
      this.#row++;
      this.#col = 0;
    }
    return false;
  }

  #readField({ own, uses }: Entry): void {
    const text = this.#text;
    NAME.lastIndex = this.#col;
    const written = NAME.exec(text)?.[0] ?? "";
    if (text[this.#col] === "#") this.#refuse("a comment must have a line of its own");
    this.#col += written.length;
    const isDisabled = written.startsWith(".");
    if (!isDisabled && !CAPABILITY_NAME.test(written)) {
      this.#refuse(`${quoted(written)} cannot be a capability's name`);
    }

    const mark = text[this.#col];
    if (mark === "=" || mark === "#" || mark === "@") this.#col++;
    const value = mark === "=" ? this.#readString(written) : this.#readWord(written, mark === "#");
    if (isDisabled) return;

    const name = shortName(written);
    if (name === "use") {
      if (mark !== "=") this.#refuse('"use" takes a terminal\'s name, as in use=xterm');
      uses.push({ name: value, line: this.#fieldLine });
    } else if (mark === "@") {
      for (const kind of KINDS) own[kind].delete(name);
      own.cancelled.add(name);
    } else {
      this.#set(own, name, KIND_OF_MARK[mark] ?? "flags", value);
    }
  }

  #set(own: Description, name: string, kind: Kind, value: string): void {
    const expected = standardKind(name) ?? kind;
    if (kind !== expected) this.#refuse(`${quoted(name)} is ${FORMS[expected]}`);

    own.cancelled.delete(name);
    if (kind === "flags") own.flags.set(name, true);
    else if (kind === "numbers") own.numbers.set(name, this.#numberIn(value, name));
    else own.strings.set(name, this.#stringIn(value, name));
  }

  #numberIn(text: string, name: string): number {
    const number = /^0[0-7]+$/.test(text) ? parseInt(text, 8) : Number(text);
    if (NUMBER.test(text) && number <= MAX_NUMBER) return number;
    this.#refuse(`${quoted(name)} takes a number from 0 to ${MAX_NUMBER}, not ${quoted(text)}`);
  }

  #stringIn(text: string, name: string): string {
    return decodeString(text, (escape) => {
      this.#refuse(`${quoted(name)} holds the unknown escape ${quoted(escape)}`);
    });
  }

  /** Reads the rest of a field that is no string: nothing, or with `hasValue` one word. */
  #readWord(name: string, hasValue: boolean): string {
    const end = this.#text.indexOf(",", this.#col);
    const word = this.#text.slice(this.#col, end).trim();
    if (end < 0 || (hasValue ? /\s/.test(word) : word !== "")) {
      this.#refuse(`a comma is missing after ${quoted(name)}`);
    }
    this.#col = end + 1;
    return word;
  }

  /** Reads a string as it is written, up to its comma. It may run on over several lines. */
  #readString(name: string): string {
    let value = "";
    while (true) {
      const text = this.#text;
      const start = this.#col;
      let at = start;
      while (at < text.length && text[at] !== ",") {
        const takesTwo = text[at] === "\\" || (text[at] === "^" && text[at - 1] !== "%");
        at += takesTwo ? 2 : 1;
      }
      if (at < text.length) {
        this.#col = at + 1;
        return value + text.slice(start, at);
      }

      // A backslash at the end only says that the string goes on.
      const isContinued = at > text.length && text.endsWith("\\");
      value += text.slice(start, isContinued ? -1 : undefined);
      const endsInBlank = " \t".includes(text.at(-1)!);
      this.#row++;
      this.#col = 0;
      if (this.#row === this.#lines.length || (!isContinued && this.#startsWithCapability())) break;
      if (endsInBlank) {
        this.#refuse(`${quoted(name)} has a blank at the end of a line: remove it, or write \\s`);
      }
    }
    this.#refuse(`a comma is missing after ${quoted(name)}`);
  }

  /** Returns whether the line starts a field, and so cannot be meant as the rest of a string. */
  #startsWithCapability(): boolean {
    const name = /^(\w{2,})[=#]/.exec(this.#text)?.[1];
    return name !== undefined && (name === "use" || standardKind(name) !== undefined);
  }
}
