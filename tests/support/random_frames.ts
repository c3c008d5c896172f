// Draws random frames on a headless screen and, beside it, on a plain model of what was asked for.

import type { HeadlessScreen, Style } from "../../mod.ts";
import type { Random } from "./random.ts";

export interface ModelCell {
  text: string;
  style: Style;
}

/** Clusters with their widths. Those here measure the same in every terminal. */
export const ASCII: [string, number][] = [..."abcdefghijklmnopqrstuvwxyz0123   ~"].map((
  c,
) => [c, 1]);
export const SETTLED: [string, number][] = [
  ...ASCII,
  ...[..."世界字한あ"].map((char): [string, number] => [char, 2]),
  ...["é", "─", "│", "e\u0301", "a\u0308\u0304"].map((char): [string, number] => [char, 1]),
  ["字\u0301", 2],
];

const BLANK: ModelCell = { text: " ", style: {} };

/** Makes the changes that real programs make: typing, scrolling, sliding, filling and redrawing. */
export class RandomFrames {
  readonly model: ModelCell[][];
  readonly #screen: HeadlessScreen;
  readonly #random: Random;
  readonly #alphabet: [string, number][];
  readonly #styles: Style[];

  constructor(
    screen: HeadlessScreen,
    random: Random,
    alphabet: [string, number][],
    styles: Style[],
  ) {
    [this.#screen, this.#random, this.#alphabet, this.#styles] = [screen, random, alphabet, styles];
    this.model = Array.from({ length: screen.rows }, () => new Array(screen.cols).fill(BLANK));
  }

  /** Changes the model, draws all of it, and refreshes. */
  next(): void {
    const random = this.#random, { root } = this.#screen;
    for (let count = random.between(1, 4); count > 0; count--) {
      random.pick([this.#write, this.#page, this.#scroll, this.#scroll, this.#slide, this.#fill])
        .call(this);
      for (const cells of this.model) this.#mend(cells);
    }
    if (random.oneIn(2)) root.clear();
    this.model.forEach((cells, row) =>
      cells.forEach(({ text, style }, col) => root.write(row, col, text, style))
    );
    this.#screen.refresh();
  }

  /** Two ends of a span, which often reaches an edge. */
  #span(size: number): [number, number] {
    const random = this.#random, first = random.oneIn(2) ? 0 : random.below(size);
    return [first, random.oneIn(2) ? size : random.between(first + 1, size)];
  }

  #write(row = this.#random.below(this.model.length)): void {
    const random = this.#random, cells = this.model[row];
    let [col, end] = this.#span(cells.length), style = random.pick(this.#styles);
    while (col < end) {
      if (random.oneIn(9)) style = random.pick(this.#styles);
      const [text, width] = random.pick(this.#alphabet);
      for (let count = random.oneIn(12) ? random.below(12) : 1; count > 0 && col < end; count--) {
        cells[col++] = { text: col + width - 1 > cells.length ? " " : text, style };
        if (width === 2 && col < cells.length) cells[col++] = { text: "", style };
      }
    }
  }

  #page(): void {
    const [top, bottom] = this.#span(this.model.length);
    for (let row = top; row < bottom; row++) this.#write(row);
  }

  #scroll(): void {
    const [top, bottom] = this.#span(this.model.length);
    const [left, right] = this.#random.oneIn(2)
      ? [0, this.#screen.cols]
      : this.#span(this.#screen.cols);
    const count = this.#random.between(-3, 3), old = this.model.map((cells) => [...cells]);
    for (let row = top; row < bottom; row++) {
      const from = row + count >= top && row + count < bottom ? old[row + count] : undefined;
      for (let col = left; col < right; col++) this.model[row][col] = from?.[col] ?? BLANK;
    }
  }

  #slide(): void {
    const cells = this.#random.pick(this.model), old = [...cells];
    const [left, right] = this.#span(cells.length), count = this.#random.between(-4, 4);
    for (let col = left; col < right; col++) {
      cells[col] = col + count >= left && col + count < right ? old[col + count] : BLANK;
    }
  }

  #fill(): void {
    const [top, bottom] = this.#span(this.model.length),
      [left, right] = this.#span(this.#screen.cols);
    const cell = { text: this.#random.pick("   x"), style: this.#random.pick(this.#styles) };
    for (let row = top; row < bottom; row++) this.model[row].fill(cell, left, right);
  }

  /** Turns halves of wide clusters that have lost their other half into spaces. */
  #mend(cells: ModelCell[]): void {
    for (let col = 0; col < cells.length; col++) {
      const { text, style } = cells[col];
      const isWide = this.#alphabet.some(([cluster, width]) => cluster === text && width === 2);
      if (isWide && cells[col + 1]?.text === "") cells[++col] = { text: "", style };
      else if (isWide || text === "") cells[col] = { text: " ", style };
    }
  }
}
