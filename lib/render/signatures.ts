/** A coarse picture of a grid, in which rows and parts of rows can be matched quickly. */

import { SPACE } from "../grid/cell.ts";
import type { CellArrays } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import { type Looks, NOT_BLANK } from "./looks.ts";

const CHUNK_SHIFT = 3;
/** The columns that one hash covers. */
export const CHUNK = 1 << CHUNK_SHIFT;
/** About what a change of pen takes, and a move to a row. */
const PEN_COST = 6;
const ROW_COST = 4;
const MIXER = 0x2c1b3c6d;
/** A chunk that is cut short, filled up with blanks. */
const PARTIAL: CellArrays = { glyphs: new Int32Array(CHUNK), styles: new Int32Array(CHUNK) };

/** The chunk that a column lies in. */
export function chunkOf(col: number): number {
  return col >> CHUNK_SHIFT;
}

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

  /** Reads the columns from `first` up to `last` of a row, leaving out `border` at each end. */
  read(grid: Grid, row: number, first: number, last: number, border: number, looks: Looks): void {
    // A chunk's weight depends on the cell before it.
    const end = Math.min(chunkOf(last) + 1, this.chunks);
    const endWhole = Math.min(chunkOf(grid.cols - border), end);
    for (let chunk = chunkOf(first); chunk < end;) {
      const col = chunk * CHUNK;
      if (col >= border && chunk < endWhole) {
        const at = grid.indexOf(row, col);
        this.#readChunks(
          grid,
          at,
          grid.styles[col > border ? at - 1 : at],
          row,
          chunk,
          endWhole,
          looks,
        );
        chunk = endWhole;
      } else this.#readPartial(grid, row, chunk++, border, looks);
    }
  }

  /** Reads a chunk that the row's end, or a border, cuts short. */
  #readPartial(grid: Grid, row: number, chunk: number, border: number, looks: Looks): void {
    const base = grid.indexOf(row, 0);
    for (let cell = 0, col = chunk * CHUNK; cell < CHUNK; cell++, col++) {
      const counts = col >= border && col < grid.cols - border;
      PARTIAL.glyphs[cell] = counts ? grid.glyphs[base + col] : SPACE;
      PARTIAL.styles[cell] = counts ? grid.styles[base + col] : PLAIN;
    }
    this.#readChunks(PARTIAL, 0, PARTIAL.styles[0], row, chunk, chunk + 1, looks);
  }

  /** Spelled out for eight cells, this runs at three times the speed of a loop over them. */
  #readChunks(
    { glyphs, styles }: CellArrays,
    at: number,
    pen: number,
    row: number,
    first: number,
    end: number,
    looks: Looks,
  ): void {
    const { hashes, weights } = this;
    const space = SPACE;
    const penCost = PEN_COST;
    // Whether spaces show in the style `known`, which is looked up only for a chunk of spaces.
    let known = -1;
    let spacesShow = false;
    for (let chunk = first, to = row * this.chunks + first; chunk < end; chunk++, to++, at += 8) {
      const a = glyphs[at];
      const b = glyphs[at + 1 | 0];
      const c = glyphs[at + 2 | 0];
      const d = glyphs[at + 3 | 0];
      const e = glyphs[at + 4 | 0];
      const f = glyphs[at + 5 | 0];
      const g = glyphs[at + 6 | 0];
      const h = glyphs[at + 7 | 0];
      let hash = Math.imul(a ^ b << 7 ^ c << 14 ^ d << 21, MIXER) ^ chunk;
      hash = Math.imul(hash, MIXER) ^ e ^ f << 7 ^ g << 14 ^ h << 21;
      const lead = styles[at];
      let pens = lead === pen ? 0 : penCost;
      const changes = styles[at + 1 | 0] ^ lead | styles[at + 2 | 0] ^ lead |
        styles[at + 3 | 0] ^ lead | styles[at + 4 | 0] ^ lead | styles[at + 5 | 0] ^ lead |
        styles[at + 6 | 0] ^ lead | styles[at + 7 | 0] ^ lead;
      pen = lead;
      if (changes !== 0) {
        for (let cell = 1; cell < 8; cell++) {
          const difference = styles[at + cell | 0] ^ pen;
          // Without a branch, which could not be predicted.
          pens = pens + (penCost & 0 - difference >> 31) | 0;
          hash = (hash << 9 | hash >>> 23) ^ difference;
          pen ^= difference;
        }
      }
      hashes[to] = Math.imul(hash, MIXER) ^ pen;
      const all = a | b | c | d | e | f | g | h;
      if (all === space && pen !== known) {
        known = pen;
        spacesShow = looks.of(pen).blank === NOT_BLANK;
      }
      const asciiBytes = all !== space || spacesShow ? 8 : 0;
      weights[to] = pens + (all >= 0x80 ? 16 : asciiBytes);
    }
  }

  /** About what it takes to draw a row where the terminal shows a blank one. */
  costOnBlank(row: number): number {
    let cost = 0;
    for (let at = row * this.chunks; at < (row + 1) * this.chunks; at++) cost += this.weights[at];
    return cost > 0 ? cost + ROW_COST : 0;
  }

  /** About what it takes where the terminal shows row `oldRow` of `old`, for the chunks from `first` up to `last`. */
  costOver(row: number, old: Signatures, oldRow: number, first: number, last: number): number {
    const { hashes, weights, chunks } = this;
    const oldHashes = old.hashes;
    const offset = (oldRow - row) * chunks;
    let cost = 0;
    for (let at = row * chunks + first, end = row * chunks + last; at < end; at++) {
      // Without a branch, which could not be predicted. Erasing is nearly free, but counts as one.
      const difference = hashes[at] ^ oldHashes[at + offset | 0];
      cost = cost + ((weights[at] | 1) & (difference | 0 - difference) >> 31) | 0;
    }
    return cost > 0 ? cost + ROW_COST : 0;
  }
}
