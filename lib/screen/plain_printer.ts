/** The output of an inline screen that has no terminal to draw on. */

import { writeStandardOutput } from "../device/process_tty.ts";
import type { Grid } from "../grid/grid.ts";
import { inertText } from "../render/output.ts";
import { gridToLines } from "./snapshot.ts";

/** Writes lines of plain text to standard output, and the last frame after them. */
export class PlainPrinter {
  readonly #lastFrame: () => Grid;
  #isFinished = false;

  constructor(lastFrame: () => Grid) {
    this.#lastFrame = lastFrame;
    globalThis.addEventListener("unload", this.finish);
  }

  /** Writes a text as whole lines. */
  print(text: string): void {
    const bytes = new TextEncoder().encode(`${plainLines(text).join("\n")}\n`);
    writeStandardOutput(bytes, bytes.length);
  }

  /** Writes the last frame without its blank bottom rows, at close or when the process ends. */
  readonly finish = (): void => {
    if (this.#isFinished) return;
    this.#isFinished = true;
    globalThis.removeEventListener("unload", this.finish);

    const lines = gridToLines(this.#lastFrame());
    while (lines.at(-1) === "") lines.pop();
    if (lines.length > 0) this.print(lines.join("\n"));
  };
}

/** Returns the lines of a printed text. Its controls become symbols, as they would on a screen. */
export function plainLines(text: string): string[] {
  return text.split(/\r?\n/).map((line) => line.replace(/[^\t]+/g, (run) => inertText(run, true)));
}
