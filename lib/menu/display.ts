/** Drawing a posted menu. Only the visible rows are drawn, so the list can be of any length. */

import { type cchar_t, getmaxy, untouchwin, wcursyncup, wmove, wsyncup } from "../curses/mod.ts";
import { charactersOf, layered, paint, styled } from "../eti/painting.ts";
import { stringWidth } from "../text/width.ts";
import { O_ONEVALUE, O_SELECTABLE, O_SHOWMATCH } from "./constants.ts";
import { Layout } from "./layout.ts";
import type { Item, Menu } from "./state.ts";

function run(text: string, attrs: number, width = 0): cchar_t[] {
  const padded = text + " ".repeat(Math.max(width - stringWidth(text), 0));
  return charactersOf(padded).map((character) => styled(character, attrs));
}

/** Returns the gap between a name and its description, with the pad character in its middle. */
function separator({ spacing, pad }: Menu, attrs: number): cchar_t[] {
  return run(" ".repeat(spacing.description >> 1) + pad, attrs, spacing.description);
}

function itemCells(menu: Menu, layout: Layout, item: Item): cchar_t[] {
  const isCurrent = item.index === menu.current;
  const isMarked = isCurrent || item.value;
  let attrs = isMarked ? menu.fore : menu.back;
  if (!(item.opts & O_SELECTABLE)) attrs = menu.grey;

  // A lit mark tells a chosen item from the one that only has the cursor.
  const isMarkLit = item.value && !isCurrent && !(menu.opts & O_ONEVALUE);
  const markAttrs = isMarkLit ? layered(menu.back, menu.fore) : menu.back;
  const cells = [
    ...run(isMarked ? menu.mark : "", markAttrs, layout.markWidth),
    ...run(item.name, attrs, menu.nameWidth),
  ];
  if (!layout.showsDescriptions) return cells;
  return cells.concat(separator(menu, attrs), run(item.description, attrs, menu.descriptionWidth));
}

/** Returns what lies under an item when rows are spaced apart. */
function spacerCells(menu: Menu, layout: Layout): cchar_t[] {
  if (!layout.showsDescriptions) return run("", menu.back, layout.itemWidth);
  return [
    ...run("", menu.back, layout.markWidth + menu.nameWidth),
    ...separator(menu, menu.back),
    ...run("", menu.back, menu.descriptionWidth),
  ];
}

function lineCells(menu: Menu, layout: Layout, line: number): cchar_t[] {
  const row = menu.topRow + Math.floor(line / menu.spacing.rows);
  const isSpacer = line % menu.spacing.rows !== 0;
  return Array.from({ length: layout.cols }, (_, col) => {
    const gap = run("", menu.back, col > 0 ? menu.spacing.cols : 0);
    const index = layout.itemAt(row, col);
    if (index === undefined) return gap.concat(run("", menu.back, layout.itemWidth));
    if (isSpacer) return gap.concat(spacerCells(menu, layout));
    return gap.concat(itemCells(menu, layout, menu.items[index]));
  }).flat();
}

/** Puts the cursor on the current item, and passes the subwindow's changes to the outer window. */
export function placeCursor(menu: Menu): void {
  const { current, spacing, sub, pattern } = menu;
  const layout = new Layout(menu);
  const y = (layout.rowOf(current) - menu.topRow) * spacing.rows;
  let x = layout.colOf(current) * (layout.itemWidth + spacing.cols);
  if (menu.opts & O_SHOWMATCH && pattern) {
    x += layout.markWidth + stringWidth(charactersOf(pattern).slice(0, -1).join(""));
  }
  wmove(sub, y, x);
  if (sub === menu.win) return;
  wcursyncup(sub);
  wsyncup(sub);
  untouchwin(sub);
}

/** Draws the menu, if it is posted. */
export function showMenu(menu: Menu | undefined): void {
  if (!menu?.isPosted) return;
  const layout = new Layout(menu);
  const length = Math.min(layout.height, getmaxy(menu.sub));
  const lines = Array.from({ length }, (_, line) => lineCells(menu, layout, line));
  paint(menu.sub, 0, 0, lines);
  placeCursor(menu);
}
