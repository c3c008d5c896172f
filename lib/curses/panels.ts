/** Panels: windows in a stack, which cover and uncover each other. */

import type { Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { current } from "./current.ts";
import { wnoutrefresh } from "./refresh.ts";
import {
  type PANEL,
  PanelState,
  panelStateOf,
  type SCREEN,
  type ScreenState,
  screenStateOf,
  stateOf,
  type WINDOW,
  type WindowState,
} from "./state.ts";
import { passTouches, touchwin, wsyncdown } from "./touch.ts";
import { mvwin } from "./windows.ts";

/** Returns `stdscr` and the panels' windows, from the bottom up. */
function stackOf(screen: ScreenState): WindowState[] {
  return [screen.stdscr, ...screen.panels.map(({ win }) => win)].filter((win) => !win.deleted);
}

function touchOverlap(from: WindowState, to: WindowState): void {
  passTouches(from.grid, to.grid, from.top - to.top, from.left - to.left);
}

function isStacked(panel: PanelState): boolean {
  return panel.win.screen.panels.includes(panel);
}

/** Touches whatever a panel covers, so that the next update draws it again. */
function uncover(panel: PanelState): void {
  if (!isStacked(panel)) return;
  const { win } = panel;
  win.grid.damage.addRows(0, win.grid.rows);
  for (const other of stackOf(win.screen)) touchOverlap(win, other);
}

function removeFromStack(panel: PanelState): void {
  if (!isStacked(panel)) return;
  uncover(panel);
  const { panels } = panel.win.screen;
  panels.splice(panels.indexOf(panel), 1);
}

function neighbour(pan: PANEL | null, step: 1 | -1): PANEL | null {
  if (!pan) return current?.panels.at(step > 0 ? 0 : -1)?.handle ?? null;
  const panel = panelStateOf(pan);
  if (!panel || !isStacked(panel)) return null;
  const { panels } = panel.win.screen;
  return panels[panels.indexOf(panel) + step]?.handle ?? null;
}

/** Puts a window on top of the stack. */
export function new_panel(win: WINDOW | null): PANEL | null {
  const state = stateOf(win);
  if (!state || state.isPad) return null;
  const { handle } = new PanelState(state);
  show_panel(handle);
  return handle;
}

/** Shows a panel, on top. */
export function show_panel(pan: PANEL | null): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  removeFromStack(panel);
  panel.win.screen.panels.push(panel);
  return touchwin(panel.win.handle);
}

/** The same as `show_panel`. */
export function top_panel(pan: PANEL | null): number {
  return show_panel(pan);
}

/** Shows a panel, below all others. */
export function bottom_panel(pan: PANEL | null): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  removeFromStack(panel);
  panel.win.screen.panels.unshift(panel);
  return touchwin(panel.win.handle);
}

/** Takes a panel off the stack, until `show_panel`. */
export function hide_panel(pan: PANEL | null): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  removeFromStack(panel);
  return OK;
}

/** Deletes a panel, but not its window. */
export function del_panel(pan: PANEL | null): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  removeFromStack(panel);
  panel.deleted = true;
  return OK;
}

/** Moves a panel's window, and uncovers what was below. */
export function move_panel(pan: PANEL | null, starty: Int, startx: Int): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  uncover(panel);
  return mvwin(panel.win.handle, starty, startx);
}

/** Gives a panel another window of the same screen, at the same depth. */
export function replace_panel(pan: PANEL | null, win: WINDOW | null): number {
  const panel = panelStateOf(pan);
  const state = stateOf(win);
  if (!panel || state?.screen !== panel.win.screen) return ERR;
  uncover(panel);
  panel.win = state;
  return touchwin(win);
}

/** Adds `stdscr` and the panels, in their order, to what the next `doupdate` shows. */
export function update_panels(): void {
  const stack = current ? stackOf(current) : [];
  stack.forEach((win, depth) => {
    wsyncdown(win.handle);
    for (const above of stack.slice(depth + 1)) touchOverlap(win, above);
    wnoutrefresh(win.handle);
  });
}

/** Returns whether a panel is off the stack. */
export function panel_hidden(pan: PANEL | null): boolean {
  const panel = panelStateOf(pan);
  return !panel || !isStacked(panel);
}

/** Returns the next panel up; for `null`, the lowest. */
export function panel_above(pan: PANEL | null): PANEL | null {
  return neighbour(pan, 1);
}

/** Returns the next panel down; for `null`, the highest. */
export function panel_below(pan: PANEL | null): PANEL | null {
  return neighbour(pan, -1);
}

/** Returns a panel's window. */
export function panel_window(pan: PANEL | null): WINDOW | null {
  return panelStateOf(pan)?.win.handle ?? null;
}

/** Keeps any value with a panel. */
export function set_panel_userptr(pan: PANEL | null, ptr: unknown): number {
  const panel = panelStateOf(pan);
  if (!panel) return ERR;
  panel.user = ptr;
  return OK;
}

/** Returns the value kept with a panel. */
export function panel_userptr(pan: PANEL | null): unknown {
  const panel = panelStateOf(pan);
  return panel ? panel.user : null;
}

/** Returns the highest panel of a screen; for `null`, of the current one. */
export function ceiling_panel(sp: SCREEN | null): PANEL | null {
  return (screenStateOf(sp) ?? current)?.panels.at(-1)?.handle ?? null;
}

/** Returns the lowest panel of a screen; for `null`, of the current one. */
export function ground_panel(sp: SCREEN | null): PANEL | null {
  return (screenStateOf(sp) ?? current)?.panels[0]?.handle ?? null;
}
