/** Bitmaps in RGBA, and their scaling. */

/** A bitmap, laid out as the web's `ImageData` is. */
export interface Pixels {
  /** The width, in pixels. */
  readonly width: number;
  /** The height, in pixels. */
  readonly height: number;
  /** Red, green, blue and alpha, a byte each, row by row from the top left. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** A size in pixels. */
export interface PixelSize {
  width: number;
  height: number;
}

/** A rectangle of pixels. */
export interface PixelRect extends PixelSize {
  x: number;
  y: number;
}

/** Where only "there" and "not there" can be shown, a pixel with this much alpha is there. */
export const HALF_OPAQUE = 128;

/** Throws unless the size is whole and the data is four bytes for each pixel. */
export function checkPixels(pixels: Pixels): void {
  const { width, height, data } = Object(pixels);
  if (![width, height].every((length) => Number.isInteger(length) && length >= 0)) {
    throw new RangeError(
      `Cannot make a picture of ${width} by ${height} pixels: give whole numbers from zero up`,
    );
  }
  if (!(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) {
    throw new TypeError(
      "Cannot make a picture: its data must be a Uint8Array or Uint8ClampedArray",
    );
  }
  if (data.length !== width * height * 4) {
    throw new RangeError(
      `Cannot make a picture of ${width} by ${height} pixels from ${data.length} bytes: ` +
        `RGBA takes ${width * height * 4}`,
    );
  }
}

/** Returns the largest size with the proportions of `size` that fits in `room`. */
export function fitInside(size: PixelSize, room: PixelSize, maxScale: number): PixelSize {
  const scale = Math.min(room.width / size.width, room.height / size.height, maxScale);
  return {
    width: Math.max(1, Math.round(size.width * scale)),
    height: Math.max(1, Math.round(size.height * scale)),
  };
}

/**
 * Returns the part `wanted` of the bitmap that scaling `source` to `size` would give. Each pixel is
 * the average of the area that it covers, weighted by alpha so that what is clear adds no colour.
 */
export function resample(
  source: Pixels,
  size: PixelSize,
  wanted: PixelRect = { x: 0, y: 0, width: size.width, height: size.height },
): Pixels {
  const { width, height } = wanted;
  const data = new Uint8ClampedArray(width * height * 4);
  const stepX = source.width / size.width;
  const stepY = source.height / size.height;
  const sums = new Float64Array(width * 4);
  for (let y = 0; y < height; y++) {
    const top = (wanted.y + y) * stepY;
    const bottom = Math.min(top + stepY, source.height);
    sums.fill(0);
    for (let row = Math.floor(top); row < bottom; row++) {
      const share = Math.min(row + 1, bottom) - Math.max(row, top);
      addRow(sums, source, row, wanted.x, stepX, share);
    }
    for (let at = 0; at < sums.length; at += 4) {
      const alpha = sums[at + 3];
      if (alpha === 0) continue;
      const to = y * width * 4 + at;
      data[to] = sums[at] / alpha;
      data[to + 1] = sums[at + 1] / alpha;
      data[to + 2] = sums[at + 2] / alpha;
      data[to + 3] = alpha / (stepX * stepY);
    }
  }
  return { width, height, data };
}

/** Adds a share of one of the source's rows to the sums of a scaled row that starts at `firstX`. */
function addRow(
  sums: Float64Array,
  { width, data }: Pixels,
  row: number,
  firstX: number,
  step: number,
  share: number,
): void {
  for (let x = firstX, to = 0; to < sums.length; x++, to += 4) {
    const left = x * step;
    const right = Math.min(left + step, width);
    for (let column = Math.floor(left); column < right; column++) {
      const from = (row * width + column) * 4;
      const weight = (Math.min(column + 1, right) - Math.max(column, left)) * share *
        data[from + 3];
      sums[to] += data[from] * weight;
      sums[to + 1] += data[from + 1] * weight;
      sums[to + 2] += data[from + 2] * weight;
      sums[to + 3] += weight;
    }
  }
}

/** Returns what two rectangles share, or `undefined` if that is nothing. */
export function intersect(a: PixelRect, b: PixelRect): PixelRect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
