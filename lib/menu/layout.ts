/** Where a menu's items lie: in rows and columns of items, and in the cells of its subwindow. */

import { stringWidth } from "../text/width.ts";
import { O_NONCYCLIC, O_ROWMAJOR, O_SHOWDESC } from "./constants.ts";
import type { Menu } from "./state.ts";

/** A way to move among the items. */
export type Direction = "left" | "right" | "up" | "down";

/** The measures of a menu as it is now. Items are known by their indexes. */
export class Layout {
  /** The rows and columns of items, shown or not. */
  readonly rows: number;
  readonly cols: number;
  readonly visibleRows: number;
  readonly showsDescriptions: boolean;
  readonly markWidth: number;
  /** The cells of one item, from its mark to the end of its description. */
  readonly itemWidth: number;
  /** The cells that the visible rows take. */
  readonly height: number;
  readonly width: number;
  readonly #count: number;
  readonly #isRowMajor: boolean;
  readonly #isCyclic: boolean;

  constructor({ items, format, spacing, opts, mark, nameWidth, descriptionWidth }: Menu) {
    this.#count = items.length;
    this.#isRowMajor = (opts & O_ROWMAJOR) !== 0;
    this.#isCyclic = (opts & O_NONCYCLIC) === 0;

    this.rows = Math.ceil(items.length / format.cols);
    this.cols = this.#isRowMajor
      ? Math.min(items.length, format.cols)
      : Math.ceil(items.length / this.rows);
    this.visibleRows = Math.min(this.rows, format.rows);

    this.showsDescriptions = (opts & O_SHOWDESC) !== 0 && descriptionWidth > 0;
    this.markWidth = stringWidth(mark);
    this.itemWidth = this.markWidth + nameWidth +
      (this.showsDescriptions ? spacing.description + descriptionWidth : 0);
    this.height = (this.visibleRows - 1) * spacing.rows + 1;
    this.width = this.cols * (this.itemWidth + spacing.cols) - spacing.cols;
  }

  /** The top row when the menu is scrolled to its end. */
  get lastTopRow(): number {
    return this.rows - this.visibleRows;
  }

  rowOf(index: number): number {
    return this.#isRowMajor ? Math.floor(index / this.cols) : index % this.rows;
  }

  colOf(index: number): number {
    return this.#isRowMajor ? index % this.cols : Math.floor(index / this.rows);
  }

  /** Returns the item in a row and column, if there is one. */
  itemAt(row: number, col: number): number | undefined {
    if (row < 0 || row >= this.rows || col < 0 || col >= this.cols) return undefined;
    const index = this.#isRowMajor ? row * this.cols + col : col * this.rows + row;
    return index < this.#count ? index : undefined;
  }

  /** Returns the top row nearest to `topRow` at which an item shows. */
  topRowShowing(index: number, topRow: number): number {
    const row = this.rowOf(index);
    return Math.min(Math.max(topRow, row - this.visibleRows + 1), row);
  }

  /** Returns the item one place on or back in the list. */
  following(index: number, step: 1 | -1): number | undefined {
    const next = index + step;
    if (next >= 0 && next < this.#count) return next;
    return this.#isCyclic ? (next + this.#count) % this.#count : undefined;
  }

  /** Returns the item beside another, going round the edges of a cyclic menu. */
  neighbour(index: number, direction: Direction): number | undefined {
    const isVertical = direction === "up" || direction === "down";
    const step = direction === "down" || direction === "right" ? 1 : -1;
    const row = this.rowOf(index) + (isVertical ? step : 0);
    const col = this.colOf(index) + (isVertical ? 0 : step);
    let beside = this.itemAt(row, col);
    // Under a short last column, the way down goes on in the column before.
    if (direction === "down" && !this.#isRowMajor) beside ??= this.itemAt(row, col - 1);
    if (beside !== undefined || !this.#isCyclic) return beside;

    if (direction === "right") return this.itemAt(row, 0);
    if (direction === "left" && !this.#isRowMajor) {
      return this.itemAt(row, this.cols - 1) ?? this.itemAt(row, this.cols - 2);
    }
    const wrapped = this.itemAt((row + this.rows) % this.rows, (col + this.cols) % this.cols);
    // A gap at the end of the grid stands for the last item.
    return wrapped ?? this.#count - 1;
  }
}
