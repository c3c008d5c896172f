import { assertEquals } from "@std/assert";
import { CellStore } from "../../lib/grid/cell_store.ts";
import { Grid } from "../../lib/grid/grid.ts";
import { internStyle, PLAIN_PARTS } from "../../lib/grid/style.ts";
import { assumedFeatures } from "../../lib/render/features.ts";
import { Looks } from "../../lib/render/looks.ts";
import { Renditions } from "../../lib/render/renditions.ts";
import { Sequences } from "../../lib/render/sequences.ts";
import { Signatures } from "../../lib/render/signatures.ts";
import { Terminfo } from "../../lib/terminfo/terminfo.ts";
import { Random, seeds } from "../support/random.ts";

Deno.test("reading only what changed gives what reading the whole row gives", () => {
  const store = new CellStore(), terminfo = Terminfo.load("xterm-256color", { folders: [] });
  const renditions = new Renditions(new Sequences(terminfo, 0));
  const looks = new Looks(store, renditions, assumedFeatures(terminfo, () => undefined));
  const styles = [{}, { fg: 1 }, { reverse: true }].map((style) =>
    internStyle(store, style, PLAIN_PARTS)
  );
  for (const seed of seeds(100)) {
    const random = new Random(seed), cols = random.between(1, 50);
    const border = random.oneIn(2) ? 0 : random.between(0, cols >> 1);
    const grid = new Grid(store, 1, cols), kept = new Signatures(1, cols);
    kept.read(grid, 0, 0, cols, border, looks);
    for (let step = 0; step < 20; step++) {
      const first = random.below(cols), last = random.between(first + 1, cols);
      grid.fill(0, first, last, random.pick([0x20, 0x61, 0xe9]), random.pick(styles));
      kept.read(grid, 0, first, last, border, looks);
      const fresh = new Signatures(1, cols);
      fresh.read(grid, 0, 0, cols, border, looks);
      assertEquals([kept.hashes, kept.weights], [fresh.hashes, fresh.weights], `seed ${seed}`);
    }
  }
});
