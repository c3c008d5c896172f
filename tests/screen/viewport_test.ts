import { assertEquals, assertThrows } from "@std/assert";
import { Screen } from "../../mod.ts";

Deno.test("a viewport scrolls by keys and the wheel, and stops at its content's edges", async () => {
  using screen = Screen.headless({ rows: 5, cols: 8 });
  using viewport = screen.viewport({ rows: 20, cols: 10 });
  for (let row = 0; row < 20; row++) viewport.content.write(row, 0, `字${row} line`);
  const after = async (input: string) => {
    screen.feed(input);
    const used = viewport.handle((await screen.nextEvent())!);
    viewport.drawOn(screen.root.box());
    screen.refresh();
    return [used, screen.lines()[1]];
  };
  assertEquals(await after("x"), [false, "│字0 li│"]);
  assertEquals(await after("\x1b[A"), [true, "│字0 li│"]);
  assertEquals(await after("\x1b[6~"), [true, "│字2 li│"]);
  assertEquals(await after("\x1b[<65;1;1M"), [true, "│字5 li│"]);
  assertEquals(await after("\x1b[C"), [true, "│ 5 lin│"]);
  assertEquals(await after("\x1b[F"), [true, "│ 17 li│"]);
  viewport.scrollBy(0, 99);
  assertEquals([viewport.row, viewport.col], [17, 4]);
  assertEquals(await after("\x1b[H"), [true, "│字0 li│"]);
});

Deno.test("a viewport smaller than its place clears the rest, and stays on its own screen", () => {
  using screen = Screen.headless({ rows: 2, cols: 4 });
  using other = Screen.headless({ rows: 2, cols: 4 });
  const viewport = screen.viewport({ rows: 1, cols: 2 });
  viewport.content.write(0, 0, "ab");
  screen.root.fill("#");
  viewport.drawOn(screen.root);
  screen.refresh();
  assertEquals(screen.lines(), ["ab", ""]);
  assertThrows(() => viewport.drawOn(other.root), TypeError, "another screen");
});
