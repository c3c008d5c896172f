/** Windows in their stacking order, and how they become one frame. */

import type { Display } from "../engine/display.ts";
import { SPACE } from "../grid/cell.ts";
import { Damage } from "../grid/damage.ts";
import { Grid, type Position, type Rect, type Size } from "../grid/grid.ts";
import { PLAIN_PARTS } from "../grid/style.ts";
import { PLAIN, type StyleParts } from "../grid/style_table.ts";
import { contains } from "./coordinates.ts";
import type { Redraws } from "./redraws.ts";
import type { ScreenHandle } from "./screen_handle.ts";

/** Viewports may be drawn on one another, even in a circle. Deeper ones count as not shown. */
const MAX_NESTING = 16;

/** The cells of one window or viewport, and where they are on the screen. */
export interface Layer extends Position {
  readonly stack: WindowStack;
  grid: Grid;
  visible: boolean;
  /** The style that its text starts from, and that it is cleared to. */
  base: StyleParts;
  /** Whether this is a viewport's content, which is not in the stack and shows only where it is drawn. */
  isContent?: boolean;
  view?: View;
}

/** Where a viewport's content was last drawn. */
export interface View {
  layer: Layer;
  // What is added to a position in the content to find it in that layer.
  down: number;
  across: number;
  /** The cells of that layer that show the content. */
  clip: Rect;
}

/** A position in a layer at which the cursor is wanted. */
export interface Cursor extends Position {
  layer: Layer;
  /** Whether it shows even where a window covers it. */
  isOnTop: boolean;
}

/** The first layer is the root, which covers the whole area and stays at the bottom. */
export class WindowStack {
  readonly root: Layer;
  readonly display: Display;
  readonly redraws: Redraws;
  /** Is set by the screen, which is made after its stack. */
  screen!: ScreenHandle;
  cursor: Cursor | undefined;
  readonly #layers: Layer[];
  /** The screen's rows that must be composed again. Their columns are not used. */
  #dirty: Damage;

  constructor(display: Display, redraws: Redraws, size: Size) {
    this.display = display;
    this.redraws = redraws;
    this.root = this.createLayer(size);
    this.#layers = [this.root];
    this.#dirty = new Damage(size.rows, 1);
  }

  /** Whether the last frame composed still shows all that has been drawn. */
  get isComposed(): boolean {
    return this.#dirty.bottom === 0 && this.#layers.every(({ grid }) => grid.damage.bottom === 0);
  }

  /** Returns where on the screen a cursor shows, if it does. */
  positionOf(cursor: Cursor | undefined): Position | undefined {
    if (!cursor) return undefined;
    const { layer, row, col, isOnTop } = cursor;
    const origin = this.originOf(layer);
    const isShown = isOnTop ? contains(boundsOf(layer), cursor) : this.shows(layer, cursor);
    return origin && isShown ? { row: origin.row + row, col: origin.col + col } : undefined;
  }

  /** Returns a layer that is not yet in the stack. */
  createLayer({ rows, cols }: Size): Layer {
    const grid = new Grid(this.display.store, rows, cols);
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
    const position = { row, col };
    return this.#layers.findLast((layer) => layer.visible && contains(boundsOf(layer), position));
  }

  /** Returns where on the screen a layer's first cell is, unless the layer is hidden. */
  originOf(layer: Layer, depth: number = 0): Position | undefined {
    if (!layer.visible || depth > MAX_NESTING) return undefined;
    if (!layer.isContent) return { row: layer.row, col: layer.col };

    const { view } = layer;
    const origin = view && this.originOf(view.layer, depth + 1);
    return origin && { row: origin.row + view.down, col: origin.col + view.across };
  }

  /** Returns whether a position in a layer is on the screen, in view, and under no other window. */
  shows(layer: Layer, { row, col }: Position): boolean {
    if (!this.originOf(layer)) return false;
    const { view } = layer;
    if (view) {
      const inView = { row: row + view.down, col: col + view.across };
      return contains(view.clip, inView) && this.shows(view.layer, inView);
    }

    const onScreen = { row: layer.row + row, col: layer.col + col };
    const topmost = this.layerAt(onScreen.row, onScreen.col);
    return contains(boundsOf(this.root), onScreen) &&
      this.#layers.indexOf(topmost!) <= this.#layers.indexOf(layer);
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
    this.redraws.showings.clear(layer);
    layer.visible = false;
    layer.grid = layer.grid.resized(0, 0, SPACE, PLAIN);
    layer.grid.release();
  }
}

function boundsOf({ row, col, grid }: Layer): Rect {
  return { row, col, rows: grid.rows, cols: grid.cols };
}
