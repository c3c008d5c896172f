/** A menu's options, format, spacing, mark and attributes. */

import { TABSIZE } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_NOT_CONNECTED, E_POSTED } from "../eti/constants.ts";
import { isAttributes, padCharacter } from "../eti/painting.ts";
import { isPrintable } from "../eti/typing.ts";
import { asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { stringWidth } from "../text/width.ts";
import { O_ONEVALUE, O_ROWMAJOR } from "./constants.ts";
import { showMenu } from "./display.ts";
import { type MENU, type Menu, MENU_OPTIONS, MENUS } from "./state.ts";

const MAX_ROW_SPACING = 3;

function rewind(menu: Menu): void {
  menu.current = 0;
  menu.topRow = 0;
}

/**
 * Sets the options of a menu that is not posted. A change of `O_ROWMAJOR` goes to the first item.
 */
export function set_menu_opts(menu: MENU | null, opts: Int): number {
  opts = asInt(opts);
  return MENUS.change(menu, (state) => {
    if (state.isPosted) return E_POSTED;
    if ((state.opts ^ opts) & O_ROWMAJOR) rewind(state);
    state.opts = opts & MENU_OPTIONS;
    if (!(opts & O_ONEVALUE)) return;
    for (const item of state.items) item.value = false;
  });
}

/** Returns a menu's options. */
export function menu_opts(menu: MENU | null): number {
  return MENUS.read(menu).opts;
}

/** Turns on some of a menu's options. */
export function menu_opts_on(menu: MENU | null, opts: Int): number {
  return set_menu_opts(menu, menu_opts(menu) | asInt(opts));
}

/** Turns off some of a menu's options. */
export function menu_opts_off(menu: MENU | null, opts: Int): number {
  return set_menu_opts(menu, menu_opts(menu) & ~asInt(opts));
}

/**
 * Sets the most rows and columns of items that show, and goes to the first. A 0 changes nothing.
 */
export function set_menu_format(menu: MENU | null, rows: Int, cols: Int): number {
  rows = asInt(rows);
  cols = asInt(cols);
  if (!(rows >= 0 && cols >= 0)) return E_BAD_ARGUMENT;
  return MENUS.change(menu, (state) => {
    if (state.isPosted) return E_POSTED;
    if (menu && state.items.length === 0) return E_NOT_CONNECTED;
    state.format = {
      rows: Math.max(rows | 0, 0) || state.format.rows,
      cols: Math.max(cols | 0, 0) || state.format.cols,
    };
    state.pattern = "";
    rewind(state);
  });
}

/** Returns the most rows and columns of items that show. They are 16 and 1 at first. */
export function menu_format(menu: MENU | null): [rows: number, cols: number] {
  const { rows, cols } = MENUS.read(menu).format;
  return [rows, cols];
}

/**
 * Sets the columns before a description (up to `TABSIZE`), the lines that a row of items takes (up
 * to 3), and the columns between items (up to `TABSIZE`). A 0 stands for 1.
 */
export function set_menu_spacing(
  menu: MENU | null,
  description: Int,
  rows: Int,
  columns: Int,
): number {
  description = asInt(description);
  rows = asInt(rows);
  columns = asInt(columns);
  return MENUS.change(menu, (state) => {
    if (state.isPosted) return E_POSTED;
    const fits = Math.min(description, rows, columns) >= 0 &&
      Math.max(description, columns) <= TABSIZE && rows <= MAX_ROW_SPACING;
    if (!fits) return E_BAD_ARGUMENT;
    state.spacing = {
      description: description || 1,
      rows: rows || 1,
      cols: columns || 1,
    };
  });
}

/** Returns what `set_menu_spacing` set. */
export function menu_spacing(
  menu: MENU | null,
): [description: number, rows: number, columns: number] {
  const { description, rows, cols } = MENUS.read(menu).spacing;
  return [description, rows, cols];
}

/** Sets the text before the current and the chosen items. A posted menu takes only one as wide. */
export function set_menu_mark(menu: MENU | null, mark: string | null): number {
  const text = mark || "";
  if (typeof text !== "string" || !isPrintable(text)) return E_BAD_ARGUMENT;
  return MENUS.change(menu, (state) => {
    if (state.isPosted && stringWidth(text) !== stringWidth(state.mark)) return E_BAD_ARGUMENT;
    state.mark = text;
    showMenu(state);
  });
}

/** Returns a menu's mark, which is `-` at first, or `null` if it has none. */
export function menu_mark(menu: MENU | null): string | null {
  return MENUS.read(menu).mark || null;
}

function setLook<Key extends "fore" | "back" | "grey" | "pad">(
  menu: MENU | null,
  key: Key,
  value: Menu[Key],
): number {
  return MENUS.change(menu, (state) => {
    if (key !== "pad" && state[key] === value) return;
    state[key] = value;
    showMenu(state);
  });
}

function setAttributes(menu: MENU | null, key: "fore" | "back" | "grey", attrs: number): number {
  return isAttributes(attrs) ? setLook(menu, key, attrs >>> 0) : E_BAD_ARGUMENT;
}

/** Sets the attributes of the current and the chosen items. */
export function set_menu_fore(menu: MENU | null, attr: Int): number {
  return setAttributes(menu, "fore", asInt(attr));
}

/** Returns the attributes of the current and the chosen items: `A_REVERSE` at first. */
export function menu_fore(menu: MENU | null): number {
  return MENUS.read(menu).fore;
}

/** Sets the attributes of the other items, and of the space around them. */
export function set_menu_back(menu: MENU | null, attr: Int): number {
  return setAttributes(menu, "back", asInt(attr));
}

/** Returns the attributes of the other items: `A_NORMAL` at first. */
export function menu_back(menu: MENU | null): number {
  return MENUS.read(menu).back;
}

/** Sets the attributes of items that cannot be selected. */
export function set_menu_grey(menu: MENU | null, attr: Int): number {
  return setAttributes(menu, "grey", asInt(attr));
}

/** Returns the attributes of items that cannot be selected: `A_UNDERLINE` at first. */
export function menu_grey(menu: MENU | null): number {
  return MENUS.read(menu).grey;
}

/** Sets the character between a name and its description. As a string it need not be ASCII. */
export function set_menu_pad(menu: MENU | null, pad: Int | string): number {
  const character = padCharacter(asIntIfNumeric(pad));
  return character ? setLook(menu, "pad", character) : E_BAD_ARGUMENT;
}

/** Returns the code of the character between a name and its description: a space at first. */
export function menu_pad(menu: MENU | null): number {
  return MENUS.read(menu).pad.codePointAt(0)!;
}
