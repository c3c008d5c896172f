import { assertEquals } from "@std/assert";
import type { LineKind, Surface } from "../../lib/screen_entry.ts";
import { drawn } from "./support.ts";

const join = true, overlap = true;

function panes(root: Surface): Surface[] {
  const [left, right] = root.splitCols(["1fr", "1fr"], { overlap });
  return [left, ...right.splitRows(["1fr", "1fr"], { overlap })];
}

Deno.test("panes share their borders, whatever the order and however often they are drawn", () => {
  for (const order of ["012", "021", "102", "120", "201", "210", "012012"]) {
    const lines = drawn(5, 9, (root) => {
      for (const index of order) panes(root)[Number(index)].box({ join, line: "rounded" });
    });
    assertEquals(lines, [
      "╭───┬───╮",
      "│   │   │",
      "│   ├───┤",
      "│   │   │",
      "╰───┴───╯",
    ], order);
  }
});

Deno.test("lines make tees and crossings with a box, drawn before it or after", () => {
  const pictures: [LineKind, LineKind, string[]][] = [
    ["single", "single", ["┌─┬─┐", "├─┼─┤", "└─┴─┘"]],
    ["double", "single", ["╔═╤═╗", "╟─┼─╢", "╚═╧═╝"]],
    ["heavy", "single", ["┏━┯━┓", "┠─┼─┨", "┗━┷━┛"]],
    ["single", "double", ["┌─╥─┐", "╞═╬═╡", "└─╨─┘"]],
    ["ascii", "ascii", ["+-+-+", "+-+-+", "+-+-+"]],
  ];
  for (const [outer, line, picture] of pictures) {
    const steps = [
      (root: Surface) => root.box({ line: outer, join }),
      (root: Surface) => root.hline(1, 0, 5, { line, join }),
      (root: Surface) => root.vline(0, 2, 3, { line, join }),
    ];
    for (const order of [steps, steps.toReversed()]) {
      assertEquals(drawn(3, 5, (root) => order.forEach((step) => step(root))), picture);
    }
  }
});

Deno.test("where Unicode lacks a mixture, the newer line's weight wins", () => {
  const lines = drawn(3, 3, (root) => {
    root.hline(1, 0, 3, { line: "heavy" });
    root.vline(0, 1, 3, { line: "double", join });
  });
  assertEquals(lines, [" ║", "━╬━", " ║"]);
});

Deno.test("a line joins the border next to a title, and nothing without being asked", () => {
  const lines = drawn(3, 12, (root) => {
    root.box({ title: "ab" });
    root.vline(0, 1, 3, { join });
    root.vline(0, 6, 3, { join });
    root.vline(0, 9, 3);
  });
  assertEquals(lines, ["┌┬ ab ┬──│─┐", "││    │  │ │", "└┴────┴──│─┘"]);
});

Deno.test("a joining line ends as any other, and its clipped ends cost nothing", () => {
  const lines = drawn(3, 6, (root) => {
    root.write(0, 0, "a-b世界");
    root.hline(0, 1, 3, { join });
    root.hline(2, -1e6, Infinity, { join });
    root.vline(1, 5, 1e8, { join });
  });
  assertEquals(lines, ["a───", "     │", "─────┤"]);
});
