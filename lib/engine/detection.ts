/** Decides when the terminal is asked about itself, and puts its answers to use. */

import type { Device, LineModes } from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import type { Reply } from "../input/events.ts";
import {
  ALT_SENDS_ESCAPE_MODE,
  copyThroughGnuScreen,
  copyToClipboard,
  GNU_SCREEN_STRING_BYTES,
  GRAPHEME_MODE,
  POP_KEYBOARD,
  pushKeyboard,
} from "../render/escapes.ts";
import { type Features, isXtermLike } from "../render/features.ts";
import { MAX_URL_BYTES } from "../render/looks.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Environment } from "../runtime/environment.ts";
import { BackgroundTimer } from "../runtime/timers.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import type { InputQueue } from "./input_queue.ts";
import { Queries, type Round } from "./queries.ts";
import { guessGnuScreen, Survey } from "./survey.ts";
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
  readonly isNamed: boolean;
  readonly active: boolean;
  readonly lineModes: Readonly<LineModes>;
  detect(): Promise<void>;
  update(): void;
  flush(): void;
  send(sequence: string): void;
}

/** What is asked, and what is switched on once it is confirmed. */
export interface DetectionOptions {
  /** The variables that describe this terminal. */
  env: Environment;
  /** With false, no query is sent unless `detect` is called. */
  queries?: boolean;
  /**
   * The kitty keyboard flags to use where that protocol is confirmed. With them Alt is also made to
   * send Esc. By default the keyboard is left as it is.
   */
  keyboardFlags?: number;
}

/** Queries follow the first frame, so a program that only draws and leaves waits for no answer. */
export class Detection {
  readonly queries: Queries;
  readonly #survey: Survey;
  readonly #display: DetectedDisplay;
  readonly #keyboardFlags: number | undefined;
  readonly #overrides: Partial<Features> = {};
  readonly #answerable: boolean;
  readonly #mayAsk: boolean;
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
  /** Data for the clipboard that waits until the terminal has said what it is. */
  #heldCopy: string | undefined;

  constructor(display: DetectedDisplay, { env, queries, keyboardFlags }: DetectionOptions) {
    this.#display = display;
    this.#keyboardFlags = keyboardFlags;
    const { device, terminfo, input } = display;
    this.#answerable = device.answers && isXtermLike(terminfo);
    this.#mayAsk = this.#answerable && queries !== false;
    this.#planned = this.#mayAsk;
    this.queries = new Queries(input.parser);

    const inGnuScreen = guessGnuScreen(terminfo.name, display.isNamed, env);
    this.#survey = new Survey(inGnuScreen, (learned) => this.learn(learned));
  }

  /** The terminal's row on which an inline screen starts, as last reported. */
  get origin(): number {
    return this.#survey.origin;
  }

  /** The number by which the terminal has said what it is, if it has. */
  get terminalType(): number | undefined {
    return this.#survey.terminalType;
  }

  /** Whether `ask` can expect an answer now. */
  get canAsk(): boolean {
    const { active, lineModes } = this.#display;
    return this.#mayAsk && active && !lineModes.canonical;
  }

  /** Reads the answers that have come, and puts any queries that are due in front of the frame. */
  beforeFrame(): void {
    if (this.queries.pending) this.#display.input.poll();
    if (this.#planned) this.#askInTime();
    this.locate();
  }

  /** Takes a reply. One that answers the program's own query is queued, as bytes with no event. */
  accept(reply: Reply, bytes: string): void {
    if (!this.queries.accept(reply, bytes)) this.#display.input.push({ event: undefined, bytes });
    const decodesKeys = this.#keyboardFlags !== undefined && this.#display.active;
    const aboutAlt = decodesKeys && this.#survey.aboutAlt();
    if (aboutAlt) this.#display.send(this.queries.begin(aboutAlt));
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
    if (!active || !modes.reports || !this.#survey.asked || queries.pending || device.congested) {
      return false;
    }
    this.#moved = false;
    state.out.sequence(queries.begin(this.#survey.aboutOrigin(state.motion.row)));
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
    this.#sendHeldCopy();
  }

  /** Takes features as given, now and whatever the terminal says later. */
  override(features: Partial<Features>): void {
    for (const [name, value] of Object.entries(features)) {
      if (value !== undefined) Reflect.set(this.#overrides, name, value);
    }
    this.learn({});
  }

  /** Gathers the queries for the next frame. Returns false if they were sent, or cannot be now. */
  askAboutFeatures(): boolean {
    const { renderer, frame, features, terminfo, lineModes } = this.#display;
    const { state } = renderer;
    // In canonical mode the answers would sit in the line that the user is editing.
    if (!this.#answerable || this.#survey.asked || lineModes.canonical) return false;

    const cols = Math.min(QUERY_MARKS, frame.cols);
    const probesRepeat = !features.repeat && !!terminfo.string("rep") && cols > 4;
    this.#planned = false;
    this.#moved = false;
    this.#forcedGraphemes = features.graphemes;

    state.pen.reset(state.out);
    state.moveTo(0, 0);
    const round = this.#survey.aboutFeatures({ probesRepeat, inline: state.inline });
    state.out.sequence(this.queries.begin(round));
    // st restores a saved cursor here, and its attributes with it.
    renderer.forgetState("pen and cursor");
    renderer.forget(frame, 0, 0, cols);
    return true;
  }

  /**
   * Sends queries that leave no mark, and hands `onReply` the bytes of each reply, up to and with
   * the answer to `CSI c`. Resolves to false if that does not come in time.
   */
  async ask(queries: string, onReply: (bytes: string) => void): Promise<boolean> {
    if (!this.canAsk) return false;
    const round: Round = {
      queries,
      accept(_reply, bytes) {
        onReply(bytes);
        return true;
      },
    };
    this.#display.send(this.queries.begin(round));
    await this.#display.input.attend(this.queries.settled(round));
    return this.queries.isAnswered(round);
  }

  /** Asks the terminal to put base64 data on the clipboard. Returns false where it cannot. */
  copy(base64: string): boolean {
    const display = this.#display;
    const { inGnuScreen, asked } = this.#survey;
    if (!display.terminfo.extended("Ms") && !isXtermLike(display.terminfo)) return false;
    this.#heldCopy = base64;
    const isUnsure = inGnuScreen === "likely" || inGnuScreen === "possibly";
    const mayLearn = this.canAsk && (!asked || this.queries.pending);
    if (!isUnsure || !mayLearn || base64.length <= GNU_SCREEN_STRING_BYTES) {
      return this.#sendHeldCopy();
    }
    display.detect().then(() => this.#sendHeldCopy());
    return true;
  }

  #sendHeldCopy(): boolean {
    const base64 = this.#heldCopy;
    const { inGnuScreen } = this.#survey;
    this.#heldCopy = undefined;
    if (base64 === undefined) return false;
    if (inGnuScreen === "likely" && base64.length > GNU_SCREEN_STRING_BYTES) return false;
    this.#display.send((inGnuScreen === "yes" ? copyThroughGnuScreen : copyToClipboard)(base64));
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
    // A device that cannot wait for answers at exit asks only where it must: to see reports end, or
    // to learn that a title can be sent whole.
    const isWorthAsking = !!device.poll || display.modes.reports || display.modes.hasReducedTitle;
    if (!isPortable || (this.#due && isWorthAsking)) this.askAboutFeatures();
  }

  /** Takes features that the terminal has confirmed, unless the program has overridden them. */
  learn(learned: Partial<Features>): void {
    const display = this.#display;
    const { features, renderer } = display;
    const { unicode, graphemes } = features;
    const { inGnuScreen } = this.#survey;
    // GNU screen drops every link, and prints the end of a long one.
    if (inGnuScreen === "yes") features.links = false;
    renderer.state.looks.maxUrlBytes = inGnuScreen === "no"
      ? MAX_URL_BYTES
      : GNU_SCREEN_STRING_BYTES;
    Object.assign(features, learned, this.#overrides);
    renderer.revise(
      display.frame,
      unicode !== features.unicode || graphemes !== features.graphemes,
    );

    this.#setModes();
    if (display.active) display.flush();
  }

  #setModes(): void {
    const { features, modes, device, input } = this.#display;
    const { foundGraphemes, altSetsEighthBit, inGnuScreen } = this.#survey;
    // GNU screen cuts each character of a title to one byte, which makes Esc of "ě".
    const keepsTitles = inGnuScreen === "no" || (inGnuScreen === "possibly" && !this.#mayAsk);
    modes.setTitleEncoding(features.unicode && keepsTitles);

    // A mode that the user had on is not ours to switch off.
    const wasOn = foundGraphemes && !this.#forcedGraphemes;
    modes.setPrivate("graphemes", GRAPHEME_MODE, features.graphemes && !wasOn);
    if (this.#keyboardFlags === undefined) return;

    modes.setPrivate("alt", ALT_SENDS_ESCAPE_MODE, altSetsEighthBit);
    const flags = features.kittyKeyboard ? this.#keyboardFlags : 0;
    const on = pushKeyboard(flags);
    const reports = (flags & KEY_RELEASES) !== 0;
    modes.set("keyboard", flags ? { on, off: POP_KEYBOARD, reports } : undefined);
    // st may run under any name, and says nothing of itself.
    input.parser.scanner.readsStKeys = device.answers && !features.kittyKeyboard;
  }
}
