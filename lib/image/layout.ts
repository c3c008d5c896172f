/** Where a picture lies in the cells that it was given. */

import type { Size } from "../screen/mod.ts";
import { fitInside, type PixelRect, type PixelSize } from "./pixels.ts";

/** Options for drawing a picture. */
export interface PictureOptions {
  /** Whether a picture that is smaller than the surface grows to fit it. The default is true. */
  enlarge?: boolean;
  /** Where a picture that is narrower than the surface stands. The default is `"center"`. */
  align?: "left" | "center" | "right";
}

/** The cells that a picture is fitted into, and how. */
export interface Fit extends Size, Required<PictureOptions> {}

/** For each alignment, the share of the spare columns that goes to the left of the picture. */
export const ALIGNMENTS: Readonly<Record<Fit["align"], number>> = {
  left: 0,
  center: 0.5,
  right: 1,
};

/** Returns the picture's place, in pixels from the surface's corner. It starts at a cell's corner. */
export function placePicture(picture: PixelSize, fit: Fit, cell: PixelSize): PixelRect {
  const room = { width: fit.cols * cell.width, height: fit.rows * cell.height };
  const { width, height } = fitInside(picture, room, fit.enlarge ? Infinity : 1);
  const spareCols = fit.cols - Math.ceil(width / cell.width);
  const spareRows = fit.rows - Math.ceil(height / cell.height);
  return {
    x: Math.floor(spareCols * ALIGNMENTS[fit.align]) * cell.width,
    y: Math.floor(spareRows / 2) * cell.height,
    width,
    height,
  };
}
