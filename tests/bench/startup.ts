// The wall time of importing, opening, drawing a frame and closing on a pty, against an empty script:
//   deno run -A tests/bench/startup.ts

import { Scratch } from "../support/files.ts";
import { Pty, ROOT } from "../support/pty.ts";

const RUNS = 60;
const program = (module: string) =>
  `import { Screen } from "${ROOT}${module}";
const screen = Screen.open();
screen.root.box().write(1, 2, "Hello", { fg: "cyan", bold: true });
screen.refresh();
screen.close();
`;

using scratch = new Scratch();
const scripts: Record<string, string> = {
  "empty script": scratch.file("empty.ts", ""),
  "mod.ts": scratch.file("whole.ts", program("mod.ts")),
  "mod.ts, bundled": `${scratch.path}/bundle.js`,
};
new Deno.Command(Deno.execPath(), {
  args: ["bundle", scripts["mod.ts"], "-o", scripts["mod.ts, bundled"]],
}).outputSync();

await using pty = new Pty();
const times = Object.keys(scripts).map((): number[] => []);
for (let run = 0; run < RUNS; run++) {
  // The scripts take turns, and the clock is inside the shell, so that neither noise nor the pty counts.
  for (const [index, path] of Object.values(scripts).entries()) {
    const timed = `s=$EPOCHREALTIME; "$@"; echo $s $EPOCHREALTIME >"$0"`;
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
    await pty.exited();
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
