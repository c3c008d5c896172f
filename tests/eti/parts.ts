// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// What the scenarios for menus and for forms share.

import * as c from "../../lib/curses/mod.ts";

/** The size of the screen that scenarios are played on. */
export const ROWS = 12, COLS = 40;

const CLICKS = [
  c.BUTTON1_CLICKED,
  c.BUTTON1_CLICKED,
  c.BUTTON1_DOUBLE_CLICKED,
  c.BUTTON1_TRIPLE_CLICKED,
  c.BUTTON3_CLICKED,
];

export function randomText(random, letters, longest) {
  return Array.from({ length: random.between(0, longest) }, () => random.pick(letters)).join("");
}

export function randomAttributes(random) {
  const video = random.pick([0, c.A_BOLD, c.A_REVERSE, c.A_UNDERLINE, c.A_BOLD | c.A_UNDERLINE]);
  return video | c.COLOR_PAIR(random.pick([0, 0, 1, 2]));
}

export function randomClick(stage, rows, cols) {
  const { random } = stage;
  return stage.click(random.below(rows), random.below(cols), random.pick(CLICKS));
}

/** Gives a menu or a form a boxed window and a subwindow, most times. Returns the one to refresh. */
export function frame(stage, kind, handle, [rows, cols]) {
  const { c: curses, random } = stage;
  if (random.oneIn(4) || rows > 9 || cols > 35) return curses.stdscr;
  const win = stage.name(curses.newwin(rows + 2, cols + 2, 1, 2), "win");
  if (random.oneIn(3)) curses.wbkgd(win, 0x20 | c.COLOR_PAIR(3));
  curses.box(win, 0, 0);
  stage.call(`set_${kind}_win`, handle, win);
  stage.call(`set_${kind}_sub`, handle, stage.name(curses.derwin(win, rows, cols, 1, 1), "sub"));
  return win;
}

/** A scenario with the answer that it gives in each library. */
export function differs(answers, scenario) {
  return Object.assign(scenario, answers);
}

/** Returns the first rows of `stdscr`. */
export function rowsShown({ c }, count) {
  return Array.from({ length: count }, (_, y) => c.mvwinstr(c.stdscr, y, 0).trimEnd());
}
