/** Setting and reading a menu's current item, top row and pattern. */

import { ERR } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_BAD_STATE, E_NOT_CONNECTED, E_OK } from "../eti/constants.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { placeCursor } from "./display.ts";
import { Layout } from "./layout.ts";
import { extendPattern, jumpTo, moveTo } from "./movement.ts";
import { type ITEM, ITEMS, type MENU, MENUS } from "./state.ts";

/** Moves the cursor to one of a menu's items, and scrolls to show it. */
export function set_current_item(menu: MENU | null, item: ITEM | null): number {
  const state = MENUS.find(menu);
  const target = ITEMS.find(item);
  if (!state || target?.menu !== state) return E_BAD_ARGUMENT;
  if (state.isInHook) return E_BAD_STATE;
  if (target.index === state.current) return E_OK;
  state.pattern = "";
  return jumpTo(state, target.index);
}

/** Returns the item that has the cursor, or `null` if the menu has no items. */
export function current_item(menu: MENU | null): ITEM | null {
  const { items, current } = MENUS.read(menu);
  return items[current]?.handle ?? null;
}

/** Scrolls a row of items to the top, and makes its first item current. */
export function set_top_row(menu: MENU | null, row: Int): number {
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  if (state.isInHook) return E_BAD_STATE;
  if (state.items.length === 0) return E_NOT_CONNECTED;
  const layout = new Layout(state);
  const topRow = asInt(row);
  if (!(topRow >= 0 && topRow <= layout.lastTopRow)) return E_BAD_ARGUMENT;

  if (topRow === state.topRow) return E_OK;
  state.pattern = "";
  return moveTo(state, layout.itemAt(topRow, 0), topRow);
}

/** Returns the first row of items that shows, or `ERR` if the menu has no items. */
export function top_row(menu: MENU | null): number {
  const { items, topRow } = MENUS.read(menu);
  return items.length > 0 ? topRow : ERR;
}

/**
 * Goes to an item whose name starts with a pattern. With `E_NO_MATCH` the pattern is left empty.
 */
export function set_menu_pattern(menu: MENU | null, pattern: string | null): number {
  const state = MENUS.find(menu);
  if (!state || typeof pattern !== "string") return E_BAD_ARGUMENT;
  if (state.items.length === 0) return E_NOT_CONNECTED;
  if (state.isInHook) return E_BAD_STATE;
  state.pattern = "";
  const result = extendPattern(state, pattern, jumpTo);
  if (result !== E_OK && state.isPosted) placeCursor(state);
  return result;
}

/** Returns what has been typed towards an item's name, or `null` for no menu. */
export function menu_pattern(menu: MENU | null): string | null {
  return MENUS.find(menu)?.pattern ?? null;
}
