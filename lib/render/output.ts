/** The one reused buffer that a frame's bytes are gathered in. */

import { PAUSE } from "../terminfo/padding.ts";
import { printableText } from "../text/clusters.ts";

/** A wait that padding asks for, after `offset` bytes. */
export interface Pause {
  offset: number;
  milliseconds: number;
}

/** Sends the first `length` bytes. */
export type Writer = (bytes: Uint8Array, length: number) => void;

/** ASCII text as its length and then its bytes in fours, which copy faster than a string's. */
export type Packed = readonly number[];

/** Packs ASCII text. */
export function pack(text: string): Packed {
  const packed = [text.length];
  for (let index = 0; index < text.length; index++) {
    if (index % 4 === 0) packed.push(0);
    packed[packed.length - 1] |= text.charCodeAt(index) << index % 4 * 8;
  }
  return packed;
}

/** Bytes on their way to the terminal. */
export class Output {
  bytes: Uint8Array = new Uint8Array(4096);
  #view = new DataView(this.bytes.buffer);
  length = 0;
  readonly pauses: Pause[] = [];

  /** Makes room for `count` more bytes, and returns the array to store them in. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const bytes = new Uint8Array((this.length + count) * 2);
      bytes.set(this.bytes);
      this.bytes = bytes;
      this.#view = new DataView(bytes.buffer);
    }
    return this.bytes;
  }

  /** Appends a padded capability: one byte for each code unit. */
  sequence(text: string): void {
    const bytes = this.reserve(text.length);
    let length = this.length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code <= PAUSE) bytes[length++] = code;
      else this.pauses.push({ offset: length, milliseconds: code - PAUSE });
    }
    this.length = length;
  }

  /** Appends one SGR from two lists of parameters, either of which may be empty. */
  rendition(first: Packed, second: Packed): void {
    // `unpack` stores four bytes at a time, so it may write past the end of its text.
    const bytes = this.reserve(first[0] + second[0] + 8);
    let length = this.length;
    bytes[length++] = 0x1b;
    bytes[length++] = 0x5b; // [
    length = unpack(first, this.#view, length);
    if (first[0] > 0 && second[0] > 0) bytes[length++] = 0x3b; // ;
    length = unpack(second, this.#view, length);
    bytes[length++] = 0x6d; // m
    this.length = length;
  }

  /** Appends a code point in UTF-8. */
  codePoint(code: number): void {
    const bytes = this.reserve(4);
    let length = this.length;
    if (code < 0x80) {
      bytes[length++] = code;
    } else if (code < 0x800) {
      bytes[length++] = 0xc0 | code >> 6;
      bytes[length++] = 0x80 | code & 0x3f;
    } else if (code < 0x10000) {
      bytes[length++] = 0xe0 | code >> 12;
      bytes[length++] = 0x80 | code >> 6 & 0x3f;
      bytes[length++] = 0x80 | code & 0x3f;
    } else {
      bytes[length++] = 0xf0 | code >> 18;
      bytes[length++] = 0x80 | code >> 12 & 0x3f;
      bytes[length++] = 0x80 | code >> 6 & 0x3f;
      bytes[length++] = 0x80 | code & 0x3f;
    }
    this.length = length;
  }

  /** Appends text in UTF-8. */
  text(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      this.codePoint(code);
    }
  }

  /** Hands the bytes to `write`, with a `wait` wherever padding asks for one, and empties the buffer. */
  sendTo(write: Writer, wait: (milliseconds: number) => void): void {
    let sent = 0;
    for (let index = 0; index < this.pauses.length; index++) {
      const { offset, milliseconds } = this.pauses[index];
      write(this.bytes.subarray(sent), offset - sent);
      wait(milliseconds);
      sent = offset;
    }
    if (this.length > sent) {
      write(sent > 0 ? this.bytes.subarray(sent) : this.bytes, this.length - sent);
    }
    this.clear();
  }

  /** Empties the buffer. */
  clear(): void {
    this.length = 0;
    if (this.pauses.length > 0) this.pauses.length = 0;
  }
}

function unpack(packed: Packed, into: DataView, at: number): number {
  for (let index = 1; index < packed.length; index++) {
    into.setInt32(at + 4 * (index - 1), packed[index], true);
  }
  return at + packed[0];
}

/** The bytes that a code point takes in UTF-8. */
export function utf8Length(code: number): number {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

/**
 * Returns text that can be sent without a grid, as a title or a printed line: with stand-ins for
 * controls, without the marks that reorder what follows them, and in ASCII unless `utf8`.
 */
export function inertText(text: string, utf8: boolean): string {
  const safe = printableText(text).replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
  return utf8 ? safe : safe.replace(/[^ -~]/gu, "?");
}
