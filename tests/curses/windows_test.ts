// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { testScreen } from "./harness.ts";

testScreen("controls are spelt out, and never reach the terminal", (screen) => {
  c.addstr("a\x1b]0;x\x07b\r\n\x9b");
  c.mvaddstr(0, 0, "a\x1b]0;x\x07b");
  c.mvaddchstr(2, 0, [0x1b, 0x07]);
  c.mvhline(3, 0, 0x1b, 2);
  assertEquals(screen.lines(), ["a^[]0;x^Gb", "~[", "␛␇", "␛␛"]);
  assertEquals([
    c.unctrl(1),
    c.wunctrl(c.setcchar("\x7f", 0, 0)),
    c.key_name(0x4e16),
    c.keyname(c.KEY_F(5)),
  ], ["^A", "^?", "世", "KEY_F(5)"]);
});

testScreen("a wide character is never left in halves", (screen) => {
  c.addstr("abc字d\n世界世界");
  c.mvaddch(1, 1, "x");
  c.mvdelch(1, 4);
  c.refresh();
  const over = c.newwin(1, 1, 0, 4);
  c.winsch(over, "!");
  c.wrefresh(over);
  assertEquals(screen.terminal.lines().slice(0, 2), ["abc !d", " x界 界"]);
  c.touchwin(c.stdscr);
  assertEquals(screen.lines()[0], "abc字d");
});

testScreen(
  "marks join the cell before, tabs follow TABSIZE, and a wide wrap scrolls once",
  (screen) => {
    c.addch("e");
    c.addstr("\u0301");
    assertEquals(c.getcchar(c.mvin_wch(0, 0)), ["e\u0301", 0, 0]);
    assertEquals([c.set_tabsize(0), c.set_tabsize(3)], [c.ERR, c.OK]);
    c.mvaddstr(1, 0, "a\tb");
    c.set_tabsize(8);
    c.scrollok(c.stdscr, true);
    c.mvaddstr(3, 10, "z世");
    assertEquals(screen.lines(), ["a  b", "", "          z", "世"]);
    c.scroll(c.stdscr);
    assertEquals([screen.lines()[2], c.printw("%99999d", 1)], ["世", c.ERR]);
  },
);

testScreen("subwindows share cells, and their touches and cursors can be passed on", () => {
  const win = c.newwin(3, 8, 1, 2),
    sub = c.subwin(win, 2, 4, 2, 3),
    inner = c.derwin(sub, 1, 2, 1, 1);
  assertEquals([c.getbegyx(inner), c.getparyx(sub), c.getmaxyx(sub)], [[3, 4], [1, 1], [2, 4]]);
  assertEquals([
    c.getbegy(sub),
    c.getbegx(sub),
    c.getpary(inner),
    c.getparx(win),
    c.getmaxy(win),
    c.getmaxx(win),
  ], [2, 3, 1, -1, 3, 8]);
  assert(c.is_subwin(sub) && c.wgetparent(inner) === sub);
  for (const each of [win, sub, inner]) c.untouchwin(each);
  c.waddch(inner, "x");
  assertEquals([c.mvwinch(win, 2, 2), c.is_wintouched(win)], [120, false]);
  c.wsyncup(inner);
  c.wcursyncup(inner);
  assertEquals(
    [c.is_linetouched(win, 2), c.is_linetouched(win, 1), c.getcury(win), c.getcurx(win)],
    [true, false, 2, 3],
  );
  c.touchline(win, 1, 1);
  c.wsyncdown(sub);
  assert(c.is_linetouched(sub, 0));
  c.wtouchln(win, 0, 3, false);
  c.syncok(inner, true);
  c.werase(inner);
  assert(c.is_syncok(inner) && c.is_wintouched(win));
  c.mvwaddstr(win, 0, 0, "corner");
  c.mvderwin(sub, 0, 0);
  c.wresize(win, 2, 3);
  assertEquals([c.mvwinstr(sub, 0, 0), c.delwin(win), c.delwin(inner)], ["cor", c.ERR, c.OK]);
});

testScreen("windows are moved, copied, boxed and laid over each other", (screen) => {
  const win = c.newwin(3, 4, 0, 0);
  c.box(win, 0, 0);
  const copy = c.dupwin(win);
  c.box_set(win, c.WACS_D_VLINE, null);
  c.addstr(".".repeat(48));
  c.overlay(copy, c.stdscr);
  assertEquals([c.mvwin(win, 2, 0), c.mvwin(win, 1, 4)], [c.ERR, c.OK]);
  c.overwrite(win, c.stdscr);
  assertEquals([
    c.copywin(win, c.stdscr, 0, 0, 0, 9, 3, 10, false),
    c.copywin(win, c.stdscr, 0, 0, 0, 9, 0, 10, false),
  ], [c.ERR, c.OK]);
  assertEquals(screen.lines(), ["┌──┐.....┌─.", "│..│┌──┐....", "└──┘║  ║....", "....└──┘...."]);
  assertEquals([c.mvinch(0, 0), c.newwin(1e6, 1, 0, 0), c.newpad(30000, 30000)], [
    c.ACS_ULCORNER,
    null,
    null,
  ]);
});

testScreen("a pad shows any part of itself", (screen) => {
  const pad = c.newpad(100, 100), part = c.subpad(pad, 2, 10, 50, 50);
  c.waddstr(part, "deep");
  assertEquals([c.is_pad(part), c.wrefresh(pad), c.prefresh(pad, 0, 0, 0, 0, 4, 11)], [
    true,
    c.ERR,
    c.ERR,
  ]);
  c.pnoutrefresh(pad, 50, 51, 0, 0, 0, 5);
  c.doupdate();
  c.prefresh(part, 0, 0, 2, 1, 3, 11);
  c.pechochar(part, "!");
  c.pecho_wchar(part, c.WACS_DIAMOND);
  assertEquals(screen.terminal.lines(), ["eep", "", " deep!◆", ""]);
});

testScreen("options are kept, and act on refreshes", (screen) => {
  const win = c.stdscr;
  const read = () => [
    c.is_idcok(win),
    c.is_idlok(win),
    c.is_keypad(win),
    c.is_leaveok(win),
    c.is_nodelay(win),
    c.is_notimeout(win),
    c.is_scrollok(win),
    c.is_immedok(win),
  ];
  assertEquals(read(), [true, ...Array(7).fill(false)]);
  c.idcok(win, false);
  c.idlok(win, true);
  c.keypad(win, true);
  c.leaveok(win, true);
  c.nodelay(win, true);
  c.notimeout(win, true);
  c.scrollok(win, true);
  c.immedok(win, true);
  assertEquals(read(), [false, ...Array(7).fill(true)]);
  c.addstr("now");
  assertEquals(screen.terminal.lines()[0], "now");
  // The second frame carries the probe of features, and draws over it.
  c.refresh();
  const repairs = [
    () => c.redrawwin(win),
    () => c.wredrawln(win, 0, 1),
    () => c.clearok(win, true),
    () => c.wrefresh(c.curscr),
  ];
  for (const repair of repairs) {
    screen.terminal.write("\x1b7\x1b[Hspoilt\x1b8");
    assertEquals(screen.lines()[0], "spoilt", String(repair));
    repair();
    assertEquals(screen.lines()[0], "now");
  }
  c.immedok(win, false);
  c.addstr("!");
  assertEquals([
    screen.sent(() => c.wnoutrefresh(win)),
    c.is_cleared(win),
    c.mvwinnstr(c.curscr, 0, 0, 4),
  ], ["", false, "now!"]);
});

testScreen("panels cover and uncover each other", (screen) => {
  const filled = (char, x) => {
    const win = c.newwin(1, 4, 0, x);
    c.wbkgd(win, char);
    return win;
  };
  const shown = () => (c.update_panels(), c.doupdate(), screen.terminal.lines()[0]);
  const a = c.new_panel(filled("a", 0)), b = c.new_panel(filled("b", 2));
  assertEquals(shown(), "aabbbb");
  assert(c.panel_above(a) === b && c.panel_below(null) === b && c.panel_below(a) === null);
  c.top_panel(a);
  assertEquals(shown(), "aaaabb");
  c.bottom_panel(a);
  c.move_panel(b, 0, 3);
  assertEquals(shown(), "aaabbbb");
  c.hide_panel(b);
  assertEquals([shown(), c.panel_hidden(b)], ["aaaa", true]);
  c.show_panel(b);
  c.replace_panel(b, filled("z", 8));
  c.set_panel_userptr(b, [1]);
  assertEquals([shown(), c.panel_userptr(b), c.getbegx(c.panel_window(b))], [
    "aaaa    zzzz",
    [1],
    8,
  ]);
  assertEquals([c.del_panel(a), shown(), c.show_panel(a)], [c.OK, "        zzzz", c.ERR]);
});

testScreen("pairs are defined, redefined, allocated and reused", (screen) => {
  const colors =
    () => (c.refresh(), [screen.terminal.cell(0, 0).fg, screen.terminal.cell(0, 0).bg]);
  assertEquals([c.has_colors(), c.init_pair(1, 1, 2), c.start_color(), c.COLORS, c.COLOR_PAIRS], [
    true,
    c.ERR,
    c.OK,
    256,
    65536,
  ]);
  c.insch("x");
  assertEquals([colors(), c.init_pair(1, -1, 2)], [[7, 0], c.ERR]);
  c.use_default_colors();
  assertEquals(colors(), [undefined, undefined]);
  c.init_extended_pair(40000, 200, -1);
  c.chgat(1, 0, 0, 40000);
  assertEquals([colors(), c.extended_pair_content(40000)], [[200, undefined], [200, -1]]);
  c.assume_default_colors(3, 4);
  assertEquals([colors(), c.pair_content(0), c.pair_content(65536)], [[200, 4], [3, 4], null]);
  assertEquals([c.alloc_pair(5, 6), c.alloc_pair(6, 5), c.alloc_pair(5, 6), c.find_pair(200, -1)], [
    1,
    2,
    1,
    40000,
  ]);
  assertEquals([c.free_pair(1), c.find_pair(5, 6), c.alloc_pair(9, 9)], [c.OK, -1, 1]);
  c.reset_color_pairs();
  assertEquals([c.find_pair(9, 9), colors()], [-1, [0, 0]]);
  c.attrset(c.A_ITALIC | c.COLOR_PAIR(7));
  assertEquals([c.getattrs(c.stdscr), c.PAIR_NUMBER(c.getattrs(c.stdscr)), c.getbkgd(c.stdscr)], [
    c.A_ITALIC + 0x700,
    7,
    32,
  ]);
});

testScreen("when pairs run out, the one least recently asked for is reused", () => {
  c.start_color();
  for (let colors = 0; colors < 63; colors++) c.alloc_pair(colors >> 3, colors & 7);
  assertEquals([c.alloc_pair(0, 0), c.alloc_pair(7, 7), c.find_pair(0, 1)], [1, 2, -1]);
}, { term: "xterm" });

testScreen("a direct-colour terminal takes 24-bit colour numbers", (screen) => {
  c.start_color();
  c.init_pair(1, 0x123456, c.COLOR_RED);
  c.addch(120 | c.COLOR_PAIR(1));
  c.refresh();
  assertEquals(screen.terminal.cell(0, 0), { text: "x", fg: "#123456", bg: 1 });
}, { term: "xterm-direct2" });

testScreen("changed colours are sent, and put back by endwin", (screen) => {
  c.start_color();
  assert(c.can_change_color());
  assertEquals(screen.sent(() => c.init_color(1, 1000, 0, 0)), "\x1b]4;1;rgb:FF/00/00\x1b\\");
  c.init_extended_color(200, 1, 2, 3);
  assertEquals([c.extended_color_content(200), c.color_content(2), c.color_content(256)], [
    [1, 2, 3],
    [0, 680, 0],
    null,
  ]);
  assert(screen.sent(() => c.endwin()).includes("\x1b]104"));
  assert(screen.sent(() => c.refresh()).includes("4;1;rgb:FF/00/00"));
});
