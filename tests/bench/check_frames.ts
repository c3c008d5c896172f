// A wrong frame is no result: compares every frame of a player's output with the trace, in libvterm.

import { Emulator } from "../support/emulator.ts";
import type { Trace } from "./trace.ts";

/** Throws at the first wrong cell. `output` has a NUL byte after each frame. */
export function checkFrames(trace: Trace, output: Uint8Array, player: string): void {
  const { rows, cols } = trace;
  // A second emulator is given each call by itself, with an absolute move and a whole pen.
  using expected = new Emulator(rows, cols);
  using actual = new Emulator(rows, cols);
  let start = 0, frame = 0, calls = "";
  for (const { kind, row, col, style, text } of trace.steps) {
    if (kind === "erase") calls = "\x1b[m\x1b[2J";
    else if (kind === "put") calls += `\r\x1b[${row + 1};${col + 1}H${pen(trace, style)}${text}`;
    else {
      const end = output.indexOf(0, start);
      if (end < 0) throw new Error(`${player} sent no frame ${frame}`);
      expected.write(calls);
      actual.write(output.subarray(start, end));
      const wrong = actual.firstDifference(expected);
      if (wrong) {
        const [got, want] = [actual.cell(...wrong), expected.cell(...wrong)];
        throw new Error(
          `${player}, frame ${frame}, cell ${wrong}: ${JSON.stringify({ got, want })}`,
        );
      }
      [start, calls] = [end + 1, ""];
      frame++;
    }
  }
}

function pen(trace: Trace, style: number): string {
  const { fg, bg, attributes } = trace.styles[style];
  return `\x1b[0${attributes & 1 ? ";1" : ""}${attributes & 2 ? ";4" : ""}${
    attributes & 4 ? ";7" : ""
  }` +
    `${fg < 0 ? "" : `;38;5;${fg}`}${bg < 0 ? "" : `;48;5;${bg}`}m`;
}
