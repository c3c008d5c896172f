/** One line of a form. */

import {
  isKey,
  type KeyEvent,
  type Position,
  stringWidth,
  type Surface,
  type TextLike,
} from "../screen/mod.ts";
import { scrollToCursor } from "./editing.ts";
import { rowsOfText } from "./measuring.ts";
import { symbolsOf } from "./symbols.ts";
import { UNITS_PER_COLUMN } from "./text_buffer.ts";
import { editingOf, TextInput, type TextInputOptions } from "./text_input.ts";
import type { Mark } from "./text_pane.ts";
import type { Theme } from "./theme.ts";
import { freshVerdict } from "./validation.ts";

/** Options for a {@linkcode TextField}. */
export interface TextFieldOptions extends TextInputOptions {
  /** The text to start with. */
  text?: string;
  /** A text to the left of the field, drawn as it is: end it with a space. */
  label?: TextLike;
  /** Shows dots, or this symbol, in place of the text, and never copies it. `""` shows nothing. */
  mask?: boolean | string;
  /** Is called for Enter, if the text is good. Without it, Enter is left to the program. */
  onSubmit?: (text: string) => void;
}

/**
 * A one-line text to edit. An error shows in the rows below, or else at the right.
 *
 * @example
 * ```ts
 * import { TextField } from "@glasstty/curses/widgets";
 *
 * const port = new TextField({
 *   label: "Port ",
 *   placeholder: "8000",
 *   validate: (text) => /^\d+$/.test(text) || "Use digits only",
 * });
 * port.validate(); // false
 * ```
 */
export class TextField extends TextInput {
  readonly #options: TextFieldOptions;
  /** The offset of the first cluster in view. */
  #first = 0;
  /** Each place for the cursor that was in view, with its column on the surface. */
  #marks: Mark[] = [];
  /** Counts the presses of Enter, of which only the last submits once its verdict has come. */
  #submissions = 0;

  /** Creates a field, with the cursor at the end of its text. */
  constructor(options: TextFieldOptions = {}) {
    super(options, (options.mask ?? false) === false ? "line" : "secret");
    if (typeof options !== "object") {
      throw new TypeError("Cannot make a text field of that: give options, such as { text }");
    }
    this.#options = options;
    this.text = options.text ?? "";
  }

  /** Returns 1, and the rows of an error that shows. */
  override rowsFor(cols: number): number {
    return 1 + rowsOfText(this.shownError, cols - this.#labelCols(cols), this.surface?.screen);
  }

  /** Draws the label, the text and any error. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { label = "", placeholder = "" } = this.#options;
    const error = this.shownError;
    const options = { ...theme.error, ellipsis: symbolsOf(surface).ellipsis };

    const col = this.#labelCols(surface.cols);
    surface.region({ rows: 1, cols: col }).write(0, 0, label, this.focused ? theme.accent : {});

    let cols = surface.cols - col;
    if (error !== undefined && surface.rows > 1) surface.writeWrapped(1, col, error, options);
    else if (error !== undefined) {
      const line = error.split(/\r?\n/).join(" ");
      cols -= Math.min(surface.measure(line) + 1, cols >> 1);
      surface.write(0, col + cols + 1, line, options);
    }

    if (this.validating) {
      cols -= Math.min(surface.measure(options.ellipsis) + 1, cols >> 1);
      surface.write(0, col + cols + 1, options.ellipsis, theme.muted);
    }

    const field = surface.region({ col, rows: 1, cols }, theme.field);
    field.clear();
    if (editingOf(this).buffer.length === 0) field.write(0, 0, placeholder, theme.placeholder);
    this.#paintText(field, col, theme);
  }

  /** Submits for Enter, and edits. */
  protected override onKey(event: KeyEvent): boolean {
    const { onSubmit } = this.#options;
    if (!onSubmit || !isKey(event, "Enter")) return super.onKey(event);
    const submission = ++this.#submissions;
    const verdict = freshVerdict(this);
    if (verdict === true) onSubmit(this.text);
    else if (verdict) {
      verdict.then((isGood) => {
        if (isGood && submission === this.#submissions && !this.#isDismissed) onSubmit(this.text);
      });
    }
    return true;
  }

  /** Returns the index in the text that is drawn in a column. Past an edge, it is one further. */
  protected override indexAt({ col }: Position): number {
    const { buffer } = editingOf(this);
    const mark = this.#marks.findLast((candidate) => candidate.col <= col);
    return mark ? buffer.snap(mark.offset) : buffer.clusterBefore(buffer.snap(this.#first));
  }

  /** Whether the window or the screen that it was drawn on has gone, as a cancelled dialog's has. */
  get #isDismissed(): boolean {
    const { surface } = this;
    if (!surface) return false;
    return surface.screen.closed || !surface.locate({ row: 0, col: 0 }, { clip: false });
  }

  /** On a narrow surface the label gives way, as the text matters more. */
  #labelCols(cols: number): number {
    const whole = stringWidth(this.#options.label ?? "", this.surface?.screen);
    return Math.min(whole, Math.floor(cols * 2 / 3));
  }

  #paintText(field: Surface, fieldCol: number, theme: Theme): void {
    const editing = editingOf(this);
    const { buffer, cursor, range: [from, to] } = editing;
    const { mask = false } = this.#options;
    const symbol = mask === true ? symbolsOf(field).mask : mask;
    const shown = (cluster: string): string => symbol === false ? cluster : symbol;
    const widthOf = (cluster: string): number => field.measure(shown(cluster));
    this.#first = scrollToCursor(editing, this.#first, field.cols, widthOf);

    this.#marks = [];
    const limit = this.#first + field.cols * UNITS_PER_COLUMN;
    for (let offset = this.#first, col = 0; col <= field.cols && offset <= limit;) {
      this.#marks.push({ offset, col: fieldCol + col });
      if (offset === cursor && this.focused) field.showCursor(0, col);
      if (offset === buffer.length) break;

      const end = buffer.clusterAfter(offset);
      const style = this.focused && offset >= from && offset < to ? theme.selection : undefined;
      col = field.write(0, col, shown(buffer.slice(offset, end)), style);
      offset = end;
    }
  }
}
