/** A terminal line's modes and window size. */

import type { Layout } from "./layouts.ts";
import { bind, bindVariadic, EINTR, errno, layout } from "./libc.ts";

const tcgetattr = bind("tcgetattr", { parameters: ["i32", "buffer"], result: "i32" });
const tcsetattr = bind("tcsetattr", { parameters: ["i32", "i32", "buffer"], result: "i32" });
const tcflush = bind("tcflush", { parameters: ["i32", "i32"], result: "i32" });
const ioctl = bindVariadic("ioctl");

const TCSADRAIN = 1;
const FLAG_WORDS = { input: 0, output: 1, local: 3 };
/** Linux keeps the speed in these bits of `c_cflag`. */
const CBAUD = 0x100f;
// deno-fmt-ignore
const SPEEDS = [
  0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400,
  0, 57600, 115200, 230400, 460800, 500000, 576000, 921600,
  1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000,
];

/** A copy of a `struct termios`. */
export class Termios {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #view: DataView;

  private constructor(bytes: Uint8Array<ArrayBuffer>) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }

  /** Returns the modes of a descriptor, or `undefined` where it is not a terminal. */
  static of(fd: number): Termios | undefined {
    const bytes = new Uint8Array(layout.termiosSize);
    return tcgetattr()(fd, bytes) === 0 ? new Termios(bytes) : undefined;
  }

  /** The output speed in bauds. */
  get baud(): number {
    const speed = this.#view.getUint32(layout.speedOffset, true);
    if (!layout.codedSpeeds) return speed;
    const isExtended = (speed & CBAUD) > 15;
    return SPEEDS[(speed & 15) + (isExtended ? 16 : 0)];
  }

  /** Returns a copy. */
  clone(): Termios {
    return new Termios(this.#bytes.slice());
  }

  /** Whether both treat what is typed in the same way. */
  readsLike(other: Termios): boolean {
    const offset = FLAG_WORDS.local * layout.flagSize;
    const { ICANON, ECHO, ISIG } = layout.local;
    const difference = this.#view.getUint32(offset, true) ^ other.#view.getUint32(offset, true);
    return (difference & (ICANON | ECHO | ISIG)) === 0;
  }

  /** Sets or clears flags of one flag word. */
  setFlags<Word extends keyof typeof FLAG_WORDS>(
    word: Word,
    flags: Partial<Record<keyof Layout[Word], boolean>>,
  ): void {
    const offset = FLAG_WORDS[word] * layout.flagSize;
    const bits: Record<string, number> = layout[word];
    let value = this.#view.getUint32(offset, true);
    for (const [name, on] of Object.entries(flags)) {
      value = on ? value | bits[name] : value & ~bits[name];
    }
    this.#view.setUint32(offset, value, true);
  }

  /** Returns a control character, or `undefined` where it is switched off. */
  control(name: keyof Layout["control"]): number | undefined {
    const value = this.#bytes[layout.controlOffset + layout.control[name]];
    return value === layout.disabled ? undefined : value;
  }

  /** Sets a control character, or with `undefined` switches it off. */
  setControl(name: keyof Layout["control"], value: number | undefined): void {
    this.#bytes[layout.controlOffset + layout.control[name]] = value ?? layout.disabled;
  }

  /** Gives a descriptor these modes, once its output has drained. Returns false where it refuses. */
  applyTo(fd: number): boolean {
    while (tcsetattr()(fd, TCSADRAIN, this.#bytes) !== 0) {
      if (errno() !== EINTR) return false;
    }
    return true;
  }
}

/** Throws away what has been typed and not yet read. */
export function discardInput(fd: number): void {
  tcflush()(fd, layout.constants.TCIFLUSH);
}

const unread = new Int32Array(new ArrayBuffer(4));

/** Returns how many bytes a read would give at once. */
export function unreadCount(fd: number): number {
  return ioctl(fd, layout.constants.FIONREAD, addressOf(unread)) === 0 ? unread[0] : 0;
}

function addressOf(buffer: BufferSource): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer));
}

const winsize = new Uint16Array(new ArrayBuffer(8));

function measureWindow(fd: number): boolean {
  const address = addressOf(winsize);
  return ioctl(fd, layout.constants.TIOCGWINSZ, address) === 0 && winsize[0] > 0 && winsize[1] > 0;
}

/** Returns the window's size, or `undefined` where the descriptor has none. */
export function windowSize(fd: number): { rows: number; cols: number } | undefined {
  return measureWindow(fd) ? { rows: winsize[0], cols: winsize[1] } : undefined;
}

/** Returns the pixels of one cell, or `undefined` where the terminal has not said. */
export function cellSize(fd: number): { width: number; height: number } | undefined {
  if (!measureWindow(fd)) return undefined;
  const [rows, cols, pixelsAcross, pixelsDown] = winsize;
  const width = Math.floor(pixelsAcross / cols);
  const height = Math.floor(pixelsDown / rows);
  return width > 0 && height > 0 ? { width, height } : undefined;
}
