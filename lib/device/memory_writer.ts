/** Where a headless screen's output goes. */

/** At least this many of the newest bytes are kept, and at most twice as many, beside one frame. */
const KEPT_BYTES = 4 * 1024 * 1024;

/** Gathers bytes until they are taken, without growing for ever where nobody takes them. */
export class MemoryWriter {
  #bytes = new Uint8Array(0);
  #length = 0;

  writeSync(bytes: Uint8Array): number {
    if (this.#length + bytes.length > this.#bytes.length) {
      const kept = this.#bytes.subarray(Math.max(0, this.#length - KEPT_BYTES), this.#length);
      const room = 2 * kept.length + bytes.length;
      if (kept.length < KEPT_BYTES || room > this.#bytes.length) this.#bytes = new Uint8Array(room);
      this.#bytes.set(kept);
      this.#length = kept.length;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
    return bytes.length;
  }

  /** Returns what has been gathered, and forgets it. */
  take(): Uint8Array {
    const bytes = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return bytes;
  }
}
