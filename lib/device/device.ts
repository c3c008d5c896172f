/** What a terminal is to the rest of the library. */

import type { Size } from "../grid/grid.ts";
import type { Tenant } from "../process/exit_guard.ts";

/** How the line treats what is typed. It never echoes. */
export interface LineModes {
  /** Input comes a line at a time, after the line's own editing. */
  canonical: boolean;
  /** Ctrl-C, Ctrl-\ and Ctrl-Z act on the program instead of being keys. */
  signals: boolean;
  /** Ctrl-S and Ctrl-Q stop and start output. */
  flowControl: boolean;
  /** An interrupt throws away pending input and output. */
  flushOnInterrupt: boolean;
  /** Input keeps its eighth bit. */
  eightBit: boolean;
  /** The byte that interrupts, in place of the user's Ctrl-C; 0 for none. */
  interrupt?: number;
  /** Ctrl-\ is a key, even with `signals`. */
  onlyInterrupt?: boolean;
  /** Ctrl-Z is a key, even with `signals`. */
  suspendIsKey?: boolean;
}

/** Keys at once, with signals. An interrupt flushes nothing, which could cut a sequence in two. */
export const SCREEN_MODES: Readonly<LineModes> = {
  canonical: false,
  signals: true,
  flowControl: false,
  flushOnInterrupt: false,
  eightBit: true,
};

/**
 * How much input is wanted: someone is `"waiting"`, which keeps the process alive; it is `"welcome"`,
 * should the device need to read; or `"none"`, because the queue is full or the terminal is lent.
 */
export type Demand = "waiting" | "welcome" | "none";

/** What is drawn while the line is held: nothing, a few rows among ordinary output, or a screen. */
export type Occupancy = "none" | "inline" | "screen";

/** Whether the program is `"reading"` keys, is `"idle"` as to them, or is `"blocked"` on a child. */
export type Attention = "reading" | "idle" | "blocked";

/** Whoever has taken a terminal, as its line sees them. */
export interface Holder extends Tenant {
  /** Whether the terminal sends what must be read unasked: reports, or Ctrl-C as a sequence. */
  readonly expectsReports: boolean;
  /** Whether answers to queries are on their way. */
  readonly expectsAnswers: boolean;
  /** Whether the terminal marks pastes, which must then not reach the shell either. */
  readonly marksPastes: boolean;
  setAttention(attention: Attention): void;
}

/** What a device tells its owner. */
export interface DeviceListener {
  /** Bytes arrived. They are only valid during the call. */
  received(bytes: Uint8Array): void;
  /** No more input will come. */
  ended(): void;
  resized(): void;
  /** A device that was `congested` no longer is. */
  drained(): void;
  /** The program logged this beside an inline screen. Returns false to have it held. */
  logged(text: string): boolean;
  /** Has `print` write ordinary output, with the picture out of its way, and then draws again. */
  printAside(print: () => void): void;
  readonly holder: Holder;
  /** Whether the process's globals may be replaced, and the tty's times set, while the line is held. */
  readonly patchGlobals: boolean;
}

/** The characters that the user's line gives a meaning to. */
export interface ControlCharacters {
  erase?: number;
  kill?: number;
  interrupt?: number;
  quit?: number;
  suspend?: number;
}

/** The job that a terminal's signal keys act on. */
export interface Job {
  /** Does what Ctrl-C or Ctrl-\ does. */
  raise(signal: "SIGINT" | "SIGQUIT"): void;
  /** Does what Ctrl-Z does, and returns when the job is continued. False where it cannot. */
  stopJob(): boolean;
}

/**
 * Whether to query the terminal now: `"ask"`; `"wait"`, since reading the answers would take what the
 * user has typed for the shell; or `"only if needed"`, since answers may be left unread at the end.
 */
export type AskingAdvice = "ask" | "wait" | "only if needed";

/** A terminal, or something that stands for one. Every device has every member. */
export interface Device {
  /** For the program to read. Nothing in the library depends on it. */
  readonly kind: "ffi" | "portable" | "streams";
  /** The line's speed, or 0. */
  readonly baud: number;
  /** Whether a whole screen's line feed reaches the terminal without a carriage return. */
  readonly bareNewline: boolean;
  /** Whether a terminal is at both ends, so that what is written can be answered. */
  readonly answers: boolean;
  /** Whether earlier output is still on its way, so that a new frame had better wait. */
  readonly congested: boolean;
  /** Whether the line itself acts on `LineModes.canonical`. */
  readonly editsLines: boolean;
  readonly controls: ControlCharacters;
  /** Whether the terminal's type comes from `TERM`, and so is unknown without it. */
  readonly isNamedByEnvironment: boolean;
  /** Whether `poll` sees input that has not been reported yet. */
  readonly canPoll: boolean;
  /** Whether input can arrive while this thread is blocked, in `blockForInput`. */
  readonly canBlock: boolean;
  /** The milliseconds after the first frame in which no query should be sent. */
  readonly queryDelay: number;
  /** The process's job, where the terminal is the process's own. */
  readonly job: Job | undefined;
  /** What ended the input, if that was an error. */
  readonly failure: { error: unknown } | undefined;

  /** The size now, where it can be known. */
  size(): Size | undefined;
  /**
   * Takes a new size, which the program learned from the peer.
   * @throws {TypeError} If the device finds its size by itself.
   */
  resize(size: Size): void;
  /** Returns the pixels of one cell, where they can be known. */
  cellSize(): { width: number; height: number } | undefined;
  /** Starts reporting to `listener`. */
  open(listener: DeviceListener): void;
  /** Takes the line in these modes, or changes them. Only a whole screen changes its output. */
  acquire(modes: LineModes, picture?: Occupancy): void;
  /** Puts the line's modes back as they were found. */
  release(): void;
  /** Removes every listener and hook from the process, until the line is next taken. */
  standDown(): void;
  /** Takes the line's present modes as those that `release` puts back. */
  adoptModes(): void;
  /** Lets go of everything. */
  close(): void;
  /** After `close`, resolves when the output has taken the last bytes, has failed, or is given up. */
  finish(): Promise<void>;

  /** Sends the first `length` bytes, which are only valid during the call. */
  write(bytes: Uint8Array, length: number): void;
  /** Makes a pause that padding asks for, where the terminal is in step with this process. */
  pause(milliseconds: number): void;
  /** Returns whether something else has written on the terminal since the last call. */
  takeForeignWrite(): boolean;
  /** Leaves bytes to be sent if the process exits without warning. */
  setLastWords(bytes: Uint8Array<ArrayBuffer>): void;

  setDemand(demand: Demand): void;
  /** Reports any input that comes within `timeout` milliseconds, blocking meanwhile. True if some did. */
  poll(timeout: number): boolean;
  /**
   * As `poll`, also on a device that cannot poll. That one can keep to the `timeout` only by starting a
   * read that cannot be taken back, so it waits for as long as it takes where input `isSure` to come.
   */
  blockForInput(timeout: number, isSure: boolean): boolean;
  adviseOnAsking(): AskingAdvice;
  /** Keeps keys that were read and never taken, for the next screen on this terminal. */
  keepKeys(bytes: Uint8Array): void;
  /** Empties the line's input. What was ready may be reported first, so empty the queue afterwards. */
  discardInput(): void;
}

/** Whether a read or a write failed with EAGAIN or EINTR, and so is worth trying again. */
export function isTemporary(error: unknown): boolean {
  const { name, code } = Object(error);
  return name === "WouldBlock" || name === "Interrupted" || code === "EAGAIN" || code === "EINTR";
}
