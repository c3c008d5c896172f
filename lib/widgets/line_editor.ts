/** One line of text that the user edits. */

import {
  RedrawHandle,
  type ScreenEvent,
  type Style,
  type Surface,
  truncate,
} from "../screen/mod.ts";
import { Editing, scrollToCursor } from "./editing.ts";
import { UNITS_PER_COLUMN } from "./text_buffer.ts";
import { watchProperties } from "./watch.ts";

/**
 * A one-line text editor. `TextField`, in `@glasstty/curses/widgets`, adds the mouse, a selection,
 * undo and validation.
 *
 * It edits by whole clusters, with the keys of a shell: arrows, Home, End, Backspace, Delete,
 * Ctrl with A, E, B, F, D, H, K, U, W and Y, and Alt with B, F, D and Backspace. In scripts such as
 * Thai and Devanagari, Backspace takes back one sign of a syllable. Enter and Esc are left to the
 * program.
 *
 * @example
 * ```ts
 * import { LineEditor, Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 1, cols: 20 });
 * const editor = new LineEditor("Hello");
 * editor.handle({ type: "paste", text: ", 世界" });
 * editor.drawOn(screen.root);
 * editor.text; // "Hello, 世界"
 * ```
 */
export class LineEditor {
  static {
    watchProperties(this, ["focused"], (editor) => editor.#redraws.requestRedraw());
  }

  /**
   * Whether `drawOn` takes the cursor. `handle` takes keys either way; a `Focus` gives them to the
   * editor only while this is true.
   */
  declare focused: boolean;
  readonly #redraws = new RedrawHandle();
  #line: Surface | undefined;
  readonly #editing = new Editing(false);
  /** The offset of the first cluster in view. */
  #first = 0;

  /** Creates an editor that holds `text`, with the cursor at its end. */
  constructor(text: string = "") {
    this.focused = true;
    this.text = text;
  }

  /** The text being edited. Tabs become spaces, as do line breaks that are not at an end. */
  get text(): string {
    return this.#editing.buffer.text;
  }

  /** Replaces the text, and moves the cursor to its end. */
  set ["text"](text: string) {
    this.#editing.setText(text);
    this.#redraws.requestRedraw();
  }

  /** The cursor's position, as an index into the text. */
  get cursor(): number {
    return this.#editing.cursor;
  }

  /** Moves the cursor. It stays within the text, and goes to the start of a cluster. */
  set ["cursor"](index: number) {
    this.#editing.setCursor(index);
    this.#redraws.requestRedraw();
  }

  /** Applies a key press or a paste. Returns whether the editor used the event. */
  handle(event: ScreenEvent): boolean {
    const isUsed = this.#editing.handle(event);
    if (isUsed) this.#redraws.requestRedraw();
    return isUsed;
  }

  /** Returns 1: a long text scrolls sideways. */
  rowsFor(_cols: number): number {
    return 1;
  }

  /** Returns whether a mouse event is on the row where it was last drawn. */
  isAt(event: ScreenEvent): boolean {
    return this.#line?.locate(event) !== undefined;
  }

  /** Draws on a surface's first row, scrolled to the cursor, and shows the cursor if `focused`. */
  drawOn(surface: Surface, style?: Style): void {
    const line = surface.region({ rows: 1 });
    this.#line = line;
    this.#redraws.drawOn(line, () => this.#paint(surface, line, style));
  }

  #paint(surface: Surface, line: Surface, style: Style | undefined): void {
    const { buffer, cursor } = this.#editing;
    const { cols } = surface;
    const first = scrollToCursor(this.#editing, this.#first, cols, (text) => surface.measure(text));
    this.#first = first;

    const text = buffer.slice(first, first + cols * UNITS_PER_COLUMN);
    line.fill(" ", style);
    line.write(0, 0, truncate(text, cols, surface.screen), style);
    if (this.focused) surface.showCursor(0, surface.measure(buffer.slice(first, cursor)));
    else line.hideCursor();
  }
}
