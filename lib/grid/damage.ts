/** Which cells of a grid have changed: one span of columns for each row. */
export class Damage {
  /** Each row's first changed column; `cols` where it has none. */
  readonly first: Int32Array;
  /** One past each row's last changed column; 0 where it has none. */
  readonly last: Int32Array;
  /** No row above `top`, or from `bottom` on, has changed. */
  top: number;
  bottom = 0;
  readonly #rows: number;
  readonly #cols: number;

  constructor(rows: number, cols: number) {
    this.first = new Int32Array(rows).fill(cols);
    this.last = new Int32Array(rows);
    this.top = rows;
    this.#rows = rows;
    this.#cols = cols;
  }

  /** How many cells the spans cover. */
  get cells(): number {
    let cells = 0;
    for (let row = this.top; row < this.bottom; row++) {
      if (this.has(row)) cells += this.last[row] - this.first[row];
    }
    return cells;
  }

  /** Whether anything in a row has changed. */
  has(row: number): boolean {
    return this.last[row] > 0;
  }

  /** Marks the columns from `first` up to `last` of a row. The columns are clipped. */
  add(row: number, first: number, last: number): void {
    if (first < this.first[row]) this.first[row] = first < 0 ? 0 : first;
    if (last > this.last[row]) this.last[row] = last > this.#cols ? this.#cols : last;
    if (row < this.top) this.top = row;
    if (row >= this.bottom) this.bottom = row + 1;
  }

  /** Marks every column of the rows from `top` up to `bottom`. The rows are clipped. */
  addRows(top: number, bottom: number): void {
    const end = Math.min(bottom, this.#rows);
    for (let row = Math.max(top, 0); row < end; row++) this.add(row, 0, this.#cols);
  }

  /** Marks a row as unchanged. */
  clearRow(row: number): void {
    this.first[row] = this.#cols;
    this.last[row] = 0;
  }

  /** Marks everything as unchanged. */
  clear(): void {
    for (let row = this.top; row < this.bottom; row++) this.clearRow(row);
    this.top = this.#rows;
    this.bottom = 0;
  }
}
