/** A file as lines of text, however it was saved. */

const HEX_ROW = 16;
/** How much of a file's start decides what kind it is. */
const SAMPLE = 8192;

export interface Document {
  /** What the bytes were read as, for the status line. */
  readonly encoding: string;
  readonly lineCount: number;
  line(index: number): string;
}

/** Reads text in UTF-8, UTF-16 or Latin-1. Anything else becomes a hex dump. */
export function openDocument(bytes: Uint8Array): Document {
  const encoding = encodingOf(bytes);
  if (!encoding) return hexDump(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  // A stray bad byte does not make a UTF-8 file Latin-1; having no good sequence at all does.
  const isLatin = encoding === "UTF-8" && text.includes("\ufffd") && !/[\u0080-\ufffc]/.test(text);
  return isLatin
    ? lines(new TextDecoder("latin1").decode(bytes), "Latin-1")
    : lines(text, encoding);
}

function encodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && (bytes[2] !== 0 || bytes[3] !== 0)) {
    return "UTF-16LE";
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const sample = bytes.subarray(0, SAMPLE), zeros = [0, 0];
  sample.forEach((byte, index) => byte === 0 && zeros[index & 1]++);
  if (zeros[0] + zeros[1] === 0) return "UTF-8";
  // Without a byte-order mark, UTF-16 shows as a zero in every other byte.
  if (zeros[0] === 0 && zeros[1] > sample.length / 4) return "UTF-16LE";
  if (zeros[1] === 0 && zeros[0] > sample.length / 4) return "UTF-16BE";
}

function lines(text: string, encoding: string): Document {
  const separator = text.includes("\n") ? "\n" : "\r";
  let starts = new Uint32Array(1024), lineCount = 0;
  for (let at = 0; at < text.length;) {
    at = text.indexOf(separator, at) + 1 || text.length + 1;
    if (++lineCount === starts.length) {
      starts = new Uint32Array(starts.buffer.transfer(lineCount * 8));
    }
    starts[lineCount] = at;
  }
  return {
    encoding,
    lineCount,
    line(index: number): string {
      const end = starts[index + 1] - 1;
      return text.slice(starts[index], text[end - 1] === "\r" ? end - 1 : end);
    },
  };
}

function hexDump(bytes: Uint8Array): Document {
  return {
    encoding: "binary",
    lineCount: Math.ceil(bytes.length / HEX_ROW),
    line(index: number): string {
      const row = bytes.subarray(index * HEX_ROW, (index + 1) * HEX_ROW);
      const offset = (index * HEX_ROW).toString(16).padStart(8, "0");
      const hex = row.toHex().replace(/..../g, "$& ").padEnd(HEX_ROW * 2.5);
      return `${offset}  ${hex} ${String.fromCharCode(...row).replace(/[^ -~]/g, ".")}`;
    },
  };
}
