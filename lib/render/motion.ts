/** Where the terminal's cursor is, and the shortest way to anywhere else. */

import { CSI } from "./escapes.ts";
import type { Output } from "./output.ts";
import { costOf, IMPOSSIBLE, SequenceFamily, type Sequences, shorter } from "./sequences.ts";

/** A row or column that is not known. */
export const LOST = -1;

/** What the line and the screen's place allow. */
export interface MotionOptions {
  /** Whether a line feed reaches the terminal alone. If not, a carriage return may come with it. */
  bareNewline: boolean;
  /** Row 0 is wherever the screen began, so rows can only be reached relatively. */
  inline: boolean;
}

/** Tracks the cursor and the scroll region, and prices every move by its real length. */
export class Motion {
  row = LOST;
  col = LOST;
  /** The scroll region: from `top` up to `bottom`. Relative moves stop at its edges. */
  top = 0;
  bottom = 0;
  /** Whether rows can only be reached from one another: inline, or on a terminal such as the VT50. */
  readonly relative: boolean;
  #rows = 0;
  #addresses: SequenceFamily[] = [];
  #regions: SequenceFamily[] = [];
  readonly #sequences: Sequences;
  readonly #inline: boolean;
  readonly #home: string | null;
  readonly #lowerLeft: string | null;
  readonly #return: string | null;
  readonly #up: SequenceFamily;
  readonly #down: SequenceFamily;
  readonly #downInFirstColumn: SequenceFamily;
  readonly #left: SequenceFamily;
  readonly #right: SequenceFamily;
  readonly #toRow: SequenceFamily;
  readonly #toCol: SequenceFamily;
  // The three legs of the best route found by the last call of `cost`.
  #start: string | null = null;
  #vertical: string | null = null;
  #horizontal: string | null = null;

  constructor(sequences: Sequences, { bareNewline, inline }: MotionOptions) {
    this.#sequences = sequences;
    this.#inline = inline;
    const down = sequences.get("cud1");
    const right = sequences.get("cuf1");
    this.#home = inline ? null : sequences.get("home");
    this.#lowerLeft = inline ? null : sequences.get("ll");
    this.#return = sequences.get("cr");

    this.#up = sequences.counted("cuu", sequences.get("cuu1"));
    this.#downInFirstColumn = sequences.counted("cud", down);
    this.#down = sequences.counted("cud", bareNewline || !down?.includes("\n") ? down : null);
    this.#left = sequences.counted("cub", sequences.get("cub1"));
    // Some descriptions move right with a space, which erases.
    this.#right = sequences.counted("cuf", right?.startsWith(" ") ? null : right);

    this.#toRow = inline ? new SequenceFamily(() => null) : sequences.numbered("vpa");
    this.#toCol = sequences.numbered("hpa");
    this.relative = inline ||
      !(this.#home || this.#lowerLeft || sequences.terminfo.string("cup") || this.#toRow.text(0));
  }

  /** Starts afresh on a screen of this height, with no scroll region set. */
  reset(rows: number): void {
    this.top = 0;
    this.bottom = rows;
    this.#rows = rows;
    this.#addresses = [];
    this.#regions = [];
    this.lose();
  }

  /** Forgets where the cursor is. A row that could never be found again is kept. */
  lose(): void {
    if (!this.relative) this.row = LOST;
    this.col = LOST;
  }

  /** The bytes that reaching a cell would take, or at least {@linkcode IMPOSSIBLE}. */
  cost(row: number, col: number): number {
    return this.costFrom(this.row, this.col, row, col);
  }

  /** Like `cost`, but from a given cell. */
  costFrom(fromRow: number, fromCol: number, row: number, col: number): number {
    let best = this.#consider(IMPOSSIBLE * 4, "", fromRow, fromCol, row, col);
    if (best <= 1) return best;
    if (fromCol !== 0) best = this.#consider(best, this.#return, fromRow, 0, row, col);
    // No terminal with ECMA-48's addressing has an address this short.
    if (best <= 3 && this.#sequences.ansi) return best;
    best = this.#consider(best, this.#address(row, col), row, col, row, col);
    best = this.#consider(best, this.#home, 0, 0, row, col);
    return this.#consider(best, this.#lowerLeft, this.#rows - 1, 0, row, col);
  }

  /** Moves the cursor the shortest way. Returns false, and sends nothing, where there is no way. */
  moveTo(out: Output, row: number, col: number): boolean {
    if (this.cost(row, col) >= IMPOSSIBLE) return false;
    this.follow(out, row, col);
    return true;
  }

  /** Takes the route to a cell that the last call of `cost` found. */
  follow(out: Output, row: number, col: number): void {
    if (this.#start) out.sequence(this.#start);
    if (this.#vertical) out.sequence(this.#vertical);
    if (this.#horizontal) out.sequence(this.#horizontal);
    this.row = row;
    this.col = col;
  }

  /** What makes the rows from `top` up to `bottom` the scroll region, or `null`. */
  regionSequence(top: number, bottom: number): string | null {
    return (this.#regions[top] ?? this.#regionsFrom(top)).text(bottom);
  }

  /** Sets the scroll region, which leaves the cursor nowhere certain. */
  setRegion(out: Output, top: number, bottom: number): void {
    if (this.top === top && this.bottom === bottom) return;
    out.sequence(this.regionSequence(top, bottom) ?? "");
    this.top = top;
    this.bottom = bottom;
    this.lose();
  }

  /** Makes the whole screen the scroll region again. */
  resetRegion(out: Output): void {
    this.setRegion(out, 0, this.#rows);
  }

  #regionsFrom(top: number): SequenceFamily {
    const sequences = this.#sequences;
    this.#regions[top] = new SequenceFamily((bottom) => {
      const text = sequences.expand("csr", top, bottom - 1);
      // The short form is also right if the terminal has been resized meanwhile.
      return sequences.ansi && text === `${CSI}1;${this.#rows}r` ? `${CSI}r` : text;
    });
    return this.#regions[top];
  }

  /** Prices the route that begins with `start`, and keeps it if it beats `best`. Returns the lower. */
  #consider(
    best: number,
    start: string | null,
    fromRow: number,
    fromCol: number,
    row: number,
    col: number,
  ): number {
    if (start === null || start.length >= best) return best;
    const vertical = fromRow === row ? "" : this.#verticalLeg(fromRow, row, fromCol === 0);
    const horizontal = fromCol === col ? "" : this.#horizontalLeg(fromCol, col);
    const cost = start.length + costOf(vertical) + costOf(horizontal);
    if (cost >= best) return best;
    this.#start = start;
    this.#vertical = vertical;
    this.#horizontal = horizontal;
    return cost;
  }

  #verticalLeg(from: number, to: number, inFirstColumn: boolean): string | null {
    const absolute = this.#toRow.text(to);
    if (from === LOST) return absolute;
    if (to < from) {
      return from >= this.top && to < this.top
        ? absolute
        : shorter(absolute, this.#up.text(from - to));
    }
    if (from < this.bottom && to >= this.bottom) return absolute;
    return shorter(
      absolute,
      (inFirstColumn ? this.#downInFirstColumn : this.#down).text(to - from),
    );
  }

  #horizontalLeg(from: number, to: number): string | null {
    const absolute = this.#toCol.text(to);
    if (from === LOST) return absolute;
    return shorter(absolute, to > from ? this.#right.text(to - from) : this.#left.text(from - to));
  }

  #address(row: number, col: number): string | null {
    if (this.#inline) return null;
    return (this.#addresses[row] ?? this.#addressesOf(row)).text(col);
  }

  #addressesOf(row: number): SequenceFamily {
    const sequences = this.#sequences;
    this.#addresses[row] = new SequenceFamily((col) => {
      const text = sequences.expand("cup", row, col);
      return col === 0 && sequences.ansi && text === `${CSI}${row + 1};1H`
        ? `${CSI}${row + 1}H`
        : text;
    });
    return this.#addresses[row];
  }
}
