import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  DEVICES,
  programCommand,
  programFile,
  start,
  Terminal,
  testOnBoth,
} from "../support/programs.ts";

const OPEN = `
  const screen = Screen.open({ mouse: "motion", focus: true });
  screen.root.write(3, 3, "ready on " + screen.device, { fg: "red", bg: "blue", bold: true });
  screen.refresh();
`;
const AFTER_A_KEY = `${OPEN} await screen.nextEvent();`;

const ENDINGS: [name: string, source: string, code: number, message?: string][] = [
  ["the end of the program", "", 0],
  ["Deno.exit", "Deno.exit(7)", 7],
  ["a throw at the top level", "throw new Error('boom')", 1, "Error: boom"],
  ["a throw in a timer", "setTimeout(() => { throw new Error('boom') })", 1, "Error: boom"],
  ["a rejection", "Promise.reject(new Error('boom')); await screen.nextEvent()", 1, "Error: boom"],
];

for (const [name, source, code, message = ""] of ENDINGS) {
  testOnBoth(`the terminal comes back after ${name}`, async (flags, device) => {
    await using pty = start(flags, AFTER_A_KEY + source);
    await pty.until(`ready on ${device}`);
    assert(!pty.hasFoundModes && pty.isTaken && pty.screen.modes.get(1003));
    pty.send("k");
    assertEquals((await pty.exited()).code, code);
    assertStringIncludes(pty.screen.text(), message);
    pty.assertRestored();
  });
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) {
  testOnBoth(`the terminal comes back after ${signal}, which is the status`, async (flags) => {
    await using pty = start(flags, AFTER_A_KEY);
    await pty.until("ready");
    pty.child!.kill(signal);
    assertEquals((await pty.exited()).signal, signal);
    pty.assertRestored();
  });
}

const SIGNAL_KEYS = [
  ["Ctrl-C", "\x03", "SIGINT"],
  ["Ctrl-\\", "\x1c", "SIGQUIT"],
  ["Ctrl-C in the kitty protocol, with Caps Lock", "\x1b[99;69u", "SIGINT"],
];
for (const [name, bytes, signal] of SIGNAL_KEYS) {
  testOnBoth(`${name} ends a program that is not waiting for keys`, async (flags) => {
    await using pty = start(flags, `${OPEN} setInterval(() => {}, 1000);`);
    await pty.until("ready");
    pty.send(bytes);
    assertEquals((await pty.exited()).signal, signal);
    pty.assertRestored();
  });
}

testOnBoth("an option makes keys of Ctrl-C, Ctrl-\\ and Ctrl-Z", async (flags) => {
  await using pty = start(
    flags,
    `using screen = Screen.open({ ctrlC: "key" }); show(screen, "ready"); await echoEvents(screen);`,
  );
  await pty.until("ready");
  pty.send("\x03\x1c\x1a\x13\x16");
  await pty.until("<^c><^\\><^z><^s><^v>");
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
});

testWith(PTY, "with FFI the terminal comes back even where no listener is reached", async () => {
  await using pty = start(
    DEVICES.ffi,
    `addEventListener("unload", () => Deno.exit(9)); ${AFTER_A_KEY}`,
  );
  await pty.until("ready");
  pty.send("k");
  assertEquals((await pty.exited()).code, 9);
  pty.assertRestored();
});

testOnBoth("Ctrl-C ends an await that never resolves", async (flags) => {
  await using pty = start(flags, `${OPEN} await new Promise(() => {});`);
  await pty.until("ready");
  pty.send("\x03");
  assertEquals((await pty.exited()).signal, "SIGINT");
  pty.assertRestored();
});

testOnBoth("the terminal comes back under deno task, which repeats a signal", async (flags) => {
  const config = programFile(
    JSON.stringify({ tasks: { app: programCommand(flags, AFTER_A_KEY).join(" ") } }),
    "",
  );
  await using pty = new Terminal().spawn([Deno.execPath(), "task", "-q", "-c", config, "app"]);
  await pty.until("ready");
  Deno.kill(-pty.child!.pid, "SIGTERM");
  const { code } = await pty.exited();
  assertEquals(code, 143);
  pty.assertRestored();
});

for (const when of ["before", "after"]) {
  const around = (handlers: string) => when === "before" ? handlers + OPEN : OPEN + handlers;

  testOnBoth(`a signal listener added ${when} opening keeps the screen`, async (flags) => {
    const listen = `let heard = 0;
      Deno.addSignalListener("SIGINT", () => show(screen, "heard " + ++heard));`;
    await using pty = start(flags, `${around(listen)} await echoEvents(screen);`);
    await pty.until("ready");
    pty.send("a");
    await pty.until("<a>");
    for (const count of [1, 2]) {
      pty.send("\x03");
      await pty.until(`heard ${count}`);
    }
    pty.send("b");
    await pty.until("<a><b>");
    assertEquals(pty.screen.lines()[0], "heard 2");
    assert(!pty.output.includes("\x1b[?1049l"));
    pty.child!.kill("SIGTERM");
    assertEquals((await pty.exited()).signal, "SIGTERM");
    pty.assertRestored();
  });

  testOnBoth(`error listeners added ${when} opening keep the screen`, async (flags) => {
    const listen = `for (const type of ["error", "unhandledrejection"]) {
      addEventListener(type, (event) => { event.preventDefault(); show(screen, "got " + type); });
    }`;
    await using pty = start(
      flags,
      `${around(listen)}
      await screen.nextEvent(); setTimeout(() => { throw new Error("boom"); });
      await screen.nextEvent(); Promise.reject(new Error("boom"));
      await screen.nextEvent();`,
    );
    for (const text of ["ready", "got error", "got unhandledrejection"]) {
      await pty.until(text);
      assert(!pty.output.includes("\x1b[?1049l"));
      pty.send("k");
    }
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  });
}

testOnBoth("Ctrl-C ends the program again once its own listener is gone", async (flags) => {
  await using pty = start(
    flags,
    `const listener = () => show(screen, "heard");
    Deno.addSignalListener("SIGINT", listener); ${AFTER_A_KEY}
    Deno.removeSignalListener("SIGINT", listener);
    show(screen, "removed");
    await screen.nextEvent();`,
  );
  for (const [text, key] of [["ready", "\x03"], ["heard", "k"], ["removed", "\x03"]]) {
    await pty.until(text);
    pty.send(key);
  }
  assertEquals((await pty.exited()).signal, "SIGINT");
  pty.assertRestored();
});

testOnBoth("an error listener that is added late gets its screen back", async (flags) => {
  await using pty = start(
    flags,
    `${AFTER_A_KEY}
    addEventListener("error", (event) => { event.preventDefault(); show(screen, "handled"); });
    setTimeout(() => { throw new Error("boom"); });
    await echoEvents(screen);`,
  );
  await pty.until("ready");
  pty.send("k");
  await pty.until("handled");
  pty.send("a");
  await pty.until(/<a>[^]*ready/);
  assert(pty.isTaken);
});

testOnBoth("a signal has its default action again after close", async (flags) => {
  await using pty = start(
    flags,
    `${AFTER_A_KEY} screen.close(); console.log("closed"); for (;;);`,
  );
  await pty.until("ready");
  pty.send("k");
  await pty.until("closed");
  pty.send("\x03");
  assertEquals((await pty.exited()).signal, "SIGINT");
  pty.assertRestored();
});

testOnBoth("a terminal that goes away ends the events", async (flags) => {
  await using pty = start(
    flags,
    `Deno.addSignalListener("SIGHUP", () => {}); ${OPEN}
    console.log("held");
    await echoEvents(screen);
    show(screen, "nobody sees this");
    const again = await screen.nextEvent();
    screen.close();
    Deno.exitCode = again === undefined ? 5 : 6;`,
  );
  await pty.until("ready");
  pty.send("a");
  await pty.until("<a>");
  pty.hangUp();
  assertEquals((await pty.exited()).code, 5);
});

testOnBoth("a loop that ignores the end of its input still dies of SIGHUP", async (flags) => {
  await using pty = start(flags, `${OPEN} for (;;) await screen.nextEvent();`);
  await pty.until("ready");
  pty.hangUp();
  assertEquals((await pty.exited()).signal, "SIGHUP");
});

testOnBoth("a wait that is pending at close does not keep the process alive", async (flags) => {
  await using pty = start(
    flags,
    `${OPEN}
    const waiting = screen.nextEvent();
    const timedOut = await screen.nextEvent({ timeout: 150 });
    screen.close();
    console.log("got", String(timedOut), String(await waiting));`,
  );
  assertEquals((await pty.exited()).code, 0);
  assertStringIncludes(pty.screen.text(), "got undefined undefined");
  pty.assertRestored();
});

for (const device of ["ffi", "portable"]) {
  testWith(PTY, `many screens in turn leave nothing behind (${device})`, async () => {
    await using pty = start(
      DEVICES.ffi,
      `${device === "portable" ? 'Deno.permissions.revokeSync({ name: "ffi" });' : ""}
      const listeners = new Set(), { addEventListener: add, removeEventListener: remove } = globalThis;
      globalThis.addEventListener = (type, ...rest) => (listeners.add(type), add(type, ...rest));
      globalThis.removeEventListener = (type, ...rest) => (listeners.delete(type), remove(type, ...rest));
      const log = console.log;
      for (const rounds of [3, 13]) {
        for (let round = 0; round < rounds; round++) {
          using screen = Screen.open({ mouse: true });
          show(screen, "ready");
          await screen.nextEvent({ timeout: 1 });
        }
        // The last wait ends on another thread.
        await new Promise((resolve) => setTimeout(resolve, 20));
        console.log("after " + rounds);
        Deno.stdin.readSync(new Uint8Array(10));
      }
      const signals = Object.values(Deno[Deno.internal].core.resources()).filter((name) => name === "signal");
      console.log("left", signals.length + " " + listeners.size + " " + (console.log === log));`,
    );
    const descriptors = () => [...Deno.readDirSync(`/proc/${pty.child!.pid}/fd`)].length;
    await pty.until("after 3");
    const early = descriptors();
    pty.send("\r");
    await pty.until("after 13");
    assert(descriptors() <= early + 2, `${early} descriptors became ${descriptors()}`);
    pty.send("\r");
    assertEquals((await pty.exited()).code, 0, pty.screen.text());
    assertStringIncludes(pty.screen.text(), "left 0 0 true");
    pty.assertRestored();
  });
}
