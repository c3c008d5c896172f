// The console goes on as the program has set it up, whether a screen is open or not.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, Terminal, testEveryWay } from "../support/programs.ts";

const SCREENS = { full: "{}", inline: "{ inline: 1 }" };
/** The rows below the shell's, without those that are blank. */
const printed = (pty: Terminal) => pty.screen.lines().slice(1).filter((line) => line !== "");

function start(source: string): Terminal {
  return new Terminal().spawn(programCommand(["-A"], source, APIS.Screen));
}

const REPLACED = `const { log, error } = console, warned = [];
  console.debug = () => {};
  console.warn = (...values) => warned.push(values);
  console.info = (...values) => log("[info]", ...values);
  console.error = new Proxy(error, { apply: (_, __, [text]) => error(text.toUpperCase()) });`;
const LOGS = `const state = { list: [1], map: new Map([["a", 1]]) }, failure = new Error("no");
  state.self = state;
  console.debug("silenced"); console.log("100%% %s"); console.warn(failure, state);
  console.info("n", 1); console.error("loud"); console.assert(false, "plain");
  state.list.push(2); state.map.clear();`;
const SHOWN = ["100%% %s", "[info] n 1", "LOUD", "Assertion failed: plain"];

testEveryWay("held output goes through the methods that the program installed", async (way) => {
  await using pty = way.start(`${REPLACED} open(); ${LOGS} show("ready"); await key(); close();
    const [[first, { list, map, self }]] = warned;
    log([warned.length, first === failure, list, map.size, self.list === list].join());`);
  await pty.until("ready");
  assertEquals(pty.screen.text().trim(), "ready");
  pty.send("k");
  await pty.exited();
  assertEquals(printed(pty), [...SHOWN, "1,true,1,1,true"]);
});

testWith(PTY, "above an inline screen it goes through them at once", async () => {
  await using pty = start(`${REPLACED} open({ inline: 1 }); show("first"); ${LOGS}
    show("ready " + warned.length); await key();`);
  await pty.until("ready");
  assertEquals(printed(pty), [...SHOWN, "ready 1"]);
});

testWith(PTY, "such a method may itself print above the screen, or end the program", async () => {
  await using pty = start(`const { error } = console;
    console.log = (text) => screen.print("> " + text);
    console.error = (text) => { error(text); Deno.exit(3); };
    open({ inline: 2, features: { synchronizedOutput: true } });
    screen.root.showCursor(1, 3); show("top"); show("ready", 1);
    console.log("one"); console.log("two"); show("done", 1);
    await key(); console.error("fatal");`);
  await pty.until("done");
  assertEquals(printed(pty), ["> one", "> two", "top", "doney"]);
  pty.send("k");
  assertEquals([(await pty.exited()).code, printed(pty)], [3, ["> one", "> two", "fatal"]]);
  pty.assertRestored();
});

testWith(PTY, "Deno's own methods print, though every plain one has been silenced", async () => {
  await using pty = start(`console.log = console.info = console.debug = () => {};
    open(); console.log("silenced"); console.dir([1]); close();`);
  await pty.exited();
  assertEquals(printed(pty), ["[ 1 ]"]);
});

testWith(
  PTY,
  "a logger that throws is reported, with its message, and keeps nothing else back",
  async () => {
    await using pty = start(`console.warn = () => { throw new Error("broken"); };
    open(); console.warn("a"); console.log("b"); close();`);
    assertEquals([(await pty.exited()).code, printed(pty)], [0, [
      "a [the console method failed: Error: broken]",
      "b",
    ]]);
    pty.assertRestored();
  },
);

testWith(PTY, "a logger gets every call in order, however many there are", async () => {
  await using pty = start(`let next = 0;
    console.warn = (number) => { if (number === next) next++; };
    open(); show("ready"); console.log("first");
    for (let number = 0; number < 5000; number++) console.warn(number, "x".repeat(1000));
    show("early " + (next > 0), 1); await key(); close(); console.log(String(next));`);
  await pty.until("ready\nearly true");
  pty.send("k");
  assertEquals([(await pty.exited()).code, printed(pty)], [0, ["first", "5000"]]);
  pty.assertRestored();
});

testWith(PTY, "a method that does nothing is left as it is, and any other is held", async () => {
  await using pty = start(`let calls = 0;
    const methods = [() => {}, function noop(...all) { }, _ => undefined, () => calls++, () => ({})];
    const isLeft = methods.map((method) => {
      console.debug = method;
      open();
      const isSame = console.debug === method;
      close();
      return isSame;
    });
    console.log(isLeft.join());`);
  await pty.exited();
  assertEquals(printed(pty), ["true,true,true,false,false"]);
});

testWith(PTY, "a replaced method whose stream is a file is called at once", async () => {
  using scratch = new Scratch();
  const log = scratch.file("log", "");
  const source = `const { error } = console; console.error = (text) => error("> " + text);
    open(); console.error("now"); show("ready"); await key();`;
  const command = programCommand(["-A"], source, APIS.Screen);
  await using pty = new Terminal().spawn(["sh", "-c", '"$@" 2> "$0"', log, ...command]);
  await pty.until("ready");
  assertEquals(Deno.readTextFileSync(log), "> now\n");
});

testEveryWay("closing keeps a method that the program has replaced meanwhile", async (way) => {
  await using pty = way.start(`open();
    const { log } = console, mine = console.log = (text) => log("> " + text);
    const exit = Deno.exit = () => {};
    console.log("during"); close();
    console.log("kept " + [console.log === mine, Deno.exit === exit]);
    open(); console.log("again"); close();`);
  await pty.exited();
  assertEquals(printed(pty), ["> during", "> kept true,true", "> again"]);
});

for (const [kind, options] of Object.entries(SCREENS)) {
  testWith(PTY, `counts go on across an open and a close (${kind})`, async () => {
    await using pty = start(`console.count("a"); console.count("b");
      open(${options});
      console.count("a"); console.countReset("b"); console.count("c");
      close();
      console.count("a"); console.count("b"); console.count("c");`);
    await pty.exited();
    assertEquals(printed(pty), ["a: 1", "b: 1", "a: 2", "c: 1", "a: 3", "b: 1", "c: 2"]);
  });

  testWith(PTY, `groups go on across an open and a close (${kind})`, async () => {
    await using pty = start(`const { warn } = console;
      console.warn = (text) => warn(text + "!");
      console.group("outer");
      open(${options});
      console.log("one"); console.groupEnd(); console.log("two");
      console.group("inner"); console.log("three"); console.warn("own");
      close();
      console.log("four"); console.groupEnd(); console.log("five");`);
    await pty.exited();
    assertEquals(
      printed(pty),
      ["outer", "  one", "two", "inner", "  three", "  own!", "  four", "five"].map((line) =>
        kind === "inline" && line === "  one" ? "one" : line
      ),
    );
  });

  testWith(PTY, `timers go on across an open and a close (${kind})`, async () => {
    await using pty = start(`const { timeEnd } = console;
      console.time("before");
      open(${options});
      console.time("within"); console.time("past"); console.log("first");
      console.timeEnd("within"); console.timeEnd("before");
      close();
      console.timeLog("past"); console.timeEnd("past");
      console.time("within"); console.timeEnd("within");
      console.log("put back " + (console.timeEnd === timeEnd));`);
    await pty.exited();
    assertEquals(
      printed(pty).map((line) => line.replace(/[\d.]+ms$/, "time")),
      [
        "first",
        ...["within", "before", "past", "past", "within"].map((n) => `${n}: time`),
        "put back true",
      ],
    );
    pty.assertRestored();
  });
}

testWith(
  PTY,
  "a timer in each frame, or a wrong label, does not make the screen flicker",
  async () => {
    await using pty = start(`open();
    for (let frame = 0; frame < 5; frame++) {
      console.time("draw"); show("frame " + frame); console.timeEnd("draw"); console.timeEnd("typo");
    }
    close();`);
    await pty.exited();
    // The real console is asked once whether it has that label.
    assertEquals(pty.output.split("\x1b[?1049h").length - 1, 2);
    assertMatch(printed(pty).join("\n"), /^(draw: [\d.]+ms\nTimer 'typo' does not exist\n?){5}$/);
    assert(pty.hasFoundModes);
  },
);
