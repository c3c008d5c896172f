/** What the parts of the renderer share: all that is known of the terminal's present state. */

import { DEFAULT_COLOR, SPACE, TAIL, UNKNOWN } from "../grid/cell.ts";
import type { CellStore } from "../grid/cell_store.ts";
import { Grid } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { RESTORE_CURSOR, SAVE_CURSOR } from "./escapes.ts";
import type { Features } from "./features.ts";
import type { Graphics, PixelOutput } from "./graphics.ts";
import { type Look, Looks, NOT_BLANK, sameLook } from "./looks.ts";
import { Motion, type MotionOptions } from "./motion.ts";
import { Output } from "./output.ts";
import { Pen } from "./pen.ts";
import { Renditions } from "./renditions.ts";
import { Sequences } from "./sequences.ts";

/** The terminal and the line that a renderer draws on. */
export interface RenderOptions extends MotionOptions {
  terminfo: Terminfo;
  /** Read as they stand at each frame; call `Renderer.revise` after changing how styles look. */
  features: Features;
  /** The line's speed, for padding; 0 where it has none. */
  baud: number;
}

/** The terminal's cells, cursor and pen, and the bytes that are about to change them. */
export class TerminalState implements PixelOutput {
  readonly out: Output = new Output();
  readonly features: Features;
  readonly inline: boolean;
  readonly sequences: Sequences;
  readonly motion: Motion;
  readonly pen: Pen;
  readonly looks: Looks;
  /** What the terminal shows, once `out` has been sent. */
  shown: Grid;
  graphics: Graphics | undefined;
  readonly #erasesInColor: boolean;

  constructor(store: CellStore, options: RenderOptions) {
    this.features = options.features;
    this.inline = options.inline;
    this.sequences = new Sequences(options.terminfo, options.baud);
    const renditions = new Renditions(this.sequences);
    this.motion = new Motion(this.sequences, options);
    this.pen = new Pen(this.sequences, renditions);
    this.looks = new Looks(store, renditions, options.features);
    this.shown = new Grid(store, 0, 0);
    this.#erasesInColor = options.terminfo.flag("bce");
  }

  get hasDrawn(): boolean {
    return this.shown.rows > 0;
  }

  lookOfBackground(color: number): Look {
    const { styles } = this.shown.store;
    return this.looks.of(styles.intern(0, DEFAULT_COLOR, color, DEFAULT_COLOR, 0));
  }

  append(sequence: string): void {
    this.out.sequence(sequence);
  }

  /**
   * An inline screen could not find the cursor again, so it saves it. Elsewhere that might replace the
   * place that the alternate screen returns to.
   */
  paint(sequence: string, background: Look): void {
    this.pen.useForBlank(this.out, background);
    this.append(this.inline ? SAVE_CURSOR + sequence + RESTORE_CURSOR : sequence);
    if (!this.inline) this.motion.lose();
  }

  /** Whether erasing can stand in for spaces in this look. */
  canErase(look: Look): boolean {
    return look.blank === this.pen.plain.blank || (this.#erasesInColor && look.blank !== NOT_BLANK);
  }

  /**
   * Returns a style for cells of `shown` that were erased with the plain pen. Several may look like
   * that, and with the one that ends the frame's row, its blanks compare as equal at once.
   */
  erasedStyle(frame: Grid, row: number): number {
    if (frame.cols === 0 || row < 0) return PLAIN;
    const style = frame.styles[frame.indexOf(row, frame.cols - 1)];
    return sameLook(this.looks.of(style), this.pen.plain) ? style : PLAIN;
  }

  /** Whether a row of a grid holds nothing but spaces that show as they do in this look. */
  isBlankRow(grid: Grid, row: number, { blank }: Look): boolean {
    const { glyphs, styles } = grid;
    const end = grid.indexOf(row, grid.cols);
    for (let at = grid.indexOf(row, 0), style = -1; at < end; at++) {
      if (glyphs[at] !== SPACE) return false;
      if (styles[at] === style) continue;
      style = styles[at];
      if (this.looks.of(style).blank !== blank) return false;
    }
    return true;
  }

  /** Moves the cursor, unless it is there. */
  moveTo(row: number, col: number): void {
    if (this.motion.row === row && this.motion.col === col) return;
    this.pen.beforeMove(this.out);
    this.motion.moveTo(this.out, row, col);
  }

  /** Erases from the start of a row to the bottom of the terminal. Returns false where it cannot. */
  eraseFrom(row: number, look: Look): boolean {
    const { out, sequences } = this;
    const below = sequences.get("ed", this.shown.rows - row);
    if (!below) return false;
    this.moveTo(row, 0);
    this.pen.useForBlank(out, look);
    // tmux takes `ed` in its top-left cell as a clear, and copies the picture into its history.
    if (this.inline && row === 0 && this.shown.cols !== 1 && sequences.get("el")) {
      out.sequence(sequences.get("el")!);
      this.moveTo(0, 1);
      this.pen.useForBlank(out, look);
    }
    out.sequence(below);
    return true;
  }

  /** Marks cells of a row as unknown, with both halves of a wide glyph at either end. */
  forget(row: number, first: number, last: number): void {
    const { glyphs } = this.shown;
    let start = this.shown.indexOf(row, first);
    let end = this.shown.indexOf(row, last);
    if (glyphs[start] === TAIL) start--;
    if (glyphs[end] === TAIL) end++;
    glyphs.fill(UNKNOWN, start, end);
  }
}
