/** Soft labels: their texts and places, on the bottom row or in the terminal's own label area. */

import { SPACE } from "../grid/cell.ts";
import { drawText } from "../grid/draw_text.ts";
import type { Grid } from "../grid/grid.ts";
import { printableText } from "../text/clusters.ts";
import { fittingLength, stringWidth } from "../text/width.ts";
import type { Display } from "./display.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** How labels are grouped: eight of eight columns, or twelve of five, perhaps under their numbers. */
export type LabelFormat = "3-2-3" | "4-4" | "4-4-4" | "4-4-4-index";
/** Where a label's text sits in its columns. */
export type LabelAlignment = "left" | "center" | "right";

/** The formats in the order of `slk_init`'s numbers. */
export const LABEL_FORMATS: readonly LabelFormat[] = ["3-2-3", "4-4", "4-4-4", "4-4-4-index"];
const HORIZONTAL_LINE = 0x2500;
/** Only ASCII's, as in C, so that a no-break space can indent a label. */
const LEADING_BLANKS = /^[ \t-\r]+/;

/** A label as it is drawn. */
export interface PlacedLabel {
  col: number;
  /** Its text, filled to its width. */
  text: string;
  /** What the index line calls it, which is empty where that would not fit. */
  name: string;
}

/** The state of one screen's labels, shared by the TypeScript API and curses. Indexes start at 0. */
export class LabelBar {
  readonly count: number;
  /** The columns of a label where there is room for all. */
  readonly width: number;
  /** The rows that the labels take from the screen: none where the terminal has its own. */
  readonly rows: number;
  hidden = false;
  readonly #groups: number[];
  readonly #labels: { text: string; alignment: LabelAlignment }[];
  /** What the terminal's own labels were last set to. */
  readonly #programmed: string[] = [];
  #touched = false;
  #wasHidden: boolean | undefined;

  constructor(format: LabelFormat, terminfo: Terminfo) {
    this.#groups = format.split("-").map(Number).filter(Boolean);
    const pcStyle = format.startsWith("4-4-4");
    const ownCount = pcStyle || !terminfo.string("pln") ? 0 : terminfo.number("nlab") ?? 0;
    this.count = pcStyle ? 12 : Math.max(ownCount, 8);
    if (ownCount > 0) {
      this.width = (terminfo.number("lw") ?? 8) * (terminfo.number("lh") ?? 1);
      this.rows = 0;
    } else {
      this.width = pcStyle ? 5 : 8;
      this.rows = format === "4-4-4-index" ? 2 : 1;
    }
    this.#labels = Array.from({ length: this.count }, () => ({ text: "", alignment: "left" }));
  }

  /** Sets a label. Blanks at its start are dropped, and what does not fit is cut by columns. */
  set(index: number, text: string, alignment: LabelAlignment, ambiguousWidth: number): void {
    const safe = printableText(text.replace(LEADING_BLANKS, ""));
    this.#labels[index] = {
      text: safe.slice(0, fittingLength(safe, this.width, ambiguousWidth)),
      alignment,
    };
  }

  /** Returns a label's text, without blanks at either end. */
  text(index: number): string {
    return this.#labels[index].text.replace(/ +$/, "");
  }

  /** Returns the label that covers a column on a screen of `cols` columns, or -1. */
  indexAt(col: number, cols: number): number {
    const { starts, width } = this.#layout(cols);
    return this.hidden ? -1 : starts.findIndex((start) => col >= start && col < start + width);
  }

  /** Returns the labels that a screen of `cols` columns has room for, in order. */
  placed(cols: number, ambiguousWidth: number): PlacedLabel[] {
    const { starts, width } = this.#layout(cols);
    return starts.filter((col) => col < cols).map((col, index) => {
      const names = [`F${index + 1}`, `${index + 1}`];
      const name = names.find(({ length }) => length <= width) ?? "";
      return { col, text: this.#padded(index, width, ambiguousWidth), name };
    });
  }

  /** Draws the labels on `rows` rows of a grid from `top`, which may lie above it. */
  draw(grid: Grid, top: number, style: number, background: number): void {
    const { store, cols } = grid;
    const row = top + this.rows - 1;
    grid.fillRows(Math.max(top, 0), row + 1, SPACE, background);
    if (this.hidden || this.rows === 0) return;
    const indexed = this.rows === 2 && top >= 0;
    if (indexed) grid.fill(top, 0, cols, store.glyphOfCodePoint(HORIZONTAL_LINE), background);
    for (const { col, text, name } of this.placed(cols, store.ambiguousWidth)) {
      drawText(grid, row, col, text, style, col, cols);
      if (indexed) drawText(grid, top, col, name, background, col, cols);
    }
  }

  /** Makes the next `program` send the terminal's own labels, changed or not. */
  touch(): void {
    this.#touched = true;
  }

  /** Brings the terminal's own labels up to date, if it has them. They are switched off on leaving. */
  program(display: Display): void {
    if (this.rows > 0) return;
    const { terminfo, modes, sequences } = display;
    const show = sequences.get("smln") ?? "";
    const hide = sequences.get("rmln") ?? "";

    // `modes` sends only what has changed, so unchanged labels are gathered here to be resent.
    let sent = false;
    let resent = "";
    for (let index = 0; index < terminfo.number("nlab")!; index++) {
      // Labels that cannot be switched off are blanked. They know only ASCII, and `"` can end one.
      const text = this.hidden && !hide
        ? " ".repeat(this.width)
        : this.#padded(index, this.width, 1);
      const ascii = text.replace(/[^ -~]|"/gu, (char) => "?".repeat(stringWidth(char)));
      const isNew = this.#programmed[index] !== ascii;
      if (!isNew && !this.#touched) continue;
      this.#programmed[index] = ascii;
      const on = sequences.expand("pln", index + 1, ascii)!;
      if (isNew) modes.set(`label ${index}`, { on, off: "" });
      else resent += on;
      sent = true;
    }

    // Setting a label can bring them all back, so this must come last, now and after a pause.
    const on = this.hidden ? hide : show;
    modes.set("labels", { on, off: hide });
    if (sent && (resent || this.hidden === this.#wasHidden) && display.active) {
      display.send(resent + on);
    }
    this.#touched = false;
    this.#wasHidden = this.hidden;
  }

  #padded(index: number, width: number, ambiguousWidth: number): string {
    const { text, alignment } = this.#labels[index];
    const shown = text.slice(0, fittingLength(text, width, ambiguousWidth));
    const spare = width - stringWidth(shown, { ambiguousWidth: ambiguousWidth === 2 ? 2 : 1 });
    const before = { left: 0, center: spare >> 1, right: spare }[alignment];
    return " ".repeat(before) + shown + " ".repeat(spare - before);
  }

  /** Labels stand a column apart, and what is left over goes between the groups. */
  #layout(cols: number): { starts: number[]; width: number } {
    const count = this.#groups.reduce((sum, size) => sum + size);
    const gaps = this.#groups.length - 1;
    const width = Math.max(1, Math.min(this.width, Math.floor((cols + 1) / count) - 1));
    const extra = Math.max(0, Math.floor((cols + 1 - count * (width + 1)) / gaps));
    const starts: number[] = [];
    this.#groups.forEach((size, group) => {
      for (let member = 0; member < size; member++) {
        starts.push(starts.length * (width + 1) + group * extra);
      }
    });
    return { starts, width };
  }
}
