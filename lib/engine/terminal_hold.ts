/** Taking a terminal, lending it and giving it back. */

import {
  type Attention,
  type Device,
  type Holder,
  type LineModes,
  type Occupancy,
  SCREEN_MODES,
} from "../device/device.ts";
import type { Grid } from "../grid/grid.ts";
import { PASTE_MODE, privateMode } from "../render/escapes.ts";
import type { Renderer } from "../render/renderer.ts";
import { stringBytes } from "../runtime/bytes.ts";
import type { Clipboard } from "./clipboard.ts";
import type { Detection } from "./detection.ts";
import type { InlineRows } from "./inline.ts";
import type { InputQueue } from "./input_queue.ts";
import type { TerminalModes } from "./terminal_modes.ts";

/** How long after a child has ended a Ctrl-C that was meant for it may still reach us. */
const LATE_SIGNAL_MS = 10;

/** What a hold needs of its display. */
export interface HeldDisplay {
  readonly device: Device;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly frame: Grid;
  checkSize(): void;
  update(): void;
  flush(): void;
}

/** The display's other parts, and its options for leaving. */
export interface HoldOptions {
  renderer: Renderer;
  detection: Detection;
  clipboard: Clipboard;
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
export class TerminalHold implements Holder {
  /** Whether the picture is ours: between `enter` and `leave`. */
  active = false;
  closed = false;
  readonly #display: HeldDisplay;
  readonly #options: HoldOptions;
  #lineModes: LineModes = SCREEN_MODES;
  /** Whether the line is wanted even without the picture. */
  #wantsLine = false;
  #hasLine = false;
  /** Takes again what `interrupt` gave back. */
  #takeBack: (() => void) | undefined;
  /** How many actions the terminal is lent to, and what takes it back when the last one ends. */
  #loan: { borrowers: number; takeBack: () => void } | undefined;

  constructor(display: HeldDisplay, options: HoldOptions) {
    this.#display = display;
    this.#options = options;
  }

  /** Whether another program has been lent the terminal. */
  get lent(): boolean {
    return this.#loan !== undefined;
  }

  /** Whether the terminal sends what must be read unasked: reports, or Ctrl-C as a sequence. */
  get expectsReports(): boolean {
    const { modes } = this.#display;
    return modes.reports || modes.hasKeyProtocol;
  }

  /** Whether answers to queries are on their way. */
  get expectsAnswers(): boolean {
    return this.#options.detection.queries.pending;
  }

  /** Whether the terminal marks pastes. */
  get marksPastes(): boolean {
    return this.#display.modes.allOff.includes(privateMode(PASTE_MODE, false));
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
    if (this.active || this.closed) return;
    this.#setLine(on);
    this.#standDownIfFree();
  }

  /** Keeps Ctrl-C a byte that the tty acts on, whenever nobody would read it as a sequence. */
  setAttention(attention: Attention): void {
    const display = this.#display;
    const { modes } = display;
    const isUnread = attention === "idle" ? !modes.reports : attention === "blocked";
    const hadChanges = modes.changed;
    modes.withholdKeyProtocols(isUnread);
    if (this.active && modes.changed && !hadChanges) display.flush();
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
    const wasActive = this.#leavePicture(erase);
    if (wasActive) this.#standDownIfFree();
    return wasActive;
  }

  /** Lends the terminal to `action`. It is taken back when the last of overlapping loans ends. */
  async lend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    if (!this.#hasLine && !this.#loan) return await action();
    this.#loan ??= { borrowers: 0, takeBack: this.#giveBack(true) };
    const loan = this.#loan;
    loan.borrowers++;
    try {
      return await action();
    } finally {
      if (this.#display.device.job) {
        await new Promise((resolve) => setTimeout(resolve, LATE_SIGNAL_MS));
      }
      loan.borrowers--;
      if (loan.borrowers === 0) {
        this.#loan = undefined;
        loan.takeBack();
      }
    }
  }

  /** Gives the terminal back for as long as `action` blocks, as `confirm` does. */
  lendSync<Result>(action: () => Result): Result {
    const takeBack = this.#hasLine ? this.#giveBack(true) : undefined;
    // No listener can run meanwhile, so Ctrl-C needs its default action.
    this.#display.device.standDown();
    try {
      return action();
    } finally {
      takeBack?.();
    }
  }

  /** Makes the next frame draw everything again, if something else has written on the terminal. */
  checkPicture(): void {
    if (!this.#display.device.takeForeignWrite()) return;
    this.#options.renderer.forgetState("everything");
    this.#options.inlineRows?.reclaim();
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
    device.keepKeys(this.#takeUnreadKeys());
    input.end();
    input.discard();
    this.#options.detection.queries.stopWaiting();
    device.close();
  }

  /** Leaves with the device the bytes that give the terminal back from wherever a frame left it. */
  renewLastWords(): void {
    const { device, frame, modes } = this.#display;
    const wayOut = this.#options.renderer.placement.wayOut(frame.rows, modes.allOff);
    // A code unit above 255 marks a pause, which nobody will be there to make.
    const words = wayOut.replace(/[\u0100-\uffff]/g, "");
    device.setLastWords(stringBytes(words));
  }

  #leavePicture(erase: boolean): boolean {
    if (!this.active) return false;
    const { device, modes } = this.#display;
    const { detection, clipboard } = this.#options;
    const wasReporting = modes.reports;
    this.active = false;
    this.#options.settleFrame(!erase);
    detection.pause();

    this.#givePictureBack(erase);
    device.setLastWords(new Uint8Array(0));

    // Answers end in no newline, so a line that waits for one would keep them.
    const expectsInput = wasReporting || detection.queries.pending;
    if (this.#lineModes.canonical && expectsInput) device.acquire(SCREEN_MODES, "none");
    detection.drain(wasReporting);
    clipboard.sendHeld();
    this.#setLine(this.#wantsLine);
    return true;
  }

  get #picture(): Occupancy {
    if (!this.active) return "none";
    return this.#options.inlineRows ? "inline" : "screen";
  }

  #takeUnreadKeys(): Uint8Array {
    const { input } = this.#display;
    let bytes = "";
    while (input.length > 0) {
      const token = input.take()!;
      if (token.event?.type === "key" && !token.event.release) bytes += token.bytes;
    }
    return stringBytes(bytes);
  }

  #standDownIfFree(): void {
    if (!this.#hasLine && !this.lent) this.#display.device.standDown();
  }

  #setLine(taken: boolean): void {
    const { device, input } = this.#display;
    this.#hasLine = taken;
    if (taken) device.acquire(this.#lineModes, this.#picture);
    input.listen(taken);
    if (!taken) device.release();
  }

  /** Gives back both the picture and the line. Returns a function that takes again what was held. */
  #giveBack(erase: boolean): () => void {
    const wasActive = this.#leavePicture(erase);
    if (this.#hasLine) this.#setLine(false);
    if (!wasActive) return () => this.holdLine(this.#wantsLine);
    return () => {
      this.enter();
      this.#display.update();
    };
  }

  /** Moves to the alternate screen, or claims an inline screen's rows. */
  #takePicture(): void {
    const { renderer, inlineRows } = this.#options;
    renderer.forgetState("everything");
    if (inlineRows) inlineRows.take();
    else renderer.placement.enterAlternateScreen();
    renderer.placement.enableLineDrawing();
  }

  /** Switches every mode off, and leaves the cursor where the shell should go on. */
  #givePictureBack(erase: boolean): void {
    const display = this.#display;
    const { renderer, inlineRows, leavesFreshLine } = this.#options;
    renderer.leave(erase);
    renderer.append(display.modes.takeAllOff());
    if (inlineRows) inlineRows.giveBack(erase);
    else renderer.placement.leaveAlternateScreen(display.frame.rows, leavesFreshLine);
    display.flush();
  }
}
