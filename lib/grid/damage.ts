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
    const start = Math.max(top, 0);
    const end = Math.min(bottom, this.#rows);
    if (start >= end) return;
    this.first.fill(0, start, end);
    this.last.fill(this.#cols, start, end);
    this.top = Math.min(this.top, start);
    this.bottom = Math.max(this.bottom, end);
  }

  /** Marks a row as unchanged. */
  clearRow(row: number): void {
    this.first[row] = this.#cols;
    this.last[row] = 0;
  }

  /** Marks everything as unchanged. */
  clear(): void {
    const { top, bottom } = this;
    if (bottom - top === 1) {
      this.clearRow(top);
    } else if (top < bottom) {
      this.first.fill(this.#cols, top, bottom);
      this.last.fill(0, top, bottom);
    }
    this.top = this.#rows;
    this.bottom = 0;
  }
}
