/** The `void *opts` of the routines that take a colour pair. */

import { asInt, type Int, type WithInts } from "../runtime/int.ts";

/** Extended routines take a pair here, in place of their `pair` argument. */
export type PairOption = number | { value: number } | null;

/** Returns the pair that a routine with `opts` is to use. A bare 0 there is C's `NULL`. */
export function chosenPair(pair: Int, opts: WithInts<PairOption> | undefined): number {
  if (!opts) return Number(pair) | 0;
  if (typeof opts === "object") return Number(opts.value) | 0;
  return (asInt(opts) || Number(pair)) | 0;
}
