/** Keeps a screen on a few rows below the shell's prompt. */

import type { Device } from "../device/device.ts";
import { AnsiParser } from "../grid/ansi_parser.ts";
import type { Grid, Position } from "../grid/grid.ts";
import { internStyle, PLAIN_PARTS } from "../grid/style.ts";
import { BEGIN_FRAME } from "../render/escapes.ts";
import type { Renderer } from "../render/renderer.ts";
import type { TerminalState } from "../render/terminal_state.ts";
import type { Environment } from "../runtime/environment.ts";
import { inertText } from "../render/output.ts";
import { eraseChangedRows, linesAboveCursor, rewrapsLines } from "./rewrap.ts";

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
  readonly detection: { readonly terminalType: number | undefined };
  update(): void;
  flush(): void;
}

const NEW_LINE = "\r\n";

/** The rows that an inline screen is drawn on, and the lines that are printed above them. */
export class InlineRows {
  readonly #display: InlineDisplay;
  readonly #env: Environment;
  readonly #onMove: () => void;
  /** Whether a frame has been drawn since the rows were claimed. */
  #isPainted = false;
  /** Whether each row is drawn so that its length on the terminal is known. */
  #keepsLengths = false;

  /** `onMove` is called whenever the rows may have come to lie elsewhere on the terminal. */
  constructor(display: InlineDisplay, env: Environment, onMove: () => void) {
    this.#display = display;
    this.#env = env;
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
    const { device, frame, renderer: { state } } = this.#display;
    const { motion, shown } = state;
    const hasNarrowed = this.#isPainted && frame.cols < shown.cols;
    if (hasNarrowed && motion.row >= 0 && this.#rewraps) {
      const lines = linesAboveCursor(state, frame.cols);
      state.out.sequence("\r");
      motion.row = lines;
      motion.col = 0;
    }
    eraseRows(state);
    this.#claim();
    // What is flushed counts toward the limit on a peer that resizes and never reads.
    if (device.congested) this.#display.flush();
  }

  /** Prepares for a frame that leaves the cursor at a position. */
  beforeFrame(cursor: Position): void {
    const { renderer, frame } = this.#display;
    const starts = !this.#keepsLengths && cursor.row > 0 && this.#rewraps;
    this.#keepsLengths ||= starts;
    if (this.#keepsLengths && this.#isPainted) eraseChangedRows(renderer, frame, starts);
    this.#isPainted = true;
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

  /** Prints what the program logged, in its colours. Returns false while the rows are given back. */
  log(text: string): boolean {
    if (!this.#display.active) return false;
    const { store } = this.#display.frame;
    const pieces: StyledText[] = [];
    // A sequence that is left open ends at the newline, and so does any text that was held back.
    new AnsiParser().scan(`${text}\n`, (run, style) => {
      pieces.push({ text: run, style: internStyle(store, style, PLAIN_PARTS) });
    });
    const last = pieces.pop()!;
    this.printAbove([...pieces, { ...last, text: last.text.slice(0, -1) }]);
    return true;
  }

  get #rewraps(): boolean {
    const { renderer, detection } = this.#display;
    return rewrapsLines(renderer.state, this.#env, detection.terminalType);
  }

  #claim(): void {
    this.#isPainted = false;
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
      out.text(line.replace(/[^\t]+/g, (run) => inertText(run, features.unicode)));
    });
  }
  endLine();
}
