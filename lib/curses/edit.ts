/** Erasing, inserting, deleting and scrolling. */

import { isControl } from "../text/clusters.ts";
import { addCell, characterEnd, TABSIZE } from "./add.ts";
import {
  BLANK,
  type cchar_t,
  type Cell,
  cellOf,
  type chtype,
  fillCells,
  firstCharacters,
  glyphFor,
  rendered,
  styleFor,
  unctrl,
  widthOf,
} from "./cells.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { clearok } from "./options.ts";
import { afterChange, isLive, type WINDOW } from "./window.ts";

function eraseRows({ grid, background }: WINDOW, top: number): void {
  grid.fillRows(top, grid.rows, glyphFor(grid, background), styleFor(grid, background));
}

/** Erases from the cursor on. False after text has filled the last row, which must then stay. */
export function clearToRowEnd(win: WINDOW): boolean {
  const { grid } = win;
  if (win.y < grid.rows - 1) win.wrapped = false;
  if (!win.wrapped) fillCells(grid, win.y, win.x, grid.cols, win.background);
  return !win.wrapped;
}

/** Moves the rows from `top` to `bottom`, both included, up by `count`. */
export function scrollRows(
  { grid, background }: WINDOW,
  top: number,
  bottom: number,
  count: number,
): void {
  const area = { row: top, col: 0, rows: bottom - top + 1, cols: grid.cols };
  grid.scroll(area, count, glyphFor(grid, background), styleFor(grid, background));
}

function shiftRow({ grid, background, y }: WINDOW, col: number, count: number): void {
  grid.shift(y, col, grid.cols, count, glyphFor(grid, background), styleFor(grid, background));
}

/** Fills the window with its background, and homes the cursor. */
export function werase(win: WINDOW | null): number {
  if (!isLive(win)) return ERR;
  eraseRows(win, 0);
  win.y = win.x = 0;
  win.wrapped = false;
  return afterChange(win);
}

/** Erases the window, and has its next refresh repaint the whole terminal. */
export function wclear(win: WINDOW | null): number {
  return werase(win) === ERR ? ERR : clearok(win, true);
}

/** Erases from the cursor to the end of its row. */
export function wclrtoeol(win: WINDOW | null): number {
  return isLive(win) && clearToRowEnd(win) ? afterChange(win) : ERR;
}

/** Erases from the cursor to the end of the window. */
export function wclrtobot(win: WINDOW | null): number {
  if (!isLive(win)) return ERR;
  fillCells(win.grid, win.y, win.x, win.grid.cols, win.background);
  eraseRows(win, win.y + 1);
  return afterChange(win);
}

function insertCell(win: WINDOW, cell: Cell): void {
  const { text } = cell;
  const { grid } = win;
  if (isControl(text.charCodeAt(0))) {
    if ("\n\r\b".includes(text)) addCell(win, cell);
    else if (text !== "\t") {
      for (const part of unctrl(text)) insertCell(win, { ...cell, text: part });
    } else for (let count = TABSIZE - win.x % TABSIZE; count > 0; count--) insertCell(win, BLANK);
  } else if (win.x < grid.cols) {
    const shown = rendered(win, cell);
    const end = Math.min(win.x + widthOf(grid, shown), grid.cols);
    shiftRow(win, win.x, end - win.x);
    fillCells(grid, win.y, win.x, win.x = end, shown);
  }
}

function insertCells(win: WINDOW | null, cells: Cell[]): number {
  if (!isLive(win)) return ERR;
  const { y, x } = win;
  for (const cell of cells) insertCell(win, cell);
  win.y = y;
  win.x = x;
  return afterChange(win);
}

/** Inserts a character before the cursor, which stays. */
export function winsch(win: WINDOW | null, ch: chtype): number {
  return wins_wch(win, ch);
}

/** Inserts a `cchar_t` before the cursor, which stays. */
export function wins_wch(win: WINDOW | null, wch: cchar_t | chtype | null): number {
  return wch === null ? ERR : insertCells(win, [cellOf(wch)]);
}

/** Inserts at most `n` characters before the cursor; all where `n` is less than 1. */
export function winsnstr(win: WINDOW | null, str: string | null, n: number): number {
  if (typeof str !== "string") return ERR;
  const text = n < 1 ? str : firstCharacters(str, n);
  const cells: Cell[] = [];
  for (let index = 0; index < text.length;) {
    cells.push(cellOf(text.slice(index, index = characterEnd(text, index))));
  }
  return insertCells(win, cells);
}

/** Inserts a string before the cursor, which stays. */
export function winsstr(win: WINDOW | null, str: string | null): number {
  return winsnstr(win, str, -1);
}

/** The same as `winsnstr`. */
export function wins_nwstr(win: WINDOW | null, wstr: string | null, n: number): number {
  return winsnstr(win, wstr, n);
}

/** The same as `winsstr`. */
export function wins_wstr(win: WINDOW | null, wstr: string | null): number {
  return winsnstr(win, wstr, -1);
}

/** Deletes the column under the cursor, and pulls the rest of the row left. */
export function wdelch(win: WINDOW | null): number {
  if (!isLive(win)) return ERR;
  shiftRow(win, win.x, -1);
  return afterChange(win);
}

/** Inserts `n` rows at the cursor, or deletes them for a negative `n`. */
export function winsdelln(win: WINDOW | null, n: number): number {
  if (!isLive(win)) return ERR;
  scrollRows(win, win.y, win.grid.rows - 1, -(n | 0));
  return afterChange(win);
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
export function wscrl(win: WINDOW | null, n: number): number {
  if (!isLive(win) || !win.options.scroll) return ERR;
  scrollRows(win, win.regionTop, win.regionBottom, n | 0);
  return afterChange(win);
}

/** Scrolls the region up by one row. */
export function scroll(win: WINDOW | null): number {
  return wscrl(win, 1);
}

/** Sets the first and last rows of the scroll region. */
export function wsetscrreg(win: WINDOW | null, top: number, bot: number): number {
  if (!isLive(win) || !(top >= 0 && bot < win.grid.rows && (bot | 0) > (top | 0))) return ERR;
  win.regionTop = top | 0;
  win.regionBottom = bot | 0;
  return OK;
}

/** The first and last rows of the scroll region. */
export function wgetscrreg(win: WINDOW | null): [top: number, bot: number] {
  return isLive(win) ? [win.regionTop, win.regionBottom] : [ERR, ERR];
}
