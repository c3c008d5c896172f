/** The order in which a list shows the rows of its source. */

import { isSameKey } from "./bookmarks.ts";
import type { SourceReader } from "./source.ts";

/** How many rows may go from one place before the rows after them count as new. */
const LOOKAHEAD = 64;
const GONE = -1;

/** A way to sort. */
export interface Ordering<Item, Value = unknown> {
  /** Returns what a row is sorted by. Without it, rows are compared as they are. */
  valueFor?(item: Item): Value;
  compare(a: Value, b: Value): number;
}

/** The rows as they were sorted. */
interface Sorted<Item> {
  items: readonly Item[];
  values: readonly unknown[];
  /** The index at each position. */
  indexes: Int32Array;
}

/** Maps between a row's index in the source and its position. Only new or changed rows are sorted. */
export class RowOrder<Item> {
  #ordering: Ordering<Item> | undefined;
  #sorted: Sorted<Item> | undefined;

  get isSorted(): boolean {
    return this.#sorted !== undefined;
  }

  indexAt(position: number): number {
    return this.#sorted?.indexes[position] ?? position;
  }

  positionOf(index: number): number {
    return this.#sorted ? Math.max(0, this.#sorted.indexes.indexOf(index)) : index;
  }

  sort(reader: SourceReader<Item>, ordering: Ordering<Item> | undefined): void {
    this.#ordering = ordering;
    this.#sorted = undefined;
    this.update(reader);
  }

  /** Returns whether an array holds other rows than were sorted, or promised rows have all come. */
  isStale(reader: SourceReader<Item>): boolean {
    if (!this.#sorted) return this.#ordering !== undefined && reader.isSlow && reader.isAtHand;
    const { array } = reader;
    const { items } = this.#sorted;
    if (!array) return false;
    for (let index = 0; index < items.length; index++) {
      if (items[index] !== array[index] && !isSameKey(items[index], array[index])) return true;
    }
    return false;
  }

  /** Does as `isStale`, for one row of an array. */
  isStaleAt({ array }: SourceReader<Item>, position: number): boolean {
    const index = this.indexAt(position);
    return !!array && !!this.#sorted && !isSameKey(this.#sorted.items[index], array[index]);
  }

  /** Returns whether the rows at some positions are still in order, as one that was edited is not. */
  holds(reader: SourceReader<Item>, from: number, to: number): boolean {
    const ordering = this.#ordering;
    if (!ordering || !this.#sorted) return true;
    const indexes = Array.from(this.#sorted.indexes.subarray(from, to));
    const items = indexes.map((index) => reader.peek(index)).filter((item) => item !== undefined);
    const values = items.map((item) => valueOf(ordering, item));
    return values.every((value, at) => at === 0 || !(ordering.compare(values[at - 1], value) > 0));
  }

  /**
   * Sorts the rows, or leaves them in their own order if one is not ready. With `isEdited`, a row
   * that is the same object as before may have another value.
   */
  update(reader: SourceReader<Item>, { isEdited = false } = {}): void {
    const ordering = this.#ordering;
    const before = this.#sorted ?? { items: [], values: [], indexes: new Int32Array() };
    this.#sorted = undefined;
    const items = ordering && itemsOf(reader);
    if (!ordering || !items) return;

    // Any other source may make a new object at each reading, so its rows are told by their places.
    const { array } = reader;
    const moves = array ? movesByIdentity(before.items, items) : movesByPlace(before.items, items);
    const mayDiffer = isEdited || !array;

    const values: unknown[] = new Array(items.length);
    const isKept = new Uint8Array(items.length);
    moves.forEach((index, old) => {
      if (index === GONE) return;
      values[index] = mayDiffer ? valueOf(ordering, items[index]) : before.values[old];
      if (!ordering.valueFor || isSameKey(values[index], before.values[old])) isKept[index] = 1;
      else moves[old] = GONE;
    });

    const added: number[] = [];
    for (let index = isKept.indexOf(0); index >= 0; index = isKept.indexOf(0, index + 1)) {
      if (array && reader.row(index).state !== "ready") return;
      values[index] = valueOf(ordering, items[index]);
      added.push(index);
    }

    // Equal rows keep the source's order.
    const compare = (a: number, b: number): number =>
      ordering.compare(values[a], values[b]) || a - b;
    const kept = moved(before.indexes, moves);
    const isUnsure = mayDiffer && !ordering.valueFor;
    if (isUnsure && kept.some((index, at) => at > 0 && compare(kept[at - 1], index) > 0)) {
      kept.set(Array.from(kept).sort(compare));
    }
    this.#sorted = { items, values, indexes: merged(kept, added.sort(compare), compare) };
  }
}

function valueOf<Item>(ordering: Ordering<Item>, item: Item): unknown {
  return ordering.valueFor ? ordering.valueFor(item) : item;
}

function itemsOf<Item>(reader: SourceReader<Item>): Item[] | undefined {
  if (reader.array) return reader.array.slice(0, reader.length);
  const items: Item[] = [];
  for (let index = 0; index < reader.length; index++) {
    const row = reader.row(index);
    if (row.state !== "ready") return undefined;
    items.push(row.item);
  }
  return items;
}

/** Returns the new index of each old row. Rows that have changed places with others count as gone. */
function movesByIdentity<Item>(before: readonly Item[], after: readonly Item[]): Int32Array {
  const moves = new Int32Array(before.length).fill(GONE);
  let oldEnd = before.length;
  let end = after.length;
  while (oldEnd > 0 && end > 0 && before[oldEnd - 1] === after[end - 1]) moves[--oldEnd] = --end;

  for (let index = 0, next = 0; index < end && next < oldEnd; index++) {
    const reach = Math.min(next + LOOKAHEAD, oldEnd);
    let old = next;
    while (old < reach && before[old] !== after[index]) old++;
    if (old === reach) continue;
    moves[old] = index;
    next = old + 1;
  }
  return moves;
}

function movesByPlace<Item>(before: readonly Item[], after: readonly Item[]): Int32Array {
  return new Int32Array(before.length).map((_, index) => index < after.length ? index : GONE);
}

/** Returns the new indexes of the rows that are left, in their old order. */
function moved(indexes: Int32Array, moves: Int32Array): Int32Array {
  const result = new Int32Array(indexes.length);
  let count = 0;
  for (let at = 0; at < indexes.length; at++) {
    if (moves[indexes[at]] !== GONE) result[count++] = moves[indexes[at]];
  }
  return result.subarray(0, count);
}

/** Puts each added row into its place by halving, so that a few cost few comparisons. */
function merged(
  kept: Int32Array,
  added: readonly number[],
  compare: (a: number, b: number) => number,
): Int32Array {
  const result = new Int32Array(kept.length + added.length);
  let taken = 0;
  added.forEach((index, count) => {
    let low = taken;
    for (let high = kept.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (compare(kept[middle], index) < 0) low = middle + 1;
      else high = middle;
    }
    if (low > taken) result.set(kept.subarray(taken, low), taken + count);
    result[low + count] = index;
    taken = low;
  });
  result.set(kept.subarray(taken), taken + added.length);
  return result;
}
