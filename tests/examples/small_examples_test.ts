import { assert, assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

testWith(PTY, "hello greets, with no permission at all, and leaves on a key", async () => {
  await using pty = Pty.run(denoRun("examples/hello.ts", [], []));
  await pty.until(/Hello, 世界[^]*╯/);
  pty.send("x");
  assertEquals([(await pty.exited()).code, pty.screen.text().trim()], [0, ""]);
});

testWith(PTY, "the dashboard is live, and its windows can be dragged over each other", async () => {
  await using pty = Pty.run(denoRun("examples/dashboard.ts"), { rows: 30, cols: 100 });
  await pty.until(/frame [2-9]/);
  const placeOf = (title: string) => {
    const row = pty.screen.lines().findIndex((line) => line.includes(title));
    return [row, pty.screen.lines()[row].indexOf(title)];
  };
  pty.send("\x1bOQ");
  await pty.until("F2 Go");
  const [row, col] = placeOf("─ Machine");
  pty.send(`\x1b[<0;${col + 1};${row + 1}M\x1b[<32;3;${row + 1}M\x1b[<0;3;${row + 1}m`);
  await pty.until(/^ ╔═ Machine[^]*Machine has the focus/m);
  assert(!pty.screen.text().includes("Time to draw"));
  pty.send("\t");
  await pty.until("═ Time to draw");
  pty.resize(3, 5);
  pty.resize(24, 80);
  await pty.until("80 x 23");
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
});

testWith(
  PTY,
  "the picker works between a pipe and a file, and leaves the prompt as it was",
  async () => {
    using scratch = new Scratch();
    const script =
      `echo before; printf 'apple\\nbanana\\nblueberry\\ncherry\\n' | "$@" >"$0"; echo "status $?"`;
    for (
      const [last, status, choice] of [["\r", 0, "cherry\n"], ["\x03", 130, ""], [
        "z\r",
        1,
        "",
      ]] as const
    ) {
      await using pty = Pty.run([
        "sh",
        "-c",
        script,
        `${scratch.path}/choice`,
        ...denoRun("examples/picker.ts"),
      ]);
      await pty.until(/^before\n> +4\/4\n▌ apple\n {2}banana\n {2}blueberry\n {2}cherry/);
      pty.send("ery");
      await pty.until(/> ery +2\/4\n▌ cherry\n {2}blueberry\n\n/);
      assertEquals(pty.screen.cell(2, 4).underline, 1);
      pty.send(`\x1b[B\x1b[A${last}`);
      await pty.exited();
      assertEquals(pty.screen.text().trim(), `before\nstatus ${status}`);
      assertEquals(Deno.readTextFileSync(`${scratch.path}/choice`), choice);
    }
  },
);

testWith(
  PTY,
  "the inspector shows what was detected and typed, and prints it on leaving",
  async () => {
    await using pty = Pty.run(denoRun("examples/inspector.ts"), { cols: 110 });
    await pty.until(/sideMargins +yes/);
    pty.send("\x1b[1;5A\x1b[<0;3;4M\x1b[200~hi\x1b[201~");
    await pty.until('paste text="hi"');
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
    assertMatch(
      pty.screen.text(),
      /terminal: xterm-256color[^]*\nkey key="ArrowUp" ctrl\nmouse row=3 col=2/,
    );
  },
);
