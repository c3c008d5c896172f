/** Makes one row of the terminal match the frame. */

import { CODE_MASK, SPACE, TAIL, TILE, UNKNOWN, WIDE } from "../grid/cell.ts";
import { glyphWidth } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { firstDifference, lastDifference } from "../grid/spans.ts";
import { GlyphWriter } from "./glyph_writer.ts";
import { type Look, NOT_BLANK, sameLook } from "./looks.ts";
import { utf8Length } from "./output.ts";
import type { Quirks } from "./quirks.ts";
import { costOf, type Family, IMPOSSIBLE, SequenceFamily } from "./sequences.ts";
import type { TerminalState } from "./terminal_state.ts";

/** No `rep` is shorter than this many characters. */
const MIN_REPEAT = 5;
/** About what it takes to find the cursor again after writing in the last column. */
const MARGIN_COST = 3;
/** A glyph below this is a code point with no flag. */
const CODE_POINTS = 0x110000;

/**
 * Chooses, by their lengths, among writing, skipping, erasing and repeating. What is rare has methods
 * of its own, because V8 optimises a function the sooner the shorter it is.
 */
export class LinePainter {
  readonly #state: TerminalState;
  readonly #writer: GlyphWriter;
  readonly #eraseToEnd: string | null;
  readonly #eraseCount: Family;
  readonly #repeats: SequenceFamily[] = [];
  /** The column up to which the row in hand must be looked at. Some ways of painting raise it. */
  #last = 0;
  /** The column up to which its spaces have been found cheaper to write than to erase. */
  #spacesUntil = 0;

  constructor(state: TerminalState, quirks: Quirks) {
    this.#state = state;
    this.#writer = new GlyphWriter(state, quirks);
    this.#eraseToEnd = state.sequences.get("el");
    this.#eraseCount = quirks.miscountsWideText
      ? new SequenceFamily(() => null)
      : state.sequences.numbered("ech");
  }

  /** Paints what differs from column `first` up to `last`. */
  paint(frame: Grid, row: number, first: number, last: number): void {
    const { glyphs, styles } = frame;
    const { shown } = this.#state;
    const base = frame.indexOf(row, 0);
    this.#last = last;
    this.#spacesUntil = 0;
    for (let col = first; col < this.#last;) {
      const at = base + col;
      if (glyphs[at] === shown.glyphs[at] && styles[at] === shown.styles[at]) {
        col = firstDifference(frame, shown, at + 1, base + this.#last, 0) - base;
      } else col = this.#paintFrom(frame, row, col, at);
    }
  }

  /** Paints a cell that differs, and any after it that go the same way. Returns the next column. */
  #paintFrom(frame: Grid, row: number, col: number, at: number): number {
    const { shown, motion } = this.#state;
    const glyph = frame.glyphs[at];
    if (glyph === shown.glyphs[at] && this.#looksRight(frame, at)) {
      return col + this.#acceptAlike(frame, at, at + this.#last - col);
    }
    if (glyph === SPACE && col >= this.#spacesUntil) {
      const next = this.#eraseBlanks(frame, row, col);
      if (next > col) return next;
    }
    const isAscii = glyph !== TAIL && glyph < this.#writer.plainBelow;
    if (!isAscii || col + 1 === frame.cols || frame.store.hasJoiningGlyphs) {
      return this.#writeOther(frame, row, col, at);
    }
    if (motion.col !== col || motion.row !== row) this.#reach(frame, row, col);
    return this.#writeAscii(frame, at - col, col);
  }

  /** Writes from a cell that may need more care than ASCII does. Returns the next column. */
  #writeOther(frame: Grid, row: number, col: number, at: number): number {
    const { shown, looks, features } = this.#state;
    const writer = this.#writer;
    const glyph = frame.glyphs[at];
    if (glyph === TAIL) {
      shown.glyphs[at - 1] = UNKNOWN;
      return col - 1;
    }
    const { hasJoiningGlyphs } = frame.store;
    if (hasJoiningGlyphs && this.#isJoined(frame, row, col)) {
      return this.#writeJoined(frame, row, col);
    }

    this.#reach(frame, row, col);
    const end = col + glyphWidth(glyph);
    if (end < frame.cols) {
      if (glyph < writer.plainBelow) return this.#writeAscii(frame, at - col, col);
      const isRun = features.unicode && !hasJoiningGlyphs && isBeyondAscii(glyph);
      if (isRun) return this.#writeBeyondAscii(frame, at - col, col);
    }
    this.#accept(frame, at, at + end - col);
    this.#last = Math.max(this.#last, writer.write(row, col, glyph, looks.of(frame.styles[at])));
    return end;
  }

  /** Writes the cluster of several glyphs that covers a cell. Returns the next column. */
  #writeJoined(frame: Grid, row: number, col: number): number {
    const start = frame.clusterStart(row, col);
    const end = frame.clusterEnd(row, col);
    this.#reach(frame, row, start);
    this.#accept(frame, frame.indexOf(row, start), frame.indexOf(row, end));
    this.#last = Math.max(this.#last, this.#writer.writeDisputed(row, start, end));
    return end;
  }

  /** Erases the blanks from a cell on, if that pays. Returns the next column: `col` if not. */
  #eraseBlanks(frame: Grid, row: number, col: number): number {
    const base = frame.indexOf(row, 0);
    const look = this.#state.looks.of(frame.styles[base + col]);
    const end = this.#blankEnd(frame, base, col, look);
    this.#spacesUntil = end;
    const isLone = end === col + 1 && end < frame.cols;
    if (isLone || !this.#state.canErase(look)) return col;
    const erasedTo = this.#erase(frame, row, col, end, look);
    if (erasedTo > end) this.#last = frame.cols;
    return Math.min(erasedTo, end);
  }

  /** Takes a cell that looks right in another style, and those like it. Returns how many. */
  #acceptAlike(frame: Grid, start: number, end: number): number {
    const { glyphs, styles } = frame;
    const { shown } = this.#state;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const glyph = glyphs[start];
    const style = styles[start];
    const shownStyle = shownStyles[start];
    let at = start;
    for (; at < end && glyphs[at] === glyph && shownGlyphs[at] === glyph; at++) {
      if (styles[at] !== style || shownStyles[at] !== shownStyle) break;
      shownStyles[at] = style;
    }
    return at - start;
  }

  /** Whether a cell is part of a cluster of several glyphs, which must then be sent as one. */
  #isJoined(frame: Grid, row: number, col: number): boolean {
    const end = frame.clusterEnd(row, col);
    const width = glyphWidth(frame.glyphs[frame.indexOf(row, col)]);
    return end - frame.clusterStart(row, col) > width && this.#writer.canJoin(row, end);
  }

  /** Whether the cell already looks as it should, though its style may have another id. */
  #looksRight(frame: Grid, at: number): boolean {
    const { shown, looks } = this.#state;
    const glyph = frame.glyphs[at];
    if (glyph !== shown.glyphs[at]) return false;
    const style = frame.styles[at];
    return style === shown.styles[at] || looks.areAlike(style, shown.styles[at], glyph === SPACE);
  }

  /** Records that the terminal now shows these cells of the frame. */
  #accept(frame: Grid, start: number, end: number): void {
    const { glyphs, styles } = this.#state.shown;
    for (let at = start; at < end; at++) {
      glyphs[at] = frame.glyphs[at];
      styles[at] = frame.styles[at];
    }
    // Terminals differ in what they leave of a wide glyph that has lost its first half.
    if (glyphs[end] === TAIL) glyphs[end] = UNKNOWN;
  }

  /** The column where the spaces that look like the one at `col` end. */
  #blankEnd(frame: Grid, base: number, col: number, look: Look): number {
    const { glyphs, styles } = frame;
    const stop = base + frame.cols;
    let at = base + col;
    let style = styles[at];
    for (; at < stop && glyphs[at] === SPACE; at++) {
      if (styles[at] === style) continue;
      style = styles[at];
      if (this.#state.looks.of(style).blank !== look.blank) break;
    }
    return at - base;
  }

  /**
   * Erases the blanks from `col` up to `end`, if that beats writing spaces. Returns the column up to
   * which the row was erased: `col` for not at all, and more than `end` if the rest went too.
   */
  #erase(frame: Grid, row: number, col: number, end: number, look: Look): number {
    const state = this.#state;
    const { shown, motion } = state;
    const { cols } = frame;
    const base = frame.indexOf(row, 0);
    let wrongEnd = lastDifference(frame, shown, base + col, base + end, 0) - base;
    while (this.#looksRight(frame, base + wrongEnd - 1)) wrongEnd--;
    const count = wrongEnd - col;

    // Spaces leave the cursor where it is wanted next, if what follows them has changed too.
    const goesOn = end < cols && !this.#looksRight(frame, base + end);
    const onward = goesOn ? motion.costFrom(row, col, row, end) : 0;
    let spaces = count;
    if (goesOn) spaces += Math.min(end - wrongEnd, onward);
    else if (wrongEnd === cols) spaces += MARGIN_COST;
    if (spaces <= 2) return col;

    const counted = this.#eraseCount.cost(count) + onward;
    let toEnd = costOf(this.#eraseToEnd);
    if (end < cols) {
      const budget = Math.min(spaces, counted) - toEnd;
      toEnd += budget > 0 ? this.#restoringCost(frame, row, col, end, look, budget) : IMPOSSIBLE;
    }
    if (spaces < counted && spaces < toEnd) return col;

    this.#reach(frame, row, col);
    state.pen.useForBlank(state.out, look);
    if (counted < toEnd) this.#eraseCount.send(state.out, count);
    else state.out.sequence(this.#eraseToEnd!);
    this.#accept(frame, base + col, base + end);
    if (counted < toEnd || end === cols) return end;
    shown.glyphs.fill(SPACE, base + end, base + cols);
    shown.styles.fill(frame.styles[base + col], base + end, base + cols);
    return cols;
  }

  /**
   * What it would add to erase the whole rest of the row and write again whatever was right there.
   * Counting stops at `budget`.
   */
  #restoringCost(
    frame: Grid,
    row: number,
    col: number,
    end: number,
    look: Look,
    budget: number,
  ): number {
    const { looks, motion } = this.#state;
    const { glyphs, styles } = frame;
    const base = frame.indexOf(row, 0);
    let cost = motion.costFrom(row, col, row, end);
    let style = styles[base + col];
    for (let at = base + end; at < base + frame.cols && cost <= budget; at++) {
      const erased = glyphs[at] === SPACE && looks.of(styles[at]).blank === look.blank;
      if (erased || !this.#looksRight(frame, at)) continue;
      if (glyphs[at] & TILE) return IMPOSSIBLE;
      cost += utf8Length(glyphs[at] & CODE_MASK) + (styles[at] === style ? 0 : 8);
      style = styles[at];
    }
    return cost;
  }

  /** Brings the cursor to a cell: by a move, or by writing again the few cells before it. */
  #reach(frame: Grid, row: number, col: number): void {
    const { motion, pen, out } = this.#state;
    if (motion.row === row && motion.col === col) return;
    const at = frame.indexOf(row, col);
    const from = motion.row === row && motion.col >= 0 && motion.col < col ? motion.col : 0;
    // One byte cannot be beaten.
    if (col === motion.col + 1 && motion.row === row && from === motion.col) {
      if (this.#rewritingCost(frame, at - 1, at, 2) === 1) return this.#rewrite(frame, at - 1, at);
    }

    const direct = motion.cost(row, col);
    const gap = col - from;
    if (gap > 0 && gap < direct) {
      const onRow = motion.row === row && motion.col === from;
      const rewriting = this.#rewritingCost(frame, at - gap, at, direct);
      if (rewriting < direct && (onRow || pen.look.attributes === 0)) {
        if (!onRow && motion.cost(row, from) + rewriting >= direct) {
          return this.#state.moveTo(row, col);
        }
        this.#state.moveTo(row, from);
        return this.#rewrite(frame, at - gap, at);
      }
    }
    pen.beforeMove(out);
    motion.follow(out, row, col);
  }

  /** The bytes that writing these cells with the present pen takes, or `limit` if it cannot. */
  #rewritingCost(frame: Grid, start: number, end: number, limit: number): number {
    const { looks, pen, features } = this.#state;
    const below = features.unicode && this.#writer.plainBelow > 0x7e
      ? 0x10000
      : this.#writer.plainBelow;
    let cost = 0;
    for (let at = start; at < end; at++) {
      const glyph = frame.glyphs[at];
      const look = looks.of(frame.styles[at]);
      if (glyph < SPACE || glyph >= below || pen.alternate) return limit;
      // The terminal might join it to the cell before.
      if (glyph >= 0x80 && frame.store.hasJoiningGlyphs) return limit;
      const blankAlike = glyph === SPACE && look.blank !== NOT_BLANK &&
        look.blank === pen.look.blank;
      if (!blankAlike && !sameLook(look, pen.look)) return limit;
      cost += utf8Length(glyph);
    }
    return cost;
  }

  #rewrite(frame: Grid, start: number, end: number): void {
    for (let at = start; at < end; at++) this.#state.out.codePoint(frame.glyphs[at]);
    this.#state.motion.col += end - start;
  }

  /**
   * Writes ASCII for as long as that is plainly the best thing to do: up to cells that are right
   * already, spaces that might be erased, a repeat or the last column. Returns the next column.
   */
  #writeAscii(frame: Grid, base: number, col: number): number {
    const { out, pen, looks, motion, features } = this.#state;
    const start = base + col;
    const stop = base + frame.cols - 1;
    const glyph = frame.glyphs[start];
    const look = looks.of(frame.styles[start]);
    if (glyph === SPACE) pen.useForBlank(out, look);
    else if (look !== pen.look) pen.use(out, look);
    if (pen.alternate) pen.useAlternate(out, false);

    // libvterm wraps too early after a repeat that ends just before the last column.
    const repeated = features.repeat ? this.#repeat(frame, start, stop - 1) : 0;
    // A space may have been given a pen that suits only spaces.
    const below = pen.look === look ? this.#writer.plainBelow : SPACE + 1;
    const count = repeated || this.#copyAscii(frame, start, stop, below, base + this.#spacesUntil);
    motion.col = col + count;
    return motion.col;
  }

  /** The loop of `#writeAscii`, over glyphs under `below` in one style. Returns how many. */
  #copyAscii(frame: Grid, start: number, stop: number, below: number, spacesUntil: number): number {
    const { out, shown, features: { repeat } } = this.#state;
    const { glyphs, styles } = frame;
    const { glyphs: shownGlyphs, styles: shownStyles } = shown;
    const style = styles[start];
    // The first cell looks wrong, so if it is a space over a space, so do all like it.
    const wrongStyle = shownGlyphs[start] === SPACE && glyphs[start] === SPACE
      ? shownStyles[start]
      : -1;
    const space = SPACE;
    const bytes = out.reserve(stop - start);
    let { length } = out;
    let at = start;
    for (let glyph = glyphs[at];;) {
      bytes[length++] = glyph;
      shownGlyphs[at] = glyph;
      shownStyles[at++] = style;
      glyph = glyphs[at];
      if (at >= stop || styles[at] !== style || glyph >= below) break;
      const next = glyphs[at + 1];
      if (glyph === next && (repeat || (glyph === space && at >= spacesUntil))) break;
      // No move is shorter than the one byte that a cell between two changes takes.
      if (glyph !== shownGlyphs[at] || next !== shownGlyphs[at + 1]) continue;
      if (shownStyles[at] === style || (glyph === space && shownStyles[at] !== wrongStyle)) break;
    }
    out.length = length;
    if (shownGlyphs[at] === TAIL) shownGlyphs[at] = UNKNOWN;
    return at - start;
  }

  /** Like `#writeAscii` for other code points, and across changes of style, as pictures have. */
  #writeBeyondAscii(frame: Grid, base: number, col: number): number {
    const { out, pen, looks, shown, motion } = this.#state;
    const { glyphs, styles } = frame;
    const { glyphs: shownGlyphs, styles: shownStyles } = shown;
    const stop = base + frame.cols - 1;
    const wide = WIDE;
    let at = base + col;
    pen.useAlternate(out, false);
    for (let glyph = glyphs[at]; at + (glyph < wide ? 0 : 1) < stop;) {
      const style = styles[at];
      const look = looks.of(style);
      if (glyph === shownGlyphs[at]) {
        const had = looks.of(shownStyles[at]);
        if (look.fg === had.fg && sameLook(look, had)) break;
      }
      pen.use(out, look);
      out.codePoint(glyph & ~wide);
      shownGlyphs[at] = glyph;
      shownStyles[at++] = style;
      if (glyph >= wide) {
        shownGlyphs[at] = TAIL;
        shownStyles[at++] = style;
      }
      if (glyphs[at] === glyph) continue;
      glyph = glyphs[at];
      if (!isBeyondAscii(glyph)) break;
    }
    if (shownGlyphs[at] === TAIL) shownGlyphs[at] = UNKNOWN;
    motion.col = at - base;
    return motion.col;
  }

  /** Sends a run of one character with `rep`, if that is shorter. Returns the cells it covered. */
  #repeat(frame: Grid, start: number, stop: number): number {
    const { glyphs, styles } = frame;
    const glyph = glyphs[start];
    let end = start + 1;
    while (end < stop && glyphs[end] === glyph && styles[end] === styles[start]) end++;
    while (end - start >= MIN_REPEAT && this.#looksRight(frame, end - 1)) end--;
    const count = end - start;
    if (count < MIN_REPEAT) return 0;

    this.#repeats[glyph] ??= this.#repeatsOf(glyph);
    const sequence = this.#repeats[glyph].text(count);
    if (costOf(sequence) >= count) return 0;
    this.#state.out.sequence(sequence!);
    this.#accept(frame, start, end);
    return count;
  }

  #repeatsOf(glyph: number): SequenceFamily {
    return new SequenceFamily((count) => this.#state.sequences.expand("rep", glyph, count));
  }
}

/** Whether a glyph is one code point past ASCII, on whose width terminals agree. */
function isBeyondAscii(glyph: number): boolean {
  return glyph >= 0x80 && (glyph & ~WIDE) < CODE_POINTS;
}
