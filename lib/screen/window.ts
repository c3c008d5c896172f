/** A surface with a place on the screen and in the stack. */

import type { Size } from "../grid/grid.ts";
import { describeStyle, internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { Surface, whole } from "./surface.ts";
import type { Layer } from "./window_stack.ts";

/**
 * A rectangle that keeps its own cells. Windows overlap; hiding, moving or closing one uncovers what
 * was below. A window may lie partly or wholly off the screen.
 */
export class Window extends Surface {
  readonly #layer: Layer;
  #closed = false;

  /**
   * Windows come from `Screen.window`.
   * @internal
   */
  constructor(layer: Layer) {
    super(layer);
    this.#layer = layer;
  }

  /** The screen's row that the window's top is on. */
  get row(): number {
    return this.#layer.row;
  }

  /** The screen's column that the window's left edge is in. */
  get col(): number {
    return this.#layer.col;
  }

  /** Whether the window is shown. */
  get visible(): boolean {
    return this.#layer.visible;
  }

  /** The style that text starts from and that `clear` uses. Setting it changes no cell. */
  get style(): Style {
    const { grid: { store }, base } = this.#layer;
    return describeStyle(store, internStyle(store, undefined, base));
  }

  set style(style: Style) {
    const { store } = this.#layer.grid;
    this.#layer.base = store.styles.resolve(internStyle(store, style, PLAIN_PARTS));
  }

  /** Shows the window again, at its old place in the stack. */
  show(): void {
    if (this.#closed) return;
    this.#layer.visible = true;
    this.#layer.stack.expose(this.#layer);
  }

  /** Hides the window. It keeps its cells and can still be drawn on. */
  hide(): void {
    if (!this.#mayChange("hide")) return;
    this.#layer.visible = false;
    this.#layer.stack.expose(this.#layer);
  }

  /** Moves the window's top-left corner. */
  move(row: number, col: number): void {
    if (!this.#mayChange("move")) return;
    const layer = this.#layer;
    layer.stack.expose(layer);
    layer.row = whole(row);
    layer.col = whole(col);
    layer.stack.expose(layer);
  }

  /** Changes the window's size. It keeps the cells that fit. */
  resize(rows: number, cols: number): void {
    if (!this.#mayChange("resize")) return;
    const size = checkedSize("resize a window to", { rows, cols });
    this.#layer.stack.resizeLayer(this.#layer, size.rows, size.cols);
  }

  /** Puts the window above all others. */
  raise(): void {
    if (this.#mayChange("raise")) this.#layer.stack.place(this.#layer, "top");
  }

  /** Puts the window below all others but the root. */
  lower(): void {
    if (this.#mayChange("lower")) this.#layer.stack.place(this.#layer, "bottom");
  }

  /** Removes the window and frees its cells. Anything done with it afterwards does nothing. */
  close(): void {
    if (!this.#mayChange("close")) return;
    this.#layer.stack.destroy(this.#layer);
    this.#layer.visible = false;
    this.#closed = true;
  }

  /** Closes the window, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  #mayChange(action: string): boolean {
    if (this.#layer !== this.#layer.stack.root) return !this.#closed;
    throw new TypeError(`Cannot ${action} the root window: it always covers the screen`);
  }
}

/**
 * A window's size in whole cells. A negative one counts as zero, since sums such as `screen.rows - 4`
 * go below it on a tiny terminal.
 */
export function checkedSize(action: string, { rows, cols }: Size): Size {
  if (!Number.isFinite(rows) || !Number.isFinite(cols)) {
    throw new RangeError(
      `Cannot ${action} ${rows} rows and ${cols} columns: give two finite numbers`,
    );
  }
  return { rows: Math.max(0, whole(rows)), cols: Math.max(0, whole(cols)) };
}
