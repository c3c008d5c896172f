/** What a surface shows of its screen. */

import type { Features } from "../render/features.ts";
import type { RedrawOptions } from "./redraws.ts";

/**
 * The part of a `Screen` that a widget needs, as `Surface.screen` gives it. It also serves as the
 * options of `stringWidth`, `truncate` and `wrap`, which then measure as the screen does.
 */
export interface ScreenHandle {
  /** What is known of the terminal so far. */
  readonly features: Features;
  /** The columns that an East Asian ambiguous character takes. */
  readonly ambiguousWidth: 1 | 2;
  /** Aborts when the screen closes. */
  readonly signal: AbortSignal;
  /** Whether the screen has been closed. */
  readonly closed: boolean;
  /** Asks the terminal to put text on the clipboard. Returns false if it is known that it cannot. */
  copy(text: string): boolean;
  /** Asks for the screen to be drawn again. */
  requestRedraw(options?: RedrawOptions): void;
  /** The `draw` function that `requestRedraw` is calling now, if any. */
  readonly currentDraw: (() => void) | undefined;
}
