// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { filesUnder } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { ROOT } from "../support/pty.ts";
import { FORM_NAMES, MOVING, ROWS, STAYING } from "./wrapper_cases.ts";
import { TestScreen, testScreen } from "./harness.ts";
import { NAMES } from "./names.ts";

const rowsOf = (win) => ROWS.map((_, y) => c.mvwinstr(win, y, 0));

async function check(name, form, { args, result, after, probe = rowsOf, typed }) {
  using screen = new TestScreen({ rows: 3, cols: 6 });
  const win = form.endsWith("w") ? c.newwin(0, 0, 0, 0) : c.stdscr,
    target = form.endsWith("w") ? [win] : [];
  c.start_color();
  c.noecho();
  c.waddstr(win, ROWS.join(""));
  c.scrollok(win, true);
  c.wattrset(win, c.A_DIM);
  if (typed) screen.type(typed);
  if (form.startsWith("mv")) {
    const failed = await c[form + name](...target, 3, 0, ...args);
    assert(failed === null || [failed].flat()[0] === c.ERR, `${form + name} off the window`);
    target.push(1, 2);
  } else c.wmove(win, 1, 2);
  assertEquals(await c[form + name](...target, ...args), result, form + name);
  assertEquals(probe(win, screen), after, form + name);
}

testWith(["libvterm0"], "every form of every window routine has its effect", async () => {
  for (const [cases, forms] of [[MOVING, ["", "w", "mv", "mvw"]], [STAYING, ["", "w"]]]) {
    for (const name in cases) for (const form of forms) await check(name, form, cases[name]);
  }
});

testScreen("a null or deleted window gives an error, and never throws", async () => {
  const deleted = c.newwin(3, 6, 0, 0),
    isFailure = (result) => [c.ERR, null, undefined].includes([result].flat()[0]);
  c.delwin(deleted);
  for (const win of [null, deleted]) {
    for (const [name, { args }] of Object.entries({ ...MOVING, ...STAYING })) {
      assert(isFailure(await c[`w${name}`](win, ...args)), name);
    }
    const others =
      "box box_set clearok copywin delwin derwin dupwin getbegyx getmaxyx getparyx getyx keypad mvderwin mvwin new_panel nodelay " +
      "overlay overwrite pechochar pnoutrefresh prefresh redrawwin scroll subpad subwin touchline touchwin wcursyncup wnoutrefresh wresize wsyncdown wsyncup";
    for (const name of others.split(" ")) {
      assert(isFailure(c[name](win, 1, 1, 1, 1, 1, 1, 1, 1)), name);
    }
  }
});

testScreen("a window may lie far off the screen, but not past C's int", () => {
  for (const place of [2 ** 31, 2 ** 32 + 1, Infinity, NaN]) {
    assertEquals([c.newwin(1, 1, place, 0), c.newwin(1, 1, 0, place)], [null, null]);
  }
  const far = c.newwin(2, 2, 0, 2 ** 31 - 1);
  assertEquals([c.waddstr(far, "ab"), c.wrefresh(far), c.getbegx(far)], [c.OK, c.OK, 2 ** 31 - 1]);
});

Deno.test("with no screen, no routine throws", async () => {
  const apart =
    /^(initscr|newterm|setupterm|setterm|restartterm|slk_init|ripoffline|filter|use_env|use_tioctl|putp|tputs|tget|vid|mvcur)/;
  for (const name of NAMES.filter((name) => !apart.test(name))) {
    await c[name](...Array(c[name].length).fill(name.startsWith("set_") ? undefined : null));
  }
  assertEquals([c.refresh(), c.endwin(), c.newwin(1, 1, 0, 0), await c.getch()], [
    c.ERR,
    c.ERR,
    null,
    c.ERR,
  ]);
});

Deno.test("every required routine is exported, and called by a test of its effect", () => {
  assertEquals(NAMES.length, 440);
  assertEquals(NAMES.filter((name) => typeof c[name] !== "function"), []);
  const source = ["tests/curses", "tests/terminfo"].flatMap(filesUnder).filter((path) =>
    /_(test|cases)\.ts$/.test(path)
  )
    .map((path) => Deno.readTextFileSync(ROOT + path)).join("");
  const isCalled = (name) => FORM_NAMES.includes(name) || new RegExp(`\\b${name}\\(`).test(source);
  assertEquals(NAMES.filter((name) => !isCalled(name)), []);
});

testWith(["libncurses-dev"], "key codes have the values of curses.h", () => {
  const defined = [
    ...Deno.readTextFileSync("/usr/include/curses.h").matchAll(/^#define (KEY_\w+)\s+(0\d+)/gm),
  ];
  assert(defined.length > 90);
  for (const [, name, octal] of defined) assertEquals(c[name], parseInt(octal, 8), name);
});
