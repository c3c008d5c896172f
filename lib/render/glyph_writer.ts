/** Sends one glyph, minding the locale, the right margin and terminals that measure it otherwise. */

import { CLUSTER, CODE_MASK, DISPUTED, SPACE, TILE, WIDE } from "../grid/cell.ts";
import { glyphWidth } from "../grid/cell_store.ts";
import { codePointWidth } from "../text/clusters.ts";
import { asciiLikeness, lineDrawingLetter } from "../text/line_drawing.ts";
import { CLASS_MASK, PICTOGRAPH, propertiesOf, REGIONAL } from "../text/properties.ts";
import type { Look } from "./looks.ts";
import { LOST } from "./motion.ts";
import type { Quirks } from "./quirks.ts";
import type { TerminalState } from "./terminal_state.ts";

const TILDE = 0x7e;
const JOINER = "\u200d";

/** Writes glyphs at the cursor and keeps track of where that leaves it. */
export class GlyphWriter {
  /** The ASCII characters below this one can be sent as they are. */
  readonly plainBelow: number;
  readonly #state: TerminalState;
  readonly #quirks: Quirks;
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

  constructor(state: TerminalState, quirks: Quirks) {
    const { sequences } = state;
    const { terminfo } = sequences;
    this.#state = state;
    this.#quirks = quirks;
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
    if (glyph & TILE) ({ glyph, look } = state.graphics!.standIn(row, col, glyph, look));
    const end = col + (glyph & WIDE ? 2 : 1);
    if (end === shown.cols && this.#scrollsAfter(row)) {
      this.#writeCorner(row, col, glyph, look);
    } else if (end === shown.cols && this.#wrapsOnMark(glyph)) {
      this.#writeMarkedAtMargin(row, col, glyph, look);
    } else if (this.#isDisputed(glyph, end) && state.features.unicode) {
      return this.writeDisputed(row, col, end);
    } else {
      this.#send(glyph, look);
      this.advanceTo(end);
    }
    return end;
  }

  /** Whether several glyphs that end at this column can go to {@linkcode writeDisputed} as one. */
  canJoin(row: number, end: number): boolean {
    const { features, shown } = this.#state;
    const isAwkward = end === shown.cols && (this.#scrollsAfter(row) || this.#quirks.marksWrap);
    return features.unicode && !isAwkward;
  }

  /**
   * Shows one cluster that a terminal may draw narrower than we do, or as several. Its cells are
   * blanked first, the cursor is found again afterwards, and the cells that it might reach are
   * redrawn. The cursor and `shown` must be as for {@linkcode write}, and the result is the same.
   */
  writeDisputed(row: number, start: number, end: number): number {
    const state = this.#state;
    const { out, shown, looks, features, motion } = state;
    const base = shown.indexOf(row, 0);
    for (let col = start; col < end; col++) this.#send(SPACE, looks.of(shown.styles[base + col]));
    this.advanceTo(end);

    const codePoints = Array.from(shown.text(row, start, end)).length;
    const joinsAtMargin = codePoints > 1 && this.#isGraphemeMargin(end);
    if (joinsAtMargin && end - start > 1) {
      state.moveTo(row, end - 1);
      out.sequence(this.#eraseToEnd ?? "");
    }
    state.moveTo(row, start);

    const mostWidth = features.graphemes ? Math.max(end - start, 2) : codePoints * 2;
    const guarded = (joinsAtMargin || start + mostWidth > shown.cols) && this.#wrapOff !== null;
    if (guarded) out.sequence(this.#wrapOff!);
    this.#sendCluster(row, start, end);
    if (guarded) out.sequence(this.#wrapOn!);

    motion.col = LOST;
    let reach = Math.min(start + mostWidth, shown.cols);
    if (reach === shown.cols) motion.lose();
    if (reach <= end) return Math.min(end + 1, shown.cols);
    reach = shown.clusterEnd(row, reach - 1);
    state.forget(row, end, reach);
    return Math.min(reach + 1, shown.cols);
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
      if (glyph & CLUSTER) out.text(this.#textOf(glyph));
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

  #isDisputed(glyph: number, end: number): boolean {
    if (glyph & DISPUTED) return true;
    return (glyph & CLUSTER) !== 0 &&
      (this.#quirks.marksMayTakeCells || this.#isGraphemeMargin(end));
  }

  /**
   * Whether text that ends here meets the margin in grapheme mode. Ghostty then puts a mark on the
   * wrong cell, unless wrapping is off and the last cell holds either the mark's base or nothing.
   */
  #isGraphemeMargin(end: number): boolean {
    return this.#state.features.graphemes && end === this.#state.shown.cols;
  }

  #textOf(glyph: number): string {
    const text = this.#state.shown.store.textOf(glyph);
    return this.#quirks.marksTakeCells ? withoutMarks(text) : text;
  }

  #sendCluster(row: number, start: number, end: number): void {
    const { out, pen, shown, looks } = this.#state;
    let sentJoiner = false;
    for (let col = start; col < end;) {
      const at = shown.indexOf(row, col);
      const next = col + glyphWidth(shown.glyphs[at]);
      // tmux keeps what joiners tie in a single cell, which a chain of them would overflow.
      const keepsJoiner = !this.#quirks.joinerLingers || (next < end && !sentJoiner);
      const text = this.#disputedText(shown.glyphs[at], shown.cols - col, keepsJoiner);
      pen.use(out, looks.of(shown.styles[at]));
      out.text(text);
      if (text.endsWith(JOINER)) sentJoiner = true;
      col = next;
    }
  }

  /** Returns as much of a disputed glyph's text as is safe to send with `room` columns left. */
  #disputedText(glyph: number, room: number, keepsJoiner: boolean): string {
    const parts = Array.from(this.#textOf(glyph));
    if (!this.#state.features.graphemes) {
      while (parts.length > 1 && widthOneByOne(parts) > room) parts.pop();
    }
    // After a letter a joiner is part of the spelling, as at the end of many Malayalam words.
    const isEmoji = classOf(parts[0]) === PICTOGRAPH;
    if (isEmoji || !keepsJoiner) {
      while (parts.at(-1) === JOINER) parts.pop();
    }
    return parts.join("");
  }

  /** A letter without its accents, or a question mark. */
  #inAscii(text: string): string {
    const code = text.normalize("NFKD").charCodeAt(0);
    if (code === TILDE && code >= this.plainBelow) return "-";
    return code >= SPACE && code < this.plainBelow ? String.fromCharCode(code) : "?";
  }

  #scrollsAfter(row: number): boolean {
    return this.#wrapsAtOnce && row === this.#state.shown.rows - 1;
  }

  /** The last cell of the screen, on a terminal that would scroll after it. */
  #writeCorner(row: number, col: number, glyph: number, look: Look): void {
    const state = this.#state;
    const { out, shown, motion } = state;
    if (this.#wrapOff && !(glyph & DISPUTED)) {
      out.sequence(this.#wrapOff);
      this.#send(glyph, look);
      out.sequence(this.#wrapOn!);
    } else if (this.#canPush(row, col) && !((glyph | this.#glyphBefore(row, col)) & DISPUTED)) {
      this.#pushIntoPlace(row, col, glyph, look);
    } else {
      // It cannot be shown. Better a blank than what was there, and a scroll must not pass it on.
      state.pen.useForBlank(out, state.pen.plain);
      out.sequence(this.#eraseToEnd ?? "");
      return state.forget(row, col, shown.cols);
    }
    motion.lose();
  }

  /** Whether this terminal would wrap on a mark that ends the glyph, were that last in the row. */
  #wrapsOnMark(glyph: number): boolean {
    if (!this.#quirks.marksWrap || !(glyph & CLUSTER) || !this.#state.features.unicode) {
      return false;
    }
    const parts = Array.from(this.#textOf(glyph));
    return widthOneByOne(parts) === glyphWidth(glyph) && widthOneByOne(parts.slice(-1)) === 0;
  }

  #writeMarkedAtMargin(row: number, col: number, glyph: number, look: Look): void {
    const { out, pen, motion } = this.#state;
    if (this.#canPush(row, col) && this.#measuresAlike(this.#glyphBefore(row, col))) {
      this.#pushIntoPlace(row, col, glyph, look);
    } else {
      pen.use(out, look);
      pen.useAlternate(out, false);
      out.text(withoutMarks(this.#textOf(glyph)));
    }
    motion.lose();
  }

  /** Whether a terminal that measures each code point alone gives this glyph our width. */
  #measuresAlike(glyph: number): boolean {
    return widthOneByOne(Array.from(this.#textOf(glyph))) === glyphWidth(glyph);
  }

  #canPush(row: number, col: number): boolean {
    return col > 0 && !!this.#insertSpace && !(this.#glyphBefore(row, col) & TILE);
  }

  #glyphBefore(row: number, col: number): number {
    const { shown } = this.#state;
    return shown.glyphs[shown.indexOf(row, shown.glyphStart(row, col - 1))];
  }

  /** Writes a glyph over its neighbour, pushes it to the margin, and writes the neighbour again. */
  #pushIntoPlace(row: number, col: number, glyph: number, look: Look): void {
    const state = this.#state;
    const { out, shown, motion } = state;
    const neighbor = this.#glyphBefore(row, col);
    const width = glyphWidth(neighbor);
    state.moveTo(row, col - width);
    this.#send(glyph, look);
    motion.col += glyphWidth(glyph);

    state.moveTo(row, col - width);
    out.sequence(this.#insertSpace!.repeat(width));
    if (this.#insertionMoves) motion.col += width;

    state.moveTo(row, col - width);
    this.#send(neighbor, state.looks.of(shown.styles[shown.indexOf(row, col - 1)]));
  }
}

function classOf(char: string): number {
  return propertiesOf(char.codePointAt(0)!) & CLASS_MASK;
}

/** Returns the columns that a terminal gives a cluster when it measures each code point alone. */
function widthOneByOne(parts: readonly string[]): number {
  let width = 0;
  for (const part of parts) {
    width += classOf(part) === REGIONAL ? 1 : codePointWidth(part.codePointAt(0)!, 1);
  }
  return width;
}

/** Composes the marks that Unicode can, and drops the others. */
function withoutMarks(text: string): string {
  const parts = Array.from(text.normalize("NFC"));
  return parts.filter((part) => codePointWidth(part.codePointAt(0)!, 1) > 0).join("");
}
