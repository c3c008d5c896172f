// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// libtinfo's variables and switches, and the rows of docs/differences.md on terminfo.

import { assertEquals } from "@std/assert";
import * as term from "../../lib/curses/terminfo_entry.ts";
import { setBaud, TINFO, tinfo } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { cleanEnvironment, collected, folderOf } from "./support.ts";

/** More of libtinfo. It is the same copy that `tinfo` calls. */
function moreOfTinfo() {
  const library = Deno.dlopen("libtinfo.so.6", {
    use_extended_names: { parameters: ["bool"], result: "i32" },
    PC: { type: "pointer" },
    UP: { type: "pointer" },
    BC: { type: "pointer" },
    ospeed: { type: "pointer" },
  });
  const { symbols } = library;
  const memory = (name) => Deno.UnsafePointerView.getArrayBuffer(symbols[name], 2);
  const string = (name) => {
    const address = new Deno.UnsafePointerView(symbols[name]).getPointer();
    return address && Deno.UnsafePointerView.getCString(address);
  };
  return {
    use_extended_names: symbols.use_extended_names,
    variables: () => [new Uint8Array(memory("PC"))[0], string("UP"), string("BC")],
    set_PC: (byte) => new Uint8Array(memory("PC"), 0, 1).fill(byte),
    set_ospeed: (code) => new Int16Array(memory("ospeed")).fill(code),
    [Symbol.dispose]: () => library.close(),
  };
}

const inBoth = (action) => [term, tinfo].map(action);

testWith(TINFO, "use_extended_names hides them from later set-ups, as in libtinfo", () => {
  using _ = cleanEnvironment();
  tinfo.setupterm("dumb", 1);
  using more = moreOfTinfo();
  for (const [library, { use_extended_names }] of [[term, term], [tinfo, more]]) {
    const known = () => [library.tigetflag("AX"), library.tigetstr("E3"), library.tigetflag("am")];
    assertEquals(use_extended_names(false), 1);
    library.setupterm("xterm", 1);
    assertEquals([use_extended_names(true), known()], [0, [-1, -1, 1]]);
    library.setupterm("xterm-256color", 1);
    assertEquals(known(), [1, "\x1b[3J", 1]);
  }
});

testWith(TINFO, "tgetent sets PC, UP and BC, and tputs pads by PC and ospeed", () => {
  using _ = cleanEnvironment();
  tinfo.setupterm("dumb", 1);
  using more = moreOfTinfo();
  for (const name of ["vt100", "adm42", "vt52"]) {
    inBoth((library) => library.tgetent(null, name));
    assertEquals([term.PC, term.UP, term.BC], more.variables(), name);
  }

  const B9600 = 13;
  more.set_ospeed(B9600);
  term.set_ospeed(9600);
  for (const library of [term, more]) library.set_PC(0x2a);
  const padded = collected((putc) => term.tputs("a$<5>", 1, putc));
  assertEquals([padded, tinfo.padded("a$<5>", 1)], ["a*****", "a*****"]);
});

testWith([...TINFO, ...PTY], "ospeed is the speed of the terminal that is current", async () => {
  await using line = new Pty();
  setBaud(line.fd, 2400);
  term.setupterm("vt100", line.fd);
  assertEquals(term.ospeed, 2400);
});

testWith(TINFO, "libtinfo still differs where docs/differences.md says that it does", () => {
  const source = "odd|a terminal with a command character,\n\tcmdch=~, bel=~b, lines#5,\n";
  using folder = folderOf({ "o/odd": term.terminfoToBytes(term.compileTerminfo(source)) });
  using _ = cleanEnvironment({ TERMINFO: folder.path, CC: "!", LINES: "010" });
  inBoth((library) => library.setupterm("odd", 1));

  assertEquals(inBoth((library) => library.tigetstr("bel")), ["!b", "~b"]);
  assertEquals(inBoth((library) => library.tigetnum("lines")), [10, 8]);
  assertEquals(inBoth((library) => library.tparm("%p1%10001d", 7)), [null, "7"]);
  assertEquals(inBoth((library) => library.tparm("%p1%1#d", 7)), ["7", "%1#d"]);

  // libtinfo's own tgetstr("me") is compared for every other description.
  inBoth((library) => library.tgetent(null, "wy350"));
  assertEquals(inBoth((library) => library.tgetstr("me").includes("\x1b")), [true, false]);
});
