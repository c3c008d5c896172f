/** The loop that dialogs and prompts share. */

import { isKey, type Overlay, type Screen, type ScreenEvent } from "../screen/mod.ts";

/** Takes an event. Returns whether the overlay is done, or a promise of that. */
export type ModalHandler = (event: ScreenEvent) => boolean | Promise<boolean>;

/**
 * Shows an overlay and gives `handle` all the input. Resolves to whether it was done, and the user
 * did not give up. The overlay is closed when this settles.
 */
export async function takeInput(
  screen: Screen,
  overlay: Overlay,
  signal: AbortSignal | undefined,
  handle: ModalHandler,
): Promise<boolean> {
  const events = screen.events({ signal, modal: true });
  let isOpen = true;
  let isDone = false;
  let failure: { error: unknown } | undefined;
  /** What is typed while a verdict is awaited. It is meant for whatever comes after that. */
  let held: ScreenEvent[] | undefined;

  function close(unread: readonly ScreenEvent[] = []): void {
    isOpen = false;
    // The loop ends first, so that what the overlay hands back goes to the program.
    events.return?.();
    overlay.close(unread);
  }

  function take(event: ScreenEvent, later: readonly ScreenEvent[] = []): void {
    // Ctrl-C is a key only on a screen whose program has asked for that.
    if (isKey(event, "Escape", "ctrl+c")) return close();
    if (held && event.type !== "resize") return void held.push(event);

    const outcome = handle(event);
    if (outcome instanceof Promise) {
      held = [];
      outcome.then(resume).catch((error) => {
        failure = { error };
        close();
      });
    } else if (outcome) finish(later);
  }

  function finish(unread: readonly ScreenEvent[]): void {
    isDone = true;
    close(unread);
  }

  async function resume(isAccepted: boolean): Promise<void> {
    // By then no event is on its way to the loop, where it would overtake those that are held.
    await new Promise((resolve) => setTimeout(resolve, 0));
    const waiting = held!;
    held = undefined;
    if (!isOpen) return;
    if (isAccepted) return finish(waiting);

    while (isOpen && waiting.length > 0) take(waiting.shift()!, waiting);
    overlay.refresh();
  }

  try {
    overlay.refresh();
    for await (const event of events) {
      take(event);
      overlay.refresh();
    }
  } finally {
    close();
  }
  if (failure) throw failure.error;
  return isDone;
}
