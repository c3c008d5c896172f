// The part of @std/io's Buffer that the tests use, for machines that cannot reach JSR.

export class Buffer {
  #unread: Uint8Array;

  constructor(ab?: ArrayBufferLike | ArrayLike<number>) {
    this.#unread = new Uint8Array((ab ?? []) as ArrayLike<number>);
  }

  bytes(): Uint8Array {
    return this.#unread.slice();
  }

  readSync(p: Uint8Array): number | null {
    if (this.#unread.length === 0) return p.length === 0 ? 0 : null;
    const part = this.#unread.subarray(0, p.length);
    p.set(part);
    this.#unread = this.#unread.subarray(part.length);
    return part.length;
  }

  read(p: Uint8Array): Promise<number | null> {
    return Promise.resolve(this.readSync(p));
  }

  writeSync(p: Uint8Array): number {
    const joined = new Uint8Array(this.#unread.length + p.length);
    joined.set(this.#unread);
    joined.set(p, this.#unread.length);
    this.#unread = joined;
    return p.length;
  }

  write(p: Uint8Array): Promise<number> {
    return Promise.resolve(this.writeSync(p));
  }
}
