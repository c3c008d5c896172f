// vidattr and mvcur, judged by what libvterm shows.

import { assertEquals } from "@std/assert";
import * as term from "../../lib/curses/terminfo_entry.ts";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import { type Cell, Emulator } from "../support/emulator.ts";
import { installedDescriptions } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { Random, seeds } from "../support/random.ts";
import { cleanEnvironment, collected, runScript } from "./support.ts";

const TERMINALS = ["xterm-256color", "tmux-256color", "linux", "vt100", "vt220", "ansi", "putty"];
const attributes = (attrs: number) => collected((putc) => term.vidputs(attrs, putc));

testWith(["libvterm0"], "vidputs shows any attributes after any others", () => {
  for (const name of TERMINALS) {
    term.setterm(name);
    const isStandoutBold = term.tparm(term.tigetstr("sgr"), 1)!.includes(";1;");
    const shown: [number, Partial<Cell>][] = [
      [term.A_BOLD, { bold: true }],
      [term.A_UNDERLINE, { underline: 1 }],
      [term.A_REVERSE, { reverse: true }],
      [term.A_STANDOUT, isStandoutBold ? { reverse: true, bold: true } : { reverse: true }],
      [term.A_BLINK, term.tigetstr("blink") ? { blink: true } : {}],
      [term.A_ITALIC, term.tigetstr("sitm") ? { italic: true } : {}],
      // libvterm lacks the PC character set.
      [term.A_ALTCHARSET, name === "ansi" ? {} : { text: "─" }],
    ];
    using screen = new Emulator(2, 10, { utf8: false });
    const send = (text: string) => screen.write(stringBytes(text));
    send(collected((putc) => term.tputs(term.tigetstr("enacs"), 1, putc)));
    for (const seed of seeds(200)) {
      const random = new Random(seed), chosen = shown.filter(() => random.oneIn(3));
      const attrs = chosen.reduce((all, [bit]) => all | bit, 0);
      send(
        collected((putc) =>
          seed % 2 ? term.vidputs(attrs, putc) : term.vid_puts(attrs, 0, null, putc)
        ),
      );
      send("\rq");
      const expected = Object.assign({ text: "q" }, ...chosen.map(([, cell]) => cell));
      assertEquals(screen.cell(0, 0), expected, `${name}, seed ${seed}`);
    }
  }
});

Deno.test("vidputs repeats nothing, unless tputs may have changed the attributes", () => {
  term.setterm("xterm");
  assertEquals([attributes(term.A_BOLD), attributes(term.A_BOLD)], ["\x1b[0;1m", ""]);
  collected((putc) => term.tputs(term.tigetstr("smul"), 1, putc));
  assertEquals(attributes(term.A_BOLD), "\x1b[0;1m");
  assertEquals(term.vid_puts(0, -1, null, () => {}), term.ERR);
});

testWith(["ncurses-term"], "vidputs serves terminals whose attributes take up a cell", () => {
  term.setterm("tvi925");
  assertEquals(attributes(term.A_UNDERLINE).slice(-3), term.tigetstr("smul"));
});

testWith(["ncurses-term"], "vidputs sends every attribute that any description has", () => {
  const order = [
    [term.A_STANDOUT, "smso"],
    [term.A_UNDERLINE, "smul"],
    [term.A_REVERSE, "rev"],
    [term.A_BLINK, "blink"],
    [term.A_DIM, "dim"],
    [term.A_BOLD, "bold"],
    [term.A_INVIS, "invis"],
    [term.A_PROTECT, "prot"],
    [term.A_ALTCHARSET, "smacs"],
  ] as const;
  const silent: string[] = [];
  for (const name of installedDescriptions().keys()) {
    // Those with a plus are parts of descriptions, some with no way to end an attribute.
    if (name.includes("+") || term.setupterm(name, -1, {}) !== term.OK) continue;
    const sgr = term.tigetstr("sgr");
    for (const [attrs, capability] of order) {
      const alone = term.tparm(sgr, ...order.map(([other]) => Number(other === attrs)));
      if (!term.tigetstr(capability) && alone === term.tparm(sgr)) continue;
      attributes(term.A_NORMAL);
      if (!attributes(attrs) || !attributes(term.A_NORMAL)) silent.push(`${name} ${capability}`);
    }
  }
  assertEquals(silent, []);
});

Deno.test("vidattr, vid_attr and putp keep their order with the program's own output", () => {
  const script = `
    import * as term from "ROOT/lib/curses/terminfo_entry.ts";
    term.setterm("xterm");
    term.vidattr(term.A_BOLD);
    Deno.stdout.writeSync(Uint8Array.of(97));
    term.vid_attr(term.WA_BOLD | term.WA_UNDERLINE, 0);
    console.log("b");
    term.putp("c");`;
  for (const flags of [["-A"], []]) assertEquals(runScript(flags, script), "\x1b[0;1ma\x1b[4mb\nc");
});

testWith(PTY, "mvcur reaches every cell, from a known place or from -1, -1", async () => {
  using _ = cleanEnvironment();
  for (const name of TERMINALS) {
    await using pty = new Pty({ rows: 12, cols: 30 });
    using line = Deno.openSync(pty.path, { write: true });
    term.setupterm(name, pty.fd);
    const random = new Random(name.length),
      picture = Array.from({ length: 12 }, () => Array(30).fill(" "));
    let row = -1, col = -1;
    for (let move = 0; move <= 300; move++) {
      const near = (from: number, limit: number) =>
        random.oneIn(2)
          ? random.below(limit)
          : Math.min(Math.max(from + random.between(-2, 2), 0), limit - 1);
      const [newRow, newCol] = [near(row, 12), near(col, 29)];
      if (random.oneIn(8)) row = col = -1;
      assertEquals(term.mvcur(row, col, newRow, newCol), term.OK);
      const mark = picture[newRow][newCol] = move < 300 ? random.pick("abcdefghijklmnop") : "Z";
      line.writeSync(stringBytes(mark));
      [row, col] = [newRow, newCol + 1];
      pty.pump();
    }
    await pty.until("Z");
    assertEquals(pty.screen.lines(), picture.map((cells) => cells.join("").trimEnd()), name);
  }
});

Deno.test("mvcur takes short cuts, stays on the screen and refuses what it cannot do", () => {
  const output = runScript(
    ["-A"],
    `
    import { mvcur, setterm } from "ROOT/lib/curses/terminfo_entry.ts";
    setterm("xterm");
    for (const move of [[3, 3, 3, 3], [3, 3, 3, 2], [3, 9, 3, 0], [3, 99, 3, 9], [-1, -1, 99, 5], [-1, -1, 1, 85], [0, 0, -1, 0], [0, 0, NaN, 0], [0, 0, 0, Infinity]]) {
      console.log(mvcur(...move));
    }
    setterm("dumb");
    console.log(mvcur(5, 5, 0, 0));`,
    { LINES: "24", COLUMNS: "80" },
  );
  assertEquals(output.split("\n"), [
    "0",
    "\b0",
    "\r0",
    "\x1b[4;10H0",
    "\x1b[24;6H0",
    "\x1b[3;6H0",
    "-1",
    "-1",
    "-1",
    "-1",
    "",
  ]);
});

testWith(["ncurses-term"], "mvcur suspends attributes that would smear along the move", () => {
  const output = runScript(
    ["-A"],
    `
    import { A_BOLD, mvcur, setterm, vidattr } from "ROOT/lib/curses/terminfo_entry.ts";
    setterm("mach");
    vidattr(A_BOLD);
    mvcur(-1, -1, 4, 9);`,
  );
  assertEquals(output, "\x1b[0;1m\x1b[0m\x1b[5;10H\x1b[1m");
});
