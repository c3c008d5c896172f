/** Inserting characters and strings before the cursor. */

import { asInt, asIntIfNumeric, type Int, type WithInts } from "../runtime/int.ts";
import { ERR } from "../termlib/constants.ts";
import { isControl } from "../text/clusters.ts";
import { addCell, addMark, TABSIZE } from "./add.ts";
import {
  BLANK,
  type cchar_t,
  type Cell,
  cellOf,
  type chtype,
  fillCells,
  firstCharacters,
  rendered,
  splitCell,
  widthOf,
} from "./cells.ts";
import { shiftRow } from "./edit.ts";
import { cellsOfByte, isPartOfCharacter, spelledOut } from "./printable.ts";
import { afterChange } from "./refresh.ts";
import { stateOf, type WINDOW, type WindowState } from "./state.ts";

function insertCell(win: WindowState, cell: Cell): void {
  const { text } = cell;
  const { grid } = win;
  if (text === "\t") {
    for (let count = TABSIZE - win.x % TABSIZE; count > 0; count--) insertCell(win, BLANK);
  } else if (text === "\n" || text === "\r" || text === "\b") {
    addCell(win, cell);
  } else if (isControl(text.charCodeAt(0))) {
    for (const part of spelledOut(text)) insertCell(win, { ...cell, text: part });
  } else if (win.x < grid.cols) {
    const shown = rendered(win, cell);
    const end = Math.min(win.x + widthOf(grid, shown), grid.cols);
    if (end === win.x) return addMark(grid, win.y, win.x, text);
    shiftRow(win, win.x, end - win.x);
    fillCells(grid, win.y, win.x, end, shown);
    win.x = end;
  }
}

function insertCells(win: WINDOW | null, cells: Cell[]): number {
  const state = stateOf(win);
  if (!state) return ERR;
  const { y, x } = state;
  for (const cell of cells) insertCell(state, cell);
  state.y = y;
  state.x = x;
  return afterChange(state);
}

/** Inserts a character before the cursor, which stays. */
export function winsch(win: WINDOW | null, ch: chtype | boolean): number {
  ch = asIntIfNumeric(ch);
  const state = stateOf(win);
  if (state && isPartOfCharacter(state, ch)) return insertCells(win, cellsOfByte(state, ch));
  return wins_wch(win, ch);
}

/** Inserts a `cchar_t` before the cursor, which stays. */
export function wins_wch(win: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): number {
  return wch === null ? ERR : insertCells(win, splitCell(cellOf(wch)));
}

/** Inserts at most `n` characters before the cursor; all where `n` is less than 1. */
export function winsnstr(win: WINDOW | null, str: string | null, n: Int): number {
  n = asInt(n);
  if (typeof str !== "string") return ERR;
  const text = n < 1 ? str : firstCharacters(str, n);
  return insertCells(win, splitCell({ ...BLANK, text }));
}

/** Inserts a string before the cursor, which stays. */
export function winsstr(win: WINDOW | null, str: string | null): number {
  return winsnstr(win, str, -1);
}

/** The same as `winsnstr`. */
export function wins_nwstr(win: WINDOW | null, wstr: string | null, n: Int): number {
  return winsnstr(win, wstr, n);
}

/** The same as `winsstr`. */
export function wins_wstr(win: WINDOW | null, wstr: string | null): number {
  return winsnstr(win, wstr, -1);
}
