// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

testWith(PTY, "the pager scrolls both ways, follows a resize and leaves cleanly", async () => {
  using scratch = new Scratch();
  const text = Array.from(
    { length: 30 },
    (_, row) => `line ${row + 1}\t世界 \x1b[1m abcdefghijklmnopqrstuvwxyz`,
  );
  const file = scratch.file("notes.txt", `${text.join("\n")}\n`);
  await using pty = new Pty({ rows: 6, cols: 32 });
  const modes = pty.modes();
  const shows = (...lines) => pty.until(() => pty.screen.text() === lines.join("\n"));
  pty.spawn(denoRun("examples/slang_pager.ts", [file]));
  await shows(
    "┌─ notes.txt ──────────────────┐",
    "│  1 line 1  世界 ^[[1m abcdefg┃",
    "│  2 line 2  世界 ^[[1m abcdefg│",
    "│  3 line 3  世界 ^[[1m abcdefg│",
    "└────━━━━━━━━━━━━━━━───────────┘",
    " ↑↓←→ scroll      1-3/30  col 1",
  );
  pty.send(" \x1b[B\x1b[C");
  await pty.until(/│ {2}5 世界 \^\[\[1m abcdefghijklmno.*5-7\/30 {2}col 9/s);
  pty.send("G\x1b[C\x1b[C\x1b[C\x1b[A");
  await pty.until(/│ 27 abcdefghijklmnopqrstuvwxyz.*27-29\/30 {2}col 20/s);
  pty.send("\x1b[D");
  await pty.until("col 12");
  pty.resize(5, 54);
  await shows(
    "┌─ notes.txt ────────────────────────────────────────┐",
    "│ 27 line 27 世界 ^[[1m abcdefghijklmnopqrstuvwxyz   │",
    "│ 28 line 28 世界 ^[[1m abcdefghijklmnopqrstuvwxyz   ┃",
    "└────────────────────────────────────────────────────┘",
    " ↑↓←→ scroll  Space b page  g G ends  27-28/30  col 1",
  );
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
  assertEquals([pty.screen.text().trim(), pty.modes()], ["", modes]);
});

testWith(PTY, "the pager names a file that it cannot read", async () => {
  await using pty = Pty.run(denoRun("examples/slang_pager.ts", ["missing.txt"]));
  assertEquals((await pty.exited()).code, 1);
  assertMatch(pty.screen.text(), /No such file.*missing\.txt/s);
});
