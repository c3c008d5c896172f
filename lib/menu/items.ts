/** Making items, and their names, options and values. */

import { ERR } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_CONNECTED, E_REQUEST_DENIED } from "../eti/constants.ts";
import { isPrintable } from "../eti/typing.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { O_ONEVALUE, O_SELECTABLE } from "./constants.ts";
import { showMenu } from "./display.ts";
import { Layout } from "./layout.ts";
import { type ITEM, Item, ITEMS } from "./state.ts";

/**
 * Returns a new item, or `null` for a name that is empty or has a control character. A description
 * with a control character is left out.
 */
export function new_item(name: string | null, description: string | null = null): ITEM | null {
  if (typeof name !== "string" || name === "" || !isPrintable(name)) return null;
  const hasDescription = typeof description === "string" && isPrintable(description);
  const item = new Item(name, hasDescription ? description : "");
  item.opts = ITEMS.defaults.opts;
  item.userptr = ITEMS.defaults.userptr;
  item.value = ITEMS.defaults.value;
  return ITEMS.add(item);
}

/** Frees an item. Returns `E_CONNECTED` while a menu has it. */
export function free_item(item: ITEM | null): number {
  const state = ITEMS.find(item);
  if (!state) return E_BAD_ARGUMENT;
  return state.menu ? E_CONNECTED : ITEMS.free(state);
}

/** Returns an item's name. */
export function item_name(item: ITEM | null): string | null {
  return ITEMS.find(item)?.name ?? null;
}

/** Returns an item's description, or `null` if it has none. */
export function item_description(item: ITEM | null): string | null {
  return ITEMS.find(item)?.description || null;
}

/** Returns an item's place in its menu, from 0, or `ERR` if it is in none. */
export function item_index(item: ITEM | null): number {
  const state = ITEMS.find(item);
  return state?.menu ? state.index : ERR;
}

/** Returns whether an item is in the visible rows of a posted menu. */
export function item_visible(item: ITEM | null): boolean {
  const state = ITEMS.find(item);
  if (!state?.menu?.isPosted) return false;
  const { menu, index } = state;
  return new Layout(menu).topRowShowing(index, menu.topRow) === menu.topRow;
}

/** Sets an item's options. One that can no longer be selected loses its value. */
export function set_item_opts(item: ITEM | null, opts: Int): number {
  opts = asInt(opts);
  return ITEMS.change(item, (state) => {
    if (state.opts === (opts & O_SELECTABLE)) return;
    state.opts = opts & O_SELECTABLE;
    if (state.menu && !state.opts) state.value = false;
    showMenu(state.menu);
  });
}

/** Returns an item's options. */
export function item_opts(item: ITEM | null): number {
  return ITEMS.read(item).opts;
}

/** Turns on some of an item's options. */
export function item_opts_on(item: ITEM | null, opts: Int): number {
  return set_item_opts(item, item_opts(item) | asInt(opts));
}

/** Turns off some of an item's options. */
export function item_opts_off(item: ITEM | null, opts: Int): number {
  opts = asInt(opts);
  return opts & ~O_SELECTABLE ? E_BAD_ARGUMENT : set_item_opts(item, item_opts(item) & ~opts);
}

/** Chooses an item, or stops choosing it, in a menu that has `O_ONEVALUE` off. */
export function set_item_value(item: ITEM | null, value: Int): number {
  return ITEMS.change(item, (state) => {
    const { menu, opts } = state;
    const isSingleChoice = menu && menu.opts & O_ONEVALUE;
    if (item && (isSingleChoice || !(opts & O_SELECTABLE))) return E_REQUEST_DENIED;
    if (state.value === asFlag(value)) return;
    state.value = asFlag(value);
    showMenu(menu);
  });
}

/** Returns whether an item is chosen. */
export function item_value(item: ITEM | null): boolean {
  return ITEMS.read(item).value;
}

/** Keeps any value of the program's with an item. */
export function set_item_userptr(item: ITEM | null, userptr: unknown): number {
  return ITEMS.set(item, "userptr", userptr);
}

/** Returns what `set_item_userptr` kept, or `null`. */
export function item_userptr(item: ITEM | null): unknown {
  return ITEMS.read(item).userptr;
}
