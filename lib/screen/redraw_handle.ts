/** A widget's way to ask the screens that show it for a frame. */

import type { Placement } from "./placements.ts";
import { dueAfter, type Redraws } from "./redraws.ts";
import { areaOf, Surface } from "./surface.ts";

/**
 * Ties something that draws itself to the screens that it shows on. Every `Widget` has one; use it
 * for a class of your own that cannot extend `Widget`.
 *
 * @example
 * ```ts
 * import { RedrawHandle, Screen, type Surface } from "@glasstty/curses";
 *
 * class Status {
 *   readonly #redraws = new RedrawHandle();
 *   #text = "waiting";
 *
 *   say(text: string): void {
 *     this.#text = text;
 *     this.#redraws.requestRedraw();
 *   }
 *
 *   drawOn(surface: Surface): void {
 *     this.#redraws.drawOn(surface, () => {
 *       surface.clear();
 *       surface.write(0, 0, this.#text);
 *     });
 *   }
 * }
 *
 * using screen = Screen.headless({ rows: 1, cols: 10 });
 * const status = new Status();
 * screen.requestRedraw({ draw: () => status.drawOn(screen.root) });
 * await screen.waitFor("waiting");
 * status.say("done");
 * await screen.waitFor("done");
 * ```
 */
export class RedrawHandle {
  readonly #placements = new Map<Redraws, Placement>();

  /**
   * Calls `paint`, and notes what is drawing: the event loop or a `draw` function. That is what
   * later requests go to, until the surface is cleared or drawn over by another widget.
   *
   * @throws {TypeError} If `surface` is not a surface.
   */
  drawOn(surface: Surface, paint: () => void): void {
    if (!(surface instanceof Surface)) {
      throw new TypeError("Cannot draw a widget there: give a surface, such as screen.root");
    }
    const { layer, clip } = areaOf(surface);
    const { redraws } = layer.stack;
    const earlier = this.#placements.get(redraws);
    if (earlier) redraws.placements.remove(earlier);

    const onGone = (): void => {
      if (this.#placements.get(redraws) === placement) this.#placements.delete(redraws);
    };
    const placement = { layer, clip, painter: redraws.running, due: Infinity, onGone };
    this.#placements.set(redraws, placement);
    try {
      paint();
    } finally {
      // Only now, since painting starts by covering the same cells.
      redraws.place(placement);
    }
  }

  /**
   * Asks to be drawn again on every screen where it shows: in the next frame, or after so many
   * milliseconds. Being drawn before then answers the request.
   *
   * @throws {RangeError} If `after` is negative.
   */
  requestRedraw(after?: number): void {
    if (this.#placements.size === 0) return;
    const due = after === undefined ? 0 : dueAfter(after);
    this.#placements.forEach((placement, redraws) => redraws.requestFor(placement, due));
  }
}
