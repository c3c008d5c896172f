/** Erasing, deleting and scrolling. */

import { asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { fillCells, glyphFor, styleFor } from "./cells.ts";
import { clearok } from "./options.ts";
import { afterChange } from "./refresh.ts";
import { stateOf, toInt, type WINDOW, type WindowState } from "./state.ts";

function eraseRows({ grid, background }: WindowState, top: number): void {
  grid.fillRows(top, grid.rows, glyphFor(grid, background), styleFor(grid, background));
}

/**
 * Erases from the cursor on. Returns false after text has filled the last row, which must then
 * stay.
 */
export function clearToRowEnd(win: WindowState): boolean {
  const { grid } = win;
  if (win.y < grid.rows - 1) win.wrapped = false;
  if (!win.wrapped) fillCells(grid, win.y, win.x, grid.cols, win.background);
  return !win.wrapped;
}

/** Moves the rows from `top` to `bottom`, both included, up by `count`. */
export function scrollRows(
  { grid, background }: WindowState,
  top: number,
  bottom: number,
  count: number,
): void {
  const area = { row: top, col: 0, rows: bottom - top + 1, cols: grid.cols };
  grid.scroll(area, count, glyphFor(grid, background), styleFor(grid, background));
}

/** Moves the cursor's row right by `count` from a column on, or left for a negative one. */
export function shiftRow({ grid, background, y }: WindowState, col: number, count: number): void {
  grid.shift(y, col, grid.cols, count, glyphFor(grid, background), styleFor(grid, background));
}

/** Fills the window with its background, and homes the cursor. */
export function werase(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state) return ERR;
  eraseRows(state, 0);
  state.y = 0;
  state.x = 0;
  state.wrapped = false;
  return afterChange(state);
}

/** Erases the window, and makes its next refresh repaint the whole terminal. */
export function wclear(win: WINDOW | null): number {
  return werase(win) === ERR ? ERR : clearok(win, true);
}

/** Erases from the cursor to the end of its row. */
export function wclrtoeol(win: WINDOW | null): number {
  const state = stateOf(win);
  return state && clearToRowEnd(state) ? afterChange(state) : ERR;
}

/** Erases from the cursor to the end of the window. */
export function wclrtobot(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state) return ERR;
  fillCells(state.grid, state.y, state.x, state.grid.cols, state.background);
  eraseRows(state, state.y + 1);
  return afterChange(state);
}

/** Deletes the column under the cursor, and pulls the rest of the row left. */
export function wdelch(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state) return ERR;
  shiftRow(state, state.x, -1);
  return afterChange(state);
}

/** Inserts `n` rows at the cursor, or deletes them for a negative `n`. */
export function winsdelln(win: WINDOW | null, n: Int): number {
  const state = stateOf(win);
  if (!state) return ERR;
  scrollRows(state, state.y, state.grid.rows - 1, -toInt(n));
  return afterChange(state);
}

/** Inserts a blank row above the cursor's. */
export function winsertln(win: WINDOW | null): number {
  return winsdelln(win, 1);
}

/** Deletes the cursor's row. */
export function wdeleteln(win: WINDOW | null): number {
  return winsdelln(win, -1);
}

/** Scrolls the region up by `n` rows, or down for a negative `n`. Needs `scrollok`. */
export function wscrl(win: WINDOW | null, n: Int): number {
  const state = stateOf(win);
  if (!state || !state.options.scroll) return ERR;
  scrollRows(state, state.regionTop, state.regionBottom, toInt(n));
  return afterChange(state);
}

/** Scrolls the region up by one row. */
export function scroll(win: WINDOW | null): number {
  return wscrl(win, 1);
}

/** Sets the first and last rows of the scroll region. */
export function wsetscrreg(win: WINDOW | null, top: Int, bot: Int): number {
  top = asInt(top);
  bot = asInt(bot);
  const state = stateOf(win);
  if (!state || !(top >= 0 && bot < state.grid.rows && bot > top)) return ERR;
  state.regionTop = top;
  state.regionBottom = bot;
  return OK;
}

/** Returns the first and last rows of the scroll region. */
export function wgetscrreg(win: WINDOW | null): [top: number, bot: number] {
  const state = stateOf(win);
  return state ? [state.regionTop, state.regionBottom] : [ERR, ERR];
}
