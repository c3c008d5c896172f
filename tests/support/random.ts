/** A seeded generator, so that every failure can be run again. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** A whole number from 0 up to `limit`. */
  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor((Math.imul(this.#state, 0x2c1b3c6d) >>> 0) / 2 ** 32 * limit);
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}

/** The seeds for a random test. `SEEDS=20` runs twenty times as many, for a longer hunt. */
export function seeds(count: number): number[] {
  return Array.from({ length: count * Number(Deno.env.get("SEEDS") ?? 1) }, (_, seed) => seed);
}
