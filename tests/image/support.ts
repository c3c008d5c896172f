// Makes PNG files and pictures for the tests, and runs ImageMagick.

import { crc32 } from "../../lib/image/png_chunks.ts";
import { Picture } from "../../lib/image/mod.ts";
import type { Random } from "../support/random.ts";

export function convert(...args: string[]): Uint8Array {
  const { success, stdout, stderr } = new Deno.Command("convert", { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return stdout;
}

/** A picture whose pixel at each place is red, green, blue and perhaps alpha. */
export function paint(width: number, height: number, color: (x: number, y: number) => number[]) {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) {
    data.set(color(at % width, Math.floor(at / width)), at * 4);
  }
  return new Picture({ width, height, data });
}

export async function through(bytes: Uint8Array, stream: CompressionStream | DecompressionStream) {
  const output = new Blob([bytes.slice()]).stream().pipeThrough(stream);
  return new Uint8Array(await new Response(output).arrayBuffer());
}

export const zlib = (bytes: Uint8Array) => through(bytes, new CompressionStream("deflate"));

const word = (value: number) => [24, 16, 8, 0].map((shift) => value >>> shift & 255);

export function chunk(type: string, body: Iterable<number>): Uint8Array {
  const named = Uint8Array.from([...new TextEncoder().encode(type), ...body]);
  return Uint8Array.from([...word(named.length - 4), ...named, ...word(crc32(named))]);
}

export interface PngKind {
  width: number;
  height: number;
  depth: number;
  type: number;
  interlaced: boolean;
}

const headerBody = ({ width, height, depth, type, interlaced }: PngKind) =>
  Uint8Array.of(...word(width), ...word(height), depth, type, 0, 0, Number(interlaced));

export const header = (kind: PngKind) => chunk("IHDR", headerBody(kind));

export function pngOf(...chunks: Uint8Array[]): Uint8Array {
  return Uint8Array.from([137, 80, 78, 71, 13, 10, 26, 10, ...chunks.flatMap((one) => [...one])]);
}

/** The pass that each pixel of an eight-by-eight square belongs to, as the format's figure shows. */
const PASSES = [
  "16462646",
  "77777777",
  "56565656",
  "77777777",
  "36463646",
  "77777777",
  "56565656",
  "77777777",
];

/** Random bytes under random filters are a valid picture, so no encoder is needed. */
export async function randomPng(
  random: Random,
  kind: PngKind,
  damage = (bytes: Uint8Array) => bytes,
): Promise<Uint8Array> {
  const { width, height, depth, type, interlaced } = kind;
  const noise = (length: number) => Uint8Array.from({ length }, () => random.below(256));
  const channels = [1, 0, 3, 1, 2, 0, 4][type];
  const rows: number[] = [];
  for (const pass of interlaced ? "1234567" : " ") {
    for (let y = 0; y < height; y++) {
      const count = [...Array(width).keys()]
        .filter((x) => !interlaced || PASSES[y % 8][x % 8] === pass).length;
      const length = Math.ceil(count * channels * depth / 8);
      // A first row of zeros is sure to hold the colour that is made clear below.
      if (count > 0 && rows.length === 0) rows.push(0, ...new Uint8Array(length));
      else if (count > 0) rows.push(random.below(5), ...noise(length));
    }
  }
  const compressed = damage(await zlib(damage(Uint8Array.from(rows))));
  const cut = random.below(compressed.length);
  const clear = type === 3 ? noise(random.between(1, 2 ** depth)) : new Uint8Array(channels * 2);
  return pngOf(
    chunk("IHDR", damage(headerBody(kind))),
    ...type === 3 ? [chunk("PLTE", damage(noise(3 * 2 ** depth)))] : [],
    ...type < 4 && random.oneIn(2) ? [chunk("tRNS", damage(clear))] : [],
    chunk("IDAT", compressed.subarray(0, cut)),
    chunk("IDAT", compressed.subarray(cut)),
    chunk("IEND", []),
  );
}
