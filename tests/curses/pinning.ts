// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Runs a program on a pty through both libraries, and pins the answer of each.

import { assertEquals } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { importOf, programCommand } from "../support/programs.ts";
import { Pty } from "../support/pty.ts";

const LIBRARIES = {
  here: importOf("* as c", "lib/curses/mod.ts") + `
    const opens = (term) => c.newterm(term, { writeSync: (bytes) => bytes.length }, null) !== null;
    const version = c.curses_version;`,
  ncurses: importOf("{ openReal, real as c }", "tests/curses/libncurses.ts") + `
    const opens = (term) => (openReal(term, "/dev/null"), c.stdscr !== 0n);
    function version() {
      const symbols = { curses_version: { parameters: [], result: "pointer" } };
      const { curses_version } = Deno.dlopen("libncursesw.so.6", symbols).symbols;
      return Deno.UnsafePointerView.getCString(curses_version());
    }`,
};

const HELPERS = `
  const mark = (text) => Deno.stdout.writeSync(new TextEncoder().encode(text));
  const cells = (win, y, count) =>
    Array.from({ length: count }, (_, x) => c.mvwin_wch(win, y, x).chars);
  const lineModes = () => new TextDecoder().decode(
    new Deno.Command("stty", { args: ["-a"], stdin: "inherit" }).outputSync().stdout,
  );
`;

/**
 * Runs `program`, the body of an async function, and returns what `read` makes of its result and of
 * the output between its marks "<<" and ">>". `act` runs once the program has marked "ready".
 */
async function answerOf(library, { program, env, act, cols = 40, read = (result) => result }) {
  using scratch = new Scratch();
  const file = scratch.file("result.json", '"exits"');
  const source = `
    const result = await (async () => { ${program} })();
    Deno.writeTextFileSync(${JSON.stringify(file)}, JSON.stringify(result ?? null));
    c.endwin();`;
  const command = programCommand(["-A"], source, LIBRARIES[library] + HELPERS);
  await using pty = Pty.run(command, { rows: 10, cols, env });
  if (act) {
    await pty.until(() => pty.output.includes("ready"));
    await act(pty);
  }
  await pty.exited();
  return read(JSON.parse(Deno.readTextFileSync(file)), /<<([^]*)>>/.exec(pty.output)?.[1]);
}

/** Whether the main thread of a process is waiting in a system call. */
export function isAsleep(pid) {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ").at(-1);
  return fields.startsWith("S");
}

function pin(title, row, wanted) {
  testWith([...PTY, "libncursesw6", ...row.needs ?? []], title, async () => {
    assertEquals(await Promise.all([answerOf("here", row), answerOf("ncurses", row)]), wanted);
  });
}

/** A program that gives one answer here and another in ncurses. */
export function differs(name, { here, ncurses, ...row }) {
  pin(`differs from ncurses: ${name}`, row, [here, ncurses]);
}

/** A program that gives this answer in both libraries. */
export function agrees(name, { answer, ...row }) {
  pin(`as in ncurses: ${name}`, row, [answer, answer]);
}
