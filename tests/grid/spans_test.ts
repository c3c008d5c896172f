import { assertEquals } from "@std/assert";
import { CLUSTER, DISPUTED, SPACE, TAIL, UNKNOWN, WIDE } from "../../lib/grid/cell.ts";
import { CellStore } from "../../lib/grid/cell_store.ts";
import { Grid } from "../../lib/grid/grid.ts";
import { copyCells, firstDifference, lastDifference } from "../../lib/grid/spans.ts";
import { Random, seeds } from "../support/random.ts";

const GLYPHS = [TAIL, UNKNOWN, SPACE, 0x10ffff | WIDE, 5 | CLUSTER | WIDE | DISPUTED];
const COLS = 40;

Deno.test("spans compare and copy as single cells do, at any alignment", () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed), store = new CellStore();
    const [a, b] = [new Grid(store, 1, COLS), new Grid(store, 1, COLS)];
    for (let changes = random.below(5); changes > 0; changes--) {
      const { glyphs, styles } = random.pick([a, b]);
      if (random.oneIn(2)) glyphs[random.below(COLS)] = random.pick(GLYPHS);
      else styles[random.below(COLS)] = random.pick([1, 2 ** 26]);
    }
    const start = random.below(COLS), end = random.between(start, COLS);
    const offset = random.between(-start, COLS - end);
    const cellOf = (grid: Grid, at: number) => `${grid.glyphs[at]} ${grid.styles[at]}`;
    const all = Array.from({ length: COLS + 1 }, (_, at) => at);
    const wanted = all.map((at) =>
      at >= start && at < end ? cellOf(b, at + offset) : cellOf(a, at)
    );
    const different = all.filter((at) => cellOf(a, at) !== wanted[at]);

    assertEquals(firstDifference(a, b, start, end, offset), different[0] ?? end, `seed ${seed}`);
    assertEquals(lastDifference(a, b, start, end, offset), (different.at(-1) ?? start - 1) + 1);
    copyCells(a, b, start, end, offset);
    assertEquals(all.map((at) => cellOf(a, at)), wanted, `seed ${seed}`);
  }
});
