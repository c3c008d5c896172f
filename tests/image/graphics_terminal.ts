// A stand-in for a terminal that shows pictures: libvterm for the text, and the two protocols as
// their specifications describe them. tests/terminals checks the real ones.

import { inflateSync } from "node:zlib";
import { assert, assertEquals } from "@std/assert";
import { type HeadlessOptions, Screen } from "../../lib/screen_entry.ts";
import { byteString, stringBytes } from "../../lib/runtime/bytes.ts";
import { Emulator } from "../support/emulator.ts";

interface Bitmap {
  width: number;
  height: number;
  /** The colour of a pixel as `#rrggbb`, or `undefined` where it is clear. */
  at(x: number, y: number): string | undefined;
}

export interface Personality {
  /** The answer to XTVERSION. */
  name?: string;
  kitty?: boolean;
  /** How many colours a sixel may have. */
  sixel?: number;
  /** With null, it does not tell. */
  cell?: { width: number; height: number } | null;
}

/** A cell that a sixel was drawn on holds a private character, which any writing replaces. */
const FIRST_MARK = 0xf0000;
const hex = (...rgb: number[]) => `#${Uint8Array.from(rgb).toHex()}`;

export class GraphicsTerminal {
  readonly text: Emulator;
  readonly screen: Screen;
  readonly images = new Map<number, Bitmap>();
  readonly placements = new Map<string, Record<string, number>>();
  cell: Personality["cell"];
  /** Everything that has been sent, one code unit a byte. */
  output = "";
  readonly #personality: Personality;
  readonly #sixelCells: Bitmap[] = [];
  #keyboard!: ReadableStreamDefaultController<Uint8Array>;
  #upload: { keys: Record<string, string>; base64: string } | undefined;

  constructor(
    personality: Personality,
    { rows = 6, cols = 12, ...options }: Partial<HeadlessOptions> = {},
  ) {
    this.#personality = personality;
    this.cell = personality.cell === undefined ? { width: 4, height: 8 } : personality.cell;
    this.text = new Emulator(rows, cols);
    this.screen = Screen.open({
      rows,
      cols,
      input: new ReadableStream({ start: (keyboard) => void (this.#keyboard = keyboard) }),
      output: { writeSync: (bytes) => (this.#take(byteString(bytes)), bytes.length) },
      features: { colors: 1 << 24 },
      ...options,
    });
  }

  /** What an action sends. */
  sent(action: () => void): string {
    const start = this.output.length;
    action();
    return this.output.slice(start);
  }

  resize(rows: number, cols: number): void {
    this.text.resize(rows, cols);
    this.screen.resize({ rows, cols });
  }

  /** The colour that a picture gives a pixel, if one does. */
  pixel(x: number, y: number): string | undefined {
    const { width, height } = this.cell!;
    for (const place of this.placements.values()) {
      const [across, down] = [x - place.col * width, y - place.row * height];
      if (across < 0 || across >= place.w || down < 0 || down >= place.h) continue;
      return this.images.get(place.i)!.at(place.x + across, place.y + down);
    }
    const { text } = this.text.cell(Math.floor(y / height), Math.floor(x / width));
    return this.#sixelCells[text.codePointAt(0)! - FIRST_MARK]?.at(x % width, y % height);
  }

  /** The smallest rectangle that holds every pixel of every picture: x, y, width and height. */
  extent(): number[] | undefined {
    const xs = [], ys = [];
    for (let y = 0; y < this.text.rows * this.cell!.height; y++) {
      for (let x = 0; x < this.text.cols * this.cell!.width; x++) {
        if (this.pixel(x, y)) xs.push(x), ys.push(y);
      }
    }
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    if (xs.length > 0) return [left, top, Math.max(...xs) + 1 - left, Math.max(...ys) + 1 - top];
  }

  [Symbol.dispose](): void {
    this.screen.close();
    this.text[Symbol.dispose]();
  }

  #take(bytes: string): void {
    this.output += bytes;
    // deno-lint-ignore no-control-regex
    for (const part of bytes.split(/(\x1b[_P][^\x1b]*\x1b\\|\x1b\[(?:>q|1[46]t|\?1;1S|c|2J))/)) {
      if (part.startsWith("\x1b_G")) this.#kitty(part.slice(3, -2));
      else if (part.startsWith("\x1bP")) this.#sixel(part.slice(2, -2));
      else if (!this.#answer(part.slice(2))) this.text.write(stringBytes(part));
      // Clearing takes kitty's placements, and the pictures that are left without one.
      if (part === "\x1b[2J") this.placements.clear(), this.images.clear();
    }
    this.text.replies();
  }

  #answer(query: string): boolean {
    const { name, sixel } = this.#personality, { cell } = this;
    if (query === "?1;1S") assert(sixel, "only a terminal with sixel is asked for its colours");
    const answers = new Map([
      [">q", name && `\x1bP>|${name}\x1b\\`],
      ["16t", cell && `\x1b[6;${cell.height};${cell.width}t`],
      ["14t", undefined],
      ["?1;1S", `\x1b[?1;0;${sixel}S`],
      ["c", `\x1b[?62;${sixel ? "4;" : ""}22c`],
    ]);
    if (answers.get(query)) this.#keyboard.enqueue(stringBytes(answers.get(query)!));
    return answers.has(query);
  }

  #kitty(command: string): void {
    const [list, base64 = ""] = command.split(";");
    const keys = Object.fromEntries(list.split(",").map((pair) => pair.split("=")));
    const id = Number(keys.i), placement = `${id}/${keys.p}`;
    if (keys.a === "q") {
      if (this.#personality.kitty) this.#keyboard.enqueue(stringBytes(`\x1b_Gi=${id};OK\x1b\\`));
      return;
    }
    assertEquals([keys.q, base64.length <= 4096], ["2", true]);
    if (keys.a === "p") {
      const { width, height } = this.images.get(id)!;
      const [x, y, w, h] = [keys.x, keys.y, keys.w, keys.h].map(Number);
      assert(x + w <= width && y + h <= height && keys.C === "1");
      this.placements.set(placement, { i: id, x, y, w, h, ...this.text.cursor });
    } else if (keys.d === "i") this.placements.delete(placement);
    else if (keys.d === "I") {
      this.images.delete(id);
      for (const [name, { i }] of this.placements) if (i === id) this.placements.delete(name);
    } else {
      this.#upload ??= { keys, base64: "" };
      this.#upload.base64 += base64;
      if (keys.m === "0") this.#finishUpload();
    }
  }

  #finishUpload(): void {
    const { keys, base64 } = this.#upload!;
    this.#upload = undefined;
    const sent = Uint8Array.fromBase64(base64), bytes = keys.o === "z" ? inflateSync(sent) : sent;
    const [width, height, size] = [Number(keys.s), Number(keys.v), Number(keys.f) / 8];
    assertEquals(bytes.length, width * height * size);
    this.images.set(Number(keys.i), {
      width,
      height,
      at(x, y) {
        const [red, green, blue, alpha] = bytes.subarray((y * width + x) * size).subarray(0, size);
        return alpha === 0 ? undefined : hex(red, green, blue);
      },
    });
  }

  #sixel(body: string): void {
    const { row, col } = this.text.cursor, cell = this.cell!;
    const bitmap = decodeSixel(body, this.#personality.sixel ?? 0);
    const rows = Math.ceil(bitmap.height / cell.height),
      cols = Math.ceil(bitmap.width / cell.width);
    assert(row + rows < this.text.rows, "a sixel in the last row scrolls the terminal");
    assert(bitmap.width <= 1000 && bitmap.height <= 1000);
    for (let down = 0; down < rows; down++) {
      this.text.write(`\x1b[${row + down + 1};${col + 1}H`);
      for (let across = 0; across < cols; across++) {
        this.text.write(String.fromCodePoint(FIRST_MARK + this.#sixelCells.length));
        this.#sixelCells.push({
          ...cell,
          at: (x, y) => bitmap.at(across * cell.width + x, down * cell.height + y),
        });
      }
    }
    this.text.write(`\x1b[${row + rows + 1};1H`);
  }
}

function decodeSixel(body: string, registers: number): Bitmap {
  const [head, width, height] = /^0;1q"1;1;(\d+);(\d+)/.exec(body)!;
  const palette: string[] = [], pixels = new Map<string, string>();
  let x = 0, top = 0, color = 0;
  for (const [token, count = "1"] of body.slice(head.length).matchAll(/#[\d;]+|(?:!(\d+))?./g)) {
    if (token[0] === "#") {
      const [register, , ...percents] = token.slice(1).split(";").map(Number);
      assert((color = register) < registers);
      if (percents.length) palette[color] = hex(...percents.map((part) => Math.round(part * 2.55)));
    } else if (token === "$" || token === "-") [x, top] = [0, top + (token === "-" ? 6 : 0)];
    else {
      const bits = token.charCodeAt(token.length - 1) - 0x3f;
      for (const end = x + Number(count); x < end; x++) {
        for (let bit = 0; bit < 6; bit++) {
          if (bits >> bit & 1) pixels.set(`${x},${top + bit}`, palette[color]);
        }
      }
    }
  }
  return { width: Number(width), height: Number(height), at: (x, y) => pixels.get(`${x},${y}`) };
}
