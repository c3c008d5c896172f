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
  const { success, stdout, stderr } = await new Deno.Command(command, { args, env }).output();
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

/** Returns the name of each parameter and what came of it, for a zero and then for a one. */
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
    `every integer parameter of ./${entry} takes a boolean as 0 or 1`,
    async () => {
      const [numbers, booleans] = await Promise.all([
        trials(entry, "Number"),
        trials(entry, "Boolean"),
      ]);
      assertEquals(booleans.length, numbers.length);
      numbers.forEach(({ name, trial }, index) => assertEquals(booleans[index].trial, trial, name));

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
});
