/** A screen's tokens as events. */

import type { ScreenEvent } from "../input/events.ts";
import type { InputQueue, WaitOptions } from "../engine/input_queue.ts";

/** Gives the event to deliver for one that arrived, or `undefined` to drop it. */
export type Translate = (event: ScreenEvent) => ScreenEvent | undefined;

/** The next event, passing over input that means nothing. */
export async function nextEvent(
  queue: InputQueue,
  translate: Translate,
  { timeout, signal }: WaitOptions,
): Promise<ScreenEvent | undefined> {
  if (timeout !== undefined && !(timeout >= 0)) {
    throw new RangeError(`Cannot use ${timeout} for timeout: use 0 or more milliseconds`);
  }
  const deadline = performance.now() + (timeout ?? Infinity);
  for (let left = timeout;; left &&= Math.max(0, deadline - performance.now())) {
    const token = await queue.next({ timeout: left, signal });
    if (!token) return undefined;
    const event = token.event && translate(token.event);
    if (event) return event;
  }
}

/**
 * Not a generator, whose `return` would queue behind a pending `next` and let that swallow a key.
 * Here leaving cancels the wait, and the key stays for whoever asks next.
 */
export function eventIterator(
  queue: InputQueue,
  translate: Translate,
  outer: AbortSignal | undefined,
): AsyncIterableIterator<ScreenEvent> {
  const left = new AbortController();
  const signal = outer ? AbortSignal.any([outer, left.signal]) : left.signal;
  const done = { done: true, value: undefined } as const;
  return {
    async next(): Promise<IteratorResult<ScreenEvent>> {
      try {
        const value = await nextEvent(queue, translate, { signal });
        return value ? { done: false, value } : done;
      } catch (error) {
        if (signal.aborted) return done;
        throw error;
      }
    },
    return(): Promise<IteratorResult<ScreenEvent>> {
      left.abort();
      return Promise.resolve(done);
    },
    [Symbol.asyncIterator](): AsyncIterableIterator<ScreenEvent> {
      return this;
    },
  };
}
