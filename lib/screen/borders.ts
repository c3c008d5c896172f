/** Draws lines and boxes on an area. */

import type { Style } from "../grid/style.ts";
import { mergeStyles, plainText, type TextLike, toSpans } from "../grid/styled_text.ts";
import type { Area } from "./area.ts";
import {
  DOWN,
  HORIZONTAL,
  joinedChar,
  LEFT,
  lineChar,
  type LineKind,
  lineKindOf,
  RIGHT,
  UP,
  VERTICAL,
} from "./line_chars.ts";
import { stringWidth, truncate } from "./text.ts";
import { type Alignment, indentOf, writeLine } from "./writing.ts";

/** Options for lines and boxes. */
export interface LineOptions {
  /** The kind of line. The default is `"single"`. */
  line?: LineKind;
  /** Its colours and attributes. */
  style?: Style;
  /** Joins the lines that are already in the window, with tees and crossings. */
  join?: boolean;
}

/** Options for `Surface.box`. */
export interface BoxOptions extends LineOptions {
  /** Text for the top edge. It is cut to fit. */
  title?: TextLike;
  /** Where the title stands. The default is `"left"`. */
  titleAlign?: Alignment;
  /** The title's style, laid over the line's. */
  titleStyle?: Style;
}

/** A title leaves a corner, a piece of line and a space at each side. */
const TITLE_MARGIN = 3;

/** Fills an area of one row with a line. */
export function drawRowLine(area: Area, options: LineOptions = {}): void {
  const last = area.cols - 1;
  if (!options.join || last === 0) return drawPiece(area, HORIZONTAL, options);
  drawPiece(area.part({ cols: 1 }), RIGHT, options);
  drawPiece(area.part({ col: 1, cols: last - 1 }), HORIZONTAL, options);
  drawPiece(area.part({ col: last }), LEFT, options);
}

/** Fills an area of one column with a line. */
export function drawColumnLine(area: Area, options: LineOptions = {}): void {
  const last = area.rows - 1;
  if (!options.join || last === 0) return drawPiece(area, VERTICAL, options);
  drawPiece(area.part({ rows: 1 }), DOWN, options);
  drawPiece(area.part({ row: 1, rows: last - 1 }), VERTICAL, options);
  drawPiece(area.part({ row: last }), UP, options);
}

/** Draws a border along an area's edges, and returns the area inside it. */
export function drawBox(area: Area, options: BoxOptions): Area {
  const bottom = area.rows - 1;
  const right = area.cols - 1;
  const inside = { row: 1, col: 1, rows: bottom - 1, cols: right - 1 };
  const drawCorner = (row: number, col: number, directions: number): void =>
    drawPiece(area.part({ row, col, rows: 1, cols: 1 }), directions, options);

  // Corners come first, while the lines that they join still show which way they go on.
  drawCorner(bottom, right, UP | LEFT);
  drawCorner(bottom, 0, UP | RIGHT);
  drawCorner(0, right, DOWN | LEFT);
  drawCorner(0, 0, DOWN | RIGHT);
  for (const row of [0, bottom]) {
    drawPiece(area.part({ ...inside, row, rows: 1 }), HORIZONTAL, options);
  }
  for (const col of [0, right]) {
    drawPiece(area.part({ ...inside, col, cols: 1 }), VERTICAL, options);
  }
  drawTitle(area, options);
  return area.part(inside);
}

function drawTitle(area: Area, { title, titleAlign, style, titleStyle }: BoxOptions): void {
  const { ambiguousWidth } = area.layer.stack.screen;
  const room = area.cols - 2 * TITLE_MARGIN;
  const spans = toSpans(title || []);
  const padded = [" ", ...truncate(spans, room, { ambiguousWidth, ellipsis: "…" }), " "];
  const spare = room + 2 - stringWidth(padded, { ambiguousWidth });
  const col = TITLE_MARGIN - 1 + indentOf("titleAlign", titleAlign, spare);
  if (room > 0 && plainText(spans) !== "") {
    writeLine(area, 0, col, padded, mergeStyles(style, titleStyle));
  }
}

/** Gives every cell of an area arms in some directions. */
function drawPiece(area: Area, directions: number, { line, style, join }: LineOptions): void {
  const { grid } = area.layer;
  const kind = lineKindOf(line, grid.store.ambiguousWidth);
  if (!join) return area.fill(lineChar(kind, directions), style);

  const id = area.styleId(style);
  const { row, col, rows, cols } = area.clip;
  for (let y = row; y < row + rows; y++) {
    for (let x = col; x < col + cols; x++) {
      const char = joinedChar(grid, y, x, kind, directions);
      grid.put(y, x, grid.store.glyphOfCodePoint(char.charCodeAt(0)), id);
    }
  }
}
