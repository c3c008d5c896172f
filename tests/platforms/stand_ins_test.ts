// The branches for Windows and macOS, run on Linux against stand-ins. These are not those systems.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { Screen } from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, shell } from "../support/programs.ts";
import { ROOT } from "../support/pty.ts";
import { assertKeysBesidePipe, launch, testEssentials } from "./essentials.ts";

const standIn = (system: string) => `import "${ROOT}tests/platforms/${system}_stand_in.ts";\n`;
const WINDOWS = { name: "Windows stand-in", flags: ["-A"], first: standIn("windows") };
const MACOS = { name: "macOS stand-in", flags: ["-A"], first: standIn("macos") };

testEssentials(WINDOWS);
testEssentials(MACOS);

for (const [setting, device] of [[WINDOWS, "portable"], [MACOS, "ffi"]] as const) {
  testWith(PTY, `${setting.name}: piped input leaves the keyboard to the screen`, async () => {
    await assertKeysBesidePipe(setting);
  });

  testWith(PTY, `${setting.name}: a large frame of wide text arrives whole`, async () => {
    await using pty = launch(
      setting,
      "Screen",
      `open(); for (let row = 1; row < 23; row++) screen.root.write(row, row % 2, "世界".repeat(19));
      show("on " + screen.device); await key();`,
    );
    await pty.until(() => pty.screen.lines()[22] === "世界".repeat(19));
    assertEquals(pty.screen.lines()[0], `on ${device}`);
  });
}

testWith(
  PTY,
  "Windows stand-in: where the console cannot be opened, the error says why",
  async () => {
    await using pty = launch({ ...WINDOWS, flags: ["--allow-ffi"] }, "Screen", "open();", true);
    await pty.exited();
    assertMatch(
      pty.output,
      /standard input is redirected, and opening the console needs --allow-all/,
    );
    assert(!pty.output.includes("Deno requests"));
  },
);

testWith(PTY, "Windows stand-in: an old Deno's console is told to act on sequences", async () => {
  const old = `Object.defineProperty(Deno, "version", { value: { deno: "2.5.7" } });
    const symbols = {
      GetStdHandle: (which) => which,
      GetConsoleMode: (_, mode) => mode[0] = 3,
      SetConsoleMode: (handle, mode) => console.log("handle " + handle + " mode " + mode),
    };
    Deno.dlopen = (name) => name === "kernel32.dll" && { symbols, close() {} };`;
  const first = `${WINDOWS.first} import "data:text/javascript,${encodeURIComponent(old)}";`;
  await using pty = launch({ ...WINDOWS, first }, "Screen", "open(); close();");
  await pty.exited();
  assertEquals(pty.screen.lines()[1], "handle -11 mode 7");
});

testWith(PTY, "macOS stand-in: Ctrl-Z and fg", async () => {
  await using pty = await shell({ cols: 200 });
  const source = `open(); show("ready"); show("got " + await key(), 1); await key();`;
  pty.send(`${programCommand(MACOS.flags, source, MACOS.first + APIS.Screen).join(" ")}\r`);
  await pty.until("ready");
  pty.send("\x1a");
  await pty.until(/Stopped[^]*shell>/);
  pty.send("fg\r");
  await pty.until("ready");
  pty.send("a");
  await pty.until("got a");
});

testWith(["libvterm0"], "Terminal.app stand-in: the p that it prints for a query is erased", () => {
  using terminal = new Emulator(3, 50);
  const writeSync = (bytes: Uint8Array) => {
    terminal.write(new TextDecoder().decode(bytes).replace(/.\[\?\d+\$p/g, "p"));
    return bytes.length;
  };
  using screen = Screen.open({
    rows: 3,
    cols: 50,
    input: new ReadableStream(),
    output: { writeSync },
  });
  screen.root.write(0, 1, "x");
  screen.refresh();
  screen.detect();
  assertEquals(terminal.lines(), [" x", "", ""]);
});
