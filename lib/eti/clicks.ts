/** Where a mouse event falls on a menu or a form. */

import {
  BUTTON1_CLICKED,
  BUTTON1_DOUBLE_CLICKED,
  BUTTON1_TRIPLE_CLICKED,
  type MEVENT,
  wenclose,
  type WINDOW,
  wmouse_trafo,
} from "../curses/mod.ts";

const COUNTS = [BUTTON1_CLICKED, BUTTON1_DOUBLE_CLICKED, BUTTON1_TRIPLE_CLICKED];

/**
 * One, two or three clicks of the first button. The place is counted from the subwindow's corner.
 */
export interface Click {
  count: number;
  row: number;
  col: number;
}

/** Returns the click that an event is, if it is one and falls in the outer window. */
export function clickOn(
  { win, sub }: { win: WINDOW | null; sub: WINDOW | null },
  event: MEVENT | null,
): Click | undefined {
  if (!event || !wenclose(win, event.y, event.x)) return undefined;
  const count = COUNTS.findIndex((bit) => event.bstate & bit) + 1;
  const corner = wmouse_trafo(sub, 0, 0, true);
  if (count === 0 || !corner) return undefined;
  return { count, row: event.y - corner[0], col: event.x - corner[1] };
}
