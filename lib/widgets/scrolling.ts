/** The keys and the wheel of every widget that scrolls. */

import { isKey, type KeyEvent, type MouseEvent } from "../screen/mod.ts";
import { clamp } from "./numbers.ts";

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
