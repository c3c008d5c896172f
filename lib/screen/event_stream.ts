/** A screen's input, as events to await or to loop over. */

import type { RankedWait } from "../engine/input_queue.ts";
import { waitForInput } from "../engine/input_wait.ts";
import type { ScreenEvent, Token } from "../input/events.ts";
import type { Stage } from "./stage.ts";

/** Options for `Screen.events`. */
export interface EventsOptions {
  /** Ends the loop when it aborts. */
  signal?: AbortSignal;
  /**
   * Keeps all input for this loop until it is left, as a dialog needs. Other loops go on waiting, and
   * get only the resizes that come meanwhile, just before this one does.
   */
  modal?: boolean;
}

/** With its bytes, a key that a modal loop puts back is kept for the next screen too. */
const modalTokens = new WeakMap<ScreenEvent, Token>();

/** Resolves to the next event, and passes over input that means nothing. */
export function nextEvent(stage: Stage, options: RankedWait): Promise<ScreenEvent | undefined> {
  const { timeout } = options;
  if (timeout !== undefined && !(timeout >= 0)) {
    const error = new RangeError(`Cannot use ${timeout} for timeout: use 0 or more milliseconds`);
    return Promise.reject(error);
  }
  function eventOf(token: Token): ScreenEvent | undefined {
    const event = token.event && (stage.labels?.translate(token.event) ?? token.event);
    if (event && options.rank) modalTokens.set(event, token);
    return event;
  }
  return waitForInput(stage.display.input, eventOf, options);
}

/** Puts events back at the front of the input, in their order. */
export function putBack(stage: Stage, events: readonly ScreenEvent[]): void {
  const { input } = stage.display;
  const tokens = events.map((event) => modalTokens.get(event) ?? { event, bytes: "" });
  // Whoever is waiting gets the first token that comes, at whichever end.
  if (input.length === 0) tokens.forEach((token) => input.push(token));
  else tokens.reverse().forEach((token) => input.unshift(token));
}

/**
 * Returns an iterator over the events. Leaving it cancels its wait, so the next key stays for
 * whoever asks next. A generator would not do: its `return` waits for a pending `next`.
 */
export function eventIterator(
  stage: Stage,
  options: EventsOptions,
): AsyncIterableIterator<ScreenEvent> {
  const { input } = stage.display;
  const leaving = new AbortController();
  const { signal } = leaving;
  const rank = options.modal ? input.claim() : 0;
  const done = { done: true, value: undefined } as const;

  function leave(): void {
    if (signal.aborted) return;
    leaving.abort();
    options.signal?.removeEventListener("abort", leave);
    input.release(rank);
    stage.openLoops--;
    stage.onLoopEnd?.();
  }

  stage.openLoops++;
  options.signal?.addEventListener("abort", leave);
  if (options.signal?.aborted) leave();
  return {
    async next(): Promise<IteratorResult<ScreenEvent>> {
      try {
        const value = await nextEvent(stage, { signal, rank });
        if (value) return { done: false, value };
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      leave();
      return done;
    },
    return(): Promise<IteratorResult<ScreenEvent>> {
      leave();
      return Promise.resolve(done);
    },
    [Symbol.asyncIterator](): AsyncIterableIterator<ScreenEvent> {
      return this;
    },
  };
}
