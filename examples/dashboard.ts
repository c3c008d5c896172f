// A live dashboard of this machine and this process. Drag the windows with the mouse, or pick one
// with Tab and move it with the arrows.

import { drawChart } from "../lib/image/mod.ts";
import {
  type Color,
  isKey,
  type Rect,
  Screen,
  splitCols,
  splitRows,
  type Style,
  type Surface,
  type Window,
} from "../lib/screen_entry.ts";

using screen = Screen.open({ mouse: true, labels: "4-4" });

/** With few colours the nearest one to a soft shade is white or black, so each names its own. */
const shade = (rich: Color, basic: Color): Color => screen.features.colors >= 256 ? rich : basic;

const TEAL = shade("#73daca", "cyan");
const SKY = shade("#7dcfff", "cyan");
const GREEN = shade("#9ece6a", "green");
const AMBER = shade("#e0af68", "yellow");
const ROSE = shade("#f7768e", "red");
const VIOLET = shade("#bb9af7", "magenta");
const FAINT = shade("#4a5478", "white");
const DESKTOP: Style = { bg: shade("#11141c", "black") };
const PANEL: Style = { bg: shade("#1c2130", "black"), fg: shade("#c8d0e8", "white") };
const MUTED: Style = { fg: shade("#7480a8", "white") };
const TICK_MS = 250;
const HISTORY = 80;

interface Panel {
  title: string;
  accent: Color;
  window: Window;
  draw(inside: Surface): void;
}

const frameTimes: number[] = [];
const log: { time: string; text: string; color: Color }[] = [];
let paused = false;
let frames = 0;
let grip: { row: number; col: number } | undefined;

function note(text: string, color: Color = SKY): void {
  log.push({ time: new Date().toTimeString().slice(0, 8), text, color });
  if (log.length > HISTORY) log.shift();
}

function drawTimes(inside: Surface): void {
  const [caption, plot] = inside.region({ col: 1, cols: inside.cols - 2 }).splitRows([1, "1fr"]);
  caption.write(0, 0, [
    { text: `${(frameTimes.at(-1) ?? 0).toFixed(2)} ms`, bold: true },
    { text: `  frame ${frames}`, ...MUTED },
  ]);
  const numbers = frameTimes.map((_, index) => frames - frameTimes.length + index);
  drawChart(plot, [{ x: numbers, y: frameTimes, color: TEAL }], {
    x: { max: Math.max(frames, 20) },
    y: { min: 0 },
    axisStyle: MUTED,
  });
}

function colorOfShare(share: number): Color {
  if (share > 0.85) return ROSE;
  return share > 0.6 ? AMBER : GREEN;
}

function drawGauges(inside: Surface): void {
  const { heapUsed, heapTotal } = Deno.memoryUsage();
  const { total, available } = Deno.systemMemoryInfo();
  const [load] = Deno.loadavg();
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;
  const gauges: [string, number, string][] = [
    ["Load", load / navigator.hardwareConcurrency, load.toFixed(2)],
    ["Memory", 1 - available / total, megabytes(total - available)],
    ["Heap", heapUsed / heapTotal, megabytes(heapUsed)],
  ];
  const width = Math.max(0, inside.cols - 2);
  const step = inside.rows >= 8 ? 3 : 2;
  gauges.forEach(([name, share, figure], index) => {
    const filled = Math.round(Math.min(1, share || 0) * width);
    inside.write(index * step, 1, name);
    inside.write(index * step, inside.cols - 1 - figure.length, figure, { bold: true });
    inside.write(index * step + 1, 1, [
      { text: "━".repeat(filled), fg: colorOfShare(share) },
      { text: "─".repeat(width - filled), fg: FAINT },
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
  panel("Time to draw", TEAL, drawTimes),
  panel("Machine", GREEN, drawGauges),
  panel("Events", SKY, drawLog),
  panel("Terminal", AMBER, drawFacts),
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
    byPlace[index].window.move(rect);
    byPlace[index].window.resize(rect);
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
    { text: " glasstty ", fg: DESKTOP.bg, bg: SKY },
    { text: paused ? "  paused" : "  drag a window, or use Tab and the arrows", ...MUTED },
  ], DESKTOP);
  for (const { title, accent, window, draw } of panels) {
    const focused = window === panels.at(-1)!.window;
    window.clear();
    draw(window.box({
      title,
      line: focused ? "double" : "rounded",
      style: { fg: focused ? accent : FAINT },
      titleStyle: { fg: accent, bold: true },
    }));
  }
  screen.labels?.set(2, paused ? "F2 Go" : "F2 Pause");
  screen.refresh();
  if (paused) return;
  frames++;
  frameTimes.push(performance.now() - start);
  if (frameTimes.length > HISTORY) frameTimes.shift();
  screen.requestRedraw({ after: TICK_MS });
}

screen.labels!.style = { fg: PANEL.fg, bg: shade("#2a3150", "blue") };
screen.labels!.gapStyle = DESKTOP;
screen.labels?.set(1, "F1 Tidy");
screen.labels?.set(8, "F8 Quit");
arrange();
note("Started");
draw();

const STEPS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -2],
  ArrowRight: [0, 2],
};

for await (const event of screen.events()) {
  const { window } = panels.at(-1)!;
  if (event.type === "resize" && !event.requested) {
    arrange();
    note(`Resized to ${event.cols} x ${event.rows}`, VIOLET);
  } else if (event.type === "key") {
    const step = STEPS[event.key];
    if (isKey(event, "q", "F8")) break;
    if (step) window.move(window.row + step[0], window.col + step[1]);
    if (isKey(event, "Tab")) focus(panels[0]);
    if (isKey(event, "F1")) arrange();
    if (isKey(event, "F2")) paused = !paused;
  } else if (event.type === "mouse" && event.button === "left") {
    if (event.action === "press") {
      const hit = panels.find((panel) => panel.window === screen.windowAt(event.row, event.col));
      if (hit) focus(hit);
      grip = hit && { row: event.row - hit.window.row, col: event.col - hit.window.col };
    } else if (grip) window.move(event.row - grip.row, event.col - grip.col);
  }
  draw();
}
