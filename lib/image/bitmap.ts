/** A mosaic in the terminal's own pixels. */

import type { Position, Rect } from "../screen/mod.ts";
import { placePicture } from "./layout.ts";
import { intersect, type PixelRect, type Pixels, type PixelSize, resample } from "./pixels.ts";
import type { Mosaic, Piece } from "./tiles.ts";

/** A part of a mosaic's bitmap, and the cell of the screen at whose corner it starts. */
export interface Crop extends PixelRect, Position {}

/** Returns the pixels that a mosaic's tiles show. There must be some, as `cropOf` tells. */
export function bitmapOf(mosaic: Mosaic, cell: PixelSize): Pixels {
  const picture = placePicture(mosaic.source, mosaic.fit, cell);
  const tiled = intersect(picture, inPixels(mosaic.area, cell))!;
  const wanted = { ...tiled, x: tiled.x - picture.x, y: tiled.y - picture.y };
  return resample(mosaic.source, picture, wanted);
}

/** Returns what a piece shows of its mosaic's bitmap, or `undefined` if it lies in the margin. */
export function cropOf(piece: Piece, cell: PixelSize): Crop | undefined {
  const { source, fit, area } = piece.mosaic;
  const tiled = intersect(placePicture(source, fit, cell), inPixels(area, cell));
  const whole = inPixels({ ...piece.from, rows: piece.rows, cols: piece.cols }, cell);
  const shown = tiled && intersect(tiled, whole);
  return shown && {
    row: piece.row + (shown.y - whole.y) / cell.height,
    col: piece.col + (shown.x - whole.x) / cell.width,
    x: shown.x - tiled.x,
    y: shown.y - tiled.y,
    width: shown.width,
    height: shown.height,
  };
}

function inPixels({ row, col, rows, cols }: Rect, { width, height }: PixelSize): PixelRect {
  return { x: col * width, y: row * height, width: cols * width, height: rows * height };
}
