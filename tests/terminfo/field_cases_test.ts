// Faults in reading descriptions that users of other terminal libraries have met.

import { assertEquals, assertStringIncludes } from "@std/assert";
import {
  setterm,
  setupterm,
  Terminfo,
  tigetnum,
  tigetstr,
  tparm,
  tputs,
} from "../../lib/curses/terminfo_entry.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { cleanEnvironment, collected, compiled, folderOf, runScript } from "./support.ts";

testWith(["ncurses-term"], "numbers of 32 bits are read whole", () => {
  setterm("xterm-256color");
  assertEquals(tigetnum("pairs"), 65536);
  setterm("xterm-direct");
  assertEquals(tigetnum("colors"), 16777216);
});

testWith(
  ["ncurses-term"],
  "an absent extended string does not shift the names of the others",
  () => {
    const { strings } = Terminfo.load("screen.xterm-256color");
    assertEquals([strings.get("E3"), strings.get("Ms")], [null, "\x1b]52;%p1%s;%p2%s\x07"]);
  },
);

Deno.test("a database with hex subfolders, as on macOS, loads", () => {
  using folder = folderOf({ "78/xterm": compiled("xterm|on a Mac") });
  using _ = cleanEnvironment({ TERMINFO: folder.path });
  const { source, names } = Terminfo.load("xterm");
  assertEquals([source, names], [`${folder.path}/78/xterm`, ["xterm", "on a Mac"]]);
});

testWith(["ncurses-term"], "an empty folder in TERMINFO_DIRS hides no system description", () => {
  using folder = folderOf({});
  using _ = cleanEnvironment({ TERMINFO_DIRS: folder.path });
  assertEquals(Terminfo.load("att610").source, "/usr/share/terminfo/a/att610");
});

testWith(
  PTY,
  "a screen opens on a built-in description and says which; dumb is refused",
  async () => {
    using folder = folderOf({
      "program.js": `import { Screen } from "${import.meta.resolve("../../lib/screen/screen.ts")}";
      using screen = Screen.open();
      screen.root.write(1, 2, screen.terminfo.name + " is " + screen.terminfo.source);
      screen.refresh();`,
    });
    const cases = [
      ["xterm-kitty", "kitty is built-in"],
      ["xterm-ghostty", "xterm-256color is built-in"],
      ["dumb", 'Cannot draw on a terminal of type "dumb": it cannot move the cursor'],
    ];
    for (const [TERM, expected] of cases) {
      const command = [
        Deno.execPath(),
        "run",
        "--allow-env",
        "--allow-ffi",
        `${folder.path}/program.js`,
      ];
      await using pty = Pty.run(command, { env: { TERM } });
      assertEquals((await pty.exited()).success, TERM !== "dumb");
      assertStringIncludes(pty.output, expected);
    }
  },
);

Deno.test("a stray %; is passed over in silence", () => {
  const text = "\x1b[58::2::%p1%{65536}%/%d::%p1%{256}%/%{255}%&%d::%p1%{255}%&%d%;m";
  const script = `import { tparm } from "ROOT/lib/curses/terminfo_entry.ts";
    console.log("%s", tparm(${JSON.stringify(text)}, 12345));`;
  assertEquals(runScript([], script), "\x1b[58::2::0::48::57m\n");
});

Deno.test("a delay never reaches the terminal as text", () => {
  setupterm("vt100", -1);
  assertEquals(collected((putc) => tputs(tparm(tigetstr("cup"), 4, 9), 1, putc)), "\x1b[5;10H");
});
