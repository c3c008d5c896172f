import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { assumedFeatures } from "../../lib/render/features.ts";
import { Terminfo } from "../../mod.ts";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { importOf, start } from "../support/programs.ts";

const XTERM = Terminfo.load("xterm-256color", { folders: [] });
const featuresWith = (env: Record<string, string>, terminfo = XTERM) =>
  assumedFeatures(terminfo, (name) => env[name]);

function run(program: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command(program, { args }).outputSync();
  assert(success, new TextDecoder().decode(stderr));
}

Deno.test("Su stands for underline shapes and colours", () => {
  const { underlineStyles, underlineColors } = featuresWith({}, XTERM.with({ Su: true }));
  assertEquals([underlineStyles, underlineColors, featuresWith({}).underlineColors], [
    true,
    true,
    false,
  ]);
});

Deno.test("Windows Terminal has 24-bit colour, but a multiplexer in it may not", () => {
  assertEquals(featuresWith({ WT_SESSION: "1" }).colors, 1 << 24);
  assertEquals(featuresWith({ WT_SESSION: "1", TMUX: "1" }).colors, 256);
});

Deno.test("a locale is UTF-8 unless its name says otherwise", () => {
  const locales = ["en_IN", "sr_RS@latin", "C.utf8", "C", "POSIX", "ru_RU.KOI8-R", "de_DE@euro"];
  assertEquals(locales.filter((LANG) => featuresWith({ LANG }).unicode), locales.slice(0, 3));
});

testWith(
  [...PTY, "locales"],
  "the system is asked about a locale with no encoding in its name",
  async () => {
    using folder = new Scratch();
    run("localedef", "-i", "en_US", "-f", "ISO-8859-1", `${folder.path}/en_US`);
    const source = `using screen = Screen.open(); show(screen, "<é ₹>"); await screen.nextEvent();`;
    for (const [LANG, shown] of [["en_US", "<e ?>"], ["en_IN", "<é ₹>"]]) {
      await using pty = start(["-A"], source, { env: { LANG, LOCPATH: folder.path } });
      await pty.until(/<.*>/);
      assertEquals(pty.screen.lines()[0], shown);
    }
  },
);

Deno.test("a terminal of unknown type is not taken to erase in colour", () => {
  const erasesInColor = (name: string) => Terminfo.nearest(name, { folders: [] }).flag("bce");
  assertEquals(["", "unheard-of", "xterm-256color"].map(erasesInColor), [false, false, true]);
});

testWith(
  [...PTY, "ncurses-term"],
  "an old xterm-256color loses a Screen no style, and stays as it is",
  async () => {
    using folder = new Scratch();
    const old = "xterm-256color|as on macOS,\n\tdim@, sitm@, ritm@, smxx@, rmxx@, use=xterm,\n";
    run("tic", "-x", "-o", folder.path, folder.file("source", old));
    const source = importOf("{ Terminfo }", "mod.ts") + `const screen = Screen.open();
    screen.root.write(0, 0, "x", { dim: true, italic: true, strike: true });
    screen.refresh();
    screen.close();
    console.log("sitm is", Terminfo.load().string("sitm"));`;
    await using pty = start(["-A"], source, { env: { TERMINFO: folder.path, NO_COLOR: "1" } });
    await pty.exited();
    assertStringIncludes(pty.output, "2;3;9mx");
    assertStringIncludes(pty.screen.text(), "sitm is undefined");
  },
);
