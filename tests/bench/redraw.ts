// Plays traces through ncurses, S-Lang and both of our APIs, side by side:
//   deno task bench [--traces=DIR] [--size=ROWSxCOLS] [--rounds=N] [--passes=N] [--no-check] [SCENE...]
// Needs cc, libncurses-dev, libslang2-dev and libvterm0. Bytes are those of one pass, start-up
// included. Time is drawing, refreshing and writing to a file, per frame, in the fastest of five
// passes; the players take turns for some rounds, so that a noisy moment hurts none alone.

import { checkFrames } from "./check_frames.ts";
import { readTrace } from "./trace.ts";

const option = (name: string) =>
  Deno.args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];
const chosen = Deno.args.filter((arg) => !arg.startsWith("--"));
const here = import.meta.dirname!, scratch = Deno.makeTempDirSync(), out = `${scratch}/out`;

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

const PLAYERS = [
  [`${scratch}/ncurses`],
  [`${scratch}/slang`],
  deno("play_curses.ts"),
  deno("play_screen.ts"),
];

function bytesOf(player: string[], path: string, env?: Record<string, string>): number {
  if (player[0] === Deno.execPath() && !Deno.args.includes("--no-check")) {
    run([...player, path, "1", "mark"], env);
    checkFrames(readTrace(path), Deno.readFileSync(out), `${player.at(-1)} on ${path}`);
  }
  run([...player, path, "1"], env);
  return Deno.statSync(out).size;
}

const COLUMNS = [
  ...["scene", "ncurses B", "S-Lang B", "our B", "bytes", "with margins"],
  ...["ncurses µs", "S-Lang µs", "curses µs", "speed", "Screen µs", "Screen/curses"],
];
const printRow = (cells: string[]) =>
  console.log(
    `| ${cells.map((cell, i) => cell.padStart(Math.max(9, COLUMNS[i].length))).join(" | ")} |`,
  );
printRow(COLUMNS);

const ratios = { bytes: [] as number[], speed: [] as number[], "Screen/curses": [] as number[] };
for (
  const name of [...Deno.readDirSync(traces)].map(({ name }) => name.replace(".trace", "")).sort()
) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const path = `${traces}/${name}.trace`, times = PLAYERS.map(() => Infinity);
  const bytes = PLAYERS.map((player) => bytesOf(player, path));
  const withMargins = bytesOf(PLAYERS[3], path, { MARGINS: "1" }),
    fewest = Math.min(bytes[0], bytes[1]);
  for (let round = Number(option("rounds") ?? 3); round > 0; round--) {
    PLAYERS.forEach((player, i) =>
      times[i] = Math.min(times[i], Number(run([...player, path, option("passes") ?? "5"])))
    );
  }
  ratios.bytes.push(bytes[2] / fewest);
  ratios.speed.push(Math.min(times[0], times[1]) / times[2]);
  ratios["Screen/curses"].push(times[3] / times[2]);
  const [size, speed, api] = Object.values(ratios).map((all) => all.at(-1)!.toFixed(2));
  const [ncurses, slang, curses, screen] = times.map((time) => time.toFixed(time < 100 ? 1 : 0));
  const counts = bytes.slice(0, 3).map((count) => count.toLocaleString("en"));
  printRow([
    name,
    ...counts,
    size,
    (withMargins / fewest).toFixed(2),
    ncurses,
    slang,
    curses,
    speed,
    screen,
    api,
  ]);
}
Deno.removeSync(scratch, { recursive: true });

for (const [name, all] of Object.entries(ratios)) {
  const mean = all.reduce((a, b) => a * b) ** (1 / all.length);
  const [least, most] = [Math.min(...all), Math.max(...all)].map((ratio) => ratio.toFixed(2));
  console.log(`${name}: geometric mean ${mean.toFixed(2)}, from ${least} to ${most}`);
}
