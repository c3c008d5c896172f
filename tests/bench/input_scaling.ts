// Times every path that takes input, at one size and at ten times that. A ratio near 10 is linear,
// and one near 100 quadratic. Times are of the CPU, and the least of three runs.
//
//   deno run -A tests/bench/input_scaling.ts [NAME...]

import process from "node:process";
import { AnsiParser, curses, LineEditor, parseAnsi, Screen, truncate, wrap } from "../../mod.ts";

const SIZE = { rows: 24, cols: 80 }, RUNS = 3;
const sink = { writeSync: (bytes: Uint8Array) => bytes.length };

function streamOf(text: string, chunk = 4096): ReadableStream<Uint8Array> {
  const bytes = new TextEncoder().encode(text);
  return ReadableStream.from(function* () {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }());
}

async function readEvents(text: string, chunk?: number): Promise<void> {
  using screen = Screen.open({ ...SIZE, input: streamOf(text, chunk), output: sink, mouse: true });
  screen.detect();
  for await (const _ of screen.events());
}

async function withCurses(text: string, read: () => Promise<unknown>): Promise<void> {
  const screen = curses.newterm("xterm-256color", sink, streamOf(text));
  curses.cbreak();
  curses.keypad(curses.stdscr, true);
  await read();
  curses.delscreen(screen);
}

async function getAll(): Promise<void> {
  curses.noecho();
  while (await curses.getch() !== curses.ERR);
}

/** S-Lang reads only standard input, so it runs as a child, which reports its own time. */
async function readInSlang(text: string): Promise<number> {
  const source = `import * as slang from "${import.meta.resolve("../../lib/slang/mod.ts")}";
    slang.SLang_init_tty(-1, 0, 0);
    const before = process.cpuUsage();
    while (await slang.SLang_getkey() !== 0x2e);
    const { user, system } = process.cpuUsage(before);
    console.log((user + system) / 1000);
    slang.SLang_reset_tty();`;
  const command = new Deno.Command(Deno.execPath(), {
    args: ["eval", source],
    stdin: "piped",
    stdout: "piped",
  });
  const child = command.spawn();
  await streamOf(`${text}.`).pipeTo(child.stdin);
  return Number(new TextDecoder().decode((await child.output()).stdout));
}

function onHeadless(use: (screen: ReturnType<typeof Screen.headless>, count: number) => unknown) {
  return async (count: number) => {
    using screen = Screen.headless({ ...SIZE, inline: 24 });
    await use(screen, count);
  };
}

const times = (count: number, action: (index: number) => unknown) => {
  for (let index = 0; index < count; index++) action(index);
};
const paste = (count: number) => `\x1b[200~${"p".repeat(count)}\x1b[201~`;
const spans = (count: number, text = "word ") =>
  Array.from({ length: count }, (_, index) => ({ text, fg: index & 7 }));

/** For each path: its usual size, and what to run. A result that is a number is the time taken. */
const PATHS: Record<string, [number, (count: number) => unknown]> = {
  "keys": [20_000, (count) => readEvents("k".repeat(count))],
  "keys, a byte a chunk": [3_000, (count) => readEvents("\x1b[A".repeat(count), 1)],
  "mouse reports": [10_000, (count) => readEvents("\x1b[<32;10;10M".repeat(count))],
  "a paste": [2_000_000, (count) => readEvents(paste(count))],
  "a paste of false endings": [
    50_000,
    (count) => readEvents(`\x1b[200~${"\x1b[201".repeat(count)}`),
  ],
  "many pastes": [10_000, (count) => readEvents(paste(5).repeat(count))],
  "an endless sequence": [500_000, (count) => readEvents(`\x1b[${"1;".repeat(count)}`)],
  "an endless string": [500_000, (count) => readEvents(`\x1b]${"x".repeat(count)}`)],
  "escapes": [20_000, (count) => readEvents("\x1b".repeat(count))],
  "answers": [5_000, (count) => readEvents("\x1b[?1u\x1b[?2027;2$y".repeat(count))],
  "resizes behind keys": [
    3_000,
    onHeadless((screen, count) => {
      screen.feed("k".repeat(count));
      times(count, (index) => screen.resize({ rows: 2, cols: 9 + index % 2 }));
    }),
  ],
  "press and idle": [
    20_000,
    onHeadless(async (screen, count) => {
      times(count, () => screen.press("ctrl+a"));
      Array.fromAsync(screen.events());
      await screen.idle();
    }),
  ],
  "redraw requests": [
    100_000,
    onHeadless((screen, count) => times(count, () => screen.requestRedraw())),
  ],
  "LineEditor, keys": [
    15_000,
    onHeadless((screen, count) => {
      const editor = new LineEditor();
      times(count, () => {
        editor.handle({ type: "key", key: "k", ctrl: false, alt: false, shift: false });
        editor.drawOn(screen.root);
      });
    }),
  ],
  "getch": [20_000, (count) => withCurses("k".repeat(count), getAll)],
  "getch, a paste": [50_000, (count) => withCurses(paste(count), getAll)],
  "getnstr": [10_000, (count) => withCurses(`${"k".repeat(count)}\n`, () => curses.getnstr(count))],
  "SLang_getkey": [20_000, (count) => readInSlang("k".repeat(count))],
  "SLang_getkey, a paste": [50_000, (count) => readInSlang(paste(count))],
  "parseAnsi, lines": [20_000, (count) => parseAnsi("\x1b[32m+added\x1b[m line\n".repeat(count))],
  "parseAnsi, a gradient": [
    10_000,
    (count) =>
      parseAnsi(
        spans(count).map((_, at) => `\x1b[38;2;${at >> 16};${at >> 8 & 255};${at & 255}mx`).join(
          "",
        ),
      ),
  ],
  "parseAnsi, overstrikes": [
    20_000,
    (count) => parseAnsi("a\ba_\b".repeat(count) + "\u0301".repeat(count)),
  ],
  "AnsiParser, a byte a chunk": [30_000, (count) => {
    const parser = new AnsiParser();
    for (const char of `${"_".repeat(count)}\x1b]8;;${"u".repeat(count)}`) parser.write(char);
  }],
  "wrap, spans": [20_000, (count) => wrap(spans(count), 80)],
  "truncate, spans": [50_000, (count) => truncate(spans(count), 4 * count)],
  "write, spans": [
    20_000,
    onHeadless((screen, count) => void screen.root.write(0, 0, spans(count, "語"))),
  ],
  "write, a mark a span": [
    2_000,
    onHeadless((screen, count) => void screen.root.write(0, 0, spans(count, "\u0301"))),
  ],
  "write, a flag a span": [
    2_000,
    onHeadless((screen, count) => void screen.root.write(0, 0, spans(count, "🇩🇪"))),
  ],
  "print": [500, onHeadless((screen, count) => times(count, () => screen.print("a line")))],
};

async function leastTime(run: (count: number) => unknown, count: number): Promise<number> {
  let least = Infinity;
  for (let pass = 0; pass < RUNS; pass++) {
    const before = process.cpuUsage(), result = await run(count);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, typeof result === "number" ? result : (user + system) / 1000);
  }
  return least;
}

console.log("| Path | Size | ms | ms at ten times | Ratio |\n| --- | ---: | ---: | ---: | ---: |");
for (const [name, [count, run]] of Object.entries(PATHS)) {
  if (Deno.args.length > 0 && !Deno.args.some((word) => name.includes(word))) continue;
  const [small, large] = [await leastTime(run, count), await leastTime(run, 10 * count)];
  console.log(
    `| ${name} | ${count} | ${small.toFixed(1)} | ${large.toFixed(1)} | ${
      (large / small).toFixed(1)
    } |`,
  );
}
