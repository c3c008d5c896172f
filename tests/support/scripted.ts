// A screen on streams whose terminal is played by the test.

import { Screen, type ScreenOptions } from "../../mod.ts";

/** The answer that ends a round of queries. */
export const ATTRIBUTES = "\x1b[?62;22c";

export function scripted(options: ScreenOptions = {}) {
  let keys!: ReadableStreamDefaultController<Uint8Array>;
  const peer = {
    output: "",
    answer: (text: string) => keys.enqueue(new TextEncoder().encode(text)),
    writeSync(bytes: Uint8Array): number {
      peer.output += new TextDecoder().decode(bytes);
      return bytes.length;
    },
  };
  const input = new ReadableStream<Uint8Array>({ start: (controller) => void (keys = controller) });
  return { peer, screen: Screen.open({ rows: 4, cols: 50, input, output: peer, ...options }) };
}
