/** A rectangle of cells, and the operations on it that keep wide glyphs whole. */

import { SPACE, TAIL, UNKNOWN, WIDE } from "./cell.ts";
import type { CellStore } from "./cell_store.ts";
import { Damage } from "./damage.ts";
import { copyCells, firstDifference, lastDifference } from "./spans.ts";

/** A size in cells. */
export interface Size {
  /** The height. */
  rows: number;
  /** The width. */
  cols: number;
}

/** A position in cells, counted from zero. */
export interface Position {
  /** Rows from the top. */
  row: number;
  /** Columns from the left. */
  col: number;
}

/** A rectangle of cells: its top-left corner and its size. */
export interface Rect extends Position, Size {}

/** The most cells that one grid holds: 256 MB of them. */
export const MAX_CELLS = 2 ** 25;
/** Below this many cells a loop beats the call into a typed array's native method. */
const SHORT_SPAN = 24;

/**
 * Cells in two typed arrays. Positions must lie inside the grid; the layers above clip. Overwriting
 * half of a wide glyph turns its other half into a space.
 */
export class Grid {
  readonly store: CellStore;
  readonly rows: number;
  readonly cols: number;
  readonly glyphs: Int32Array;
  readonly styles: Int32Array;
  readonly damage: Damage;
  readonly #origin: number;
  readonly #stride: number;

  /** Makes a blank grid, or with `within` a view that shares the cells of another. */
  constructor(store: CellStore, rows: number, cols: number, within?: Position & { grid: Grid }) {
    if (rows * cols > MAX_CELLS || rows > MAX_CELLS) {
      throw new RangeError(`Cannot hold ${rows}x${cols} cells: the limit is ${MAX_CELLS}`);
    }
    this.store = store;
    this.rows = rows;
    this.cols = cols;
    // The spare cell lets every operation look one past the end of its span.
    this.glyphs = within?.grid.glyphs ?? new Int32Array(rows * cols + 1).fill(SPACE);
    this.styles = within?.grid.styles ?? new Int32Array(rows * cols + 1);
    this.#origin = within?.grid.indexOf(within.row, within.col) ?? 0;
    this.#stride = within ? within.grid.#stride : cols;
    this.damage = new Damage(rows, cols);
    store.grids.add(this);
  }

  /** Lets the store reclaim what this grid's cells use. The grid must not be used again. */
  release(): void {
    this.store.grids.delete(this);
  }

  /** Returns the index of a cell in `glyphs` and `styles`. */
  indexOf(row: number, col: number): number {
    return this.#origin + row * this.#stride + col;
  }

  /** Releases this grid, and returns a fully damaged one of another size with its top-left cells. */
  resized(rows: number, cols: number, glyph: number, style: number): Grid {
    const grid = new Grid(this.store, rows, cols);
    grid.fillRows(0, rows, glyph, style);
    for (let row = 0; row < Math.min(rows, this.rows); row++) {
      grid.copyRow(row, 0, this, row, 0, Math.min(cols, this.cols));
    }
    this.release();
    return grid;
  }

  /** Turns a wide glyph that lies across the left edge of column `col` into two spaces. */
  splitAt(row: number, col: number): void {
    const index = this.indexOf(row, col);
    if (this.glyphs[index] !== TAIL) return;
    this.glyphs[index - 1] = SPACE;
    this.glyphs[index] = SPACE;
    this.damage.add(row, col - 1, col + 1);
  }

  /** Sets one cell, or two for a wide glyph, which becomes a space in the last column. */
  put(row: number, col: number, glyph: number, style: number): void {
    this.fill(row, col, Math.min(col + (glyph & WIDE ? 2 : 1), this.cols), glyph, style);
  }

  /** Repeats a glyph from column `first` up to `last`. A column left over gets a space. */
  fill(row: number, first: number, last: number, glyph: number, style: number): void {
    if (first >= last) return;
    this.splitAt(row, first);
    this.splitAt(row, last);
    const start = this.indexOf(row, first);
    const end = start + last - first;
    this.#setCells(start, end, glyph, style);
    if (glyph & WIDE) {
      for (let index = start + 1; index < end; index += 2) this.glyphs[index] = TAIL;
      if ((end - start) & 1) this.glyphs[end - 1] = SPACE;
    }
    this.damage.add(row, first, last);
  }

  /** Fills every column of the rows from `top` up to `bottom`. */
  fillRows(top: number, bottom: number, glyph: number, style: number): void {
    if (this.#stride === this.cols && !(glyph & WIDE)) {
      this.#setCells(this.indexOf(top, 0), this.indexOf(bottom, 0), glyph, style);
      this.damage.addRows(top, bottom);
    } else {
      for (let row = top; row < bottom; row++) this.fill(row, 0, this.cols, glyph, style);
    }
  }

  /** Changes the style from column `first` up to `last`, and of any wide glyph that those cut. */
  restyle(row: number, first: number, last: number, style: number): void {
    if (first >= last) return;
    const base = this.indexOf(row, 0);
    if (this.glyphs[base + first] === TAIL) first--;
    if (this.glyphs[base + last] === TAIL) last++;
    this.styles.fill(style, base + first, base + last);
    this.damage.add(row, first, last);
  }

  /** Copies `count` cells from a grid that shares none of them. Only what differs is damaged. */
  copyRow(
    row: number,
    col: number,
    source: Grid,
    fromRow: number,
    fromCol: number,
    count: number,
  ): void {
    const start = this.indexOf(row, col);
    const offset = source.indexOf(fromRow, fromCol) - start;
    const first = firstDifference(this, source, start, start + count, offset);
    if (first < start + count) this.#copyChanged(row, source, first, start + count, offset);
  }

  /** Copies what has changed in another grid to the same place here, and marks that grid unchanged. */
  takeChanges(source: Grid): void {
    const { damage } = source;
    for (let row = damage.top; row < Math.min(damage.bottom, this.rows); row++) {
      const first = damage.first[row];
      const last = Math.min(damage.last[row], this.cols);
      if (first < last) this.copyRow(row, first, source, row, first, last - first);
    }
    damage.clear();
  }

  /** Moves the cells of `area` up by `count` rows, or down if it is negative, and fills the rest. */
  scroll(area: Rect, count: number, glyph: number, style: number): void {
    const top = area.row;
    const bottom = top + area.rows;
    const left = area.col;
    const right = left + area.cols;
    const distance = Math.min(Math.abs(count), area.rows);
    const kept = area.rows - distance;
    if (distance === 0 || area.cols === 0) return;

    const to = count > 0 ? top : top + distance;
    const from = count > 0 ? top + distance : top;
    const vacated = count > 0 ? top + kept : top;
    if (area.cols === this.#stride) {
      this.#move(this.indexOf(to, 0), this.indexOf(from, 0), kept * area.cols);
      this.fillRows(vacated, vacated + distance, glyph, style);
      return this.damage.addRows(top, bottom);
    }

    for (let row = top; row < bottom; row++) {
      this.splitAt(row, left);
      this.splitAt(row, right);
      this.damage.add(row, left, right);
    }
    for (let step = 0; step < kept; step++) {
      const row = count > 0 ? step : kept - 1 - step;
      this.#move(this.indexOf(to + row, left), this.indexOf(from + row, left), area.cols);
    }
    for (let row = vacated; row < vacated + distance; row++) {
      this.fill(row, left, right, glyph, style);
    }
  }

  /** Moves the cells from `first` up to `last` right by `count`, or left, and fills the rest. */
  shift(
    row: number,
    first: number,
    last: number,
    count: number,
    glyph: number,
    style: number,
  ): void {
    const distance = Math.min(Math.abs(count), last - first);
    const kept = last - first - distance;
    if (distance <= 0) return;

    const start = this.indexOf(row, first);
    this.splitAt(row, first);
    this.splitAt(row, last);
    this.splitAt(row, first + (count > 0 ? kept : distance));
    if (count > 0) this.#move(start + distance, start, kept);
    else this.#move(start, start + distance, kept);

    // The vacated cells may start with a stale TAIL, for which `fill` would blank the cell before.
    const vacated = count > 0 ? first : first + kept;
    this.glyphs[this.indexOf(row, vacated)] = SPACE;
    this.fill(row, vacated, vacated + distance, glyph, style);
    this.damage.add(row, first, last);
  }

  /** Returns the first column of the cluster that covers a cell. It may take several glyphs. */
  clusterStart(row: number, col: number): number {
    let start = this.glyphStart(row, col);
    while (start > 0 && this.#joinsAt(row, start)) start = this.glyphStart(row, start - 1);
    return start;
  }

  /** Returns the column just past the cluster that covers a cell. */
  clusterEnd(row: number, col: number): number {
    let end = col + 1;
    while (end < this.cols) {
      if (this.glyphs[this.indexOf(row, end)] !== TAIL && !this.#joinsAt(row, end)) break;
      end++;
    }
    return end;
  }

  /**
   * For the renderer's copy of the screen. A terminal may keep a cluster of several glyphs in one
   * cell, so where the left edge of `col` cuts one, all of it becomes unknown and joins `damage`.
   */
  forgetCutCluster(row: number, col: number, damage: Damage): void {
    if (col <= 0 || col >= this.cols || !this.#joinsAt(row, col)) return;
    const start = this.clusterStart(row, col);
    const end = this.clusterEnd(row, col);
    this.glyphs.fill(UNKNOWN, this.indexOf(row, start), this.indexOf(row, end));
    damage.add(row, start, end);
  }

  /** Returns the first column of the glyph that covers a cell. */
  glyphStart(row: number, col: number): number {
    return this.glyphs[this.indexOf(row, col)] === TAIL ? col - 1 : col;
  }

  /** Whether the glyph that starts in a column continues the cluster to its left. */
  #joinsAt(row: number, col: number): boolean {
    const left = this.glyphs[this.indexOf(row, this.glyphStart(row, col - 1))];
    return this.store.joins(left, this.glyphs[this.indexOf(row, col)]);
  }

  /** Returns the text from column `first` up to `last`. */
  text(row: number, first: number = 0, last: number = this.cols): string {
    let text = "";
    for (let index = this.indexOf(row, first); index < this.indexOf(row, last); index++) {
      text += this.store.textOf(this.glyphs[index]);
    }
    return text;
  }

  /** Copies from the cell `first`, which differs, as far before the cell `end` as any does. */
  #copyChanged(row: number, source: Grid, first: number, end: number, offset: number): void {
    const { glyphs } = this;
    const base = this.indexOf(row, 0);
    let last = lastDifference(this, source, first, end, offset);
    if (last < end && source.glyphs[last + offset] === TAIL) last++;

    if (glyphs[first] === TAIL) this.splitAt(row, first - base);
    if (glyphs[last] === TAIL) this.splitAt(row, last - base);
    copyCells(this, source, first, last, offset);
    if (glyphs[first] === TAIL) glyphs[first] = SPACE;
    if (glyphs[last - 1] & WIDE) glyphs[last - 1] = SPACE;
    this.damage.add(row, first - base, last - base);
  }

  #setCells(start: number, end: number, glyph: number, style: number): void {
    const { glyphs, styles } = this;
    if (end - start > SHORT_SPAN) {
      glyphs.fill(glyph, start, end);
      styles.fill(style, start, end);
      return;
    }
    for (let index = start; index < end; index++) {
      glyphs[index] = glyph;
      styles[index] = style;
    }
  }

  #move(to: number, from: number, count: number): void {
    this.glyphs.copyWithin(to, from, from + count);
    this.styles.copyWithin(to, from, from + count);
  }
}
