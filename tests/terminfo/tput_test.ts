// examples/tput.ts, against the real tput.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { byteString } from "../../lib/runtime/bytes.ts";
import { setBaud } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

const OURS = denoRun("examples/tput.ts"), THEIRS = ["tput"];

async function run([command, ...args]: string[], input: string, env: Record<string, string>) {
  const child = new Deno.Command(command, {
    args,
    env: { TERM: "xterm-256color", LINES: "", COLUMNS: "", NO_COLOR: "1", ...env },
    stdin: input ? "piped" : "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  if (input) await new Blob([input]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await child.output();
  // The two word their usage differently.
  return {
    code,
    stdout: byteString(stdout),
    stderr: byteString(stderr).replace(/.*usage.*/is, "usage"),
  };
}

testWith(["ncurses-term"], "tput prints and exits as the real one does", async () => {
  const cases: [string, string?, Record<string, string>?][] = [
    ["cup 3 4 bold setaf 0x10 setab 010 Ms c aGk= Cs é longname colors xmc am clear cup"],
    ["-x -T vt100 clear sgr 1 0 1"],
    ["-Tadm3a cup 0 0 hc bold"],
    ["-Ttty33 cols pfkey"],
    ["bold nosuch"],
    ["-Tdumb clear"],
    ["-Tnosuch bold"],
    [""],
    ["bold", "", { TERM: "" }],
    ["lines cols", "", { LINES: "50", COLUMNS: "132" }],
    ["-Ttek4025a clear", "", { CC: "@" }],
    ["-Ttek4025a clear", "", { CC: "gcc" }],
    ["-S", "bold\n\ncup 1 2\npfkey\nhc\ncolors\n"],
  ];
  for (const [line, input = "", env = {}] of cases) {
    const args = line.match(/\S+/g) ?? [];
    const [ours, theirs] = await Promise.all(
      [OURS, THEIRS].map((command) => run([...command, ...args], input, env)),
    );
    assertEquals(ours, theirs, `tput ${line}`);
  }
});

async function onPty(command: string[], baud: number, env = {}): Promise<string> {
  await using pty = new Pty({ rows: 31, cols: 97, env });
  setBaud(pty.fd, baud);
  await pty.spawn(command).exited();
  return pty.output;
}

testWith(["ncurses-term", ...PTY], "tput pads a line as the real one does", async () => {
  for (const baud of [1200, 19200]) {
    const args = ["-Tvt220", "el", "cup", "4", "9", "flash", "bold"];
    const ours = await onPty([...OURS, ...args], baud);
    assertEquals(ours, await onPty([...THEIRS, ...args], baud));
    assertStringIncludes(ours, "\0".repeat(baud / 100));
  }
});

testWith(
  ["ncurses-term", ...PTY],
  "tput finds the window when its output is captured",
  async () => {
    for (const command of [OURS, THEIRS]) {
      const script = `echo $("$@" lines cols) $("$@" -Tvt100 lines)`;
      const output = await onPty(["sh", "-c", script, "sh", ...command], 9600, { LINES: "7" });
      assertEquals(output, "7 97 31\r\n");
    }
  },
);
