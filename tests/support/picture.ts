// A screenshot of a terminal's cells.

/** The byte offsets of the fields of an XWD file's header that are used here. */
const XWD = { headerSize: 0, width: 16, height: 20, bytesPerLine: 48, colors: 76 };
const XWD_COLOR_SIZE = 12;
/** Two pixels differ if a channel does by more than this, which lets antialiasing pass. */
const TOLERANCE = 60;

export type Rgb = [red: number, green: number, blue: number];

/** A rectangle of pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export class Picture {
  readonly width: number;
  readonly height: number;
  readonly rows: number;
  readonly cols: number;
  /** Blue, green, red and an unused byte for each pixel, row by row. */
  readonly #pixels: Uint8Array;

  /** Cuts `box`, which holds `rows` by `cols` cells, out of a 24-bit X screen dump. */
  constructor(xwd: Uint8Array, box?: Box, rows = 1, cols = 1) {
    const field = (offset: number) => new DataView(xwd.buffer, xwd.byteOffset).getUint32(offset);
    const { x, y, width, height } = box ??
      { x: 0, y: 0, width: field(XWD.width), height: field(XWD.height) };
    this.width = width;
    this.height = height;
    this.rows = rows;
    this.cols = cols;

    this.#pixels = new Uint8Array(4 * width * height);
    const start = field(XWD.headerSize) + XWD_COLOR_SIZE * field(XWD.colors);
    const stride = field(XWD.bytesPerLine);
    for (let line = 0; line < height; line++) {
      const from = start + (y + line) * stride + 4 * x;
      this.#pixels.set(xwd.subarray(from, from + 4 * width), 4 * line * width);
    }
  }

  pixel(x: number, y: number): Rgb {
    const at = 4 * (y * this.width + x);
    return [this.#pixels[at + 2], this.#pixels[at + 1], this.#pixels[at]];
  }

  /** The pixels that a cell covers. */
  boxOf(row: number, col: number): Box {
    const width = this.width / this.cols;
    const height = this.height / this.rows;
    return { x: col * width, y: row * height, width, height };
  }

  /** The colour in the middle of a cell: for a space, its background. */
  colorAt(row: number, col: number): Rgb {
    const { x, y, width, height } = this.boxOf(row, col);
    return this.pixel(x + (width >> 1), y + (height >> 1));
  }

  /** Whether the colour in the middle of any cell passes a test. */
  hasCell(test: (color: Rgb) => boolean): boolean {
    for (let row = 0; row < this.rows; row++) {
      for (let col = 0; col < this.cols; col++) if (test(this.colorAt(row, col))) return true;
    }
    return false;
  }

  /** The smallest box around the pixels that pass a test. */
  find(test: (color: Rgb) => boolean): Box | undefined {
    let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!test(this.pixel(x, y))) continue;
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = y;
      }
    }
    if (right < 0) return undefined;
    return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  }

  /** The cells in which more than `allowed` pixels differ from another picture's, as "row,col". */
  differingCells(other: Picture, allowed = 0): string[] {
    const cell = this.boxOf(0, 0);
    const counts = new Map<string, number>();
    const [ours, theirs] = [this.#pixels, other.#pixels];
    const differs = (at: number) => Math.abs(ours[at] - theirs[at]) > TOLERANCE;
    for (let at = 0; at < ours.length; at += 4) {
      if (!differs(at) && !differs(at + 1) && !differs(at + 2)) continue;
      const row = Math.floor(at / 4 / this.width / cell.height);
      const col = Math.floor(at / 4 % this.width / cell.width);
      counts.set(`${row},${col}`, (counts.get(`${row},${col}`) ?? 0) + 1);
    }
    return [...counts].filter(([, count]) => count > allowed).map(([name]) => name);
  }

  /** Writes the picture to a file, in the format that its name implies. Needs ImageMagick. */
  async save(path: string): Promise<void> {
    const child = new Deno.Command("convert", {
      args: [
        ...["-size", `${this.width}x${this.height}`, "-depth", "8"],
        ...["bgra:-", "-alpha", "off", path],
      ],
      stdin: "piped",
    }).spawn();
    await ReadableStream.from([this.#pixels]).pipeTo(child.stdin);
    if (!(await child.status).success) throw new Error(`Cannot save a picture as ${path}`);
  }
}

/** Whether one channel clearly outshines the others, as in any palette's red, green or blue. */
export function isMostly(channel: "red" | "green" | "blue", color: Rgb): boolean {
  const index = ["red", "green", "blue"].indexOf(channel);
  return color.every((level, other) => other === index || color[index] > level + 50);
}
