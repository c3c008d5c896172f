// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Times each curses path that takes input at one size and at ten times that. Linear is about 10x:
//   deno run -A tests/bench/curses_input.ts

import * as c from "../../lib/curses/mod.ts";

async function drain(read = c.getch) {
  while (![c.ERR, null].includes([await read()].flat()[0]));
}

/** What is typed for a size, and what the program does. */
const PATHS = {
  "getch, echoing": [(n) => "a".repeat(n), () => drain()],
  "get_wch, one paste": [(n) => `\x1b[200~${"é".repeat(n)}\x1b[201~`, () => drain(c.get_wch)],
  "getch, function keys": [(n) => "\x1bOA".repeat(n), () => drain()],
  "getch, clicks": [(n) => "\x1b[<0;1;1M\x1b[<0;1;1m".repeat(n), () => drain()],
  "getch, marks on one letter": [(n) => `a${"\u0301".repeat(n)}`, () => drain()],
  "getch, lines": [(n) => "a line\r".repeat(n / 8), () => (c.nocbreak(), drain())],
  "getnstr, then erased": [(n) => `${"a".repeat(n)}${"\x7f".repeat(n)}\r`, (n) => c.getnstr(n)],
  "ungetch": [() => "", (n) => (Array.from({ length: n }, () => c.ungetch(97)), drain())],
  "alloc_pair": [() => "", (n) => {
    for (let index = 0; index < n * 10; index++) c.alloc_pair(0, index + 8);
  }],
};

async function time([typed, act], size) {
  const input = ReadableStream.from([new TextEncoder().encode(typed(size))]);
  const term = typed(1) === "" ? "xterm-direct" : "xterm-256color";
  const screen = c.newterm(term, { writeSync: (bytes) => bytes.length }, input);
  c.start_color();
  c.keypad(c.stdscr, true);
  c.scrollok(c.stdscr, true);
  c.mousemask(c.ALL_MOUSE_EVENTS);

  const before = process.cpuUsage();
  await act(size);
  const { user, system } = process.cpuUsage(before);
  c.delscreen(screen);
  return (user + system) / 1000;
}

for (const [name, path] of Object.entries(PATHS)) {
  await time(path, 15_000);
  const [small, large] = [await time(path, 15_000), await time(path, 150_000)];
  console.log(
    `${name}: ${small.toFixed(0)} ms, ${large.toFixed(0)} ms, ${(large / small).toFixed(1)}x`,
  );
}
