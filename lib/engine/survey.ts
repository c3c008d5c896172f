/** The questions about a terminal's features, and what its answers come to. */

import type { Reply } from "../input/events.ts";
import {
  ALT_SENDS_ESCAPE_MODE,
  GRAPHEME_MODE,
  QUERY_BACKGROUND,
  QUERY_CURSOR,
  QUERY_IDENTITY,
  QUERY_KEYBOARD,
  queryMode,
  REPEAT_PROBE,
  SAVE_CURSOR,
  SIDE_MARGINS_MODE,
  SYNCHRONIZED_MODE,
} from "../render/escapes.ts";
import type { Features } from "../render/features.ts";
import { type InGnuScreen, recognizeGnuScreen } from "../render/multiplexers.ts";
import type { Round } from "./queries.ts";

// What a terminal says of a mode.
const SET = 1;
const RESET = 2;
const ALWAYS_SET = 3;
/** xterm gives its patch number as its version, and mlterm one of xterm's. */
const XTERM_PATCHES = { first: 200, last: 999 };
/** Where `REPEAT_PROBE` leaves the cursor if `rep` works. */
const REPEATED_COLUMN = 3;

const FEATURE_OF_MODE = new Map<number, keyof Features>([
  [SIDE_MARGINS_MODE, "sideMargins"],
  [SYNCHRONIZED_MODE, "synchronizedOutput"],
  [GRAPHEME_MODE, "graphemes"],
]);

/** The replies that the round about features asks for. Any other is to a query of the program's. */
const FEATURE_REPLIES: readonly Reply["kind"][] = [
  "cursor",
  "mode",
  "keyboard",
  "background",
  "identity",
  "attributes",
];

/** What is asked besides the usual. */
export interface SurveyOptions {
  probesRepeat: boolean;
  inline: boolean;
}

/** Holds what the terminal has said of itself. */
export class Survey {
  /** Whether the questions have been sent. */
  asked = false;
  inGnuScreen: InGnuScreen;
  /** The first number of its answer to `QUERY_IDENTITY`. */
  terminalType: number | undefined;
  /** Whether grapheme mode was on when we asked. */
  foundGraphemes = false;
  /** Whether Alt sets a character's eighth bit, as in xterm and mlterm, until it is told not to. */
  altSetsEighthBit = false;
  /** The terminal's row on which an inline screen starts, as last reported. */
  origin = 0;
  readonly #learn: (features: Partial<Features>) => void;
  #awaitsBackground = false;
  #mayBeXterm = false;
  #askedAboutAlt = false;

  /** `learn` is called after each answer, with any features that it confirms. */
  constructor(inGnuScreen: InGnuScreen, learn: (features: Partial<Features>) => void) {
    this.inGnuScreen = inGnuScreen;
    this.#learn = learn;
  }

  /** Returns the round about features. It is sent from the screen's first cell, and may leave marks. */
  aboutFeatures({ probesRepeat, inline }: SurveyOptions): Round {
    this.asked = true;
    // GNU screen passes this query on, and ends the round before the answer is back.
    this.#awaitsBackground = this.inGnuScreen !== "yes";
    // libvterm holds 64 bytes of answers and drops the rest. These come to 55.
    const queries = [
      probesRepeat ? REPEAT_PROBE : "",
      QUERY_CURSOR,
      ...Array.from(FEATURE_OF_MODE.keys(), queryMode),
      // st takes the next query for "restore cursor". A full screen finds its place again anyway,
      // and must not save: PuTTY has one saved cursor, and it holds the shell's.
      inline ? SAVE_CURSOR : "",
      QUERY_KEYBOARD,
      this.#awaitsBackground ? QUERY_BACKGROUND : "",
      QUERY_IDENTITY,
    ];
    return {
      queries: queries.join(""),
      asksCursor: true,
      accept: (reply) => {
        if (!FEATURE_REPLIES.includes(reply.kind)) return false;
        this.#learn(this.#read(reply, probesRepeat));
        return true;
      },
      lingers: () =>
        this.#awaitsBackground && (this.inGnuScreen === "yes" || this.inGnuScreen === "likely"),
    };
  }

  /** Returns the round about Alt, once, if the terminal has said that it is xterm or mlterm. */
  aboutAlt(): Round | undefined {
    if (!this.#mayBeXterm || this.#askedAboutAlt) return undefined;
    this.#askedAboutAlt = true;
    return {
      queries: queryMode(ALT_SENDS_ESCAPE_MODE),
      accept: (reply) => {
        if (reply.kind !== "mode" || reply.mode !== ALT_SENDS_ESCAPE_MODE) return false;
        this.altSetsEighthBit = reply.state === RESET;
        this.#learn({});
        return true;
      },
    };
  }

  /** Returns the round that finds an inline screen, with the cursor on its row `cursorRow`. */
  aboutOrigin(cursorRow: number): Round {
    return {
      queries: QUERY_CURSOR,
      asksCursor: true,
      accept: (reply) => {
        if (reply.kind === "cursor") this.origin = reply.row - cursorRow;
        return reply.kind === "cursor";
      },
    };
  }

  #read(reply: Reply, probesRepeat: boolean): Partial<Features> {
    switch (reply.kind) {
      case "keyboard":
        return { kittyKeyboard: true };
      case "background":
        this.#awaitsBackground = false;
        return { background: reply.dark ? "dark" : "light" };
      case "cursor":
        this.origin = reply.row;
        return probesRepeat && reply.col === REPEATED_COLUMN ? { repeat: true } : {};
      case "mode":
        return this.#readMode(reply.mode, reply.state);
      case "identity":
        this.#mayBeXterm = reply.version >= XTERM_PATCHES.first &&
          reply.version <= XTERM_PATCHES.last;
        this.terminalType = reply.terminalType;
        this.inGnuScreen = recognizeGnuScreen(reply.terminalType);
        return {};
      default:
        // GNU screen would have said what it is before the round's end.
        if (this.inGnuScreen === "possibly") this.inGnuScreen = "no";
        return {};
    }
  }

  #readMode(mode: number, state: number): Partial<Features> {
    const isOn = state === SET || state === ALWAYS_SET;
    if (mode === GRAPHEME_MODE) this.foundGraphemes = isOn;
    const feature = FEATURE_OF_MODE.get(mode);
    return feature && (isOn || state === RESET) ? { [feature]: true } : {};
  }
}
