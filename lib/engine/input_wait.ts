/** Waiting for input that an API has a use for, and how long a lone Esc waits. */

import type { Token } from "../input/events.ts";
import { type Environment, environmentNumber } from "../runtime/environment.ts";
import { DEFAULT_ESCAPE_DELAY, type InputQueue, type RankedWait } from "./input_queue.ts";

/** Turns a token into a result, or into `undefined` or `false` to go on waiting. */
export type TokenReader<Result> = (token: Token) => Result | undefined | false;

/**
 * Passes tokens to `read` until it returns a result. The timeout covers the whole wait, however many
 * tokens are passed over. Returns `undefined` after the timeout, or at the end of the input.
 */
export async function waitForInput<Result>(
  queue: InputQueue,
  read: TokenReader<Result | Promise<Result | undefined | false>>,
  { timeout = Infinity, signal, rank }: RankedWait = {},
): Promise<Result | undefined> {
  const deadline = performance.now() + timeout;
  let left = timeout;
  while (true) {
    const token = await queue.next({ timeout: left, signal, rank });
    if (!token) return undefined;

    const outcome = read(token);
    const result = outcome instanceof Promise ? await outcome : outcome;
    if (result !== undefined && result !== false) return result;
    left = Math.max(0, Math.ceil(deadline - performance.now()));
  }
}

/** Returns the milliseconds in the variable `ESCDELAY`, or else the default. */
export function escapeDelayIn(env: Environment): number {
  return environmentNumber("ESCDELAY", env) ?? DEFAULT_ESCAPE_DELAY;
}
