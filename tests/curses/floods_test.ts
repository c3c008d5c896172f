// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Much input, and bad input, from the far end of a stream.

import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { testScreen } from "./harness.ts";

/** Opens a screen that reads these chunks, and then the end of its input. */
function screenReading(chunks) {
  const input = ReadableStream.from(
    chunks.map((chunk) => typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk),
  );
  const screen = c.newterm("xterm-256color", { writeSync: (bytes) => bytes.length }, input);
  return { [Symbol.dispose]: () => c.delscreen(screen) };
}

Deno.test("a long paste arrives whole, in its brackets, and lets timers run meanwhile", async () => {
  const paste = `\x1b[200~${"a🙂é".repeat(9000)}\x1b[201~`;
  using _ = screenReading([paste]);
  c.noecho();
  let text = String.fromCodePoint((await c.get_wch())[1]);
  let readWhenTimerRan;
  setTimeout(() => readWhenTimerRan = text.length, 0);
  for (let key = await c.get_wch(); key[0] === c.OK; key = await c.get_wch()) {
    text += String.fromCodePoint(key[1]);
  }
  assertEquals(text, paste);
  assert(readWhenTimerRan < paste.length / 2);
});

Deno.test("a line stops growing at its limit, and one that the input cuts short is kept", async () => {
  using _ = screenReading(["\u0301".repeat(5000), "\r", "b".repeat(5000), "\rend"]);
  c.scrollok(c.stdscr, true);
  c.addstr("a");
  assertEquals((await c.getstr()).length, 2047);
  assert(c.mvin_wch(0, 0).chars.length <= 64);
  assertEquals((await c.getnstr(10)).length, 10);
  c.nocbreak();
  assertEquals([await c.getch(), await c.getch(), await c.getch(), await c.getch()], [
    101,
    110,
    100,
    c.ERR,
  ]);
});

Deno.test("no bytes make a reading routine throw, or give an impossible result", async () => {
  const pieces = [
    ...[
      "\x1b",
      "\x1b[",
      "\x1b[<0;",
      "\x1b[M",
      "\x1b[200~",
      "\x1b[201~",
      "\x1bO",
      "\x1b]",
      "9".repeat(40),
    ],
    ...[
      "1;1M",
      "1;1m",
      "\r",
      "\x7f",
      "\x15",
      "\t",
      "\b",
      "世",
      "\u0301",
      "\u200d",
      "\ufe0f",
      "👩",
      "्",
    ],
  ].map((text) => new TextEncoder().encode(text));
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const chunk = () => random.oneIn(3) ? Uint8Array.of(random.below(256)) : random.pick(pieces);
    using _ = screenReading(Array.from({ length: 200 }, chunk));
    const win = c.newwin(random.between(1, 3), random.between(1, 6), 0, 0);
    c.keypad(win, !random.oneIn(4));
    c.scrollok(win, random.oneIn(2));
    c.mousemask(c.ALL_MOUSE_EVENTS | c.REPORT_MOUSE_POSITION);
    if (random.oneIn(3)) c.nocbreak();
    let key = 0;
    while (key !== c.ERR) {
      if (random.oneIn(10)) {
        await random.pick([c.wgetstr, c.wget_wch, (win) => c.wscanw(win, "%i %s")])(win);
      }
      key = await c.wgetch(win);
      assert(key >= c.ERR && key < 1024, `seed ${seed}: ${key}`);
      const { x = 0, y = 0 } = c.getmouse() ?? {};
      assert(Number.isSafeInteger(x + y), `seed ${seed}: ${x}, ${y}`);
    }
  }
});

testScreen("alloc_pair fills every pair, then reuses the freed and the oldest", () => {
  c.start_color();
  const colors = (index) => [index >> 8, index & 255];
  for (let index = 1; index < c.COLOR_PAIRS; index++) {
    assertEquals(c.alloc_pair(...colors(index)), index);
  }
  assertEquals([c.alloc_pair(...colors(1)), c.free_pair(500), c.alloc_pair(0, 0)], [1, c.OK, 500]);
  assertEquals([c.alloc_pair(...colors(500)), c.find_pair(...colors(2))], [2, c.ERR]);
  assertEquals([c.alloc_pair(...colors(2)), c.alloc_pair(0, 999), c.find_pair(...colors(4))], [
    3,
    c.ERR,
    4,
  ]);
  c.reset_color_pairs();
  assertEquals([c.find_pair(0, 0), c.alloc_pair(5, 6)], [c.ERR, 1]);
});
