/** A coarse picture of a grid, in which rows and parts of rows can be matched quickly. */

import { SPACE } from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import { type Looks, NOT_BLANK } from "./looks.ts";

/** The columns that one hash covers. */
export const CHUNK = 8;
/** About what a change of pen takes, and a move to a row. */
const PEN_COST = 6, ROW_COST = 4;

/** For each chunk of each row: a hash, and about how many bytes it takes to draw on a blank. */
export class Signatures {
  readonly chunks: number;
  readonly hashes: Int32Array;
  readonly weights: Int32Array;

  constructor(rows: number, cols: number) {
    this.chunks = Math.ceil(cols / CHUNK);
    this.hashes = new Int32Array(rows * this.chunks);
    this.weights = new Int32Array(rows * this.chunks);
  }

  /** Reads a row of a grid, leaving out `border` columns at each end. */
  read(grid: Grid, row: number, border: number, looks: Looks): void {
    const { glyphs, styles } = grid, { hashes, weights, chunks } = this;
    const base = grid.indexOf(row, 0), stop = base + grid.cols - border;
    let style = -1, spacesShow = false, at = base + border;
    for (let chunk = 0; chunk < chunks; chunk++) {
      const start = at, end = Math.min(base + (chunk + 1) * CHUNK, stop);
      let hash = chunk + 1, ink = 0, pens = 0;
      for (; at < end; at++) {
        const glyph = glyphs[at];
        if (styles[at] !== style) {
          if (style >= 0) pens += PEN_COST;
          style = styles[at];
          spacesShow = looks.of(style).blank === NOT_BLANK;
        }
        hash = Math.imul(hash, 0x01000193) + (glyph ^ style << 13) | 0;
        ink |= glyph ^ SPACE;
      }
      hashes[row * chunks + chunk] = hash;
      const bytes = ink >= 0x80 ? 2 : ink !== 0 || spacesShow ? 1 : 0;
      weights[row * chunks + chunk] = bytes * (at - start) + pens;
    }
  }

  /** About what it takes to draw a row where the terminal shows a blank one. */
  costOnBlank(row: number): number {
    let cost = 0;
    for (let at = row * this.chunks; at < (row + 1) * this.chunks; at++) cost += this.weights[at];
    return cost > 0 ? cost + ROW_COST : 0;
  }

  /** The same where it shows row `oldRow` of `old`, for the chunks from `first` up to `last`. */
  costOver(row: number, old: Signatures, oldRow: number, first: number, last: number): number {
    const { hashes, weights, chunks } = this, oldHashes = old.hashes;
    const offset = (oldRow - row) * chunks;
    let cost = 0;
    for (let at = row * chunks + first, end = row * chunks + last; at < end; at++) {
      // Erasing is nearly free, but not quite.
      if (hashes[at] !== oldHashes[at + offset]) cost += weights[at] || 1;
    }
    return cost > 0 ? cost + ROW_COST : 0;
  }
}
