/** Rows in columns, under a header. */

import {
  type Extent,
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Rect,
  type Surface,
  type TextLike,
} from "../screen/mod.ts";
import { layOutColumns } from "./column_layout.ts";
import { List, type ListOptions, rowsOf, sortRows } from "./list.ts";
import { cellOrdering } from "./rows/cell_order.ts";
import type { Source } from "./rows/source.ts";
import { symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { asText } from "./values.ts";
import { isClick, type Pointer } from "./widget.ts";

/** One column of a {@linkcode Table}. */
export interface Column<Item> {
  /** The text in the header. */
  title: TextLike;
  /** Returns what a row shows in this column. Text that does not fit ends in an ellipsis. */
  cell: (item: Item) => TextLike | number | null | undefined;
  /** A number of columns, a percentage or a share, perhaps with limits. The default is `"1fr"`. */
  width?: Extent;
  /** Where the title and the cells stand. The default is `"left"`. */
  align?: "left" | "center" | "right";
  /** Lets the user sort by this column: with a comparison, or with `true` by what it shows. */
  sort?: boolean | ((a: Item, b: Item) => number);
}

/** How a {@linkcode Table} is sorted. */
export interface Sorting {
  /** The index of the column. */
  column: number;
  /** Whether the greatest comes first. */
  descending?: boolean;
}

/** Options for a {@linkcode Table}. */
export interface TableOptions<Item> extends Omit<ListOptions<Item>, "label"> {
  /** The columns, from left to right. */
  columns: readonly Column<Item>[];
  /** The blank columns between two cells. The default is 1. */
  gap?: number;
  /** How the rows are sorted at first. */
  sorting?: Sorting;
  /** Sorts in the table's place, for a source that is huge or slow. The rows are then read anew. */
  onSort?: (sorting: Sorting | undefined) => void;
}

/**
 * A {@linkcode List} with columns and a header. A click on a title sorts by it, and another
 * reverses the order; so do the keys `s`, for the next column, and `S`.
 *
 * @example
 * ```ts
 * import { Table } from "@glasstty/curses/widgets";
 *
 * const table = new Table([{ name: "mod.ts", size: 812 }, { name: "LICENSE", size: 1070 }], {
 *   columns: [
 *     { title: "Name", cell: (file) => file.name, sort: true },
 *     { title: "Size", cell: (file) => file.size, width: 8, align: "right", sort: true },
 *   ],
 * });
 * table.sorting = { column: 1, descending: true };
 * ```
 */
export class Table<Item> extends List<Item> {
  readonly #options: TableOptions<Item>;
  #sorting: Sorting | undefined;
  /** Where each column was last drawn, counted from `#firstCol`. */
  #areas: Rect[] = [];
  #firstCol = 0;
  #ellipsis = "";
  #headerPressed = false;

  /**
   * Creates a table of the rows in a source.
   *
   * @throws {TypeError} If there are no columns, or one has no `cell` function.
   * @throws {RangeError} If a column's width is not an extent.
   */
  constructor(source: Source<Item>, options: TableOptions<Item>) {
    super(source, options);
    const columns = options?.columns;
    if (!columns?.length || columns.some((column) => typeof column.cell !== "function")) {
      throw new TypeError("Cannot make a table: give columns, each with a title and a cell(row)");
    }
    this.#options = options;
    // A bad width is reported here, and not at the first frame.
    this.#layOut(0);

    if (options.sorting) this.sorting = options.sorting;
  }

  /** The column that the rows are sorted by, if any. */
  get sorting(): Sorting | undefined {
    return this.#sorting && { ...this.#sorting };
  }

  /** Sorts by a column, or with `undefined` shows the rows in their own order. */
  set ["sorting"](sorting: Sorting | undefined) {
    const { columns, onSort } = this.#options;
    if (sorting && !columns[sorting.column]) {
      throw new RangeError(
        `Cannot sort by column ${sorting.column}: use 0 to ${columns.length - 1}`,
      );
    }

    this.#sorting = sorting && { column: sorting.column, descending: !!sorting.descending };
    if (onSort) {
      onSort(this.sorting);
      this.reload();
    } else if (!this.#sortRows(this.#sorting)) {
      this.sorting = undefined;
    }
  }

  /** Returns the rows of a list, and one for the header. */
  override rowsFor(cols: number): number {
    return 1 + super.rowsFor(cols);
  }

  /** Draws the header, and the rows below it. */
  protected override paint(surface: Surface, theme: Theme): void {
    const body = surface.region({ row: 1 });
    const { col, cols } = this.itemColumns(body);
    const { ellipsis, ascending, descending } = symbolsOf(surface);
    this.#firstCol = col;
    this.#ellipsis = ellipsis;
    this.#layOut(cols);

    if (body.rows > 0) super.paint(body, theme);

    // Rows that are still to come are in their own order, and then no arrow may say otherwise.
    const sorting = this.#options.onSort || rowsOf(this).isSorted ? this.#sorting : undefined;
    const header = surface.region({ col, rows: 1, cols });
    for (const [index, { title, align }] of this.#options.columns.entries()) {
      if (this.#areas[index].cols === 0) continue;
      const cell = header.region(this.#areas[index]);
      const isSorted = sorting?.column === index;
      const style = isSorted ? { ...theme.heading, ...theme.accent } : theme.heading;
      const room = cell.cols - (isSorted ? 1 : 0);
      const end = cell.write(0, 0, title, { ...style, align, ellipsis, cols: room });
      if (isSorted) cell.write(0, end, sorting.descending ? descending : ascending, style);
    }
  }

  /** Draws a row's cells. */
  protected override paintItem(surface: Surface, item: Item): void {
    const ellipsis = this.#ellipsis;
    for (const [column, { cell, align }] of this.#options.columns.entries()) {
      const { col, cols } = this.#areas[column];
      if (cols > 0) surface.write(0, col, asText(cell(item)), { align, ellipsis, cols });
    }
  }

  /** Sorts for `s` and `S`, and takes the keys of a list. */
  protected override onKey(event: KeyEvent): boolean {
    const sortable = this.#options.columns.flatMap((column, index) => column.sort ? [index] : []);
    if (sortable.length === 0 || !isKey(event, "s", "S")) return super.onKey(event);

    const current = this.#sorting?.column;
    const next = sortable.find((index) => index > (current ?? -1)) ?? sortable[0];
    this.#sortBy(isKey(event, "S") ? current ?? next : next);
    return true;
  }

  /** Sorts for a click on a title, and takes the mouse as a list does. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    if (isClick(event)) this.#headerPressed = pointer.row === 0;
    if (this.#headerPressed && event.action === "drag") return true;
    if (pointer.row > 0 || !isClick(event)) {
      return super.onMouse(event, { ...pointer, row: pointer.row - 1 });
    }
    const at = pointer.col - this.#firstCol;
    const column = this.#areas.findIndex(({ col, cols }) => at >= col && at < col + cols);
    if (this.#options.columns[column]?.sort) this.#sortBy(column);
    return true;
  }

  #sortBy(column: number): void {
    const descending = this.#sorting?.column === column && !this.#sorting.descending;
    const before = this.selected;
    this.sorting = { column, descending };
    const { item, selected } = this;
    if (selected !== before && item !== undefined) this.#options.onSelect?.(item, selected);
  }

  #sortRows(sorting: Sorting | undefined): boolean {
    if (!sorting) return this.sort(undefined);
    const { cell, sort } = this.#options.columns[sorting.column];
    if (typeof sort !== "function") return sortRows(this, cellOrdering(cell, !!sorting.descending));
    return this.sort(sorting.descending ? (a, b) => sort(b, a) : sort);
  }

  #layOut(cols: number): void {
    const { columns, gap = 1 } = this.#options;
    this.#areas = layOutColumns(cols, columns.map(({ width }) => width ?? "1fr"), gap);
  }
}
