/** Lets a classic routine write to a terminal that a display is drawing on. */

import type { Display } from "./display.ts";

/** Calls `write` as `Display.bypass` does, or simply calls it where no display is active. */
export function bypassRenderer(
  display: Display | undefined,
  write: (wasReset: boolean) => void,
): void {
  if (display?.active) display.bypass(write);
  else write(false);
}
