import { assert, assertEquals, assertThrows } from "@std/assert";
import { Terminfo, TerminfoError } from "../../lib/curses/terminfo_entry.ts";
import { BUILTIN_TABLE } from "../../lib/terminfo/builtin_table.ts";
import { testWith } from "../support/oracles.ts";

const NO_DATABASE = { folders: [] };

function contents({ names, flags, numbers, strings }: Terminfo) {
  const present = [...flags, ...numbers, ...strings].filter(([, value]) =>
    value !== null && value !== false
  );
  return { names, ...Object.fromEntries(present) };
}

testWith(["ncurses-term"], "each built-in description equals the database's", async (t) => {
  for (const name of Object.keys(BUILTIN_TABLE)) {
    const installed = Terminfo.load(name);
    // Debian keeps foot in a package of its own, foot-terminfo.
    const ignore = name === "foot" && installed.source === "built-in";
    await t.step({
      name,
      ignore,
      fn() {
        assert(installed.source.startsWith("/"));
        assertEquals(contents(Terminfo.load(name, NO_DATABASE)), contents(installed));
      },
    });
  }
});

Deno.test("the nearest built-in description is of the terminal's own family", () => {
  const nearest = {
    "xterm-kitty": "kitty",
    "xterm-ghostty": "xterm-256color",
    "xterm-direct2": "xterm-256color",
    "xterm-16color": "xterm",
    "xterm-mono": "vt220",
    "wezterm": "xterm-256color",
    "alacritty-direct": "alacritty",
    "foot-extra": "foot",
    "screen.linux": "screen",
    "screen-256color-bce": "screen-256color",
    "screen.putty-256color": "screen-256color",
    "screen.xterm-256color-bce": "screen.xterm-256color",
    "tmux-24bit": "tmux",
    "linux-16color": "linux",
    "rxvt-unicode-x": "rxvt-unicode",
    "putty-sco": "putty",
    "ms-terminal": "ms-terminal",
    "vt100-w": "vt100",
    "vt102-w": "vt102",
    "vt420": "vt220",
    "cons25": "ansi",
    "dumb-emacs-ansi": "dumb",
    "unknown": "dumb",
    "constructor": "xterm-256color",
    "../x": "xterm-256color",
    "": "xterm-256color",
  };
  for (const [name, expected] of Object.entries(nearest)) {
    const found = Terminfo.nearest(name, NO_DATABASE);
    assertEquals([found.name, found.source], [expected, "built-in"], name);
  }
});

Deno.test("a built-in description answers to its aliases", () => {
  assertEquals(Terminfo.load("vt200", NO_DATABASE).name, "vt220");
});

Deno.test("load never passes one terminal off as another", () => {
  for (const name of ["xterm-kitty", "vt420", "constructor"]) {
    assertThrows(() => Terminfo.load(name, NO_DATABASE), TerminfoError, name);
  }
});
