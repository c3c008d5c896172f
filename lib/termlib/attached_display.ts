/** The link from a `TERMINAL` to the screen on it, kept where a program cannot reach it. */

import type { Display } from "../engine/display.ts";
import type { TERMINAL } from "./terminal.ts";

const displays = new WeakMap<TERMINAL, Display>();

/** Returns the screen on a terminal, whose cursor and pen the low-level routines keep true. */
export function displayOf(terminal: TERMINAL | null): Display | undefined {
  return terminal ? displays.get(terminal) : undefined;
}

/** Records the screen on a terminal, or with `undefined` that there is none any more. */
export function attachDisplay(terminal: TERMINAL, display: Display | undefined): void {
  if (display) displays.set(terminal, display);
  else displays.delete(terminal);
}
