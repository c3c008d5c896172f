/** Decides which old row each new row should be made from, at the least cost in bytes. */

import type { Damage } from "../grid/damage.ts";
import { MAX_OFFSETS } from "./offset_votes.ts";
import { IMPOSSIBLE } from "./sequences.ts";
import { chunkOf, type Signatures } from "./signatures.ts";

const STATES = MAX_OFFSETS + 1;
/** Costs are in sixteenths of a byte, to leave room for a tie-breaker. */
const SCALE = 16;
const NEVER = IMPOSSIBLE * SCALE;

/**
 * Scrolls cannot swap rows, so the old rows that are used must keep their order. That makes this a
 * shortest path: down the rows, with the offset as the state and a scroll's price on each change.
 */
export class RowAlignment {
  /** Triples of first row, end row and offset, from the bottom of the screen up. */
  readonly runs: Int32Array;
  readonly #rows: number;
  readonly #offsets = new Int32Array(STATES);
  /** The least cost of all rows above `row`, the last of them made at the offset of `state`. */
  readonly #finished: Int32Array;
  /** The state that was left to start `row` in `state`; itself where it just goes on. */
  readonly #cameFrom: Uint8Array;
  readonly #blankCostAbove: Int32Array;

  constructor(rows: number) {
    this.#rows = rows;
    this.runs = new Int32Array(3 * rows);
    this.#finished = new Int32Array((rows + 2) * STATES);
    this.#cameFrom = new Uint8Array((rows + 1) * STATES);
    this.#blankCostAbove = new Int32Array(rows + 1);
  }

  /** Fills `runs` with the rows that are worth scrolling into place. Returns how many runs. */
  align(
    before: Signatures,
    after: Signatures,
    damage: Damage,
    candidates: Int32Array,
    count: number,
    scrollCost: number,
  ): number {
    const rows = this.#rows;
    const offsets = this.#offsets;
    const states = count + 1;
    const finished = this.#finished;
    const cameFrom = this.#cameFrom;
    const blankAbove = this.#blankCostAbove;
    for (let state = 1; state < states; state++) {
      offsets[state] = candidates[state - 1];
      finished[state] = NEVER;
    }
    for (let row = 0; row < rows; row++) {
      blankAbove[row + 1] = blankAbove[row] + after.costOnBlank(row) * SCALE;
    }
    for (let row = 0; row <= rows; row++) {
      for (let state = 0; state < states; state++) {
        const offset = offsets[state];
        const price = state === 0 ? 0 : scrollCost * SCALE;
        let best = finished[row * STATES + state];
        let from = state;
        for (let other = 0; other < states; other++) {
          // Where the offset falls, blank rows must come between.
          const left = row - Math.max(0, offsets[other] - offset);
          if (other === state || left < 0) continue;
          const cost = finished[left * STATES + other] + blankAbove[row] - blankAbove[left] + price;
          if (cost < best) {
            best = cost;
            from = other;
          }
        }
        cameFrom[row * STATES + state] = from;
        const source = row + offset;
        const staysPut = state === 0 && row < rows;
        const first = staysPut ? chunkOf(damage.first[row]) : 0;
        const end = staysPut ? chunkOf(damage.last[row] - 1) + 1 : after.chunks;
        // On a tie the larger scroll wins: it is likelier to be the same region in the next frame.
        finished[(row + 1) * STATES + state] = row < rows && source >= 0 && source < rows
          ? best + after.costOver(row, before, source, first, end) * SCALE + (state ? 0 : 1)
          : NEVER;
      }
    }
    return this.#trace();
  }

  /** Follows the cheapest path back up the screen, filling `runs`. Returns how many there are. */
  #trace(): number {
    const offsets = this.#offsets;
    let found = 0;
    let end = this.#rows;
    let state = 0;
    for (let row = this.#rows;; row--) {
      const from = this.#cameFrom[row * STATES + state];
      if (from !== state) {
        if (state !== 0) {
          this.runs[3 * found] = row;
          this.runs[3 * found + 1] = end;
          this.runs[3 * found + 2] = offsets[state];
          found++;
        }
        row -= Math.max(0, offsets[from] - offsets[state]);
        end = row;
        state = from;
      }
      if (row === 0) return found;
    }
  }
}
