// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Holds the entry point to what the C libraries export and their headers define.

import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";

const NEEDS = ["gcc", "libncurses-dev"];
const HEADERS = "#define _XOPEN_SOURCE_EXTENDED 1\n#include <curses.h>\n#include <panel.h>\n";

/** What docs/porting.md says is absent: private names, tracing, and the `_sp` forms' family. */
const ABSENT_SYMBOL = /^_|_sp$|^new_prescr$|trace/;
/** Macros that configure the C compiler, or reach inside C's structures. */
const ABSENT_MACRO =
  /^(_|GCC_|TRACE_|CURSES|PANEL_|bool$|NCURSES_(?!MOUSE|BUTTON|\w+_CLICKED|RESERVED))/;

function run(command, ...args) {
  const env = { TERM: "xterm", LC_ALL: "C.UTF-8" };
  const { success, stdout, stderr } = new Deno.Command(command, { args, env }).outputSync();
  assert(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim();
}

/** Returns the name and text of each macro that curses' own headers define. */
function macros(scratch) {
  const found = new Map();
  let file = "";
  for (const line of run("cc", "-E", "-dD", scratch.file("headers.c", HEADERS)).split("\n")) {
    file = /^# \d+ "(.*)"/.exec(line)?.[1] ?? file;
    const [, name, text] = /^#define (\w+)(.*)/.exec(line) ?? [];
    if (name && /curses|panel|unctrl/.test(file) && !ABSENT_MACRO.test(name)) found.set(name, text);
  }
  return found;
}

testWith(NEEDS, "every public symbol of libncursesw, libtinfo and libpanelw is exported", () => {
  const names = ["ncursesw", "tinfo", "panelw"].flatMap((library) => {
    const listing = run(
      "nm",
      "-D",
      "--defined-only",
      run("cc", `-print-file-name=lib${library}.so.6`),
    );
    return [...listing.matchAll(/ [TDBR] (\w+)/g)].map(([, name]) => name);
  }).filter((name) => !ABSENT_SYMBOL.test(name));

  assert(names.length > 450);
  assertEquals(names.filter((name) => !(name in c)), []);
});

testWith(NEEDS, "every macro of curses.h is exported, and each constant has its value", () => {
  using scratch = new Scratch();
  const all = macros(scratch);
  assertEquals([...all.keys()].filter((name) => !(name in c)), []);

  const constants = [...all].filter(([name, text]) => /^[A-Z]/.test(name) && text[0] !== "(")
    .map(([name]) => name);
  const masks = ["RELEASE", "PRESS", "CLICK", "DOUBLE_CLICK", "TRIPLE_CLICK", "RESERVED_EVENT"];
  const prints = [
    ...constants.map((name) => name.startsWith("WACS") ? `${name}->chars[0]` : name),
    ...masks.map((name) => `BUTTON_${name}(0x7fffffff, 3)`),
    "acs_map['q']",
  ].map((value) => `printf("%ld\\n", (long) ${value});`);
  const source = `${HEADERS}#include <locale.h>
    int main(void) {
      setlocale(LC_ALL, "");
      newterm("xterm", fopen("/dev/null", "w"), stdin);
      ${prints.join("\n")}
    }`;
  const binary = `${scratch.path}/values`;
  run("cc", "-w", scratch.file("values.c", source), "-o", binary, "-lncursesw", "-ltinfo");

  const ours = [
    ...constants.map((name) => c[name].chars?.codePointAt(0) ?? Number(c[name])),
    ...masks.map((name) => c[`BUTTON_${name}`](0x7fffffff, 3)),
    c.acs_map[0x71],
  ];
  const values = run(binary).split("\n").map(Number);
  assert(constants.length > 300);
  // On a terminal that lacks a symbol, C's constant is an ASCII likeness. Here it never changes.
  const differs = (value, at) =>
    value !== ours[at] && !(prints[at].includes(" ACS_") && value < 0x80);
  assertEquals(
    values.flatMap((value, at) => differs(value, at) ? [[prints[at], value, ours[at]]] : []),
    [],
  );
});
