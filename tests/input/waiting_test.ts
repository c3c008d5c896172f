import { assert, assertEquals, assertRejects } from "@std/assert";
import { Screen, type ScreenEvent } from "../../mod.ts";

const SIZE = { rows: 2, cols: 10 };
const keyOf = (event: ScreenEvent | undefined) => event?.type === "key" ? event.key : event?.type;

Deno.test("a lone Esc arrives after the delay, and the rest of a sequence cancels it", async () => {
  using quick = Screen.headless({ ...SIZE, escapeDelay: 1 });
  quick.feed("\x1b");
  assertEquals(keyOf(await quick.nextEvent()), "Escape");

  using patient = Screen.headless({ ...SIZE, escapeDelay: 60000 });
  patient.feed("\x1b");
  assertEquals(await patient.nextEvent({ timeout: 80 }), undefined);
  patient.feed("[A");
  assertEquals(keyOf(await patient.nextEvent()), "ArrowUp");
});

Deno.test("what is surely a sequence outlasts the Esc delay", async () => {
  using screen = Screen.headless({ ...SIZE, escapeDelay: 0 });
  screen.feed("\x1b[<35;2");
  assertEquals(await screen.nextEvent({ timeout: 10 }), undefined);
  screen.feed("0;5M");
  assertEquals(keyOf(await screen.nextEvent()), "mouse");
});

Deno.test("a paste whose end never comes is delivered after a pause, and keys follow", async () => {
  using screen = Screen.headless(SIZE);
  const realTimeout = setTimeout;
  // The pause is five seconds, so the clock is made to run fast while it is set.
  Reflect.set(globalThis, "setTimeout", (fn: () => void, ms: number) => realTimeout(fn, ms / 1000));
  try {
    screen.feed("\x1b[200~cut short");
  } finally {
    Reflect.set(globalThis, "setTimeout", realTimeout);
  }
  assertEquals(await screen.nextEvent(), { type: "paste", text: "cut short" });
  screen.feed("k");
  assertEquals(keyOf(await screen.nextEvent()), "k");
});

Deno.test("an aborted wait rejects, and loses no key", async () => {
  using screen = Screen.headless(SIZE);
  const controller = new AbortController(), { signal } = controller;
  const waiting = screen.nextEvent({ signal });
  controller.abort(new Error("enough"));
  screen.feed("a");
  await assertRejects(() => waiting, Error, "enough");
  await assertRejects(() => screen.nextEvent({ signal }), Error, "enough");
  assertEquals(keyOf(await screen.nextEvent()), "a");
});

Deno.test("a loop over events can be left, aborted and entered again", async () => {
  using screen = Screen.headless(SIZE);
  screen.feed("ab");
  for await (const _ of screen.events()) break;
  const controller = new AbortController(), seen = [];
  for await (const event of screen.events({ signal: controller.signal })) {
    seen.push(keyOf(event));
    setTimeout(() => controller.abort());
  }
  const iterator = screen.events(), pending = iterator.next();
  await iterator.return!();
  screen.feed("c");
  assertEquals([seen, (await pending).done, keyOf(await screen.nextEvent())], [["b"], true, "c"]);
});

Deno.test("waits are served in order, and close ends the rest", async () => {
  const screen = Screen.headless(SIZE);
  const waits = [screen.nextEvent(), screen.nextEvent({ timeout: 2 ** 40 }), screen.nextEvent()];
  screen.feed("a\x1b[999~");
  screen.close();
  assertEquals((await Promise.all(waits)).map(keyOf), ["a", undefined, undefined]);
});

Deno.test("a loop on a screen that has no input lets timers run", async () => {
  for (const closed of [false, true]) {
    using screen = Screen.headless(SIZE);
    if (closed) screen.close();
    let fired = false, rounds = 0;
    setTimeout(() => fired = true, 2);
    while (!fired && rounds++ < 10000) await screen.nextEvent(closed ? {} : { timeout: 0 });
    assert(fired);
  }
});

Deno.test("only the newest size is queued", async () => {
  using screen = Screen.headless(SIZE);
  screen.resize({ rows: 3, cols: 3 });
  screen.feed("a");
  screen.resize({ rows: 4, cols: 5 });
  assertEquals(keyOf(await screen.nextEvent()), "a");
  assertEquals(await screen.nextEvent(), { type: "resize", rows: 4, cols: 5 });
});

Deno.test("a timeout that is no time is refused", async () => {
  using screen = Screen.headless(SIZE);
  for (const timeout of [-1, NaN]) {
    await assertRejects(() => screen.nextEvent({ timeout }), RangeError, `${timeout} for timeout`);
  }
});
