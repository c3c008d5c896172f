// An inline screen's height, its colours, its rewrapping, and its way out where there is no terminal.

import { assertEquals } from "@std/assert";
import { Screen } from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { DEVICES, programCommand, start, testOnBoth } from "../support/programs.ts";
import { Random, seeds } from "../support/random.ts";
import { Tmux } from "../support/tmux.ts";

testWith(["libvterm0"], "an inline screen grows and shrinks, and leaves nothing behind", () => {
  using terminal = new Emulator(6, 20);
  const output = { writeSync: (bytes: Uint8Array) => (terminal.write(bytes), bytes.length) };
  terminal.write("one\r\ntwo\r\n");
  using screen = Screen.open({ rows: 6, cols: 20, output, inline: 1 });
  function withRows(rows: number): string {
    screen.setInlineRows(rows);
    for (let row = 0; row < screen.rows; row++) screen.root.write(row, 0, `${row}/${screen.rows}`);
    screen.root.showCursor(screen.rows - 1, 1);
    screen.refresh();
    return terminal.lines().join(" ").trimEnd();
  }
  assertEquals([1, 3, 2, 5, 1, 99, 2].map(withRows), [
    "one two 0/1",
    "one two 0/3 1/3 2/3",
    "one two 0/2 1/2",
    "two 0/5 1/5 2/5 3/5 4/5",
    "two 0/1",
    "0/6 1/6 2/6 3/6 4/6 5/6",
    "0/2 1/2",
  ]);
  screen.setInlineRows(1);
  screen.close();
  assertEquals([terminal.text().trimEnd(), terminal.cursor], ["0/2", { row: 1, col: 0 }]);
});

testOnBoth(
  "console.log above an inline screen keeps its colours, and nothing else",
  async (flags) => {
    await using pty = start(
      flags,
      `
    using screen = Screen.open({ inline: 1 });
    show(screen, "frame");
    console.log("\\x1b[1mb\\x1b[2J\\x1b[m", 5, "\\x1b[4mopen\\x1b]0;");
    console.error("%cc", "font-weight: bold");
    console.log();
    await screen.nextEvent();`,
    );
    await pty.until(() => pty.screen.lines()[4] === "frame");
    assertEquals(pty.screen.lines().slice(0, 4), ["$ earlier", "b 5 open", "c", ""]);
    using expected = new Emulator(1, 9);
    expected.write("\x1b[1mb\x1b[m \x1b[33m5\x1b[m \x1b[4mopen");
    assertEquals(pty.screen.cells(1).slice(0, 9), expected.cells(0));
    assertEquals([pty.screen.cell(2, 0), pty.screen.cell(4, 0)], [{ text: "c", bold: true }, {
      text: "f",
    }]);
  },
);

/** Draws rows of changing lengths, with the cursor anywhere. The last row counts the frames. */
const RAGGED = `
  console.log("old\\n".repeat(120) + "last");
  using screen = Screen.open({ inline: 4 });
  await screen.detect();
  const lengths = [60, 0, 25, 41, 7, 60, 33, 12, 50];
  let step = 0;
  do {
    screen.root.clear();
    for (const row of [0, 1, 2]) {
      const text = (row === 1 ? "r世" : "ro").repeat(30).slice(0, lengths[(step + 2 * row) % 9]);
      screen.root.write(row, 0, text.slice(step % 2));
    }
    screen.root.write(3, 0, (step + "/" + screen.cols).padEnd(step % 3 * 30, "."));
    screen.root.showCursor(step % 4, step * 17 % screen.cols);
    screen.refresh();
    step++;
  } while (await screen.nextEvent());`;

for (const [device, flags] of Object.entries(DEVICES)) {
  testWith(
    ["tmux"],
    `narrowing leaves no stale row and erases no other, wherever the cursor is (${device})`,
    async () => {
      // tmux makes room for rewrapped rows by scrolling, and what reaches its history cannot be erased.
      await using tmux = await Tmux.start(
        100,
        60,
        `exec ${programCommand(flags, RAGGED).join(" ")}`,
      );
      const random = new Random(1);
      let step = 0, cols = 60;
      await tmux.until("0/60");
      for (const _ of seeds(24)) {
        for (let keys = random.below(4); keys > 0; keys--) {
          await tmux.run("send-keys", "k");
          await tmux.until(new RegExp(`^${++step}/${cols}`, "m"));
        }
        cols = cols > 24 ? random.between(12, cols - 1) : 60;
        await tmux.run("resize-window", "-x", `${cols}`, "-y", "100");
        await tmux.until(new RegExp(`^${++step}/${cols}`, "m"));
        const history = (await tmux.run("capture-pane", "-p", "-S", "-")).trimEnd().split("\n");
        assertEquals(history.slice(0, -4), [...Array(120).fill("old"), "last"], `step ${step}`);
      }
    },
  );
}

testWith(
  PTY,
  "narrowing erases nothing above the screen on a terminal that cuts its lines",
  async () => {
    const source = `
    using screen = Screen.open({ inline: 2, queries: false });
    do {
      screen.root.fill("-");
      screen.root.showCursor(1, 0);
      show(screen, "cols " + screen.cols, 1);
    } while (await screen.nextEvent());`;
    for (
      const env of [{}, { XTERM_VERSION: "XTerm(379)", VTE_VERSION: "7000" }] as Record<
        string,
        string
      >[]
    ) {
      await using pty = start(DEVICES.ffi, source, { rows: 8, cols: 40, env });
      await pty.until("cols 40");
      pty.resize(8, 12);
      await pty.until("cols 12");
      assertEquals(pty.screen.text().trimEnd(), `$ earlier\n${"-".repeat(12)}\ncols 12`);
    }
  },
);

const BUILD = `
  const screen = Screen.open({ inline: 3, fallback: "print" });
  show(screen, "0%");
  screen.print([{ text: "built", fg: "green" }, "\\t\\x1b[2J"]);
  console.log("logged");
  for await (const event of screen.events()) console.log("an event");
  screen.root.write(0, 0, screen.ended.reason + " " + screen.features.colors, { bold: true });
  screen.refresh();
  screen.root.write(0, 0, "never refreshed");`;
const BUILT = "built\t␛[2J\nlogged\nno-terminal 0\n";

testWith(
  ["util-linux"],
  "with no terminal, the fallback prints plain lines and the last frame once",
  async () => {
    for (const flags of Object.values(DEVICES)) {
      for (const ending of ["screen.close(); screen.close();", "", "Deno.exit();"]) {
        const { stdout, stderr, code } = await new Deno.Command("setsid", {
          args: ["-w", ...programCommand(flags, BUILD + ending)],
          stdin: "null",
        }).output();
        assertEquals([code, ...[stdout, stderr].map((bytes) => new TextDecoder().decode(bytes))], [
          0,
          BUILT,
          "",
        ]);
      }
    }
  },
);

testWith(
  PTY,
  "the fallback prints on a dumb terminal, and stays out of the way on another",
  async () => {
    await using dumb = start(DEVICES.ffi, BUILD, { env: { TERM: "dumb" } });
    assertEquals((await dumb.exited()).code, 0);
    assertEquals(
      dumb.screen.text().trimEnd(),
      `$ earlier\n${BUILT.replace("\t", "   ")}`.trimEnd(),
    );
    // Deno itself erases its progress line first.
    assertEquals(dumb.output.slice(dumb.output.indexOf("built")).includes("\x1b"), false);

    await using able = start(DEVICES.ffi, BUILD);
    await able.until("logged\n0%");
  },
);
