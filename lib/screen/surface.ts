/** Something to draw on: a window, or a part of one. */

import type { PictureHost } from "../engine/picture_host.ts";
import type { Grid, Position, Rect } from "../grid/grid.ts";
import type { Style } from "../grid/style.ts";
import type { StyleParts } from "../grid/style_table.ts";
import type { TextLike } from "../grid/styled_text.ts";
import type { ScreenEvent } from "../input/events.ts";
import type { Area } from "./area.ts";
import {
  type BoxOptions,
  drawBox,
  drawColumnLine,
  drawRowLine,
  type LineOptions,
} from "./borders.ts";
import { contains } from "./coordinates.ts";
import { type Extent, splitCols, type SplitOptions, splitRows } from "./layout.ts";
import type { ScreenHandle } from "./screen_handle.ts";
import { stringWidth } from "./text.ts";
import { writeLine, type WriteOptions, writeWrapped } from "./writing.ts";

/** Where a surface's cells are, for the parts of the library that fill them in bulk. */
export interface Place extends Position {
  grid: Grid;
  /** The cells of the grid that can be drawn on. The surface's corner may lie outside them. */
  clip: Rect;
  base: StyleParts;
  host: PictureHost;
}

/** Returns where a surface's cells are. */
export let placeOf: (surface: Surface) => Place;

/** Returns the part of a layer that a surface stands for. */
export let areaOf: (surface: Surface) => Area;

/**
 * Cells to draw on. Positions count from zero, row first. Whatever falls outside is clipped, so no
 * position is an error. Nothing shows until the screen's next refresh.
 *
 * A screen's root and its windows are surfaces, and so are their regions.
 */
export class Surface {
  static {
    areaOf = (surface) => surface.#area;
    placeOf = (surface) => {
      const { layer, row, col, clip, base } = surface.#area;
      return { grid: layer.grid, row, col, clip, base, host: layer.stack.display };
    };
  }

  readonly #area: Area;

  /** @ignore */
  constructor(area: Area) {
    this.#area = area;
  }

  /** The number of rows. */
  get rows(): number {
    return this.#area.rows;
  }

  /** The number of columns. */
  get cols(): number {
    return this.#area.cols;
  }

  /** The screen that this surface belongs to, as far as a widget needs it. */
  get screen(): ScreenHandle {
    return this.#area.layer.stack.screen;
  }

  /**
   * Returns a part of this surface, with coordinates and edges of its own. A missing position is 0,
   * and a missing size reaches the edge. A region holds no cells, so it is cheap to make in each frame.
   *
   * With `style`, all that is drawn on the region starts from that style. Making the region changes no
   * cell; `clear` paints its background.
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
  region(rect: Partial<Rect> = {}, style?: Style): Surface {
    return new Surface(this.#area.part(rect, style));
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
   *
   * screen.root.clear();
   * screen.root.write(0, 0, "A long file name", { cols: 8, ellipsis: true });
   * screen.root.write(0, 0, "12 kB", { align: "right", dim: true });
   * screen.refresh();
   * assertEquals(screen.text(), "A long …       12 kB");
   * ```
   */
  write(row: number, col: number, text: TextLike, options?: WriteOptions): number {
    return writeLine(this.#area, row, col, text, options);
  }

  /**
   * Draws text broken into lines between `col` and the right edge, and returns the row after it. With
   * `ellipsis`, the bottom row shows whether lines are left over.
   */
  writeWrapped(row: number, col: number, text: TextLike, options?: WriteOptions): number {
    return writeWrapped(this.#area, row, col, text, options);
  }

  /** Fills the surface with spaces in its own style. */
  clear(): void {
    this.#area.fill(" ", undefined);
  }

  /** Fills the surface with spaces in a style. */
  fill(style: Style): void;
  /** Repeats a character over the whole surface. To fill a part, fill a {@linkcode Surface.region}. */
  fill(char: string, style?: Style): void;
  fill(first: string | Style, style?: Style): void {
    if (typeof first === "string") return this.#area.fill(first, style);
    if (typeof first === "object" && first !== null) return this.#area.fill(" ", first);
    throw new TypeError(`Cannot fill with ${String(first)}: give a character, or a style`);
  }

  /**
   * Gives every cell another style, and leaves its text. With `merge`, each cell keeps whatever the
   * style does not set.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 10 });
   * screen.root.write(0, 0, "failed", { fg: "red" });
   * screen.root.restyle({ bg: "gray" }, { merge: true });
   * screen.refresh();
   * assertEquals(screen.styleAt(0, 0), { fg: "red", bg: "brightBlack" });
   * ```
   */
  restyle(style: Style, options?: { merge?: boolean }): void {
    if (options?.merge) this.#area.mergeStyles(style);
    else this.#area.replaceStyles(style);
  }

  /** Moves the contents up by `count` rows, or down if it is negative. Blank rows come in. */
  scroll(count: number = 1): void {
    this.#area.scroll(count);
  }

  /**
   * Copies another surface, with its top-left corner at a position on this one.
   *
   * @throws {TypeError} If the source is part of the same window, or of another screen.
   */
  draw(row: number, col: number, source: Surface): void {
    if (!(source instanceof Surface)) {
      throw new TypeError("Cannot draw what is not a surface: give a window or a region");
    }
    this.#area.copyFrom(row, col, source.#area);
  }

  /** Draws a line of `length` cells to the right. */
  hline(row: number, col: number, length: number, options?: LineOptions): void {
    drawRowLine(this.#area.part({ row, col, rows: 1, cols: length }), options);
  }

  /** Draws a line of `length` cells downward. */
  vline(row: number, col: number, length: number, options?: LineOptions): void {
    drawColumnLine(this.#area.part({ row, col, rows: length, cols: 1 }), options);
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
    return new Surface(drawBox(this.#area, options));
  }

  /** Returns the columns that {@linkcode Surface.write} would give a text on this screen. */
  measure(text: TextLike): number {
    return stringWidth(text, this.screen);
  }

  /**
   * Returns the position on this surface of a mouse event, or of a position on the screen. It returns
   * `undefined` for any other event, and where the surface is not what shows there: outside it, or
   * under another window. With `clip: false`, as for following a drag, those positions count too.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 24, cols: 80, mouse: true });
   * const pane = screen.root.region({ row: 10, col: 20, rows: 5, cols: 5 });
   * screen.click(12, 21);
   * assertEquals(pane.locate(await screen.nextEvent()), { row: 2, col: 1 });
   * assertEquals(pane.locate({ row: 0, col: 0 }), undefined);
   * ```
   */
  locate(
    event: ScreenEvent | Position | undefined,
    options?: { clip?: boolean },
  ): Position | undefined {
    const { layer, row, col, clip } = this.#area;
    const origin = layer.stack.originOf(layer);
    if (!origin || !event || !("row" in event)) return undefined;

    const inLayer = { row: event.row - origin.row, col: event.col - origin.col };
    const isShown = contains(clip, inLayer) && layer.stack.shows(layer, inLayer);
    if (!isShown && options?.clip !== false) return undefined;
    return { row: inLayer.row - row, col: inLayer.col - col };
  }

  /**
   * Shows the cursor at a position on this surface. It moves with its window or viewport, and is
   * hidden while that position is hidden, scrolled out of view or covered. Only on `screen.root`
   * itself, whose positions are the screen's, does it show through the windows.
   */
  showCursor(row: number, col: number): void {
    const area = this.#area;
    const { layer } = area;
    const isOnTop = area.isWhole && layer === layer.stack.root;
    layer.stack.cursor = { layer, ...area.inLayer(row, col), isOnTop };
  }

  /** Hides the cursor if it was last shown within this surface. */
  hideCursor(): void {
    const { layer, clip } = this.#area;
    const { stack } = layer;
    if (stack.cursor?.layer === layer && contains(clip, stack.cursor)) stack.cursor = undefined;
  }
}
