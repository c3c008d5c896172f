/** Making, moving, resizing, copying and deleting windows and pads. */

import { Grid, MAX_CELLS } from "../grid/grid.ts";
import {
  BLANK,
  type Cell,
  glyphFor,
  isSameCell,
  isTail,
  putCell,
  readCell,
  styleFor,
  widthOf,
} from "./cells.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { is_pad } from "./options.ts";
import { passTouches, touchwin, wsyncup } from "./refresh.ts";
import { COLS, current, LINES, type SCREEN } from "./screen.ts";
import { isLive, WINDOW } from "./window.ts";

/** The most rows or columns that a window has, as in C's `short`. */
export const MAX_SIDE = 32767;

function isSize(rows: number, cols: number): boolean {
  return rows >= 1 && cols >= 1 && rows <= MAX_SIDE && cols <= MAX_SIDE && rows * cols <= MAX_CELLS;
}

/** A place may lie off the screen, but not past C's `int`, where it would turn negative. */
function isPlace(position: number): boolean {
  return position >= 0 && position < 2 ** 31;
}

/** A window with cells of its own, or `null` for an impossible size. */
export function makeWindow(
  screen: SCREEN,
  rows: number,
  cols: number,
  top: number,
  left: number,
): WINDOW | null {
  if (!isSize(rows, cols)) return null;
  const grid = new Grid(screen.display.store, rows | 0, cols | 0);
  grid.styles.fill(styleFor(grid, BLANK));
  return new WINDOW(screen, grid, top | 0, left | 0);
}

/** Makes a window. A size of 0 reaches the edge of the screen. */
export function newwin(
  nlines: number,
  ncols: number,
  begin_y: number,
  begin_x: number,
): WINDOW | null {
  if (!current || !isPlace(begin_y) || !isPlace(begin_x)) return null;
  return makeWindow(
    current,
    nlines || LINES - (begin_y | 0),
    ncols || COLS - (begin_x | 0),
    begin_y,
    begin_x,
  );
}

/** Makes a pad: a window of any size, of which `prefresh` shows a part. */
export function newpad(nlines: number, ncols: number): WINDOW | null {
  const pad = current && makeWindow(current, nlines, ncols, 0, 0);
  if (pad) pad.isPad = true;
  return pad;
}

function fitsIn({ grid }: WINDOW, rows: number, cols: number, y: number, x: number): boolean {
  return y >= 0 && x >= 0 && rows >= 1 && cols >= 1 && y + rows <= grid.rows &&
    x + cols <= grid.cols;
}

function viewOf({ grid }: WINDOW, rows: number, cols: number, row: number, col: number): Grid {
  return new Grid(grid.store, rows, cols, { grid, row, col });
}

function inheritLook(win: WINDOW, { video, pair, background, isPad }: WINDOW): void {
  Object.assign(win, { video, pair, background, isPad });
}

/** Makes a window that shares cells with `orig`, at a position within that. */
export function derwin(
  orig: WINDOW | null,
  nlines: number,
  ncols: number,
  begin_y: number,
  begin_x: number,
): WINDOW | null {
  if (!isLive(orig)) return null;
  const y = Math.trunc(begin_y);
  const x = Math.trunc(begin_x);
  const rows = nlines | 0 || orig.grid.rows - y;
  const cols = ncols | 0 || orig.grid.cols - x;
  if (!fitsIn(orig, rows, cols, y, x)) return null;
  const win = new WINDOW(orig.screen, viewOf(orig, rows, cols, y, x), orig.top + y, orig.left + x);
  inheritLook(win, orig);
  win.parent = orig;
  win.parentY = y;
  win.parentX = x;
  orig.children.push(win);
  return win;
}

/** Makes a window that shares cells with `orig`, at a position on the screen. */
export function subwin(
  orig: WINDOW | null,
  nlines: number,
  ncols: number,
  begin_y: number,
  begin_x: number,
): WINDOW | null {
  return isLive(orig) ? derwin(orig, nlines, ncols, begin_y - orig.top, begin_x - orig.left) : null;
}

/** Makes a pad that shares cells with the pad `orig`. */
export function subpad(
  orig: WINDOW | null,
  nlines: number,
  ncols: number,
  begin_y: number,
  begin_x: number,
): WINDOW | null {
  return is_pad(orig) ? derwin(orig, nlines, ncols, begin_y, begin_x) : null;
}

function copyTouches(from: Grid, to: Grid): void {
  to.damage.clear();
  passTouches(from, to, 0, 0);
}

/** Makes a copy of a window, with cells of its own. */
export function dupwin(win: WINDOW | null): WINDOW | null {
  if (!isLive(win)) return null;
  const { grid, y, x, wrapped, regionTop, regionBottom, padView } = win;
  const copy = makeWindow(win.screen, grid.rows, grid.cols, win.top, win.left)!;
  for (let row = 0; row < grid.rows; row++) copy.grid.copyRow(row, 0, grid, row, 0, grid.cols);
  copyTouches(grid, copy.grid);
  inheritLook(copy, win);
  return Object.assign(copy, {
    y,
    x,
    wrapped,
    regionTop,
    regionBottom,
    padView,
    options: { ...win.options },
  });
}

/** Deletes a window, once its subwindows have been. Its picture stays on the terminal. */
export function delwin(win: WINDOW | null): number {
  if (!isLive(win) || win.children.length > 0 || win === win.screen.curscr) return ERR;
  win.parent?.children.splice(win.parent.children.indexOf(win), 1);
  touchwin(win.parent);
  win.deleted = true;
  win.grid.release();
  win.screen.windows.delete(win);
  return OK;
}

/** Moves a window, which must stay on the screen. */
export function mvwin(win: WINDOW | null, y: number, x: number): number {
  if (!isLive(win) || win.isPad) return ERR;
  const { grid, screen } = win;
  if (!fitsIn(screen.curscr, grid.rows, grid.cols, Math.trunc(y), Math.trunc(x))) return ERR;
  win.top = y | 0;
  win.left = x | 0;
  return touchwin(win);
}

/** Gives a window other cells, and keeps its cursor, region and subwindows inside them. */
export function replaceGrid(win: WINDOW, grid: Grid): void {
  const old = win.grid;
  const bottom = grid.rows - 1;
  old.release();
  win.grid = grid;
  win.y = Math.min(win.y, bottom);
  win.x = Math.min(win.x, grid.cols - 1);
  win.regionTop = Math.min(win.regionTop, bottom);
  if (win.regionBottom > bottom || win.regionBottom === old.rows - 1) win.regionBottom = bottom;
  for (const child of win.children) {
    const y = child.parentY = Math.min(child.parentY, bottom);
    const x = child.parentX = Math.min(child.parentX, grid.cols - 1);
    lookAgain(
      child,
      Math.min(child.grid.rows, grid.rows - y),
      Math.min(child.grid.cols, grid.cols - x),
    );
  }
}

function lookAgain(win: WINDOW, rows: number, cols: number): void {
  const view = viewOf(win.parent!, rows, cols, win.parentY, win.parentX);
  copyTouches(win.grid, view);
  replaceGrid(win, view);
}

/** Has a subwindow show another part of its parent, at the same place on the screen. */
export function mvderwin(win: WINDOW | null, par_y: number, par_x: number): number {
  if (!isLive(win) || !win.parent) return ERR;
  const { rows, cols } = win.grid;
  if (!fitsIn(win.parent, rows, cols, Math.trunc(par_y), Math.trunc(par_x))) return ERR;
  wsyncup(win);
  win.parentY = par_y | 0;
  win.parentX = par_x | 0;
  lookAgain(win, rows, cols);
  return OK;
}

/** Gives a window another size. New cells get its background. */
export function wresize(win: WINDOW | null, lines: number, columns: number): number {
  if (!isLive(win) || !isSize(lines, columns) || win === win.screen.curscr) return ERR;
  const { grid, parent, background } = win;
  const rows = lines | 0;
  const cols = columns | 0;
  if (rows === grid.rows && cols === grid.cols) return OK;
  if (!parent) {
    replaceGrid(
      win,
      grid.resized(rows, cols, glyphFor(grid, background), styleFor(grid, background)),
    );
  } else if (fitsIn(parent, rows, cols, win.parentY, win.parentX)) lookAgain(win, rows, cols);
  else return ERR;
  return touchwin(win);
}

/** Copies a rectangle between windows. With `overlay`, blanks are left out. */
export function copywin(
  srcwin: WINDOW | null,
  dstwin: WINDOW | null,
  sminrow: number,
  smincol: number,
  dminrow: number,
  dmincol: number,
  dmaxrow: number,
  dmaxcol: number,
  overlay: boolean | number,
): number {
  const [fromY, fromX, top, left, bottom, right] = [
    sminrow,
    smincol,
    dminrow,
    dmincol,
    dmaxrow,
    dmaxcol,
  ].map(Math.trunc);
  const rows = bottom - top + 1;
  const cols = right - left + 1;
  if (!isLive(srcwin) || !fitsIn(srcwin, rows, cols, fromY, fromX)) return ERR;
  if (!isLive(dstwin) || !fitsIn(dstwin, rows, cols, top, left)) return ERR;
  // All is read first, since the windows may share cells.
  const from = srcwin.grid;
  const { grid, background } = dstwin;
  const copies: [number, number, Cell][] = [];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols;) {
      let cell = readCell(from, fromY + row, fromX + col);
      const isCut = isTail(from, fromY + row, fromX + col) || col + widthOf(from, cell) > cols;
      if (isCut) cell = { ...cell, text: " " };
      if (!overlay || cell.text !== " ") copies.push([top + row, left + col, cell]);
      col += widthOf(from, cell) || 1;
    }
  }
  let changed = false;
  for (const [row, col, cell] of copies) {
    const { text, video, pair } = cell;
    if (isSameCell(cell, readCell(grid, row, col)) && !isTail(grid, row, col)) {
      continue;
    }
    putCell(
      grid,
      row,
      col,
      overlay ? { text, video: video | background.video, pair: pair || background.pair } : cell,
    );
    changed = true;
  }
  if (changed) grid.damage.addRows(top, bottom + 1);
  return OK;
}

function copyOverlap(from: WINDOW | null, to: WINDOW | null, skipBlanks: boolean): number {
  if (!isLive(from) || !isLive(to)) return ERR;
  const top = Math.max(from.top, to.top);
  const left = Math.max(from.left, to.left);
  const bottom = Math.min(from.top + from.grid.rows, to.top + to.grid.rows) - 1;
  const right = Math.min(from.left + from.grid.cols, to.left + to.grid.cols) - 1;
  return copywin(
    from,
    to,
    top - from.top,
    left - from.left,
    top - to.top,
    left - to.left,
    bottom - to.top,
    right - to.left,
    skipBlanks,
  );
}

/** Copies all but blanks, where two windows overlap on the screen. */
export function overlay(srcwin: WINDOW | null, dstwin: WINDOW | null): number {
  return copyOverlap(srcwin, dstwin, true);
}

/** Copies everything, where two windows overlap on the screen. */
export function overwrite(srcwin: WINDOW | null, dstwin: WINDOW | null): number {
  return copyOverlap(srcwin, dstwin, false);
}
