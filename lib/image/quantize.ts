/** Reduces a bitmap to a palette chosen for it. */

import { HALF_OPAQUE, type Pixels } from "./pixels.ts";

/** In {@linkcode IndexedPixels.indexes}: a pixel that is not drawn. */
export const CLEAR = 255;

/** A bitmap whose pixels are places in a palette. */
export interface IndexedPixels {
  width: number;
  height: number;
  indexes: Uint8Array;
  /** Colours as `0xrrggbb`. */
  palette: number[];
}

/** Colours are counted in bins of this many bits for each primary. */
const BIN_BITS = 6;
/** How keenly the eye sees red, green and blue. */
const WEIGHTS = [3, 4, 2];
/** Errors below this are not passed on: they cannot be seen, and their noise breaks up runs. */
const VISIBLE_ERROR = 4;
/** Nor is more than this, or a colour that the palette cannot reach would bleed. */
const MAX_ERROR = 32;

/** Some pixels of like colour: how many, and their mean red, green and blue. */
interface Swatch {
  count: number;
  mean: number[];
}

/** Swatches that will share a colour, with the primary in which they differ most and by how much. */
interface Group extends Swatch {
  swatches: Swatch[];
  primary: number;
  spread: number;
}

/** Returns the bitmap in at most `colors` colours, up to 255, with errors diffused to neighbours. */
export function quantize(pixels: Pixels, colors: number): IndexedPixels {
  const groups = [groupOf(swatchesOf(pixels))];
  while (groups.length < Math.min(colors, CLEAR)) {
    const widest = groups.reduce((most, group) => group.spread > most.spread ? group : most);
    if (widest.spread === 0) break;
    groups.splice(groups.indexOf(widest), 1, ...split(widest));
  }
  const palette = groups.map(({ mean }) => {
    const [red, green, blue] = mean.map(Math.round);
    return red << 16 | green << 8 | blue;
  });
  const indexes = dither(pixels, palette, MAX_ERROR);
  return { width: pixels.width, height: pixels.height, palette, indexes };
}

function binOf(red: number, green: number, blue: number): number {
  const dropped = 8 - BIN_BITS;
  return (red >> dropped) << 2 * BIN_BITS | (green >> dropped) << BIN_BITS | blue >> dropped;
}

function swatchesOf({ data }: Pixels): Swatch[] {
  const totals = new Uint32Array(4 << 3 * BIN_BITS);
  const used: number[] = [];
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] < HALF_OPAQUE) continue;
    const bin = 4 * binOf(data[at], data[at + 1], data[at + 2]);
    if (totals[bin + 3] === 0) used.push(bin);
    totals[bin] += data[at];
    totals[bin + 1] += data[at + 1];
    totals[bin + 2] += data[at + 2];
    totals[bin + 3]++;
  }
  return used.map((bin) => {
    const count = totals[bin + 3];
    return { count, mean: [totals[bin] / count, totals[bin + 1] / count, totals[bin + 2] / count] };
  });
}

function groupOf(swatches: Swatch[]): Group {
  const count = swatches.reduce((sum, swatch) => sum + swatch.count, 0);
  const mean = WEIGHTS.map((_, primary) =>
    swatches.reduce((sum, swatch) => sum + swatch.count * swatch.mean[primary], 0) / (count || 1)
  );
  const spreads = WEIGHTS.map((weight, primary) =>
    swatches.reduce(
      (sum, swatch) => sum + weight * swatch.count * (swatch.mean[primary] - mean[primary]) ** 2,
      0,
    )
  );
  const spread = Math.max(...spreads);
  const primary = spreads.indexOf(spread);
  return { swatches, count, mean, primary, spread: swatches.length > 1 ? spread : 0 };
}

/** Parts a group at its mean, along the primary in which it differs most. */
function split({ swatches, primary, mean }: Group): Group[] {
  const isLow = (swatch: Swatch): boolean => swatch.mean[primary] <= mean[primary];
  return [groupOf(swatches.filter(isLow)), groupOf(swatches.filter((swatch) => !isLow(swatch)))];
}

function nearest(palette: readonly number[], red: number, green: number, blue: number): number {
  let best = 0;
  let least = Infinity;
  for (let index = 0; index < palette.length; index++) {
    const color = palette[index];
    const distance = WEIGHTS[0] * ((color >> 16) - red) ** 2 +
      WEIGHTS[1] * ((color >> 8 & 255) - green) ** 2 + WEIGHTS[2] * ((color & 255) - blue) ** 2;
    if (distance < least) {
      least = distance;
      best = index;
    }
  }
  return best;
}

/** Maps each pixel to the palette, and passes up to `maxError` on in Floyd and Steinberg's shares. */
export function dither(pixels: Pixels, palette: readonly number[], maxError: number): Uint8Array {
  const { width, height, data } = pixels;
  const indexes = new Uint8Array(width * height).fill(CLEAR);
  const indexOfBin = new Uint8Array(1 << 3 * BIN_BITS).fill(CLEAR);
  const wanted = new Uint8ClampedArray(3);
  // In sixteenths, with a spare pixel at each end.
  let errors = new Int16Array((width + 2) * 3);
  let errorsBelow = new Int16Array((width + 2) * 3);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * width + x;
      if (data[at * 4 + 3] < HALF_OPAQUE) continue;
      const slot = (x + 1) * 3;
      for (let primary = 0; primary < 3; primary++) {
        wanted[primary] = data[at * 4 + primary] + errors[slot + primary] / 16;
      }
      const bin = binOf(wanted[0], wanted[1], wanted[2]);
      if (indexOfBin[bin] === CLEAR) {
        indexOfBin[bin] = nearest(palette, wanted[0], wanted[1], wanted[2]);
      }
      indexes[at] = indexOfBin[bin];
      for (let primary = 0; primary < 3; primary++) {
        const missed = wanted[primary] - (palette[indexes[at]] >> 16 - 8 * primary & 255);
        if (Math.abs(missed) < VISIBLE_ERROR) continue;
        const error = Math.max(-maxError, Math.min(missed, maxError));
        errors[slot + 3 + primary] += 7 * error;
        errorsBelow[slot - 3 + primary] += 3 * error;
        errorsBelow[slot + primary] += 5 * error;
        errorsBelow[slot + 3 + primary] += error;
      }
    }
    [errors, errorsBelow] = [errorsBelow, errors.fill(0)];
  }
  return indexes;
}
