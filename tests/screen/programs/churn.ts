// Prints the memory in use after 20,000 windows and after 100,000.

import { Screen } from "../../../mod.ts";

using screen = Screen.headless({ rows: 10, cols: 40, features: { colors: 1 << 24 } });
const used = [];
for (let round = 1; round <= 100_000; round++) {
  using pane = screen.window({ row: round % 9, col: round % 30, rows: 2, cols: 10 });
  const cluster = String.fromCodePoint(0x4e00 + round % 1000, 0x300 + Math.floor(round / 1000));
  pane.write(0, 0, cluster, {
    fg: `#${(0x100000 + round).toString(16)}`,
    link: `https://example.com/${round}`,
  });
  screen.refresh();
  screen.bytes();
  if (round !== 20_000 && round !== 100_000) continue;
  Reflect.get(globalThis, "gc")();
  used.push(Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
}
console.log(JSON.stringify(used));
