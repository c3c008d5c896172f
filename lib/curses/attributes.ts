/** A window's attributes and background. */

import { asInt, type Int, type WithInts } from "../runtime/int.ts";
import { A_COLOR, A_NORMAL, A_STANDOUT, ERR, OK } from "../termlib/constants.ts";
import { chosenPair, type PairOption } from "../termlib/pair_option.ts";
import { isControl } from "../text/clusters.ts";
import {
  type Brush,
  type cchar_t,
  cellOf,
  changeCells,
  type chtype,
  isSameCell,
  packAttributes,
  PAIR_NUMBER,
  toChtype,
  toWide,
  widthOf,
} from "./cells.ts";
import { afterChange } from "./refresh.ts";
import { type ScreenState, stateOf, toInt, type WINDOW } from "./state.ts";

/** Switches attributes on or off. A pair among them is selected, or dropped. */
export function switchAttributes(brush: Brush, attrs: number, on: boolean): number {
  brush.video = on ? brush.video | attrs >>> 16 : brush.video & ~(attrs >>> 16);
  if (attrs & A_COLOR) brush.pair = on ? PAIR_NUMBER(attrs) : 0;
  return OK;
}

/** Returns whether a pair is within what `start_color` allows on a screen. */
export function isPair(screen: ScreenState, pair: number): boolean {
  return pair >= 0 && pair < (screen.palette?.pairLimit ?? 0);
}

/** Sets the attributes and pair of new text. */
export function wattr_set(
  win: WINDOW | null,
  attrs: Int,
  pair: Int,
  opts?: WithInts<PairOption>,
): number {
  const state = stateOf(win);
  pair = chosenPair(pair, opts);
  if (!state || pair < 0) return ERR;
  state.video = Number(attrs) >>> 16;
  state.pair = pair;
  state.packedPair = 0;
  return OK;
}

/** Returns the attributes and pair of new text. The first holds a pair only if it came in them. */
export function wattr_get(win: WINDOW | null): [attrs: number, pair: number] {
  const state = stateOf(win);
  return state ? [packAttributes(state.video, state.packedPair), state.pair] : [ERR, ERR];
}

/** Switches attributes on. */
export function wattr_on(win: WINDOW | null, attrs: Int, opts?: WithInts<PairOption>): number {
  attrs = Number(attrs);
  const state = stateOf(win);
  if (!state) return ERR;
  switchAttributes(state, attrs, true);
  if (attrs & A_COLOR) {
    state.packedPair = state.pair;
    state.pair = Math.max(chosenPair(state.pair, opts), 0);
  }
  return OK;
}

/** Switches attributes off. */
export function wattr_off(win: WINDOW | null, attrs: Int, _opts?: WithInts<PairOption>): number {
  const state = stateOf(win);
  if (!state) return ERR;
  if (Number(attrs) & A_COLOR) state.packedPair = 0;
  return switchAttributes(state, Number(attrs), false);
}

/** Switches attributes on, and selects any `COLOR_PAIR` among them. */
export function wattron(win: WINDOW | null, attrs: Int): number {
  return wattr_on(win, attrs);
}

/** Switches attributes off. Any `COLOR_PAIR` among them selects pair 0. */
export function wattroff(win: WINDOW | null, attrs: Int): number {
  return wattr_off(win, attrs);
}

/** Sets the attributes and `COLOR_PAIR` of new text. */
export function wattrset(win: WINDOW | null, attrs: Int): number {
  const state = stateOf(win);
  if (!state) return ERR;
  state.video = Number(attrs) >>> 16;
  state.pair = PAIR_NUMBER(attrs);
  state.packedPair = state.pair;
  return OK;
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
export function wcolor_set(win: WINDOW | null, pair: Int, opts?: WithInts<PairOption>): number {
  const state = stateOf(win);
  pair = chosenPair(pair, opts);
  if (!state || !isPair(state.screen, pair)) return ERR;
  state.pair = pair;
  return OK;
}

/** Returns the attributes and `COLOR_PAIR` of new text. */
export function getattrs(win: WINDOW | null): number {
  const state = stateOf(win);
  return state ? packAttributes(state.video, state.pair) : A_NORMAL;
}

/** Gives `n` columns from the cursor other attributes; with -1, the rest of the row. */
export function wchgat(
  win: WINDOW | null,
  n: Int,
  attr: Int,
  pair: Int,
  opts?: WithInts<PairOption>,
): number {
  n = asInt(n);
  const state = stateOf(win);
  pair = chosenPair(pair, opts);
  if (!state || pair < 0) return ERR;
  const { grid, y, x } = state;
  const end = n === -1 ? grid.cols : Math.min(x + toInt(n), grid.cols);
  const video = Number(attr) >>> 16;
  changeCells(grid, y, x, end, ({ text }) => ({ text, video, pair }));
  return afterChange(state);
}

/** Sets the background for what is drawn or erased from now on, from a `cchar_t`. */
export function wbkgrndset(win: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): void {
  const state = stateOf(win);
  if (!state || wch === null) return;
  const old = state.background;
  const cell = cellOf(wch);
  const fills = !isControl(cell.text.charCodeAt(0)) && widthOf(state.grid, cell) === 1;
  state.background = fills ? cell : { ...cell, text: " " };
  state.video = state.video & ~old.video | cell.video;
  if (old.pair || cell.pair) {
    state.pair = cell.pair;
    state.packedPair = cell.pair;
  }
}

/** Sets the background from a `cchar_t`, and changes every cell to match. */
export function wbkgrnd(win: WINDOW | null, wch: WithInts<cchar_t | chtype> | null): number {
  const state = stateOf(win);
  if (!state || wch === null) return ERR;
  const { grid, background: old } = state;
  wbkgrndset(win, wch);
  const { text, video, pair } = state.background;
  if (isSameCell(state.background, old)) return OK;
  state.video = video;
  state.packedPair = pair;
  for (let row = 0; row < grid.rows; row++) {
    changeCells(grid, row, 0, grid.cols, (cell) => ({
      text: isSameCell(cell, old) ? text : cell.text,
      video: cell.video & ~old.video | video,
      pair: cell.pair === 0 || cell.pair === old.pair ? pair : cell.pair,
    }));
  }
  return afterChange(state);
}

/** Sets the background for what is drawn or erased from now on. */
export function wbkgdset(win: WINDOW | null, ch: chtype | boolean): void {
  wbkgrndset(win, ch);
}

/** Sets the background, and changes every cell to match. */
export function wbkgd(win: WINDOW | null, ch: chtype | boolean): number {
  return wbkgrnd(win, ch);
}

/** Returns the background, as a `chtype`. */
export function getbkgd(win: WINDOW | null): number {
  const state = stateOf(win);
  return state ? toChtype(state.background) : 0;
}

/** Returns the background, as a `cchar_t`. */
export function wgetbkgrnd(win: WINDOW | null): cchar_t | null {
  const state = stateOf(win);
  return state ? toWide(state.background) : null;
}
