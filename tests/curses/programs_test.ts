// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Terminal } from "../support/programs.ts";
import { denoRun, Pty, ROOT } from "../support/pty.ts";

testWith(
  [...PTY, "gcc", "libncurses-dev"],
  "the porting guide's program and its port show the same",
  async () => {
    using scratch = new Scratch();
    const page = Deno.readTextFileSync(`${ROOT}docs/porting.md`);
    const block = (language) =>
      new RegExp(`^\`\`\`${language}.*\\n([^]*?)^\`\`\``, "m").exec(page)[1];
    const binary = `${scratch.path}/original`;
    const args = [scratch.file("original.c", block("c")), "-o", binary, "-lncursesw"];
    assert(new Deno.Command("cc", { args }).outputSync().success);
    const port = scratch.file(
      "port.ts",
      block("ts").replace("@glasstty/curses/curses", `${ROOT}lib/curses/mod.ts`),
    );
    const options = { rows: 12, cols: 80, env: { TERM: "tmux-256color", LC_ALL: "C.UTF-8" } };
    await using original = Pty.run([binary], options),
      ported = Pty.run([Deno.execPath(), "run", "-A", port], options);
    for (const pty of [original, ported]) {
      await pty.until("Name:");
      pty.send("Adx\x7fa\r");
      await pty.until("Hello, Ada       | 3.14");
    }
    assertEquals(ported.screen.lines(), original.screen.lines());
    assertEquals([ported.screen.firstDifference(original.screen), ported.screen.cursor], [
      undefined,
      original.screen.cursor,
    ]);
    for (const pty of [original, ported]) {
      pty.send("\x1bOP");
      assertEquals((await pty.exited()).code, 0);
    }
  },
);

testWith(
  PTY,
  "the snake eats, dies at the wall, starts again, pauses and leaves cleanly",
  async () => {
    await using pty = new Terminal({ rows: 10, cols: 40 }).spawn(denoRun("examples/snake.ts"));
    await pty.until(/Press an arrow key.*oo +<>.*Paus +New +Norm +Quit/s);
    pty.send("\x1bOR\x1bOC");
    await pty.until(/score [1-9].*Game over.*xx│.*Fast/s);
    pty.send("\x1bOQ");
    await pty.until(/score 0 {2}best [1-9].*Press an arrow key/s);
    pty.send("\x1bOP");
    await pty.until("Paused");
    pty.resize(14, 80);
    await pty.until(() => /Resume +New +Fast +Quit/.test(pty.screen.lines()[13]));
    pty.send("\x1bOS");
    assertEquals((await pty.exited()).code, 0);
    assertMatch(pty.screen.text(), /Best score: [1-9]/);
    pty.assertRestored();
  },
);
