/** Asks the terminal what it can do, and sees that no answer is left for the shell to read. */

import type { Device } from "../device/device.ts";
import type { Reply } from "../input/events.ts";
import type { InputParser } from "../input/parser.ts";
import {
  GRAPHEME_MODE,
  QUERY_ATTRIBUTES,
  QUERY_BACKGROUND,
  QUERY_CURSOR,
  QUERY_KEYBOARD,
  queryMode,
  REPEAT_PROBE,
  SIDE_MARGINS_MODE,
  SYNCHRONIZED_MODE,
} from "../render/escapes.ts";
import type { Features } from "../render/features.ts";

/** A terminal that has not answered in this many milliseconds is taken to be one that never will. */
const PATIENCE = 500;
/** One that has answered before is waited for this long, on a slow link. */
const LONG_PATIENCE = 2000;
/** Where no answer will mark the end of its reports, a pause this long does. */
const QUIET = 25;
// What a terminal says of a mode.
const SET = 1;
const RESET = 2;
const ALWAYS_SET = 3;

const FEATURE_OF_MODE: Readonly<
  Record<number, "sideMargins" | "synchronizedOutput" | "graphemes">
> = {
  [SIDE_MARGINS_MODE]: "sideMargins",
  [SYNCHRONIZED_MODE]: "synchronizedOutput",
  [GRAPHEME_MODE]: "graphemes",
};

/** Each round of queries ends with one that every terminal answers, so its end can be seen. */
export class Queries {
  /** Whether the questions about features have been sent. */
  asked = false;
  /** Whether grapheme mode was on when we asked. */
  foundGraphemes = false;
  /** The terminal's row on which an inline screen starts, as last reported. */
  origin = 0;
  readonly #parser: InputParser;
  readonly #learn: (features: Partial<Features>) => void;
  /** The rounds not yet answered, with the screen's row that each had the cursor on. */
  readonly #rounds: { cursorRow: number; probesRepeat: boolean }[] = [];
  #lastAskedAt = 0;
  #hasAnswered = false;
  #onAnswered: (() => void)[] = [];

  constructor(parser: InputParser, learn: (features: Partial<Features>) => void) {
    this.#parser = parser;
    this.#learn = learn;
  }

  /** Whether an answer is still to be expected. */
  get pending(): boolean {
    return this.#rounds.length > 0 && performance.now() - this.#lastAskedAt < PATIENCE;
  }

  /** Returns the queries about features. They may leave marks on the screen's first row. */
  aboutFeatures(probesRepeat: boolean): string {
    this.asked = true;
    const modes = Object.keys(FEATURE_OF_MODE).map((mode) => queryMode(Number(mode))).join("");
    return `${probesRepeat ? REPEAT_PROBE : ""}${QUERY_CURSOR}${modes}${QUERY_KEYBOARD}` +
      QUERY_BACKGROUND + this.#endRound(0, probesRepeat);
  }

  /** Returns the query for where an inline screen is, with the cursor on its row `cursorRow`. */
  aboutOrigin(cursorRow: number): string {
    return QUERY_CURSOR + this.#endRound(cursorRow, false);
  }

  /** Takes an answer. */
  accept(reply: Reply): void {
    const [round] = this.#rounds;
    if (!round) return;
    this.#hasAnswered = true;
    if (reply.kind === "keyboard") this.#learn({ kittyKeyboard: true });
    else if (reply.kind === "background") {
      this.#learn({ background: reply.dark ? "dark" : "light" });
    } else if (reply.kind === "cursor") {
      this.origin = reply.row - round.cursorRow;
      if (round.probesRepeat && reply.col === 3) this.#learn({ repeat: true });
    } else if (reply.kind === "mode") {
      const feature = FEATURE_OF_MODE[reply.mode];
      if (feature === "graphemes") {
        this.foundGraphemes = reply.state === SET || reply.state === ALWAYS_SET;
      }
      if (feature && [SET, RESET, ALWAYS_SET].includes(reply.state)) {
        this.#learn({ [feature]: true });
      }
    } else {
      this.#rounds.shift();
      this.#parser.scanner.expectsCursor = this.#rounds.length > 0;
      if (this.#rounds.length === 0) this.stopWaiting();
    }
  }

  /** Resolves when the terminal has answered, or has had long enough. */
  answered(): Promise<void> {
    if (!this.pending) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.#lastAskedAt + PATIENCE - performance.now());
      this.#onAnswered.push(() => clearTimeout(timer), resolve);
    });
  }

  /** Resolves every promise that `answered` returned. */
  stopWaiting(): void {
    for (const callback of this.#onAnswered.splice(0)) callback();
  }

  /**
   * Blocks until what the terminal has already sent, or is about to, has been read. Call it once
   * reports are switched off; `wasReporting` says whether any were on.
   */
  drain(device: Device, wasReporting: boolean, send: (sequence: string) => void): void {
    if (!device.answers || !(device.poll ?? device.readNow)) return;
    const readUntil = (deadline: number, goesOn: () => boolean, pause = Infinity): void => {
      while (goesOn()) {
        const left = Math.ceil(deadline - performance.now());
        const timeout = Math.max(0, Math.min(left, pause));
        const read = device.poll?.(timeout) ??
          device.readNow!(this.#hasAnswered ? undefined : timeout);
        if (!read || left <= 0) return;
      }
    };

    // The answer to one more query marks the end of the reports.
    const hasEndMark = wasReporting && (this.#hasAnswered || this.pending);
    if (hasEndMark) send(this.#endRound(0, false));
    readUntil(this.#givesUpAt, () => this.#rounds.length > 0);
    if (!device.poll) return;

    readUntil(performance.now() + PATIENCE, () => wasReporting && !hasEndMark, QUIET);
    // The rest of a paste would be commands to the shell.
    const inPaste = (): boolean => this.#parser.unfinished === "paste";
    readUntil(performance.now() + LONG_PATIENCE, inPaste, PATIENCE);
  }

  get #givesUpAt(): number {
    return this.#lastAskedAt + (this.#hasAnswered ? LONG_PATIENCE : PATIENCE);
  }

  #endRound(cursorRow: number, probesRepeat: boolean): string {
    // An answer that never came must not be waited for after each later one.
    if (performance.now() > this.#givesUpAt) this.#rounds.length = 0;
    this.#rounds.push({ cursorRow, probesRepeat });
    this.#lastAskedAt = performance.now();
    this.#parser.scanner.expectsCursor = true;
    return QUERY_ATTRIBUTES;
  }
}
