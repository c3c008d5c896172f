/** Draws text on an area: plain or in spans, fitted, aligned or wrapped. */

import { drawText } from "../grid/draw_text.ts";
import { internStyle, type Style } from "../grid/style.ts";
import { keepClustersWhole, type Span, type TextLike, toSpans } from "../grid/styled_text.ts";
import type { Area } from "./area.ts";
import { toCells } from "./coordinates.ts";
import { checkChoice } from "./options.ts";
import { stringWidth, truncate, wrap } from "./text.ts";

/** Where text stands in the room that it has. */
export type Alignment = "left" | "center" | "right";

/** The style of a line, and how it is fitted to its room. */
export interface WriteOptions extends Style {
  /** Where the text stands. Text that is too long loses its end, however it is aligned. */
  align?: Alignment;
  /** Ends a text that does not fit. `true` is `"…"`, or `"..."` on a terminal without Unicode. */
  ellipsis?: boolean | string;
  /** The columns that the text has. By default they reach the right edge. */
  cols?: number;
}

const ALIGNMENTS: readonly Alignment[] = ["left", "center", "right"];

/** Draws one line, and returns the column after it. */
export function writeLine(
  area: Area,
  row: number,
  col: number,
  text: TextLike,
  options: WriteOptions | undefined,
): number {
  const isFitted = options &&
    (options.align !== undefined || options.ellipsis !== undefined || options.cols !== undefined);
  if (isFitted) return writeFitted(area, row, col, text, options);
  if (typeof text !== "string") return writeSpans(area, row, col, toSpans(text, options));
  return writeString(area, row, col, text, area.styleId(options), col);
}

/** Draws text broken into lines, and returns the row after it. */
export function writeWrapped(
  area: Area,
  row: number,
  col: number,
  text: TextLike,
  options: WriteOptions = {},
): number {
  const spans = toSpans(text, options);
  const room = options.cols ?? area.cols - col;
  if (!(room >= 1)) return row;

  const lines = wrap(spans, room, area.layer.stack.screen);
  const fit = { align: options.align, cols: room };
  const ellipsis = ellipsisOf(area, options);
  const lastShown = area.rows - 1 - Math.floor(row);
  lines.forEach((line, index) => {
    const endsEarly = ellipsis && index === lastShown && index < lines.length - 1;
    // The ellipsis follows the line where there is room, and takes the place of its end where not.
    if (endsEarly) line.push({ ...line.at(-1) ?? toSpans("", options)[0], text: ellipsis });
    writeFitted(area, row + index, col, line, endsEarly ? { ...fit, ellipsis } : fit);
  });
  return row + lines.length;
}

/** Returns how many of the spare columns come before aligned text. Throws for a bad alignment. */
export function indentOf(option: string, align: Alignment | undefined, spare: number): number {
  checkChoice(option, align, ALIGNMENTS);
  if (align === "right") return spare;
  return align === "center" ? spare >> 1 : 0;
}

function writeFitted(
  area: Area,
  row: number,
  col: number,
  text: TextLike,
  options: WriteOptions,
): number {
  const { ambiguousWidth } = area.layer.stack.screen;
  const room = Math.max(0, toCells(options.cols ?? area.cols - Math.floor(col)));
  const ellipsis = ellipsisOf(area, options);
  const spans = truncate(toSpans(text, options), room, { ambiguousWidth, ellipsis });
  const spare = room - stringWidth(spans, { ambiguousWidth });
  return writeSpans(area, row, col + indentOf("align", options.align, spare), spans);
}

function ellipsisOf(area: Area, { ellipsis }: WriteOptions): string {
  if (typeof ellipsis === "string") return ellipsis;
  if (!ellipsis) return "";
  return area.layer.stack.display.features.unicode ? "…" : "...";
}

function writeSpans(area: Area, row: number, start: number, spans: readonly Span[]): number {
  const { store } = area.layer.grid;
  store.reclaim();
  let col = start;
  for (const span of keepClustersWhole(spans)) {
    col = writeString(area, row, col, span.text, internStyle(store, span, area.base), start);
  }
  return col;
}

/** Tab stops count from the column `lineStart`. */
function writeString(
  area: Area,
  row: number,
  col: number,
  text: string,
  style: number,
  lineStart: number,
): number {
  const { grid } = area.layer;
  const at = Math.floor(row) + area.row;
  const isVisible = at >= area.top && at < area.bottom && at < grid.rows;
  const right = isVisible ? Math.min(area.right, grid.cols) : 0;
  const first = Math.floor(col) + area.col;
  const origin = Math.floor(lineStart) + area.col;
  return drawText(grid, at, first, text, style, area.left, right, origin) - area.col;
}
