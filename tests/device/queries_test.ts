import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import type { ScreenOptions } from "../../mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { ALL_BUT_FFI, DEVICES, start, testOnBoth } from "../support/programs.ts";
import { ATTRIBUTES, scripted } from "../support/scripted.ts";

/** The answers of a terminal that has every feature, and a light background. */
const MODERN = "\x1b[1;4R\x1b[?69;2$y\x1b[?2026;2$y\x1b[?2027;2$y\x1b[?0u" +
  `\x1b]11;rgb:ffff/ffff/dddd\x1b\\${ATTRIBUTES}`;
const countOf = (text: string, part: string) => text.split(part).length - 1;

async function detected(answers: string, options?: ScreenOptions) {
  const { peer, screen } = scripted(options), detecting = screen.detect();
  peer.answer(answers);
  return { peer, screen, features: await detecting };
}

Deno.test("queries follow the first frame, go out once, and hold up no frame", async () => {
  const { peer, screen } = scripted();
  for (const [row, text] of ["first", "second", "third"].entries()) {
    screen.root.write(row, 0, text);
    screen.refresh();
    assertStringIncludes(peer.output, text);
    assertEquals(countOf(peer.output, "\x1b[c"), Math.min(row, 1));
  }
  peer.answer(MODERN);
  await screen.detect();
  await screen.suspend(() => {});
  screen.refresh();
  screen.close();
  assertEquals(countOf(peer.output, "\x1b[?2026$p"), 1);
});

Deno.test("answers set features, and are no events", async () => {
  const { peer, screen, features } = await detected(MODERN);
  const { repeat, sideMargins, synchronizedOutput, graphemes, kittyKeyboard } = features;
  assert(repeat && sideMargins && synchronizedOutput && graphemes && kittyKeyboard);
  assertEquals(features.background, "light");
  peer.answer("k");
  assertEquals(await screen.nextEvent(), {
    type: "key",
    key: "k",
    ctrl: false,
    alt: false,
    shift: false,
  });
  screen.close();
});

Deno.test("a mode that is unknown or always off stays unused", async () => {
  const { screen, features } = await detected(
    `\x1b[1;2R\x1b[?69;0$y\x1b[?2026;4$y\x1b]11;rgb:1e/1e/2e\x07${ATTRIBUTES}`,
  );
  const { repeat, sideMargins, synchronizedOutput, graphemes, kittyKeyboard } = features;
  assert(!(repeat || sideMargins || synchronizedOutput || graphemes || kittyKeyboard));
  assertEquals(features.background, "dark");
  screen.close();
});

Deno.test("the program's word beats the terminal's", async () => {
  const given = { kittyKeyboard: false, background: "dark", graphemes: true } as const;
  const { peer, screen, features } = await detected(MODERN.replace("2027;2", "2027;1"), {
    features: given,
  });
  assertEquals(features, { ...features, ...given, synchronizedOutput: true });
  assert(!peer.output.includes("\x1b[>5u") && !peer.output.includes("\x1b[?2027l"));
  screen.override({ graphemes: false });
  assert(peer.output.endsWith("\x1b[?2027l"));
  screen.close();
});

Deno.test("grapheme mode that was already on is left on", async () => {
  const { peer, screen, features } = await detected(`\x1b[?2027;1$y${ATTRIBUTES}`);
  screen.close();
  assert(features.graphemes && !/2027[hl]/.test(peer.output));
});

Deno.test("nothing is asked when the program says so, or of a terminal that would show it", async () => {
  for (const options of [{ queries: false }, { term: "vt100" }, { term: "linux" }]) {
    const { peer, screen } = scripted(options);
    screen.refresh();
    await screen.nextEvent({ timeout: 5 });
    screen.refresh();
    screen.close();
    assert(!/\[c|\$p|6n/.test(peer.output), peer.output);
  }
});

testOnBoth(
  "a terminal that answers nothing holds up neither the first frame nor the end",
  async (flags) => {
    await using pty = start(
      flags,
      `using screen = Screen.open({ mouse: true });
    show(screen, "ready");
    show(screen, "background " + (await screen.detect()).background, 1);
    await screen.nextEvent();`,
      { answers: false },
    );
    await pty.until("background undefined");
    assert(pty.output.indexOf("ready") < pty.output.indexOf("\x1b[c"));
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  },
);

for (const [device, flags] of Object.entries({ ffi: DEVICES.ffi, portable: ALL_BUT_FFI })) {
  for (const [ending, key] of [["close", "q"], ["Ctrl-C", "\x1b[99;5u"]]) {
    testWith(PTY, `all that was switched on is switched off by ${ending} (${device})`, async () => {
      await using pty = start(
        flags,
        `using screen = Screen.open({ modifyOtherKeys: true, keyReleases: true });
        show(screen, "ready");
        await screen.nextEvent();
        screen.setTitle("a\\x07\\x1b]b");
        screen.setCursorShape("bar");
        screen.copy("héllo");
        screen.root.write(2, 0, "link", { link: "https://example.com" });
        show(screen, "set", 3);
        await echoEvents(screen);`,
        { answers: false },
      );
      await pty.until(() => pty.output.includes("\x1b[c"));
      pty.send(MODERN);
      await pty.until(() => pty.output.includes("\x1b[>31u"));
      pty.answers = true;
      pty.send("k");
      await pty.until("set");
      const before = pty.output;
      pty.send(key);
      await pty.exited();
      const after = pty.output.slice(before.length);
      const pairs = [["[22;2t", "[23;2t"], ["[6 q", "[0 q"], ["[?2027h", "[?2027l"], [
        "[>31u",
        "[<u",
      ], ["[>4;2m", "[>4m"]];
      for (const [on, off] of pairs) {
        assertEquals(
          [countOf(before, on), countOf(before, off), countOf(after, off)],
          [1, 0, 1],
          on,
        );
      }
      // Each screen has its own stack of keyboard flags.
      assert(after.indexOf("[<u") < after.indexOf("[?1049l"));
      assertStringIncludes(new TextDecoder().decode(stringBytes(before)), "\x1b]2;a␇␛]b\x07");
      assertStringIncludes(before, "\x1b]52;c;aMOpbGxv\x07");
      assert(pty.output.lastIndexOf("]8;;\x1b") > pty.output.lastIndexOf("]8;;https"));
      assertEquals(pty.screen.modes.get(2026), false);
      pty.assertRestored();
    });
  }
}
