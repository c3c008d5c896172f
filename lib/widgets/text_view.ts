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
import { rowsForKey } from "./scrolling.ts";
import { symbolsOf } from "./symbols.ts";
import { UNITS_PER_COLUMN } from "./text_buffer.ts";
import { TextContent } from "./text_content.ts";
import { tabPadding, type TextPane, type TextRow } from "./text_pane.ts";
import { TextScroller } from "./text_scroller.ts";
import {
  matchesNear,
  nextMatch,
  type Range,
  searchPattern,
  type SearchResult,
} from "./text_search.ts";
import type { Theme } from "./theme.ts";
import { watchProperties } from "./watch.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** Options for a {@linkcode TextView}. */
export interface TextViewOptions extends WidgetOptions {
  /** The text to start with. */
  text?: TextLike;
  /** Keeps the end in view as text is added, except while the user has scrolled away from it. */
  follow?: boolean;
  /** Reads colours, links, overstrikes and carriage returns in strings, as `parseAnsi` does. */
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
  static {
    watchProperties(this, ["wrap", "lineNumbers"], (view) => view.requestRedraw());
  }

  /** Whether long lines are broken to fit. */
  declare wrap: boolean;
  /** Whether each line's number is shown. */
  declare lineNumbers: boolean;
  readonly #options: TextViewOptions;
  #content!: TextContent;
  #scroller!: TextScroller;
  #left = 0;
  /** Whether some row in view went on past the right edge. */
  #hasMoreRight = false;
  #gutterCols = 0;
  #pattern: RegExp | undefined;
  #match: Range | undefined;
  /** Whether the match has yet to show in a frame, whose size may not be the last one's. */
  #isMatchNew = false;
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
    const content = new TextContent(this.#options.ansi ?? false);
    content.append(text);
    const before = this.#scroller?.pane;
    this.#content = content;
    this.#scroller = new TextScroller(content.buffer, this.#options.follow ?? false);
    if (before) this.#pane.resize(before.rows, before.cols, this.surface?.screen);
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
    const isEnd = index === buffer.lineCount;
    this.#scroller.anchor = isEnd ? Infinity : undefined;
    this.#isMatchNew = false;
    if (!isEnd) this.#pane.place = buffer.offsetOfLine(index);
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
    const replacedFrom = this.#content.append(text);
    if (this.#match && this.#match[1] > replacedFrom) this.#match = undefined;
    if (this.#selection && Math.max(...this.#selection) > replacedFrom) this.#selection = undefined;
    // A log that follows moves on from a match.
    if (this.#scroller.anchor === Infinity) this.#isMatchNew = false;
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

  /** Returns the rows of the text. For a wrapped text of more than 500 rows, it is an estimate. */
  override rowsFor(cols: number): number {
    if (!this.wrap || this.lineCount === 0) return this.lineCount;
    return this.#scroller.wrappedRows(cols - this.#gutterFor(cols), this.surface);
  }

  /** Draws the rows in view, their numbers and the scrollbar. */
  protected override paint(surface: Surface, theme: Theme): void {
    const pane = this.#pane;
    const { buffer, droppedLines, lineCount } = this.#content;
    this.#gutterCols = this.#gutterFor(surface.cols);
    const cols = surface.cols - this.#gutterCols;

    pane.wrap = this.wrap;
    pane.resize(surface.rows, cols, surface.screen);
    const hasScrollbar = (this.#options.scrollbar ?? true) && cols > 1 && !pane.fits();
    if (hasScrollbar) pane.resize(surface.rows, cols - 1, surface.screen);
    if (this.#isMatchNew && this.#match) this.#showMatch(this.#match);
    this.#isMatchNew = false;
    const rows = this.#visibleRows();
    if (!this.#options.follow) this.#scroller.anchor = undefined;
    this.#scroller.drawScrollbar(surface, theme, hasScrollbar);

    this.#hasMoreRight = false;
    for (const [index, row] of rows.entries()) {
      const line = surface.region({ row: index, rows: 1, col: this.#gutterCols, cols: pane.cols });
      this.#paintRow(line, row, theme);
      if (this.#gutterCols > 0 && lineCount > 0 && buffer.lineStart(row.start) === row.start) {
        const number = droppedLines + buffer.lineAt(row.start) + 1;
        surface.write(index, 0, String(number).padStart(this.#gutterCols - 1), theme.muted);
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
    if (this.#scroller.handle(event)) this.#isMatchNew = false;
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

  get #pane(): TextPane {
    return this.#scroller.pane;
  }

  #gutterFor(cols: number): number {
    const { droppedLines, lineCount } = this.#content;
    const digits = String(droppedLines + lineCount).length;
    return this.lineNumbers && cols > digits + 2 ? digits + 1 : 0;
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
    this.#pane.wrap = this.wrap;
    return this.#scroller.layOut();
  }

  #scrollBy(rows: number): void {
    this.#pane.wrap = this.wrap;
    this.#scroller.scroll((pane) => pane.scrollBy(rows));
    this.#isMatchNew = false;
    if (rows === -Infinity) this.#left = 0;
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

    const rows = this.#visibleRows();
    const view: Range = [rows[0].start, rows.at(-1)!.next];
    const from = { direction, current: this.#match, view };
    const { match, result } = nextMatch(this.#content.buffer, pattern, from);
    this.#match = match;
    this.#isMatchNew = true;
    if (match) this.#showMatch(match);
    return result;
  }

  #showMatch([from, to]: Range): void {
    this.#visibleRows();
    this.#scroller.scroll((pane) => {
      if (!pane.shows(from)) pane.scrollTo(from, pane.rows >> 2);
    });
    if (this.wrap) return;

    const pane = this.#pane;
    const row = pane.rowNear(from, 0);
    const fits = pane.columnOf(row, Math.min(to, row.end)) < pane.cols;
    this.#left = fits ? 0 : Math.max(0, pane.columnOf(row, from) - (pane.cols >> 1));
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
