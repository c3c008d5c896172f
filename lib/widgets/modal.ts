/** The window that a dialog and the help share. */

import {
  type Screen,
  type Size,
  type Surface,
  type TextLike,
  toSpans,
  type Window,
} from "../screen/mod.ts";
import { type ModalHandler, takeInput } from "./modal_loop.ts";
import { type Theme, themeOf } from "./theme.ts";

/** The border, and a blank row and two blank columns inside it on each side. */
const FRAME: Size = { rows: 4, cols: 6 };
const BORDER_ROWS = 2;

/** Options for a window that opens over the screen and waits. */
export interface ModalOptions {
  /** The text in the top edge. */
  title?: TextLike;
  /** Styles to use in place of the default theme's. */
  theme?: Partial<Theme>;
  /** Draws what is below, after a resize. Give it if the program's loop awaits the window. */
  drawBelow?: () => void;
  /** Closes the window, as Esc does. */
  signal?: AbortSignal;
}

/** What stands in the window. */
export interface ModalContent {
  /** Returns the size that it would like, given the most that there is. */
  size(room: Size): Size;
  draw(inside: Surface): void;
  handle: ModalHandler;
}

/** Shows a window in the middle of the screen. Resolves to `false` if the user gives up. */
export function runModal(
  screen: Screen,
  options: ModalOptions,
  content: ModalContent,
): Promise<boolean> {
  const { title = "", drawBelow, signal } = options;
  const overlay = screen.overlay(draw);

  function draw(window: Window): void {
    const theme = themeOf(window, options.theme);
    const sizeIn = (rows: number): Size => content.size({ rows, cols: screen.cols - FRAME.cols });
    if (screen.inline) overlay.setInlineRows(sizeIn(Infinity).rows + FRAME.rows);
    const wanted = sizeIn(screen.rows - BORDER_ROWS);
    const wantedCols = Math.max(wanted.cols, window.measure(title)) + FRAME.cols;
    const rows = Math.min(wanted.rows + FRAME.rows, screen.rows);
    const cols = Math.min(wantedCols, screen.cols);
    window.resize(rows, cols);
    window.move((screen.rows - rows) >> 1, (screen.cols - cols) >> 1);
    window.clear();

    const heading = toSpans(title, theme.heading);
    const inside = window.box({ line: "rounded", style: theme.accent, title: heading });
    // On a low screen the blank rows go first.
    const row = rows === wanted.rows + FRAME.rows ? 1 : 0;
    content.draw(
      inside.region({ row, col: 2, rows: inside.rows - 2 * row, cols: inside.cols - 4 }),
    );
  }

  return takeInput(screen, overlay, signal, (event) => {
    if (event.type === "resize") drawBelow?.();
    return content.handle(event);
  });
}
