/** Gathers requests to draw again into frames. */

import { startTimeout, type Timeout } from "../runtime/timers.ts";
import { type Painter, type Patch, type Showing, Showings } from "./showings.ts";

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
   * called again when a widget that it drew changes; and after a resize, if nothing else has
   * refreshed the screen since.
   */
  draw?: () => void;
}

/** What a frame does. */
export interface RedrawTarget {
  /** Makes the program's event loop draw. */
  wake(): void;
  refresh(): void;
  /** Returns whether a function draws an overlay, and so leaves what is below it as it is. */
  isOverlay(painter: Painter): boolean;
}

/** One timer for all of a screen's requests: the program's, and those of its widgets. */
export class Redraws {
  readonly showings: Showings = new Showings();
  readonly #target: RedrawTarget;
  readonly #dueTimes = new Map<Painter, number>();
  #running: Painter;
  /** Whether that was called for a widget's sake, and so may be older than what it paints over. */
  #isRecalled = false;
  /** The functions that drew the frame that shows, unless the program has refreshed since. */
  #lastPainters: Painter[] = [];
  #isResized = false;
  #timer: Timeout | undefined;
  #timerDue = Infinity;
  #lastFrame = -Infinity;
  #isScheduling = false;
  #isStopped = false;

  constructor(target: RedrawTarget) {
    this.#target = target;
  }

  /** Whether a request is waiting only for the next frame. */
  get isOverdue(): boolean {
    return this.#earliestDue <= performance.now();
  }

  /** Whether a function has drawn what shows, or is about to. */
  get hasPainter(): boolean {
    const ofWidgets = Array.from(this.showings, ({ painter }) => painter);
    return [...this.#lastPainters, ...this.#dueTimes.keys(), ...ofWidgets].some(Boolean);
  }

  /** The function that is drawing now, if any. */
  get running(): Painter {
    return this.#running;
  }

  /** Notes a request. One that is made while a function draws is for that function. */
  request(options: RedrawOptions): void {
    if (typeof options !== "object") {
      throw new TypeError(`Cannot request a redraw with a ${typeof options}: give { draw, after }`);
    }
    const { after = 0, draw = this.#running } = options;
    const due = dueAfter(after);
    if (draw !== undefined && typeof draw !== "function") {
      throw new TypeError(`Cannot draw with ${typeof draw}: give a function`);
    }
    if (this.#isStopped || due >= (this.#dueTimes.get(draw) ?? Infinity)) return;
    this.#dueTimes.set(draw, due);
    this.#startTimer(due);
  }

  /** Notes a widget's request. It lapses if the widget is drawn before then. */
  requestFor(showing: Showing, due: number): void {
    if (due >= showing.due) return;
    showing.due = due;
    if (this.#isScheduling) return;

    // Most changes are followed by a frame at once, and then need no timer.
    this.#isScheduling = true;
    queueMicrotask(() => {
      this.#isScheduling = false;
      this.#startTimer(this.#earliestDue);
    });
  }

  /** Notes that a widget has been drawn. */
  noteDrawn(showing: Showing): void {
    if (this.#isStopped) showing.onGone();
    else this.showings.add(showing);
  }

  /** Notes that cells have been filled, which may be the end of the widgets that showed there. */
  noteFill(filled: Patch): void {
    this.showings.cover(filled, this.#running, !this.#isRecalled);
  }

  /** Calls a function, as the painter of all that it draws. */
  run(painter: () => void): void {
    const outer = this.#running;
    this.#running = painter;
    try {
      painter();
    } finally {
      this.#running = outer;
    }
  }

  /** Has the functions that drew what shows draw it again, as there may be no loop to do so. */
  noteResize(): void {
    if (this.#lastPainters.length === 0) return;
    this.#isResized = true;
    this.#startTimer(0);
  }

  /** Notes that the program has shown a frame of its own. */
  noteRefresh(): void {
    if (this.#lastPainters.length > 0) this.#lastPainters = [];
  }

  /** Drops every request, now and from now on. With `finish`, those that are due are drawn first. */
  stop(finish: boolean): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#timer?.cancel();
    try {
      if (finish) this.#paint(performance.now());
    } finally {
      this.#dueTimes.clear();
      this.showings.clear();
    }
  }

  get #earliestDue(): number {
    let earliest = this.#isResized ? 0 : Infinity;
    for (const due of this.#dueTimes.values()) earliest = Math.min(earliest, due);
    for (const { due } of this.showings) earliest = Math.min(earliest, due);
    return earliest;
  }

  #startTimer(earliest: number): void {
    const due = Math.max(earliest, this.#lastFrame + FRAME_MS);
    if (this.#isStopped || due >= this.#timerDue) return;
    this.#timer?.cancel();
    this.#timerDue = due;
    this.#timer = startTimeout(
      () => this.#frame(),
      Math.max(0, Math.ceil(due - performance.now())),
    );
  }

  #frame(): void {
    // A timer may fire a little early by this clock.
    const now = Math.max(performance.now(), this.#timerDue);
    this.#timer = undefined;
    this.#timerDue = Infinity;
    try {
      if (this.#earliestDue > now) return;
      this.#lastFrame = now;
      this.#paint(now);
    } finally {
      this.#startTimer(this.#earliestDue);
    }
  }

  #paint(now: number): void {
    if (this.#isResized) this.#requestAllShown(now);
    const called = new Set<Painter>();
    for (const [painter, due] of [...this.#dueTimes]) {
      // One function may close the screen, which drops the requests of the others.
      if (due <= now && this.#dueTimes.has(painter)) this.#call(painter, now, called);
    }
    // These come second, as a newer function may just have drawn them, or drawn over them.
    this.#isRecalled = true;
    try {
      for (const { painter, due } of this.showings) {
        if (due <= now && !called.has(painter)) this.#call(painter, now, called);
      }
    } finally {
      this.#isRecalled = false;
    }

    called.delete(undefined);
    if (called.size === 0) return;
    const ofProgram = [...called].filter((painter) => !this.#target.isOverlay(painter));
    if (ofProgram.length > 0) this.#lastPainters = ofProgram;
    this.#target.refresh();
  }

  /** Asks for the functions whose widgets still show, and after them for those of the last frame. */
  #requestAllShown(now: number): void {
    this.#isResized = false;
    if (this.#lastPainters.length === 0) return;
    const waiting = [...this.#dueTimes];
    const older = Array.from(this.showings, ({ painter }) => painter)
      .filter((painter) => painter && !this.#lastPainters.includes(painter));

    // What has been asked for since is newer still, and must be drawn last.
    this.#dueTimes.clear();
    for (const painter of [...older, ...this.#lastPainters]) this.#dueTimes.set(painter, now);
    for (const [painter, due] of waiting) {
      if (!this.#dueTimes.has(painter)) this.#dueTimes.set(painter, due);
    }
  }

  #call(painter: Painter, now: number, called: Set<Painter>): void {
    called.add(painter);
    if ((this.#dueTimes.get(painter) ?? Infinity) <= now) this.#dueTimes.delete(painter);
    for (const showing of this.showings) {
      if (showing.painter === painter && showing.due <= now) showing.due = Infinity;
    }
    if (painter) this.run(painter);
    else this.#target.wake();
  }
}

/** Returns the time that is so many milliseconds away, or `Infinity` if no timer reaches it. */
export function dueAfter(after: number): number {
  if (!(after >= 0)) {
    throw new RangeError(`Cannot redraw after ${after} milliseconds: use 0 or more`);
  }
  return after > LONGEST_WAIT ? Infinity : performance.now() + after;
}
