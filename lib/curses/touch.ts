/** The marks that say which parts of a window have changed since its last refresh. */

import type { Grid } from "../grid/grid.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { MAX_SIDE, stateOf, toInt, type WINDOW } from "./state.ts";

/** Marks `n` rows from `y` as changed, or as unchanged. */
export function wtouchln(
  win: WINDOW | null,
  y: Int,
  n: Int,
  changed: Int,
): number {
  y = asInt(y);
  n = asInt(n);
  const state = stateOf(win);
  if (!state || !(n >= 0 && y >= 0 && y < state.grid.rows)) return ERR;
  const { damage, rows } = state.grid;
  const end = Math.min(y + n, rows);
  if (asFlag(changed)) damage.addRows(y, end);
  else for (let row = y; row < end; row++) damage.clearRow(row);
  return OK;
}

/** Marks `count` rows from `start` as changed. */
export function touchline(win: WINDOW | null, start: Int, count: Int): number {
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

/** Returns whether a row has changed since the window's last refresh. */
export function is_linetouched(win: WINDOW | null, line: Int): boolean {
  const state = stateOf(win);
  return !!state && state.grid.damage.has(toInt(line));
}

/** Returns whether anything has changed since the window's last refresh. */
export function is_wintouched(win: WINDOW | null): boolean {
  const state = stateOf(win);
  return !!state && state.grid.damage.last.some(Boolean);
}

/** Makes the next refresh send these rows again, because the terminal's copy is spoilt. */
export function wredrawln(win: WINDOW | null, beg_line: Int, num_lines: Int): number {
  num_lines = asInt(num_lines);
  const state = stateOf(win);
  const first = Math.max(toInt(beg_line), 0);
  if (!state || touchline(win, first, num_lines) === ERR) return ERR;
  const { grid, left, screen: { display } } = state;
  const { frame } = display;
  const top = state.terminalTop();
  const end = Math.min(top + Math.min(first + num_lines, grid.rows), frame.rows);
  for (let row = Math.max(top + first, 0); row < end; row++) {
    display.forgetCells(row, left, Math.min(left + grid.cols, frame.cols));
  }
  return OK;
}

/** Makes the next refresh send the whole window again. */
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
  for (let child = stateOf(win); child?.parent; child = child.parent) {
    passTouches(child.grid, child.parent.grid, child.parentY, child.parentX);
  }
}

/** Touches in this window what is touched in any ancestor. */
export function wsyncdown(win: WINDOW | null): void {
  const state = stateOf(win);
  if (!state || !state.parent) return;
  wsyncdown(state.parent.handle);
  passTouches(state.parent.grid, state.grid, -state.parentY, -state.parentX);
}
