/** One out of a few. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Rect,
  stringWidth,
  type Surface,
  type TextLike,
  toSpans,
} from "../screen/mod.ts";
import { checkedIndex, clamp } from "./numbers.ts";
import { revealing } from "./scrolling.ts";
import { CHECK_COLS, symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { asText } from "./values.ts";
import { watchProperties } from "./watch.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** The columns between two items in a row, and those of an arrow at its end. */
const GAP = 2;

/** A part of one row, and the item that a click on it selects. */
type Target = Omit<Rect, "rows"> & { index: number };

/** Options for a {@linkcode Choice} and for {@linkcode Tabs}. */
export interface ChoiceOptions<Item> extends WidgetOptions {
  /** The index of the item that is selected at first. The default is 0. */
  selected?: number;
  /** Returns an item's text. By default a text is shown as it is, and all else as a string. */
  label?: (item: Item) => TextLike;
  /** Is called when the user has selected another item. */
  onChange?: (item: Item, index: number) => void;
}

/**
 * Radio buttons: side by side on a surface of one row, and otherwise one below the other. The
 * arrows, Space, Home, End and a click choose.
 *
 * @example
 * ```ts
 * import { Choice } from "@glasstty/curses/widgets";
 *
 * const level = new Choice(["debug", "info", "error"], { selected: 1 });
 * level.item; // "info"
 * ```
 */
export class Choice<const Item = string> extends Widget {
  static {
    watchProperties(this, ["items"], (choice) => choice.requestRedraw());
  }

  /** What there is to choose from. */
  declare items: readonly Item[];
  readonly #options: ChoiceOptions<Item>;
  #selected = 0;
  /** The first item in view. */
  #first = 0;
  #targets: Target[] = [];

  /**
   * Creates a choice among items.
   *
   * @throws {TypeError} If `items` is not an array.
   */
  constructor(items: readonly Item[], options: ChoiceOptions<Item> = {}) {
    super(options);
    if (!Array.isArray(items)) throw new TypeError(`Cannot choose from ${items}: give an array`);
    this.items = items;
    this.#options = options;
    this.selected = options.selected ?? 0;
  }

  /** The index of the selected item, or -1 if there are none. */
  get selected(): number {
    return Math.min(this.#selected, this.items.length - 1);
  }

  /** Selects the item at an index, or the nearest one. */
  set ["selected"](index: number) {
    const nearest = clamp(checkedIndex("select item", index), 0, this.items.length - 1);
    if (nearest !== this.#selected) this.requestRedraw();
    this.#selected = nearest;
  }

  /** The selected item, or `undefined` if there are none. */
  get item(): Item | undefined {
    return this.items[this.selected];
  }

  /** Returns 1 if the items fit side by side, and otherwise their number. */
  override rowsFor(cols: number): number {
    const { label = asText } = this.#options;
    const widths = this.items.map((item) => stringWidth(label(item), this.surface?.screen));
    const across = widths.reduce((sum, width) => sum + CHECK_COLS + width + GAP, -GAP);
    return across <= cols ? Math.min(1, widths.length) : widths.length;
  }

  /** Draws the items in a row or in a column. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { label = asText } = this.#options;
    const texts = this.items.map((item, index) =>
      this.decorate(label(item), index === this.selected, theme)
    );
    this.#targets = [];
    if (texts.length === 0) return;
    if (surface.rows === 1) this.#paintAcross(surface, texts, theme);
    else this.#paintDown(surface, texts, theme);
  }

  /** Returns an item's text as it is drawn, with its mark. */
  protected decorate(label: TextLike, isSelected: boolean, theme: Theme): TextLike {
    const { chosen, notChosen } = symbolsOf(this.surface!);
    const mark = isSelected ? { ...theme.accent, text: chosen } : notChosen;
    return [mark, " ", ...toSpans(label)];
  }

  /** Chooses for the arrows, which go round, and for Space, Home and End. */
  protected override onKey(event: KeyEvent): boolean {
    const { selected, items: { length } } = this;
    if (isKey(event, "ArrowRight", "ArrowDown", "Space")) this.#choose((selected + 1) % length);
    else if (isKey(event, "ArrowLeft", "ArrowUp")) this.#choose((selected + length - 1) % length);
    else if (isKey(event, "Home")) this.#choose(0);
    else if (isKey(event, "End")) this.#choose(length - 1);
    else return false;
    return true;
  }

  /** Chooses the item that is clicked. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    if (!isClick(event)) return false;
    const target = this.#targets.find(({ row, col, cols }) =>
      pointer.row === row && pointer.col >= col && pointer.col < col + cols
    );
    if (target) this.#choose(target.index);
    return true;
  }

  #choose(index: number): void {
    if (index === this.selected || !(index in this.items)) return;
    this.#selected = index;
    this.#options.onChange?.(this.items[index], index);
  }

  #paintDown(surface: Surface, texts: TextLike[], theme: Theme): void {
    const { rows, cols } = surface;
    this.#first = clamp(revealing(this.#first, this.selected, rows), 0, texts.length - rows);
    for (const [row, text] of texts.slice(this.#first, this.#first + rows).entries()) {
      this.#paintItem(surface, { row, col: 0, cols, index: this.#first + row }, text, theme);
    }
  }

  /** Where the items do not all fit, an arrow at an end leads to the next. */
  #paintAcross(surface: Surface, texts: TextLike[], theme: Theme): void {
    const widths = texts.map((text) => surface.measure(text) + GAP);
    const span = (from: number, to: number): number =>
      widths.slice(from, to).reduce((sum, width) => sum + width, -GAP);
    const fits = span(0, texts.length) <= surface.cols;
    const margin = fits || surface.cols <= 3 * GAP ? 0 : GAP;
    const right = surface.cols - margin;

    this.#first = fits ? 0 : clamp(this.#first, this.selected - surface.cols, this.selected);
    while (this.#first < this.selected && margin + span(this.#first, this.selected + 1) > right) {
      this.#first++;
    }

    let index = this.#first;
    for (let col = margin; index < texts.length; col += widths[index++]) {
      if (index > this.#first && col + widths[index] - GAP > right) break;
      this.#paintItem(surface, { row: 0, col, cols: right - col, index }, texts[index], theme);
    }

    if (margin === 0) return;
    const { before, after } = symbolsOf(surface);
    if (this.#first > 0) {
      this.#paintItem(surface, { row: 0, col: 0, cols: 1, index: this.#first - 1 }, before, theme);
    }
    if (index < texts.length) {
      this.#paintItem(surface, { row: 0, col: right + 1, cols: 1, index }, after, theme);
    }
  }

  #paintItem(
    surface: Surface,
    { row, col, cols: room, index }: Target,
    text: TextLike,
    theme: Theme,
  ): void {
    const { ellipsis } = symbolsOf(surface);
    const cols = surface.write(row, col, text, { ellipsis, cols: room }) - col;
    this.#targets.push({ row, col, cols, index });
    if (index !== this.selected || !this.focused) return;
    surface.region({ row, col, rows: 1, cols }).restyle(theme.selection, { merge: true });
  }
}

/**
 * A row of titles, one of which is selected; the program draws the page that goes with it. The
 * arrows and a click choose. On a surface of two rows or more, a rule is drawn under the titles.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { Tabs } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 10, cols: 40 });
 * const tabs = new Tabs(["General", "Network"]);
 * const [top, page] = screen.root.splitRows([2, "1fr"]);
 * tabs.drawOn(top);
 * page.write(0, 0, `The page for ${tabs.item}`);
 * ```
 */
export class Tabs<Item = string> extends Choice<Item> {
  /** Returns 2, for the titles and the rule. Titles that do not fit scroll sideways. */
  override rowsFor(_cols: number): number {
    return 2;
  }

  /** Draws the titles, and a rule if there is room. */
  protected override paint(surface: Surface, theme: Theme): void {
    super.paint(surface.region({ rows: 1 }), theme);
    surface.hline(1, 0, surface.cols, { style: theme.muted });
  }

  /** Returns a title as it is drawn. */
  protected override decorate(label: TextLike, isSelected: boolean, theme: Theme): TextLike {
    const style = isSelected && !this.focused ? theme.inactiveSelection : undefined;
    return toSpans([" ", ...toSpans(label), " "], style);
  }
}
