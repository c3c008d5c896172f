/** What the renderer needs of pictures. `lib/image` supplies it, once a program draws one. */

import type { Grid } from "../grid/grid.ts";
import type { Look } from "./looks.ts";

/** Shows the pixels of the cells that hold a picture's tiles. */
export interface Graphics {
  /** Whether the terminal holds pixels. Terminals differ in whether those move with their cells. */
  readonly holdsPixels: boolean;
  /** Called before a frame is compared with what the terminal shows. */
  beginFrame(frame: Grid): void;
  /** Called before the terminal is cleared. */
  clear(): void;
  /** Returns what to write in a tile's cell. Writing there erases the pixels that it had. */
  standIn(row: number, col: number, tile: number, look: Look): { glyph: number; look: Look };
  /** Called after a frame's text, to draw the pixels. */
  endFrame(frame: Grid): void;
  /** Called as the terminal is given back. Only an inline screen that is not erased keeps them. */
  leave(erase: boolean): void;
}

/** What pictures need of the renderer. */
export interface PixelOutput {
  /** Set once the program has drawn a picture. */
  graphics: Graphics | undefined;
  /** Whether the frames are drawn below the prompt. */
  readonly inline: boolean;
  /** Whether a frame has been drawn. */
  readonly hasDrawn: boolean;
  /** Returns the look of a blank cell in this colour. */
  lookOfBackground(color: number): Look;
  moveTo(row: number, col: number): void;
  /** Adds a sequence that leaves the cursor and the pen alone. */
  append(sequence: string): void;
  /** Adds a sequence that paints from the cursor's cell on, and may leave the cursor anywhere. */
  paint(sequence: string, background: Look): void;
}

export type { Look };
