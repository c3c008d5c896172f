/** All that `lib/image` may do with a display. */

import type { CellStore } from "../grid/cell_store.ts";
import type { Grid, Size } from "../grid/grid.ts";
import type { Reply } from "../input/events.ts";
import type { Features } from "../render/features.ts";
import type { PixelOutput } from "../render/graphics.ts";

export type { Reply };

/** A display, as its pictures see it. */
export interface PictureHost {
  readonly store: CellStore;
  readonly features: Readonly<Features>;
  readonly frame: Grid;
  /** Whether the terminal is in use, and not lent or given back. */
  readonly active: boolean;
  readonly pixelOutput: PixelOutput;
  /** What the terminal's line knows without a query. */
  readonly device: {
    size(): Size | undefined;
    cellSize(): { width: number; height: number } | undefined;
  };
  readonly detection: {
    /** Whether `ask` can expect an answer now. */
    readonly canAsk: boolean;
    /** Sends queries that leave no mark. Resolves once they are answered, or are overdue. */
    ask(queries: string, onReply: (reply: Reply) => void): Promise<unknown>;
    /** Takes the protocol that the terminal has confirmed, unless the program has chosen one. */
    learn(features: Pick<Features, "images">): void;
  };
  /** Makes the next frame send a row's cells from `first` up to `last`, changed or not. */
  forgetCells(row: number, first: number, last: number): void;
  /** Shows the frame again. */
  update(): void;
}
