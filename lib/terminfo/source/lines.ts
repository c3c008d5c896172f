/** Terminfo source as editors save it and programs embed it, reduced to its significant lines. */

import { byteString } from "../../runtime/bytes.ts";
import { MAGIC_16_BIT, MAGIC_32_BIT } from "../description.ts";
import { TerminfoSourceError } from "./error.ts";

/** The largest source that is read. The source of ncurses' whole database has 1.2 MB. */
const MAX_SOURCE_BYTES = 4 * 1024 * 1024;

/** A line that is neither blank nor a comment. */
export interface Line {
  number: number;
  /** Whether it continues an entry. */
  indented: boolean;
  /** Its bytes, without the indentation. */
  text: string;
}

/** Returns the significant lines of a source. `source` names it in errors. */
export function readLines(input: string | Uint8Array, source: string): Line[] {
  const lines: Line[] = [];
  // Source in a template literal is indented as a whole, so the first line sets the margin.
  let margin: number | undefined;
  let number = 0;
  for (const line of bytesOf(input, source).split(/\r{0,2}\n|\r/)) {
    number++;
    // Files that were joined keep their byte-order marks.
    const unmarked = line.replace(/^\xef\xbb\xbf/, "");
    const indent = unmarked.search(/[^ \t\f]/);
    if (indent < 0 || unmarked[indent] === "#") continue;
    if (unmarked.includes("\0")) {
      throw new TerminfoSourceError(source, number, "it holds a NUL byte, so it is not text");
    }
    margin ??= indent;
    lines.push({ number, indented: indent > margin, text: unmarked.slice(indent) });
  }
  return lines;
}

/** Returns the source as a byte string, in UTF-8 if it came as text or as UTF-16. */
function bytesOf(input: string | Uint8Array, source: string): string {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) {
    throw new TypeError(`Cannot compile ${source}: it is neither a string nor a Uint8Array`);
  }
  if (input.length > MAX_SOURCE_BYTES) {
    throw new TerminfoSourceError(source, undefined, `it is larger than ${MAX_SOURCE_BYTES} bytes`);
  }
  if (typeof input === "string") return byteString(new TextEncoder().encode(input));

  const start = input[0] | input[1] << 8;
  if (start === MAGIC_16_BIT || start === MAGIC_32_BIT) {
    const cause = "it is compiled already; read it with Terminfo.parse";
    throw new TerminfoSourceError(source, undefined, cause);
  }
  const encoding = utf16Encoding(input);
  return encoding ? bytesOf(new TextDecoder(encoding).decode(input), source) : byteString(input);
}

/** Tells UTF-16 by its byte-order mark, or by the zero byte of a first character in ASCII. */
function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
}
