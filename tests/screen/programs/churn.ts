// Prints the most memory in use during each 20,000 windows. It saws up and down as entries are reclaimed.

import { Screen } from "../../../mod.ts";

using screen = Screen.headless({ rows: 10, cols: 40, features: { colors: 1 << 24 } });
const peaks: number[] = [];
for (let round = 0; round < 100_000; round++) {
  using pane = screen.window({ row: round % 9, col: round % 30, rows: 2, cols: 10 });
  const cluster = String.fromCodePoint(0x4e00 + round % 1000, 0x300 + Math.floor(round / 1000));
  pane.write(0, 0, cluster, {
    fg: `#${(0x100000 + round).toString(16)}`,
    link: `https://example.com/${round}`,
  });
  screen.refresh();
  screen.bytes();
  if (round % 1000 !== 0) continue;
  // Arrays' memory is given back one collection after they die.
  for (let pass = 0; pass < 2; pass++) Reflect.get(globalThis, "gc")();
  const { heapUsed, external } = Deno.memoryUsage(), period = Math.floor(round / 20_000);
  peaks[period] = Math.max(peaks[period] ?? 0, heapUsed + external);
}
console.log(JSON.stringify(peaks));
