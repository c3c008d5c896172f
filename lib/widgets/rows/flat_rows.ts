/** The rows of a list or a table. */

import { clamp } from "../numbers.ts";
import type { KeyOf } from "./bookmarks.ts";
import { LiveSet } from "./live_set.ts";
import { RowMarks } from "./row_marks.ts";
import type { RowModel } from "./row_model.ts";
import { type Ordering, RowOrder } from "./row_order.ts";
import { itemOf, type Row, type Source, SourceReader } from "./source.ts";

/** One source, in its own order or sorted. */
export class FlatRows<Item> implements RowModel<Item> {
  length = 0;
  position = 0;
  readonly #keyOf: KeyOf<Item>;
  readonly #onChange: () => void;
  readonly #order = new RowOrder<Item>();
  readonly #selection: RowMarks<Item>;
  readonly #checks: RowMarks<Item>;
  readonly #checked: LiveSet<number>;
  #reader: SourceReader<Item>;
  /** Until a row has been chosen, the selection stays at the top however the rows move. */
  #isChosen = false;

  /** `onChange` is called when a row has loaded, and when the program changes the checks. */
  constructor(source: Source<Item>, keyOf: KeyOf<Item>, onChange: () => void) {
    this.#keyOf = keyOf;
    this.#onChange = onChange;
    this.#reader = this.#readerOf(source);
    this.#selection = new RowMarks(keyOf);
    this.#checks = new RowMarks(keyOf, (index, isChecked) => this.#checked.put(index, isChecked));

    const change = (action: () => void): void => {
      this.followLength();
      action();
      onChange();
    };
    this.#checked = new LiveSet({
      has: (index) => {
        this.followLength();
        return this.#checks.has(this.#reader, index);
      },
      add: (index) => change(() => this.#checks.add(this.#reader, index)),
      delete: (index) => change(() => this.#checks.delete(this.#reader, index)),
      clear: () => change(() => this.#checks.clear()),
      update: () => {
        this.followLength();
        if (keyOf) this.#checks.follow(this.#reader);
      },
    });
  }

  get source(): Source<Item> {
    return this.#reader.source;
  }

  get failure(): string | undefined {
    return this.#reader.failure;
  }

  /** The indexes of the rows that are checked. */
  get checked(): Set<number> {
    return this.#checked.set;
  }

  /** Whether the rows are in the order that was asked for. */
  get isSorted(): boolean {
    return this.#order.isSorted;
  }

  /** Returns the number of rows, and reads none. */
  count(): number {
    this.#reader.measure();
    return this.#reader.length;
  }

  /** Takes another source, which `reload` must then read. */
  replace(source: Source<Item>): void {
    this.#reader = this.#readerOf(source);
  }

  /** Reads the rows anew. */
  reload(): void {
    this.#reader.forget();
    this.#takeLength({ searchAgain: true });
    this.#order.update(this.#reader, { isEdited: true });
    this.#followSelection();
  }

  /** Returns `false`, and leaves the rows in their own order, if one of them is not at hand. */
  sort(ordering: Ordering<Item> | undefined): boolean {
    this.followLength();
    this.#keepingIndex(() => this.#order.sort(this.#reader, ordering));
    return this.isSorted || !ordering;
  }

  /** Catches up as far as is cheap: with the length, and with the selected row. */
  followLength(): void {
    const reader = this.#reader;
    const isUnchanged = this.count() === this.length && this.#selection.isInPlace(reader) &&
      !this.#order.isStaleAt(reader, this.position);
    if (isUnchanged) return this.#followSelection();
    this.#keepingIndex(() => {
      this.#takeLength();
      this.#order.update(this.#reader);
    });
  }

  follow(): void {
    this.followLength();
    if (this.#order.isStale(this.#reader)) {
      this.#keepingIndex(() => this.#order.update(this.#reader));
    }
  }

  notice(from: number, to: number): void {
    if (!this.#order.holds(this.#reader, from, to)) {
      this.#keepingIndex(() => this.#order.update(this.#reader, { isEdited: true }));
    }
    if (!this.#keyOf) return;
    for (let position = from; position < to; position++) this.#notice(this.indexAt(position));
    this.#followSelection();
  }

  rowAt(position: number): Row<Item> {
    return this.#reader.row(this.indexAt(position));
  }

  indexAt(position: number): number {
    return this.#order.indexAt(position);
  }

  positionOf(index: number): number {
    return this.#order.positionOf(index);
  }

  select(position: number): void {
    this.position = clamp(position, 0, this.length - 1);
    this.#isChosen = true;
    this.#selection.clear();
    this.#followSelection();
  }

  isChecked(position: number): boolean {
    return this.#checks.byIndex.has(this.indexAt(position));
  }

  toggle(): void {
    if (this.length === 0) return;
    this.select(this.position);
    const index = this.indexAt(this.position);
    if (this.#checks.has(this.#reader, index)) this.#checks.delete(this.#reader, index);
    else this.#checks.add(this.#reader, index);
  }

  /** Any source but an array may have more rows than a set can hold. */
  toggleAll(): boolean {
    if (!Array.isArray(this.source)) return false;
    if (this.checked.size >= this.length) this.#checks.clear();
    else for (let index = 0; index < this.length; index++) this.#checks.add(this.#reader, index);
    return true;
  }

  #readerOf(source: Source<Item>): SourceReader<Item> {
    const reader: SourceReader<Item> = new SourceReader(source, (index) => {
      if (reader !== this.#reader) return;
      this.#notice(index);
      this.#onChange();
    });
    return reader;
  }

  #notice(index: number): void {
    if (!this.#keyOf || (this.#checks.isEmpty && this.#selection.isEmpty)) return;
    const item = itemOf(this.#reader.row(index));
    this.#checks.notice(this.#reader, index, item);
    this.#selection.notice(this.#reader, index, item);
  }

  #takeLength({ searchAgain = false } = {}): void {
    const length = this.count();
    if (length < this.length) this.#checks.dropFrom(length);
    this.length = length;
    if (!this.#keyOf) return;
    this.#checks.follow(this.#reader, searchAgain);
    this.#selection.follow(this.#reader, searchAgain);
  }

  /** Where there is no key, an index is the best guess at which row is which. */
  #keepingIndex(reorder: () => void): void {
    const index = this.length > 0 ? this.indexAt(this.position) : Infinity;
    reorder();
    if (!this.#keyOf && this.#isChosen && index < this.length) {
      this.position = this.positionOf(index);
    }
    this.#followSelection();
  }

  /** When the selected row is gone, the one that has taken its place is selected. */
  #followSelection(): void {
    this.position = clamp(this.position, 0, this.length - 1);
    if (!this.#keyOf || !this.#isChosen) return;

    const selection = this.#selection;
    selection.dropFrom(this.length);
    selection.follow(this.#reader);
    const [index] = selection.byIndex.keys();
    if (index === undefined) {
      if (selection.isEmpty && this.length > 0) {
        selection.add(this.#reader, this.indexAt(this.position));
      }
    } else if (index !== this.indexAt(this.position)) this.position = this.positionOf(index);
  }
}
