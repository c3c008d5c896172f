/** Something to draw on: a window, or a part of one. */

import { SPACE } from "../grid/cell.ts";
import { NO_GLYPH } from "../grid/cell_store.ts";
import { drawText } from "../grid/draw_text.ts";
import type { Rect } from "../grid/grid.ts";
import { internStyle, type Style } from "../grid/style.ts";
import { clusterEnd } from "../text/clusters.ts";
import { stringWidth, truncate, type WidthOptions, wrap } from "../text/width.ts";
import { toCells } from "./coordinates.ts";
import { type Extent, splitCols, type SplitOptions, splitRows } from "./layout.ts";
import type { Layer } from "./window_stack.ts";

/** A piece of a line with a style of its own, laid over the line's. */
export interface Span extends Style {
  /** The text of the piece. */
  text: string;
}

/** A line's text: a string, or pieces in different styles. */
export type Text = string | readonly (string | Span)[];

/** The look of lines and boxes. */
export type LineKind = "single" | "rounded" | "double" | "heavy" | "ascii";

/** Options for lines and boxes. */
export interface LineOptions {
  /** The kind of line. The default is `"single"`. */
  line?: LineKind;
  /** Its colours and attributes. */
  style?: Style;
}

/** Options for {@linkcode Surface.box}. */
export interface BoxOptions extends LineOptions {
  /** Text for the top edge. It is cut to fit. */
  title?: string;
  /** Where the title stands. The default is `"left"`. */
  titleAlign?: "left" | "center" | "right";
  /** The title's style, laid over the line's. */
  titleStyle?: Style;
}

/** For each kind: across, down, then the corners in reading order. */
const LINES: Readonly<Record<LineKind, string>> = {
  single: "─│┌┐└┘",
  rounded: "─│╭╮╰╯",
  double: "═║╔╗╚╝",
  heavy: "━┃┏┓┗┛",
  ascii: "-|++++",
};

/**
 * Cells to draw on. Positions count from zero, row first. Whatever falls outside is clipped, so no
 * position is an error. Nothing shows until the screen's next refresh.
 *
 * A screen's root and its windows are surfaces, and so are their regions.
 */
export class Surface {
  readonly #layer: Layer;
  // In the layer: this surface's corner and size, and the edges that it is clipped to.
  #row = 0;
  #col = 0;
  #rows: number | undefined;
  #cols: number | undefined;
  #top = 0;
  #left = 0;
  #bottom = 2 ** 30 - 1;
  #right = 2 ** 30 - 1;

  /** @ignore */
  constructor(layer: Layer) {
    this.#layer = layer;
  }

  /** The number of rows. */
  get rows(): number {
    return this.#rows ?? this.#layer.grid.rows;
  }

  /** The number of columns. */
  get cols(): number {
    return this.#cols ?? this.#layer.grid.cols;
  }

  /**
   * Returns a part of this surface, with coordinates and edges of its own. A missing position is 0,
   * and a missing size reaches the edge. A region holds no cells, so it is cheap to make in each frame.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 10 });
   * screen.root.region({ col: 2, cols: 4 }).write(0, 0, "clipped");
   * screen.refresh();
   * assertEquals(screen.text(), "  clip");
   * ```
   */
  region(area: Partial<Rect>): Surface {
    const part = new Surface(this.#layer);
    const row = toCells(area.row ?? 0);
    const col = toCells(area.col ?? 0);
    part.#row = this.#row + row;
    part.#col = this.#col + col;
    part.#rows = Math.max(0, toCells(area.rows ?? this.rows - row));
    part.#cols = Math.max(0, toCells(area.cols ?? this.cols - col));
    part.#top = Math.max(this.#top, part.#row);
    part.#left = Math.max(this.#left, part.#col);
    part.#bottom = Math.min(this.#bottom, part.#row + part.#rows);
    part.#right = Math.min(this.#right, part.#col + part.#cols);
    return part;
  }

  /** Returns regions from top to bottom, of heights such as `[1, "1fr", 1]`. */
  splitRows(extents: readonly Extent[], options?: SplitOptions): Surface[] {
    const { rows, cols } = this;
    return splitRows({ rows, cols }, extents, options).map((area) => this.region(area));
  }

  /** Returns regions from left to right, of widths such as `["30%", "1fr"]`. */
  splitCols(extents: readonly Extent[], options?: SplitOptions): Surface[] {
    const { rows, cols } = this;
    return splitCols({ rows, cols }, extents, options).map((area) => this.region(area));
  }

  /**
   * Draws one line of text, and returns the column after it. A tab moves on to a multiple of eight
   * columns; any other control, a newline too, shows as a symbol such as `␊`.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 20 });
   * const col = screen.root.write(0, 0, ["3 passed, ", { text: "1 failed", fg: "red" }]);
   * assertEquals(col, 18);
   * ```
   */
  write(row: number, col: number, text: Text, style?: Style): number {
    if (typeof text !== "string") return this.#writeSpans(row, col, text, style);
    const { grid, base } = this.#layer;
    const at = Math.floor(row) + this.#row;
    grid.store.reclaim();
    const id = internStyle(grid.store, style, base);
    const visible = at >= this.#top && at < this.#bottom && at < grid.rows;
    const right = visible ? Math.min(this.#right, grid.cols) : 0;
    return drawText(grid, at, Math.floor(col) + this.#col, text, id, this.#left, right) - this.#col;
  }

  /** Draws text broken into lines between `col` and the right edge. Returns the row after it. */
  writeWrapped(row: number, col: number, text: string, style?: Style): number {
    if (!(this.cols - col >= 1)) return row;
    for (const line of wrap(text, this.cols - col, this.#widthOptions)) {
      this.write(row++, col, line, style);
    }
    return row;
  }

  /** Fills the surface with spaces in the window's own style. */
  clear(): void {
    this.fill(" ");
  }

  /** Repeats a character over the whole surface. To fill a part, fill a {@linkcode Surface.region}. */
  fill(char: string, style?: Style): void {
    const { grid, base } = this.#layer;
    const { store } = grid;
    store.reclaim();
    const id = internStyle(store, style, base);
    const found = char === "" ? NO_GLYPH : store.glyphOf(char, 0, clusterEnd(char, 0));
    const glyph = found === NO_GLYPH ? SPACE : found;

    const top = this.#top;
    const bottom = Math.min(this.#bottom, grid.rows);
    const left = this.#left;
    const right = Math.min(this.#right, grid.cols);
    if (left === 0 && right === grid.cols && top < bottom) grid.fillRows(top, bottom, glyph, id);
    else for (let row = top; row < bottom; row++) grid.fill(row, left, right, glyph, id);
  }

  /** Gives every cell another style, and leaves its text. */
  restyle(style: Style): void {
    const { grid, base } = this.#layer;
    const { row, col, rows, cols } = this.#clip();
    const id = internStyle(grid.store, style, base);
    for (let at = row; at < row + rows; at++) grid.restyle(at, col, col + cols, id);
  }

  /** Moves the contents up by `count` rows, or down if it is negative. Blank rows come in. */
  scroll(count: number = 1): void {
    const { grid, base } = this.#layer;
    grid.scroll(this.#clip(), toCells(count), SPACE, internStyle(grid.store, undefined, base));
  }

  /**
   * Copies another surface, with its top-left corner at a position on this one.
   *
   * @throws {TypeError} If the source is part of the same window, or of another screen.
   */
  draw(row: number, col: number, source: Surface): void {
    const { grid } = this.#layer;
    const from = source.#layer.grid;
    if (from.store !== grid.store || from === grid) {
      throw new TypeError("Cannot draw a surface on itself, or on another screen's");
    }

    const down = this.#row + toCells(row) - source.#row;
    const across = this.#col + toCells(col) - source.#col;
    const to = this.#clip();
    const part = source.#clip();
    const first = Math.max(to.col, part.col + across);
    const count = Math.min(to.col + to.cols, part.col + part.cols + across) - first;
    const bottom = Math.min(to.row + to.rows, part.row + part.rows + down);
    for (let at = Math.max(to.row, part.row + down); at < bottom && count > 0; at++) {
      grid.copyRow(at, first, from, at - down, first - across, count);
    }
  }

  /** Draws a line of `length` cells to the right. */
  hline(row: number, col: number, length: number, options?: LineOptions): void {
    this.region({ row, col, rows: 1, cols: length }).fill(this.#lines(options)[0], options?.style);
  }

  /** Draws a line of `length` cells downward. */
  vline(row: number, col: number, length: number, options?: LineOptions): void {
    this.region({ row, col, rows: length, cols: 1 }).fill(this.#lines(options)[1], options?.style);
  }

  /**
   * Draws a border along the edges, and returns the region inside it.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 3, cols: 12 });
   * screen.root.box({ title: "Note", line: "rounded" }).write(0, 1, "Hello");
   * screen.refresh();
   * assertEquals(screen.lines(), [
   *   "╭─ Note ───╮",
   *   "│ Hello    │",
   *   "╰──────────╯",
   * ]);
   * ```
   */
  box(options: BoxOptions = {}): Surface {
    const { style, title, titleAlign = "left" } = options;
    const lines = this.#lines(options);
    const bottom = this.rows - 1;
    const right = this.cols - 1;
    for (const row of [0, bottom]) this.hline(row, 1, right - 1, options);
    for (const col of [0, right]) this.vline(1, col, bottom - 1, options);
    this.write(bottom, right, lines[5], style);
    this.write(bottom, 0, lines[4], style);
    this.write(0, right, lines[3], style);
    this.write(0, 0, lines[2], style);

    if (title && right > 5) {
      const text = ` ${truncate(title, right - 5, { ...this.#widthOptions, ellipsis: "…" })} `;
      const spare = right - 3 - stringWidth(text, this.#widthOptions);
      const indent = { left: 0, right: spare }[titleAlign as string] ?? spare >> 1;
      this.write(0, 2 + indent, text, { ...style, ...options.titleStyle });
    }
    return this.region({ row: 1, col: 1, rows: bottom - 1, cols: right - 1 });
  }

  /** Returns the columns that {@linkcode Surface.write} would give a text on this screen. */
  measure(text: string): number {
    return stringWidth(text, this.#widthOptions);
  }

  /** Shows the cursor at a position on this surface, as it now stands on the screen. */
  showCursor(row: number, col: number): void {
    const layer = this.#layer;
    layer.stack.cursor = {
      row: layer.row + this.#row + toCells(row),
      col: layer.col + this.#col + toCells(col),
    };
  }

  get #widthOptions(): WidthOptions {
    return { ambiguousWidth: this.#layer.grid.store.ambiguousWidth === 2 ? 2 : 1 };
  }

  #writeSpans(
    row: number,
    col: number,
    spans: Exclude<Text, string>,
    style: Style | undefined,
  ): number {
    if (!Array.isArray(spans)) {
      throw new TypeError(`Cannot write ${String(spans)}: give a string, or an array of spans`);
    }
    for (const span of spans) {
      col = typeof span === "string"
        ? this.write(row, col, span, style)
        : this.write(row, col, span.text, style ? { ...style, ...span } : span);
    }
    return col;
  }

  /** Returns the part of the layer that can be drawn on. */
  #clip(): Rect {
    const { grid } = this.#layer;
    return {
      row: this.#top,
      col: this.#left,
      rows: Math.max(0, Math.min(this.#bottom, grid.rows) - this.#top),
      cols: Math.max(0, Math.min(this.#right, grid.cols) - this.#left),
    };
  }

  #lines(options: LineOptions | undefined): string {
    const kind = options?.line ?? "single";
    if (!Object.hasOwn(LINES, kind)) {
      throw new TypeError(`Cannot draw a "${kind}" line: use ${Object.keys(LINES).join(", ")}`);
    }
    // Box-drawing characters are of ambiguous width, and a border must be one cell thick.
    return LINES[this.#layer.grid.store.ambiguousWidth === 2 ? "ascii" : kind];
  }
}
