// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Compares what two outputs show in libvterm, at each frame that they mark.

import { byteString, stringBytes } from "../../lib/runtime/bytes.ts";
import { Emulator, visible } from "../support/emulator.ts";

const ESC = "\x1b";
const MARK = new RegExp(`${ESC}\\]777;([^\x07]*)\x07`);
const SGR = new RegExp(`${ESC}\\[([\\d;]*)m`, "g");
const REPEAT = new RegExp(`([ -~])${ESC}\\[(\\d+)b`, "g");
/** libvterm has neither dim nor hidden text, so they are shown as strike and italic. */
const STAND_INS = { 2: "9", 22: "22;29", 8: "3", 28: "23" };

function forEmulator(text) {
  const standIn = (parameter) => STAND_INS[parameter] ?? parameter;
  return text
    .replace(
      SGR,
      (_, list) => `${ESC}[${list.replace(/[34]8;5;\d+|[34]8;2(;\d+){3}|\d+/g, standIn)}m`,
    )
    // libvterm's own repetition goes wrong in the last column.
    .replace(REPEAT, (_, char, count) => char.repeat(Number(count) + 1));
}

function* framesOf(output) {
  using terminal = new Emulator(24, 80);
  const parts = byteString(output).split(MARK);
  for (let at = 0; at + 1 < parts.length; at += 2) {
    terminal.write(stringBytes(forEmulator(parts[at])));
    const [kind, rows, cols] = parts[at + 1].split(" ");
    if (kind === "size") terminal.resize(Number(rows), Number(cols));
    else yield { terminal, hasChanged: parts[at] !== "" };
  }
}

function cellAt(terminal, row, col) {
  const cell = terminal.cell(row, col);
  // libvterm draws these two of the alternate character set slanted. Elsewhere, as in tmux, they are not.
  cell.text = cell.text.replace("⩽", "≤").replace("⩾", "≥");
  // Dimness cannot be seen on a blank.
  return JSON.stringify(cell.text === " " ? visible({ ...cell, strike: undefined }) : cell);
}

function differenceBetween(real, ours) {
  if (!real.firstDifference(ours)) return undefined;
  for (let row = 0; row < real.rows; row++) {
    for (let col = 0; col < real.cols; col++) {
      const [wanted, got] = [cellAt(real, row, col), cellAt(ours, row, col)];
      if (wanted !== got) return `row ${row}, column ${col}: ${wanted} in C, ${got} here`;
    }
  }
}

const cursorOf = (terminal) =>
  JSON.stringify(terminal.modes.get(25) === false ? "hidden" : terminal.cursor);

/** Returns how many frames there are, and the first difference in their cells and in their cursor. */
export function compareScreens(realOutput, ourOutput) {
  const ourFrames = framesOf(ourOutput);
  const found = { frames: 0, cells: undefined, cursor: undefined };
  for (const real of framesOf(realOutput)) {
    const frame = `frame ${++found.frames}`;
    const ours = ourFrames.next().value;
    if (!ours) return { ...found, cells: found.cells ?? `${frame} is missing` };
    if (!real.hasChanged && !ours.hasChanged) continue;

    const difference = !found.cells && differenceBetween(real.terminal, ours.terminal);
    if (difference) found.cells = `${frame}, ${difference}`;
    const [wanted, got] = [cursorOf(real.terminal), cursorOf(ours.terminal)];
    if (wanted !== got) found.cursor ??= `${frame}, cursor: ${wanted} in C, ${got} here`;
  }
  ourFrames.return();
  return found;
}
