/** Finds a rectangle, narrower than the screen, whose contents have scrolled. */

import { DISPUTED, SPACE, TAIL } from "../grid/cell.ts";
import type { Grid, Rect } from "../grid/grid.ts";
import { CHUNK, type Signatures } from "./signatures.ts";

/** About what setting and clearing side margins adds to a scroll. */
const MARGINS_COST = 32;

/** Narrows a pane down in turns: its chunks, then its rows, then its exact columns. */
export class PaneFinder {
  /** The pane that `find` found, the rows that scroll in included. */
  readonly pane: Rect = { row: 0, col: 0, rows: 0, cols: 0 };
  readonly #gains: Int32Array;
  #start = 0;
  #end = 0;

  constructor(rows: number, cols: number) {
    this.#gains = new Int32Array(Math.max(rows, cols));
  }

  /** Whether a pane moved by `offset` that is better scrolled alone than with its whole rows. */
  find(frame: Grid, shown: Grid, before: Signatures, after: Signatures, offset: number): boolean {
    const gains = this.#gains;
    const { chunks, hashes, weights } = after;
    const { rows, cols } = frame;
    const firstRow = Math.max(0, -offset);
    const endRow = Math.min(rows, rows - offset);

    gains.fill(0);
    for (let row = firstRow; row < endRow; row++) {
      for (let chunk = 0, at = row * chunks; chunk < chunks; chunk++, at++) {
        const stays = hashes[at] === before.hashes[at];
        const moved = hashes[at] === before.hashes[at + offset * chunks];
        // Rows above and below the pane must not outvote it, so staying counts for little.
        if (stays !== moved) gains[chunk] += moved ? 8 * weights[at] : -weights[at];
      }
    }
    if (this.#bestRun(0, chunks) <= 0) return false;

    const firstChunk = this.#start;
    const endChunk = this.#end;
    for (let row = firstRow; row < endRow; row++) {
      gains[row] = after.costOver(row, before, row, firstChunk, endChunk) -
        after.costOver(row, before, row + offset, firstChunk, endChunk);
    }
    if (this.#bestRun(firstRow, endRow) <= MARGINS_COST) return false;

    const top = this.#start + Math.min(offset, 0);
    const bottom = this.#end + Math.max(offset, 0);
    const wholeRowsGain = this.#weighColumns(frame, shown, top, bottom, offset);
    const gain = this.#bestRun(0, cols);
    if (gain - Math.max(wholeRowsGain, 0) <= MARGINS_COST) return false;
    if (this.#end - this.#start < CHUNK) return false;

    this.pane.row = top;
    this.pane.rows = bottom - top;
    this.pane.col = this.#start;
    this.pane.cols = this.#end - this.#start;
    return this.#widenPastGlyphs(shown);
  }

  /** Sets each column's gain from scrolling these rows, and returns the sum. */
  #weighColumns(frame: Grid, shown: Grid, top: number, bottom: number, offset: number): number {
    const gains = this.#gains.fill(0);
    const { cols, glyphs, styles } = frame;
    const oldGlyphs = shown.glyphs;
    const oldStyles = shown.styles;
    const distance = offset * cols;
    let sum = 0;
    for (let row = top; row < bottom; row++) {
      const scrollsIn = row + offset < top || row + offset >= bottom;
      for (let col = 0, at = row * cols; col < cols; col++, at++) {
        const glyph = glyphs[at];
        const style = styles[at];
        const stays = glyph === oldGlyphs[at] && style === oldStyles[at];
        const moved = !scrollsIn && glyph === oldGlyphs[at + distance] &&
          style === oldStyles[at + distance];
        // Blanks are erased in runs, at little cost either way.
        if (stays === moved || glyph === SPACE) continue;
        gains[col] += moved ? 1 : -1;
        sum += moved ? 1 : -1;
      }
    }
    return sum;
  }

  /** Moves the pane's sides outward until neither cuts a glyph. Returns false if it has become whole rows. */
  #widenPastGlyphs(shown: Grid): boolean {
    const { pane } = this;
    while (pane.col > 0 && this.#cutsGlyph(shown, pane.col)) {
      pane.col--;
      pane.cols++;
    }
    while (pane.col + pane.cols < shown.cols && this.#cutsGlyph(shown, pane.col + pane.cols)) {
      pane.cols++;
    }
    return pane.cols < shown.cols;
  }

  #cutsGlyph(shown: Grid, col: number): boolean {
    for (let row = this.pane.row; row < this.pane.row + this.pane.rows; row++) {
      const at = shown.indexOf(row, col);
      if (shown.glyphs[at] === TAIL || shown.glyphs[at - 1] & DISPUTED) return true;
    }
    return false;
  }

  /** Sets `#start` and `#end` to the run of gains with the greatest sum, and returns that sum. */
  #bestRun(first: number, end: number): number {
    let best = 0;
    for (let index = first, start = first, sum = 0; index < end; index++) {
      if (sum <= 0) {
        sum = 0;
        start = index;
      }
      sum += this.#gains[index];
      if (sum > best) {
        best = sum;
        this.#start = start;
        this.#end = index + 1;
      }
    }
    return best;
  }
}
