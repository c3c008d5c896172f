/** The function-key labels of a screen. */

import type { LabelAlignment } from "../engine/label_bar.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import type { LabelStrip } from "./label_strip.ts";
import { checkString } from "./options.ts";

/** Calls the private constructor, for `Screen`. */
export let createSoftLabels: (strip: LabelStrip) => SoftLabels;

/**
 * Labels that say what the function keys do, on the bottom row or in the terminal's own label area.
 * With the mouse on, a click on one arrives as its key. Changes show at the next refresh.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 2, cols: 71, labels: "4-4" });
 * screen.labels?.set(1, "Help");
 * screen.labels?.set(2, "Save", "right");
 * screen.refresh();
 * assertEquals(screen.lines(), ["", "Help         Save"]);
 * ```
 */
export class SoftLabels {
  static {
    createSoftLabels = (strip) => new SoftLabels(strip);
  }

  readonly #strip: LabelStrip;

  /** @ignore */
  private constructor(strip: LabelStrip) {
    this.#strip = strip;
  }

  /** The number of labels: usually 8, or 12 in the 4-4-4 formats. */
  get count(): number {
    return this.#strip.bar.count;
  }

  /** The style of the labels. They start in reverse video. */
  get style(): Style {
    return { ...this.#strip.style };
  }

  /** Changes the style of the labels. */
  set ["style"](style: Style) {
    this.#strip.style = this.#checkedCopy(style);
    this.#strip.changed = true;
  }

  /** The style of the gaps between the labels, and of the row of their numbers. It starts plain. */
  get gapStyle(): Style {
    return { ...this.#strip.gapStyle };
  }

  /** Changes the style of the gaps. */
  set ["gapStyle"](style: Style) {
    this.#strip.gapStyle = this.#checkedCopy(style);
    this.#strip.changed = true;
  }

  /** Whether the labels are shown. */
  get visible(): boolean {
    return !this.#strip.bar.hidden;
  }

  /** Shows or hides the labels. Hidden ones keep their row. */
  set ["visible"](visible: boolean) {
    this.#strip.bar.hidden = !visible;
    this.#strip.changed = true;
  }

  /**
   * Sets the label of the key `F{number}`. Text that does not fit is cut.
   *
   * @throws {RangeError} If there is no label of that number.
   */
  set(number: number, text: string, alignment: LabelAlignment = "left"): void {
    const { bar, display } = this.#strip;
    checkString("label a key with", text);
    if (!["left", "center", "right"].includes(alignment)) {
      throw new TypeError(`Cannot align a label "${alignment}": use "left", "center" or "right"`);
    }
    bar.set(this.#indexOf(number), text, alignment, display.store.ambiguousWidth);
    this.#strip.changed = true;
  }

  /**
   * Returns the text of a label, without blanks at either end.
   *
   * @throws {RangeError} If there is no label of that number.
   */
  get(number: number): string {
    return this.#strip.bar.text(this.#indexOf(number));
  }

  /** A bad style should throw where it is set, and not in the next refresh. */
  #checkedCopy(style: Style): Style {
    internStyle(this.#strip.display.store, style, PLAIN_PARTS);
    return { ...style };
  }

  #indexOf(number: number): number {
    if (Number.isInteger(number) && number >= 1 && number <= this.count) return number - 1;
    throw new RangeError(`Cannot use label ${number}: the labels are numbered 1 to ${this.count}`);
  }
}
