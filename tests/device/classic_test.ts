// The curses and S-Lang routines have the same life as a Screen.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  DEVICES,
  importOf,
  programCommand,
  shell,
  Terminal,
  testOnBoth,
} from "../support/programs.ts";

const CURSES = `${importOf("* as c", "lib/curses/mod.ts")}
  const show = (text) => { c.mvaddstr(3, 0, text); c.refresh(); }, key = () => c.getch();
`;
const SLANG = `${importOf("* as s", "lib/slang/mod.ts")}
  const show = (text) => { s.SLsmg_gotorc(3, 0); s.SLsmg_write_string(text); s.SLsmg_refresh(); };
  const key = () => s.SLang_getkey();
`;
const OPENINGS = {
  curses: `${CURSES} c.initscr(); c.cbreak(); c.noecho(); c.keypad(c.stdscr, true); c.curs_set(0);
    c.mousemask(c.ALL_MOUSE_EVENTS); c.attron(c.A_BOLD); show("ready");`,
  "S-Lang":
    `${SLANG} s.SLtt_get_terminfo(); s.SLang_init_tty(-1, 0, 0); s.SLtty_set_suspend_state(1);
    s.SLsmg_init_smg(); s.SLtt_set_cursor_visibility(0); s.SLsmg_set_color(1); show("ready");`,
};

function start(flags: string[], source: string): Terminal {
  return new Terminal().spawn(programCommand(flags, source, ""));
}

testWith(PTY, "curses: Ctrl-Z and fg while input comes a line at a time", async () => {
  await using pty = await shell({ cols: 200 });
  const source = `${CURSES} c.initscr(); c.nocbreak(); show("ready");
    show("got " + await key()); await key(); await key();`;
  pty.send(`${programCommand(DEVICES.ffi, source, "").join(" ")}\r`);
  await pty.until("ready");
  pty.send("\x1a");
  await pty.until(/Stopped[^]*shell>/);
  pty.send("fg\r");
  await pty.until("ready");
  pty.send("b\x7fa\r");
  await pty.until("got 97");
});

for (const [api, opening] of Object.entries(OPENINGS)) {
  testOnBoth(
    `${api}: the terminal comes back after an exit, an error or a signal`,
    async (flags) => {
      const endings = [
        { source: "Deno.exitCode = 3", key: "k", code: 3, message: "" },
        { source: "throw new Error('boom')", key: "k", code: 1, message: "Error: boom" },
        { source: "", key: "\x03", code: 130, message: "" },
      ];
      for (const { source, key, code, message } of endings) {
        await using pty = start(flags, `${opening} console.log("held"); await key();\n${source}`);
        await pty.until("ready");
        pty.send(key);
        assertEquals((await pty.exited()).code, code);
        assertEquals(pty.screen.lines()[1], "held");
        assertStringIncludes(pty.screen.text(), message);
        pty.assertRestored();
      }
    },
  );

  testWith(PTY, `${api}: Ctrl-Z and fg`, async () => {
    await using pty = await shell({ cols: 200 });
    const source = `${opening} show("got " + await key()); await key();`;
    pty.send(`${programCommand(DEVICES.ffi, source, "").join(" ")}\r`);
    await pty.until("ready");
    pty.send("\x1a");
    await pty.until(/Stopped[^]*shell>/);
    assert(!pty.isTaken && pty.screen.modes.get(25));
    pty.send("fg\r");
    await pty.until("ready");
    pty.send("a");
    await pty.until("got 97");
  });
}

testOnBoth("curses: getch times out, and after endwin the process ends", async (flags) => {
  await using pty = start(
    flags,
    `${OPENINGS.curses} c.timeout(150);
    const got = await key(); c.endwin(); console.log("got " + got);`,
  );
  assertEquals((await pty.exited()).code, 0);
  assertStringIncludes(pty.screen.text(), "got -1");
  pty.assertRestored();
});

testOnBoth("curses: a loop that polls for keys still hears signals", async (flags) => {
  await using pty = start(
    flags,
    `${OPENINGS.curses} c.nodelay(c.stdscr, true); for (;;) await key();`,
  );
  await pty.until("ready");
  pty.child!.kill("SIGTERM");
  assertEquals((await pty.exited()).signal, "SIGTERM");
  pty.assertRestored();
});

testOnBoth(
  "curses: a resize during getch gives KEY_RESIZE, with the labels moved",
  async (flags) => {
    await using pty = start(
      flags,
      `${CURSES} c.slk_init(1); c.initscr(); c.cbreak(); c.keypad(c.stdscr, true);
    c.slk_set(1, "Help", 0); c.slk_refresh(); show("ready");
    show([await key() === c.KEY_RESIZE, c.LINES, c.COLS].join()); await key();`,
    );
    await pty.until("ready");
    pty.resize(30, 100);
    await pty.until("true,29,100");
    await pty.until(() => pty.screen.lines()[29].startsWith("Help"));
    assertEquals(pty.screen.lines()[23], "");
  },
);

testOnBoth("curses: endwin lends the terminal, and refresh takes it back", async (flags) => {
  await using pty = start(
    [...flags, ...flags.length ? [] : ["--allow-run=sh"]],
    `${OPENINGS.curses} await key(); c.endwin();
    const args = ["-c", 'echo child; read line; echo "got $line"; read line'];
    await new Deno.Command("sh", { args, stdin: "inherit", stdout: "inherit" }).spawn().status;
    c.refresh(); show("then " + await key()); await key();`,
  );
  await pty.until("ready");
  pty.send("e");
  await pty.until("child");
  assert(pty.hasFoundModes);
  pty.send("every byte\r");
  await pty.until("got every byte");
  pty.send("\r");
  await pty.until("ready");
  pty.send("a");
  await pty.until("then 97");
});

testOnBoth("S-Lang: the line alone, with its own abort key, comes back too", async (flags) => {
  await using pty = start(
    flags,
    `${SLANG} s.SLang_init_tty(7, 0, 0); console.log("asking");
    for (;;) console.log("key " + await key());`,
  );
  await pty.until("asking");
  pty.send("\x03\x1c\x1a");
  await pty.until("key 3\nkey 28\nkey 26");
  pty.send("\x07");
  assertEquals((await pty.exited()).signal, "SIGINT");
  pty.assertRestored();
});
