/** The terminal's size. Each API asks the same sources, in an order of its own. */

import type { Size } from "../grid/grid.ts";
import { environmentNumber } from "../runtime/environment.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** A terminal that claims to be larger is drawn on as if it were this size. */
export const MAX_SIZE: Readonly<Size> = { rows: 2048, cols: 4096 };

/** What one source knows of the size. A side that is missing or 0 is unknown. */
export type SizeSource = Partial<Size> | undefined;

/** Returns each side from the first source that knows it, or else from 24 by 80. */
export function firstKnownSize(...sources: readonly SizeSource[]): Size {
  return {
    rows: sources.find((source) => source?.rows)?.rows ?? 24,
    cols: sources.find((source) => source?.cols)?.cols ?? 80,
  };
}

/** Returns what `LINES` and `COLUMNS` say. */
export function environmentSize(): SizeSource {
  return { rows: environmentNumber("LINES"), cols: environmentNumber("COLUMNS") };
}

/** Returns what a description says. */
export function describedSize(terminfo: Terminfo): SizeSource {
  return { rows: terminfo.number("lines") ?? 0, cols: terminfo.number("cols") ?? 0 };
}

/** Returns the nearest size from one cell to {@linkcode MAX_SIZE}. */
export function boundedSize({ rows, cols }: Size): Size {
  return {
    rows: Math.max(1, Math.min(rows, MAX_SIZE.rows)),
    cols: Math.max(1, Math.min(cols, MAX_SIZE.cols)),
  };
}
