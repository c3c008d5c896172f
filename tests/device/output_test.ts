import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { MAX_HELD_LOG } from "../../lib/process/held_output.ts";
import { PTY, testWith } from "../support/oracles.ts";
import {
  DEVICES,
  importOf,
  programCommand,
  start,
  Terminal,
  testOnBoth,
} from "../support/programs.ts";
import { Pty } from "../support/pty.ts";
import { Random } from "../support/random.ts";

for (const device of ["ffi", "portable"]) {
  for (const line of ["blocking", "non-blocking"]) {
    const name =
      `a slow reader gets each byte once on a ${line} terminal, among signals (${device})`;
    testWith(PTY, name, async () => {
      const count = 20000;
      await using pty = start(
        DEVICES.ffi,
        `${importOf("{ openUsersTerminal }", "lib/device/process_tty.ts")}
        const { fcntl, siginterrupt } = Deno.dlopen("libc.so.6", {
          fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
          siginterrupt: { parameters: ["i32", "i32"], result: "i32" },
        }).symbols;
        // F_SETFL with O_NONBLOCK; and SIGWINCH without SA_RESTART, so that a write fails with EINTR.
        if (${line === "non-blocking"}) fcntl(1, 4, 0x800);
        Deno.addSignalListener("SIGWINCH", () => {});
        siginterrupt(28, 1);
        if (${device === "portable"}) Deno.permissions.revokeSync({ name: "ffi" });
        const device = openUsersTerminal();
        const numbers = Array.from({ length: ${count} }, (_, n) => n + (n % 700 < 3 ? "\\n" : ","));
        const bytes = new TextEncoder().encode(device.kind + numbers.join(""));
        device.write(bytes, bytes.length);`,
      );
      await pty.until(() => {
        try {
          pty.child!.kill("SIGWINCH");
        } catch {
          // It has just ended.
        }
        // The pause is the slowness under test.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
        return pty.status;
      });
      pty.pump();
      const numbers = Array.from({ length: count }, (_, n) => n + (n % 700 < 3 ? "\r\n" : ","));
      const written = pty.output.slice(pty.output.indexOf(device));
      assert(written === device + numbers.join(""), `${written.length} bytes came`);
    });
  }
}

testOnBoth("any run of resizes ends in a right picture", async (flags) => {
  await using pty = start(
    flags,
    `using screen = Screen.open();
    const draw = () => {
      for (let row = 0; row < screen.rows; row++) {
        screen.root.write(row, 0, String(row % 10).repeat(screen.cols));
      }
      screen.refresh();
    };
    draw();
    for await (const event of screen.events()) draw();`,
  );
  const random = new Random(1);
  const isRight = () =>
    pty.screen.lines().every((line, row) => line === String(row % 10).repeat(pty.screen.cols));
  await pty.until(isRight);
  for (const [rows, cols] of [[30, 100], [1, 1], [2, 300], [150, 2], [24, 80], [24, 80]]) {
    for (let burst = 0; burst < 20; burst++) {
      pty.resize(random.between(1, 60), random.between(2, 200));
      if (random.oneIn(3)) await new Promise((resolve) => setTimeout(resolve));
      pty.pump();
    }
    pty.resize(rows, cols);
    await pty.until(isRight);
  }
});

testOnBoth("a program that ignores a resize is repainted for", async (flags) => {
  await using pty = start(
    flags,
    `const screen = Screen.open({ queries: false }); show(screen, "ready");
    setInterval(() => {}, 1000);`,
  );
  await pty.until("ready");
  pty.screen.write("\x1b[Hdebris");
  pty.resize(10, 40);
  await pty.until(/^ready\s*$/);
});

testOnBoth("console output is shown after close, as the console formats it", async (flags) => {
  const logs = `console.log("one", { a: "b" }, new Map([[1, 2]])); console.group("%d%%", 2);
    console.error("three"); console.groupEnd();`;
  await using pty = start(
    flags,
    `${logs}
    const screen = Screen.open();
    console.clear(); ${logs}
    show(screen, "ready");
    await screen.nextEvent();
    throw new Error("boom");`,
    { cols: 200 },
  );
  await pty.until("ready");
  assertEquals(pty.screen.text().trim(), "ready");
  pty.send("k");
  await pty.exited();
  const lines = pty.screen.lines();
  assertEquals(lines.slice(1, 4), ['one { a: "b" } Map(1) { 1 => 2 }', "2%", "  three"]);
  assertEquals(lines.slice(4, 7), lines.slice(1, 4));
  assertMatch(lines[7], /^error: .*boom/);
});

testWith(PTY, "console output past the limit loses the oldest lines, and says so", async () => {
  const count = Math.ceil(3 * MAX_HELD_LOG / 1000);
  await using pty = start(
    DEVICES.ffi,
    `using screen = Screen.open();
    for (let n = 0; n < ${count}; n++) console.log(("<" + n + ">").padEnd(999));`,
  );
  await pty.exited();
  const dropped = Number(/\[(\d+) earlier console messages were dropped]/.exec(pty.output)![1]);
  const shown = [...pty.output.matchAll(/<(\d+)>/g)].map(([, number]) => Number(number));
  assertEquals(shown, Array.from({ length: count - dropped }, (_, index) => dropped + index));
  assert(shown.length * 1000 >= MAX_HELD_LOG);
});

testWith(PTY, "without Deno's private API, console output and signals still work", async () => {
  await using pty = start(
    DEVICES.ffi,
    `const { core, Console, ...rest } = Deno[Deno.internal];
    const get = Reflect.get;
    Reflect.get = (target, key) => key === Deno.internal ? rest : get(target, key);
    const screen = Screen.open();
    console.warn("held", [1]);
    show(screen, "ready");
    await screen.nextEvent();`,
  );
  await pty.until("ready");
  pty.send("\x03");
  assertEquals((await pty.exited()).signal, "SIGINT");
  assertEquals(pty.screen.lines()[1], "held [ 1 ]");
  pty.assertRestored();
});

const FLAGS: [flags: string[], expected: string][] = [
  [[], "portable xterm"],
  [["--allow-env"], "portable vt220"],
  [["--allow-read"], "portable xterm"],
  [["--allow-ffi"], "ffi xterm"],
  [["--allow-ffi=/nowhere", "--allow-run=sh", "--allow-env=TERM"], "portable vt220"],
  [["-A", "--deny-ffi"], "portable vt220"],
];
testWith(PTY, "a screen opens under any flags, and never causes a prompt", async () => {
  for (const [flags, expected] of FLAGS) {
    await using pty = start(
      flags,
      `using screen = Screen.open({ mouse: true });
      console.log({ held: true });
      await screen.detect();
      show(screen, "ready " + screen.device + " " + screen.terminfo.name);
      await echoEvents(screen);`,
      { env: { TERM: "vt220" } },
    );
    await pty.until(`ready ${expected}`);
    pty.send("aq");
    assertEquals((await pty.exited()).code, 0);
    assert(!pty.output.includes("Deno requests"), pty.output);
    assert(pty.hasFoundModes);
  }
});

testWith(["util-linux"], "with no terminal the error says so, and what to use", async () => {
  for (const flags of Object.values(DEVICES)) {
    const args = ["-w", ...programCommand(flags, "Screen.open();")];
    const { stderr, stdout } = await new Deno.Command("setsid", { args }).output();
    assertMatch(new TextDecoder().decode(stderr), /has no terminal.*Screen\.headless/);
    assertEquals(stdout.length, 0);
  }
});

testWith(PTY, "a display on another terminal leaves the console alone", async () => {
  await using other = new Pty();
  await using pty = new Terminal().spawn(programCommand(
    DEVICES.ffi,
    `${importOf("{ openDescriptors }", "lib/device/process_tty.ts")}
    ${importOf("{ SCREEN_MODES }", "lib/device/device.ts")}
    const { open } = Deno.dlopen("libc.so.6", { open: { parameters: ["buffer", "i32"], result: "i32" } }).symbols;
    const fd = open(new TextEncoder().encode("${other.path}\\0"), 2 | 0x100);
    openDescriptors(fd, fd).acquire(SCREEN_MODES);
    console.log("shown at once");`,
  ));
  await pty.exited();
  assertStringIncludes(pty.screen.text(), "shown at once");
});
