/** Putting text into a subwindow, whatever that window's own attributes and cursor are. */

import {
  A_CHARTEXT,
  A_COLOR,
  type cchar_t,
  getyx,
  mvwadd_wchstr,
  PAIR_NUMBER,
  wattr_get,
  wattr_on,
  wattr_set,
  wbkgrndset,
  wgetbkgrnd,
  type WINDOW,
  wmove,
} from "../curses/mod.ts";
import { clusterEnd } from "../text/clusters.ts";
import { stringWidth } from "../text/width.ts";
import { isPrintable } from "./typing.ts";

/** Whether a number holds attributes and a pair only, with no character. */
export function isAttributes(attrs: number): boolean {
  return Number.isInteger(attrs) && (attrs & A_CHARTEXT) === 0;
}

/** Returns both sets of attributes, with the pair of `over` if it has one. */
export function layered(under: number, over: number): number {
  return (over & A_COLOR ? under & ~A_COLOR : under) | over;
}

/** Returns the character that a pad argument names, if it is printable and one column wide. */
export function padCharacter(pad: number | string): string | undefined {
  const isAscii = typeof pad === "number" && pad > 0 && pad < 0x80;
  const text = isAscii ? String.fromCharCode(pad) : pad;
  if (typeof text !== "string" || [...text].length !== 1) return undefined;
  return isPrintable(text) && stringWidth(text) === 1 ? text : undefined;
}

/** Returns a text's characters, each with its combining marks. */
export function charactersOf(text: string): string[] {
  const characters: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = clusterEnd(text, start);
    characters.push(text.slice(start, end));
    start = end;
  }
  return characters;
}

/** Returns a character with attributes that may include a pair. */
export function styled(chars: string, attrs: number): cchar_t {
  return { chars, attr: (attrs & ~A_COLOR) >>> 0, pair: PAIR_NUMBER(attrs) };
}

/** Copies rows of characters to a window as they are, and leaves the window's state as it was. */
export function paint(win: WINDOW | null, top: number, left: number, rows: cchar_t[][]): void {
  const [y, x] = getyx(win);
  const [attrs, pair] = wattr_get(win);
  const background = wgetbkgrnd(win);
  wbkgrndset(win, " ");
  wattr_set(win, 0, 0);

  rows.forEach((row, index) => mvwadd_wchstr(win, top + index, left, row));

  wbkgrndset(win, background);
  wattr_set(win, attrs, pair);
  // Only this puts back a `COLOR_PAIR` that was among the attributes.
  wattr_on(win, attrs, pair);
  wmove(win, y, x);
}
