/** The user of a headless screen: actions as events, and waiting for the program to answer them. */

import type { Position } from "../grid/grid.ts";
import type { MouseButton, MouseEvent, ScreenEvent } from "../input/events.ts";
import { characterKey } from "../input/keys.ts";
import { checkString } from "./options.ts";
import { eventOfKeyName } from "./key_names.ts";
import type { Stage } from "./stage.ts";

/** A program that asks for a redraw in every frame is taken to be idle after this many turns. */
const MAX_TURNS = 100;

/** Options for the mouse actions of a headless screen. */
export interface ClickOptions {
  /** The button. The default is `"left"`. A wheel, such as `"wheelDown"`, turns one notch. */
  button?: MouseButton;
  /** Holds Ctrl. */
  ctrl?: boolean;
  /** Holds Alt. */
  alt?: boolean;
  /** Holds Shift. */
  shift?: boolean;
}

/** Puts events straight into a screen's queue, so that they are the same for every terminal type. */
export class Robot {
  readonly #stage: Stage;
  #hasLeftLoop = false;
  readonly #sleepers: (() => void)[] = [];

  constructor(stage: Stage) {
    this.#stage = stage;
    stage.display.input.onRequest = () => this.#noteChange(false);
    stage.onLoopEnd = () => this.#noteChange(stage.openLoops === 0);
  }

  press(names: readonly string[]): void {
    this.#send(names.map(eventOfKeyName));
  }

  type(text: string): void {
    checkString("type", text);
    const keys = text.replace(/\r?\n/g, "\r");
    this.#send(Array.from(keys, (char) => characterKey(char.codePointAt(0)!)));
  }

  paste(text: string): void {
    checkString("paste", text);
    this.#send([{ type: "paste", text }]);
  }

  click(at: Position, options: ClickOptions): void {
    const press = mouseEvent("press", at, options);
    const isWheel = press.button.startsWith("wheel");
    this.#send(isWheel ? [press] : [press, mouseEvent("release", at, options)]);
  }

  drag(from: Position, to: Position, options: ClickOptions): void {
    this.#send([
      mouseEvent("press", from, options),
      mouseEvent("drag", to, options),
      mouseEvent("release", to, options),
    ]);
  }

  async idle(): Promise<void> {
    const { display, redraws } = this.#stage;
    const { input } = display;
    let turns = 0;
    while (true) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      if (display.closed) return;

      const awaitsEscape = input.parser.unfinished === "key" && display.active;
      if (awaitsEscape || (redraws.isOverdue && ++turns < MAX_TURNS)) continue;
      if (input.isAwaited || this.#hasLeftLoop) return;
      await new Promise<void>((resolve) => this.#sleepers.push(resolve));
    }
  }

  #noteChange(hasLeftLoop: boolean): void {
    this.#hasLeftLoop = hasLeftLoop;
    for (const wake of this.#sleepers.splice(0)) wake();
  }

  #send(events: readonly ScreenEvent[]): void {
    const { input } = this.#stage.display;
    if (input.ended) return;
    // An Esc that was fed earlier must come first.
    input.parser.flush();
    for (const event of events) input.push({ event, bytes: "" });
  }
}

function mouseEvent(
  action: MouseEvent["action"],
  { row, col }: Position,
  { button = "left", ctrl, alt, shift }: ClickOptions,
): MouseEvent {
  if (!Number.isInteger(row) || !Number.isInteger(col)) {
    throw new RangeError(`Cannot point at row ${row}, column ${col}: give two whole numbers`);
  }
  const event: MouseEvent = { type: "mouse", row, col, button, action };
  if (shift) event.shift = true;
  if (alt) event.alt = true;
  if (ctrl) event.ctrl = true;
  return event;
}
