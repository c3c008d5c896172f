// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Each program in ports/ runs beside its port, and the two are compared after every key.

import { assert, assertEquals } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty, ROOT } from "../support/pty.ts";
import { isAsleep } from "./pinning.ts";

const FOLDER = "tests/curses/ports/";
const [F1, F2, F3, F4, LEFT] = [..."PQRSD"].map((letter) => `\x1bO${letter}`);

function run(command, ...args) {
  const { success, stderr } = new Deno.Command(command, { args }).outputSync();
  assert(success, new TextDecoder().decode(stderr));
}

function viewOf({ screen }) {
  const cursor = screen.modes.get(25) === false ? "hidden" : screen.cursor;
  return { lines: screen.lines(), cursor };
}

/** Types `keys` into both programs, and then `last`. Returns the last screen and their statuses. */
async function runBeside(name, libraries, keys, last) {
  using scratch = new Scratch();
  const binary = `${scratch.path}/${name}`;
  run("cc", `${ROOT}${FOLDER}${name}.c`, "-o", binary, ...libraries);
  run(Deno.execPath(), "check", `${ROOT}${FOLDER}${name}.ts`);
  const options = { rows: 12, cols: 80, env: { LC_ALL: "C.UTF-8" } };
  await using original = Pty.run([binary], options);
  await using port = Pty.run(denoRun(`${FOLDER}${name}.ts`), options);

  for (const [count, key] of ["", ...keys].entries()) {
    for (const pty of [original, port]) {
      pty.send(key);
      await pty.until(`key ${count},`);
    }
    // A frame can come in several writes. C's is whole once it waits for the next key.
    await original.until(() => isAsleep(original.child.pid));
    original.pump();
    const isAlike = () => JSON.stringify(viewOf(port)) === JSON.stringify(viewOf(original));
    await port.until(() => isAlike() && !port.screen.firstDifference(original.screen)).catch(() => {
      const at = port.screen.firstDifference(original.screen) ?? [0, 0];
      const [got, wanted] = [port, original].map((pty) => [viewOf(pty), pty.screen.cell(...at)]);
      assertEquals(got, wanted, `after key ${count}, at ${at}`);
    });
  }

  const text = port.screen.text();
  for (const pty of [original, port]) pty.send(last);
  return { text, statuses: [(await original.exited()).code, (await port.exited()).code] };
}

testWith(
  [...PTY, "gcc", "libncurses-dev"],
  "a form with soft labels and its port show the same",
  async () => {
    const keys = [
      ..."Ada",
      LEFT,
      F2,
      "e",
      "\t",
      "d",
      "\t",
      "\x0c",
      F3,
      ..."15",
      F1,
      F3,
      LEFT,
      "4",
      F1,
    ];
    const { text, statuses } = await runBeside("booking", ["-lformw", "-lncursesw"], keys, F4);
    assert(/Ade[^]*double[^]*14[^]*right[^]*Replace/.test(text), text);
    assertEquals(statuses, [14, 14]);
  },
);

testWith(
  [...PTY, "gcc", "libslang2-dev"],
  "a checklist on SLsmg and its port show the same",
  async () => {
    const keys = [" ", "\x1b[B", "\x0c", "\x1b[B", "\x1b[B", " "];
    const { text, statuses } = await runBeside("checklist", ["-lslang"], keys, "q");
    assert(/◆ Tent[^]*- Stove[^]*◆ Map/.test(text), text);
    assertEquals(statuses, [2, 2]);
  },
);
