// The low-level routines while a curses screen is open.

import { assert, assertEquals } from "@std/assert";
import * as curses from "../../lib/curses/mod.ts";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import { setBaud } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { cleanEnvironment, collected, folderOf } from "./support.ts";

/** With xon, with pb, with a pad character, and with none of them. */
const PADDED = [
  "vt100",
  "vt220",
  "wy85",
  "c100",
  "hp2621",
  "dm2500",
  "adm42",
  "adm3a",
  "tvi925",
  "h19",
];

testWith(
  [...PTY, "gcc", "libncurses-dev", "ncurses-term"],
  "under a screen, xon and pb save padding as in ncurses",
  async () => {
    using _ = cleanEnvironment();
    using folder = folderOf({});
    const program = `${folder.path}/padding`;
    const args = ["-o", program, `${import.meta.dirname}/padding.c`, "-lncursesw", "-ltinfo"];
    assert(new Deno.Command("cc", { args, stderr: "inherit" }).outputSync().success);
    for (const baud of [300, 1200, 9600, 19200, 38400]) {
      await using pty = new Pty({ answers: false });
      setBaud(pty.fd, baud);
      let ours = "";
      for (const type of PADDED) {
        const screen = curses.newterm(type, pty.fd, pty.fd)!;
        for (const name of curses.strnames) {
          const text = curses.tigetstr(name);
          if (typeof text !== "string" || !text.includes("$<")) continue;
          ours += `${type} ${name} ${
            stringBytes(collected((putc) => curses.tputs(text, 3, putc))).toHex()
          }\n`;
        }
        curses.endwin();
        curses.delscreen(screen);
        pty.pump();
      }
      const { stdout } = new Deno.Command(program, { args: [pty.path, ...PADDED] }).outputSync();
      assertEquals(ours.split("\n"), new TextDecoder().decode(stdout).split("\n"), `${baud} baud`);
      assert(ours.includes("0000"));
    }
  },
);

testWith(PTY, "a screen draws rightly after mvcur, vidattr and putp", async () => {
  using folder = folderOf({
    "program.js": `import * as c from "${import.meta.resolve("../../lib/curses/mod.ts")}";
      c.initscr();
      c.start_color();
      c.init_pair(1, c.COLOR_RED, c.COLOR_BLUE);
      c.idlok(c.stdscr, true);
      // Scrolling the middle rows leaves a scroll region set, and the last cell leaves the pen bold.
      for (const shift of [0, 1]) {
        for (let row = 2; row < 7; row++) c.mvaddstr(row, 0, String(row + shift).repeat(38));
        c.attron(c.A_BOLD);
        c.mvaddstr(8, 0, "bold" + shift);
        c.attroff(c.A_BOLD);
        c.refresh();
      }
      c.putp(" plain");
      c.mvcur(8, 11, 5, 39);
      c.mvcur(5, 39, 10, 3);
      c.vidattr(c.A_UNDERLINE | c.COLOR_PAIR(1));
      c.putp("low");
      c.vidattr(c.A_ALTCHARSET | c.A_REVERSE);
      c.mvaddstr(8, 20, "quiet");
      c.refresh();
      await c.getch();
      c.endwin();`,
  });
  await using pty = Pty.run([Deno.execPath(), "run", "-A", `${folder.path}/program.js`], {
    rows: 12,
    cols: 40,
  });
  await pty.until("quiet");
  const { screen } = pty;
  assertEquals(screen.lines().slice(6, 11), [
    "7".repeat(38),
    "",
    "bold1 plain         quiet",
    "",
    "   low",
  ]);
  assertEquals([screen.cell(8, 6), screen.cell(10, 3), screen.cell(8, 20)], [
    { text: "p" },
    { text: "l", underline: 1, fg: 1, bg: 4 },
    { text: "q", fg: 7, bg: 0 },
  ]);
  pty.send("\n");
  assert((await pty.exited()).success);
});
