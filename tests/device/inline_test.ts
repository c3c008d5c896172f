import { assert, assertEquals } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { DEVICES, programCommand, start, type Terminal, testOnBoth } from "../support/programs.ts";

/** Three rows, which show the last event; keys print, log, suspend or quit. */
const APP = `
  using screen = Screen.open({ inline: 3, mouse: true });
  let printed = 0;
  function draw(note) {
    screen.root.write(0, 0, "top".padEnd(screen.cols, "-"));
    screen.root.write(2, 0, "end".padEnd(screen.cols, "-"));
    show(screen, note, 1);
  }
  draw("first");
  await screen.detect();
  draw("asked");
  for await (const event of screen.events()) {
    if (event.key === "p") screen.print("line " + ++printed, { bold: true });
    if (event.key === "l") console.log("logged", { a: 1 });
    if (event.key === "w") screen.print("wrapped ".repeat(4) + "\\x1b[2J\\nnext");
    if (event.key === "s") await screen.suspend(() => console.log("child"));
    if (event.key === "r") screen.repaint();
    if (event.key === "t") throw new Error("boom");
    if (event.key === "q") break;
    draw(event.type === "mouse" ? "row " + event.row : event.key ?? event.type);
  }
`;

function frame(note: string, cols = 20): string[] {
  return ["top".padEnd(cols, "-"), note, "end".padEnd(cols, "-")];
}

async function untilLines(pty: Terminal, lines: string[]): Promise<void> {
  await pty.until(() => pty.screen.text().trimEnd() === lines.join("\n"));
}

testOnBoth("an inline screen prints above itself and leaves its last frame", async (flags) => {
  await using pty = start(flags, APP, { rows: 12, cols: 20 });
  await untilLines(pty, ["$ earlier", ...frame("asked")]);
  pty.send("plws");
  const above = [
    "$ earlier",
    "line 1",
    "logged { a: 1 }",
    "wrapped wrapped wrap",
    "ped wrapped ␛[2J",
    "next",
    "child",
  ];
  await untilLines(pty, [...above, ...frame("s")]);
  assertEquals(pty.screen.cell(1, 0), { text: "l", bold: true });
  pty.send("q");
  await pty.exited();
  await untilLines(pty, [...above, ...frame("s")]);
  assertEquals(pty.screen.cursor, { row: 10, col: 0 });
  assertEquals(pty.screen.modes.get(1049), undefined);
  pty.assertRestored();
});

testOnBoth("an inline screen scrolls to make room, and the mouse finds its rows", async (flags) => {
  await using pty = start(flags, APP, { rows: 6, cols: 20 });
  await pty.until("asked");
  for (const [keys, top] of [["x", 1], ["p", 2], ["ppppp", 3]] as const) {
    const sent = pty.output.length;
    pty.send(keys);
    // Each key's frame follows any question that it led to, and the last answer comes before "z".
    await pty.until(() => pty.output.length > sent && pty.screen.lines()[top].startsWith("top"));
    for (const key of "yz") {
      pty.send(key);
      await pty.until(() => pty.screen.lines()[top + 1] === key);
    }
    pty.send(`\x1b[<0;1;${top + 3}M`);
    await pty.until(/row -?\d/);
    assertEquals(pty.screen.lines()[top + 1], "row 2");
  }
  await untilLines(pty, ["line 4", "line 5", "line 6", ...frame("row 2")]);
});

testWith(
  PTY,
  "an inline screen starts below an unfinished line, and an error goes below it",
  async () => {
    await using pty = start(
      DEVICES.ffi,
      `Deno.stdout.writeSync(new TextEncoder().encode("Working...")); ${APP}`,
    );
    await untilLines(pty, ["$ earlier", "Working...", ...frame("asked", 80)]);
    pty.send("t");
    await pty.exited();
    assertEquals(pty.screen.lines().slice(2, 5), frame("asked", 80));
    assert(pty.screen.lines()[5].includes("boom"));
  },
);

testWith(PTY, "an inline screen taller than the terminal takes what there is", async () => {
  await using pty = start(DEVICES.ffi, APP, { rows: 2, cols: 20 });
  await untilLines(pty, frame("asked").slice(0, 2));
  pty.resize(5, 20);
  await untilLines(pty, frame("resize"));
});

testWith(["tmux"], "in tmux, printing and resizing leave no old frame in the history", async () => {
  using scratch = new Scratch();
  const tmux = (...args: string[]) =>
    new TextDecoder().decode(
      new Deno.Command("tmux", {
        args: ["-u", "-S", `${scratch.path}/socket`, "-f", "/dev/null", ...args],
        env: { LANG: "C.UTF-8" },
      }).outputSync().stdout,
    );
  async function untilHistory(lines: string[]): Promise<void> {
    const history = () => tmux("capture-pane", "-p", "-S", "-").trimEnd();
    const deadline = performance.now() + 20_000;
    while (history() !== lines.join("\n") && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    assertEquals(history().split("\n"), lines);
  }
  try {
    tmux("new-session", "-d", "-x", "20", "-y", "8", ...programCommand(DEVICES.ffi, APP));
    await untilHistory(frame("asked"));
    tmux("send-keys", "r");
    await untilHistory(frame("r"));
    tmux("send-keys", "ppppppp");
    const printed = Array.from({ length: 7 }, (_, index) => `line ${index + 1}`);
    await untilHistory([...printed, ...frame("p")]);
    for (const [cols, rows] of [[12, 8], [40, 8], [30, 4], [30, 12], [9, 5]]) {
      tmux("resize-window", "-x", `${cols}`, "-y", `${rows}`);
      await untilHistory([...printed, ...frame("resize", cols)]);
    }
  } finally {
    tmux("kill-server");
  }
});
