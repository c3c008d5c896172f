// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The rows of docs/differences.md on soft labels, with the answers of both libraries.

import { A_BOLD, A_REVERSE, A_STANDOUT, ERR, OK } from "../../lib/curses/mod.ts";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import { Emulator } from "../support/emulator.ts";
import { differs } from "./pinning.ts";

/** A row whose `program` runs on a screen with labels. `shown` reads the last of `rows` rows. */
function labelsDiffer(name, { program, format = 1, ...row }) {
  differs(name, {
    cols: 80,
    program: `
      c.slk_init(${format});
      c.initscr();
      c.start_color();
      c.wrefresh(c.stdscr);
      const shown = (rows = 10) => c.mvwinnwstr(c.curscr, rows - 1, 0, 80).trimEnd();
      ${program}`,
    ...row,
  });
}

labelsDiffer("the labels' first attribute", {
  program: `return c.slk_attr();`,
  here: A_STANDOUT,
  ncurses: A_REVERSE,
});

labelsDiffer("slk_label strips both ends", {
  program: `
    c.slk_set(1, " ab ", 0);
    return c.slk_label(1);`,
  here: "ab",
  ncurses: "ab ",
});

labelsDiffer("slk_attrset without a pair selects pair 0", {
  program: `
    c.slk_color(2);
    c.slk_attrset(0);
    return c.slk_attr() >> 8;`,
  here: 0,
  ncurses: 2,
});

labelsDiffer("narrow labels stay apart", {
  cols: 40,
  program: `
    for (let number = 1; number <= 8; number++) c.slk_set(number, String(number).repeat(8), 0);
    c.slk_refresh();
    return shown();`,
  here: "1111 2222 3333 4444  5555 6666 7777 8888",
  ncurses: "11111111 22222222 33333333 44444444 5558",
});

labelsDiffer("a control in a label", {
  program: `
    c.slk_set(1, "a\\x01b", 0);
    return c.slk_label(1);`,
  here: "a␁b",
  ncurses: "a",
});

labelsDiffer("refreshing the labels leaves the cursor", {
  program: `
    c.slk_refresh();
    return c.getcury(c.curscr);`,
  here: 0,
  ncurses: 9,
});

labelsDiffer("a label keeps its attributes through a resize", {
  program: `
    c.slk_attrset(${A_BOLD});
    c.slk_refresh();
    c.slk_attrset(0);
    c.resizeterm(10, 75);
    c.doupdate();
    return c.mvwin_wch(c.curscr, 9, 0).attr;`,
  here: A_BOLD,
  ncurses: 0,
});

labelsDiffer("a resize erases the row of hidden labels", {
  program: `
    c.mvwaddstr(c.stdscr, 5, 0, "old");
    c.wrefresh(c.stdscr);
    c.slk_clear();
    c.resizeterm(6, 80);
    c.wrefresh(c.stdscr);
    return shown(6);`,
  here: "",
  ncurses: "old",
});

labelsDiffer("a resize erases what follows the last label", {
  format: 0,
  program: `
    c.mvwaddstr(c.stdscr, 5, 79, "x");
    c.wrefresh(c.stdscr);
    c.resizeterm(6, 80);
    c.wrefresh(c.stdscr);
    return shown(6).trim();`,
  here: "",
  ncurses: "x",
});

labelsDiffer("a wide character beside the last cell stays whole", {
  cols: 71,
  env: { TERM: "tmux-256color" },
  program: `
    c.slk_wset(8, "世a", 2);
    c.clearok(c.curscr, true);
    mark("<<");
    c.slk_refresh();
    mark(">>");`,
  read(_, sent) {
    using terminal = new Emulator(10, 71);
    terminal.write(stringBytes(sent));
    return terminal.cell(9, 70).text === "a" && terminal.cell(9, 68).text === "世";
  },
  here: true,
  ncurses: false,
});

for (const TERM of ["att4415", "att610", "wy60", "hpterm"]) {
  labelsDiffer(`${TERM} has labels of its own`, {
    needs: ["ncurses-term"],
    env: { TERM },
    program: `return [c.slk_set(1, "a", 0), c.slk_refresh(), c.slk_clear(), c.LINES];`,
    here: [OK, OK, OK, 10],
    ncurses: [ERR, ERR, ERR, 10],
  });
}
