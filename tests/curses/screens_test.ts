// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { importOf, programCommand, Terminal } from "../support/programs.ts";
import { ROOT } from "../support/pty.ts";
import { TestScreen, testScreen } from "./harness.ts";

const PRELUDE = `${importOf("* as c", "lib/curses/mod.ts")}
const say = (text) => (c.mvaddstr(0, 0, text), c.clrtoeol(), c.refresh());\n`;
const run = (source, options = {}, flags = ["-A"]) =>
  new Terminal(options).spawn(programCommand(flags, source, PRELUDE));

testScreen("several screens are open at once", (first) => {
  const firstWindow = c.stdscr;
  using second = new TestScreen({ rows: 2, cols: 20, term: "vt100" });
  c.addstr("second");
  assertEquals([second.lines()[0], c.LINES, c.COLS, c.termname(), c.has_il()], [
    "second",
    2,
    20,
    "vt100",
    false,
  ]);
  assert(c.set_term(first.screen) === second.screen && c.stdscr === firstWindow);
  c.addstr("first");
  assertEquals([first.lines()[0], c.LINES, c.tigetnum("colors"), c.has_ic()], [
    "first",
    4,
    256,
    true,
  ]);
  c.delscreen(first.screen);
  assertEquals([c.stdscr, c.waddstr(firstWindow, "x"), c.set_term(first.screen)], [
    null,
    c.ERR,
    null,
  ]);
  assertEquals([c.newterm("no-such-terminal", 1, 0), c.newterm("dumb", 1, 0)], [null, null]);
});

testScreen("a resize fits the windows to the screen", async (screen) => {
  const bar = c.newwin(1, 0, 0, 0),
    small = c.newwin(2, 2, 1, 1),
    part = c.derwin(c.stdscr, 0, 3, 0, 0);
  assertEquals([c.is_term_resized(4, 12), c.is_term_resized(6, 15), c.resize_term(0, 5)], [
    false,
    true,
    c.ERR,
  ]);
  screen.terminal.resize(6, 15);
  c.resizeterm(6, 15);
  assertEquals([c.stdscr, bar, small, part].map((win) => c.getmaxyx(win)), [[6, 15], [1, 15], [
    2,
    2,
  ], [6, 3]]);
  c.mvaddstr(5, 10, "end");
  assertEquals([await c.getch(), screen.lines()[5], c.tigetnum("lines")], [
    c.KEY_RESIZE,
    "          end",
    6,
  ]);
  c.resize_term(1, 1);
  assertEquals([c.LINES, c.COLS, c.getmaxyx(small), c.refresh()], [1, 1, [1, 1], c.OK]);
});

testScreen("the cursor, the bell and the terminal's facts", (screen) => {
  assertEquals([c.curs_set(0), screen.terminal.modes.get(25), c.curs_set(3), c.curs_set(1)], [
    1,
    false,
    c.ERR,
    0,
  ]);
  assertEquals(screen.sent(() => c.beep()), "\x07");
  assertEquals(screen.sent(() => c.flash()), "\x1b[?5h\x1b[?5l");
  assertEquals([
    c.longname(),
    c.termattrs() & c.A_BOLD,
    c.term_attrs() & c.WA_PROTECT,
    c.typeahead(-1),
  ], ["xterm with 256 colors", c.A_BOLD, 0, c.OK]);
  assertEquals(
    c.curses_version(),
    `glasstty ${JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).version}`,
  );
});

testWith(
  PTY,
  "a resize during getch gives KEY_RESIZE, with the labels on the new last row",
  async () => {
    await using pty = run(
      `
    c.slk_init(1); c.initscr(); c.slk_set(1, "Help", 0); c.slk_noutrefresh(); say("ready");
    say([c.keyname(await c.getch()), c.LINES, c.COLS].join());
    await c.getch(); c.endwin();`,
      { rows: 24, cols: 80 },
    );
    await pty.until("ready");
    pty.resize(30, 100);
    await pty.until("KEY_RESIZE,29,100");
    await pty.until(() => pty.screen.lines()[29] === "Help");
    assertEquals(pty.screen.lines().slice(1, 29).join(""), "");
  },
);

for (const flags of [["-A"], ["--allow-env", "--allow-read"]]) {
  testWith(PTY, `after getch times out, endwin lets the process end (${flags})`, async () => {
    await using pty = run(
      `c.initscr(); say("ready"); c.timeout(20); const key = await c.getch(); c.endwin(); console.log(key);`,
      {},
      flags,
    );
    assertEquals((await pty.exited()).code, 0);
    assertEquals(pty.screen.lines()[1], "-1");
    pty.assertRestored();
  });
}

testWith(PTY, "endwin lends the terminal to a child, and refresh takes it back", async () => {
  await using pty = run(`
    c.initscr(); say("picture"); c.timeout(0); await c.getch(); c.timeout(-1); c.endwin();
    const ended = c.isendwin();
    await new Deno.Command("sh", { args: ["-c", "echo name; read a; echo got $a; read a"] }).spawn().status;
    c.mvprintw(1, 0, "%s %s", ended, (c.refresh(), c.isendwin()));
    await c.getch(); c.endwin();`);
  await pty.until("name");
  assert(pty.hasFoundModes && !pty.isTaken);
  pty.send("every byte\n");
  await pty.until("got every byte");
  pty.send("\n");
  await pty.until(/^picture\ntrue false/);
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
  assert(pty.hasFoundModes);
});

testWith(PTY, "the modes reach the line, and are kept and put back", async () => {
  await using pty = run(`
    const flags = () => new TextDecoder().decode(new Deno.Command("stty", { args: ["-a"], stdin: "inherit" }).outputSync().stdout)
      .split(/\\s+/).filter((flag) => /^(icanon|isig|noflsh|echo)$/.test(flag)).join("+");
    const seen = [];
    const after = (...steps) => steps.forEach((step) => (step(), seen.push(flags())));
    c.initscr(); c.noecho();
    after(() => c.raw(), () => (c.savetty(), c.noraw()), () => (c.cbreak(), c.def_prog_mode()), () => c.resetty());
    after(() => c.reset_shell_mode(), () => c.reset_prog_mode());
    after(() => c.qiflush(), () => c.noqiflush(), () => c.intrflush(c.stdscr, true));
    c.def_shell_mode(); c.raw(); c.endwin();
    console.log([...seen, flags(), c.baudrate()].join("\\r\\n"));`);
  assertEquals((await pty.exited()).code, 0);
  assertEquals(pty.screen.lines().slice(1, 12), [
    "noflsh",
    "isig+icanon+noflsh",
    "isig+noflsh",
    "noflsh",
    "isig+icanon+echo",
    "isig+noflsh",
    "isig",
    "isig+noflsh",
    "isig",
    "isig",
    "38400",
  ]);
});

testWith(PTY, "filter keeps to one line, and delay_output pauses", async () => {
  await using pty = run(`
    c.filter(); c.initscr(); const start = performance.now(); c.delay_output(30);
    say("lines " + c.LINES + " " + (performance.now() - start >= 25)); c.endwin();
    c.nofilter(); c.newterm("xterm", { writeSync: (bytes) => bytes.length }, null); console.log(c.LINES);`);
  assertEquals((await pty.exited()).code, 0);
  assertMatch(pty.screen.text(), /^\$ earlier\nlines 1 true\n24\n/);
});

testScreen("a dump of curscr is read back above a line ripped off the top", ({ terminal }) => {
  c.addstr("body");
  c.refresh();
  const bytes = [];
  c.putwin(c.curscr, { writeSync: (chunk) => (bytes.push(...chunk), chunk.length) });
  c.erase();
  c.refresh();
  c.wrefresh(c.getwin({ readSync: (buffer) => (buffer[0] = bytes.shift(), 1) }));
  assertEquals(terminal.lines(), ["", "body", "", ""]);
}, { before: () => c.ripoffline(1, () => c.OK) });
