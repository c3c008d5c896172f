// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// What tests/eti/player.ts plays through both menu libraries.

import { A_BOLD, KEY_MOUSE } from "../../lib/curses/mod.ts";
import * as m from "../../lib/menu/mod.ts";
import { COLS, frame, randomAttributes, randomClick, randomText } from "../eti/parts.ts";

async function randomMenu(stage, letters) {
  const { random, eti } = stage;
  const call = stage.call.bind(stage);
  const hasDescriptions = !random.oneIn(3);
  const items = Array.from({ length: random.between(1, 14) }, (_, index) => {
    const name = random.pick(letters) + randomText(random, letters, 3);
    const description = hasDescriptions ? randomText(random, letters, 2) : null;
    return stage.name(call("new_item", name, description), `item${index}`);
  });
  const menu = stage.name(call("new_menu", items), "menu");
  let isJumping = false;
  for (const hook of ["item_init", "item_term", "menu_init", "menu_term"]) {
    eti[`set_${hook}`](menu, () => {
      if (isJumping && hook.startsWith("menu")) return;
      const topRow = isJumping || eti.top_row(menu);
      stage.note(hook, [eti.current_item(menu), topRow, eti.menu_driver(menu, 0x61)]);
    });
  }
  // In ncurses these routines scroll without the menu's hooks, and can overshoot when they go down
  // from any row but the first: see differences.ts.
  function jump(name, target) {
    const mayGoDown = typeof target === "string" ||
      !(target === items[0] || eti.item_visible(target));
    if (mayGoDown) call("set_top_row", menu, 0);
    isJumping = true;
    call(name, menu, target);
    isJumping = false;
  }

  const arrange = [
    // Matching with case is broken in ncurses 6.4: see differences.ts.
    // It also misses a change of O_NONCYCLIC until the format is set again.
    () => {
      call("set_menu_opts", menu, random.below(0x40) | m.O_IGNORECASE);
      call("set_menu_format", menu, 0, 0);
    },
    () => call("set_menu_format", menu, random.between(0, 4), random.between(0, 3)),
    () => call("set_menu_spacing", menu, random.below(4), random.below(3), random.below(3)),
    () => call("set_menu_mark", menu, random.pick([null, "", ">", "*", "->", "=>"])),
  ];
  call("set_menu_format", menu, 3, 1);
  for (const change of arrange) if (!random.oneIn(4)) change();
  // Where a window cuts a menu off, ncurses lets a wide character spill, so wide menus must fit.
  const isNarrow = letters.every((letter) => letter < "\x80");
  if (!isNarrow && eti.scale_menu(menu)[1] > COLS) call("set_menu_format", menu, 0, 1);
  const win = frame(stage, "menu", menu, call("scale_menu", menu));
  call("post_menu", menu);

  const item = () => random.pick(items);
  const request = () => call("menu_driver", menu, random.between(511, 529));
  const type = () => call("menu_driver", menu, random.pick("abAB c\n").charCodeAt(0));
  const steps = [
    ...Array(14).fill(request),
    ...Array(5).fill(type),
    async () => {
      // In ncurses a click on the spare rows of a subwindow chooses an item that does not show.
      const [height] = eti.scale_menu(menu), sub = eti.menu_sub(menu);
      const hasSpareRows = stage.c.getmaxy(sub) > height;
      await randomClick(stage, hasSpareRows ? stage.c.getbegy(sub) + height : 9, 20);
      call("menu_driver", menu, KEY_MOUSE);
    },
    () => jump("set_current_item", item()),
    () => call("set_top_row", menu, random.between(-1, 5)),
    () => jump("set_menu_pattern", randomText(random, "abAB", 2)),
    () => call("set_item_value", item(), random.oneIn(2)),
    () => call(random.pick(["item_opts_on", "item_opts_off"]), item(), m.O_SELECTABLE),
    () => call(`set_menu_${random.pick(["fore", "back", "grey"])}`, menu, randomAttributes(random)),
    () => call("set_menu_pad", menu, random.pick(" .|\t").charCodeAt(0)),
    () => call("pos_menu_cursor", menu),
    () => random.pick(arrange)(),
    async () => {
      call("unpost_menu", menu);
      stage.look(win);

      await random.pick(isNarrow ? [...arrange, ...steps.slice(13, -1)] : steps.slice(13, -2))();
      call("post_menu", menu);
    },
  ];
  for (let count = 0; count < 120; count++) {
    stage.look(win);
    const flags = items.map((item) => +eti.item_value(item) + 2 * eti.item_visible(item)).join("");
    stage.note("state", [eti.current_item(menu), eti.top_row(menu), eti.menu_pattern(menu), flags]);
    await random.pick(steps)();
  }
}

export const narrow = (stage) => randomMenu(stage, [..."aabbABc "]);
export const wide = (stage) => randomMenu(stage, [..."aabAéЖ日本"]);

/** Every routine on null, on a menu with no items, and in each state that it refuses. */
export function refusals(stage) {
  const { c, eti } = stage;
  const call = stage.call.bind(stage);
  const item = (name, description) => stage.name(call("new_item", name, description), name);
  const [a, b, loose] = [item("a", "first"), item("b", ""), item("loose", "con\ttrol")];
  for (const name of [null, "", "con\ntrol"]) call("new_item", name, "");
  const menu = stage.name(call("new_menu", [a, b]), "menu");
  const empty = stage.name(call("new_menu", null), "empty");
  stage.name(c.stdscr, "stdscr");
  const win = stage.name(c.newwin(3, 20, 1, 1), "win");

  const getters = `item_count menu_items current_item top_row menu_pattern menu_format menu_spacing
    menu_mark menu_pad menu_fore menu_back menu_grey menu_opts menu_win menu_sub menu_userptr
    item_init item_term menu_init menu_term scale_menu pos_menu_cursor`.split(/\s+/);
  const setters = [
    ["set_menu_win", win],
    ["set_menu_sub", null],
    ["set_menu_format", 2, 0],
    ["set_menu_format", -1, 1],
    ["set_menu_spacing", 2, 2, 2],
    ["set_menu_spacing", 9, 1, 1],
    ["set_menu_spacing", 1, 4, 1],
    ["set_menu_mark", "+"],
    ["set_menu_mark", "++"],
    ["set_menu_fore", 0x41],
    ["set_menu_back", A_BOLD],
    ["set_menu_pad", 7],
    ["set_menu_userptr", 5],
    ["menu_opts_off", m.O_ONEVALUE],
    ["menu_opts_on", 0x100],
    ["set_top_row", 0],
    ["set_top_row", 5],
    ["set_current_item", loose],
    ["set_current_item", null],
    ["set_menu_pattern", "b"],
    ["set_menu_pattern", null],
    ["menu_driver", m.REQ_DOWN_ITEM],
    ["menu_driver", m.MAX_COMMAND + 1],
    ["menu_driver", -1],
  ];
  function tryAll(target) {
    for (const name of getters) call(name, target);
    for (const [name, ...args] of setters) call(name, target, ...args);
    for (const name of getters) call(name, target);
    for (const each of [a, b, loose, null]) {
      for (const name of ["index", "name", "description", "opts", "value", "visible", "userptr"]) {
        call(`item_${name}`, each);
      }
      if (each) call("set_item_value", each, true);
    }
  }
  for (const target of [empty, menu]) {
    tryAll(target);
    for (const name of ["unpost_menu", "post_menu", "post_menu"]) call(name, target);
    tryAll(target);
  }
  eti.set_item_init(menu, () => {
    for (const name of ["post_menu", "unpost_menu", "free_menu"]) call(name, menu);
    for (
      const [name, value] of [["set_current_item", a], ["set_top_row", 0], [
        "set_menu_pattern",
        "a",
      ]]
    ) call(name, menu, value);
  });
  for (const request of [m.REQ_FIRST_ITEM, m.REQ_LAST_ITEM]) call("menu_driver", menu, request);
  stage.look();
  for (const name of getters) call(name, null);
  for (const name of ["menu_driver", "set_top_row", "set_menu_items"]) call(name, null, 0);
  for (const name of ["post_menu", "unpost_menu", "free_menu", "free_item"]) call(name, null);
  call("set_item_userptr", a, 7);
  call("item_userptr", a);
  for (const name of ["set_item_opts", "item_opts_on", "item_opts_off"]) call(name, b, 6);
  call("item_opts", b);

  call("free_item", a);
  call("free_menu", menu);
  call("set_menu_items", menu, [loose]);
  call("new_menu", [a]);
  call("unpost_menu", menu);
  for (const items of [[], [loose, b], null, [b]]) {
    call("set_menu_items", menu, items);
    for (const name of ["item_count", "current_item", "menu_items"]) call(name, menu);
  }
  call("free_item", a);
  call("free_menu", menu);
  call("item_index", b);

  call("set_menu_format", null, 3, 2);
  call("set_menu_mark", null, "*");
  call("set_menu_grey", null, A_BOLD);
  call("menu_opts_off", null, m.O_SHOWDESC);
  call("item_opts_off", null, m.O_SELECTABLE);
  const later = stage.name(eti.new_item("later", ""), "later");
  call("item_opts", later);
  const laterMenu = stage.name(eti.new_menu([later]), "laterMenu");
  for (const name of getters) call(name, laterMenu);

  for (let code = 510; code < 531; code++) {
    call("menu_request_by_name", call("menu_request_name", code)?.toLowerCase());
  }
  for (const name of ["", "LEFT", "REQ_LEFT_ITEM"]) call("menu_request_by_name", name);
}
