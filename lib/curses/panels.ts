/** Panels: windows in a stack, which cover and uncover each other. */

import { ERR, OK } from "../termlib/constants.ts";
import { passTouches, touchwin, wnoutrefresh, wsyncdown } from "./refresh.ts";
import { current, type SCREEN } from "./screen.ts";
import { isLive, type WINDOW } from "./window.ts";
import { mvwin } from "./windows.ts";

/** A window's place in the stack. */
export class PANEL {
  /**
   * `null` once the panel is deleted.
   * @internal
   */
  win: WINDOW | null;
  /** @internal */
  user: unknown = null;

  /**
   * Programs get theirs from `new_panel`.
   * @internal
   */
  constructor(win: WINDOW) {
    this.win = win;
  }
}

/** Takes a panel off the stack, and has what it covered drawn again. False if it is not one. */
function lift(pan: PANEL | null): pan is PANEL & { win: WINDOW } {
  if (!pan?.win) return false;
  const { panels } = pan.win.screen;
  if (!panels.includes(pan)) return true;
  uncover(pan.win);
  panels.splice(panels.indexOf(pan), 1);
  return true;
}

function stackOf({ stdscr, panels }: SCREEN): WINDOW[] {
  return [stdscr, ...panels.map(({ win }) => win)].filter(isLive);
}

function touchOverlap(from: WINDOW, to: WINDOW): void {
  passTouches(from.grid, to.grid, from.top - to.top, from.left - to.left);
}

function uncover(win: WINDOW): void {
  win.grid.damage.addRows(0, win.grid.rows);
  for (const other of stackOf(win.screen)) touchOverlap(win, other);
}

/** Puts a window on top of the stack. */
export function new_panel(win: WINDOW | null): PANEL | null {
  const pan = isLive(win) && !win.isPad ? new PANEL(win) : null;
  show_panel(pan);
  return pan;
}

/** Shows a panel, on top. */
export function show_panel(pan: PANEL | null): number {
  if (!lift(pan)) return ERR;
  pan.win.screen.panels.push(pan);
  return touchwin(pan.win);
}

/** Shows a panel, below all others. */
export function bottom_panel(pan: PANEL | null): number {
  if (!lift(pan)) return ERR;
  pan.win.screen.panels.unshift(pan);
  return touchwin(pan.win);
}

/** Deletes a panel, but not its window. */
export function del_panel(pan: PANEL | null): number {
  if (hide_panel(pan) === ERR) return ERR;
  pan!.win = null;
  return OK;
}

/** Moves a panel's window, and uncovers what was below. */
export function move_panel(pan: PANEL | null, starty: number, startx: number): number {
  if (!pan?.win) return ERR;
  if (!panel_hidden(pan)) uncover(pan.win);
  return mvwin(pan.win, starty, startx);
}

/** Gives a panel another window of the same screen, at the same depth. */
export function replace_panel(pan: PANEL | null, win: WINDOW | null): number {
  if (!pan?.win || !isLive(win) || win.screen !== pan.win.screen) return ERR;
  if (!panel_hidden(pan)) uncover(pan.win);
  return touchwin(pan.win = win);
}

function neighbour(pan: PANEL | null, step: 1 | -1): PANEL | null {
  if (!pan) return current?.panels.at(step > 0 ? 0 : -1) ?? null;
  const panels = pan.win?.screen.panels;
  return panels?.includes(pan) ? panels[panels.indexOf(pan) + step] ?? null : null;
}

/** Adds `stdscr` and the panels, in their order, to what the next `doupdate` shows. */
export function update_panels(): void {
  const stack = current ? stackOf(current) : [];
  stack.forEach((win, depth) => {
    wsyncdown(win);
    for (const above of stack.slice(depth + 1)) touchOverlap(win, above);
    wnoutrefresh(win);
  });
}

/** The same as `show_panel`. */
export function top_panel(pan: PANEL | null): number {
  return show_panel(pan);
}

/** Takes a panel off the stack, until `show_panel`. */
export function hide_panel(pan: PANEL | null): number {
  return lift(pan) ? OK : ERR;
}

/** Whether a panel is off the stack. */
export function panel_hidden(pan: PANEL | null): boolean {
  return !pan?.win?.screen.panels.includes(pan);
}

/** The next panel up; for `null`, the lowest. */
export function panel_above(pan: PANEL | null): PANEL | null {
  return neighbour(pan, 1);
}

/** The next panel down; for `null`, the highest. */
export function panel_below(pan: PANEL | null): PANEL | null {
  return neighbour(pan, -1);
}

/** A panel's window. */
export function panel_window(pan: PANEL | null): WINDOW | null {
  return pan?.win ?? null;
}

/** Keeps any value with a panel. */
export function set_panel_userptr(pan: PANEL | null, ptr: unknown): number {
  if (!pan?.win) return ERR;
  pan.user = ptr;
  return OK;
}

/** The value kept with a panel. */
export function panel_userptr(pan: PANEL | null): unknown {
  return pan?.win ? pan.user : null;
}
