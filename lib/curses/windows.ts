/** Making, moving, resizing, duplicating and deleting windows. */

import { Grid, MAX_CELLS } from "../grid/grid.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { BLANK, glyphFor, styleFor } from "./cells.ts";
import { COLS, current, LINES } from "./current.ts";
import { MAX_SIDE, type ScreenState, stateOf, toInt, type WINDOW, WindowState } from "./state.ts";
import { passTouches, touchwin, wsyncup } from "./touch.ts";

/** Returns whether a window can have this size. */
export function isSize(rows: number, cols: number): boolean {
  return rows >= 1 && cols >= 1 && rows <= MAX_SIDE && cols <= MAX_SIDE && rows * cols <= MAX_CELLS;
}

/** Returns a place may lie off the screen, but not past C's `int`, where it would turn negative. */
export function isPlace(position: number): boolean {
  return position >= 0 && position < 2 ** 31;
}

/** Returns a window with cells of its own, or `undefined` for an impossible size. */
export function makeWindow(
  screen: ScreenState,
  rows: number,
  cols: number,
  top: number,
  left: number,
): WindowState | undefined {
  if (!isSize(rows, cols)) return undefined;
  const grid = new Grid(screen.display.store, rows, cols);
  grid.styles.fill(styleFor(grid, BLANK));
  return new WindowState(screen, grid, top, left);
}

/** Makes a window. A size of 0 reaches the edge of the screen. */
export function newwin(
  nlines: Int,
  ncols: Int,
  begin_y: Int,
  begin_x: Int,
): WINDOW | null {
  begin_y = asInt(begin_y);
  begin_x = asInt(begin_x);
  if (!current || !isPlace(begin_y) || !isPlace(begin_x)) return null;
  return makeWindow(
    current,
    asInt(nlines) || LINES - begin_y,
    asInt(ncols) || COLS - begin_x,
    begin_y,
    begin_x,
  )?.handle ?? null;
}

/** Returns whether a rectangle lies within a window. */
export function fitsIn(
  { grid }: WindowState,
  rows: number,
  cols: number,
  y: number,
  x: number,
): boolean {
  return y >= 0 && x >= 0 && rows >= 1 && cols >= 1 && y + rows <= grid.rows &&
    x + cols <= grid.cols;
}

function viewOf({ grid }: WindowState, rows: number, cols: number, row: number, col: number): Grid {
  return new Grid(grid.store, rows, cols, { grid, row, col });
}

function inheritLook(win: WindowState, model: WindowState): void {
  const { video, pair, packedPair, background, isPad } = model;
  Object.assign(win, { video, pair, packedPair, background, isPad });
}

/** Makes a window that shares cells with `orig`, at a position within that. */
export function derwin(
  orig: WINDOW | null,
  nlines: Int,
  ncols: Int,
  begin_y: Int,
  begin_x: Int,
): WINDOW | null {
  const parent = stateOf(orig);
  if (!parent) return null;
  const y = asInt(begin_y);
  const x = asInt(begin_x);
  const rows = toInt(nlines) || parent.grid.rows - y;
  const cols = toInt(ncols) || parent.grid.cols - x;
  if (!fitsIn(parent, rows, cols, y, x)) return null;
  const win = new WindowState(
    parent.screen,
    viewOf(parent, rows, cols, y, x),
    parent.top + y,
    parent.left + x,
  );
  inheritLook(win, parent);
  win.parent = parent;
  if (parent === parent.screen.curscr || parent.catchUp) win.catchUp = () => stateOf(orig);
  win.parentY = y;
  win.parentX = x;
  parent.children.push(win);
  return win.handle;
}

/** Makes a window that shares cells with `orig`, at a position on the screen. */
export function subwin(
  orig: WINDOW | null,
  nlines: Int,
  ncols: Int,
  begin_y: Int,
  begin_x: Int,
): WINDOW | null {
  const parent = stateOf(orig);
  if (!parent) return null;
  return derwin(orig, nlines, ncols, asInt(begin_y) - parent.top, asInt(begin_x) - parent.left);
}

function copyTouches(from: Grid, to: Grid): void {
  to.damage.clear();
  passTouches(from, to, 0, 0);
}

/** Makes a copy of a window, with cells of its own. */
export function dupwin(win: WINDOW | null): WINDOW | null {
  const state = stateOf(win);
  if (!state) return null;
  const { grid, y, x, wrapped, colAfterFullRow, regionTop, regionBottom, padView } = state;
  const copy = makeWindow(state.screen, grid.rows, grid.cols, state.top, state.left)!;
  for (let row = 0; row < grid.rows; row++) copy.grid.copyRow(row, 0, grid, row, 0, grid.cols);
  copyTouches(grid, copy.grid);
  inheritLook(copy, state);
  Object.assign(copy, {
    y,
    x,
    wrapped,
    colAfterFullRow,
    regionTop,
    regionBottom,
    padView,
    countsRippedLines: state.countsRippedLines,
    options: { ...state.options },
  });
  return copy.handle;
}

/** Deletes a window, once its subwindows have been. Its picture stays on the terminal. */
export function delwin(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state || state.children.length > 0 || state.screen.isFrame(state)) return ERR;
  state.parent?.children.splice(state.parent.children.indexOf(state), 1);
  if (state.parent) touchwin(state.parent.handle);
  state.deleted = true;
  state.grid.release();
  state.screen.windows.delete(state);
  return OK;
}

/** Moves a window, which must stay on the screen. */
export function mvwin(win: WINDOW | null, y: Int, x: Int): number {
  y = asInt(y);
  x = asInt(x);
  const state = stateOf(win);
  if (!state || state.isPad || state.screen.isFrame(state)) return ERR;
  const { grid, screen } = state;
  if (!fitsIn(screen.curscr, grid.rows, grid.cols, y, x)) return ERR;
  state.top = y;
  state.left = x;
  return touchwin(win);
}

/** Gives a window other cells, and keeps its cursor, region and subwindows inside them. */
export function replaceGrid(win: WindowState, grid: Grid): void {
  const old = win.grid;
  const bottom = grid.rows - 1;
  old.release();
  win.grid = grid;
  win.y = Math.min(win.y, bottom);
  win.x = Math.min(win.x, grid.cols - 1);
  win.regionTop = Math.min(win.regionTop, bottom);
  if (win.regionBottom > bottom || win.regionBottom === old.rows - 1) win.regionBottom = bottom;
  for (const child of win.children) {
    child.parentY = Math.min(child.parentY, bottom);
    child.parentX = Math.min(child.parentX, grid.cols - 1);
    renewView(
      child,
      Math.min(child.grid.rows, grid.rows - child.parentY),
      Math.min(child.grid.cols, grid.cols - child.parentX),
    );
  }
}

/** Points a subwindow at its parent's cells again, after either has moved or changed size. */
function renewView(win: WindowState, rows: number, cols: number): void {
  const view = viewOf(win.parent!, rows, cols, win.parentY, win.parentX);
  copyTouches(win.grid, view);
  replaceGrid(win, view);
}

/** Makes a subwindow show another part of its parent, at the same place on the screen. */
export function mvderwin(win: WINDOW | null, par_y: Int, par_x: Int): number {
  par_y = asInt(par_y);
  par_x = asInt(par_x);
  const state = stateOf(win);
  if (!state || !state.parent) return ERR;
  const { rows, cols } = state.grid;
  if (!fitsIn(state.parent, rows, cols, par_y, par_x)) return ERR;
  wsyncup(win);
  state.parentY = par_y;
  state.parentX = par_x;
  renewView(state, rows, cols);
  return OK;
}

/** Gives a window another size. New cells get its background. */
export function wresize(win: WINDOW | null, lines: Int, columns: Int): number {
  const rows = asInt(lines);
  const cols = asInt(columns);
  const state = stateOf(win);
  if (!state || !isSize(rows, cols) || state.screen.isFrame(state)) return ERR;
  const { grid, parent, background } = state;
  if (rows === grid.rows && cols === grid.cols) return OK;
  if (!parent) {
    replaceGrid(
      state,
      grid.resized(rows, cols, glyphFor(grid, background), styleFor(grid, background)),
    );
  } else if (fitsIn(parent, rows, cols, state.parentY, state.parentX)) renewView(state, rows, cols);
  else return ERR;
  return touchwin(win);
}
