/** Sends one glyph, minding the locale, the right margin and terminals that measure it otherwise. */

import { CLUSTER, CODE_MASK, DISPUTED, SPACE, TAIL, WIDE } from "../grid/cell.ts";
import { codePointWidth } from "../text/clusters.ts";
import { asciiLikeness, lineDrawingLetter } from "../text/line_drawing.ts";
import { CLASS_MASK, propertiesOf, REGIONAL } from "../text/properties.ts";
import type { Look } from "./looks.ts";
import { LOST } from "./motion.ts";
import type { TerminalState } from "./terminal_state.ts";

const TILDE = 0x7e;

/** Writes glyphs at the cursor and keeps track of where that leaves it. */
export class GlyphWriter {
  /** The ASCII characters below this one can be sent as they are. */
  readonly plainBelow: number;
  readonly #state: TerminalState;
  readonly #alternates = new Map<string, string>();
  /** Whether writing in the last column moves on at once, and so scrolls on the last row. */
  readonly #wrapsAtOnce: boolean;
  readonly #holdsAtMargin: boolean;
  readonly #wrapOff: string | null;
  readonly #wrapOn: string | null;
  /** What inserts a space at the cursor, and whether the cursor passes over it. */
  readonly #insertSpace: string | null;
  readonly #insertionMoves: boolean;
  readonly #eraseToEnd: string | null;

  constructor(state: TerminalState) {
    const { sequences } = state;
    const { terminfo } = sequences;
    this.#state = state;
    // Hazeltine terminals take a tilde as the start of a command.
    this.plainBelow = terminfo.flag("hz") ? TILDE : TILDE + 1;

    const pairs = terminfo.string("acsc") ?? "";
    for (let at = 0; at + 1 < pairs.length; at += 2) this.#alternates.set(pairs[at], pairs[at + 1]);
    if (terminfo.string("smacs") && !terminfo.string("rmacs")) this.#alternates.clear();

    this.#wrapsAtOnce = terminfo.flag("am") && !terminfo.flag("xenl");
    this.#holdsAtMargin = terminfo.flag("am") && terminfo.flag("xenl") && sequences.ansi;
    this.#wrapOn = terminfo.flag("am") ? sequences.get("smam") : null;
    this.#wrapOff = this.#wrapOn && sequences.get("rmam");

    const enter = sequences.get("smir");
    const leave = sequences.get("rmir");
    const open = sequences.expand("ich", 1) ?? (enter ? null : sequences.get("ich1"));
    this.#insertSpace = open ?? (enter && leave && `${enter} ${sequences.get("ip") ?? ""}${leave}`);
    this.#insertionMoves = !open;
    this.#eraseToEnd = sequences.get("el");
  }

  /**
   * Shows the glyph that `frame` has at a cell, with the cursor there. Returns the column up to which
   * the row may have been disturbed. The state's `shown` must already hold the glyph.
   */
  write(row: number, col: number, glyph: number, look: Look): number {
    const state = this.#state;
    const { shown } = state;
    const end = col + (glyph & WIDE ? 2 : 1);
    if (end === shown.cols && row === shown.rows - 1 && this.#wrapsAtOnce) {
      this.#writeCorner(row, col, glyph, look);
    } else if (glyph & DISPUTED && state.features.unicode) {
      return this.#writeDisputed(row, col, glyph, look);
    } else {
      this.#send(glyph, look);
      this.advanceTo(end);
    }
    return end;
  }

  /** Notes that text has been written up to column `end`. */
  advanceTo(end: number): void {
    const { motion, shown } = this.#state;
    if (end < shown.cols) motion.col = end;
    // Where one glyph can fill the row, libvterm stays in column 0, and a return does not end its wait.
    else if (this.#holdsAtMargin && shown.cols > 2) motion.col = LOST;
    else {
      // Descriptions are often wrong about the margin, so they are relied on only where they must be.
      if (motion.relative && this.#wrapsAtOnce) motion.row++;
      motion.lose();
    }
  }

  #send(glyph: number, look: Look): void {
    const { out, pen, features, shown } = this.#state;
    if (glyph === SPACE) pen.useForBlank(out, look);
    else pen.use(out, look);
    if (glyph < this.plainBelow || (features.unicode && glyph !== TILDE)) {
      pen.useAlternate(out, false);
      if (glyph & CLUSTER) out.text(shown.store.textOf(glyph));
      else out.codePoint(glyph & CODE_MASK);
      return;
    }

    const text = shown.store.textOf(glyph);
    const letter = lineDrawingLetter(text.codePointAt(0)!);
    const alternate = letter && this.#alternates.get(letter);
    pen.useAlternate(out, !!alternate);
    out.sequence(alternate || this.#inAscii(letter ? asciiLikeness(letter) : text));
    if (glyph & WIDE) {
      pen.useAlternate(out, false);
      out.sequence(letter ? " " : "?");
    }
  }

  /** A letter without its accents, or a question mark. */
  #inAscii(text: string): string {
    const code = text.normalize("NFKD").charCodeAt(0);
    if (code === TILDE && code >= this.plainBelow) return "-";
    return code >= SPACE && code < this.plainBelow ? String.fromCharCode(code) : "?";
  }

  /** The last cell of the screen, on a terminal that would scroll after it. */
  #writeCorner(row: number, col: number, glyph: number, look: Look): void {
    const state = this.#state;
    const { out, shown, motion } = state;
    const at = shown.indexOf(row, col);
    const width = col > 0 && shown.glyphs[at - 1] === TAIL ? 2 : 1;
    const neighbor = col >= width ? shown.glyphs[at - width] : DISPUTED;
    if (this.#wrapOff && !(glyph & DISPUTED)) {
      out.sequence(this.#wrapOff);
      this.#send(glyph, look);
      out.sequence(this.#wrapOn!);
    } else if (this.#insertSpace && !((glyph | neighbor) & DISPUTED)) {
      // Write it over its neighbour, push it into place, and write the neighbour again in the gap.
      state.moveTo(row, col - width);
      this.#send(glyph, look);
      motion.col += glyph & WIDE ? 2 : 1;
      state.moveTo(row, col - width);
      out.sequence(this.#insertSpace.repeat(width));
      if (this.#insertionMoves) motion.col += width;
      state.moveTo(row, col - width);
      this.#send(neighbor, state.looks.of(shown.styles[at - 1]));
    } else {
      // It cannot be shown. Better a blank than what was there, and a scroll must not pass it on.
      state.pen.useForBlank(out, state.pen.plain);
      out.sequence(this.#eraseToEnd ?? "");
      return state.forget(row, col, shown.cols);
    }
    motion.lose();
  }

  /**
   * A terminal may draw this glyph narrower than we do, or as several. So its cells are blanked
   * first, the cursor is found again afterwards, and the cells that it might reach are redrawn.
   */
  #writeDisputed(row: number, col: number, glyph: number, look: Look): number {
    const state = this.#state;
    const { out, shown, features, motion } = state;
    const width = glyph & WIDE ? 2 : 1;
    const room = shown.cols - col;
    // tmux would join whatever is sent next to a joiner that is left dangling.
    const parts = Array.from(shown.store.textOf(glyph).replace(/\u200d+$/, ""));
    const reach = features.graphemes ? 2 : parts.length * 2;
    if (!features.graphemes) {
      while (parts.length > 1 && widthOneByOne(parts) > room) parts.pop();
      while (parts.at(-1) === "\u200d") parts.pop();
    }

    const guarded = reach > room && this.#wrapOff !== null;
    for (let cell = 0; cell < width; cell++) this.#send(SPACE, look);
    this.advanceTo(col + width);
    state.moveTo(row, col);
    state.pen.use(out, look);
    if (guarded) out.sequence(this.#wrapOff!);
    out.text(parts.join(""));
    if (guarded) out.sequence(this.#wrapOn!);

    motion.col = LOST;
    const end = Math.min(col + reach, shown.cols);
    if (end === shown.cols) motion.lose();
    if (end > col + width) state.forget(row, col + width, end);
    return Math.max(col + width, Math.min(end + 1, shown.cols));
  }
}

/** The columns that a terminal gives a cluster when it measures each code point alone. */
function widthOneByOne(parts: readonly string[]): number {
  return parts.reduce((width, part) => {
    const codePoint = part.codePointAt(0)!;
    const isFlagHalf = (propertiesOf(codePoint) & CLASS_MASK) === REGIONAL;
    return width + (isFlagHalf ? 1 : codePointWidth(codePoint, 1));
  }, 0);
}
