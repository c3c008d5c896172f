import { assertEquals } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { importOf, start } from "../support/programs.ts";
import { runScript } from "./support.ts";

testWith(PTY, "after setupterm alone, the line's modes can be kept and restored", async () => {
  await using terminal = start(
    ["-A"],
    `${importOf("* as c", "lib/curses/mod.ts")}
    const stty = (...args) =>
      new TextDecoder().decode(new Deno.Command("stty", { args, stdin: "inherit" }).outputSync().stdout);
    const echoes = () => !/ -echo /.test(stty("-a"));
    const seen = [c.def_prog_mode(), c.erasechar()];
    c.setupterm("vt100", 1);
    seen.push(c.LINES, c.COLS, c.erasechar(), c.killchar(), c.flushinp(), c.resetty(), c.savetty());
    stty("-echo");
    seen.push(c.def_prog_mode());
    for (const restore of [c.reset_shell_mode, c.reset_prog_mode, c.resetty]) {
      seen.push(restore(), echoes());
    }
    console.log(seen.join(" "));`,
    { rows: 9, cols: 70 },
  );
  await terminal.exited();
  assertEquals(terminal.screen.lines()[1], "-1 -1 9 70 127 21 0 -1 0 0 0 true 0 false 0 true");
  assertEquals(terminal.hasFoundModes, true);
});

Deno.test("they fail where there is no line, as in ncurses", () => {
  const script = `import * as c from "ROOT/lib/curses/mod.ts";
    c.setupterm("vt100", 1);
    console.log(c.def_prog_mode(), c.def_shell_mode(), c.savetty(), c.resetty(), c.erasechar());`;
  for (const flags of [["-A"], []]) assertEquals(runScript(flags, script), "-1 -1 -1 -1 -1\n");
});
