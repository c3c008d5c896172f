// Times a 10 MB paste on a pty, and the CPU that an idle screen uses, on both devices.
//
//   deno run -A --import-map tests/offline/import_map.json tests/bench/input.ts

import { DEVICES, programCommand } from "../support/programs.ts";
import { Pty } from "../support/pty.ts";

const PASTE_BYTES = 10_000_000, RUNS = 5, IDLE_SECONDS = 5;

/** Milliseconds from the paste's first byte until the program has shown the event. */
async function timePaste(flags: string[], line: string): Promise<number> {
  const text = line.repeat(Math.ceil(PASTE_BYTES / new TextEncoder().encode(line).length));
  const paste = new TextEncoder().encode(`\x1b[200~${text}\x1b[201~`);
  await using pty = Pty.run(programCommand(
    flags,
    `using screen = Screen.open({ queries: false });
    await screen.nextEvent({ timeout: 0 });
    show(screen, "ready");
    show(screen, "got " + (await screen.nextEvent()).text.length + ".");
    await screen.nextEvent();`,
  ));
  await pty.until("ready");
  const start = performance.now();
  pty.send(paste);
  await pty.until(() => pty.output.includes(`${text.length}.`));
  return performance.now() - start;
}

/** The nanoseconds that all of a process's threads have run. */
function cpuTime(pid: number): number {
  return [...Deno.readDirSync(`/proc/${pid}/task`)].reduce(
    (sum, { name }) => sum + parseInt(Deno.readTextFileSync(`/proc/${pid}/task/${name}/schedstat`)),
    0,
  );
}

async function measureIdle(flags: string[], idling: string): Promise<string> {
  const pause = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  await using pty = Pty.run(
    programCommand(flags, `const screen = Screen.open(); show(screen, "ready"); ${idling}`),
  );
  const settled = performance.now() + 1000;
  await pty.until(() => pty.output.includes("ready") && performance.now() > settled);
  const before = cpuTime(pty.child!.pid), written = pty.output.length;
  await pause(IDLE_SECONDS);
  const share = (cpuTime(pty.child!.pid) - before) / (IDLE_SECONDS * 1e7);
  pty.pump();
  return `${share.toFixed(3)}% of a core, ${pty.output.length - written} bytes written`;
}

const TEXTS = {
  ASCII: "The quick brown fox jumps over the lazy dog.\r",
  mixed: "añb 한글 🙂\x1b[A\r",
};
for (const [device, flags] of Object.entries(DEVICES)) {
  for (const [name, line] of Object.entries(TEXTS)) {
    const times = [];
    for (let run = 0; run < RUNS; run++) times.push(Math.round(await timePaste(flags, line)));
    times.sort((a, b) => a - b);
    console.log(
      `${device}: ${name} paste: median ${times[RUNS >> 1]} ms, worst ${times.at(-1)} ms`,
    );
  }
  console.log(`${device}: waiting: ${await measureIdle(flags, "await screen.nextEvent();")}`);
  console.log(`${device}: not waiting: ${await measureIdle(flags, "setTimeout(() => {}, 1e6);")}`);
}
