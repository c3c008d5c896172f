/** Sends bytes to a peer in order, however little it takes at a time, and holds only so many. */

import { startTimeout } from "../runtime/timers.ts";
import { isTemporary } from "./device.ts";
import { absorbErrors, isNodeStream, type NodeWritable, writeNodeStream } from "./node_streams.ts";

/** Where frames go: a web stream, a writer shaped like those of `@std/io`, or a Node stream. */
export type OutputStream =
  | WritableStream<Uint8Array>
  | { write(bytes: Uint8Array): Promise<number> }
  | { writeSync(bytes: Uint8Array): number }
  | NodeWritable;

/** A peer that leaves more than this waiting behind the write in progress is given up. */
export const MAX_BACKLOG = 16 * 1024 * 1024;
/** After close, a peer that takes nothing for this many milliseconds is given up. */
export const CLOSING_PATIENCE = 3000;
/** A long write goes out in pieces, so that a slow peer's progress can be seen. */
const PIECE_BYTES = 65536;
/** A writer that takes nothing is tried again after a pause, which doubles up to this. */
const LONGEST_PAUSE = 64;
const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Who is told how the writing goes. */
export interface OutputSink {
  /** The output was `congested`, and no longer is. */
  drained(): void;
  failed(error: unknown): void;
}

/** The writing half of a screen on streams. Nothing that the stream does is thrown. */
export class StreamOutput {
  /** Whether earlier bytes are still on their way. */
  congested = false;
  readonly #stream: OutputStream;
  readonly #sink: OutputSink;
  #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  #backlog = NO_BYTES;
  #backlogLength = 0;
  #draining: Promise<void> = Promise.resolve();
  /** Once the screen has closed: when that was, or when the peer last took something since. */
  #closingSince: number | undefined;
  #isBroken = false;

  constructor(stream: OutputStream, sink: OutputSink) {
    this.#stream = stream;
    this.#sink = sink;
    if (isNodeStream(stream)) absorbErrors(stream);
  }

  /** Sends the first `length` bytes, which are only valid during the call. */
  write(bytes: Uint8Array, length: number): void {
    if (this.#isBroken || length === 0) return;
    if (this.congested) return this.#addToBacklog(bytes.subarray(0, length));

    const sent = this.#writeSync(bytes, length);
    if (sent < length) this.#draining = this.#drain(bytes.slice(sent, length));
  }

  /** Notes that nothing more will be written. */
  close(): void {
    this.#closingSince ??= performance.now();
  }

  /** After `close`, resolves when the stream has taken everything, has failed, or is given up. */
  async finish(): Promise<void> {
    while (this.congested && !this.#isBroken) {
      const { promise: overdue, resolve } = Promise.withResolvers<void>();
      const timer = startTimeout(resolve, Math.max(0, this.#patienceLeft) + 1);
      await Promise.race([this.#draining, overdue]);
      timer.cancel();
      if (this.congested && this.#patienceLeft < 0) this.#giveUp();
    }
  }

  get #patienceLeft(): number {
    return (this.#closingSince ?? Infinity) + CLOSING_PATIENCE - performance.now();
  }

  /** A synchronous writer needs no copy and no promise. Returns how many bytes are done with. */
  #writeSync(bytes: Uint8Array, length: number): number {
    const stream = this.#stream;
    if ("getWriter" in stream || "write" in stream) return 0;

    let sent = 0;
    try {
      while (sent < length) {
        const count = takenCount(stream.writeSync(bytes.subarray(sent, length)), length - sent);
        if (count === 0) break;
        sent += count;
      }
    } catch (error) {
      if (!isTemporary(error)) this.#break(error);
    }
    return this.#isBroken ? length : sent;
  }

  #addToBacklog(bytes: Uint8Array): void {
    const length = this.#backlogLength + bytes.length;
    if (length > MAX_BACKLOG) {
      const reason = `the peer has left more than ${MAX_BACKLOG >> 20} MiB unread`;
      return this.#break(new RangeError(`Cannot write to the output: ${reason}`));
    }
    if (length > this.#backlog.length) {
      const larger = new Uint8Array(Math.min(2 * length, MAX_BACKLOG));
      larger.set(this.#backlog);
      this.#backlog = larger;
    }
    this.#backlog.set(bytes, this.#backlogLength);
    this.#backlogLength = length;
  }

  #takeBacklog(): Uint8Array {
    const bytes = this.#backlog.slice(0, this.#backlogLength);
    this.#backlog = NO_BYTES;
    this.#backlogLength = 0;
    return bytes;
  }

  async #drain(first: Uint8Array): Promise<void> {
    let unsent = first;
    let pause = 1;
    let hasWaited = false;
    this.congested = true;
    while (unsent.length > 0 && !this.#isBroken) {
      const piece = unsent.subarray(0, PIECE_BYTES);
      let count = 0;
      try {
        const result = this.#send(piece);
        hasWaited ||= typeof result !== "number";
        count = takenCount(typeof result === "number" ? result : await result, piece.length);
      } catch (error) {
        if (!isTemporary(error) || this.#writer) this.#break(error);
      }

      if (count > 0) {
        pause = 1;
        if (this.#closingSince !== undefined) this.#closingSince = performance.now();
        unsent = count < unsent.length ? unsent.subarray(count) : this.#takeBacklog();
      } else if (this.#patienceLeft < 0) {
        this.#giveUp();
      } else if (!this.#isBroken) {
        hasWaited = true;
        await new Promise((resolve) => setTimeout(resolve, pause));
        pause = Math.min(2 * pause, LONGEST_PAUSE);
      }
    }
    this.#unlock();
    this.congested = false;
    if (hasWaited) this.#sink.drained();
  }

  #send(bytes: Uint8Array): unknown {
    const stream = this.#stream;
    if ("getWriter" in stream) {
      this.#writer ??= stream.getWriter();
      return this.#writer.write(bytes);
    }
    if (!("write" in stream)) return stream.writeSync(bytes);
    return isNodeStream(stream) ? writeNodeStream(stream, bytes) : stream.write(bytes);
  }

  #giveUp(): void {
    this.#break(new Error("Cannot write to the output: the peer has stopped reading"));
  }

  #break(error: unknown): void {
    if (this.#isBroken) return;
    this.#isBroken = true;
    this.#backlog = NO_BYTES;
    this.#backlogLength = 0;
    this.#unlock();
    this.#sink.failed(error);
  }

  #unlock(): void {
    this.#writer?.releaseLock();
    this.#writer = undefined;
  }
}

/** Returns how many bytes a writer took. One that gives no number, as a web stream does, took all. */
function takenCount(result: unknown, offered: number): number {
  if (typeof result !== "number") return offered;
  if (Number.isInteger(result) && result >= 0) return Math.min(result, offered);
  throw new TypeError(`Cannot write to the output: write gave ${result}, and not a count of bytes`);
}
