import { assert, assertEquals, assertThrows } from "@std/assert";
import * as term from "../../lib/curses/terminfo_entry.ts";
import { applyPadding, PAUSE } from "../../lib/terminfo/padding.ts";
import { setBaud, TINFO, tinfo } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { cleanEnvironment, collected, compiled, folderOf, runScript } from "./support.ts";

const { ERR, OK } = term;
const sent = (text: term.CapabilityString, lines = 1) =>
  collected((putc) => term.tputs(text, lines, putc));

testWith(TINFO, "setupterm reports each kind of failure as libtinfo does", () => {
  using _ = cleanEnvironment({ TERM: null });
  const cases = [
    ["vt100", OK, 1, ""],
    ["tty33", ERR, 1, "prints on paper"],
    ["unknown", ERR, 0, "generic"],
    ["nosuch", ERR, 0, 'no terminal named "nosuch"'],
    ["../x/xterm", ERR, 0, "not a terminal's name"],
    ["", ERR, 0, "not a terminal's name"],
    [null, ERR, -1, "TERM is unset"],
  ] as const;
  for (const [name, result, value, message] of cases) {
    for (const { setupterm } of [term, tinfo]) {
      const errret = { value: 9 };
      assertEquals([setupterm(name, 1, errret), errret.value], [result, value], String(name));
    }
    if (message) assertThrows(() => term.setterm(name), term.TerminfoError, message);
  }
});

Deno.test("a failed setupterm leaves the current terminal as it was", () => {
  term.setterm("vt100");
  assertEquals(term.restartterm("nosuch", 1, {}), ERR);
  assertEquals(term.cur_term?.name, "vt100");
});

Deno.test("with no permission there is no database, but built-in descriptions load", () => {
  const output = runScript(
    [],
    `
    import { setupterm, tgetent, tigetnum, putp, mvcur } from "ROOT/lib/curses/terminfo_entry.ts";
    const errret = {};
    console.log(setupterm("xterm-kitty", 1, errret), errret.value, tgetent(null, "wy50"));
    console.log(setupterm("xterm-256color", 7, errret), errret.value, tigetnum("colors"));
    setupterm("vt100", 1);
    putp("a$<5>");
    mvcur(-1, -1, 4, 9);
    console.log("b");`,
  );
  assertEquals(output, "-1 -1 -1\n0 1 256\na\x1b[5;10Hb\n");
});

testWith([...TINFO, ...PTY], "lines and columns are chosen as libtinfo chooses them", async () => {
  await using sized = new Pty({ rows: 31, cols: 97 });
  const variables = [[null, null], ["50", "132"], ["50", null], ["0", "-3"], ["many", "9x"], [
    "",
    "+9",
  ]];
  const seen = new Set<string>();
  try {
    for (
      const [usesEnv, usesTioctl] of [[true, false], [false, false], [true, true], [false, true]]
    ) {
      for (const [LINES, COLUMNS] of variables) {
        for (
          const [name, fd] of [["sun", sized.fd], ["linux", sized.fd], ["sun", -1], [
            "linux",
            -1,
          ]] as const
        ) {
          const [ours, theirs] = [term, tinfo].map((library) => {
            using _ = cleanEnvironment({ LINES, COLUMNS });
            library.use_env(usesEnv);
            library.use_tioctl(usesTioctl);
            library.setupterm(name, fd);
            return `${library.tigetnum("lines")}x${library.tigetnum("cols")}`;
          });
          assertEquals(
            ours,
            theirs,
            JSON.stringify({ usesEnv, usesTioctl, LINES, COLUMNS, name, fd }),
          );
          seen.add(ours);
        }
      }
    }
  } finally {
    for (const library of [term, tinfo]) {
      library.use_env(true);
      library.use_tioctl(false);
    }
  }
  for (const size of ["50x132", "50x97", "31x97", "34x80", "24x80", "-1x-1"]) {
    assert(seen.has(size), size);
  }
});

Deno.test("set_curterm switches terminals, and del_curterm lets one go", () => {
  term.setterm("vt100");
  const vt100 = term.cur_term;
  assertEquals(term.restartterm("xterm-256color", 1), OK);
  assertEquals(term.tigetnum("colors"), 256);
  const xterm = term.set_curterm(vt100);
  assertEquals([xterm?.name, term.tigetnum("colors")], ["xterm-256color", -1]);
  assertEquals(term.ttytype.split("|")[0], "vt100");
  assertEquals([term.del_curterm(xterm), term.cur_term], [OK, vt100]);
  assertEquals([term.del_curterm(vt100), term.cur_term, term.del_curterm(null)], [OK, null, ERR]);
});

Deno.test("the routines work or fail cleanly with no terminal", () => {
  term.set_curterm(null);
  assertEquals([term.tigetflag("am"), term.tigetnum("cols"), term.tigetstr("cup")], [-1, -2, -1]);
  assertEquals([term.tgetflag("am"), term.tgetnum("co"), term.tgetstr("cm")], [0, -1, null]);
  assertEquals([term.vidattr(term.A_BOLD), term.mvcur(0, 0, 1, 1)], [ERR, ERR]);
  assertEquals(sent(term.tiparm("%p1%d$<5>", 3)), "3");
});

Deno.test("an absent, wrongly typed or oversized string gives null or ERR", () => {
  term.setterm("vt100");
  for (const text of [term.tigetstr("setaf"), term.tigetstr("cols")]) {
    assertEquals([term.tparm(text, 1), term.tgoto(text, 1, 1), term.putp(text)], [null, null, ERR]);
  }
  assertEquals(term.tparm("%p1%999999999d", 1), null);
});

Deno.test("tputs sends bytes as they are, and wider text as UTF-8", () => {
  term.setterm("vt100");
  assertEquals([sent("\x9b1m\xff"), sent("é世$<1>")], ["\x9b1m\xff", "\xc3\xa9\xe4\xb8\x96"]);
});

testWith([...TINFO, ...PTY], "pad is the padding, and npc waits in its place", async () => {
  await using pty = new Pty();
  setBaud(pty.fd, 9600);
  using folder = folderOf({ "p/probe": compiled("probe", { pad: "\x7f" }) });
  using _ = cleanEnvironment({ TERMINFO: folder.path });
  for (const [name, expected] of [["probe", `a${"\x7f".repeat(21)}b`], ["xterm", "ab"]]) {
    term.setupterm(name, pty.fd);
    tinfo.setupterm(name, pty.fd);
    assertEquals([sent("a$<2.5*>b", 8), tinfo.padded("a$<2.5*>b", 8)], [expected, expected]);
  }
  const times: number[] = [];
  term.tputs("a$<30/>b", 1, () => times.push(performance.now()));
  assert(times[1] - times[0] >= 29, "The wait comes between the two bytes");
});

Deno.test("the delays of one string come to thirty seconds at most", () => {
  const text = `$<${"9".repeat(400)}/>`.repeat(1000),
    load = (name: string) => term.Terminfo.load(name, { folders: [] });
  assertEquals(
    applyPadding(load("xterm"), text, { baud: 9600 }),
    String.fromCharCode(PAUSE + 30_000),
  );
  assertEquals(applyPadding(load("vt100"), text, { baud: 9600 }).length, 32_000);
});
