/** Putting input back, and throwing it away. */

import { ERR, OK } from "../termlib/constants.ts";
import { cellOf } from "./cells.ts";
import { current } from "./current.ts";
import { key_name } from "./keys.ts";
import type { ScreenState } from "./state.ts";

/** Returns text as UTF-8. */
export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function putBack({ typed, display }: ScreenState, codes: Iterable<number>): number {
  typed.unshift(...codes);
  // An empty token wakes a `getch` that is already waiting.
  if (display.input.length === 0) display.input.unshift({ event: undefined, bytes: "" });
  return OK;
}

/** Makes `get_wch` return this character next. */
export function unget_wch(wch: number | string): number {
  if (!current || (typeof wch === "number" && key_name(wch) === null)) return ERR;
  return putBack(
    current,
    utf8Bytes(typeof wch === "string" ? cellOf(wch).text : String.fromCodePoint(wch)),
  );
}

/** Makes `getch` return this byte or key next. */
export function ungetch(ch: number | string): number {
  if (typeof ch === "string") return unget_wch(ch);
  return current && ch >= 0 ? putBack(current, [ch | 0]) : ERR;
}

/** Throws away what has been typed and not read. */
export function flushinp(): number {
  if (!current) return ERR;
  current.display.device.discardInput?.();
  current.display.input.discard();
  current.typed.length = 0;
  current.unfinishedLine.length = 0;
  current.mouse.events.length = 0;
  return OK;
}
