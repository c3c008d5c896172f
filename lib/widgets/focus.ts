/** Sharing the keyboard among widgets. */

import { isKey, type ScreenEvent } from "../screen/mod.ts";
import { isClick } from "./widget.ts";

/** What a {@linkcode Focus} needs of a widget. Every `Widget` has it, and so has a `LineEditor`. */
export interface Focusable {
  /** Whether it has the focus. The `Focus` sets this. */
  focused: boolean;
  /** With `false`, the focus passes over it. */
  readonly focusable?: boolean;
  /** Applies an event. Returns whether it was used. */
  handle(event: ScreenEvent): boolean;
  /** Checks its value, and shows what is wrong. Returns whether the value is good. */
  validate?(): boolean;
}

/**
 * Gives the keyboard to one of several widgets. Tab, Shift+Tab and a click move the focus. The
 * wheel turns whichever widget it is over.
 *
 * @example
 * ```ts
 * import { Focus, TextField } from "@glasstty/curses/widgets";
 *
 * const name = new TextField();
 * const password = new TextField({ mask: true });
 * const focus = new Focus([name, password]);
 * focus.next();
 * password.focused; // true
 * ```
 */
export class Focus {
  #widgets: readonly Focusable[] = [];
  #current: Focusable | undefined;

  /** Takes charge of widgets, in the order that Tab visits them, and focuses the first. */
  constructor(widgets: readonly Focusable[]) {
    this.widgets = widgets;
  }

  /** The widgets, in the order that Tab visits them. */
  get widgets(): readonly Focusable[] {
    return this.#widgets;
  }

  /** Replaces the widgets, as when another page shows. The focus stays where it is if it can. */
  set ["widgets"](widgets: readonly Focusable[]) {
    if (!Array.isArray(widgets) || widgets.some((widget) => typeof widget?.handle !== "function")) {
      throw new TypeError("Cannot share the focus: give an array of widgets");
    }
    this.#widgets = [...widgets];
    const kept = widgets.find((widget) => widget === this.#current);
    this.#give(kept ?? widgets.find(canFocus));
  }

  /** The widget that has the focus, unless none can take it. */
  get current(): Focusable | undefined {
    if (!this.#current || !canFocus(this.#current)) this.#step(1);
    return this.#current;
  }

  /** Moves the focus to one of the widgets. */
  set ["current"](widget: Focusable) {
    if (!this.#widgets.includes(widget)) {
      throw new RangeError("Cannot focus that widget: it is not one of this Focus's widgets");
    }
    this.#give(widget);
  }

  /** Moves the focus to the next widget, or from the last to the first. */
  next(): void {
    this.#step(1);
  }

  /** Moves the focus to the previous widget, or from the first to the last. */
  previous(): void {
    this.#step(-1);
  }

  /** Validates every field, and focuses the first that is wrong. Returns whether all are good. */
  validate(): boolean {
    const wrong = this.#widgets.filter((widget) =>
      canFocus(widget) && !(widget.validate?.() ?? true)
    );
    if (wrong.length > 0) this.#give(wrong[0]);
    return wrong.length === 0;
  }

  /** Moves the focus, or passes the event to a widget. Returns whether the event was used. */
  handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") {
      const before = this.#current;
      const target = this.#widgets.find((widget) => widget.handle(event));
      if (!target) return false;
      // A button's action may have moved the focus itself, or changed the widgets.
      const mayMove = this.#current === before && this.#widgets.includes(target);
      if (mayMove && isClick(event) && canFocus(target)) this.#give(target);
      return true;
    }

    if (isKey(event, "Tab")) this.next();
    else if (isKey(event, "shift+Tab")) this.previous();
    else return this.current?.handle(event) ?? false;
    return true;
  }

  #step(direction: 1 | -1): void {
    const order = direction > 0 ? this.#widgets : this.#widgets.toReversed();
    const after = order.findIndex((widget) => widget === this.#current) + 1;
    this.#give([...order.slice(after), ...order.slice(0, after)].find(canFocus));
  }

  #give(target: Focusable | undefined): void {
    if (this.#current && this.#current !== target) this.#current.focused = false;
    this.#current = target;
    for (const widget of this.#widgets) widget.focused = widget === target;
  }
}

function canFocus(widget: Focusable): boolean {
  return widget.focusable ?? true;
}
