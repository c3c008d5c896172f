/** The current screen, and the live bindings that describe it. */

import { cur_term, setupListeners } from "../termlib/terminal.ts";
import type { SCREEN, ScreenState, WINDOW } from "./state.ts";

/** The screen that routines without a window use. */
export let current: ScreenState | null = null;
/** The window that covers the current screen, less its labels and ripped-off lines. */
export let stdscr: WINDOW | null = null;
/** The whole of the current screen, as refreshes have left it. */
export let curscr: WINDOW | null = null;
/** The next frame, and its cursor: what `wnoutrefresh` adds to and `doupdate` shows. */
export let newscr: WINDOW | null = null;
/** The current screen. */
export let SP: SCREEN | null = null;
/** The height of `stdscr`. */
export let LINES = 0;
/** The width of the screen. */
export let COLS = 0;
/** How many colours there are, once `start_color` has been called. */
export let COLORS = 0;
/** How many colour pairs there are, once `start_color` has been called. */
export let COLOR_PAIRS = 0;

/** Brings `stdscr`, `LINES` and the other live bindings into step with the current screen. */
export function publishGlobals(): void {
  stdscr = current?.stdscr.handle ?? null;
  curscr = current?.curscr.handle ?? null;
  newscr = current?.newscr.handle ?? null;
  SP = current?.handle ?? null;
  LINES = current?.freeRows() ?? cur_term?.lines ?? 0;
  COLS = current?.display.frame.cols ?? cur_term?.columns ?? 0;
  COLORS = current?.palette?.colorLimit ?? 0;
  COLOR_PAIRS = current?.palette?.pairLimit ?? 0;
}

setupListeners.add(publishGlobals);

/** Makes this the screen that routines without a window use. */
export function makeCurrent(screen: ScreenState | null): void {
  current = screen;
  publishGlobals();
}
