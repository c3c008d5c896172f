import { assertEquals, assertThrows } from "@std/assert";
import { type Extent, splitCols, splitRows } from "../../mod.ts";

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
  assertEquals(spans(1, [1, 1, 1], 2), [[0, 0], [1, 0], [1, 0]]);
  assertEquals(spans(-4, ["1fr", 2]), [[0, 0], [0, 0]]);
});

Deno.test("a size that is none is refused", () => {
  for (const bad of [-1, NaN, "fr", "3px", "-5%"]) {
    assertThrows(() => spans(10, [bad as Extent]), RangeError, String(bad));
  }
});
