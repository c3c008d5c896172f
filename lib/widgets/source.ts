/** Reading rows from a source that may be huge, slow or broken. */

import type { TextLike } from "../screen/mod.ts";

/** How many promised rows are kept on either side of the one last asked for. */
const KEPT_ROWS = 1024;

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

const LOADING = { state: "loading" } as const;

/** Reads a source without ever throwing or waiting. */
export class SourceReader<Item> {
  readonly source: Source<Item>;
  /** Why the source could not give its length, the last time that it was asked. */
  failure: string | undefined;
  readonly #onLoad: () => void;
  #promised = new Map<number, Row<Item>>();
  #lastLength = 0;

  /** `onLoad` is called when a promised row has come, or has failed to. */
  constructor(source: Source<Item>, onLoad: () => void) {
    if (typeof source?.at !== "function" || typeof source === "string") {
      throw new TypeError(
        `Cannot take rows from ${source}: give an array, or an object with length and at(index)`,
      );
    }
    this.source = source;
    this.#onLoad = onLoad;
  }

  get length(): number {
    let length = 0;
    try {
      length = Math.min(Math.floor(this.source.length), Number.MAX_SAFE_INTEGER);
      this.failure = Number.isNaN(length) ? "The source has no length" : undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    if (!(length > 0)) length = 0;

    // Once rows are gone, those that were kept may stand at other indexes.
    if (length < this.#lastLength) this.forget();
    this.#lastLength = length;
    return length;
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

  #await(index: number, promise: PromiseLike<Item | undefined>): Row<Item> {
    const promised = this.#promised;
    if (promised.size > 4 * KEPT_ROWS) {
      for (const other of promised.keys()) {
        if (Math.abs(other - index) > KEPT_ROWS) promised.delete(other);
      }
    }

    promised.set(index, LOADING);
    Promise.resolve(promise).then(rowOf, failedRow).then((row) => {
      if (promised !== this.#promised || !promised.has(index)) return;
      promised.set(index, row);
      this.#onLoad();
    });
    return LOADING;
  }
}

export function isPromise<Value>(value: unknown): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

export function failedRow(error: unknown): Row<never> {
  return { state: "failed", message: messageOf(error) };
}

/** Returns the item of a row that is ready. */
export function itemOf<Item>(row: Row<Item> | undefined): Item | undefined {
  return row?.state === "ready" ? row.item : undefined;
}

/** Returns a value as text: spans as they are, nothing for `null`, and all else as a string. */
export function asText(value: unknown): TextLike {
  const pieces = Array.isArray(value) ? value : [value];
  const isText = pieces.every((piece) =>
    typeof piece === "string" || typeof piece?.text === "string"
  );
  return isText ? value as TextLike : String(value ?? "");
}

function rowOf<Item>(item: Item | undefined): Row<Item> {
  return item === undefined ? { state: "missing" } : { state: "ready", item };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
