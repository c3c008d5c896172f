/**
 * Notices when something else writes on the process's terminal: a child, or Deno itself, which erases
 * from the cursor down whenever it loads a computed import or a worker.
 *
 * The system renews a terminal's modification time at any write. So after our own writes that time is
 * set to a date long past, and before the next it is checked to be there still.
 */

/** Seconds since 1970: a day in 2001. */
const STAMP = 1_000_000_007;

/** The modification time of the terminal on standard error, in seconds. Either call may throw. */
export interface TerminalClock {
  set(seconds: number): void;
  reads(seconds: number): boolean;
}

let clock: TerminalClock | undefined;
let isKnownToWork = false;
let isStamped = false;
let isStampDue = false;
let wasWrittenOn = false;

/** Starts watching through this clock, or with `undefined` stops. */
export function watchForeignWrites(through: TerminalClock | undefined): void {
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
    isKnownToWork ||= clock.reads(STAMP);
    isStamped = isKnownToWork;
  } catch {
    // The terminal is another user's.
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
    wasWrittenOn ||= isStamped && !clock!.reads(STAMP);
  } catch {
    // The terminal has gone.
  }
}
