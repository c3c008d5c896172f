// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Where menus deliberately differ from ncurses 6.4, as docs/differences.md lists. Both sides are pinned.

import { BUTTON1_CLICKED, KEY_MOUSE } from "../../lib/curses/mod.ts";
import * as m from "../../lib/menu/mod.ts";
import { differs, rowsShown } from "../eti/parts.ts";

/** Posts a menu of these names, three rows high. `before` can change it first. */
function posted({ eti }, names, before = () => {}) {
  const items = [...names].map((name) => eti.new_item(name, ""));
  const menu = eti.new_menu(items);
  eti.set_menu_format(menu, 3, 1);
  before(menu);
  eti.post_menu(menu);
  return { eti, menu, items, current: () => eti.item_name(eti.current_item(menu)) };
}

export const matchingWithCase = differs({ here: "Bob", ncurses: "ann" }, (stage) => {
  const minding = (menu) => stage.eti.menu_opts_off(menu, m.O_IGNORECASE);
  const { eti, menu, current } = posted(stage, ["ann", "bob", "Bob"], minding);
  eti.menu_driver(menu, 0x42);
  return current();
});

export const patternBeyondAscii = differs({ here: "école", ncurses: "a" }, (stage) => {
  const { eti, menu, current } = posted(stage, ["a", "école"]);
  for (const byte of new TextEncoder().encode("É")) eti.menu_driver(menu, byte);
  return current();
});

export const widthOfMarkAndAccent = differs({ here: [1, 2], ncurses: [1, 5] }, (stage) => {
  const { eti, menu } = posted(stage, ["o\u0308"], (menu) => stage.eti.set_menu_mark(menu, "→"));
  return eti.scale_menu(menu);
});

export const wideCharacterAtTheEdge = differs({ here: ["-日"], ncurses: ["-日本"] }, (stage) => {
  const { c, eti } = stage;
  posted(stage, ["日本"], (menu) => eti.set_menu_sub(menu, c.derwin(c.stdscr, 1, 4, 0, 0)));
  return rowsShown(stage, 1);
});

export const hooksOfAJump = differs({ here: 1, ncurses: 0 }, (stage) => {
  const { eti, menu, items } = posted(stage, "abcdefgh");
  let calls = 0;
  eti.set_menu_init(menu, () => void calls++);
  eti.set_current_item(menu, items[3]);
  return calls;
});

export const jumpDownwards = differs({ here: true, ncurses: false }, (stage) => {
  const { eti, menu, items } = posted(stage, "abcdefghijkl");
  eti.set_top_row(menu, 5);
  eti.set_current_item(menu, items[8]);
  return eti.item_visible(items[8]);
});

export const becomingCyclic = differs({ here: "b", ncurses: "a" }, (stage) => {
  const { eti, menu, current } = posted(stage, "ab");
  eti.unpost_menu(menu);
  eti.menu_opts_off(menu, m.O_NONCYCLIC);
  eti.post_menu(menu);
  eti.menu_driver(menu, m.REQ_UP_ITEM);
  return current();
});

export const clickBelowTheItems = differs({ here: "a", ncurses: "e" }, async (stage) => {
  const { eti, menu, current } = posted(stage, "abcdef");
  await stage.click(4, 1, BUTTON1_CLICKED);
  eti.menu_driver(menu, KEY_MOUSE);
  return current();
});

export const refusedItems = differs({ here: 2, ncurses: 0 }, (stage) => {
  const { eti, items } = posted(stage, "a");
  const menu = eti.new_menu([eti.new_item("b", ""), eti.new_item("c", "")]);
  eti.set_menu_items(menu, items);
  return eti.item_count(menu);
});

export const defaultWindow = differs({ here: true, ncurses: false }, ({ c, eti }) => {
  const win = c.newwin(2, 2, 0, 0);
  eti.set_menu_sub(null, win);
  const isUsed = eti.menu_sub(eti.new_menu(null)) === win;
  eti.set_menu_sub(null, null);
  return isUsed;
});
