/** Reading what a window holds. */

import { asInt, type Int } from "../runtime/int.ts";
import { ERR } from "../termlib/constants.ts";
import { type cchar_t, type Cell, isTail, readCell, toChtype, toWide } from "./cells.ts";
import { stateOf, type WINDOW } from "./state.ts";

/**
 * Returns at most `n` cells from the cursor on. A wide character counts once, or with `byColumn`
 * twice.
 */
function cellsAhead(win: WINDOW | null, n: Int, byColumn: boolean): Cell[] | null {
  const state = stateOf(win);
  if (!state) return null;
  const { grid, y } = state;
  const most = asInt(n);
  const cells: Cell[] = [];
  for (let col = state.x; col < grid.cols && (most < 0 || cells.length < most); col++) {
    if (byColumn || !isTail(grid, y, col)) cells.push(readCell(grid, y, col));
  }
  return cells;
}

/** Returns the `chtype` at the cursor. */
export function winch(win: WINDOW | null): number {
  const state = stateOf(win);
  return state ? toChtype(readCell(state.grid, state.y, state.x)) : ERR;
}

/** Returns the `cchar_t` at the cursor. */
export function win_wch(win: WINDOW | null): cchar_t | null {
  const state = stateOf(win);
  return state ? toWide(readCell(state.grid, state.y, state.x)) : null;
}

/** Returns at most `n` columns from the cursor on, each as a `chtype`. */
export function winchnstr(win: WINDOW | null, n: Int): number[] | null {
  return cellsAhead(win, n, true)?.map(toChtype) ?? null;
}

/** Returns the rest of the cursor's row, each column as a `chtype`. */
export function winchstr(win: WINDOW | null): number[] | null {
  return winchnstr(win, -1);
}

/** Returns the characters that reach into `n` columns from the cursor on, each as a `cchar_t`. */
export function win_wchnstr(win: WINDOW | null, n: Int): cchar_t[] | null {
  const state = stateOf(win);
  if (!state) return null;
  const { grid, y, x } = state;
  return cellsAhead(win, n, true)!.filter((_, col) => col === 0 || !isTail(grid, y, x + col)).map(
    toWide,
  );
}

/** Returns the rest of the cursor's row, each character as a `cchar_t`. */
export function win_wchstr(win: WINDOW | null): cchar_t[] | null {
  return win_wchnstr(win, -1);
}

/** Returns the text of at most `n` characters from the cursor on. */
export function winnstr(win: WINDOW | null, n: Int): string | null {
  return cellsAhead(win, n, false)?.map(({ text }) => text).join("") ?? null;
}

/** Returns the text of the rest of the cursor's row. */
export function winstr(win: WINDOW | null): string | null {
  return winnstr(win, -1);
}

/** The same as `winnstr`. */
export function winnwstr(win: WINDOW | null, n: Int): string | null {
  return winnstr(win, n);
}

/** The same as `winstr`. */
export function winwstr(win: WINDOW | null): string | null {
  return winnstr(win, -1);
}
