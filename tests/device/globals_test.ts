// What an open screen replaces in the process, and doing without that.

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Screen } from "../../mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import {
  APIS,
  importOf,
  programCommand,
  programFile,
  Terminal,
  testEveryWay,
} from "../support/programs.ts";
import { ROOT } from "../support/pty.ts";

const WATCH = importOf(
  "{ changedSinceStart, putBackBy, watchCommands }",
  "tests/device/global_snapshots.ts",
);
const WINDOWS = `import "${ROOT}tests/platforms/windows_stand_in.ts";\n`;
const OLD_DENO = `import "data:text/javascript,${
  encodeURIComponent(`Object.defineProperty(Deno, "version", { value: { deno: "2.8.3" } });`)
}";\n`;

/** For each API, source that opens a screen which leaves the globals alone. */
const OPEN_AS_GUEST: Record<string, string> = {
  Screen: "open({ patchGlobals: false });",
  curses: "c.use_patch_globals(false); open();",
  "S-Lang": "s.set_SLtt_Patch_Globals(0); open();",
};

/** Runs a program that ends by giving `report` a list of names, and returns that list. */
async function reported(command: string[]): Promise<string[]> {
  await using pty = new Terminal().spawn(command);
  await pty.exited();
  const [, names] = /names\((.*)\)/.exec(pty.output) ?? [];
  assert(names !== undefined, pty.screen.text());
  return names.split(" ").filter((name) => name !== "");
}

const REPORT = `const report = (names) => console.log("names(" + names.join(" ") + ")");`;

/** Returns what has been replaced by the time that a screen is open, after `opening`. */
function replacedSource(opening: string): string {
  return `${REPORT} ${opening} show("ready");
    report([...changedSinceStart(), ...putBackBy(close)]);`;
}

/** The names in the first column of the manual's table. A bare name shares the last one's owner. */
function documented(): string[] {
  const page = Deno.readTextFileSync(`${ROOT}docs/terminal-life.md`);
  const [table] = page.split("| Replaced ")[1].split("\n\n");
  return [...table.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => {
    const [first, ...others] = [...cell.matchAll(/`([\w.]+)`/g)].map(([, name]) => name);
    return [first, ...others.map((name) => first.replace(/\w+$/, name))];
  });
}

testWith(PTY, "the manual's table lists exactly what is replaced", async () => {
  const inWorker = programFile(
    replacedSource("open();") + "self.close();",
    WATCH + APIS.Screen,
  );
  const commands = [
    programCommand(["-A"], replacedSource("open();"), WATCH + APIS.Screen),
    programCommand([], replacedSource("open(); watchCommands();"), WATCH + APIS.curses),
    programCommand([], replacedSource("open();"), WINDOWS + WATCH + APIS["S-Lang"]),
    programCommand(["-A"], `new Worker("file://${inWorker}", { type: "module" });`, ""),
  ];
  const replaced = new Set((await Promise.all(commands.map(reported))).flat());
  assertEquals([...replaced].sort(), documented().sort());
});

testWith(PTY, "importing replaces nothing, wherever the process can signal itself", async () => {
  const imported = (flags: string[], first: string) =>
    reported(programCommand(
      flags,
      `${REPORT} report(changedSinceStart());`,
      first + WATCH + importOf("* as all", "mod.ts"),
    ));
  assertEquals(await imported([], ""), []);
  assertEquals(await imported(["--allow-ffi"], OLD_DENO), []);
  assertEquals(await imported(["--allow-run"], OLD_DENO), []);
  assertEquals(await imported([], OLD_DENO), [
    "Deno.addSignalListener",
    "Deno.removeSignalListener",
  ]);
});

testEveryWay("without patchGlobals no global is replaced", async ({ api, flags, prelude }) => {
  for (const first of ["", OLD_DENO]) {
    const source = replacedSource(`${OPEN_AS_GUEST[api]} watchCommands();`);
    assertEquals(await reported(programCommand(flags, source, first + WATCH + prelude)), []);
  }
});

testEveryWay("the tty's time is set back only with patchGlobals", async (way) => {
  for (
    const [opening, isSetBack] of [["open();", true], [OPEN_AS_GUEST[way.api], false]] as const
  ) {
    await using pty = way.start(
      `${opening} show("ready"); await key(); show("seen", 1); await key();`,
    );
    const year = () => Deno.statSync(pty.path).mtime!.getUTCFullYear();
    await pty.until("ready");
    pty.send("k");
    await pty.until("seen");
    if (isSetBack) await pty.until(() => year() === 2001);
    else assert(year() > 2001);
  }
});

const ENDINGS: [source: string, status: number | string][] = [
  ["", 0],
  ["Deno.exit(7);", 7],
  ["throw new Error('boom');", 1],
  ["setTimeout(() => { throw new Error('boom'); });", 1],
  ["Deno.kill(Deno.pid, 'SIGTERM'); await key();", "SIGTERM"],
];

testEveryWay("without patchGlobals the terminal comes back after every ending", async (way) => {
  const waits = `${OPEN_AS_GUEST[way.api]} show("ready"); await key();\n`;
  const runs = [...ENDINGS.map(([source, status]) => ({ source, status, key: "k" })), {
    source: "",
    status: "SIGINT",
    key: "\x03",
  }];
  for (const { source, status, key } of runs) {
    await using pty = way.start(waits + source);
    await pty.until("ready");
    pty.send(key);
    const { code, signal } = await pty.exited();
    assertEquals(signal ?? code, status);
    if (status === 1) assertStringIncludes(pty.screen.text(), "Error: boom");
    pty.assertRestored();
  }
});

testEveryWay("and with FFI even after an exit that reaches no listener", async (way) => {
  await using pty = way.start(`addEventListener("unload", () => Deno.exit(9));
    ${OPEN_AS_GUEST[way.api]} show("ready"); await key();`);
  await pty.until("ready");
  pty.send("k");
  assertEquals((await pty.exited()).code, 9);
  pty.assertRestored();
}, ({ device }) => device === "ffi");

Deno.test("patchGlobals takes only a boolean", () => {
  const patchGlobals = "no" as unknown as boolean;
  assertThrows(
    () => Screen.headless({ rows: 1, cols: 1, patchGlobals }),
    TypeError,
    'Cannot use "no" for patchGlobals: use one of true, false',
  );
});
