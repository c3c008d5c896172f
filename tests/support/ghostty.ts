// Ghostty's emulator, from npm's ghostty-web: the one oracle here that has grapheme mode (2027).

import { GHOSTTY_WASM } from "./oracles.ts";

const CELL_BYTES = 16;
const WIDTH_OFFSET = 11;
/** Room for the code points of one cell, or for a reply. */
const SCRATCH_BYTES = 1024;

let module: WebAssembly.Module | undefined;

export class Ghostty {
  readonly rows: number;
  readonly cols: number;
  readonly #call: Record<string, (...args: number[]) => number>;
  readonly #memory: WebAssembly.Memory;
  readonly #terminal: number;
  readonly #cells: number;
  readonly #scratch: number;

  constructor(rows: number, cols: number) {
    this.rows = rows;
    this.cols = cols;
    module ??= new WebAssembly.Module(Deno.readFileSync(GHOSTTY_WASM));
    const { exports } = new WebAssembly.Instance(module, { env: { log() {} } });
    this.#call = exports as Record<string, () => number>;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#terminal = this.#call.ghostty_terminal_new(cols, rows);
    this.#cells = this.#call.ghostty_wasm_alloc_u8_array(rows * cols * CELL_BYTES);
    this.#scratch = this.#call.ghostty_wasm_alloc_u8_array(SCRATCH_BYTES);
  }

  write(input: Uint8Array | string): void {
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    if (bytes.length === 0) return;
    const pointer = this.#call.ghostty_wasm_alloc_u8_array(bytes.length);
    new Uint8Array(this.#memory.buffer).set(bytes, pointer);
    this.#call.ghostty_terminal_write(this.#terminal, pointer, bytes.length);
    this.#call.ghostty_wasm_free_u8_array(pointer, bytes.length);
  }

  /** What the terminal has answered since the last call. */
  replies(): Uint8Array {
    const read = this.#call.ghostty_terminal_read_response;
    const length = read(this.#terminal, this.#scratch, SCRATCH_BYTES);
    return new Uint8Array(this.#memory.buffer, this.#scratch, Math.max(length, 0)).slice();
  }

  /** Whether a DEC private mode is set. */
  mode(mode: number): boolean {
    return this.#call.ghostty_terminal_get_mode(this.#terminal, mode, 0) !== 0;
  }

  /** The text of each cell, row by row. It is empty in the second column of a wide cluster. */
  cells(): string[][] {
    const { rows, cols } = this;
    this.#call.ghostty_render_state_update(this.#terminal);
    this.#call.ghostty_render_state_get_viewport(this.#terminal, this.#cells, rows * cols);
    return Array.from(
      { length: rows },
      (_, row) => Array.from({ length: cols }, (_, col) => this.#text(row, col)),
    );
  }

  /** The text of each row, without the spaces at its end. */
  lines(): string[] {
    return this.cells().map((cells) => cells.join("").trimEnd());
  }

  #text(row: number, col: number): string {
    const cell = this.#cells + (row * this.cols + col) * CELL_BYTES;
    if (new Uint8Array(this.#memory.buffer)[cell + WIDTH_OFFSET] === 0) return "";
    const read = this.#call.ghostty_render_state_get_grapheme;
    const count = read(this.#terminal, row, col, this.#scratch, SCRATCH_BYTES / 4);
    const bytes = this.#memory.buffer.slice(this.#scratch, this.#scratch + 4 * Math.max(count, 0));
    return String.fromCodePoint(...new Uint32Array(bytes).filter(Boolean)) || " ";
  }
}
