/** How a TextView and a TextArea scroll. */

import type { MouseEvent, Surface } from "../screen/mod.ts";
import { Scrollbar, type ScrollState } from "./scrollbar.ts";
import { rowsForWheel } from "./scrolling.ts";
import type { TextBuffer } from "./text_buffer.ts";
import { TextPane, type TextRow } from "./text_pane.ts";
import type { Theme } from "./theme.ts";

/** The thumb's length is exact for a wrapped text of up to about this many pages. */
const COUNTED_PAGES = 4;
/** `rowsFor` is exact for a wrapped text of up to about this many rows, more than screens have. */
const COUNTED_ROWS = 500;
const ALL_IN_VIEW: ScrollState = { first: 0, shown: 1, total: 1 };

/** A pane that holds on to one offset until the user scrolls away, and its scrollbar. */
export class TextScroller {
  readonly pane: TextPane;
  /** The offset that is kept in view, if any. `Infinity` is the end, however the text grows. */
  anchor: number | undefined;
  readonly #buffer: TextBuffer;
  readonly #followsEnd: boolean;
  readonly #scrollbar = new Scrollbar();
  /** Counts rows at another width without disturbing the view. */
  readonly #ruler: TextPane;

  /** With `followsEnd`, scrolling to the end makes that the anchor. */
  constructor(buffer: TextBuffer, followsEnd: boolean) {
    this.#buffer = buffer;
    this.#followsEnd = followsEnd;
    this.pane = new TextPane(buffer, true);
    this.#ruler = new TextPane(buffer, true);
    this.anchor = followsEnd ? Infinity : undefined;
  }

  /** Finds the rows in view. */
  layOut(): TextRow[] {
    if (this.anchor === Infinity) this.pane.scrollToEnd();
    else if (this.anchor === undefined) this.pane.layOut();
    else this.pane.reveal(this.anchor);
    return this.pane.visible;
  }

  /** Moves the view as the user would, which lets go of the anchor. */
  scroll(move: (pane: TextPane) => void): void {
    if (this.anchor !== undefined) this.layOut();
    move(this.pane);
    this.anchor = this.#followsEnd && this.pane.showsEnd ? Infinity : undefined;
  }

  /** Takes the wheel and the scrollbar. Returns whether it used the event. */
  handle(event: MouseEvent): boolean {
    const wheel = rowsForWheel(event);
    if (wheel === 0) return this.#scrollbar.handle(event, (first) => this.#scrollTo(first));
    this.scroll((pane) => pane.scrollBy(wheel));
    return true;
  }

  /** Draws the scrollbar for the rows that were laid out, or with `isShown` false forgets it. */
  drawScrollbar(surface: Surface, theme: Theme, isShown: boolean): void {
    this.#scrollbar.drawOn(surface, isShown ? this.#state : ALL_IN_VIEW, theme);
  }

  /** Returns the rows of the whole text, wrapped to a width. */
  wrappedRows(cols: number, surface: Surface | undefined): number {
    this.#ruler.resize(1, cols, surface?.screen);
    return this.#ruler.countRows(COUNTED_ROWS);
  }

  /** In rows, so that the thumb keeps its length. A wrapped text's are placed by their offsets. */
  get #state(): ScrollState {
    const { pane } = this;
    const shown = pane.rows;
    const total = Math.max(shown + 1, pane.countRows(COUNTED_PAGES * shown));
    const { start } = pane.visible[0];
    const first = pane.wrap ? pane.fraction * (total - shown) : this.#buffer.lineAt(start);
    return { first, shown, total };
  }

  #scrollTo(first: number): void {
    this.layOut();
    this.scroll((pane) => {
      const { shown, total } = this.#state;
      if (pane.wrap) pane.scrollToFraction(first / (total - shown));
      else pane.scrollTo(this.#buffer.offsetOfLine(Math.min(first, this.#buffer.lineCount - 1)));
    });
  }
}
