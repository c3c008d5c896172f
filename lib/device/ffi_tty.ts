/** A terminal reached through libc. */

import {
  closeDescriptor,
  isReadable,
  openPipe,
  readSome,
  whenReadable,
  writeAll,
} from "../../ffi/io.ts";
import { isForegroundJob, LastWords, signalJob, standingOn, stopJob } from "../../ffi/process.ts";
import { cellSize, discardInput, Termios, windowSize } from "../../ffi/termios.ts";
import type { Size } from "../grid/grid.ts";
import { ConsoleCapture } from "./console_capture.ts";
import type { ControlCharacters, Demand, Device, DeviceListener, LineModes } from "./device.ts";
import { BackgroundTimer } from "../runtime/timers.ts";
import { guard, listenFor, stopListeningFor, unguard, whileStopped } from "./exit_guard.ts";

/** How often input is looked for while nobody waits. Waiting in `poll` would keep the process alive. */
const IDLE_CHECK_MS = 100;
/** A read this long is part of a burst, whose next part is worth a millisecond's wait. */
const BURST_BYTES = 1000;
const MAX_READS_AT_ONCE = 64;
/** `deno task` passes a SIGTSTP on, so that it may come again this soon after the job goes on. */
const REPEATED_STOP_MS = 200;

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
  readonly #foundModes = new Map<number, Termios>();
  readonly #buffer = new Uint8Array(16384);
  readonly #console = new ConsoleCapture((text) => this.#listener!.logged(text));
  readonly #signals = new Map<Deno.Signal, () => void>();
  #listener: DeviceListener | undefined;
  #lastWords: LastWords | undefined;
  #nextWords: Uint8Array<ArrayBuffer> | undefined;
  /** The modes that the line has been given, while it is ours. */
  #takenModes: Termios | undefined;
  #demand: Demand = "none";
  readonly #idleTimer = new BackgroundTimer(() => this.#checkWhileIdle());
  #wakePipe: [number, number] | undefined;
  #watching = false;
  #woken = false;
  #inputEnded = false;
  #closed = false;
  #catchesStops = false;
  #ignoresStopsUntil = 0;
  readonly #onStop = (): void => {
    if (performance.now() > this.#ignoresStopsUntil) this.stopJob();
  };

  constructor(fds: Descriptors) {
    this.#fds = fds;
    this.adoptModes();
    const input = this.#foundModes.get(fds.input);
    const output = this.#foundModes.get(fds.output);
    const line = output ?? input;
    this.baud = output?.baud ?? 0;
    this.bareNewline = output !== undefined;
    this.editsLines = input !== undefined;
    this.answers = this.bareNewline && this.editsLines;
    this.controls = {
      erase: line?.control("VERASE"),
      kill: line?.control("VKILL"),
      interrupt: input?.control("VINTR"),
      quit: input?.control("VQUIT"),
      suspend: input?.control("VSUSP"),
    };
  }

  size(): Size | undefined {
    return windowSize(this.#fds.output);
  }

  cellSize(): { width: number; height: number } | undefined {
    return cellSize(this.#fds.output);
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
    guard(listener.holder);
    if (this.#foundModes.size === 0) return;
    this.#signals.set("SIGWINCH", () => listener.resized());
    this.#signals.set("SIGCONT", () => this.#continued());
    for (const [signal, handler] of this.#signals) listenFor(signal, handler);
    // Deno puts back no modes that FFI set, but this call has it put back today's at any exit.
    if (this.#fds.input === 0 && this.editsLines) Deno.stdin.setRaw(false);
  }

  adoptModes(): void {
    for (const fd of [this.#fds.input, this.#fds.output]) {
      const modes = Termios.of(fd);
      if (modes) this.#foundModes.set(fd, modes);
    }
  }

  acquire(modes: LineModes, draws: boolean = true): void {
    for (const [fd, found] of this.#foundModes) {
      this.#takenModes = this.#withModes(found, modes, draws);
      this.#takenModes.applyTo(fd);
    }
    // A terminal that the program opened for itself is not the one that its console is on.
    const { output } = this.#fds;
    if (draws && this.bareNewline && (output <= 2 || standingOn(output))) this.#console.start();
    else this.#console.stop();
  }

  release(): void {
    this.setDemand("none");
    if (this.#takenModes) {
      for (const [fd, found] of this.#foundModes) found.applyTo(fd);
    }
    this.#takenModes = undefined;
    this.#console.stop();
    // Whoever has the terminal next may stop the job, and we may be too busy to follow.
    if (this.#catchesStops && this.#ignoresStopsUntil !== Infinity) {
      this.#catchesStops = false;
      stopListeningFor("SIGTSTP", this.#onStop);
    }
  }

  close(): void {
    if (this.#closed) return;
    this.release();
    this.#closed = true;
    this.#lastWords?.close();
    this.#lastWords = undefined;
    this.#nextWords = undefined;

    if (this.#listener) unguard(this.#listener.holder);
    if (this.#catchesStops) stopListeningFor("SIGTSTP", this.#onStop);
    for (const [signal, handler] of this.#signals) stopListeningFor(signal, handler);
    if (!this.#watching) this.#closeDescriptors();
  }

  write(bytes: Uint8Array, length: number): void {
    // A closed descriptor's number may be another file's by now.
    if (this.#closed && this.#fds.output === this.#fds.owned) return;
    if (!writeAll(this.#fds.output, bytes, length)) this.#endInput();
  }

  setLastWords(bytes: Uint8Array<ArrayBuffer>): void {
    if (bytes.length === 0) {
      this.#nextWords = undefined;
      return this.#lastWords?.set(bytes);
    }
    // They take six bindings, which must not delay a first frame.
    if (!this.#nextWords) queueMicrotask(() => this.#leaveLastWords());
    this.#nextWords = bytes;
  }

  setDemand(wanted: Demand): void {
    const demand = this.#inputEnded ? "none" : wanted;
    if (demand === this.#demand) return;
    this.#demand = demand;
    if (demand === "waiting" && !this.#watching) this.#watch();
    else if (demand !== "waiting" && this.#watching && !this.#woken) {
      this.#woken = writeAll(this.#wakePipe![1], this.#buffer, 1);
    }
    if (demand === "none") this.#idleTimer.stop();
    // A file or a pipe is read only on request: the program may want the rest of it for itself.
    else if (this.editsLines) this.#idleTimer.start(IDLE_CHECK_MS);
  }

  poll(timeout: number): boolean {
    let reads = 0;
    while (reads < MAX_READS_AT_ONCE && !this.#inputEnded && isReadable(this.#fds.input, timeout)) {
      const count = readSome(this.#fds.input, this.#buffer);
      // In canonical mode Ctrl-D also reads as the end, but then the terminal is still there.
      if (count === "error" || (count === "end" && !Termios.of(this.#fds.input))) this.#endInput();
      if (typeof count !== "number") break;
      reads++;
      this.#listener!.received(this.#buffer.subarray(0, count));
      if (count < BURST_BYTES || this.#demand === "none") break;
      timeout = 1;
    }
    return reads > 0;
  }

  discardInput(): void {
    if (!this.editsLines) return;
    // Answers to queries may be among it, and are still wanted.
    if (this.#demand !== "none") this.poll(0);
    discardInput(this.#fds.input);
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    if (!this.#closed && standingOn(this.#fds.input) === "foreground") signalJob(signal);
    else Deno.kill(Deno.pid, signal);
  }

  stopJob(): boolean {
    const { input } = this.#fds;
    if (this.#closed || !isForegroundJob(input)) return false;
    this.#ignoresStopsUntil = Infinity;
    whileStopped(() => {
      stopJob();
      this.#ignoresStopsUntil = performance.now() + REPEATED_STOP_MS;
    }, () => standingOn(input) === "background");
    return true;
  }

  #withModes(found: Termios, modes: LineModes, draws: boolean): Termios {
    const termios = found.clone();
    const { canonical, signals, interrupt } = modes;
    termios.setFlags("input", {
      ICRNL: canonical,
      INLCR: false,
      IGNCR: false,
      ISTRIP: !modes.eightBit,
      ...modes.flowControl ? {} : { IXON: false },
      ...signals ? {} : { BRKINT: false },
    });
    if (draws && this.bareNewline) termios.setFlags("output", { OPOST: false });
    termios.setFlags("local", {
      ICANON: canonical,
      ISIG: signals,
      IEXTEN: canonical,
      ECHO: false,
      ECHONL: false,
      NOFLSH: !modes.flushOnInterrupt,
    });
    if (interrupt !== undefined) termios.setControl("VINTR", interrupt || undefined);
    if (modes.onlyInterrupt) termios.setControl("VQUIT", undefined);
    // Ctrl-Z is read as a byte, for `stopJob`; in canonical mode it must end the line to be seen.
    termios.setControl("VSUSP", undefined);
    if (canonical) termios.setControl("VEOL", signals ? this.controls.suspend : undefined);
    else {
      termios.setControl("VMIN", 1);
      termios.setControl("VTIME", 0);
    }
    return termios;
  }

  /** After a stop from outside, a shell has changed the modes and written over the picture. */
  #continued(): void {
    const listener = this.#listener!;
    const now = this.#takenModes && Termios.of(this.#fds.input);
    if (now && !now.readsLike(this.#takenModes!) && listener.holder.interrupt()) {
      listener.holder.recover();
    } else if (performance.now() > this.#ignoresStopsUntil) listener.resized();
  }

  #leaveLastWords(): void {
    if (this.#nextWords && this.bareNewline) {
      this.#lastWords ??= new LastWords(this.#fds.output);
      this.#lastWords.set(this.#nextWords);
    }
    this.#nextWords = undefined;
  }

  #checkWhileIdle(): void {
    if (!this.#catchesStops && isForegroundJob(this.#fds.input)) {
      this.#catchesStops = listenFor("SIGTSTP", this.#onStop);
    }
    if (this.#demand !== "welcome") return;
    this.#idleTimer.start(IDLE_CHECK_MS);
    this.poll(0);
  }

  /**
   * Waits on another thread, and reads on this one. A pending read could not be taken back, and
   * would steal a line from the next program; a byte down the pipe ends this wait.
   */
  async #watch(): Promise<void> {
    this.#wakePipe ??= openPipe();
    const [wake] = this.#wakePipe;
    while (this.#demand === "waiting") {
      this.#watching = true;
      await whenReadable([this.#fds.input, wake]);
      this.#watching = false;
      if (this.#woken) readSome(wake, this.#buffer);
      this.#woken = false;
      if (this.#closed) return this.#closeDescriptors();
      if (this.#demand === "waiting") this.poll(0);
      if (this.#watching) return;
    }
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
