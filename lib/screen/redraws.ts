/** Gathers requests to draw again into frames. */

/** The least time between two requested frames, in milliseconds. */
const FRAME_MS = 16;
/** `setTimeout` takes a longer wait as none at all. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** Options for `Screen.requestRedraw`. */
export interface RedrawOptions {
  /**
   * The milliseconds to wait first. Of several requests the earliest counts and the others are
   * dropped, so an animation asks again whenever it draws.
   */
  after?: number;
  /**
   * Is called to draw, and the screen is then refreshed. Without it the event loop is woken. It is
   * called again after a resize, if nothing else has refreshed the screen since.
   */
  draw?: () => void;
}

/** What a frame does. */
export interface RedrawTarget {
  /** Makes the program's event loop draw. */
  wake(): void;
  refresh(): void;
}

/** A function that draws, or `undefined` for the event loop. */
type Painter = (() => void) | undefined;

/** One timer for all of a screen's requests. */
export class Redraws {
  readonly #target: RedrawTarget;
  readonly #dueTimes = new Map<Painter, number>();
  #running: Painter;
  /** The functions that drew the frame that shows, unless the program has refreshed since. */
  #lastPainters: Painter[] | undefined;
  #isResized = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #timerDue = Infinity;
  #lastFrame = -Infinity;
  #isStopped = false;

  constructor(target: RedrawTarget) {
    this.#target = target;
  }

  /** Whether a request is waiting only for the next frame. */
  get isOverdue(): boolean {
    const now = performance.now();
    return this.#dueTimes.values().some((due) => due <= now);
  }

  /** The function that is drawing now, if any. */
  get running(): Painter {
    return this.#running;
  }

  /** Notes a request. One that a widget makes while a function draws it is for that function. */
  request(options: RedrawOptions): void {
    if (typeof options !== "object") {
      throw new TypeError(`Cannot request a redraw with a ${typeof options}: give { draw, after }`);
    }
    const { after = 0, draw = this.#running } = options;
    if (!(after >= 0)) {
      throw new RangeError(`Cannot redraw after ${after} milliseconds: use 0 or more`);
    }
    if (draw !== undefined && typeof draw !== "function") {
      throw new TypeError(`Cannot draw with ${typeof draw}: give a function`);
    }
    if (this.#isStopped || after > LONGEST_WAIT) return;

    const due = performance.now() + after;
    if (due >= (this.#dueTimes.get(draw) ?? Infinity)) return;
    this.#dueTimes.set(draw, due);
    this.#startTimer(due);
  }

  /** Has the functions that drew the last frame draw it again, as there may be no loop to do so. */
  noteResize(): void {
    if (!this.#lastPainters || this.#isStopped) return;
    this.#isResized = true;
    this.#startTimer(performance.now());
  }

  /** Notes that the program has shown a frame of its own. */
  noteRefresh(): void {
    this.#lastPainters = undefined;
  }

  /** Drops every request, now and from now on. With `finish`, those that are due are drawn first. */
  stop(finish: boolean): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    try {
      if (finish) this.#paint(performance.now());
    } finally {
      this.#dueTimes.clear();
    }
  }

  #startTimer(earliest: number): void {
    const due = Math.max(earliest, this.#lastFrame + FRAME_MS);
    if (due >= this.#timerDue) return;
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timerDue = due;
    this.#timer = setTimeout(() => this.#frame(), Math.max(0, Math.ceil(due - performance.now())));
  }

  #frame(): void {
    // A timer may fire a little early by this clock.
    this.#lastFrame = Math.max(performance.now(), this.#timerDue);
    this.#timer = undefined;
    this.#timerDue = Infinity;
    try {
      this.#paint(this.#lastFrame);
    } finally {
      for (const due of this.#dueTimes.values()) this.#startTimer(due);
    }
  }

  #paint(now: number): void {
    if (this.#isResized) this.#lastPainters?.forEach((painter) => this.#dueTimes.set(painter, now));
    this.#isResized = false;

    const painters: Painter[] = [];
    for (const [painter, due] of [...this.#dueTimes]) {
      // One function may close the screen, which drops the requests of the others.
      if (due > now || !this.#dueTimes.delete(painter)) continue;
      this.#running = painter;
      try {
        if (painter) painter();
        else this.#target.wake();
      } finally {
        this.#running = undefined;
      }
      if (painter) painters.push(painter);
    }
    if (painters.length === 0) return;
    this.#lastPainters = painters;
    this.#target.refresh();
  }
}
