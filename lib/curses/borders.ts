/** Borders and lines. */

import { lineDrawingCodePoint } from "../text/line_drawing.ts";
import {
  type cchar_t,
  type Cell,
  cellOf,
  type chtype,
  fillCells,
  putCell,
  rendered,
} from "./cells.ts";
import { A_CHARTEXT, ERR } from "../termlib/constants.ts";
import {
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "./generated/symbols.ts";
import { afterChange, isLive, type WINDOW } from "./window.ts";

/** A character for a line. Zero asks for the usual `ACS_*` one, and `null` for the `WACS_*` one. */
export type LineCharacter = cchar_t | chtype | null;

function lineCell(win: WINDOW, ch: LineCharacter, usual: number): Cell {
  const cell = cellOf(
    ch === 0 ? usual : ch ?? String.fromCharCode(lineDrawingCodePoint(usual & A_CHARTEXT)),
  );
  return rendered(win, cell.text === "\0" ? { ...cell, text: " " } : cell);
}

/** Draws the window's four sides and four corners. */
export function wborder_set(
  win: WINDOW | null,
  ls: LineCharacter,
  rs: LineCharacter,
  ts: LineCharacter,
  bs: LineCharacter,
  tl: LineCharacter,
  tr: LineCharacter,
  bl: LineCharacter,
  br: LineCharacter,
): number {
  if (!isLive(win)) return ERR;
  const { grid } = win;
  const bottom = grid.rows - 1;
  const right = grid.cols - 1;
  const put = (row: number, col: number, ch: LineCharacter, usual: number): void =>
    putCell(grid, row, col, lineCell(win, ch, usual));
  fillCells(grid, 0, 1, right, lineCell(win, ts, ACS_HLINE));
  fillCells(grid, bottom, 1, right, lineCell(win, bs, ACS_HLINE));
  for (let row = 1; row < bottom; row++) {
    put(row, 0, ls, ACS_VLINE);
    put(row, right, rs, ACS_VLINE);
  }
  put(0, 0, tl, ACS_ULCORNER);
  put(0, right, tr, ACS_URCORNER);
  put(bottom, 0, bl, ACS_LLCORNER);
  put(bottom, right, br, ACS_LRCORNER);
  return afterChange(win);
}

/** Draws the window's sides and corners. Zero asks for the usual character. */
export function wborder(
  win: WINDOW | null,
  ls: chtype,
  rs: chtype,
  ts: chtype,
  bs: chtype,
  tl: chtype,
  tr: chtype,
  bl: chtype,
  br: chtype,
): number {
  return wborder_set(win, ls, rs, ts, bs, tl, tr, bl, br);
}

/** Draws a border with the usual corners. */
export function box_set(win: WINDOW | null, verch: LineCharacter, horch: LineCharacter): number {
  return wborder_set(win, verch, verch, horch, horch, null, null, null, null);
}

/** Draws a border with the usual corners. Zero asks for the usual side. */
export function box(win: WINDOW | null, verch: chtype, horch: chtype): number {
  return wborder(win, verch, verch, horch, horch, 0, 0, 0, 0);
}

/** Draws a line of at most `n` columns rightward from the cursor, which stays. */
export function whline_set(win: WINDOW | null, wch: LineCharacter, n: number): number {
  if (!isLive(win)) return ERR;
  fillCells(win.grid, win.y, win.x, win.x + (n | 0), lineCell(win, wch, ACS_HLINE));
  return afterChange(win);
}

/** Draws a line of at most `n` rows downward from the cursor, which stays. */
export function wvline_set(win: WINDOW | null, wch: LineCharacter, n: number): number {
  if (!isLive(win)) return ERR;
  const cell = lineCell(win, wch, ACS_VLINE);
  const end = Math.min(win.y + (n | 0), win.grid.rows);
  for (let row = win.y; row < end; row++) putCell(win.grid, row, win.x, cell);
  return afterChange(win);
}

/** Draws a line rightward from the cursor. Zero asks for `ACS_HLINE`. */
export function whline(win: WINDOW | null, ch: chtype, n: number): number {
  return whline_set(win, ch, n);
}

/** Draws a line downward from the cursor. Zero asks for `ACS_VLINE`. */
export function wvline(win: WINDOW | null, ch: chtype, n: number): number {
  return wvline_set(win, ch, n);
}
