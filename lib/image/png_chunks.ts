/** The structure of a PNG file: its chunks, checked and sorted. */

/** How the samples of a pixel are to be read, by PNG's number for it. */
export interface ColorType {
  channels: number;
  depths: readonly number[];
  hasColor: boolean;
  hasAlpha: boolean;
  isIndexed: boolean;
}

/** What a file's chunks say, with the pixels still compressed. */
export interface PngFile {
  width: number;
  height: number;
  /** The bits in one sample. */
  depth: number;
  colorType: ColorType;
  interlaced: boolean;
  /** Red, green and blue for each index. */
  palette?: Uint8Array;
  /** An alpha for each index, or the samples of the one colour that is clear. */
  transparency?: Uint8Array;
  compressed: Uint8Array[];
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** The length, the type and the checksum around a chunk's body. */
const CHUNK_OVERHEAD = 12;
const HEADER_LENGTH = 13;

const COLOR_TYPES: Readonly<Record<number, ColorType>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16], hasColor: false, hasAlpha: false, isIndexed: false },
  2: { channels: 3, depths: [8, 16], hasColor: true, hasAlpha: false, isIndexed: false },
  3: { channels: 1, depths: [1, 2, 4, 8], hasColor: true, hasAlpha: false, isIndexed: true },
  4: { channels: 2, depths: [8, 16], hasColor: false, hasAlpha: true, isIndexed: false },
  6: { channels: 4, depths: [8, 16], hasColor: true, hasAlpha: true, isIndexed: false },
};

/** How other formats start, so that the error can say what the file is. */
const OTHER_FORMATS: readonly [string, RegExp][] = [
  ["JPEG", /^\xff\xd8\xff/],
  ["GIF", /^GIF8[79]a/],
  ["WebP", /^RIFF[^]{4}WEBP/],
];

/** Returns the error for a file that cannot be read. */
export function unreadable(cause: string): Error {
  return new Error(`Cannot read the PNG: ${cause}`);
}

/** Reads the chunks. It refuses more than `maxPixels` as soon as it has seen the header. */
export function readChunks(bytes: Uint8Array, maxPixels: number): PngFile {
  checkSignature(bytes);
  let file: PngFile | undefined;
  for (const [type, body] of chunksOf(bytes)) {
    if (!file) {
      if (type !== "IHDR") throw unreadable(`it starts with the chunk ${type}, not with a header`);
      file = readHeader(body, maxPixels);
    } else if (type === "IDAT") file.compressed.push(body);
    else if (type === "PLTE") file.palette = body;
    else if (type === "tRNS") file.transparency = body;
    else if (type === "IEND") return checkComplete(file);
    else throw unreadable(`it has an unexpected ${type} chunk`);
  }
  throw unreadable("the file is cut short");
}

function checkSignature(bytes: Uint8Array): void {
  if (SIGNATURE.every((byte, index) => bytes[index] === byte)) return;
  if (bytes.length === 0) throw unreadable("the file is empty");
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const other = OTHER_FORMATS.find(([, pattern]) => pattern.test(start));
  throw unreadable(other ? `it is a ${other[0]} file` : "it does not start as a PNG file does");
}

/** Yields the chunks that bear on the pixels. Others are skipped unchecked, as the format allows. */
function* chunksOf(bytes: Uint8Array): Generator<[string, Uint8Array]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let start = SIGNATURE.length;
  while (start + CHUNK_OVERHEAD <= bytes.length) {
    const end = start + CHUNK_OVERHEAD + view.getUint32(start);
    const type = String.fromCharCode(...bytes.subarray(start + 4, start + 8));
    if (!/^[A-Za-z]{4}$/.test(type)) throw unreadable(`the chunk at byte ${start} has no name`);
    if (end > bytes.length) return;
    if (type === "tRNS" || /^[A-Z]/.test(type)) {
      if (crc32(bytes.subarray(start + 4, end - 4)) !== view.getUint32(end - 4)) {
        throw unreadable(`the ${type} chunk at byte ${start} is damaged`);
      }
      yield [type, bytes.subarray(start + 8, end - 4)];
    }
    start = end;
  }
}

function readHeader(body: Uint8Array, maxPixels: number): PngFile {
  if (body.length !== HEADER_LENGTH) throw unreadable("its header has the wrong length");
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const width = view.getUint32(0);
  const height = view.getUint32(4);
  const [depth, typeNumber, compression, filtering, interlacing] = body.subarray(8);
  const colorType = COLOR_TYPES[typeNumber];

  if (width === 0 || height === 0) throw unreadable(`it is ${width} by ${height} pixels`);
  if (width * height > maxPixels) {
    throw new RangeError(
      `Cannot read a PNG of ${width} by ${height} pixels: the limit is ${maxPixels} in all, ` +
        `which the maxPixels option raises`,
    );
  }
  if (!colorType?.depths.includes(depth)) {
    throw unreadable(`there is no colour type ${typeNumber} with a depth of ${depth}`);
  }
  if (compression !== 0 || filtering !== 0 || interlacing > 1) {
    throw unreadable("it uses an unknown kind of compression, filtering or interlacing");
  }
  return { width, height, depth, colorType, interlaced: interlacing === 1, compressed: [] };
}

function checkComplete(file: PngFile): PngFile {
  const { palette, colorType, compressed } = file;
  if (compressed.length === 0) throw unreadable("it holds no pixels");
  if (colorType.isIndexed && (!palette?.length || palette.length % 3 !== 0)) {
    throw unreadable("its palette is missing or incomplete");
  }
  return file;
}

let crcTable: Int32Array | undefined;

/** Returns the checksum that PNG puts after each chunk. */
export function crc32(bytes: Uint8Array): number {
  const table = crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = remainder >>> 1 ^ (remainder & 1) * 0xedb88320;
    return remainder;
  });
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) {
    crc = table[(crc ^ bytes[index]) & 0xff] ^ crc >>> 8;
  }
  return ~crc >>> 0;
}
