/** Text in pieces of different styles. */

import { clusterEnd, FIRST_COMBINING } from "../text/clusters.ts";
import type { Style } from "./style.ts";

/** A piece of a line with a style of its own, laid over the line's. */
export interface Span extends Style {
  /** The text of the piece. */
  text: string;
}

/** A line's text: a string, or pieces in different styles. */
export type Text = string | readonly (string | Span)[];

/** What every function that takes text accepts: a {@linkcode Text}, or a single span. */
export type TextLike = Text | Span;

/**
 * Returns the styles laid over one another, the last on top. A field that is `undefined` lets the
 * one below show through, which spreading the objects would not.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { mergeStyles } from "@glasstty/curses";
 *
 * const style = mergeStyles({ fg: "red", bold: true }, { fg: undefined, bold: false });
 * assertEquals(style, { fg: "red", bold: false });
 * ```
 */
export function mergeStyles(...styles: readonly (Style | undefined)[]): Style {
  const merged: Style = {};
  for (const style of styles) {
    if (!style) continue;
    if (style.fg !== undefined) merged.fg = style.fg;
    if (style.bg !== undefined) merged.bg = style.bg;
    if (style.bold !== undefined) merged.bold = style.bold;
    if (style.dim !== undefined) merged.dim = style.dim;
    if (style.italic !== undefined) merged.italic = style.italic;
    if (style.underline !== undefined) merged.underline = style.underline;
    if (style.underlineColor !== undefined) merged.underlineColor = style.underlineColor;
    if (style.reverse !== undefined) merged.reverse = style.reverse;
    if (style.blink !== undefined) merged.blink = style.blink;
    if (style.strike !== undefined) merged.strike = style.strike;
    if (style.hidden !== undefined) merged.hidden = style.hidden;
    if (style.link !== undefined) merged.link = style.link;
  }
  return merged;
}

/**
 * Returns any text as spans, each with its own style laid over `style`.
 *
 * @throws {TypeError} If a piece is neither a string nor a span.
 */
export function toSpans(text: TextLike, style?: Style): Span[] {
  const pieces: readonly (string | Span)[] = Array.isArray(text) ? text : [text];
  return pieces.map((piece) => {
    const span = typeof piece === "string" ? { text: piece } : checkedSpan(piece);
    if (!style) return span;
    const styled = mergeStyles(style, span) as Span;
    styled.text = span.text;
    return styled;
  });
}

/** Returns any text as one string, without its styles. */
export function plainText(text: TextLike): string {
  if (typeof text === "string") return text;
  return toSpans(text).reduce((joined, span) => joined + span.text, "");
}

/**
 * Returns the spans from one index of {@linkcode plainText} up to another, or to the end.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { sliceSpans } from "@glasstty/curses";
 *
 * const part = sliceSpans(["one ", { text: "two", bold: true }], 2, 5);
 * assertEquals(part, [{ text: "e " }, { text: "t", bold: true }]);
 * ```
 */
export function sliceSpans(text: TextLike, start: number, end: number = Infinity): Span[] {
  return cutSpans(toSpans(text), [[start, end]])[0];
}

/** Returns the spans within each of some ranges of their text, which must be in order. */
export function cutSpans(
  spans: readonly Span[],
  ranges: readonly (readonly [start: number, end: number])[],
): Span[][] {
  let index = 0;
  let offset = 0;
  return ranges.map(([start, end]) => {
    const parts: Span[] = [];
    while (index < spans.length && offset < end) {
      const span = spans[index];
      const text = span.text.slice(Math.max(0, start - offset), end - offset);
      if (text !== "") parts.push({ ...span, text });
      // The rest of this span may belong to the next range.
      if (offset + span.text.length > end) break;
      offset += span.text.length;
      index++;
    }
    return parts;
  });
}

/** Returns spans that each end between two clusters. A cluster goes to the span that it starts in. */
export function keepClustersWhole(spans: readonly Span[]): readonly Span[] {
  if (!maySplitCluster(spans)) return spans;

  const joined = plainText(spans);
  let start = 0;
  let boundary = 0;
  return spans.map((span) => {
    boundary += span.text.length;
    let end = start;
    while (end < boundary) end = clusterEnd(joined, end);
    const text = joined.slice(start, end);
    start = end;
    return { ...span, text };
  });
}

function maySplitCluster(spans: readonly Span[]): boolean {
  let before = 0;
  for (const { text } of spans) {
    if (text === "") continue;
    const after = text.charCodeAt(0);
    if (before > 0 && (Math.max(before, after) >= FIRST_COMBINING || after === 0x0a)) return true;
    before = text.charCodeAt(text.length - 1);
  }
  return false;
}

function checkedSpan(span: Span): Span {
  if (typeof span?.text === "string") return span;
  const isObject = typeof span === "object" && span !== null;
  const given = isObject ? `a span whose text is ${typeof span.text}` : String(span);
  throw new TypeError(`Cannot use ${given} as text: give a string, a span, or an array of those`);
}
