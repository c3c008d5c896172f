/** Where the terminal's cursor is, and the shortest way to anywhere else. */

import { CSI } from "./escapes.ts";
import { decimalLength, type Output } from "./output.ts";
import { costOf, type Family, IMPOSSIBLE, SequenceFamily, type Sequences } from "./sequences.ts";

/** A row or column that is not known. */
export const LOST = -1;

/** How a route begins, before its vertical and horizontal legs. */
type Start = "here" | "return" | "address" | "home" | "lowerLeft";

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
  readonly #up: Family;
  readonly #down: Family;
  readonly #downInFirstColumn: Family;
  readonly #left: Family;
  readonly #right: Family;
  readonly #toRow: Family;
  readonly #toCol: Family;
  /** Whether addresses are ECMA-48's, which are priced and sent without expanding `cup`. */
  readonly #hasPlainAddresses: boolean;
  /** How the best route that the last call of `cost` found begins. */
  #start: Start = "here";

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
    this.#hasPlainAddresses = !inline && sequences.is("cup", `${CSI}%i%p1%d;%p2%dH`);
    const reachesRows = this.#home || this.#lowerLeft || sequences.terminfo.string("cup") ||
      this.#toRow.cost(0) < IMPOSSIBLE;
    this.relative = inline || !reachesRows;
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
    this.#start = "here";
    let best = 0;
    if (fromRow !== row) best += this.#verticalLeg(fromRow, row, fromCol === 0, undefined);
    if (fromCol !== col) best += this.#horizontalLeg(fromCol, col, undefined);
    if (best <= 1) return best;
    if (fromCol !== 0) best = this.#consider(best, "return", this.#return, fromRow, row, col);
    // No terminal with ECMA-48's addressing has an address this short.
    if (best <= 3 && this.#sequences.ansi) return best;

    const address = this.#hasPlainAddresses
      ? 3 + decimalLength(row + 1) + (col > 0 ? 1 + decimalLength(col + 1) : 0)
      : costOf(this.#address(row, col));
    if (address < best) {
      this.#start = "address";
      best = address;
    }
    // Going by way of a corner beats such an address only to that corner.
    if (this.#hasPlainAddresses && (row > 0 || col > 0)) return best;
    best = this.#consider(best, "home", this.#home, 0, row, col);
    return this.#consider(best, "lowerLeft", this.#lowerLeft, this.#rows - 1, row, col);
  }

  /** Moves the cursor the shortest way. Returns false, and sends nothing, where there is no way. */
  moveTo(out: Output, row: number, col: number): boolean {
    if (this.cost(row, col) >= IMPOSSIBLE) return false;
    this.follow(out, row, col);
    return true;
  }

  /** Takes the route to a cell that the last call of `cost` found. */
  follow(out: Output, row: number, col: number): void {
    const start = this.#start;
    if (start !== "address") {
      if (start !== "here") this.#goToFirstColumn(out, start);
      if (this.row !== row) this.#verticalLeg(this.row, row, this.col === 0, out);
      if (this.col !== col) this.#horizontalLeg(this.col, col, out);
    } else if (this.#hasPlainAddresses) out.address(row, col);
    else out.sequence(this.#address(row, col)!);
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

  /**
   * Prices the route by way of `sequence`, which leads to the first column of `fromRow`, and keeps it
   * if it beats `best`. Returns the lower cost.
   */
  #consider(
    best: number,
    start: Start,
    sequence: string | null,
    fromRow: number,
    row: number,
    col: number,
  ): number {
    if (sequence === null) return best;
    let cost = sequence.length;
    if (col !== 0) cost += this.#horizontalLeg(0, col, undefined);
    if (fromRow !== row && cost < best) cost += this.#verticalLeg(fromRow, row, true, undefined);
    if (cost >= best) return best;
    this.#start = start;
    return cost;
  }

  #goToFirstColumn(out: Output, start: Start): void {
    this.col = 0;
    if (start === "return") return out.sequence(this.#return!);
    out.sequence(start === "home" ? this.#home! : this.#lowerLeft!);
    this.row = start === "home" ? 0 : this.#rows - 1;
  }

  /** Returns the cost of the shorter way to another row. With `out`, takes that way. */
  #verticalLeg(from: number, to: number, inFirstColumn: boolean, out: Output | undefined): number {
    const { top, bottom } = this;
    const down = inFirstColumn ? this.#downInFirstColumn : this.#down;
    const steps = to < from ? this.#up : down;
    const isStopped = from >= top && to < top || from < bottom && to >= bottom;
    const distance = from === LOST || isStopped ? 0 : Math.abs(to - from);
    return shorterLeg(this.#toRow, to, steps, distance, out);
  }

  /** The same, to another column. */
  #horizontalLeg(from: number, to: number, out: Output | undefined): number {
    const steps = to < from ? this.#left : this.#right;
    return shorterLeg(this.#toCol, to, steps, from === LOST ? 0 : Math.abs(to - from), out);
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

/** Chooses between going to `to` and taking `distance` steps: 0 where steps cannot be used. */
function shorterLeg(
  absolute: Family,
  to: number,
  steps: Family,
  distance: number,
  out: Output | undefined,
): number {
  const direct = absolute.cost(to);
  const stepped = distance > 0 ? steps.cost(distance) : IMPOSSIBLE;
  const takesSteps = stepped < direct;
  if (out) (takesSteps ? steps : absolute).send(out, takesSteps ? distance : to);
  return takesSteps ? stepped : direct;
}
