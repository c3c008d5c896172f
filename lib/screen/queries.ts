/** Asks the terminal what it can do, and sees that no answer is left for the shell to read. */

import type { Device } from "../device/device.ts";
import type { Reply } from "../input/events.ts";
import type { Scanner } from "../input/scanner.ts";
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
/** Where no answer will mark the end of its reports, a pause this long does. */
const QUIET = 25;
// What a terminal says of a mode.
const SET = 1, RESET = 2, ALWAYS_SET = 3;

const FEATURE_OF_MODE: Readonly<
  Record<number, "sideMargins" | "synchronizedOutput" | "graphemes">
> = {
  [SIDE_MARGINS_MODE]: "sideMargins",
  [SYNCHRONIZED_MODE]: "synchronizedOutput",
  [GRAPHEME_MODE]: "graphemes",
};

/** Each round of queries ends with one that every terminal answers, so its end can be seen. */
export class Queries {
  /** Whether the questions about features have been put. */
  asked = false;
  /** Whether grapheme mode was on before we came, and so is not ours to switch off. */
  foundGraphemes = false;
  /** The terminal's row on which an inline screen starts, as last reported. */
  origin = 0;
  readonly #scanner: Scanner;
  readonly #learn: (features: Partial<Features>) => void;
  /** The rounds not yet answered, with the screen's row that each had the cursor on. */
  readonly #rounds: { cursorRow: number; probesRepeat: boolean }[] = [];
  #lastAskedAt = 0;
  #hasAnswered = false;
  #onAnswered: (() => void)[] = [];

  constructor(scanner: Scanner, learn: (features: Partial<Features>) => void) {
    this.#scanner = scanner;
    this.#learn = learn;
  }

  /** Whether an answer is still to be expected. */
  get pending(): boolean {
    return this.#rounds.length > 0 && performance.now() - this.#lastAskedAt < PATIENCE;
  }

  /** The questions about features. They go out on the screen's first row, and may leave marks there. */
  aboutFeatures(probesRepeat: boolean): string {
    this.asked = true;
    const modes = Object.keys(FEATURE_OF_MODE).map((mode) => queryMode(Number(mode))).join("");
    return `${probesRepeat ? REPEAT_PROBE : ""}${QUERY_CURSOR}${modes}${QUERY_KEYBOARD}` +
      QUERY_BACKGROUND + this.#endRound(0, probesRepeat);
  }

  /** The question of where an inline screen is, with the cursor on its row `cursorRow`. */
  aboutOrigin(cursorRow: number): string {
    return QUERY_CURSOR + this.#endRound(cursorRow, false);
  }

  /** Takes an answer. */
  accept(reply: Reply): void {
    const [round] = this.#rounds;
    if (!round) return;
    if (reply.kind === "keyboard") this.#learn({ kittyKeyboard: true });
    else if (reply.kind === "background") {
      this.#learn({ background: reply.dark ? "dark" : "light" });
    } else if (reply.kind === "cursor") {
      this.origin = reply.row - round.cursorRow;
      if (round.probesRepeat && reply.col === 3) this.#learn({ repeat: true });
    } else if (reply.kind === "mode") {
      const feature = FEATURE_OF_MODE[reply.mode];
      if (feature === "graphemes") this.foundGraphemes = reply.state !== RESET;
      if (feature && [SET, RESET, ALWAYS_SET].includes(reply.state)) {
        this.#learn({ [feature]: true });
      }
    } else {
      this.#rounds.shift();
      this.#hasAnswered = true;
      this.#scanner.expectsCursor = this.#rounds.length > 0;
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

  /** Resolves what `answered` gave. */
  stopWaiting(): void {
    for (const callback of this.#onAnswered.splice(0)) callback();
  }

  /**
   * Blocks until what the terminal has already sent, or is about to, has been read. Call it once
   * reports are switched off; `wasReporting` says whether any were on.
   */
  drain(device: Device, wasReporting: boolean, send: (sequence: string) => void): void {
    const canWait = device.poll ?? (this.#hasAnswered && device.readNow);
    if (!canWait || !device.answers) return;
    if (wasReporting && this.#hasAnswered) send(this.#endRound(0, false));
    const read = (timeout: number): boolean =>
      device.poll?.(Math.ceil(timeout)) ?? device.readNow!();
    while (this.pending && read(Math.max(0, this.#lastAskedAt + PATIENCE - performance.now())));
    if (!wasReporting || this.#hasAnswered) return;
    for (
      const deadline = performance.now() + PATIENCE;
      performance.now() < deadline && read(QUIET);
    );
  }

  #endRound(cursorRow: number, probesRepeat: boolean): string {
    // A terminal that never answers must not make this grow.
    if (!this.pending && !this.#hasAnswered) this.#rounds.length = 0;
    this.#rounds.push({ cursorRow, probesRepeat });
    this.#lastAskedAt = performance.now();
    this.#scanner.expectsCursor = true;
    return QUERY_ATTRIBUTES;
  }
}
