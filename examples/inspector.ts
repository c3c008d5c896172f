// Shows what the terminal can do and what each key arrives as. On leaving it prints the same as
// plain text, to paste into a bug report.

import { type Color, Screen, type ScreenEvent, type Style, type Surface } from "../mod.ts";

const MAX_EVENTS = 200;
const ANSWER_COLORS: Record<string, Color> = { yes: "green", no: "red" };
const SAMPLES: Record<string, Style> = {
  bold: { bold: true },
  dim: { dim: true },
  italic: { italic: true },
  under: { underline: true },
  curly: { underline: "curly", underlineColor: "red" },
  strike: { strike: true },
  reverse: { reverse: true },
  link: { link: "https://example.com/" },
};

const screen = Screen.open({ mouse: true, focus: true, ctrlC: "key", keyReleases: true });
const events: string[] = [];

function facts(): [string, string][] {
  const { terminfo, device, features, rows, cols } = screen;
  return Object.entries({
    deno: `${Deno.version.deno} on ${Deno.build.os}`,
    terminal: terminfo.name,
    from: terminfo.source,
    device,
    size: `${rows} rows, ${cols} columns`,
    ...features,
  }).map(([name, value]) => [name, inWords(value)]);
}

function inWords(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return `${value ?? "unknown"}`;
}

function describe({ type, ...fields }: ScreenEvent): string {
  const shown = Object.entries(fields).filter(([, value]) => value !== false).map(([name, value]) =>
    value === true ? name : `${name}=${JSON.stringify(value).slice(0, 60).replace(/\p{Cc}/gu, "?")}`
  );
  return `${type} ${shown.join(" ")}`;
}

function drawSamples(inside: Surface): void {
  let col = 1;
  for (const [name, style] of Object.entries(SAMPLES)) col = inside.write(0, col, name, style) + 1;
  inside.write(0, col + 1, "|世|e\u0301|❤️|👩‍🔬|");
  for (let step = 0; step < inside.cols - 2; step++) {
    const wave = (phase: number): string =>
      Math.round(128 + 127 * Math.cos((step / inside.cols + phase) * 2 * Math.PI)).toString(16)
        .padStart(2, "0");
    inside.write(1, step + 1, " ", { bg: `#${wave(0)}${wave(2 / 3)}${wave(1 / 3)}` });
  }
}

function draw(): void {
  const [top, samples] = screen.root.splitRows(["1fr", 4]);
  const [left, right] = top.splitCols(["1fr", "1fr"]);
  const framed = (surface: Surface, title: string): Surface =>
    surface.box({
      title,
      line: "rounded",
      style: { dim: true },
      titleStyle: { dim: false, bold: true },
    });
  screen.root.clear();
  const table = framed(left, "Terminal");
  const log = framed(right, "Events (q or Ctrl-C leaves)");
  facts().forEach(([name, value], row) => {
    const fg = ANSWER_COLORS[value] ?? "default";
    table.write(row, 1, [{ text: name.padEnd(row < 5 ? 10 : 20), dim: true }, { text: value, fg }]);
  });
  events.slice(Math.max(0, events.length - log.rows)).forEach((text, row) =>
    log.write(row, 1, text)
  );
  drawSamples(framed(samples, "Samples"));
  screen.refresh();
}

draw();
await screen.detect();
draw();
for await (const event of screen.events()) {
  if (event.type === "key" && event.key === (event.ctrl ? "c" : "q")) break;
  if (events.push(describe(event)) > MAX_EVENTS) events.shift();
  draw();
}
screen.close();
console.log(
  "%s",
  [...facts().map(([name, value]) => `${name}: ${value}`), ...events.slice(-20)].join("\n"),
);
