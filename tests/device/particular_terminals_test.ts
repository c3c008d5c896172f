// The workarounds for particular terminals, with their faults acted out. tests/terminals has the
// real ones.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Screen } from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { start, testOnBoth } from "../support/programs.ts";
import { ATTRIBUTES, scripted } from "../support/scripted.ts";

const GNU_SCREEN = "\x1b[>83;40900;0c\x1b[?1;2c";
const TMUX = "\x1b[>84;0;0c\x1b[?1;2c";
const BLACK = "\x1b]11;rgb:0000/0000/0000\x1b\\";
const LONG_URL = "https://example.com/".padEnd(800, "a");

/** The length of the longest control string. */
function longestString(output: string): number {
  // deno-lint-ignore no-control-regex
  return Math.max(0, ...(output.match(/\x1b[\]P][^\x07\x1b]*/g) ?? []).map(({ length }) => length));
}

testWith(
  ["libvterm0"],
  "st's reading of the keyboard query does not move an inline screen",
  async () => {
    const { peer, screen } = scripted({ inline: 1 });
    screen.root.write(0, 0, "hello");
    screen.refresh();
    const detecting = screen.detect();
    peer.answer(ATTRIBUTES);
    await detecting;
    screen.close();

    using terminal = new Emulator(4, 50);
    terminal.write(`\x1b7one\r\ntwo\r\n${peer.output.replace("\x1b[?u", "\x1b8")}`);
    assertEquals(terminal.lines(), ["one", "two", "hello", ""]);
  },
);

testOnBoth(
  "a colour answer that comes through GNU screen late never reaches the shell",
  async (flags) => {
    const source = `const screen = Screen.open();
    const { background } = await screen.detect();
    screen.close();
    console.log(background);`;
    await using pty = start(flags, source, { answers: false });
    await pty.until(() => pty.output.includes("\x1b[c"));
    pty.send(GNU_SCREEN);
    const outerTerminal = performance.now() + 50;
    await pty.until(() => performance.now() > outerTerminal);
    pty.send(BLACK);
    await pty.exited();
    assertStringIncludes(pty.screen.text(), "dark");
    assertEquals(pty.unread(), "");
  },
);

testWith(PTY, "GNU screen that is known by STY is not asked for a colour", async () => {
  const env = { TERM: "screen", STY: "1.pts-0.host" };
  await using pty = start(["-A"], `using screen = Screen.open(); await screen.detect();`, { env });
  await pty.exited();
  assertEquals([pty.output.includes("\x1b[c"), pty.output.includes("]11;?")], [true, false]);
});

Deno.test("under GNU screen's name, long strings wait until the terminal says what it is", async () => {
  for (const answers of [GNU_SCREEN, TMUX]) {
    const { peer, screen } = scripted({ term: "screen-256color" });
    screen.root.write(1, 0, "link", { link: LONG_URL });
    screen.setTitle("ěć");
    screen.refresh();
    assert(screen.copy("a".repeat(3000)));
    assert(longestString(peer.output) < 768 && !peer.output.includes("ě"));

    peer.answer(answers + BLACK);
    const { links } = await screen.detect();
    screen.refresh();
    screen.close();
    const isTmux = answers === TMUX;
    const got = [links, peer.output.includes(LONG_URL), peer.output.includes("ěć")];
    assertEquals([...got, longestString(peer.output) >= 768], [isTmux, isTmux, isTmux, isTmux]);
    const unwrapped = peer.output.replaceAll("\x1b\\\x1bP", "");
    assertStringIncludes(unwrapped, `\x1b]52;c;${btoa("a".repeat(3000))}\x07`);
  }
});

Deno.test("a long copy is refused where GNU screen cannot be told from tmux", () => {
  using screen = Screen.headless({ rows: 1, cols: 1, term: "screen" });
  assertEquals([screen.copy("a".repeat(500)), screen.copy("a".repeat(600))], [true, false]);
});

Deno.test("a title holds no control in any encoding, and nothing that reorders text", () => {
  using screen = Screen.headless({ rows: 1, cols: 9, inline: 1, features: { unicode: false } });
  const sent = () => new TextDecoder().decode(screen.bytes());
  screen.setTitle("ÜÛ2J\u202e!");
  assertStringIncludes(sent(), "\x1b]2;??2J!\x07");
  screen.override({ unicode: true });
  assertStringIncludes(sent(), "\x1b]2;ÜÛ2J!\x07");
  screen.print("a\u202eb\u2066c\td");
  assertStringIncludes(sent(), "abc\td");
});
