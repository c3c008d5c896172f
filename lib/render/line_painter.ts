/** Makes one row of the terminal match the frame. */

import { CODE_MASK, SPACE, TAIL, TILE, UNKNOWN, WIDE } from "../grid/cell.ts";
import { glyphWidth } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { firstDifference, lastDifference } from "../grid/spans.ts";
import { GlyphWriter } from "./glyph_writer.ts";
import { type Look, NOT_BLANK, sameLook } from "./looks.ts";
import { putCodePoint, utf8Length } from "./output.ts";
import type { Quirks } from "./quirks.ts";
import { costOf, type Family, IMPOSSIBLE, SequenceFamily } from "./sequences.ts";
import type { TerminalState } from "./terminal_state.ts";

/** No `rep` is shorter than this many characters. */
const MIN_REPEAT = 5;
/** About what it takes to find the cursor again after writing in the last column. */
const MARGIN_COST = 3;
/** Below this, a glyph is a code point with no flag. */
const CODE_POINTS = 0x110000;

/** Chooses, by their lengths, among writing, skipping, erasing and repeating. */
export class LinePainter {
  readonly #state: TerminalState;
  readonly #writer: GlyphWriter;
  readonly #eraseToEnd: string | null;
  readonly #eraseCount: Family;
  readonly #repeats: SequenceFamily[] = [];
  /** The column up to which the row in hand must be looked at. */
  #disturbedTo = 0;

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
    const { glyphs, styles, cols } = frame;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const base = frame.indexOf(row, 0);
    const { hasJoiningGlyphs } = frame.store;
    const { plainBelow } = this.#writer;
    const allArePlain = state.features.unicode && plainBelow > 0x7e && !hasJoiningGlyphs;
    const below = allArePlain ? CODE_POINTS : plainBelow;
    // Up to this column, spaces have been found cheaper to write than to erase.
    let spacesUntil = 0;
    for (let col = first; col < last;) {
      const at = base + col;
      const glyph = glyphs[at];
      if (glyph === shownGlyphs[at]) {
        if (styles[at] === shownStyles[at]) {
          col = firstDifference(frame, shown, at + 1, base + last, 0) - base;
          continue;
        }
        if (this.#looksRight(frame, at)) {
          col = this.#acceptAlike(frame, at, base + last) - base;
          continue;
        }
      }

      const isWide = (glyph & WIDE) !== 0;
      const isPlain = glyph !== TAIL && (glyph & ~WIDE) < below && col + (isWide ? 2 : 1) < cols;
      if (glyph === SPACE && col >= spacesUntil) {
        const look = looks.of(styles[at]);
        spacesUntil = this.#blankEnd(frame, base, col, look);
        const mayErase = state.canErase(look) && (spacesUntil - col > 1 || spacesUntil === cols);
        const erasedTo = mayErase ? this.#erase(frame, row, col, spacesUntil, look) : col;
        if (erasedTo > col) {
          if (erasedTo > spacesUntil) last = cols;
          col = Math.min(erasedTo, spacesUntil);
          continue;
        }
      }
      if (isPlain && !(hasJoiningGlyphs && this.#isJoined(frame, row, col))) {
        if (motion.col !== col || motion.row !== row) this.#reach(frame, row, col);
        col = this.#writeRun(frame, base, col, below, base + spacesUntil);
        continue;
      }
      this.#disturbedTo = last;
      col = this.#writeAwkward(frame, row, col);
      last = this.#disturbedTo;
    }
  }

  /** Writes a glyph that a run cannot take, and raises `#disturbedTo`. Returns the next column. */
  #writeAwkward(frame: Grid, row: number, col: number): number {
    const { shown, looks } = this.#state;
    const at = frame.indexOf(row, col);
    const glyph = frame.glyphs[at];
    if (glyph === TAIL) {
      shown.glyphs[at - 1] = UNKNOWN;
      return col - 1;
    }

    const isJoined = frame.store.hasJoiningGlyphs && this.#isJoined(frame, row, col);
    const start = isJoined ? frame.clusterStart(row, col) : col;
    const end = isJoined ? frame.clusterEnd(row, col) : col + (glyph & WIDE ? 2 : 1);
    this.#reach(frame, row, start);
    this.#accept(frame, at + start - col, at + end - col);
    const disturbedTo = isJoined
      ? this.#writer.writeDisputed(row, start, end)
      : this.#writer.write(row, col, glyph, looks.of(frame.styles[at]));
    this.#disturbedTo = Math.max(this.#disturbedTo, disturbedTo);
    return end;
  }

  /** Takes a cell that looks right in another style, and those like it. Returns the next cell. */
  #acceptAlike(frame: Grid, start: number, end: number): number {
    const { glyphs, styles } = frame;
    const { shown } = this.#state;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const glyph = glyphs[start];
    const style = styles[start];
    const shownStyle = shownStyles[start];
    let at = start;
    do shownStyles[at++] = style; while (
      at < end && glyphs[at] === glyph && shownGlyphs[at] === glyph && styles[at] === style &&
      shownStyles[at] === shownStyle
    );
    return at;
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
   * Writes plain glyphs, those under `below`, for as long as that is plainly the best thing to do: up
   * to cells that are right already, spaces that might be erased, a repeat or the last column.
   * Spaces before the cell `spacesUntil` are written. Returns the next column.
   */
  #writeRun(frame: Grid, base: number, col: number, below: number, spacesUntil: number): number {
    const { out, pen, looks, shown, motion, features: { repeat } } = this.#state;
    const { glyphs, styles } = frame;
    const shownGlyphs = shown.glyphs;
    const shownStyles = shown.styles;
    const stop = base + frame.cols - 1;
    const space = SPACE;
    const wide = WIDE;
    let at = base + col;
    let glyph = glyphs[at];
    if (pen.alternate) pen.useAlternate(out, false);
    if (repeat && glyph < 0x80 && glyphs[at + 1] === glyph) {
      // libvterm wraps too early after a repeat that ends just before the last column.
      const repeated = this.#repeat(frame, at, stop - 1);
      motion.col = col + repeated;
      if (repeated > 0) return motion.col;
    }

    let { bytes, length } = out;
    let style = -1;
    // Spaces may be written with a pen that suits only spaces.
    let suitsText = false;
    // A style under which spaces are known to look wrong for `style`.
    let wrongStyle = -1;
    for (;;) {
      if (styles[at] !== style || (!suitsText && glyph !== space)) {
        style = styles[at];
        wrongStyle = -1;
        const look = looks.of(style);
        out.length = length;
        if (glyph === space) pen.useForBlank(out, look);
        else pen.use(out, look);
        suitsText = pen.look === look;
        bytes = out.reserve(4 * (stop - at));
        length = out.length;
      }
      shownGlyphs[at] = glyph;
      shownStyles[at++] = style;
      if (glyph < 0x80) bytes[length++] = glyph;
      else length = putCodePoint(bytes, length, glyph & ~wide);
      if (glyph >= wide) {
        shownGlyphs[at] = TAIL;
        shownStyles[at++] = style;
      }

      glyph = glyphs[at];
      if (at >= stop) break;
      if (glyph >= below && (glyph >= wide + below || glyph < wide || at + 1 >= stop)) break;
      if (glyph === glyphs[at + 1]) {
        if (glyph === space && at >= spacesUntil) break;
        if (repeat && glyph < 0x80 && glyphs[at + 2] === glyph) break;
      }
      if (glyph !== shownGlyphs[at]) continue;

      const keepsPen = styles[at] === style && (suitsText || glyph === space);
      // No move is shorter than the one byte that a cell between two changes takes.
      if (keepsPen && glyph < 0x80 && glyphs[at + 1] !== shownGlyphs[at + 1]) continue;
      if (styles[at] === shownStyles[at]) break;
      if (keepsPen && (glyph !== space || shownStyles[at] === wrongStyle)) continue;
      if (this.#looksRight(frame, at)) break;
      if (glyph === space) wrongStyle = shownStyles[at];
    }
    out.length = length;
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
    const { pen, looks, out } = this.#state;
    if (glyph === SPACE) pen.useForBlank(out, looks.of(styles[start]));
    else pen.use(out, looks.of(styles[start]));
    out.sequence(sequence!);
    this.#accept(frame, start, end);
    return count;
  }

  #repeatsOf(glyph: number): SequenceFamily {
    return new SequenceFamily((count) => this.#state.sequences.expand("rep", glyph, count));
  }
}
