/** Pads: windows of any size, of which a part is shown. */

import { asInt, type Int, type WithInts } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { wadd_wch, waddch, wecho_wchar, wechochar } from "./add.ts";
import type { cchar_t, chtype } from "./cells.ts";
import { current } from "./current.ts";
import { is_pad } from "./options.ts";
import { noteFrameChange, stageCursor, updateScreen } from "./refresh.ts";
import { stateOf, toInt, type WINDOW } from "./state.ts";
import { derwin, makeWindow } from "./windows.ts";

/** Makes a pad: a window of any size, of which `prefresh` shows a part. */
export function newpad(nlines: Int, ncols: Int): WINDOW | null {
  const pad = current && makeWindow(current, asInt(nlines), asInt(ncols), 0, 0);
  if (!pad) return null;
  pad.isPad = true;
  return pad.handle;
}

/** Makes a pad that shares cells with the pad `orig`. */
export function subpad(
  orig: WINDOW | null,
  nlines: Int,
  ncols: Int,
  begin_y: Int,
  begin_x: Int,
): WINDOW | null {
  return is_pad(orig) ? derwin(orig, nlines, ncols, begin_y, begin_x) : null;
}

/** Adds part of a pad, in a rectangle of the screen, to what the next `doupdate` shows. */
export function pnoutrefresh(
  pad: WINDOW | null,
  pminrow: Int,
  pmincol: Int,
  sminrow: Int,
  smincol: Int,
  smaxrow: Int,
  smaxcol: Int,
): number {
  const state = stateOf(pad);
  if (!state || !state.isPad) return ERR;
  const [fromY, fromX, top, left] = [pminrow, pmincol, sminrow, smincol].map((n) =>
    Math.max(toInt(n), 0)
  );
  const { grid, screen: { display: { frame }, rowsAbove } } = state;
  const rows = Math.min(toInt(smaxrow) - top + 1, grid.rows - fromY);
  const cols = Math.min(toInt(smaxcol) - left + 1, grid.cols - fromX);
  if (rows < 1 || cols < 1 || top + rows > frame.rows || left + cols > frame.cols) return ERR;
  for (let row = 0; row < Math.min(rows, frame.rows - rowsAbove - top); row++) {
    frame.copyRow(rowsAbove + top + row, left, grid, fromY + row, fromX, cols);
    grid.damage.clearRow(fromY + row);
  }
  noteFrameChange(state.screen);
  state.top = top;
  state.left = left;
  state.padView = [fromY, fromX, top, left, top + rows - 1, left + cols - 1];
  const y = state.y - fromY;
  const x = state.x - fromX;
  stageCursor(state, rowsAbove + top + y, left + x, y >= 0 && x >= 0 && y < rows && x < cols);
  return OK;
}

/** Shows part of a pad in a rectangle of the screen. */
export function prefresh(
  pad: WINDOW | null,
  pminrow: Int,
  pmincol: Int,
  sminrow: Int,
  smincol: Int,
  smaxrow: Int,
  smaxcol: Int,
): number {
  const staged = pnoutrefresh(pad, pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol);
  return staged === ERR ? ERR : updateScreen(stateOf(pad)!.screen);
}

function showAgain(pad: WINDOW | null): number {
  const view = stateOf(pad)?.padView;
  if (view) prefresh(pad, ...view);
  return OK;
}

/** Adds a `cchar_t` to a pad, and shows the pad where it last was. */
export function pecho_wchar(pad: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): number {
  if (!is_pad(pad)) return wecho_wchar(pad, wch);
  wadd_wch(pad, wch);
  return showAgain(pad);
}

/** Adds a character to a pad, and shows the pad where it last was. */
export function pechochar(pad: WINDOW | null, ch: chtype | boolean): number {
  if (!is_pad(pad)) return wechochar(pad, ch);
  waddch(pad, ch);
  return showAgain(pad);
}
