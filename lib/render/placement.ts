/** Where on the terminal the frames go: the alternate screen, or some rows below the prompt. */

import { CSI, rendition } from "./escapes.ts";
import { inertText } from "./output.ts";
import { linesAboveCursor } from "./rewrap.ts";
import type { TerminalState } from "./terminal_state.ts";

/** Text with the id of its style. */
export interface PrintedRun {
  text: string;
  style: number;
}

const NEW_LINE = "\r\n";

/** Gathers the sequences that take a place for the frames, and that give it back. */
export class Placement {
  readonly #state: TerminalState;

  constructor(state: TerminalState) {
    this.#state = state;
  }

  enterAlternateScreen(): void {
    const { out, sequences } = this.#state;
    out.sequence(sequences.get("smcup") ?? "");
  }

  /** Readies the line-drawing set, where lines are not sent as UTF-8. */
  enableLineDrawing(): void {
    const { out, sequences, features } = this.#state;
    if (!features.unicode) out.sequence(sequences.get("enacs") ?? "");
  }

  /** With no alternate screen, the cursor stays on the last of `rows`, or with `freshLine` below. */
  leaveAlternateScreen(rows: number, freshLine: boolean): void {
    const state = this.#state;
    if (state.shown.rows > 0) state.moveTo(rows - 1, 0);
    state.out.sequence(state.sequences.get("rmcup") ?? (freshLine ? NEW_LINE : ""));
  }

  /** Returns what gives a place of `rows` back from wherever a frame may have left the terminal. */
  wayOut(rows: number, modesOff: string): string {
    const { sequences, inline } = this.#state;
    const resetPen = sequences.ansi ? rendition("") : sequences.get("sgr0") ?? "";
    const resetRegion = sequences.ansi && sequences.terminfo.string("csr") ? `${CSI}r` : "";
    const below = `\r${"\n".repeat(rows)}`;
    const away = inline ? below : resetRegion + (sequences.get("rmcup") ?? below);
    return resetPen + modesOff + away;
  }

  /**
   * Goes to a new line unless the cursor is at the start of one, without asking where it is: a row of
   * spaces wraps from every column but the first.
   */
  startLine(cols: number): void {
    const { out, sequences } = this.#state;
    const { terminfo } = sequences;
    const eraseLine = sequences.get("el");
    if (eraseLine && terminfo.flag("am") && terminfo.flag("xenl")) {
      out.sequence(`${" ".repeat(cols)}\r${eraseLine}`);
    }
  }

  /** Makes the cursor's row the screen's first, scrolling the terminal if there is no room below. */
  claimRows(rows: number): void {
    const { out, motion } = this.#state;
    out.sequence(`\r${NEW_LINE.repeat(rows - 1)}`);
    motion.row = rows - 1;
    motion.col = 0;
  }

  /** Finds the cursor again, on a terminal that rewraps its lines and is now `cols` wide. */
  followRewrapping(cols: number): void {
    const { out, motion, shown } = this.#state;
    if (cols >= shown.cols || motion.row < 0) return;
    const lines = linesAboveCursor(this.#state, cols);
    out.sequence("\r");
    motion.row = lines;
    motion.col = 0;
  }

  /** Erases the rows, and leaves the cursor where they began. */
  eraseRows(): void {
    const state = this.#state;
    state.pen.reset(state.out);
    state.moveTo(0, 0);
    if (!state.eraseFrom(0, state.pen.plain)) state.out.sequence(state.sequences.get("el") ?? "");
    state.moveTo(0, 0);
  }

  /** Leaves the cursor on a new line after the last row that shows anything. */
  stepPastRows(): void {
    const state = this.#state;
    let rows = state.shown.rows;
    while (rows > 0 && state.isBlankRow(state.shown, rows - 1, state.pen.plain)) rows--;
    state.moveTo(Math.max(rows - 1, 0), 0);
    if (rows > 0) state.out.sequence(NEW_LINE);
  }

  /** Writes text as ordinary lines, which the terminal wraps and scrolls, and ends the last one. */
  printLines(runs: readonly PrintedRun[]): void {
    const { out, pen, looks, features } = this.#state;
    const endLine = (): void => {
      pen.reset(out);
      out.sequence(NEW_LINE);
    };
    for (const { text, style } of runs) {
      text.split(/\r?\n/).forEach((line, index) => {
        if (index > 0) endLine();
        pen.use(out, looks.of(style));
        out.text(line.replace(/[^\t]+/g, (run) => inertText(run, features.unicode)));
      });
    }
    endLine();
  }
}
