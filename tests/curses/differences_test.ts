// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Rows of docs/differences.md. Each program runs on a pty through both libraries, and both answers
// are pinned, so that a row fails here when either side changes.

import { A_BOLD, ERR, OK } from "../../lib/curses/mod.ts";
import { differs, isAsleep } from "./pinning.ts";

differs("n counts characters", {
  program: `
    c.initscr();
    c.mvwaddnstr(c.stdscr, 0, 0, "éééé", 4);
    c.mvwaddstr(c.stdscr, 2, 0, "éééé");
    const added = cells(c.stdscr, 0, 4).join("").trim();
    const read = c.mvwinnstr(c.stdscr, 2, 0, 4);
    c.cbreak();
    mark("ready");
    return [added, read, await c.wgetnstr(c.stdscr, 4)];`,
  act: (pty) => pty.send("éééé\n"),
  here: ["éééé", "éééé", "éééé"],
  ncurses: ["éé", "éé", "éé"],
});

differs("an emoji sequence is one cell", {
  program: `
    c.initscr();
    c.waddstr(c.stdscr, "👩‍🚀");
    return c.getcurx(c.stdscr);`,
  here: 2,
  ncurses: 4,
});

differs("half of a wide character is never left", {
  program: `
    c.initscr();
    c.mvwaddstr(c.stdscr, 0, 0, "日x");
    c.mvwdelch(c.stdscr, 0, 1);
    return cells(c.stdscr, 0, 2);`,
  here: [" ", "x"],
  ncurses: ["日", "x"],
});

differs("a wide character that wraps at the foot scrolls once", {
  program: `
    c.initscr();
    const win = c.newwin(3, 3, 0, 0);
    c.scrollok(win, true);
    c.mvwaddstr(win, 2, 0, "ab日");
    return [0, 1, 2].map((y) => cells(win, y, 1)[0]);`,
  here: [" ", "a", "日"],
  ncurses: ["a", " ", "日"],
});

differs("a control or a wide character as the background is a space", {
  program: `
    c.initscr();
    return ["\\x01", "日"].map((chars) => {
      const win = c.newwin(1, 4, 0, 0);
      c.wbkgrndset(win, { chars, attr: 0, pair: 0 });
      c.werase(win);
      return cells(win, 0, 1)[0];
    });`,
  here: [" ", " "],
  ncurses: ["\x01", "日"],
});

differs("getbkgd before any background is set", {
  program: `
    c.initscr();
    return c.getbkgd(c.stdscr);`,
  here: 0x20,
  ncurses: 0,
});

differs("initscr with an unknown TERM", {
  env: { TERM: "xterm-of-the-future" },
  program: `
    c.initscr();
    return "opens";`,
  here: "opens",
  ncurses: "exits",
});

differs("newterm for a terminal that cannot place its cursor", {
  program: `return opens("dumb");`,
  here: false,
  ncurses: true,
});

differs("idcok forbids nothing", {
  program: `
    c.initscr();
    c.idcok(c.stdscr, false);
    c.waddstr(c.stdscr, "the quick brown fox jumps over a dog");
    c.wrefresh(c.stdscr);
    c.mvwdelch(c.stdscr, 0, 0);
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  env: { TERM: "linux" },
  read: (_, sent) => sent.includes("quick") ? "draws again" : "deletes",
  here: "deletes",
  ncurses: "draws again",
});

differs("idlok forbids nothing", {
  program: `
    c.initscr();
    c.idlok(c.stdscr, false);
    for (let y = 0; y < 9; y++) c.mvwaddstr(c.stdscr, y, 0, "abcdefghi"[y].repeat(30));
    c.wrefresh(c.stdscr);
    c.wmove(c.stdscr, 2, 0);
    c.wdeleteln(c.stdscr);
    c.wmove(c.stdscr, 7, 0);
    c.winsertln(c.stdscr);
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  // This terminal has no scroll region, which ncurses would use whatever idlok says.
  env: { TERM: "ansi" },
  read: (_, sent) => sent.includes("g") ? "draws again" : "deletes",
  here: "deletes",
  ncurses: "draws again",
});

differs("ESCDELAY at first", {
  program: `
    c.initscr();
    return c.ESCDELAY;`,
  here: 50,
  ncurses: 1000,
});

differs("Ctrl-S and Ctrl-Q are keys in cbreak mode", {
  program: `
    c.initscr();
    c.cbreak();
    mark("ready");
    return await c.wgetch(c.stdscr);`,
  act: (pty) => pty.send("\x13\x11x"),
  here: 0x13,
  ncurses: 0x78,
});

differs("an interrupt flushes nothing until qiflush", {
  program: `
    c.initscr();
    c.cbreak();
    const before = lineModes().includes("-noflsh");
    c.qiflush();
    return [before, lineModes().includes("-noflsh")];`,
  here: [false, true],
  ncurses: [true, true],
});

differs("keyname from 128 to 255 ignores meta", {
  program: `
    c.initscr();
    c.meta(c.stdscr, false);
    return c.keyname(0xe1).startsWith("M-");`,
  here: true,
  ncurses: false,
});

differs("a resize during getstr", {
  program: `
    c.initscr();
    c.keypad(c.stdscr, true);
    c.waddstr(c.stdscr, "ready");
    const line = await c.wgetnstr(c.stdscr, 20);
    c.nodelay(c.stdscr, true);
    return line.length === 2 ? line : [line, c.keyname(await c.wgetch(c.stdscr))];`,
  async act(pty) {
    pty.send("ab");
    await pty.until("readyab");
    // ncurses hears of a resize only when it interrupts a read, and the echo comes before that read.
    await pty.until(() => isAsleep(pty.child.pid));
    const sent = pty.output.length;
    pty.resize(12, 50);
    await pty.until(() => pty.status || pty.output.includes("readyab", sent));
    pty.send("c\n");
  },
  here: ["abc", "KEY_RESIZE"],
  ncurses: "ab",
});

differs("use_default_colors starts colour", {
  program: `
    c.initscr();
    c.use_default_colors();
    return c.COLORS;`,
  here: 256,
  ncurses: 0,
});

differs("NO_COLOR", {
  env: { NO_COLOR: "1" },
  program: `
    c.initscr();
    const results = [c.start_color(), c.init_pair(1, 1, 4), c.wcolor_set(c.stdscr, 1, null)];
    c.waddstr(c.stdscr, "red");
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");
    return results;`,
  read: (results, sent) => [results, /[[;]31[;m]/.test(sent)],
  here: [[0, 0, 0], false],
  ncurses: [[0, 0, 0], true],
});

differs("curses_version", {
  program: `return version().split(" ")[0];`,
  here: "glasstty",
  ncurses: "ncurses",
});

differs("an upper control is spelt out", {
  program: `
    c.initscr();
    c.waddstr(c.stdscr, "a\\x80");
    return c.getcurx(c.stdscr);`,
  here: 3,
  ncurses: 2,
});

differs("a mark that is added by itself shows", {
  program: `
    c.initscr();
    c.waddstr(c.stdscr, "e");
    c.wrefresh(c.stdscr);
    c.waddstr(c.stdscr, "\\u0301");
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  read: (_, sent) => sent.includes("\xcc\x81"),
  here: true,
  ncurses: false,
});

differs("bytes that make no character lose nothing", {
  program: `
    c.initscr();
    for (const byte of [0xe9, 0x78, 0x79]) c.waddch(c.stdscr, byte);
    return cells(c.stdscr, 0, 5).join("").trimEnd();`,
  here: "M-ixy",
  ncurses: " y",
});

differs("a control in the alternate character set is a space", {
  program: `
    c.initscr();
    c.waddch(c.stdscr, 0x7f | 0x400000);
    return [c.getcurx(c.stdscr), cells(c.stdscr, 0, 1)[0]];`,
  here: [1, " "],
  ncurses: [1, "\x7f"],
});

differs("lines and symbols are sent as Unicode", {
  program: `
    c.initscr();
    c.waddch(c.stdscr, 0x79 | 0x400000);
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  read: (_, sent) => sent.includes("\x1b(0"),
  here: false,
  ncurses: true,
});

differs("update_panels refreshes stdscr before there is a panel", {
  program: `
    c.initscr();
    c.update_panels();
    return c.is_wintouched(c.stdscr);`,
  here: false,
  ncurses: true,
});

differs("scr_init relies on nothing", {
  program: `
    c.initscr();
    c.waddstr(c.stdscr, "saved");
    c.wrefresh(c.stdscr);
    const path = Deno.makeTempFileSync();
    c.scr_dump(path);
    c.scr_init(path);
    Deno.removeSync(path);
    mark("<<");
    c.doupdate();
    mark(">>");`,
  read: (_, sent) => sent.includes("saved"),
  here: true,
  ncurses: false,
});

/** A row about reading: `setup` runs, `typed` is typed, and then `reading` gives the result. */
function differsInReading(name, { setup = "", typed, reading, ...answers }) {
  differs(name, {
    program: `
      c.initscr();
      const win = c.stdscr;
      ${setup};
      mark("ready");
      ${reading};`,
    act: (pty) => pty.send(typed),
    ...answers,
  });
}

differsInReading("getstr erases a whole character", {
  typed: "a世\x7f\r",
  reading: "return await c.wgetnstr(win, 20)",
  here: "a",
  ncurses: "a\ufffd",
});

differsInReading("getstr erases rightly in a window that has scrolled", {
  setup: `c.scrollok(win, true); c.mvwaddstr(win, 9, 0, "x".repeat(40) + "> ")`,
  typed: "ab\x7f\r",
  reading: "await c.wgetnstr(win, 99); return cells(win, 8, 4).join('')",
  here: "> a ",
  ncurses: "xxa ",
});

differsInReading("get_wch loses nothing after a byte that starts no character", {
  typed: Uint8Array.of(0x78, 0xff, 0x61),
  reading: "await c.wgetch(win); c.wtimeout(win, 20); return await c.wget_wch(win)",
  here: [0, 0xfffd],
  ncurses: [-1, 0],
});

differsInReading("a timeout in nocbreak keeps the unfinished line", {
  setup: "c.cbreak()",
  typed: "ab",
  reading: `
    await c.wgetch(win);
    c.nocbreak();
    c.wtimeout(win, 20);
    return await c.wgetch(win)`,
  here: -1,
  ncurses: 0x62,
});

differsInReading("raw keeps nothing of nocbreak", {
  setup: "c.nocbreak(); c.raw(); c.nonl()",
  typed: "\r",
  reading: "return await c.wgetch(win)",
  here: 13,
  ncurses: 10,
});

const CLICK = "\x1b[<0;3;2M\x1b[<0;3;2m";
const WITH_MOUSE = "c.keypad(win, true); c.mousemask(0xfffffff, null)";
const FIRST_EVENT = "await c.wgetch(win); return c.getmouse().bstate";

differsInReading("mouse events come in their order", {
  setup: "c.keypad(win, true); c.mousemask(3, null)",
  typed: CLICK,
  reading: FIRST_EVENT,
  here: 2,
  ncurses: 1,
});

differsInReading("with mouseinterval(0) there are no clicks", {
  setup: `${WITH_MOUSE}; c.mouseinterval(0)`,
  typed: CLICK,
  reading: FIRST_EVENT,
  here: 2,
  ncurses: 4,
});

differsInReading("a key straight after a click leaves it a click", {
  setup: WITH_MOUSE,
  typed: `${CLICK}x`,
  reading: FIRST_EVENT,
  here: 4,
  ncurses: 1,
});

differs("what is put back has no limit and no mask", {
  program: `
    c.initscr();
    c.ungetmouse({ id: 0, x: 1, y: 1, z: 0, bstate: 2 });
    return [c.getmouse() !== null, Array.from({ length: 200 }, () => c.ungetch(97)).at(-1)];`,
  here: [true, 0],
  ncurses: [false, -1],
});

differs("has_key needs no keypad call first", {
  program: `
    c.initscr();
    return c.has_key(0o403);`,
  here: true,
  ncurses: false,
});

differs("a pair's first definition changes text that shows already", {
  program: `
    c.initscr();
    c.start_color();
    c.wcolor_set(c.stdscr, 1, null);
    c.waddstr(c.stdscr, "early");
    c.wrefresh(c.stdscr);
    c.init_pair(1, 3, 4);
    mark("<<");
    c.wrefresh(c.stdscr);
    mark(">>");`,
  read: (_, sent) => sent.includes("early"),
  here: true,
  ncurses: false,
});

differs("curscr holds what is staged", {
  program: `
    c.initscr();
    c.wrefresh(c.stdscr);
    c.waddstr(c.stdscr, "new");
    c.wnoutrefresh(c.stdscr);
    return c.mvwinnstr(c.curscr, 0, 0, 3);`,
  here: "new",
  ncurses: "   ",
});

differs("a resize touches the whole window", {
  program: `
    c.initscr();
    c.wrefresh(c.stdscr);
    c.wresize(c.stdscr, 5, 40);
    return c.is_linetouched(c.stdscr, 0);`,
  here: true,
  ncurses: false,
});

differs("refreshing a subwindow copies only its touched columns", {
  program: `
    c.initscr();
    const sub = c.derwin(c.stdscr, 1, 8, 0, 4);
    const cover = c.newwin(1, 3, 0, 4);
    c.waddstr(cover, "top");
    for (const win of [c.stdscr, sub, cover]) c.wrefresh(win);
    // The parent's touch lies beside the subwindow, and ncurses stretches it to that one's edge.
    c.mvwaddstr(c.stdscr, 0, 0, "p");
    c.mvwaddstr(sub, 0, 5, "s");
    c.wrefresh(sub);
    return c.mvwinnstr(c.curscr, 0, 4, 6);`,
  here: "top  s",
  ncurses: "     s",
});

differs("curscr cannot be deleted", {
  program: `
    c.initscr();
    return [c.delwin(c.curscr), c.wrefresh(c.stdscr)];`,
  here: [ERR, OK],
  ncurses: [OK, ERR],
});

differs("a mark after a window's last cell is kept", {
  program: `
    c.initscr();
    const win = c.newwin(2, 4, 0, 0);
    return [c.mvwaddstr(win, 1, 0, "cafe\\u0301"), cells(win, 1, 4)[3]];`,
  here: [ERR, "e\u0301"],
  ncurses: [ERR, "e"],
});

differs("a line of wide characters stays inside its window", {
  program: `
    c.initscr();
    c.wrefresh(c.stdscr);
    const wide = { chars: "世", attr: 0, pair: 0 };
    const [across, down] = [c.newwin(1, 5, 0, 0), c.newwin(1, 5, 2, 0)];
    c.whline_set(across, wide, 5);
    c.mvwvline_set(down, 0, 4, wide, 1);
    mark("<<");
    c.wrefresh(across);
    mark("|");
    c.wrefresh(down);
    mark(">>");`,
  read: (_, sent) => sent.split("|").map((part) => part.split("\xe4\xb8\x96").length - 1),
  here: [2, 0],
  ncurses: [5, 1],
});

differs("termattrs answers after setupterm alone", {
  program: `
    c.setupterm("xterm", 1, null);
    return [c.termattrs() & ${A_BOLD}, c.term_attrs() & ${A_BOLD}];`,
  here: [A_BOLD, A_BOLD],
  ncurses: [0, 0],
});

differs("delay_output pads after setupterm alone", {
  needs: ["ncurses-term"],
  program: `
    c.setupterm("vt100", 1, null);
    mark("<<");
    const result = c.delay_output(20);
    mark(">>");
    return result;`,
  read: (result, sent) => [result, /^\0+$/.test(sent)],
  here: [OK, true],
  ncurses: ["exits", false],
});
