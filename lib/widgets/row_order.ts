/** The order in which a list shows the rows of its source. */

import type { SourceReader } from "./source.ts";

/** Maps between a row's index in the source and its position in the list. */
export class RowOrder<Item> {
  compare: ((a: Item, b: Item) => number) | undefined;
  /** The index at each position, while the rows are sorted. */
  #indexes: number[] | undefined;
  #length = 0;

  /** Returns whether the rows were sorted when there was another number of them. */
  isStale(length: number): boolean {
    return this.compare !== undefined && length !== this.#length;
  }

  indexAt(position: number): number {
    return this.#indexes?.[position] ?? position;
  }

  positionOf(index: number): number {
    return this.#indexes ? Math.max(0, this.#indexes.indexOf(index)) : index;
  }

  /** Sorts the rows. Returns `false`, with the rows in their own order, if one is not ready. */
  update(reader: SourceReader<Item>): boolean {
    const { compare } = this;
    this.#indexes = undefined;
    this.#length = reader.length;
    if (!compare) return true;

    const items: Item[] = [];
    for (let index = 0; index < this.#length; index++) {
      const row = reader.row(index);
      if (row.state !== "ready") return false;
      items.push(row.item);
    }
    this.#indexes = Array.from(items.keys()).sort((a, b) => compare(items[a], items[b]));
    return true;
  }
}
