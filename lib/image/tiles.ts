/**
 * Pictures as cells. Each cell of a picture is a numbered tile, which regions clip, windows cover and
 * the renderer compares like any other. What the terminal must show is read back from the frame.
 */

import { TILE, TILE_NUMBERS } from "../grid/cell.ts";
import type { CellStore } from "../grid/cell_store.ts";
import type { Grid } from "../grid/grid.ts";
import type { Position, Rect } from "../screen/mod.ts";
import type { Fit } from "./layout.ts";
import type { Pixels } from "./pixels.ts";

/** A picture fitted into a surface, with a tile for each cell of `area`, in reading order. */
export interface Mosaic {
  readonly source: Pixels;
  readonly fit: Fit;
  /** The part of the surface that has tiles. */
  readonly area: Rect;
  /** The colour that shows around and through the picture. */
  readonly background: number;
  /** The number of the first tile. */
  readonly first: number;
}

/** A rectangle of the frame that shows a rectangle of a mosaic. */
export interface Piece extends Rect {
  mosaic: Mosaic;
  /** The top-left tile's place on the mosaic's surface. */
  from: Position;
}

function endOf({ first, area }: Mosaic): number {
  return first + area.rows * area.cols;
}

function holds(mosaic: Mosaic | undefined, glyph: number): boolean {
  const number = glyph % TILE_NUMBERS;
  return mosaic !== undefined && number >= mosaic.first && number < endOf(mosaic);
}

/** Gives out the tile numbers of one screen, and takes them back once no grid holds them. */
export class Tiles {
  readonly #store: CellStore;
  /** In the order of their numbers. */
  #mosaics: Mosaic[] = [];
  #lastFound: Mosaic | undefined;

  constructor(store: CellStore) {
    this.#store = store;
  }

  /** Returns whether a mosaic's numbers are still its own. */
  has(mosaic: Mosaic): boolean {
    return this.#mosaics.includes(mosaic);
  }

  /** Numbers the tiles of a new mosaic. Returns `undefined` if too many are in use. */
  add(parts: Omit<Mosaic, "first">): Mosaic | undefined {
    this.#dropUnused();
    const count = parts.area.rows * parts.area.cols;
    let first = 0;
    let index = 0;
    while (index < this.#mosaics.length && this.#mosaics[index].first - first < count) {
      first = endOf(this.#mosaics[index++]);
    }
    if (first + count > TILE_NUMBERS) return undefined;
    const mosaic = { ...parts, first };
    this.#mosaics.splice(index, 0, mosaic);
    return mosaic;
  }

  /** Returns the mosaic that a tile in one of the screen's grids belongs to. */
  mosaicOf(glyph: number): Mosaic {
    if (!holds(this.#lastFound, glyph)) {
      this.#lastFound = this.#mosaics.find((mosaic) => holds(mosaic, glyph));
    }
    return this.#lastFound!;
  }

  /** Returns the frame's tiles as few rectangles; with `chosen`, only the cells that it marks. */
  piecesIn(frame: Grid, chosen?: Uint8Array): Piece[] {
    const pieces: Piece[] = [];
    let above: Piece[] = [];
    for (let row = 0; row < frame.rows; row++) {
      above = this.#runsIn(frame, row, chosen).map((run) => {
        const piece = above.find((piece) => continues(piece, run));
        if (piece) piece.rows++;
        else pieces.push(run);
        return piece ?? run;
      });
    }
    return pieces;
  }

  #runsIn(frame: Grid, row: number, chosen: Uint8Array | undefined): Piece[] {
    const runs: Piece[] = [];
    for (let col = 0, at = frame.indexOf(row, 0); col < frame.cols; col++, at++) {
      const glyph = frame.glyphs[at];
      if (!(glyph & TILE) || chosen?.[at] === 0) continue;
      const mosaic = this.mosaicOf(glyph);
      const { area } = mosaic;
      const index = glyph % TILE_NUMBERS - mosaic.first;
      const fromRow = area.row + Math.floor(index / area.cols);
      const fromCol = area.col + index % area.cols;
      const last = runs.at(-1);
      const isNext = last?.mosaic === mosaic && last.col + last.cols === col &&
        last.from.row === fromRow && last.from.col + last.cols === fromCol;
      if (isNext) last.cols++;
      else runs.push({ row, col, rows: 1, cols: 1, mosaic, from: { row: fromRow, col: fromCol } });
    }
    return runs;
  }

  #dropUnused(): void {
    const used = new Set<Mosaic>();
    for (const { glyphs } of this.#store.grids) {
      for (let at = 0; at < glyphs.length; at++) {
        if (glyphs[at] & TILE) used.add(this.mosaicOf(glyphs[at]));
      }
    }
    this.#mosaics = this.#mosaics.filter((mosaic) => used.has(mosaic));
    this.#lastFound = undefined;
  }
}

/** Returns whether a run carries a piece on downward, both on the screen and in the picture. */
function continues(piece: Piece, run: Piece): boolean {
  return piece.mosaic === run.mosaic && piece.col === run.col && piece.cols === run.cols &&
    piece.from.col === run.from.col && piece.from.row + piece.rows === run.from.row;
}
