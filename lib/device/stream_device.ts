/** A terminal at the far end of streams that the program supplies, such as a socket's. */

import type { Size } from "../grid/grid.ts";
import {
  type ControlCharacters,
  type Demand,
  type Device,
  type DeviceListener,
  isTemporary,
} from "./device.ts";

/** Where keys come from: a web stream, or a reader shaped like those of `@std/io`. */
export type InputStream =
  | ReadableStream<Uint8Array>
  | { read(buffer: Uint8Array): Promise<number | null> };

/** Where frames go: a web stream, or a writer shaped like those of `@std/io`. */
export type OutputStream =
  | WritableStream<Uint8Array>
  | { write(bytes: Uint8Array): Promise<number> }
  | { writeSync(bytes: Uint8Array): number };

/** Input is parsed this much at a time, so that a full queue can hold back the rest of a chunk. */
const PIECE_BYTES = 16384;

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
  #unparsed: Uint8Array = new Uint8Array(0);
  #buffer: Uint8Array | undefined;
  #wanted = false;
  #reading = false;
  #ended = false;
  #broken = false;

  constructor(input: InputStream | undefined, output: OutputStream, size: Size) {
    if (input !== undefined) checkStream("input", input, ["getReader", "read"]);
    checkStream("output", output, ["getWriter", "write", "writeSync"]);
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
    if (this.#broken || length === 0) return;
    const sent = this.congested ? 0 : this.#writeNow(bytes, length);
    if (sent >= length) return;
    this.#queue.push(bytes.slice(sent, length));
    if (!this.congested) this.flushed = this.#drain();
  }

  setDemand(demand: Demand): void {
    this.#wanted = demand !== "none";
    if (this.#wanted && !this.#reading && this.#input) this.#pump(this.#input);
  }

  /** A synchronous writer needs no copy and no promise. Returns how many bytes it took. */
  #writeNow(bytes: Uint8Array, length: number): number {
    const output = this.#output;
    if ("getWriter" in output || "write" in output) return 0;
    let sent = 0;
    try {
      for (let count = 1; count > 0 && sent < length; sent += count) {
        count = output.writeSync(bytes.subarray(sent, length));
      }
    } catch (error) {
      if (!isTemporary(error)) this.#break();
    }
    return this.#broken ? length : sent;
  }

  async #drain(): Promise<void> {
    const output = this.#output;
    let writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
    let waited = false;
    const send = (bytes: Uint8Array): number | Promise<number> => {
      if (!("getWriter" in output)) {
        return "write" in output ? output.write(bytes) : output.writeSync(bytes);
      }
      writer ??= output.getWriter();
      return writer.write(bytes).then(() => bytes.length);
    };

    this.congested = true;
    try {
      while (this.#queue.length > 0) {
        const bytes = this.#queue.shift()!;
        let count: number;
        try {
          const taken = send(bytes);
          waited ||= typeof taken !== "number";
          count = typeof taken === "number" ? taken : await taken;
        } catch (error) {
          if (!isTemporary(error) || writer) throw error;
          count = 0;
        }
        if (count === 0) {
          waited = true;
          await pause();
        }
        if (count < bytes.length) this.#queue.unshift(bytes.subarray(count));
      }
    } catch {
      this.#break();
    }
    writer?.releaseLock();
    this.congested = false;
    if (waited) this.#listener?.drained();
  }

  async #pump(input: InputStream): Promise<void> {
    this.#reading = true;
    while (this.#wanted && !this.#ended) {
      if (this.#unparsed.length > 0) {
        const piece = this.#unparsed.subarray(0, PIECE_BYTES);
        this.#unparsed = this.#unparsed.subarray(piece.length);
        this.receive(piece);
        continue;
      }
      const bytes = await this.#readOnce(input).catch((error) =>
        isTemporary(error) && !this.#reader ? this.#unparsed : undefined
      );
      if (bytes) this.#unparsed = bytes;
      else this.#end();
      if (bytes?.length === 0) await pause();
    }
    this.#reading = false;
  }

  async #readOnce(input: InputStream): Promise<Uint8Array | undefined> {
    if ("getReader" in input) {
      this.#reader ??= input.getReader();
      return (await this.#reader.read()).value;
    }
    this.#buffer ??= new Uint8Array(PIECE_BYTES);
    const count = await input.read(this.#buffer);
    return count === null ? undefined : this.#buffer.subarray(0, count);
  }

  #break(): void {
    this.#broken = true;
    this.#queue = [];
    this.#end();
  }

  #end(): void {
    if (!this.#ended) this.#listener?.ended();
    this.#ended = true;
  }
}

function checkStream(name: string, stream: object, methods: readonly string[]): void {
  if (!methods.some((method) => typeof Object(stream)[method] === "function")) {
    throw new TypeError(`Cannot use this ${name}: it must have one of ${methods.join(", ")}`);
  }
  if ("locked" in stream && stream.locked) {
    throw new TypeError(`Cannot use this ${name}: the stream is locked, so release it first`);
  }
}

/** A stream that moves nothing is given time, not a busy loop. */
function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1));
}
