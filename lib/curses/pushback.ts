/** Putting input back, and throwing it away. */

import { asIntIfNumeric, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { flushLineInput } from "../termlib/line_modes.ts";
import { cellOf } from "./cells.ts";
import { current } from "./current.ts";
import { key_name } from "./keys.ts";
import type { ScreenState } from "./state.ts";
import { utf8Bytes } from "./utf8.ts";

/** Makes these codes the next to be read, in their order. */
export function putBack({ input, display }: ScreenState, codes: Iterable<number>): number {
  for (const code of [...codes].reverse()) input.pushedBack.push(code);
  // An empty token wakes a `getch` that is already waiting.
  if (input.pushedBack.length > 0 && display.input.length === 0) {
    display.input.unshift({ event: undefined, bytes: "" });
  }
  return OK;
}

/** Makes `get_wch` return this character next. */
export function unget_wch(wch: Int | string): number {
  wch = asIntIfNumeric(wch);
  if (!current || (typeof wch === "number" && key_name(wch) === null)) return ERR;
  return putBack(
    current,
    utf8Bytes(typeof wch === "string" ? cellOf(wch).text : String.fromCodePoint(wch)),
  );
}

/** Makes `getch` return this byte or key next. */
export function ungetch(ch: Int | string): number {
  ch = asIntIfNumeric(ch);
  if (typeof ch === "string") return unget_wch(ch);
  return current && ch >= 0 ? putBack(current, [ch | 0]) : ERR;
}

/** Throws away what has been typed and not read. */
export function flushinp(): number {
  if (!current) return flushLineInput();
  const { display, input, mouse } = current;
  display.device.discardInput();
  display.input.discard();

  for (
    const queue of [
      input.pushedBack,
      input.typed,
      input.unfinishedLine,
      mouse.waiting,
      mouse.pushedBack,
    ]
  ) {
    queue.length = 0;
  }
  input.inPaste = false;
  return OK;
}
