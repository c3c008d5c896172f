/** The part of a document that is in view, and the search in it. */

import { stringWidth, type Style, type Surface, truncate } from "../../mod.ts";
import type { Document } from "./document.ts";

const MATCH: Style = { fg: "yellow", reverse: true };
const CURRENT_MATCH: Style = { fg: "cyan", reverse: true, bold: true, underline: true };
/** No cluster that a cell keeps is longer, so this bounds the text that can be in view. */
const UNITS_PER_COLUMN = 32;

export class View {
  readonly document: Document;
  top = 0;
  left = 0;
  /** The size of the text area when it was last drawn. */
  rows = 1;
  cols = 1;
  numbered = false;
  #pattern: RegExp | undefined;
  #foundLine: number | undefined;

  constructor(document: Document) {
    this.document = document;
  }

  scrollTo(top: number, left: number = this.left): void {
    this.top = Math.max(0, Math.min(top, this.document.lineCount - this.rows));
    this.left = Math.max(0, left);
  }

  /** Starts a search for plain text. Case matters only if the text has a capital. */
  search(text: string): void {
    const flags = text === text.toLowerCase() ? "gi" : "g";
    this.#pattern = text === "" ? undefined : new RegExp(RegExp.escape(text), flags);
    this.#foundLine = undefined;
  }

  /** Goes to the next line with a match, or the one before. Gives a remark, or none. */
  findNext(step: 1 | -1): string {
    const pattern = this.#pattern, { lineCount } = this.document, found = this.#foundLine;
    if (!pattern) return "Press / to search";
    const from = found !== undefined && this.#inView(found) ? found + step : this.top;
    for (let count = 0; count < lineCount; count++) {
      const unwrapped = from + count * step, index = (unwrapped + lineCount) % lineCount;
      const line = this.document.line(index), at = line.search(pattern);
      if (at < 0) continue;
      this.#foundLine = index;
      const col = stringWidth(line.slice(0, at));
      const left = col < this.cols * 0.9 ? 0 : col - (this.cols >> 1);
      this.scrollTo(this.#inView(index) ? this.top : index - (this.rows >> 2), left);
      return index === unwrapped ? "" : "Search wrapped";
    }
    return "Not found";
  }

  drawOn(surface: Surface): void {
    const { lineCount } = this.document;
    const digits = this.numbered ? String(lineCount).length + 1 : 0;
    const [gutter, page] = surface.splitCols([digits, "1fr"]);
    [this.rows, this.cols] = [Math.max(1, page.rows), page.cols];
    this.scrollTo(this.top);
    for (let row = 0, index = this.top; row < page.rows; row++, index++) {
      if (index >= lineCount) surface.write(row, 0, "~", { fg: "blue" });
      else {
        gutter.write(row, 0, String(index + 1).padStart(digits - 1), { fg: "yellow", dim: true });
        this.#drawLine(page, row, index);
      }
    }
  }

  #drawLine(page: Surface, row: number, index: number): void {
    // A line may be megabytes long, so only what reaches the right edge is looked at.
    const reach = this.left + 2 * page.cols;
    const line = truncate(this.document.line(index).slice(0, reach * UNITS_PER_COLUMN), reach);
    if (page.write(row, -this.left, line) > page.cols) {
      page.write(row, page.cols - 1, ">", { fg: "blue", bold: true });
    }
    const style = index === this.#foundLine ? CURRENT_MATCH : MATCH;
    let [col, at] = [-this.left, 0];
    // Tabs count from the start of the line, so a piece with one is measured from there.
    const advance = (to: number): number => {
      const piece = line.slice(at, at = to);
      return col = piece.includes("\t")
        ? stringWidth(line.slice(0, to)) - this.left
        : col + stringWidth(piece);
    };
    for (const match of this.#pattern ? line.matchAll(this.#pattern) : []) {
      const first = advance(match.index);
      page.region({ row, col: first, rows: 1, cols: advance(at + match[0].length) - first })
        .restyle(style);
    }
  }

  #inView(index: number): boolean {
    return index >= this.top && index < this.top + this.rows;
  }
}
