/** What all widgets have in common. */

import {
  type KeyEvent,
  type MouseEvent,
  type PasteEvent,
  type Position,
  RedrawHandle,
  type ScreenEvent,
  type ScreenHandle,
  type Surface,
} from "../screen/mod.ts";
import { type Theme, themeOf } from "./theme.ts";
import { watchProperties } from "./watch.ts";

/** Two presses on one cell within this many milliseconds are a double click. */
const DOUBLE_CLICK_TIME = 400;

/**
 * Where on each screen any widget last saw a button go down. A widget may miss the release, as when
 * its click opens a dialog, and must not take the next drag for its own.
 */
const lastPresses = new WeakMap<ScreenHandle, Position>();

/** Options that every widget takes. */
export interface WidgetOptions {
  /** Styles to use in place of the default theme's. */
  theme?: Partial<Theme>;
  /** Starts the widget disabled. */
  disabled?: boolean;
}

/** Where the mouse is on a widget. During a drag it may be outside. */
export interface Pointer extends Position {
  /** Whether this is the second press of a double click. */
  double: boolean;
}

/**
 * The base of every widget, and of your own: implement `paint`, and `onKey` or `onMouse` for input.
 *
 * @example
 * ```ts
 * import { isKey, type KeyEvent, type Surface } from "@glasstty/curses/screen";
 * import { type Theme, Widget } from "@glasstty/curses/widgets";
 *
 * class Counter extends Widget {
 *   count = 0;
 *
 *   protected override paint(surface: Surface, theme: Theme): void {
 *     surface.write(0, 0, `${this.count}`, this.focused ? theme.selection : {});
 *   }
 *
 *   protected override onKey(event: KeyEvent): boolean {
 *     if (!isKey(event, "+")) return false;
 *     this.count++;
 *     return true;
 *   }
 * }
 * ```
 */
export abstract class Widget {
  static {
    watchProperties(this, ["disabled", "theme"], (widget) => widget.requestRedraw());
  }

  /** A disabled widget is drawn faintly and takes no input, and a `Focus` passes over it. */
  declare disabled: boolean;
  /** Styles to use in place of the default theme's. */
  declare theme: Partial<Theme>;
  readonly #redraws = new RedrawHandle();
  #focused = true;
  #surface: Surface | undefined;
  /** Where on the screen the left button went down on this widget, while it is held. */
  #heldAt: Position | undefined;
  #lastPress: (Position & { time: number }) | undefined;

  /** Creates a widget that has the focus, until a `Focus` takes charge of it. */
  constructor(options: WidgetOptions = {}) {
    this.disabled = options.disabled ?? false;
    this.theme = options.theme ?? {};
  }

  /** Whether the widget takes keys and may show the cursor. It is `false` while disabled. */
  get focused(): boolean {
    return this.#focused && !this.disabled;
  }

  /** Gives or takes the focus. A `Focus` does this for its widgets. */
  set ["focused"](focused: boolean) {
    if (focused === this.#focused) return;
    this.#focused = focused;
    this.requestRedraw();
    if (!focused) this.onBlur();
  }

  /** Whether a `Focus` stops at this widget. */
  get focusable(): boolean {
    return !this.disabled;
  }

  /**
   * Whether a `Focus` offers it Tab and Shift+Tab now, as for completing. If the widget does not use
   * the key, the focus moves after all.
   */
  get claimsTab(): boolean {
    return false;
  }

  /** The surface that the widget was last drawn on. */
  protected get surface(): Surface | undefined {
    return this.#surface;
  }

  /** Applies an event. Returns whether the widget used it. */
  handle(event: ScreenEvent): boolean {
    const isUsed = event.type === "mouse" ? this.#routeMouse(event) : this.#routeTyping(event);
    if (isUsed) this.requestRedraw();
    return isUsed;
  }

  /** Paints all of a surface, and remembers it as the place where the mouse finds the widget. */
  drawOn(surface: Surface): void {
    this.#redraws.drawOn(surface, () => {
      this.#surface = surface;
      surface.clear();
      surface.hideCursor();
      if (surface.rows === 0 || surface.cols === 0) return;

      const theme = themeOf(surface, this.theme);
      // A cursor that is shown on a region, unlike one on the root, hides under a window.
      this.paint(surface.region({}), theme);
      if (this.disabled) surface.restyle(theme.muted);
    });
  }

  /** Returns the rows that the widget needs to show everything at a width. The default is 1. */
  rowsFor(_cols: number): number {
    return 1;
  }

  /** Draws the widget on a blank surface of at least one cell. */
  protected abstract paint(surface: Surface, theme: Theme): void;

  /** Takes a key press while the widget has the focus. Returns whether it was used. */
  protected onKey(_event: KeyEvent): boolean {
    return false;
  }

  /** Takes a paste while the widget has the focus. Returns whether it was used. */
  protected onPaste(_event: PasteEvent): boolean {
    return false;
  }

  /**
   * Takes a mouse event on the widget, or a drag that began on it. Returns whether it was used. A
   * `Focus` moves to the widget that uses a press of the left button.
   */
  protected onMouse(_event: MouseEvent, _pointer: Pointer): boolean {
    return false;
  }

  /** Is called when the focus leaves the widget. */
  protected onBlur(): void {}

  /**
   * Asks whatever last drew the widget, the event loop or a `draw` function, to draw it again: in the
   * next frame, or after so many milliseconds. Using an event does so by itself.
   */
  protected requestRedraw(after?: number): void {
    this.#redraws.requestRedraw(after);
  }

  #routeTyping(event: ScreenEvent): boolean {
    if (!this.focused || this.disabled) return false;
    if (event.type === "paste") return this.onPaste(event);
    return event.type === "key" && !event.release && this.onKey(event);
  }

  #routeMouse(event: MouseEvent): boolean {
    const surface = this.#surface;
    if (!surface) return false;
    const isPress = event.action === "press" && !event.button.startsWith("wheel");
    if (isPress) lastPresses.set(surface.screen, event);
    const followsPress = event.action === "drag" || event.action === "release";
    const isHeld = isSamePosition(this.#heldAt, lastPresses.get(surface.screen));
    if (this.disabled || (followsPress && !isHeld)) return false;

    const position = surface.locate(event, { clip: !followsPress });
    if (isPress) this.#heldAt = position && isClick(event) ? event : undefined;
    else if (event.action === "release") this.#heldAt = undefined;
    if (!position) return false;
    return this.onMouse(event, { ...position, double: isClick(event) && this.#isDouble(position) });
  }

  #isDouble(position: Position): boolean {
    const last = this.#lastPress;
    const time = performance.now();
    const double = isSamePosition(last, position) && time - last!.time < DOUBLE_CLICK_TIME;
    this.#lastPress = double ? undefined : { ...position, time };
    return double;
  }
}

function isSamePosition(a: Position | undefined, b: Position | undefined): boolean {
  return a !== undefined && a.row === b?.row && a.col === b.col;
}

/** Returns whether an event is a press of the left button. */
export function isClick(event: ScreenEvent): boolean {
  return event.type === "mouse" && event.action === "press" && event.button === "left";
}
