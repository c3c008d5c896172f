import { assertEquals } from "@std/assert";
import { LAYOUTS } from "../../ffi/layouts.ts";
import { EINTR, hasLibc } from "../../ffi/libc.ts";
import { Termios, windowSize } from "../../ffi/termios.ts";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";

/** The values of C expressions on this system. */
function evaluateInC(expressions: string[]): Record<string, number> {
  using scratch = new Scratch();
  const headers = [
    "errno",
    "fcntl",
    "signal",
    "stddef",
    "stdio",
    "termios",
    "unistd",
    "sys/ioctl",
    "sys/stat",
  ];
  scratch.file(
    "values.c",
    `${headers.map((name) => `#include <${name}.h>\n`).join("")}int main(void) {
        ${expressions.map((text) => `printf("%ld\\n", (long) (${text}));`).join("\n")}
      }`,
  );
  const built = new Deno.Command("cc", { args: ["values.c"], cwd: scratch.path }).outputSync();
  assertEquals(new TextDecoder().decode(built.stderr), "");
  const lines = new TextDecoder().decode(
    new Deno.Command(`${scratch.path}/a.out`).outputSync().stdout,
  )
    .split("\n");
  return Object.fromEntries(expressions.map((text, index) => [text, Number(lines[index])]));
}

testWith(["gcc"], "this system's layout agrees with its C headers", () => {
  const layout = LAYOUTS[Deno.build.os]!;
  const expected = {
    ...layout.control,
    ...layout.input,
    ...layout.output,
    ...layout.local,
    ...layout.constants,
    EINTR,
    "sizeof(struct termios)": layout.termiosSize,
    "offsetof(struct termios, c_oflag)": layout.flagSize,
    "offsetof(struct termios, c_lflag)": 3 * layout.flagSize,
    "offsetof(struct termios, c_cc)": layout.controlOffset,
    [`offsetof(struct termios, ${layout.codedSpeeds ? "c_cflag" : "c_ospeed"})`]:
      layout.speedOffset,
    "_POSIX_VDISABLE": layout.disabled,
    "sizeof(struct sigaction) <= 256": 1,
    "offsetof(struct stat, st_mtime)": layout.modifiedTimeOffset,
    "sizeof(struct stat) <= 256": 1,
  };
  assertEquals(evaluateInC(Object.keys(expected)), expected);
});

testWith(PTY, "a line's speed, characters and size are read as stty set them", async () => {
  assertEquals(hasLibc(), true);
  for (const baud of [300, 38400, 115200, 4000000]) {
    await using pty = Pty.run(["stty", `${baud}`, "erase", "^H", "susp", "undef"], { rows: 7 });
    await pty.exited();
    const modes = Termios.of(pty.fd)!;
    assertEquals([modes.baud, modes.control("VERASE"), modes.control("VSUSP")], [
      baud,
      8,
      undefined,
    ]);
    assertEquals(windowSize(pty.fd), { rows: 7, cols: 80 });
  }
  assertEquals([Termios.of(-1), windowSize(-1)], [undefined, undefined]);
});
