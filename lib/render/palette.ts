/** The usual colours of a terminal's palette, and the nearest one to any colour. */

import { RGB } from "../grid/cell.ts";

/** A count of colours that stands for 24-bit colour. */
export const TRUE_COLOR = 1 << 24;

// deno-fmt-ignore
/** xterm's defaults. Users change these sixteen, so they are matched only where there are no more. */
const FIRST_SIXTEEN = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** A colour as `0xrrggbb`. */
export function rgbOf(color: number): number {
  if (color >= RGB) return color - RGB;
  if (color < 16) return FIRST_SIXTEEN[color];
  if (color >= 232) return (8 + (color - 232) * 10) * 0x010101;
  const cube = color - 16;
  return CUBE_LEVELS[cube / 36 | 0] << 16 | CUBE_LEVELS[(cube / 6 | 0) % 6] << 8 |
    CUBE_LEVELS[cube % 6];
}

/** Squared distance, weighted by how keenly the eye sees each primary. */
function distance(a: number, b: number): number {
  const red = (a >> 16) - (b >> 16);
  const green = (a >> 8 & 255) - (b >> 8 & 255);
  const blue = (a & 255) - (b & 255);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/** The index of the nearest of `CUBE_LEVELS`. */
function cubeStep(level: number): number {
  if (level < 48) return 0;
  if (level < 115) return 1;
  return (level - 35) / 40 | 0;
}

function nearestOf256(rgb: number): number {
  const red = rgb >> 16;
  const green = rgb >> 8 & 255;
  const blue = rgb & 255;
  const cube = 16 + 36 * cubeStep(red) + 6 * cubeStep(green) + cubeStep(blue);
  const level = (3 * red + 4 * green + 2 * blue) / 9;
  const gray = 232 + Math.max(0, Math.min(23, Math.round((level - 8) / 10)));
  return distance(rgb, rgbOf(gray)) < distance(rgb, rgbOf(cube)) ? gray : cube;
}

/** The colour itself if a terminal with `count` colours has it, or else the nearest that it has. */
export function nearestColor(color: number, count: number): number {
  if (color < count || count >= TRUE_COLOR) return color;
  if (color < 16 && count >= 8) return color - 8;
  const rgb = rgbOf(color);
  if (count >= 256) return nearestOf256(rgb);

  const candidates = count >= 16 ? 16 : Math.min(count, 8);
  let best = 0;
  for (let index = 1; index < candidates; index++) {
    if (distance(rgb, FIRST_SIXTEEN[index]) < distance(rgb, FIRST_SIXTEEN[best])) best = index;
  }
  return best;
}
