/** Reading rows from a source that may be huge, slow or broken. */

import { isPromise, messageOf } from "../values.ts";

/** How many promised rows are kept on either side of the one last asked for. */
const KEPT_ROWS = 1024;
/** How many rows of a source that is not an array are read to find one that has moved. */
const SEARCHED_ROWS = 10_000;

/**
 * Where a list's rows come from. An array is a source. Only the rows in view are asked for.
 *
 * @example
 * ```ts
 * import { List, type Source } from "@glasstty/curses/widgets";
 *
 * const squares: Source<number> = { length: 10_000_000, at: (index) => index ** 2 };
 * const list = new List(squares);
 * ```
 */
export interface Source<Item> {
  /** The number of rows. It may change at any time. */
  readonly length: number;
  /** Returns a row, or a promise of it. A promise is asked for once, and its result is kept. */
  at(index: number): Item | PromiseLike<Item | undefined> | undefined;
}

/** What is known of one row. */
export type Row<Item> =
  | { state: "ready"; item: Item }
  | { state: "loading" }
  | { state: "missing" }
  | { state: "failed"; message: string };

export const LOADING = { state: "loading" } as const;
export const MISSING = { state: "missing" } as const;

/** Reads a source without ever throwing or waiting. */
export class SourceReader<Item> {
  readonly source: Source<Item>;
  /** The number of rows, as of the last `measure`. */
  length = 0;
  /** Why the source could not give its length then. */
  failure: string | undefined;
  /** Whether any row has come as a promise. Reading a row may then be costly. */
  isSlow = false;
  readonly #onLoad: (index: number) => void;
  #promised = new Map<number, Row<Item>>();

  /** `onLoad` is called when a promised row has come, or has failed to. */
  constructor(source: Source<Item>, onLoad: (index: number) => void) {
    if (typeof source?.at !== "function" || typeof source === "string") {
      throw new TypeError(
        `Cannot take rows from ${source}: give an array, or an object with length and at(index)`,
      );
    }
    this.source = source;
    this.#onLoad = onLoad;
    this.measure();
  }

  /** Stays the same for as long as promised rows are taken to be where they were. */
  get generation(): object {
    return this.#promised;
  }

  /** The source, if it is an array whose rows are all at hand. */
  get array(): readonly Item[] | undefined {
    return Array.isArray(this.source) && !this.isSlow ? this.source : undefined;
  }

  /** Whether `search` reaches every row. */
  get isAtHand(): boolean {
    if (!this.isSlow) return this.array !== undefined || this.length <= SEARCHED_ROWS;
    const rows = this.#promised;
    return rows.size >= this.length && rows.values().every((row) => row !== LOADING);
  }

  /** Asks the source for its length, and returns whether that has changed. */
  measure(): boolean {
    let length = 0;
    try {
      length = Math.min(Math.floor(this.source.length), Number.MAX_SAFE_INTEGER);
      this.failure = Number.isNaN(length) ? "The source has no length" : undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    if (!(length > 0)) length = 0;

    // Once rows are gone, those that were kept may stand at other indexes.
    const before = this.length;
    if (length < before) this.forget();
    this.length = length;
    return length !== before;
  }

  /** Drops the promised rows, so that they are asked for again. */
  forget(): void {
    this.#promised = new Map();
  }

  row(index: number): Row<Item> {
    const known = this.#promised.get(index);
    if (known) return known;
    try {
      const value = this.source.at(index);
      return isPromise<Item | undefined>(value) ? this.#await(index, value) : rowOf(value);
    } catch (error) {
      return failedRow(error);
    }
  }

  /** Returns a row if that takes no new promise. */
  peek(index: number): Item | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    return itemOf(this.isSlow ? this.#promised.get(index) : this.row(index));
  }

  /**
   * Visits the rows that are cheap to read: all of an array, those that have loaded, or those around
   * an index. Returns whether those were all.
   */
  search(near: number, visit: (item: Item, index: number) => void): boolean {
    const count = this.array ? this.length : Math.min(this.length, SEARCHED_ROWS);
    const first = Math.max(0, Math.min(near - (count >> 1), this.length - count));
    const indexes = this.isSlow ? [...this.#promised.keys()] : undefined;

    let visited = 0;
    for (let step = 0; step < (indexes?.length ?? count); step++) {
      const index = indexes?.[step] ?? first + step;
      const row = this.row(index);
      if (row.state === "loading" && !indexes) return false;
      if (row.state === "ready") visit(row.item, index);
      if (row.state === "ready" || row.state === "missing") visited++;
    }
    return visited >= this.length && this.failure === undefined;
  }

  #await(index: number, promise: PromiseLike<Item | undefined>): Row<Item> {
    const promised = this.#promised;
    if (promised.size > 4 * KEPT_ROWS) {
      for (const [other, row] of promised) {
        if (row !== LOADING && Math.abs(other - index) > KEPT_ROWS) promised.delete(other);
      }
    }

    this.isSlow = true;
    promised.set(index, LOADING);
    Promise.resolve(promise).then(rowOf, failedRow).then((row) => {
      if (promised !== this.#promised) return;
      promised.set(index, row);
      this.#onLoad(index);
    });
    return LOADING;
  }
}

export function failedRow(error: unknown): Row<never> {
  return { state: "failed", message: messageOf(error) };
}

/** Returns the item of a row that is ready. */
export function itemOf<Item>(row: Row<Item> | undefined): Item | undefined {
  return row?.state === "ready" ? row.item : undefined;
}

function rowOf<Item>(item: Item | undefined): Row<Item> {
  return item === undefined ? MISSING : { state: "ready", item };
}
