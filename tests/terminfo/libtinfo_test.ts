// Every installed description, against ncurses' own answers.

import { assert, assertEquals } from "@std/assert";
import * as ours from "../../lib/curses/terminfo_entry.ts";
import { installedDescriptions, setBaud, TINFO, tinfo } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { cleanEnvironment, collected, Comparison } from "./support.ts";

const PARAMETER_SETS = [
  [0, 0, 0, 0, 0, 0, 0, 0, 0],
  [1, 1, 1, 1, 1, 1, 1, 1, 1],
  [4, 9, 0, 1, 0, 1, 0, 0, 1],
  [23, 79, 2, 3, 5, 7, 11, 13, 0],
  [12, 0, 1, 0, 1, 0, 1, 1, 0],
  [196, 1000, 500, 250, 0, 999, 1, 64, 8],
  [255, 224, 256, 128, 127, 96, 95, 32, 31],
  [0xffffff, 12345, 65536, 32768, 32767, 4, 3, 2, 1],
  [-1, -2147483648, 2147483647, -300, 1, -1, 0, 77, -9],
];

/** Makes each usable description current in both libraries, and gives its name. */
function* everyTerminal(fd = 1) {
  using _ = cleanEnvironment();
  for (const name of installedDescriptions().keys()) {
    const status = { value: 0 };
    ours.setupterm(name, fd, status);
    tinfo.setupterm(name, fd);
    if (status.value === 1) yield name;
  }
}

function strings(): [string, string][] {
  return [...ours.cur_term!.terminfo.strings].filter((entry): entry is [string, string] =>
    entry[1] !== null
  );
}

testWith(TINFO, "the nine name arrays are libtinfo's", () => {
  for (const kind of ["bool", "num", "str"] as const) {
    for (const form of ["names", "codes", "fnames"] as const) {
      assertEquals(ours[`${kind}${form}`], tinfo.nameArray(kind + form));
    }
  }
});

testWith(TINFO, "setupterm gives libtinfo's result for every description", () => {
  using _ = cleanEnvironment();
  const comparison = new Comparison();
  for (const [name, path] of installedDescriptions()) {
    const status = { value: 9 }, theirs = { value: 9 };
    comparison.check(ours.setupterm(name, 1, status), tinfo.setupterm(name, 1, theirs), name);
    comparison.check(status.value, theirs.value, name, "errret");
    if (status.value !== 1) continue;
    comparison.check(ours.ttytype, tinfo.ttytype(), name);
    comparison.check(ours.cur_term!.terminfo.source, path, name);
  }
  comparison.assertSame(1800 * 4);
});

testWith(TINFO, "every capability of every description is libtinfo's", () => {
  const comparison = new Comparison();
  for (const name of everyTerminal()) {
    const { flags, numbers, strings } = ours.cur_term!.terminfo;
    const compare = (routine: "tigetflag" | "tigetnum" | "tigetstr", names: readonly string[]) => {
      for (const capability of names) {
        comparison.check(ours[routine](capability), tinfo[routine](capability), name, capability);
      }
    };
    // Each of these is also asked for as the wrong type.
    const others = [...tinfo.extendedNames(), "am", "cols", "cup", "AX", "U8", "Ms", "nosuch", ""];
    compare("tigetflag", [...new Set([...ours.boolnames, ...flags.keys(), ...others])]);
    compare("tigetnum", [...new Set([...ours.numnames, ...numbers.keys(), ...others])]);
    compare("tigetstr", [...new Set([...ours.strnames, ...strings.keys(), ...others])]);
  }
  comparison.assertSame(1800 * 497);
});

testWith(TINFO, "every parameterised string expands as in libtinfo", () => {
  const comparison = new Comparison();
  for (const name of everyTerminal()) {
    for (const [capability, text] of strings().filter(([, text]) => text.includes("%"))) {
      for (const numbers of PARAMETER_SETS) {
        const parameters = tinfo.fitParameters(text, numbers);
        const theirs = tinfo.tparm(text, ...parameters);
        comparison.check(ours.tparm(text, ...parameters), theirs, name, capability, text, numbers);
      }
    }
  }
  comparison.assertSame(100_000);
});

testWith(TINFO, "every termcap code of every description is libtinfo's", () => {
  using _ = cleanEnvironment();
  const comparison = new Comparison();
  for (const name of installedDescriptions().keys()) {
    const status = ours.tgetent(null, name);
    comparison.check(status, tinfo.tgetent(null, name), name);
    if (status !== 1) continue;
    const compare = (routine: "tgetflag" | "tgetnum" | "tgetstr", codes: readonly string[]) => {
      for (const id of [...codes, ...tinfo.extendedNames(), "cmx", "c", "", "el", "ht", "it"]) {
        // In trimming this family's `me`, libtinfo cuts out the sequence and keeps the rest.
        if (id === "me" && name.startsWith("wy350")) continue;
        comparison.check(ours[routine](id), tinfo[routine](id), name, routine, id);
      }
    };
    compare("tgetflag", ours.boolcodes);
    compare("tgetnum", ours.numcodes);
    compare("tgetstr", ours.strcodes);
    for (const id of ["cm", "cs", "ch", "DO", "AF", "sa", "px", "cl"]) {
      const text = ours.tgetstr(id);
      if (text) comparison.check(ours.tgoto(text, 9, 4), tinfo.tgoto(text, 9, 4), name, id, text);
    }
  }
  comparison.assertSame(1800 * 497);
});

for (const baud of [300, 1200, 9600, 38400, 115200]) {
  testWith([...TINFO, ...PTY], `padding is libtinfo's on a pty at ${baud} baud`, async () => {
    await using pty = new Pty();
    setBaud(pty.fd, baud);
    const comparison = new Comparison(), seen = new Set<string>();
    let padded = 0;
    for (const name of everyTerminal(pty.fd)) {
      const { terminfo } = ours.cur_term!;
      assertEquals(ours.cur_term!.baud, baud);
      // Both libraries would spend the delays asleep.
      if (terminfo.flag("npc")) continue;
      const rules = [terminfo.flag("xon"), terminfo.number("pb"), terminfo.string("pad")].join();
      for (const [capability, stored] of strings().filter(([, text]) => text.includes("$"))) {
        const isAlert = capability === "bel" || capability === "flash";
        const key = `${rules} ${isAlert} ${stored}`;
        if (seen.has(key)) continue;
        seen.add(key);
        const text = isAlert ? stored : ours.tparm(stored, 4, 9)!;
        for (const lines of text.includes("*") ? [0, 1, 7] : [1]) {
          const sent = collected((putc) => ours.tputs(text, lines, putc));
          const theirs = tinfo.padded(text, lines, isAlert ? capability : undefined);
          comparison.check(sent, theirs, name, capability, stored, lines);
          if (sent.includes("\0")) padded++;
        }
      }
    }
    comparison.assertSame(1000);
    assert(padded > 100, `Only ${padded} strings were padded`);
  });
}
