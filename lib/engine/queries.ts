/** Asks the terminal questions, and sees that no answer is left for the shell to read. */

import type { Device } from "../device/device.ts";
import type { Reply } from "../input/events.ts";
import type { InputParser } from "../input/parser.ts";
import { QUERY_ATTRIBUTES } from "../render/escapes.ts";
import { startTimeout } from "../runtime/timers.ts";

/** A terminal that has not answered in this many milliseconds is taken to be one that never will. */
const PATIENCE = 500;
/** One that has answered before is waited for this long, on a slow link. */
const LONG_PATIENCE = 2000;
/** Where no answer will mark the end of its reports, a pause this long does. */
const QUIET = 25;

/** Some queries that are sent together, and what takes their answers. */
export interface Round {
  queries: string;
  /** Whether one of them is for the cursor's position. */
  asksCursor?: boolean;
  /** Takes a reply, the round's last included. Returns false for one that it did not ask for. */
  accept(reply: Reply, bytes: string): boolean;
  /** Whether an answer may still come after the round's end, as when GNU screen passes a query on. */
  lingers?(): boolean;
}

/** Each round of queries ends with one that every terminal answers, so its end can be seen. */
export class Queries {
  readonly #parser: InputParser;
  /** The rounds not yet answered, the oldest first. */
  readonly #rounds: Round[] = [];
  #lingering: { round: Round; until: number } | undefined;
  #lastAskedAt = 0;
  #hasAnswered = false;
  /** Each is called after every reply, and with true when nothing more will be read. */
  readonly #waiters = new Set<(givesUp: boolean) => void>();

  constructor(parser: InputParser) {
    this.#parser = parser;
  }

  /** Whether an answer is still to be expected. */
  get pending(): boolean {
    return this.#isOpen && performance.now() - this.#lastAskedAt < PATIENCE;
  }

  /** Starts a round. Returns what the caller must send. */
  begin(round: Round): string {
    // An answer that never came must not be waited for after each later one.
    if (performance.now() > this.#givesUpAt) this.#rounds.length = 0;
    this.#rounds.push(round);
    this.#lastAskedAt = performance.now();
    this.#updateScanner();
    return round.queries + QUERY_ATTRIBUTES;
  }

  /** Takes a reply. Returns false if it answers no query of ours. */
  accept(reply: Reply, bytes: string): boolean {
    const round: Round | undefined = this.#rounds[0];
    if (round) this.#hasAnswered = true;
    const endsRound = round !== undefined && reply.kind === "attributes";
    if (endsRound) {
      this.#rounds.shift();
      this.#updateScanner();
    }

    const lingering = this.#lingering?.round;
    const isLate = reply.kind !== "attributes" && !!lingering?.lingers?.() &&
      lingering.accept(reply, bytes);
    const isOurs = isLate || !!round?.accept(reply, bytes) || endsRound;
    if (endsRound && round.lingers?.()) {
      this.#lingering = { round, until: performance.now() + PATIENCE };
    }

    for (const waiter of this.#waiters) waiter(false);
    return isOurs;
  }

  /** Whether the terminal has answered `round`, or without it every round. */
  isAnswered(round?: Round): boolean {
    return round ? !this.#rounds.includes(round) : !this.#isOpen;
  }

  /** Resolves when `isAnswered` holds, or the terminal has had long enough. */
  settled(round?: Round): Promise<void> {
    if (!this.pending || this.isAnswered(round)) return Promise.resolve();
    return new Promise((resolve) => {
      const waiter = (givesUp: boolean): void => {
        if (!givesUp && !this.isAnswered(round)) return;
        timer.cancel();
        this.#waiters.delete(waiter);
        resolve();
      };
      const patienceLeft = this.#lastAskedAt + PATIENCE - performance.now();
      const timer = startTimeout(() => waiter(true), patienceLeft);
      this.#waiters.add(waiter);
    });
  }

  /** Resolves every promise that `settled` returned. */
  stopWaiting(): void {
    for (const waiter of this.#waiters) waiter(true);
  }

  /**
   * Blocks until what the terminal has already sent, or is about to, has been read. Call it once
   * reports are switched off; `wasReporting` says whether any were on.
   */
  drain(device: Device, wasReporting: boolean, send: (sequence: string) => void): void {
    if (!device.answers || !device.canBlock) return;
    const readUntil = (deadline: number, goesOn: () => boolean, pause = Infinity): void => {
      while (goesOn()) {
        const left = Math.ceil(deadline - performance.now());
        const timeout = Math.max(0, Math.min(left, pause));
        const isSure = this.#hasAnswered && this.#rounds.length > 0;
        const read = device.blockForInput(timeout, isSure);
        if (!read || left <= 0) return;
      }
    };

    // The answer to one more query marks the end of the reports.
    const hasEndMark = wasReporting && (this.#hasAnswered || this.pending);
    if (hasEndMark) send(this.begin({ queries: "", accept: () => false }));
    readUntil(this.#givesUpAt, () => this.#rounds.length > 0);
    readUntil(this.#lingering?.until ?? 0, () => this.#lingers);
    if (!device.canPoll) return;

    readUntil(performance.now() + PATIENCE, () => wasReporting && !hasEndMark, QUIET);
    // The rest of a paste would be commands to the shell.
    const inPaste = (): boolean => this.#parser.unfinished === "paste";
    readUntil(performance.now() + LONG_PATIENCE, inPaste, PATIENCE);
  }

  get #isOpen(): boolean {
    return this.#rounds.length > 0 || this.#lingers;
  }

  get #lingers(): boolean {
    const lingering = this.#lingering;
    return !!lingering?.round.lingers?.() && performance.now() < lingering.until;
  }

  get #givesUpAt(): number {
    return this.#lastAskedAt + (this.#hasAnswered ? LONG_PATIENCE : PATIENCE);
  }

  #updateScanner(): void {
    this.#parser.scanner.expectsCursor = this.#rounds.some((round) => round.asksCursor);
  }
}
