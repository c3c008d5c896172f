/** A scrollable view of a surface larger than the room it is shown in. */

import type { Size } from "../grid/grid.ts";
import type { ScreenEvent } from "../input/events.ts";
import { Area } from "./area.ts";
import { checkedSize, toCells } from "./coordinates.ts";
import { RedrawHandle } from "./redraw_handle.ts";
import { Surface } from "./surface.ts";
import type { Layer } from "./window_stack.ts";

type Step = [rows: number, cols: number];

const KEY_STEPS = new Map<string, Step>([
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
  ["Home", [-Infinity, -Infinity]],
  ["End", [Infinity, 0]],
]);
const WHEEL_STEPS = new Map<string, Step>([
  ["wheelUp", [-3, 0]],
  ["wheelDown", [3, 0]],
  ["wheelLeft", [0, -3]],
  ["wheelRight", [0, 3]],
]);

/**
 * A surface of any size that is shown a part at a time. Draw once on `content`; in each frame,
 * `drawOn` copies the part that is scrolled into view. `Screen.viewport` makes one.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 2, cols: 40 });
 * using log = screen.viewport({ rows: 500, cols: 120 });
 * log.content.write(200, 0, "far down");
 * log.scrollTo(200, 0);
 * log.drawOn(screen.root);
 * screen.refresh();
 * assertEquals(screen.lines(), ["far down", ""]);
 * ```
 */
export class Viewport {
  /** The surface that is scrolled through. */
  readonly content: Surface;
  /** Whether it takes keys. A `Focus` sets this. */
  focused: boolean = true;
  readonly #layer: Layer;
  readonly #redraws = new RedrawHandle();
  #target: Surface | undefined;
  #row = 0;
  #col = 0;
  /** The size of the surface that it was last drawn on. */
  #viewSize = { rows: 1, cols: 1 };

  /** @ignore */
  constructor(layer: Layer) {
    this.#layer = layer;
    layer.isContent = true;
    this.content = new Surface(new Area(layer));
  }

  /** The first row of the content that is in view. */
  get row(): number {
    return this.#row;
  }

  /** The first column of the content that is in view. */
  get col(): number {
    return this.#col;
  }

  /** Scrolls so that a position is at the top left, or as near as the content's edges allow. */
  scrollTo(row: number, col: number = this.#col): void {
    const before = { row: this.#row, col: this.#col };
    this.#row = scrolledTo(row, this.#row, this.content.rows - this.#viewSize.rows);
    this.#col = scrolledTo(col, this.#col, this.content.cols - this.#viewSize.cols);
    if (this.#row !== before.row || this.#col !== before.col) this.#redraws.requestRedraw();
  }

  /** Scrolls down and to the right, or with negative numbers back. */
  scrollBy(rows: number, cols: number = 0): void {
    this.scrollTo(this.#row + rows, this.#col + cols);
  }

  /** Returns the rows of the content, which show all of it. */
  rowsFor(_cols: number): number {
    return this.content.rows;
  }

  /** Returns whether a mouse event is on the place where it was last drawn. */
  isAt(event: ScreenEvent): boolean {
    return this.#target?.locate(event) !== undefined;
  }

  /**
   * Scrolls for the arrows, Page Up and Down, Home and End while it is `focused`, and for the wheel.
   * Returns false for the rest. It takes the wheel anywhere; a `Focus` gives it only what `isAt` it.
   */
  handle(event: ScreenEvent): boolean {
    const step = this.#stepFor(event);
    if (step) this.scrollBy(...step);
    return step !== undefined;
  }

  /** Shows the part that is in view on a window or a region. */
  drawOn(target: Surface): void {
    this.#viewSize = { rows: target.rows, cols: target.cols };
    this.#target = target;
    this.scrollBy(0);
    this.#redraws.drawOn(target, () => {
      if (target.rows > this.content.rows || target.cols > this.content.cols) target.clear();
      target.draw(-this.#row, -this.#col, this.content);
    });
  }

  /**
   * Changes the size of the content. It keeps the cells that fit.
   *
   * @throws {RangeError} If the size is not finite, or is more than 2²⁵ cells.
   */
  resize(size: Size): void {
    const layer = this.#layer;
    if (layer.visible) layer.stack.resizeLayer(layer, checkedSize("resize a viewport to", size));
    this.scrollBy(0);
    this.#redraws.requestRedraw();
  }

  /** Frees the content's cells. */
  close(): void {
    this.#layer.stack.destroy(this.#layer);
  }

  /** Closes the viewport, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  #stepFor(event: ScreenEvent): Step | undefined {
    if (event.type === "mouse") return WHEEL_STEPS.get(event.button);
    if (event.type !== "key" || event.release || !this.focused) return undefined;

    const page = Math.max(1, this.#viewSize.rows - 1);
    if (event.key === "PageUp") return [-page, 0];
    if (event.key === "PageDown") return [page, 0];
    return KEY_STEPS.get(event.key);
  }
}

function scrolledTo(wanted: number, present: number, last: number): number {
  return Math.max(0, Math.min(Number.isNaN(wanted) ? present : toCells(wanted), last));
}
