/** A scrollable view of a surface larger than the room it is shown in. */

import type { ScreenEvent } from "../input/events.ts";
import { Surface, whole } from "./surface.ts";
import type { Layer } from "./window_stack.ts";

const WHEEL_STEP = 3;

/**
 * Draw once on `content`; each frame, `drawOn` copies the part that is scrolled into view.
 *
 * ```ts
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 10, cols: 40 });
 * using log = screen.viewport({ rows: 500, cols: 120 });
 * log.content.write(200, 0, "far down");
 * log.scrollTo(200, 0);
 * log.drawOn(screen.root.box({ title: "Log" }));
 * ```
 */
export class Viewport {
  /** The whole of what can be scrolled through. */
  readonly content: Surface;
  readonly #layer: Layer;
  #row = 0;
  #col = 0;
  /** The size of the surface that it was last drawn on. */
  #shown = { rows: 1, cols: 1 };

  /**
   * Viewports come from `Screen.viewport`.
   * @internal
   */
  constructor(layer: Layer) {
    this.#layer = layer;
    this.content = new Surface(layer);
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
    this.#row = Math.max(0, Math.min(whole(row), this.content.rows - this.#shown.rows));
    this.#col = Math.max(0, Math.min(whole(col), this.content.cols - this.#shown.cols));
  }

  /** Scrolls down and to the right, or with negative numbers back. */
  scrollBy(rows: number, cols: number = 0): void {
    this.scrollTo(this.#row + rows, this.#col + cols);
  }

  /** Scrolls for the arrows, Page Up and Down, Home, End and the wheel. False for any other event. */
  handle(event: ScreenEvent): boolean {
    const page = Math.max(1, this.#shown.rows - 1);
    const steps: Record<string, [number, number] | undefined> = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-page, 0],
      PageDown: [page, 0],
      Home: [-Infinity, -Infinity],
      End: [Infinity, 0],
      wheelUp: [-WHEEL_STEP, 0],
      wheelDown: [WHEEL_STEP, 0],
      wheelLeft: [0, -WHEEL_STEP],
      wheelRight: [0, WHEEL_STEP],
    };
    const step = event.type === "mouse"
      ? steps[event.button]
      : event.type === "key" && !event.release && steps[event.key];
    if (step) this.scrollBy(...step);
    return !!step;
  }

  /** Shows the part that is in view on a window or a region. */
  drawOn(target: Surface): void {
    this.#shown = { rows: target.rows, cols: target.cols };
    this.scrollBy(0);
    if (target.rows > this.content.rows || target.cols > this.content.cols) target.clear();
    target.draw(-this.#row, -this.#col, this.content);
  }

  /** Frees the content's cells. */
  close(): void {
    this.#layer.stack.destroy(this.#layer);
  }

  /** Closes the viewport, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }
}
