/** Reads a peer's input as fast as it is wanted, and never for so long that others must wait. */

import { startTimeout, type Timeout } from "../runtime/timers.ts";
import { isTemporary } from "./device.ts";
import { absorbErrors, isNodeStream, type NodeReadable, readNodeStream } from "./node_streams.ts";

/**
 * Where keys come from: a web stream, a reader shaped like those of `@std/io`, or a Node stream. A
 * chunk that is a string is taken as UTF-8.
 */
export type InputStream =
  | ReadableStream<Uint8Array>
  | ReadableStream<Uint8Array | ArrayBuffer | string>
  | { read(buffer: Uint8Array): Promise<number | null> }
  | NodeReadable;

/** Input is parsed this much at a time, so that a full queue can hold back the rest of a chunk. */
const PIECE_BYTES = 16384;
/** After this many bytes the event loop gets a turn, since a stream may be ready for ever. */
const BYTES_PER_TURN = 65536;
/** What even the smallest piece counts as toward that. */
const LEAST_COST = 1024;
const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Where a stream's bytes go. */
export interface InputSink {
  /** The bytes are only valid during the call. */
  received(bytes: Uint8Array): void;
  ended(): void;
  failed(error: unknown): void;
}

/** The reading half of a screen on streams. Nothing that the stream does is thrown. */
export class StreamInput {
  readonly #stream: InputStream;
  readonly #sink: InputSink;
  #reader: ReadableStreamDefaultReader<unknown> | undefined;
  #nodeReads: AbortController | undefined;
  #buffer: Uint8Array | undefined;
  #unparsed = NO_BYTES;
  #spent = 0;
  #timer: Timeout | undefined;
  #isWanted = false;
  #isReading = false;
  #isStopped = false;

  constructor(stream: InputStream, sink: InputSink) {
    this.#stream = stream;
    this.#sink = sink;
    if (isNodeStream(stream)) absorbErrors(stream);
  }

  /** Starts or pauses reading. */
  setWanted(isWanted: boolean): void {
    this.#isWanted = isWanted;
    if (isWanted && !this.#isReading && !this.#isStopped) this.#pump();
  }

  /** Reads no more, and leaves the stream to the program. */
  stop(): void {
    this.#isStopped = true;
    this.#unparsed = NO_BYTES;
    this.#reader?.releaseLock();
    this.#nodeReads?.abort();
    this.#timer?.cancel();
  }

  async #pump(): Promise<void> {
    this.#isReading = true;
    try {
      while (this.#isWanted && !this.#isStopped) {
        if (this.#spent >= BYTES_PER_TURN) await this.#giveTurn();
        else if (this.#unparsed.length > 0) this.#passOnPiece();
        else await this.#fetch();
      }
    } catch (error) {
      if (!this.#isStopped) this.#sink.failed(error);
    }
    this.#isReading = false;
  }

  #passOnPiece(): void {
    const piece = this.#unparsed.subarray(0, PIECE_BYTES);
    this.#unparsed = this.#unparsed.subarray(piece.length);
    this.#spent += Math.max(piece.length, LEAST_COST);
    this.#sink.received(piece);
  }

  #giveTurn(): Promise<void> {
    this.#spent = 0;
    return new Promise((resolve) => {
      this.#timer = startTimeout(resolve, 0);
    });
  }

  async #fetch(): Promise<void> {
    const bytes = await this.#read();
    if (this.#isStopped) return;
    if (!bytes) return this.#sink.ended();

    this.#unparsed = bytes;
    // A stream that has nothing is given time, not a busy loop.
    if (bytes.length === 0) this.#spent = BYTES_PER_TURN;
  }

  /** Resolves to `undefined` at the end of the stream. */
  async #read(): Promise<Uint8Array | undefined> {
    const stream = this.#stream;
    if ("getReader" in stream) {
      this.#reader ??= (stream as ReadableStream<unknown>).getReader();
      const { done, value } = await this.#reader.read();
      return done ? undefined : bytesOf(value);
    }
    if (isNodeStream(stream)) {
      this.#nodeReads ??= new AbortController();
      const chunk = await readNodeStream(stream, this.#nodeReads.signal);
      return chunk === undefined ? undefined : bytesOf(chunk);
    }

    this.#buffer ??= new Uint8Array(PIECE_BYTES);
    try {
      const count = await stream.read(this.#buffer);
      if (count === null) return undefined;
      if (Number.isInteger(count) && count >= 0) return this.#buffer.subarray(0, count);
      throw new TypeError(`Cannot read the input: read gave ${count}, and not a count or null`);
    } catch (error) {
      if (isTemporary(error)) return NO_BYTES;
      throw error;
    }
  }
}

function bytesOf(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  const kind = Object.prototype.toString.call(chunk).slice("[object ".length, -1);
  throw new TypeError(`Cannot read a chunk of type ${kind} from the input: send bytes or strings`);
}
