/** A terminal reached through Deno alone: for Windows, and for programs without --allow-ffi. */

import type { Size } from "../grid/grid.ts";
import { ConsoleCapture, nodeModule } from "./console_capture.ts";
import {
  type ControlCharacters,
  type Demand,
  type Device,
  type DeviceListener,
  sleepSync,
} from "./device.ts";
import { guard, listenFor, stopListeningFor, unguard } from "./exit_guard.ts";

/** The part of a Node stream that is used. Unlike `Deno.stdin`, it can stop reading when told. */
interface KeyStream {
  on(event: "data", listener: (bytes: Uint8Array) => void): void;
  on(event: "end" | "error", listener: () => void): void;
  off(event: string, listener: (bytes: Uint8Array) => void): void;
  pause(): void;
  resume(): void;
  ref?(): void;
  unref?(): void;
  setRawMode(raw: boolean): void;
}

type Writer = Pick<typeof Deno.stdout, "writeSync" | "isTerminal">;

/** Less than the buffer that Deno keeps in front of standard output. */
const PIECE_BYTES = 1000;
const SIZE_LOOK_MS = 250;
const NOTHING = new Uint8Array(0);

/** Raw mode is all or nothing here, so the owner of the device acts on Ctrl-C. */
export class PortableTty implements Device {
  readonly kind = "portable";
  readonly baud = 0;
  readonly bareNewline = false;
  readonly congested = false;
  readonly editsLines = false;
  readonly answers: boolean;
  readonly controls: ControlCharacters = { erase: 0x7f, kill: 0x15 };
  readonly #output: Writer;
  /** Whether keys come from standard error's terminal, because standard input is something else. */
  readonly #borrowsStderr: boolean;
  readonly #hasKeyboard: boolean;
  readonly #console = new ConsoleCapture((text) => this.#listener!.logged(text));
  readonly #onData = (bytes: Uint8Array): void => this.#listener!.received(bytes);
  readonly #onEnd = (): void => this.#listener!.ended();
  readonly #onResize = (): void => this.#listener!.resized();
  #listener: DeviceListener | undefined;
  #stream: KeyStream | undefined;
  #startTimer: number | undefined;
  #sizeTimer: number | undefined;
  #acquired = false;

  constructor(output: Writer) {
    this.#output = output;
    this.#borrowsStderr = !Deno.stdin.isTerminal() && output.isTerminal() &&
      Deno.stderr.isTerminal() && Deno.build.os !== "windows";
    this.#hasKeyboard = this.#borrowsStderr || Deno.stdin.isTerminal();
    this.answers = this.#hasKeyboard && output.isTerminal();
  }

  size(): Size | undefined {
    try {
      const { rows, columns } = Deno.consoleSize();
      return this.#output.isTerminal() && rows > 0 && columns > 0
        ? { rows, cols: columns }
        : undefined;
    } catch {
      return undefined;
    }
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
    guard(listener);
    if (!this.#output.isTerminal() || listenFor("SIGWINCH", this.#onResize)) return;
    let last = JSON.stringify(this.size());
    const look = (): void =>
      void (last !== (last = JSON.stringify(this.size())) && listener.resized());
    this.#sizeTimer = Number(setInterval(look, SIZE_LOOK_MS));
    Deno.unrefTimer(this.#sizeTimer);
  }

  acquire(): void {
    if (!this.#acquired) this.#setRaw(true);
    this.#acquired = true;
    if (this.#output.isTerminal()) this.#console.start();
  }

  release(): void {
    this.setDemand("none");
    if (this.#acquired) this.#setRaw(false);
    this.#acquired = false;
    this.#console.stop();
  }

  close(): void {
    this.release();
    if (this.#listener) unguard(this.#listener);
    stopListeningFor("SIGWINCH", this.#onResize);
    clearInterval(this.#sizeTimer);
    this.#stream?.off("data", this.#onData);
    this.#stream?.off("end", this.#onEnd);
    this.#stream?.ref?.();
  }

  /**
   * On a non-blocking terminal Deno may throw after taking some bytes, without saying how many. It is
   * certain only for a short piece with no newline, which it has taken, and for a lone newline, which
   * it has not.
   */
  write(bytes: Uint8Array, length: number): void {
    try {
      for (let sent = 0; sent < length;) {
        const piece = bytes.subarray(sent, Math.min(length, sent + PIECE_BYTES));
        const newline = piece.indexOf(0x0a), size = newline < 0 ? piece.length : newline || 1;
        let count = this.#attempt(piece.subarray(0, size));
        if (count === undefined && newline !== 0 && this.#output === Deno.stdout) {
          while (this.#attempt(NOTHING) === undefined);
          count = size;
        }
        sent += count ?? 0;
      }
    } catch {
      this.#listener?.ended();
    }
  }

  setDemand(demand: Demand): void {
    clearTimeout(this.#startTimer);
    if (demand === "none" || (demand === "welcome" && !this.#hasKeyboard)) this.#stream?.pause();
    else if (demand === "welcome" && !this.#stream) {
      // Node's streams take 40 ms to load, which must not delay the first frame.
      this.#startTimer = Number(setTimeout(() => this.#read(false)));
      Deno.unrefTimer(this.#startTimer);
    } else this.#read(demand === "waiting");
  }

  readNow(): boolean {
    if (this.#borrowsStderr) return false;
    this.#stream?.pause();
    try {
      const buffer = new Uint8Array(1024), count = Deno.stdin.readSync(buffer);
      if (count) this.#listener!.received(buffer.subarray(0, count));
      return !!count;
    } catch {
      return false;
    }
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    if (Deno.build.os === "windows") Deno.exit(130);
    Deno.kill(Deno.pid, signal);
  }

  #attempt(piece: Uint8Array): number | undefined {
    try {
      return this.#output.writeSync(piece);
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock || error instanceof Deno.errors.Interrupted)) {
        throw error;
      }
      sleepSync(1);
    }
  }

  #keyStream(): KeyStream {
    if (this.#stream) return this.#stream;
    const stream = this.#stream = this.#borrowsStderr
      ? new (nodeModule<{ ReadStream: new (fd: number) => KeyStream }>("node:tty").ReadStream)(2)
      : nodeModule<{ stdin: KeyStream }>("node:process").stdin;
    stream.on("data", this.#onData);
    stream.on("end", this.#onEnd);
    // This one stays after `close`: an error that nobody listens for would end the program.
    stream.on("error", this.#onEnd);
    return stream;
  }

  #read(keepsAlive: boolean): void {
    const stream = this.#keyStream();
    stream.resume();
    if (keepsAlive) stream.ref?.();
    else stream.unref?.();
  }

  #setRaw(raw: boolean): void {
    try {
      if (this.#borrowsStderr) this.#keyStream().setRawMode(raw);
      else if (this.#hasKeyboard) Deno.stdin.setRaw(raw);
    } catch {
      // The terminal has gone, and its modes with it.
    }
  }
}
