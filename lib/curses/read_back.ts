/** Reading what a window holds. */

import { type cchar_t, type Cell, isTail, readCell, toChtype, toWide } from "./cells.ts";
import { ERR } from "../termlib/constants.ts";
import { isLive, type WINDOW } from "./window.ts";

/** At most `n` cells from the cursor on. A wide character counts once, or with `byColumn` twice. */
function cellsAhead(win: WINDOW | null, n: number, byColumn: boolean): Cell[] | null {
  if (!isLive(win)) return null;
  const { grid, y } = win;
  const cells: Cell[] = [];
  for (let col = win.x; col < grid.cols && (n < 0 || cells.length + 1 <= n); col++) {
    if (byColumn || !isTail(grid, y, col)) cells.push(readCell(grid, y, col));
  }
  return cells;
}

/** The `chtype` at the cursor. */
export function winch(win: WINDOW | null): number {
  return isLive(win) ? toChtype(readCell(win.grid, win.y, win.x)) : ERR;
}

/** The `cchar_t` at the cursor. */
export function win_wch(win: WINDOW | null): cchar_t | null {
  return isLive(win) ? toWide(readCell(win.grid, win.y, win.x)) : null;
}

/** At most `n` columns from the cursor on, each as a `chtype`. */
export function winchnstr(win: WINDOW | null, n: number): number[] | null {
  return cellsAhead(win, n, true)?.map(toChtype) ?? null;
}

/** The rest of the cursor's row, each column as a `chtype`. */
export function winchstr(win: WINDOW | null): number[] | null {
  return winchnstr(win, -1);
}

/** At most `n` characters from the cursor on, each as a `cchar_t`. */
export function win_wchnstr(win: WINDOW | null, n: number): cchar_t[] | null {
  return cellsAhead(win, n, false)?.map(toWide) ?? null;
}

/** The rest of the cursor's row, each character as a `cchar_t`. */
export function win_wchstr(win: WINDOW | null): cchar_t[] | null {
  return win_wchnstr(win, -1);
}

/** The text of at most `n` characters from the cursor on. */
export function winnstr(win: WINDOW | null, n: number): string | null {
  return cellsAhead(win, n, false)?.map(({ text }) => text).join("") ?? null;
}

/** The text of the rest of the cursor's row. */
export function winstr(win: WINDOW | null): string | null {
  return winnstr(win, -1);
}

/** The same as `winnstr`. */
export function winnwstr(win: WINDOW | null, n: number): string | null {
  return winnstr(win, n);
}

/** The same as `winstr`. */
export function winwstr(win: WINDOW | null): string | null {
  return winnstr(win, -1);
}
