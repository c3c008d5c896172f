/** The soft labels' part in a screen's frames and events. */

import type { Display } from "../engine/display.ts";
import type { LabelBar } from "../engine/label_bar.ts";
import { SPACE } from "../grid/cell.ts";
import { internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { ScreenEvent } from "../input/events.ts";
import { keyEvent } from "../input/keys.ts";

/** A label bar at the bottom of a display. */
export class LabelStrip {
  readonly bar: LabelBar;
  readonly display: Display;
  style: Style = { reverse: true };
  gapStyle: Style = {};
  /** Whether the labels must be drawn again. */
  changed = true;

  constructor(bar: LabelBar, display: Display) {
    this.bar = bar;
    this.display = display;
  }

  /** Draws the labels on the display's frame, if they have changed. */
  draw(): void {
    if (!this.changed) return;
    this.changed = false;

    const { bar, display } = this;
    const style = internStyle(display.store, this.style, PLAIN_PARTS);
    const gapStyle = internStyle(display.store, this.gapStyle, PLAIN_PARTS);
    bar.draw(display.frame, display.frame.rows - bar.rows, style, gapStyle);
    bar.program(display);
  }

  /** Blanks the labels' rows, in a frame that has just been resized from `oldRows`. */
  erase(oldRows: number): void {
    const { frame } = this.display;
    for (const bottom of [oldRows, frame.rows]) {
      const top = Math.max(0, bottom - this.bar.rows);
      if (top < frame.rows) frame.fillRows(top, Math.min(bottom, frame.rows), SPACE, PLAIN);
    }
  }

  /** Returns a label's function key for a press on it, and any other event as it is. */
  translate(event: ScreenEvent): ScreenEvent {
    const { bar, display: { frame } } = this;
    const isPress = event.type === "mouse" && event.button === "left" && event.action === "press";
    if (!isPress || bar.rows === 0 || event.row !== frame.rows - 1) return event;

    const index = bar.indexAt(event.col, frame.cols);
    return index < 0 ? event : keyEvent(`F${index + 1}`);
  }
}
