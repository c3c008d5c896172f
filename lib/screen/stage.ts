/** What stands behind a `Screen`: its display, its windows and its labels, and how they make a frame. */

import type { Display } from "../engine/display.ts";
import { LabelBar } from "../engine/label_bar.ts";
import type { Position, Size } from "../grid/grid.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { checkedSize } from "./coordinates.ts";
import { LabelStrip } from "./label_strip.ts";
import { type Connection, createDisplay } from "./opening.ts";
import type { ScreenOptions } from "./options.ts";
import { type Layer, WindowStack } from "./window_stack.ts";

/** Composes the windows and the labels into the display's frame. */
export class Stage {
  readonly display: Display;
  readonly stack: WindowStack;
  readonly labels: LabelStrip | undefined;
  #isCursorShown = false;

  /** Takes the terminal. */
  constructor(connection: Connection, options: ScreenOptions) {
    const display = createDisplay(connection, options, () => this.#followDisplaySize());
    this.display = display;
    if (options.labels) {
      this.labels = new LabelStrip(new LabelBar(options.labels, display.terminfo), display);
    }
    this.stack = new WindowStack(display.store, this.#windowArea);
    display.enter();
  }

  /** Returns a blank layer that is not yet in the stack. `action` words the error for a bad size. */
  createLayer(action: string, size: Size, style: Style | undefined): Layer {
    const { store } = this.display;
    const wholeSize = checkedSize(action, size);
    const blank = internStyle(store, style && { ...style, link: undefined }, PLAIN_PARTS);
    const layer = this.stack.createLayer(store, wholeSize);
    layer.base = store.styles.resolve(blank);
    layer.grid.styles.fill(blank);
    return layer;
  }

  /** Shows what has been drawn. */
  refresh(): void {
    const { display } = this;
    const { cursor } = this.stack;
    this.#compose();

    display.cursor = cursor && this.#contains(cursor) ? cursor : undefined;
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

  /** The frame's size, less the rows of the labels. */
  get #windowArea(): Size {
    const { rows, cols } = this.display.frame;
    return { rows: Math.max(0, rows - (this.labels?.bar.rows ?? 0)), cols };
  }

  #contains({ row, col }: Position): boolean {
    const { rows, cols } = this.stack.root.grid;
    return row >= 0 && row < rows && col >= 0 && col < cols;
  }

  #followDisplaySize(): Size {
    const size = this.#windowArea;
    this.stack.resize(size);
    if (this.labels) this.labels.changed = true;
    this.#compose();
    return size;
  }

  #compose(): void {
    this.stack.compose(this.display.frame);
    this.labels?.draw();
  }
}
