// Times an animation in 24-bit colour, in which most styles are new in each frame:
//   deno run -A tests/bench/true_color.ts [OTHER_CHECKOUT]
// The colours are worked out beforehand, and the output is counted and discarded.

import { drawCells } from "../../lib/image/mod.ts";
import * as ours from "../../mod.ts";

const [ROWS, COLS, FRAMES, PASSES] = [50, 160, 30, 5];

function colorsOf(frame: number, phase: number): Uint32Array {
  return Uint32Array.from({ length: ROWS * COLS }, (_, at) => {
    const [row, col] = [Math.floor(at / COLS) + phase, at % COLS];
    const level = (wave: number) => Math.floor(127.5 + 127.5 * Math.sin(wave));
    return level(col / 17 + frame / 5) << 16 | level(row / 9 - frame / 7) << 8 |
      level((col + row) / 23 + frame / 3);
  });
}

const frames = Array.from({ length: FRAMES }, (_, frame) => {
  const [fg, bg] = [colorsOf(frame, 0), colorsOf(frame, 0.5)];
  const hex = (color: number) => `#${color.toString(16).padStart(6, "0")}` as const;
  const styles = Array.from(fg, (color, at) => ({ fg: hex(color), bg: hex(bg[at]) }));
  return { rows: ROWS, cols: COLS, chars: "▀", fg, bg, styles };
});

type Draw = (surface: ours.Surface, frame: typeof frames[number]) => void;

const writeEachCell: Draw = (surface, { styles }) =>
  styles.forEach((style, at) => surface.write(Math.floor(at / COLS), at % COLS, "▀", style));

function report(name: string, { Screen, Terminfo }: typeof ours, draw: Draw): void {
  let sent = 0;
  using screen = Screen.open({
    output: {
      writeSync(bytes: Uint8Array): number {
        sent += bytes.length;
        return bytes.length;
      },
    },
    rows: ROWS,
    cols: COLS,
    term: Terminfo.load("xterm-256color"),
    features: { colors: 2 ** 24, unicode: true },
  });
  const times = Array.from({ length: PASSES }, () => {
    const start = performance.now();
    for (const frame of frames) {
      draw(screen.root, frame);
      screen.refresh();
    }
    return (performance.now() - start) / FRAMES;
  });
  const bytes = Math.round(sent / FRAMES / PASSES).toLocaleString("en");
  console.log(`${name}: ${Math.min(...times).toFixed(2)} ms and ${bytes} bytes a frame`);
}

report("drawCells", ours, drawCells);
report("write", ours, writeEachCell);
if (Deno.args[0]) {
  const other = await import(`file://${Deno.realPathSync(Deno.args[0])}/mod.ts`);
  report("write, in the other checkout", other, writeEachCell);
}
