/** Rows to choose from. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type ScreenEvent,
  type Surface,
  type TextLike,
} from "../screen/mod.ts";
import { checkedIndex, clamp } from "./numbers.ts";
import { RowOrder } from "./row_order.ts";
import { revealing, rowsForKey, rowsForWheel, Scrollbar } from "./scrolling.ts";
import { asText, itemOf, type Source, SourceReader } from "./source.ts";
import { symbolsOf, type Theme } from "./theme.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** The columns of a check mark and the space after it. */
export const CHECK_COLS = 4;

/** Options that a {@linkcode List}, a `Table` and a `Tree` share. */
export interface RowOptions<Item> extends WidgetOptions {
  /** The index of the row that is selected at first. The default is 0. */
  selected?: number;
  /** Gives each row a check mark, which Space or a click on it turns on and off. */
  multiple?: boolean;
  /** Shows a scrollbar while the rows do not all fit. The default is `true`. */
  scrollbar?: boolean;
  /** A mark before the selected row, such as `"> "`. */
  marker?: TextLike;
  /** What to show while there are no rows. */
  empty?: TextLike;
  /** Is called when the user has selected another row, once that row has loaded. */
  onSelect?: (item: Item, index: number) => void;
  /** Is called for Enter and for a double click. Without it, Enter is left to the program. */
  onActivate?: (item: Item, index: number) => void;
}

/** Options for a {@linkcode List}. */
export interface ListOptions<Item> extends RowOptions<Item> {
  /** Returns a row's text. By default a text is shown as it is, and all else as a string. */
  label?: (item: Item, index: number) => TextLike;
  /** Identifies a row, so that its selection and check mark follow it into a new array. */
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
  /** The indexes of the rows that are checked, with the `multiple` option. */
  readonly checked: Set<number> = new Set();
  readonly #options: ListOptions<Item>;
  readonly #scrollbar = new Scrollbar();
  readonly #order = new RowOrder<Item>();
  #reader: SourceReader<Item>;
  #length = 0;
  // A position counts rows as they are shown. It is the index, unless the list is sorted.
  #position = 0;
  #top = 0;
  #page = 1;
  /** Whether the view follows the selection. Scrolling away from it stops that. */
  #following = true;
  /** Until a row has been chosen, the selection stays at the top however the rows move. */
  #chosen = false;
  /** Whether `onSelect` is still to be called, for a row that is loading. */
  #unannounced = false;
  #checkCol = 0;
  /** Where the rows were last drawn. */
  #rowArea: Surface | undefined;

  /**
   * Creates a list of the rows in a source.
   *
   * @throws {TypeError} If `source` is not a source.
   */
  constructor(source: Source<Item>, options: ListOptions<Item> = {}) {
    super(options);
    this.#options = options;
    this.#reader = this.#readerOf(source);
    if (options.selected !== undefined) this.selected = options.selected;
  }

  /** Where the rows come from. */
  get source(): Source<Item> {
    return this.#reader.source;
  }

  /** Replaces the rows. The selection keeps its place, or with the `key` option its row. */
  set ["source"](source: Source<Item>) {
    const { key } = this.#options;
    const reader = this.#readerOf(source);
    if (!key || !Array.isArray(source)) {
      this.#reader = reader;
      this.reload();
      return;
    }

    const keyAt = (index: number): unknown => {
      const item = itemOf(this.#reader.row(index));
      return item === undefined ? undefined : key(item);
    };
    const selectedKey = this.selected < 0 ? undefined : keyAt(this.selected);
    const checkedKeys = new Set(Array.from(this.checked, keyAt));
    this.#reader = reader;
    this.reload();

    this.checked.clear();
    for (let index = 0; index < this.#length; index++) {
      const rowKey = keyAt(index);
      if (rowKey === undefined) continue;
      if (checkedKeys.has(rowKey)) this.checked.add(index);
      if (rowKey === selectedKey) this.#stayWith(index);
    }
  }

  /** The selected row's index in the source, however the rows are sorted, or -1 if none. */
  get selected(): number {
    this.#followLength();
    return this.#length === 0 ? -1 : this.#order.indexAt(this.#position);
  }

  /** Selects the row at an index, or the nearest one, and scrolls to it. */
  set ["selected"](index: number) {
    this.#followLength();
    const nearest = clamp(checkedIndex("select row", index), 0, this.#length - 1);
    this.#position = this.#order.positionOf(nearest);
    this.#following = true;
    this.#chosen = true;
    this.requestRedraw();
  }

  /** The selected row, or `undefined` if there is none or it has not loaded. */
  get item(): Item | undefined {
    const index = this.selected;
    return index < 0 ? undefined : itemOf(this.#reader.row(index));
  }

  /** Returns the index of the row that a mouse event is on, as for a menu on the right button. */
  indexAt(event: ScreenEvent): number | undefined {
    this.#followLength();
    const position = this.#top + (this.#rowArea?.locate(event)?.row ?? Infinity);
    return position < this.#length ? this.#order.indexAt(position) : undefined;
  }

  /** Asks again for rows that were promised, and sorts again. Call it when rows have changed. */
  reload(): void {
    this.#reader.forget();
    this.#order.update(this.#reader);
    this.#followLength();
    this.requestRedraw();
  }

  /**
   * Shows the rows in the order of `compare`, or with `undefined` in their own. The source is not
   * changed. Returns `false`, and does not sort, if some row is not at hand.
   */
  sort(compare: ((a: Item, b: Item) => number) | undefined): boolean {
    const index = this.selected;
    this.#order.compare = compare;
    const sorted = this.#order.update(this.#reader);
    this.#stayWith(index);
    this.#following = true;
    return sorted;
  }

  /** Draws the rows in view and the scrollbar. */
  protected override paint(surface: Surface, theme: Theme): void {
    this.#followLength();
    const { rows } = surface;
    const length = this.#length;
    this.#page = rows;
    if (this.#following) this.#top = revealing(this.#top, this.#position, rows);
    this.#top = clamp(this.#top, 0, length - rows);

    const barCols = this.#hasScrollbar(surface) ? 1 : 0;
    if (barCols === 0) this.#scrollbar.hide();
    else this.#scrollbar.drawOn(surface, theme, { first: this.#top, shown: rows, total: length });

    const { failure } = this.#reader;
    if (failure !== undefined) surface.writeWrapped(0, 0, failure, theme.error);
    else if (length === 0) surface.writeWrapped(0, 0, this.#options.empty ?? "", theme.muted);

    this.#rowArea = surface.region({ cols: surface.cols - barCols });
    for (let row = 0; row < Math.min(rows, length); row++) {
      this.#paintRow(this.#rowArea.region({ row, rows: 1 }), this.#top + row, theme);
    }
  }

  /** Draws one row's item on a surface one row high. */
  protected paintItem(surface: Surface, item: Item, index: number): void {
    const text = this.#options.label?.(item, index) ?? asText(item);
    surface.write(0, 0, text, { ellipsis: symbolsOf(surface).ellipsis });
  }

  /** Returns the columns that items get on a surface, beside the marks and the scrollbar. */
  protected itemColumns(surface: Surface): { col: number; cols: number } {
    this.#followLength();
    const col = this.#markCols(surface);
    return { col, cols: Math.max(0, surface.cols - col - (this.#hasScrollbar(surface) ? 1 : 0)) };
  }

  /** Moves the selection, checks rows and activates them. */
  protected override onKey(event: KeyEvent): boolean {
    this.#followLength();
    const step = rowsForKey(event, this.#page);
    if (step !== undefined) {
      // A page moves the view with the selection, which so stays on its row of the screen.
      if (Math.abs(step) === this.#page && this.#page > 1) this.#top += step;
      this.#moveTo(this.#position + step);
      return true;
    }

    if (isKey(event, "Enter")) return this.#activate();
    if (!this.#options.multiple) return false;
    if (isKey(event, "Space")) this.#toggle();
    else if (isKey(event, "ctrl+a")) return this.#toggleAll();
    else return false;
    return true;
  }

  /** Selects by a click or a drag, and scrolls by the wheel and the scrollbar. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    this.#followLength();
    const lastTop = Math.max(0, this.#length - this.#page);
    const scrollTo = (top: number): void => {
      this.#top = clamp(Math.round(top), 0, lastTop);
      this.#following = false;
    };
    if (this.#scrollbar.handle(event, pointer, (part) => scrollTo(part * lastTop))) return true;

    const position = this.#top + pointer.row;
    const wheel = rowsForWheel(event);
    if (wheel !== 0) scrollTo(this.#top + wheel);
    else if (event.action === "drag") this.#moveTo(position);
    else if (!isClick(event)) return event.action === "release";
    else if (position < this.#length) {
      const onCheck = pointer.col >= this.#checkCol && pointer.col < this.#checkCol + CHECK_COLS;
      this.#moveTo(position);
      if (this.#options.multiple && onCheck) this.#toggle();
      else if (pointer.double) this.#activate();
    }
    return true;
  }

  #readerOf(source: Source<Item>): SourceReader<Item> {
    return new SourceReader(source, () => {
      this.requestRedraw();
      this.#announce();
    });
  }

  /** A source can grow or shrink at any time, without a word. */
  #followLength(): void {
    const { length } = this.#reader;
    if (length < this.#length) {
      for (const index of this.checked) if (index >= length) this.checked.delete(index);
    }
    this.#length = length;

    if (this.#order.isStale(length)) {
      const index = this.#order.indexAt(this.#position);
      this.#order.update(this.#reader);
      if (index < length) this.#stayWith(index);
    }
    this.#position = clamp(this.#position, 0, length - 1);
  }

  #stayWith(index: number): void {
    if (this.#chosen && index >= 0) this.#position = this.#order.positionOf(index);
  }

  #hasScrollbar({ rows, cols }: Surface): boolean {
    return (this.#options.scrollbar ?? true) && this.#length > rows && cols > 1;
  }

  #markCols(surface: Surface): number {
    const { marker, multiple } = this.#options;
    this.#checkCol = marker ? surface.measure(marker) : 0;
    return this.#checkCol + (multiple ? CHECK_COLS : 0);
  }

  #paintRow(line: Surface, position: number, theme: Theme): void {
    const { marker, multiple } = this.#options;
    const index = this.#order.indexAt(position);
    const isSelected = position === this.#position;
    const content = line.region({ col: this.#markCols(line) });
    if (marker && isSelected) line.write(0, 0, marker, theme.accent);
    if (multiple) line.write(0, this.#checkCol, checkMark(line, theme, this.checked.has(index)));

    const row = this.#reader.row(index);
    if (row.state === "ready") this.paintItem(content, row.item, index);
    else if (row.state === "loading") content.write(0, 0, symbolsOf(line).ellipsis, theme.muted);
    else if (row.state === "failed") content.write(0, 0, row.message, theme.error);

    if (!isSelected) return;
    line.restyle(this.focused ? theme.selection : theme.inactiveSelection, { merge: true });
  }

  #moveTo(position: number): void {
    const before = this.#position;
    this.#position = clamp(position, 0, this.#length - 1);
    this.#following = true;
    this.#chosen = true;
    if (this.#position === before) return;
    this.#unannounced = this.#options.onSelect !== undefined;
    this.#announce();
  }

  #announce(): void {
    const item = this.#unannounced ? this.item : undefined;
    if (item === undefined) return;
    this.#unannounced = false;
    this.#options.onSelect?.(item, this.selected);
  }

  #activate(): boolean {
    const { onActivate } = this.#options;
    const { item } = this;
    if (!onActivate || item === undefined) return false;
    onActivate(item, this.selected);
    return true;
  }

  #toggle(): void {
    const index = this.selected;
    if (index >= 0 && !this.checked.delete(index)) this.checked.add(index);
  }

  /** Any other source may have more rows than a set can hold. */
  #toggleAll(): boolean {
    if (!Array.isArray(this.source)) return false;
    if (this.checked.size >= this.#length) this.checked.clear();
    else for (let index = 0; index < this.#length; index++) this.checked.add(index);
    return true;
  }
}

/** Returns the mark of something that is checked, or is not. */
export function checkMark(surface: Surface, theme: Theme, checked: boolean): TextLike {
  const symbols = symbolsOf(surface);
  return checked ? { ...theme.accent, text: symbols.checked } : symbols.unchecked;
}
