/** Getting windows onto the terminal. */

import { ERR, OK } from "../termlib/constants.ts";
import { isTail } from "./cells.ts";
import { current } from "./current.ts";
import { applyModes } from "./modes.ts";
import { type ScreenState, stateOf, type WINDOW, type WindowState } from "./state.ts";
import { wsyncdown, wsyncup } from "./touch.ts";

function copyFrame(curscr: WindowState): void {
  const { frame } = curscr.screen.display;
  curscr.catchUp = undefined;
  const { grid } = curscr;
  for (let row = 0; row < frame.rows; row++) {
    // Catching up is no change that the program made, so it touches nothing.
    const wasTouched = grid.damage.has(row);
    grid.copyRow(row, 0, frame, row, 0, frame.cols);
    if (!wasTouched) grid.damage.clearRow(row);
  }
}

/**
 * Has `curscr` copy the frame before a routine next uses it, which few programs do. It has cells of
 * its own, since clearing it or drawing on it must not change the picture.
 */
export function noteFrameChange({ curscr }: ScreenState): void {
  curscr.catchUp = copyFrame;
}

/** Passes the window's cursor, and any `clearok`, on to the next frame. */
export function stageCursor(win: WindowState, row: number, col: number, inView: boolean): void {
  const { screen: { display, newscr }, options } = win;
  if (options.clear) display.clear();
  options.clear = false;
  win.moved = false;

  newscr.options.leave = options.leave;
  if (options.leave || !inView) return;
  newscr.y = Math.min(row, newscr.grid.rows - 1);
  newscr.x = Math.min(col, newscr.grid.cols - 1);
}

/** Copies the touched cells of a window to the next frame, as far as they lie on it. */
export function stageCells(win: WindowState): void {
  const { grid, screen, left, background } = win;
  const { damage } = grid;
  const { frame } = screen.display;
  noteFrameChange(screen);
  screen.background = background;
  const offset = win.terminalTop();
  const bottom = Math.min(damage.bottom, frame.rows - offset);
  const right = Math.min(grid.cols, frame.cols - left);
  for (let row = Math.max(damage.top, -offset); row < bottom; row++) {
    let first = damage.first[row];
    let last = Math.min(damage.last[row], right);
    if (first >= last) continue;
    if (first > 0 && isTail(grid, row, first)) first--;
    if (last < right && isTail(grid, row, last)) last++;
    frame.copyRow(offset + row, left + first, grid, row, first, last - first);
  }
  // Rows below the screen stay touched, for when they come into view.
  if (bottom === damage.bottom) damage.clear();
  else for (let row = 0; row < bottom; row++) damage.clearRow(row);
}

/** Adds a window's changes to what the next `doupdate` shows. */
export function wnoutrefresh(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state || state.isPad) return ERR;
  if (state.parent) wsyncdown(win);
  if (state.screen.isFrame(state)) return OK;
  stageCells(state);
  stageCursor(state, state.terminalTop() + state.y, state.left + state.x, true);
  return OK;
}

/** Shows a screen's next frame, taking the terminal back after `endwin`. */
export function updateScreen(screen: ScreenState): number {
  const { display, cursor, curscr, newscr } = screen;
  if (curscr.options.clear || newscr.options.clear) display.clear();
  curscr.options.clear = false;
  newscr.options.clear = false;

  curscr.y = newscr.y;
  curscr.x = newscr.x;
  cursor.row = newscr.y;
  cursor.col = newscr.x;
  display.cursor = newscr.options.leave ? undefined : cursor;

  if (screen.ended) {
    screen.ended = false;
    applyModes(screen);
    display.enter();
    display.holdLine(false);
  }
  display.update();
  curscr.grid.damage.clear();
  noteFrameChange(screen);
  return OK;
}

/** Brings the terminal up to date, in one write. After `endwin` it takes the terminal back. */
export function doupdate(): number {
  return current ? updateScreen(current) : ERR;
}

/** Shows a window's changes. With `curscr` it repaints the whole terminal. */
export function wrefresh(win: WINDOW | null): number {
  const state = stateOf(win);
  if (!state || wnoutrefresh(win) === ERR) return ERR;
  if (state === state.screen.curscr) state.options.clear = true;
  return updateScreen(state.screen);
}

/** Ends a routine that changed a window, as `immedok` and `syncok` ask. Returns `result`. */
export function afterChange(win: WindowState, result: number = OK): number {
  if (win.options.immediate) wrefresh(win.handle);
  if (win.options.sync) wsyncup(win.handle);
  return result;
}
