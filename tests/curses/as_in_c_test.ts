// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// What C programs count on, each with the one answer that both libraries give.

import { A_BOLD, COLOR_PAIR, ERR, OK } from "../../lib/curses/mod.ts";
import { agrees } from "./pinning.ts";

agrees("FALSE and TRUE serve as 0 and 1", {
  program: `
    c.initscr();
    c.box(c.stdscr, false, false);
    return [c.curs_set(false), c.curs_set(true), c.mvwinch(c.stdscr, 0, 1) & 0xff];`,
  answer: [1, 0, 0x71],
});

for (const spoil of ["wclear(c.curscr)", 'mvwaddstr(c.curscr, 0, 0, "other")']) {
  agrees(`${spoil} does not change the picture`, {
    cols: 80,
    program: `
      c.slk_init(1);
      c.initscr();
      c.slk_set(1, "Help", 0);
      c.slk_noutrefresh();
      c.waddstr(c.stdscr, "hello");
      c.wrefresh(c.stdscr);
      c.${spoil};
      if (!c.is_cleared(c.curscr)) c.clearok(c.curscr, true);
      mark("<<");
      c.wrefresh(c.stdscr);
      mark(">>");`,
    read: (_, sent) => sent.match(/hello|other|Help/g),
    answer: ["hello", "Help"],
  });
}

agrees("curscr, and a subwindow of it, follow the terminal", {
  program: `
    c.initscr();
    const part = c.derwin(c.curscr, 1, 3, 0, 1);
    return ["first", "again"].map((text) => {
      c.mvwaddstr(c.stdscr, 0, 0, text);
      c.wrefresh(c.stdscr);
      return [c.mvwinnstr(part, 0, 0, 3), c.mvwinnstr(c.curscr, 0, 0, 5)];
    });`,
  answer: [["irs", "first"], ["gai", "again"]],
});

agrees("a resize fills new cells with the background of the window refreshed last", {
  program: `
    c.initscr();
    c.wbkgd(c.stdscr, 0x2e);
    c.wrefresh(c.stdscr);
    c.resizeterm(12, 44);
    c.doupdate();
    return [[0, 43], [11, 0]].map((place) => c.mvwin_wch(c.curscr, ...place).chars);`,
  answer: [".", "."],
});

agrees("attr_get has a pair among the attributes only if it came in them", {
  program: `
    c.initscr();
    c.start_color();
    c.wattr_set(c.stdscr, ${A_BOLD}, 2, null);
    const apart = c.wattr_get(c.stdscr);
    c.wattrset(c.stdscr, ${A_BOLD | COLOR_PAIR(3)});
    return [apart, c.wattr_get(c.stdscr)];`,
  answer: [[A_BOLD, 2], [A_BOLD | COLOR_PAIR(3), 3]],
});

agrees("hline_set counts wide characters, not their columns", {
  program: `
    c.initscr();
    c.wrefresh(c.stdscr);
    c.whline_set(c.stdscr, { chars: "世", attr: 0, pair: 0 }, 5);
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  read: (_, sent) => sent.split("\xe4\xb8\x96").length - 1,
  answer: 5,
});

agrees("the first slk_init holds", {
  program: `
    const results = [c.slk_init(0), c.slk_init(3)];
    c.initscr();
    return [...results, c.LINES];`,
  answer: [OK, ERR, 9],
});

agrees("the bell, a delay and the printer work after setupterm alone", {
  program: `
    c.setupterm("xterm", 1, null);
    mark("<<");
    const results = [c.beep(), c.delay_output(1), c.mcprint("abc", 3), c.mouseinterval(-1)];
    mark(">>");
    return results;`,
  read: (results, sent) => [results, sent],
  answer: [[OK, OK, 11, 166], "\x07\x1b[5iabc\x1b[4i"],
});

agrees("0 and FALSE for opts are NULL, and leave the pair alone", {
  program: `
    c.slk_init(0);
    c.initscr();
    c.start_color();
    const win = c.stdscr;
    return [0, false].map((opts) => {
      const setters = [
        () => c.wattr_set(win, 0, 1, opts),
        () => c.wcolor_set(win, 2, opts),
        () => c.wattr_on(win, ${COLOR_PAIR(3)}, opts),
      ];
      const pairs = setters.map((set) => (set(), c.wattr_get(win)[1]));
      c.mvwchgat(win, 0, 0, 1, 0, 4, opts);
      c.slk_attr_set(0, 5, opts);
      return [...pairs, c.mvwin_wch(win, 0, 0).pair, c.slk_attr() >> 8 & 0xff];
    });`,
  answer: [[1, 2, 3, 4, 5], [1, 2, 3, 4, 5]],
});

agrees("vid_attr takes an extended pair in opts", {
  program: `
    c.initscr();
    c.start_color();
    c.init_pair(1, 1, 2);
    c.wrefresh(c.stdscr);
    // One value is a pointer for C and a { value } here.
    const opts = Object.assign(Int32Array.of(1), { value: 1 });
    mark("<<");
    c.vid_attr(0, 0, opts);
    c.fflush?.(null);
    mark(">>");`,
  read: (_, sent) => sent.match(/\b[34][0-7](?=[;m])/g),
  answer: ["31", "42"],
});

agrees("0 and FALSE for a line's cchar_t are NULL", {
  program: `
    c.initscr();
    return [null, 0, false].map((none) => {
      const win = c.newwin(5, 5, 0, 0);
      c.box_set(win, none, none);
      c.mvwhline_set(win, 1, 1, none, 1);
      c.mvwvline_set(win, 1, 2, none, 1);
      return cells(win, 1, 3).join("");
    });`,
  answer: ["│─│", "│─│", "│─│"],
});

agrees("curscr and its copy start at the terminal's top, whatever is ripped off", {
  program: `
    c.ripoffline(1, () => 0);
    c.initscr();
    c.waddstr(c.stdscr, "body");
    c.wrefresh(c.stdscr);
    const copy = c.dupwin(c.curscr);
    c.werase(c.stdscr);
    c.wrefresh(c.stdscr);
    c.touchwin(copy);
    c.wrefresh(copy);
    const rows = [1, 2].map((y) => c.mvwinnstr(c.curscr, y, 0, 4));
    return [rows, c.getbegy(copy), c.wenclose(copy, 0, 0), c.wenclose(c.curscr, 0, 0)];`,
  answer: [["body", "    "], 0, true, true],
});

agrees("an update leaves curscr untouched", {
  program: `
    c.initscr();
    c.waddstr(c.stdscr, "text");
    c.wrefresh(c.stdscr);
    const afterRefresh = c.is_wintouched(c.curscr);
    c.touchwin(c.curscr);
    c.wnoutrefresh(c.stdscr);
    const afterTouch = c.is_wintouched(c.curscr);
    c.doupdate();
    return [afterRefresh, afterTouch, c.is_wintouched(c.curscr)];`,
  answer: [false, true, false],
});
