// The widgets with a great deal in them, at 50x160:
//   deno run -A --v8-flags=--expose-gc tests/bench/widgets.ts
// A time is the median of many; each includes the frame and its refresh.

import process from "node:process";
import { type KeyEvent, LineEditor, Screen } from "../../lib/screen_entry.ts";
import { Table, TextArea, TextView, Tree, type Widget } from "../../lib/widgets/mod.ts";
import { Random } from "../support/random.ts";

const [ROWS, COLS] = [50, 160];
const { gc } = globalThis as { gc?: () => void };
if (!gc) throw new Error("Cannot measure memory: run with --v8-flags=--expose-gc");

let sent = 0;
const output = { writeSync: (bytes: Uint8Array) => (sent += bytes.length, bytes.length) };
using screen = Screen.open({ output, rows: ROWS, cols: COLS });
const random = new Random(1);
const WORDS = Array.from(
  { length: 997 },
  () => Array.from({ length: random.between(2, 9) }, () => random.pick("etaoinshrdlu")).join(""),
);
const words = (seed: number, count: number) =>
  Array.from({ length: count }, (_, at) => WORDS[(seed * 31 + at * at * 7) % WORDS.length]).join(
    " ",
  );
const key = (name: string): KeyEvent => ({
  type: "key",
  key: name,
  ctrl: false,
  alt: false,
  shift: false,
});

function frame(widget: Widget, pressed?: string): void {
  if (pressed) widget.handle(key(pressed));
  widget.drawOn(screen.root);
  screen.refresh();
}

function time(action: () => void): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** For long work: its wall time, and the processor's, which a busy machine changes less. */
function timeBoth(action: () => void): string {
  const before = process.cpuUsage();
  const wall = time(action);
  const { user, system } = process.cpuUsage(before);
  return `${wall.toFixed(0)} ms (${((user + system) / 1000).toFixed(0)} of CPU)`;
}

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];

/** `prepare` is not timed. */
function report(name: string, action: (turn: number) => void, prepare?: () => void): void {
  const times = Array.from({ length: 200 }, (_, turn) => (prepare?.(), time(() => action(turn))));
  const middle = median(times).toFixed(2), slow = times[Math.floor(times.length * 0.95)].toFixed(2);
  console.log(`  ${name}: ${middle} ms (95% within ${slow})`);
}

function memory(): number {
  gc!();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

function tables(): void {
  const cells = Array.from(
    { length: 100 },
    (_, index) => [words(index, 2), words(index + 500, 14)],
  );
  const columns = [
    { title: "Row", width: 9, align: "right", cell: (row: number) => row },
    { title: "Name", width: 24, cell: (row: number) => cells[row % 100][0] },
    { title: "Text", cell: (row: number) => cells[row % 100][1] },
  ] as const;
  const sizes = [100, 10_000_000];
  const times = sizes.map((): number[] => []), bytes = [0, 0];
  for (let pass = 0; pass < 40; pass++) {
    for (const [index, length] of sizes.entries()) {
      const table = new Table({ length, at: (row) => row }, { columns, selected: length / 2 - 2 });
      frame(table);
      sent = 0;
      for (let step = 0; step < 50; step++) {
        times[index].push(time(() => frame(table, "ArrowDown")));
      }
      bytes[index] = sent / 50;
    }
  }
  const table = new Table({ length: sizes[1], at: (row) => row }, { columns, selected: 5e6 });
  frame(table);
  const wheel = { type: "mouse", row: 1, col: 0, button: "wheelUp", action: "press" } as const;
  for (let turn = 0; turn < 11; turn++) {
    if (turn === 1) sent = 0;
    table.handle(wheel);
    frame(table);
  }
  const wheelBytes = sent / 30;

  const [small, large] = times.map(median);
  console.log("Table, scrolling by one row");
  console.log(`  100 rows: ${small.toFixed(3)} ms, ${bytes[0].toFixed(0)} bytes`);
  console.log(
    `  10,000,000 rows: ${large.toFixed(3)} ms (${(large / small).toFixed(2)}x), ${
      bytes[1].toFixed(0)
    } bytes`,
  );
  console.log(`  by the wheel, which moves no selection: ${wheelBytes.toFixed(0)} bytes a row`);
}

function sortedTable(): void {
  const fileAt = (index: number) => ({
    name: `${words(index, 2)} ${index}`,
    size: random.below(1e6),
  });
  type File = ReturnType<typeof fileAt>;
  const byLocale = new Intl.Collator().compare;
  const columns = [
    { title: "Name", cell: (file: File) => file.name, sort: true },
    { title: "Size", cell: (file: File) => file.size, sort: true },
    { title: "Own", cell: () => "", sort: (a: File, b: File) => byLocale(a.name, b.name) },
  ];
  for (const [column, name] of ["text", "numbers", "a comparison of texts"].entries()) {
    let files = Array.from({ length: 50_000 }, (_, index) => fileAt(index));
    const table = new Table(files, { columns, key: (file) => file.name, selected: 25_000 });
    console.log(`Table of 50,000 rows, sorted by ${name}`);
    console.log(`  sorting: ${timeBoth(() => table.sorting = { column })}`);
    report("a frame, one row on", () => frame(table, "ArrowDown"));
    report("a row pushed", () => {
      files.push(fileAt(files.length));
      frame(table);
    });
    report("a row put first", () => {
      files.unshift(fileAt(files.length));
      frame(table);
    });
    report("a new array with one more row", () => {
      table.source = files;
      frame(table);
    }, () => files = [...files, fileAt(files.length)]);
  }
}

function tree(): void {
  const times = [6000, 6000, 60_000].map((length) => {
    const widget = new Tree(Array.from({ length }, () => ({ label: "", children: ["a", "b"] })));
    return time(() => {
      for (let row = 0; row < widget.rowsFor(COLS); row++) widget.open(row);
      frame(widget);
    }).toFixed(0);
  });
  console.log(`Tree: 6,000 folders opened in ${times[1]} ms, 60,000 in ${times[2]} ms`);
}

function measuring(): void {
  const widget = new TextArea(words(1, 10_500));
  console.log(`TextArea of ${widget.rowsFor(COLS)} rows`);
  report("rowsFor after a change", () => widget.rowsFor(COLS), () => widget.insert("x"));
  report("a frame after a change", () => frame(widget), () => widget.insert("x"));
}

function moves(view: TextView): void {
  frame(view);
  report("a frame, one row on", () => frame(view, "ArrowDown"));
  report("a jump to the end", () => frame(view, "End"), () => {
    // A change makes the view forget the rows that it has wrapped.
    view.append("");
    frame(view, "Home");
  });
  report("a page back", () => frame(view, "PageUp"));
  report("a resize", (turn) => {
    screen.resize({ rows: ROWS, cols: COLS - 40 + turn % 41 });
    frame(view);
  });
  screen.resize({ rows: ROWS, cols: COLS });
  frame(view, "End");
  report("an append", (turn) => {
    view.append(`${words(turn, 12)}\n`);
    frame(view);
  });
}

function log(ansi: boolean): void {
  const texts = Array.from({ length: 1000 }, (_, index) => words(index, index % 50 ? 9 : 60));
  function lineOf(index: number): string {
    const level = ansi ? `\x1b[3${1 + index % 6}mINFO\x1b[m` : "INFO";
    return `${index} ${level} ${texts[index % 1000]}${ansi ? "\x1b[m" : ""}\n`;
  }
  const before = memory();
  const view = new TextView({ wrap: true, follow: true, ansi });
  let size = 0;
  const taken = timeBoth(() => {
    for (let index = 0; index < 1_000_000; index++) {
      const line = lineOf(index);
      size += line.length;
      view.append(line);
    }
  });
  const ratio = ((memory() - before) / size).toFixed(2);
  console.log(
    `TextView, wrapped, a million ${ansi ? "coloured" : "plain"} lines of ${
      (size / 1e6).toFixed(0)
    } MB`,
  );
  console.log(`  appended one by one: ${taken}, ${ratio}x their size in memory`);
  const lines = Array.from({ length: 1_000_000 }, (_, index) => lineOf(index)).join("");
  console.log(`  as one string: ${timeBoth(() => new TextView({ ansi, text: lines }))}`);
  frame(view, "Home");
  moves(view);
}

function longLine(name: string, piece: string, wrap: boolean): void {
  const bytes = new TextEncoder().encode(piece).length;
  console.log(`TextView, ${wrap ? "wrapped" : "not wrapped"}, one line of 10 MB of ${name}`);
  const view = new TextView({ wrap, follow: true, text: piece.repeat(10e6 / bytes) });
  frame(view, "Home");
  if (wrap) moves(view);
  else report("a frame, further right", () => frame(view, "ArrowRight"));
}

function area(name: string, separator: string): void {
  const text = Array.from({ length: 20_000 }, (_, index) => words(index, 12)).join(separator).slice(
    0,
    1e6,
  );
  const widget = new TextArea(text);
  widget.cursor = text.length / 2;
  frame(widget);
  console.log(`TextArea, 1 MB in ${name}`);
  for (const pressed of ["x", "Backspace", "ArrowDown", "ArrowUp"]) {
    report(pressed, () => frame(widget, pressed));
  }
}

function typing(): void {
  const times = [15_000, 15_000, 150_000].map((count) => {
    const editor = new LineEditor();
    return time(() => {
      for (let typed = 0; typed < count; typed++) editor.handle(key("a"));
    }).toFixed(0);
  });
  console.log(`LineEditor: 15,000 keys in ${times[1]} ms, 150,000 in ${times[2]} ms`);
}

tables();
sortedTable();
tree();
measuring();
log(false);
log(true);
longLine("words", `${words(1, 500)} `, true);
longLine("letters", WORDS.join(""), true);
longLine("Japanese", "吾輩は猫である。名前はまだ無い。", true);
longLine("words", `${words(1, 500)} `, false);
area("lines", "\n");
area("one line", " ");
typing();
