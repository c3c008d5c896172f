/** What TextField and TextArea have in common. */

import type {
  KeyEvent,
  MouseEvent,
  PasteEvent,
  Position,
  ScreenEvent,
  TextLike,
} from "../screen/mod.ts";
import { FieldEditing } from "./field_editing.ts";
import { checkedIndex } from "./numbers.ts";
import { type Outcome, Validation, type Verdict } from "./validation.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** Options for a `TextField` and a `TextArea`. */
export interface TextInputOptions extends WidgetOptions {
  /** What to show, faintly, while the text is empty. */
  placeholder?: TextLike;
  /** Returns, or promises, what is wrong with a text: a message or `false`. All else accepts it. */
  validate?: (text: string) => Verdict | PromiseLike<Verdict>;
  /** Is called when the user has changed the text. */
  onChange?: (text: string) => void;
}

/** Lets the two subclasses, and no program, reach the editing model. */
export let editingOf: (input: TextInput) => FieldEditing;

/**
 * The base of `TextField` and `TextArea`. It takes the keys of a `LineEditor`, and these:
 *
 * - Shift with any move, a drag, a double click or Alt+A selects.
 * - Alt+W copies the selection, Ctrl+X cuts it, and Ctrl+Y puts it back.
 * - Ctrl+_ or Alt+U undoes, and Alt+E redoes. So do Ctrl+Z and Ctrl+Shift+Z, where they are keys.
 */
export abstract class TextInput extends Widget {
  static {
    editingOf = (input) => input.#editing;
  }

  readonly #editing: FieldEditing;
  readonly #options: TextInputOptions;
  readonly #validation: Validation | undefined;
  #edited = false;
  #showsError = false;

  /** Use `TextField` or `TextArea`. */
  protected constructor(options: TextInputOptions, kind: "line" | "secret" | "lines") {
    super(options);
    this.#options = options;
    const { validate } = options;
    this.#validation = validate && new Validation(validate, () => this.requestRedraw());
    this.#editing = new FieldEditing({
      multiline: kind === "lines",
      secret: kind === "secret",
      copy: (text) => this.surface?.screen.copy(text),
    });
  }

  /** The text being edited. */
  get text(): string {
    return this.#editing.buffer.text;
  }

  /** Replaces the text and moves the cursor to its end. Undo starts anew, and no error shows. */
  set ["text"](text: string) {
    this.#editing.setText(text);
    this.#edited = false;
    this.#showsError = false;
    this.requestRedraw();
  }

  /** The cursor's position, as an index into the text. */
  get cursor(): number {
    return this.#editing.cursor;
  }

  /** Moves the cursor, and ends the selection. It goes to the start of a cluster in the text. */
  set ["cursor"](index: number) {
    this.#editing.setCursor(index);
    this.requestRedraw();
  }

  /** The text that is selected. */
  get selectedText(): string {
    return this.#editing.buffer.slice(...this.#editing.range);
  }

  /** What the `validate` option finds wrong with the text, whether or not it shows, once that is known. */
  get error(): string | undefined {
    return this.#outcome?.error;
  }

  /** Whether the verdict of an async check is awaited. */
  get validating(): boolean {
    return this.#validation?.isPending ?? false;
  }

  /** The error to draw. None shows until `validate` is called, or the user edits and leaves. */
  protected get shownError(): string | undefined {
    return this.#showsError ? this.error : undefined;
  }

  /** Returns whether the text is known to be good, and from now on shows what is wrong with it. */
  validate(): boolean {
    if (!this.#showsError) this.requestRedraw();
    this.#showsError = true;
    const { error, pending } = this.#outcome ?? {};
    return error === undefined && !pending;
  }

  /**
   * Does as `validate`, but asks an async check again and waits for it. Resolves to `false` if the
   * text changes meanwhile.
   */
  async validateAsync(): Promise<boolean> {
    const { version } = this.#editing.buffer;
    this.#validation?.forget();
    this.#showsError = true;
    this.requestRedraw();
    const outcome = this.#outcome;
    await outcome?.pending;
    return outcome?.error === undefined && version === this.#editing.buffer.version;
  }

  /** Selects the text between two indexes, by default all of it. The cursor goes to `to`. */
  select(from: number = 0, to: number = Infinity): void {
    this.#editing.select(checkedIndex("select from", from), checkedIndex("select to", to));
    this.requestRedraw();
  }

  /** Puts a text at the cursor, in place of any selection, as a paste would. */
  insert(text: string): void {
    this.#editing.insert(text);
    this.requestRedraw();
  }

  /** Takes back the last change. Returns whether there was one. */
  undo(): boolean {
    this.requestRedraw();
    return this.#editing.undo();
  }

  /** Makes again the last change that was taken back. Returns whether there was one. */
  redo(): boolean {
    this.requestRedraw();
    return this.#editing.redo();
  }

  /** Returns the index in the text that is drawn at a position, or the nearest. */
  protected abstract indexAt(position: Position): number;

  /** Edits. */
  protected override onKey(event: KeyEvent): boolean {
    return this.#edit(event);
  }

  /** Inserts the pasted text. */
  protected override onPaste(event: PasteEvent): boolean {
    return this.#edit(event);
  }

  /** Moves the cursor for a click, and selects for a drag or a double click. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    const isDrag = event.action === "drag";
    if (!isClick(event) && !isDrag) return event.action === "release";
    if (pointer.double) this.#editing.selectWord(this.indexAt(pointer));
    else this.#editing.moveTo(this.indexAt(pointer), isDrag || !!event.shift);
    return true;
  }

  /** Starts to show errors, if the user has changed the text. */
  protected override onBlur(): void {
    this.#showsError ||= this.#edited;
  }

  get #outcome(): Outcome | undefined {
    return this.#validation?.outcomeFor(this.text);
  }

  #edit(event: ScreenEvent): boolean {
    const { buffer } = this.#editing;
    const { version } = buffer;
    const used = this.#editing.handle(event);
    if (buffer.version !== version) {
      this.#edited = true;
      this.#options.onChange?.(this.text);
    }
    return used;
  }
}
