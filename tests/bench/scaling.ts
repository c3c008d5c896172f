// How time grows with the screen: deno run -A tests/bench/scaling.ts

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

for (const name of Object.keys(WORK)) {
  const sizes = [[50, 160], [160, 500], [500, 160]];
  const [small, ...large] = sizes.map(([rows, cols]) => microsPerFrame(name, rows, cols));
  const [wide, tall] = large.map((time) => `${(time / small).toFixed(1)}x`);
  console.log(`${name}: ${small.toFixed(2)} µs at 50x160; ${wide} at 160x500, ${tall} at 500x160`);
}
