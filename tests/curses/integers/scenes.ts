// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Something for each routine to act on. A scene has `argument`, which gives a usual value for a
// parameter, and `state`, which ends the scene and gives all that a routine may have changed.

import * as c from "../../../lib/curses/mod.ts";
import * as f from "../../../lib/form/mod.ts";
import * as m from "../../../lib/menu/mod.ts";
import * as sl from "../../../lib/slang/mod.ts";
import { describe } from "../describe.ts";

const TEXT = "abcdefghijklmnopqrstuvwxyz";
const OUTPUT = { writeSync: (bytes) => Deno.stdout.writeSync(bytes) };

const openScreen = () => c.newterm("xterm-256color", OUTPUT, null);
const readAll = (library, pattern, handle) =>
  Object.keys(library).filter((name) => pattern.test(name)).map((name) => library[name](handle));

/** Fills a window with text that differs from cell to cell. */
function filled(win, first) {
  for (let y = 0; y < c.getmaxy(win); y++) c.mvwaddstr(win, y, 0, TEXT.substr(first + y, 5));
  c.scrollok(win, true);
  c.nodelay(win, true);
  c.wmove(win, 1, 1);
  return win;
}

/** Returns the height of a further screen, which shows the settings that act on the next one. */
function nextScreenRows() {
  const screen = openScreen();
  const rows = c.LINES;
  c.slk_refresh();
  c.delscreen(screen);
  return rows;
}

function curses(routine) {
  c.use_env(true);
  c.set_tabsize(8);
  c.slk_init(0);
  const screen = openScreen();
  c.start_color();
  c.init_pair(1, 1, 2);
  c.init_pair(2, 2, 1);
  c.define_key("\x1b[99z", 1);
  c.slk_set(1, "one", 0);
  const [stdscr, other, pad] = [c.stdscr, c.newwin(6, 6, 0, 0), c.newpad(6, 6)].map(filled);
  const sub = c.derwin(stdscr, 3, 3, 1, 1);
  const panel = c.new_panel(c.newwin(1, 1, 3, 3));
  c.mvwaddstr(other, 2, 2, " ");
  for (const win of [other, stdscr]) c.wrefresh(win);
  c.touchline(stdscr, 1, 1);
  for (const key of [..."xyz\n"].reverse()) c.ungetch(key);

  const wide = c.setcchar("w", 0, 0);
  const byName = {
    win: /mvderwin|wresize|mvwin$|wenclose|trafo/.test(routine) ? sub : stdscr,
    orig: routine === "subpad" ? pad : stdscr,
    pad,
    srcwin: other,
    dstwin: stdscr,
    pan: panel,
    chstr: [0x41, 0x42],
    wchstr: [wide, wide],
    wch: routine === "setcchar" ? "w" : wide,
    term: "xterm",
    values: ["some text"],
    outfd: OUTPUT,
    infd: null,
    cap: "%p1%d;%p2%d",
    str: /tparm|tiparm/.test(routine) ? "%p1%d" : "text$<100*/>",
    putc: (byte) => OUTPUT.writeSync(Uint8Array.of(byte)),
    definition: "\x1b[98z",
    keycode: 1,
    count: routine === "keybound" ? 0 : 2,
    enable: 0,
    label: "a",
    e: -1,
    ...Object.fromEntries(["top", "dminrow", "dmincol", "sminrow", "smincol"].map((n) => [n, 0])),
    fmt: /printw|scanw/.test(routine) ? "%s" : 2,
    ...Object.fromEntries(["dmaxrow", "dmaxcol", "smaxrow", "smaxcol", "bot"].map((n) => [n, 4])),
  };

  async function state(result) {
    const windows = [stdscr, sub, pad, c.panel_window(panel), result];
    const seen = [
      windows.filter((win) => win instanceof c.WINDOW).map((win) => describe(c, win)),
      readAll(c, /^(is_(?!term|line)|wgetdelay|wgetscrreg|getparyx)/, stdscr),
      [c.TABSIZE, c.ESCDELAY, c.PC, c.ospeed, c.cur_term?.fd, c.getsyx()],
      [c.mouseinterval(-1), c.use_legacy_coding(0), c.slk_attr(), c.keybound(1, 1), c.has_key(1)],
      [0, 1, 2].map((number) => [c.pair_content(number), c.color_content(number)]),
    ];
    // The routine may have opened or chosen another screen.
    c.set_term(screen);
    c.nodelay(stdscr, true);
    seen.push(await c.getch());
    c.slk_refresh();
    c.refresh();
    c.delscreen(screen);
    return [seen, nextScreenRows()];
  }
  return { byName, state };
}

function menu(routine) {
  const screen = openScreen();
  const items = [..."abcdef"].map((name) => m.new_item(name, name));
  const menu = m.new_menu(items);
  m.set_menu_format(menu, 2, 2);
  m.menu_opts_off(menu, routine === "menu_opts_off" ? 0 : m.O_ONEVALUE);
  if (routine === "item_opts_on") m.set_item_opts(items[0], 0);
  function state() {
    const seen = [
      readAll(m, /^(menu_(opts|format|spacing|fore|back|grey|pad|pattern)|top_row)$/, menu),
      readAll(m, /^item_(opts|value)$/, items[0]),
    ];
    c.delscreen(screen);
    return seen;
  }
  return { byName: { menu, item: items[0] }, state };
}

function form(routine) {
  const screen = openScreen();
  const fields = [0, 1, 2].map(() => f.new_field(1, 4, 0, 0, 0, 2));
  f.set_new_page(fields[1], true);
  f.set_field_buffer(fields[2], 1, "more");
  const form = f.new_form(fields.slice(0, 2));
  if (routine.endsWith("opts_on")) {
    f.set_form_opts(form, 0);
    f.set_field_opts(fields[2], 0);
  }
  if (routine.includes("driver")) f.post_form(form);
  function state(result) {
    const getters = /^(field_(info|opts|just|fore|back|pad|status)|dynamic_field_info|new_page)$/;
    const seen = [
      [fields[2], result].map((field) => readAll(f, getters, field || null)),
      [0, 1].map((buffer) => f.field_buffer(fields[2], buffer)),
      [f.form_opts(form), f.form_page(form), f.form_cursor(form)],
    ];
    c.delscreen(screen);
    return seen;
  }
  return { byName: { form, field: fields[2], wch: "w" }, state };
}

function slang(routine) {
  sl.SLtt_get_terminfo();
  sl.SLutf8_enable(1);
  sl.SLsmg_init_smg();
  ["red", "green", "blue"].forEach((name, obj) => sl.SLtt_set_color(obj, null, name, "black"));
  for (let row = 0; row < 6; row++) {
    sl.SLsmg_gotorc(row, 0);
    sl.SLsmg_set_color(row % 3);
    sl.SLsmg_write_string(TEXT.substr(row, 5));
  }
  sl.SLsmg_gotorc(1, 1);
  sl.SLsmg_refresh();
  const cells = [..."AB"].map((char) => ({ char, color: 1 }));

  async function state() {
    const variables = Object.entries(sl).filter(([name]) => `set_${name}` in sl);
    const place = [sl.SLsmg_get_row(), sl.SLsmg_get_column(), sl.SLsmg_set_screen_start(0, 0)];
    sl.SLsmg_forward(2);
    sl.SLsmg_write_string("q");
    sl.SLsmg_refresh();
    sl.SLang_reset_tty();
    sl.SLsmg_reset_smg();
    if (await sl.SLang_input_pending(0) <= 0) sl.SLang_ungetkey(0x7a);
    return [variables, place, cells, sl.SLsmg_embedded_escape_mode(0), await sl.SLkp_getkey()];
  }
  const byName = {
    buf: cells,
    bytes: "z",
    fg: "cyan",
    bg: "blue",
    mask: sl.SLTT_BOLD_MASK,
    ch: "x",
    object: "q",
    color: 1,
    s: routine.includes("wrapped") ? "a" : "some text",
  };
  return { byName, cells, state };
}

const SCENES = { curses, menu, form, slang };

/** Sets the scene for a routine of an entry point. */
export function sceneFor(entry, routine) {
  const { byName, cells, state } = SCENES[entry](routine);
  function argument({ name, type }) {
    if (type === "Int" && typeof byName[name] !== "number") return 2;
    if (type.startsWith("SLsmg_Cells")) return cells;
    if (name in byName) return byName[name];
    if (/chtype|LineCharacter/.test(type)) return 0x23;
    if (/string|_Text/.test(type)) return "some text";
    return /\b(boolean|Int)\b/.test(type) ? 1 : null;
  }
  return { argument, state };
}
