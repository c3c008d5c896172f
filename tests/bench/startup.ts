// The wall time of importing, opening, drawing a frame and closing on a pty, against an empty script
// and, if its path is given, another checkout of the library:
//   deno run -A tests/bench/startup.ts [CHECKOUT]

import { Scratch } from "../support/files.ts";
import { Pty, ROOT } from "../support/pty.ts";

const RUNS = 60;
const other = Deno.args[0] && Deno.realPathSync(Deno.args[0]);
const importOf = (path: string) => `import "${path}";\n`;

using scratch = new Scratch();

function bundle(entry: string, name: string): string {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["bundle", entry, "-o", `${scratch.path}/bundle.js`],
  }).outputSync();
  if (!success) throw new Error(`Cannot bundle ${entry}: ${new TextDecoder().decode(stderr)}`);
  return scratch.file(name, Deno.readFileSync(`${scratch.path}/bundle.js`));
}

const programOn = (module: string, name: string) =>
  scratch.file(
    name,
    `import { Screen } from "${module}";
const screen = Screen.open();
screen.root.box().write(1, 2, "Hello", { fg: "cyan", bold: true });
screen.refresh();
screen.close();
`,
  );

const onScreen = programOn(`${ROOT}lib/screen_entry.ts`, "screen.ts");
const scripts: Record<string, string> = {
  "an empty script": scratch.file("empty.ts", ""),
  ...other && { "the program, on the other checkout": programOn(`${other}/mod.ts`, "other.ts") },
  "the program, on mod.ts": programOn(`${ROOT}mod.ts`, "main.ts"),
  "the program, on ./screen": onScreen,
  "the same, bundled": bundle(onScreen, "bundled.js"),
  "only importing ./screen": scratch.file("import.ts", importOf(`${ROOT}lib/screen_entry.ts`)),
  "only importing ./widgets too": scratch.file(
    "widgets.ts",
    importOf(`${ROOT}lib/screen_entry.ts`) + importOf(`${ROOT}lib/widgets/mod.ts`),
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
