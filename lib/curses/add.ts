/** Adding characters and strings at the cursor. */

import { ALTERNATE } from "../grid/cell.ts";
import { drawRun } from "../grid/draw_text.ts";
import type { Grid } from "../grid/grid.ts";
import { asInt, type Int, type WithInts } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { codePointWidth, isControl } from "../text/clusters.ts";
import { type FormatArgument, sprintf } from "../text/printf.ts";
import {
  BLANK,
  type cchar_t,
  type Cell,
  cellOf,
  characterEnd,
  type chtype,
  fillCells,
  firstCharacters,
  isTail,
  putCell,
  readCell,
  rendered,
  splitCell,
  widthOf,
} from "./cells.ts";
import { clearToRowEnd, scrollRows } from "./edit.ts";
import { cellsOfByte, isPartOfCharacter, spelledOut } from "./printable.ts";
import { afterChange, wrefresh } from "./refresh.ts";
import { MAX_SIDE, stateOf, type WINDOW, type WindowState } from "./state.ts";

/** The columns from one tab stop to the next. */
export let TABSIZE = 8;

/** Sets `TABSIZE`. */
export function set_tabsize(cols: Int): number {
  cols = asInt(cols);
  if (!(cols >= 1 && cols <= MAX_SIDE)) return ERR;
  TABSIZE = cols;
  return OK;
}

/**
 * Goes down a row, or scrolls at the foot of the region. Returns false where that is not allowed.
 */
function lineFeed(win: WindowState): boolean {
  if (win.y !== win.regionBottom) {
    win.y = Math.min(win.y + 1, win.grid.rows - 1);
    return true;
  }
  if (!win.options.scroll) return false;
  scrollRows(win, win.regionTop, win.regionBottom, 1);
  win.scrolledRows++;
  return true;
}

function wrapCursor(win: WindowState): boolean {
  const { y, scrolledRows } = win;
  const fed = lineFeed(win);
  win.wrapped = true;
  win.x = fed ? 0 : win.grid.cols - 1;
  const hasLeftRow = win.y !== y || win.scrolledRows !== scrolledRows;
  win.colAfterFullRow = hasLeftRow ? -1 : win.x;
  return fed;
}

/** Returns the column after the text just added. In a full last row the cursor cannot get there. */
function endOfText(win: WindowState): number {
  return win.wrapped && win.x === win.colAfterFullRow ? win.grid.cols : win.x;
}

/** Joins a mark to the character before a position, unless that would change its width. */
export function addMark(grid: Grid, y: number, x: number, mark: string): void {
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
    addMark(grid, win.y, endOfText(win), cell.text);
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
  // In the alternate character set a control is a character that has no picture.
  if (cell.video & ALTERNATE) return addPrintable(win, { ...cell, text: " " });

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
      return [...spelledOut(text)].every((part) => addPrintable(win, { ...cell, text: part }));
  }
  win.wrapped = false;
  return true;
}

function addText(win: WindowState, text: string): boolean {
  const { grid, background } = win;
  const video = win.video | background.video;
  const style = grid.store.styles.inSlot(win.pair || background.pair, video);
  const inRuns = background.text === " " && !(video & ALTERNATE);
  for (let index = 0; index < text.length;) {
    const start = index;
    // A run would drop a mark at its start, which belongs to the cell before.
    if (inRuns && (text.charCodeAt(index) < 0x300 || takesColumn(text, index))) {
      const end = drawRun(grid, win.y, win.x, grid.cols, text, index, style);
      index = end.index;
      win.x = end.col;
      if (end.col === grid.cols && !wrapCursor(win)) return false;
    }
    if (index === start) index = addCharacter(win, text, index);
    if (index < 0) return false;
  }
  return true;
}

function takesColumn(text: string, index: number): boolean {
  return codePointWidth(text.codePointAt(index)!, 1) > 0;
}

/** Adds the character at an index. Returns the next index, or -1 where there is no room. */
function addCharacter(win: WindowState, text: string, index: number): number {
  const end = characterEnd(text, index);
  return addCell(win, { text: text.slice(index, end), video: 0, pair: 0 }) ? end : -1;
}

/** Adds cells for as long as there is room. */
function addCells(win: WindowState, cells: Cell[]): number {
  return cells.every((cell) => addCell(win, cell)) ? afterChange(win) : ERR;
}

/** Adds one character as the program gave it, which may be a cluster of several cells. */
function addCharacterCell(win: WindowState, cell: Cell): number {
  if (cell.text.length > 1) return addCells(win, splitCell(cell));
  return addCell(win, cell) ? afterChange(win) : ERR;
}

/**
 * Adds a character and advances the cursor, wrapping and scrolling as allowed. A number holds one
 * byte, and the bytes of a UTF-8 character show once the last of them has been added.
 */
export function waddch(win: WINDOW | null, ch: chtype | boolean): number {
  if (typeof ch === "boolean") ch = Number(ch);
  const state = stateOf(win);
  if (!state || ch === null) return ERR;
  if (isPartOfCharacter(state, ch)) return addCells(state, cellsOfByte(state, ch));
  return addCharacterCell(state, cellOf(ch));
}

/** Adds a `cchar_t` and advances the cursor. */
export function wadd_wch(win: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): number {
  const state = stateOf(win);
  if (!state || wch === null) return ERR;
  return addCharacterCell(state, cellOf(wch));
}

function refreshAfter(win: WINDOW | null, result: number): number {
  if (result === OK) wrefresh(win);
  return result;
}

/** Adds a character and refreshes. */
export function wechochar(win: WINDOW | null, ch: chtype | boolean): number {
  return refreshAfter(win, waddch(win, ch));
}

/** Adds a `cchar_t` and refreshes. */
export function wecho_wchar(win: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): number {
  return refreshAfter(win, wadd_wch(win, wch));
}

/** Adds a string. A control that does not move the cursor shows as `^X`. */
export function waddstr(win: WINDOW | null, str: string | null): number {
  const state = stateOf(win);
  if (!state || typeof str !== "string") return ERR;
  return afterChange(state, addText(state, str) ? OK : ERR);
}

/** Adds at most `n` characters of a string; all for a negative `n`. */
export function waddnstr(win: WINDOW | null, str: string | null, n: Int): number {
  return waddstr(win, str && firstCharacters(str, asInt(n)));
}

/** The same as `waddstr`: every string is wide. */
export function waddwstr(win: WINDOW | null, wstr: string | null): number {
  return waddstr(win, wstr);
}

/** The same as `waddnstr`. */
export function waddnwstr(win: WINDOW | null, wstr: string | null, n: Int): number {
  return waddnstr(win, wstr, n);
}

/** Adds text formatted as by C's `printf`. */
export function wprintw(win: WINDOW | null, fmt: string, ...values: FormatArgument[]): number {
  return vw_printw(win, fmt, values);
}

/** As `wprintw`, with the values in an array. */
export function vw_printw(
  win: WINDOW | null,
  fmt: string,
  values: readonly FormatArgument[],
): number {
  if (typeof fmt !== "string") return ERR;
  let text: string;
  try {
    text = sprintf(fmt, values);
  } catch (error) {
    if (error instanceof RangeError) return ERR;
    throw error;
  }
  return waddstr(win, text);
}

/** The older name of `vw_printw`. */
export function vwprintw(
  win: WINDOW | null,
  fmt: string,
  values: readonly FormatArgument[],
): number {
  return vw_printw(win, fmt, values);
}

/** Copies at most `n` characters to the cursor's row, each as `look` makes it. The cursor stays. */
function copyToRow(
  win: WindowState,
  characters: ArrayLike<WithInts<cchar_t | chtype>>,
  n: number,
  look: (cell: Cell) => Cell,
): number {
  const { grid, y } = win;
  const given = Array.from(characters).slice(0, n < 0 ? undefined : n);
  let { x } = win;
  for (const cell of given.map(cellOf).flatMap(splitCell)) {
    const width = widthOf(grid, cell);
    if (cell.text === "\0" || x + width > grid.cols) break;
    if (width === 0) addMark(grid, y, x, cell.text);
    else fillCells(grid, y, x, x + width, look(cell));
    x += width;
  }
  return afterChange(win);
}

/** Copies at most `n` of an array of `cchar_t` to the cursor's row, without wrapping or moving. */
export function wadd_wchnstr(
  win: WINDOW | null,
  wchstr: ArrayLike<WithInts<cchar_t | chtype>> | null,
  n: Int,
): number {
  const state = stateOf(win);
  return state && wchstr
    ? copyToRow(state, wchstr, asInt(n), (cell) => rendered(state, cell))
    : ERR;
}

/** Copies an array of `cchar_t` to the cursor's row. */
export function wadd_wchstr(
  win: WINDOW | null,
  wchstr: ArrayLike<WithInts<cchar_t>> | null,
): number {
  return wadd_wchnstr(win, wchstr, -1);
}

/**
 * Copies at most `n` of an array of `chtype` to the cursor's row, without the window's attributes.
 */
export function waddchnstr(
  win: WINDOW | null,
  chstr: ArrayLike<WithInts<chtype>> | null,
  n: Int,
): number {
  n = asInt(n);
  const state = stateOf(win);
  if (!state || !chstr) return ERR;
  // As in ncurses, all `n` columns count as changed, however short the array.
  if (n >= 1) state.grid.damage.add(state.y, state.x, state.x + Math.min(n, MAX_SIDE));
  return copyToRow(state, chstr, n, (cell) => cell);
}

/** Copies an array of `chtype` to the cursor's row. */
export function waddchstr(win: WINDOW | null, chstr: ArrayLike<WithInts<chtype>> | null): number {
  return waddchnstr(win, chstr, -1);
}
