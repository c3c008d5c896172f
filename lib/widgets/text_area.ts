/** Several lines of a form. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Position,
  type Surface,
} from "../screen/mod.ts";
import { rowsOfText } from "./measuring.ts";
import { clamp } from "./numbers.ts";
import { symbolsOf } from "./symbols.ts";
import { editingOf, TextInput, type TextInputOptions } from "./text_input.ts";
import type { TextRow } from "./text_pane.ts";
import { TextScroller } from "./text_scroller.ts";
import type { Theme } from "./theme.ts";
import type { Pointer } from "./widget.ts";

/**
 * A text of several lines to edit, wrapped to fit. Enter starts a line, and Tab is left to the
 * program. An error shows in the last rows.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { TextArea } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 8, cols: 40 });
 * const message = new TextArea("", { placeholder: "What changed, and why?" });
 * message.drawOn(screen.root.box({ title: "Commit" }));
 * ```
 */
export class TextArea extends TextInput {
  readonly #options: TextInputOptions;
  readonly #scroller = new TextScroller(editingOf(this).buffer, false);
  readonly #pane = this.#scroller.pane;
  /** The column that moves up and down aim for, while the cursor is where the last one left it. */
  #goal: { cursor: number; col: number } | undefined;
  /** The cursor and the text when the view last went to the cursor. */
  #anchoredAt: { cursor: number; version: number } | undefined;

  /** Creates an area that holds `text`, with the cursor at its end. */
  constructor(text: string = "", options: TextInputOptions = {}) {
    super(options, "lines");
    this.#options = options;
    this.text = text;
  }

  /** Returns the rows of the text and of any error. Beyond 500 rows, it is an estimate. */
  override rowsFor(cols: number): number {
    const { surface } = this;
    const isEmpty = editingOf(this).buffer.length === 0;
    const placeholderRows = isEmpty
      ? rowsOfText(this.#options.placeholder, cols, surface?.screen)
      : 0;
    const textRows = Math.max(placeholderRows, this.#scroller.wrappedRows(cols - 1, surface));
    return textRows + rowsOfText(this.shownError, cols, surface?.screen);
  }

  /** Draws the rows in view, the scrollbar and any error. */
  protected override paint(surface: Surface, theme: Theme): void {
    const error = this.shownError;
    const errorRows = Math.min(rowsOfText(error, surface.cols, surface.screen), surface.rows - 1);
    const body = surface.region({ rows: surface.rows - errorRows });
    const { ellipsis } = symbolsOf(surface);
    if (error) surface.writeWrapped(body.rows, 0, error, { ...theme.error, ellipsis });

    // The last column is for the cursor after a full row, and for the scrollbar.
    const pane = this.#pane;
    pane.resize(body.rows, body.cols - 1, surface.screen);
    this.#followCursor();
    const [first] = this.#scroller.layOut();
    this.#scroller.drawScrollbar(body, theme, first.start > 0 || !pane.showsEnd);

    if (editingOf(this).buffer.length === 0) {
      body.writeWrapped(0, 0, this.#options.placeholder ?? "", theme.placeholder);
    }
    for (const [index, row] of pane.visible.entries()) {
      this.#paintRow(body.region({ row: index, rows: 1 }), row, theme);
    }
  }

  /** Moves by rows and pages, starts lines, and edits. */
  protected override onKey(event: KeyEvent): boolean {
    const editing = editingOf(this);
    const pane = this.#pane;
    const move = { ...event, shift: false };
    const moveInRow = (col: number): void =>
      editing.moveTo(this.#indexInRow(pane.rowNear(editing.cursor, 0), col), event.shift);

    if (isKey(move, "Enter")) this.onPaste({ type: "paste", text: "\n" });
    else if (isKey(move, "ArrowDown", "ctrl+n")) this.#moveDown(1, event.shift);
    else if (isKey(move, "ArrowUp", "ctrl+p")) this.#moveDown(-1, event.shift);
    else if (isKey(move, "PageDown")) this.#turnPage(pane.rows, event.shift);
    else if (isKey(move, "PageUp")) this.#turnPage(-pane.rows, event.shift);
    else if (isKey(move, "Home")) moveInRow(0);
    else if (isKey(move, "End")) moveInRow(Infinity);
    else if (isKey(move, "ctrl+Home")) editing.moveTo(0, event.shift);
    else if (isKey(move, "ctrl+End")) editing.moveTo(editing.buffer.length, event.shift);
    else if (!super.onKey(event)) return false;
    this.#anchoredAt = undefined;
    return true;
  }

  /** Scrolls by the wheel and the scrollbar, and moves the cursor or selects. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    this.#followCursor();
    this.#scroller.layOut();
    return this.#scroller.handle(event) || super.onMouse(event, pointer);
  }

  /** Returns the index of the text at a position. Past an edge, it is one row further. */
  protected override indexAt({ row, col }: Position): number {
    const pane = this.#pane;
    const distance = clamp(row, -1, pane.rows);
    return this.#indexInRow(
      pane.visible[row] ?? pane.rowNear(pane.visible[0].start, distance),
      col,
    );
  }

  /** The user may scroll away from the cursor, until it moves or the text changes. */
  #followCursor(): void {
    const { cursor, buffer: { version } } = editingOf(this);
    if (this.#anchoredAt?.cursor === cursor && this.#anchoredAt.version === version) return;
    this.#anchoredAt = { cursor, version };
    this.#scroller.anchor = cursor;
  }

  /** Returns the place for the cursor that is nearest a column, and still in this row. */
  #indexInRow(row: TextRow, col: number): number {
    const { buffer } = editingOf(this);
    const last = row.next > buffer.length ? buffer.length : buffer.clusterBefore(row.next);
    return this.#pane.markAt({ ...row, end: Math.max(row.start, last) }, col).offset;
  }

  #moveDown(rows: number, selecting: boolean): void {
    const editing = editingOf(this);
    const pane = this.#pane;
    const { cursor, buffer } = editing;
    const from = pane.rowNear(cursor, 0);
    const to = pane.rowNear(cursor, rows);
    const col = this.#goal?.cursor === cursor ? this.#goal.col : pane.columnOf(from, cursor);

    const edge = rows < 0 ? 0 : buffer.length;
    editing.moveTo(to.start === from.start ? edge : this.#indexInRow(to, col), selecting);
    this.#goal = { cursor: editing.cursor, col };
  }

  #turnPage(rows: number, selecting: boolean): void {
    this.#moveDown(rows, selecting);
    this.#pane.scrollBy(rows);
  }

  #paintRow(line: Surface, row: TextRow, theme: Theme): void {
    const pane = this.#pane;
    const { buffer, cursor, range: [from, to] } = editingOf(this);
    line.write(0, 0, buffer.slice(row.start, row.end));
    if (!this.focused) return;

    if (from < to && from < row.next && to > row.start) {
      const col = pane.columnOf(row, Math.max(from, row.start));
      // A line break that is selected shows as one cell.
      const end = Math.min(pane.columnOf(row, Math.min(to, row.next)), pane.cols);
      line.region({ col, cols: end - col }).restyle(theme.selection, { merge: true });
    }
    if (cursor >= row.start && cursor < row.next) {
      line.showCursor(0, Math.min(pane.columnOf(row, cursor), line.cols - 1));
    }
  }
}
