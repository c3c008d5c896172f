/** Adding characters and strings at the cursor. */

import { ALTERNATE } from "../grid/cell.ts";
import { drawRun } from "../grid/draw_text.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { clusterEnd, codePointWidth, isControl } from "../text/clusters.ts";
import { type FormatArgument, sprintf } from "../text/printf.ts";
import {
  BLANK,
  type cchar_t,
  type Cell,
  cellOf,
  type chtype,
  fillCells,
  firstCharacters,
  isTail,
  putCell,
  readCell,
  rendered,
  unctrl,
  widthOf,
} from "./cells.ts";
import { clearToRowEnd, scrollRows } from "./edit.ts";
import { afterChange, wrefresh } from "./refresh.ts";
import { MAX_SIDE, stateOf, type WINDOW, type WindowState } from "./state.ts";

/** The columns from one tab stop to the next. */
export let TABSIZE = 8;

/** Sets `TABSIZE`. */
export function set_tabsize(cols: number): number {
  if (!(cols >= 1 && cols <= MAX_SIDE)) return ERR;
  TABSIZE = cols | 0;
  return OK;
}

/**
 * Goes down a row, or scrolls at the foot of the region. Returns false where that is not allowed.
 */
function lineFeed(win: WindowState): boolean {
  if (win.y !== win.regionBottom) win.y = Math.min(win.y + 1, win.grid.rows - 1);
  else if (win.options.scroll) scrollRows(win, win.regionTop, win.regionBottom, 1);
  else return false;
  return true;
}

function wrapCursor(win: WindowState): boolean {
  const fed = lineFeed(win);
  win.wrapped = true;
  win.x = fed ? 0 : win.grid.cols - 1;
  return fed;
}

/** Joins a mark to the character before the cursor, unless that would change its width. */
function addMark({ grid, y, x }: WindowState, mark: string): void {
  if (x === 0 && y === 0) return;
  const row = x > 0 ? y : y - 1;
  const last = (x || grid.cols) - 1;
  const col = last - Number(isTail(grid, row, last));
  if (col < 0) return;
  const base = readCell(grid, row, col);
  const joined = { ...base, text: base.text + mark };
  if (widthOf(grid, joined) === widthOf(grid, base)) putCell(grid, row, col, joined);
}

function addPrintable(win: WindowState, given: Cell): boolean {
  const { grid } = win;
  const cell = rendered(win, given);
  const width = widthOf(grid, cell);
  if (width > grid.cols) return false;
  if (width === 0) {
    addMark(win, cell.text);
    return true;
  }
  if (win.x + width > grid.cols) {
    putCell(grid, win.y, win.x, rendered(win, BLANK));
    if (!wrapCursor(win)) return false;
  }
  putCell(grid, win.y, win.x, cell);
  win.x += width;
  return win.x < grid.cols || wrapCursor(win);
}

function addTab(win: WindowState, cell: Cell): boolean {
  const stop = win.x + TABSIZE - win.x % TABSIZE;
  const { rows, cols } = win.grid;
  if (stop >= cols && (win.options.scroll || win.y < rows - 1)) {
    clearToRowEnd(win);
    wrapCursor(win);
    return true;
  }
  for (let count = Math.min(stop, cols) - win.x; count > 0; count--) {
    if (!addPrintable(win, { ...cell, text: " " })) return false;
  }
  return true;
}

/**
 * Adds any character, acting on a control or spelling it out. Returns false where there is no room.
 */
export function addCell(win: WindowState, cell: Cell): boolean {
  const { text } = cell;
  if (!isControl(text.charCodeAt(0))) return addPrintable(win, cell);

  switch (text) {
    case "\t":
      return addTab(win, cell);
    case "\n":
      clearToRowEnd(win);
      if (!lineFeed(win)) return false;
      win.x = 0;
      break;
    case "\r":
      win.x = 0;
      break;
    case "\b":
      if (win.x === 0) return true;
      win.x--;
      break;
    default:
      return [...unctrl(text)].every((part) => addPrintable(win, { ...cell, text: part }));
  }
  win.wrapped = false;
  return true;
}

/** Returns where the character at `index` ends. Unlike a cluster, CR LF is two. */
export function characterEnd(text: string, index: number): number {
  return isControl(text.charCodeAt(index)) ? index + 1 : clusterEnd(text, index);
}

function addText(win: WindowState, text: string): boolean {
  const { grid, background } = win;
  const video = win.video | background.video;
  const style = grid.store.styles.inSlot(win.pair || background.pair, video);
  const inRuns = background.text === " " && !(video & ALTERNATE);
  for (let index = 0; index < text.length;) {
    // A run would drop a mark at its start, which belongs to the cell before.
    if (
      inRuns && (text.charCodeAt(index) < 0x300 || codePointWidth(text.codePointAt(index)!, 1) > 0)
    ) {
      const end = drawRun(grid, win.y, win.x, grid.cols, text, index, style);
      const drew = end.index > index;
      index = end.index;
      win.x = end.col;
      if (win.x === grid.cols && !wrapCursor(win)) return false;
      if (drew) continue;
    }
    const character = text.slice(index, characterEnd(text, index));
    index += character.length;
    if (!addCell(win, { text: character, video: 0, pair: 0 })) return false;
  }
  return true;
}

/** Adds a character and advances the cursor, wrapping and scrolling as allowed. */
export function waddch(win: WINDOW | null, ch: chtype): number {
  return wadd_wch(win, ch);
}

/** Adds a `cchar_t` and advances the cursor. */
export function wadd_wch(win: WINDOW | null, wch: cchar_t | chtype | null): number {
  const state = stateOf(win);
  return state && wch !== null && addCell(state, cellOf(wch)) ? afterChange(state) : ERR;
}

/** Adds a character and refreshes. */
export function wechochar(win: WINDOW | null, ch: chtype): number {
  return wecho_wchar(win, ch);
}

/** Adds a `cchar_t` and refreshes. */
export function wecho_wchar(win: WINDOW | null, wch: cchar_t | chtype | null): number {
  if (wadd_wch(win, wch) === ERR) return ERR;
  wrefresh(win);
  return OK;
}

/** Adds a string. A control that does not move the cursor shows as `^X`. */
export function waddstr(win: WINDOW | null, str: string | null): number {
  const state = stateOf(win);
  if (!state || typeof str !== "string") return ERR;
  return afterChange(state, addText(state, str) ? OK : ERR);
}

/** Adds at most `n` characters of a string; all for a negative `n`. */
export function waddnstr(win: WINDOW | null, str: string | null, n: number): number {
  return waddstr(win, str && firstCharacters(str, n));
}

/** The same as `waddstr`: every string is wide. */
export function waddwstr(win: WINDOW | null, wstr: string | null): number {
  return waddstr(win, wstr);
}

/** The same as `waddnstr`. */
export function waddnwstr(win: WINDOW | null, wstr: string | null, n: number): number {
  return waddnstr(win, wstr, n);
}

/** Adds text formatted as by C's `printf`. */
export function wprintw(win: WINDOW | null, fmt: string, ...values: FormatArgument[]): number {
  if (typeof fmt !== "string") return ERR;
  try {
    fmt = sprintf(fmt, values);
  } catch (error) {
    if (error instanceof RangeError) return ERR;
    throw error;
  }
  return waddstr(win, fmt);
}

/** Copies at most `n` cells to the cursor's row as they are, without wrapping or moving. */
export function wadd_wchnstr(
  win: WINDOW | null,
  wchstr: ArrayLike<cchar_t | chtype> | null,
  n: number,
): number {
  const state = stateOf(win);
  if (!state || wchstr === null) return ERR;
  const { grid, y } = state;
  const items = Array.from(wchstr ?? []);
  let { x } = state;
  for (const item of n < 0 ? items : items.slice(0, n)) {
    const cell = cellOf(item);
    const width = widthOf(grid, cell);
    if (cell.text === "\0" || x + width > grid.cols) break;
    fillCells(grid, y, x, x + width, cell);
    x += width;
  }
  return afterChange(state);
}

/** Copies an array of `cchar_t` to the cursor's row. */
export function wadd_wchstr(win: WINDOW | null, wchstr: ArrayLike<cchar_t> | null): number {
  return wadd_wchnstr(win, wchstr, -1);
}

/** Copies at most `n` of an array of `chtype` to the cursor's row. */
export function waddchnstr(win: WINDOW | null, chstr: ArrayLike<chtype> | null, n: number): number {
  const state = stateOf(win);
  // As in ncurses, all `n` columns count as changed, however short the array.
  if (state && chstr && n >= 1) state.grid.damage.add(state.y, state.x, state.x + Math.trunc(n));
  return wadd_wchnstr(win, chstr, n);
}

/** Copies an array of `chtype` to the cursor's row. */
export function waddchstr(win: WINDOW | null, chstr: ArrayLike<chtype> | null): number {
  return wadd_wchnstr(win, chstr, -1);
}
