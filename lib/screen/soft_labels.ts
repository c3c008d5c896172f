/** The function-key labels of a screen. */

import type { CellStore } from "../grid/cell_store.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import type { LabelAlignment, LabelBar } from "../engine/label_bar.ts";

/**
 * What a screen shares with its labels.
 * @internal
 */
export interface LabelState {
  bar: LabelBar;
  store: CellStore;
  style: Style;
  changed: boolean;
}

/**
 * Labels that say what the function keys do, on the bottom row or in the terminal's own label area.
 * With the mouse on, a click on one arrives as its key. Changes show at the next refresh.
 */
export class SoftLabels {
  readonly #state: LabelState;

  /**
   * A screen makes its own labels; see the `labels` option.
   * @internal
   */
  constructor(state: LabelState) {
    this.#state = state;
  }

  /** How many labels there are: usually 8, or 12 in the 4-4-4 formats. */
  get count(): number {
    return this.#state.bar.count;
  }

  /** How the labels look. They start in reverse video. */
  get style(): Style {
    return { ...this.#state.style };
  }

  set style(style: Style) {
    internStyle(this.#state.store, style, PLAIN_PARTS);
    this.#state.style = { ...style };
    this.#state.changed = true;
  }

  /** Whether the labels are shown. Hidden ones keep their row. */
  get visible(): boolean {
    return !this.#state.bar.hidden;
  }

  set visible(visible: boolean) {
    this.#state.bar.hidden = !visible;
    this.#state.changed = true;
  }

  /** Sets the label of key `F{number}`. Text that does not fit is cut by columns. */
  set(number: number, text: string, alignment: LabelAlignment = "left"): void {
    const { bar, store } = this.#state;
    if (!["left", "center", "right"].includes(alignment)) {
      throw new TypeError(`Cannot align a label "${alignment}": use "left", "center" or "right"`);
    }
    bar.set(this.#indexOf(number), text, alignment, store.ambiguousWidth);
    this.#state.changed = true;
  }

  /** The text of a label, without blanks at either end. */
  get(number: number): string {
    return this.#state.bar.text(this.#indexOf(number));
  }

  #indexOf(number: number): number {
    if (Number.isInteger(number) && number >= 1 && number <= this.count) return number - 1;
    throw new RangeError(`Cannot use label ${number}: the labels are numbered 1 to ${this.count}`);
  }
}
