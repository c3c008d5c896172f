/** A file as text, however it was saved. */

const HEX_ROW = 16;
/** A dump is over four times the size of its bytes, so only this many of them are shown. */
const MAX_HEX_BYTES = 64 << 20;
/** Bytes are decoded this many at a time, which keeps each string small. */
export const PIECE = 1 << 20;
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

export interface Encoding {
  /** A name that `decoderFor` takes. */
  name: string;
  /** Whether the bytes could as well mean something else. */
  guessed?: boolean;
}

/** Turns a file's bytes into text, a chunk at a time. With no bytes, it ends the text. */
export type Decoder = (bytes?: Uint8Array) => string;

/** Chooses an encoding from all the bytes, or all so far. What is not text is `"binary"`. */
export function encodingOf(bytes: Uint8Array, complete: boolean = true): Encoding {
  for (const [name, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) return { name };
  }

  // Text has few controls but those from BEL to CR, and ESC. Zeros at the end are only padding.
  const length = bytes.findLastIndex((byte) => byte !== 0) + 1 || bytes.length;
  const zeros = [0, 0];
  let controls = 0;
  for (let index = 0; index < length; index++) {
    const byte = bytes[index];
    if (byte === 0) zeros[index & 1]++;
    if (byte < 7 || (byte > 13 && byte < 32 && byte !== 27) || byte === 127) controls++;
  }
  const isText = controls <= 2 + length / 50;
  const utf8 = isText ? tally(bytes, "UTF-8", complete) : undefined;
  if (utf8?.bad === 0 && zeros[0] + zeros[1] <= length / 4) return { name: "UTF-8" };

  // UTF-16 has a zero beside each ASCII character, always on the same side.
  const name = zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  const isOneSided = Math.max(...zeros) > Math.max(4 * Math.min(...zeros), length / 200);
  if (isOneSided && Math.max(...zeros) > 1) {
    const { bad, odd } = tally(bytes, name, complete);
    if (bad + odd <= length / 200) return { name, guessed: true };
  }

  if (!utf8) return { name: "binary" };
  // A few bad bytes among good sequences are damage, and no sign of another encoding.
  return { name: utf8.good >= utf8.bad ? "UTF-8" : "Windows-1252", guessed: utf8.bad > 0 };
}

/** Decodes bytes, and counts what is beyond ASCII, what cannot be read and what text seldom has. */
function tally(
  bytes: Uint8Array,
  name: string,
  complete: boolean,
): { good: number; bad: number; odd: number } {
  const counts = { good: 0, bad: 0, odd: 0 };
  const decode = decoderFor(name);
  function count(text: string): void {
    for (let index = text.search(/[^ -~\n]/); index >= 0 && index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0xfffd) counts.bad++;
      else if (code < 7 || code === 0x2400 || (code >= 0xe000 && code < 0xf900)) counts.odd++;
      else if (code > 127) counts.good++;
    }
  }
  for (const text of textOf(bytes, decode)) count(text);
  if (complete) count(decode());
  return counts;
}

export function* textOf(bytes: Uint8Array, decode: Decoder): Generator<string> {
  for (let at = 0; at < bytes.length; at += PIECE) yield decode(bytes.subarray(at, at + PIECE));
}

/** Returns a decoder that also makes every line end a newline. Throws for an unknown name. */
export function decoderFor(name: string): Decoder {
  if (name === "binary") return recordDecoder(HEX_ROW, hexDump);
  const decode = /^utf-?32/i.test(name) ? utf32Decoder(!/be$/i.test(name)) : webDecoder(name);
  let held = "";
  return (bytes) => {
    const text = held + decode(bytes);
    // A carriage return at the end may be half of a line end.
    held = bytes && text.endsWith("\r") ? "\r" : "";
    return text.slice(0, text.length - held.length).replace(/\r\r?\n|\r/g, "\n").replaceAll(
      "\0",
      "␀",
    );
  };
}

function webDecoder(name: string): Decoder {
  const decoder = new TextDecoder(name);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

function utf32Decoder(littleEndian: boolean): Decoder {
  return recordDecoder(4, (bytes, offset) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const chars: string[] = [];
    for (let at = 0; at < bytes.length; at += 4) {
      const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
      if (code === 0xfeff && offset + at === 0) continue;
      chars.push(code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code));
    }
    return chars.join("");
  });
}

/** Returns a row for each sixteen bytes: the offset, the bytes in hex, and those that are ASCII. */
function hexDump(bytes: Uint8Array, offset: number): string {
  const [hexCol, textCol, rowLength] = [10, 51, 68];
  const count = Math.max(0, Math.min(bytes.length, MAX_HEX_BYTES - offset));
  const digit = (value: number): number => "0123456789abcdef".charCodeAt(value & 15);

  // Filling in bytes is many times quicker than joining strings.
  const dump = new Uint8Array(Math.ceil(count / HEX_ROW) * rowLength).fill(32);
  for (let at = 0, row = 0; at < count; at += HEX_ROW, row += rowLength) {
    for (let place = 0; place < 8; place++) dump[row + 7 - place] = digit(offset + at >> 4 * place);
    for (let index = 0; index < HEX_ROW && at + index < count; index++) {
      const byte = bytes[at + index];
      const col = row + hexCol + 2 * index + (index >> 1);
      dump[col] = digit(byte >> 4);
      dump[col + 1] = digit(byte);
      dump[row + textCol + index] = byte >= 32 && byte < 127 ? byte : 46;
    }
    dump[row + rowLength - 1] = 10;
  }

  const isCutHere = offset <= MAX_HEX_BYTES && count < bytes.length;
  return new TextDecoder().decode(dump) + (isCutHere ? "(Only the first 64 MB are shown.)\n" : "");
}

/** Returns a decoder that passes on whole records of one size, and at the end whatever is left. */
function recordDecoder(size: number, show: (bytes: Uint8Array, offset: number) => string): Decoder {
  let rest: Uint8Array = new Uint8Array();
  let offset = 0;
  return (bytes) => {
    const all = concat(bytes ? [rest, bytes] : [rest]);
    const end = bytes ? all.length - all.length % size : all.length;
    const text = show(all.subarray(0, end), offset);
    rest = all.subarray(end);
    offset += end;
    return text;
  };
}

export function concat(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const all = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}
