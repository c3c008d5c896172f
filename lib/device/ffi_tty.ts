/** A terminal reached through libc. */

import {
  closeDescriptor,
  isReadable,
  openPipe,
  readSome,
  whenReadable,
  writeAll,
} from "../../ffi/io.ts";
import { isForegroundJob, LastWords, stopJob } from "../../ffi/process.ts";
import { discardInput, Termios, windowSize } from "../../ffi/termios.ts";
import type { Size } from "../grid/grid.ts";
import { ConsoleCapture } from "./console_capture.ts";
import type { ControlCharacters, Demand, Device, DeviceListener, LineModes } from "./device.ts";
import { guard, leaveAll, listenFor, stopListeningFor, unguard } from "./exit_guard.ts";

/** How often input is looked for while nobody waits. Waiting in `poll` would keep the process alive. */
const IDLE_LOOK_MS = 100;
/** A read this long is part of a burst, whose next part is worth a millisecond's wait. */
const BURST_BYTES = 1000;
const MAX_READS_AT_ONCE = 64;

/** The descriptors that a device uses. */
export interface Descriptors {
  input: number;
  output: number;
  /** One that was opened for this device, and is closed with it. */
  owned?: number;
}

/** Either descriptor may also be a file or a pipe, which simply has no modes. */
export class FfiTty implements Device {
  readonly kind = "ffi";
  readonly congested = false;
  readonly baud: number;
  readonly bareNewline: boolean;
  readonly answers: boolean;
  readonly editsLines: boolean;
  readonly controls: ControlCharacters;
  readonly #fds: Descriptors;
  /** The modes to put back, by descriptor. */
  readonly #found = new Map<number, Termios>();
  readonly #buffer = new Uint8Array(16384);
  readonly #console = new ConsoleCapture((text) => this.#listener!.logged(text));
  readonly #signals = new Map<Deno.Signal, () => void>();
  #listener: DeviceListener | undefined;
  #lastWords: LastWords | undefined;
  #acquired = false;
  #demand: Demand = "none";
  #idleTimer: number | undefined;
  #wakePipe: [number, number] | undefined;
  #watching = false;
  #inputEnded = false;
  #closed = false;
  #stoppedItself = false;

  constructor(fds: Descriptors) {
    this.#fds = fds;
    this.adoptModes();
    const input = this.#found.get(fds.input), output = this.#found.get(fds.output);
    const line = output ?? input;
    this.baud = output?.baud ?? 0;
    this.bareNewline = output !== undefined;
    this.editsLines = input !== undefined;
    this.answers = this.bareNewline && this.editsLines;
    this.controls = {
      erase: line?.control("VERASE"),
      kill: line?.control("VKILL"),
      suspend: input?.control("VSUSP"),
    };
  }

  size(): Size | undefined {
    return windowSize(this.#fds.output);
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
    guard(listener);
    if (!this.bareNewline) return;
    this.#signals.set("SIGWINCH", () => listener.resized());
    this.#signals.set("SIGCONT", () => this.#continued());
    for (const [signal, handler] of this.#signals) listenFor(signal, handler);
    // Deno puts back no modes that FFI set, but this call has it put back today's at any exit.
    if (Deno.stdin.isTerminal()) Deno.stdin.setRaw(false);
  }

  adoptModes(): void {
    for (const fd of [this.#fds.input, this.#fds.output]) {
      const modes = Termios.of(fd);
      if (modes) this.#found.set(fd, modes);
    }
  }

  acquire(modes: LineModes): void {
    this.#acquired = true;
    for (const [fd, found] of this.#found) this.#withModes(found, modes).applyTo(fd);
    if (this.bareNewline) this.#console.start();
  }

  release(): void {
    this.setDemand("none");
    if (this.#acquired) { for (const [fd, found] of this.#found) found.applyTo(fd); }
    this.#acquired = false;
    this.#console.stop();
  }

  close(): void {
    if (this.#closed) return;
    this.release();
    this.#closed = true;
    this.#lastWords?.close();
    this.#lastWords = undefined;
    if (this.#listener) unguard(this.#listener);
    for (const [signal, handler] of this.#signals) stopListeningFor(signal, handler);
    if (!this.#watching) this.#closeDescriptors();
  }

  write(bytes: Uint8Array, length: number): void {
    if (!writeAll(this.#fds.output, bytes, length)) this.#endInput();
  }

  setLastWords(bytes: Uint8Array<ArrayBuffer>): void {
    if (bytes.length > 0 && this.bareNewline) this.#lastWords ??= new LastWords(this.#fds.output);
    this.#lastWords?.set(bytes);
  }

  setDemand(wanted: Demand): void {
    const demand = this.#inputEnded ? "none" : wanted;
    if (demand === this.#demand) return;
    if (this.#demand === "waiting" && this.#watching) writeAll(this.#wakePipe![1], this.#buffer, 1);
    this.#demand = demand;
    if (demand === "waiting" && !this.#watching) this.#watch();
    // A file or a pipe is read only on request: the program may want the rest of it for itself.
    if (demand === "none" || !this.editsLines) {
      clearInterval(this.#idleTimer);
      this.#idleTimer = undefined;
    } else if (this.#idleTimer === undefined) {
      const look = (): void => void (this.#demand === "welcome" && this.poll(0));
      this.#idleTimer = Number(setInterval(look, IDLE_LOOK_MS));
      Deno.unrefTimer(this.#idleTimer);
    }
  }

  poll(timeout: number): boolean {
    let reads = 0;
    while (reads < MAX_READS_AT_ONCE && !this.#inputEnded && isReadable(this.#fds.input, timeout)) {
      const count = readSome(this.#fds.input, this.#buffer);
      if (count === undefined) this.#readNothing();
      if (!count) break;
      reads++;
      this.#listener!.received(this.#buffer.subarray(0, count));
      if (count < BURST_BYTES || this.#demand === "none") break;
      timeout = 1;
    }
    return reads > 0;
  }

  discardInput(): void {
    if (this.editsLines) discardInput(this.#fds.input);
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    Deno.kill(Deno.pid, signal);
  }

  stopJob(): boolean {
    if (!isForegroundJob(this.#fds.input)) return false;
    const resume = leaveAll();
    this.#stoppedItself = true;
    stopJob();
    resume();
    return true;
  }

  #withModes(found: Termios, modes: LineModes): Termios {
    const termios = found.clone(), { canonical, signals } = modes;
    termios.setFlags("input", {
      ICRNL: canonical,
      INLCR: false,
      IGNCR: false,
      ISTRIP: !modes.eightBit,
      ...modes.flowControl ? {} : { IXON: false },
      ...signals ? {} : { BRKINT: false },
    });
    if (this.bareNewline) termios.setFlags("output", { OPOST: false });
    termios.setFlags("local", {
      ICANON: canonical,
      ISIG: signals,
      IEXTEN: canonical,
      ECHO: false,
      ECHONL: false,
      NOFLSH: !modes.flushOnInterrupt,
    });
    // Ctrl-Z is read as a byte, for `stopJob`; in canonical mode it must end the line to be seen.
    termios.setControl("VSUSP", undefined);
    if (canonical) termios.setControl("VEOL", signals ? this.controls.suspend : undefined);
    else {
      termios.setControl("VMIN", 1);
      termios.setControl("VTIME", 0);
    }
    return termios;
  }

  /** After a stop from outside, the shell has changed the modes and written over the picture. */
  #continued(): void {
    if (!this.#stoppedItself && this.#listener!.leave()) this.#listener!.resume();
    this.#stoppedItself = false;
  }

  /**
   * Waits on another thread, and reads on this one. A pending read could not be taken back, and
   * would steal a line from the next program; a byte down the pipe ends this wait.
   */
  async #watch(): Promise<void> {
    const [wake] = this.#wakePipe ??= openPipe();
    while (this.#demand === "waiting") {
      this.#watching = true;
      await whenReadable([this.#fds.input, wake]);
      this.#watching = false;
      if (isReadable(wake, 0)) readSome(wake, this.#buffer);
      if (this.#closed) return this.#closeDescriptors();
      if (this.#demand === "waiting") this.poll(0);
      if (this.#watching) return;
    }
  }

  /** In canonical mode Ctrl-D also reads as nothing, but then the terminal is still there. */
  #readNothing(): void {
    if (!Termios.of(this.#fds.input)) this.#endInput();
  }

  #endInput(): void {
    if (this.#inputEnded) return;
    this.setDemand("none");
    this.#inputEnded = true;
    this.#listener?.ended();
  }

  #closeDescriptors(): void {
    for (const fd of [...this.#wakePipe ?? [], this.#fds.owned]) {
      if (fd !== undefined) closeDescriptor(fd);
    }
  }
}
