// libvterm: an independent terminal, which says what bytes really show.

const SYMBOLS = {
  vterm_new: { parameters: ["i32", "i32"], result: "pointer" },
  vterm_free: { parameters: ["pointer"], result: "void" },
  vterm_set_utf8: { parameters: ["pointer", "i32"], result: "void" },
  vterm_set_size: { parameters: ["pointer", "i32", "i32"], result: "void" },
  vterm_input_write: { parameters: ["pointer", "buffer", "usize"], result: "usize" },
  vterm_output_read: { parameters: ["pointer", "buffer", "usize"], result: "usize" },
  vterm_obtain_screen: { parameters: ["pointer"], result: "pointer" },
  vterm_obtain_state: { parameters: ["pointer"], result: "pointer" },
  vterm_state_get_cursorpos: { parameters: ["pointer", "buffer"], result: "void" },
  vterm_screen_enable_altscreen: { parameters: ["pointer", "i32"], result: "void" },
  vterm_screen_reset: { parameters: ["pointer", "i32"], result: "void" },
  vterm_screen_get_cell: { parameters: ["pointer", "u64", "buffer"], result: "i32" },
} as const;

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;
const vterm = () => (library ??= Deno.dlopen("libvterm.so.0", SYMBOLS)).symbols;

/** A cell as the eye sees it. Colours are a palette index or `#rrggbb`; what is off is left out. */
export interface Cell {
  /** Empty in the second column of a wide character. */
  text: string;
  fg?: number | string;
  bg?: number | string;
  bold?: true;
  /** 1 for single, 2 for double, 3 for curly. */
  underline?: number;
  italic?: true;
  blink?: true;
  reverse?: true;
  strike?: true;
}

/** Drops from a space what cannot be seen on it. */
export function visible(cell: Cell): Cell {
  if (cell.text === "") return { text: "" };
  if (cell.text !== " " || cell.reverse || cell.underline || cell.strike) return cell;
  return cell.bg === undefined ? { text: " " } : { text: " ", bg: cell.bg };
}

const raw = new Uint8Array(40), words = new Uint32Array(raw.buffer);

export class Emulator {
  rows: number;
  cols: number;
  /** The DEC private modes that were last seen being set (true) or reset (false). */
  readonly modes = new Map<number, boolean>();
  readonly #term: Deno.PointerValue;
  readonly #screen: Deno.PointerValue;
  #tail = "";
  #partial = new Uint8Array(0);
  readonly #utf8: boolean;

  constructor(rows: number, cols: number, { utf8 = true } = {}) {
    [this.rows, this.cols, this.#utf8] = [rows, cols, utf8];
    this.#term = vterm().vterm_new(rows, cols);
    vterm().vterm_set_utf8(this.#term, Number(utf8));
    this.#screen = vterm().vterm_obtain_screen(this.#term);
    vterm().vterm_screen_enable_altscreen(this.#screen, 1);
    vterm().vterm_screen_reset(this.#screen, 1);
  }

  write(input: Uint8Array | string): void {
    const given = typeof input === "string" ? new TextEncoder().encode(input) : input;
    const bytes = new Uint8Array(this.#partial.length + given.length);
    bytes.set(this.#partial);
    bytes.set(given, this.#partial.length);
    // libvterm 0.1 garbles a character that is split between two writes.
    const end = this.#utf8 ? wholeCharacters(bytes) : bytes.length;
    this.#partial = bytes.slice(end);
    vterm().vterm_input_write(this.#term, bytes, BigInt(end));
    const text = this.#tail + new TextDecoder().decode(bytes.subarray(0, end));
    for (const [, modes, action] of text.matchAll(/\[\?([\d;]+)([hl])/g)) {
      for (const mode of modes.split(";")) this.modes.set(Number(mode), action === "h");
    }
    this.#tail = /\[(\?[\d;]*)?$/.exec(text.slice(-32))?.[0] ?? "";
  }

  /** What the terminal has answered since the last call. */
  replies(): Uint8Array {
    const buffer = new Uint8Array(4096);
    return buffer.subarray(0, Number(vterm().vterm_output_read(this.#term, buffer, 4096n)));
  }

  resize(rows: number, cols: number): void {
    [this.rows, this.cols] = [rows, cols];
    vterm().vterm_set_size(this.#term, rows, cols);
  }

  get cursor(): { row: number; col: number } {
    const position = new Int32Array(2);
    vterm().vterm_state_get_cursorpos(vterm().vterm_obtain_state(this.#term), position);
    return { row: position[0], col: position[1] };
  }

  cell(row: number, col: number): Cell {
    vterm().vterm_screen_get_cell(this.#screen, BigInt(col * 2 ** 32 + row), raw);
    if (words[0] === 0xffffffff) return { text: "" };
    let text = "";
    for (let i = 0; i < 6 && words[i] !== 0; i++) text += String.fromCodePoint(words[i]);
    const cell: Cell = { text: text || " " }, bits = words[7];
    const color = (at: number) =>
      raw[at] & 1 ? raw[at + 1] : `#${raw.subarray(at + 1, at + 4).toHex()}`;
    if (!(raw[32] & 2)) cell.fg = color(32);
    if (!(raw[36] & 4)) cell.bg = color(36);
    if (bits & 1) cell.bold = true;
    if (bits & 6) cell.underline = bits >> 1 & 3;
    if (bits & 8) cell.italic = true;
    if (bits & 16) cell.blink = true;
    if (bits & 32) cell.reverse = true;
    if (bits & 64) cell.strike = true;
    return visible(cell);
  }

  /** The row and column of the first cell that looks different in another emulator, if any. */
  firstDifference(other: Emulator): [number, number] | undefined {
    for (let row = 0; row < this.rows; row++) {
      for (let col = 0; col < this.cols; col++) {
        const [a, b] = [this.cell(row, col), other.cell(row, col)];
        const same = a.text === b.text && a.fg === b.fg && a.bg === b.bg && a.bold === b.bold &&
          a.underline === b.underline && a.italic === b.italic && a.blink === b.blink &&
          a.reverse === b.reverse && a.strike === b.strike;
        if (!same) return [row, col];
      }
    }
  }

  cells(row: number): Cell[] {
    return Array.from({ length: this.cols }, (_, col) => this.cell(row, col));
  }

  /** The text of each row, without the spaces at its end. */
  lines(): string[] {
    return Array.from(
      { length: this.rows },
      (_, row) => this.cells(row).map(({ text }) => text).join("").trimEnd(),
    );
  }

  text(): string {
    return this.lines().join("\n");
  }

  [Symbol.dispose](): void {
    vterm().vterm_free(this.#term);
  }
}

function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < Math.clz32(~byte << 24) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
