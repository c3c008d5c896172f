/** Filling the view from a file or a pipe. */

import type { TextView } from "../../lib/widgets/mod.ts";
import {
  concat,
  type Decoder,
  decoderFor,
  type Encoding,
  encodingOf,
  PIECE,
  textOf,
} from "./document.ts";
import { type Input, MAX_BYTES } from "./input.ts";

/** What the status line should say. */
export interface Progress {
  encoding: string;
  remark: string;
}

/**
 * Shows the bytes as they come, in the encoding that the first chunk suggests. If all of them
 * suggest another, the text is read again.
 */
export async function load(
  input: Input,
  view: TextView,
  report: (progress: Progress) => void,
): Promise<void> {
  const isFile = Array.isArray(input.chunks);
  const chunks: Uint8Array[] = [];
  let encoding: Encoding | undefined;
  let decode: Decoder | undefined;
  let size = 0;
  let problem = "";

  function choose(bytes: Uint8Array, complete: boolean): Encoding {
    return input.encoding ? { name: input.encoding } : encodingOf(bytes, complete);
  }
  function announce({ name, guessed }: Encoding): void {
    const doubt = guessed ? "The encoding is a guess: see --help" : "";
    report({ encoding: guessed ? `${name}?` : name, remark: problem || doubt });
  }

  try {
    for await (const chunk of input.chunks) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error("only the first 500 MB are shown");
      chunks.push(chunk);
      if (!encoding) {
        encoding = choose(chunk, isFile);
        announce(encoding);
      }
      decode ??= decoderFor(encoding.name);
      for (const text of textOf(chunk, decode)) {
        view.append(text);
        // Keys and frames get their turn while a large file is read.
        if (chunk.length > PIECE) await new Promise((resolve) => setTimeout(resolve));
      }
    }
  } catch (error) {
    problem = `Cannot read on: ${(error as Error).message}`;
  }

  const bytes = concat(chunks);
  const final = isFile ? encoding! : choose(bytes, true);
  if (!decode || final.name !== encoding?.name) {
    const { top } = view;
    decode = decoderFor(final.name);
    view.clear();
    for (const text of textOf(bytes, decode)) view.append(text);
    view.top = top;
  }
  view.append(decode());
  if (!isFile) announce(final);
}
