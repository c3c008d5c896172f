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

/** As the parameters of a colour, these are followed by its red, green and blue. */
export const RGB_FOREGROUND: Packed = pack("38;2");
export const RGB_BACKGROUND: Packed = pack("48;2");
/** The most that the red, green and blue of one colour take, with their semicolons. */
const CHANNELS_LENGTH = 12;
/** The most that a control sequence with two 32-bit parameters takes. */
const CONTROL_LENGTH = 24;

/** Bytes on their way to the terminal. */
export class Output {
  bytes: Uint8Array = new Uint8Array(4096);
  #view = new DataView(this.bytes.buffer);
  length = 0;
  readonly pauses: Pause[] = [];

  /** Makes room for `count` more bytes, and returns the array to store them in. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.#grow((this.length + count) * 2);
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

  /** Appends CSI, a parameter and a final byte. The default parameter, 1, is left out. */
  control(parameter: number, final: number): void {
    const bytes = this.reserve(CONTROL_LENGTH);
    let length = this.length;
    bytes[length++] = 0x1b;
    bytes[length++] = 0x5b; // [
    if (parameter !== 1) length = putDecimal(bytes, length, parameter);
    bytes[length++] = final;
    this.length = length;
  }

  /** Appends ECMA-48's CUP for a cell, counted from zero. The first column is left out. */
  address(row: number, col: number): void {
    const bytes = this.reserve(CONTROL_LENGTH);
    let length = this.length;
    bytes[length++] = 0x1b;
    bytes[length++] = 0x5b; // [
    length = putDecimal(bytes, length, row + 1);
    if (col > 0) {
      bytes[length++] = 0x3b; // ;
      length = putDecimal(bytes, length, col + 1);
    }
    bytes[length++] = 0x48; // H
    this.length = length;
  }

  /** Appends packed text. */
  packed(text: Packed): void {
    const { length } = this;
    // Four bytes are stored at a time, so they may pass the end of the text.
    this.reserve(text[0] + 4);
    this.length = putPacked(this.#view, length, text);
  }

  /** Appends one SGR from the parameters of two colours, either of which may be empty. */
  colors(first: Packed, firstColor: number, second: Packed, secondColor: number): void {
    const bytes = this.reserve(first[0] + second[0] + 2 * CHANNELS_LENGTH + 8);
    let length = this.length;
    bytes[length++] = 0x1b;
    bytes[length++] = 0x5b; // [
    if (first[0] > 0) {
      length = this.#putColor(length, first, firstColor);
      if (second[0] > 0) bytes[length++] = 0x3b; // ;
    }
    if (second[0] > 0) length = this.#putColor(length, second, secondColor);
    bytes[length++] = 0x6d; // m
    this.length = length;
  }

  /** Appends a code point in UTF-8. */
  codePoint(code: number): void {
    this.length = putCodePoint(this.reserve(4), this.length, code);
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

  #grow(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }

  #putColor(at: number, parameters: Packed, color: number): number {
    const end = putPacked(this.#view, at, parameters);
    const isRgb = parameters === RGB_FOREGROUND || parameters === RGB_BACKGROUND;
    return isRgb ? putChannels(this.bytes, end, color) : end;
  }
}

// Each `put` function stores at an index, where there must be room, and returns the next index.

function putPacked(view: DataView, at: number, text: Packed): number {
  for (let index = 1, to = at; index < text.length; index++, to += 4) {
    view.setInt32(to, text[index], true);
  }
  return at + text[0];
}

function putChannels(bytes: Uint8Array, at: number, color: number): number {
  for (let shift = 16; shift >= 0; shift -= 8) {
    bytes[at++] = 0x3b; // ;
    at = putDecimal(bytes, at, color >> shift & 255);
  }
  return at;
}

function putDecimal(bytes: Uint8Array, at: number, value: number): number {
  const end = at + decimalLength(value);
  for (let index = end - 1; index >= at; index--) {
    const digit = value % 10;
    bytes[index] = 0x30 + digit;
    value = (value - digit) / 10 | 0;
  }
  return end;
}

function putCodePoint(bytes: Uint8Array, at: number, code: number): number {
  if (code < 0x80) {
    bytes[at++] = code;
    return at;
  }
  if (code < 0x800) {
    bytes[at++] = 0xc0 | code >> 6;
  } else if (code < 0x10000) {
    bytes[at++] = 0xe0 | code >> 12;
    bytes[at++] = 0x80 | code >> 6 & 0x3f;
  } else {
    bytes[at++] = 0xf0 | code >> 18;
    bytes[at++] = 0x80 | code >> 12 & 0x3f;
    bytes[at++] = 0x80 | code >> 6 & 0x3f;
  }
  bytes[at++] = 0x80 | code & 0x3f;
  return at;
}

/** The digits of a whole number from zero up. */
export function decimalLength(value: number): number {
  let length = 1;
  for (let limit = 10; value >= limit; limit *= 10) length++;
  return length;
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
