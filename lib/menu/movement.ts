/** Changing the current item and the top row, and finding items by the start of their names. */

import { E_NO_MATCH, E_OK, E_REQUEST_DENIED } from "../eti/constants.ts";
import { O_IGNORECASE } from "./constants.ts";
import { showMenu } from "./display.ts";
import { Layout } from "./layout.ts";
import type { Menu } from "./state.ts";

/** Makes an item current, as near to `topRow` as shows it. With no item, denies the request. */
export function moveTo(menu: Menu, index: number | undefined, topRow = menu.topRow): number {
  if (index === undefined) return E_REQUEST_DENIED;
  const newTopRow = new Layout(menu).topRowShowing(index, topRow);
  const changesItem = menu.isPosted && index !== menu.current;
  const scrolls = menu.isPosted && newTopRow !== menu.topRow;

  if (changesItem) menu.runHooks("entryTerm");
  if (scrolls) menu.runHooks("viewTerm");
  menu.current = index;
  menu.topRow = newTopRow;
  if (scrolls) menu.runHooks("viewInit");
  if (changesItem) menu.runHooks("entryInit");
  showMenu(menu);
  return E_OK;
}

/**
 * Makes an item current. One that does not show comes to the top, or as near as the list allows.
 */
export function jumpTo(menu: Menu, index: number): number {
  const layout = new Layout(menu);
  if (layout.topRowShowing(index, menu.topRow) === menu.topRow) return moveTo(menu, index);
  return moveTo(menu, index, Math.min(layout.rowOf(index), layout.lastTopRow));
}

/** Scrolls by up to `rows`, and takes the cursor along. */
export function scrollBy(menu: Menu, rows: number): number {
  const layout = new Layout(menu);
  const topRow = Math.min(Math.max(menu.topRow + rows, 0), layout.lastTopRow);
  if (topRow === menu.topRow) return E_REQUEST_DENIED;

  let index = menu.current;
  for (let left = Math.abs(topRow - menu.topRow); left > 0; left--) {
    index = layout.neighbour(index, rows > 0 ? "down" : "up") ?? index;
  }
  return moveTo(menu, index, topRow);
}

/** Returns the first item that starts with a pattern, going round the list from `start`. */
function findMatch(menu: Menu, pattern: string, start: number, step: 1 | -1): number | undefined {
  const fold = (text: string) => menu.opts & O_IGNORECASE ? text.toUpperCase() : text;
  const wanted = fold(pattern);
  const count = menu.items.length;
  for (let distance = 0; distance < count; distance++) {
    const index = (start + distance * step + count) % count;
    if (fold(menu.items[index].name).startsWith(wanted)) return index;
  }
  return undefined;
}

/** Lengthens the pattern and goes to an item that matches, which may be the current one. */
export function extendPattern(menu: Menu, text: string, move: typeof jumpTo = moveTo): number {
  const index = findMatch(menu, menu.pattern + text, menu.current, 1);
  if (index === undefined) return E_NO_MATCH;
  menu.pattern += text;
  return move(menu, index);
}

/** Goes to another item that matches the pattern; without a pattern, to the next in the list. */
export function moveToMatch(menu: Menu, step: 1 | -1): number {
  if (!menu.pattern) return moveTo(menu, new Layout(menu).following(menu.current, step));
  const index = findMatch(menu, menu.pattern, menu.current + step, step);
  const isOnlyMatch = index === menu.current && menu.items.length > 1;
  return index === undefined || isOnlyMatch ? E_NO_MATCH : moveTo(menu, index);
}
