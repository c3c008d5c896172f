/** The engine under all three APIs: one terminal, taken, drawn on, read from and given back. */

import { type Device, type LineModes, SCREEN_MODES } from "../device/device.ts";
import { BackgroundTimer, sleepSync } from "../runtime/timers.ts";
import { SPACE } from "../grid/cell.ts";
import { CellStore } from "../grid/cell_store.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { Token } from "../input/events.ts";
import { BEGIN_FRAME } from "../render/escapes.ts";
import { assumedFeatures, type Features } from "../render/features.ts";
import type { Writer } from "../render/output.ts";
import { refusal, Renderer } from "../render/renderer.ts";
import type { Environment } from "../runtime/environment.ts";
import { applyPadding } from "../terminfo/padding.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { Detection } from "./detection.ts";
import { claimRows, eraseRows, printLines, type StyledText } from "./inline.ts";
import { InputQueue } from "./input_queue.ts";
import { actOnSignalKey } from "./signal_keys.ts";
import { boundedSize } from "./size.ts";
import { handBack, lastWords, takeOver } from "./takeover.ts";
import { TerminalModes } from "./terminal_modes.ts";

export { MAX_SIZE } from "./size.ts";

/** How long after a child has ended a Ctrl-C that was meant for it may still reach us. */
const LATE_SIGNAL_MS = 10;
const TOP_LEFT: Position = { row: 0, col: 0 };

/** How a display is set up. */
export interface DisplayOptions {
  device: Device;
  terminfo: Terminfo;
  /** The variables that describe this terminal. */
  env: Environment;
  /** The size to draw at; asked at the start and whenever the terminal may have changed. */
  size(): Size;
  /** Called once `frame` has taken a new size. Gives the size to report in the resize event. */
  onResize(): Size;
  /** Draws below the prompt, not on the alternate screen. */
  inline?: boolean;
  ambiguousWidth?: number;
  /** Features that are taken as given, whatever the terminal says. */
  features?: Partial<Features>;
  /** False sends no query unless `detect` is called. */
  queries?: boolean;
  /** The kitty keyboard flags to use where that protocol is confirmed. By default it stays off. */
  keyboardFlags?: number;
  /** On a terminal with no alternate screen, leaves the cursor below the picture and not on it. */
  leavesFreshLine?: boolean;
}

/** Whoever owns a display fills `frame` and calls `update`. It starts out not `active`. */
export class Display {
  readonly device: Device;
  readonly terminfo: Terminfo;
  readonly store: CellStore;
  readonly renderer: Renderer;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly features: Features;
  /** What the terminal should show. A resize replaces it, keeping its cells. */
  frame: Grid;
  /** Where each frame leaves the cursor; `undefined` for wherever is cheapest. */
  cursor: Position | undefined;
  /** Whether the terminal is in use: between `enter` and `leave`. */
  active = false;
  closed = false;
  readonly #options: DisplayOptions;
  readonly #detection: Detection;
  #lineModes: LineModes = SCREEN_MODES;
  /** Whether the line is wanted even while the display is not active, and whether it is ours now. */
  #holdsLine = false;
  #hasLine = false;
  #lent = false;
  #hasDrawn = false;
  /** Whether the frame is owed to the terminal, after congestion or a resize. */
  #frameWaits = false;
  readonly #repaintTimer = new BackgroundTimer(() => this.#frameWaits && this.update());
  readonly #write: Writer = (bytes, length) => this.device.write(bytes, length);
  readonly #wait = (milliseconds: number): void => {
    // A stream's peer is not in step with us, and waiting would hold up every other screen.
    if (this.device.kind !== "streams") sleepSync(milliseconds);
  };

  /** Throws where the terminal cannot show a screen. The device is then left closed. */
  constructor(options: DisplayOptions) {
    const { device, terminfo, inline = false } = options;
    const refused = refusal(terminfo, inline);
    if (refused) {
      device.close();
      throw new Error(refused);
    }
    this.#options = options;
    this.device = device;
    this.terminfo = terminfo;
    this.store = new CellStore(options.ambiguousWidth);
    this.features = assumedFeatures(terminfo, options.env);
    const { baud, bareNewline } = device;
    this.renderer = new Renderer(this.store, {
      terminfo,
      features: this.features,
      baud,
      bareNewline,
      inline,
    });
    const { rows, cols } = boundedSize(options.size());
    this.frame = new Grid(this.store, rows, cols);
    this.modes = new TerminalModes(this.renderer.state.sequences);
    this.input = new InputQueue(device, terminfo, {
      token: (token) => this.#filter(token),
      reply: (reply) => this.#detection.accept(reply),
    });
    this.#detection = new Detection(this, options);
    this.override(options.features ?? {});
    let takeBack: (() => void) | undefined;
    device.open({
      received: (bytes) => this.input.receive(bytes),
      ended: () => this.input.end(),
      resized: () => this.active && this.checkSize(true),
      drained: () => this.#frameWaits ? this.update() : this.flush(),
      leave: () => this.#hasLine && !!(takeBack = this.#giveBack(false)),
      resume: () => takeBack?.(),
      isLent: () => this.#lent,
      logged: (text) => this.#log(text),
    });
  }

  /** How the line treats what is typed, now or when the terminal is next taken. */
  get lineModes(): Readonly<LineModes> {
    return this.#lineModes;
  }

  set lineModes(modes: Readonly<LineModes>) {
    this.#lineModes = { ...modes };
    if (this.#hasLine) this.#setLine(true);
  }

  /** Has the line in `lineModes`, and reads keys, even while the display is not active. */
  holdLine(on: boolean): void {
    this.#holdsLine = on;
    if (!this.active && !this.closed) this.#setLine(on);
  }

  /** Takes the terminal. The next `update` clears it and draws everything. */
  enter(): void {
    if (this.active || this.closed) return;
    const { state } = this.renderer;
    this.checkSize();
    this.active = true;
    this.#setLine(true);
    this.renderer.clear();
    takeOver(state, this.frame);
    if (state.inline) this.#detection.moved();
    this.modes.changed = true;
    this.flush();
  }

  /** Takes the terminal again and shows the frame. */
  resume(): void {
    this.enter();
    this.update();
  }

  /** Gives the terminal back. An inline screen's frame stays, unless `erase`. False if it already was. */
  leave(erase: boolean = false): boolean {
    if (!this.active) return false;
    const { device, modes, renderer: { state } } = this;
    const { reports } = modes;
    this.active = false;
    if (this.#frameWaits && !erase) this.#render();
    this.#frameWaits = false;
    this.#repaintTimer.stop();
    this.#detection.pause();
    this.renderer.release();
    state.out.sequence(modes.takeAllOff());
    handBack(state, this.frame.rows, { erase, freshLine: !!this.#options.leavesFreshLine });
    this.flush();
    device.setLastWords?.(new Uint8Array(0));
    const { queries } = this.#detection;
    // Answers end in no newline, so a line that waits for one would keep them.
    if (this.#lineModes.canonical && (reports || queries.pending)) device.acquire(SCREEN_MODES);
    queries.drain(device, reports, (query) => this.send(query));
    this.#setLine(this.#holdsLine);
    return true;
  }

  /** Lends the terminal to `action`, and takes it back afterwards. Meanwhile Ctrl-C is not for us. */
  async lend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    if (!this.#hasLine) return await action();
    const takeBack = this.#giveBack(true);
    this.#lent = true;
    try {
      return await action();
    } finally {
      if (this.device.raise) await new Promise((resolve) => setTimeout(resolve, LATE_SIGNAL_MS));
      this.#lent = false;
      takeBack();
    }
  }

  /** Gives the terminal back for good. */
  close(): void {
    if (this.closed) return;
    this.#giveBack(false);
    this.closed = true;
    this.input.end();
    this.input.discard();
    this.#detection.queries.stopWaiting();
    this.device.close();
  }

  /** Shows the frame, in one write. While earlier output is still on its way it only notes the wish. */
  update(): void {
    if (!this.active) return;
    this.#frameWaits = this.device.congested;
    if (!this.#frameWaits) {
      if (this.modes.changed) this.#switchModes();
      this.#detection.beforeFrame();
      this.#render();
    }
    this.store.reclaim();
  }

  /** Sends a padded sequence that neither moves the cursor nor changes the pen, at once. */
  send(sequence: string): void {
    if (this.modes.changed) this.#switchModes();
    this.renderer.state.out.sequence(sequence);
    this.flush();
  }

  /** Writes what has been gathered for the terminal. */
  flush(): void {
    if (this.modes.changed) this.#switchModes();
    this.renderer.state.out.sendTo(this.#write, this.#wait);
  }

  /** Rings the bell or flashes the screen; either stands in for the other. False if neither can. */
  alert(preferred: "bel" | "flash"): boolean {
    const { terminfo, device: { baud } } = this;
    const sequence = terminfo.string(preferred) ?? terminfo.string("bel") ??
      terminfo.string("flash");
    if (sequence) this.send(applyPadding(terminfo, sequence, { baud, always: true }));
    return !!sequence;
  }

  /**
   * Takes the terminal's size, and queues a resize event if that is new. After a `signalled` change it
   * repaints even at the same size, since the terminal may have been another in between.
   */
  checkSize(signalled: boolean = false): void {
    const changed = this.resize(this.#options.size());
    if (changed) {
      this.input.push({ event: { type: "resize", ...this.#options.onResize() }, bytes: "" });
    }
    if (!signalled) return;
    // The terminal may have cut off rows below the cursor.
    if (!changed) this.#redrawAll();
    if (!this.#hasDrawn) return;
    // The program will likely answer the event with a frame of its own, which makes this one needless.
    this.#frameWaits = true;
    this.#repaintTimer.start(0);
  }

  /** Gives the frame a new size, and tells nobody. False if that is its size already. */
  resize(size: Size): boolean {
    const { rows, cols } = boundedSize(size);
    if (rows === this.frame.rows && cols === this.frame.cols) return false;
    this.frame = this.frame.resized(rows, cols, SPACE, PLAIN);
    this.#redrawAll();
    return true;
  }

  /** Takes features as given, now and whatever the terminal says later. */
  override(features: Partial<Features>): void {
    this.#detection.override(features);
  }

  /** Puts the queries, if they have not been, and resolves when they are answered or overdue. */
  detect(): Promise<void> {
    if (this.active && this.#detection.ask()) this.#render();
    return this.input.attend(this.#detection.queries.answered());
  }

  /** Prints lines above an inline screen, where they scroll away as ordinary output does. */
  printAbove(pieces: readonly StyledText[]): void {
    const { state } = this.renderer;
    // The frame that follows ends the update, so the screen is never seen erased.
    const isWhole = this.active && this.features.synchronizedOutput && !this.device.congested;
    if (isWhole) state.out.sequence(BEGIN_FRAME);
    if (this.active) this.#redrawAll(pieces);
    else printLines(state, pieces);
    this.update();
    this.flush();
  }

  /** Has the next frame start afresh; on an inline screen, below any lines that are printed now. */
  #redrawAll(printed?: readonly StyledText[]): void {
    const { state } = this.renderer;
    this.renderer.clear();
    if (!state.inline || !this.active) return;
    eraseRows(state);
    if (printed) printLines(state, printed);
    claimRows(state, this.frame.rows);
    this.#detection.moved();
  }

  #render(): void {
    const { inline } = this.renderer.state;
    const { rows, cols } = this.frame;
    // With the cursor on its first row, an inline screen can be found again however its lines reflow.
    let cursor = this.cursor ?? (inline ? TOP_LEFT : undefined);
    if (cursor && (cursor.row >= rows || cursor.col >= cols)) {
      cursor = { row: Math.min(cursor.row, rows - 1), col: Math.min(cursor.col, cols - 1) };
    }
    this.renderer.render(this.frame, cursor);
    this.#hasDrawn = true;
    this.flush();
  }

  #setLine(taken: boolean): void {
    this.#hasLine = taken;
    if (taken) this.device.acquire(this.#lineModes, this.active);
    this.input.listen(taken);
    if (!taken) this.device.release();
  }

  /** Gives back both the picture and the line. Gives a function that takes again what was held. */
  #giveBack(erase: boolean): () => void {
    const wasActive = this.leave(erase);
    if (this.#hasLine) this.#setLine(false);
    return () => wasActive ? this.resume() : this.holdLine(this.#holdsLine);
  }

  /** Gathers the changes of modes, and keeps the way out up to date. They too wait for a slow peer. */
  #switchModes(): void {
    if (!this.active || this.device.congested) return;
    const { state } = this.renderer;
    state.out.sequence(this.modes.takeChanges());
    this.device.setLastWords?.(lastWords(state, this.frame.rows, this.modes.allOff));
    if (this.#hasDrawn) this.#detection.locate();
  }

  #filter(token: Token): Token | undefined {
    if (token.event?.type === "mouse" && this.renderer.state.inline) {
      token.event.row -= this.#detection.queries.origin;
    }
    return actOnSignalKey(token, this.#lineModes, this.device) ? undefined : token;
  }

  #log(text: string): boolean {
    if (!this.renderer.state.inline || !this.active) return false;
    // deno-lint-ignore no-control-regex
    this.printAbove([{ text: text.replace(/\x1b\[[\d;]*m/g, ""), style: PLAIN }]);
    return true;
  }
}
