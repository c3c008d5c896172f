/** A terminal reached through Deno alone: for Windows, and for programs without --allow-ffi. */

import { enableEscapeSequences } from "../../ffi/windows.ts";
import type { Size } from "../grid/grid.ts";
import { raise, whileStopped } from "../process/exit_guard.ts";
import { NODE_CLOCK, type TerminalClock } from "../process/foreign_writes.ts";
import { hasSpawnedChild, hasUnseenChildren } from "../process/runtime_hooks.ts";
import { listenFor, stopListeningFor } from "../process/signal_listeners.ts";
import { IS_WINDOWS, IS_WORKER, isDenoAtLeast, isGranted } from "../runtime/environment.ts";
import { nodeModule } from "../runtime/node_modules.ts";
import { sleepSync } from "../runtime/timers.ts";
import {
  type AskingAdvice,
  type ControlCharacters,
  type Demand,
  type Device,
  type DeviceListener,
  isTemporary,
} from "./device.ts";
import {
  type KeyListener,
  type KeyReader,
  readBlocking,
  StdinReader,
  StreamReader,
} from "./key_readers.ts";
import { REPEATED_STOP_MS, Tty } from "./tty.ts";

type Writer = Pick<typeof Deno.stdout, "writeSync" | "isTerminal">;

/** Less than the buffer that Deno keeps in front of standard output. */
const PIECE_BYTES = 1000;
const NOTHING = new Uint8Array(0);
const CTRL_C = 0x03;
const CTRL_Z = 0x1a;
const STANDARD_ERROR = 2;
/** Before this, Node's terminal streams were `Deno.stdin` under another name. */
const HAS_TERMINAL_STREAMS = isDenoAtLeast(2, 7, 14);

/** The descriptor on the Windows console's input, where standard input is something else. */
let consoleInput: number | undefined;

/**
 * Deno has two modes for a line. In the raw one every key is a byte, and the owner of the device acts
 * on Ctrl-C. The other leaves all three signal keys to the tty, and is used while the line rests.
 */
export class PortableTty extends Tty implements Device {
  readonly kind = "portable";
  readonly baud = 0;
  readonly bareNewline = false;
  readonly editsLines = false;
  readonly answers: boolean;
  readonly controls: ControlCharacters;
  /** Reading is slow to start, which a program that draws and leaves should be spared. */
  readonly queryDelay = 100;
  canPoll: boolean;
  /** Long enough that a program which polls for keys between its frames never rests. */
  protected override readonly restsAfter = { milliseconds: 250, checks: 4 };
  protected override readonly clock: TerminalClock | undefined = IS_WINDOWS
    ? undefined
    : NODE_CLOCK;
  readonly #output: Writer;
  readonly #isClassic: boolean;
  /** The descriptor that is on the terminal that keys come from, if any is. */
  readonly #keyboard: number | undefined;
  readonly #streamReader: StreamReader;
  readonly #stdinReader: StdinReader | undefined;
  /** The one of those two that reads keys. */
  readonly #reader: KeyReader;
  #isClosed = false;
  #catchesStops = false;
  #ignoresStopsUntil = 0;
  readonly #onStop = (): void => this.#actOnCtrlZ();

  /** With `isClassic`, the device serves curses or S-Lang. */
  constructor(output: Writer, isClassic: boolean = false) {
    super();
    this.#isClassic = isClassic;
    this.#output = output;
    this.#keyboard = findKeyboard(output);
    this.answers = this.#keyboard !== undefined && output.isTerminal();
    const suspend = this.answers && leadsItsJob() ? CTRL_Z : undefined;
    this.controls = { erase: 0x7f, kill: 0x15, interrupt: CTRL_C, quit: 0x1c, suspend };

    const listener: KeyListener = {
      received: (bytes) => this.#isClosed ? this.keepKeys(bytes) : this.listener?.received(bytes),
      ended: () => this.listener?.ended(),
    };
    this.#streamReader = new StreamReader(this.#keyboard, listener);
    if (this.#keyboard === 0) {
      this.#stdinReader = new StdinReader(listener, (bytes) => this.write(bytes, bytes.length));
    }
    this.#reader = HAS_TERMINAL_STREAMS
      ? this.#streamReader
      : this.#stdinReader ?? this.#streamReader;

    this.canPoll = this.answers && !IS_WINDOWS && HAS_TERMINAL_STREAMS &&
      isGranted({ name: "read", path: "/dev/tty" });
  }

  override size(): Size | undefined {
    try {
      const { rows, columns } = Deno.consoleSize();
      return this.#output.isTerminal() && rows > 0 && columns > 0
        ? { rows, cols: columns }
        : undefined;
    } catch {
      return undefined;
    }
  }

  override open(listener: DeviceListener): void {
    super.open(listener);
    if (IS_WINDOWS && this.#output.isTerminal()) this.#enableEscapeSequences();
  }

  // These take libc.
  adoptModes(): void {}
  setLastWords(): void {}
  cellSize(): undefined {}

  close(): void {
    this.release();
    this.standDown();
    this.#isClosed = true;
  }

  override standDown(): void {
    super.standDown();
    this.#catchStops(false);
  }

  /**
   * On a non-blocking terminal Deno may throw after taking some bytes, without saying how many. It is
   * certain only for a short piece with no newline, which it has taken, and for a lone newline, which
   * it has not.
   */
  write(bytes: Uint8Array, length: number): void {
    this.beforeWrite();
    try {
      for (let sent = 0; sent < length;) {
        const piece = bytes.subarray(sent, endOfPiece(bytes, sent, length));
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
      this.listener?.ended();
    }
  }

  poll(timeout: number): boolean {
    return this.canPoll && this.#readWithin(timeout);
  }

  blockForInput(timeout: number, isSure: boolean): boolean {
    if (this.canPoll) return this.#readWithin(timeout);
    return this.#readNow(isSure ? undefined : timeout);
  }

  adviseOnAsking(): AskingAdvice {
    if (this.isResting) return "wait";
    return this.canPoll ? "ask" : "only if needed";
  }

  discardInput(): void {
    this.discardKeptKeys();
    if (!this.isResting || !this.modes) return;
    if (this.canPoll) this.poll(0);
    else this.#stdinReader?.readNow(0);
  }

  raise(signal: "SIGINT" | "SIGQUIT"): void {
    raise(IS_WINDOWS && signal === "SIGQUIT" ? "SIGBREAK" : signal);
  }

  /**
   * The system drops SIGTTIN, as it does SIGTSTP, where there is no shell to resume the job. Deno does
   * not drop a SIGTSTP once it has had a listener.
   */
  stopJob(): boolean {
    if (!leadsItsJob()) return false;
    whileStopped(() => Deno.kill(-Deno.pid, "SIGTTIN"));
    return true;
  }

  protected override get hasKeyboard(): boolean {
    return this.#keyboard !== undefined;
  }

  protected override get isUsersKeyboard(): boolean {
    return this.hasKeyboard;
  }

  protected override drawsOnConsole(): boolean {
    return this.#output.isTerminal();
  }

  /** Only the clock's refusal tells of `su -c`, and without `patchGlobals` the clock is not tried. */
  protected override hearsResizes(): boolean {
    return !IS_WINDOWS && !IS_WORKER && this.listener!.patchGlobals;
  }

  /** Ctrl-Z stops the rest of the job, so there must be no other part that we could not continue. */
  protected override mayRest(): boolean {
    if (this.listener?.holder.expectsAnswers) return false;
    if (!this.modes?.signals) return true;
    if (!this.#canLeaveSignalsToTty || this.modes.onlyInterrupt) return false;
    if (IS_WORKER || hasUnseenChildren()) return false;
    return isGranted({ name: "run" }) || (Deno.stdout.isTerminal() && !hasSpawnedChild());
  }

  /** A whole `Screen` will most likely wait for keys, and then need never listen for SIGTSTP. */
  protected override startsAtRest(): boolean {
    return this.#isClassic || this.picture === "inline";
  }

  protected override applyModes(): void {
    const leavesSignals = (this.isResting || this.isBlocked) && this.#canLeaveSignalsToTty;
    if (leavesSignals) this.#catchStops(!this.isBlocked);
    try {
      if (this.modes) this.#takeLine(leavesSignals);
      else this.#restoreLine();
    } catch {
      // The terminal has gone, and its modes with it.
    }
    if (!leavesSignals && performance.now() > this.#ignoresStopsUntil) this.#catchStops(false);
  }

  protected override read(demand: Demand): void {
    if (demand === "none") this.#reader.stop();
    else this.#reader.start(demand === "waiting");
  }

  protected override readUnasked(): boolean {
    if (!this.isResting) this.read("welcome");
    return false;
  }

  protected override continued(): void {
    const { holder } = this.listener!;
    if (holder.interrupt()) holder.recover();
  }

  /** Whether Deno's second mode would interrupt at the right key. */
  get #canLeaveSignalsToTty(): boolean {
    if (IS_WINDOWS || this.#keyboard !== 0 || !this.modes?.signals) return false;
    return (this.modes.interrupt ?? CTRL_C) === CTRL_C;
  }

  #takeLine(leavesSignals: boolean): void {
    const keyboard = this.#keyboard;
    if (keyboard === undefined) return;
    // On Windows, a stream that has not set raw mode itself keeps a thread waiting for a line. It
    // comes first, since the mode that it finds is the one that Deno restores at exit.
    if (keyboard !== 0 || (IS_WINDOWS && HAS_TERMINAL_STREAMS)) {
      this.#streamReader.holdRawMode(true);
    }
    if (keyboard === 0) Deno.stdin.setRaw(true, { cbreak: leavesSignals });
  }

  #restoreLine(): void {
    if (this.#keyboard === 0) Deno.stdin.setRaw(false);
    this.#streamReader.holdRawMode(false);
  }

  #catchStops(catches: boolean): void {
    if (catches === this.#catchesStops) return;
    this.#catchesStops = catches;
    if (catches) listenFor("SIGTSTP", this.#onStop);
    else stopListeningFor("SIGTSTP", this.#onStop);
  }

  /** Makes a Ctrl-Z that the tty has acted on into what it would have been as a byte. */
  #actOnCtrlZ(): void {
    if (performance.now() <= this.#ignoresStopsUntil) return;
    this.#ignoresStopsUntil = performance.now() + REPEATED_STOP_MS;
    if (this.modes?.suspendIsKey || !this.stopJob()) {
      // If a script that started us has stopped, to take the line again stops us too.
      if (isGranted({ name: "run" })) Deno.kill(0, "SIGCONT");
      else whileStopped(() => {});
      this.listener!.received(Uint8Array.of(CTRL_Z));
    }
  }

  /** Deno does this itself for standard output alone, and in a compiled binary only from 2.8.2 on. */
  #enableEscapeSequences(): void {
    const fd = this.#output === Deno.stdout ? 1 : STANDARD_ERROR;
    if (fd === 1 && isDenoAtLeast(2, 8, 2)) return;
    if (HAS_TERMINAL_STREAMS) new (nodeModule("node:tty").WriteStream)(fd).destroy();
    else if (isGranted({ name: "ffi" })) enableEscapeSequences(fd);
  }

  #attempt(piece: Uint8Array): number | undefined {
    try {
      return this.#output.writeSync(piece);
    } catch (error) {
      if (!isTemporary(error)) throw error;
      sleepSync(1);
    }
  }

  /** Blocks for input; with a `timeout`, for at most that long. Returns whether some came. */
  #readNow(timeout?: number): boolean {
    this.#streamReader.stop();
    if (this.#stdinReader) return this.#stdinReader.readNow(timeout);
    if (timeout !== undefined) return false;
    const bytes = readBlocking((buffer) => nodeModule("node:fs").readSync(this.#keyboard!, buffer));
    if (bytes) this.listener!.received(bytes);
    return !!bytes;
  }

  /** Deno has no `poll`, but a descriptor of our own can be read without blocking. */
  #readWithin(timeout: number): boolean {
    const fs = nodeModule("node:fs");
    let fd: number;
    try {
      fd = fs.openSync("/dev/tty", fs.constants.O_NONBLOCK);
    } catch {
      // There is no controlling terminal, as under `su -c`.
      this.canPoll = false;
      return timeout > 0 && this.#readNow(timeout);
    }

    const deadline = performance.now() + timeout;
    const read = (): Uint8Array | undefined => readBlocking((buffer) => fs.readSync(fd, buffer));
    let bytes = read();
    while (!bytes && performance.now() < deadline) {
      sleepSync(1);
      bytes = read();
    }
    fs.closeSync(fd);
    if (bytes) this.listener!.received(bytes);
    return !!bytes;
  }
}

/** Returns the descriptor that keys can be read from. Standard input may be the program's data. */
function findKeyboard(output: Writer): number | undefined {
  if (Deno.stdin.isTerminal()) return 0;
  if (!output.isTerminal() || !HAS_TERMINAL_STREAMS) return undefined;
  if (!IS_WINDOWS) return output === Deno.stdout ? 1 : STANDARD_ERROR;

  // A console's output cannot be read, so its input is opened by name, once.
  if (!isGranted({ name: "read" }) || !isGranted({ name: "write" })) return undefined;
  try {
    consoleInput ??= nodeModule("node:fs").openSync("\\\\.\\CONIN$", "r+");
  } catch {
    // Deno wants --allow-all for a device.
  }
  return consoleInput;
}

/** Returns where a piece ends: between characters, since a Windows console decodes each write. */
function endOfPiece(bytes: Uint8Array, start: number, length: number): number {
  const limit = start + PIECE_BYTES;
  if (limit >= length) return length;
  let end = limit;
  while (end > limit - 3 && (bytes[end] & 0xc0) === 0x80) end--;
  return end;
}

/**
 * Whether the job is this process's own, and may be signalled. Under `deno task` or npx it is the
 * launcher's, which would go on waiting for us, so that the shell never got the terminal back.
 */
function leadsItsJob(): boolean {
  if (IS_WINDOWS || !isGranted({ name: "run" })) return false;
  try {
    // Nothing listens for this signal, and older Denos refuse the number 0.
    Deno.kill(-Deno.pid, "SIGURG");
    return true;
  } catch {
    return false;
  }
}
