/** Timers and pauses. */

/** A timer that has been set. */
export interface Timeout {
  /** After this the action is sure not to run. */
  cancel(): void;
  /** Lets the process end without waiting for it. */
  unref(): void;
}

/**
 * `setTimeout`, for a timer that may be cancelled. Older Denos, such as 2.5.7, still call a timer
 * that was cleared in the very turn in which it fell due.
 */
export function startTimeout(action: () => void, milliseconds: number): Timeout {
  let isCancelled = false;
  const id = setTimeout(() => isCancelled || action(), milliseconds);
  return {
    cancel() {
      isCancelled = true;
      clearTimeout(id);
    },
    unref: () => Deno.unrefTimer(id),
  };
}

/**
 * A timer that never keeps the process alive. The first mention of `setTimeout` or `clearTimeout`
 * costs Deno 10 ms, so this one is set in a microtask, which spares a program that draws and closes.
 */
export class BackgroundTimer {
  running = false;
  readonly #action: () => void;
  #timeout: Timeout | undefined;

  constructor(action: () => void) {
    this.#action = action;
  }

  /** Starts the timer, unless it is running. */
  start(milliseconds: number): void {
    if (this.running) return;
    this.running = true;
    queueMicrotask(() => {
      if (!this.running || this.#timeout) return;
      this.#timeout = startTimeout(() => {
        this.stop();
        this.#action();
      }, milliseconds);
      this.#timeout.unref();
    });
  }

  stop(): void {
    this.#timeout?.cancel();
    this.#timeout = undefined;
    this.running = false;
  }
}

/** Blocks the thread, where a terminal or a signal needs time. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
