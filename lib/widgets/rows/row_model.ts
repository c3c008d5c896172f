/** What a list, a table and a tree have in common: rows, one selected and any checked. */

import type { Row } from "./source.ts";

/** Rows by their position, which counts them as they show. */
export interface RowModel<Item> {
  readonly length: number;
  /** Why there are no rows, if the source has failed. */
  readonly failure: string | undefined;
  /** The position of the selected row, or 0 while there is none. */
  readonly position: number;
  /** Catches up with a source that has changed without a word. The rest is as of the last call. */
  follow(): void;
  /** Reads the rows that are about to show, which may reveal where others have moved to. */
  notice(from: number, to: number): void;
  rowAt(position: number): Row<Item>;
  /** Returns the index that the program knows a position by. */
  indexAt(position: number): number;
  /** Selects the row at a position, or the nearest. */
  select(position: number): void;
  isChecked(position: number): boolean;
  /** Checks the selected row, or takes its check away. */
  toggle(): void;
  /** Checks every row, or if all are checked none. Returns `false` if there may be too many. */
  toggleAll(): boolean;
}
