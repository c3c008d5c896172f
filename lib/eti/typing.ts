/** The characters that a driver is given: strings, code points, or the bytes that `getch` reads. */

import { clusterEnd, isControl } from "../text/clusters.ts";

/** Whether a text has neither a control nor half of a surrogate pair. */
export function isPrintable(text: string): boolean {
  return text.isWellFormed() && ![...text].some((char) => isControl(char.codePointAt(0)!));
}

/** Puts together the characters that reach one menu or form. */
export class Typing {
  #decoder: TextDecoder | undefined;

  /**
   * Returns the printable character that a key completes, an empty string in the middle of one's
   * UTF-8 bytes, and `undefined` for any other key.
   */
  take(key: number | string): string | undefined {
    if (typeof key === "number" && key >= 0x80 && key <= 0xff) return this.#takeByte(key);
    this.#decoder = undefined;
    if (typeof key === "number") {
      return key >= 0x20 && key < 0x7f ? String.fromCharCode(key) : undefined;
    }
    const isOneCharacter = !!key && clusterEnd(key, 0) === key.length;
    return isOneCharacter && isPrintable(key) ? key : undefined;
  }

  #takeByte(byte: number): string | undefined {
    this.#decoder ??= new TextDecoder("utf-8", { fatal: true });
    try {
      const text = this.#decoder.decode(Uint8Array.of(byte), { stream: true });
      return isPrintable(text) ? text : undefined;
    } catch {
      this.#decoder = undefined;
      return undefined;
    }
  }
}
