import { assertEquals } from "@std/assert";
import { Screen, truncate } from "../../lib/screen_entry.ts";

Deno.test("a closed window cannot be shown again", () => {
  using screen = Screen.headless({ rows: 2, cols: 4 });
  const window = screen.window({ row: 0, col: 0, rows: 1, cols: 2 });
  window.close();
  window.show();
  assertEquals(window.visible, false);
});

Deno.test("a viewport scrolls for a key's press, and not for its release", () => {
  using screen = Screen.headless({ rows: 2, cols: 4 });
  using viewport = screen.viewport({ rows: 9, cols: 4 });
  const down = { type: "key", key: "ArrowDown", ctrl: false, alt: false, shift: false } as const;
  const used = [viewport.handle(down), viewport.handle({ ...down, release: true })];
  assertEquals([used, viewport.row], [[true, false], 1]);
});

Deno.test("hidden text stays out of a snapshot", () => {
  using screen = Screen.headless({ rows: 1, cols: 20 });
  screen.root.write(0, 0, ["shown", { text: "secret", hidden: true }]);
  screen.refresh();
  assertEquals(["shown", "secret"].map((word) => screen.svg().includes(word)), [true, false]);
});

Deno.test("nothing fits in a width that is not a number", () => {
  assertEquals(truncate("世界 and more", NaN), "");
});

Deno.test("a frame that changes no look sends nothing, not even an empty synchronized update", () => {
  const features = { synchronizedOutput: true, colors: 0 };
  using screen = Screen.headless({ rows: 3, cols: 4, features });
  for (const fg of ["red", "blue"] as const) {
    screen.bytes();
    screen.root.fill("x", { fg });
    screen.refresh();
  }
  assertEquals(screen.bytes().length, 0);
});
