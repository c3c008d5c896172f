// A screen beside the rest of Deno: the watcher, the loader, dialogs, workers and the test runner.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  DENO,
  DEVICES,
  programFile,
  start,
  Terminal,
  testEveryWay,
  testOnBoth,
} from "../support/programs.ts";

/** Does something, and again every half second, until it has had its effect. */
async function repeatUntil(pty: Terminal, action: () => void, isDone: () => boolean) {
  let due = 0;
  await pty.until(() => {
    if (isDone()) return true;
    if (performance.now() < due) return false;
    due = performance.now() + 500;
    action();
  });
}

const ECHO = `for (;;) show("got " + await key(), 1);`;

testEveryWay("--watch restarts the program, and a real SIGTERM ends it", async (way) => {
  const source = (run: number) => `open(); show("ready ${run}"); ${ECHO}`;
  const command = way.command(source(1), ["--watch", "--no-clear-screen"]);
  await using pty = new Terminal().spawn(command);
  await pty.until("ready 1");
  // The watcher may not be looking yet.
  const save = () => Deno.writeTextFileSync(command.at(-1)!, way.prelude + source(2));
  await repeatUntil(pty, save, () => pty.output.includes("Waiting for graceful"));
  await pty.until("ready 2");
  pty.send("a");
  await pty.until("got a");
  pty.child!.kill("SIGTERM");
  assertEquals((await pty.exited()).signal, "SIGTERM");
  pty.assertRestored();
});

testOnBoth("Ctrl-C ends the watcher with the program", async (flags) => {
  await using pty = start(
    [...flags, "--watch", "--no-clear-screen"],
    `const screen = Screen.open(); show(screen, "ready"); await echoEvents(screen);`,
  );
  await pty.until("ready");
  pty.send("\x03");
  await pty.exited();
  pty.assertRestored();
  assertEquals(pty.output.split("\x1b[?1049h").length, 2, "the screen was taken again");
});

testEveryWay("the next refresh mends what Deno erases as it loads code", async (way) => {
  await using pty = way.start(`open();
    for (const row of [20, 10, 0]) show("row " + row, row);
    await key();
    await import("data:text/javascript,export default " + Math.random());
    show("imported", 1);
    await key();
    const worker = new Worker("data:text/javascript,postMessage(1); close()", { type: "module" });
    await new Promise((resolve) => worker.onmessage = resolve);
    show("started", 2);
    await key();`);
  await pty.until("row 0");
  for (const step of ["imported", "started"]) {
    const before = pty.output.length;
    pty.send("k");
    await pty.until(
      new RegExp(`^row 0\\nimported[^]*${step === "started" ? step : ""}[^]*row 10[^]*row 20`),
    );
    assertStringIncludes(pty.output.slice(before), "\x1b[2K\x1b[J", "Deno erased nothing");
  }
});

testOnBoth("nothing is drawn again where only the program itself has written", async (flags) => {
  await using pty = start(
    flags,
    `const screen = Screen.open({ queries: false });
    show(screen, "ready");
    await screen.nextEvent();
    Deno.stdout.writeSync(new TextEncoder().encode("\\x1b7\\x1b[9Hmine\\x1b8"));
    await screen.nextEvent({ timeout: 1 });
    show(screen, "second", 1);
    await screen.nextEvent();`,
  );
  await pty.until("ready");
  pty.send("k");
  await pty.until(/second[^]*mine/);
  assertEquals(pty.output.split("ready").length, 2);
});

testEveryWay("confirm, prompt and alert are answered, and the picture comes back", async (way) => {
  await using pty = way.start(`open(); show("ready"); await key();
    show("answers " + [confirm("Sure?"), prompt("Name?"), alert("Done")], 1);
    await key();
    confirm("Again?");`);
  const steps = [["ready", "k"], ["Sure?", "y\r"], ["Name?", "Ada\r"], ["Done", "\r"]];
  for (const [text, keys] of steps) {
    await pty.until(text);
    pty.send(keys);
  }
  await pty.until(/^ready\nanswers true,Ada,\s*$/);
  pty.send("k");
  await pty.until("Again?");
  pty.send("\x03");
  assertEquals((await pty.exited()).signal, "SIGINT");
  pty.assertRestored();
});

/** Deno throws away what is typed in the first moments of its prompt. */
async function grant(pty: Terminal, name: string): Promise<void> {
  await pty.until(new RegExp(`${name}[^]*Allow\\?`));
  await repeatUntil(pty, () => pty.send("y\r"), () => pty.output.includes("Granted"));
}

testEveryWay("a request for a permission can be answered", async ({ device, prelude }) => {
  const source = `open(); show("ready"); await key();
    const { state } = await Deno.permissions.request({ name: "sys", kind: "hostname" });
    show(state, 1); await key();`;
  const flags = device === "ffi" ? ["--allow-ffi"] : [];
  const program = programFile(source, prelude);
  await using pty = new Terminal().spawn([...DENO, "run", "--no-config", ...flags, program]);
  await pty.until("ready");
  pty.send("k");
  await grant(pty, "hostname");
  await pty.until(/^ready\ngranted\s*$/);
});

testWith(PTY, "Deno's own prompt can be answered inside suspend", async () => {
  await using pty = start(
    [],
    `const screen = Screen.open();
    show(screen, "ready " + typeof await screen.suspend(() => Deno.hostname()));
    await screen.nextEvent();`,
  );
  await grant(pty, "hostname");
  await pty.until("ready string");
});

testOnBoth("closing puts back every call that was wrapped", async (flags) => {
  await using pty = start(
    flags,
    `const calls = () => [alert, confirm, prompt, Deno.exit, Deno.stdout.writeSync,
      Deno.permissions.request, Deno.Command, Deno.Command.prototype.outputSync];
    Screen.open().close();
    const before = calls(), screen = Screen.open(), during = calls();
    screen.close();
    const same = (list) => list.filter((call, index) => call === before[index]).length;
    console.log("same " + same(during) + " " + same(calls()));`,
  );
  await pty.exited();
  assertStringIncludes(pty.screen.text(), "same 1 8");
});

testEveryWay("a worker that closes itself gives the terminal back", async (way) => {
  const worker = programFile(
    `open(); show("ready"); await key(); postMessage(1); self.close();`,
    way.prelude,
  );
  await using pty = way.start(
    `const worker = new Worker("file://${worker}", { type: "module" });
    await new Promise((resolve) => worker.onmessage = resolve);
    setInterval(() => {}, 1000);`,
    ["--allow-read"],
  );
  await pty.until("ready");
  pty.send("k");
  await pty.until(() => !pty.isTaken && pty.hasFoundModes);
  pty.assertRestored();
});

testWith(PTY, "with FFI, so does a worker that is terminated, once the process ends", async () => {
  const worker = programFile(`const screen = Screen.open(); show(screen, "ready");
    await screen.nextEvent(); postMessage(1); setInterval(() => {}, 1000);`);
  await using pty = start(
    DEVICES.ffi,
    `const worker = new Worker("file://${worker}", { type: "module" });
    worker.onmessage = () => worker.terminate();`,
  );
  await pty.until("ready");
  pty.send("k");
  await pty.exited();
  pty.assertRestored();
});

testEveryWay("a screen passes the sanitizers of Deno.test", async (way) => {
  const test = programFile(
    `const options = { sanitizeResources: true, sanitizeOps: true };
    Deno.test("at once", options, () => { open(); close(); });
    Deno.test("after a key", options, async () => { open(); show("ready"); await key(); close(); });`,
    way.prelude,
  );
  await using pty = new Terminal().spawn([
    ...DENO,
    "test",
    "--no-config",
    "--no-check",
    ...way.flags,
    test,
  ]);
  await pty.until("ready");
  pty.send("k");
  assert((await pty.exited()).success, pty.screen.text());
  // The test runner captures `Deno.stdout`, so only libc reaches the terminal.
}, ({ device }) => device === "ffi");

testOnBoth("the last of two overlapping suspends takes the terminal back", async (flags) => {
  await using pty = start(
    flags,
    `const screen = Screen.open();
    show(screen, "ready");
    const long = Promise.withResolvers();
    const first = screen.suspend(() => {}), second = screen.suspend(() => long.promise);
    await first;
    console.log("the first has ended");
    Deno.stdin.readSync(new Uint8Array(9));
    long.resolve();
    await second;
    await echoEvents(screen);`,
  );
  await pty.until("the first has ended");
  assert(!pty.isTaken && pty.hasFoundModes);
  pty.send("\r");
  await pty.until("ready");
  pty.send("a");
  await pty.until("<a>");
});
