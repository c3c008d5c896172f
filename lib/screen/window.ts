/** A surface with a place on the screen and in the stack. */

import type { Position, Size } from "../grid/grid.ts";
import { describeStyle, internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { Area } from "./area.ts";
import { checkedSize, toCoordinate } from "./coordinates.ts";
import { Surface } from "./surface.ts";
import type { Layer } from "./window_stack.ts";

/** Calls the private constructor, for `Screen`. */
export let createWindow: (layer: Layer) => Window;

/**
 * A rectangle that keeps its own cells. Windows overlap; hiding, moving or closing one uncovers what
 * was below. A window may lie partly or wholly off the screen. `Screen.window` makes one.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 1, cols: 10 });
 * screen.root.fill(".");
 * using popup = screen.window({ row: 0, col: 1, rows: 1, cols: 4 });
 * popup.write(0, 1, "Hi");
 * popup.move(0, 5);
 * screen.refresh();
 * assertEquals(screen.text(), "..... Hi .");
 * ```
 */
export class Window extends Surface {
  static {
    createWindow = (layer) => new Window(layer);
  }

  readonly #layer: Layer;
  #closed = false;

  /** @ignore */
  private constructor(layer: Layer) {
    super(new Area(layer));
    this.#layer = layer;
  }

  /** The screen row of the window's top edge. */
  get row(): number {
    return this.#layer.row;
  }

  /** The screen column of the window's left edge. */
  get col(): number {
    return this.#layer.col;
  }

  /** Whether the window is shown. */
  get visible(): boolean {
    return this.#layer.visible;
  }

  /** The style that text starts from and that `clear` uses. */
  get style(): Style {
    const { grid: { store }, base } = this.#layer;
    return describeStyle(store, internStyle(store, undefined, base));
  }

  /** Sets the style for what is drawn from now on. It changes no cell. */
  set ["style"](style: Style) {
    const { store } = this.#layer.grid;
    this.#layer.base = store.styles.resolve(internStyle(store, style, PLAIN_PARTS));
  }

  /** Shows the window again, at its old place in the stack. */
  show(): void {
    if (this.#closed) return;
    this.#layer.visible = true;
    this.#layer.stack.invalidate(this.#layer);
  }

  /** Hides the window. It keeps its cells and can still be drawn on. */
  hide(): void {
    if (!this.#mayChange("hide")) return;
    this.#layer.visible = false;
    this.#layer.stack.invalidate(this.#layer);
  }

  /** Moves the window's top-left corner. */
  move(position: Position): void;
  /** Moves the window's top-left corner to a row and a column. */
  move(row: number, col: number): void;
  move(first: Position | number, second?: number): void {
    if (!this.#mayChange("move")) return;
    const { row, col } = typeof first === "object" ? first : { row: first, col: second! };
    const layer = this.#layer;
    layer.stack.invalidate(layer);
    layer.row = toCoordinate(row);
    layer.col = toCoordinate(col);
    layer.stack.invalidate(layer);
  }

  /**
   * Changes the window's size. It keeps the cells that fit.
   *
   * @throws {RangeError} If the size is not finite, or is more than 2²⁵ cells.
   */
  resize(size: Size): void;
  /** Changes the window's size to a number of rows and of columns. */
  resize(rows: number, cols: number): void;
  resize(first: Size | number, cols?: number): void {
    if (!this.#mayChange("resize")) return;
    const size = typeof first === "object" ? first : { rows: first, cols: cols! };
    this.#layer.stack.resizeLayer(this.#layer, checkedSize("resize a window to", size));
  }

  /** Puts the window above all others. */
  raise(): void {
    if (this.#mayChange("raise")) this.#layer.stack.place(this.#layer, "top");
  }

  /** Puts the window below all others but the root. */
  lower(): void {
    if (this.#mayChange("lower")) this.#layer.stack.place(this.#layer, "bottom");
  }

  /** Removes the window and frees its cells. Later calls on it do nothing. */
  close(): void {
    if (!this.#mayChange("close")) return;
    this.#layer.stack.destroy(this.#layer);
    this.#closed = true;
  }

  /** Closes the window, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Returns false for a closed window, and throws for the root. */
  #mayChange(action: string): boolean {
    if (this.#layer !== this.#layer.stack.root) return !this.#closed;
    throw new TypeError(`Cannot ${action} the root window: it always covers the screen`);
  }
}
