import { assertEquals } from "@std/assert";
import { Screen } from "../../lib/screen_entry.ts";
import { Progress } from "../../lib/widgets/mod.ts";

Deno.test("a widget asks for the function that drew it, up to the last frame", async () => {
  using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
  const progress = new Progress({ total: 4 });
  let frames = 0;
  function draw() {
    frames++;
    progress.drawOn(screen.root);
  }
  const frame = () =>
    new Promise<void>((resolve) => screen.requestRedraw({ after: 1, draw: resolve }));

  screen.requestRedraw({ draw });
  await frame();
  progress.value = 1;
  progress.value = 2;
  await frame();
  assertEquals([screen.text(), frames, screen.currentDraw], [" 50%", 2, undefined]);

  progress.value = 4;
  screen.close();
  assertEquals([screen.text(), frames], ["100%", 3]);
});

Deno.test("a value that is set while drawing asks for no further frame", async () => {
  using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
  const progress = new Progress();
  let frames = 0;
  function draw() {
    progress.value = ++frames;
    progress.drawOn(screen.root);
  }
  for (let round = 0; round < 2; round++) {
    screen.requestRedraw({ draw });
    await new Promise<void>((resolve) => screen.requestRedraw({ after: 1, draw: resolve }));
  }
  screen.close();
  assertEquals(frames, 2);
});

for (const [refreshes, expected] of [[false, [4, 9]], [true, [4]]] as const) {
  const outcome = refreshes ? "not once the program has refreshed" : "at the new size";
  Deno.test(`a resize calls the last function again, ${outcome}`, async () => {
    using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
    const widths: number[] = [];
    screen.requestRedraw({ draw: () => widths.push(screen.cols) });
    await new Promise<void>((resolve) => screen.requestRedraw({ draw: resolve }));

    screen.resize({ rows: 1, cols: 9 });
    if (refreshes) screen.refresh();
    screen.close();
    assertEquals(widths, [...expected]);
  });
}
