/** Borders and lines. */

import { asIntIfNumeric, type Int, type WithInts } from "../runtime/int.ts";
import { A_CHARTEXT, ERR } from "../termlib/constants.ts";
import { lineDrawingCodePoint } from "../text/line_drawing.ts";
import {
  type cchar_t,
  type Cell,
  cellOf,
  type chtype,
  fillCells,
  putCell,
  rendered,
  widthOf,
} from "./cells.ts";
import {
  ACS_HLINE,
  ACS_LLCORNER,
  ACS_LRCORNER,
  ACS_ULCORNER,
  ACS_URCORNER,
  ACS_VLINE,
} from "./generated/symbols.ts";
import { afterChange } from "./refresh.ts";
import { stateOf, toInt, type WINDOW, type WindowState } from "./state.ts";

/** A character for a line. `null` or zero asks for the usual `WACS_*` one. */
export type LineCharacter = cchar_t | chtype | null;

/** Returns a character for a `_set` routine, where C has a pointer and so zero is `NULL`. */
function zeroAsNull(wch: WithInts<LineCharacter>): WithInts<LineCharacter> {
  return asIntIfNumeric(wch) === 0 ? null : wch;
}

/** Zero asks for the `ACS_*` character `usual`, and `null` for its `WACS_*` form. */
function lineCell(win: WindowState, ch: WithInts<LineCharacter>, usual: number): Cell {
  const cell = cellOf(
    asIntIfNumeric(ch) === 0
      ? usual
      : ch ?? String.fromCharCode(lineDrawingCodePoint(usual & A_CHARTEXT)),
  );
  return rendered(win, cell.text === "\0" ? { ...cell, text: " " } : cell);
}

function drawBorder(
  win: WINDOW | null,
  [ls, rs, ts, bs, tl, tr, bl, br]: WithInts<LineCharacter>[],
): number {
  const state = stateOf(win);
  if (!state) return ERR;
  const { grid } = state;
  const bottom = grid.rows - 1;
  const right = grid.cols - 1;
  const put = (row: number, col: number, ch: WithInts<LineCharacter>, usual: number): void =>
    putCell(grid, row, col, lineCell(state, ch, usual));
  fillCells(grid, 0, 1, right, lineCell(state, ts, ACS_HLINE));
  fillCells(grid, bottom, 1, right, lineCell(state, bs, ACS_HLINE));
  for (let row = 1; row < bottom; row++) {
    put(row, 0, ls, ACS_VLINE);
    put(row, right, rs, ACS_VLINE);
  }
  put(0, 0, tl, ACS_ULCORNER);
  put(0, right, tr, ACS_URCORNER);
  put(bottom, 0, bl, ACS_LLCORNER);
  put(bottom, right, br, ACS_LRCORNER);
  return afterChange(state);
}

/** Draws the window's four sides and four corners. */
export function wborder_set(
  win: WINDOW | null,
  ls: WithInts<LineCharacter>,
  rs: WithInts<LineCharacter>,
  ts: WithInts<LineCharacter>,
  bs: WithInts<LineCharacter>,
  tl: WithInts<LineCharacter>,
  tr: WithInts<LineCharacter>,
  bl: WithInts<LineCharacter>,
  br: WithInts<LineCharacter>,
): number {
  return drawBorder(win, [ls, rs, ts, bs, tl, tr, bl, br].map(zeroAsNull));
}

/** Draws the window's sides and corners. Zero asks for the usual character. */
export function wborder(
  win: WINDOW | null,
  ls: chtype | boolean,
  rs: chtype | boolean,
  ts: chtype | boolean,
  bs: chtype | boolean,
  tl: chtype | boolean,
  tr: chtype | boolean,
  bl: chtype | boolean,
  br: chtype | boolean,
): number {
  return drawBorder(win, [ls, rs, ts, bs, tl, tr, bl, br]);
}

/** Draws a border with the usual corners. */
export function box_set(
  win: WINDOW | null,
  verch: WithInts<LineCharacter>,
  horch: WithInts<LineCharacter>,
): number {
  return wborder_set(win, verch, verch, horch, horch, null, null, null, null);
}

/** Draws a border with the usual corners. Zero asks for the usual side. */
export function box(win: WINDOW | null, verch: chtype | boolean, horch: chtype | boolean): number {
  return wborder(win, verch, verch, horch, horch, 0, 0, 0, 0);
}

function drawRightward(win: WINDOW | null, wch: WithInts<LineCharacter>, n: Int): number {
  const state = stateOf(win);
  if (!state) return ERR;
  const { grid, y, x } = state;
  const cell = lineCell(state, wch, ACS_HLINE);
  const width = widthOf(grid, cell) || 1;
  fillCells(grid, y, x, x + toInt(n) * width, cell);
  return afterChange(state);
}

function drawDownward(win: WINDOW | null, wch: WithInts<LineCharacter>, n: Int): number {
  const state = stateOf(win);
  if (!state) return ERR;
  const cell = lineCell(state, wch, ACS_VLINE);
  const end = Math.min(state.y + toInt(n), state.grid.rows);
  for (let row = state.y; row < end; row++) putCell(state.grid, row, state.x, cell);
  return afterChange(state);
}

/** Draws a line of at most `n` characters rightward from the cursor, which stays. */
export function whline_set(win: WINDOW | null, wch: WithInts<LineCharacter>, n: Int): number {
  return drawRightward(win, zeroAsNull(wch), n);
}

/** Draws a line of at most `n` rows downward from the cursor, which stays. */
export function wvline_set(win: WINDOW | null, wch: WithInts<LineCharacter>, n: Int): number {
  return drawDownward(win, zeroAsNull(wch), n);
}

/** Draws a line rightward from the cursor. Zero asks for `ACS_HLINE`. */
export function whline(win: WINDOW | null, ch: chtype | boolean, n: Int): number {
  return drawRightward(win, ch, n);
}

/** Draws a line downward from the cursor. Zero asks for `ACS_VLINE`. */
export function wvline(win: WINDOW | null, ch: chtype | boolean, n: Int): number {
  return drawDownward(win, ch, n);
}
