/** Which bytes are which function key, and what keys are called. */

import { asFlag, asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { STRING_NAMES } from "../terminfo/capability_names.ts";
import { STRING_LONG_NAMES } from "../terminfo/other_names.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { current } from "./current.ts";
import { KEY_F0, KEY_MAX, KEY_MIN, KEY_TABLE } from "./generated/symbols.ts";
import { spelledOut, unctrl } from "./printable.ts";
import type { KeyCodes } from "./screen_parts.ts";
import type { ScreenState } from "./state.ts";

const FUNCTION_KEYS = 64;

/** Returns the code of function key `n`. */
export function KEY_F(n: Int): number {
  return KEY_F0 + asInt(n);
}

/** Returns the name and capability of each code from `KEY_MIN` up. */
function standardKeys(): string[][] {
  const keys = KEY_TABLE.split(" ").map((entry) => entry.split(":"));
  const numbered = Array.from({ length: FUNCTION_KEYS }, (_, n) => [`F(${n})`, `kf${n}`]);
  return keys.toSpliced(KEY_F0 - KEY_MIN, 0, ...numbered);
}

/** Returns a description's extended strings. A key's code is `KEY_MAX` plus its place here. */
function extendedNames(terminfo: Terminfo): string[] {
  const standard = new Set<string>(STRING_NAMES);
  return [...terminfo.strings.keys()].filter((name) => !standard.has(name));
}

/** Returns what a key is sorted by in ncurses: its C name, with `key_f2` before `key_f10`. */
function rankOf(name: string): string {
  const longName = STRING_LONG_NAMES[STRING_NAMES.indexOf(name)] ?? "";
  return longName.replace(/\d+$/, (digits) => digits.padStart(2, "0"));
}

function describedCodes(terminfo: Terminfo): Map<string, number> {
  const codes = new Map<string, number>();
  function bind(name: string, code: number): void {
    // Descriptions store NUL as 0x80.
    const bytes = terminfo.strings.get(name)?.replaceAll("\x80", "\0");
    // A key that starts like text must not swallow typing.
    if (!bytes || (bytes[0] >= " " && bytes[0] <= "~")) return;
    if (code < KEY_MAX || !codes.has(bytes)) codes.set(bytes, code);
  }

  // Where two keys send the same bytes, the one that is bound later wins, and a standard key always.
  const standard = standardKeys().map(([, name], index) => ({
    name,
    code: KEY_MIN + index,
    rank: rankOf(name),
  }));
  standard.sort((a, b) => a.rank < b.rank ? -1 : 1);
  for (const { name, code } of standard) bind(name, code);
  extendedNames(terminfo).forEach((name, index) => {
    if (name[0] === "k") bind(name, KEY_MAX + index);
  });
  return codes;
}

function keysOf(screen: ScreenState): KeyCodes {
  screen.keys ??= { byBytes: describedCodes(screen.display.terminfo), disabled: new Set() };
  return screen.keys;
}

/** Returns the code of the key that sends these bytes, unless `keyok` has switched it off. */
export function enabledCode(screen: ScreenState, bytes: string): number | undefined {
  const { byBytes, disabled } = keysOf(screen);
  const code = byBytes.get(bytes);
  return code !== undefined && disabled.has(code) ? undefined : code;
}

function bindingsOf(screen: ScreenState, keycode: number): string[] {
  return [...keysOf(screen).byBytes].filter(([, code]) => code === keycode).map(([bytes]) => bytes);
}

function unbind(screen: ScreenState, bytes: string): boolean {
  if (!keysOf(screen).byBytes.delete(bytes)) return false;
  screen.display.input.keys.define(bytes, undefined);
  return true;
}

/**
 * Binds bytes to a key. `null` unbinds the key, and a code of 0 unbinds the bytes. Returns `ERR` for
 * bytes that are the start of another key's, or that start with another key's.
 */
export function define_key(definition: string | null, keycode: Int): number {
  keycode = asInt(keycode);
  const screen = current;
  if (!screen || definition === "") return ERR;
  if (typeof definition !== "string") {
    const dropped = bindingsOf(screen, keycode).filter((bytes) => unbind(screen, bytes));
    return dropped.length > 0 ? OK : ERR;
  }
  if (!(keycode > 0)) return unbind(screen, definition) ? OK : ERR;

  const { byBytes } = keysOf(screen);
  if (!byBytes.has(definition) && key_defined(definition) !== 0) return ERR;
  byBytes.set(definition, keycode);
  screen.display.input.keys.define(definition, `#${keycode}`);
  return OK;
}

/**
 * Returns the key that these bytes are or start with; -1 if they are the start of one; or else 0.
 */
export function key_defined(definition: string | null): number {
  if (!current || !definition) return ERR;
  const { byBytes, disabled } = keysOf(current);
  const enabled = [...byBytes].filter(([, code]) => !disabled.has(code));
  const code = enabledCode(current, definition) ??
    enabled.find(([bytes]) => definition.startsWith(bytes))?.[1];
  return code ?? (enabled.some(([bytes]) => bytes.startsWith(definition)) ? -1 : 0);
}

/** Returns the bytes of a key; `count` chooses among several. */
export function keybound(keycode: Int, count: Int): string | null {
  keycode = asInt(keycode);
  return current && has_key(keycode) ? bindingsOf(current, keycode)[asInt(count)] ?? null : null;
}

/** Switches the reading of one key on or off. */
export function keyok(keycode: Int, enable: Int): number {
  keycode = asInt(keycode);
  if (
    !current || bindingsOf(current, keycode).length === 0 || has_key(keycode) === asFlag(enable)
  ) {
    return ERR;
  }
  const { disabled } = keysOf(current);
  if (asFlag(enable)) disabled.delete(keycode);
  else disabled.add(keycode);
  return OK;
}

/** Returns whether the terminal has a key. */
export function has_key(ch: Int): boolean {
  ch = asInt(ch);
  return !!current && bindingsOf(current, ch).length > 0 && !keysOf(current).disabled.has(ch);
}

/**
 * Returns the name of what `getch` returned: `a`, `^A`, `M-a`, `KEY_UP`, or a capability such as
 * `kUP5`.
 */
export function keyname(c: Int): string | null {
  c = asInt(c);
  if (c === ERR) return "-1";
  if (c >= 0 && c < 0x100) {
    return (c < 0x80 ? "" : "M-") + spelledOut(String.fromCharCode(c & 0x7f));
  }
  const standard = standardKeys()[c - KEY_MIN];
  if (standard) return `KEY_${standard[0]}`;
  if (!current) return null;

  // The code may be the program's own, for bytes that the description has a name for.
  const { terminfo } = current.display;
  const bound = bindingsOf(current, c);
  return extendedNames(terminfo).find((name) => bound.includes(terminfo.strings.get(name)!)) ??
    null;
}

/** Returns the name of a character that `get_wch` returned. */
export function key_name(w: Int | string): string | null {
  w = asIntIfNumeric(w);
  if (typeof w === "string") return unctrl(w);
  return w >>> 0 === w && w <= 0x10ffff ? unctrl(String.fromCodePoint(w)) : null;
}
