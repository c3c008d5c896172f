/**
 * ncurses' menu library, with C's names, arguments and results.
 *
 * ```ts ignore
 * import { endwin, getch, initscr, KEY_DOWN, keypad, noecho } from "@glasstty/curses/curses";
 * import * as m from "@glasstty/curses/menu";
 *
 * keypad(initscr(), true);
 * noecho();
 * const menu = m.new_menu([m.new_item("Tea", "green"), m.new_item("Coffee", "black")]);
 * m.post_menu(menu);
 * for (let key = await getch(); key !== 10; key = await getch()) {
 *   m.menu_driver(menu, key === KEY_DOWN ? m.REQ_DOWN_ITEM : key);
 * }
 * endwin();
 * console.log(m.item_name(m.current_item(menu)));
 * ```
 *
 * @module
 */

export type { Int, WINDOW } from "../curses/mod.ts";
export * from "../eti/constants.ts";
export * from "./appearance.ts";
export * from "./constants.ts";
export * from "./current.ts";
export * from "./driver.ts";
export * from "./hooks.ts";
export * from "./items.ts";
export * from "./menus.ts";
export * from "./requests.ts";
export type { ITEM, MENU } from "./state.ts";
