// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// In C, TRUE is 1 and FALSE is 0. So wherever a classic routine takes one kind, it takes the other.

import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import * as f from "../../lib/form/mod.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { denoRun, ROOT } from "../support/pty.ts";
import { testScreen } from "./harness.ts";
import { ENTRIES, isInteger, routinesOf } from "./integers/signatures.ts";

async function run([command, ...args], env = {}) {
  const { success, stdout, stderr } = await new Deno.Command(command, {
    args,
    env,
    stdin: "null",
    signal: AbortSignal.timeout(100_000),
  }).output();
  assert(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

Deno.test("every integer parameter has a type that takes a number and a boolean", async () => {
  const lines = ["declare const either: number | boolean;"];
  for (const entry of Object.keys(ENTRIES)) {
    const { module, routines } = await routinesOf(entry);
    const unread = Object.keys(module).filter((name) =>
      /^(async )?function/.test(module[name]) && !routines.has(name)
    );
    assertEquals(unread, []);

    lines.push(`import type * as ${entry} from "${ROOT}lib/${entry}/mod.ts";`);
    for (const [routine, parameters] of routines) {
      parameters.forEach((parameter, index) => {
        const type = `Parameters<typeof ${entry}.${routine}>[${index}]`;
        if (isInteger(parameter)) lines.push(`either satisfies ${type};`);
      });
    }
  }
  assert(lines.length > 600);
  using scratch = new Scratch();
  await run([Deno.execPath(), "check", "--no-config", scratch.file("all.ts", lines.join("\n"))]);
});

/** Returns the name of each parameter and what came of it, for each value of a kind. */
async function trials(entry, kind) {
  const env = {
    TERM: "xterm-256color",
    LINES: "8",
    COLUMNS: "32",
    LC_ALL: "C.UTF-8",
    NO_COLOR: "",
  };
  const output = await run(denoRun("tests/curses/integers/player.ts", [entry, kind]), env);
  return output.split("\f").slice(1).map((trial) => ({ name: trial.split("\n")[0], trial }));
}

function assertSameTrials(actual, expected) {
  assert(expected.length > 0);
  assertEquals(actual.length, expected.length);
  const differing = actual.filter(({ trial }, index) => trial !== expected[index].trial);
  assertEquals(differing.map(({ name }) => name), []);
}

/** Parameters for which a zero and a one leave the same trace. */
const LOOK_ALIKE = [
  // They mean the same: no attribute, a control, no request, the usual spacing, or no event.
  / (attrs?|mask|pad|request)$|bkgd(set)? ch|driver(_w)? (c|wch)|^set_menu_spacing|^BUTTON\w+ e$/,
  // No text takes fewer columns than either.
  /^SLsmg_strbytes /,
  // They are ignored, or are a time.
  / (_\w+|ms|tenths|affcnt)$/,
  // They need a line, a terminal without colours, or ripped-off lines.
  /^(intrflush|use_patch_globals|SLang_init_tty|SLtty_set_suspend_state|SLtt_set_mono|mouse_trafo) /,
];

for (const entry of Object.keys(ENTRIES)) {
  testWith(
    ["ncurses-term"],
    `every integer parameter of ./${entry} takes a boolean as 0 or 1, and drops a fraction`,
    async () => {
      const kinds = ["numbers", "booleans", "fractions", "negativeFractions"];
      const [numbers, ...others] = await Promise.all(kinds.map((kind) => trials(entry, kind)));
      for (const other of others) assertSameTrials(other, numbers);

      // The trials prove something only where a zero and a one can be told apart.
      const alike = numbers.filter(({ trial }, at) =>
        at % 2 === 1 && trial === numbers[at - 1].trial
      );
      const unexplained = alike.map(({ name }) => name).filter((name) =>
        !LOOK_ALIKE.some((one) => one.test(name))
      );
      assertEquals(unexplained, []);
    },
  );

  testWith(["ncurses-term"], `every pointer parameter of ./${entry} takes 0 as NULL`, async () => {
    assertSameTrials(...await Promise.all([trials(entry, "zeros"), trials(entry, "nulls")]));
  });
}

testScreen("a field type's arguments and checks take both kinds, and so does use_window", () => {
  const field = f.new_field(1, 4, 0, 0, 0, 0);
  f.field_opts_off(field, f.O_PASSOK);
  const form = f.new_form([field]);
  f.post_form(form);
  function accepts(text, ...type) {
    assertEquals(f.set_field_type(field, ...type), f.E_OK);
    f.set_field_buffer(field, 0, text);
    return f.form_driver(form, f.REQ_VALIDATION) === f.E_OK;
  }
  const own = f.new_fieldtype((field) => f.field_buffer(field, 0).indexOf("a") + 1, null);
  assertEquals(["1", "2"].map((text) => accepts(text, f.TYPE_INTEGER, false, false, true)), [
    true,
    false,
  ]);
  assertEquals([0, 1].map((heedsCase) => accepts("A", f.TYPE_ENUM, ["a"], heedsCase, 0)), [
    true,
    false,
  ]);
  assertEquals([accepts("a", own), accepts("b", own)], [true, false]);
  assertEquals(c.use_window(c.stdscr, () => c.TRUE, null), 1);

  assert(accepts("12", f.TYPE_INTEGER, 7 / 2, 25 / 2, 25));
  assertEquals(f.field_buffer(field, 0), "012 ");
  assert(accepts("99", f.TYPE_INTEGER, 0, 0, 1 / 2), "0 to 0 is no range");
  assert(!accepts("0.4", f.TYPE_NUMERIC, 1, 0.5, 2.5), "these limits are doubles");
  assert(accepts("ab", f.TYPE_ALPHA, 5 / 2));
  assert(accepts("A", f.TYPE_ENUM, ["a"], 1 / 2, 0));
  assert(!accepts("a", f.new_fieldtype(() => 1 / 2, null)));
  assertEquals(c.use_window(c.stdscr, () => 3 / 2, null), 1);
});

testScreen("arrays and structures may hold booleans and fractions", async () => {
  c.start_color();
  c.mvaddstr(0, 0, ".....");
  c.mvaddchstr(0, 0, [65.5, true, 66, false, 67]);
  assertEquals(c.mvinnstr(0, 0, 5), "A␁B..");

  for (const one of [true, 3 / 2]) {
    const wch = { chars: "a", attr: false, pair: one };
    c.mvadd_wch(1, 0, wch);
    assertEquals(c.mvin_wch(1, 0), { chars: "a", attr: 0, pair: 1 });
    assertEquals(c.getcchar(wch), ["a", 0, 1]);
    assertEquals([one, { value: one }].map((opts) => c.setcchar("a", 0, 2, opts).pair), [1, 1]);

    c.ungetmouse({ id: false, x: one, y: one, z: 1 / 2, bstate: one });
    assertEquals(await c.getch(), c.KEY_MOUSE);
    assertEquals(c.getmouse(), { id: 0, x: 1, y: 1, z: 0, bstate: 1 });
  }
  assertEquals(c.setcchar("a", 0, 2, { value: 0 }).pair, 0);
});

Deno.test("newterm takes booleans and fractions as descriptors", async () => {
  for (const descriptors of ["true, false", "3 / 2, 1 / 2"]) {
    const source = `import * as c from "${ROOT}lib/curses/mod.ts";
      c.newterm("xterm", ${descriptors}); c.addstr("drawn"); c.refresh(); c.endwin();`;
    assert((await run([Deno.execPath(), "eval", "--no-config", source])).includes("drawn"));
  }
});

Deno.test("the types take booleans in arrays and structures, and give numbers", async () => {
  const source = `
    import * as c from "${ROOT}lib/curses/mod.ts";
    import * as sl from "${ROOT}lib/slang/mod.ts";
    c.addchstr([65, c.TRUE, c.FALSE]);
    c.add_wch({ chars: "a", attr: c.FALSE, pair: c.TRUE });
    c.add_wchstr([{ chars: "a", attr: c.FALSE, pair: c.TRUE }]);
    c.attr_set(0, 0, { value: c.TRUE });
    c.color_set(1, c.FALSE);
    c.box_set(c.stdscr, c.FALSE, c.FALSE);
    c.ungetmouse({ id: c.FALSE, x: c.TRUE, y: c.TRUE, z: c.FALSE, bstate: 1 });
    c.newterm(null, c.TRUE, c.FALSE);
    sl.SLsmg_write_raw([{ char: "a", color: c.TRUE }], 1);
    [c.in_wch()!.pair, c.getmouse()!.x] satisfies number[];`;
  using scratch = new Scratch();
  await run([Deno.execPath(), "check", "--no-config", scratch.file("members.ts", source)]);
});
