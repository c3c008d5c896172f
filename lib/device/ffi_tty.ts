/** A terminal reached through libc. */

import {
  closeDescriptor,
  isReadable,
  openPipe,
  readSome,
  whenReadable,
  writeAll,
} from "../../ffi/io.ts";
import { keepBindings } from "../../ffi/libc.ts";
import {
  isControllingTerminal,
  isForegroundJob,
  LastWords,
  signalJob,
  standingOn,
  stopJob,
} from "../../ffi/process.ts";
import { cellSize, discardInput, Termios, unreadCount, windowSize } from "../../ffi/termios.ts";
import type { Size } from "../grid/grid.ts";
import { isWatched, raise, whileStopped } from "../process/exit_guard.ts";
import { LIBC_CLOCK, type TerminalClock } from "../process/foreign_writes.ts";
import { hasUnseenChildren } from "../process/runtime_hooks.ts";
import { listenFor, stopListeningFor } from "../process/signal_listeners.ts";
import { byteString } from "../runtime/bytes.ts";
import { sleepSync } from "../runtime/timers.ts";
import { IS_WORKER, isDenoAtLeast } from "../runtime/environment.ts";
import type {
  AskingAdvice,
  ControlCharacters,
  Demand,
  Device,
  LineModes,
  Occupancy,
} from "./device.ts";
import { REPEATED_STOP_MS, Tty } from "./tty.ts";

/** A read this long is part of a burst, whose next part is worth a millisecond's wait. */
const BURST_BYTES = 1000;
const MAX_READS_AT_ONCE = 64;
/** Up to this much unread input may have been typed by hand, and is read a key at a time. */
const TYPE_AHEAD_BYTES = 256;
const ESC = 0x1b;
/** The length of the mark that starts a paste. */
const PASTE_MARK_BYTES = 6;
/** The time that a shell takes to notice that part of its job has stopped. */
const SHELL_REACTION_MS = 20;
const STANDARD_ERROR = 2;

/** The descriptors that a device uses. */
export interface Descriptors {
  input: number;
  output: number;
  /** One that was opened for this device, and is closed with it. */
  owned?: number;
}

/** Either descriptor may also be a file or a pipe, which simply has no modes. */
export class FfiTty extends Tty implements Device {
  readonly kind = "ffi";
  readonly canPoll = true;
  readonly queryDelay = 0;
  readonly baud: number;
  readonly bareNewline: boolean;
  readonly answers: boolean;
  readonly editsLines: boolean;
  readonly controls: ControlCharacters;
  protected override readonly restsAfter = { milliseconds: 0, checks: 1 };
  protected override readonly clock: TerminalClock = LIBC_CLOCK;
  readonly #fds: Descriptors;
  /** The modes to put back, by descriptor. */
  readonly #foundModes = new Map<number, Termios>();
  /** The modes that the line has been given, while it is ours. */
  #takenModes: Termios | undefined;
  readonly #buffer = new Uint8Array(16384);
  #lastWords: LastWords | undefined;
  #nextWords: Uint8Array<ArrayBuffer> | undefined;
  #releaseBindings: (() => void) | undefined;
  #wakePipe: [number, number] | undefined;
  #watching = false;
  #woken = false;
  #inputEnded = false;
  #closed = false;
  /** Whether what is unread came together with a key, and so is known to be meant for later. */
  #hasLeftKeys = false;
  /** Whether the tty has just begun to act on Ctrl-Z, which may have come as a byte before that. */
  #mayHoldCtrlZ = false;
  /** Whether the start of what is typed ahead was read. Half a command must not reach the shell. */
  #hasSplitTypeAhead = false;
  #catchesStops = false;
  #ignoresStopsUntil = 0;
  /** Whether the shell has taken the terminal, so that to touch the line would stop us. */
  #isDisplaced = false;
  readonly #onStop = (): void => {
    if (performance.now() <= this.#ignoresStopsUntil) return;
    // The signal stops a script that started us at once, and then the shell does not wait for us.
    sleepSync(SHELL_REACTION_MS);
    this.#stop();
  };

  constructor(fds: Descriptors) {
    super();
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

  adoptModes(): void {
    for (const fd of [this.#fds.input, this.#fds.output]) {
      const modes = Termios.of(fd);
      if (modes) this.#foundModes.set(fd, modes);
    }
  }

  override standDown(): void {
    super.standDown();
    this.#stopCatchingStops();
    this.#releaseBindings?.();
    this.#releaseBindings = undefined;
  }

  close(): void {
    if (this.#closed) return;
    this.release();
    this.#closed = true;
    this.#lastWords?.close();
    this.#lastWords = undefined;
    this.#nextWords = undefined;
    this.standDown();
    if (!this.#watching) this.#closeDescriptors();
  }

  write(bytes: Uint8Array, length: number): void {
    // A closed descriptor's number may be another file's by now.
    if (this.#closed && this.#fds.output === this.#fds.owned) return;
    if (this.bareNewline) this.beforeWrite();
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

  override setDemand(demand: Demand): void {
    super.setDemand(this.#inputEnded ? "none" : demand);
  }

  poll(timeout: number): boolean {
    const { input } = this.#fds;
    let reads = 0;
    while (reads < MAX_READS_AT_ONCE && this.#canRead && isReadable(input, timeout)) {
      const count = this.#readPiece();
      // In canonical mode Ctrl-D also reads as the end, but then the terminal is still there.
      if (count === "error" || (count === "end" && !Termios.of(input))) this.#endInput();
      if (typeof count !== "number") break;

      reads++;
      const wasSequence = this.#buffer[0] === ESC;
      this.listener!.received(this.#buffer.subarray(0, count));
      const isBurst = count >= BURST_BYTES && this.demand !== "none";
      const mayBeAnswers = wasSequence && this.#expectsInput;
      if (!isBurst && !mayBeAnswers && this.demand !== "waiting") break;
      timeout = isBurst ? 1 : 0;
    }
    return reads > 0;
  }

  blockForInput(timeout: number): boolean {
    return this.poll(timeout);
  }

  adviseOnAsking(): AskingAdvice {
    if (!this.#expectsInput && unreadCount(this.#fds.input) > 0) return "wait";
    this.checkSoon();
    return "ask";
  }

  discardInput(): void {
    if (!this.editsLines) return;
    // Answers to queries may be among it, and are still wanted.
    this.#readWhile(() => this.demand !== "none" && this.#expectsInput);
    discardInput(this.#fds.input);
    this.discardKeptKeys();
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    if (!this.#closed && standingOn(this.#fds.input) === "foreground") signalJob(signal);
    else raise(signal);
  }

  stopJob(): boolean {
    if (this.#closed || !isForegroundJob(this.#fds.input)) return false;
    this.#stop();
    return true;
  }

  protected override get hasKeyboard(): boolean {
    return this.editsLines;
  }

  protected override get isUsersKeyboard(): boolean {
    const { input, owned } = this.#fds;
    return this.editsLines && (input <= STANDARD_ERROR || input === owned);
  }

  protected override standGuard(): void {
    if (!this.#releaseBindings && this.listener) {
      this.#releaseBindings = keepBindings();
      // This makes Deno put today's modes back at any exit, which stops a job in the background. So
      // it is only for where the program can be dropped, or can exit, without a word.
      const mayBeRestarted = !isDenoAtLeast(2, 7, 7) && isWatched() !== false;
      const mayBeDropped = IS_WORKER || mayBeRestarted || !this.listener.patchGlobals;
      if (mayBeDropped && this.#fds.input === 0 && this.editsLines) Deno.stdin.setRaw(false);
    }
    super.standGuard();
  }

  /** A terminal that the program opened for itself is not the one that its console is on. */
  protected override drawsOnConsole(): boolean {
    const { output } = this.#fds;
    return this.bareNewline && (output <= STANDARD_ERROR || isControllingTerminal(output));
  }

  protected override hearsResizes(): boolean {
    return isControllingTerminal(this.#fds.output);
  }

  /** Ctrl-Z would stop a child that we are blocked on, and never reach our listener. */
  protected override mayRest(): boolean {
    this.#catchStops();
    return !this.#hasSplitTypeAhead && !(this.#stopsAtCtrlZ && hasUnseenChildren());
  }

  /** Most programs wait for a key next, and Ctrl-Z is tidier as a byte. */
  protected override startsAtRest(): boolean {
    return false;
  }

  protected override applyModes(): void {
    const { modes } = this;
    // A Ctrl-Z may have stopped the rest of the job, and our listener has yet to hear of it.
    const couldStop = this.#ttyActsOnCtrlZ;
    const mayBeStopping = couldStop || this.#ignoresStopsUntil === Infinity;
    this.#isDisplaced = mayBeStopping && standingOn(this.#fds.input) === "background";

    for (const [fd, found] of this.#foundModes) {
      this.#takenModes = modes && this.#withModes(found, modes, this.picture);
      if (!this.#isDisplaced) (this.#takenModes ?? found).applyTo(fd);
    }
    this.#mayHoldCtrlZ = !couldStop && this.#ttyActsOnCtrlZ;

    // Whoever has the terminal next may stop the job, and we may be too busy to follow.
    if (!modes && this.#ignoresStopsUntil !== Infinity) this.#stopCatchingStops();
  }

  protected override read(demand: Demand): void {
    if (demand === "waiting") {
      this.#hasSplitTypeAhead = false;
      this.#catchStops();
      if (!this.#watching) this.#watch();
    } else if (this.#watching && !this.#woken) {
      this.#woken = writeAll(this.#wakePipe![1], this.#buffer, 1);
    }
  }

  /** Waiting in `poll` would keep the process alive, so this only takes what is there. */
  protected override readUnasked(): boolean {
    if (this.#mayHoldCtrlZ && !this.#hasLeftKeys && unreadCount(this.#fds.input) === 1) {
      this.#hasSplitTypeAhead = this.poll(0) && this.#buffer[0] !== this.controls.suspend;
    }
    this.#mayHoldCtrlZ = false;
    this.#readWhile(() => this.demand === "welcome" && (this.#expectsInput || !this.mayRest()));
    return !this.isResting || this.#hasSplitTypeAhead;
  }

  /** After a stop from outside, a shell has changed the modes and written over the picture. */
  protected override continued(): void {
    const listener = this.listener!;
    const now = this.#takenModes && Termios.of(this.#fds.input);
    const wasChanged = now && !now.readsLike(this.#takenModes!);
    if (wasChanged && listener.holder.interrupt()) listener.holder.recover();
    else if (performance.now() > this.#ignoresStopsUntil) listener.resized();
  }

  get #canRead(): boolean {
    return !this.#inputEnded && !this.#isDisplaced;
  }

  get #expectsInput(): boolean {
    const { holder } = this.listener!;
    return holder.expectsReports || holder.expectsAnswers;
  }

  get #ttyActsOnCtrlZ(): boolean {
    return this.#takenModes?.control("VSUSP") !== undefined;
  }

  get #stopsAtCtrlZ(): boolean {
    return this.#catchesStops && !!this.modes?.signals && !this.modes.suspendIsKey;
  }

  #readWhile(isWanted: () => boolean): void {
    for (let reads = 0; reads < TYPE_AHEAD_BYTES && isWanted(); reads++) {
      if (!this.poll(0)) return;
    }
  }

  /** Reads one key, so that the next is still there for the shell; or all of a burst. */
  #readPiece(): ReturnType<typeof readSome> {
    const { input } = this.#fds;
    const available = this.editsLines ? unreadCount(input) : 0;
    this.#hasLeftKeys = false;
    if (available <= 1 || available > TYPE_AHEAD_BYTES) return readSome(input, this.#buffer);

    const first = readOneKey(input, this.#buffer, available);
    if (typeof first !== "number") return first;
    let length = first;

    // A key may end the program, and what follows it may be a paste. That can be seen only by reading.
    const mayBePaste = this.demand === "waiting" && this.#buffer[0] !== ESC &&
      available - length >= PASTE_MARK_BYTES && this.listener!.holder.marksPastes;
    const more = mayBePaste ? readSome(input, this.#buffer.subarray(length)) : 0;
    if (typeof more === "number") length += more;
    this.#hasLeftKeys = length < available;
    return length;
  }

  #stop(): void {
    const isInBackground = (): boolean => standingOn(this.#fds.input) === "background";
    this.#ignoresStopsUntil = Infinity;
    this.#isDisplaced = isInBackground();
    whileStopped(() => {
      stopJob();
      this.#isDisplaced = false;
      this.#ignoresStopsUntil = performance.now() + REPEATED_STOP_MS;
    }, isInBackground);
  }

  #catchStops(): void {
    if (this.#catchesStops || !this.modes || !this.listener || !this.editsLines) return;
    this.#catchesStops = isForegroundJob(this.#fds.input) && listenFor("SIGTSTP", this.#onStop);
  }

  #stopCatchingStops(): void {
    if (this.#catchesStops) stopListeningFor("SIGTSTP", this.#onStop);
    this.#catchesStops = false;
  }

  #withModes(found: Termios, modes: LineModes, picture: Occupancy): Termios {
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
    // Beside inline rows, what others print must go on working as ordinary output.
    if (picture === "screen" && this.bareNewline) termios.setFlags("output", { OPOST: false });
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

    // While keys are read Ctrl-Z is one of them, so that the terminal is given back before any part of
    // the job stops. In canonical mode it must end the line to be seen.
    const stopsByItself = this.isResting && !this.isBlocked && this.#stopsAtCtrlZ;
    if (!stopsByItself) termios.setControl("VSUSP", undefined);
    if (canonical) termios.setControl("VEOL", signals ? this.controls.suspend : undefined);
    else {
      termios.setControl("VMIN", 1);
      termios.setControl("VTIME", 0);
    }
    return termios;
  }

  #leaveLastWords(): void {
    if (this.#nextWords && this.bareNewline) {
      this.#lastWords ??= new LastWords(this.#fds.output);
      this.#lastWords.set(this.#nextWords);
    }
    this.#nextWords = undefined;
  }

  /**
   * Waits on another thread, and reads on this one. A pending read could not be taken back, and
   * would steal a line from the next program; a byte down the pipe ends this wait.
   */
  async #watch(): Promise<void> {
    this.#wakePipe ??= openPipe();
    const [wake] = this.#wakePipe;
    while (this.demand === "waiting") {
      this.#watching = true;
      await whenReadable([this.#fds.input, wake]);
      this.#watching = false;
      if (this.#woken) readSome(wake, this.#buffer);
      this.#woken = false;
      if (this.#closed) return this.#closeDescriptors();
      if (this.demand === "waiting") this.poll(0);
      if (this.#watching) return;
    }
  }

  #endInput(): void {
    if (this.#inputEnded) return;
    this.setDemand("none");
    this.#inputEnded = true;
    this.listener?.ended();
  }

  #closeDescriptors(): void {
    for (const fd of [...this.#wakePipe ?? [], this.#fds.owned]) {
      if (fd !== undefined) closeDescriptor(fd);
    }
  }
}

/** An ASCII character, or a whole escape sequence. */
// deno-lint-ignore no-control-regex
const ONE_KEY = /^(?:[^\x1b]|\x1b(?:\[[^@-~]*[@-~]|[\]P_].*(?:\x07|\x1b\\)|O.|[^[\]P_O]))$/s;

/** Reads a byte at a time, up to the end of a key or of the `available` bytes. */
function readOneKey(
  fd: number,
  buffer: Uint8Array<ArrayBuffer>,
  available: number,
): ReturnType<typeof readSome> {
  let length = 0;
  while (length < available) {
    const count = readSome(fd, buffer.subarray(length, length + 1));
    if (typeof count !== "number") return length || count;
    length++;
    // Text beyond ASCII is kept together, since several characters may make one cluster.
    if (buffer[0] < 0x80 && ONE_KEY.test(byteString(buffer.subarray(0, length)))) break;
  }
  return length;
}
