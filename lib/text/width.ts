/** Measuring, cutting and wrapping text by columns, by the same rule as the grid. */

import {
  cellEnd,
  clusterEnd,
  clusterStartAfter,
  clusterWidth,
  codePointStart,
  MAX_CELL_LENGTH,
  scanCluster,
} from "./clusters.ts";
import { endsLine, lineClassOf, mayBreakAt } from "./line_breaks.ts";

/** Tabs stop at multiples of this, counted from the start of the text. */
export const TAB_SIZE = 8;

/** How text is measured. */
export interface WidthOptions {
  /** The columns of East Asian ambiguous characters, such as `±` and `Ω`. The default is 1. */
  ambiguousWidth?: 1 | 2;
}

/** Options for {@linkcode truncate}. */
export interface TruncateOptions extends WidthOptions {
  /** Ends a text that was cut, such as `"…"`. It counts toward the width. */
  ellipsis?: string;
}

/** Whether a character is printable ASCII that nothing joins: the fast path of every loop here. */
function isPlainAscii(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  if (code < 0x20 || code >= 0x7f) return false;
  return index + 1 === text.length || text.charCodeAt(index + 1) < 0x7f;
}

/** Returns the width of the cluster from `start` to `end`, when it begins in column `col`. */
export function advance(
  text: string,
  start: number,
  end: number,
  col: number,
  ambiguousWidth: number,
): number {
  const code = text.charCodeAt(start);
  if (code === 0x09) return TAB_SIZE - col % TAB_SIZE;
  if (code < 0x7f && end === start + 1) return 1;
  return clusterWidth(text, start, end, ambiguousWidth);
}

/**
 * Returns the columns that `Surface.write` gives a text. A tab reaches the next multiple of eight,
 * and any other control takes the one column of its visible stand-in.
 *
 * @example
 * ```ts
 * import { stringWidth } from "@glasstty/curses";
 *
 * stringWidth("Hello, 世界"); // 11
 * ```
 */
export function stringWidth(text: string, options?: WidthOptions): number {
  const ambiguousWidth = options?.ambiguousWidth ?? 1;
  let width = 0;
  for (let start = 0; start < text.length;) {
    if (isPlainAscii(text, start)) {
      width++;
      start++;
      continue;
    }
    const end = clusterEnd(text, start);
    width += advance(text, start, end, width, ambiguousWidth);
    start = end;
  }
  return width;
}

/** Returns the length of the whole clusters from `start` on that fit in `cols` columns. */
export function fittingLength(
  text: string,
  cols: number,
  ambiguousWidth: number,
  start: number = 0,
): number {
  let index = start;
  let width = 0;
  while (index < text.length) {
    const end = clusterEnd(text, index);
    width += advance(text, index, end, width, ambiguousWidth);
    if (!(width <= cols)) break;
    index = end;
  }
  return index - start;
}

/**
 * Cuts a text to at most `cols` columns, never inside a cluster.
 *
 * @example
 * ```ts
 * import { truncate } from "@glasstty/curses";
 *
 * truncate("Hello, 世界", 10, { ellipsis: "…" }); // "Hello, 世…"
 * ```
 */
export function truncate(text: string, cols: number, options?: TruncateOptions): string {
  const ambiguousWidth = options?.ambiguousWidth ?? 1;
  const length = fittingLength(text, cols, ambiguousWidth);
  if (length === text.length) return text;
  const ellipsis = options?.ellipsis ?? "";
  const room = cols - stringWidth(ellipsis, options);
  if (room < 0) return text.slice(0, length);
  return text.slice(0, fittingLength(text, room, ambiguousWidth)) + ellipsis;
}

/**
 * Breaks a text into lines of at most `cols` columns, at line ends and where Unicode's line breaking
 * rules (UAX #14) allow. A word longer than a line is broken between clusters.
 *
 * @throws {RangeError} If `cols` is less than 1.
 *
 * @example
 * ```ts
 * import { wrap } from "@glasstty/curses";
 *
 * wrap("the quick brown fox", 10); // ["the quick", "brown fox"]
 * ```
 */
export function wrap(text: string, cols: number, options?: WidthOptions): string[] {
  return wrapRanges(text, cols, options).map(([start, end]) => text.slice(start, end));
}

/** Returns where each row of a wrapped text starts and ends. */
export function wrapRanges(
  text: string,
  cols: number,
  options?: WidthOptions,
): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let start = 0;
  while (true) {
    const { end, next, forced } = wrapRow(text, start, cols, options);
    ranges.push([start, end]);
    if (next >= text.length && !forced) return ranges;
    start = next;
  }
}

/** Where one row of a wrapped text ends. */
export interface RowBreak {
  /** The index just past what the row shows. */
  end: number;
  /** Where the next row starts, after any spaces or line end that the break swallows. */
  next: number;
  /** Whether the row has a line end, so that another follows even at the end of the text. */
  forced: boolean;
}

/**
 * Finds the end of the row that starts at `start`, as {@linkcode wrap} would. It takes time for that
 * row alone, so the start of a huge text can be wrapped without the rest.
 *
 * @throws {RangeError} If `cols` is less than 1, or `start` is not an index.
 *
 * @example
 * ```ts
 * import { wrapRow } from "@glasstty/curses";
 *
 * wrapRow("the quick brown fox", 0, 10); // { end: 9, next: 10, forced: false }
 * ```
 */
export function wrapRow(
  text: string,
  start: number,
  cols: number,
  options?: WidthOptions,
): RowBreak {
  if (!(cols >= 1)) throw new RangeError(`Cannot wrap text to ${cols} columns: use 1 or more`);
  if (!Number.isInteger(start) || start < 0) {
    throw new RangeError(`Cannot wrap text from index ${start}: use a whole number from 0`);
  }

  const ambiguousWidth = options?.ambiguousWidth ?? 1;
  let end = rowLimit(text, start, cols, ambiguousWidth);
  let next = end;
  if (end < text.length && !endsLine(text.charCodeAt(end))) {
    end = end > start
      ? lastBreak(text, start, end)
      : oversizedEnd(text, start, cols, ambiguousWidth);
    next = gapEnd(text, end);
    while (end > start && isGap(text, end - 1)) end--;
  }

  const forced = next < text.length && endsLine(text.charCodeAt(next));
  return { end, next: forced ? clusterEnd(text, next) : next, forced };
}

/** Returns the index of the first line end from `start`, or of the first cluster that overflows. */
function rowLimit(text: string, start: number, cols: number, ambiguousWidth: number): number {
  let index = start;
  let width = 0;
  while (index < text.length) {
    let end = index + 1;
    if (isPlainAscii(text, index)) {
      width++;
    } else {
      if (endsLine(text.charCodeAt(index))) break;
      end = clusterEndWithin(text, index, cols, ambiguousWidth);
      width += advance(text, index, end, width, ambiguousWidth);
    }
    if (width > cols) break;
    index = end;
  }
  return index;
}

/** Returns the end of a cluster, or of enough of an endless one to be wider than `cols`. */
function clusterEndWithin(
  text: string,
  start: number,
  cols: number,
  ambiguousWidth: number,
): number {
  for (let length = MAX_CELL_LENGTH; true; length *= 2) {
    const end = scanCluster(text, start, Math.min(start + length, text.length));
    if (end < start + length || clusterWidth(text, start, end, ambiguousWidth) > cols) return end;
  }
}

/** Returns how much of a cluster wider than the row goes on it: the cells that fit, or else one. */
function oversizedEnd(text: string, start: number, cols: number, ambiguousWidth: number): number {
  let end = cellEnd(text, start, ambiguousWidth);
  const limit = clusterEndWithin(text, start, cols, ambiguousWidth);
  let width = clusterWidth(text, start, end, ambiguousWidth);
  while (end < limit) {
    const next = cellEnd(text, end, ambiguousWidth);
    width += clusterWidth(text, end, next, ambiguousWidth);
    if (width > cols) break;
    end = next;
  }
  return end;
}

/** Returns the best place to break a row that is full at `limit`, which is the last resort. */
function lastBreak(text: string, start: number, limit: number): number {
  // Spaces may hang past the edge, but a row is not broken straight after its indentation.
  const earliest = gapEnd(text, start);
  let index = gapEnd(text, limit);
  if (index === text.length || endsLine(text.charCodeAt(index))) return limit;

  for (; index > earliest; index = codePointStart(text, index - 1)) {
    if (mayBreakAt(text, index, start)) {
      const splitsCluster = clusterStartAfter(text, start, index) !== index;
      if (!splitsCluster && !followsOptionDashes(text, index)) return index;
    } else if (needsDictionary(text, start, index)) {
      const wordStart = dictionaryWordStart(text, earliest, index);
      if (wordStart > earliest && needsDictionary(text, start, wordStart)) return wordStart;
      // Go on from the start of this word, where the ordinary rules decide.
      if (wordStart < index) index = wordStart + 1;
    }
  }
  return limit;
}

function isGap(text: string, index: number): boolean {
  return (text[index] === " " || text[index] === "\t") && clusterEnd(text, index) === index + 1;
}

function gapEnd(text: string, start: number): number {
  let end = start;
  while (isGap(text, end)) end++;
  return end;
}

/** Whether `index` lies between the dashes and the name of an option, such as `--help`. */
function followsOptionDashes(text: string, index: number): boolean {
  return text[index - 1] === "-" && text[index - 2] === "-" &&
    /^[\s"'`([|]?$/.test(text[index - 3] ?? "") && /\w/.test(text[index]);
}

/** Whether `index` is inside text of Thai, Lao, Khmer or Myanmar, which has no spaces. */
function needsDictionary(text: string, start: number, index: number): boolean {
  return lineClassOf(text.codePointAt(index)!) === "SA" &&
    lineClassOf(text.codePointAt(clusterStartAfter(text, start, index - 1))!) === "SA";
}

/** How far the dictionary reads past a row, in UTF-16 units, to tell where a word ends. */
const DICTIONARY_LOOKAHEAD = 48;
let wordSegmenter: Intl.Segmenter | undefined;

/** Returns the start of the word that holds `text[index]`, by the runtime's own dictionaries. */
function dictionaryWordStart(text: string, start: number, index: number): number {
  wordSegmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  const words = wordSegmenter.segment(text.slice(start, index + DICTIONARY_LOOKAHEAD));
  return clusterStartAfter(text, start, start + words.containing(index - start)!.index);
}
