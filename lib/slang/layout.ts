/** How a text becomes columns: its encoding, its control characters, and how much of it fits. */

import { MAX_SIZE } from "../engine/size.ts";
import { byteString, stringBytes } from "../runtime/bytes.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { cellEnd, isControl } from "../text/clusters.ts";
import { advance, TAB_SIZE } from "../text/width.ts";
import { SLSMG_MAX_COLORS, SLSMG_NEWLINE_IGNORED, SLSMG_NEWLINE_PRINTABLE } from "./constants.ts";
import { pen } from "./screen.ts";
import { int, isUtf8Mode, size, SLtt_utf8_enable } from "./terminal.ts";

/** A string, or bytes as C has them: UTF-8, or after `SLsmg_utf8_enable(0)` Latin-1. */
export type SLsmg_Text = string | Uint8Array;

export const BACKSPACE = 8;
const TAB = 9;
export const NEWLINE = 10;
const ESC = 0x1b;
const FIRST_PRINTABLE_LATIN_1 = 0xa0;

/** Tabs stop at multiples of this. At 0 a tab shows as `^I`. */
export let SLsmg_Tab_Width: number = TAB_SIZE;
/** What a newline does: one of `SLSMG_NEWLINE_*`. */
export let SLsmg_Newline_Behavior: number = SLSMG_NEWLINE_IGNORED;
/** If nonzero, a backspace moves the cursor left instead of showing as `^H`. */
export let SLsmg_Backspace_Moves = 0;
/** Outside UTF-8 mode, characters from 128 up to this one show as their codes, such as `<E9>`. */
export let SLsmg_Display_Eight_Bit: number = FIRST_PRINTABLE_LATIN_1;

let readsUtf8: boolean | undefined;
let escapeMode = 0;

/** Sets `SLsmg_Tab_Width`. */
export function set_SLsmg_Tab_Width(cols: Int): void {
  SLsmg_Tab_Width = Math.min(size(cols), MAX_SIZE.cols);
}

/** Sets `SLsmg_Newline_Behavior`. */
export function set_SLsmg_Newline_Behavior(behavior: Int): void {
  SLsmg_Newline_Behavior = int(behavior);
}

/** Sets `SLsmg_Backspace_Moves`. */
export function set_SLsmg_Backspace_Moves(moves: Int): void {
  SLsmg_Backspace_Moves = int(moves);
}

/** Sets `SLsmg_Display_Eight_Bit`. The controls below 160 show as their codes whatever it says. */
export function set_SLsmg_Display_Eight_Bit(first: Int): void {
  SLsmg_Display_Eight_Bit = int(first);
}

/** Reads bytes as UTF-8 (nonzero), as Latin-1 (0), or as the locale says (-1). Returns the mode. */
export function SLsmg_utf8_enable(mode: Int): number {
  readsUtf8 = isUtf8Mode(asInt(mode));
  return Number(readsUtf8);
}

/** Calls both `SLsmg_utf8_enable` and `SLtt_utf8_enable`. Returns 1 for UTF-8, or else 0. */
export function SLutf8_enable(mode: Int): number {
  SLsmg_utf8_enable(mode);
  return SLtt_utf8_enable(mode);
}

/**
 * If nonzero, `\e[3]` or `\e[3m` in a text selects colour object 3 for the rest of it, and `\e[]`
 * the current colour again. Returns the previous mode.
 */
export function SLsmg_embedded_escape_mode(mode: Int): number {
  const old = escapeMode;
  escapeMode = int(mode);
  return old;
}

/** A sequence in a text that selects a colour object. */
export interface ColorEscape {
  /** The object, or `undefined` for the current colour. */
  color: number | undefined;
  end: number;
}

const AFTER_ESC = /\[(\d{0,9})[\]m]/y;

/** Returns the colour escape that starts at an index, if there is one and such escapes are on. */
export function colorEscapeAt(text: string, index: number): ColorEscape | undefined {
  if (!escapeMode || text.charCodeAt(index) !== ESC) return undefined;
  AFTER_ESC.lastIndex = index + 1;
  const digits = AFTER_ESC.exec(text)?.[1];
  if (digits === undefined || Number(digits) > SLSMG_MAX_COLORS) return undefined;
  return { color: digits === "" ? undefined : Number(digits), end: AFTER_ESC.lastIndex };
}

/** Returns the text that shows for a control character in a virtual column. */
export function notation(code: number, col: number): string {
  const tab = SLsmg_Tab_Width;
  if (code === TAB && tab > 0) return " ".repeat(tab - (col % tab + tab) % tab);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return `<${code.toString(16).toUpperCase()}>`;
}

/** Returns whether a character is a newline that is acted on, and not shown. */
export function endsLine(code: number): boolean {
  return code === NEWLINE && SLsmg_Newline_Behavior !== SLSMG_NEWLINE_PRINTABLE;
}

/** A valid character of UTF-8, or else any one byte above ASCII. */
const UTF8_OR_BYTE = new RegExp(
  [
    "[\xc2-\xdf][\x80-\xbf]",
    "(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}",
    "(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}",
    "[\x80-\xff]",
  ].join("|"),
  "g",
);
const HIGH_BYTE = /[\x80-\xff]/g;
let decoder: TextDecoder | undefined;

/** Returns a text as it shows: decoded, and with the codes of the bytes that cannot be shown. */
export function textOf(given: SLsmg_Text | null | undefined): string {
  const pattern = encodedParts(given ?? "");
  return pattern ? unitsOf(given!).replace(pattern, decodePart) : given as string ?? "";
}

function unitsOf(given: SLsmg_Text): string {
  return typeof given === "string" ? given : byteString(given);
}

/** Returns the pattern of the parts of a text that do not show as they are, if there can be any. */
function encodedParts(given: SLsmg_Text): RegExp | undefined {
  const isString = typeof given === "string";
  if (isString && SLsmg_Display_Eight_Bit <= FIRST_PRINTABLE_LATIN_1) return undefined;
  readsUtf8 ??= isUtf8Mode(-1);
  if (!readsUtf8) return HIGH_BYTE;
  return isString ? undefined : UTF8_OR_BYTE;
}

function decodePart(bytes: string): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  if (bytes.length > 1) return decoder.decode(stringBytes(bytes));
  const code = bytes.charCodeAt(0);
  return readsUtf8 || code < SLsmg_Display_Eight_Bit ? notation(code, 0) : bytes;
}

/** Returns the index in a text that stands for an index in `textOf` it, or the nearest before. */
function sourceIndex(given: SLsmg_Text, index: number): number {
  const pattern = encodedParts(given);
  let gained = 0;
  for (const { 0: part, index: start } of pattern ? unitsOf(given).matchAll(pattern) : []) {
    if (start + gained >= index) break;
    const { length } = decodePart(part);
    if (start + gained + length > index) return start;
    gained += length - part.length;
  }
  return index - gained;
}

/** The part of a line that fits some columns. */
export interface Field {
  /** The part, with its control characters spelt out. */
  shown: string;
  width: number;
  /** Where the rest of the text starts. */
  end: number;
  /** The last colour escape in it. */
  lastEscape: string | undefined;
}

/**
 * Returns as much of the line at `start` as fits in `room` columns from the cursor. A field has
 * one line and spells a backspace out; `asWritten` treats both as `SLsmg_write_string` does.
 */
export function fit(text: string, start: number, room: number, asWritten = false): Field {
  const field: Field = { shown: "", width: 0, end: start, lastEscape: undefined };
  let copied = start;
  while (field.end < text.length) {
    const index = field.end;
    const code = text.charCodeAt(index);
    if (asWritten ? endsLine(code) : code === NEWLINE) break;

    const escape = colorEscapeAt(text, index);
    if (escape) {
      field.lastEscape = text.slice(index, escape.end);
      field.end = escape.end;
      continue;
    }
    if (asWritten && code === BACKSPACE && SLsmg_Backspace_Moves) {
      if (pen.col + field.width > 0) field.width--;
      field.end++;
      continue;
    }

    const spelt = isControl(code) ? notation(code, pen.col + field.width) : undefined;
    const end = spelt ? index + 1 : cellEnd(text, index);
    const step = spelt?.length ?? advance(text, index, end, 0, 1);
    if (field.width + step > room) break;
    if (spelt) {
      field.shown += text.slice(copied, index) + spelt;
      copied = end;
    }
    field.width += step;
    field.end = end;
  }
  field.shown += text.slice(copied, field.end);
  return field;
}

/** Returns the columns that a text's first line would take at the cursor, with no clipping. */
export function SLsmg_strwidth(s: SLsmg_Text): number {
  return Math.max(0, fit(textOf(s), 0, Infinity, true).width);
}

/**
 * Returns how much of a text's first line takes fewer than `width` columns at the cursor: a number
 * of bytes, or for a string the index at which to slice it.
 */
export function SLsmg_strbytes(s: SLsmg_Text, width: Int): number {
  return sourceIndex(s ?? "", fit(textOf(s), 0, size(width) - 1, true).end);
}
