/** Measuring and cutting text by columns, by the same rule as the grid. */

import { clusterEnd, clusterWidth } from "./clusters.ts";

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
 * Breaks a text into lines of at most `cols` columns: at newlines, after spaces and hyphens, and
 * around wide characters. A word longer than a line is broken between clusters.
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
    if (next === text.length && !forced) return ranges;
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

/** Finds the end of the row that starts at `start`, in time that depends only on that row. */
export function wrapRow(
  text: string,
  start: number,
  cols: number,
  options?: WidthOptions,
): RowBreak {
  if (!(cols >= 1)) throw new RangeError(`Cannot wrap text to ${cols} columns: use 1 or more`);

  let end = lineEnd(text, start, cols, options?.ambiguousWidth ?? 1);
  let next = end;
  if (end < text.length && !isNewline(text, end)) {
    end = start + text.slice(start, end).trimEnd().length;
    while (isGap(text, next)) next++;
  }
  const forced = isNewline(text, next);
  return { end, next: forced ? clusterEnd(text, next) : next, forced };
}

function isNewline(text: string, index: number): boolean {
  return text[index] === "\n" || text.startsWith("\r\n", index);
}

function isGap(text: string, index: number): boolean {
  return (text[index] === " " || text[index] === "\t") && clusterEnd(text, index) === index + 1;
}

const NEVER_STARTS_A_LINE = "、。，．：；！？）」』】〉》ー";

function lineEnd(text: string, lineStart: number, cols: number, ambiguousWidth: number): number {
  let lastBreak = lineStart;
  let width = 0;
  let mayBreak = false;
  let inked = false;
  for (let start = lineStart; start < text.length;) {
    if (isNewline(text, start)) return start;
    const end = clusterEnd(text, start);
    const step = advance(text, start, end, width, ambiguousWidth);
    const gap = isGap(text, start);
    if (inked && (gap || mayBreak || step === 2) && !NEVER_STARTS_A_LINE.includes(text[start])) {
      lastBreak = start;
    }
    width += step;
    if (width > cols) {
      if (lastBreak > lineStart) return lastBreak;
      return start > lineStart ? start : end;
    }
    mayBreak = gap || step === 2 || (text[start] === "-" && /[^\s-]/.test(text[start - 1] ?? ""));
    inked ||= !gap;
    start = end;
  }
  return text.length;
}
