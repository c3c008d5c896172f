import { assert, assertEquals, assertThrows } from "@std/assert";
import { type Extent, splitCols, splitRows } from "../../mod.ts";
import { Random, seeds } from "../support/random.ts";

const spans = (cols: number, extents: Extent[], gap = 0) =>
  splitCols({ rows: 1, cols }, extents, { gap }).map(({ col, cols }) => [col, cols]);

Deno.test("fixed sizes and percentages come first, and shares divide the rest", () => {
  assertEquals(spans(100, [10, "25%", "1fr", "4fr"]), [[0, 10], [10, 25], [35, 13], [48, 52]]);
  assertEquals(spans(10, ["1fr", "1fr", "1fr"]), [[0, 3], [3, 4], [7, 3]]);
  assertEquals(spans(12, [2, "1fr", 2], 1), [[0, 2], [3, 6], [10, 2]]);
  assertEquals(splitRows({ row: 5, col: 7, rows: 6, cols: 3 }, ["1fr", 1]), [
    { row: 5, col: 7, rows: 5, cols: 3 },
    { row: 10, col: 7, rows: 1, cols: 3 },
  ]);
});

Deno.test("where room runs out the later parts shrink, and none leaves the area", () => {
  assertEquals(spans(5, [4, "1fr", 4]), [[0, 4], [4, 0], [4, 1]]);
  assertEquals(spans(1, [1, 1, 1], 2), [[0, 1], [1, 0], [1, 0]]);
  assertEquals(spans(-4, ["1fr", 2]), [[0, 0], [0, 0]]);
});

const sizes = (cols: number, extents: Extent[], gap = 0) =>
  spans(cols, extents, gap).map(([, size]) => size);

Deno.test("limits hold a part, and the shares take what it leaves", () => {
  assertEquals(sizes(40, [{ size: "30%", min: 20 }, "1fr"]), [20, 20]);
  assertEquals(sizes(200, [{ size: "30%", max: 20 }, "1fr"]), [20, 180]);
  assertEquals(sizes(30, [{ max: 4 }, "1fr", { min: 16 }]), [4, 10, 16]);
  assertEquals(sizes(30, [{ max: 4 }, { max: 5 }]), [4, 5]);
  assertEquals(sizes(30, [{ size: 9, min: 5, max: 2 }]), [5]);
});

Deno.test("a minimum is kept while any other part can give way", () => {
  assertEquals(sizes(20, [100, { min: 3 }]), [17, 3]);
  assertEquals(sizes(20, [{ min: 8 }, 9, 9, { size: 9, min: 2 }]), [8, 9, 1, 2]);
  assertEquals(sizes(5, [{ min: 3 }, { min: 3 }, 1]), [3, 2, 0]);
});

Deno.test("a part with no room takes no gap, and overlaps nothing", () => {
  assertEquals(spans(9, [0, 4, "1fr", 4], 1), [[0, 0], [0, 4], [5, 0], [5, 4]]);
  assertEquals(sizes(60, Array(40).fill(10), 1).filter(Boolean), [10, 10, 10, 10, 10, 5]);
  assertEquals(sizes(12, ["1fr", "1fr", "1fr", 10], 1), [1, 0, 0, 10]);
  const parts = splitCols({ rows: 1, cols: 9 }, [5, 0, "1fr"], { overlap: true });
  assertEquals(parts.map(({ col, cols }) => [col, cols]), [[0, 5], [4, 0], [4, 5]]);
});

Deno.test("random layouts agree with dealing out the cells one at a time", () => {
  for (const seed of seeds(600)) {
    const random = new Random(seed), cols = random.below(60), gap = random.below(3);
    const parts = Array.from({ length: random.between(1, 6) }, () => {
      const min = random.pick([0, 0, random.below(9)]);
      const shares = random.below(4), cells = shares ? 0 : random.below(15);
      return { shares, cells, min, max: min + random.pick([Infinity, random.below(12)]) };
    });
    const extents = parts.map(({ shares, cells, min, max }) => (
      { size: shares ? `${shares}fr` as const : cells, min, max }
    ));
    const actual = spans(cols, extents, gap), where = `seed ${seed}: ${actual.join(" ")}`;

    const shown = actual.filter(([, size]) => size > 0);
    let edge = 0;
    for (const [start, size] of shown) {
      assertEquals(start, edge, where);
      edge += size + gap;
    }
    assert(edge - gap <= cols, where);

    // Each hundredth of a cell goes to the first unmet minimum, or size, or the poorest share.
    const dealt = parts.filter((_, index) => actual[index][1] > 0).map((part) => (
      { ...part, units: 0 }
    ));
    for (let left = 100 * (cols - gap * (dealt.length - 1)); left > 0; left--) {
      const open = dealt.filter(({ units, max }) => units < 100 * max);
      const taker = open.find(({ units, min }) => units < 100 * min) ??
        open.find(({ units, cells }) => units < 100 * cells) ??
        open.filter(({ shares }) => shares).sort((a, b) =>
          a.units / a.shares - b.units / b.shares
        )[0];
      if (!taker) break;
      taker.units++;
    }
    for (const [index, { units }] of dealt.entries()) {
      assert(Math.abs(shown[index][1] - units / 100) < 1, where);
    }
    // A part is left out only if it wants nothing, or there is no cell and gap to spare.
    const isStarved = parts.some(({ shares, cells, min, max }, index) =>
      actual[index][1] === 0 && max > 0 && shares + cells + min > 0
    );
    if (isStarved) assert(cols - edge < 1, where);
  }
});

Deno.test("a size that is none is refused", () => {
  for (const bad of [-1, NaN, "fr", "3px", "-5%"]) {
    assertThrows(() => spans(10, [bad as Extent]), RangeError, String(bad));
  }
  assertThrows(() => spans(10, [null as never]), RangeError, "Cannot split by");
  assertThrows(() => spans(10, [{ size: "3px" as never }]), RangeError, '"3px"');
  assertThrows(() => spans(10, [{ min: -1 }]), RangeError, "Cannot use -1 for min");
  assertThrows(() => spans(10, [{ max: "5" as never }]), RangeError, "for max");
});
