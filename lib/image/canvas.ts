/** Points and lines, finer than cells. */

import type { Color, Size, Surface } from "../screen/mod.ts";

/** What a canvas's dots are made of. A cell holds 2 by 4 in braille, and 1 by 2 otherwise. */
export type Marker = "braille" | "blocks" | "ascii";

/** Options for a {@linkcode Canvas}. */
export interface CanvasOptions {
  /** The default is `"braille"`. A terminal that cannot show the marker gets `"ascii"`. */
  marker?: Marker;
}

const DOTS_IN_CELL: Readonly<Record<Marker, { across: number; down: number }>> = {
  braille: { across: 2, down: 4 },
  blocks: { across: 1, down: 2 },
  ascii: { across: 1, down: 2 },
};
const EMPTY_BRAILLE = 0x2800;
/** The bit of each dot of a braille pattern, in reading order. */
const BRAILLE_BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** For dots in neither half of a cell, the upper, the lower, and both. */
const HALF_BLOCKS = " ▀▄█";
const HALF_ASCII = " '.:";

/** Returns whether a surface's terminal shows block and line characters, one to a column. */
export function showsBlocks({ screen }: Surface): boolean {
  return screen.features.unicode && screen.ambiguousWidth === 1;
}

/**
 * A field of dots, several to a cell. `x` counts dots from the left and `y` from the top. Whatever
 * falls outside is clipped.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Canvas } from "@glasstty/curses/image";
 * import { Screen } from "@glasstty/curses/screen";
 *
 * using screen = Screen.headless({ rows: 1, cols: 4 });
 * const canvas = new Canvas(screen.root);
 * canvas.line(0, 3, canvas.width - 1, 0, "green");
 * canvas.drawOn(screen.root);
 * screen.refresh();
 * assertEquals(screen.text(), "⣀⠤⠒⠉");
 * ```
 */
export class Canvas {
  /** The dots across. */
  readonly width: number;
  /** The dots down. */
  readonly height: number;
  readonly #size: Size;
  readonly #marker: Marker;
  /** For each dot, when it was last set: a place in `#strokes`, counted from 1; or 0. */
  readonly #dots: Uint32Array;
  /** The colours drawn in, in order. */
  #strokes: (Color | undefined)[] = [];

  /**
   * Makes an empty canvas of a size in cells, such as a surface's.
   *
   * @throws {RangeError} If the size is not two finite numbers.
   */
  constructor(size: Size, options?: CanvasOptions) {
    const { rows, cols } = size;
    const marker = options?.marker ?? "braille";
    if (!Number.isFinite(rows) || !Number.isFinite(cols)) {
      throw new RangeError(
        `Cannot make a canvas of ${rows} rows and ${cols} columns: give two finite numbers`,
      );
    }
    if (!Object.hasOwn(DOTS_IN_CELL, marker)) {
      const known = Object.keys(DOTS_IN_CELL).join(", ");
      throw new TypeError(`Cannot draw with the marker ${JSON.stringify(marker)}: use ${known}`);
    }
    this.#marker = marker;
    this.#size = { rows: Math.max(0, Math.floor(rows)), cols: Math.max(0, Math.floor(cols)) };
    this.width = this.#size.cols * DOTS_IN_CELL[marker].across;
    this.height = this.#size.rows * DOTS_IN_CELL[marker].down;
    this.#dots = new Uint32Array(this.width * this.height);
  }

  /** Removes every dot. */
  clear(): void {
    this.#dots.fill(0);
    this.#strokes = [];
  }

  /** Sets the dot nearest to a position. Dots that must share a colour take the newest. */
  point(x: number, y: number, color?: Color): void {
    const column = Math.round(x);
    const row = Math.round(y);
    if (!(column >= 0 && column < this.width && row >= 0 && row < this.height)) return;
    if (this.#strokes.length === 0 || this.#strokes.at(-1) !== color) this.#strokes.push(color);
    this.#dots[row * this.width + column] = this.#strokes.length;
  }

  /** Draws a straight line, with both of its ends. */
  line(x0: number, y0: number, x1: number, y1: number, color?: Color): void {
    if (![x0, y0, x1, y1].every(Number.isFinite)) return;
    if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) {
      walk(x0, y0, x1, y1, this.width, (x, y) => this.point(x, y, color));
    } else {
      walk(y0, x0, y1, x1, this.height, (y, x) => this.point(x, y, color));
    }
  }

  /** Paints all of a surface: the canvas from its top left, and blanks around it. */
  drawOn(surface: Surface): void {
    const rows = Math.min(this.#size.rows, surface.rows);
    const cols = Math.min(this.#size.cols, surface.cols);
    const { unicode } = surface.screen.features;
    const isShown = this.#marker === "braille" ? unicode : showsBlocks(surface);
    const marker = isShown ? this.#marker : "ascii";
    surface.clear();
    for (let row = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++) this.#drawCell(surface, row, col, marker);
    }
  }

  #drawCell(surface: Surface, row: number, col: number, marker: Marker): void {
    const dots = this.#dotsOf(row, col);
    const upper = Math.max(...dots.slice(0, dots.length / 2));
    const lower = Math.max(...dots.slice(dots.length / 2));
    if (upper === 0 && lower === 0) return;
    const halves = (upper > 0 ? 1 : 0) + (lower > 0 ? 2 : 0);
    const fg = this.#strokes[Math.max(upper, lower) - 1];
    const above = this.#strokes[upper - 1];
    const below = this.#strokes[lower - 1];

    if (marker === "braille") {
      const bits = dots.reduce((sum, dot, index) => dot > 0 ? sum | BRAILLE_BITS[index] : sum, 0);
      surface.write(row, col, String.fromCharCode(EMPTY_BRAILLE + bits), { fg });
    } else if (marker === "ascii") {
      surface.write(row, col, HALF_ASCII[halves], { fg });
    } else if (above !== below && halves === 3 && surface.screen.features.colors > 0) {
      // The text's own colour cannot be a background, so the half that has it is the ink.
      if (below === undefined) surface.write(row, col, "▄", { bg: above });
      else surface.write(row, col, "▀", { fg: above, bg: below });
    } else {
      surface.write(row, col, HALF_BLOCKS[halves], { fg });
    }
  }

  /** Returns a cell's dots in reading order. */
  #dotsOf(row: number, col: number): number[] {
    const { across, down } = DOTS_IN_CELL[this.#marker];
    const dots: number[] = [];
    for (let y = row * down; y < (row + 1) * down; y++) {
      for (let x = col * across; x < (col + 1) * across; x++) {
        dots.push(this.#dots[y * this.width + x]);
      }
    }
    return dots;
  }
}

/** Visits a line at each whole step along its longer axis, but only from 0 up to `limit`. */
function walk(
  fromAlong: number,
  fromAside: number,
  toAlong: number,
  toAside: number,
  limit: number,
  visit: (along: number, aside: number) => void,
): void {
  const start = Math.round(fromAlong);
  const end = Math.round(toAlong);
  const slope = start === end ? 0 : (toAside - fromAside) / (end - start);
  const last = Math.min(Math.max(start, end), limit - 1);
  for (let along = Math.max(Math.min(start, end), 0); along <= last; along++) {
    visit(along, fromAside + (along - start) * slope);
  }
}
