/** The bar beside whatever scrolls. */

import type { ScreenEvent, Surface } from "../screen/mod.ts";
import { clamp } from "./numbers.ts";
import { symbolsOf } from "./symbols.ts";
import { type Theme, themeOf } from "./theme.ts";
import { isClick } from "./widget.ts";

/** What part of a whole is in view, in any one unit, such as rows. */
export interface ScrollState {
  /** How much is above the view. */
  first: number;
  /** How much the view holds. */
  shown: number;
  /** How much there is. */
  total: number;
}

/** The bar as it was drawn. */
interface Shape {
  track: Surface;
  thumbRow: number;
  thumbRows: number;
  /** The greatest `first`. */
  last: number;
}

/**
 * The widgets' scrollbar, for a widget of your own. Its thumb can be dragged.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Screen } from "@glasstty/curses/screen";
 * import { Scrollbar } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 2, cols: 6 });
 * const rest = new Scrollbar().drawOn(screen.root, { first: 0, shown: 2, total: 4 });
 * rest.fill(".");
 * screen.refresh();
 * assertEquals(screen.lines(), [".....┃", ".....│"]);
 * ```
 */
export class Scrollbar {
  #shape: Shape | undefined;
  /** The row of the thumb that the mouse holds. */
  #grip: number | undefined;

  /**
   * Draws the bar in a surface's last column, and returns the region beside it. If everything is in
   * view, or there is only one column, it draws nothing and returns the surface.
   */
  drawOn(surface: Surface, state: ScrollState, theme: Theme = themeOf(surface)): Surface {
    const { first, shown, total } = state;
    const { rows, cols } = surface;
    this.#shape = undefined;
    if (!(total > shown) || cols <= 1) return surface;

    const last = total - shown;
    const thumbRows = clamp(Math.round(rows * shown / total), 1, rows - 1);
    const travel = rows - thumbRows;
    const fraction = clamp(first / last, 0, 1);
    // The thumb touches an end only when the view does.
    const margin = fraction > 0 && fraction < 1 && travel > 1 ? 1 : 0;
    const thumbRow = clamp(Math.round(fraction * travel), margin, travel - margin);
    const track = surface.region({ col: cols - 1 });
    this.#shape = { track, thumbRow, thumbRows, last };

    const symbols = symbolsOf(surface);
    track.fill(symbols.track, theme.muted);
    track.region({ row: thumbRow, rows: thumbRows }).fill(symbols.thumb, theme.accent);
    return surface.region({ cols: cols - 1 });
  }

  /**
   * Takes a press on the bar and the drag after it, and calls `scrollTo` with a new whole `first`.
   * Returns whether it used the event.
   */
  handle(event: ScreenEvent, scrollTo: (first: number) => void): boolean {
    if (event.type !== "mouse") return false;
    if (!this.#shape || isClick(event)) this.#grip = undefined;
    if (!this.#shape) return false;

    const { track, thumbRow, thumbRows, last } = this.#shape;
    const at = track.locate(event, { clip: isClick(event) });
    if (at && isClick(event)) {
      const isOnThumb = at.row >= thumbRow && at.row < thumbRow + thumbRows;
      this.#grip = isOnThumb ? at.row - thumbRow : thumbRows >> 1;
      if (isOnThumb) return true;
    } else if (this.#grip !== undefined && event.action === "release") {
      this.#grip = undefined;
      return true;
    } else if (!at || this.#grip === undefined || event.action !== "drag") {
      return false;
    }

    const travel = Math.max(1, track.rows - thumbRows);
    scrollTo(Math.round(last * clamp((at.row - this.#grip) / travel, 0, 1)));
    return true;
  }
}
