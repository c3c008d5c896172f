/** A window's options, position and size. */

import { ERR, OK } from "../termlib/constants.ts";
import { showKeypad } from "./modes.ts";
import { isLive, type WINDOW, type WindowOptions } from "./window.ts";

function setOption(
  win: WINDOW | null,
  name: Exclude<keyof WindowOptions, "delay">,
  on: boolean,
): number {
  if (!isLive(win)) return ERR;
  win.options[name] = !!on;
  return OK;
}

/** Has `getch` give a `KEY_*` code for a function key, and not its bytes. */
export function keypad(win: WINDOW | null, bf: boolean): number {
  if (isLive(win)) showKeypad(win.screen, bf);
  return setOption(win, "keypad", bf);
}

/** Has `getch` give `ERR` when no key is waiting. */
export function nodelay(win: WINDOW | null, bf: boolean): number {
  wtimeout(win, bf ? 0 : -1);
  return isLive(win) ? OK : ERR;
}

/** Has `getch` give `ERR` after `delay` milliseconds; with a negative one, never. */
export function wtimeout(win: WINDOW | null, delay: number): void {
  if (isLive(win)) win.options.delay = delay | 0;
}

/** The window whose cells a subwindow shares. */
export function wgetparent(win: WINDOW | null): WINDOW | null {
  return isLive(win) ? win.parent : null;
}

/** Has the window's next refresh repaint the whole terminal. */
export function clearok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "clear", bf);
}

/** Kept for `is_idcok`. Characters are inserted and deleted whenever that is shorter. */
export function idcok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "idc", bf);
}

/** Kept for `is_idlok`. The terminal scrolls whenever that is shorter. */
export function idlok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "idl", bf);
}

/** Has every change to the window refresh it. */
export function immedok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "immediate", bf);
}

/** Lets a refresh leave the terminal's cursor wherever it ends. */
export function leaveok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "leave", bf);
}

/** Has `getch` wait without limit for the rest of a function key. */
export function notimeout(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "noTimeout", bf);
}

/** Lets text at the foot of the scroll region scroll it. */
export function scrollok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "scroll", bf);
}

/** Has every change to the window touch its ancestors. */
export function syncok(win: WINDOW | null, bf: boolean): number {
  return setOption(win, "sync", bf);
}

/** Whether `clearok` is on. */
export function is_cleared(win: WINDOW | null): boolean {
  return isLive(win) && win.options.clear;
}

/** Whether `idcok` is on. */
export function is_idcok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.idc;
}

/** Whether `idlok` is on. */
export function is_idlok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.idl;
}

/** Whether `immedok` is on. */
export function is_immedok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.immediate;
}

/** Whether `keypad` is on. */
export function is_keypad(win: WINDOW | null): boolean {
  return isLive(win) && win.options.keypad;
}

/** Whether `leaveok` is on. */
export function is_leaveok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.leave;
}

/** Whether `notimeout` is on. */
export function is_notimeout(win: WINDOW | null): boolean {
  return isLive(win) && win.options.noTimeout;
}

/** Whether `scrollok` is on. */
export function is_scrollok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.scroll;
}

/** Whether `syncok` is on. */
export function is_syncok(win: WINDOW | null): boolean {
  return isLive(win) && win.options.sync;
}

/** Whether `nodelay` is on. */
export function is_nodelay(win: WINDOW | null): boolean {
  return isLive(win) && win.options.delay === 0;
}

/** Whether the window is a pad. */
export function is_pad(win: WINDOW | null): boolean {
  return isLive(win) && win.isPad;
}

/** Whether the window shares another's cells. */
export function is_subwin(win: WINDOW | null): boolean {
  return isLive(win) && win.parent !== null;
}

/** The delay that `wtimeout` set. */
export function wgetdelay(win: WINDOW | null): number {
  return isLive(win) ? win.options.delay : ERR;
}

/** The cursor's row. */
export function getcury(win: WINDOW | null): number {
  return isLive(win) ? win.y : ERR;
}

/** The cursor's column. */
export function getcurx(win: WINDOW | null): number {
  return isLive(win) ? win.x : ERR;
}

/** The cursor's row and column. */
export function getyx(win: WINDOW | null): [y: number, x: number] {
  return [getcury(win), getcurx(win)];
}

/** The window's first row on the screen. */
export function getbegy(win: WINDOW | null): number {
  return isLive(win) ? win.top : ERR;
}

/** The window's first column on the screen. */
export function getbegx(win: WINDOW | null): number {
  return isLive(win) ? win.left : ERR;
}

/** The window's corner on the screen. */
export function getbegyx(win: WINDOW | null): [y: number, x: number] {
  return [getbegy(win), getbegx(win)];
}

/** The window's height. */
export function getmaxy(win: WINDOW | null): number {
  return isLive(win) ? win.grid.rows : ERR;
}

/** The window's width. */
export function getmaxx(win: WINDOW | null): number {
  return isLive(win) ? win.grid.cols : ERR;
}

/** The window's height and width. */
export function getmaxyx(win: WINDOW | null): [y: number, x: number] {
  return [getmaxy(win), getmaxx(win)];
}

/** A subwindow's first row in its parent, or -1. */
export function getpary(win: WINDOW | null): number {
  return isLive(win) ? win.parentY : ERR;
}

/** A subwindow's first column in its parent, or -1. */
export function getparx(win: WINDOW | null): number {
  return isLive(win) ? win.parentX : ERR;
}

/** A subwindow's corner in its parent. */
export function getparyx(win: WINDOW | null): [y: number, x: number] {
  return [getpary(win), getparx(win)];
}
