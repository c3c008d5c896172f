/** The line's modes, and keys: as bytes, or decoded. */

import { SCREEN_MODES } from "../device/device.ts";
import { waitForInput } from "../engine/input_wait.ts";
import type { Match } from "../input/scanner.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { SL_KEY_ERR, SL_KEY_F, SL_KEY_UP, SLANG_GETKEY_ERROR } from "./constants.ts";
import { acquire, display, int, isUsedBy, release } from "./terminal.ts";

const ESC = "\x1b";
/** The keys from `SL_KEY_UP` on, in the order of their codes: by capability, and by name. */
const CAPABILITIES = ("kcuu1 kcud1 kcub1 kcuf1 kpp knp khome kend ka1 ka3 kb2 kc1 kc3 krdo kund " +
  "kbs kent kich1 kdch1").split(" ");
const NAMES = ("ArrowUp ArrowDown ArrowLeft ArrowRight PageUp PageDown Home End - - Clear - - " +
  "Redo Undo Backspace Enter Insert Delete").split(" ");

/** No key's sequence is longer. Looking no further keeps reading linear, whatever is pending. */
const MAX_KEY_LENGTH = 256;

/** Bytes that have been taken from the terminal, or put back, and not yet given out. */
class PendingBytes {
  /** The next byte is the last, so that taking one and putting one back are both cheap. */
  #reversed: number[] = [];

  get length(): number {
    return this.#reversed.length;
  }

  /** Adds bytes at the end. It takes time in proportion to what is pending. */
  append(bytes: string): void {
    if (bytes === "") return;
    const added = Array.from(bytes, (byte) => byte.charCodeAt(0)).reverse();
    this.#reversed = added.concat(this.#reversed);
  }

  putBack(byte: number): void {
    this.#reversed.push(byte);
  }

  /** Returns the first bytes, as many as a key can have. */
  peek(): string {
    return String.fromCharCode(...this.#reversed.slice(-MAX_KEY_LENGTH).reverse());
  }

  /** Removes bytes, and returns the first of them. */
  take(count: number): number {
    const first = this.#reversed.at(-1)!;
    this.#reversed.length -= count;
    return first;
  }
}

const pending = new PendingBytes();
let decodes = false;
const keysyms = new Map<string, number>();

/** Waits until more than `count` bytes are pending, for at most `timeout` milliseconds. */
async function waitForBytes(count: number, timeout: number = Infinity): Promise<void> {
  if (pending.length > count || !isOpen()) return;
  await waitForInput(display!.input, ({ bytes }) => {
    pending.append(bytes);
    return bytes !== "" || !isOpen();
  }, { timeout });
}

/**
 * Returns what `read` makes of the next bytes, once there are some and `isIncomplete` is false. Of
 * several callers, each gets bytes of its own.
 */
async function next(read: () => number, isIncomplete?: () => boolean): Promise<number> {
  do {
    await waitForBytes(isIncomplete?.() ? pending.length : 0);
  } while ((pending.length === 0 || isIncomplete?.()) && canRead());
  return pending.length === 0 ? SLANG_GETKEY_ERROR : read();
}

function isOpen(): boolean {
  return isUsedBy("tty") || isUsedBy("video");
}

function canRead(): boolean {
  return isOpen() && !display!.input.ended;
}

function codeOf({ event, capability = "" }: Match): number | undefined {
  const name = event?.type === "key" && !event.ctrl && !event.alt && !event.shift ? event.key : "";
  const number = /^kf(\d+)$/.exec(capability) ?? /^F(\d+)$/.exec(name);
  if (number) return SL_KEY_F(Number(number[1]));
  if (CAPABILITIES.includes(capability)) return SL_KEY_UP + CAPABILITIES.indexOf(capability);
  if (name.length > 1 && NAMES.includes(name)) return SL_KEY_UP + NAMES.indexOf(name);

  // The keypad sends its digits as sequences in application mode.
  return /^[ -~]$/.test(name) ? name.charCodeAt(0) : undefined;
}

/** Returns whether the pending bytes could still become a key that the program has defined. */
function startsDefinedKey(): boolean {
  if (keysyms.size === 0 || pending.length === 0) return false;
  const start = pending.peek();
  // The parser has waited already for whatever might follow an Esc.
  if (start === ESC || keysyms.has(start)) return false;
  return [...keysyms.keys()].some((bytes) => bytes.startsWith(start));
}

function decode(): number {
  const start = pending.peek();
  let own = "";
  for (const bytes of keysyms.keys()) {
    if (bytes.length > own.length && start.startsWith(bytes)) own = bytes;
  }
  if (own !== "") {
    pending.take(own.length);
    return keysyms.get(own)!;
  }
  if (!decodes || !display) return pending.take(1);

  const match = display.input.parser.scanner.scan(start, 0, false) as Match;
  const isSequence = start[0] === ESC && match.length > 2 && start[1] < "\x80" && start[1] !== ESC;
  if (!isSequence && !match.capability && start[0] !== "\x7f") return pending.take(1);

  const first = pending.take(match.length);
  const isByte = match.length === 1;
  if (isByte && "\t\n\r".includes(String.fromCharCode(first))) return first;
  return codeOf(match) ?? (isByte ? first : SL_KEY_ERR);
}

/**
 * Makes keys arrive at once and without echo, with or without a screen. `abortChar` is the byte
 * that raises SIGINT: -1 keeps the user's and 0 is none. A nonzero `flowControl` keeps Ctrl-S and
 * Ctrl-Q for the line. Returns 0.
 */
export function SLang_init_tty(
  abortChar: Int = -1,
  flowControl: Int = 0,
  _processOutput: Int = 0,
): number {
  abortChar = asInt(abortChar);
  const terminal = acquire("tty");
  terminal.lineModes = {
    ...SCREEN_MODES,
    flowControl: asFlag(flowControl),
    interrupt: abortChar < 0 ? undefined : abortChar & 0xff,
    onlyInterrupt: true,
    suspendIsKey: true,
  };
  terminal.holdLine(true);
  return 0;
}

/** Undoes `SLang_init_tty`. Keys that were typed ahead are kept for the next read. */
export function SLang_reset_tty(): void {
  if (!isUsedBy("tty")) return;
  const { input } = display!;
  pending.append(Array.from({ length: input.length }, () => input.take()!.bytes).join(""));
  display!.lineModes = SCREEN_MODES;
  display!.holdLine(false);
  release("tty");
}

/** After `SLang_init_tty`, makes Ctrl-Z stop the program (nonzero) or arrive as a key (0). */
export function SLtty_set_suspend_state(stops: Int): void {
  if (isUsedBy("tty")) display!.lineModes = { ...display!.lineModes, suspendIsKey: !asFlag(stops) };
}

/** Waits for the next byte of input. Returns `SLANG_GETKEY_ERROR` where none can come. */
export function SLang_getkey(): Promise<number> {
  return next(() => pending.take(1));
}

/** Puts a byte back, to be read next. Returns 0. */
export function SLang_ungetkey(ch: Int): number {
  pending.putBack(asInt(ch) & 0xff);
  return 0;
}

/**
 * Waits for input for `tenths` of a second, or if that is negative for as many milliseconds.
 * Returns a positive number if a read would not wait, 0 if it would, and -1 where no input can
 * come.
 */
export async function SLang_input_pending(tenths: Int): Promise<number> {
  tenths = int(tenths);
  await waitForBytes(0, tenths < 0 ? -tenths : tenths * 100);
  return pending.length || (canRead() ? 0 : -1);
}

/** Throws away what has been typed and not read. */
export function SLang_flush_input(): void {
  pending.take(pending.length);
  display?.device.discardInput();
  display?.input.discard();
}

/** Makes `SLkp_getkey` decode the terminal's keys. Returns 0. */
export function SLkp_init(): number {
  decodes = true;
  return 0;
}

/**
 * Makes `SLkp_getkey` return `keysym` for a key's bytes, in which `^X` is Ctrl-X. Returns 0, or -1
 * for a string that is empty or has over 255 characters.
 */
export function SLkp_define_keysym(bytes: string, keysym: Int): number {
  if (!bytes || bytes.length >= MAX_KEY_LENGTH) return -1;
  const control = (_: string, letter: string): string =>
    String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 0x40);
  keysyms.set(bytes.replace(/\^([?-_a-z])/g, control), asInt(keysym));
  return 0;
}

/** Waits for the next key: an `SL_KEY_*` code, a byte, or `SL_KEY_ERR`. */
export function SLkp_getkey(): Promise<number> {
  return next(decode, startsDefinedKey);
}
