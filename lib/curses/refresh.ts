/** Getting windows onto the terminal, and the marks that say what has changed. */

import type { Grid } from "../grid/grid.ts";
import { wadd_wch, wecho_wchar } from "./add.ts";
import { type cchar_t, type chtype, isTail } from "./cells.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { applyModes } from "./modes.ts";
import { current, type SCREEN } from "./screen.ts";
import { isLive, type WINDOW, wmove } from "./window.ts";
import { MAX_SIDE } from "./windows.ts";

function stageCursor(win: WINDOW, row: number, col: number, inView: boolean): void {
  const { screen, options } = win;
  const { cursor, display } = screen;
  if (options.clear) display.renderer.clear();
  options.clear = win.moved = false;
  if (!options.leave && inView) {
    cursor.row = row;
    cursor.col = col;
  }
  display.cursor = options.leave ? undefined : cursor;
}

/** Copies the touched cells of a window to the next frame, as far as they lie on it. */
export function stageCells({ grid, screen, top, left }: WINDOW): void {
  const { damage } = grid;
  const { frame } = screen.display;
  const offset = top + screen.rowsAbove;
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
  if (!isLive(win) || win.isPad) return ERR;
  if (win.parent) wsyncdown(win);
  if (win === win.screen.curscr) return OK;
  stageCells(win);
  stageCursor(win, win.screen.rowsAbove + win.top + win.y, win.left + win.x, true);
  return OK;
}

/** Shows a screen's next frame, taking the terminal back after `endwin`. */
export function updateScreen(screen: SCREEN): number {
  const { display, curscr: { options } } = screen;
  if (options.clear) display.renderer.clear();
  options.clear = false;
  if (screen.ended) {
    screen.ended = false;
    applyModes(screen);
    display.enter();
    display.holdLine(false);
  }
  display.update();
  return OK;
}

/** Brings the terminal up to date, in one write. After `endwin` it takes the terminal back. */
export function doupdate(): number {
  return current ? updateScreen(current) : ERR;
}

/** Shows a window's changes. With `curscr` it repaints the whole terminal. */
export function wrefresh(win: WINDOW | null): number {
  if (!isLive(win) || wnoutrefresh(win) === ERR) return ERR;
  if (win === win.screen.curscr) win.options.clear = true;
  return updateScreen(win.screen);
}

/** Adds part of a pad, in a rectangle of the screen, to what the next `doupdate` shows. */
export function pnoutrefresh(
  pad: WINDOW | null,
  pminrow: number,
  pmincol: number,
  sminrow: number,
  smincol: number,
  smaxrow: number,
  smaxcol: number,
): number {
  if (!isLive(pad) || !pad.isPad) return ERR;
  const [fromY, fromX, top, left] = [pminrow, pmincol, sminrow, smincol].map((n) =>
    Math.max(n | 0, 0)
  );
  const { grid, screen: { display: { frame }, rowsAbove } } = pad;
  const rows = Math.min((smaxrow | 0) - top + 1, grid.rows - fromY);
  const cols = Math.min((smaxcol | 0) - left + 1, grid.cols - fromX);
  if (rows < 1 || cols < 1 || top + rows > frame.rows || left + cols > frame.cols) return ERR;
  for (let row = 0; row < Math.min(rows, frame.rows - rowsAbove - top); row++) {
    frame.copyRow(rowsAbove + top + row, left, grid, fromY + row, fromX, cols);
    grid.damage.clearRow(fromY + row);
  }
  pad.top = top;
  pad.left = left;
  pad.padView = [fromY, fromX, top, left, top + rows - 1, left + cols - 1];
  const y = pad.y - fromY;
  const x = pad.x - fromX;
  stageCursor(pad, rowsAbove + top + y, left + x, y >= 0 && x >= 0 && y < rows && x < cols);
  return OK;
}

/** Shows part of a pad in a rectangle of the screen. */
export function prefresh(
  pad: WINDOW | null,
  pminrow: number,
  pmincol: number,
  sminrow: number,
  smincol: number,
  smaxrow: number,
  smaxcol: number,
): number {
  const staged = pnoutrefresh(pad, pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol);
  return staged === ERR ? ERR : updateScreen(pad!.screen);
}

/** Adds a `cchar_t` to a pad, and shows the pad where it last was. */
export function pecho_wchar(pad: WINDOW | null, wch: cchar_t | chtype | null): number {
  if (!isLive(pad) || !pad.isPad) return wecho_wchar(pad, wch);
  wadd_wch(pad, wch);
  if (pad.padView) prefresh(pad, ...pad.padView);
  return OK;
}

/** Adds a character to a pad, and shows the pad where it last was. */
export function pechochar(pad: WINDOW | null, ch: chtype): number {
  return pecho_wchar(pad, ch);
}

/** Marks `n` rows from `y` as changed, or as unchanged. */
export function wtouchln(
  win: WINDOW | null,
  y: number,
  n: number,
  changed: boolean | number,
): number {
  if (!isLive(win) || !(n >= 0 && y >= 0 && y < win.grid.rows)) return ERR;
  const { damage, rows } = win.grid;
  const end = Math.min((y | 0) + Math.trunc(n), rows);
  if (changed) damage.addRows(y | 0, end);
  else for (let row = y | 0; row < end; row++) damage.clearRow(row);
  return OK;
}

/** Marks `count` rows from `start` as changed. */
export function touchline(win: WINDOW | null, start: number, count: number): number {
  return wtouchln(win, start, count, true);
}

/** Marks the whole window as changed. */
export function touchwin(win: WINDOW | null): number {
  return wtouchln(win, 0, MAX_SIDE, true);
}

/** Marks the whole window as unchanged. */
export function untouchwin(win: WINDOW | null): number {
  return wtouchln(win, 0, MAX_SIDE, false);
}

/** Whether a row has changed since the window's last refresh. */
export function is_linetouched(win: WINDOW | null, line: number): boolean {
  return isLive(win) && win.grid.damage.has(line | 0);
}

/** Whether anything has changed since the window's last refresh. */
export function is_wintouched(win: WINDOW | null): boolean {
  return isLive(win) && win.grid.damage.last.some(Boolean);
}

/** Has the next refresh send these rows again, because the terminal's copy is spoilt. */
export function wredrawln(win: WINDOW | null, beg_line: number, num_lines: number): number {
  const first = Math.max(beg_line | 0, 0);
  if (!isLive(win) || touchline(win, first, num_lines) === ERR) return ERR;
  const { grid, left, screen: { display: { frame, renderer }, rowsAbove } } = win;
  const top = win === win.screen.curscr ? 0 : rowsAbove + win.top;
  const end = Math.min(top + Math.min(first + num_lines, grid.rows), frame.rows);
  for (let row = Math.max(top + first, 0); row < end; row++) {
    renderer.forget(frame, row, left, Math.min(left + grid.cols, frame.cols));
  }
  return OK;
}

/** Has the next refresh send the whole window again. */
export function redrawwin(win: WINDOW | null): number {
  return wredrawln(win, 0, MAX_SIDE);
}

/** Touches in `to` what is touched in `from`, whose corner lies at `y`, `x` of `to`. */
export function passTouches(
  from: Grid,
  to: Grid,
  y: number,
  x: number,
): void {
  const { first, last } = from.damage;
  for (let row = Math.max(0, -y); row < Math.min(from.rows, to.rows - y); row++) {
    const start = first[row] + x;
    const end = last[row] + x;
    if (last[row] > 0 && start < to.cols && end > 0) to.damage.add(row + y, start, end);
  }
}

/** Touches in every ancestor what is touched in this window. */
export function wsyncup(win: WINDOW | null): void {
  for (; isLive(win) && win.parent; win = win.parent) {
    passTouches(win.grid, win.parent.grid, win.parentY, win.parentX);
  }
}

/** Touches in this window what is touched in any ancestor. */
export function wsyncdown(win: WINDOW | null): void {
  if (!isLive(win) || !win.parent) return;
  wsyncdown(win.parent);
  passTouches(win.parent.grid, win.grid, -win.parentY, -win.parentX);
}

/** Moves the cursor of every ancestor to this window's. */
export function wcursyncup(win: WINDOW | null): void {
  for (; isLive(win) && win.parent; win = win.parent) {
    wmove(win.parent, win.parentY + win.y, win.parentX + win.x);
  }
}
