// The wall time of importing, opening, drawing a frame and closing on a pty, against an empty script
// and against what Deno takes before any of the library's work is done:
//   deno run -A tests/bench/startup.ts

import { filesUnder, Scratch } from "../support/files.ts";
import { Pty, ROOT } from "../support/pty.ts";

const RUNS = 60;
const importOf = (path: string) => `import "${path}";\n`;

using scratch = new Scratch();

function bundle(entry: string, name: string): string {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["bundle", entry, "-o", `${scratch.path}/bundle.js`],
  }).outputSync();
  if (!success) throw new Error(`Cannot bundle ${entry}: ${new TextDecoder().decode(stderr)}`);
  return scratch.file(name, Deno.readFileSync(`${scratch.path}/bundle.js`));
}

const program = scratch.file(
  "program.ts",
  `import { Screen } from "${ROOT}mod.ts";
const screen = Screen.open();
screen.root.box().write(1, 2, "Hello", { fg: "cyan", bold: true });
screen.refresh();
screen.close();
`,
);
const emptyModules = ["lib", "ffi"].flatMap(filesUnder).map((_, index) =>
  scratch.file(`${index}.ts`, "export {};")
);
const scripts: Record<string, string> = {
  "an empty script": scratch.file("empty.ts", ""),
  "the program": program,
  "the program, bundled": bundle(program, "bundled.js"),
  "only importing mod.ts": scratch.file("import.ts", importOf(`${ROOT}mod.ts`)),
  "only importing the library as one .ts file": bundle(`${ROOT}mod.ts`, "library.ts"),
  [`only importing ${emptyModules.length} empty modules`]: scratch.file(
    "modules.ts",
    emptyModules.map(importOf).join(""),
  ),
};

await using pty = new Pty();
const times = Object.keys(scripts).map((): number[] => []);
for (let run = 0; run < RUNS; run++) {
  // The scripts take turns, and the clock is inside the shell, so that neither noise nor the pty counts.
  for (const [index, path] of Object.values(scripts).entries()) {
    const timed = `s=$EPOCHREALTIME; "$@" && echo $s $EPOCHREALTIME >"$0"`;
    pty.spawn([
      "bash",
      "-c",
      timed,
      `${scratch.path}/time`,
      Deno.execPath(),
      "run",
      "-A",
      "--no-config",
      path,
    ]);
    if (!(await pty.exited()).success) throw new Error(`${path} failed:\n${pty.screen.text()}`);
    const [start, end] = Deno.readTextFileSync(`${scratch.path}/time`).split(" ").map(Number);
    times[index].push((end - start) * 1000);
  }
}
const medians = times.map((all) => all.sort((a, b) => a - b)[RUNS >> 1]);
Object.keys(scripts).forEach((name, index) =>
  console.log(
    `${name}: ${medians[index].toFixed(1)} ms, ${(medians[index] / medians[0]).toFixed(2)}x`,
  )
);
