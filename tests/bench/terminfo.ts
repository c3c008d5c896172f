// Loading a description and expanding its strings, against libtinfo called from C:
//   deno run -A tests/bench/terminfo.ts
// Each figure is the best of many short rounds, taken in turns. Both sides add up the bytes of every
// result, and the sums must agree.

import { setupterm, Terminfo, tigetstr, tiparm } from "../../lib/curses/terminfo_entry.ts";

const NAME = "xterm-256color", ROUNDS = 40, COLD_ROUNDS = 15;

function run(command: string, ...args: string[]): string {
  const { success, stdout } = new Deno.Command(command, { args, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`${command} failed`);
  return new TextDecoder().decode(stdout);
}

function sum(text: string): number {
  let total = 0;
  for (let index = 0; index < text.length; index++) total += text.charCodeAt(index);
  return total;
}

const folder = Deno.makeTempDirSync(), peer = `${folder}/terminfo`;
run("cc", "-O2", "-o", peer, `${import.meta.dirname}/terminfo.c`, "-ltinfo");

function compare(label: string, task: string, count: number, call: (i: number) => string): void {
  let ours = Infinity, theirs = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    let total = 0;
    const start = performance.now();
    for (let i = 0; i < count; i++) total += sum(call(i));
    ours = Math.min(ours, (performance.now() - start) * 1e6 / count);
    const [time, expected] = run(peer, task, String(count)).split(" ").map(Number);
    if (total !== expected) throw new Error(`${label}: the results differ from libtinfo's`);
    theirs = Math.min(theirs, time);
  }
  report(label, ours, theirs);
}

function report(label: string, ours: number, theirs: number): void {
  const cell = (time: number) => `${time.toFixed(0)} ns`.padStart(12);
  console.log(
    `${label.padEnd(24)}${cell(ours)}${cell(theirs)}${(ours / theirs).toFixed(2).padStart(8)}`,
  );
}

console.log(`${NAME.padEnd(24)}    glasstty    libtinfo   ratio`);
setupterm(NAME, 1);
const terminfo = Terminfo.load(NAME);
for (const name of ["cup", "setaf"] as const) {
  const text = tigetstr(name);
  compare(`tiparm ${name}`, name, 20_000, (i) => tiparm(text, i & 255, i % 200)!);
  compare(`expand ${name}`, name, 20_000, (i) => terminfo.expand(name, i & 255, i % 200)!);
}
compare("load", "load", 100, () => Terminfo.load(NAME).string("cup")!);

const firstLoad = `${folder}/first_load.ts`;
Deno.writeTextFileSync(
  firstLoad,
  `import { Terminfo } from "${import.meta.resolve("../../lib/terminfo/terminfo.ts")}";
  const start = performance.now();
  Terminfo.load("${NAME}");
  console.log(String((performance.now() - start) * 1e6));`,
);
const best = (command: string, ...args: string[]) =>
  Math.min(...Array.from({ length: COLD_ROUNDS }, () => parseFloat(run(command, ...args))));
report(
  "load, first in process",
  best(Deno.execPath(), "run", "-A", firstLoad),
  best(peer, "load", "1"),
);
Deno.removeSync(folder, { recursive: true });
