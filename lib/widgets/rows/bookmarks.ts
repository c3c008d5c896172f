/** Finding rows again by their keys, after their source has changed without a word. */

import { itemOf, type SourceReader } from "./source.ts";

/** The key of a row that has not been seen, or of any row where there is no `key` option. */
export const NO_KEY: unique symbol = Symbol("no key");

/** How far a lone bookmark is looked for on either side, before all rows are. */
const NEARBY_ROWS = 16;

/** A row that is selected, checked or open. With no key it stands for a place. */
export interface Bookmark {
  index: number;
  key: unknown;
  /** The reader's generation when the row was last seen at `index`. */
  seenIn: object | undefined;
}

/** Returns the key of an item. */
export type KeyOf<Item> = ((item: Item) => unknown) | undefined;

/** Returns a bookmark for the row at an index. */
export function bookmarkAt<Item>(
  reader: SourceReader<Item>,
  keyOf: KeyOf<Item>,
  index: number,
): Bookmark {
  const item = keyOf && reader.peek(index);
  return { index, key: item === undefined ? NO_KEY : keyOf!(item), seenIn: reader.generation };
}

/** Returns whether a bookmark's row is still at its index. One with no key learns it, if it can. */
export function confirm<Item>(
  reader: SourceReader<Item>,
  keyOf: KeyOf<Item>,
  bookmark: Bookmark,
): boolean {
  if (bookmark.index >= reader.length) return false;
  if (!keyOf) return true;

  // A promised row that has left the cache is not asked for again unless rows may have moved.
  const isTrusted = bookmark.key === NO_KEY || bookmark.seenIn === reader.generation;
  const item = isTrusted ? reader.peek(bookmark.index) : itemOf(reader.row(bookmark.index));
  if (item === undefined) return bookmark.key === NO_KEY || (isTrusted && reader.isSlow);

  const key = keyOf(item);
  if (bookmark.key === NO_KEY) bookmark.key = key;
  if (!isSameKey(key, bookmark.key)) return false;
  bookmark.seenIn = reader.generation;
  return true;
}

/** What became of the bookmarks that were not at their indexes. */
export interface Relocation<Mark> {
  /** Those whose rows were not found. */
  lost: Mark[];
  /** Whether every row was looked at, so that those are surely gone. */
  isCertain: boolean;
}

/** Moves bookmarks to where their rows are now. No two end at one index, nor at one that is taken. */
export function relocate<Item, Mark extends Bookmark>(
  reader: SourceReader<Item>,
  keyOf: KeyOf<Item>,
  strays: readonly Mark[],
  isTaken: (index: number) => boolean = () => false,
): Relocation<Mark> {
  const sought = Map.groupBy(strays.filter(({ key }) => key !== NO_KEY), ({ key }) => key);
  const places = strays.filter(({ key }) => key === NO_KEY);
  if (!keyOf || sought.size === 0) return { lost: places, isCertain: true };

  function claim(item: Item, index: number): void {
    const bookmarks = sought.get(keyOf!(item));
    const bookmark = bookmarks && !isTaken(index) ? bookmarks.pop() : undefined;
    if (!bookmark) return;
    bookmark.index = index;
    bookmark.seenIn = reader.generation;
  }
  const lost = (): Mark[] => [...places, ...[...sought.values()].flat()];

  const near = strays[0].index;
  for (let distance = 1; strays.length === 1 && distance <= NEARBY_ROWS; distance++) {
    for (const index of [near + distance, near - distance]) {
      const item = reader.peek(index);
      if (item !== undefined) claim(item, index);
    }
    if (lost().length === 0) return { lost: [], isCertain: true };
  }
  const isCertain = reader.search(near, claim);
  return { lost: lost(), isCertain };
}

/** Compares as a `Map` does. */
export function isSameKey(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
