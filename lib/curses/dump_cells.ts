/** How cells are written in a window dump. docs/dumps.md describes the format. */

import type { Brush, Cell } from "./cells.ts";

/** In the order of their bits. */
const ATTRIBUTE_NAMES = [
  ...["STANDOUT", "UNDERLINE", "REVERSE", "BLINK", "DIM", "BOLD", "ALTCHARSET", "INVIS"],
  ...["PROTECT", "HORIZONTAL", "LEFT", "LOW", "RIGHT", "TOP", "VERTICAL", "ITALIC"],
];
/** A change of attributes, or one code point with or without the sign that joins it to the last. */
const PIECE =
  /\\\{([\w|]*)\}|(\\\+)?([ -[\]-~]|\\(?:[s\\]|[0-3][0-7]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}))/y;

/** Returns the marker that changes attributes and pair from `from` to `to`, if they differ. */
export function encodeBrush(to: Brush, from: Brush): string {
  if (to.video === from.video && to.pair === from.pair) return "";
  const names = ATTRIBUTE_NAMES.filter((_, bit) => to.video >> bit & 1);
  // ncurses 6.4 adds what it reads to the attributes before, unless `NORMAL` comes first.
  if (names.length === 0 || from.video & ~to.video) names.unshift("NORMAL");
  if (to.pair !== from.pair) names.push(`C${to.pair}`);
  return `\\{${names.join("|")}}`;
}

function encodeCodePoint(char: string): string {
  const code = char.codePointAt(0)!;
  if (char === " ") return "\\s";
  if (char === "\\") return "\\\\";
  if (code > 0x20 && code < 0x7f) return char;
  if (code <= 0xff) return `\\${code.toString(8).padStart(3, "0")}`;
  const digits = code.toString(16);
  return code <= 0xffff ? `\\u${digits.padStart(4, "0")}` : `\\U${digits.padStart(8, "0")}`;
}

/** Returns a cell as text, to follow one that is in the attributes and pair of `before`. */
export function encodeCell(cell: Cell, before: Brush): string {
  return encodeBrush(cell, before) + [...cell.text].map(encodeCodePoint).join("\\+");
}

function decodeCodePoint(text: string): number {
  if (text.length === 1 || text === "\\\\") return text.charCodeAt(0);
  if (text === "\\s") return 0x20;
  return /^\\u/i.test(text) ? parseInt(text.slice(2), 16) : parseInt(text.slice(1), 8);
}

function applyMarker(brush: Brush, names: string): boolean {
  brush.video = 0;
  for (const name of names.split("|")) {
    if (/^C\d{1,9}$/.test(name)) brush.pair = Number(name.slice(1));
    else if (ATTRIBUTE_NAMES.includes(name)) brush.video |= 1 << ATTRIBUTE_NAMES.indexOf(name);
    else if (name !== "NORMAL") return false;
  }
  return true;
}

/**
 * Returns the cells of a line, or `undefined` if it is damaged. `brush` holds the attributes and pair
 * that it starts in, and is left with those that it ends in.
 */
export function decodeCells(line: string, brush: Brush): Cell[] | undefined {
  const cells: Cell[] = [];
  PIECE.lastIndex = 0;
  while (PIECE.lastIndex < line.length) {
    const piece = PIECE.exec(line);
    if (!piece) return undefined;
    const [, marker, joins, character] = piece;
    if (marker !== undefined) {
      if (!applyMarker(brush, marker)) return undefined;
      continue;
    }

    const code = decodeCodePoint(character);
    const base = joins ? cells.pop() : { ...brush, text: "" };
    if (!base || code > 0x10ffff) return undefined;
    cells.push({ ...base, text: base.text + String.fromCodePoint(code) });
  }
  return cells;
}
