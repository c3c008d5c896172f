/** A field's text as rows of cells, one for each column on the screen. */

import { stringWidth } from "../text/width.ts";

/** The second column of a wide character. */
export const TAIL = "";
/**
 * A cell that nothing was written to. Unlike a space, it is drawn without the field's foreground.
 */
export const UNUSED = "\0";

/** Whether a cell holds no text. */
export function isBlank(cell: string): boolean {
  return cell === " " || cell === UNUSED;
}

/** Returns the cells that a character takes: none, one or two. */
export function cellsOf(character: string): string[] {
  return [character, TAIL].slice(0, stringWidth(character));
}

/** Returns cells without the blanks at their end. */
export function trimEnd(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1);
}

/** Returns the index of the first cell from `from` on that holds text, or `from` if none does. */
export function textStart(cells: string[], from = 0): number {
  return Math.max(cells.findIndex((cell, index) => index >= from && !isBlank(cell)), from);
}

/**
 * Returns the index after the last blank before `end`, or 0: where the word that ends there starts.
 */
export function wordStart(cells: string[], end: number): number {
  return cells.slice(0, end).findLastIndex(isBlank) + 1;
}

/**
 * Returns exactly `width` cells: cut or filled at the end, and never with half a wide character.
 */
export function fitted(cells: string[], width: number): string[] {
  const row = cells.slice(0, width);
  while (row.length < width) row.push(UNUSED);
  if (cells[width] === TAIL) row[width - 1] = UNUSED;
  for (let col = 0; col < width; col++) {
    const isWide = row[col] > "\xff" && stringWidth(row[col]) === 2;
    if (isWide && row[col + 1] === TAIL) col++;
    else if (isWide || row[col] === TAIL) row[col] = " ";
  }
  return row;
}

/** Rows of equal length. A row is replaced and never changed, so copies can share them. */
export class Sheet {
  #lines: string[][];

  constructor(rows: number, readonly cols: number, lines: string[][] = []) {
    const empty = fitted([], cols);
    this.#lines = Array.from(
      { length: rows },
      (_, row) => lines[row] ? fitted(lines[row], cols) : empty,
    );
  }

  get rows(): number {
    return this.#lines.length;
  }

  /** Every cell, row after row. */
  get cells(): string[] {
    return this.#lines.flat();
  }

  /** The text, with a space for each blank cell. */
  get text(): string {
    return this.cells.join("").replaceAll(UNUSED, " ");
  }

  line(row: number): string[] {
    return this.#lines[row];
  }

  setLine(row: number, cells: string[]): void {
    this.#lines[row] = fitted(cells, this.cols);
  }

  /** Replaces `count` cells of a row. What follows moves, and is lost past the row's end. */
  splice(row: number, col: number, count: number, cells: string[] = []): void {
    const line = this.#lines[row];
    this.setLine(row, line.slice(0, col).concat(cells, line.slice(col + count)));
  }

  /** Blanks a row from a column on. */
  cut(row: number, col: number): void {
    this.splice(row, col, this.cols);
  }

  /** Opens an empty row. The last one is lost. */
  insertLine(row: number): void {
    this.#lines.splice(row, 0, fitted([], this.cols));
    this.#lines.pop();
  }

  deleteLine(row: number): void {
    this.#lines.splice(row, 1);
    this.#lines.push(fitted([], this.cols));
  }

  /** Returns a copy of another size. */
  resized(rows: number, cols: number): Sheet {
    return new Sheet(rows, cols, this.#lines);
  }

  /** Returns a copy with each row changed. */
  mapped(change: (line: string[]) => string[]): Sheet {
    return new Sheet(this.rows, this.cols, this.#lines.map((line) => change(line)));
  }
}
