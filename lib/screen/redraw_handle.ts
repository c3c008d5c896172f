/** A widget's way to ask the screens that show it for a frame. */

import type { Showing } from "./showings.ts";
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
  readonly #showings = new Map<Redraws, Showing>();

  /**
   * Calls `paint`, and notes what is drawing: the event loop or a `draw` function. That is what
   * later requests go to, until the surface is cleared or other widgets are drawn over it.
   *
   * @throws {TypeError} If `surface` is not a surface.
   */
  drawOn(surface: Surface, paint: () => void): void {
    if (!(surface instanceof Surface)) {
      throw new TypeError("Cannot draw a widget there: give a surface, such as screen.root");
    }
    const { layer, clip } = areaOf(surface);
    const { redraws } = layer.stack;
    const earlier = this.#showings.get(redraws);
    if (earlier) redraws.showings.remove(earlier);

    const onGone = (): void => {
      if (this.#showings.get(redraws) === showing) this.#showings.delete(redraws);
    };
    const showing = { layer, clip, painter: redraws.running, due: Infinity, onGone };
    this.#showings.set(redraws, showing);
    try {
      paint();
    } finally {
      // Only now, since painting starts by covering the same cells.
      redraws.noteDrawn(showing);
    }
  }

  /**
   * Asks to be drawn again on every screen where it shows: in the next frame, or after so many
   * milliseconds. Being drawn before then answers the request.
   *
   * @throws {RangeError} If `after` is negative.
   */
  requestRedraw(after?: number): void {
    if (this.#showings.size === 0) return;
    const due = after === undefined ? 0 : dueAfter(after);
    this.#showings.forEach((showing, redraws) => redraws.requestFor(showing, due));
  }
}
