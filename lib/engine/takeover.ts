/** The sequences that take a terminal's picture over, and that give it back. */

import { CSI, rendition } from "../render/escapes.ts";
import type { TerminalState } from "../render/terminal_state.ts";
import { stringBytes } from "../runtime/bytes.ts";
import { claimRows, eraseRows, startLine, stepPastRows } from "./inline.ts";
import type { Size } from "../grid/grid.ts";

/** Moves to the alternate screen, or claims an inline screen's rows. */
export function takeOver(state: TerminalState, { rows, cols }: Size): void {
  const { sequences, out } = state;
  state.pen.lose();
  state.motion.lose();
  if (state.inline) {
    startLine(state, cols);
    claimRows(state, rows);
  } else out.sequence(sequences.get("smcup") ?? "");
  if (!state.features.unicode) out.sequence(sequences.get("enacs") ?? "");
}

/**
 * Leaves the cursor where the shell should go on. An inline screen's frame stays, unless `erase`.
 * With `freshLine`, a picture that stays for want of an alternate screen is not written over.
 */
export function handBack(
  state: TerminalState,
  rows: number,
  { erase, freshLine }: { erase: boolean; freshLine: boolean },
): void {
  if (state.inline) return (erase ? eraseRows : stepPastRows)(state);
  if (state.shown.rows > 0) state.moveTo(rows - 1, 0);
  state.out.sequence(state.sequences.get("rmcup") ?? (freshLine ? "\r\n" : ""));
}

/** What gives the terminal back from wherever a frame left it, after `modesOff`. */
export function lastWords(
  { sequences, inline }: TerminalState,
  rows: number,
  modesOff: string,
): Uint8Array<ArrayBuffer> {
  const reset = sequences.ansi ? rendition("") : sequences.get("sgr0") ?? "";
  const below = `\r${"\n".repeat(rows)}`;
  const region = sequences.ansi && sequences.terminfo.string("csr") ? `${CSI}r` : "";
  const away = inline ? below : region + (sequences.get("rmcup") ?? below);
  // What is above 255 marks a pause, which nobody will be there to make.
  return stringBytes((reset + modesOff + away).replace(/[\u0100-\uffff]/g, ""));
}
