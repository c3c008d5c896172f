/** Windows in their stacking order, and how they become one frame. */

import { SPACE } from "../grid/cell.ts";
import type { CellStore } from "../grid/cell_store.ts";
import { Damage } from "../grid/damage.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { PLAIN_PARTS } from "../grid/style.ts";
import { PLAIN, type StyleParts } from "../grid/style_table.ts";

/** The cells of one window or viewport, and where they are on the screen. */
export interface Layer extends Position {
  readonly stack: WindowStack;
  grid: Grid;
  visible: boolean;
  /** The style that its text starts from, and that it is cleared to. */
  base: StyleParts;
}

/** The first layer is the root, which covers the whole area and stays at the bottom. */
export class WindowStack {
  readonly root: Layer;
  /** Where the cursor is wanted, on the screen. */
  cursor: Position | undefined;
  readonly #layers: Layer[];
  /** The screen's rows that must be composed again. Their columns are not used. */
  #dirty: Damage;

  constructor(store: CellStore, size: Size) {
    this.root = this.createLayer(store, size);
    this.#layers = [this.root];
    this.#dirty = new Damage(size.rows, 1);
  }

  /** Returns a layer that is not yet in the stack. */
  createLayer(store: CellStore, { rows, cols }: Size): Layer {
    const grid = new Grid(store, rows, cols);
    return { stack: this, grid, row: 0, col: 0, visible: true, base: PLAIN_PARTS };
  }

  /** Gives the root, and so the whole area, a new size. */
  resize(size: Size): void {
    this.#dirty = new Damage(size.rows, 1);
    this.resizeLayer(this.root, size);
  }

  /** Gives a layer a new size. It keeps what fits. */
  resizeLayer(layer: Layer, { rows, cols }: Size): void {
    const { attributes, fg, bg, underlineColor } = layer.base;
    const { grid } = layer;
    const blank = grid.store.styles.intern(attributes, fg, bg, underlineColor, 0);
    layer.grid = grid.resized(rows, cols, SPACE, blank);
    this.#dirty.addRows(layer.row, layer.row + Math.max(rows, grid.rows));
  }

  /** Marks a layer's rows to be composed again. Call it before and after the layer moves. */
  invalidate(layer: Layer): void {
    this.#dirty.addRows(layer.row, layer.row + layer.grid.rows);
  }

  /** Puts a layer on top of all others, or just above the root. */
  place(layer: Layer, where: "top" | "bottom"): void {
    this.remove(layer);
    this.#layers.splice(where === "top" ? this.#layers.length : 1, 0, layer);
  }

  /** Takes a layer out of the stack. */
  remove(layer: Layer): void {
    const index = this.#layers.indexOf(layer);
    if (index > 0) this.#layers.splice(index, 1);
    this.invalidate(layer);
  }

  /** Returns the topmost visible layer at a position. */
  layerAt(row: number, col: number): Layer | undefined {
    return this.#layers.findLast((layer) =>
      layer.visible && row >= layer.row && row < layer.row + layer.grid.rows &&
      col >= layer.col && col < layer.col + layer.grid.cols
    );
  }

  /** Brings the top of `frame` up to date with the layers. */
  compose(frame: Grid): void {
    const layers = this.#layers;
    const dirty = this.#dirty;
    const root = this.root.grid;
    if (layers.length === 1 && dirty.bottom === 0) return frame.takeChanges(root);

    for (const { grid: { damage }, row: top, visible } of layers) {
      for (let row = damage.top; visible && row < damage.bottom; row++) {
        if (damage.has(row)) dirty.addRows(top + row, top + row + 1);
      }
      damage.clear();
    }

    // Copying whole rows, from the bottom layer up, leaves no wide glyph half covered.
    for (let row = dirty.top; row < dirty.bottom; row++) {
      if (!dirty.has(row)) continue;
      for (const layer of layers) {
        const { grid } = layer;
        const from = row - layer.row;
        const first = Math.max(layer.col, 0);
        const last = Math.min(layer.col + grid.cols, root.cols);
        if (!layer.visible || from < 0 || from >= grid.rows || first >= last) continue;
        frame.copyRow(row, first, grid, from, first - layer.col, last - first);
      }
    }
    dirty.clear();
  }

  /** Frees a layer's cells. Drawing on it does nothing from then on. */
  destroy(layer: Layer): void {
    this.remove(layer);
    layer.grid = layer.grid.resized(0, 0, SPACE, PLAIN);
    layer.grid.release();
  }
}
