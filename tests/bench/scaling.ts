// How time and memory grow: deno run -A tests/bench/scaling.ts

import { Screen } from "../../mod.ts";
import { Random } from "../support/random.ts";

const discard = { writeSync: (bytes: Uint8Array) => bytes.length };
const random = new Random(1);
const TEXT = Array.from(
  { length: 997 },
  () =>
    JSON.parse(
      JSON.stringify(Array.from({ length: 520 }, () => random.pick("etaoin shrdlu")).join("")),
    ),
);

const WORK: Record<string, (screen: Screen, frame: number) => void> = {
  "one cell": ({ root }, frame) =>
    root.write(root.rows >> 1, root.cols >> 1, frame % 2 ? "x" : "o"),
  "scrolling": ({ root }, frame) => {
    root.clear();
    for (let row = 0; row < root.rows; row++) root.write(row, 0, lineFor(root.cols, frame + row));
  },
  "all new": ({ root }, frame) => {
    for (let row = 0; row < root.rows; row++) {
      root.write(row, 0, lineFor(root.cols, frame * 331 + row), { fg: (frame + row) % 200 });
    }
  },
};

const lines = new Map<number, string[]>();
function lineFor(cols: number, index: number): string {
  if (!lines.has(cols)) {
    lines.set(
      cols,
      JSON.parse(JSON.stringify(TEXT.map((line) => line.slice(0, cols)))),
    );
  }
  return lines.get(cols)![index % TEXT.length];
}

function microsPerFrame(name: string, rows: number, cols: number): number {
  using screen = Screen.open({ output: discard, rows, cols });
  const frames = name === "one cell" ? 20000 : 100;
  let best = Infinity;
  for (let pass = 0, frame = 0; pass < 15; pass++) {
    const start = performance.now();
    for (const end = frame + frames; frame < end; frame++) {
      WORK[name](screen, frame);
      screen.refresh();
    }
    best = Math.min(best, performance.now() - start);
  }
  return best * 1000 / frames;
}

const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);

if (Deno.args[0] === "memory") {
  using screen = Screen.open({ output: discard, rows: 50, cols: 160 });
  const used = [];
  for (let frame = 1; frame <= 100_000; frame++) {
    WORK[frame % 100 ? "scrolling" : "all new"](screen, frame);
    screen.refresh();
    if (frame % 20_000 === 0) used.push(megabytes(Deno.memoryUsage().rss));
  }
  console.log(used.join(", "));
} else {
  for (const name of Object.keys(WORK)) {
    const [small, ...large] = [[50, 160], [160, 500], [500, 160]].map(([rows, cols]) =>
      microsPerFrame(name, rows, cols)
    );
    const ratios = large.map((time) => `${(time / small).toFixed(1)}x`);
    console.log(
      `${name}: ${small.toFixed(2)} µs at 50x160; ${ratios[0]} at 160x500, ${ratios[1]} at 500x160`,
    );
  }
  const said = (...args: string[]) =>
    new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args }).outputSync().stdout)
      .trim();
  const empty = megabytes(Number(said("eval", "console.log(String(Deno.memoryUsage().rss))")));
  console.log(`resident MB, empty script: ${empty}`);
  console.log(
    `resident MB, every 20,000 frames: ${said("run", "-A", import.meta.filename!, "memory")}`,
  );
}
