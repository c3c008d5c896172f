// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// What each window routine does at row 1, column 2 of a window that holds ROWS: its arguments, its
// result, and then the window's rows, or what `probe` gives.

import * as c from "../../lib/curses/mod.ts";

export const ROWS = ["abcdef", "ghijkl", "mnopqr"];
const wide = (chars, attr = 0, pair = 0) => ({ chars, attr, pair });
const codes = (text) => [...text].map((char) => char.charCodeAt(0));
const middle = (row, ...args) => ({ args, result: c.OK, after: [ROWS[0], row, ROWS[2]] });
const rows = (after, ...args) => ({ args, result: c.OK, after });
const gives = (result, ...args) => ({ args, result, after: ROWS });
const typed = (result, ...args) => ({ ...gives(result, ...args), typed: "é1\n" });
const probed = (probe, after, ...args) => ({ args, result: c.OK, probe, after });
const look = (attrs, pair, ...args) => probed((win) => c.wattr_get(win), [attrs, pair], ...args);

/** Routines with `w`, `mv` and `mvw` forms. */
export const MOVING = {
  addch: middle("ghXjkl", 88),
  add_wch: middle("gh世kl", wide("世")),
  scanw: typed(["é", 1], "%c%d"),
  addstr: middle("ghXYkl", "XY"),
  addnstr: middle("ghXjkl", "XY", 1),
  addwstr: middle("gh世kl", "世"),
  addnwstr: middle("gh🙂kl", "🙂Y", 1),
  addchstr: middle("ghVWXY", codes("VWXYZ")),
  addchnstr: middle("ghVjkl", codes("VW"), 1),
  add_wchstr: middle("gh世Xl", [..."世X界"].map((char) => wide(char))),
  add_wchnstr: middle("ghXjkl", [wide("X"), wide("Y")], 1),
  printw: middle("gh07.5", "%04.1f", 7.5),
  chgat: probed(
    (win) => c.mvwinchnstr(win, 1, 1, 3),
    [104, 105 | c.A_BOLD | c.COLOR_PAIR(2), 106],
    1,
    c.A_BOLD,
    2,
  ),
  delch: middle("ghjkl "),
  insch: middle("ghXijk", "X"),
  ins_wch: middle("gh世ij", wide("世")),
  insstr: middle("ghXYij", "XY"),
  insnstr: middle("ghXijk", "XY", 1),
  ins_wstr: middle("gh世Xi", "世X"),
  ins_nwstr: middle("gh世ij", "世X", 1),
  hline: middle("gh==kl", "=", 2),
  hline_set: middle("gh════", c.WACS_D_HLINE, 9),
  vline: rows(["abcdef", "gh!jkl", "mn!pqr"], "!", 9),
  vline_set: middle("gh│jkl", null, 1),
  inch: gives(105),
  in_wch: gives(wide("i")),
  inchstr: gives(codes("ijkl")),
  inchnstr: gives(codes("ij"), 2),
  in_wchstr: gives([..."ijkl"].map((char) => wide(char))),
  in_wchnstr: gives([wide("i")], 1),
  instr: gives("ijkl"),
  innstr: gives("ij", 2),
  inwstr: gives("ijkl"),
  innwstr: gives("ijk", 3),
  getch: typed(0xc3),
  get_wch: typed([c.OK, 0xe9]),
  getstr: typed("é1"),
  getnstr: typed("é", 1),
  get_wstr: typed("é1"),
  getn_wstr: typed("é", 1),
};

const BLANK = "      ", FRAMED = ["533336", "1hijk2", "744448"];

/** Routines with only a `w` form. The window's attributes start as `A_DIM`. */
export const STAYING = {
  attron: look(c.A_DIM | c.A_BOLD | c.COLOR_PAIR(1), 1, c.A_BOLD | c.COLOR_PAIR(1)),
  attr_on: look(c.A_DIM | c.A_BOLD, 0, c.WA_BOLD, null),
  attroff: look(0, 0, c.A_DIM),
  attr_off: look(0, 0, c.WA_DIM),
  attrset: look(c.A_BOLD | c.COLOR_PAIR(2), 2, c.A_BOLD | c.COLOR_PAIR(2)),
  attr_set: look(c.A_BOLD, 300, c.WA_BOLD, 1, { value: 300 }),
  color_set: look(c.A_DIM, 3, 3),
  standout: look(c.A_STANDOUT, 0),
  standend: look(0, 0),
  attr_get: gives([c.A_DIM, 0]),
  getbkgrnd: gives(wide(" ")),
  bkgd: probed(
    (win) => [c.getbkgd(win), c.winch(win)],
    [46 | c.A_BOLD, 105 | c.A_BOLD],
    46 | c.A_BOLD,
  ),
  bkgrnd: probed((win) => c.win_wch(win), wide("i", 0, 2), wide("·", 0, 2)),
  bkgdset: {
    ...probed((win) => (c.wclrtoeol(win), c.mvwinstr(win, 1, 0)), "gh....", "."),
    result: undefined,
  },
  bkgrndset: {
    ...probed((win) => (c.wclrtoeol(win), c.mvwinstr(win, 1, 0)), "gh····", wide("·")),
    result: undefined,
  },
  border: rows(FRAMED, ..."12345678"),
  border_set: rows(FRAMED, ...[..."12345678"].map((char) => wide(char))),
  erase: rows([BLANK, BLANK, BLANK]),
  clear: probed((win) => [c.is_cleared(win), c.winstr(win)], [true, BLANK]),
  clrtoeol: middle("gh    "),
  clrtobot: rows(["abcdef", "gh    ", BLANK]),
  deleteln: rows(["abcdef", "mnopqr", BLANK]),
  insertln: rows(["abcdef", BLANK, "ghijkl"]),
  insdelln: rows(["abcdef", BLANK, BLANK], 2),
  scrl: rows([BLANK, "abcdef", "ghijkl"], -1),
  setscrreg: probed((win) => c.wgetscrreg(win), [1, 2], 1, 2),
  move: probed((win) => c.getyx(win), [2, 3], 2.5, 3),
  mouse_trafo: gives([1, 4], 1, 4, true),
  timeout: { ...probed((win) => c.wgetdelay(win), 25, 25), result: undefined },
  refresh: probed((_, screen) => screen.terminal.lines(), ROWS),
  echochar: probed((_, screen) => screen.terminal.lines()[1], "ghXjkl", "X"),
  echo_wchar: probed((_, screen) => screen.terminal.lines()[1], "gh世kl", wide("世")),
};

/** The names that the cases above call. */
export const FORM_NAMES = [
  ...Object.keys(MOVING).flatMap((name) => ["", "w", "mv", "mvw"].map((form) => form + name)),
  ...Object.keys(STAYING).flatMap((name) => [name, `w${name}`]),
];
