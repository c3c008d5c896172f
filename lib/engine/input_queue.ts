/** Holds parsed input until it is asked for, and times the pauses in it. */

import type { Device } from "../device/device.ts";
import type { Reply, Token } from "../input/events.ts";
import { KeyTable } from "../input/key_table.ts";
import { InputParser, MAX_PASTE_BYTES } from "../input/parser.ts";
import { startTimeout, type Timeout } from "../runtime/timers.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** How long a lone Esc waits to see whether it starts a sequence, in milliseconds. */
export const DEFAULT_ESCAPE_DELAY = 50;
/** How long the rest of what is surely a sequence, or of a paste, is waited for. */
const PATIENCE = { key: 0, sequence: 500, paste: 5000 };
/** What a token counts as, beside its bytes or its pasted text, toward the size at which reading pauses. */
const TOKEN_WEIGHT = 1024;
/** Queued tokens are handed out for this many milliseconds, and then the event loop gets a turn. */
const TIME_SLICE = 10;
/** `setTimeout` takes a longer wait as none at all. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** Fills the place of a token that has been taken, so that a long paste is not kept. */
const TAKEN: Token = { event: undefined, bytes: "" };

/** How to wait for input. */
export interface WaitOptions {
  /** Gives up after this many milliseconds. Even 0 lets timers and signals run first. */
  timeout?: number;
  /** Ends the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** How to wait, and in which turn. */
export interface RankedWait extends WaitOptions {
  /** What `claim` returned, for the wait of whoever made that claim. */
  rank?: number;
}

interface Waiter {
  rank: number;
  deliver(token: Token | undefined): void;
}

/** What a queue's owner sees first. */
export interface InputFilter {
  /** Returns the token to queue, or `undefined` where it has been dealt with. */
  token(token: Token): Token | undefined;
  reply(reply: Reply, bytes: string): void;
}

/** One queue of tokens for a screen, whichever API reads it. */
export class InputQueue {
  readonly keys: KeyTable;
  readonly parser: InputParser;
  escapeDelay: number = DEFAULT_ESCAPE_DELAY;
  /** Whether no more input will come. What is queued can still be taken. */
  ended = false;
  /** Is called whenever the next token is asked for. */
  onRequest: (() => void) | undefined;
  readonly #device: Device;
  readonly #waiters: Waiter[] = [];
  /** The ranks of the claims in force, the newest last. Only that one's waits get input. */
  readonly #claims = [0];
  #lastRank = 0;
  #tokens: Token[] = [];
  #head = 0;
  /** The one resize event that is queued, if any is. */
  #resize: Token | undefined;
  #weight = 0;
  #listening = false;
  #attending = 0;
  /** When the present run of tokens began that were handed out without a wait. */
  #servingSince: number | undefined;
  #pauseTimer: Timeout | undefined;

  constructor(device: Device, terminfo: Terminfo, filter: InputFilter) {
    this.#device = device;
    this.keys = new KeyTable(terminfo);
    this.parser = new InputParser(this.keys, {
      reply: (reply, bytes) => filter.reply(reply, bytes),
      token: (parsed) => {
        const token = filter.token(parsed);
        if (token) this.push(token);
      },
    });
  }

  /** How many tokens are queued. */
  get length(): number {
    return this.#tokens.length - this.#head;
  }

  /** Whether someone is waiting for a token. */
  get isAwaited(): boolean {
    return this.#nextWaiter !== undefined;
  }

  /** Keeps all input for the waits of the rank that is returned, until `release`. Others go on waiting. */
  claim(): number {
    this.#claims.push(++this.#lastRank);
    return this.#lastRank;
  }

  /** Ends a claim, if it is still in force. */
  release(rank: number): void {
    const index = this.#claims.indexOf(rank);
    if (index > 0) this.#claims.splice(index, 1);
    while (this.length > 0 && this.#nextWaiter) this.#nextWaiter.deliver(this.take());
  }

  /** Starts or stops reading the device. Those who wait go on waiting. */
  listen(on: boolean): void {
    this.#listening = on;
    this.#restartPauseTimer();
    this.#updateDemand();
  }

  /** Reads the device as promptly as for a key, until `done` resolves. */
  async attend(done: Promise<void>): Promise<void> {
    this.#attending++;
    this.#updateDemand();
    await done;
    this.#attending--;
    this.#updateDemand();
  }

  /** Takes bytes from the device. */
  receive(bytes: Uint8Array): void {
    if (this.ended) return;
    this.parser.feed(bytes);
    this.#restartPauseTimer();
  }

  /** Adds a token at the end, or hands it to whoever has waited longest. */
  push(token: Token): void {
    if (token.event?.type === "resize") this.#tellThoseBelow(token);
    const waiter = this.#nextWaiter;
    if (waiter) return waiter.deliver(token);

    if (token.event?.type === "resize") {
      if (this.#resize && token.event.requested) return;
      // Only the newest size is true.
      if (this.#resize) {
        this.#tokens.splice(this.#tokens.lastIndexOf(this.#resize), 1);
        this.#weight -= weightOf(this.#resize);
      }
      this.#resize = token;
    }
    this.#tokens.push(token);
    this.#weight += weightOf(token);
    this.#updateDemand();
  }

  /** Puts a token back at the front. */
  unshift(token: Token): void {
    if (this.#nextWaiter) return this.#nextWaiter.deliver(token);
    if (this.#head > 0) this.#tokens[--this.#head] = token;
    else this.#tokens.unshift(token);
    this.#weight += weightOf(token);
  }

  /** Returns the next token, if one is queued. */
  take(): Token | undefined {
    if (this.length === 0) return undefined;
    const token = this.#tokens[this.#head];
    this.#tokens[this.#head++] = TAKEN;
    if (token === this.#resize) this.#resize = undefined;
    this.#weight -= weightOf(token);
    if (this.#head >= this.length) {
      this.#tokens = this.#tokens.slice(this.#head);
      this.#head = 0;
    }
    this.#updateDemand();
    return token;
  }

  /** Returns the next token; or `undefined` after the timeout, or at the end of the input. */
  next(options: RankedWait = {}): Promise<Token | undefined> {
    const { signal, rank = 0 } = options;
    this.onRequest?.();
    if (signal?.aborted) return Promise.reject(signal.reason);
    if (this.length > 0 && rank === this.#claims.at(-1)) return this.#serve(options);

    this.#servingSince = undefined;
    // Even the end takes a turn of the event loop, or a loop that ignores it would never hear SIGHUP.
    const timeout = this.ended ? 0 : options.timeout;
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        this.#waiters.splice(this.#waiters.indexOf(waiter), 1);
        timer?.cancel();
        signal?.removeEventListener("abort", abort);
        this.#updateDemand();
      };
      const deliver = (token: Token | undefined): void => {
        finish();
        resolve(token);
      };
      const abort = (): void => {
        finish();
        reject(signal!.reason);
      };
      const expire = (): void => {
        this.poll();
        if (this.#waiters.includes(waiter)) deliver(undefined);
      };
      const timer = timeout === undefined || timeout > LONGEST_TIMEOUT
        ? undefined
        : startTimeout(expire, timeout);
      signal?.addEventListener("abort", abort);
      const waiter = { rank, deliver };
      this.#waiters.push(waiter);
      this.#updateDemand();
    });
  }

  /** Takes whatever the device has ready, without waiting. Returns whether it had any. */
  poll(): boolean {
    return this.#listening && this.#weight < MAX_PASTE_BYTES && this.#device.poll(0);
  }

  /** Throws away everything that has been typed and not taken. */
  discard(): void {
    this.parser.flush();
    if (this.ended) this.#resize = undefined;
    this.#tokens = this.#resize ? [this.#resize] : [];
    this.#head = 0;
    this.#weight = this.length * TOKEN_WEIGHT;
    this.#updateDemand();
  }

  /** Notes that no more input will come, and ends every wait. */
  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.#restartPauseTimer();
    this.parser.flush();
    while (this.#waiters.length > 0) this.#waiters[0].deliver(undefined);
    this.#updateDemand();
  }

  /** Takes a queued token. A flood of them must not keep timers, signals and other screens waiting. */
  #serve(options: RankedWait): Promise<Token | undefined> {
    const now = performance.now();
    this.#servingSince ??= now;
    if (now - this.#servingSince < TIME_SLICE) return Promise.resolve(this.take());

    this.#servingSince = undefined;
    return new Promise((resolve) => setTimeout(resolve, 0)).then(() => this.next(options));
  }

  /** Whoever has waited longest, of those who may have input now. */
  get #nextWaiter(): Waiter | undefined {
    return this.#waiters.find(({ rank }) => rank === this.#claims.at(-1));
  }

  /** What lies below a claim must be drawn again after a resize too, and first. */
  #tellThoseBelow(resize: Token): void {
    const below = this.#waiters.filter(({ rank }) => rank !== this.#claims.at(-1));
    for (const waiter of below.sort((a, b) => a.rank - b.rank)) waiter.deliver(resize);
  }

  /** Restarts the wait for the rest of whatever the parser is in the middle of. */
  #restartPauseTimer(): void {
    const { unfinished } = this.parser;
    this.#pauseTimer?.cancel();
    this.#pauseTimer = undefined;
    if (!unfinished || this.ended || !this.#listening) return;
    const delay = Math.min(Math.max(this.escapeDelay, PATIENCE[unfinished]), LONGEST_TIMEOUT);
    this.#pauseTimer = startTimeout(() => {
      // The pause may be ours: reading was held back, or the event loop was busy.
      if (this.#weight >= MAX_PASTE_BYTES) this.#restartPauseTimer();
      else if (!this.#device.canPoll) this.#pauseTimer = startTimeout(() => this.parser.flush(), 1);
      else if (!this.poll()) this.parser.flush();
    }, delay);
  }

  #updateDemand(): void {
    const wanted = this.#listening && !this.ended && this.#weight < MAX_PASTE_BYTES;
    const awaited = this.#waiters.length + this.#attending > 0;
    this.#device.setDemand(!wanted ? "none" : awaited ? "waiting" : "welcome");
  }
}

function weightOf({ event, bytes }: Token): number {
  if (event?.type !== "paste") return TOKEN_WEIGHT + bytes.length;
  return event.more ? MAX_PASTE_BYTES : TOKEN_WEIGHT + event.text.length;
}
