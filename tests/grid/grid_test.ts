import { assert, assertEquals } from "@std/assert";
import { SPACE, TAIL, WIDE } from "../../lib/grid/cell.ts";
import { CellStore } from "../../lib/grid/cell_store.ts";
import { drawText } from "../../lib/grid/draw_text.ts";
import { Grid } from "../../lib/grid/grid.ts";
import { describeStyle, internStyle, PLAIN_PARTS } from "../../lib/grid/style.ts";
import { Random, seeds } from "../support/random.ts";

Deno.test("every operation keeps wide glyphs whole, and reports each cell that it changes", () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed), store = new CellStore(), [rows, cols] = [4, 9];
    const grids = [new Grid(store, rows, cols), new Grid(store, rows, cols)];
    for (let step = 0; step < 60; step++) {
      const [grid, other] = random.oneIn(2) ? grids : grids.toReversed();
      const before = [grid.glyphs.slice(), grid.styles.slice()];
      const row = random.below(rows),
        first = random.below(cols),
        last = random.between(first, cols);
      const glyph = store.glyphOfCodePoint(random.pick([0x20, 0x61, 0x5b57])),
        style = random.below(3);
      const text = random.pick([
        "字a字",
        "abc",
        "1\ufe0f\u20e3",
        "ab1\ufe0f\u20e3",
        "\t界",
        "e\u0301",
        "aस्त्री",
        "字\u093e\u093e",
      ]);
      grid.damage.clear();
      random.pick([
        () => drawText(grid, row, first - 1, text, style, first, last),
        () => drawText(grid, row, first, text, style, 0, cols),
        () => grid.put(row, first, glyph, style),
        () => grid.fill(row, first, last, glyph, style),
        () => grid.restyle(row, first, last, style),
        () => grid.shift(row, first, last, random.between(-3, 3), SPACE, style),
        () =>
          grid.scroll(
            { row, col: first, rows: rows - row, cols: last - first },
            random.between(-2, 2),
            glyph,
            style,
          ),
        () =>
          grid.copyRow(
            row,
            first,
            other,
            random.below(rows),
            random.between(0, cols - last + first),
            last - first,
          ),
      ])();
      for (let at = 0; at < rows * cols; at++) {
        const [row, col] = [Math.floor(at / cols), at % cols],
          where = `seed ${seed}, step ${step}, ${row},${col}`;
        assertEquals(grid.glyphs[at + 1] === TAIL, (grid.glyphs[at] & WIDE) !== 0, where);
        if (grid.glyphs[at] === TAIL) {
          assert(col > 0 && grid.styles[at] === grid.styles[at - 1], where);
        }
        const changed = grid.glyphs[at] !== before[0][at] || grid.styles[at] !== before[1][at];
        assert(!changed || (col >= grid.damage.first[row] && col < grid.damage.last[row]), where);
      }
    }
  }
});

Deno.test("a view shares its cells, and mends a glyph that its edge cuts", () => {
  const parent = new Grid(new CellStore(), 1, 8);
  drawText(parent, 0, 0, "a字bc界d", 0, 0, 8);
  new Grid(parent.store, 1, 4, { grid: parent, row: 0, col: 2 }).fillRows(0, 1, 0x2e, 0);
  assertEquals(parent.text(0), "a .... d");
});

Deno.test("what no cell uses is reclaimed, and what one uses is kept", () => {
  const store = new CellStore(), kept = new Grid(store, 1, 2);
  const style = { fg: "#123456", link: "https://example.com/kept" } as const;
  drawText(kept, 0, 0, "👩‍🔬", internStyle(store, style, PLAIN_PARTS), 0, 2);
  let most = 0;
  for (let round = 0; round < 100_000; round++) {
    const grid = new Grid(store, 1, 2);
    const id = internStyle(
      store,
      { bg: `#${(0x100000 + round).toString(16)}`, link: `x${round}` },
      PLAIN_PARTS,
    );
    drawText(
      grid,
      0,
      0,
      String.fromCodePoint(0x4e00 + round % 1000, 0x300 + round / 1000 | 0),
      id,
      0,
      2,
    );
    grid.release();
    store.reclaim();
    most = Math.max(most, store.size, store.styles.limit);
  }
  assert(most < 3000, `${most} entries`);
  assertEquals([kept.text(0), describeStyle(store, kept.styles[0])], ["👩‍🔬", style]);
});

Deno.test("a slot's style that was reclaimed is interned anew, so no other style takes its id", () => {
  const { styles } = new CellStore();
  styles.inSlot(1, 0);
  styles.sweep(new Uint8Array(styles.limit));
  const first = styles.inSlot(1, 0), second = styles.inSlot(2, 0);
  assertEquals([styles.slotOf(first), styles.slotOf(second)], [1, 2]);
});

Deno.test("unused clusters are swept as new ones come, though nobody calls reclaim", () => {
  const store = new CellStore(), grid = new Grid(store, 1, 2);
  drawText(grid, 0, 0, "q\u0301", 0, 0, 2);
  for (let round = 0; round < 50_000; round++) {
    const text = String.fromCharCode(
      0x410 + round % 32,
      0x300 + (round >> 5) % 64,
      0x300 + (round >> 11),
    );
    const glyph = store.glyphOf(text, 0, text.length);
    store.glyphOf(`${text}\u0302`, 0, text.length + 1);
    grid.put(0, 1, glyph, 0);
    assertEquals(grid.text(0), `q\u0301${text}`);
    assert(store.size < 3000);
  }
});
