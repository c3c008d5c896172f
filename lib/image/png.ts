/** Decodes a PNG file to RGBA. */

import type { Pixels } from "./pixels.ts";
import { type PngFile, readChunks, unreadable } from "./png_chunks.ts";

/** Options for reading a PNG file. */
export interface PngOptions {
  /** The most pixels that a file may have. The default is 50 million, which take 200 MB. */
  maxPixels?: number;
}

const DEFAULT_MAX_PIXELS = 50_000_000;
/** No deflate stream grows by more than this. */
const MAX_INFLATION = 1032;
/** Input goes in by pieces of this size, so that no step can inflate to more than a few MB. */
const PIECE_BYTES = 8192;

/** Some of the picture's pixels, on a lattice, which the file stores as a picture of their own. */
interface Pass {
  x: number;
  y: number;
  stepX: number;
  stepY: number;
  width: number;
  height: number;
  /** The bytes in a row, after the one that names its filter. */
  rowBytes: number;
}

/** The seven lattices of an interlaced file, each as its first x and y and its steps. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** Returns the pixels of a PNG file. Gamma and colour profiles are not applied. */
export async function decodePng(bytes: Uint8Array, options?: PngOptions): Promise<Pixels> {
  const maxPixels = options?.maxPixels ?? DEFAULT_MAX_PIXELS;
  if (!(bytes instanceof Uint8Array)) {
    throw new TypeError("Cannot read the PNG: give the file's bytes, as a Uint8Array");
  }
  if (!(maxPixels >= 1)) {
    throw new RangeError(`Cannot limit a PNG to ${maxPixels} pixels: give a number from 1 up`);
  }
  const file = readChunks(bytes, maxPixels);
  const passes = passesOf(file);
  const length = passes.reduce((sum, { height, rowBytes }) => sum + height * (rowBytes + 1), 0);
  const filtered = await inflate(file.compressed, length);

  const { width, height } = file;
  const data = new Uint8ClampedArray(width * height * 4);
  const pixelBytes = Math.ceil(file.depth * file.colorType.channels / 8);
  let start = 0;
  for (const pass of passes) {
    let above: Uint8Array = new Uint8Array(pass.rowBytes);
    for (let y = pass.y; y < height; y += pass.stepY) {
      const row = filtered.subarray(start + 1, start + 1 + pass.rowBytes);
      unfilter(filtered[start], row, above, pixelBytes);
      storeRow(file, row, pass, data, (y * width + pass.x) * 4);
      above = row;
      start += pass.rowBytes + 1;
    }
  }
  return { width, height, data };
}

function passesOf(file: PngFile): Pass[] {
  const lattices = file.interlaced ? ADAM7 : [[0, 0, 1, 1]];
  const passes = lattices.map(([x, y, stepX, stepY]) => {
    const width = Math.ceil((file.width - x) / stepX);
    const height = Math.ceil((file.height - y) / stepY);
    const rowBytes = Math.ceil(width * file.colorType.channels * file.depth / 8);
    return { x, y, stepX, stepY, width, height, rowBytes };
  });
  return passes.filter(({ width, height }) => width > 0 && height > 0);
}

/** Returns the first `length` bytes that the parts inflate to, and never inflates much more. */
async function inflate(parts: readonly Uint8Array[], length: number): Promise<Uint8Array> {
  const tooFew = unreadable("it holds fewer pixels than its header says");
  if (parts.reduce((sum, part) => sum + part.length, 0) * MAX_INFLATION < length) throw tooFew;

  const inflated = new Uint8Array(length);
  let filled = 0;
  const stream = ReadableStream.from(piecesOf(parts));
  try {
    for await (const piece of stream.pipeThrough(new DecompressionStream("deflate"))) {
      inflated.set(piece.subarray(0, length - filled), filled);
      filled += piece.length;
      if (filled >= length) return inflated;
    }
  } catch {
    throw unreadable("its compressed pixels are damaged");
  }
  throw tooFew;
}

function* piecesOf(parts: readonly Uint8Array[]): Generator<BufferSource> {
  for (const part of parts) {
    for (let start = 0; start < part.length; start += PIECE_BYTES) {
      yield new Uint8Array(part.subarray(start, start + PIECE_BYTES));
    }
  }
}

/** Undoes a row's filter in place. Each byte was stored as its difference from a prediction. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter === 0) return;
  if (filter > PAETH) throw unreadable(`a row has the unknown filter ${filter}`);
  for (let index = 0; index < row.length; index++) {
    const before = index - pixelBytes;
    const left = before < 0 ? 0 : row[before];
    if (filter === SUB) row[index] += left;
    else if (filter === UP) row[index] += above[index];
    else if (filter === AVERAGE) row[index] += (left + above[index]) >> 1;
    else row[index] += paeth(left, above[index], before < 0 ? 0 : above[before]);
  }
}

/** Returns the neighbour that is nearest to a linear estimate from all three. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return row[2 * index] << 8 | row[2 * index + 1];
  const bit = index * depth;
  return row[Math.floor(bit / 8)] >> (8 - depth - bit % 8) & (1 << depth) - 1;
}

/** Stores the pixels of one of a pass's rows as RGBA, from `start` on. */
function storeRow(
  file: PngFile,
  row: Uint8Array,
  pass: Pass,
  data: Uint8ClampedArray,
  start: number,
): void {
  const { depth, transparency } = file;
  const { channels, hasColor, hasAlpha, isIndexed } = file.colorType;
  const toByte = 255 / (2 ** depth - 1);
  for (let x = 0, to = start; x < pass.width; x++, to += 4 * pass.stepX) {
    const first = sampleAt(row, x * channels, depth);
    if (isIndexed) {
      storeIndexed(file, first, data, to);
      continue;
    }
    const green = hasColor ? sampleAt(row, x * channels + 1, depth) : first;
    const blue = hasColor ? sampleAt(row, x * channels + 2, depth) : first;
    data[to] = first * toByte;
    data[to + 1] = green * toByte;
    data[to + 2] = blue * toByte;
    if (hasAlpha) data[to + 3] = sampleAt(row, (x + 1) * channels - 1, depth) * toByte;
    else data[to + 3] = isClearColor(transparency, channels, first, green, blue) ? 0 : 255;
  }
}

function storeIndexed(file: PngFile, index: number, data: Uint8ClampedArray, to: number): void {
  const palette = file.palette!;
  if (index * 3 >= palette.length) {
    throw unreadable(`a pixel has colour ${index}, but the palette has ${palette.length / 3}`);
  }
  data[to] = palette[index * 3];
  data[to + 1] = palette[index * 3 + 1];
  data[to + 2] = palette[index * 3 + 2];
  data[to + 3] = file.transparency?.[index] ?? 255;
}

function isClearColor(
  clear: Uint8Array | undefined,
  channels: number,
  red: number,
  green: number,
  blue: number,
): boolean {
  if (clear?.length !== channels * 2 || sampleAt(clear, 0, 16) !== red) return false;
  return channels === 1 || (sampleAt(clear, 1, 16) === green && sampleAt(clear, 2, 16) === blue);
}
