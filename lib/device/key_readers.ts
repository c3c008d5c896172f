/** Reading a terminal without FFI, in ways that can be stopped so that no later input is stolen. */

import { byteString, stringBytes } from "../runtime/bytes.ts";
import { type KeyStream, nodeModule } from "../runtime/node_modules.ts";
import { letStdinKeepAlive, restoreBlocking } from "../runtime/private_api.ts";
import { BackgroundTimer, sleepSync } from "../runtime/timers.ts";
import { IS_WINDOWS } from "../runtime/environment.ts";
import type { DeviceListener } from "./device.ts";

/** Who is told what a reader reads. */
export type KeyListener = Pick<DeviceListener, "received" | "ended">;

/** A way to read keys. */
export interface KeyReader {
  /** Starts or goes on reading, and says whether that keeps the process alive. */
  start(keepsAlive: boolean): void;
  stop(): void;
}

/** Asks for the terminal's status, which even a VT100 answers. */
const STATUS_QUERY = stringBytes("\x1b[5n");
const STATUS_ANSWER = "\x1b[0n";
const STATUS_PATIENCE_MS = 500;
/** Time for Deno's thread to read what is there already. */
const COPY_MS = 2;
/** What a buffer holds until a read fills it. No UTF-8 text has this byte, while Ctrl+Space is 0. */
const UNREAD = 0xff;

/** Reads through a Node stream, which from Deno 2.8 on never has a read pending on a terminal. */
export class StreamReader implements KeyReader {
  readonly #terminal: number | undefined;
  readonly #onData: (bytes: Uint8Array) => void;
  readonly #onEnd: () => void;
  #stream: KeyStream | undefined;
  #isReading = false;
  #holdsRawMode = false;

  /** Reads the descriptor `terminal`, or without one the file or pipe on standard input. */
  constructor(terminal: number | undefined, listener: KeyListener) {
    this.#terminal = terminal;
    this.#onData = (bytes) => listener.received(bytes);
    this.#onEnd = () => listener.ended();
  }

  /** Keeps the terminal in raw mode through the stream, or lets go of both. */
  holdRawMode(on: boolean): void {
    if (on === this.#holdsRawMode) return;
    this.#holdsRawMode = on;
    if (on) this.#stream ??= this.#open();
    this.#stream?.setRawMode(on);
    if (!on) this.stop();
  }

  start(keepsAlive: boolean): void {
    try {
      this.#stream ??= this.#open();
    } catch {
      // The terminal has gone already.
      return queueMicrotask(this.#onEnd);
    }
    const stream = this.#stream;
    if (!this.#isReading) {
      this.#isReading = true;
      stream.on("data", this.#onData);
      stream.on("end", this.#onEnd);
      stream.on("error", this.#onEnd);
      stream.resume();
      if (stream.readableEnded) queueMicrotask(this.#onEnd);
    }
    if (keepsAlive) stream.ref?.();
    else stream.unref?.();
  }

  stop(): void {
    const stream = this.#stream;
    if (!stream) return;
    this.#isReading = false;
    stream.off("data", this.#onData);
    stream.off("end", this.#onEnd);
    stream.off("error", this.#onEnd);
    stream.pause();
    if (this.#terminal === undefined) return;
    if (this.#holdsRawMode) return stream.unref?.();

    // A terminal's stream that is only paused reads once more, and so steals from the next program.
    if (!IS_WINDOWS) restoreBlocking(stream);
    stream.destroy();
    this.#stream = undefined;
  }

  #open(): KeyStream {
    if (this.#terminal === undefined) return nodeModule("node:process").stdin;
    const stream = new (nodeModule("node:tty").ReadStream)(this.#terminal);
    // An error that nobody listens for would end the program.
    stream.on("error", () => {});
    return stream;
  }
}

/** The one read of standard input that may be under way. It can outlive the screen that began it. */
let pending: { buffer: Uint8Array; isTaken: boolean; isAsked: boolean } | undefined;
/** The reader that wants its result. */
let current: StdinReader | undefined;

/**
 * Reads through `Deno.stdin`, whose reads cannot be taken back. Two things make that bearable: Deno's
 * thread fills the buffer in place, so a read can be waited for synchronously with a time limit; and
 * the terminal can be asked a question whose answer ends the read.
 */
export class StdinReader implements KeyReader {
  readonly #listener: KeyListener;
  readonly #send: (bytes: Uint8Array) => void;
  #keepsAlive = false;
  /** Whoever got a key may close the screen at once, and then needs no further read. */
  readonly #nextRead = new BackgroundTimer(() => this.#beginRead());

  constructor(listener: KeyListener, send: (bytes: Uint8Array) => void) {
    this.#listener = listener;
    this.#send = send;
  }

  start(keepsAlive: boolean): void {
    current = this;
    this.#keepsAlive = keepsAlive;
    letStdinKeepAlive(keepsAlive);
    if (!keepsAlive) return this.#nextRead.start(0);
    this.#nextRead.stop();
    this.#beginRead();
  }

  stop(): void {
    if (current !== this) return;
    current = undefined;
    this.#nextRead.stop();
    if (!pending) return letStdinKeepAlive(true);
    letStdinKeepAlive(false);
    this.#endPendingRead();
  }

  /** Blocks for input; with a `timeout`, for at most that long. Returns whether some came. */
  readNow(timeout?: number): boolean {
    if (!pending && timeout !== undefined) {
      letStdinKeepAlive(false);
      this.#beginRead();
    }
    let bytes: Uint8Array | undefined;
    if (pending && !pending.isTaken) bytes = takePending(timeout ?? STATUS_PATIENCE_MS);
    else if (timeout === undefined) bytes = readBlocking((buffer) => Deno.stdin.readSync(buffer));
    if (bytes) this.#listener.received(bytes);
    else this.#endPendingRead();
    return !!bytes;
  }

  /** Gives a read that still waits something harmless to read. */
  #endPendingRead(): void {
    if (!pending || pending.isTaken || pending.isAsked) return;
    const typed = takePending(COPY_MS);
    if (typed) return this.#listener.received(typed);

    pending.isAsked = true;
    this.#send(STATUS_QUERY);
    const bytes = takePending(STATUS_PATIENCE_MS);
    if (!bytes) return;
    this.#listener.received(stringBytes(byteString(bytes).replace(STATUS_ANSWER, "")));
  }

  async #beginRead(): Promise<void> {
    if (pending) return;
    const read = { buffer: new Uint8Array(4096).fill(UNREAD), isTaken: false, isAsked: false };
    pending = read;
    const count = await Deno.stdin.read(read.buffer).catch(() => null);
    pending = undefined;

    const listener = (current ?? this).#listener;
    if (!current) letStdinKeepAlive(true);
    if (count === null) return listener.ended();
    if (!read.isTaken) listener.received(read.buffer.subarray(0, count));

    if (!current) return;
    if (current.#keepsAlive) current.#beginRead();
    else current.#nextRead.start(0);
  }
}

/** Returns what one blocking read gives, or `undefined` at the end or on an error. */
export function readBlocking(read: (buffer: Uint8Array) => number | null): Uint8Array | undefined {
  const buffer = new Uint8Array(4096);
  try {
    const count = read(buffer);
    return count ? buffer.subarray(0, count) : undefined;
  } catch {
    return undefined;
  }
}

/** Waits for the pending read's buffer to be filled, without the event loop. */
function takePending(timeout: number): Uint8Array | undefined {
  const read = pending!;
  const deadline = performance.now() + timeout;
  while (read.buffer[0] === UNREAD) {
    if (performance.now() >= deadline) return undefined;
    sleepSync(1);
  }
  // The rest may still be being copied.
  sleepSync(COPY_MS);
  read.isTaken = true;
  return read.buffer.subarray(0, read.buffer.findLastIndex((byte) => byte !== UNREAD) + 1);
}
