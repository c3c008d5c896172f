/** The line's modes, and keys: as bytes, or decoded. */

import { SCREEN_MODES } from "../device/device.ts";
import { waitForInput } from "../engine/input_wait.ts";
import type { Token } from "../input/events.ts";
import type { Match } from "../input/scanner.ts";
import { byteString } from "../runtime/bytes.ts";
import { SL_KEY_ERR, SL_KEY_F, SL_KEY_UP, SLANG_GETKEY_ERROR } from "./constants.ts";
import { acquire, display, int, isUsedBy, release } from "./terminal.ts";

const ESC = "\x1b";
/** The keys from `SL_KEY_UP` on, in the order of their codes: by capability, and by name. */
const CAPABILITIES = ("kcuu1 kcud1 kcub1 kcuf1 kpp knp khome kend ka1 ka3 kb2 kc1 kc3 krdo kund " +
  "kbs kent kich1 kdch1").split(" ");
const NAMES = ("ArrowUp ArrowDown ArrowLeft ArrowRight PageUp PageDown Home End - - Clear - - " +
  "Redo Undo Backspace Enter Insert Delete").split(" ");

/** Bytes that have been taken from the terminal, or put back, and not yet given out. */
let pending = "";
let decodes = false;
const keysyms = new Map<string, number>();

function bytesOf({ event, bytes }: Token): string {
  return event?.type === "paste" ? byteString(new TextEncoder().encode(event.text)) : bytes;
}

/** Waits until there are pending bytes, for at most `timeout` milliseconds. */
async function waitForBytes(timeout: number = Infinity): Promise<void> {
  if (pending !== "" || !isOpen()) return;
  await waitForInput(display!.input, (token) => {
    pending += bytesOf(token);
    return pending !== "" || !isOpen();
  }, { timeout });
}

/** Removes pending bytes, and returns the first of them. */
function take(count: number): number {
  const first = pending.charCodeAt(0);
  pending = pending.slice(count);
  return first;
}

/** Returns what `read` makes of the next bytes. Of several callers, each gets bytes of its own. */
async function next(read: () => number): Promise<number> {
  do {
    await waitForBytes();
  } while (pending === "" && canRead());
  return pending === "" ? SLANG_GETKEY_ERROR : read();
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

function decode(): number {
  let own = "";
  for (const bytes of keysyms.keys()) {
    if (bytes.length > own.length && pending.startsWith(bytes)) own = bytes;
  }
  if (own !== "") {
    take(own.length);
    return keysyms.get(own)!;
  }
  if (!decodes || !display) return take(1);

  const match = display.input.parser.scanner.scan(pending, 0, false) as Match;
  const isSequence = pending[0] === ESC && match.length > 2 && pending[1] < "\x80" &&
    pending[1] !== ESC;
  if (!isSequence && !match.capability && pending[0] !== "\x7f") return take(1);

  const first = take(match.length);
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
  abortChar: number = -1,
  flowControl: number = 0,
  _processOutput: number = 0,
): number {
  const terminal = acquire("tty");
  terminal.lineModes = {
    ...SCREEN_MODES,
    flowControl: !!flowControl,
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
  while (input.length > 0) pending += bytesOf(input.take()!);
  display!.lineModes = SCREEN_MODES;
  display!.holdLine(false);
  release("tty");
}

/** After `SLang_init_tty`, makes Ctrl-Z stop the program (nonzero) or arrive as a key (0). */
export function SLtty_set_suspend_state(stops: number | boolean): void {
  if (isUsedBy("tty")) display!.lineModes = { ...display!.lineModes, suspendIsKey: !stops };
}

/** Waits for the next byte of input. Returns `SLANG_GETKEY_ERROR` where none can come. */
export function SLang_getkey(): Promise<number> {
  return next(() => take(1));
}

/** Puts a byte back, to be read next. Returns 0. */
export function SLang_ungetkey(ch: number): number {
  pending = String.fromCharCode(ch & 0xff) + pending;
  return 0;
}

/**
 * Waits for input for `tenths` of a second, or if that is negative for as many milliseconds.
 * Returns a positive number if a read would not wait, 0 if it would, and -1 where no input can
 * come.
 */
export async function SLang_input_pending(tenths: number): Promise<number> {
  await waitForBytes(tenths < 0 ? -int(tenths) : int(tenths) * 100);
  return pending.length || (canRead() ? 0 : -1);
}

/** Throws away what has been typed and not read. */
export function SLang_flush_input(): void {
  pending = "";
  display?.device.discardInput?.();
  display?.input.discard();
}

/** Makes `SLkp_getkey` decode the terminal's keys. Returns 0. */
export function SLkp_init(): number {
  decodes = true;
  return 0;
}

/**
 * Makes `SLkp_getkey` return `keysym` for a key's bytes, in which `^X` is Ctrl-X. Returns 0, or -1
 * for an empty string.
 */
export function SLkp_define_keysym(bytes: string, keysym: number): number {
  if (!bytes) return -1;
  const control = (_: string, letter: string): string =>
    String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 0x40);
  keysyms.set(bytes.replace(/\^([?-_a-z])/g, control), keysym);
  return 0;
}

/** Waits for the next key: an `SL_KEY_*` code, a byte, or `SL_KEY_ERR`. */
export function SLkp_getkey(): Promise<number> {
  return next(decode);
}
