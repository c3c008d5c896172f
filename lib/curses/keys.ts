/** Which bytes are which function key, and what keys are called. */

import { ERR, OK } from "../termlib/constants.ts";
import { unctrl } from "./cells.ts";
import { current } from "./current.ts";
import { KEY_F0, KEY_MAX, KEY_MIN, KEY_TABLE } from "./generated/symbols.ts";
import type { KeyCodes } from "./screen_parts.ts";
import type { ScreenState } from "./state.ts";

const FUNCTION_KEYS = 64;

/** Returns the code of function key `n`. */
export function KEY_F(n: number): number {
  return KEY_F0 + n;
}

/** Returns the name and capability of each code from `KEY_MIN` up. */
function standardKeys(): string[][] {
  const keys = KEY_TABLE.split(" ").map((entry) => entry.split(":"));
  const numbered = Array.from({ length: FUNCTION_KEYS }, (_, n) => [`F(${n})`, `kf${n}`]);
  return keys.toSpliced(KEY_F0 - KEY_MIN, 0, ...numbered);
}

/** Returns a screen's keys. Those that only its description names get codes above `KEY_MAX`. */
function keyCodes(screen: ScreenState): KeyCodes {
  if (screen.keys) return screen.keys;
  const byName = new Map(standardKeys().map(([, name], index) => [name, KEY_MIN + index]));
  let next = KEY_MAX + 1;
  for (const name of screen.display.input.keys.names.values()) {
    if (!byName.has(name)) byName.set(name, next++);
  }
  screen.keys = { byName, disabled: new Set() };
  return screen.keys;
}

/** Returns the code of the key that the parser calls `name`, unless `keyok` has switched it off. */
export function enabledCode(screen: ScreenState, name: string | undefined): number | undefined {
  const { byName, disabled } = keyCodes(screen);
  const code = name ? byName.get(name) : undefined;
  return code && !disabled.has(code) ? code : undefined;
}

function bindingsOf(keycode: number): string[] {
  if (!current) return [];
  const { byName } = keyCodes(current);
  return [...current.display.input.keys.names].filter(([, name]) => byName.get(name) === keycode)
    .map(([bytes]) => bytes);
}

/** Binds bytes to a key. `null` unbinds the key, and a code of 0 unbinds the bytes. */
export function define_key(definition: string | null, keycode: number): number {
  if (!current || definition === "") return ERR;
  const { keys } = current.display.input;
  const { byName } = keyCodes(current);
  if (definition !== null && keycode > 0) {
    byName.set(`#${keycode}`, keycode);
    keys.define(definition, `#${keycode}`);
    return OK;
  }

  const dropped = definition === null
    ? bindingsOf(keycode)
    : [definition].filter((bytes) => keys.names.has(bytes));
  for (const bytes of dropped) keys.define(bytes, undefined);
  return dropped.length > 0 ? OK : ERR;
}

/**
 * Returns the key that these bytes are; 0 for none; -1 where they are the start of a longer one.
 */
export function key_defined(definition: string | null): number {
  if (!current || !definition) return ERR;
  const { keys } = current.display.input;
  return enabledCode(current, keys.names.get(definition)) ??
    Math.min(keys.match(definition, 0, true), 0);
}

/** Returns the bytes of a key; `count` chooses among several. */
export function keybound(keycode: number, count: number): string | null {
  return has_key(keycode) ? bindingsOf(keycode)[count] ?? null : null;
}

/** Switches the reading of one key on or off. */
export function keyok(keycode: number, enable: boolean): number {
  if (!current || bindingsOf(keycode).length === 0 || has_key(keycode) === !!enable) return ERR;
  keyCodes(current).disabled[enable ? "delete" : "add"](keycode);
  return OK;
}

/** Returns whether the terminal has a key. */
export function has_key(ch: number): boolean {
  return bindingsOf(ch).length > 0 && !keyCodes(current!).disabled.has(ch);
}

/**
 * Returns the name of what `getch` returned: `a`, `^A`, `M-a`, `KEY_UP`, or a capability such as
 * `kUP5`.
 */
export function keyname(c: number): string | null {
  if (c === ERR) return "-1";
  if (c >= 0 && c < 0x100) return (c < 0x80 ? "" : "M-") + unctrl(c & 0x7f);
  const standard = standardKeys()[c - KEY_MIN];
  if (standard) return `KEY_${standard[0]}`;
  return [...current ? keyCodes(current).byName : []].find(([name, code]) =>
    code === c && name[0] === "k"
  )?.[0] ?? null;
}

/** Returns the name of a character that `get_wch` returned. */
export function key_name(w: number | string): string | null {
  if (typeof w === "string") return unctrl(w);
  return w >>> 0 === w && w <= 0x10ffff ? unctrl(String.fromCodePoint(w)) : null;
}
