/** A window's attributes and background. */

import { isControl } from "../text/clusters.ts";
import {
  type cchar_t,
  cellOf,
  changeCells,
  chosenPair,
  type chtype,
  isSameCell,
  packAttributes,
  PAIR_NUMBER,
  type PairOption,
  toChtype,
  toWide,
  widthOf,
} from "./cells.ts";
import { A_COLOR, A_NORMAL, A_STANDOUT, ERR, OK } from "../termlib/constants.ts";
import type { SCREEN } from "./screen.ts";
import { afterChange, isLive, type WINDOW } from "./window.ts";

/** What holds attributes for new text: a window, or the soft labels. */
export interface Brush {
  video: number;
  pair: number;
}

/** Switches attributes on or off. A pair among them is selected, or dropped. */
export function switchAttributes(brush: Brush, attrs: number, on: boolean): number {
  brush.video = on ? brush.video | attrs >>> 16 : brush.video & ~(attrs >>> 16);
  if (attrs & A_COLOR) brush.pair = on ? PAIR_NUMBER(attrs) : 0;
  return OK;
}

/** Whether a pair is within what `start_color` allows on a screen. */
export function isPair(screen: SCREEN, pair: number): boolean {
  return pair >= 0 && pair < (screen.palette?.pairLimit ?? 1);
}

/** Sets the attributes and pair of new text. */
export function wattr_set(
  win: WINDOW | null,
  attrs: number,
  pair: number,
  opts?: PairOption,
): number {
  pair = chosenPair(pair, opts);
  if (!isLive(win) || pair < 0) return ERR;
  win.video = attrs >>> 16;
  win.pair = pair;
  return OK;
}

/** The attributes and pair of new text. */
export function wattr_get(win: WINDOW | null): [attrs: number, pair: number] {
  return isLive(win) ? [getattrs(win), win.pair] : [ERR, ERR];
}

/** Switches attributes on. */
export function wattr_on(win: WINDOW | null, attrs: number, opts?: PairOption): number {
  if (!isLive(win)) return ERR;
  switchAttributes(win, attrs, true);
  if (attrs & A_COLOR) win.pair = Math.max(chosenPair(win.pair, opts), 0);
  return OK;
}

/** Switches attributes off. */
export function wattr_off(win: WINDOW | null, attrs: number, _opts?: PairOption): number {
  return isLive(win) ? switchAttributes(win, attrs, false) : ERR;
}

/** Switches attributes on, and selects any `COLOR_PAIR` among them. */
export function wattron(win: WINDOW | null, attrs: number): number {
  return wattr_on(win, attrs);
}

/** Switches attributes off. Any `COLOR_PAIR` among them selects pair 0. */
export function wattroff(win: WINDOW | null, attrs: number): number {
  return wattr_off(win, attrs);
}

/** Sets the attributes and `COLOR_PAIR` of new text. */
export function wattrset(win: WINDOW | null, attrs: number): number {
  return wattr_set(win, attrs, PAIR_NUMBER(attrs));
}

/** Sets the attributes to `A_STANDOUT`. */
export function wstandout(win: WINDOW | null): number {
  return wattrset(win, A_STANDOUT);
}

/** Sets the attributes to `A_NORMAL`. */
export function wstandend(win: WINDOW | null): number {
  return wattrset(win, A_NORMAL);
}

/** Selects the pair of new text. */
export function wcolor_set(win: WINDOW | null, pair: number, opts?: PairOption): number {
  pair = chosenPair(pair, opts);
  if (!isLive(win) || !isPair(win.screen, pair)) return ERR;
  win.pair = pair;
  return OK;
}

/** The attributes and `COLOR_PAIR` of new text. */
export function getattrs(win: WINDOW | null): number {
  return isLive(win) ? packAttributes(win.video, win.pair) : A_NORMAL;
}

/** Gives `n` columns from the cursor other attributes; with -1, the rest of the row. */
export function wchgat(
  win: WINDOW | null,
  n: number,
  attr: number,
  pair: number,
  opts?: PairOption,
): number {
  pair = chosenPair(pair, opts);
  if (!isLive(win) || pair < 0) return ERR;
  const { grid, y, x } = win;
  const end = n === -1 ? grid.cols : Math.min(x + (n | 0), grid.cols);
  changeCells(grid, y, x, end, ({ text }) => ({ text, video: attr >>> 16, pair }));
  return afterChange(win);
}

/** Sets the background for what is drawn or erased from now on, from a `cchar_t`. */
export function wbkgrndset(win: WINDOW | null, wch: cchar_t | chtype | null): void {
  if (!isLive(win) || wch === null) return;
  const old = win.background;
  const cell = cellOf(wch);
  const fills = !isControl(cell.text.charCodeAt(0)) && widthOf(win.grid, cell) === 1;
  win.background = fills ? cell : { ...cell, text: " " };
  win.video = win.video & ~old.video | cell.video;
  if (old.pair || cell.pair) win.pair = cell.pair;
}

/** Sets the background from a `cchar_t`, and changes every cell to match. */
export function wbkgrnd(win: WINDOW | null, wch: cchar_t | chtype | null): number {
  if (!isLive(win) || wch === null) return ERR;
  const { grid, background: old } = win;
  wbkgrndset(win, wch);
  const { text, video, pair } = win.background;
  if (isSameCell(win.background, old)) return OK;
  win.video = video;
  for (let row = 0; row < grid.rows; row++) {
    changeCells(grid, row, 0, grid.cols, (cell) => ({
      text: isSameCell(cell, old) ? text : cell.text,
      video: cell.video & ~old.video | video,
      pair: cell.pair === 0 || cell.pair === old.pair ? pair : cell.pair,
    }));
  }
  return afterChange(win);
}

/** Sets the background for what is drawn or erased from now on. */
export function wbkgdset(win: WINDOW | null, ch: chtype): void {
  wbkgrndset(win, ch);
}

/** Sets the background, and changes every cell to match. */
export function wbkgd(win: WINDOW | null, ch: chtype): number {
  return wbkgrnd(win, ch);
}

/** The background, as a `chtype`. */
export function getbkgd(win: WINDOW | null): number {
  return isLive(win) ? toChtype(win.background) : 0;
}

/** The background, as a `cchar_t`. */
export function wgetbkgrnd(win: WINDOW | null): cchar_t | null {
  return isLive(win) ? toWide(win.background) : null;
}
