import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Screen, type Style, Terminfo } from "../../mod.ts";
import { assumedFeatures } from "../../lib/render/features.ts";
import { nearestColor, rgbOf } from "../../lib/render/palette.ts";
import { RGB } from "../../lib/grid/cell.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";
import { Rendering } from "../support/rendering.ts";

function shown(term: string | Terminfo, style: Style, features = {}) {
  using rendering = new Rendering({ rows: 1, cols: 4, term, features });
  rendering.screen.root.write(0, 0, "x", style);
  rendering.refresh();
  const { text: _, ...look } = rendering.terminal.cell(0, 0);
  return look;
}

function sent(term: string | Terminfo, style: Style, features = {}): string {
  using screen = Screen.headless({ rows: 1, cols: 4, term, features });
  screen.root.write(0, 0, "x", style);
  screen.refresh();
  return new TextDecoder().decode(screen.bytes());
}

testWith(["libvterm0"], "a colour becomes the nearest that the terminal has", () => {
  assertEquals(shown("xterm-256color", { fg: "#ff0000" }), { fg: 196 });
  assertEquals(shown("xterm", { fg: "#ff0000" }), { fg: 1 });
  assertEquals(shown("vt100", { fg: "#ff0000" }), {});
  assertEquals(shown("xterm-256color", { fg: "#ff0000" }, { colors: 16 }), { fg: 9 });
  assertEquals(shown("xterm-256color", { bg: "#808080" }), { bg: 244 });
  assertEquals(shown("xterm", { fg: "brightGreen", bg: 21 }), { fg: 2, bg: 4 });
  assertEquals(shown("xterm-256color", { fg: "#123" }, { colors: 1 << 24 }), { fg: "#112233" });
});

Deno.test("every colour of the cube and the greys is its own nearest", () => {
  for (let index = 16; index < 256; index++) {
    assertEquals(nearestColor(RGB | rgbOf(index), 256), index);
  }
});

Deno.test("a direct-colour description is given numbers that mean what was asked", () => {
  assertStringIncludes(sent("xterm-direct", { fg: "#010203" }), "38:2::1:2:3m");
  assertStringIncludes(sent("xterm-direct", { fg: "red" }), "31m");
  assertStringIncludes(sent("xterm-direct", { fg: 196 }), "38:2::255:0:0m");
  assertStringIncludes(sent("xterm-direct", { fg: "#000001" }), "38:2::0:1:1m");
});

Deno.test("24-bit colour is believed from the description or COLORTERM, but not through a multiplexer", () => {
  const colors = (term: string | Terminfo, env: Record<string, string> = {}) =>
    assumedFeatures(typeof term === "string" ? Terminfo.load(term) : term, (name) => env[name])
      .colors;
  const COLORTERM = "truecolor";
  assertEquals(colors("xterm-256color"), 256);
  assertEquals(colors("xterm-256color", { COLORTERM }), 1 << 24);
  assertEquals(colors("xterm-direct"), 1 << 24);
  assertEquals(colors(Terminfo.load("tmux-256color").with({ Tc: true })), 1 << 24);
  assertEquals(colors("screen-256color", { COLORTERM }), 256);
  assertEquals(colors("xterm-256color", { COLORTERM, STY: "1.pts" }), 256);
  assertEquals(colors("linux", { COLORTERM }), 8);
  assertEquals(colors("vt100", { COLORTERM }), 0);
});

testWith(PTY, "NO_COLOR takes the colour and leaves the reverse, unless it is empty", async () => {
  for (const [NO_COLOR, fg] of [["1", {}], ["", { fg: 1 }]] as const) {
    for (const flags of [["-A"], []]) {
      await using pty = Pty.run(denoRun("tests/render/programs/sample.ts", [], flags), {
        env: { NO_COLOR },
      });
      await pty.until("red");
      assertEquals(pty.screen.cell(1, 1), { text: "r", reverse: true, ...fg });
    }
  }
});

testWith(
  PTY,
  "a box is Unicode in UTF-8, and the alternate character set in the C locale",
  async () => {
    for (const [LC_ALL, bytes] of [["C.UTF-8", /\xe2\x94\x8c/], ["C", /lqqqk/]] as const) {
      await using pty = Pty.run(denoRun("tests/render/programs/sample.ts"), {
        env: { TERM: "vt100", LC_ALL },
      });
      await pty.until("┘");
      assertEquals(pty.screen.lines().slice(0, 3), ["┌───┐", "│red│", "└───┘"]);
      assert(bytes.test(pty.output), JSON.stringify(pty.output));
    }
  },
);

testWith(["libvterm0"], "with no acsc a box is ASCII, and other text keeps its columns", () => {
  const term = Terminfo.load("vt100").with({ acsc: null });
  using rendering = new Rendering({ rows: 3, cols: 8, term, features: { unicode: false } });
  rendering.screen.root.box({ line: "rounded" }).write(0, 0, "é字e\u0301!");
  assert(/^[\0-\x7f]*$/.test(rendering.refresh()));
  assertEquals(rendering.terminal.lines(), ["+------+", "|e??e! |", "+------+"]);
});

testWith(
  ["libvterm0"],
  "an underline keeps its shape where there is Smulx, and is plain elsewhere",
  () => {
    assertEquals(shown("tmux-256color", { underline: "curly" }), { underline: 3 });
    assertEquals(shown("tmux-256color", { underline: "double" }), { underline: 2 });
    assertEquals(shown("xterm-256color", { underline: "curly" }), { underline: 1 });
    assertEquals(shown("vt100", { italic: true, strike: true, dim: true }), {});
  },
);

Deno.test("dim, hidden and underline colours are sent only where they are known", () => {
  const style: Style = { underline: true, underlineColor: "#ff0000", dim: true, hidden: true };
  const term = Terminfo.load("tmux-256color").with({ Setulc: "\x1b[58::2::%p1%dm" });
  assertStringIncludes(sent(term, style), "\x1b[4;2;8;58:5:196mx");
  assertStringIncludes(sent(term, style, { colors: 1 << 24 }), "58:2::255:0:0mx");
  assertStringIncludes(sent("vt100", style), "\x1b[4mx");
});

Deno.test("a link is opened and closed, and its URL can hold no control", () => {
  const link = "https://example.com/é \x1b\\\x07\x9c\ud800";
  using screen = Screen.headless({ rows: 1, cols: 4 });
  screen.root.write(0, 0, "x", { link });
  screen.refresh();
  assertStringIncludes(
    new TextDecoder().decode(screen.bytes()),
    "\x1b]8;;https://example.com/%C3%A9%20%1B\\%07%C2%9C%EF%BF%BD\x1b\\x\x1b]8;;\x1b\\",
  );
  for (const term of ["linux", "vt220"]) assert(!sent(term, { link }).includes("]8"));
  assert(!sent("xterm", { link: "x".repeat(5000) }).includes("]8"));
});

testWith(["libvterm0"], "overriding the colours changes text that is already shown", () => {
  using rendering = new Rendering({ rows: 1, cols: 4 });
  rendering.screen.root.write(0, 0, "x", { fg: "#fe0102" });
  rendering.refresh();
  rendering.screen.override({ colors: 1 << 24 });
  rendering.refresh();
  assertEquals(rendering.terminal.cell(0, 0).fg, "#fe0102");
});

testWith(["libvterm0"], "setf and setb are given their own order of colours", () => {
  const term = Terminfo.load("xterm").with({ setaf: null, setab: null });
  for (let color = 0; color < 8; color++) {
    assertEquals(shown(term, { fg: color, bg: 7 - color }), { fg: color, bg: 7 - color });
  }
});

testWith(["libvterm0"], "ncv drops an attribute from coloured text, and fakes reverse", () => {
  assertEquals(shown("linux", { underline: true }), { underline: 1 });
  assertEquals(shown("linux", { underline: true, fg: 2 }), { fg: 2 });
  const term = Terminfo.load("linux").with({ ncv: 4 });
  assertEquals(shown(term, { reverse: true, fg: 2, bg: 4 }), { fg: 4, bg: 2 });
});

Deno.test("a style that takes over a reclaimed id is drawn in its own look", () => {
  using screen = Screen.headless({ rows: 1, cols: 4, features: { colors: 1 << 24 } });
  for (let color = 1; color < 6000; color++) {
    screen.root.write(0, 0, "x", { fg: `#01${color.toString(16).padStart(4, "0")}` });
    screen.refresh();
    const sent = new TextDecoder().decode(screen.bytes());
    assertStringIncludes(sent, `38;2;1;${color >> 8};${color & 255}m`);
  }
});
