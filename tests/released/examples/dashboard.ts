// A live dashboard of this machine and this process. Drag the windows with the mouse, or pick one
// with Tab and move it with the arrows.

import {
  type Color,
  type Rect,
  Screen,
  splitCols,
  splitRows,
  type Style,
  type Surface,
  type Window,
} from "../mod.ts";

const TICK_MS = 250;
const HISTORY = 400;
const BARS = " ▁▂▃▄▅▆▇█";
const DESKTOP: Style = { bg: "#11141c", fg: "#3b4261" };
const PANEL: Style = { bg: "#1c2130", fg: "#c8d0e8" };
const MUTED: Style = { fg: "#7480a8" };

interface Panel {
  title: string;
  accent: Color;
  window: Window;
  draw(inside: Surface): void;
}

using screen = Screen.open({ mouse: true, labels: "4-4" });
const frameTimes: number[] = [], log: { time: string; text: string; color: Color }[] = [];
let paused = false, frames = 0;
let grip: { row: number; col: number } | undefined;

function note(text: string, color: Color = "#7dcfff"): void {
  log.push({ time: new Date().toTimeString().slice(0, 8), text, color });
  if (log.length > HISTORY) log.shift();
}

function drawChart(inside: Surface): void {
  const [caption, plot] = inside.splitRows([1, "1fr"]);
  const shown = frameTimes.slice(-plot.cols), peak = Math.max(...shown, 0.01);
  caption.write(0, 1, [
    { text: `${(shown.at(-1) ?? 0).toFixed(2)} ms`, bold: true },
    { text: `  peak ${peak.toFixed(2)}  frame ${frames}`, ...MUTED },
  ]);
  for (let row = 0; row < plot.rows; row++) {
    const level = (time: number): number =>
      Math.round(Math.sqrt(time / peak) * plot.rows * 8) - row * 8;
    const bars = shown.map((time) => BARS[Math.max(0, Math.min(8, level(time)))]).join("");
    const fg = row < plot.rows * 0.5 ? "#73daca" : row < plot.rows * 0.8 ? "#7dcfff" : "#bb9af7";
    plot.write(plot.rows - 1 - row, plot.cols - shown.length, bars, { fg });
  }
}

function drawGauges(inside: Surface): void {
  const { heapUsed, heapTotal } = Deno.memoryUsage(),
    { total, available } = Deno.systemMemoryInfo();
  const [load] = Deno.loadavg(),
    megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;
  const gauges: [string, number, string][] = [
    ["Load", load / navigator.hardwareConcurrency, load.toFixed(2)],
    ["Memory", 1 - available / total, megabytes(total - available)],
    ["Heap", heapUsed / heapTotal, megabytes(heapUsed)],
  ];
  const width = Math.max(0, inside.cols - 2), step = inside.rows >= 8 ? 3 : 2;
  gauges.forEach(([name, share, figure], index) => {
    const filled = Math.round(Math.min(1, share || 0) * width);
    inside.write(index * step, 1, name);
    inside.write(index * step, inside.cols - 1 - figure.length, figure, { bold: true });
    inside.write(index * step + 1, 1, [
      {
        text: "━".repeat(filled),
        fg: share > 0.85 ? "#f7768e" : share > 0.6 ? "#e0af68" : "#9ece6a",
      },
      { text: "─".repeat(width - filled), fg: "#3b4261" },
    ]);
  });
}

function drawLog(inside: Surface): void {
  log.slice(Math.max(0, log.length - inside.rows)).forEach(({ time, text, color }, row) =>
    inside.write(row, 1, [{ text: time, ...MUTED }, { text: " ● ", fg: color }, text])
  );
}

function drawFacts(inside: Surface): void {
  const { colors, synchronizedOutput, sideMargins } = screen.features;
  const facts = {
    Type: screen.terminfo.name,
    Size: `${screen.cols} x ${screen.rows}`,
    Colours: colors > 256 ? "24-bit" : String(colors),
    Extras: [synchronizedOutput && "sync", sideMargins && "margins"].filter(Boolean).join(", ") ||
      "none",
    Text: "世界 한글 café",
  };
  Object.entries(facts).forEach(([name, value], row) =>
    inside.write(row, 1, [{ text: name.padEnd(9), ...MUTED }, value])
  );
}

function panel(title: string, accent: Color, draw: Panel["draw"]): Panel {
  return {
    title,
    accent,
    draw,
    window: screen.window({ row: 0, col: 0, rows: 0, cols: 0 }, PANEL),
  };
}

/** In stacking order; the last has the focus. */
const panels = [
  panel("Time to draw", "#73daca", drawChart),
  panel("Machine", "#9ece6a", drawGauges),
  panel("Events", "#7dcfff", drawLog),
  panel("Terminal", "#e0af68", drawFacts),
];
const byPlace = [...panels];

function arrange(): void {
  const [top, bottom] = splitRows(
    { row: 2, col: 2, rows: screen.rows - 3, cols: screen.cols - 4 },
    ["1fr", "1fr"],
  );
  const [events] = splitCols(bottom, ["75%", "1fr"]);
  const facts: Rect = { row: bottom.row + 1, col: screen.cols - 34, rows: 7, cols: 30 };
  [...splitCols(top, ["3fr", "2fr"], { gap: 1 }), events, facts].forEach((rect, index) => {
    byPlace[index].window.move(rect.row, rect.col);
    byPlace[index].window.resize(rect.rows, rect.cols);
  });
}

function focus(chosen: Panel): void {
  panels.push(...panels.splice(panels.indexOf(chosen), 1));
  chosen.window.raise();
  note(`${chosen.title} has the focus`, chosen.accent);
}

function draw(): void {
  const start = performance.now();
  screen.root.fill(" ", DESKTOP);
  screen.root.write(0, 2, [
    { text: " glasstty ", bold: true, fg: "#11141c", bg: "#7aa2f7" },
    { text: paused ? "  paused" : "  drag a window, or use Tab and the arrows", ...MUTED },
  ], DESKTOP);
  for (const { title, accent, window, draw } of panels) {
    const focused = window === panels.at(-1)!.window;
    window.clear();
    draw(window.box({
      title,
      line: focused ? "double" : "rounded",
      style: { fg: focused ? accent : "#4a5478" },
      titleStyle: { fg: accent, bold: true },
    }));
  }
  screen.labels?.set(2, paused ? "F2 Go" : "F2 Pause");
  screen.refresh();
  if (paused) return;
  frames++;
  if (frameTimes.push(performance.now() - start) > HISTORY) frameTimes.shift();
}

screen.labels!.style = PANEL;
screen.labels?.set(1, "F1 Tidy");
screen.labels?.set(8, "F8 Quit");
arrange();
note("Started");
draw();
const ticker = setInterval(() => paused || draw(), TICK_MS);

const STEPS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -2],
  ArrowRight: [0, 2],
};

for await (const event of screen.events()) {
  const { window } = panels.at(-1)!;
  if (event.type === "resize") {
    arrange();
    note(`Resized to ${event.cols} x ${event.rows}`, "#bb9af7");
  } else if (event.type === "key") {
    const step = STEPS[event.key];
    if (event.key === "q" || event.key === "F8") break;
    if (step) window.move(window.row + step[0], window.col + step[1]);
    if (event.key === "Tab") focus(panels[0]);
    if (event.key === "F1") arrange();
    if (event.key === "F2") paused = !paused;
  } else if (event.type === "mouse" && event.button === "left") {
    if (event.action === "press") {
      const hit = panels.find((panel) => panel.window === screen.windowAt(event.row, event.col));
      if (hit) focus(hit);
      grip = hit && { row: event.row - hit.window.row, col: event.col - hit.window.col };
    } else if (grip) window.move(event.row - grip.row, event.col - grip.col);
  }
  draw();
}
clearInterval(ticker);
