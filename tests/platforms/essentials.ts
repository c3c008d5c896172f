// What must work on every system and every Deno, as tests for one way of starting a program.

import { assert, assertEquals } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, Terminal } from "../support/programs.ts";

export interface Setting {
  name: string;
  flags: string[];
  /** Source that comes before the library is imported. */
  first?: string;
}

/** Starts a program that uses one API. With `piped`, its standard input is a pipe that holds "data". */
export function launch({ flags, first = "" }: Setting, api: string, source: string, piped = false) {
  const command = programCommand(flags, source, first + APIS[api]);
  return new Terminal().spawn(piped ? ["sh", "-c", 'echo data | "$@"', "sh", ...command] : command);
}

const READ_A_LINE = `const buffer = new Uint8Array(99);
  console.log("say something");
  console.log("heard " + new TextDecoder().decode(buffer.subarray(0, await Deno.stdin.read(buffer))));`;

async function type(pty: Terminal, after: string, keys: string): Promise<void> {
  await pty.until(after);
  pty.send(keys);
}

export function testEssentials(setting: Setting): void {
  const test = (name: string, fn: () => unknown) => testWith(PTY, `${setting.name}: ${name}`, fn);

  for (const api of Object.keys(APIS)) {
    test(`${api} draws, reads keys, opens again and leaves standard input working`, async () => {
      await using pty = launch(
        setting,
        api,
        `open(); show("ready 世界"); show("got " + await key(), 1); await key(); close();
        open(); show("second"); show("then " + await key(), 2); await key(); close();
        ${READ_A_LINE}`,
      );
      await type(pty, "ready 世界", "a");
      await type(pty, "got a", "k");
      await type(pty, "second", "b");
      await type(pty, "then b", "k");
      await type(pty, "say something", "hello\r");
      await pty.until("heard hello");
      assertEquals((await pty.exited()).code, 0);
      assert(!pty.output.includes("Deno requests"));
      pty.assertRestored();
    });
  }

  test("a resize and the mouse arrive, and a wait that is cut short steals nothing", async () => {
    await using pty = launch(
      setting,
      "Screen",
      `open({ mouse: true }); show("ready"); await screen.detect(); show("asked", 1);
      show([await key(), screen.rows, screen.cols].join(), 2);
      show(await key(), 3); await key();
      await screen.nextEvent({ timeout: 20 });
      close(); ${READ_A_LINE}`,
    );
    await pty.until("asked");
    pty.resize(20, 60);
    await type(pty, "resize,20,60", "\x1b[<0;3;4M");
    await type(pty, "mouse", "k");
    await type(pty, "say something", "hello\r");
    await pty.until("heard hello");
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  });

  test("Ctrl-C ends the program, whether it waits for a key or not", async () => {
    for (const wait of ["await key()", "setInterval(() => {}, 1000)"]) {
      await using pty = launch(setting, "Screen", `open(); show("ready"); ${wait};`);
      await type(pty, "ready", "\x03");
      assertEquals((await pty.exited()).code, 130);
      assert(!pty.output.includes("Deno requests"));
      pty.assertRestored();
    }
  });

  test("a program that listens for SIGINT hears Ctrl-C, and keeps its screen", async () => {
    await using pty = launch(
      setting,
      "Screen",
      `let count = 0;
      Deno.addSignalListener("SIGINT", () => show("heard " + ++count, 1));
      open(); show("ready"); show("got " + await key(), 2); await key();`,
    );
    await type(pty, "ready", "\x03");
    await type(pty, "heard 1", "a");
    await type(pty, "heard 1\ngot a", "k");
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  });

  test("confirm and a suspended action get every byte", async () => {
    await using pty = launch(
      setting,
      "Screen",
      `open(); show("ready"); await key();
      const waiting = key();
      await nap(20);
      show("sure: " + confirm("Sure?"), 1);
      await waiting;
      await screen.suspend(async () => { ${READ_A_LINE} });
      show("back", 2); await key();`,
    );
    await type(pty, "ready", "k");
    await type(pty, "Sure?", "y\r");
    await type(pty, "sure: true", "k");
    await type(pty, "say something", "hello\r");
    await type(pty, "back", "k");
    await pty.exited();
    assert(pty.screen.text().includes("heard hello"));
    pty.assertRestored();
  });
}

/** Sees that a screen reads the keyboard, and the program its pipe. */
export async function assertKeysBesidePipe(setting: Setting): Promise<void> {
  for (const api of Object.keys(APIS)) {
    await using pty = launch(
      setting,
      api,
      `const data = await new Response(Deno.stdin.readable).text();
      open({ mouse: true }); show("ready " + data.trim()); show("got " + await key(), 1);
      await key(); close();`,
      true,
    );
    await type(pty, "ready data", "a");
    await type(pty, "got a", "k");
    assertEquals((await pty.exited()).code, 0);
    pty.assertRestored();
  }
}
