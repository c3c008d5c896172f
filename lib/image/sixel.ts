/** Shows pictures as sixels, which the terminal keeps with the cells until those are written again. */

import type { PixelOutput } from "../render/graphics.ts";
import { bitmapOf, type Crop, cropOf } from "./bitmap.ts";
import type { PixelRect, PixelSize } from "./pixels.ts";
import { CLEAR, type IndexedPixels, quantize } from "./quantize.ts";
import type { Mosaic, Piece } from "./tiles.ts";

/** The 1 leaves the pixels that are not set as they were. */
const BEGIN = "\x1bP0;1q";
const END = "\x1b\\";
const BAND_HEIGHT = 6;
/** A column of six pixels is this character, plus a bit for each pixel that is set. */
const EMPTY_COLUMN = 0x3f;
/** A repeat takes at least three characters. */
const MIN_REPEAT = 4;
/** xterm cuts off a sixel that is wider or taller than this many pixels. */
const MAX_SIDE = 1000;

/** Draws pieces of pictures. A picture keeps its palette, so that a redrawn piece leaves no seam. */
export class SixelImages {
  readonly #output: PixelOutput;
  #bitmaps = new WeakMap<Mosaic, IndexedPixels>();

  constructor(output: PixelOutput) {
    this.#output = output;
  }

  /** Draws the pieces over cells that have just been blanked, in at most `colors` colours. */
  show(pieces: readonly Piece[], cell: PixelSize, colors: number): void {
    for (const piece of pieces) {
      const crop = cropOf(piece, cell);
      if (!crop) continue;
      const bitmap = this.#bitmaps.get(piece.mosaic) ??
        quantize(bitmapOf(piece.mosaic, cell), colors);
      this.#bitmaps.set(piece.mosaic, bitmap);
      // mlterm fills what a sixel leaves of its cells with the pen's background.
      const background = this.#output.lookOfBackground(piece.mosaic.background);
      for (const part of partsOf(crop, cell)) {
        this.#output.moveTo(part.row, part.col);
        this.#output.paint(encodeSixel(bitmap, part), background);
      }
    }
  }

  /** Forgets the bitmaps, after the size of a cell has changed. */
  forget(): void {
    this.#bitmaps = new WeakMap();
  }
}

/** Cuts a crop, along the edges of cells, into parts that are small enough for one sixel. */
function* partsOf(crop: Crop, cell: PixelSize): Generator<Crop> {
  const stepX = Math.max(1, Math.floor(MAX_SIDE / cell.width)) * cell.width;
  const stepY = Math.max(1, Math.floor(MAX_SIDE / cell.height)) * cell.height;
  for (let y = 0; y < crop.height; y += stepY) {
    for (let x = 0; x < crop.width; x += stepX) {
      yield {
        row: crop.row + y / cell.height,
        col: crop.col + x / cell.width,
        x: crop.x + x,
        y: crop.y + y,
        width: Math.min(stepX, crop.width - x),
        height: Math.min(stepY, crop.height - y),
      };
    }
  }
}

/** Returns the string that draws `area` of a bitmap from the cursor. */
function encodeSixel(bitmap: IndexedPixels, area: PixelRect): string {
  const used = new Set<number>();
  const bands: string[] = [];
  for (let y = area.y; y < area.y + area.height; y += BAND_HEIGHT) {
    const height = Math.min(BAND_HEIGHT, area.y + area.height - y);
    const passes: string[] = [];
    for (const [color, columns] of columnsByColor(bitmap, { ...area, y, height })) {
      used.add(color);
      passes.push(`#${color}${runsOf(columns)}`);
    }
    bands.push(passes.join("$"));
  }
  const colors = [...used].map((color) => defineColor(color, bitmap.palette[color]));
  return `${BEGIN}"1;1;${area.width};${area.height}${colors.join("")}${bands.join("-")}${END}`;
}

/** Returns, for each colour in a band, which pixels of each column have it. */
function columnsByColor(bitmap: IndexedPixels, band: PixelRect): Map<number, Uint8Array> {
  const byColor = new Map<number, Uint8Array>();
  for (let y = band.y; y < band.y + band.height; y++) {
    for (let x = band.x; x < band.x + band.width; x++) {
      const color = bitmap.indexes[y * bitmap.width + x];
      if (color === CLEAR) continue;
      let columns = byColor.get(color);
      if (!columns) {
        columns = new Uint8Array(band.width);
        byColor.set(color, columns);
      }
      columns[x - band.x] |= 1 << y - band.y;
    }
  }
  return byColor;
}

function runsOf(columns: Uint8Array): string {
  let text = "";
  for (let start = 0, end = 0; start < columns.length; start = end) {
    const bits = columns[start];
    while (end < columns.length && columns[end] === bits) end++;
    if (bits === 0 && end === columns.length) break;
    const char = String.fromCharCode(EMPTY_COLUMN + bits);
    text += end - start < MIN_REPEAT ? char.repeat(end - start) : `!${end - start}${char}`;
  }
  return text;
}

function defineColor(register: number, rgb: number): string {
  const percents = [16, 8, 0].map((shift) => Math.round((rgb >> shift & 255) * 100 / 255));
  return `#${register};2;${percents.join(";")}`;
}
