/**
 * Notices when something else writes on the process's terminal: a child, or Deno itself, which erases
 * from the cursor down whenever it loads a computed import or a worker.
 *
 * The system renews a terminal's modification time at any write. So after our own writes that time is
 * set to a date long past, and before the next it is checked to be there still.
 */

import { modifiedTime, setModifiedTime } from "../../ffi/io.ts";
import { nodeModule } from "../runtime/node_modules.ts";

/** Seconds since 1970: a day in 2001. */
const STAMP = 1_000_000_007;
const STANDARD_ERROR = 2;

/** The modification time of the terminal on standard error, in seconds. Either call may throw. */
export interface TerminalClock {
  set(seconds: number): void;
  get(): number | undefined;
}

/** That clock, through libc. */
export const LIBC_CLOCK: TerminalClock = {
  set: (seconds) => setModifiedTime(STANDARD_ERROR, seconds),
  get: () => modifiedTime(STANDARD_ERROR),
};

/** That clock, through Node's functions, which need no permission for a descriptor. */
export const NODE_CLOCK: TerminalClock = {
  set(seconds) {
    const { fstatSync, futimesSync } = nodeModule("node:fs");
    futimesSync(STANDARD_ERROR, fstatSync(STANDARD_ERROR).atimeMs / 1000, seconds);
  },
  get: () => nodeModule("node:fs").fstatSync(STANDARD_ERROR).mtimeMs / 1000,
};

let clock: TerminalClock | undefined;
let onRefusal: (() => void) | undefined;
let isKnownToWork = false;
let isStamped = false;
let isStampDue = false;
let wasWrittenOn = false;

/** Starts watching through this clock, or with `undefined` stops. `refused` hears if it cannot be set. */
export function watchForeignWrites(through: TerminalClock | undefined, refused?: () => void): void {
  onRefusal = refused;
  clock = through;
  isStamped = false;
  wasWrittenOn = false;
}

/** Call this before each write of our own. A run of them without an `await` is stamped once. */
export function beforeOwnWrite(): void {
  if (!clock) return;
  check();
  isStamped = false;
  if (isStampDue) return;
  isStampDue = true;
  queueMicrotask(stampNow);
}

/** Takes what has been written so far as our own, before something else gets its turn. */
export function stampNow(): void {
  isStampDue = false;
  if (!clock || isStamped) return;
  try {
    clock.set(STAMP);
    isKnownToWork ||= clock.get() === STAMP;
    isStamped = isKnownToWork;
  } catch {
    // The terminal is another user's.
    onRefusal?.();
  }
  if (!isStamped) clock = undefined;
}

/** Returns whether something else has written since the last call. */
export function takeForeignWrite(): boolean {
  if (isStamped) beforeOwnWrite();
  const result = wasWrittenOn;
  wasWrittenOn = false;
  return result;
}

function check(): void {
  try {
    wasWrittenOn ||= isStamped && clock!.get() !== STAMP;
  } catch {
    // The terminal has gone.
  }
}
