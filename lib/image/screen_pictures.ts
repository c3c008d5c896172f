/** The pictures of one screen: it joins their tiles, the terminal's answers and the protocols. */

import type { PictureHost } from "../engine/picture_host.ts";
import { SPACE, TILE } from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import type { Features } from "../render/features.ts";
import type { Graphics, Look } from "../render/graphics.ts";
import { KittyImages } from "./kitty.ts";
import type { PixelSize } from "./pixels.ts";
import { SixelImages } from "./sixel.ts";
import { Probe } from "./probe.ts";
import { Tiles } from "./tiles.ts";

/** Draws the pixels of whichever tiles the renderer writes. */
export class ScreenPictures implements Graphics {
  readonly tiles: Tiles;
  readonly probe: Probe;
  holdsPixels = false;
  readonly #host: PictureHost;
  readonly #kitty: KittyImages;
  readonly #sixel: SixelImages;
  // What the last frame was drawn with.
  #protocol: Features["images"] = "blocks";
  #cell: PixelSize;
  #frame: Grid;
  /** Marks the cells of this frame in which a tile has been written. */
  #written: Uint8Array | undefined;

  private constructor(host: PictureHost) {
    this.#host = host;
    this.tiles = new Tiles(host.store);
    this.probe = new Probe(host);
    this.#kitty = new KittyImages(host.pixelOutput);
    this.#sixel = new SixelImages(host.pixelOutput);
    this.#cell = this.probe.cell;
    this.#frame = host.frame;
  }

  /** Returns a screen's pictures, which the first call sets up. */
  static of(host: PictureHost): ScreenPictures {
    const output = host.pixelOutput;
    output.graphics ??= new ScreenPictures(host);
    return output.graphics as ScreenPictures;
  }

  /** Whether pictures are, or may yet be, shown as pixels. If not, they can be ordinary cells. */
  get needsTiles(): boolean {
    return this.#host.features.images !== "blocks" || this.probe.isOpen;
  }

  /** Asks the terminal, and then shows the last frame as well as it can. */
  async detect(): Promise<void> {
    await this.probe.run();
    this.#updateIfOutdated();
  }

  beginFrame(frame: Grid): void {
    // A resize replaces the frame.
    if (frame !== this.#frame) this.probe.remeasure().then(() => this.#updateIfOutdated());
    this.#frame = frame;
    if (!this.#isOutdated) return;
    this.#protocol = this.#usableProtocol;
    this.#cell = this.probe.cell;
    this.#kitty.removeAll();
    this.#sixel.forget();
    for (const { row, col, rows, cols } of this.tiles.piecesIn(frame)) {
      for (let at = row; at < row + rows; at++) {
        this.#host.forgetCells(at, col, col + cols);
      }
    }
  }

  clear(): void {
    this.#kitty.removeAll();
  }

  standIn(row: number, col: number, tile: number, look: Look): { glyph: number; look: Look } {
    const frame = this.#frame;
    const { store } = frame;
    // A sixel that reaches the last row would scroll the terminal.
    const isLastRowOfSixel = this.#protocol === "sixel" && row === frame.rows - 1;
    if (this.#protocol === "blocks" || isLastRowOfSixel) {
      return { glyph: store.glyphOfCodePoint(store.textOf(tile).charCodeAt(0)), look };
    }
    this.#written ??= new Uint8Array(frame.glyphs.length);
    this.#written[frame.indexOf(row, col)] = 1;
    const { background } = this.tiles.mosaicOf(tile);
    return { glyph: SPACE, look: this.#host.pixelOutput.lookOfBackground(background) };
  }

  endFrame(frame: Grid): void {
    const written = this.#written;
    this.#written = undefined;
    if (!written && !this.holdsPixels) return;
    if (this.#protocol === "kitty") this.#kitty.show(this.tiles.piecesIn(frame), this.#cell);
    else if (written) {
      this.#sixel.show(this.tiles.piecesIn(frame, written), this.#cell, this.probe.sixelColors);
    }
    this.holdsPixels = this.#protocol !== "blocks" && frame.glyphs.some(isTile);
  }

  leave(erase: boolean): void {
    if (this.#host.pixelOutput.inline && !erase) this.#kitty.abandonAll();
    else this.#kitty.removeAll();
  }

  get #usableProtocol(): Features["images"] {
    return this.probe.isMeasuring ? "blocks" : this.#host.features.images;
  }

  get #isOutdated(): boolean {
    return this.#protocol !== this.#usableProtocol || this.#cell !== this.probe.cell;
  }

  #updateIfOutdated(): void {
    const { pixelOutput, frame } = this.#host;
    if (this.#isOutdated && pixelOutput.hasDrawn && frame.glyphs.some(isTile)) {
      this.#host.update();
    }
  }
}

function isTile(glyph: number): boolean {
  return (glyph & TILE) !== 0;
}
