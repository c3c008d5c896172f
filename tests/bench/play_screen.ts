// Plays a trace through the TypeScript API, with a new style object in every call:
//   deno run -A play_screen.ts TRACE PASSES [mark] >OUT
// With MARGINS=1 in the environment, the terminal is taken to have confirmed side margins.

import { Screen, Terminfo } from "../../mod.ts";
import { writeStandardOutput } from "../../lib/device/process_tty.ts";
import { fastestPass, readTrace } from "./trace.ts";

const [path, passes, mark] = Deno.args;
const trace = readTrace(path);

// Standard output is a file, so this is a screen on streams, with the `write` that a terminal gets.
const output = {
  writeSync(bytes: Uint8Array): number {
    writeStandardOutput(bytes, bytes.length);
    return bytes.length;
  },
};
const features = { sideMargins: Deno.env.get("MARGINS") === "1" };
const screen = Screen.open({
  output,
  rows: trace.rows,
  cols: trace.cols,
  term: Terminfo.load(),
  features,
});

const micros = fastestPass(trace, Number(passes), () => {
  for (let index = 0; index < trace.steps.length; index++) {
    const step = trace.steps[index];
    if (step.kind === "put") {
      const { fg, bg, attributes } = trace.styles[step.style];
      screen.root.write(step.row, step.col, step.text, {
        fg: fg < 0 ? undefined : fg,
        bg: bg < 0 ? undefined : bg,
        bold: (attributes & 1) !== 0,
        underline: (attributes & 2) !== 0,
        reverse: (attributes & 4) !== 0,
      });
    } else if (step.kind === "erase") screen.root.clear();
    else {
      screen.refresh();
      if (mark) output.writeSync(new Uint8Array(1));
    }
  }
});
screen.close();
console.error(micros.toFixed(2));
