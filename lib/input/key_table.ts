/** The byte strings that are keys on this terminal: the description's, and any the program adds. */

import type { Terminfo } from "../terminfo/terminfo.ts";
import { capabilityKey } from "./keys.ts";

/** Byte strings and the names of the keys that send them. */
export class KeyTable {
  readonly #terminfo: Terminfo | undefined;
  #names: Map<string, string> | undefined;
  #prefixes: Set<string> | undefined;

  constructor(terminfo?: Terminfo) {
    this.#terminfo = terminfo;
  }

  /** Each key's name by its bytes. Read from the description when first needed. */
  get names(): ReadonlyMap<string, string> {
    return this.#table();
  }

  /** Makes `bytes` the key called `name`, or with `undefined` no key. */
  define(bytes: string, name: string | undefined): void {
    if (name === undefined) this.#table().delete(bytes);
    else this.#table().set(bytes, name);
    this.#prefixes = undefined;
  }

  /** Adds the keys that the description leaves out, given the line's erase character. */
  defineLocalKeys(erase: number | undefined): void {
    if (erase === 0x08) this.define("\b", "kbs");
    // With a numeric keypad, st's Ctrl+Delete is how other terminals start a mouse report.
    if (/^st(term)?(-|$)/.test(this.#terminfo?.name ?? "")) this.define("\x1b[M", "kDC5");
  }

  /**
   * Returns the length of the longest key at `start`; 0 for none; or -1 where the text ends in the middle of
   * one and `more` may follow.
   */
  match(text: string, start: number, more: boolean): number {
    const names = this.#table();
    this.#prefixes ??= prefixesOf(names.keys());
    const prefixes = this.#prefixes;
    let longest = 0;
    for (let end = start + 1; end <= text.length; end++) {
      const bytes = text.slice(start, end);
      if (names.has(bytes)) longest = end - start;
      if (!prefixes.has(bytes)) return longest;
    }
    return more ? -1 : longest;
  }

  #table(): Map<string, string> {
    this.#names ??= describedKeys(this.#terminfo);
    return this.#names;
  }
}

function describedKeys(terminfo: Terminfo | undefined): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, stored] of terminfo?.strings ?? []) {
    // `kmous` only starts a report, and the `kx` pair are xterm's focus reports.
    if (!stored || name[0] !== "k" || name === "kmous" || name.startsWith("kx")) continue;
    // Descriptions store NUL as 0x80.
    const bytes = stored.replaceAll("\x80", "\0");
    // A key that starts like text must not swallow typing.
    if (bytes[0] >= " " && bytes[0] <= "~") continue;
    const rival = names.get(bytes);
    if (!rival || (!capabilityKey(rival) && capabilityKey(name))) names.set(bytes, name);
  }
  return names;
}

function prefixesOf(keys: Iterable<string>): Set<string> {
  const prefixes = new Set<string>();
  for (const key of keys) {
    for (let end = 1; end < key.length; end++) prefixes.add(key.slice(0, end));
  }
  return prefixes;
}
