/** Shows pictures by kitty's graphics protocol: each is sent once, then placed a piece at a time. */

import type { PixelOutput } from "../render/graphics.ts";
import { encodeBase64 } from "../runtime/bytes.ts";
import { bitmapOf, type Crop, cropOf } from "./bitmap.ts";
import { deflate } from "./deflate.ts";
import type { Pixels, PixelSize } from "./pixels.ts";
import type { Mosaic, Piece } from "./tiles.ts";

/** The protocol takes 4096 characters of base64 at a time. */
const CHUNK_BYTES = 3072;

/** The id in {@linkcode QUERY_KITTY}, which its answer repeats. */
export const KITTY_QUERY_ID = 1;
/** Asks whether a picture of one pixel could be shown. Nothing is kept. */
export const QUERY_KITTY = `\x1b_Ga=q,i=${KITTY_QUERY_ID},f=24,s=1,v=1;AAAA\x1b\\`;

/** A picture that the terminal holds. */
interface Image {
  id: number;
  /** The id of each placement, by its cell and its crop. */
  placements: Map<string, number>;
}

/** Keeps the terminal's placements the same as the frame's pieces. */
export class KittyImages {
  readonly #output: PixelOutput;
  readonly #images = new Map<Mosaic, Image>();
  /** Pictures that other programs left on the terminal have ids from the same range. */
  #lastId = Math.floor(Math.random() * 2 ** 29) + 2 ** 30;
  #lastPlacement = 0;

  constructor(output: PixelOutput) {
    this.#output = output;
  }

  /** Places what is new, and then removes what is gone, so that nothing flickers. */
  show(pieces: readonly Piece[], cell: PixelSize): void {
    const wanted = new Map<Image, Map<string, number>>();
    for (const piece of pieces) {
      const crop = cropOf(piece, cell);
      if (!crop) continue;
      const image = this.#images.get(piece.mosaic) ?? this.#transmit(piece.mosaic, cell);
      const placements = wanted.get(image) ?? new Map<string, number>();
      const key = Object.values(crop).join();
      placements.set(key, image.placements.get(key) ?? this.#place(image, crop));
      wanted.set(image, placements);
    }

    for (const [mosaic, image] of this.#images) {
      const placements = wanted.get(image);
      if (!placements) {
        this.#remove(mosaic, image);
        continue;
      }
      for (const [key, placement] of image.placements) {
        if (!placements.has(key)) this.#send(`a=d,d=i,i=${image.id},p=${placement}`);
      }
      image.placements = placements;
    }
  }

  /** Takes every picture off the terminal, and frees its memory there. */
  removeAll(): void {
    for (const [mosaic, image] of this.#images) this.#remove(mosaic, image);
  }

  /** Leaves every picture on the terminal for good. */
  abandonAll(): void {
    this.#images.clear();
  }

  #remove(mosaic: Mosaic, image: Image): void {
    this.#send(`a=d,d=I,i=${image.id}`);
    this.#images.delete(mosaic);
  }

  #transmit(mosaic: Mosaic, cell: PixelSize): Image {
    const image = { id: ++this.#lastId, placements: new Map<string, number>() };
    this.#images.set(mosaic, image);
    const bitmap = bitmapOf(mosaic, cell);
    const { bits, bytes } = packed(bitmap);
    const compressed = deflate(bytes);
    const payload = compressed.length < bytes.length ? compressed : bytes;
    const header = `a=t,i=${image.id},f=${bits},s=${bitmap.width},v=${bitmap.height},` +
      (payload === compressed ? "o=z," : "");

    for (let start = 0; start < payload.length; start += CHUNK_BYTES) {
      const more = start + CHUNK_BYTES < payload.length ? 1 : 0;
      const chunk = encodeBase64(payload.subarray(start, start + CHUNK_BYTES));
      this.#send(`${start === 0 ? header : ""}m=${more}`, `;${chunk}`);
    }
    return image;
  }

  #place(image: Image, { row, col, x, y, width, height }: Crop): number {
    const placement = ++this.#lastPlacement;
    this.#output.moveTo(row, col);
    // C=1 leaves the cursor where it is.
    this.#send(`a=p,i=${image.id},p=${placement},x=${x},y=${y},w=${width},h=${height},C=1`);
    return placement;
  }

  /** With q=2 the terminal sends no answer, which could outlast the program. */
  #send(keys: string, payload: string = ""): void {
    this.#output.append(`\x1b_G${keys},q=2${payload}\x1b\\`);
  }
}

/** Returns the pixels as RGB if all are opaque, and otherwise as RGBA. */
function packed({ data }: Pixels): { bits: number; bytes: Uint8Array } {
  const rgb = new Uint8Array(data.length / 4 * 3);
  for (let from = 0, to = 0; from < data.length; from += 4) {
    if (data[from + 3] < 255) return { bits: 32, bytes: new Uint8Array(data) };
    rgb[to++] = data[from];
    rgb[to++] = data[from + 1];
    rgb[to++] = data[from + 2];
  }
  return { bits: 24, bytes: rgb };
}
