/** The part of a layer that a surface stands for, and what is done to all of its cells. */

import { SPACE } from "../grid/cell.ts";
import { NO_GLYPH } from "../grid/cell_store.ts";
import type { Position, Rect } from "../grid/grid.ts";
import { internStyle, type Style } from "../grid/style.ts";
import type { StyleParts } from "../grid/style_table.ts";
import { cellEnd } from "../text/clusters.ts";
import { intersection, toCells, toCoordinate } from "./coordinates.ts";
import type { Layer } from "./window_stack.ts";

const NO_EDGE = 2 ** 30 - 1;

/** A corner, a size and four edges in a layer. It holds no cells. */
export class Area {
  readonly layer: Layer;
  // The corner, which may lie outside the edges.
  row = 0;
  col = 0;
  // The edges that drawing is clipped to. The layer's own may be nearer.
  top = 0;
  left = 0;
  bottom = NO_EDGE;
  right = NO_EDGE;
  // Where these are missing, the area follows the layer's.
  #rows: number | undefined;
  #cols: number | undefined;
  #base: StyleParts | undefined;

  /** Makes the area of a whole layer. */
  constructor(layer: Layer) {
    this.layer = layer;
  }

  get rows(): number {
    return this.#rows ?? this.layer.grid.rows;
  }

  get cols(): number {
    return this.#cols ?? this.layer.grid.cols;
  }

  /** Whether this is a layer itself, and not a region of it. */
  get isWhole(): boolean {
    return this.#rows === undefined;
  }

  /** The style that text starts from. */
  get base(): StyleParts {
    return this.#base ?? this.layer.base;
  }

  /** The cells of the layer that can be drawn on. */
  get clip(): Rect {
    const { grid } = this.layer;
    return {
      row: this.top,
      col: this.left,
      rows: Math.max(0, Math.min(this.bottom, grid.rows) - this.top),
      cols: Math.max(0, Math.min(this.right, grid.cols) - this.left),
    };
  }

  /** Returns the id of a style laid over the base. It is valid until the store next reclaims. */
  styleId(style: Style | undefined): number {
    const { store } = this.layer.grid;
    store.reclaim();
    return internStyle(store, style, this.base);
  }

  /** Returns where in the layer a position of this area is. */
  inLayer(row: number, col: number): Position {
    return { row: this.row + toCoordinate(row), col: this.col + toCoordinate(col) };
  }

  /** Returns a part of this area. */
  part(rect: Partial<Rect>, style?: Style): Area {
    const part = new Area(this.layer);
    const row = toCoordinate(rect.row ?? 0);
    const col = toCoordinate(rect.col ?? 0);
    part.row = this.row + row;
    part.col = this.col + col;
    part.#rows = Math.max(0, toCells(rect.rows ?? this.rows - row));
    part.#cols = Math.max(0, toCells(rect.cols ?? this.cols - col));
    part.top = Math.max(this.top, part.row);
    part.left = Math.max(this.left, part.col);
    part.bottom = Math.min(this.bottom, part.row + part.#rows);
    part.right = Math.min(this.right, part.col + part.#cols);
    part.#base = style ? this.layer.grid.store.styles.resolve(this.styleId(style)) : this.#base;
    return part;
  }

  /** Repeats the first character of a string over every cell. */
  fill(char: string, style: Style | undefined): void {
    const { grid } = this.layer;
    const id = this.styleId(style);
    const found = char === "" ? NO_GLYPH : grid.store.glyphOf(char, 0, cellEnd(char, 0));
    const glyph = found === NO_GLYPH ? SPACE : found;

    const { top, left } = this;
    const bottom = Math.min(this.bottom, grid.rows);
    const right = Math.min(this.right, grid.cols);
    if (left === 0 && right === grid.cols && top < bottom) grid.fillRows(top, bottom, glyph, id);
    else for (let row = top; row < bottom; row++) grid.fill(row, left, right, glyph, id);
    this.layer.stack.redraws.noteFill(this);
  }

  /** Gives every cell a style laid over the base. */
  replaceStyles(style: Style): void {
    const { row, col, rows, cols } = this.clip;
    const id = this.styleId(style);
    for (let at = row; at < row + rows; at++) this.layer.grid.restyle(at, col, col + cols, id);
  }

  /** Lays a style over each cell's own. */
  mergeStyles(style: Style): void {
    const { grid } = this.layer;
    const { store, styles } = grid;
    const { row, col, rows, cols } = this.clip;
    // A bad style should throw even where there is no cell.
    this.styleId(style);

    for (let at = row; at < row + rows; at++) {
      const start = grid.indexOf(at, 0);
      for (let first = col, last = col; first < col + cols; first = last) {
        const old = styles[start + first];
        while (last < col + cols && styles[start + last] === old) last++;
        const parts = store.styles.resolve(old);
        const link = style.link ?? store.linkText(parts.link);
        grid.restyle(at, first, last, internStyle(store, { ...style, link }, parts));
      }
    }
  }

  /** Moves the cells up by `count` rows, or down. */
  scroll(count: number): void {
    this.layer.grid.scroll(this.clip, toCells(count), SPACE, this.styleId(undefined));
  }

  /** Copies the cells of an area in another layer, with its corner at a position of this one. */
  copyFrom(row: number, col: number, source: Area): void {
    const { grid } = this.layer;
    const from = source.layer.grid;
    if (from.store !== grid.store || from === grid) {
      throw new TypeError("Cannot draw a surface on itself, or on another screen's");
    }

    const corner = this.inLayer(row, col);
    const down = corner.row - source.row;
    const across = corner.col - source.col;
    const { clip } = source;
    const to = intersection(this.clip, { ...clip, row: clip.row + down, col: clip.col + across });
    for (let at = to.row; at < to.row + to.rows && to.cols > 0; at++) {
      grid.copyRow(at, to.col, from, at - down, to.col - across, to.cols);
    }
    this.layer.stack.redraws.noteFill({ layer: this.layer, clip: to });
    if (source.layer.isContent) source.layer.view = { layer: this.layer, down, across, clip: to };
  }
}
