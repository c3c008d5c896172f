// Redraws, the screen's signal, modal loops, and the actions of a headless screen.

import { assert, assertEquals } from "@std/assert";
import { type HeadlessScreen, isKey, Screen, type ScreenEvent } from "../../lib/screen_entry.ts";
import { start, testOnBoth } from "../support/programs.ts";
import { turn, until } from "./support.ts";

const SIZE = { rows: 2, cols: 20 };
const nameOf = (event: ScreenEvent) => event.type === "key" ? event.key : event.type;

/** Starts a loop that notes each event, until q. */
function record(screen: HeadlessScreen, work?: () => unknown): ScreenEvent[] {
  const events: ScreenEvent[] = [];
  (async () => {
    for await (const event of screen.events()) {
      await work?.();
      if (isKey(event, "q")) break;
      events.push(event);
    }
  })();
  return events;
}

Deno.test("many requests wake the loop once, and hide no real resize", async () => {
  using screen = Screen.headless(SIZE);
  const events = record(screen);
  for (let count = 0; count < 1000; count++) screen.root.screen.requestRedraw();
  await screen.idle();
  assertEquals(events, [{ type: "resize", ...SIZE, requested: true }]);

  screen.press("q");
  await screen.idle();
  screen.resize({ rows: 3, cols: 3 });
  screen.requestRedraw();
  await screen.idle();
  assertEquals(await screen.nextEvent(), { type: "resize", rows: 3, cols: 3 });
  assertEquals(await screen.nextEvent({ timeout: 0 }), undefined);
});

Deno.test("a function is called once for a frame, which is then shown, and never after close", async () => {
  const screen = Screen.headless(SIZE);
  let frames = 0;
  const draw = () => void screen.root.write(0, 0, `frame ${++frames}`);
  for (const after of [1e9, 0, 0, 5]) screen.requestRedraw({ draw, after });
  await until(() => screen.lines()[0] === "frame 1");
  screen.requestRedraw({ draw });
  screen.close();
  screen.requestRedraw({ draw });
  await turn();
  assertEquals(frames, 1);
});

Deno.test("what asks for a frame while it is drawn goes on moving, at a bounded rate", async () => {
  using screen = Screen.headless(SIZE);
  const started = performance.now();
  let frames = 0;
  screen.requestRedraw({ draw: () => ++frames && screen.root.screen.requestRedraw() });
  await until(() => frames >= 5);
  assert(performance.now() - started >= 4 * 14);
});

Deno.test("an inline screen draws what was requested before it leaves its last frame", () => {
  const screen = Screen.headless({ ...SIZE, inline: 1 });
  screen.requestRedraw({ draw: () => screen.root.write(0, 0, "100%") });
  screen.close();
  assert(new TextDecoder().decode(screen.bytes()).includes("100%"));
});

Deno.test("the signal aborts at close, whenever it is first read", () => {
  const early = Screen.headless(SIZE), late = Screen.headless(SIZE), { signal } = early;
  assertEquals([signal.aborted, early.ended], [false, undefined]);
  early.close();
  late.close();
  assertEquals([signal.aborted, late.signal.aborted, late.ended], [true, true, {
    reason: "closed",
  }]);
});

testOnBoth(
  "a program with a timer and a pending redraw shows its frames, and ends",
  async (flags) => {
    await using pty = start(
      flags,
      `
    using screen = Screen.open();
    let ticks = 0;
    const timer = setInterval(() => (ticks++, screen.requestRedraw()), 5);
    screen.signal.addEventListener("abort", () => clearInterval(timer));
    for await (const event of screen.events()) {
      screen.requestRedraw({ after: 1e9 });
      if (event.key === "q") break;
      show(screen, ticks > 5 ? "ready" : "early");
    }`,
    );
    await pty.until("ready");
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  },
);

Deno.test("a modal loop takes the input until it is left, and resizes reach both", async () => {
  using screen = Screen.headless(SIZE);
  const seen: string[] = [];
  async function loop(name: string, options = {}) {
    for await (const event of screen.events(options)) {
      seen.push(`${name} ${nameOf(event)}`);
      if (isKey(event, "o")) loop(`${name}+`, { modal: true });
      if (isKey(event, "x")) break;
    }
  }
  loop("main");
  screen.type("oao");
  await screen.idle();
  screen.resize({ rows: 3, cols: 3 });
  screen.type("xbxc");
  await screen.idle();
  assertEquals(seen.splice(0), [
    "main o",
    "main+ a",
    "main+ o",
    "main resize",
    "main+ resize",
    "main++ resize",
    "main++ x",
    "main+ b",
    "main+ x",
    "main c",
  ]);

  const leaving = new AbortController();
  screen.events({ modal: true, signal: leaving.signal });
  screen.type("d");
  await turn();
  assertEquals(seen, []);
  leaving.abort();
  await screen.idle();
  assertEquals(seen, ["main d"]);
});

Deno.test("the actions give the events that a terminal's bytes give", async () => {
  using acted = Screen.headless(SIZE), fed = Screen.headless(SIZE);
  const events = [acted, fed].map((screen) => record(screen));
  acted.feed("\x1b");
  acted.press("ctrl+s", "shift+Tab", "A");
  acted.type("é😀\t\n");
  acted.paste("p");
  acted.click(1, 2, { ctrl: true });
  acted.click(0, 0, { button: "wheelDown" });
  acted.drag({ row: 0, col: 0 }, { row: 1, col: 1 }, { button: "right" });
  acted.press("Escape");
  fed.feed("\x1b[27u\x13\x1b[ZAé😀\t\r\x1b[200~p\x1b[201~\x1b[<16;3;2M\x1b[<16;3;2m\x1b[<65;1;1M");
  fed.feed("\x1b[<2;1;1M\x1b[<34;2;2M\x1b[<2;2;2m\x1b");
  await Promise.all([acted.idle(), fed.idle()]);
  assertEquals(events[0].length, 16);
  assertEquals(events[0], events[1]);
});

Deno.test("idle waits out a handler's own work, and returns when the program has left", async () => {
  using screen = Screen.headless(SIZE);
  const events = record(screen, () => new Promise((resolve) => setTimeout(resolve, 10)));
  screen.type("abc");
  await screen.idle();
  assertEquals(events.map(nameOf), ["a", "b", "c"]);
  screen.press("q");
  await screen.idle();

  screen.nextEvent().then(turn).then(turn).then(() => screen.close());
  screen.press("a");
  await screen.idle();
  assert(screen.closed);
});

Deno.test("idle returns for a program that asks for a frame in every frame", async () => {
  using screen = Screen.headless(SIZE);
  const events = record(screen, () => screen.requestRedraw());
  screen.requestRedraw();
  await screen.idle();
  assert(events.length > 0);
});
