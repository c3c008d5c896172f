/** The user of a headless screen: actions as events, and waiting for the program to answer them. */

import type { Position } from "../grid/grid.ts";
import type { KeyEvent, MouseButton, MouseEvent, ScreenEvent } from "../input/events.ts";
import { characterKey, controlByte, keyEvent } from "../input/keys.ts";
import { checkString, type ScreenOptions } from "./options.ts";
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

/** Puts events straight into a screen's queue, so that any key can be pressed on any terminal type. */
export class Robot {
  readonly #stage: Stage;
  readonly #modifiesOtherKeys: boolean;
  #hasLeftLoop = false;
  readonly #sleepers: (() => void)[] = [];

  constructor(stage: Stage, options: ScreenOptions) {
    this.#stage = stage;
    this.#modifiesOtherKeys = options.modifyOtherKeys ?? false;
    stage.display.input.onRequest = () => this.#noteChange(false);
    stage.onLoopEnd = () => this.#noteChange(stage.openLoops === 0);
  }

  press(names: readonly string[]): void {
    this.#send(names.map((name) => this.#asTerminalSends(eventOfKeyName(name))));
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

  /** Most terminals have one byte for Ctrl with a letter, and some of those are other keys' too. */
  #asTerminalSends(event: KeyEvent): KeyEvent {
    const { features, input } = this.#stage.display;
    const byte = controlByte({ ...event, alt: false });
    if (byte === undefined || features.kittyKeyboard || this.#modifiesOtherKeys) return event;

    const isBackspace = input.keys.names.get(String.fromCharCode(byte)) === "kbs";
    return { ...isBackspace ? keyEvent("Backspace") : characterKey(byte), alt: event.alt };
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
