// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { testScreen } from "./harness.ts";

testScreen("a window, a screen and a panel show a program nothing of their state", ({ screen }) => {
  for (const handle of [c.stdscr, screen, c.new_panel(c.newwin(1, 1, 0, 0))]) {
    assertEquals(Reflect.ownKeys(handle), []);
    assertEquals(Reflect.ownKeys(Object.getPrototypeOf(handle)), ["constructor"]);
    assertEquals(Reflect.ownKeys(handle.constructor).sort(), ["length", "name", "prototype"]);
  }
});

testScreen("one kind of handle is not taken for another", ({ screen }) => {
  assertEquals([c.werase(screen), c.show_panel(c.stdscr), c.werase({})], [c.ERR, c.ERR, c.ERR]);
});
