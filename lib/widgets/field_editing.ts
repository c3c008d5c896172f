/** Editing with a selection and undo, for TextField and TextArea. */

import { isKey, type KeyEvent } from "../screen/mod.ts";
import { type Destination, Editing, wordAround } from "./editing.ts";

/** Undo goes back at least this many steps. */
const UNDO_STEPS = 1000;

/** At `from`, `removed` gave way to `inserted`. */
interface Change {
  from: number;
  removed: string;
  inserted: string;
  /** Where the cursor was before. */
  cursor: number;
}

export interface FieldEditingOptions {
  multiline: boolean;
  /** A secret text is never copied, and the keys do not show where its words end. */
  secret: boolean;
  /** Offers a text to the clipboard. */
  copy: (text: string) => void;
}

export class FieldEditing extends Editing {
  readonly #options: FieldEditingOptions;
  /** The end of the selection that the cursor is not at. */
  #anchor: number | undefined;
  #done: Change[] = [];
  #undone: Change[] = [];
  /** Whether the next change may be undone together with the last. */
  #typing = false;

  constructor(options: FieldEditingOptions) {
    super(options.multiline);
    this.#options = options;
  }

  /** The selected range. With no selection, both ends are the cursor. */
  get range(): [from: number, to: number] {
    const anchor = this.#anchor ?? this.cursor;
    return [Math.min(anchor, this.cursor), Math.max(anchor, this.cursor)];
  }

  /** A text that the program sets is a new start, which undo does not go behind. */
  override setText(text: string): void {
    super.setText(text);
    this.#done = [];
    this.#typing = false;
  }

  override moveTo(offset: number, selecting: boolean): void {
    this.#anchor = selecting ? this.#anchor ?? this.cursor : undefined;
    this.#typing = false;
    this.cursor = offset;
  }

  select(from: number, to: number): void {
    this.setCursor(from);
    this.moveTo(this.buffer.snap(to), true);
  }

  selectWord(offset: number): void {
    if (this.#options.secret) this.select(0, this.buffer.length);
    else this.select(...wordAround(this.buffer, offset));
  }

  override insert(text: string): void {
    const cleaned = this.clean(text);
    if (cleaned !== "") this.replace(...this.range, cleaned);
  }

  undo(): boolean {
    const change = this.#done.pop();
    if (!change) return false;
    const { from, removed, inserted, cursor } = change;
    super.replace(from, from + inserted.length, removed);
    this.moveTo(cursor, false);
    this.#undone.push(change);
    return true;
  }

  redo(): boolean {
    const change = this.#undone.pop();
    if (!change) return false;
    super.replace(change.from, change.from + change.removed.length, change.inserted);
    this.moveTo(this.cursor, false);
    this.#done.push(change);
    return true;
  }

  protected override press(event: KeyEvent): boolean {
    const [from, to] = this.range;
    if (isKey(event, "ctrl+z", "ctrl+_", "ctrl+/", "alt+u")) this.undo();
    else if (isKey(event, "ctrl+shift+z", "alt+e")) this.redo();
    else if (isKey(event, "alt+a")) this.select(0, this.buffer.length);
    else if (from === to) return super.press(event);
    else if (isKey(event, "ArrowLeft")) this.moveTo(from, false);
    else if (isKey(event, "ArrowRight")) this.moveTo(to, false);
    else if (isKey(event, "alt+w")) this.#copy();
    else if (isKey(event, "ctrl+x", "ctrl+w")) {
      this.#copy();
      this.replace(from, to, "");
    } else return super.press(event);
    return true;
  }

  protected override deleteTo(destination: Destination): void {
    const [from, to] = this.range;
    if (from < to) this.replace(from, to, "");
    else super.deleteTo(destination);
  }

  protected override find(destination: Destination): number {
    if (!this.#options.secret) return super.find(destination);
    if (destination === "wordLeft" || destination === "spaceLeft") return 0;
    return super.find(destination === "wordRight" ? "end" : destination);
  }

  protected override replace(from: number, to: number, inserted: string): void {
    this.#record({ from, removed: this.buffer.slice(from, to), inserted, cursor: this.cursor });
    this.#anchor = undefined;
    super.replace(from, to, inserted);
  }

  #copy(): void {
    this.cutText = this.buffer.slice(...this.range);
    if (!this.#options.secret) this.#options.copy(this.cutText);
  }

  /** A word that was typed, or a run of Backspaces, is undone in one step. */
  #record(change: Change): void {
    const { from, removed, inserted } = change;
    const isOneKey = removed.length + inserted.length <= 2;
    const last = this.#typing && isOneKey ? this.#done.at(-1) : undefined;
    if (last?.inserted && removed === "" && from === last.from + last.inserted.length) {
      last.inserted += inserted;
    } else if (last?.inserted === "" && inserted === "" && from + removed.length === last.from) {
      last.from = from;
      last.removed = removed + last.removed;
    } else {
      this.#done.push(change);
      if (this.#done.length > 2 * UNDO_STEPS) this.#done.splice(0, UNDO_STEPS);
    }
    this.#typing = inserted.length <= 2 && !/\s/.test(inserted);
    this.#undone.length = 0;
  }
}
