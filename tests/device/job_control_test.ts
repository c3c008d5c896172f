import { assert, assertEquals } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  ALL_BUT_FFI,
  DEVICES,
  programCommand,
  programFile,
  shell,
  start,
  type Terminal,
} from "../support/programs.ts";

const APP = `
  using screen = Screen.open({ mouse: true });
  show(screen, "ready " + Deno.pid + " on " + screen.device);
  await echoEvents(screen);
`;
const LENDERS = { ffi: DEVICES.ffi, portable: ALL_BUT_FFI };

function pidOn(pty: Terminal): number {
  return Number(/ready (\d+) on/.exec(pty.screen.text())![1]);
}

function statusOf(pid: number): string {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/status`);
  } catch {
    return "";
  }
}

async function launch(command: string[]): Promise<Terminal> {
  const pty = await shell({ cols: 200 });
  pty.send(`${command.join(" ")}\r`);
  await pty.until(/ready \d+ on/);
  return pty;
}

/** Waits for the shell to have the terminal, and sees that it works there. */
async function untilAtPrompt(pty: Terminal, sum: number): Promise<void> {
  await pty.until(() => !pty.isTaken && pty.screen.text().trimEnd().endsWith("shell>"));
  assertEquals([pty.screen.modes.get(1002), pty.screen.modes.get(25)], [false, true]);
  pty.send(`clear; echo sum $((${sum} + 1000))\r`);
  await pty.until(`sum ${sum + 1000}`);
}

async function bringBack(pty: Terminal, key: string): Promise<void> {
  pty.send("fg\r");
  await pty.until(() => pty.isTaken && pty.screen.text().includes("ready"));
  assertEquals(pty.screen.modes.get(1002), true);
  pty.send(key);
  await pty.until(`<${key}>`);
}

async function quit(pty: Terminal): Promise<void> {
  pty.send("q");
  await pty.until(() => !pty.isTaken && pty.screen.text().trimEnd().endsWith("shell>"));
  pty.send("echo status $?\r");
  await pty.until("status 0");
}

const LAUNCHERS: Record<string, () => string[]> = {
  "deno run": () => programCommand(DEVICES.ffi, APP),
  "deno run, without FFI": () => programCommand(ALL_BUT_FFI, APP),
  "deno task": () => {
    const tasks = { app: programCommand(DEVICES.ffi, APP).join(" ") };
    return [Deno.execPath(), "task", "-c", programFile(JSON.stringify({ tasks }), ""), "app"];
  },
};
// npx may need the network, so it is tried on request.
if (Deno.env.get("NPX")) {
  LAUNCHERS.npx = () => ["npx", "-y", "deno@2.9.6", ...programCommand(DEVICES.ffi, APP).slice(1)];
}

for (const [name, command] of Object.entries(LAUNCHERS)) {
  testWith(PTY, `Ctrl-Z and fg work under ${name}`, async () => {
    await using pty = await launch(command());
    for (const [round, key] of ["a", "b", "c"].entries()) {
      pty.send("\x1a");
      await untilAtPrompt(pty, round);
      await bringBack(pty, key);
    }
    await quit(pty);
  });

  testWith(PTY, `a job in the background stops again under ${name}`, async () => {
    await using pty = await launch(command());
    pty.send("\x1a");
    await untilAtPrompt(pty, 1);
    pty.resize(20, 150);
    // `wait` returns when the job has stopped.
    pty.send("bg; wait %1; echo waited $((1 + 1))\r");
    await pty.until("waited 2");
    assert(!pty.isTaken);
    await bringBack(pty, "a");
    await pty.until("<resize><a>");
    await quit(pty);
  });
}

for (const [device, flags] of Object.entries(LENDERS)) {
  testWith(PTY, `a stopped job can be killed (${device})`, async () => {
    await using pty = await launch(programCommand(flags, APP));
    const pid = pidOn(pty);
    pty.send("\x1a");
    await untilAtPrompt(pty, 1);
    pty.send("kill %1\r");
    await pty.until(() => !/State:\s+[RSDT]/.test(statusOf(pid)));
    assert(!pty.isTaken);
  });

  testWith(PTY, `the picture and the modes come back after SIGSTOP (${device})`, async () => {
    await using pty = await launch(programCommand(flags, APP));
    Deno.kill(pidOn(pty), "SIGSTOP");
    await pty.until("Stopped");
    pty.send("fg\r");
    await pty.until(() => /^ready \d+ on \w+\s*$/.test(pty.screen.text()));
    pty.send("a");
    await pty.until("<a>");
    await quit(pty);
  });

  testWith(PTY, `Ctrl-Z stops nothing where no shell could resume it (${device})`, async () => {
    await using pty = start(flags, APP);
    await pty.until("ready");
    pty.send("\x1aa");
    await pty.until(() => pty.isTaken && pty.screen.lines()[1] === "<a>");
  });

  const CHILD = `["-c", 'echo child; read line; echo "got $line"; read line']`;
  for (const run of ["outputSync()", "spawn().status"]) {
    testWith(PTY, `a child gets every byte, with a read pending: ${run} (${device})`, async () => {
      await using pty = start(
        flags,
        `using screen = Screen.open({ mouse: true });
        show(screen, "ready");
        await screen.nextEvent();
        const pending = screen.nextEvent();
        await screen.nextEvent({ timeout: 5 });
        const inherit = { stdin: "inherit", stdout: "inherit" };
        await screen.suspend(() => new Deno.Command("sh", { args: ${CHILD}, ...inherit }).${run});
        show(screen, "then " + (await pending).key, 1);
        await screen.nextEvent();`,
      );
      await pty.until("ready");
      pty.send("e");
      await pty.until("child");
      assert(pty.hasFoundModes && !pty.isTaken);
      pty.send("every byte\r");
      await pty.until("got every byte");
      pty.send("\r");
      await pty.until("ready");
      pty.send("z");
      await pty.until("then z");
    });

    testWith(
      PTY,
      `Ctrl-C is the child's while it has the terminal: ${run} (${device})`,
      async () => {
        await using pty = start(
          flags,
          `using screen = Screen.open();
        const args = ["-c", "echo child; exec sleep 30"];
        const { signal } = await screen.suspend(() =>
          new Deno.Command("sh", { args, stdout: "inherit" }).${run});
        show(screen, "ready after " + signal);
        await screen.nextEvent();`,
        );
        await pty.until("child");
        pty.send("\x03");
        await pty.until("ready after SIGINT");
        pty.send("\x03");
        assertEquals((await pty.exited()).signal, "SIGINT");
        pty.assertRestored();
      },
    );
  }
}

testWith(PTY, "SIGTSTP from outside gives the terminal back", async () => {
  for (const launcher of ["deno run", "deno task"]) {
    await using pty = await launch(LAUNCHERS[launcher]());
    const pid = pidOn(pty), catchesIt = /SigCgt:\s+\w*[89a-f]\w{4}\n/;
    await pty.until(() => catchesIt.test(statusOf(pid)));
    Deno.kill(-Number(/NSpgid:\s+(\d+)/.exec(statusOf(pid))![1]), "SIGTSTP");
    await untilAtPrompt(pty, 1);
    await bringBack(pty, "a");
    await quit(pty);
  }
});

testWith(PTY, "Ctrl-Z stops the job while a child has the terminal", async () => {
  await using pty = await launch(programCommand(
    DEVICES.ffi,
    `using screen = Screen.open({ mouse: true });
    show(screen, "ready 0 on");
    await screen.nextEvent({ timeout: 150 });
    const args = ["-c", "echo child $((1 + 1)); read line"];
    await screen.suspend(() =>
      new Deno.Command("sh", { args, stdin: "inherit", stdout: "inherit" }).outputSync());
    await echoEvents(screen);`,
  ));
  await pty.until("child 2");
  pty.send("\x1a");
  await untilAtPrompt(pty, 1);
  pty.send("fg\r");
  await pty.until("deno run");
  pty.send("\r");
  await pty.until("ready");
  await quit(pty);
});

testWith(PTY, "with no permission to stop the job, Ctrl-Z is a key", async () => {
  await using pty = await launch(programCommand(DEVICES.portable, APP));
  pty.send("\x1a");
  await pty.until("<^z>");
  await quit(pty);
});
