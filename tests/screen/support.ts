import { type HeadlessScreen, Screen, type Window } from "../../lib/screen_entry.ts";

/** Returns the rows that a drawing leaves on a screen of this size. */
export function drawn(
  rows: number,
  cols: number,
  draw: (root: Window, screen: HeadlessScreen) => unknown,
): string[] {
  using screen = Screen.headless({ rows, cols });
  draw(screen.root, screen);
  screen.refresh();
  return screen.lines();
}

export const turn = () => new Promise((resolve) => setTimeout(resolve));

/** Waits for a condition, and fails after half a minute. */
export async function until(isMet: () => unknown): Promise<void> {
  const deadline = performance.now() + 30_000;
  while (!isMet()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${isMet}`);
    await turn();
  }
}
