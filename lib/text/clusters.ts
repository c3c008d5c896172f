/** Extended grapheme clusters (UAX #29) and the columns each one takes. */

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
const FIRST_COMBINING = 0x300;
/** A cell keeps this many UTF-16 units of a cluster: twice the longest emoji. */
const MAX_CLUSTER_LENGTH = 32;
const EMOJI_SELECTOR = 0xfe0f;
const REPLACEMENT = 0xfffd;

/** Returns the index just past the cluster that starts at `start`. Stops looking at `limit`. */
export function clusterEnd(text: string, start: number, limit: number = text.length): number {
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

/** Returns the index at which the cluster that holds `text[index]` starts. */
export function clusterStart(text: string, index: number): number {
  let start = Math.max(index, 0);
  while (start > 0 && !surelyStartsCluster(text, start)) start--;

  while (start < index) {
    const end = clusterEnd(text, start);
    if (end > index) break;
    start = end;
  }
  return start;
}

/** Whether a cluster starts at `index`, whatever precedes the code point before it. */
function surelyStartsCluster(text: string, index: number): boolean {
  if (index >= text.length) return true;
  const previous = codePointStart(text, index - 1);
  const mayBeLinked = (propertiesOf(text.codePointAt(previous)!) & CLASS_MASK) >= EXTEND &&
    (propertiesOf(text.codePointAt(index)!) & CLASS_MASK) !== OTHER;
  return !mayBeLinked && clusterEnd(text, previous, index + 1) === index;
}

/** Returns the index at which the code point that holds `text[index]` starts. */
export function codePointStart(text: string, index: number): number {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff ? index - 1 : index;
}

/** Returns the index from which Backspace deletes, with the cursor at `cursor`. */
export function backspaceStart(text: string, cursor: number): number {
  return clusterStart(text, cursor - 1);
}

/** Returns the index just past the text that the cell starting at `start` holds. */
export function cellEnd(text: string, start: number): number {
  return clusterEnd(text, start);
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

/** Returns a cluster as a cell stores it: printable, and cut to the length limit. */
export function cellText(text: string, start: number, end: number): string {
  let cut = Math.min(end, start + MAX_CLUSTER_LENGTH);
  if (cut < end && text.codePointAt(cut - 1)! > 0xffff) cut--;
  return printableText(text.slice(start, cut));
}

/** Returns the width of one printable code point. */
export function codePointWidth(codePoint: number, ambiguousWidth: number): number {
  if (codePoint < 0x7f) return 1;
  const width = (propertiesOf(codePoint) & WIDTH_MASK) >> WIDTH_SHIFT;
  return width === AMBIGUOUS ? ambiguousWidth : width;
}

/** Returns the width of the cluster from `start` to `end`: 0, 1 or 2. */
export function clusterWidth(
  text: string,
  start: number,
  end: number,
  ambiguousWidth: number,
): number {
  const last = Math.min(end, start + MAX_CLUSTER_LENGTH);
  let width = 0;
  let base = 0;
  for (let index = start; index < last && width < 2;) {
    const codePoint = printable(text.codePointAt(index)!);
    index += codePoint > 0xffff ? 2 : 1;
    if (codePoint === EMOJI_SELECTOR && propertiesOf(base) & HAS_EMOJI_FORM) return 2;
    width += codePointWidth(codePoint, ambiguousWidth);
    base = codePoint;
  }
  return Math.min(width, 2);
}
