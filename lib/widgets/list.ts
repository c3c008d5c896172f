/** Rows to choose from. */

import type { KeyEvent, MouseEvent, ScreenEvent, Surface, TextLike } from "../screen/mod.ts";
import { checkedIndex, clamp } from "./numbers.ts";
import { FlatRows } from "./rows/flat_rows.ts";
import type { Ordering } from "./rows/row_order.ts";
import { type RowOptions, RowView } from "./rows/row_view.ts";
import type { Source } from "./rows/source.ts";
import { CHECK_COLS, checkMark, symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { asText } from "./values.ts";
import { type Pointer, Widget } from "./widget.ts";

/** Lets `Table`, and no program, reach the rows. */
export let rowsOf: <Item>(list: List<Item>) => FlatRows<Item>;
/** Lets `Table` sort by values that are worked out once for each row. */
export let sortRows: <Item>(list: List<Item>, ordering: Ordering<Item> | undefined) => boolean;

/** Options for a {@linkcode List}. */
export interface ListOptions<Item> extends RowOptions<Item> {
  /** Returns a row's text. By default a text is shown as it is, and all else as a string. */
  label?: (item: Item, index: number) => TextLike;
  /** Identifies a row, so that its selection and check mark follow it wherever it moves. */
  key?: (item: Item) => unknown;
}

/**
 * Rows, one of which is selected. The arrows, `j`, `k`, Page Up and Down, Home, End and a click
 * move the selection; the wheel and the scrollbar move the view.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { List } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 5, cols: 20 });
 * const list = new List(["apple", "banana", "cherry"]);
 * screen.press("ArrowDown");
 * list.handle((await screen.nextEvent())!);
 * list.drawOn(screen.root);
 * list.item; // "banana"
 * ```
 */
export class List<Item> extends Widget {
  static {
    rowsOf = (list) => list.#rows;
    sortRows = (list, ordering) => list.#sort(ordering);
  }

  /** The indexes of the rows that are checked, with the `multiple` option. It can be changed. */
  readonly checked: Set<number>;
  readonly #options: ListOptions<Item>;
  readonly #rows: FlatRows<Item>;
  readonly #view: RowView<Item>;

  /**
   * Creates a list of the rows in a source.
   *
   * @throws {TypeError} If `source` is not a source.
   */
  constructor(source: Source<Item>, options: ListOptions<Item> = {}) {
    super(options);
    this.#options = options;
    this.#rows = new FlatRows(source, options.key, () => {
      this.requestRedraw();
      this.#view.announce();
    });
    this.#view = new RowView(this.#rows, options, {
      paintRow: (line, position, theme) => this.#paintRow(line, position, theme),
      click: (col, isDouble) => {
        if (options.multiple && col >= 0 && col < CHECK_COLS) this.#rows.toggle();
        else if (isDouble) this.#view.activate();
      },
    });
    this.checked = this.#rows.checked;
    if (options.selected !== undefined) this.selected = options.selected;
  }

  /** Where the rows come from. */
  get source(): Source<Item> {
    return this.#rows.source;
  }

  /** Replaces the rows. The selection keeps its place, or with the `key` option its row. */
  set ["source"](source: Source<Item>) {
    this.#rows.replace(source);
    this.reload();
  }

  /** The selected row's index in the source, however the rows are sorted, or -1 if none. */
  get selected(): number {
    this.#rows.followLength();
    return this.#view.selected;
  }

  /** Selects the row at an index, or the nearest one, and scrolls to it. */
  set ["selected"](index: number) {
    const rows = this.#rows;
    rows.follow();
    const nearest = clamp(checkedIndex("select row", index), 0, rows.length - 1);
    this.#view.select(rows.positionOf(nearest));
    this.requestRedraw();
  }

  /** The selected row, or `undefined` if there is none or it has not loaded. */
  get item(): Item | undefined {
    this.#rows.followLength();
    return this.#view.item;
  }

  /** Returns the index of the row that a mouse event is on, as for a menu on the right button. */
  indexAt(event: ScreenEvent): number | undefined {
    this.#rows.follow();
    const position = this.#view.positionAt(event);
    return position === undefined ? undefined : this.#rows.indexAt(position);
  }

  /** Asks again for rows that were promised, and sorts again. Call it when rows have changed. */
  reload(): void {
    this.#rows.reload();
    this.requestRedraw();
  }

  /**
   * Shows the rows in the order of `compare`, or with `undefined` in their own. The source is not
   * changed. Returns `false`, and does not sort, if some row is not at hand.
   */
  sort(compare: ((a: Item, b: Item) => number) | undefined): boolean {
    return this.#sort(compare && { compare });
  }

  /** Returns the number of rows, or those of the `empty` text. It reads none. */
  override rowsFor(cols: number): number {
    return this.#view.rowsFor(this.#rows.count(), cols, this.surface?.screen);
  }

  /** Draws the rows in view and the scrollbar. */
  protected override paint(surface: Surface, theme: Theme): void {
    this.#rows.follow();
    this.#view.paint(surface, theme, this.focused);
  }

  /** Draws one row's item on a surface one row high. */
  protected paintItem(surface: Surface, item: Item, index: number): void {
    const text = this.#options.label?.(item, index) ?? asText(item);
    surface.write(0, 0, text, { ellipsis: symbolsOf(surface).ellipsis });
  }

  /** Returns the columns that items get on a surface, beside the marks and the scrollbar. */
  protected itemColumns(surface: Surface): { col: number; cols: number } {
    this.#rows.followLength();
    const { col, cols } = this.#view.columnsOn(surface);
    const checkCols = this.#options.multiple ? CHECK_COLS : 0;
    return { col: col + checkCols, cols: Math.max(0, cols - checkCols) };
  }

  /** Moves the selection, checks rows and activates them. */
  protected override onKey(event: KeyEvent): boolean {
    this.#rows.follow();
    return this.#view.onKey(event);
  }

  /** Selects by a click or a drag, and scrolls by the wheel and the scrollbar. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    this.#rows.follow();
    return this.#view.onMouse(event, pointer);
  }

  #sort(ordering: Ordering<Item> | undefined): boolean {
    const isSorted = this.#rows.sort(ordering);
    this.#view.reveal();
    this.requestRedraw();
    return isSorted;
  }

  #paintRow(line: Surface, position: number, theme: Theme): void {
    const rows = this.#rows;
    let content = line;
    if (this.#options.multiple) {
      line.write(0, 0, checkMark(line, theme, rows.isChecked(position)));
      content = line.region({ col: CHECK_COLS });
    }

    const row = rows.rowAt(position);
    if (row.state === "ready") this.paintItem(content, row.item, rows.indexAt(position));
    else if (row.state === "loading") content.write(0, 0, symbolsOf(line).ellipsis, theme.muted);
    else if (row.state === "failed") content.write(0, 0, row.message, theme.error);
  }
}
