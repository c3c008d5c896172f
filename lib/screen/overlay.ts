/** A window that stands over a program's own drawing for a while. */

import { MAX_SIZE } from "../engine/size.ts";
import type { ScreenEvent } from "../input/events.ts";
import { putBack } from "./event_stream.ts";
import { checkInlineRows } from "./options.ts";
import type { Cover, Stage } from "./stage.ts";
import type { Window } from "./window.ts";

/**
 * What dialogs and prompts are made of: a window with a function that draws it. It has the cursor
 * while it is the newest, and what is below goes on being drawn. `Screen.overlay` makes one. To
 * take the input too, loop over `screen.events({ modal: true })`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 1, cols: 10 });
 * screen.root.fill(".");
 * const overlay = screen.overlay((window) => {
 *   window.resize(1, 4);
 *   window.write(0, 0, "Wait");
 * });
 * overlay.refresh();
 * assertEquals(screen.text(), "Wait......");
 * overlay.close();
 * assertEquals(screen.text(), "..........");
 * ```
 */
export class Overlay {
  /** Whether nothing else was drawing when it opened: no loop, function or other overlay. */
  readonly isAlone: boolean;
  readonly #stage: Stage;
  readonly #window: Window;
  readonly #cover: Cover;

  /** @ignore */
  constructor(stage: Stage, window: Window, draw: (window: Window) => void) {
    this.#stage = stage;
    this.#window = window;
    this.#cover = { paint: () => this.#paint(draw), cursor: undefined, inlineRows: 0 };
    this.isAlone = stage.openLoops + stage.covers.length === 0 && !stage.redraws.hasPainter;
    stage.covers.push(this.#cover);
  }

  /** Draws the window and shows it. A change to a widget in it does so by itself. */
  refresh(): void {
    if (!this.#isOpen) return;
    this.#stage.redraws.run(this.#cover.paint);
    this.#stage.refresh();
  }

  /** Keeps an inline screen at least this tall until the overlay closes. A full screen stays as it is. */
  setInlineRows(rows: number): void {
    const possible = Math.min(rows, MAX_SIZE.rows);
    checkInlineRows(possible);
    this.#cover.inlineRows = possible;
    this.#stage.fitInlineRows();
  }

  /**
   * Uncovers the screen, and gives it back its cursor and its height. `unread` are events that
   * were taken and not used, which whoever reads next then gets first.
   */
  close(unread: readonly ScreenEvent[] = []): void {
    if (!this.#isOpen) return;
    const stage = this.#stage;
    stage.covers.splice(stage.covers.indexOf(this.#cover), 1);
    this.#window.close();
    if (stage.display.closed) return;

    putBack(stage, unread);
    stage.fitInlineRows();
    stage.refresh();
    // A loop that awaited the overlay has missed any resize, and its widgets' requests.
    stage.wakeEventLoop();
  }

  /** Closes the overlay, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  get #isOpen(): boolean {
    return this.#stage.covers.includes(this.#cover);
  }

  #paint(draw: (window: Window) => void): void {
    if (!this.#isOpen) return;
    const { stack } = this.#stage;
    const { cursor } = stack;
    stack.cursor = undefined;
    try {
      draw(this.#window);
      this.#cover.cursor = stack.cursor;
    } finally {
      stack.cursor = cursor;
    }
  }
}
