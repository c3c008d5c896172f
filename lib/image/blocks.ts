/** A picture as text: half blocks, or what the terminal has in their place. */

import { DEFAULT_COLOR, RGB, SPACE } from "../grid/cell.ts";
import { rgbOf, TRUE_COLOR } from "../render/palette.ts";
import type { Rect } from "../screen/mod.ts";
import { type Fit, placePicture } from "./layout.ts";
import { HALF_OPAQUE, intersect, type Pixels, type PixelSize, resample } from "./pixels.ts";
import { CLEAR, dither } from "./quantize.ts";

/** What the terminal can show a picture with. */
export interface BlockStyle {
  colors: number;
  /** Whether block characters show, one to a column. */
  hasBlocks: boolean;
  onLight: boolean;
}

/** Cells in reading order. A colour is as cells hold it; the default stands for the surface's own. */
export interface Blocks {
  chars: Uint16Array;
  fg: Int32Array;
  bg: Int32Array;
}

const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
/** From no ink to the most. */
const SHADES = " ░▒▓█";
const ASCII_SHADES = " .:*#";
/** Dots are large, so passing more of an error on shows as noise and not as a shade. */
const MAX_ERROR = 24;

/** Returns the cells of `area` that show a picture as it is fitted. */
export function blocksOf(
  source: Pixels,
  fit: Fit,
  area: Rect,
  cell: PixelSize,
  style: BlockStyle,
): Blocks {
  const count = area.rows * area.cols;
  const blocks = {
    chars: new Uint16Array(count).fill(SPACE),
    fg: new Int32Array(count).fill(DEFAULT_COLOR),
    bg: new Int32Array(count).fill(DEFAULT_COLOR),
  };
  const hasColors = style.colors >= 8;
  const dotsDown = hasColors && style.hasBlocks ? 2 : 1;
  const dots = dotsOf(source, fit, area, cell, dotsDown);

  if (!hasColors) {
    const shades = style.hasBlocks ? SHADES : ASCII_SHADES;
    for (let index = 0; index < count; index++) {
      const ink = inkOf(dots.data.subarray(index * 4), style.onLight);
      blocks.chars[index] = shades.charCodeAt(Math.round(ink * (shades.length - 1)));
    }
    return blocks;
  }

  const colors = colorsOf(dots, style.colors);
  for (let index = 0; index < count; index++) {
    const upperAt = index + Math.floor(index / area.cols) * area.cols * (dotsDown - 1);
    const upper = colors[upperAt];
    const lower = colors[upperAt + area.cols * (dotsDown - 1)];
    if (upper === lower) blocks.bg[index] = upper;
    else if (upper === DEFAULT_COLOR) {
      blocks.chars[index] = LOWER_HALF;
      blocks.fg[index] = lower;
    } else {
      blocks.chars[index] = UPPER_HALF;
      blocks.fg[index] = upper;
      blocks.bg[index] = lower;
    }
  }
  return blocks;
}

/** Returns `area` as a bitmap with `dotsDown` pixels for each cell, clear around the picture. */
function dotsOf(source: Pixels, fit: Fit, area: Rect, cell: PixelSize, dotsDown: number): Pixels {
  const width = area.cols;
  const height = area.rows * dotsDown;
  const data = new Uint8ClampedArray(width * height * 4);
  const place = placePicture(source, fit, cell);
  const picture = {
    x: place.x / cell.width - area.col,
    y: (place.y / cell.height - area.row) * dotsDown,
    width: Math.max(1, Math.round(place.width / cell.width)),
    height: Math.max(1, Math.round(place.height / cell.height * dotsDown)),
  };
  const shown = intersect(picture, { x: 0, y: 0, width, height });
  if (!shown) return { width, height, data };

  const part = resample(source, picture, {
    ...shown,
    x: shown.x - picture.x,
    y: shown.y - picture.y,
  });
  for (let y = 0; y < part.height; y++) {
    const row = part.data.subarray(y * part.width * 4, (y + 1) * part.width * 4);
    data.set(row, ((shown.y + y) * width + shown.x) * 4);
  }
  return { width, height, data };
}

/** Returns how much of a cell to cover with the text's colour, from 0 to 1. */
function inkOf([red, green, blue, alpha]: Pixels["data"], onLight: boolean): number {
  const brightness = (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
  return (onLight ? 1 - brightness : brightness) * alpha / 255;
}

/** Returns each dot's colour: its own where the terminal has 24-bit colour, and else dithered. */
function colorsOf(dots: Pixels, count: number): Int32Array {
  if (count < TRUE_COLOR) {
    // Users change the first sixteen colours, so they serve only where there are no more.
    const first = count >= 256 ? 16 : 0;
    const length = count >= 256 ? 240 : Math.min(count, 16);
    const palette = Array.from({ length }, (_, index) => rgbOf(first + index));
    const indexes = dither(dots, palette, MAX_ERROR);
    return Int32Array.from(indexes, (index) => index === CLEAR ? DEFAULT_COLOR : first + index);
  }
  const { data } = dots;
  const colors = new Int32Array(data.length / 4).fill(DEFAULT_COLOR);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] < HALF_OPAQUE) continue;
    colors[at / 4] = RGB | data[at] << 16 | data[at + 1] << 8 | data[at + 2];
  }
  return colors;
}
