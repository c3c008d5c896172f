/** Which widgets show on a screen, what drew each, and when each wants to be drawn again. */

import type { Rect } from "../grid/grid.ts";
import { intersection } from "./coordinates.ts";

/** A function that draws, or `undefined` for the event loop. */
export type Painter = (() => void) | undefined;

/** Some of the cells of a window or a viewport. */
export interface Patch {
  readonly layer: { readonly grid: { readonly rows: number; readonly cols: number } };
  readonly clip: Rect;
}

/** One widget, as it was last drawn on one screen. */
export interface Showing extends Patch {
  readonly painter: Painter;
  /** When it is to be drawn again: 0 for the next frame, and `Infinity` for never. */
  due: number;
  /** Is called once it no longer shows. */
  readonly onGone: () => void;
}

/** What has happened to a showing. */
interface History {
  drawnIn: number;
  /** Whether it asked for the next frame while it was painted, as an animation does. */
  isMoving: boolean;
  /** How many of its cells other painters have filled in the frame `coveredIn`. */
  coveredCells: number;
  coveredIn: number;
}

/** A widget that is painted over drops out, so that what drew it is never called on its behalf. */
export class Showings {
  /** The oldest comes first. */
  readonly #histories = new Map<Showing, History>();
  #frame = 0;
  /** How many frames in a row have changed nothing, and yet left a widget changed. */
  #echoes = 0;

  [Symbol.iterator](): Iterator<Showing> {
    return this.#histories.keys();
  }

  add(showing: Showing): void {
    const isMoving = showing.due === 0;
    this.#histories.set(showing, { drawnIn: this.#frame, isMoving, coveredCells: 0, coveredIn: 0 });
  }

  remove(showing: Showing): void {
    if (this.#histories.delete(showing)) showing.onGone();
  }

  /**
   * A program may set a property after drawing the widget, in every frame. That gets one more
   * frame, and then no more until the picture changes, or the program would never be idle.
   */
  endFrame(hasChanged: boolean): void {
    const echoing: Showing[] = [];
    for (const [showing, { drawnIn, isMoving }] of this.#histories) {
      if (showing.due === 0 && drawnIn === this.#frame && !isMoving) echoing.push(showing);
    }
    this.#frame++;
    this.#echoes = echoing.length > 0 && !hasChanged ? this.#echoes + 1 : 0;
    if (this.#echoes < 2) return;
    this.#echoes = 0;
    for (const showing of echoing) showing.due = Infinity;
  }

  /**
   * Notes that a painter has filled some cells. Its own widgets drop out if they lie wholly there.
   * With `retiresOthers`, so do those of others once it has filled most of their cells.
   */
  cover(filled: Patch, painter: Painter, retiresOthers: boolean): void {
    if (this.#histories.size === 0) return;
    const { layer, clip } = filled;
    const whole = { row: 0, col: 0, rows: layer.grid.rows, cols: layer.grid.cols };
    for (const [showing, history] of this.#histories) {
      const isOwn = showing.painter === painter;
      if (showing.layer !== layer || !(isOwn || retiresOthers)) continue;

      // The layer may have shrunk since.
      const place = intersection(showing.clip, whole);
      const cells = cellsIn(place);
      const covered = cellsIn(intersection(place, clip));
      if (history.coveredIn !== this.#frame) history.coveredCells = 0;
      history.coveredIn = this.#frame;
      if (!isOwn) history.coveredCells += covered;

      // A widget that got no room may yet grow, so it stays until its painter starts another frame.
      const isGone = cells === 0
        ? isOwn && history.drawnIn !== this.#frame
        : covered === cells || history.coveredCells > cells / 2;
      if (isGone) this.remove(showing);
    }
  }

  /** Drops the widgets of one layer, or of all. */
  clear(layer?: Patch["layer"]): void {
    for (const showing of this) {
      if (!layer || showing.layer === layer) this.remove(showing);
    }
  }
}

function cellsIn({ rows, cols }: Rect): number {
  return rows * cols;
}
