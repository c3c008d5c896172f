/** Scrolls part of the terminal by the shortest means it has. */

import { SPACE, UNKNOWN } from "../grid/cell.ts";
import type { Grid, Rect } from "../grid/grid.ts";
import { scrollBetweenMargins } from "./escapes.ts";
import { LOST } from "./motion.ts";
import { costOf, type Family, IMPOSSIBLE } from "./sequences.ts";
import type { TerminalState } from "./terminal_state.ts";

/** Chooses between a scroll region and deleting and inserting lines. */
export class Scroller {
  readonly #state: TerminalState;
  readonly #forward: Family;
  readonly #backward: Family;
  readonly #insert: Family;
  readonly #delete: Family;
  /** Whether lines that scroll in may bring back old text instead of being blank. */
  readonly #retainsLines: boolean;
  /** A region can stay set between frames unless the margin's wrap would scroll it. */
  readonly #keepsRegion: boolean;
  readonly #area: Rect = { row: 0, col: 0, rows: 0, cols: 0 };

  constructor(state: TerminalState, rows: number) {
    const { sequences } = state;
    const { terminfo } = sequences;
    this.#state = state;
    this.#forward = sequences.counted("indn", sequences.get("ind", rows), rows);
    this.#backward = sequences.counted("rin", sequences.get("ri", rows), rows);
    this.#insert = sequences.counted("il", sequences.get("il1", rows), rows);
    this.#delete = sequences.counted("dl", sequences.get("dl1", rows), rows);
    this.#retainsLines = terminfo.flag("da") || terminfo.flag("db") || terminfo.flag("ndscr");
    this.#keepsRegion = sequences.ansi && terminfo.flag("xenl");
  }

  /** Roughly what one scroll in mid-screen takes, for planning; at least IMPOSSIBLE if none can. */
  get typicalCost(): number {
    const { motion, shown } = this.#state;
    if (motion.relative) return IMPOSSIBLE;
    const move = motion.costFrom(LOST, LOST, shown.rows >> 1, 0);
    return move + Math.min(
      this.#delete.cost(1) + this.#insert.cost(1) + move,
      this.#forward.cost(1) + costOf(motion.regionSequence(1, shown.rows)),
      // Without either, only the whole screen scrolls, and `scroll` declines the rest.
      this.#forward.cost(1) + 8 * move,
    );
  }

  /** Scrolls the rows from `top` up to `bottom` up by `count`, or down, if the terminal can. */
  scroll(frame: Grid, top: number, bottom: number, count: number): void {
    const state = this.#state;
    const { motion, out, pen } = state;
    const distance = Math.abs(count);
    const vacated = count > 0 ? bottom - distance : top;
    const edge = count > 0 ? bottom - 1 : top;
    const rolling = count > 0 ? this.#forward : this.#backward;
    const isSet = motion.top === top && motion.bottom === bottom;
    const setting = isSet ? 0 : this.#regionCost(top, bottom);
    const byRegion = rolling.cost(distance) + motion.costFrom(edge, 0, vacated, 0) +
      (isSet ? motion.cost(edge, 0) : motion.costFrom(LOST, LOST, edge, 0)) + setting;
    const byLines = this.#linesCost(top, bottom, count);
    if (Math.min(byRegion, byLines) >= IMPOSSIBLE) return;

    pen.useForBlank(out, pen.plain);
    if (byRegion <= byLines) {
      motion.setRegion(out, top, bottom);
      // SU and SD work from anywhere.
      if (!state.sequences.ansi || !rolling.isControl(distance, count > 0 ? "S" : "T")) {
        state.moveTo(edge, 0);
      }
      rolling.send(out, distance);
      if (!this.#keepsRegion) motion.resetRegion(out);
    } else {
      this.#scrollByLines(top, bottom, count);
    }
    this.#record(frame, top, bottom, 0, frame.cols, count);
  }

  /** Scrolls only the columns from `left` up to `right`, on a terminal with side margins. */
  scrollPane(frame: Grid, pane: Rect, count: number): void {
    const { motion, out, pen, shown } = this.#state;
    const bottom = pane.row + pane.rows;
    const right = pane.col + pane.cols;
    if (motion.regionSequence(pane.row, bottom) === null) return;
    for (let row = pane.row; row < bottom; row++) {
      shown.forgetCutCluster(row, pane.col, frame.damage);
      shown.forgetCutCluster(row, right, frame.damage);
    }
    pen.useForBlank(out, pen.plain);
    motion.setRegion(out, pane.row, bottom);
    out.sequence(scrollBetweenMargins(pane.col, right, count));
    motion.lose();
    if (!this.#keepsRegion) motion.resetRegion(out);
    this.#record(frame, pane.row, bottom, pane.col, right, count);
  }

  /** What setting this scroll region counts for, with resetting it where it cannot stay. */
  #regionCost(top: number, bottom: number): number {
    const cost = costOf(this.#state.motion.regionSequence(top, bottom));
    if (!this.#keepsRegion) return 2 * cost;
    // A region that is scrolled twice running will likely be again, so setting it is worth the bytes.
    const again = this.#area.row === top && this.#area.rows === bottom - top;
    return again && cost < IMPOSSIBLE ? 0 : cost;
  }

  #linesCost(top: number, bottom: number, count: number): number {
    const { motion, shown } = this.#state;
    const distance = Math.abs(count);
    const low = bottom - distance;
    const fits = top >= motion.top && bottom <= motion.bottom;
    const resetting = fits ? 0 : 3 + motion.costFrom(LOST, LOST, top, 0) - motion.cost(top, 0);
    if (bottom === (fits ? motion.bottom : shown.rows)) {
      return resetting + motion.cost(top, 0) +
        (count > 0
          ? this.#delete.cost(distance) + motion.costFrom(top, 0, low, 0)
          : this.#insert.cost(distance));
    }
    const first = count > 0 ? top : low;
    const second = count > 0 ? low : top;
    return resetting + motion.cost(first, 0) + this.#delete.cost(distance) +
      motion.costFrom(first, 0, second, 0) + this.#insert.cost(distance);
  }

  #scrollByLines(top: number, bottom: number, count: number): void {
    const state = this.#state;
    const { motion, out } = state;
    const distance = Math.abs(count);
    if (top < motion.top || bottom > motion.bottom) motion.resetRegion(out);
    // Deleting comes first, so that nothing below is pushed off the screen.
    if (count > 0 || bottom < motion.bottom) {
      state.moveTo(count > 0 ? top : bottom - distance, 0);
      this.#delete.send(out, distance);
    }
    if (count < 0 || bottom < motion.bottom) {
      state.moveTo(count < 0 ? top : bottom - distance, 0);
      this.#insert.send(out, distance);
    }
  }

  #record(
    frame: Grid,
    top: number,
    bottom: number,
    left: number,
    right: number,
    count: number,
  ): void {
    const area = this.#area;
    area.row = top;
    area.col = left;
    area.rows = bottom - top;
    area.cols = right - left;
    const state = this.#state;
    const blank = state.erasedStyle(frame, count > 0 ? bottom - 1 : top);
    state.shown.scroll(area, count, this.#retainsLines ? UNKNOWN : SPACE, blank);
    if (area.cols === frame.cols) frame.damage.addRows(top, bottom);
    else for (let row = top; row < bottom; row++) frame.damage.add(row, left, right);
  }
}
