/** What each letter draws with `A_ALTCHARSET`. Cells hold the picture, and give the letter back. */

import type { Display } from "../engine/display.ts";
import type { CellStore } from "../grid/cell_store.ts";
import { lineDrawingCodePoint, lineDrawingLetter } from "../text/line_drawing.ts";

/** The capitals that are double and thick lines. */
const CAPITALS = "ABCDEFGHIJKLMNQRTUVWXY";
const HEAVY_LINES = "╝╗╔╚╬╠╣╩╦┛┓┏┗╋━═┣┫┻┳┃║";
const LANTERN = "i";
/** What the VT100's set has in the lantern's place. */
const VT100_LANTERN = "␋";

const withVt100Lantern = new WeakSet<CellStore>();

/** Makes `ACS_LANTERN` the terminal's own symbol, where it has one that works in UTF-8. */
export function chooseLantern({ store, terminfo, features }: Display): void {
  const hasOwn = /^(..)*ii/s.test(terminfo.string("acsc") ?? "") && !terminfo.numbers.get("U8");
  if (hasOwn && features.unicode) withVt100Lantern.add(store);
}

/** Returns the code point that a letter draws, or 0. */
export function alternateCodePoint(store: CellStore, letter: string): number {
  if (letter === LANTERN && withVt100Lantern.has(store)) return VT100_LANTERN.charCodeAt(0);
  return HEAVY_LINES.charCodeAt(CAPITALS.indexOf(letter)) ||
    lineDrawingCodePoint(letter.charCodeAt(0));
}

/** Returns the letter that draws exactly this, or else the text. */
export function alternateLetter(store: CellStore, text: string): string {
  const code = text.charCodeAt(0);
  const letter = text === VT100_LANTERN
    ? LANTERN
    : CAPITALS[HEAVY_LINES.indexOf(text)] ?? lineDrawingLetter(code);
  return letter && alternateCodePoint(store, letter) === code ? letter : text;
}
