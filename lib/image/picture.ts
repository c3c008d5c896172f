/** A bitmap that is drawn on a surface, and then behaves as that surface's cells do. */

import { DEFAULT_COLOR, TILE, TILE_NUMBERS, TILE_TEXTS } from "../grid/cell.ts";
import type { Rect, Screen, Surface } from "../screen/mod.ts";
import { placeOf } from "../screen/surface.ts";
import { type Blocks, blocksOf } from "./blocks.ts";
import { showsBlocks } from "./canvas.ts";
import { ALIGNMENTS, type Fit, type PictureOptions } from "./layout.ts";
import { checkPixels, type Pixels } from "./pixels.ts";
import { decodePng, type PngOptions } from "./png.ts";
import { ScreenPictures } from "./screen_pictures.ts";
import type { Mosaic } from "./tiles.ts";

type Place = ReturnType<typeof placeOf>;

/** A picture made ready for one size of surface on one screen. */
interface Fitting {
  /** The part of the surface that it covers. */
  area: Rect;
  blocks: Blocks;
  mosaic?: Mosaic;
}

/**
 * A surface of up to this many cells is fitted whole, so that sliding it under an edge sends nothing
 * anew. Of a larger one, only the part that can be seen.
 */
const MAX_WHOLE_CELLS = 2 ** 15;
/** How many sizes a picture remembers for each screen. */
const MAX_FITTINGS = 8;

/**
 * A picture, shown by kitty's protocol, as sixels or in half blocks: the best that the terminal
 * confirms.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Picture } from "@glasstty/curses/image";
 * import { Screen } from "@glasstty/curses/screen";
 *
 * const redOverBlue = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);
 * const picture = new Picture({ width: 1, height: 2, data: redOverBlue });
 *
 * using screen = Screen.headless({ rows: 1, cols: 1, features: { colors: 1 << 24 } });
 * picture.drawOn(screen.root);
 * screen.refresh();
 * assertEquals(screen.text(), "▀");
 * assertEquals(screen.styleAt(0, 0), { fg: "#ff0000", bg: "#0000ff" });
 * ```
 */
export class Picture implements Pixels {
  /** The width, in pixels. */
  readonly width: number;
  /** The height, in pixels. */
  readonly height: number;
  /** The RGBA bytes that it was made from. To show a change in them, make a new picture. */
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly #fittings = new WeakMap<ScreenPictures, Map<string, Fitting>>();

  /**
   * Makes a picture of RGBA pixels, such as an `ImageData`. They are not copied.
   *
   * @throws {RangeError} If the data is not four bytes for each pixel.
   */
  constructor(pixels: Pixels) {
    checkPixels(pixels);
    this.width = pixels.width;
    this.height = pixels.height;
    this.data = pixels.data;
  }

  /**
   * Reads the bytes of a PNG file, of any colour type and depth, interlaced or not.
   *
   * @throws {Error} If the file is damaged, or is not a PNG.
   * @throws {RangeError} If it has more pixels than the limit.
   */
  static async fromPng(bytes: Uint8Array, options?: PngOptions): Promise<Picture> {
    return new Picture(await decodePng(bytes, options));
  }

  /**
   * Paints all of a surface: the picture, as large as fits in its own proportions, and blanks around
   * it. Drawing it the same way again sends nothing.
   */
  drawOn(surface: Surface, options?: PictureOptions): void {
    const { enlarge = true, align = "center" } = options ?? {};
    if (!Object.hasOwn(ALIGNMENTS, align)) {
      const known = Object.keys(ALIGNMENTS).join(", ");
      throw new TypeError(`Cannot align a picture to ${JSON.stringify(align)}: use ${known}`);
    }
    surface.clear();
    const place = placeOf(surface);
    if (this.data.length === 0 || place.clip.rows === 0 || place.clip.cols === 0) return;

    const pictures = ScreenPictures.of(place.host);
    if (pictures.probe.isOpen) pictures.detect();
    const fit = { rows: surface.rows, cols: surface.cols, enlarge, align };
    storeFitting(this.#fittingFor(surface, place, fit, pictures), place);
  }

  #fittingFor(surface: Surface, place: Place, fit: Fit, pictures: ScreenPictures): Fitting {
    const { clip, base, host: { features } } = place;
    const { cell } = pictures.probe;
    const area = fit.rows * fit.cols <= MAX_WHOLE_CELLS
      ? { row: 0, col: 0, rows: fit.rows, cols: fit.cols }
      : { ...clip, row: clip.row - place.row, col: clip.col - place.col };
    const style = {
      colors: features.colors,
      hasBlocks: showsBlocks(surface),
      onLight: features.colors < 8 && features.background === "light",
    };

    const known = this.#fittings.get(pictures) ?? new Map<string, Fitting>();
    const key = JSON.stringify([fit, area, cell, style, base.bg]);
    const fitting: Fitting = known.get(key) ??
      { area, blocks: blocksOf(this, fit, area, cell, style) };
    // The map is kept in the order of use, so its first entry is the one to drop.
    known.delete(key);
    if (known.size === MAX_FITTINGS) known.delete([...known.keys()][0]);
    this.#fittings.set(pictures, known.set(key, fitting));

    if (!pictures.needsTiles) fitting.mosaic = undefined;
    else if (!fitting.mosaic || !pictures.tiles.has(fitting.mosaic)) {
      fitting.mosaic = pictures.tiles.add({ source: this, fit, area, background: base.bg });
    }
    return fitting;
  }
}

/** Stores the cells that are in view: as tiles if the fitting has them, and otherwise as text. */
function storeFitting({ area, blocks, mosaic }: Fitting, place: Place): void {
  const { grid, clip, base } = place;
  for (let row = clip.row; row < clip.row + clip.rows; row++) {
    const rowStart = (row - place.row - area.row) * area.cols - place.col - area.col;
    for (let col = clip.col; col < clip.col + clip.cols; col++) {
      const index = rowStart + col;
      const char = blocks.chars[index];
      const fg = blocks.fg[index] === DEFAULT_COLOR ? base.fg : blocks.fg[index];
      const bg = blocks.bg[index] === DEFAULT_COLOR ? base.bg : blocks.bg[index];
      const at = grid.indexOf(row, col);
      grid.styles[at] = grid.store.styles.intern(0, fg, bg, DEFAULT_COLOR, 0);
      grid.glyphs[at] = mosaic
        ? tileOf(mosaic.first + index, char)
        : grid.store.glyphOfCodePoint(char);
    }
  }
}

function tileOf(number: number, char: number): number {
  return TILE | TILE_TEXTS.indexOf(String.fromCharCode(char)) * TILE_NUMBERS | number;
}

/**
 * Asks the terminal how it shows pictures, and resolves to the answer, which `features.images` then
 * holds too. Drawing a picture asks by itself; await this first where the very first frame must be
 * the final one, as in a program that shows a picture and ends.
 */
export async function detectImages(screen: Screen): Promise<"kitty" | "sixel" | "blocks"> {
  await ScreenPictures.of(placeOf(screen.root).host).detect();
  return screen.features.images ?? "blocks";
}
