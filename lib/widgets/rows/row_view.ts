/** How a list, a table and a tree scroll, draw their rows, and answer keys and the mouse. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type ScreenEvent,
  stringWidth,
  type Surface,
  type TextLike,
  type WidthOptions,
} from "../../screen/mod.ts";
import { rowsOfText } from "../measuring.ts";
import { clamp } from "../numbers.ts";
import { Scrollbar } from "../scrollbar.ts";
import { revealing, rowsForKey, rowsForWheel } from "../scrolling.ts";
import type { Theme } from "../theme.ts";
import { isClick, type Pointer, type WidgetOptions } from "../widget.ts";
import type { RowModel } from "./row_model.ts";
import { itemOf } from "./source.ts";

/** Options that a `List`, a `Table` and a `Tree` share. */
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

/** What differs between the widgets. Columns count from after the marker. */
export interface RowStyle {
  paintRow(line: Surface, position: number, theme: Theme): void;
  /** Takes a click on the row that it has just selected. */
  click(col: number, isDouble: boolean): void;
}

/** The part of a model's rows that is in view. */
export class RowView<Item> {
  readonly #rows: RowModel<Item>;
  readonly #options: RowOptions<Item>;
  readonly #style: RowStyle;
  readonly #scrollbar = new Scrollbar();
  #top = 0;
  #page = 1;
  /** Whether the view follows the selection. Scrolling away from it stops that. */
  #isFollowing = true;
  /** Whether `onSelect` is still to be called, for a row that is loading. */
  #isUnannounced = false;
  /** Where the rows were last drawn. */
  #rowArea: Surface | undefined;

  constructor(rows: RowModel<Item>, options: RowOptions<Item>, style: RowStyle) {
    this.#rows = rows;
    this.#options = options;
    this.#style = style;
  }

  /** The selected row's index, or -1. */
  get selected(): number {
    const rows = this.#rows;
    return rows.length === 0 ? -1 : rows.indexAt(rows.position);
  }

  get item(): Item | undefined {
    const rows = this.#rows;
    return rows.length === 0 ? undefined : itemOf(rows.rowAt(rows.position));
  }

  /** Selects a row for the program. */
  select(position: number): void {
    this.#rows.select(position);
    this.#isUnannounced = false;
    this.reveal();
  }

  /** Selects a row for the user, and tells the program. */
  moveTo(position: number): void {
    const before = this.#rows.position;
    this.#rows.select(position);
    this.reveal();
    if (this.#rows.position === before) return;
    this.#isUnannounced = this.#options.onSelect !== undefined;
    this.announce();
  }

  /** Brings the selection into view in the next frame. */
  reveal(): void {
    this.#isFollowing = true;
  }

  /** Calls `onSelect` if that is owed, and the row has come. */
  announce(): void {
    const item = this.#isUnannounced ? this.item : undefined;
    if (item === undefined) return;
    this.#isUnannounced = false;
    this.#options.onSelect?.(item, this.selected);
  }

  activate(): boolean {
    const { onActivate } = this.#options;
    const { item } = this;
    if (!onActivate || item === undefined) return false;
    onActivate(item, this.selected);
    return true;
  }

  /** Returns the position of the row that a mouse event is on. */
  positionAt(event: ScreenEvent): number | undefined {
    const position = this.#top + (this.#rowArea?.locate(event)?.row ?? Infinity);
    return position < this.#rows.length ? position : undefined;
  }

  /** Returns the rows that show `length` rows, or the text in their place. */
  rowsFor(length: number, cols: number, widthOptions: WidthOptions | undefined): number {
    return length || rowsOfText(this.#rows.failure ?? this.#options.empty, cols, widthOptions);
  }

  /** Returns the columns that a row has between the marker and the scrollbar. */
  columnsOn(surface: Surface): { col: number; cols: number } {
    const col = surface.measure(this.#options.marker ?? "");
    const hasScrollbar = (this.#options.scrollbar ?? true) && this.#rows.length > surface.rows &&
      surface.cols > 1;
    return { col, cols: surface.cols - col - (hasScrollbar ? 1 : 0) };
  }

  paint(surface: Surface, theme: Theme, isFocused: boolean): void {
    const rows = this.#rows;
    const { marker, empty = "", scrollbar = true } = this.#options;
    this.#page = surface.rows;
    this.#settleView();

    const { length, failure, position: selected } = rows;
    const state = { first: this.#top, shown: this.#page, total: length };
    const area = scrollbar ? this.#scrollbar.drawOn(surface, state, theme) : surface;
    this.#rowArea = area;
    if (failure !== undefined) surface.writeWrapped(0, 0, failure, theme.error);
    else if (length === 0) surface.writeWrapped(0, 0, empty, theme.muted);

    const col = marker ? surface.measure(marker) : 0;
    for (let row = 0; row < Math.min(this.#page, length); row++) {
      this.#style.paintRow(area.region({ row, col, rows: 1 }), this.#top + row, theme);
      if (this.#top + row !== selected) continue;
      const line = area.region({ row, rows: 1 });
      if (marker) line.write(0, 0, marker, theme.accent);
      line.restyle(isFocused ? theme.selection : theme.inactiveSelection, { merge: true });
    }
  }

  onKey(event: KeyEvent): boolean {
    const step = rowsForKey(event, this.#page);
    if (step !== undefined) {
      // A page moves the view with the selection, which so stays on its row of the screen.
      if (Math.abs(step) === this.#page && this.#page > 1) this.#top += step;
      this.moveTo(this.#rows.position + step);
      return true;
    }

    if (isKey(event, "Enter")) return this.activate();
    if (!this.#options.multiple) return false;
    if (isKey(event, "ctrl+a")) return this.#rows.toggleAll();
    if (!isKey(event, "Space")) return false;
    this.#rows.toggle();
    return true;
  }

  onMouse(event: MouseEvent, pointer: Pointer): boolean {
    if (this.#scrollbar.handle(event, (first) => this.#scrollTo(first))) return true;

    const position = this.#top + pointer.row;
    const wheel = rowsForWheel(event);
    if (wheel !== 0) this.#scrollTo(this.#top + wheel);
    else if (event.action === "drag") this.moveTo(position);
    else if (!isClick(event)) return event.action === "release";
    else if (position < this.#rows.length) {
      const markerCols = stringWidth(this.#options.marker ?? "", this.#rowArea?.screen);
      this.moveTo(position);
      this.#style.click(pointer.col - markerCols, pointer.double);
    }
    return true;
  }

  #scrollTo(top: number): void {
    this.#top = clamp(top, 0, this.#rows.length - this.#page);
    this.#isFollowing = false;
  }

  /** Reading the rows in view can move the selection, and so bring others into view. */
  #settleView(): void {
    const rows = this.#rows;
    for (let pass = 0, noticed = -1; pass < 3; pass++) {
      if (this.#isFollowing) this.#top = revealing(this.#top, rows.position, this.#page);
      this.#top = clamp(this.#top, 0, rows.length - this.#page);
      if (this.#top === noticed || pass === 2) return;
      noticed = this.#top;
      rows.notice(this.#top, Math.min(this.#top + this.#page, rows.length));
    }
  }
}
