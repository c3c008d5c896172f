// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// What real C programs rely on, and a port once got wrong. The values are those of ncurses 6.4.

import { assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { testWith } from "../support/oracles.ts";
import { importOf, programCommand } from "../support/programs.ts";
import { TestScreen, testScreen } from "./harness.ts";

const utf8 = (text) => new TextEncoder().encode(text);

testScreen(
  "the bytes of a character make that character, in every routine that takes one",
  (screen) => {
    for (const byte of utf8("é世")) c.addch(byte | c.A_BOLD);
    for (const byte of utf8("ß")) c.echochar(byte);
    for (const byte of utf8("🙂")) c.mvinsch(1, 0, byte);
    const pad = c.newpad(1, 4);
    c.refresh();
    c.prefresh(pad, 0, 0, 2, 0, 2, 3);
    for (const byte of utf8("ü")) c.pechochar(pad, byte);
    assertEquals([screen.lines(), screen.terminal.cell(0, 0).bold], [
      ["é世ß", "🙂", "ü", ""],
      true,
    ]);
  },
);

testScreen("bytes that make no character are spelt out, unless they are Latin-1", (screen) => {
  for (const byte of [0xe9, 0x78, 0xa9, 0xff, 0x80]) c.addch(byte);
  c.mvaddch(1, 0, 0xc3);
  c.mvaddch(2, 0, 0xa9);
  assertEquals([c.unctrl(0xe9), c.unctrl("é"), c.use_legacy_coding(1)], ["M-i", "é", 0]);
  c.mvaddch(3, 0, 0xe9);
  assertEquals([c.unctrl(0xe9), c.unctrl(0x80), c.use_legacy_coding(2), c.unctrl(0x80)], [
    "é",
    "~@",
    1,
    "\x80",
  ]);
  assertEquals(c.use_legacy_coding(3), c.ERR);
  assertEquals(screen.lines(), ["M-ixM-)~?~@", "", "M-)", "é"]);
});

testScreen("pair 0 remembers init_pair, and plain text keeps its colours", (screen) => {
  c.start_color();
  c.use_default_colors();
  assertEquals([c.init_pair(0, c.COLOR_WHITE, -1), c.pair_content(0)], [c.OK, [7, -1]]);
  c.addstr("x");
  c.refresh();
  assertEquals(screen.terminal.cell(0, 0), { text: "x" });
});

testScreen("getch after endwin takes the screen back only to show a change", async (screen) => {
  c.nodelay(c.stdscr, true);
  c.refresh();
  c.endwin();
  assertEquals([await c.getch(), c.isendwin()], [c.ERR, true]);
  c.addstr("drawn");
  assertEquals([await c.getch(), c.isendwin(), screen.terminal.lines()[0]], [
    c.ERR,
    false,
    "drawn",
  ]);
});

testScreen("getmouse returns what ungetmouse put back, without a getch", () => {
  const [first, second] = [1, 2].map((x) => ({ id: 0, x, y: 2, z: 0, bstate: c.BUTTON1_PRESSED }));
  c.mousemask(c.BUTTON1_PRESSED);
  c.ungetmouse(first);
  c.ungetmouse(second);
  assertEquals([c.getmouse(), c.getmouse(), c.getmouse()], [second, first, null]);
});

testScreen("numbers past C's int are refused or clipped, and never hang", () => {
  c.scrollok(c.stdscr, true);
  for (const huge of [2 ** 31, 2 ** 32, 2 ** 53, Infinity]) {
    assertEquals([c.setscrreg(huge, 2), c.setscrreg(0, huge), c.setscrreg(1, -huge)], [
      c.ERR,
      c.ERR,
      c.ERR,
    ]);
    assertEquals([c.derwin(c.stdscr, huge + 1, 1, 0, 0), c.derwin(c.stdscr, 1, huge, 0, 0)], [
      null,
      null,
    ]);
    for (const fill of [() => c.hline("x", huge), () => c.vline("x", huge)]) {
      c.erase();
      fill();
      assertEquals(c.innstr(1), "x");
    }
    for (const clear of [() => c.scrl(huge), () => c.scrl(-huge), () => c.insdelln(huge)]) {
      c.mvaddstr(1, 0, "x\r");
      clear();
      assertEquals([0, 1, 2, 3].map((y) => c.mvinnstr(y, 0, 1)).join(""), "    ");
    }
    c.mvchgat(0, 0, huge, c.A_BOLD, 0);
    assertEquals(c.mvinch(0, 11), 0x20 | c.A_BOLD);
    c.timeout(huge);
    assertEquals(c.wgetdelay(c.stdscr), 2 ** 31 - 1);
  }
  assertEquals(c.wgetscrreg(c.stdscr), [0, 3]);
});

testScreen("no pair can be selected before start_color", () => {
  const select = () => [c.slk_color(0), c.slk_attr_set(0, 0), c.color_set(0)];
  assertEquals(select(), [c.ERR, c.ERR, c.ERR]);
  c.start_color();
  assertEquals(select(), [c.OK, c.OK, c.OK]);
}, { cols: 80, before: () => c.slk_init(0) });

testScreen("getsyx and setsyx keep the cursor across another window's refresh", (screen) => {
  c.move(1, 2);
  c.wnoutrefresh(c.stdscr);
  const [y, x] = c.getsyx();
  const clock = c.newwin(1, 5, 3, 0);
  c.waddstr(clock, "12");
  c.wnoutrefresh(clock);
  c.setsyx(y, x);
  c.setsyx(9, 99);
  c.doupdate();
  assertEquals([screen.terminal.cursor, c.getyx(c.curscr)], [{ row: 1, col: 2 }, [1, 2]]);
  c.setsyx(-1, -1);
  assertEquals([c.getsyx(), c.is_leaveok(c.newscr)], [[-1, -1], true]);
});

testScreen("newscr is the next frame, and stays the screen's own", (screen) => {
  c.refresh();
  c.mvwaddstr(c.newscr, 1, 1, "new");
  assertEquals([c.doupdate(), screen.terminal.lines()[1]], [c.OK, " new"]);
  assertEquals([c.delwin(c.newscr), c.wresize(c.newscr, 1, 1), c.mvwin(c.newscr, 0, 0)], [
    c.ERR,
    c.ERR,
    c.ERR,
  ]);
  c.resize_term(2, 3);
  assertEquals([c.getmaxyx(c.newscr), c.mvwinstr(c.newscr, 1, 0)], [[2, 3], " ne"]);
});

testScreen("use_screen and use_window call back, and panels are found on any screen", (first) => {
  const [low, high] = [0, 1].map((y) => c.new_panel(c.newwin(1, 1, y, 0)));
  using second = new TestScreen({ rows: 2 });
  assertEquals(
    c.use_screen(first.screen, (screen, more) => screen === c.SP ? c.LINES + more : 0, 10),
    14,
  );
  assertEquals([c.SP === second.screen, c.use_screen(null, () => 1, 0)], [true, c.ERR]);
  assertEquals([c.use_window(c.stdscr, c.waddstr, "hi"), c.use_window(null, () => 1, 0)], [
    c.OK,
    c.ERR,
  ]);
  assertEquals([c.vw_printw(c.stdscr, "%2d", [7]), c.vwprintw(c.stdscr, "%s", ["!"])], [
    c.OK,
    c.OK,
  ]);
  assertEquals(second.lines()[0], "hi 7!");
  assertEquals([c.ground_panel(first.screen) === low, c.ceiling_panel(first.screen) === high], [
    true,
    true,
  ]);
  assertEquals(c.ceiling_panel(null), null);
});

testScreen("the older names of the modes work", async (screen) => {
  c.timeout(0);
  assertEquals(
    [c.nocrmode(), c.saveterm(), c.crmode(), c.resetterm(), c.fixterm()],
    Array(5).fill(c.OK),
  );
  c.refresh();
  screen.type("a");
  while (screen.lines()[0] !== "a") assertEquals(await c.getch(), c.ERR);
  c.crmode();
  c.timeout(-1);
  screen.type("b");
  assertEquals(await c.getch(), 0x62);
});

testScreen("mcprint sends bytes to the printer", (screen) => {
  assertEquals(screen.sent(() => assertEquals(c.mcprint("abcd", 3), 11)), "\x1b[5iabc\x1b[4i");
  using _ = new TestScreen({ term: "tmux-256color" });
  assertEquals(c.mcprint("abc", 3), c.ERR);
});

testWith([], "exit_curses and exit_terminfo end the process", async () => {
  for (const name of ["exit_curses", "exit_terminfo"]) {
    const prelude = importOf("* as c", "lib/curses/mod.ts");
    const [command, ...args] = programCommand([], `c.${name}(3);`, prelude);
    assertEquals((await new Deno.Command(command, { args }).output()).code, 3);
  }
});

testScreen("no letter is lost, whichever routine draws it", async (screen) => {
  const codePoints = (word) => [...word].map((chars) => ({ chars, attr: 0, pair: 0 }));
  const clusters = (word) =>
    Array.from(new Intl.Segmenter().segment(word), ({ segment }) => c.setcchar(segment, 0, 0));
  const ways = {
    addstr: (word) => c.addstr(word),
    insstr: (word) => c.insstr(word),
    addch: (word) => utf8(word).forEach((byte) => c.addch(byte)),
    add_wch: (word) => clusters(word).forEach((wch) => c.add_wch(wch)),
    ins_wch: (word) => clusters(word).reverse().forEach((wch) => c.ins_wch(wch)),
    add_wchstr: (word) => c.add_wchstr(clusters(word)),
    "add_wchstr by code point": (word) => c.add_wchstr(codePoints(word)),
    async getstr(word) {
      screen.type(`${word}\r`);
      assertEquals(await c.getstr(), word);
    },
  };
  for (
    const word of [
      "हिन्दी",
      "स्त्री",
      "राष्ट्र",
      "রাষ্ট্রীয়",
      "സ്ത്രീകൾ",
      "ஸ்ரீலங்கா",
      "ក្ម្ពុជា",
      "မိုးရာသီ",
      "น้ำที่",
      "ශ්‍රී",
    ]
  ) {
    for (const [name, draw] of Object.entries(ways)) {
      c.erase();
      await draw(word);
      const copy = c.newwin(1, 0, 1, 0);
      c.copywin(c.stdscr, copy, 0, 0, 0, 0, 0, 11, false);
      const shown = [c.mvinstr(0, 0), c.winstr(copy), screen.lines()[0]].map((text) =>
        text.trimEnd()
      );
      assertEquals(shown, [word, word, word], name);
    }
  }
});

testScreen("a mark that is added by itself finds its letter at the end of any row", () => {
  function rowsAfter(text, { rows = 1, cols = 4, prepare = () => {} } = {}) {
    const win = c.newwin(rows, cols, 0, 0);
    prepare(win);
    for (const char of text) c.waddstr(win, char);
    return Array.from({ length: rows }, (_, y) => c.mvwinwstr(win, y, 0).normalize().trimEnd());
  }
  const belowRegion = (win) => (c.wsetscrreg(win, 0, 1), c.wmove(win, 2, 0));
  assertEquals(rowsAfter("cafe\u0301"), ["café"]);
  assertEquals(rowsAfter("abか\u3099"), ["abが"]);
  assertEquals(rowsAfter("e\u0301", { cols: 1 }), ["é"]);
  assertEquals(rowsAfter("cafe\u0301abe\u0301", { rows: 2 }), ["café", "abé"]);
  assertEquals(rowsAfter("abcdcafe\u0301", { rows: 2 }), ["abcd", "café"]);
  assertEquals(rowsAfter("cafe\u0301", { rows: 3, prepare: belowRegion }), ["", "", "café"]);
  const scrolling = { rows: 2, prepare: (win) => c.scrollok(win, true) };
  assertEquals(rowsAfter("abcdcafe\u0301", scrolling), ["café", ""]);
});

testScreen(
  "the cells that a resize adds are in pair 0, whichever window is refreshed",
  (screen) => {
    c.start_color();
    c.refresh();
    const win = c.newwin(1, 5, 1, 1);
    screen.terminal.resize(6, 20);
    c.resizeterm(6, 20);
    c.wrefresh(win);
    const corners = [[0, 0], [0, 19], [5, 0], [5, 19]];
    assertEquals(corners.map((place) => screen.terminal.cell(...place).bg), [0, 0, 0, 0]);
  },
);

testScreen("positions and sizes drop their fractions, as C's division does", () => {
  const win = c.newwin(5 / 2, 7 / 2, -1 / 2, 3 / 2);
  assertEquals([c.getmaxyx(win), c.getbegyx(win)], [[2, 3], [0, 1]]);
  assertEquals(c.getbegyx(c.subwin(win, 1, 1, 1 / 2, 5 / 2)), [0, 2]);
});
