import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  ALL_BUT_FFI,
  DEVICES,
  importOf,
  programCommand,
  start,
  Terminal,
  testOnBoth,
} from "../support/programs.ts";

const ECHO = `using screen = Screen.open({ mouse: true, focus: true });
  show(screen, "ready"); await echoEvents(screen);`;

testOnBoth(
  "keys, the mouse, focus and a paste arrive, and a late reply does not",
  async (flags) => {
    await using pty = start(flags, ECHO);
    await pty.until("ready");
    assert([1002, 1004, 1006, 2004].every((mode) => pty.screen.modes.get(mode)));
    pty.send(
      "한\x1bOA\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[<0;300;5M\x1b[I\x1b[200~q\x1b[A\x1b[201~\r",
    );
    await pty.until("<한><ArrowUp><mouse><focus><paste><Enter>");
    pty.send("\x1b");
    await pty.until("<Enter><Escape>");
  },
);

testWith(PTY, "ESCDELAY sets how long Esc waits", async () => {
  await using pty = start(
    DEVICES.ffi,
    `using screen = Screen.open({ queries: false });
    show(screen, "ready");
    await screen.nextEvent();
    show(screen, "waited for " + await screen.nextEvent({ timeout: 150 }));
    await echoEvents(screen);`,
    { env: { ESCDELAY: "60000" } },
  );
  await pty.until("ready");
  pty.send("a\x1b");
  await pty.until("waited for undefined");
  pty.send("[A");
  await pty.until("<ArrowUp>");
});

testOnBoth("a busy program does not take the start of a sequence for Esc", async (flags) => {
  await using pty = start(
    flags,
    `using screen = Screen.open({ escapeDelay: 20, queries: false });
    show(screen, "ready");
    await screen.nextEvent();
    show(screen, "busy");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    await echoEvents(screen);`,
  );
  await pty.until("ready");
  pty.send("a\x1b");
  await pty.until("busy");
  pty.send("[A");
  await pty.until(/<.*>/);
  assertEquals(pty.screen.lines()[1], "<ArrowUp>");
});

testOnBoth("a paste of 10 MB arrives whole, and the key after it too", async (flags) => {
  const line = "añb\x1b[A한\r", count = 1_000_000;
  await using pty = start(
    flags,
    `using screen = Screen.open({ queries: false });
    show(screen, "ready");
    const { text } = await screen.nextEvent();
    show(screen, "whole: " + (text === ${JSON.stringify(line)}.repeat(${count})));
    await echoEvents(screen);`,
  );
  await pty.until("ready");
  pty.send(`\x1b[200~${line.repeat(count)}\x1b[201~k`);
  await pty.until(/whole: true\n<k>/);
});

testOnBoth(
  "more keys than the queue holds wait in the terminal, and none is lost",
  async (flags) => {
    await using pty = start(
      flags,
      `using screen = Screen.open({ queries: false });
    show(screen, "ready");
    let count = 0;
    for await (const { key } of screen.events()) {
      if (key !== String(count % 10)) break;
      if (count++ === 0) await new Promise((resolve) => setTimeout(resolve, 400));
    }
    show(screen, "counted " + count);
    await screen.nextEvent();`,
    );
    await pty.until("ready");
    pty.send(`${"0123456789".repeat(15000)}.`);
    await pty.until("counted 150000");
  },
);

testOnBoth("waiting blocks no timer, and an idle screen writes nothing", async (flags) => {
  await using pty = start(
    flags,
    `using screen = Screen.open({ queries: false });
    show(screen, "ready");
    let ticks = 0;
    const timer = setInterval(() => {
      screen.refresh();
      if (++ticks === 30) screen.beep(), clearInterval(timer);
    }, 5);
    await screen.nextEvent();`,
  );
  await pty.until(() => pty.output.endsWith("\x07"));
  assert(pty.output.endsWith("ready\x07"), JSON.stringify(pty.output));
});

testOnBoth(
  "printf data | app > file: data in, choice out, and keys from the terminal",
  async (flags) => {
    const command = programCommand(
      flags,
      `const screen = Screen.open();
    show(screen, "ready with " + await new Response(Deno.stdin.readable).text());
    await echoEvents(screen);
    console.log({ chosen: "it" });
    screen.close();`,
    );
    await using pty = new Terminal({ env: { NO_COLOR: "1" } })
      .spawn(["sh", "-c", 'choice=$(printf data | "$@"); echo "[$choice]"', "sh", ...command]);
    await pty.until("ready with data");
    pty.send("a");
    await pty.until("<a>");
    pty.send("q");
    await pty.exited();
    assertStringIncludes(pty.screen.text(), '[{ chosen: "it" }]');
    pty.assertRestored();
  },
);

testWith(PTY, "with FFI the terminal is found when no standard stream is on it", async () => {
  const command = programCommand(DEVICES.ffi, ECHO);
  await using pty = new Terminal().spawn(["sh", "-c", '"$@" <&- >&- 2>&-', "sh", ...command]);
  await pty.until("ready");
  pty.send("aq");
  assertEquals((await pty.exited()).code, 0);
  pty.assertRestored();
});

for (const [device, flags] of Object.entries({ ...DEVICES, "portable, reading": ALL_BUT_FFI })) {
  testWith(PTY, `mouse motion at close does not reach the shell (${device})`, async () => {
    await using pty = start(
      flags,
      `using screen = Screen.open({ mouse: "motion" });
      await screen.detect();
      show(screen, "ready");
      for await (const { key } of screen.events()) if (key === "q") break;`,
    );
    await pty.until("ready");
    // The terminal goes on reporting until it has read the order to stop, and answers after that.
    pty.answers = false;
    pty.send("q");
    await pty.until(() => {
      pty.send("\x1b[<35;20;5M");
      return pty.screen.modes.get(1003) === false && pty.output.endsWith("\x1b[c");
    });
    pty.send("\x1b[<35;21;5M\x1b[?1;2c");
    await pty.exited();
    assertEquals(pty.unread(), "");
    assert(!pty.output.includes("35;2"));
  });

  if (device === "portable") continue;

  testWith(PTY, `answers that come after close do not reach the shell (${device})`, async () => {
    await using pty = start(
      flags,
      `const screen = Screen.open(); screen.detect(); screen.close();`,
      { answers: false },
    );
    await pty.until(() => pty.output.includes("\x1b[?1049l"));
    pty.send("\x1b[1;4R\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?1;2c");
    await pty.exited();
    assertEquals(pty.unread(), "");
    assert(!pty.output.includes("rgb:"));
  });

  testWith(PTY, `the rest of a paste at close does not reach the shell (${device})`, async () => {
    await using pty = start(
      flags,
      `using screen = Screen.open({ queries: false });
      show(screen, "ready"); await screen.nextEvent();`,
    );
    await pty.until("ready");
    pty.send("q\x1b[200~one\r");
    await pty.until(() => !pty.isTaken);
    pty.send("two\r\x1b[201~");
    await pty.exited();
    assertEquals(pty.unread(), "");
  });
}

testWith(PTY, "waiting with select, as macOS does, gives the same", async () => {
  const command = programCommand(
    DEVICES.ffi,
    `${importOf("{ layout }", "ffi/libc.ts")} layout.usesSelect = true;
    using screen = Screen.open({ mouse: true });
    await screen.detect();
    show(screen, "ready " + await screen.nextEvent({ timeout: 20 }));
    await echoEvents(screen);
    screen.nextEvent();`,
  );
  await using pty = new Terminal().spawn(["sh", "-c", 'true | "$@"', "sh", ...command]);
  await pty.until("ready undefined");
  pty.send(`a\x1b[200~${"x".repeat(100_000)}\x1b[201~\x1b`);
  await pty.until("<a><paste><Escape>");
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
  assertEquals(pty.unread(), "");
  pty.assertRestored();
});
