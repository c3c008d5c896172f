/** Keeps a screen on a few rows below the shell's prompt. */

import type { Device } from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import { BEGIN_FRAME } from "../render/escapes.ts";
import type { Renderer } from "../render/renderer.ts";
import type { TerminalState } from "../render/terminal_state.ts";
import { printableText } from "../text/clusters.ts";

/** Text with the id of its style. */
export interface StyledText {
  text: string;
  style: number;
}

/** What inline rows need of their display. */
export interface InlineDisplay {
  readonly device: Device;
  readonly renderer: Renderer;
  readonly frame: Grid;
  readonly active: boolean;
  update(): void;
  flush(): void;
}

const NEW_LINE = "\r\n";

/** The rows that an inline screen is drawn on, and the lines that are printed above them. */
export class InlineRows {
  readonly #display: InlineDisplay;
  readonly #onMove: () => void;

  /** `onMove` is called whenever the rows may have come to lie elsewhere on the terminal. */
  constructor(display: InlineDisplay, onMove: () => void) {
    this.#display = display;
    this.#onMove = onMove;
  }

  /** Claims rows from the next free line on. */
  take(): void {
    const { renderer, frame } = this.#display;
    startLine(renderer.state, frame.cols);
    this.#claim();
  }

  /** Erases the rows and claims them again, as many as the frame has now. */
  reclaim(): void {
    eraseRows(this.#display.renderer.state);
    this.#claim();
  }

  /** Leaves the cursor below the last frame, or with `erase` in its place. */
  giveBack(erase: boolean): void {
    const { state } = this.#display.renderer;
    if (erase) eraseRows(state);
    else stepPastRows(state);
  }

  /** Prints lines in the rows' place, and draws the frame again below them. */
  printAbove(pieces: readonly StyledText[]): void {
    const display = this.#display;
    const { renderer, device } = display;
    const { state } = renderer;
    if (display.active) {
      // The frame that follows ends the update, so the screen is never seen erased.
      if (state.features.synchronizedOutput && !device.congested) state.out.sequence(BEGIN_FRAME);
      renderer.clear();
      eraseRows(state);
      printLines(state, pieces);
      this.#claim();
    } else {
      printLines(state, pieces);
    }
    display.update();
    display.flush();
  }

  /** Prints what the program logged. Returns false while the rows are given back. */
  log(text: string): boolean {
    if (!this.#display.active) return false;
    // deno-lint-ignore no-control-regex
    this.printAbove([{ text: text.replace(/\x1b\[[\d;]*m/g, ""), style: PLAIN }]);
    return true;
  }

  #claim(): void {
    const { renderer, frame } = this.#display;
    claimRows(renderer.state, frame.rows);
    this.#onMove();
  }
}

/**
 * Goes to a new line unless the cursor is at the start of one, without asking where it is: a row of
 * spaces wraps from every column but the first.
 */
function startLine({ out, sequences }: TerminalState, cols: number): void {
  const { terminfo } = sequences;
  const eraseLine = sequences.get("el");
  if (eraseLine && terminfo.flag("am") && terminfo.flag("xenl")) {
    out.sequence(`${" ".repeat(cols)}\r${eraseLine}`);
  }
}

/** Makes the cursor's row the screen's first, scrolling the terminal if there is no room below. */
function claimRows({ out, motion }: TerminalState, rows: number): void {
  out.sequence(`\r${NEW_LINE.repeat(rows - 1)}`);
  motion.row = rows - 1;
  motion.col = 0;
}

/** Erases the screen, and leaves the cursor where it began. */
function eraseRows(state: TerminalState): void {
  state.pen.reset(state.out);
  state.moveTo(0, 0);
  if (!state.eraseFrom(0, state.pen.plain)) state.out.sequence(state.sequences.get("el") ?? "");
  state.moveTo(0, 0);
}

/** Leaves the cursor on a new line after the last row that shows anything. */
function stepPastRows(state: TerminalState): void {
  let rows = state.shown.rows;
  while (rows > 0 && state.isBlankRow(state.shown, rows - 1, state.pen.plain)) rows--;
  state.moveTo(Math.max(rows - 1, 0), 0);
  if (rows > 0) state.out.sequence(NEW_LINE);
}

/** Writes text as ordinary lines, which the terminal wraps and scrolls, and ends the last one. */
function printLines(
  { out, pen, looks, features }: TerminalState,
  pieces: readonly StyledText[],
): void {
  const endLine = (): void => {
    pen.reset(out);
    out.sequence(NEW_LINE);
  };
  for (const { text, style } of pieces) {
    text.split(/\r?\n/).forEach((line, index) => {
      if (index > 0) endLine();
      pen.use(out, looks.of(style));
      const safe = line.split("\t").map(printableText).join("\t");
      out.text(features.unicode ? safe : safe.replace(/[^\t -~]/gu, "?"));
    });
  }
  endLine();
}
