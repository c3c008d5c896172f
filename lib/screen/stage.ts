/** What stands behind a `Screen`: its display, its windows and its labels, and how they make a frame. */

import type { Display } from "../engine/display.ts";
import { LabelBar } from "../engine/label_bar.ts";
import type { Size } from "../grid/grid.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { checkedSize } from "./coordinates.ts";
import { LabelStrip } from "./label_strip.ts";
import { type Connection, createDisplay } from "./opening.ts";
import type { ScreenOptions } from "./options.ts";
import { Redraws } from "./redraws.ts";
import { type Layer, WindowStack } from "./window_stack.ts";

/** Composes the windows and the labels into the display's frame. */
export class Stage {
  readonly display: Display;
  readonly stack: WindowStack;
  readonly labels: LabelStrip | undefined;
  readonly redraws: Redraws = new Redraws({
    wake: () => this.#wakeEventLoop(),
    refresh: () => this.refresh(),
  });
  /** How many loops over the events have begun and not been left. */
  openLoops = 0;
  /** Is called when a loop over the events is left, and when the screen closes. */
  onLoopEnd: (() => void) | undefined;
  #closing: AbortController | undefined;
  #isCursorShown = false;

  /** Takes the terminal. */
  constructor(connection: Connection, options: ScreenOptions) {
    const display = createDisplay(connection, options, () => this.#followDisplaySize());
    this.display = display;
    if (options.labels) {
      this.labels = new LabelStrip(new LabelBar(options.labels, display.terminfo), display);
    }
    this.stack = new WindowStack(display, this.#windowArea);
    display.enter();
  }

  /** Aborts at close. It is made on demand, since Deno is slow to make its first one. */
  get signal(): AbortSignal {
    this.#closing ??= new AbortController();
    if (this.display.closed) this.#closing.abort();
    return this.#closing.signal;
  }

  /** Returns a blank layer that is not yet in the stack. `action` words the error for a bad size. */
  createLayer(action: string, size: Size, style: Style | undefined): Layer {
    const { store } = this.display;
    const wholeSize = checkedSize(action, size);
    const blank = internStyle(store, style && { ...style, link: undefined }, PLAIN_PARTS);
    const layer = this.stack.createLayer(wholeSize);
    layer.base = store.styles.resolve(blank);
    layer.grid.styles.fill(blank);
    return layer;
  }

  /** Shows what has been drawn. */
  refresh(): void {
    const { display } = this;
    this.#compose();

    display.cursor = this.stack.cursorOnScreen;
    const showsCursor = display.cursor !== undefined;
    if (showsCursor !== this.#isCursorShown) {
      this.#isCursorShown = showsCursor;
      display.modes.setCursorVisibility(showsCursor ? 1 : 0);
    }
    display.update();
  }

  /** Forgets what the terminal shows, and refreshes. */
  repaint(): void {
    const { renderer } = this.display;
    renderer.state.pen.lose();
    renderer.state.motion.lose();
    renderer.clear();
    this.refresh();
  }

  /** Gives the terminal back, and ends all that lasts as long as the screen. */
  close(): void {
    const { display } = this;
    try {
      // An inline screen's last frame stays, so it should be up to date.
      this.redraws.stop(display.renderer.state.inline);
    } finally {
      display.close();
      this.#closing?.abort();
      this.onLoopEnd?.();
    }
  }

  /** The frame's size, less the rows of the labels. */
  get #windowArea(): Size {
    const { rows, cols } = this.display.frame;
    return { rows: Math.max(0, rows - (this.labels?.bar.rows ?? 0)), cols };
  }

  #followDisplaySize(): Size {
    const { stack, labels } = this;
    const size = this.#windowArea;
    const { isComposed } = stack;
    labels?.erase(stack.root.grid.rows + labels.bar.rows);
    stack.resize(size);

    // What has been drawn since the last refresh may be half a frame, and must not show.
    if (isComposed) stack.compose(this.display.frame);
    if (labels && !labels.changed) {
      labels.changed = true;
      labels.draw();
    }
    return size;
  }

  #wakeEventLoop(): void {
    const { input } = this.display;
    if (input.ended) return;
    input.push({ event: { type: "resize", ...this.#windowArea, requested: true }, bytes: "" });
  }

  #compose(): void {
    this.stack.compose(this.display.frame);
    this.labels?.draw();
  }
}
