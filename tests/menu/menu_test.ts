// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import * as m from "../../lib/menu/mod.ts";
import { testScreen } from "../curses/harness.ts";

function posted(names, rows = 3) {
  const items = names.map((name) => m.new_item(name));
  const menu = m.new_menu(items);
  m.set_menu_format(menu, rows, 1);
  m.post_menu(menu);
  return { menu, items };
}

const currentName = (menu) => m.item_name(m.current_item(menu));

testScreen("a menu can have more rows than any window", (screen) => {
  const { menu } = posted(Array.from({ length: 100_000 }, (_, n) => `n${n}`));
  m.menu_driver(menu, m.REQ_LAST_ITEM);
  assertEquals(screen.lines(), [" n99997", " n99998", "-n99999", ""]);
  m.set_menu_pattern(menu, "n54321");
  assertEquals(m.top_row(menu), 54321);
});

testScreen("a pattern takes any character, and the cursor follows it by columns", (screen) => {
  const { menu } = posted(["a", "日本語", "Éa"]);
  for (const character of "日本") assertEquals(m.menu_driver(menu, character), m.E_OK);
  screen.lines();
  assertEquals(screen.terminal.cursor, { row: 1, col: 3 });
  assertEquals(m.menu_driver(menu, "x"), m.E_NO_MATCH);
  m.menu_driver(menu, m.REQ_BACK_PATTERN);
  assertEquals(m.menu_pattern(menu), "日");
  m.set_menu_pattern(menu, "é");
  assertEquals(currentName(menu), "Éa");
  for (const key of ["", "ab", "\x1b", "\ud800", 0xff, NaN, null, undefined, "length"]) {
    assertEquals(m.menu_driver(menu, key), m.E_UNKNOWN_COMMAND, String(key));
  }
});

testScreen("a menu leaves its window's attributes and background as they were", (screen) => {
  c.bkgd(0x2e | c.A_UNDERLINE);
  c.attrset(c.A_BOLD);
  posted(["a", "b c"]);
  assertEquals([c.getattrs(c.stdscr), c.getbkgd(c.stdscr)], [c.A_BOLD, 0x2e | c.A_UNDERLINE]);
  assertEquals(screen.lines()[1], " b c........");
  assertEquals(screen.terminal.cell(1, 1), { text: "b" });
});

testScreen("O_MOUSE_MENU puts back a click that misses the menu", async () => {
  const menu = m.new_menu([m.new_item("a")]);
  m.set_menu_win(menu, c.newwin(1, 2, 0, 0));
  m.post_menu(menu);
  c.nodelay(c.stdscr, true);
  async function keyAfterMiss() {
    c.ungetmouse({ id: 0, y: 3, x: 5, z: 0, bstate: c.BUTTON1_CLICKED });
    assertEquals(m.menu_driver(menu, await c.getch()), m.E_REQUEST_DENIED);
    return c.getch();
  }
  assertEquals([await keyAfterMiss(), c.getmouse().x], [c.KEY_MOUSE, 5]);
  m.unpost_menu(menu);
  m.menu_opts_off(menu, m.O_MOUSE_MENU);
  m.post_menu(menu);
  assertEquals(await keyAfterMiss(), c.ERR);
});

testScreen("a hook that throws leaves the menu usable", () => {
  const { menu } = posted(["a", "b"]);
  m.set_item_term(menu, () => JSON.parse("{"));
  assertThrows(() => m.menu_driver(menu, m.REQ_DOWN_ITEM), SyntaxError);
  m.set_item_term(menu, null);
  assertEquals([m.menu_driver(menu, m.REQ_DOWN_ITEM), currentName(menu)], [m.E_OK, "b"]);
});

testScreen("handles hold nothing, and freed ones are refused", () => {
  const { menu, items: [item] } = posted(["a"]);
  assertEquals([menu, item].flatMap(Reflect.ownKeys), []);
  m.menu_items(menu).pop();
  assertEquals(m.item_count(menu), 1);
  assertEquals([m.unpost_menu(menu), m.free_menu(menu), m.free_item(item)], [0, 0, 0]);

  const results = [
    m.free_menu(menu),
    m.post_menu(menu),
    m.set_menu_mark(menu, "*"),
    m.set_item_opts(item, 0),
  ];
  assert(results.every((result) => result === m.E_BAD_ARGUMENT));
  assertEquals([m.menu_mark(null), m.item_opts(null), m.new_menu([item])], [
    "-",
    m.O_SELECTABLE,
    null,
  ]);
});

testScreen("a menu refuses an item twice, a control in its mark, and a deleted window", () => {
  const item = m.new_item("a");
  assertEquals(m.new_menu([item, item]), null);
  const menu = m.new_menu([item, null]);
  assertEquals(m.set_menu_mark(menu, "\x1b[1m"), m.E_BAD_ARGUMENT);
  assertEquals(m.set_menu_format(menu, NaN, 1), m.E_BAD_ARGUMENT);
  const win = c.newwin(2, 2, 0, 0);
  m.set_menu_sub(menu, win);
  c.delwin(win);
  assertEquals(m.post_menu(menu), m.E_NO_ROOM);
});
