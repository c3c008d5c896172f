// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { testScreen } from "./harness.ts";

async function keys(count) {
  const read = [];
  while (read.length < count) read.push(await c.getch());
  return read;
}

testScreen("function keys are codes with keypad, and bytes without", async (screen) => {
  c.noecho();
  screen.type("\x1bOA\r");
  assertEquals(await keys(4), [27, 79, 65, 10]);
  c.keypad(c.stdscr, true);
  c.nonl();
  screen.type("\x1bOA\x1bOP\r\x1bx\x1b[1;5A");
  assertEquals(await keys(5), [c.KEY_UP, c.KEY_F(1), 13, 27, 120]);
  assertEquals(c.keyname(await c.getch()), "kUP5");
  c.nl();
  screen.type("\x1bOB🙂\r");
  assertEquals([await c.get_wch(), await c.get_wch(), await c.getch()], [
    [c.KEY_CODE_YES, c.KEY_DOWN],
    [c.OK, 0x1f642],
    10,
  ]);
  c.meta(null, false);
  screen.type("é");
  assertEquals(await keys(2), [0x43, 0x29]);
});

testScreen("keys are defined, switched off and looked up", async (screen) => {
  c.keypad(c.stdscr, true);
  c.define_key("\x1b[99z", 900);
  assertEquals([
    c.key_defined("\x1b[99z"),
    c.key_defined("\x1b[99"),
    c.keybound(900, 0),
    c.has_key(900),
  ], [900, -1, "\x1b[99z", true]);
  assertEquals([c.keyok(c.KEY_UP, false), c.keyok(c.KEY_UP, false), c.has_key(c.KEY_UP)], [
    c.OK,
    c.ERR,
    false,
  ]);
  screen.type("\x1b[99z\x1bOA");
  assertEquals(await keys(4), [900, 27, 79, 65]);
  assertEquals([c.define_key(null, 900), c.key_defined("\x1b[99z")], [c.OK, 0]);
  const usual = c.get_escdelay();
  assertEquals([c.set_escdelay(-1), c.set_escdelay(1), c.get_escdelay()], [c.ERR, c.OK, 1]);
  screen.type("\x1b");
  assertEquals(await c.getch(), 27);
  c.set_escdelay(usual);
});

testScreen("waits end, let timers run, and take what is put back", async (screen) => {
  const waiting = c.getch();
  await c.napms(0);
  c.ungetch("w");
  assertEquals(await waiting, 119);
  c.nodelay(c.stdscr, true);
  for (const wait of [() => c.getch(), () => c.napms(0)]) {
    let fired = false;
    setTimeout(() => fired = true, 1);
    while (!fired) await wait();
  }
  c.ungetch(c.KEY_HOME);
  c.unget_wch("世");
  assertEquals([await c.get_wch(), await c.getch(), await c.getch()], [
    [c.OK, 0x4e16],
    c.KEY_HOME,
    c.ERR,
  ]);
  c.nodelay(c.stdscr, false);
  screen.type("abc");
  assertEquals([c.halfdelay(0), c.halfdelay(1), await c.getch(), c.flushinp(), await c.getch()], [
    c.ERR,
    c.OK,
    97,
    c.OK,
    c.ERR,
  ]);
});

testScreen("keys echo, and a line is edited where it stands", async (screen) => {
  c.keypad(c.stdscr, true);
  c.echo();
  screen.type("é");
  await keys(2);
  assertEquals([c.erasechar(), c.erasewchar(), c.killchar(), c.killwchar()], [
    0x7f,
    0x7f,
    0x15,
    0x15,
  ]);
  screen.type("wrong all over\x15a世\x7f\x01\x7fbc界\r");
  assertEquals(await c.getstr(), "abc界");
  assertEquals([screen.terminal.lines(), c.getyx(c.stdscr)], [["éabc界", "", "", ""], [1, 0]]);
  c.nocbreak();
  c.timeout(0);
  screen.type("xy");
  while (screen.terminal.lines()[1] !== "xy") assertEquals(await c.getch(), c.ERR);
  c.timeout(-1);
  screen.type("\x7fz\r");
  assertEquals([await keys(3), screen.terminal.lines()[1]], [[120, 122, 10], "xz"]);
});

testScreen("presses become clicks, as far as the mask asks", async (screen) => {
  const press = (button = 0) => `\x1b[<${button};3;2M`, click = `${press()}\x1b[<0;3;2m`;
  async function events(mask, input) {
    const states = [];
    c.mousemask(mask);
    screen.type(`${input}.`);
    while (await c.getch() === c.KEY_MOUSE) states.push(c.getmouse().bstate);
    return states;
  }
  c.keypad(c.stdscr, true);
  assertEquals([c.has_mouse(), c.mouseinterval(5000), c.mouseinterval(-1)], [true, 166, 5000]);
  assertEquals(await events(c.ALL_MOUSE_EVENTS, click), [c.BUTTON1_CLICKED]);
  assertEquals(screen.terminal.modes.get(1000), true);
  assertEquals(await events(c.ALL_MOUSE_EVENTS, click.repeat(5)), [
    c.BUTTON1_TRIPLE_CLICKED,
    c.BUTTON1_DOUBLE_CLICKED,
  ]);
  assertEquals(await events(c.BUTTON1_CLICKED, click.repeat(2) + press(2)), [
    c.BUTTON1_CLICKED,
    c.BUTTON1_CLICKED,
  ]);
  assertEquals(await events(c.BUTTON1_PRESSED | c.BUTTON1_RELEASED, click), [
    c.BUTTON1_PRESSED,
    c.BUTTON1_RELEASED,
  ]);
  assertEquals(await events(c.ALL_MOUSE_EVENTS, press(65) + press(16)), [
    c.BUTTON5_PRESSED,
    c.BUTTON1_PRESSED | c.BUTTON_CTRL,
  ]);
  assertEquals(await events(c.REPORT_MOUSE_POSITION, press(35)), [c.REPORT_MOUSE_POSITION]);
  const event = { id: 0, x: 4, y: 2, z: 0, bstate: c.BUTTON2_CLICKED }, old = { value: 0 };
  c.ungetmouse(event);
  assertEquals([await c.getch(), c.getmouse(), c.getmouse()], [c.KEY_MOUSE, event, null]);
  assertEquals([c.mousemask(0, old), old.value, screen.terminal.modes.get(1003)], [
    0,
    c.REPORT_MOUSE_POSITION,
    false,
  ]);
  assert(c.wenclose(c.stdscr, 3, 11) && !c.wenclose(c.stdscr, 4, 0));
});
