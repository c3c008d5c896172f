/** Slides part of a row sideways, by inserting and deleting characters, where that saves bytes. */

import { DISPUTED, SPACE, TAIL, WIDE } from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import type { Quirks } from "./quirks.ts";
import { type Family, IMPOSSIBLE } from "./sequences.ts";
import type { TerminalState } from "./terminal_state.ts";

/** A shorter change cannot repay the sequences. */
const MIN_SPAN = 8;
const MAX_DISTANCE = 40;
/** How many cells in a row must agree before a distance is worth pricing. */
const PROBE_LENGTH = 4;
/** About what a change of pen takes. */
const PEN_COST = 5;

/** Finds text that has moved along its row. An insertion paired with a deletion spares a border. */
export class LineShifter {
  readonly #state: TerminalState;
  readonly #insert: Family;
  readonly #delete: Family;
  readonly #usable: boolean;
  readonly #quirks: Quirks;

  constructor(state: TerminalState, quirks: Quirks) {
    const { sequences } = state;
    const { terminfo } = sequences;
    this.#state = state;
    this.#quirks = quirks;
    // Beside an insert mode, `ich1` may be only what that mode needs before each character.
    this.#insert = sequences.counted("ich", terminfo.string("smir") ? null : sequences.get("ich1"));
    this.#delete = sequences.counted("dch", sequences.get("dch1"));
    this.#usable = !terminfo.flag("in") && !terminfo.string("smdc");
  }

  /** Shifts once within the changed columns if that pays, and widens the row's damage to suit. */
  shift(frame: Grid, row: number, first: number, last: number): void {
    if (last - first < MIN_SPAN || !this.#usable) return;
    const base = frame.indexOf(row, 0);
    const third = (last - first) / 3 | 0;
    const start = base + first;
    const end = base + last;
    const nearText = this.#changedText(frame, start + third, end);
    const near = this.#probe(frame, nearText, start, end);
    if (near !== 0 && this.#tryDistance(frame, row, first, last, near)) return;
    if (nearText >= start + 2 * third) return;
    const far = this.#probe(frame, this.#changedText(frame, start + 2 * third, end), start, end);
    if (far !== 0 && far !== near) this.#tryDistance(frame, row, first, last, far);
  }

  /** Returns the first cell from `at` on that is to show other text than it does, or `end`. */
  #changedText({ glyphs }: Grid, at: number, end: number): number {
    const had = this.#state.shown.glyphs;
    const space = SPACE;
    while (at < end && (glyphs[at] <= space || glyphs[at] === had[at])) at++;
    return at;
  }

  /** How far right the text at a cell has moved, or 0. */
  #probe(frame: Grid, at: number, start: number, end: number): number {
    if (at + PROBE_LENGTH > end) return 0;
    const wanted = frame.glyphs;
    const had = this.#state.shown.glyphs;
    const glyph = wanted[at];
    const reach = Math.min(MAX_DISTANCE, (end - start) >> 1);
    for (let distance = 1; distance <= reach; distance++) {
      const left = at - distance;
      const right = at + distance;
      if (left >= start && had[left] === glyph && agree(wanted, at, had, left)) return distance;
      if (right + PROBE_LENGTH <= end && had[right] === glyph && agree(wanted, at, had, right)) {
        return -distance;
      }
    }
    return 0;
  }

  #tryDistance(frame: Grid, row: number, first: number, last: number, distance: number): boolean {
    const { shown } = this.#state;
    const { cols } = frame;
    const base = frame.indexOf(row, 0);
    const count = Math.abs(distance);
    const opening = (distance > 0 ? this.#insert : this.#delete).cost(count);
    const closing = (distance > 0 ? this.#delete : this.#insert).cost(count) + 2 * PEN_COST;
    if (opening >= IMPOSSIBLE) return false;

    // The best run of destination columns, and the best that reaches the end of the row.
    const from = distance > 0 ? first + count : first;
    const to = distance > 0 ? cols : cols - count;
    let gain = 0;
    let runStart = from;
    let best = 0;
    let bestStart = 0;
    let bestEnd = 0;
    for (let col = from; col < to; col++) {
      if (shown.glyphs[base + col - distance] & DISPUTED) return false;
      if (gain <= 0 && col < last) {
        gain = 0;
        runStart = col;
      }
      gain += gainAt(frame, shown, base + col, distance);
      if (gain > best) {
        best = gain;
        bestStart = runStart;
        bestEnd = col + 1;
      }
    }

    const toEnd = gain >= best - closing;
    if ((toEnd ? gain : best - closing) <= opening + count + PEN_COST) return false;
    const left = (toEnd ? runStart : bestStart) - Math.max(distance, 0);
    const right = toEnd ? cols : bestEnd - Math.min(distance, 0);
    return this.#apply(frame, row, left, right, distance);
  }

  /** Moves the cells from `left` up to `right` by `distance`, unless that would cut a glyph. */
  #apply(frame: Grid, row: number, left: number, right: number, distance: number): boolean {
    const state = this.#state;
    const { shown, out, pen, motion } = state;
    const base = shown.indexOf(row, 0);
    const count = Math.abs(distance);
    const inner = distance > 0 ? right - count : left + count;
    const { glyphs } = shown;
    if (glyphs[base + left] === TAIL || glyphs[base + inner] === TAIL) return false;
    if (glyphs[base + right] === TAIL || shown.clusterStart(row, left) < left) return false;
    for (let at = base + left; at < base + shown.cols; at++) {
      if (glyphs[at] & DISPUTED) return false;
    }

    pen.useForBlank(out, pen.plain);
    // DEC's terminals and libvterm ignore insertion and deletion outside the scroll region.
    if (row < motion.top || row >= motion.bottom) motion.resetRegion(out);
    // Deleting comes first, so that nothing to the right is pushed off the row.
    if (distance < 0 || right < shown.cols) {
      state.moveTo(row, distance < 0 ? left : right - count);
      this.#delete.send(out, count);
    }
    if (distance > 0 || right < shown.cols) {
      state.moveTo(row, distance > 0 ? left : right - count);
      this.#insert.send(out, count);
    }
    shown.shift(row, left, right, distance, SPACE, state.erasedStyle(frame, row));
    frame.damage.add(row, left, right);

    // What followed the deleted cells has been at the cursor.
    const followed = distance < 0 ? left : right;
    if (
      this.#quirks.deletionBlanksWide && followed < shown.cols && glyphs[base + followed] & WIDE
    ) {
      state.forget(row, followed, followed + 2);
      frame.damage.add(row, followed, followed + 2);
    }
    return true;
  }
}

function agree(a: Int32Array, atA: number, b: Int32Array, atB: number): boolean {
  for (let step = 1; step < PROBE_LENGTH; step++) if (a[atA + step] !== b[atB + step]) return false;
  return true;
}

/** The bytes saved on one cell, or lost, if the shown cell `distance` to its left moved into it. */
function gainAt(frame: Grid, shown: Grid, at: number, distance: number): number {
  const glyph = frame.glyphs[at];
  const style = frame.styles[at];
  const rightNow = glyph === shown.glyphs[at] && style === shown.styles[at];
  const rightThen = glyph === shown.glyphs[at - distance] && style === shown.styles[at - distance];
  if (rightNow === rightThen) return 0;
  let bytes = 1;
  if (glyph >= 0x80) bytes = glyph & WIDE ? 2 : 3;
  const cost = bytes + (at > 0 && style !== frame.styles[at - 1] ? PEN_COST : 0);
  return rightThen ? cost : -cost;
}
