/** A terminal reached through Deno alone: for Windows, and for programs without --allow-ffi. */

import type { Size } from "../grid/grid.ts";
import { isGranted } from "../runtime/environment.ts";
import { ConsoleCapture } from "./console_capture.ts";
import {
  type ControlCharacters,
  type Demand,
  type Device,
  type DeviceListener,
  isTemporary,
  type LineModes,
} from "./device.ts";
import { BackgroundTimer, sleepSync } from "../runtime/timers.ts";
import { guard, listenFor, stopListeningFor, unguard, whileStopped } from "./exit_guard.ts";

/** The part of a Node stream that is used. Unlike `Deno.stdin`, it can stop reading when told. */
interface KeyStream {
  readonly readableEnded: boolean;
  on(event: string, listener: (bytes: Uint8Array) => void): void;
  off(event: string, listener: (bytes: Uint8Array) => void): void;
  pause(): void;
  resume(): void;
  destroy(): void;
  ref?(): void;
  unref?(): void;
  setRawMode(raw: boolean): void;
}

/** What is used of Deno's Node modules. */
interface NodeModules {
  "node:process": { stdin: KeyStream };
  "node:tty": { ReadStream: new (fd: number) => KeyStream };
  "node:fs": {
    constants: { O_NONBLOCK: number };
    openSync(path: string, flags: number): number;
    readSync(fd: number, buffer: Uint8Array): number;
    closeSync(fd: number): void;
  };
}

type Writer = Pick<typeof Deno.stdout, "writeSync" | "isTerminal">;

/** Less than the buffer that Deno keeps in front of standard output. */
const PIECE_BYTES = 1000;
const SIZE_POLL_MS = 250;
const NOTHING = new Uint8Array(0);
const IS_WINDOWS = Deno.build.os === "windows";

/** Raw mode is all or nothing here, so the owner of the device acts on Ctrl-C. */
export class PortableTty implements Device {
  readonly kind = "portable";
  readonly baud = 0;
  readonly bareNewline = false;
  readonly congested = false;
  readonly editsLines = false;
  readonly answers: boolean;
  readonly controls: ControlCharacters;
  readonly poll: ((timeout: number) => boolean) | undefined;
  readonly #output: Writer;
  /** The standard descriptor that is on the terminal that keys come from, if any is. */
  readonly #keyboard: number | undefined;
  readonly #console = new ConsoleCapture((text) => this.#listener!.logged(text));
  readonly #onData = (bytes: Uint8Array): void => this.#listener!.received(bytes);
  readonly #onEnd = (): void => this.#listener!.ended();
  readonly #onResize = (): void => this.#listener!.resized();
  readonly #onContinue = (): void => {
    const { holder } = this.#listener!;
    if (holder.interrupt()) holder.recover();
  };
  #listener: DeviceListener | undefined;
  #stream: KeyStream | undefined;
  /** Holds raw mode on a terminal that is not standard input. It is never read. */
  #rawStream: KeyStream | undefined;
  #demand: Demand = "none";
  readonly #startTimer = new BackgroundTimer(() => this.#read());
  readonly #sizeTimer = new BackgroundTimer(() => this.#pollSize());
  #lastSize: Size | undefined;
  #acquired = false;

  constructor(output: Writer) {
    this.#output = output;
    const draws = output.isTerminal();
    if (Deno.stdin.isTerminal()) this.#keyboard = 0;
    else if (draws && !IS_WINDOWS) this.#keyboard = output === Deno.stdout ? 1 : 2;
    this.answers = this.#keyboard !== undefined && draws;
    const suspend = this.answers && leadsItsJob() ? 0x1a : undefined;
    this.controls = { erase: 0x7f, kill: 0x15, interrupt: 0x03, quit: 0x1c, suspend };
    const canPoll = this.answers && !IS_WINDOWS && isGranted({ name: "read", path: "/dev/tty" });
    this.poll = canPoll ? (timeout) => this.#readWithin(timeout) : undefined;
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
    guard(listener.holder);
    if (!this.#output.isTerminal()) return;
    listenFor("SIGCONT", this.#onContinue);
    if (IS_WINDOWS || !listenFor("SIGWINCH", this.#onResize)) this.#pollSize();
  }

  acquire(_modes: LineModes, draws: boolean = true): void {
    if (!this.#acquired) this.#setRaw(true);
    this.#acquired = true;
    if (draws && this.#output.isTerminal()) this.#console.start();
    else this.#console.stop();
  }

  release(): void {
    this.setDemand("none");
    if (this.#acquired) this.#setRaw(false);
    this.#acquired = false;
    this.#console.stop();
  }

  close(): void {
    this.release();
    if (this.#listener) unguard(this.#listener.holder);
    stopListeningFor("SIGWINCH", this.#onResize);
    stopListeningFor("SIGCONT", this.#onContinue);
    this.#sizeTimer.stop();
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
        const newline = piece.indexOf(0x0a);
        const size = newline < 0 ? piece.length : newline || 1;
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

  setDemand(wanted: Demand): void {
    // A file or a pipe is read only on request: the program may want the rest of it for itself.
    const demand = wanted === "welcome" && this.#keyboard === undefined ? "none" : wanted;
    if (demand === this.#demand) return;
    this.#demand = demand;
    this.#startTimer.stop();
    if (demand === "none") this.#stopReading();
    // Node's streams take 40 ms to load, which must not delay the first frame.
    else if (demand === "welcome" && !this.#stream) this.#startTimer.start(0);
    else this.#read();
  }

  readNow(): boolean {
    if (this.#keyboard !== 0) return false;
    try {
      return this.#receive((buffer) => Deno.stdin.readSync(buffer));
    } catch {
      return false;
    }
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    if (IS_WINDOWS) Deno.exit(130);
    Deno.kill(Deno.pid, signal);
  }

  /** The system drops a SIGTSTP where there is no shell to resume the job. */
  stopJob(): boolean {
    if (!leadsItsJob()) return false;
    whileStopped(() => Deno.kill(-Deno.pid, "SIGTSTP"));
    return true;
  }

  /** Windows and workers have no SIGWINCH. */
  #pollSize(): void {
    const last = this.#lastSize;
    const now = this.size();
    this.#lastSize = now;
    this.#sizeTimer.start(SIZE_POLL_MS);
    if (last && now && (last.rows !== now.rows || last.cols !== now.cols)) this.#onResize();
  }

  #attempt(piece: Uint8Array): number | undefined {
    try {
      return this.#output.writeSync(piece);
    } catch (error) {
      if (!isTemporary(error)) throw error;
      sleepSync(1);
    }
  }

  #receive(read: (buffer: Uint8Array) => number | null): boolean {
    const buffer = new Uint8Array(4096);
    const count = read(buffer);
    if (count) this.#onData(buffer.subarray(0, count));
    return !!count;
  }

  /** Deno has no `poll`, but a descriptor of our own can be read without blocking. */
  #readWithin(timeout: number): boolean {
    const fs = nodeModule("node:fs");
    let fd: number | undefined;
    for (const deadline = performance.now() + timeout;; sleepSync(1)) {
      try {
        fd ??= fs.openSync("/dev/tty", fs.constants.O_NONBLOCK);
        const received = this.#receive((buffer) => fs.readSync(fd!, buffer));
        fs.closeSync(fd);
        return received;
      } catch (error) {
        if (isTemporary(error) && performance.now() < deadline) continue;
        if (fd !== undefined) fs.closeSync(fd);
        return false;
      }
    }
  }

  #read(): void {
    if (!this.#stream) {
      try {
        this.#stream = this.#keyboard === undefined
          ? nodeModule("node:process").stdin
          : terminalStream(this.#keyboard);
      } catch {
        // The terminal has gone already.
        return queueMicrotask(this.#onEnd);
      }
      this.#stream.on("data", this.#onData);
      this.#stream.on("end", this.#onEnd);
      this.#stream.on("error", this.#onEnd);
      this.#stream.resume();
      if (this.#stream.readableEnded) queueMicrotask(this.#onEnd);
    }
    if (this.#demand === "waiting") this.#stream.ref?.();
    else this.#stream.unref?.();
  }

  /** A terminal's stream that is only paused reads once more, and so steals from the next program. */
  #stopReading(): void {
    const stream = this.#stream;
    if (!stream) return;
    this.#stream = undefined;
    stream.off("data", this.#onData);
    stream.off("end", this.#onEnd);
    stream.off("error", this.#onEnd);
    if (this.#keyboard === undefined) stream.pause();
    else stream.destroy();
  }

  #setRaw(raw: boolean): void {
    if (this.#keyboard === undefined) return;
    try {
      if (this.#keyboard === 0) return Deno.stdin.setRaw(raw);
      const stream = this.#rawStream ?? terminalStream(this.#keyboard);
      this.#rawStream = raw ? stream : undefined;
      stream.setRawMode(raw);
      if (!raw) stream.destroy();
    } catch {
      // The terminal has gone, and its modes with it.
    }
  }
}

/** One of Deno's Node modules, loaded only now. */
function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  return Reflect.get(globalThis, "process").getBuiltinModule(name) as unknown as NodeModules[Name];
}

function terminalStream(fd: number): KeyStream {
  const stream = new (nodeModule("node:tty").ReadStream)(fd);
  // An error that nobody listens for would end the program.
  stream.on("error", () => {});
  return stream;
}

/**
 * Whether the job is this process's own, and may be signalled. Under `deno task` or npx it is the
 * launcher's, which would go on waiting for us, so that the shell never got the terminal back.
 */
function leadsItsJob(): boolean {
  if (IS_WINDOWS || !isGranted({ name: "run" })) return false;
  try {
    Deno.kill(-Deno.pid, 0);
    return true;
  } catch {
    return false;
  }
}
