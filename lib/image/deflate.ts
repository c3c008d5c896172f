/**
 * A small zlib compressor. The platform's own is asynchronous, and a frame leaves in one
 * synchronous write. It uses deflate's fixed codes and the latest match alone, which is enough for
 * what pictures repeat: runs and rows.
 */

const WINDOW = 32768;
const MIN_MATCH = 4;
const MAX_MATCH = 258;
const HASH_BITS = 15;
const END_OF_BLOCK = 256;
const LONGEST_MATCH_SYMBOL = 285;
const ADLER_MODULUS = 65521;

class BitWriter {
  readonly bytes: Uint8Array;
  length = 0;
  #pending = 0;
  #pendingCount = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Appends a number, its lowest bit first. */
  number(value: number, count: number): void {
    this.#pending |= value << this.#pendingCount;
    for (this.#pendingCount += count; this.#pendingCount >= 8; this.#pendingCount -= 8) {
      this.bytes[this.length++] = this.#pending;
      this.#pending >>>= 8;
    }
  }

  /** Appends a Huffman code, its highest bit first. */
  code(value: number, count: number): void {
    let reversed = 0;
    for (let bit = 0; bit < count; bit++) reversed = reversed << 1 | value >> bit & 1;
    this.number(reversed, count);
  }

  /** Appends a byte, the end of a block or a match's length, in the fixed code of RFC 1951. */
  symbol(symbol: number): void {
    if (symbol < 144) this.code(0x30 + symbol, 8);
    else if (symbol < 256) this.code(0x190 + symbol - 144, 9);
    else if (symbol < 280) this.code(symbol - 256, 7);
    else this.code(0xc0 + symbol - 280, 8);
  }

  /** Appends a match. Its length and distance are each a code for the top bits, then the rest. */
  match(length: number, distance: number): void {
    if (length === MAX_MATCH) this.symbol(LONGEST_MATCH_SYMBOL);
    else {
      const extra = Math.max(0, bitLength(length - 3) - 3);
      this.symbol(257 + 4 * extra + (length - 3 >> extra));
      this.number(length - 3 & (1 << extra) - 1, extra);
    }
    const extra = Math.max(0, bitLength(distance - 1) - 2);
    this.code(2 * extra + (distance - 1 >> extra), 5);
    this.number(distance - 1 & (1 << extra) - 1, extra);
  }

  finishByte(): void {
    this.number(0, -this.#pendingCount & 7);
  }
}

/** Returns the bytes as a zlib stream, which can be an eighth longer than they are. */
export function deflate(data: Uint8Array): Uint8Array {
  const writer = new BitWriter(Math.ceil(data.length * 9 / 8) + 16);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-WINDOW - 1);
  writer.number(0x0178, 16); // Deflate, with a window of 32 KB.
  writer.number(0b011, 3); // The last block, in fixed codes.

  for (let at = 0; at < data.length;) {
    let length = 0;
    let earlier = 0;
    if (at + MIN_MATCH <= data.length) {
      const hash = Math.imul(view.getInt32(at), 0x9e3779b1) >>> 32 - HASH_BITS;
      earlier = lastSeen[hash];
      lastSeen[hash] = at;
      const limit = at - earlier > WINDOW ? 0 : Math.min(MAX_MATCH, data.length - at);
      while (length < limit && data[earlier + length] === data[at + length]) length++;
    }
    if (length < MIN_MATCH) writer.symbol(data[at++]);
    else {
      writer.match(length, at - earlier);
      at += length;
    }
  }

  writer.symbol(END_OF_BLOCK);
  writer.finishByte();
  const checksum = adler32(data);
  for (const shift of [24, 16, 8, 0]) writer.number(checksum >>> shift & 255, 8);
  return writer.bytes.subarray(0, writer.length);
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

function adler32(data: Uint8Array): number {
  let sum = 1;
  let sumOfSums = 0;
  for (let index = 0; index < data.length; index++) {
    sum = (sum + data[index]) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return sumOfSums << 16 | sum;
}
