// Waiting for a headless screen, and pressing keys on it as a terminal would.

import { assertEquals, assertRejects } from "@std/assert";
import { type KeyName, Screen } from "../../lib/screen_entry.ts";

Deno.test("waitFor finds what shows now, what shows for one frame, and what was printed", async () => {
  using screen = Screen.headless({ rows: 5, cols: 12, inline: 1 });
  const show = (text: string) => [screen.root.write(0, 0, text), screen.refresh()];
  const everywhere = /\d/g;
  const waits = [screen.waitFor("step 1"), screen.waitFor(/^two$/m), screen.waitFor(everywhere)];
  show("step 1");
  show("step 2");
  screen.print(["one\r\n", { text: "two\n\x1b", bold: true }]);
  await Promise.all([...waits, screen.waitFor(everywhere), screen.waitFor(/^step 2$/)]);
  assertEquals(screen.printed(), ["one", "two", "␛"]);
});

Deno.test("waitFor rejects with the screen, after its timeout or when the screen closes", async () => {
  using screen = Screen.headless({ rows: 5, cols: 12, inline: 2 });
  screen.root.write(0, 0, "loading");
  screen.refresh();
  screen.print("started");
  const { message } = await assertRejects(() => screen.waitFor("done", { timeout: 1 }), Error);
  assertEquals(message.split("\n"), [
    'Cannot find "done": it did not show within 1 ms',
    "Printed last:",
    "| started",
    "The screen:",
    "| loading",
    "| ",
  ]);

  await assertRejects(() => screen.waitFor(5 as never), TypeError, "Cannot wait for 5");
  await assertRejects(() => screen.waitFor("", { timeout: NaN }), RangeError, "for timeout");
  const waiting = screen.waitFor(/done/, { timeout: Infinity });
  screen.close();
  await assertRejects(() => waiting, Error, "Cannot find /done/: the screen has closed");
});

Deno.test("Ctrl with a letter is the event that its byte gives", async () => {
  for (const term of ["xterm-256color", "vt100"]) {
    using screen = Screen.headless({ rows: 2, cols: 9, term, ctrlC: "key" });
    for (const letter of "abcdefghijklmnopqrstuvwxyz\\]^_") {
      for (const [modifiers, prefix] of [["ctrl+", ""], ["ctrl+alt+", "\x1b"]]) {
        screen.press((modifiers + letter) as KeyName);
        screen.feed(prefix + String.fromCharCode(letter.charCodeAt(0) & 0x1f));
        assertEquals(await screen.nextEvent(), await screen.nextEvent(), modifiers + letter);
      }
    }
  }
});

Deno.test("with the kitty keyboard, Ctrl+I is not Tab", async () => {
  using screen = Screen.headless({ rows: 1, cols: 9, features: { kittyKeyboard: true } });
  screen.press("ctrl+i");
  screen.feed("\x1b[105;5u");
  assertEquals(await screen.nextEvent(), await screen.nextEvent());
});
