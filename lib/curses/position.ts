/** A window's cursor, place and size, and the cursor of the next frame. */

import { asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { newscr } from "./current.ts";
import { is_leaveok, leaveok } from "./options.ts";
import { stateOf, type WINDOW } from "./state.ts";

/** Moves the cursor. A fraction is dropped, as C's division would drop it. */
export function wmove(win: WINDOW | null, y: Int, x: Int): number {
  y = Number(y);
  x = Number(x);
  const state = stateOf(win);
  if (!state || !(y > -1 && x > -1 && y < state.grid.rows && x < state.grid.cols)) return ERR;
  state.y = y | 0;
  state.x = x | 0;
  state.wrapped = false;
  state.moved = true;
  return OK;
}

/** Returns the cursor's row. */
export function getcury(win: WINDOW | null): number {
  return stateOf(win)?.y ?? ERR;
}

/** Returns the cursor's column. */
export function getcurx(win: WINDOW | null): number {
  return stateOf(win)?.x ?? ERR;
}

/** Returns the cursor's row and column. */
export function getyx(win: WINDOW | null): [y: number, x: number] {
  return [getcury(win), getcurx(win)];
}

/** Returns the window's first row on the screen. */
export function getbegy(win: WINDOW | null): number {
  return stateOf(win)?.top ?? ERR;
}

/** Returns the window's first column on the screen. */
export function getbegx(win: WINDOW | null): number {
  return stateOf(win)?.left ?? ERR;
}

/** Returns the window's corner on the screen. */
export function getbegyx(win: WINDOW | null): [y: number, x: number] {
  return [getbegy(win), getbegx(win)];
}

/** Returns the window's height. */
export function getmaxy(win: WINDOW | null): number {
  return stateOf(win)?.grid.rows ?? ERR;
}

/** Returns the window's width. */
export function getmaxx(win: WINDOW | null): number {
  return stateOf(win)?.grid.cols ?? ERR;
}

/** Returns the window's height and width. */
export function getmaxyx(win: WINDOW | null): [y: number, x: number] {
  return [getmaxy(win), getmaxx(win)];
}

/** Returns a subwindow's first row in its parent, or -1. */
export function getpary(win: WINDOW | null): number {
  return stateOf(win)?.parentY ?? ERR;
}

/** Returns a subwindow's first column in its parent, or -1. */
export function getparx(win: WINDOW | null): number {
  return stateOf(win)?.parentX ?? ERR;
}

/** Returns a subwindow's corner in its parent. */
export function getparyx(win: WINDOW | null): [y: number, x: number] {
  return [getpary(win), getparx(win)];
}

/** Moves the cursor of every ancestor to this window's. */
export function wcursyncup(win: WINDOW | null): void {
  for (let child = stateOf(win); child?.parent; child = child.parent) {
    wmove(child.parent.handle, child.parentY + child.y, child.parentX + child.x);
  }
}

/** Returns where the next `doupdate` leaves the terminal's cursor; -1, -1 after `leaveok`. */
export function getsyx(): [y: number, x: number] {
  return newscr && !is_leaveok(newscr) ? getyx(newscr) : [-1, -1];
}

/** Sets where the next `doupdate` leaves the terminal's cursor; with -1, -1, anywhere. */
export function setsyx(y: Int, x: Int): void {
  y = asInt(y);
  x = asInt(x);
  const isAnywhere = y === -1 && x === -1;
  leaveok(newscr, isAnywhere);
  if (!isAnywhere) wmove(newscr, y, x);
}
