/** Makes one row of the terminal match the frame. */

import { CODE_MASK, SPACE, TAIL, TILE, UNKNOWN, WIDE } from "../grid/cell.ts";
import { glyphWidth } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { firstDifference, lastDifference } from "../grid/spans.ts";
import { GlyphWriter } from "./glyph_writer.ts";
import { type Look, NOT_BLANK, sameLook } from "./looks.ts";
import { utf8Length } from "./output.ts";
import type { Quirks } from "./quirks.ts";
import { costOf, IMPOSSIBLE, SequenceFamily } from "./sequences.ts";
import type { TerminalState } from "./terminal_state.ts";

/** No `rep` is shorter than this many characters. */
const MIN_REPEAT = 5;
/** About what it takes to find the cursor again after writing in the last column. */
const MARGIN_COST = 3;

/** Chooses, by their lengths, among writing, skipping, erasing and repeating. */
export class LinePainter {
  readonly #state: TerminalState;
  readonly #writer: GlyphWriter;
  readonly #eraseToEnd: string | null;
  readonly #eraseCount: SequenceFamily;
  readonly #repeats: SequenceFamily[] = [];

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
    const state = this.#state;
    const { shown, looks, motion } = state;
    const { glyphs, styles } = frame;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const base = frame.indexOf(row, 0);
    const { hasJoiningGlyphs } = frame.store;
    let spacesUntil = 0;
    for (let col = first; col < last;) {
      const at = base + col;
      const glyph = glyphs[at];
      const style = styles[at];
      if (glyph === shownGlyphs[at] && (style === shownStyles[at] || this.#looksRight(frame, at))) {
        shownStyles[at] = style;
        col++;
        if (col < last && glyphs[at + 1] === shownGlyphs[at + 1]) {
          col = firstDifference(frame, shown, at + 1, base + last, 0) - base;
        }
        continue;
      }
      if (glyph === TAIL) {
        shownGlyphs[at - 1] = UNKNOWN;
        col--;
        continue;
      }
      const look = looks.of(style);
      if (glyph === SPACE && col >= spacesUntil && state.canErase(look)) {
        spacesUntil = this.#blankEnd(frame, base, col, look);
        const erasedTo = this.#erase(frame, row, col, spacesUntil, look);
        if (erasedTo > col) {
          if (erasedTo > spacesUntil) last = frame.cols;
          col = Math.min(erasedTo, spacesUntil);
          continue;
        }
      }
      if (hasJoiningGlyphs && this.#isJoined(frame, row, col)) {
        const start = frame.clusterStart(row, col);
        col = frame.clusterEnd(row, col);
        this.#reach(frame, row, start);
        this.#accept(frame, base + start, base + col);
        last = Math.max(last, this.#writer.writeDisputed(row, start, col));
        continue;
      }
      if (motion.col !== col || motion.row !== row) this.#reach(frame, row, col);
      if (glyph < this.#writer.plainBelow && col + 1 < frame.cols) {
        col = this.#writeAscii(frame, row, col, look);
        continue;
      }
      this.#accept(frame, at, at + (glyph & WIDE ? 2 : 1));
      last = Math.max(last, this.#writer.write(row, col, glyph, look));
      col += glyph & WIDE ? 2 : 1;
    }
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
    if (frame.styles[at] === shown.styles[at]) return true;
    const wanted = looks.of(frame.styles[at]);
    const had = looks.of(shown.styles[at]);
    return glyph === SPACE && wanted.blank !== NOT_BLANK
      ? wanted.blank === had.blank
      : sameLook(wanted, had);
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
    if (counted < toEnd) state.out.sequence(this.#eraseCount.text(count)!);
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
   * Writes ASCII in one style for as long as it is plainly the best thing to do: up to a cell that is
   * right already, a run of spaces, or the last column. Returns the next column.
   */
  #writeAscii(frame: Grid, row: number, col: number, look: Look): number {
    const { out, pen, shown, motion, features } = this.#state;
    const { glyphs, styles } = frame;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const start = frame.indexOf(row, col);
    const stop = start - col + frame.cols - 1;
    const style = styles[start];
    const below = this.#writer.plainBelow;
    let glyph = glyphs[start];
    let at = start;
    if (glyph === SPACE) pen.useForBlank(out, look);
    else pen.use(out, look);
    pen.useAlternate(out, false);
    if (features.repeat && glyphs[start + 1] === glyph) {
      // libvterm wraps too early after a repeat that ends just before the last column.
      const repeated = this.#repeat(frame, start, stop - 1);
      if (repeated > 0) {
        motion.col = col + repeated;
        return motion.col;
      }
    }

    // A space may have been written with a pen that suits only spaces.
    const suitsText = pen.look === look;
    const bytes = out.reserve(stop - start);
    let length = out.length;
    do {
      bytes[length++] = glyph;
      shownGlyphs[at] = glyph;
      shownStyles[at++] = style;
      glyph = glyphs[at];
    } while (
      suitsText && at < stop && styles[at] === style && glyph < below &&
      (glyph !== glyphs[at + 1] || (glyph !== SPACE && !features.repeat)) &&
      (glyph !== shownGlyphs[at] || (glyph !== SPACE && style !== shownStyles[at]))
    );
    out.length = length;
    if (shownGlyphs[at] === TAIL) shownGlyphs[at] = UNKNOWN;
    motion.col = col + at - start;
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
