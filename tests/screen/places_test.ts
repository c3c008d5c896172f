// Where surfaces are on the screen: for the mouse, for the cursor, and after a resize.

import { assert, assertEquals } from "@std/assert";
import { type HeadlessScreen, Screen } from "../../lib/screen_entry.ts";
import { Random, seeds } from "../support/random.ts";
import { until } from "./support.ts";

const at = (row: number, col: number) => ({ row, col });
const cursorOf = (screen: HeadlessScreen) => (screen.refresh(), screen.cursor);

Deno.test("locate finds a surface just where its own cells show", () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    using screen = Screen.headless({ rows: 8, cols: 12 });
    const rect = () => ({
      row: random.between(-2, 6),
      col: random.between(-2, 9),
      rows: random.below(8),
      cols: random.below(10),
    });
    const windows = [
      screen.root,
      screen.window(rect()),
      screen.window(rect()),
      screen.window(rect()),
    ];
    if (random.oneIn(2)) {
      windows[random.between(1, 3)][random.pick(["hide", "close", "lower"] as const)]();
    }
    const view = screen.viewport({ rows: 12, cols: 16 });
    const surface = random.pick([view.content, ...windows]).region(rect()).region({
      col: random.between(-1, 1),
    });
    for (let cell = 0; cell < 100; cell++) {
      surface.write(cell / 10, cell % 10, "x", { fg: 100 + cell });
    }
    view.scrollTo(random.below(4), random.below(4));
    if (surface.locate(at(0, 0), { clip: false }) === undefined) {
      view.drawOn(random.pick(windows).region(rect()));
    }
    screen.refresh();
    for (let cell = 0; cell < 96; cell++) {
      const position = at(cell / 12 | 0, cell % 12),
        fg = screen.styleAt(position.row, position.col).fg as number;
      const found = surface.locate(position);
      if (found?.col === 10) continue;
      assertEquals(found, fg ? at((fg - 100) / 10 | 0, fg % 10) : undefined, `seed ${seed}`);
    }
  }
});

Deno.test("locate takes mouse events alone, and follows a drag past the edge if asked", async () => {
  using screen = Screen.headless({ rows: 9, cols: 9 });
  const window = screen.window({ row: 2, col: 2, rows: 3, cols: 3 });
  screen.press("a");
  screen.resize({ rows: 8, cols: 8 });
  screen.drag(at(3, 2), at(0, 7));
  const events = [];
  while (events.length < 4) events.push(await screen.nextEvent());
  assertEquals(events.map((event) => window.locate(event)), [
    undefined,
    undefined,
    at(1, 0),
    undefined,
  ]);
  assertEquals(window.locate(events[3], { clip: false }), at(-2, 5));
  window.hide();
  assertEquals(window.locate(events[3], { clip: false }), undefined);
});

Deno.test("the cursor follows its window, and goes with it", () => {
  using screen = Screen.headless({ rows: 10, cols: 20 });
  const window = screen.window({ row: 2, col: 2, rows: 3, cols: 9 });
  window.box().showCursor(0, 3);
  assertEquals(cursorOf(screen), at(3, 6));
  window.move(at(5, 0));
  assertEquals(cursorOf(screen), at(6, 4));
  window.hide();
  assertEquals(cursorOf(screen), undefined);
  window.show();
  const cover = screen.window({ row: 6, col: 4, rows: 1, cols: 1 });
  assertEquals(cursorOf(screen), undefined);
  cover.lower();
  assertEquals(cursorOf(screen), at(6, 4));
  window.close();
  assertEquals(cursorOf(screen), undefined);
  // The root's own positions are the screen's.
  screen.root.showCursor(6, 4);
  assertEquals(cursorOf(screen), at(6, 4));
});

Deno.test("the cursor follows a viewport's content, while that is in view", () => {
  using screen = Screen.headless({ rows: 10, cols: 20 });
  const view = screen.viewport({ rows: 50, cols: 10 });
  const afterScroll = (row: number) => {
    view.scrollTo(row);
    view.drawOn(screen.root.region({ row: 5, col: 5, rows: 3 }));
    return cursorOf(screen);
  };
  view.content.showCursor(4, 2);
  assertEquals(cursorOf(screen), undefined);
  assertEquals([1, 2, 4, 5, 3].map(afterScroll), [
    undefined,
    at(7, 7),
    at(5, 7),
    undefined,
    at(6, 7),
  ]);

  const other = screen.viewport({ rows: 9, cols: 9 });
  view.drawOn(other.content);
  other.drawOn(view.content);
  assertEquals(cursorOf(screen), undefined);
  afterScroll(3);
  view.close();
  assertEquals(cursorOf(screen), undefined);
});

Deno.test("a surface hides only a cursor that is on it", () => {
  using screen = Screen.headless({ rows: 2, cols: 5 });
  const [top, bottom] = screen.root.splitRows([1, 1]);
  top.showCursor(0, 1);
  bottom.hideCursor();
  assertEquals(cursorOf(screen), at(0, 1));
  top.hideCursor();
  assertEquals(cursorOf(screen), undefined);
});

Deno.test("a resize repaints the last refreshed frame, and nothing drawn since", async () => {
  const changes = [
    (screen: Screen) => screen.root.write(0, 0, "halfdrawn"),
    (screen: Screen) =>
      screen.window({ row: 1, col: 0, rows: 1, cols: 9 }).write(0, 0, "halfdrawn"),
    (screen: Screen) => screen.labels!.set(1, "half"),
  ];
  for (const change of changes) {
    using screen = Screen.headless({ rows: 3, cols: 80, labels: "4-4" });
    screen.root.write(0, 0, "finished");
    screen.labels!.set(1, "Help");
    screen.refresh();
    change(screen);
    screen.bytes();
    screen.resize({ rows: 4, cols: 80 });
    let sent = "";
    await until(() => (sent += new TextDecoder().decode(screen.bytes())).includes("finished"));
    assert(!sent.includes("half"), sent);
    assertEquals(screen.lines().slice(0, 3), ["finished", "", ""]);
    screen.refresh();
    assert(screen.text().includes("half"));
  }
});
