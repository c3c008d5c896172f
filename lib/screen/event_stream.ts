/** A screen's input, as events to await or to loop over. */

import type { WaitOptions } from "../engine/input_queue.ts";
import { waitForInput } from "../engine/input_wait.ts";
import type { ScreenEvent, Token } from "../input/events.ts";
import type { Stage } from "./stage.ts";

/** Resolves to the next event, and passes over input that means nothing. */
export function nextEvent(stage: Stage, options: WaitOptions): Promise<ScreenEvent | undefined> {
  const { timeout } = options;
  if (timeout !== undefined && !(timeout >= 0)) {
    const error = new RangeError(`Cannot use ${timeout} for timeout: use 0 or more milliseconds`);
    return Promise.reject(error);
  }
  const eventOf = ({ event }: Token): ScreenEvent | undefined =>
    event && (stage.labels?.translate(event) ?? event);
  return waitForInput(stage.display.input, eventOf, options);
}

/**
 * Returns an iterator over the events. Leaving it cancels its wait, so the next key stays for
 * whoever asks next. A generator would not do: its `return` waits for a pending `next`.
 */
export function eventIterator(
  stage: Stage,
  programSignal: AbortSignal | undefined,
): AsyncIterableIterator<ScreenEvent> {
  const leaving = new AbortController();
  const signal = programSignal ? AbortSignal.any([programSignal, leaving.signal]) : leaving.signal;
  const done = { done: true, value: undefined } as const;
  return {
    async next(): Promise<IteratorResult<ScreenEvent>> {
      try {
        const value = await nextEvent(stage, { signal });
        return value ? { done: false, value } : done;
      } catch (error) {
        if (signal.aborted) return done;
        throw error;
      }
    },
    return(): Promise<IteratorResult<ScreenEvent>> {
      leaving.abort();
      stage.onLoopEnd?.();
      return Promise.resolve(done);
    },
    [Symbol.asyncIterator](): AsyncIterableIterator<ScreenEvent> {
      return this;
    },
  };
}
