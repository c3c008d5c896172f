/** Some of the rows of one source, such as those that are checked. */

import {
  type Bookmark,
  bookmarkAt,
  confirm,
  isSameKey,
  type KeyOf,
  NO_KEY,
  relocate,
} from "./bookmarks.ts";
import type { SourceReader } from "./source.ts";

/** Marks that follow their rows by key, and otherwise stay at their indexes. */
export class RowMarks<Item> {
  readonly byIndex: Map<number, Bookmark> = new Map();
  readonly #byKey = new Map<unknown, Bookmark>();
  /** By key, those whose rows may be in a part of the source that has not been read. */
  readonly #waiting = new Map<unknown, Bookmark>();
  readonly #keyOf: KeyOf<Item>;
  readonly #onChange: (index: number, isMarked: boolean) => void;

  constructor(keyOf: KeyOf<Item>, onChange: (index: number, isMarked: boolean) => void = () => {}) {
    this.#keyOf = keyOf;
    this.#onChange = onChange;
  }

  get isEmpty(): boolean {
    return this.byIndex.size + this.#waiting.size === 0;
  }

  /** Returns whether no marked row has moved. */
  isInPlace(reader: SourceReader<Item>): boolean {
    for (const bookmark of this.byIndex.values()) {
      if (!confirm(reader, this.#keyOf, bookmark)) return false;
    }
    return true;
  }

  /** Looks at that row alone, unless it shows that rows have moved. */
  has(reader: SourceReader<Item>, index: number): boolean {
    this.notice(reader, index, this.#keyOf && !this.isEmpty ? reader.peek(index) : undefined);
    return this.byIndex.has(index);
  }

  add(reader: SourceReader<Item>, index: number): void {
    if (!this.has(reader, index)) this.#place(bookmarkAt(reader, this.#keyOf, index));
  }

  delete(reader: SourceReader<Item>, index: number): void {
    if (this.has(reader, index)) this.#remove(this.byIndex.get(index)!);
  }

  clear(): void {
    for (const bookmark of this.byIndex.values()) this.#remove(bookmark);
    this.#waiting.clear();
  }

  /** Takes note of the item that stands at an index. */
  notice(reader: SourceReader<Item>, index: number, item: Item | undefined): void {
    if (!this.#keyOf || this.isEmpty) return;
    const here = this.byIndex.get(index);
    if (item === undefined) {
      if (here && here.key !== NO_KEY && !confirm(reader, this.#keyOf, here)) this.follow(reader);
      return;
    }

    const key = this.#keyOf(item);
    if (here?.key === NO_KEY) this.#place(Object.assign(here, { key }));
    if (here && isSameKey(here.key, key)) return;

    const elsewhere = this.#byKey.get(key);
    if (here) here.seenIn = undefined;
    if (here || (elsewhere && !confirm(reader, this.#keyOf, elsewhere))) this.follow(reader);
    if (this.#waiting.delete(key) && !this.byIndex.has(index)) {
      this.#place({ index, key, seenIn: reader.generation });
    }
  }

  /** Moves each mark to where its row is now. With `searchAgain`, those that wait are sought too. */
  follow(reader: SourceReader<Item>, searchAgain: boolean = false): void {
    const strays: Bookmark[] = [];
    for (const bookmark of this.byIndex.values()) {
      const hadKey = bookmark.key !== NO_KEY;
      // A program may check a place before its row is there.
      if (!hadKey && bookmark.index >= reader.length) continue;
      if (!confirm(reader, this.#keyOf, bookmark)) strays.push(bookmark);
      else if (!hadKey) this.#place(bookmark);
    }
    strays.forEach((bookmark) => this.#remove(bookmark));
    if (searchAgain) {
      this.#waiting.forEach((bookmark) => strays.push(bookmark));
      this.#waiting.clear();
    }
    if (strays.length === 0) return;

    const isTaken = (index: number): boolean => this.byIndex.has(index);
    const { lost, isCertain } = relocate(reader, this.#keyOf, strays, isTaken);
    for (const bookmark of new Set(strays).difference(new Set(lost))) this.#place(bookmark);
    if (!isCertain) lost.forEach((bookmark) => this.#waiting.set(bookmark.key, bookmark));
  }

  /** Drops the marks of places that are no longer there. */
  dropFrom(length: number): void {
    for (const bookmark of this.byIndex.values()) {
      if (bookmark.key === NO_KEY && bookmark.index >= length) this.#remove(bookmark);
    }
  }

  #place(bookmark: Bookmark): void {
    this.byIndex.set(bookmark.index, bookmark);
    if (bookmark.key !== NO_KEY) this.#byKey.set(bookmark.key, bookmark);
    this.#onChange(bookmark.index, true);
  }

  #remove(bookmark: Bookmark): void {
    this.byIndex.delete(bookmark.index);
    this.#byKey.delete(bookmark.key);
    this.#onChange(bookmark.index, false);
  }
}
