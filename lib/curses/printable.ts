/** Characters in printable form, and the bytes of `addch` gathered into characters. */

import { ALTERNATE } from "../grid/cell.ts";
import { asInt, asIntIfNumeric, type Int, type WithInts } from "../runtime/int.ts";
import { A_CHARTEXT, ERR } from "../termlib/constants.ts";
import { isControl } from "../text/clusters.ts";
import { type cchar_t, type Cell, cellOf, type chtype } from "./cells.ts";
import { current } from "./current.ts";
import type { WindowState } from "./state.ts";
import { decodeUtf8, isContinuation, utf8Length } from "./utf8.ts";

/** Returns a character as it is, or a control as `^A` and one of the upper controls as `~A`. */
export function spelledOut(text: string): string {
  const code = text.charCodeAt(0);
  if (!isControl(code)) return text;
  return (code < 0x80 ? "^" : "~") + String.fromCharCode(code & 0x7f ^ 0x40);
}

function byteName(byte: number): string {
  if (byte === 0xff) return "~?";
  return byte >= 0xa0
    ? `M-${String.fromCharCode(byte & 0x7f)}`
    : spelledOut(String.fromCharCode(byte));
}

/** Returns a byte or a character in printable form: `a`, `^A`, `~A` or, for a byte, `M-a`. */
export function unctrl(ch: chtype | boolean): string {
  ch = asIntIfNumeric(ch);
  if (typeof ch !== "number") return spelledOut(cellOf(ch).text);
  const byte = ch & A_CHARTEXT;
  const firstLiteral = [0x100, 0xa0, 0x80][current?.legacyCoding ?? 0];
  return byte >= firstLiteral ? String.fromCharCode(byte) : byteName(byte);
}

/** Returns a `cchar_t` in printable form. */
export function wunctrl(wch: WithInts<cchar_t> | null): string | null {
  return wch ? unctrl(wch.chars) : null;
}

/**
 * With 1, takes the bytes from 160 to 255 for Latin-1 characters, in `unctrl`, `addch` and `insch`.
 * With 2, `unctrl` leaves those from 128 alone too. Returns the old level.
 */
export function use_legacy_coding(level: Int): number {
  level = asInt(level);
  if (!current || ![0, 1, 2].includes(level)) return ERR;
  const old = current.legacyCoding;
  current.legacyCoding = level;
  return old;
}

/** Returns whether `cellsOfByte` has anything to do for this `chtype`. */
export function isPartOfCharacter(win: WindowState, ch: chtype): ch is number {
  const { display, legacyCoding } = win.screen;
  if (typeof ch !== "number" || legacyCoding > 0) return false;
  return (ch & 0x80 ? display.features.unicode : false) || win.partial !== undefined;
}

/**
 * Takes one byte of UTF-8 text, and returns the cells that are complete with it. Bytes that make no
 * character are spelt out. Those that the cursor has moved away from are forgotten.
 */
export function cellsOfByte(win: WindowState, ch: number): Cell[] {
  const { partial, y, x } = win;
  const cell = cellOf(ch);
  const byte = ch & A_CHARTEXT;
  const earlier = partial?.y === y && partial.x === x ? partial.bytes : [];
  const spell = (bytes: number[]): Cell[] =>
    [...bytes.map(byteName).join("")].map((text) => ({
      ...cell,
      text,
      video: cell.video & ~ALTERNATE,
    }));
  win.partial = undefined;
  if (byte < 0x80) return [...spell(earlier), cell];

  const broken = isContinuation(byte) ? [] : earlier;
  const bytes = isContinuation(byte) ? [...earlier, byte] : [byte];
  if (bytes.length < utf8Length(bytes[0])) {
    win.partial = { bytes, y, x };
    return spell(broken);
  }
  const code = decodeUtf8(bytes);
  return code === undefined
    ? spell([...broken, ...bytes])
    : [{ ...cell, text: String.fromCodePoint(code) }];
}
