/** A terminal at the far end of streams that the program supplies, such as a socket's. */

import type { Size } from "../grid/grid.ts";
import type { ControlCharacters, Demand, Device, DeviceListener } from "./device.ts";

/** Where keys come from: a web stream, or a reader shaped like those of `@std/io`. */
export type InputStream =
  | ReadableStream<Uint8Array>
  | { read(buffer: Uint8Array): Promise<number | null> };

/** Where frames go: a web stream, or a writer shaped like those of `@std/io`. */
export type OutputStream =
  | WritableStream<Uint8Array>
  | { write(bytes: Uint8Array): Promise<number> }
  | { writeSync(bytes: Uint8Array): number };

/** The streams stay the program's: they are unlocked after use, and never closed. */
export class StreamDevice implements Device {
  readonly kind = "streams";
  readonly baud = 0;
  readonly bareNewline = false;
  readonly editsLines = false;
  readonly controls: ControlCharacters = { erase: 0x7f, kill: 0x15 };
  readonly answers: boolean;
  /** Resolves when all that was written has been taken by the stream, or has failed. */
  flushed: Promise<void> = Promise.resolve();
  congested = false;
  readonly #input: InputStream | undefined;
  readonly #output: OutputStream;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #listener: DeviceListener | undefined;
  #size: Size;
  #queue: Uint8Array[] = [];
  #wanted = false;
  #reading = false;
  #ended = false;
  #broken = false;

  constructor(input: InputStream | undefined, output: OutputStream, size: Size) {
    this.#input = input;
    this.#output = output;
    this.#size = size;
    this.answers = input !== undefined;
  }

  size(): Size {
    return this.#size;
  }

  /** Takes a new size, which the program learned from the peer. */
  resize(size: Size): void {
    this.#size = size;
    this.#listener?.resized();
  }

  /** Takes input as if the stream had given it. */
  receive(bytes: Uint8Array): void {
    this.#listener?.received(bytes);
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
  }

  acquire(): void {}

  release(): void {
    this.setDemand("none");
  }

  close(): void {
    this.#listener = undefined;
    this.#ended = true;
    this.#reader?.releaseLock();
  }

  write(bytes: Uint8Array, length: number): void {
    if (this.#broken) return;
    this.#queue.push(bytes.slice(0, length));
    if (!this.congested) this.flushed = this.#drain();
  }

  setDemand(demand: Demand): void {
    this.#wanted = demand !== "none";
    if (this.#wanted && !this.#reading && this.#input) this.#pump(this.#input);
  }

  async #drain(): Promise<void> {
    const output = this.#output;
    let writer: WritableStreamDefaultWriter<Uint8Array> | undefined, waited = false;
    this.congested = true;
    try {
      for (let bytes; (bytes = this.#queue.shift());) {
        let count: number | Promise<number>;
        if ("getWriter" in output) {
          count = (writer ??= output.getWriter()).write(bytes).then(() => Infinity);
        } else count = "write" in output ? output.write(bytes) : output.writeSync(bytes);
        // A writer that takes nothing is given time, not a busy loop.
        if (count === 0) count = Promise.resolve(0);
        if (typeof count !== "number") {
          waited = true;
          count = await count;
          if (count === 0) await new Promise((resolve) => setTimeout(resolve, 1));
        }
        if (count < bytes.length) this.#queue.unshift(bytes.subarray(count));
      }
    } catch {
      this.#broken = true;
      this.#queue = [];
      this.#end();
    }
    writer?.releaseLock();
    this.congested = false;
    if (waited) this.#listener?.drained();
  }

  async #pump(input: InputStream): Promise<void> {
    const buffer = new Uint8Array(16384);
    this.#reading = true;
    while (this.#wanted && !this.#ended) {
      const bytes = await this.#readOnce(input, buffer).catch(() => undefined);
      if (bytes) this.receive(bytes);
      else this.#end();
    }
    this.#reading = false;
  }

  async #readOnce(input: InputStream, buffer: Uint8Array): Promise<Uint8Array | undefined> {
    if ("getReader" in input) return (await (this.#reader ??= input.getReader()).read()).value;
    const count = await input.read(buffer);
    return count === null ? undefined : buffer.subarray(0, count);
  }

  #end(): void {
    if (!this.#ended) this.#listener?.ended();
    this.#ended = true;
  }
}
