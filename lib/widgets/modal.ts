/** The window and the loop that a dialog and the help share. */

import {
  isKey,
  type Screen,
  type ScreenEvent,
  type Size,
  type Surface,
  type TextLike,
} from "../screen/mod.ts";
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
  /** Takes an event. Returns whether the window should close. */
  handle(event: ScreenEvent): boolean;
}

/** Shows a window in the middle of the screen until its content is done, or the user gives up. */
export async function runModal(
  screen: Screen,
  options: ModalOptions,
  content: ModalContent,
): Promise<void> {
  const { title = "", drawBelow, signal } = options;
  const window = screen.window({ row: 0, col: 0, rows: 0, cols: 0 });

  function draw(): void {
    const theme = themeOf(window, options.theme);
    const wanted = content.size({
      rows: screen.rows - BORDER_ROWS,
      cols: screen.cols - FRAME.cols,
    });
    const wantedCols = Math.max(wanted.cols, window.measure(title)) + FRAME.cols;
    const rows = Math.min(wanted.rows + FRAME.rows, screen.rows);
    const cols = Math.min(wantedCols, screen.cols);
    window.resize(rows, cols);
    window.move((screen.rows - rows) >> 1, (screen.cols - cols) >> 1);
    window.clear();

    const inside = window.box({ line: "rounded", style: theme.accent, title });
    // On a low screen the blank rows go first.
    const row = rows === wanted.rows + FRAME.rows ? 1 : 0;
    screen.hideCursor();
    content.draw(
      inside.region({ row, col: 2, rows: inside.rows - 2 * row, cols: inside.cols - 4 }),
    );
    screen.refresh();
  }

  try {
    draw();
    // A program that opened this from a callback draws next, and may take the cursor.
    screen.requestRedraw();
    for await (const event of screen.events({ signal, modal: true })) {
      if (isKey(event, "Escape", "ctrl+c") || content.handle(event)) break;
      if (event.type === "resize") drawBelow?.();
      draw();
    }
  } finally {
    window.close();
    // The program has missed any resize, and its cursor is hidden.
    screen.requestRedraw();
  }
}
