/** Keeps a screen on a few rows below the shell's prompt. */

import type { Device } from "../device/device.ts";
import { AnsiParser } from "../grid/ansi_parser.ts";
import type { Grid, Position } from "../grid/grid.ts";
import { internStyle, PLAIN_PARTS } from "../grid/style.ts";
import { BEGIN_FRAME } from "../render/escapes.ts";
import type { Features } from "../render/features.ts";
import type { PrintedRun } from "../render/placement.ts";
import type { Renderer } from "../render/renderer.ts";
import { rewrapsLines } from "../render/rewrap.ts";
import type { Environment } from "../runtime/environment.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** What inline rows need of their display. */
export interface InlineDisplay {
  readonly device: Device;
  readonly terminfo: Terminfo;
  readonly features: Features;
  readonly frame: Grid;
  readonly active: boolean;
  readonly detection: { readonly terminalType: number | undefined; moved(): void };
  update(): void;
  flush(): void;
}

/** The rows that an inline screen is drawn on, and the lines that are printed above them. */
export class InlineRows {
  readonly #display: InlineDisplay;
  readonly #renderer: Renderer;
  readonly #env: Environment;
  /** Whether a frame has been drawn since the rows were claimed. */
  #isPainted = false;
  /** Whether each row is drawn so that its length on the terminal is known. */
  #keepsLengths = false;

  constructor(display: InlineDisplay, renderer: Renderer, env: Environment) {
    this.#display = display;
    this.#renderer = renderer;
    this.#env = env;
  }

  /** Claims rows from the next free line on. */
  take(): void {
    this.#renderer.placement.startLine(this.#display.frame.cols);
    this.#claim();
  }

  /** Erases the rows and claims them again, as many as the frame has now. */
  reclaim(): void {
    const { device, frame } = this.#display;
    const { placement } = this.#renderer;
    if (this.#isPainted && this.#rewraps) placement.followRewrapping(frame.cols);
    placement.eraseRows();
    this.#claim();
    // What is flushed counts toward the limit on a peer that resizes and never reads.
    if (device.congested) this.#display.flush();
  }

  /** Prepares for a frame that leaves the cursor at a position. */
  beforeFrame(cursor: Position): void {
    const { frame } = this.#display;
    const starts = !this.#keepsLengths && cursor.row > 0 && this.#rewraps;
    this.#keepsLengths ||= starts;
    if (this.#keepsLengths && this.#isPainted) this.#renderer.eraseChangedRows(frame, starts);
    this.#isPainted = true;
  }

  /** Leaves the cursor below the last frame, or with `erase` in its place. */
  giveBack(erase: boolean): void {
    const { placement } = this.#renderer;
    if (erase) placement.eraseRows();
    else placement.stepPastRows();
  }

  /** Prints lines in the rows' place, and draws the frame again below them. */
  printAbove(runs: readonly PrintedRun[]): void {
    const display = this.#display;
    const { placement } = this.#renderer;
    if (display.active) {
      // The frame that follows ends the update, so the screen is never seen erased.
      const isSynchronized = display.features.synchronizedOutput && !display.device.congested;
      if (isSynchronized) this.#renderer.append(BEGIN_FRAME);
      this.#makeWay();
      placement.printLines(runs);
      this.#claim();
    } else {
      placement.printLines(runs);
    }
    display.update();
    display.flush();
  }

  /** Has `print` write in the rows' place, unseen. Returns false while the rows are given back. */
  printAside(print: () => void): boolean {
    const display = this.#display;
    if (!display.active) return false;
    this.#makeWay();
    display.flush();
    try {
      print();
    } finally {
      // The program's own code has run, and may have closed the screen or drawn it again.
      if (display.active && !this.#isPainted) {
        this.#renderer.forgetState("everything");
        this.take();
        display.update();
      }
    }
    return true;
  }

  /** Prints what the program logged, in its colours. Returns false while the rows are given back. */
  log(text: string): boolean {
    if (!this.#display.active) return false;
    const { store } = this.#display.frame;
    const pieces: PrintedRun[] = [];
    // A sequence that is left open ends at the newline, and so does any text that was held back.
    new AnsiParser().scan(`${text}\n`, (run, style) => {
      pieces.push({ text: run, style: internStyle(store, style, PLAIN_PARTS) });
    });
    const last = pieces.pop()!;
    this.printAbove([...pieces, { ...last, text: last.text.slice(0, -1) }]);
    return true;
  }

  get #rewraps(): boolean {
    const { terminfo, features, detection } = this.#display;
    return rewrapsLines(terminfo.name, features, this.#env, detection.terminalType);
  }

  #makeWay(): void {
    this.#isPainted = false;
    this.#renderer.clear();
    this.#renderer.placement.eraseRows();
  }

  #claim(): void {
    this.#isPainted = false;
    this.#renderer.placement.claimRows(this.#display.frame.rows);
    this.#display.detection.moved();
  }
}
