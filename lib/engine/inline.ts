/** Keeps a screen on a few rows below the shell's prompt. */

import type { TerminalState } from "../render/terminal_state.ts";
import { printableText } from "../text/clusters.ts";

/** Text with the id of its style. */
export interface StyledText {
  text: string;
  style: number;
}

const NEW_LINE = "\r\n";

/**
 * Goes to a new line unless the cursor is at the start of one, without asking where it is: a row of
 * spaces wraps from every column but the first.
 */
export function startLine({ out, sequences }: TerminalState, cols: number): void {
  const { terminfo } = sequences;
  const eraseLine = sequences.get("el");
  if (eraseLine && terminfo.flag("am") && terminfo.flag("xenl")) {
    out.sequence(`${" ".repeat(cols)}\r${eraseLine}`);
  }
}

/** Makes the cursor's row the screen's first, scrolling the terminal if there is no room below. */
export function claimRows({ out, motion }: TerminalState, rows: number): void {
  out.sequence(`\r${NEW_LINE.repeat(rows - 1)}`);
  motion.row = rows - 1;
  motion.col = 0;
}

/** Erases the screen, and leaves the cursor where it began. */
export function eraseRows(state: TerminalState): void {
  state.pen.reset(state.out);
  state.moveTo(0, 0);
  if (!state.eraseFrom(0, state.pen.plain)) state.out.sequence(state.sequences.get("el") ?? "");
  state.moveTo(0, 0);
}

/** Leaves the cursor on a new line after the last row that shows anything. */
export function stepPastRows(state: TerminalState): void {
  let rows = state.shown.rows;
  while (rows > 0 && state.isBlankRow(state.shown, rows - 1, state.pen.plain)) rows--;
  state.moveTo(Math.max(rows - 1, 0), 0);
  if (rows > 0) state.out.sequence(NEW_LINE);
}

/** Writes text as ordinary lines, which the terminal wraps and scrolls, and ends the last one. */
export function printLines(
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
