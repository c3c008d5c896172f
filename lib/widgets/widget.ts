/** What all widgets have in common. */

import type {
  KeyEvent,
  MouseEvent,
  PasteEvent,
  Position,
  ScreenEvent,
  Surface,
} from "../screen/mod.ts";
import { type Theme, themeOf } from "./theme.ts";

/** Two presses on one cell within this many milliseconds are a double click. */
const DOUBLE_CLICK_TIME = 400;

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
  /** A disabled widget is drawn faintly and takes no input, and a `Focus` passes over it. */
  disabled: boolean;
  /** Styles to use in place of the default theme's. */
  theme: Partial<Theme>;
  #focused = true;
  #surface: Surface | undefined;
  /** The function that last drew the widget, unless the event loop did. */
  #drawnBy: (() => void) | undefined;
  /** Whether the left button went down on this widget and is still held. */
  #held = false;
  /** Whether it has asked for a redraw since it was last drawn. */
  #stale = false;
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
    const lost = this.#focused && !focused;
    this.#focused = focused;
    if (lost) this.onBlur();
  }

  /** Whether a `Focus` stops at this widget. */
  get focusable(): boolean {
    return !this.disabled;
  }

  /** The surface that the widget was last drawn on. */
  protected get surface(): Surface | undefined {
    return this.#surface;
  }

  /** Applies an event. Returns whether the widget used it. */
  handle(event: ScreenEvent): boolean {
    if (this.disabled) return false;
    if (event.type === "mouse") return this.#routeMouse(event);
    if (!this.focused) return false;
    if (event.type === "paste") return this.onPaste(event);
    return event.type === "key" && !event.release && this.onKey(event);
  }

  /** Paints all of a surface, and remembers it as the place where the mouse finds the widget. */
  drawOn(surface: Surface): void {
    if (typeof surface?.region !== "function") {
      throw new TypeError("Cannot draw a widget there: give a surface, such as screen.root");
    }
    this.#surface = surface;
    this.#drawnBy = surface.screen.currentDraw;
    this.#stale = false;
    surface.clear();
    surface.hideCursor();
    if (surface.rows === 0 || surface.cols === 0) return;

    const theme = themeOf(surface, this.theme);
    // A cursor that is shown on a region, unlike one on the root, hides under a window.
    this.paint(surface.region({}), theme);
    if (this.disabled) surface.restyle(theme.muted);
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
   * Asks the event loop, or the `draw` function that last drew the widget, to draw a change that no
   * event caused: after so many milliseconds, or else at once, unless it is about to do so anyway.
   */
  protected requestRedraw(after?: number): void {
    const screen = this.#surface?.screen;
    const draw = this.#drawnBy;
    if (after !== undefined) return screen?.requestRedraw({ after, draw });
    if (this.#stale || !screen) return;
    this.#stale = true;

    // Without a loop the screen may close before a microtask runs, and its last frame must be new.
    if (draw && !screen.currentDraw) return screen.requestRedraw({ draw });
    queueMicrotask(() => {
      if (this.#stale) screen.requestRedraw({ draw });
    });
  }

  #routeMouse(event: MouseEvent): boolean {
    const followsPress = event.action === "drag" || event.action === "release";
    if (followsPress && !this.#held) return false;

    const position = this.#surface?.locate(event, { clip: !followsPress });
    if (isClick(event)) this.#held = position !== undefined;
    else if (event.action === "release") this.#held = false;
    if (!position) return false;
    return this.onMouse(event, { ...position, double: isClick(event) && this.#isDouble(position) });
  }

  #isDouble({ row, col }: Position): boolean {
    const last = this.#lastPress;
    const time = performance.now();
    const double = last?.row === row && last.col === col && time - last.time < DOUBLE_CLICK_TIME;
    this.#lastPress = double ? undefined : { row, col, time };
    return double;
  }
}

/** Returns whether an event is a press of the left button. */
export function isClick(event: ScreenEvent): boolean {
  return event.type === "mouse" && event.action === "press" && event.button === "left";
}
