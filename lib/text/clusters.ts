/**
 * Extended grapheme clusters (UAX #29), and the columns and cells that each one takes.
 *
 * A cluster is made of letters: each a code point that takes columns, or a whole emoji, with the
 * marks that follow it. A cell is at most two columns wide, so a wider cluster takes several.
 */

import {
  AMBIGUOUS,
  CLASS_MASK,
  CONSONANT,
  CONTROL,
  EXTEND,
  HANGUL_L,
  HANGUL_LV,
  HANGUL_LVT,
  HANGUL_T,
  HANGUL_V,
  HAS_EMOJI_FORM,
  JOINER,
  LINKER,
  NON_JOINER,
  OTHER,
  PICTOGRAPH,
  PREPEND,
  propertiesOf,
  REGIONAL,
  SPACING_MARK,
  WIDTH_MASK,
  WIDTH_SHIFT,
} from "./properties.ts";

/** No code point below this one joins the character before it. */
export const FIRST_COMBINING = 0x300;
/** A cell keeps this many UTF-16 units: twice the longest emoji. */
export const MAX_CELL_LENGTH = 32;
const EMOJI_SELECTOR = 0xfe0f;
const FIRST_SKIN_TONE = 0x1f3fb;
const LAST_SKIN_TONE = 0x1f3ff;
const REPLACEMENT = 0xfffd;

/**
 * Returns the index just past the cluster that starts at `start`, or the text's length if none
 * does. A cluster is what a reader takes for one character, and what the arrow keys step over.
 *
 * @example
 * ```ts
 * import { clusterEnd } from "@glasstty/curses";
 *
 * clusterEnd("👍🏽!", 0); // 4
 * ```
 */
export function clusterEnd(text: string, start: number): number {
  if (!(start < text.length)) return text.length;
  return scanCluster(text, start > 0 ? start | 0 : 0, text.length);
}

/** As {@linkcode clusterEnd}, but gives up at the first code point that ends at or past `limit`. */
export function scanCluster(text: string, start: number, limit: number): number {
  let codePoint = text.codePointAt(start)!;
  let end = start + (codePoint > 0xffff ? 2 : 1);
  if (end >= limit) return end;
  if (codePoint < FIRST_COMBINING && text.charCodeAt(end) < FIRST_COMBINING) {
    return codePoint === 0x0d && text.charCodeAt(end) === 0x0a ? end + 1 : end;
  }

  let before = propertiesOf(codePoint) & CLASS_MASK;
  if (before === CONTROL) return end;
  let inEmoji = before === PICTOGRAPH;
  let inConjunct = before === CONSONANT;
  let afterLinker = false;
  let flagOpen = before === REGIONAL;
  while (end < limit) {
    codePoint = text.codePointAt(end)!;
    const next = propertiesOf(codePoint) & CLASS_MASK;
    const joins = next >= SPACING_MARK || // GB9, GB9a
      (before === PREPEND && next !== CONTROL) || // GB9b
      (next === CONSONANT && afterLinker) || // GB9c
      (next === PICTOGRAPH && inEmoji && before === JOINER) || // GB11
      (next === REGIONAL && flagOpen) || // GB12, GB13
      continuesSyllable(before, next); // GB6 to GB8
    if (!joins) break;

    inEmoji = next === PICTOGRAPH || (inEmoji && next >= NON_JOINER && before !== JOINER);
    afterLinker = inConjunct && (next === LINKER || (afterLinker && next >= EXTEND));
    inConjunct = next === CONSONANT || (inConjunct && next >= EXTEND);
    flagOpen = next === REGIONAL && !flagOpen;
    before = next;
    end += codePoint > 0xffff ? 2 : 1;
  }
  return end;
}

function continuesSyllable(before: number, next: number): boolean {
  if (before === HANGUL_L) return next >= HANGUL_LVT && next <= HANGUL_V;
  if (before === HANGUL_LV || before === HANGUL_V) return next === HANGUL_V || next === HANGUL_T;
  return (before === HANGUL_LVT || before === HANGUL_T) && next === HANGUL_T;
}

/**
 * Returns the index at which the cluster that holds `text[index]` starts. An index outside the text
 * gives its nearer end. Only the characters nearby are looked at, however long the text.
 *
 * @example
 * ```ts
 * import { clusterStart } from "@glasstty/curses";
 *
 * const text = "ok👍🏽";
 * clusterStart(text, text.length - 1); // 2
 * ```
 */
export function clusterStart(text: string, index: number): number {
  if (index >= text.length) return text.length;
  return clusterStartAfter(text, 0, index > 0 ? Math.floor(index) : 0);
}

/** As {@linkcode clusterStart}, but looks no further back than `boundary`, which starts a cluster. */
export function clusterStartAfter(text: string, boundary: number, index: number): number {
  let start = index;
  while (start > boundary && !surelyStartsCluster(text, start)) start--;

  while (start < index) {
    const end = scanCluster(text, start, index + 1);
    if (end > index) break;
    start = end;
  }
  return start;
}

/** Whether a cluster starts at `index`, whatever precedes the code point before it. */
function surelyStartsCluster(text: string, index: number): boolean {
  const previous = codePointStart(text, index - 1);
  const mayBeLinked = (propertiesOf(text.codePointAt(previous)!) & CLASS_MASK) >= EXTEND &&
    (propertiesOf(text.codePointAt(index)!) & CLASS_MASK) !== OTHER;
  return !mayBeLinked && scanCluster(text, previous, index + 1) === index;
}

/** Returns the index at which the code point that holds `text[index]` starts. */
export function codePointStart(text: string, index: number): number {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff ? index - 1 : index;
}

/** The blocks whose vowel signs and marks are typed, and so deleted, one at a time. */
const TYPED_BY_SIGN = [
  [0x590, 0x10ff], // Hebrew, Arabic, the Indic scripts, Thai, Lao, Tibetan, Myanmar
  [0x1200, 0x1aaf], // Ethiopic, the Philippine scripts, Khmer, Mongolian, the Tai scripts
  [0x1b00, 0x1cff], // Balinese, Sundanese, Batak, Lepcha
  [0xa800, 0xa95f], // Syloti Nagri, Saurashtra, Kayah Li, Rejang
  [0xa980, 0xabff], // Javanese, Cham, Tai Viet, Meetei Mayek
  [0x10a00, 0x16fdf], // Brahmi, Chakma, Miao and other scripts beyond the basic plane
  [0x1e100, 0x1e9ff], // Wancho, Mende Kikakui, Adlam
];

/**
 * Returns the index from which Backspace deletes, with the cursor at `cursor`. In Thai, Arabic, the
 * Indic scripts and their kin it takes the last sign alone. An emoji, a Korean syllable and an
 * accented Latin, Greek or Cyrillic letter go whole.
 *
 * @example
 * ```ts
 * import { backspaceStart } from "@glasstty/curses";
 *
 * const text = "नमस्ते";
 * text.slice(0, backspaceStart(text, text.length)); // "नमस्त"
 * ```
 */
export function backspaceStart(text: string, cursor: number): number {
  const end = Math.min(cursor, text.length);
  if (!(end > 0)) return 0;

  // A joiner belongs to no script, so the sign before it decides.
  const last = codePointStart(text, end - 1);
  const isJoiner = text[last] === "\u200c" || text[last] === "\u200d";
  const sign = text.codePointAt(isJoiner && last > 0 ? codePointStart(text, last - 1) : last)!;
  const goesAlone = TYPED_BY_SIGN.some(([first, final]) => sign >= first && sign <= final);
  return goesAlone ? last : clusterStart(text, last);
}

/** Returns the index just past the text that the cell starting at `start` holds. */
export function cellEnd(text: string, start: number, ambiguousWidth: number = 1): number {
  const end = scanCluster(text, start, Math.min(text.length, start + MAX_CELL_LENGTH + 1));
  if (end - start > MAX_CELL_LENGTH) return letterEnd(text, start, text.length);
  return clusterWidth(text, start, end, ambiguousWidth) > 2 ? letterEnd(text, start, end) : end;
}

/** Returns the index just past the letter at `start`, in a cluster that goes on up to `limit`. */
function letterEnd(text: string, start: number, limit: number): number {
  const base = text.codePointAt(start)!;
  const baseClass = propertiesOf(base) & CLASS_MASK;
  let end = start + (base > 0xffff ? 2 : 1);
  let before = baseClass;
  while (end < limit) {
    const codePoint = text.codePointAt(end)!;
    const next = propertiesOf(codePoint) & CLASS_MASK;
    const isMark = next !== CONTROL && codePointWidth(codePoint, 1) === 0;
    const continuesEmoji = baseClass === PICTOGRAPH &&
      (isSkinTone(codePoint) || (next === PICTOGRAPH && before === JOINER));
    const completesFlag = baseClass === REGIONAL && next === REGIONAL && end === start + 2;
    if (!isMark && !continuesEmoji && !completesFlag) break;
    before = next;
    end += codePoint > 0xffff ? 2 : 1;
  }
  return end;
}

function isSkinTone(codePoint: number): boolean {
  return codePoint >= FIRST_SKIN_TONE && codePoint <= LAST_SKIN_TONE;
}

/** Whether a code point is a C0 or C1 control, or DEL. */
export function isControl(codePoint: number): boolean {
  return codePoint < 0x20 || (codePoint >= 0x7f && codePoint < 0xa0);
}

/** Returns the code point, or a visible stand-in if a terminal must never be sent it. */
export function printable(codePoint: number): number {
  if (codePoint < 0x20) return 0x2400 + codePoint;
  if (codePoint < 0x7f) return codePoint;
  if (codePoint === 0x7f) return 0x2421;
  const unsafe = codePoint < 0xa0 || (codePoint >= 0xd800 && codePoint <= 0xdfff) ||
    codePoint === 0x2028 || codePoint === 0x2029 || codePoint > 0x10ffff;
  return unsafe ? REPLACEMENT : codePoint;
}

/** Returns the text with every control and lone surrogate replaced by its stand-in. */
export function printableText(text: string): string {
  let result = "";
  for (const char of text) result += String.fromCodePoint(printable(char.codePointAt(0)!));
  return result;
}

/** Returns text as a cell stores it: printable, and with an endless run of marks cut short. */
export function cellText(text: string, start: number, end: number): string {
  let cut = Math.min(end, start + MAX_CELL_LENGTH);
  if (cut < end && text.codePointAt(cut - 1)! > 0xffff) cut--;
  return printableText(text.slice(start, cut));
}

/** Returns the width of one printable code point. */
export function codePointWidth(codePoint: number, ambiguousWidth: number): number {
  if (codePoint < 0x7f) return 1;
  const width = (propertiesOf(codePoint) & WIDTH_MASK) >> WIDTH_SHIFT;
  return width === AMBIGUOUS ? ambiguousWidth : width;
}

/** Returns the width of the cluster from `start` to `end`: the sum of its letters' widths. */
export function clusterWidth(
  text: string,
  start: number,
  end: number,
  ambiguousWidth: number,
): number {
  let width = 0;
  for (let index = start; index < end;) {
    const next = letterEnd(text, index, end);
    width += letterWidth(text, index, next, ambiguousWidth);
    index = next;
  }
  return width;
}

function letterWidth(text: string, start: number, end: number, ambiguousWidth: number): number {
  const last = Math.min(end, start + MAX_CELL_LENGTH);
  let width = 0;
  let base = 0;
  for (let index = start; index < last && width < 2;) {
    const codePoint = text.codePointAt(index)!;
    index += codePoint > 0xffff ? 2 : 1;
    if (codePoint === EMOJI_SELECTOR && propertiesOf(base) & HAS_EMOJI_FORM) return 2;
    base = printable(codePoint);
    width += codePointWidth(base, ambiguousWidth);
  }
  return Math.min(width, 2);
}
