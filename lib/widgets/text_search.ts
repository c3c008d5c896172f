/** Finding a pattern in a text buffer. */

import type { TextBuffer } from "./text_buffer.ts";

/** The text is searched in whole lines, about this many units at a time. */
const BLOCK_LENGTH = 65536;
/** A match is highlighted in a row if it reaches no further than this outside it. */
const HIGHLIGHT_REACH = 256;

export type Range = [from: number, to: number];

/** How a search went: `"wrapped"` is a match that was found by going round an end of the text. */
export type SearchResult = "found" | "wrapped" | "none";

/** Returns the match after or before the current one, or if that is out of view the nearest. */
export function nextMatch(
  buffer: TextBuffer,
  pattern: RegExp,
  { direction, current, view }: { direction: 1 | -1; current: Range | undefined; view: Range },
): { match: Range | undefined; result: SearchResult } {
  const isInView = current && current[0] >= view[0] && current[0] < view[1];
  const near = direction > 0
    ? matchAfter(buffer, pattern, isInView ? current[1] : view[0])
    : matchBefore(buffer, pattern, isInView ? current[0] : view[1]);
  if (near) return { match: near, result: "found" };

  const match = direction > 0
    ? matchAfter(buffer, pattern, 0)
    : matchBefore(buffer, pattern, Infinity);
  return { match, result: match ? "wrapped" : "none" };
}

/** Returns the expression for a search. In a string, case matters only if it has a capital. */
export function searchPattern(query: string | RegExp): RegExp | undefined {
  if (query instanceof RegExp) return new RegExp(query, query.flags.replace(/[gmy]/g, "") + "gm");
  if (typeof query !== "string") {
    throw new TypeError(`Cannot search for ${query}: give a string or a regular expression`);
  }
  if (query === "") return undefined;
  const source = query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(source, query === query.toLowerCase() ? "giu" : "gu");
}

/** Returns the first match that starts at an offset or after it. */
function matchAfter(buffer: TextBuffer, pattern: RegExp, offset: number): Range | undefined {
  for (let from = buffer.lineStart(Math.min(offset, buffer.length)); from < buffer.length;) {
    const to = buffer.lineEnd(Math.min(from + BLOCK_LENGTH, buffer.length));
    for (const match of matches(buffer, pattern, [from, to], offset)) return match;
    from = to + 1;
  }
}

/** Returns the last match that starts before an offset. */
function matchBefore(
  buffer: TextBuffer,
  pattern: RegExp,
  offset: number,
): Range | undefined {
  for (let to = buffer.lineEnd(Math.min(offset, buffer.length)); to > 0;) {
    const from = buffer.lineStart(Math.max(0, to - BLOCK_LENGTH));
    let last: Range | undefined;
    for (const match of matches(buffer, pattern, [from, to])) {
      if (match[0] >= offset) break;
      last = match;
    }
    if (last) return last;
    to = from - 1;
  }
}

/** Returns the matches in and around a part of one line. */
export function matchesNear(buffer: TextBuffer, pattern: RegExp, [from, to]: Range): Range[] {
  const start = Math.max(buffer.lineStart(from), from - HIGHLIGHT_REACH);
  return [...matches(buffer, pattern, [start, buffer.lineEnd(to, to + HIGHLIGHT_REACH)])];
}

function* matches(
  buffer: TextBuffer,
  pattern: RegExp,
  [from, to]: Range,
  earliest: number = from,
): Generator<Range> {
  pattern.lastIndex = Math.max(0, earliest - from);
  for (const { index, 0: text } of buffer.slice(from, to).matchAll(pattern)) {
    if (text !== "") yield [from + index, from + index + text.length];
  }
}
