// What a Screen asks of the keyboard, and how it reads the keys of particular terminals.

import { assert, assertEquals } from "@std/assert";
import { Screen } from "../../mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { programCommand, Terminal } from "../support/programs.ts";
import { ATTRIBUTES, scripted } from "../support/scripted.ts";

const XTERM = "\x1b[>41;379;0c";

Deno.test("an emulator's number pad stays numeric, and an old terminal's is switched", () => {
  for (const [term, switched] of [["xterm", false], ["putty", false], ["vt100", true]] as const) {
    const { peer, screen } = scripted({ term });
    screen.close();
    assertEquals([peer.output.includes("\x1b="), peer.output.includes("\x1b>")], [
      switched,
      switched,
    ], term);
  }
});

Deno.test("Alt is made to send Esc only where it did not, and is put back", async () => {
  for (const [state, sent] of [[2, ["h", "l"]], [1, []], [0, []]] as const) {
    const { peer, screen } = scripted();
    const detecting = screen.detect();
    peer.answer(`${XTERM}${ATTRIBUTES}\x1b[?1036;${state}$y${ATTRIBUTES}`);
    await detecting;
    screen.close();
    assertEquals(peer.output.match(/(?<=\?1036)[hl]/g) ?? [], [...sent]);
  }
});

Deno.test("only xterm and mlterm are asked about Alt", async () => {
  const { peer, screen } = scripted();
  const detecting = screen.detect();
  peer.answer(`\x1b[>65;7006;1c${ATTRIBUTES}`);
  await detecting;
  screen.close();
  assert(!peer.output.includes("1036"));
});

Deno.test("CSI P is st's Delete, except under the kitty protocol", async () => {
  for (const [kittyKeyboard, key] of [[false, "Delete"], [true, "F1"]] as const) {
    const { peer, screen } = scripted({ features: { kittyKeyboard } });
    peer.answer("\x1b[P");
    assertEquals(await screen.nextEvent(), {
      type: "key",
      key,
      ctrl: false,
      alt: false,
      shift: false,
    });
    screen.close();
  }
});

testWith(["ncurses-term"], "st's Ctrl+Delete is no mouse report", async () => {
  using screen = Screen.headless({ rows: 1, cols: 1, term: "st-256color" });
  screen.feed("\x1b[Mabc");
  assertEquals(await screen.nextEvent(), {
    type: "key",
    key: "Delete",
    ctrl: true,
    alt: false,
    shift: false,
  });
});

for (const [erase, seen] of [["^H", "<Backspace><Backspace>"], ["^?", "<^h><Backspace>"]]) {
  testWith(PTY, `with erase ${erase}, 0x08 and 0x7F are ${seen}`, async () => {
    const source = `using screen = Screen.open(); show(screen, "ready"); await echoEvents(screen);`;
    const command = ["sh", "-c", `stty erase '${erase}'; exec "$@"`, "sh"];
    await using pty = new Terminal().spawn([...command, ...programCommand(["-A"], source)]);
    await pty.until("ready");
    pty.send("\b\x7f");
    await pty.until(/>.*>/);
    assertEquals(pty.screen.lines()[1], seen);
  });
}
