// The branches for Windows and macOS, run on Linux against stand-ins. These are not those systems.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { Screen } from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, shell, Terminal } from "../support/programs.ts";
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

testWith(
  PTY,
  "Windows stand-in: with output redirected, standard error shows a picture",
  async () => {
    const source = `open(); show("ready", 2); await key();`;
    const command = programCommand(WINDOWS.flags, source, WINDOWS.first + APIS.Screen);
    await using pty = new Terminal().spawn(["sh", "-c", '"$@" > /dev/null', "sh", ...command]);
    await pty.until("ready");
    assertEquals(pty.screen.lines().slice(0, 3), ["", "", "ready"]);
    pty.send("k");
    await pty.exited();
    pty.assertRestored();
  },
);

testWith(
  PTY,
  "Windows stand-in: without patchGlobals, Ctrl-C reaches an earlier listener until it goes",
  async () => {
    await using pty = launch(
      WINDOWS,
      "Screen",
      `const listener = () => show("heard", 1);
    Deno.addSignalListener("SIGINT", listener);
    open({ patchGlobals: false }); show("ready"); await key();
    Deno.removeSignalListener("SIGINT", listener);
    show("removed", 2); await key();`,
    );
    for (const [text, keys] of [["ready", "\x03"], ["heard", "k"], ["removed", "\x03"]]) {
      await pty.until(text);
      pty.send(keys);
    }
    assertEquals((await pty.exited()).code, 130);
    pty.assertRestored();
  },
);

testWith(PTY, "macOS stand-in: a refresh mends what another program wrote", async () => {
  await using pty = launch(
    MACOS,
    "Screen",
    `open({ queries: false }); show("ready"); await key();
    await new Deno.Command("printf", { args: ["debris"], stdout: "inherit" }).spawn().status;
    show("after", 1); await key();`,
  );
  await pty.until("ready");
  pty.send("k");
  await pty.until(/^ready\nafter\s*$/);
  assert(pty.output.includes("debris"));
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
