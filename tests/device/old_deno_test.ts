// What older Denos do, played on this one, so that it happens in every run and not in one of twenty.

import { assertEquals } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, Terminal } from "../support/programs.ts";

/** Source that makes the library take this Deno for 2.5.7, and then runs `more`. */
function asOldDeno(more: string): string {
  const source = `Object.defineProperty(Deno, "version", { value: { deno: "2.5.7" } }); ${more}`;
  return `import "data:text/javascript,${encodeURIComponent(source)}";`;
}

/** No timer falls due until `runTimers`, which calls even those that were cleared. */
const LATE_TIMERS = `globalThis.due = [];
  globalThis.setTimeout = (action) => due.push(action);
  globalThis.clearTimeout = Deno.unrefTimer = () => {};
  globalThis.runTimers = () => due.splice(0).forEach((action) => action());
  globalThis.reads = 0;
  const read = Deno.stdin.read.bind(Deno.stdin);
  Deno.stdin.read = (buffer) => (reads++, read(buffer));`;

for (const [api, prelude] of Object.entries(APIS)) {
  testWith(
    PTY,
    `a cleared timer that still fires starts no read after close (${api})`,
    async () => {
      const source = `open(); show("ready"); await key(); close();
      const before = reads;
      runTimers();
      console.log("later reads: " + (reads - before));`;
      await using pty = new Terminal();
      pty.spawn(programCommand([], source, asOldDeno(LATE_TIMERS) + prelude));
      await pty.until("ready");
      pty.send("k");
      await pty.until("later reads");
      assertEquals(pty.screen.lines()[1], "later reads: 0");
      assertEquals((await pty.exited()).code, 0);
    },
  );
}

testWith(PTY, "a cleared timer that still fires cuts no sequence in two", async () => {
  const source = `const headless = Screen.headless({ rows: 1, cols: 1 });
    headless.feed("\\x1b"); headless.feed("[");
    const [cleared] = due.splice(0);
    cleared();
    runTimers();
    headless.feed("A");
    console.log("got " + (await headless.nextEvent()).key);`;
  await using pty = new Terminal();
  pty.spawn(programCommand([], source, asOldDeno(LATE_TIMERS) + APIS.Screen));
  await pty.exited();
  assertEquals(pty.screen.lines()[1], "got ArrowUp");
});

testWith(PTY, "Ctrl+Space that ends a pending read leaves no answer for the shell", async () => {
  // Deno's thread has put a NUL in the buffer, and the event loop has yet to hear of it.
  const filled = `Deno.stdin.read = (buffer) => { buffer[0] = 0; return new Promise(() => {}); };`;
  const source = `open({ queries: false }); key(); close();`;
  await using pty = new Terminal();
  pty.spawn(programCommand([], source, asOldDeno(filled) + APIS.Screen));
  assertEquals((await pty.exited()).code, 0);
  assertEquals([pty.output.includes("\x1b[5n"), pty.unread()], [false, ""]);
});
