// Resident memory over 100,000 frames at 50x160, against an empty script, on Linux:
//   deno run -A tests/bench/memory.ts

import { Scratch } from "../support/files.ts";
import { Pty, ROOT } from "../support/pty.ts";

/** How much the compiler's threads leave behind differs from run to run. */
const RUNS = 9;

using scratch = new Scratch();
const log = `${scratch.path}/log`;
const REPORT =
  `Deno.writeTextFileSync("${log}", Deno.readTextFileSync("/proc/self/status"), { append: true });`;

const frames = (options: string, betweenFrames = "") => `
import { Screen } from "${ROOT}mod.ts";
using screen = Screen.open(${options});
const lines = Array.from({ length: 97 }, (_, line) => \`line \${line * 7919} \`.repeat(12));
for (let frame = 1; frame <= 100000; frame++) {
  screen.root.clear();
  for (let row = 0; row < 50; row++) {
    screen.root.write(row, 0, lines[(frame + row) % 97], { fg: (frame + row) % 97 });
  }
  screen.refresh();
  ${betweenFrames}
  if (frame === 25000 || frame === 100000) ${REPORT}
}`;

/** What Deno itself brings in for a hot loop, a C function and a timer. */
const WITHOUT_LIBRARY = `
const write = { parameters: ["i32", "buffer", "u32"], result: "i32" };
const libc = Deno.dlopen("libc.so.6", { write }), cells = new Uint8Array(8000);
for (let frame = 1; frame <= 100000; frame++) {
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = 97 + (frame + cell) % 26;
  libc.symbols.write(1, cells, 1);
  if (frame % 100 === 0) await new Promise((resolve) => setTimeout(resolve, 1));
}
${REPORT}`;

const PROGRAMS = {
  "an empty script": REPORT,
  "a drawing loop without the library": WITHOUT_LIBRARY,
  "on a stream": frames("{ output: { writeSync: (bytes) => bytes.length }, rows: 50, cols: 160 }"),
  "on a pty": frames("", "if (frame % 100 === 0) await screen.nextEvent({ timeout: 1 });"),
};

/** Runs a program, and gives the resident and the private megabytes of each report that it makes. */
async function measure(source: string): Promise<number[][]> {
  scratch.file("log", "");
  const command = [Deno.execPath(), "run", "-A", "--no-config", scratch.file("frames.ts", source)];
  await using pty = Pty.run(command, { rows: 50, cols: 160 });
  // The output is dropped a piece at a time, so that no wait runs out of patience.
  while (!pty.status) {
    pty.output = "";
    await pty.until(() => pty.status || pty.output.length > 1e6);
  }
  if (!pty.status.success) throw new Error(`The program failed:\n${pty.screen.text()}`);
  const reports = Deno.readTextFileSync(log).matchAll(/VmRSS:\s*(\d+) kB\nRssAnon:\s*(\d+)/g);
  return Array.from(reports, (sizes) => sizes.slice(1).map((size) => Number(size) * 1024 / 1e6));
}

function spread(sizes: number[]): string {
  const sorted = sizes.toSorted((a, b) => a - b).map((size) => size.toFixed(1));
  return `${sorted[RUNS >> 1]} MB (${sorted[0]} to ${sorted.at(-1)})`;
}

for (const [name, source] of Object.entries(PROGRAMS)) {
  const runs: number[][][] = [];
  for (let run = 0; run < RUNS; run++) runs.push(await measure(source));
  runs[0].forEach((_, report) => {
    const [resident, own] = [0, 1].map((kind) => spread(runs.map((run) => run[report][kind])));
    console.log(`${name}, report ${report + 1}: ${resident} resident, ${own} private`);
  });
}
