// Plays traces through ncurses, S-Lang and both of our APIs, side by side:
//   deno task bench [--traces=DIR] [--size=ROWSxCOLS] [--rounds=N] [--passes=N] [--against=CHECKOUT]
//     [--no-check] [SCENE...]
// Needs cc, libncurses-dev, libslang2-dev and libvterm0. Bytes are those of one pass, start-up
// included. Time is drawing, refreshing and writing to a file, per frame. "First" is the only pass of a
// new process, the median of the rounds; "best" is the fastest of five passes, in the best round. The
// players take turns, so that a noisy moment hurts none alone. With --against, the curses routines of
// another checkout play too.

import { checkFrames } from "./check_frames.ts";
import { readTrace, type Trace } from "./trace.ts";

const option = (name: string) =>
  Deno.args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];
const chosen = Deno.args.filter((arg) => !arg.startsWith("--"));
const here = import.meta.dirname!;
const scratch = Deno.makeTempDirSync();
const out = `${scratch}/out`;

function run(command: string[], env: Record<string, string> = {}): string {
  const { success, stderr } = new Deno.Command("sh", {
    args: ["-c", `exec "$@" >"$0"`, out, ...command],
    env: { TERM: "xterm-256color", LC_ALL: "C.UTF-8", COLORTERM: "", NO_COLOR: "", ...env },
    stdin: "null",
  }).outputSync();
  const said = new TextDecoder().decode(stderr);
  if (!success) throw new Error(`${command.join(" ")} failed: ${said}`);
  return said;
}

const deno = (script: string) => [Deno.execPath(), "run", "-A", `${here}/${script}`];
const traces = option("traces") ?? `${scratch}/traces`;
if (!option("traces")) run([...deno("scenes.ts"), traces, ...option("size")?.split("x") ?? []]);
run(["cc", "-O2", `${here}/peer.c`, "-o", `${scratch}/ncurses`, "-DNCURSES", "-lncursesw"]);
run(["cc", "-O2", `${here}/peer.c`, "-o", `${scratch}/slang`, "-lslang"]);

function playersOf(trace: Trace): Record<string, string[]> {
  const against = option("against");
  const suitsCells = trace.steps.every(({ kind, text, style }) =>
    kind !== "put" || text.length === 1 && trace.styles[style].bg >= 0
  );
  return {
    ncurses: [`${scratch}/ncurses`],
    slang: [`${scratch}/slang`],
    curses: deno("play_curses.ts"),
    screen: deno("play_screen.ts"),
    ...suitsCells && { cells: deno("play_cells.ts") },
    ...against && { other: ["env", `CHECKOUT=${against}`, ...deno("play_curses.ts")] },
  };
}

function bytesOf(player: string[], path: string, env?: Record<string, string>): number {
  if (player[0] === Deno.execPath() && !Deno.args.includes("--no-check")) {
    run([...player, path, "1", "mark"], env);
    checkFrames(readTrace(path), Deno.readFileSync(out), `${player.at(-1)} on ${path}`);
  }
  run([...player, path, "1"], env);
  return Deno.statSync(out).size;
}

/** Each figure of one scene, by player. `c` is the better of the two C libraries. */
type Figures = Record<"bytes" | "first" | "best", Record<string, number>>;

function measure(path: string): Figures {
  const players = playersOf(readTrace(path));
  const figures: Figures = { bytes: {}, first: {}, best: {} };
  const { bytes, first, best } = figures;
  for (const [name, player] of Object.entries(players)) bytes[name] = bytesOf(player, path);
  bytes.margins = bytesOf(players.screen, path, { MARGINS: "1" });

  const firsts: Record<string, number[]> = {};
  for (let round = Number(option("rounds") ?? 3); round > 0; round--) {
    for (const [name, player] of Object.entries(players)) {
      firsts[name] = [...firsts[name] ?? [], Number(run([...player, path, "1"]))];
      const time = Number(run([...player, path, option("passes") ?? "5"]));
      best[name] = Math.min(best[name] ?? Infinity, time);
    }
  }
  for (const [name, times] of Object.entries(firsts)) {
    first[name] = times.sort((a, b) => a - b)[times.length >> 1];
  }
  for (const figure of Object.values(figures)) figure.c = Math.min(figure.ncurses, figure.slang);
  return figures;
}

/** A heading, and the player whose figure it shows; with a second player, the ratio of the two. */
type Column = [heading: string, player: string, divisor?: string];

const TIME_COLUMNS: Column[] = [
  ["ncurses µs", "ncurses"],
  ["S-Lang µs", "slang"],
  ["our µs", "curses"],
  ["ours/C", "curses", "c"],
  ["C/ours", "c", "curses"],
  ["Screen/curses", "screen", "curses"],
  ["other µs", "other"],
  ["ours/other", "curses", "other"],
  ["drawCells µs", "cells"],
  ["drawCells/curses", "cells", "curses"],
  ["drawCells/other", "cells", "other"],
];
const COLUMNS: Record<keyof Figures, Column[]> = {
  bytes: [
    ["ncurses B", "ncurses"],
    ["S-Lang B", "slang"],
    ["our B", "curses"],
    ["ours/C", "curses", "c"],
    ["with margins/C", "margins", "c"],
    ["other B", "other"],
    ["ours/other", "curses", "other"],
  ],
  first: TIME_COLUMNS,
  best: TIME_COLUMNS,
};

/** Returns a column's cells, from its heading down to the geometric mean of ratios. */
function cellsOf([heading, player, divisor]: Column, scenes: Record<string, number>[]): string[] {
  const values = scenes.map((scene) => scene[player] / (divisor ? scene[divisor] : 1));
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return [];

  const mean = known.reduce((a, b) => a * b) ** (1 / known.length);
  const texts = [...values, divisor ? mean : NaN].map((value) => {
    if (Number.isNaN(value)) return "";
    if (divisor) return value.toFixed(2);
    return value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
  });
  return [heading, ...texts];
}

function printTable(columns: string[][]): void {
  const padded = columns.filter((cells) => cells.length > 0).map((cells) => {
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((cell) => cell.padStart(width));
  });
  padded[0].forEach((_, row) =>
    console.log(`| ${padded.map((cells) => cells[row]).join(" | ")} |`)
  );
  console.log();
}

const names = [...Deno.readDirSync(traces)].map(({ name }) => name.replace(".trace", "")).sort()
  .filter((name) => chosen.length === 0 || chosen.includes(name));
const results = names.map((name) => {
  console.error(`Playing ${name}`);
  return measure(`${traces}/${name}.trace`);
});
Deno.removeSync(scratch, { recursive: true });

for (const figure of ["bytes", "first", "best"] as const) {
  const scenes = results.map((figures) => figures[figure]);
  printTable([
    [figure, ...names, "geometric mean"],
    ...COLUMNS[figure].map((column) => cellsOf(column, scenes)),
  ]);
}
