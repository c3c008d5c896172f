/** Decides when the terminal is asked about itself, and puts its answers to use. */

import type { Device, LineModes } from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import type { Reply } from "../input/events.ts";
import { GRAPHEME_MODE, POP_KEYBOARD, pushKeyboard } from "../render/escapes.ts";
import { type Features, isXtermLike } from "../render/features.ts";
import type { Renderer } from "../render/renderer.ts";
import { BackgroundTimer } from "../runtime/timers.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import type { InputQueue } from "./input_queue.ts";
import { Queries } from "./queries.ts";
import type { TerminalModes } from "./terminal_modes.ts";

/** How many columns a terminal that misreads the queries could write on. */
const QUERY_MARKS = 40;
/** The portable device asks this late, since reading answers is slow to start there. */
const PORTABLE_DELAY_MS = 100;
/** The kitty keyboard flag that asks for releases. */
const KEY_RELEASES = 2;

/** What detection needs of its display. */
export interface DetectedDisplay {
  readonly device: Device;
  readonly terminfo: Terminfo;
  readonly renderer: Renderer;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly features: Features;
  readonly frame: Grid;
  readonly active: boolean;
  readonly lineModes: Readonly<LineModes>;
  update(): void;
  flush(): void;
  send(sequence: string): void;
}

/** What is asked, and what is switched on once it is confirmed. */
export interface DetectionOptions {
  /** With false, no query is sent unless `detect` is called. */
  queries?: boolean;
  /** The kitty keyboard flags to use where that protocol is confirmed. By default it stays off. */
  keyboardFlags?: number;
}

/** Queries follow the first frame, so a program that only draws and leaves waits for no answer. */
export class Detection {
  readonly queries: Queries;
  readonly #display: DetectedDisplay;
  readonly #keyboardFlags: number | undefined;
  readonly #overrides: Partial<Features> = {};
  readonly #answerable: boolean;
  /** Whether the queries are still to be sent without a call of `detect`. */
  #planned: boolean;
  /** Whether their delay after the first frame has passed. */
  #due = false;
  readonly #timer = new BackgroundTimer(() => {
    this.#due = true;
    // A frame that is still being drawn is not ours to show.
    if (this.#planned && this.#display.frame.damage.bottom === 0) this.#display.update();
  });
  /** Whether we switched grapheme mode on before asking, which hides the user's own setting. */
  #forcedGraphemes = false;
  /** Whether an inline screen may have moved since the terminal was asked where it is. */
  #moved = false;

  constructor(display: DetectedDisplay, { queries, keyboardFlags }: DetectionOptions) {
    this.#display = display;
    this.#keyboardFlags = keyboardFlags;
    this.#answerable = display.device.answers && isXtermLike(display.terminfo);
    this.#planned = this.#answerable && queries !== false;
    this.queries = new Queries(display.input.parser, (learned) => this.#setFeatures(learned));
  }

  /** Reads the answers that have come, and puts any queries that are due in front of the frame. */
  beforeFrame(): void {
    if (this.queries.pending) this.#display.input.poll();
    if (this.#planned) this.#askInTime();
    this.locate();
  }

  /** Takes an answer. */
  accept(reply: Reply): void {
    this.queries.accept(reply);
    if (this.locate()) this.#display.flush();
  }

  /** Notes that an inline screen has claimed its rows afresh. */
  moved(): void {
    this.#moved = true;
  }

  /**
   * Gathers the question of where an inline screen is, if it is due: mouse reports count rows from the
   * top of the terminal. Only one is out at a time, however fast lines are printed.
   */
  locate(): boolean {
    if (!this.#moved) return false;
    const { active, modes, renderer: { state }, device } = this.#display;
    const { queries } = this;
    if (!active || !modes.reports || !queries.asked || queries.pending || device.congested) {
      return false;
    }
    this.#moved = false;
    state.out.sequence(queries.aboutOrigin(state.motion.row));
    return true;
  }

  /** Asks nothing more until the next frame. */
  pause(): void {
    this.#timer.stop();
    this.#due = false;
  }

  /** Blocks until the answers and reports that are on their way have been read. */
  drain(wasReporting: boolean): void {
    const display = this.#display;
    this.queries.drain(display.device, wasReporting, (query) => display.send(query));
  }

  /** Takes features as given, now and whatever the terminal says later. */
  override(features: Partial<Features>): void {
    for (const [name, value] of Object.entries(features)) {
      if (value !== undefined) Reflect.set(this.#overrides, name, value);
    }
    this.#setFeatures({});
  }

  /** Gathers the queries for the next frame. Returns false if they were sent, or cannot be now. */
  ask(): boolean {
    const { renderer, frame, features, terminfo, lineModes } = this.#display;
    const { state } = renderer;
    // In canonical mode the answers would sit in the line that the user is editing.
    if (!this.#answerable || this.queries.asked || lineModes.canonical) return false;

    const cols = Math.min(QUERY_MARKS, frame.cols);
    const probesRepeat = !features.repeat && !!terminfo.string("rep") && cols > 4;
    this.#planned = false;
    this.#moved = false;
    this.#forcedGraphemes = features.graphemes;

    state.pen.reset(state.out);
    state.moveTo(0, 0);
    state.out.sequence(this.queries.aboutFeatures(probesRepeat));
    state.motion.lose();
    renderer.forget(frame, 0, 0, cols);
    return true;
  }

  #askInTime(): void {
    const display = this.#display;
    const { device } = display;
    const isPortable = device.kind === "portable";
    if (!this.#due && !this.#timer.running) {
      this.#timer.start(isPortable ? PORTABLE_DELAY_MS : 0);
      return;
    }
    if (device.canAsk?.() === false) return;
    // A device that cannot wait for answers at exit asks only where it must: to see reports end.
    const isWorthAsking = !!device.poll || display.modes.reports;
    if (!isPortable || (this.#due && isWorthAsking)) this.ask();
  }

  #setFeatures(learned: Partial<Features>): void {
    const display = this.#display;
    const { features, modes } = display;
    const { unicode, graphemes } = features;
    Object.assign(features, learned, this.#overrides);
    const changesText = unicode !== features.unicode || graphemes !== features.graphemes;
    display.renderer.revise(display.frame, changesText);

    // A mode that the user had on is not ours to switch off.
    const wasOn = this.queries.foundGraphemes && !this.#forcedGraphemes;
    modes.setPrivate("graphemes", GRAPHEME_MODE, features.graphemes && !wasOn);

    const flags = features.kittyKeyboard ? this.#keyboardFlags ?? 0 : 0;
    const on = pushKeyboard(flags);
    const reports = (flags & KEY_RELEASES) !== 0;
    modes.set("keyboard", flags ? { on, off: POP_KEYBOARD, reports } : undefined);
    if (display.active) display.flush();
  }
}
