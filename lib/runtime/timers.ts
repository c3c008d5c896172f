/** Timers and pauses. */

/**
 * A timer that never keeps the process alive. The first mention of `setTimeout` or `clearTimeout`
 * costs Deno 10 ms, so this one is set in a microtask, which spares a program that draws and closes.
 */
export class BackgroundTimer {
  running = false;
  readonly #action: () => void;
  #id: ReturnType<typeof setTimeout> | undefined;

  constructor(action: () => void) {
    this.#action = action;
  }

  /** Starts the timer, unless it is running. */
  start(milliseconds: number): void {
    if (this.running) return;
    this.running = true;
    queueMicrotask(() => {
      if (!this.running || this.#id !== undefined) return;
      this.#id = setTimeout(() => {
        this.stop();
        this.#action();
      }, milliseconds);
      Deno.unrefTimer(this.#id);
    });
  }

  stop(): void {
    if (this.#id !== undefined) clearTimeout(this.#id);
    this.#id = undefined;
    this.running = false;
  }
}

/** Blocks the thread, where a terminal or a signal needs time. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
