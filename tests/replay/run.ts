// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Records unmodified C programs on ncurses, replays their calls and keys through this library, and
// compares every screen, result and cursor:
//   deno task replay [PATTERN]
// Needs cc, libncurses-dev, libvterm0, git and the packages that cases.ts names. It fails if a run
// shows a screen that differs for no reason listed there.

import { Scratch } from "../support/files.ts";
import { APPLICATIONS, EXAMPLES, EXPECTED_DIFFERENCES, prepareHome } from "./cases.ts";
import { compareScreens } from "./screens.ts";
import { wrappersFor } from "./wrappers.ts";

const here = import.meta.dirname;
using scratch = new Scratch();
const work = scratch.path;
const home = `${work}/home`;

function compile(...args) {
  const { success } = new Deno.Command("cc", { args: ["-w", ...args], stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`Cannot run cc ${args.join(" ")}`);
}

function build() {
  compile(`${here}/on_pty.c`, "-o", `${work}/on_pty`, "-lutil");
  compile(`${here}/recorder.c`, "-fsyntax-only", "-aux-info", `${work}/prototypes`);
  const wrappers = wrappersFor(Deno.readTextFileSync(`${work}/prototypes`));
  const source = scratch.file("all.c", `#include "${here}/recorder.c"\n${wrappers}`);
  const libraries = ["-Wl,--no-as-needed", "-lpanelw", "-lncursesw", "-ltinfo"];
  compile(source, "-shared", "-fPIC", "-o", `${work}/recorder.so`, ...libraries);
}

function onPty(seconds, command, env) {
  return new Deno.Command(`${work}/on_pty`, {
    args: [String(seconds), ...command],
    cwd: home,
    clearEnv: true,
    env: { PATH: "/usr/bin:/bin", LC_ALL: "C.UTF-8", HOME: home, ...env },
  }).output();
}

async function compare({ name, command, keys, term = "xterm-256color", frames = 400 }) {
  const log = `${work}/${name}.log`;
  const real = await onPty(30, command, {
    TERM: term,
    REPLAY_PRELOAD: `${work}/recorder.so`,
    REPLAY_LOG: log,
    REPLAY_SCRIPT: scratch.file(`${name}.keys`, keys.join("\n")),
    REPLAY_FRAMES: String(frames),
  });
  const report = scratch.file(`${name}.json`, "");
  const player = [
    Deno.execPath(),
    "run",
    "-A",
    "-q",
    "--no-config",
    `${here}/play.ts`,
    log,
    report,
  ];
  const ours = await onPty(120, player, {
    TERM: term,
    DENO_DIR: `${work}/deno`,
    DENO_NO_UPDATE_CHECK: "1",
  });

  const screens = compareScreens(real.stdout, ours.stdout);
  const written = Deno.readTextFileSync(report);
  if (!written || screens.frames === 0) {
    const said = new TextDecoder().decode(written ? real.stderr : ours.stderr);
    return { calls: 0, faults: [], ...screens, cells: `it did not run to its end: ${said}` };
  }
  return { ...JSON.parse(written), ...screens };
}

/** Runs the cases and prints what differs. Returns false if a screen is not as expected. */
async function runAll(cases) {
  const totals = { runs: 0, alike: 0, identical: 0, calls: 0, frames: 0 };
  let isAsExpected = true;
  for (const run of cases.filter(({ name }) => name.match(Deno.args[0] ?? ""))) {
    const { calls, frames, faults, cells, cursor } = await compare(run);
    const reason = EXPECTED_DIFFERENCES[run.name];
    const notes = [cells, cursor, faults[0]].filter(Boolean);
    if (!cells !== !reason) {
      isAsExpected = false;
      notes.unshift(cells ? "UNEXPECTED" : "UNEXPECTED: its screens agree");
    }
    if (notes.length > 0) console.log(`${run.name}: ${cells && reason || ""}`);
    for (const note of notes) console.log(`    ${note.slice(0, 200)}`);

    totals.runs++;
    totals.alike += Number(!cells);
    totals.identical += Number(!cells && !cursor && faults.length === 0);
    totals.calls += calls;
    totals.frames += frames;
  }
  const { runs, alike, identical, calls, frames } = totals;
  console.log(
    `${alike} of ${runs} runs agree in every screen, and ${identical} in every ` +
      `result and cursor too (${calls} calls, ${frames} screens)`,
  );
  return isAsExpected;
}

build();
prepareHome(home);
Deno.exitCode = await runAll([...EXAMPLES, ...APPLICATIONS]) ? 0 : 1;
