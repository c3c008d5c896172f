/** Which widgets show on a screen, what drew each, and when each wants to be drawn again. */

import type { Rect } from "../grid/grid.ts";

/** A function that draws, or `undefined` for the event loop. */
export type Painter = (() => void) | undefined;

/** The cells of a window or a viewport. */
interface Cells {
  readonly grid: { readonly rows: number; readonly cols: number };
}

/** One widget, as it was last drawn on one screen. */
export interface Showing {
  readonly layer: Cells;
  readonly clip: Rect;
  readonly painter: Painter;
  /** When it is to be drawn again: 0 for the next frame, and `Infinity` for never. */
  due: number;
  /** Is called once it no longer shows. */
  readonly onGone: () => void;
}

/** A widget that is painted over drops out, so that what drew it is never called on its behalf. */
export class Showings {
  /** Each with the number of the frame that it was drawn in, oldest first. */
  readonly #frames = new Map<Showing, number>();
  #frame = 0;

  [Symbol.iterator](): Iterator<Showing> {
    return this.#frames.keys();
  }

  add(showing: Showing): void {
    this.#frames.set(showing, this.#frame);
  }

  remove(showing: Showing): void {
    if (this.#frames.delete(showing)) showing.onGone();
  }

  endFrame(): void {
    this.#frame++;
  }

  /** Drops the widgets that lie wholly in an area that has been filled. */
  cover(area: { readonly layer: Cells; readonly clip: Rect }): void {
    if (this.#frames.size === 0) return;
    const { layer, clip } = area;
    for (const [showing, frame] of this.#frames) {
      if (showing.layer !== layer || !liesIn(showing, clip)) continue;
      // A widget that got no room lies on its neighbour's edge, and may yet grow.
      const hasNoRoom = showing.clip.rows === 0 || showing.clip.cols === 0;
      if (!hasNoRoom || frame !== this.#frame) this.remove(showing);
    }
  }

  /** Drops the widgets of one layer, or of all. */
  clear(layer?: Cells): void {
    for (const showing of this) {
      if (!layer || showing.layer === layer) this.remove(showing);
    }
  }
}

function liesIn({ clip, layer: { grid } }: Showing, outer: Rect): boolean {
  // The layer may have shrunk since.
  const bottom = Math.min(clip.row + clip.rows, grid.rows);
  const right = Math.min(clip.col + clip.cols, grid.cols);
  const fitsDown = clip.row >= outer.row && bottom <= outer.row + outer.rows;
  return fitsDown && clip.col >= outer.col && right <= outer.col + outer.cols;
}
