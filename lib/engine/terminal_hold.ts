/** Taking a terminal, lending it and giving it back. */

import { type Device, type LineModes, SCREEN_MODES } from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import { CSI, rendition } from "../render/escapes.ts";
import type { Renderer } from "../render/renderer.ts";
import { stringBytes } from "../runtime/bytes.ts";
import type { Detection } from "./detection.ts";
import type { InlineRows } from "./inline.ts";
import type { InputQueue } from "./input_queue.ts";
import type { TerminalModes } from "./terminal_modes.ts";

/** How long after a child has ended a Ctrl-C that was meant for it may still reach us. */
const LATE_SIGNAL_MS = 10;

/** What a hold needs of its display. */
export interface HeldDisplay {
  readonly device: Device;
  readonly renderer: Renderer;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly frame: Grid;
  checkSize(): void;
  update(): void;
  flush(): void;
}

/** The display's other parts, and its options for leaving. */
export interface HoldOptions {
  detection: Detection;
  /** The rows of an inline screen. Without them the alternate screen is used. */
  inlineRows: InlineRows | undefined;
  /** On a terminal with no alternate screen, leaves the cursor below the picture and not on it. */
  leavesFreshLine: boolean;
  /** Shows or drops a frame that is still waiting, before the picture is given back. */
  settleFrame(show: boolean): void;
}

/**
 * A terminal has two things to take: its line, which is the tty's modes and its input, and its
 * picture. The line can be held without the picture, as S-Lang's keyboard routines need.
 */
export class TerminalHold {
  /** Whether the picture is ours: between `enter` and `leave`. */
  active = false;
  closed = false;
  /** Whether another program has been lent the terminal. */
  lent = false;
  readonly #display: HeldDisplay;
  readonly #options: HoldOptions;
  #lineModes: LineModes = SCREEN_MODES;
  /** Whether the line is wanted even without the picture. */
  #wantsLine = false;
  #hasLine = false;
  #takeBack: (() => void) | undefined;

  constructor(display: HeldDisplay, options: HoldOptions) {
    this.#display = display;
    this.#options = options;
  }

  /** How the line treats what is typed, now or when it is next taken. */
  get lineModes(): Readonly<LineModes> {
    return this.#lineModes;
  }

  set lineModes(modes: Readonly<LineModes>) {
    this.#lineModes = { ...modes };
    if (this.#hasLine) this.#setLine(true);
  }

  /** Keeps the line, and reads keys, even without the picture. */
  holdLine(on: boolean): void {
    this.#wantsLine = on;
    if (!this.active && !this.closed) this.#setLine(on);
  }

  /** Takes the line and the picture. */
  enter(): void {
    if (this.active || this.closed) return;
    const display = this.#display;
    display.checkSize();
    this.active = true;
    this.#setLine(true);
    this.#takePicture();
    display.modes.changed = true;
    display.flush();
  }

  /** Gives the picture back, and the line unless it is held. Returns false if it already was. */
  leave(erase: boolean): boolean {
    if (!this.active) return false;
    const { device, modes } = this.#display;
    const { detection } = this.#options;
    const wasReporting = modes.reports;
    this.active = false;
    this.#options.settleFrame(!erase);
    detection.pause();

    this.#givePictureBack(erase);
    device.setLastWords?.(new Uint8Array(0));

    // Answers end in no newline, so a line that waits for one would keep them.
    const expectsInput = wasReporting || detection.queries.pending;
    if (this.#lineModes.canonical && expectsInput) device.acquire(SCREEN_MODES);
    detection.drain(wasReporting);
    this.#setLine(this.#wantsLine);
    return true;
  }

  /** Lends the terminal to `action`, and takes it back afterwards. */
  async lend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    if (!this.#hasLine) return await action();
    const takeBack = this.#giveBack(true);
    this.lent = true;
    try {
      return await action();
    } finally {
      if (this.#display.device.raise) {
        await new Promise((resolve) => setTimeout(resolve, LATE_SIGNAL_MS));
      }
      this.lent = false;
      takeBack();
    }
  }

  /** Gives everything back because the process is ending or stopping. False if it already was. */
  interrupt(): boolean {
    if (!this.#hasLine) return false;
    this.#takeBack = this.#giveBack(false);
    return true;
  }

  /** Takes again what `interrupt` gave back. */
  recover(): void {
    this.#takeBack?.();
  }

  /** Gives the terminal back for good. */
  close(): void {
    if (this.closed) return;
    const { device, input } = this.#display;
    this.#giveBack(false);
    this.closed = true;
    input.end();
    input.discard();
    this.#options.detection.queries.stopWaiting();
    device.close();
  }

  /** Leaves with the device the bytes that give the terminal back from wherever a frame left it. */
  renewLastWords(): void {
    const { device, frame, modes, renderer } = this.#display;
    if (!device.setLastWords) return;
    const { sequences, inline } = renderer.state;
    const resetPen = sequences.ansi ? rendition("") : sequences.get("sgr0") ?? "";
    const resetRegion = sequences.ansi && sequences.terminfo.string("csr") ? `${CSI}r` : "";
    const below = `\r${"\n".repeat(frame.rows)}`;
    const away = inline ? below : resetRegion + (sequences.get("rmcup") ?? below);

    // A code unit above 255 marks a pause, which nobody will be there to make.
    const words = (resetPen + modes.allOff + away).replace(/[\u0100-\uffff]/g, "");
    device.setLastWords(stringBytes(words));
  }

  #setLine(taken: boolean): void {
    const { device, input } = this.#display;
    this.#hasLine = taken;
    if (taken) device.acquire(this.#lineModes, this.active);
    input.listen(taken);
    if (!taken) device.release();
  }

  /** Gives back both the picture and the line. Returns a function that takes again what was held. */
  #giveBack(erase: boolean): () => void {
    const wasActive = this.leave(erase);
    if (this.#hasLine) this.#setLine(false);
    if (!wasActive) return () => this.holdLine(this.#wantsLine);
    return () => {
      this.enter();
      this.#display.update();
    };
  }

  /** Moves to the alternate screen, or claims an inline screen's rows. */
  #takePicture(): void {
    const { renderer } = this.#display;
    const { sequences, out, pen, motion, features } = renderer.state;
    const { inlineRows } = this.#options;
    renderer.clear();
    pen.lose();
    motion.lose();

    if (inlineRows) inlineRows.take();
    else out.sequence(sequences.get("smcup") ?? "");
    if (!features.unicode) out.sequence(sequences.get("enacs") ?? "");
  }

  /** Switches every mode off, and leaves the cursor where the shell should go on. */
  #givePictureBack(erase: boolean): void {
    const display = this.#display;
    const { state } = display.renderer;
    const { inlineRows, leavesFreshLine } = this.#options;
    state.graphics?.leave(erase);
    display.renderer.release();
    state.out.sequence(display.modes.takeAllOff());

    if (inlineRows) {
      inlineRows.giveBack(erase);
    } else {
      if (state.shown.rows > 0) state.moveTo(display.frame.rows - 1, 0);
      state.out.sequence(state.sequences.get("rmcup") ?? (leavesFreshLine ? "\r\n" : ""));
    }
    display.flush();
  }
}
