/** The loop that dialogs and prompts share. */

import { isKey, type Overlay, type Screen, type ScreenEvent } from "../screen/mod.ts";

/**
 * Shows an overlay and gives `handle` all the input, until it calls `close` or the user gives up.
 * The overlay is closed when this settles.
 */
export async function takeInput(
  screen: Screen,
  overlay: Overlay,
  signal: AbortSignal | undefined,
  handle: (event: ScreenEvent, close: () => void) => void,
): Promise<void> {
  const events = screen.events({ signal, modal: true });
  function close(): void {
    // The loop ends first, so that the request to draw what was covered goes to the program.
    events.return?.();
    overlay.close();
  }

  try {
    overlay.refresh();
    for await (const event of events) {
      // Ctrl-C is a key only on a screen whose program has asked for that.
      if (isKey(event, "Escape", "ctrl+c")) close();
      else handle(event, close);
      overlay.refresh();
    }
  } finally {
    close();
  }
}
