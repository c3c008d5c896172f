// A screen beside the shell: what is typed ahead, children, the background and other users.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import {
  ALL_BUT_FFI,
  DENO,
  DEVICES,
  importOf,
  programCommand,
  programFile,
  shell,
  start,
  Terminal,
  testEveryWay,
  testOnBoth,
} from "../support/programs.ts";

/** Works, reading no key, until the test sends SIGUSR2. */
const WORK = `let working = true;
  Deno.addSignalListener("SIGUSR2", () => working = false);
  for (let step = 0; working; step++) { show("step " + step + " of " + Deno.pid); await nap(30); }`;

async function untilStep(pty: Terminal, steps: number): Promise<void> {
  const step = () => Number(/.*step (\d+)/s.exec(pty.screen.text())?.[1] ?? -1);
  const goal = step() + steps;
  await pty.until(() => step() >= goal);
}

testEveryWay("what is typed while no key is read is left for the shell", async (way) => {
  await using pty = way.start(`open({ inline: 1 }); ${WORK} close();`);
  await untilStep(pty, 3);
  pty.send("ls -l /tmp\r");
  await untilStep(pty, 12);
  pty.child!.kill("SIGUSR2");
  await pty.exited();
  assertEquals(pty.unread(), "ls -l /tmp\r");
  // Without FFI, S-Lang's Ctrl-\ can be kept a key only by reading.
}, ({ api, device }) => api !== "S-Lang" || device === "ffi");

testOnBoth("so is what was typed before the screen opened", async (flags) => {
  await using pty = new Terminal();
  pty.send("ls\r");
  pty.spawn(programCommand(
    flags,
    `using screen = Screen.open({ inline: 1 });
    for (const text of "abcde") { show(screen, text); await new Promise((r) => setTimeout(r, 60)); }`,
  ));
  await pty.exited();
  assertEquals(pty.unread(), "ls\n");
});

testEveryWay("flushinp throws it away, and nothing that comes later", async (way) => {
  await using pty = way.start(`open(); ${WORK}
    c.flushinp(); show("flushed", 1); show("got " + await key(), 2);
    await nap(400);
    c.flushinp(); show("again", 3); show("then " + await key(), 4); await key();`);
  await untilStep(pty, 3);
  pty.send("stale");
  await untilStep(pty, 2);
  pty.child!.kill("SIGUSR2");
  for (const [text, key] of [["flushed", "a"], ["again", "b"]]) {
    await pty.until(text);
    pty.send(key);
  }
  await pty.until(/got a[^]*then b/);
}, ({ api }) => api === "curses");

testEveryWay("Ctrl-C ends a program that reads no key", async (way) => {
  await using pty = way.start(`open({ inline: 1 }); ${WORK}`);
  await untilStep(pty, 1);
  pty.send("ls\x03");
  assertEquals((await pty.exited()).signal, "SIGINT");
  assert(pty.hasFoundModes);
});

testEveryWay("two keys typed at once answer two prompts of one program", async (way) => {
  await using pty = way.start(`const answers = [];
    for (const question of ["one?", "two?"]) {
      open({ inline: 1 }); show(question); answers.push(await key()); close();
    }
    console.log("answers " + answers);`);
  await pty.until("one?");
  pty.send("yn");
  await pty.until("answers y,n");
});

testEveryWay("and of two programs", async (way) => {
  const ask = way.command(`open({ inline: 1 }); show("sure?"); const answer = await key(); close();
    Deno.exitCode = answer.charCodeAt(0);`);
  await using pty = new Terminal().spawn([
    "sh",
    "-c",
    `"$@"; a=$?; "$@"; echo answers $a $?`,
    "sh",
    ...ask,
  ]);
  await pty.until("sure?");
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.send("yn");
  await pty.until("answers 121 110");
}, ({ device }) => device === "ffi");

const BUSY = `const screen = Screen.open({ inline: 1 });
  const nap = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  for (let step = 0;; step++) { show(screen, "step " + step); await nap(30); }`;
const LAUNCHERS: Record<string, (flags: string[]) => string> = {
  "deno run": (flags) => programCommand(flags, BUSY).join(" "),
  "a script": (flags) => `sh -c '${programCommand(flags, BUSY).join(" ")}; true'`,
  "deno task": (flags) => {
    const tasks = { app: programCommand(flags, BUSY).join(" ") };
    return `${DENO[0]} task -q -c ${programFile(JSON.stringify({ tasks }), "")} app`;
  },
};
for (const [launcher, command] of Object.entries(LAUNCHERS)) {
  testWith(PTY, `Ctrl-Z and fg work while no key is read, under ${launcher}`, async () => {
    await using pty = await shell({ cols: 200 });
    pty.send(`${command(DEVICES.ffi)}\r`);
    await untilStep(pty, 5);
    pty.send("\x1a");
    await pty.until(() => /Stopped/.test(pty.screen.text()) && pty.screen.modes.get(25));
    pty.send("clear; echo sum $((1 + 1))\r");
    await pty.until("sum 2");
    pty.send("fg\r");
    await untilStep(pty, 1);
    await untilStep(pty, 10);
  });
}

testWith(
  PTY,
  "without FFI such a Ctrl-Z stops the job if it may, and else does no harm",
  async () => {
    await using pty = await shell({ cols: 200 });
    pty.send(`${LAUNCHERS["deno run"](ALL_BUT_FFI)}\r`);
    await untilStep(pty, 1);
    pty.send("\x1a");
    await pty.until(() => /Stopped/.test(pty.screen.text()) && pty.screen.modes.get(25));
    pty.send("kill -9 %1\r");

    for (const flags of [[], ALL_BUT_FFI]) {
      await using task = await shell({ cols: 200 });
      await using alone = start(flags, BUSY);
      task.send(`${LAUNCHERS["deno task"](flags)}\r`);
      for (const terminal of [task, alone]) {
        await untilStep(terminal, 1);
        terminal.send("\x1a");
        await untilStep(terminal, 15);
      }
      task.send("\x03");
      await task.until(/shell>\s*$/);
    }
  },
);

testWith(
  PTY,
  "a Ctrl-Z that stops a script gives the terminal back, however late it is heard",
  async () => {
    await using pty = await shell({ cols: 200 });
    const program = programCommand(
      DEVICES.ffi,
      `const screen = Screen.open({ queries: false });
    await new Promise((resolve) => setTimeout(resolve, 30));
    show(screen, "ready " + Deno.pid + ".");
    const status = () => Deno.readTextFileSync("/proc/self/stat").split(" ");
    // Busy until the shell has taken the terminal.
    while (status()[4] === status()[7]);
    await echoEvents(screen);`,
    );
    pty.send(`sh -c '${program.join(" ")}; true'\r`);
    await pty.until(/ready \d+\./);
    const [, pid] = /ready (\d+)/.exec(pty.screen.text())!;
    pty.send("\x1a");
    // It stops after it has given the terminal back, and an earlier `fg` would be undone by that.
    const isStopped = () => Deno.readTextFileSync(`/proc/${pid}/stat`).split(" ")[2] === "T";
    await pty.until(() => !pty.isTaken && isStopped());
    pty.send("echo sum $((1 + 1))\r");
    await pty.until("sum 2");
    pty.send("fg\r");
    await pty.until("ready");
    pty.send("a");
    await pty.until("<a>");
  },
);

testEveryWay("a job that goes on after its screen can end in the background", async (way) => {
  await using pty = await shell({ cols: 200 });
  const source = `open(); close();
    Deno.addSignalListener("SIGCONT", () => clearInterval(work));
    const work = setInterval(() => {}, 1000);
    console.log("working on", String(Deno.pid));`;
  pty.send(`${way.command(source).join(" ")}\r`);
  await pty.until(/working on \d/);
  pty.send("\x1a");
  await pty.until("Stopped");
  pty.send("bg; wait %1; echo status $?\r");
  await pty.until(/status \d/);
  if (way.device === "ffi") return assertStringIncludes(pty.screen.text(), "status 0");
  // Deno itself sets the line at exit once `setRaw` has been called. The job then waits for `fg`.
  pty.send("fg; echo then $?\r");
  await pty.until("then 0");
});

const hasKittyKeys = ({ output }: Terminal) =>
  output.lastIndexOf("\x1b[>5u") > output.lastIndexOf("\x1b[<u");

// Only a screen that goes on reading, for the mouse, keeps the kitty keyboard beside a child.
const CHILDREN = [["outputSync()", false], ["spawn().status", false], ["spawn().status", true]];
for (const [run, mouse] of CHILDREN) {
  testEveryWay(`Ctrl-C does not wait for a child: ${run}, mouse: ${mouse}`, async (way) => {
    await using pty = way.start(
      `open({ features: { kittyKeyboard: true }, mouse: ${mouse} }); show("ready"); await key();
      const args = ["-c", "echo child; exec sleep 600"];
      await new Deno.Command("sh", { args, stdout: "inherit" }).${run};
      await key();`,
      ["--allow-run=sh"],
    );
    await pty.until("ready");
    if (way.api === "Screen") await pty.until(() => pty.output.includes("\x1b[>5u"));
    pty.send("k");
    // A repaint may soon remove the child's word from the screen.
    await pty.until(() => pty.output.includes("child") && hasKittyKeys(pty) === mouse);
    pty.send(mouse ? "\x1b[99;5u" : "\x03");
    assertEquals((await pty.exited()).signal, "SIGINT");
    pty.assertRestored();
    try {
      Deno.kill(-pty.child!.pid, "SIGKILL");
    } catch {
      // The child heard the signal too.
    }
  }, ({ api }) => api === "Screen" || run === "outputSync()");
}

testWith(PTY, "a Ctrl-Z that comes while the program is busy stops it afterwards", async () => {
  await using pty = await shell({ cols: 200 });
  const program = programCommand(
    DEVICES.ffi,
    `${importOf("{ isReadable }", "ffi/io.ts")}
    show(Screen.open(), "ready"); isReadable(0, 60000); setInterval(() => {}, 1000);`,
  );
  pty.send(`${program.join(" ")}\r`);
  await pty.until("ready");
  pty.send("\x1a");
  await pty.until(() => !pty.isTaken && pty.screen.text().includes("Stopped"));
});

testWith(PTY, "Ctrl-Z cannot stop a child alone while the program is blocked on it", async () => {
  const script = "echo child; sleep 0.3";
  const runs = [
    `new Deno.Command("sh", { args: ["-c", "${script}"], stdout: "inherit" }).outputSync()`,
    `child.execSync("${script}", { stdio: "inherit" })`,
  ];
  for (const run of runs) {
    await using pty = await shell({ cols: 200 });
    const source = `${run.includes("exec") ? 'import child from "node:child_process";' : ""}
      const screen = Screen.open({ inline: 1, queries: false });
      await new Promise((resolve) => setTimeout(resolve, 30));
      ${run}; screen.close(); console.log("went on");`;
    pty.send(`${programCommand(DEVICES.ffi, source).join(" ")}\r`);
    await pty.until("child");
    pty.send("\x1a");
    await pty.until("went on");
  }
});

testOnBoth("a child's lines start in column 0 beside an inline screen", async (flags) => {
  await using pty = start(
    flags.length > 0 ? flags : ["--allow-run=printf"],
    `using screen = Screen.open({ inline: 2 });
    show(screen, "bar", 1);
    new Deno.Command("printf", { args: ["one\\\\ntwo\\\\n"], stdout: "inherit" }).outputSync();
    show(screen, "top");`,
  );
  await pty.exited();
  assertEquals(pty.screen.text().trimEnd().split("\n"), ["$ earlier", "one", "two", "top", "bar"]);
});

testOnBoth("answers that are still on their way at close do not reach the shell", async (flags) => {
  await using pty = start(
    flags,
    `using screen = Screen.open({ mouse: true });
    show(screen, "ready");
    await new Promise((resolve) => {
      Deno.addSignalListener("SIGUSR2", resolve);
      screen.nextEvent();
    });`,
  );
  pty.latency = 150;
  await pty.until(() => pty.output.includes("\x1b[c"));
  pty.child!.kill("SIGUSR2");
  await pty.exited();
  await pty.answered();
  assertEquals(pty.unread(), "");
  assert(!pty.output.includes("^["), pty.output);
});

/** Runs a shell script as a user who cannot open the terminal by name, as after `su`. */
function asNobody(script: string, program: string[], controls: boolean): Terminal {
  const drop = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"];
  const session = controls ? [] : ["setsid", "-w"];
  return new Terminal({ env: { DENO_DIR: `${publicFolder}/cache` } })
    .spawn([...session, ...drop, "sh", "-c", script, "sh", ...program]);
}

// Only root can become another user. That user may not be let into this repository, or to Deno.
if (Deno.uid() === 0) {
  testEveryWay("after su, keys and resizes come, and the tty is left as it was", async (way) => {
    const source = `open(); await nap(20); close();
      open({ mouse: true }); show("ready"); show("got " + await key(), 1);
      await key(); show("then", 2); await key(); close();`;
    const program = publicCopy(way.command(source, ["--allow-read"]));
    for (const controls of [true, false]) {
      const app = controls ? `"$@"` : `true | "$@"`;
      await using pty = asNobody(
        `${app}; grep flags /proc/$$/fdinfo/0; head -n1`,
        program,
        controls,
      );
      await pty.until("ready");
      pty.send("a");
      await pty.until("got a");
      if (way.api === "S-Lang") pty.send("b");
      else pty.resize(20, 70);
      await pty.until("then");
      pty.send("c");
      await pty.until(/flags:\s+\d+\n/);
      assertEquals(parseInt(/flags:\s+(\d+)/.exec(pty.screen.text())![1], 8) & 0o4000, 0);
      pty.send("line\r");
      assertEquals((await pty.exited()).code, 0, pty.screen.text());
    }
  });
} else {
  Deno.test.ignore("after su, the tty is left as it was (needs root)", () => {});
}

let publicFolder: string | undefined;

/** Returns the command with its program bundled, and Deno beside it, where anybody can read them. */
function publicCopy(command: string[]): string[] {
  if (!publicFolder) {
    const folder = publicFolder = Deno.makeTempDirSync({ prefix: "glasstty" });
    addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
    Deno.chmodSync(folder, 0o755);
    Deno.mkdirSync(`${folder}/cache`);
    Deno.chownSync(`${folder}/cache`, 65534, 65534);
    Deno.copyFileSync(Deno.execPath(), `${folder}/deno`);
  }
  const bundle = `${publicFolder}/app.js`;
  const args = ["bundle", "--no-config", "-o", bundle, command.at(-1)!];
  assert(new Deno.Command(Deno.execPath(), { args }).outputSync().success);
  Deno.chmodSync(bundle, 0o644);
  return [`${publicFolder}/deno`, ...command.slice(1, -1), bundle];
}
