/** Sharing the keyboard among widgets. */

import { isKey, type ScreenEvent } from "../screen/mod.ts";
import { isClick } from "./widget.ts";

/** What a {@linkcode Focus} needs. A `Widget`, a `LineEditor`, a `Viewport` and a `Focus` have it. */
export interface Focusable {
  /** Whether it has the focus. The `Focus` sets this. */
  focused: boolean;
  /** With `false`, the focus passes over it. */
  readonly focusable?: boolean;
  /** Whether a check that `validateAsync` began is under way. */
  readonly validating?: boolean;
  /** With `true`, it is offered Tab and Shift+Tab. The focus moves only if it does not use them. */
  readonly claimsTab?: boolean;
  /** Applies an event. Returns whether it was used. */
  handle(event: ScreenEvent): boolean;
  /**
   * Returns whether a mouse event is on it, for one that does not find that out in `handle`. It then
   * gets no other mouse event, and a click there gives it the focus.
   */
  isAt?(event: ScreenEvent): boolean;
  /** Checks its value, and shows what is wrong. Returns whether the value is good. */
  validate?(): boolean;
  /** Does the same for a check that takes time. */
  validateAsync?(): Promise<boolean>;
}

/**
 * Gives the keyboard to one of several widgets. Tab, Shift+Tab and a click move the focus. The
 * wheel turns whichever widget it is over. A `Focus` can be one of the widgets, as for a page of a
 * form: Tab goes through it, and then on.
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
export class Focus implements Focusable {
  #widgets: readonly Focusable[] = [];
  #current: Focusable | undefined;
  #focused = true;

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
    if (widgets.some((widget) => Focus.#holds(widget, this))) {
      throw new TypeError("Cannot put a Focus inside itself");
    }
    this.#widgets = [...widgets];
    const kept = widgets.find((widget) => widget === this.#current);
    this.#give(kept ?? widgets.find(canFocus));
  }

  /** The one of its widgets that has the focus, unless none can take it. It may be a `Focus`. */
  get current(): Focusable | undefined {
    if (!this.#current || !canFocus(this.#current)) this.#step(1);
    return this.#current;
  }

  /** Moves the focus to one of the widgets, also to one in an inner `Focus`. */
  set ["current"](widget: Focusable) {
    const holder = this.#widgets.find((each) => Focus.#holds(each, widget));
    if (!holder) {
      throw new RangeError("Cannot focus that widget: it is not one of this Focus's widgets");
    }
    if (holder !== widget) (holder as Focus).current = widget;
    this.#give(holder);
  }

  /** Whether its current widget has the keyboard. An outer `Focus` sets this. */
  get focused(): boolean {
    return this.#focused;
  }

  /** Gives the keyboard to the current widget, or takes it from all. */
  set ["focused"](focused: boolean) {
    this.#focused = focused;
    this.#give(this.#current);
  }

  /** Whether any of its widgets can take the focus. */
  get focusable(): boolean {
    return this.#widgets.some(canFocus);
  }

  /** Whether an async check of any field is awaited. */
  get validating(): boolean {
    return this.#widgets.some((widget) => canFocus(widget) && widget.validating);
  }

  /** Moves the focus to the next widget, or from the last to the first. */
  next(): void {
    this.#step(1);
  }

  /** Moves the focus to the previous widget, or from the first to the last. */
  previous(): void {
    this.#step(-1);
  }

  /**
   * Validates every field, and focuses the first that is wrong. Returns whether all are known to be
   * good.
   */
  validate(): boolean {
    const widgets = this.#widgets.filter(canFocus);
    return this.#focusWrong(widgets, widgets.map((widget) => widget.validate?.() ?? true));
  }

  /** Does as `validate`, but asks async checks again and waits for them. */
  async validateAsync(): Promise<boolean> {
    const widgets = this.#widgets.filter(canFocus);
    const promised = widgets.map((widget) => widget.validateAsync?.() ?? true);
    // With nothing to wait for, the focus must move now and not after the next key.
    if (!this.validating) return this.validate();

    const verdicts = await Promise.all(promised);
    // One field may have been edited while another's verdict was awaited.
    return this.#focusWrong(widgets, verdicts) && this.validate();
  }

  /** Moves the focus, or passes the event to a widget. Returns whether the event was used. */
  handle(event: ScreenEvent): boolean {
    if (event.type === "mouse") return this.#routeMouse(event);
    if (!this.#focused) return false;
    if (!isKey(event, "Tab", "shift+Tab")) return this.current?.handle(event) ?? false;

    if (this.#offerTab(event)) return true;
    if (isKey(event, "Tab")) this.next();
    else this.previous();
    return true;
  }

  static #holds(holder: Focusable, widget: Focusable): boolean {
    if (holder === widget) return true;
    return holder instanceof Focus && holder.#widgets.some((each) => Focus.#holds(each, widget));
  }

  #focusWrong(widgets: readonly Focusable[], verdicts: readonly boolean[]): boolean {
    const wrong = widgets.find((_, index) => !verdicts[index]);
    if (wrong && this.#widgets.includes(wrong)) this.#give(wrong);
    return !wrong;
  }

  #routeMouse(event: ScreenEvent): boolean {
    const before = this.#current;
    const user = this.#widgets.find((widget) =>
      (widget.isAt?.(event) ?? true) && widget.handle(event)
    );
    const target = user ?? this.#widgets.find((widget) => isClick(event) && widget.isAt?.(event));
    if (!target) return false;

    // A button's action may have moved the focus itself, or changed the widgets.
    const mayMove = this.#current === before && this.#widgets.includes(target);
    if (mayMove && isClick(event) && canFocus(target)) this.#give(target);
    return true;
  }

  #offerTab(event: ScreenEvent): boolean {
    const current = this.#current;
    if (current instanceof Focus) return current.#offerTab(event);
    return !!current?.claimsTab && current.handle(event);
  }

  #step(direction: 1 | -1): void {
    if (!this.#advance(direction)) this.#enter(this.#inOrder(direction).find(canFocus), direction);
  }

  /** Moves on without going round. Returns whether there was a widget to go to. */
  #advance(direction: 1 | -1): boolean {
    const current = this.#current;
    if (current instanceof Focus && current.#advance(direction)) return true;
    const order = this.#inOrder(direction);
    const after = order.findIndex((widget) => widget === current) + 1;
    const next = order.slice(after).find(canFocus);
    if (next) this.#enter(next, direction);
    return next !== undefined;
  }

  /** An inner `Focus` is entered at its nearer end. */
  #enter(target: Focusable | undefined, direction: 1 | -1): void {
    if (target instanceof Focus) {
      target.#enter(target.#inOrder(direction).find(canFocus), direction);
    }
    this.#give(target);
  }

  #inOrder(direction: 1 | -1): readonly Focusable[] {
    return direction > 0 ? this.#widgets : this.#widgets.toReversed();
  }

  #give(target: Focusable | undefined): void {
    if (this.#current && this.#current !== target) this.#current.focused = false;
    this.#current = target;
    for (const widget of this.#widgets) widget.focused = this.#focused && widget === target;
  }
}

function canFocus(widget: Focusable): boolean {
  return widget.focusable ?? true;
}
