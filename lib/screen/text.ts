/** Measuring, cutting and wrapping text that may be made of spans. */

import {
  cutSpans,
  plainText,
  sliceSpans,
  type Span,
  type TextLike,
  toSpans,
} from "../grid/styled_text.ts";
import * as strings from "../text/width.ts";
import type { TruncateOptions, WidthOptions } from "../text/width.ts";

/**
 * Returns the columns that `Surface.write` gives a text. A tab reaches the next multiple of eight,
 * and any other control takes the one column of its symbol.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { stringWidth } from "@glasstty/curses";
 *
 * assertEquals(stringWidth(["Hello, ", { text: "世界", bold: true }]), 11);
 * ```
 */
export function stringWidth(text: TextLike, options?: WidthOptions): number {
  return strings.stringWidth(plainText(text), options);
}

/**
 * Returns a text cut to at most `cols` columns, never inside a cluster.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { truncate } from "@glasstty/curses";
 *
 * assertEquals(truncate("Hello, 世界", 10, { ellipsis: "…" }), "Hello, 世…");
 * ```
 */
export function truncate(text: string, cols: number, options?: TruncateOptions): string;
/** Returns spans cut to at most `cols` columns. An ellipsis takes the style of what it follows. */
export function truncate(
  text: Exclude<TextLike, string>,
  cols: number,
  options?: TruncateOptions,
): Span[];
/** Returns a cut string for a string, and cut spans for spans. */
export function truncate(text: TextLike, cols: number, options?: TruncateOptions): string | Span[];
export function truncate(text: TextLike, cols: number, options?: TruncateOptions): string | Span[] {
  if (typeof text === "string") return strings.truncate(text, cols, options);

  const spans = toSpans(text);
  const plain = plainText(spans);
  const cut = strings.truncate(plain, cols, options);
  const ellipsis = options?.ellipsis ?? "";
  if (plain.startsWith(cut)) return sliceSpans(spans, 0, cut.length);

  const kept = sliceSpans(spans, 0, cut.length - ellipsis.length);
  const last = kept.pop() ?? { ...spans[0], text: "" };
  return [...kept, { ...last, text: last.text + ellipsis }];
}

/**
 * Returns a text broken into lines of at most `cols` columns: at newlines, and where Unicode allows
 * a break. A word that is longer than a line is broken between clusters.
 *
 * @throws {RangeError} If `cols` is less than 1.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { wrap } from "@glasstty/curses";
 *
 * assertEquals(wrap("the quick brown fox", 10), ["the quick", "brown fox"]);
 * ```
 */
export function wrap(text: string, cols: number, options?: WidthOptions): string[];
/** Returns spans broken into lines, at the places where their plain text would be. */
export function wrap(
  text: Exclude<TextLike, string>,
  cols: number,
  options?: WidthOptions,
): Span[][];
/** Returns strings for a string, and lines of spans for spans. */
export function wrap(text: TextLike, cols: number, options?: WidthOptions): string[] | Span[][];
export function wrap(text: TextLike, cols: number, options?: WidthOptions): string[] | Span[][] {
  if (typeof text === "string") return strings.wrap(text, cols, options);
  const spans = toSpans(text);
  return cutSpans(spans, strings.wrapRanges(plainText(spans), cols, options));
}
