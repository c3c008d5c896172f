/** `menu_driver`: requests, typed characters and the mouse. */

import { getmaxy, getmouse, KEY_MOUSE, ungetmouse } from "../curses/mod.ts";
import { type Click, clickOn } from "../eti/clicks.ts";
import {
  E_BAD_ARGUMENT,
  E_NOT_SELECTABLE,
  E_OK,
  E_REQUEST_DENIED,
  E_UNKNOWN_COMMAND,
} from "../eti/constants.ts";
import { charactersOf } from "../eti/painting.ts";
import { requestByName, requestName } from "../eti/request_names.ts";
import { asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { O_MOUSE_MENU, O_ONEVALUE, O_SELECTABLE } from "./constants.ts";
import { showMenu } from "./display.ts";
import { type Direction, Layout } from "./layout.ts";
import { extendPattern, moveTo, moveToMatch, scrollBy } from "./movement.ts";
import * as requests from "./requests.ts";
import { type MENU, type Menu, MENUS } from "./state.ts";

type Action = (menu: Menu) => number;

const ACTIONS: Record<number, Action> = {
  [requests.REQ_LEFT_ITEM]: (menu) => step(menu, "left"),
  [requests.REQ_RIGHT_ITEM]: (menu) => step(menu, "right"),
  [requests.REQ_UP_ITEM]: (menu) => step(menu, "up"),
  [requests.REQ_DOWN_ITEM]: (menu) => step(menu, "down"),
  [requests.REQ_SCR_ULINE]: (menu) => scrollBy(menu, -1),
  [requests.REQ_SCR_DLINE]: scrollDownLine,
  [requests.REQ_SCR_DPAGE]: (menu) => scrollBy(menu, menu.format.rows),
  [requests.REQ_SCR_UPAGE]: (menu) => scrollBy(menu, -menu.format.rows),
  [requests.REQ_FIRST_ITEM]: (menu) => moveTo(menu, 0),
  [requests.REQ_LAST_ITEM]: (menu) => moveTo(menu, menu.items.length - 1),
  [requests.REQ_NEXT_ITEM]: (menu) => moveToMatch(menu, 1),
  [requests.REQ_PREV_ITEM]: (menu) => moveToMatch(menu, -1),
  [requests.REQ_TOGGLE_ITEM]: toggle,
  [requests.REQ_CLEAR_PATTERN]: (menu) => moveTo(menu, menu.current),
  [requests.REQ_BACK_PATTERN]: shortenPattern,
  [requests.REQ_NEXT_MATCH]: (menu) => moveToMatch(menu, 1),
  [requests.REQ_PREV_MATCH]: (menu) => moveToMatch(menu, -1),
};

/** Every other request starts by emptying the pattern. */
const KEEP_PATTERN = [requests.REQ_BACK_PATTERN, requests.REQ_NEXT_MATCH, requests.REQ_PREV_MATCH];

/** What one, two and three clicks ask for, above the items and below them. */
const CLICKS_ABOVE = [requests.REQ_SCR_ULINE, requests.REQ_SCR_UPAGE, requests.REQ_FIRST_ITEM];
const CLICKS_BELOW = [requests.REQ_SCR_DLINE, requests.REQ_SCR_DPAGE, requests.REQ_LAST_ITEM];

function step(menu: Menu, direction: Direction): number {
  return moveTo(menu, new Layout(menu).neighbour(menu.current, direction));
}

function scrollDownLine(menu: Menu): number {
  const hasItemBelow = new Layout(menu).neighbour(menu.current, "down") !== undefined;
  return hasItemBelow ? scrollBy(menu, 1) : E_REQUEST_DENIED;
}

function toggle(menu: Menu): number {
  const item = menu.items[menu.current];
  if (menu.opts & O_ONEVALUE) return E_REQUEST_DENIED;
  if (!(item.opts & O_SELECTABLE)) return E_NOT_SELECTABLE;
  item.value = !item.value;
  showMenu(menu);
  return E_OK;
}

function shortenPattern(menu: Menu): number {
  if (!menu.pattern) return E_REQUEST_DENIED;
  menu.pattern = charactersOf(menu.pattern).slice(0, -1).join("");
  showMenu(menu);
  return E_OK;
}

function perform(menu: Menu, request: number): number {
  if (!KEEP_PATTERN.includes(request)) menu.pattern = "";
  return ACTIONS[request](menu);
}

/** Returns the item under a click. The gaps between items belong to none. */
function clickedItem(menu: Menu, { row, col }: Click): number | undefined {
  const { spacing, topRow } = menu;
  const layout = new Layout(menu);
  const stride = layout.itemWidth + spacing.cols;
  const isInGap = row % spacing.rows !== 0 || col % stride >= layout.itemWidth;
  if (isInGap || row >= layout.height) return undefined;
  return layout.itemAt(topRow + row / spacing.rows, Math.floor(col / stride));
}

function followMouse(menu: Menu): number {
  const event = getmouse();
  const click = clickOn(menu, event);
  if (!click) {
    if (event && menu.opts & O_MOUSE_MENU) ungetmouse(event);
    return E_REQUEST_DENIED;
  }
  if (click.row < 0) return perform(menu, CLICKS_ABOVE[click.count - 1]);
  if (click.row >= getmaxy(menu.sub)) return perform(menu, CLICKS_BELOW[click.count - 1]);

  const result = moveTo(menu, clickedItem(menu, click));
  if (result !== E_OK || click.count !== 2) return result;
  perform(menu, requests.REQ_TOGGLE_ITEM);
  return E_UNKNOWN_COMMAND;
}

/**
 * Acts on a `REQ_*` request, on `KEY_MOUSE`, or on a printable character, which lengthens the
 * pattern. A character is a string, or its bytes one by one as `getch` returns them.
 *
 * Returns `E_UNKNOWN_COMMAND` for anything else, and after a double click on an item.
 */
export function menu_driver(menu: MENU | null, c: Int | string): number {
  c = asIntIfNumeric(c);
  const state = MENUS.find(menu);
  if (!state) return E_BAD_ARGUMENT;
  const status = state.checkDrivable();
  if (status !== E_OK) return status;

  const typed = state.typing.take(c);
  if (typed !== undefined) return extendPattern(state, typed);
  if (c === KEY_MOUSE) return followMouse(state);
  return typeof c === "number" && c in ACTIONS ? perform(state, c) : E_UNKNOWN_COMMAND;
}

/** Returns a request's name, such as `"LEFT_ITEM"`, or `null`. */
export function menu_request_name(request: Int): string | null {
  return requestName(requests, asInt(request));
}

/** Returns the request with a name such as `"left_item"`, in either case, or `E_NO_MATCH`. */
export function menu_request_by_name(name: string | null): number {
  return requestByName(requests, name);
}
