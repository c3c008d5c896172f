/** The rows of a long text that are in view, for TextView and TextArea. */

import { stringWidth, truncate, type WidthOptions, wrapRow } from "../screen/mod.ts";
import { clamp } from "./numbers.ts";
import { type TextBuffer, UNITS_PER_COLUMN } from "./text_buffer.ts";

/** A line is wrapped from its start up to this far in. Beyond, wrapping starts from nearby. */
const WRAP_REACH = 8192;
/** The column is remembered at about every this many units of a long row. */
const MARK_SPACING = 512;
/** How many rows are remembered before they are all found anew. */
const KNOWN_ROWS = 4096;
const TAB_SIZE = 8;

/** One row shows the text from `start` to `end`. After the last row, `next` is past the length. */
export interface TextRow {
  start: number;
  end: number;
  next: number;
}

/** An offset in a row, and the column that it is in. */
export interface Mark {
  offset: number;
  col: number;
}

/** A place in a text and the rows from there on. Its cost does not depend on the text's size. */
export class TextPane {
  wrap: boolean;
  /** The offset that the first row should hold. A resize leaves it, so the view never drifts. */
  place = 0;
  rows = 24;
  cols = 80;
  /** The rows that were in view at the last `layOut`. */
  visible: TextRow[] = [];
  readonly #buffer: TextBuffer;
  #widthOptions: WidthOptions | undefined;
  /** Where the first row starts. */
  #top = 0;
  // By their start: the rows that were found lately, and the marks of the long ones.
  readonly #known = new Map<number, TextRow>();
  readonly #marks = new Map<number, Mark[]>();
  #rowCount: number | undefined;
  /** What those three hold for. */
  #knownFor: { version: number; cols: number; wrap: boolean; widthOptions?: WidthOptions } = {
    version: -1,
    cols: 0,
    wrap: false,
  };

  constructor(buffer: TextBuffer, wrap: boolean) {
    this.#buffer = buffer;
    this.wrap = wrap;
  }

  get showsEnd(): boolean {
    return this.shows(this.#buffer.length);
  }

  /** How far down the view is, from 0 to 1. It goes by the text, as rows are costly to count. */
  get fraction(): number {
    return this.visible[0].start / Math.max(1, this.#hiddenLength);
  }

  /** Returns whether an offset was in view at the last `layOut`. */
  shows(offset: number): boolean {
    return offset >= this.#top && offset < (this.visible.at(-1)?.next ?? 0);
  }

  resize(rows: number, cols: number, widthOptions: WidthOptions | undefined): void {
    this.rows = Math.max(1, rows);
    this.cols = Math.max(1, cols);
    this.#widthOptions = widthOptions;
  }

  /** Returns whether the whole text would be in view. */
  fits(): boolean {
    const { lineCount, length } = this.#buffer;
    if (!this.wrap || lineCount > this.rows) return lineCount <= this.rows;
    if (length > this.rows * this.#rowReach) return false;
    return this.#rowsFrom(0).at(-1)!.next > length;
  }

  /** Returns the rows of the whole text. Beyond about `exactUpTo` wrapped rows, it estimates. */
  countRows(exactUpTo: number): number {
    const { lineCount, length } = this.#buffer;
    if (!this.wrap) return lineCount;
    const fullRows = Math.floor(length / this.cols);
    if (Math.max(lineCount, fullRows) > exactUpTo) return lineCount + fullRows;

    this.#forgetIfStale();
    if (this.#rowCount !== undefined) return this.#rowCount;
    let count = 0;
    for (let at = 0; at <= length; at = this.#rowFrom(at).next) count++;
    this.#rowCount = count;
    return count;
  }

  /** Finds the rows in view. It goes back from `place` rather than leave rows empty. */
  layOut(): void {
    this.#top = this.#buffer.snap(this.#top);
    this.#showFrom(this.#startAbove(Math.min(this.place, this.#buffer.length), 0));
    if (this.visible.length < this.rows && this.#top > 0) this.#showLast(this.#buffer.length);
  }

  /** Scrolls as little as brings an offset into view. */
  reveal(offset: number): void {
    this.layOut();
    if (this.shows(offset)) return;
    if (offset < this.#top) this.#showFrom(this.#startAbove(offset, 0));
    else this.#showLast(offset);
    this.place = this.#top;
  }

  scrollToEnd(): void {
    this.#showLast(this.#buffer.length);
    this.place = this.#top;
  }

  /** Scrolls so that an offset is `rowsAbove` rows down, as far as the text's ends allow. */
  scrollTo(offset: number, rowsAbove: number = 0): void {
    this.#settleAt(this.#startAbove(offset, rowsAbove));
  }

  scrollToFraction(fraction: number): void {
    if (fraction >= 1) return this.scrollToEnd();
    this.scrollTo(clamp(Math.floor(fraction * this.#hiddenLength), 0, this.#buffer.length));
  }

  scrollBy(rows: number): void {
    if (rows === Infinity) return this.scrollToEnd();
    this.layOut();
    this.#settleAt(rows === -Infinity ? 0 : this.rowNear(this.#top, rows).start);
  }

  /** Returns the row `distance` below the one that holds an offset, or the first or last row. */
  rowNear(offset: number, distance: number): TextRow {
    let row = this.#rowFrom(this.#startAbove(offset, Math.max(0, -distance)));
    for (let left = distance; left > 0 && row.next <= this.#buffer.length; left--) {
      row = this.#rowFrom(row.next);
    }
    return row;
  }

  /** Returns the column of an offset in a row. */
  columnOf(row: TextRow, offset: number): number {
    const mark = this.#lastMark(row, (candidate) => candidate.offset <= offset);
    return this.#advance(mark, offset).col;
  }

  /** Returns the start of the cluster that covers a column, or else the row's end. */
  markAt(row: TextRow, col: number): Mark {
    const mark = this.#lastMark(row, (candidate) => candidate.col <= col);
    const padding = tabPadding(mark.col);
    const end = Math.min(row.end, mark.offset + 2 * MARK_SPACING);
    const text = padding + this.#buffer.slice(mark.offset, end);
    const fitting = truncate(
      text,
      Math.max(0, col - mark.col) + padding.length,
      this.#widthOptions,
    );
    return this.#advance(mark, mark.offset + Math.max(0, fitting.length - padding.length));
  }

  /** How much of the text is out of view. */
  get #hiddenLength(): number {
    return this.#buffer.length + 1 - (this.visible.at(-1)!.next - this.visible[0].start);
  }

  #settleAt(rowStart: number): void {
    this.#top = rowStart;
    this.place = rowStart;
    this.layOut();
    this.place = this.#top;
  }

  #showFrom(top: number): void {
    this.#top = top;
    this.visible = this.#rowsFrom(top);
  }

  /** Puts an offset in the bottom row. */
  #showLast(offset: number): void {
    this.#showFrom(this.#startAbove(offset, this.rows - 1));
    // In a huge line, rows counted back from there can differ from those counted on from here.
    while (!this.shows(offset)) {
      this.visible.push(this.#rowFrom(this.visible.at(-1)!.next));
      this.visible.shift();
      this.#top = this.visible[0].start;
    }
  }

  #rowsFrom(start: number): TextRow[] {
    const rows: TextRow[] = [];
    for (let at = start; rows.length < this.rows && at <= this.#buffer.length;) {
      const row = this.#rowFrom(at);
      rows.push(row);
      at = row.next;
    }
    return rows;
  }

  /** No wrapped row takes more of the text than this. */
  get #rowReach(): number {
    return (this.cols + 2) * UNITS_PER_COLUMN;
  }

  #forgetIfStale(): void {
    const { cols, wrap } = this;
    const { version } = this.#buffer;
    const widthOptions = this.#widthOptions;
    const old = this.#knownFor;
    const isSame = old.version === version && old.cols === cols && old.wrap === wrap &&
      old.widthOptions === widthOptions;
    if (isSame && this.#known.size < KNOWN_ROWS) return;
    this.#knownFor = { version, cols, wrap, widthOptions };
    this.#known.clear();
    this.#marks.clear();
    this.#rowCount = undefined;
  }

  #rowFrom(start: number): TextRow {
    this.#forgetIfStale();
    const row = this.#known.get(start) ?? this.#findRow(start);
    this.#known.set(start, row);
    return row;
  }

  #findRow(start: number): TextRow {
    const buffer = this.#buffer;
    const limit = this.wrap ? start + this.#rowReach : Infinity;
    const lineEnd = buffer.lineEnd(start, limit);
    if (!this.wrap || lineEnd === start) return { start, end: lineEnd, next: lineEnd + 1 };

    const { end, next } = wrapRow(buffer.slice(start, lineEnd), 0, this.cols, this.#widthOptions);
    const endsLine = start + next === lineEnd && lineEnd < limit;
    return { start, end: start + end, next: start + next + (endsLine ? 1 : 0) };
  }

  /** Returns the start of the row `count` above the one that holds an offset. */
  #startAbove(offset: number, count: number): number {
    for (let last = offset, left = count;;) {
      const origin = this.#wrapOrigin(last);
      const starts: number[] = [];
      for (let at = origin; at <= last; at = this.#rowFrom(at).next) starts.push(at);
      if (left < starts.length || origin === 0) {
        return starts[Math.max(0, starts.length - 1 - left)];
      }
      left -= starts.length;
      last = origin - 1;
    }
  }

  /** Returns where to start wrapping, to find the row that holds an offset. */
  #wrapOrigin(offset: number): number {
    const buffer = this.#buffer;
    const lineStart = buffer.lineStart(offset);
    if (!this.wrap || offset - lineStart <= WRAP_REACH) return lineStart;

    const top = Math.min(this.#top, buffer.length);
    const known = buffer.lineStart(top) === lineStart ? top : lineStart;
    if (known <= offset && offset - known <= 2 * WRAP_REACH) return known;
    // A whole number of rows from a known start is exact for text with no place to break.
    const rows = Math.floor((offset - WRAP_REACH / 4 - known) / this.cols);
    return Math.max(lineStart, buffer.snap(known + rows * this.cols));
  }

  /** Returns the last mark of a row that is not too far along. */
  #lastMark(row: TextRow, isNotTooFar: (mark: Mark) => boolean): Mark {
    const first = { offset: row.start, col: 0 };
    if (row.end - row.start <= MARK_SPACING) return first;

    this.#forgetIfStale();
    const marks = this.#marks.get(row.start) ?? [first];
    this.#marks.set(row.start, marks);

    let last = marks.at(-1)!;
    while (isNotTooFar(last) && last.offset + MARK_SPACING < row.end) {
      last = this.#advance(last, this.#buffer.snap(last.offset + MARK_SPACING));
      marks.push(last);
    }
    return marks.findLast((mark) => mark.offset <= row.end && isNotTooFar(mark)) ?? first;
  }

  #advance(mark: Mark, offset: number): Mark {
    const text = tabPadding(mark.col) + this.#buffer.slice(mark.offset, offset);
    return { offset, col: mark.col - mark.col % TAB_SIZE + stringWidth(text, this.#widthOptions) };
  }
}

/** Returns the spaces to put before a text that starts in a column, to keep its tab stops. */
export function tabPadding(col: number): string {
  return " ".repeat(col % TAB_SIZE);
}
