/** Decides when the terminal is asked about itself, and puts its answers to use. */

import type { Device, LineModes } from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import type { Reply } from "../input/events.ts";
import {
  ALT_SENDS_ESCAPE_MODE,
  GRAPHEME_MODE,
  POP_KEYBOARD,
  pushKeyboard,
} from "../render/escapes.ts";
import { type Features, isXtermLike } from "../render/features.ts";
import {
  GNU_SCREEN_STRING_BYTES,
  gnuScreenLimits,
  guessGnuScreen,
  type InGnuScreen,
} from "../render/multiplexers.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Environment } from "../runtime/environment.ts";
import { BackgroundTimer } from "../runtime/timers.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import type { InputQueue } from "./input_queue.ts";
import { Queries, type Round } from "./queries.ts";
import { Survey } from "./survey.ts";
import type { TerminalModes } from "./terminal_modes.ts";

/** How many columns a terminal that misreads the queries could write on. */
const QUERY_MARKS = 40;
/** The kitty keyboard flag that asks for releases. */
const KEY_RELEASES = 2;

/** What detection needs of its display. */
export interface DetectedDisplay {
  readonly device: Device;
  readonly terminfo: Terminfo;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly features: Features;
  readonly frame: Grid;
  readonly isNamed: boolean;
  readonly active: boolean;
  readonly inline: boolean;
  readonly lineModes: Readonly<LineModes>;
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
  readonly #renderer: Renderer;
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

  constructor(display: DetectedDisplay, renderer: Renderer, options: DetectionOptions) {
    const { env, queries, keyboardFlags } = options;
    this.#renderer = renderer;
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

  get inGnuScreen(): InGnuScreen {
    return this.#survey.inGnuScreen;
  }

  /** Whether the terminal may yet say more of itself. */
  get mayLearnMore(): boolean {
    return this.canAsk && (!this.#survey.asked || this.queries.pending);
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
    const { active, modes, device } = this.#display;
    const { queries } = this;
    if (!active || !modes.reports || !this.#survey.asked || queries.pending || device.congested) {
      return false;
    }
    this.#moved = false;
    this.#renderer.append(queries.begin(this.#survey.aboutOrigin(this.#renderer.cursorRow)));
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
    this.learn({});
  }

  /** Gathers the queries for the next frame. Returns false if they were sent, or cannot be now. */
  askAboutFeatures(): boolean {
    const { frame, features, terminfo, lineModes, inline } = this.#display;
    // In canonical mode the answers would sit in the line that the user is editing.
    if (!this.#answerable || this.#survey.asked || lineModes.canonical) return false;

    const cols = Math.min(QUERY_MARKS, frame.cols);
    const probesRepeat = !features.repeat && !!terminfo.string("rep") && cols > 4;
    this.#planned = false;
    this.#moved = false;
    this.#forcedGraphemes = features.graphemes;

    const round = this.#survey.aboutFeatures({ probesRepeat, inline });
    this.#renderer.appendProbe(frame, this.queries.begin(round), cols);
    return true;
  }

  /**
   * Sends queries that leave no mark, and hands `onReply` each reply, up to and with
   * the answer to `CSI c`. Resolves to false if that does not come in time.
   */
  async ask(queries: string, onReply: (reply: Reply) => void): Promise<boolean> {
    if (!this.canAsk) return false;
    const round: Round = {
      queries,
      accept(reply) {
        onReply(reply);
        return true;
      },
    };
    this.#display.send(this.queries.begin(round));
    await this.#display.input.attend(this.queries.settled(round));
    return this.queries.isAnswered(round);
  }

  /** Takes features that the terminal has confirmed, unless the program has overridden them. */
  learn(learned: Partial<Features>): void {
    const display = this.#display;
    const { features } = display;
    const { unicode, graphemes } = features;
    const limits = gnuScreenLimits(this.inGnuScreen, this.#mayAsk);
    if (limits.dropsLinks) features.links = false;
    Object.assign(features, learned, this.#overrides);

    const changesText = unicode !== features.unicode || graphemes !== features.graphemes;
    this.#renderer.limitUrls(limits.cutsStrings ? GNU_SCREEN_STRING_BYTES : Infinity);
    this.#renderer.revise(display.frame, changesText);
    display.modes.setTitleEncoding(features.unicode && !limits.cutsTitles);
    this.#setModes();
    if (display.active) display.flush();
  }

  #askInTime(): void {
    const { device, modes } = this.#display;
    if (!this.#due && !this.#timer.running) return this.#timer.start(device.queryDelay);
    const advice = device.adviseOnAsking();
    if (advice === "wait" || (device.queryDelay > 0 && !this.#due)) return;
    // Answers are needed to see reports end, or to learn that a title can be sent whole.
    if (advice === "ask" || modes.reports || modes.hasReducedTitle) this.askAboutFeatures();
  }

  #setModes(): void {
    const { features, modes, device, input } = this.#display;
    const { foundGraphemes, altSetsEighthBit } = this.#survey;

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
