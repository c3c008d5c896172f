// A process monitor: deno run -A examples/processes.ts. It asks ps once a second.

import { Screen } from "../lib/screen_entry.ts";
import { Focus, Keymap, Sparkline, Table, TextView, themeOf } from "../lib/widgets/mod.ts";

interface Process {
  pid: number;
  cpu: number;
  megabytes: number;
  command: string;
}

const table = new Table<Process>([], {
  columns: [
    { title: "PID", width: 8, align: "right", cell: (p) => p.pid, sort: true },
    { title: "CPU %", width: 6, align: "right", cell: (p) => p.cpu.toFixed(1), sort: true },
    { title: "MB", width: 7, align: "right", cell: (p) => p.megabytes, sort: true },
    { title: "Command", cell: (p) => p.command, sort: true },
  ],
  gap: 2,
  key: (p) => p.pid,
  sorting: { column: 1, descending: true },
});
const load = new Sparkline();
const log = new TextView({ follow: true, maxLines: 1000 });
const focus = new Focus([table, log]);
const keys = new Keymap([
  { keys: "s", description: "sort by the next column" },
  { keys: "S", description: "reverse" },
  { keys: "Tab", description: "other pane" },
  { keys: "q", description: "quit", run: () => screen.close() },
]);
let known: Map<number, Process> | undefined;

function note(what: string, fg: "green" | "red", { pid, command }: Process): void {
  const time = { text: new Date().toTimeString().slice(0, 9), dim: true };
  log.append([time, { text: what, fg }, ` ${pid} ${command}\n`]);
}

async function sample(): Promise<void> {
  const args = ["-A", "-o", "pid=,pcpu=,rss=,args="];
  const env = { LC_NUMERIC: "C" };
  const ps = new Deno.Command("ps", { args, env, stdout: "piped", stderr: "piped" }).spawn();
  const { success, stdout, stderr } = await ps.output();
  if (!success) throw new Error(new TextDecoder().decode(stderr).split("\n")[0]);
  const text = new TextDecoder().decode(stdout);
  const all = Array.from(
    text.matchAll(/^ *(\d+) +(\S+) +(\d+) (.*)/gm),
    ([, pid, cpu, rss, command]) => ({
      pid: Number(pid),
      cpu: Number(cpu),
      megabytes: Math.round(Number(rss) / 1024),
      command,
    }),
  ).filter(({ pid }) => pid !== ps.pid);

  const current = new Map(all.map((p) => [p.pid, p]));
  for (const p of all) if (known && !known.has(p.pid)) note("started", "green", p);
  for (const p of known?.values() ?? []) if (!current.has(p.pid)) note("ended  ", "red", p);
  known = current;
  table.source = all;
  load.push(all.reduce((sum, { cpu }) => sum + cpu, 0));
}

function draw(): void {
  const { accent, muted } = themeOf(screen.root);
  const [top, bottom, help] = screen.root.splitRows(["1fr", "30%", 1]);
  const [left, right] = bottom.splitCols(["2fr", "1fr"]);
  const title = `Processes (${table.source.length})`;
  screen.root.clear();
  table.drawOn(top.box({ title, line: "rounded", style: table.focused ? accent : muted }));
  log.drawOn(left.box({ title: "Log", line: "rounded", style: log.focused ? accent : muted }));
  load.drawOn(
    right.box({ title: `CPU ${load.values.at(-1)?.toFixed(0)}%`, line: "rounded", style: muted }),
  );
  keys.drawOn(help.region({ col: 1 }));
  screen.refresh();
}

function fail(error: Error): never {
  console.error("Cannot list the processes with ps: %s", error.message);
  Deno.exit(1);
}

await sample().catch(fail);
using screen = Screen.open({ mouse: true });
const timer = setInterval(() => sample().catch(fail), 1000);
draw();
for await (const event of screen.events()) {
  if (!focus.handle(event)) keys.handle(event);
  draw();
}
clearInterval(timer);
