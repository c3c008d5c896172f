/** The program's own functions and data on a menu. */

import { type MENU, MENUS } from "./state.ts";

/**
 * A function that a menu calls as it changes. Routines that move return `E_BAD_STATE` inside it.
 */
export type Menu_Hook = (menu: MENU) => unknown;

/** Sets the hook that runs on posting, and after the current item changes. */
export function set_item_init(menu: MENU | null, func: Menu_Hook | null): number {
  return MENUS.set(menu, "entryInit", func);
}

/** Returns the hook that `set_item_init` set, or `null`. */
export function item_init(menu: MENU | null): Menu_Hook | null {
  return MENUS.read(menu).entryInit;
}

/** Sets the hook that runs on unposting, and before the current item changes. */
export function set_item_term(menu: MENU | null, func: Menu_Hook | null): number {
  return MENUS.set(menu, "entryTerm", func);
}

/** Returns the hook that `set_item_term` set, or `null`. */
export function item_term(menu: MENU | null): Menu_Hook | null {
  return MENUS.read(menu).entryTerm;
}

/** Sets the hook that runs on posting, and after the top row changes. */
export function set_menu_init(menu: MENU | null, func: Menu_Hook | null): number {
  return MENUS.set(menu, "viewInit", func);
}

/** Returns the hook that `set_menu_init` set, or `null`. */
export function menu_init(menu: MENU | null): Menu_Hook | null {
  return MENUS.read(menu).viewInit;
}

/** Sets the hook that runs on unposting, and before the top row changes. */
export function set_menu_term(menu: MENU | null, func: Menu_Hook | null): number {
  return MENUS.set(menu, "viewTerm", func);
}

/** Returns the hook that `set_menu_term` set, or `null`. */
export function menu_term(menu: MENU | null): Menu_Hook | null {
  return MENUS.read(menu).viewTerm;
}

/** Keeps any value of the program's with a menu. */
export function set_menu_userptr(menu: MENU | null, userptr: unknown): number {
  return MENUS.set(menu, "userptr", userptr);
}

/** Returns what `set_menu_userptr` kept, or `null`. */
export function menu_userptr(menu: MENU | null): unknown {
  return MENUS.read(menu).userptr;
}
