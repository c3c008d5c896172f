// A headless screen wired to libvterm.

import { type HeadlessOptions, type HeadlessScreen, Screen } from "../../mod.ts";
import { Emulator } from "./emulator.ts";

export class Rendering {
  readonly screen: HeadlessScreen;
  readonly terminal: Emulator;

  constructor(options: HeadlessOptions) {
    this.screen = Screen.headless(options);
    this.terminal = new Emulator(options.rows, options.cols);
  }

  /** Refreshes, and gives what was sent to the terminal. */
  refresh(): string {
    this.screen.refresh();
    const bytes = this.screen.bytes();
    this.terminal.write(bytes);
    return new TextDecoder().decode(bytes);
  }

  /** Draws these rows on a cleared root, and refreshes. */
  show(lines: string[]): string {
    this.screen.root.clear();
    lines.forEach((line, row) => this.screen.root.write(row, 0, line));
    return this.refresh();
  }

  [Symbol.dispose](): void {
    this.screen.close();
    this.terminal[Symbol.dispose]();
  }
}
