// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// S-Lang owns standard output, so each test's program runs in a process of its own. A program is a
// function that uses nothing from outside itself. It gets the library, and `{ data, note, shot,
// print }`: what the test sent, and ways to report values, mark the output and write past S-Lang.

import { assert } from "@std/assert";
import { Emulator } from "../support/emulator.ts";
import { denoRun, Pty } from "../support/pty.ts";

const CHILD = "tests/slang/child.ts";

/** Runs a program with its output on a pipe. Gives its notes, and the output before each shot. */
export async function capture(program, options = {}) {
  const { rows = 4, cols = 12, library = "ours", data = null, input = "", env, flags } = options;
  const file = Deno.makeTempFileSync();
  try {
    Deno.writeTextFileSync(file, JSON.stringify(data));
    const [command, ...args] = denoRun(CHILD, [library, String(program), file], flags);
    const child = new Deno.Command(command, {
      args,
      clearEnv: true,
      env: {
        DENO_DIR: Deno.env.get("DENO_DIR") ?? `${Deno.env.get("HOME")}/.cache/deno`,
        TERM: "xterm-256color",
        LANG: "C.UTF-8",
        LINES: String(rows),
        COLUMNS: String(cols),
        ...env,
      },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      signal: AbortSignal.timeout(120_000),
    }).spawn();
    const [{ success, signal, stdout, stderr }] = await Promise.all([
      child.output(),
      new Blob([input]).stream().pipeTo(child.stdin),
    ]);
    assert(success, `${library} failed: ${signal ?? new TextDecoder().decode(stderr)}`);
    const pieces = new TextDecoder().decode(stdout).split("\0");
    return { notes: JSON.parse(Deno.readTextFileSync(file)), pieces };
  } finally {
    Deno.removeSync(file);
  }
}

/** Runs a program here and on libslang. Returns what `capture` does, for each. */
export function captureBoth(program, options = {}) {
  const libraries = ["ours", "libslang"];
  return Promise.all(libraries.map((library) => capture(program, { ...options, library })));
}

/** What a terminal shows after each piece of output. Like a line, it takes LF for CR LF. */
export function* shotsOf(pieces, { rows = 4, cols = 12, utf8 = true } = {}) {
  using screen = new Emulator(rows, cols, { utf8 });
  for (const output of pieces) {
    screen.write(output.replaceAll("\n", "\r\n"));
    const cells = Array.from({ length: rows }, (_, row) => screen.cells(row));
    const lines = cells.map((row) => row.map(({ text }) => text).join("").trimEnd());
    yield { output, cells, lines, cursor: screen.cursor, modes: new Map(screen.modes) };
  }
}

/** Runs a program. Gives its notes, and the terminal at each shot and at the end. */
export async function run(program, options) {
  const { notes, pieces } = await capture(program, options);
  return { notes, shots: [...shotsOf(pieces, options)] };
}

/** Runs a program on a new virtual screen, and refreshes that. Gives the last shot as well. */
export async function draw(program, options) {
  const { notes, shots } = await run(
    `async (sl, tools) => {
      sl.SLtt_get_terminfo();
      sl.SLsmg_init_smg();
      const at = () => tools.note([sl.SLsmg_get_row(), sl.SLsmg_get_column()]);
      const show = () => (sl.SLsmg_refresh(), tools.shot());
      await (${program})(sl, { ...tools, at, show });
      show();
    }`,
    options,
  );
  return { notes, shots, ...shots.at(-2) };
}

/** Starts a program on a pty. Gives that, and the line's modes from before. */
export function onPty(program, options = {}) {
  const pty = new Pty({ rows: 8, cols: 40, ...options }), modesBefore = pty.modes();
  pty.spawn(denoRun(CHILD, ["ours", String(program)], options.flags));
  return Object.assign(pty, { modesBefore });
}
