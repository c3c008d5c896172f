// Plays a trace through `drawCells`, with each frame's cells gathered in typed arrays as it goes:
//   deno run -A play_cells.ts TRACE PASSES [mark] >OUT
// It suits a scene such as plasma, in which every call draws one cell in two palette colours.

import { writeStandardOutput } from "../../lib/device/process_tty.ts";
import { drawCells } from "../../lib/image/mod.ts";
import { Screen, Terminfo } from "../../lib/screen_entry.ts";
import { fastestPass, readTrace } from "./trace.ts";

const [path, passes, mark] = Deno.args;
const trace = readTrace(path), { rows, cols } = trace;

const output = {
  writeSync(bytes: Uint8Array): number {
    writeStandardOutput(bytes, bytes.length);
    return bytes.length;
  },
};
const screen = Screen.open({ output, rows, cols, term: Terminfo.load() });
const drawnRows = trace.steps.reduce((most, { row }) => Math.max(most, row + 1), 0);
const count = drawnRows * cols;
const cells = {
  rows: drawnRows,
  cols,
  chars: new Uint32Array(count),
  fg: new Uint8Array(count),
  bg: new Uint8Array(count),
};

const micros = fastestPass(trace, Number(passes), () => {
  for (let index = 0; index < trace.steps.length; index++) {
    const step = trace.steps[index];
    if (step.kind === "put") {
      const at = step.row * cols + step.col, { fg, bg } = trace.styles[step.style];
      cells.chars[at] = step.text.charCodeAt(0);
      cells.fg[at] = fg;
      cells.bg[at] = bg;
    } else if (step.kind === "frame") {
      drawCells(screen.root, cells);
      screen.refresh();
      if (mark) output.writeSync(new Uint8Array(1));
    }
  }
});
screen.close();
console.error(micros.toFixed(2));
