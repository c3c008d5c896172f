/** Things to press and to tick. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Surface,
  type TextLike,
} from "../screen/mod.ts";
import { CHECK_COLS, checkMark, symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { watchProperties } from "./watch.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

/** The columns of a button's brackets and the spaces inside them. */
export const BUTTON_FRAME_COLS = 4;

/** Options for a {@linkcode Button}. */
export interface ButtonOptions extends WidgetOptions {
  /** Is called when the button is pressed. */
  onPress?: () => void;
}

/**
 * A button, which Enter, Space or a click presses. It is four columns wider than its label.
 *
 * @example
 * ```ts
 * import { Button } from "@glasstty/curses/widgets";
 *
 * const save = new Button("Save", { onPress: () => console.log("saved") });
 * ```
 */
export class Button extends Widget {
  static {
    watchProperties(this, ["label"], (button) => button.requestRedraw());
  }

  /** The text on the button. */
  declare label: TextLike;
  readonly #onPress: (() => void) | undefined;
  #cols = 0;

  /** Creates a button. */
  constructor(label: TextLike, options: ButtonOptions = {}) {
    super(options);
    this.label = label;
    this.#onPress = options.onPress;
  }

  /** Draws the button at the top left. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { ellipsis } = symbolsOf(surface);
    const cols = Math.max(1, surface.cols - BUTTON_FRAME_COLS);
    const start = surface.cols > BUTTON_FRAME_COLS ? surface.write(0, 0, "[ ") : 0;
    const end = surface.write(0, start, this.label, {
      ellipsis,
      cols: start ? cols : surface.cols,
    });
    this.#cols = start ? surface.write(0, end, " ]") : end;
    if (!this.focused) return;
    surface.region({ rows: 1, cols: this.#cols }).restyle(theme.selection, { merge: true });
  }

  /** Presses the button for Enter and Space. */
  protected override onKey(event: KeyEvent): boolean {
    return isKey(event, "Enter", "Space") && this.#press();
  }

  /** Presses the button for a click on it. */
  protected override onMouse(event: MouseEvent, { row, col }: Pointer): boolean {
    return isClick(event) && row === 0 && col < this.#cols && this.#press();
  }

  #press(): true {
    this.#onPress?.();
    return true;
  }
}

/** Options for a {@linkcode Checkbox}. */
export interface CheckboxOptions extends WidgetOptions {
  /** Whether it starts checked. */
  checked?: boolean;
  /** Is called when the user has changed it. */
  onChange?: (checked: boolean) => void;
}

/**
 * A yes or no, which Space or a click changes.
 *
 * @example
 * ```ts
 * import { Checkbox } from "@glasstty/curses/widgets";
 *
 * const tls = new Checkbox("Use TLS", { checked: true });
 * ```
 */
export class Checkbox extends Widget {
  static {
    watchProperties(this, ["label", "checked"], (checkbox) => checkbox.requestRedraw());
  }

  /** The text beside the box. */
  declare label: TextLike;
  /** Whether it is checked. */
  declare checked: boolean;
  readonly #onChange: ((checked: boolean) => void) | undefined;
  #cols = 0;

  /** Creates a checkbox. */
  constructor(label: TextLike = "", options: CheckboxOptions = {}) {
    super(options);
    this.label = label;
    this.checked = options.checked ?? false;
    this.#onChange = options.onChange;
  }

  /** Draws the box and its label at the top left. */
  protected override paint(surface: Surface, theme: Theme): void {
    const markEnd = surface.write(0, 0, checkMark(surface, theme, this.checked));
    const end = surface.write(0, CHECK_COLS, this.label, { ellipsis: symbolsOf(surface).ellipsis });
    this.#cols = end > CHECK_COLS ? end : markEnd;
    if (!this.focused) return;
    surface.region({ rows: 1, cols: this.#cols }).restyle(theme.selection, { merge: true });
  }

  /** Changes it for Space. */
  protected override onKey(event: KeyEvent): boolean {
    return isKey(event, "Space") && this.#toggle();
  }

  /** Changes it for a click on the box or the label. */
  protected override onMouse(event: MouseEvent, { row, col }: Pointer): boolean {
    return isClick(event) && row === 0 && col < this.#cols && this.#toggle();
  }

  #toggle(): true {
    this.checked = !this.checked;
    this.#onChange?.(this.checked);
    return true;
  }
}
