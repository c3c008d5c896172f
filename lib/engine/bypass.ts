/** Lets a classic routine write to a terminal that a display is drawing on. */

import type { Display } from "./display.ts";

/**
 * Calls `write`, whose output the renderer does not see. The display first undoes what its frames
 * leave set, and tells `write` whether that reset the attributes. Afterwards it treats the cursor
 * and the attributes as unknown.
 */
export function bypassRenderer(
  display: Display | undefined,
  write: (wasReset: boolean) => void,
): void {
  if (!display?.active) return write(false);

  const { state } = display.renderer;
  const { row, col } = state.motion;
  // The display knows its cursor only if it has drawn since the last call.
  const hasDrawn = row >= 0 || !state.pen.isLost;
  if (hasDrawn) {
    display.renderer.release();
    if (row >= 0) state.moveTo(row, Math.max(col, 0));
  }
  display.flush();

  write(hasDrawn);
  display.renderer.forgetState("pen and cursor");
}
