/** A text to read: a file, a log, or a program's output. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Style,
  type Surface,
  type TextLike,
  truncate,
} from "../screen/mod.ts";
import { wordAround } from "./editing.ts";
import { checkedIndex, clamp } from "./numbers.ts";
import { rowsForKey, rowsForWheel, Scrollbar } from "./scrolling.ts";
import { StyledText } from "./styled_text.ts";
import { UNITS_PER_COLUMN } from "./text_buffer.ts";
import { tabPadding, TextPane, type TextRow } from "./text_pane.ts";
import { matchAfter, matchBefore, matchesNear, type Range, searchPattern } from "./text_search.ts";
import { symbolsOf, type Theme } from "./theme.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** Options for a {@linkcode TextView}. */
export interface TextViewOptions extends WidgetOptions {
  /** The text to start with. */
  text?: TextLike;
  /** Keeps the end in view as text is added, except while the user has scrolled away from it. */
  follow?: boolean;
  /** Reads colours, links and overstrikes in strings, as `parseAnsi` does. */
  ansi?: boolean;
  /** Breaks long lines to fit. Otherwise they scroll sideways. */
  wrap?: boolean;
  /** Shows each line's number. */
  lineNumbers?: boolean;
  /** Drops the oldest lines beyond this many. */
  maxLines?: number;
  /** Shows a scrollbar while the text does not fit. The default is `true`. */
  scrollbar?: boolean;
}

/** How a search went: `"wrapped"` is a match that was found by going round an end of the text. */
export type SearchResult = "found" | "wrapped" | "none";

/**
 * A text of any size to read. It scrolls with the keys of a pager and the wheel. A drag or a double
 * click selects text, and copies it to the clipboard.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { TextView } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 10, cols: 40 });
 * const log = new TextView({ follow: true, ansi: true, maxLines: 10_000 });
 * log.append("\x1b[32mok\x1b[m: listening on port 8000\n");
 * log.drawOn(screen.root.box({ title: "Log" }));
 * ```
 */
export class TextView extends Widget {
  /** Whether long lines are broken to fit. */
  wrap: boolean;
  /** Whether each line's number is shown. */
  lineNumbers: boolean;
  readonly #options: TextViewOptions;
  readonly #scrollbar = new Scrollbar();
  #content!: StyledText;
  #pane!: TextPane;
  /** Whether the next frame shows the end. */
  #toEnd = false;
  #left = 0;
  /** Whether some row in view went on past the right edge. */
  #hasMoreRight = false;
  #gutterCols = 0;
  #pattern: RegExp | undefined;
  #match: Range | undefined;
  /** Where a selection was begun and where it reaches now, in either order. */
  #selection: Range | undefined;

  /**
   * Creates a view.
   *
   * @throws {RangeError} If `maxLines` is less than 1.
   */
  constructor(options: TextViewOptions = {}) {
    super(options);
    if (typeof options !== "object") {
      throw new TypeError("Cannot make a text view of that: give options, such as { text }");
    }
    if (options.maxLines !== undefined && !(options.maxLines >= 1)) {
      throw new RangeError(`Cannot use ${options.maxLines} for maxLines: use 1 or more`);
    }
    this.#options = options;
    this.wrap = options.wrap ?? false;
    this.lineNumbers = options.lineNumbers ?? false;
    this.text = options.text ?? "";
  }

  /** The text that is held, without its styles. */
  get text(): string {
    return this.#content.text;
  }

  /** Replaces the text, and shows its start; or its end, with the `follow` option. */
  set ["text"](text: TextLike) {
    const content = new StyledText(this.#options.ansi ?? false);
    content.append(text);
    const before = this.#pane;
    this.#content = content;
    this.#pane = new TextPane(content.buffer, this.wrap);
    if (before && this.surface) this.#pane.resize(before.rows, before.cols, this.surface.screen);
    this.#toEnd = this.#options.follow ?? false;
    this.#left = 0;
    this.#match = undefined;
    this.#selection = undefined;
    this.#afterChange();
  }

  /** The number of lines held. A newline at the very end starts none. */
  get lineCount(): number {
    return this.#content.lineCount;
  }

  /** The index of the first line in view. */
  get top(): number {
    return this.#content.buffer.lineAt(this.#visibleRows()[0].start);
  }

  /** Scrolls a line to the top, or as near as the text's end allows. `Infinity` shows the end. */
  set ["top"](line: number) {
    const { buffer } = this.#content;
    const index = clamp(checkedIndex("scroll to line", line), 0, buffer.lineCount);
    this.#toEnd = index === buffer.lineCount;
    if (!this.#toEnd) this.#pane.place = buffer.offsetOfLine(index);
    this.requestRedraw();
  }

  /** The index after that of the last line in view. */
  get bottom(): number {
    const last = this.#content.buffer.lineAt(this.#visibleRows().at(-1)!.start);
    return Math.min(last + 1, this.lineCount);
  }

  /** The columns that are scrolled off to the left. */
  get left(): number {
    return this.wrap ? 0 : this.#left;
  }

  /** The text that the user has selected. */
  get selectedText(): string {
    return this.#content.buffer.slice(...ordered(this.#selection ?? [0, 0]));
  }

  /** Adds text at the end, and asks for a redraw. It need not be whole lines. */
  append(text: TextLike): void {
    this.#content.append(text);
    this.#afterChange();
  }

  /** Removes all the text. */
  clear(): void {
    this.text = "";
  }

  /**
   * Highlights every match, and goes to the first from the top of the view on. In a string, case
   * matters only if it has a capital. An empty string ends the search.
   */
  search(query: string | RegExp): SearchResult {
    this.#pattern = searchPattern(query);
    this.#match = undefined;
    return this.findNext();
  }

  /** Goes to the next match of the search. */
  findNext(): SearchResult {
    return this.#find(1);
  }

  /** Goes to the previous match of the search. */
  findPrevious(): SearchResult {
    return this.#find(-1);
  }

  /** Draws the rows in view, their numbers and the scrollbar. */
  protected override paint(surface: Surface, theme: Theme): void {
    const pane = this.#pane;
    const { buffer, droppedLines, lineCount } = this.#content;
    const digits = String(droppedLines + lineCount).length;
    this.#gutterCols = this.lineNumbers && surface.cols > digits + 2 ? digits + 1 : 0;
    const cols = surface.cols - this.#gutterCols;

    pane.wrap = this.wrap;
    pane.resize(surface.rows, cols, surface.screen);
    const hasScrollbar = (this.#options.scrollbar ?? true) && cols > 1 && !pane.fits();
    if (hasScrollbar) pane.resize(surface.rows, cols - 1, surface.screen);
    const rows = this.#visibleRows();
    this.#toEnd &&= this.#options.follow ?? false;
    if (hasScrollbar) this.#scrollbar.drawOn(surface, theme, pane.scrollState);
    else this.#scrollbar.hide();

    this.#hasMoreRight = false;
    for (const [index, row] of rows.entries()) {
      const line = surface.region({ row: index, rows: 1, col: this.#gutterCols, cols: pane.cols });
      this.#paintRow(line, row, theme);
      if (this.#gutterCols > 0 && lineCount > 0 && buffer.lineStart(row.start) === row.start) {
        const number = droppedLines + buffer.lineAt(row.start) + 1;
        surface.write(index, 0, String(number).padStart(digits), theme.muted);
      }
    }
  }

  /** Scrolls for the keys of a pager. */
  protected override onKey(event: KeyEvent): boolean {
    const { rows, cols } = this.#pane;
    const step = rowsForKey(event, rows);
    if (step !== undefined) this.#scrollBy(step);
    else if (isKey(event, "Space", "f")) this.#scrollBy(rows);
    else if (isKey(event, "b")) this.#scrollBy(-rows);
    else if (isKey(event, "d")) this.#scrollBy(Math.ceil(rows / 2));
    else if (isKey(event, "u")) this.#scrollBy(-Math.ceil(rows / 2));
    else if (this.wrap) return false;
    else if (isKey(event, "ArrowRight", "l")) this.#scrollSideways(Math.ceil(cols / 4));
    else if (isKey(event, "ArrowLeft", "h")) this.#scrollSideways(-Math.ceil(cols / 4));
    else return false;
    return true;
  }

  /** Scrolls by the wheel and the scrollbar, and selects by a drag or a double click. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    const scrollTo = (fraction: number): void => {
      this.#visibleRows();
      this.#pane.scrollToFraction(fraction);
      this.#afterScroll();
    };
    if (this.#scrollbar.handle(event, pointer, scrollTo)) return true;

    const wheel = rowsForWheel(event);
    if (wheel !== 0) this.#scrollBy(wheel);
    else if (event.button === "wheelRight") this.#scrollSideways(4);
    else if (event.button === "wheelLeft") this.#scrollSideways(-4);
    else if (isClick(event)) {
      const offset = this.#offsetAt(pointer);
      this.#selection = pointer.double
        ? wordAround(this.#content.buffer, offset)
        : [offset, offset];
    } else if (event.action === "drag") this.#extendSelection(pointer);
    else if (event.action !== "release") return false;
    else if (this.selectedText !== "") this.surface?.screen.copy(this.selectedText);
    return true;
  }

  #afterChange(): void {
    const dropped = this.#content.keepLast(Math.floor(this.#options.maxLines ?? Infinity));
    if (dropped > 0) {
      this.#pane.place = Math.max(0, this.#pane.place - dropped);
      this.#match = movedBack(this.#match, dropped);
      this.#selection = movedBack(this.#selection, dropped);
    }
    this.requestRedraw();
  }

  #visibleRows(): TextRow[] {
    if (this.#toEnd) this.#pane.scrollToEnd();
    else this.#pane.layOut();
    return this.#pane.visible;
  }

  #scrollBy(rows: number): void {
    if (this.#toEnd) this.#pane.scrollToEnd();
    this.#pane.scrollBy(rows);
    if (rows === -Infinity) this.#left = 0;
    this.#afterScroll();
  }

  #afterScroll(): void {
    this.#toEnd = (this.#options.follow ?? false) && this.#pane.showsEnd;
  }

  #scrollSideways(cols: number): void {
    if (cols < 0 || this.#hasMoreRight) this.#left = Math.max(0, this.#left + cols);
  }

  #offsetAt({ row, col }: Pointer): number {
    const rows = this.#visibleRows();
    if (row >= rows.length) return rows.at(-1)!.end;
    return this.#pane.markAt(rows[Math.max(0, row)], col - this.#gutterCols + this.left).offset;
  }

  #extendSelection(pointer: Pointer): void {
    if (!this.#selection) return;
    if (pointer.row < 0) this.#scrollBy(-1);
    else if (pointer.row >= this.#pane.rows) this.#scrollBy(1);
    this.#selection[1] = this.#offsetAt(pointer);
  }

  #find(direction: 1 | -1): SearchResult {
    const pattern = this.#pattern;
    this.requestRedraw();
    if (!pattern) return "none";

    const { buffer } = this.#content;
    const rows = this.#visibleRows();
    const isInView = ([from]: Range): boolean => from >= rows[0].start && from < rows.at(-1)!.next;
    const current = this.#match && isInView(this.#match) ? this.#match : undefined;
    const near = direction > 0
      ? matchAfter(buffer, pattern, current?.[1] ?? rows[0].start)
      : matchBefore(buffer, pattern, current?.[0] ?? rows.at(-1)!.next);
    const match = near ??
      (direction > 0 ? matchAfter(buffer, pattern, 0) : matchBefore(buffer, pattern, Infinity));
    this.#match = match;
    if (!match) return "none";

    const pane = this.#pane;
    if (!isInView(match)) pane.scrollTo(match[0], pane.rows >> 2);
    this.#toEnd = false;
    if (!this.wrap) {
      const row = pane.rowNear(match[0], 0);
      const fits = pane.columnOf(row, Math.min(match[1], row.end)) < pane.cols;
      this.#left = fits ? 0 : Math.max(0, pane.columnOf(row, match[0]) - (pane.cols >> 1));
    }
    return near ? "found" : "wrapped";
  }

  #paintRow(line: Surface, row: TextRow, theme: Theme): void {
    const pane = this.#pane;
    const { buffer } = this.#content;
    const { left } = this;
    const first = left === 0 ? { offset: row.start, col: 0 } : pane.markAt(row, left);
    const padding = tabPadding(first.col);
    const origin = first.col - padding.length - left;

    // A line may be megabytes long, so only what reaches the right edge is looked at.
    const reach = Math.min(row.end, first.offset + (line.cols + 2) * UNITS_PER_COLUMN);
    const whole = padding + buffer.slice(first.offset, reach);
    const text = truncate(whole, line.cols - origin, line.screen).slice(padding.length);
    const shown: Range = [first.offset, first.offset + text.length];
    line.write(0, origin, [padding, ...this.#content.spans(text, first.offset)]);

    function highlight(range: Range, style: Style): void {
      const [from, to] = range.map((offset) => clamp(offset, ...shown));
      if (from === to) return;
      const col = pane.columnOf(row, from);
      const cols = pane.columnOf(row, to) - col;
      line.region({ col: col - left, cols }).restyle(style, { merge: true });
    }
    for (const match of this.#pattern ? matchesNear(buffer, this.#pattern, shown) : []) {
      highlight(match, theme.match);
    }
    if (this.#match) highlight(this.#match, theme.currentMatch);
    if (this.#selection) highlight(ordered(this.#selection), theme.selection);

    if (shown[1] < row.end && !this.wrap) {
      this.#hasMoreRight = true;
      line.write(0, line.cols - 1, symbolsOf(line).after, theme.accent);
    }
  }
}

function ordered([a, b]: Range): Range {
  return a <= b ? [a, b] : [b, a];
}

function movedBack(range: Range | undefined, units: number): Range | undefined {
  return range && [Math.max(0, range[0] - units), Math.max(0, range[1] - units)];
}
