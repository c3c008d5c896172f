/** Guesses how far things have moved up or down between two frames. */

import type { Damage } from "../grid/damage.ts";
import { chunkOf, type Signatures } from "./signatures.ts";

/** The most offsets that are put forward, which keeps planning linear in the rows. */
export const MAX_OFFSETS = 8;
/** An offset with this many times fewer votes than the best is chance likeness, not worth pricing. */
const OUTVOTED = 24;
/** In a change of more cells than this, only every second or fourth chunk votes at first. */
const CELLS_TO_SAMPLE = 2000;

/**
 * Each changed chunk votes, by its weight, for the nearest old rows above and below that held the
 * same. So parts of rows and repeated rows count, which whole-row matching misses.
 */
export class OffsetVotes {
  /** The winners: row `r` of the new frame was row `r + offset` of the old one. */
  readonly offsets: Int32Array = new Int32Array(MAX_OFFSETS);
  readonly #rows: number;
  readonly #votes: Int32Array;
  /** The last old row seen with each hash. Entries are checked on use, so it is never cleared. */
  readonly #lastSeen: Int32Array;
  readonly #shift: number;

  constructor(rows: number, chunks: number) {
    this.#rows = rows;
    this.#votes = new Int32Array(2 * rows);
    this.#shift = Math.clz32(rows * chunks * 4 + 1);
    this.#lastSeen = new Int32Array(2 ** (32 - this.#shift));
  }

  /** Fills `offsets` with those that got more than `least` votes, best first. Returns how many. */
  count(
    before: Signatures,
    after: Signatures,
    damage: Damage,
    cells: number,
    least: number,
  ): number {
    if (cells > CELLS_TO_SAMPLE) {
      const found = this.#elect(before, after, damage, least, cells > 4 * CELLS_TO_SAMPLE ? 4 : 2);
      // Otherwise something narrow may have moved, between the chunks that were asked.
      if (found > 0) return found;
    }
    return this.#elect(before, after, damage, least, 1);
  }

  #elect(
    before: Signatures,
    after: Signatures,
    damage: Damage,
    least: number,
    stride: number,
  ): number {
    const votes = this.#votes.fill(0);
    const rows = this.#rows;
    this.#sweep(before, after, damage, 1, stride);
    this.#sweep(before, after, damage, -1, stride);

    let found = 0;
    for (; found < MAX_OFFSETS; found++) {
      const best = indexOfMost(votes);
      if (votes[best] <= least) break;
      least = Math.max(least, votes[best] / OUTVOTED | 0);
      this.offsets[found] = best - rows;
      votes[best] = 0;
    }
    return found;
  }

  #sweep(
    before: Signatures,
    after: Signatures,
    { top, bottom, first, last }: Damage,
    step: number,
    stride: number,
  ): void {
    const { chunks, hashes, weights } = after;
    const oldHashes = before.hashes;
    const votes = this.#votes;
    const lastSeen = this.#lastSeen;
    const shift = this.#shift;
    const rows = this.#rows;
    for (let row = step > 0 ? top : bottom - 1; row >= top && row < bottom; row += step) {
      const end = chunkOf(last[row] - 1);
      for (let chunk = chunkOf(first[row]) + stride - 1 & -stride; chunk <= end; chunk += stride) {
        const at = row * chunks + chunk;
        const hash = hashes[at];
        const oldHash = oldHashes[at];
        if (hash === oldHash) continue;
        if (weights[at] > 0) {
          const source = lastSeen[Math.imul(hash, 0x9e3779b1) >>> shift];
          const isBehind = step > 0 ? source < row : source > row;
          if (isBehind && oldHashes[source * chunks + chunk] === hash) {
            votes[source - row + rows] += weights[at] * stride;
          }
        }
        lastSeen[Math.imul(oldHash, 0x9e3779b1) >>> shift] = row;
      }
    }
  }
}

function indexOfMost(votes: Int32Array): number {
  let best = 0;
  for (let index = 1, most = votes[0]; index < votes.length; index++) {
    if (votes[index] <= most) continue;
    best = index;
    most = votes[index];
  }
  return best;
}
