/** What stands behind a `Screen`: its display, its windows and its labels, and how they make a frame. */

import type { Display } from "../engine/display.ts";
import { LabelBar } from "../engine/label_bar.ts";
import type { Size } from "../grid/grid.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { plainText, type Span } from "../grid/styled_text.ts";
import { checkedSize } from "./coordinates.ts";
import { LabelStrip } from "./label_strip.ts";
import { type Connection, createDisplay, sizeOf } from "./opening.ts";
import type { ScreenOptions } from "./options.ts";
import { PlainPrinter } from "./plain_printer.ts";
import { Redraws } from "./redraws.ts";
import { type Cursor, type Layer, WindowStack } from "./window_stack.ts";

/** Why a screen's events have ended. */
export interface Ending {
  /**
   * - `"closed"`: the program closed the screen.
   * - `"eof"`: the input ended, as when the peer or the terminal hangs up.
   * - `"error"`: a stream failed, or the peer left too much unread.
   * - `"no-terminal"`: the `fallback` option is in use.
   */
  reason: "closed" | "eof" | "error" | "no-terminal";
  /** With `"error"`, what went wrong. */
  error?: unknown;
}

/** What an overlay has taken of the screen. */
export interface Cover {
  readonly paint: () => void;
  cursor: Cursor | undefined;
  /** The least height of an inline screen. */
  inlineRows: number;
}

/** Composes the windows and the labels into the display's frame. */
export class Stage {
  readonly display: Display;
  readonly stack: WindowStack;
  readonly labels: LabelStrip | undefined;
  readonly redraws: Redraws = new Redraws({
    wake: () => this.wakeEventLoop(),
    refresh: () => this.refresh(),
    isOverlay: (painter) => this.covers.some(({ paint }) => paint === painter),
  });
  /** The overlays that are open, the newest last. */
  readonly covers: Cover[] = [];
  /** How many loops over the events have begun and not been left. */
  openLoops = 0;
  /** Is called when a loop over the events is left, and when the screen closes. */
  onLoopEnd: (() => void) | undefined;
  /** Is called after each frame, with the text of each print, and when the screen closes. */
  onOutput: ((printed?: string) => void) | undefined;
  readonly #printer: PlainPrinter | undefined;
  /** The height of an inline screen as the program wants it, and as its overlays make it. */
  #programRows: number | undefined;
  #inlineRows: number | undefined;
  #endingAtClose: Ending | undefined;
  #closing: AbortController | undefined;
  #isCursorShown = false;

  /** Takes the terminal. */
  constructor(connection: Connection, options: ScreenOptions) {
    this.#programRows = options.inline;
    this.#inlineRows = options.inline;
    const display = createDisplay(connection, options, {
      size: () => sizeOf(connection, this.#inlineRows),
      onResize: () => this.#followDisplaySize(),
    });
    this.display = display;
    if (options.labels) {
      this.labels = new LabelStrip(new LabelBar(options.labels, display.terminfo), display);
    }
    this.stack = new WindowStack(display, this.redraws, this.#windowArea);
    display.enter();
    if (connection.printsPlainly) {
      this.#printer = new PlainPrinter(() => display.frame);
      display.input.end();
    }
  }

  get isInline(): boolean {
    return this.#inlineRows !== undefined;
  }

  /** Why no more input will come, once that is so. */
  get ending(): Ending | undefined {
    const { device, input } = this.display;
    if (this.#endingAtClose || !input.ended) return this.#endingAtClose;
    if (this.#printer) return { reason: "no-terminal" };
    const { failure } = device;
    return failure ? { reason: "error", error: failure.error } : { reason: "eof" };
  }

  /** Aborts at close. */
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

    display.cursor = this.stack.positionOf((this.covers.at(-1) ?? this.stack).cursor);
    const showsCursor = display.cursor !== undefined;
    if (showsCursor !== this.#isCursorShown) {
      this.#isCursorShown = showsCursor;
      display.modes.setCursorVisibility(showsCursor ? 1 : 0);
    }
    this.redraws.showings.endFrame(display.frame.damage.bottom > 0);
    display.update();
    this.onOutput?.();
  }

  /** Forgets what the terminal shows, and refreshes. */
  repaint(): void {
    this.display.forgetTerminal();
    this.refresh();
  }

  /** Prints lines above an inline screen. */
  print(spans: readonly Span[]): void {
    const { display } = this;
    if (!this.isInline || display.closed) {
      throw new TypeError(
        "Cannot print above this screen: it must be open, with the inline option",
      );
    }
    const pieces = spans.map((span) => (
      { text: span.text, style: internStyle(display.store, span, PLAIN_PARTS) }
    ));
    if (this.#printer) this.#printer.print(plainText(spans));
    else display.printAbove(pieces);
    this.onOutput?.(plainText(spans));
  }

  /** Changes the height of an inline screen. */
  setInlineRows(rows: number): void {
    if (!this.isInline) {
      throw new TypeError("Cannot set the rows of this screen: it must have the inline option");
    }
    this.#programRows = rows;
    this.fitInlineRows();
  }

  /** Gives an inline screen the height that the program and its overlays need. */
  fitInlineRows(): void {
    if (this.#programRows === undefined) return;
    const labelRows = this.labels?.bar.rows ?? 0;
    const needs = this.covers.map(({ inlineRows }) => inlineRows && inlineRows + labelRows);
    const rows = Math.max(this.#programRows, ...needs);
    if (rows === this.#inlineRows) return;
    this.#inlineRows = rows;
    if (!this.display.closed) this.display.checkSize(true);
  }

  /** Has the program's loop draw, by an event that every such loop answers. */
  wakeEventLoop(): void {
    const { input } = this.display;
    if (input.ended) return;
    input.push({ event: { type: "resize", ...this.#windowArea, requested: true }, bytes: "" });
  }

  /** Gives the terminal back, and ends all that lasts as long as the screen. */
  close(): void {
    const { display } = this;
    try {
      // An inline screen's last frame stays, so it should be up to date.
      this.redraws.stop(this.isInline);
    } finally {
      this.#endingAtClose = this.ending ?? { reason: "closed" };
      display.close();
      this.#printer?.finish();
      this.#closing?.abort();
      this.onLoopEnd?.();
      this.onOutput?.();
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
    this.redraws.noteResize();

    // What has been drawn since the last refresh may be half a frame, and must not show.
    if (isComposed) stack.compose(this.display.frame);
    if (labels && !labels.changed) {
      labels.changed = true;
      labels.draw();
    }
    return size;
  }

  #compose(): void {
    this.stack.compose(this.display.frame);
    this.labels?.draw();
  }
}
