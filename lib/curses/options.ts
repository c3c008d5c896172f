/** A window's options. */

import { asFlag, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { showKeypad } from "./modes.ts";
import { stateOf, toInt, type WINDOW, type WindowOptions } from "./state.ts";

function setOption(
  win: WINDOW | null,
  name: Exclude<keyof WindowOptions, "delay">,
  on: Int,
): number {
  const state = stateOf(win);
  if (!state) return ERR;
  state.options[name] = asFlag(on);
  return OK;
}

/** Makes `getch` return a `KEY_*` code for a function key, and not its bytes. */
export function keypad(win: WINDOW | null, bf: Int): number {
  const state = stateOf(win);
  if (state) showKeypad(state.screen, asFlag(bf));
  return setOption(win, "keypad", bf);
}

/** Makes `getch` return `ERR` when no key is waiting. */
export function nodelay(win: WINDOW | null, bf: Int): number {
  const state = stateOf(win);
  wtimeout(win, asFlag(bf) ? 0 : -1);
  return state ? OK : ERR;
}

/** Makes `getch` return `ERR` after `delay` milliseconds; with a negative one, never. */
export function wtimeout(win: WINDOW | null, delay: Int): void {
  const state = stateOf(win);
  if (state) state.options.delay = toInt(delay);
}

/** Returns the window whose cells a subwindow shares. */
export function wgetparent(win: WINDOW | null): WINDOW | null {
  return stateOf(win)?.parent?.handle ?? null;
}

/** Makes the window's next refresh repaint the whole terminal. */
export function clearok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "clear", bf);
}

/** Kept for `is_idcok`. Characters are inserted and deleted whenever that is shorter. */
export function idcok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "idc", bf);
}

/** Kept for `is_idlok`. The terminal scrolls whenever that is shorter. */
export function idlok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "idl", bf);
}

/** Makes every change to the window refresh it. */
export function immedok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "immediate", bf);
}

/** Lets a refresh leave the terminal's cursor wherever it ends. */
export function leaveok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "leave", bf);
}

/** Makes `getch` wait without limit for the rest of a function key. */
export function notimeout(win: WINDOW | null, bf: Int): number {
  return setOption(win, "noTimeout", bf);
}

/** Lets text at the foot of the scroll region scroll it. */
export function scrollok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "scroll", bf);
}

/** Makes every change to the window touch its ancestors. */
export function syncok(win: WINDOW | null, bf: Int): number {
  return setOption(win, "sync", bf);
}

/** Returns whether `clearok` is on. */
export function is_cleared(win: WINDOW | null): boolean {
  return stateOf(win)?.options.clear ?? false;
}

/** Returns whether `idcok` is on. */
export function is_idcok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.idc ?? false;
}

/** Returns whether `idlok` is on. */
export function is_idlok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.idl ?? false;
}

/** Returns whether `immedok` is on. */
export function is_immedok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.immediate ?? false;
}

/** Returns whether `keypad` is on. */
export function is_keypad(win: WINDOW | null): boolean {
  return stateOf(win)?.options.keypad ?? false;
}

/** Returns whether `leaveok` is on. */
export function is_leaveok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.leave ?? false;
}

/** Returns whether `notimeout` is on. */
export function is_notimeout(win: WINDOW | null): boolean {
  return stateOf(win)?.options.noTimeout ?? false;
}

/** Returns whether `scrollok` is on. */
export function is_scrollok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.scroll ?? false;
}

/** Returns whether `syncok` is on. */
export function is_syncok(win: WINDOW | null): boolean {
  return stateOf(win)?.options.sync ?? false;
}

/** Returns whether `nodelay` is on. */
export function is_nodelay(win: WINDOW | null): boolean {
  return stateOf(win)?.options.delay === 0;
}

/** Returns whether the window is a pad. */
export function is_pad(win: WINDOW | null): boolean {
  return stateOf(win)?.isPad ?? false;
}

/** Returns whether the window shares another's cells. */
export function is_subwin(win: WINDOW | null): boolean {
  return wgetparent(win) !== null;
}

/** Returns the delay that `wtimeout` set. */
export function wgetdelay(win: WINDOW | null): number {
  return stateOf(win)?.options.delay ?? ERR;
}
