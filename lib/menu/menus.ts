/** Making menus, giving them items and windows, and posting them. */

import { ERR, werase, type WINDOW, wsyncup } from "../curses/mod.ts";
import {
  E_BAD_ARGUMENT,
  E_BAD_STATE,
  E_CONNECTED,
  E_NOT_CONNECTED,
  E_NOT_POSTED,
  E_OK,
  E_POSTED,
} from "../eti/constants.ts";
import { Typing } from "../eti/typing.ts";
import { stringWidth } from "../text/width.ts";
import { O_ONEVALUE } from "./constants.ts";
import { placeCursor, showMenu } from "./display.ts";
import { Layout } from "./layout.ts";
import { type ITEM, ITEMS, MENU, Menu, MENUS } from "./state.ts";

/** Replaces a menu's items. A list that is refused leaves the old one in place. */
function connect(menu: Menu, handles: readonly (ITEM | null)[] | null): number {
  const items = ITEMS.findAll(handles || []);
  if (!items || (handles && items.length === 0)) return E_BAD_ARGUMENT;
  const isTaken = items.some((item) => item.menu && item.menu !== menu);
  if (isTaken || new Set(items).size < items.length) return E_CONNECTED;

  for (const item of menu.items) item.menu = undefined;
  menu.items = items;
  menu.nameWidth = 0;
  menu.descriptionWidth = 0;
  items.forEach((item, index) => {
    item.menu = menu;
    item.index = index;
    if (menu.opts & O_ONEVALUE) item.value = false;
    menu.nameWidth = Math.max(menu.nameWidth, stringWidth(item.name));
    menu.descriptionWidth = Math.max(menu.descriptionWidth, stringWidth(item.description));
  });
  menu.current = 0;
  menu.topRow = 0;
  menu.pattern = "";
  return E_OK;
}

/**
 * Returns a new menu, or `null` if another has one of the items. The list needs no closing `null`.
 */
export function new_menu(items: readonly (ITEM | null)[] | null): MENU | null {
  const menu = new Menu(new MENU());
  menu.inherit(MENUS.defaults);
  menu.typing = new Typing();
  return !items?.[0] || connect(menu, items) === E_OK ? MENUS.add(menu) : null;
}

/** Frees a menu that is not posted. Its items can then be freed, or given to another. */
export function free_menu(menu: MENU | null): number {
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  if (state.isPosted) return E_POSTED;
  connect(state, null);
  return MENUS.free(state);
}

/** Replaces the items of a menu that is not posted. With `null` it has none. */
export function set_menu_items(menu: MENU | null, items: readonly (ITEM | null)[] | null): number {
  const state = MENUS.find(menu);
  if (!state || (items && !items[0])) return E_BAD_ARGUMENT;
  return state.isPosted ? E_POSTED : connect(state, items);
}

/** Returns a copy of a menu's list of items, or `null` if it has none. */
export function menu_items(menu: MENU | null): ITEM[] | null {
  const { items } = MENUS.read(menu);
  return items.length > 0 ? items.map(({ handle }) => handle) : null;
}

/** Returns how many items a menu has, or `ERR` for no menu. */
export function item_count(menu: MENU | null): number {
  return MENUS.find(menu)?.items.length ?? ERR;
}

/** Sets the window that holds a menu's border and title. `null` is `stdscr`. */
export function set_menu_win(menu: MENU | null, win: WINDOW | null): number {
  return MENUS.change(menu, (state) => state.setWindow("win", win));
}

/** Returns a menu's outer window. */
export function menu_win(menu: MENU | null): WINDOW | null {
  return MENUS.read(menu).win;
}

/** Sets the window that a menu's items are drawn in. `null` is `stdscr`. */
export function set_menu_sub(menu: MENU | null, sub: WINDOW | null): number {
  return MENUS.change(menu, (state) => state.setWindow("sub", sub));
}

/** Returns the window that a menu's items are drawn in. */
export function menu_sub(menu: MENU | null): WINDOW | null {
  return MENUS.read(menu).sub;
}

/** Returns the size that a menu's subwindow needs, or `null` if it has no items. */
export function scale_menu(menu: MENU | null): [rows: number, columns: number] | null {
  const state = MENUS.read(menu);
  if (state.items.length === 0) return null;
  const { height, width } = new Layout(state);
  return [height, width];
}

/** Draws a menu in its subwindow and lets it be driven. The next refresh shows it. */
export function post_menu(menu: MENU | null): number {
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  if (state.isInHook) return E_BAD_STATE;
  if (state.isPosted) return E_POSTED;
  if (state.items.length === 0) return E_NOT_CONNECTED;
  // As in ncurses, a subwindow that is too small only cuts the menu off.
  const room = state.checkRoom(1, 1);
  if (room !== E_OK) return room;

  state.isPosted = true;
  for (const item of state.items) item.value = false;
  state.runHooks("viewInit", "entryInit");
  showMenu(state);
  return E_OK;
}

/** Erases a menu's subwindow, and stops the menu from being driven. */
export function unpost_menu(menu: MENU | null): number {
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  const status = state.checkDrivable();
  if (status !== E_OK) return status;

  state.runHooks("entryTerm", "viewTerm");
  werase(state.sub);
  wsyncup(state.sub);
  state.isPosted = false;
  return E_OK;
}

/** Puts the cursor back on the current item, after the program has drawn elsewhere. */
export function pos_menu_cursor(menu: MENU | null): number {
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  if (!state.isPosted) return E_NOT_POSTED;
  placeCursor(state);
  return E_OK;
}
