/** Scrolls whatever is cheaper to move than to draw again. */

import type { Damage } from "../grid/damage.ts";
import type { Grid } from "../grid/grid.ts";
import { OffsetVotes } from "./offset_votes.ts";
import { PaneFinder } from "./pane_finder.ts";
import { RowAlignment } from "./row_alignment.ts";
import { Scroller } from "./scroller.ts";
import { IMPOSSIBLE } from "./sequences.ts";
import { Signatures } from "./signatures.ts";
import type { TerminalState } from "./terminal_state.ts";

/**
 * Plans on hashes and estimates, for one size of screen. A wrong guess costs only bytes, since every
 * scrolled row is then compared cell by cell.
 */
export class ScrollPlanner {
  readonly #scroller: Scroller;
  readonly #state: TerminalState;
  readonly #before: Signatures;
  /** The frame's signatures, which serve as the terminal's in the next frame. */
  readonly #after: Signatures;
  /** The rows that have changed since `#after` last read them. */
  readonly #stale: Uint8Array;
  readonly #votes: OffsetVotes;
  readonly #alignment: RowAlignment;
  readonly #scrollCost: number;
  #panes: PaneFinder | undefined;
  #border = 0;

  constructor(state: TerminalState) {
    const { rows, cols } = state.shown;
    this.#state = state;
    this.#scroller = new Scroller(state, rows);
    this.#before = new Signatures(rows, cols);
    this.#after = new Signatures(rows, cols);
    this.#stale = new Uint8Array(rows).fill(1);
    this.#votes = new OffsetVotes(rows, this.#after.chunks);
    this.#alignment = new RowAlignment(rows);
    this.#scrollCost = this.#scroller.typicalCost;
  }

  /** Marks a row as changed without the planner, so that its signature is read again. */
  skipRow(row: number): void {
    this.#stale[row] = 1;
  }

  /** The same for every damaged row. */
  skipRows({ top, bottom, last }: Damage): void {
    for (let row = top; row < bottom; row++) if (last[row] > 0) this.#stale[row] = 1;
  }

  /**
   * Scrolls the terminal toward a frame whose damage covers this many cells. The search ignores
   * `border` columns at each side.
   */
  scroll(frame: Grid, cells: number, border: number): void {
    if (this.#scrollCost >= IMPOSSIBLE) return;
    this.#readSignatures(frame, border);
    const count = this.#votes.count(
      this.#before,
      this.#after,
      frame.damage,
      cells,
      this.#scrollCost,
    );
    if (count === 0 || (this.#state.features.sideMargins && this.#scrollPanes(frame, count))) {
      return;
    }

    const { runs } = this.#alignment;
    const found = this.#alignment.align(
      this.#before,
      this.#after,
      frame.damage,
      this.#votes.offsets,
      count,
      this.#scrollCost,
    );

    // In this order no scroll destroys rows that a later one needs.
    for (let at = 3 * found - 3; at >= 0; at -= 3) {
      const offset = runs[at + 2];
      if (offset > 0) this.#scroller.scroll(frame, runs[at], runs[at + 1] + offset, offset);
    }
    for (let at = 0; at < 3 * found; at += 3) {
      const offset = runs[at + 2];
      if (offset < 0) this.#scroller.scroll(frame, runs[at] + offset, runs[at + 1], offset);
    }
  }

  #readSignatures(frame: Grid, border: number): void {
    const { shown, looks } = this.#state;
    const after = this.#after;
    const { top, bottom, first, last } = frame.damage;
    if (border !== this.#border) this.#stale.fill(1);
    this.#border = border;
    const stale = this.#stale;
    for (let row = stale.indexOf(1); row >= 0; row = stale.indexOf(1, row)) {
      after.read(shown, row, 0, frame.cols, border, looks);
      stale[row] = 0;
    }
    this.#before.hashes.set(after.hashes);
    for (let row = top; row < bottom; row++) {
      if (last[row] > 0) after.read(frame, row, first[row], last[row], border, looks);
    }
  }

  /** Scrolls panes, strongest offset first, until one is not a pane's. Returns whether any was. */
  #scrollPanes(frame: Grid, count: number): boolean {
    this.#panes ??= new PaneFinder(frame.rows, frame.cols);
    let index = 0;
    for (; index < count; index++) {
      const offset = this.#votes.offsets[index];
      if (!this.#panes.find(frame, this.#state.shown, this.#before, this.#after, offset)) break;
      this.#scroller.scrollPane(frame, this.#panes.pane, offset);
    }
    return index > 0;
  }
}
