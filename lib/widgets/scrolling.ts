/** The keys, the wheel and the scrollbar of every widget that scrolls. */

import {
  isKey,
  type KeyEvent,
  type MouseEvent,
  type Position,
  type Surface,
} from "../screen/mod.ts";
import { clamp } from "./numbers.ts";
import { symbolsOf, type Theme } from "./theme.ts";
import { isClick } from "./widget.ts";

const WHEEL_ROWS = 3;

/** Returns the rows that a key moves down by, or `undefined` for a key that does not move. */
export function rowsForKey(event: KeyEvent, page: number): number | undefined {
  if (isKey(event, "ArrowDown", "j", "ctrl+n")) return 1;
  if (isKey(event, "ArrowUp", "k", "ctrl+p")) return -1;
  if (isKey(event, "PageDown", "ctrl+f")) return page;
  if (isKey(event, "PageUp", "ctrl+b")) return -page;
  if (isKey(event, "End", "ctrl+End", "G")) return Infinity;
  if (isKey(event, "Home", "ctrl+Home", "g")) return -Infinity;
}

/** Returns the rows that a turn of the wheel moves down by, or 0 for any other event. */
export function rowsForWheel({ button }: MouseEvent): number {
  if (button === "wheelDown") return WHEEL_ROWS;
  return button === "wheelUp" ? -WHEEL_ROWS : 0;
}

/** Returns the nearest first row from which a page shows row `index`. */
export function revealing(top: number, index: number, page: number): number {
  return Math.max(0, clamp(top, index - page + 1, index));
}

/** What part of a whole is in view, in any one unit. */
export interface ScrollState {
  first: number;
  shown: number;
  total: number;
}

/** A bar in a surface's last column, whose thumb can be dragged. */
export class Scrollbar {
  /** Where it was drawn, if it was. */
  #shape: { col: number; thumbRow: number; thumbRows: number; travel: number } | undefined;
  /** The row of the thumb that the mouse holds. */
  #grip: number | undefined;

  hide(): void {
    this.#shape = undefined;
  }

  drawOn(surface: Surface, theme: Theme, { first, shown, total }: ScrollState): void {
    const { rows } = surface;
    const col = surface.cols - 1;
    const thumbRows = clamp(Math.round(rows * shown / total), 1, rows - 1);
    const travel = rows - thumbRows;
    const fraction = clamp(first / Math.max(1, total - shown), 0, 1);
    // The thumb touches an end only when the view does.
    const margin = fraction > 0 && fraction < 1 && travel > 1 ? 1 : 0;
    const thumbRow = clamp(Math.round(fraction * travel), margin, travel - margin);
    this.#shape = { col, thumbRow, thumbRows, travel };

    const { track, thumb } = symbolsOf(surface);
    surface.region({ col }).fill(track, theme.muted);
    surface.region({ col, row: thumbRow, rows: thumbRows }).fill(thumb, theme.accent);
  }

  /** Takes a press on the bar and the drag after it, and calls `scrollTo` with 0 to 1. */
  handle(event: MouseEvent, at: Position, scrollTo: (fraction: number) => void): boolean {
    const shape = this.#shape;
    if (!shape || isClick(event)) this.#grip = undefined;
    if (!shape) return false;

    if (isClick(event) && at.col === shape.col && at.row >= 0) {
      const row = at.row - shape.thumbRow;
      const onThumb = row >= 0 && row < shape.thumbRows;
      this.#grip = onThumb ? row : shape.thumbRows >> 1;
      if (onThumb) return true;
    } else if (this.#grip !== undefined && event.action === "release") {
      this.#grip = undefined;
      return true;
    } else if (this.#grip === undefined || event.action !== "drag") {
      return false;
    }
    scrollTo(clamp((at.row - this.#grip) / Math.max(1, shape.travel), 0, 1));
    return true;
  }
}
