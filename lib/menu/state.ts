/** Menus and items: the handles that programs hold, and the state behind them. */

import { A_NORMAL, A_REVERSE, A_UNDERLINE } from "../curses/mod.ts";
import { Registry } from "../eti/registry.ts";
import { Typing } from "../eti/typing.ts";
import { Widget } from "../eti/widget.ts";
import { O_SELECTABLE } from "./constants.ts";

/** Every option of a menu. */
export const MENU_OPTIONS = 0x7f;

/** One choice in a menu, made by `new_item`. Programs use it only through the routines. */
export class ITEM {
  declare private readonly item: never;
}

/**
 * A list of items to choose from, made by `new_menu`. Programs use it only through the routines.
 */
export class MENU {
  declare private readonly menu: never;
}

/** The state of an `ITEM`. */
export class Item {
  readonly handle = new ITEM();
  opts = O_SELECTABLE;
  userptr: unknown = null;
  value = false;
  menu: Menu | undefined;
  /** The place in its menu's list. */
  index = 0;

  constructor(readonly name: string, readonly description: string) {}
}

/** The state of a `MENU`. */
export class Menu extends Widget<MENU> {
  override opts = MENU_OPTIONS;
  items: Item[] = [];
  /** The index of the current item. */
  current = 0;
  topRow = 0;
  /** The columns of the widest name, and of the widest description. */
  nameWidth = 0;
  descriptionWidth = 0;
  /** The most rows and columns of items that show at once. */
  format = { rows: 16, cols: 1 };
  spacing = { description: 1, rows: 1, cols: 1 };
  mark = "-";
  pad = " ";
  fore: number = A_REVERSE;
  back: number = A_NORMAL;
  grey: number = A_UNDERLINE;
  pattern = "";
  typing = new Typing();
}

/** Every live item. */
export const ITEMS = new Registry<ITEM, Item>(new Item("", ""));
/** Every live menu. */
export const MENUS = new Registry<MENU, Menu>(new Menu(new MENU()));
