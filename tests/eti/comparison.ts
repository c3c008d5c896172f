// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Runs scenarios through our menus and forms and through ncurses', and compares the records.

import { assertEquals } from "@std/assert";
import { Emulator } from "../support/emulator.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { denoRun } from "../support/pty.ts";
import { seeds } from "../support/random.ts";
import { COLS, ROWS } from "./parts.ts";

/** Debian's libncursesw6 holds libmenuw and libformw too. */
const NEEDS = ["libncursesw6", "libvterm0"];

async function playIn(library, module, list) {
  using scratch = new Scratch();
  const args = [library, scratch.path, module, JSON.stringify(list)];
  const [command, ...rest] = denoRun("tests/eti/player.ts", args);
  const { success, stdout, stderr, signal } = await new Deno.Command(command, {
    args: rest,
    env: { LC_ALL: "C.UTF-8", NO_COLOR: "", COLORTERM: "" },
    signal: AbortSignal.timeout(Number(Deno.env.get("PATIENCE_MS") ?? 120_000)),
  }).output();
  const records = new TextDecoder().decode(stdout).split("\n").slice(0, -1);
  if (success) return records.map((line) => JSON.parse(line));
  const cause = `${signal ?? ""}\n${new TextDecoder().decode(stderr)}`;
  throw new Error(`${library} failed in ${list[records.length]}: ${cause}`);
}

/** Returns our records and ncurses' for a list of [scenario's name, seed]. */
export function playBoth(module, list) {
  return Promise.all(["ours", "real"].map((library) => playIn(library, module, list)));
}

function picture(screen, at) {
  const cell = at ? `${at}: ${JSON.stringify(screen.cell(...at))}` : "";
  const rows = screen.lines().flatMap((line, row) =>
    /[^\s│─┌┐└┘]/.test(line) ? [`${row} ${line}`] : []
  ).join("\n");
  return `cursor ${JSON.stringify(screen.cursor)} ${cell}\n${rows}`;
}

function firstFault(ours, real) {
  using ourScreen = new Emulator(ROWS, COLS), realScreen = new Emulator(ROWS, COLS);
  for (let index = 0; index < Math.max(ours.length, real.length); index++) {
    const [a, b] = [ours[index], real[index]];
    let answers;
    if (a?.label !== b?.label || a.value !== b.value) {
      answers = [a, b].map((step) => `${step?.label} ${step?.value}`);
    } else if (a.output || b.output) {
      ourScreen.write(a.output);
      realScreen.write(b.output);
      const at = ourScreen.firstDifference(realScreen);
      const [here, there] = [ourScreen.cursor, realScreen.cursor];
      if (at || here.row !== there.row || here.col !== there.col) {
        answers = [picture(ourScreen, at), picture(realScreen, at)];
      }
    }
    if (!answers) continue;
    // With HISTORY=100, a failure shows that many of the steps before it.
    const history = real.slice(0, index).filter(({ value }) => value)
      .filter(({ label, value }, at, all) =>
        label !== "state" ||
        all.slice(0, at).findLast((step) => step.label === label)?.value !== value
      )
      .slice(-Number(Deno.env.get("HISTORY") ?? 8)).map(({ label, value }) => `${label} ${value}`);
    return `step ${index}, after\n  ${history.join("\n  ")}\nours ${answers[0]}\nreal ${
      answers[1]
    }`;
  }
}

/** Fails unless every result, and everything that a terminal shows, is the same in both. */
export async function assertAgreement(module, name, seeds = [0]) {
  const [ours, real] = await playBoth(module, seeds.map((seed) => [name, seed]));
  const faults = seeds.flatMap((seed, index) => {
    const fault = firstFault(ours[index], real[index]);
    return fault ? [`seed ${seed}, ${fault}`] : [];
  });
  if (faults.length === 0) return;
  throw new Error(`${faults.length} of ${seeds.length} differ\n${faults.slice(0, 5).join("\n\n")}`);
}

/** A test that a scenario agrees, on this many seeds or else just once. */
export function testAgreement(title, module, name, seedCount) {
  testWith(NEEDS, title, () => assertAgreement(module, name, seedCount && seeds(seedCount)));
}

/** A test that each scenario of a module returns its `here` in our library and its `ncurses` in theirs. */
export function testDifferences(title, module) {
  testWith(NEEDS, title, async () => {
    const scenarios = Object.entries(await import(module));
    const records = await playBoth(module, scenarios.map(([name]) => [name, 0]));
    scenarios.forEach(([name, { here, ncurses }], index) => {
      const answers = records.map((record) => JSON.parse(record[index].at(-1).value));
      assertEquals(answers, [here, ncurses], name);
    });
  });
}
