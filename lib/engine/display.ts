/** The engine under all three APIs: it joins one terminal's parts, and sends its frames. */

import type { Device, LineModes } from "../device/device.ts";
import { encodingOfLocale } from "../device/process_tty.ts";
import { NoTerminalError } from "../runtime/no_terminal_error.ts";
import { BackgroundTimer } from "../runtime/timers.ts";
import { SPACE } from "../grid/cell.ts";
import { CellStore } from "../grid/cell_store.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { Token } from "../input/events.ts";
import { assumedFeatures, type Features } from "../render/features.ts";
import type { PixelOutput } from "../render/graphics.ts";
import type { Writer } from "../render/output.ts";
import type { PrintedRun } from "../render/placement.ts";
import { quirksOf } from "../render/quirks.ts";
import { refusal, Renderer } from "../render/renderer.ts";
import type { Sequences } from "../render/sequences.ts";
import { applyPadding } from "../terminfo/padding.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { Clipboard } from "./clipboard.ts";
import { Detection, type DetectionOptions } from "./detection.ts";
import { InlineRows } from "./inline.ts";
import { InputQueue } from "./input_queue.ts";
import { actOnSignalKey } from "./signal_keys.ts";
import { boundedSize } from "./size.ts";
import { TerminalHold } from "./terminal_hold.ts";
import { TerminalModes } from "./terminal_modes.ts";

export { refusal };

const TOP_LEFT: Position = { row: 0, col: 0 };

/** How a display is set up. */
export interface DisplayOptions extends DetectionOptions {
  device: Device;
  terminfo: Terminfo;
  /** The size to draw at; asked at the start and whenever the terminal may have changed. */
  size(): Size;
  /** Called once `frame` has taken a new size. Returns the size to report in the resize event. */
  onResize(): Size;
  /** Draws below the prompt, not on the alternate screen. */
  inline?: boolean;
  ambiguousWidth?: number;
  /** Features that are taken as given, whatever the terminal says. */
  features?: Partial<Features>;
  /** On a terminal with no alternate screen, leaves the cursor below the picture and not on it. */
  leavesFreshLine?: boolean;
  /** With false, no global of the process is replaced, and the tty's times are left alone. */
  patchGlobals?: boolean;
}

/** Whoever owns a display fills `frame` and calls `update`. It starts out not `active`. */
export class Display {
  readonly device: Device;
  readonly terminfo: Terminfo;
  readonly store: CellStore;
  readonly input: InputQueue;
  readonly modes: TerminalModes;
  readonly features: Features;
  /** Whether the terminal's type is known. If not, its description is only a guess. */
  readonly isNamed: boolean;
  /** Whether the frames are drawn below the prompt. */
  readonly inline: boolean;
  readonly detection: Detection;
  /** What the terminal should show. A resize replaces it, keeping its cells. */
  frame: Grid;
  /** Where each frame leaves the cursor; `undefined` for wherever is cheapest. */
  cursor: Position | undefined;
  readonly #options: DisplayOptions;
  readonly #renderer: Renderer;
  readonly #clipboard: Clipboard = new Clipboard(this);
  readonly #inlineRows: InlineRows | undefined;
  readonly #hold: TerminalHold;
  #hasDrawn = false;
  /** Whether the frame has yet to be sent, after congestion or a resize. */
  #frameWaits = false;
  readonly #repaintTimer = new BackgroundTimer(() => this.#frameWaits && this.update());
  readonly #write: Writer = (bytes, length) => this.device.write(bytes, length);
  readonly #wait = (milliseconds: number): void => this.device.pause(milliseconds);

  /** @throws {NoTerminalError} If the terminal cannot show a screen. The device is then left closed. */
  constructor(options: DisplayOptions) {
    const { device, terminfo, inline = false } = options;
    const refused = refusal(terminfo, inline);
    if (refused) {
      device.close();
      throw new NoTerminalError(refused);
    }

    this.#options = options;
    this.device = device;
    this.terminfo = terminfo;
    this.store = new CellStore(options.ambiguousWidth);
    this.features = assumedFeatures(terminfo, options.env, encodingOfLocale);
    const { baud } = device;
    this.inline = inline;
    this.isNamed = !device.isNamedByEnvironment || !!options.env("TERM");
    this.#renderer = new Renderer(this.store, {
      terminfo,
      features: this.features,
      baud,
      bareNewline: device.bareNewline && !inline,
      inline,
    }, quirksOf(this.isNamed ? terminfo.name : undefined, options.env));
    const { rows, cols } = boundedSize(options.size());
    this.frame = new Grid(this.store, rows, cols);

    this.modes = new TerminalModes(this.#renderer.sequences);
    this.input = new InputQueue(device, terminfo, {
      token: (token) => this.#filter(token),
      reply: (reply, bytes) => this.detection.accept(reply, bytes),
    });
    this.detection = new Detection(this, this.#renderer, options);
    this.#inlineRows = inline ? new InlineRows(this, this.#renderer, options.env) : undefined;
    this.#hold = new TerminalHold(this, {
      renderer: this.#renderer,
      detection: this.detection,
      clipboard: this.#clipboard,
      inlineRows: this.#inlineRows,
      leavesFreshLine: options.leavesFreshLine ?? false,
      settleFrame: (show) => this.#settleFrame(show),
    });
    this.override(options.features ?? {});

    device.open({
      received: (bytes) => this.input.receive(bytes),
      ended: () => this.input.end(),
      resized: () => this.active && this.checkSize(true),
      drained: () => this.#frameWaits ? this.update() : this.flush(),
      logged: (text) => this.#inlineRows?.log(text) ?? false,
      printAside: (print) => this.#inlineRows?.printAside(print) || this.#hold.lendSync(print),
      holder: this.#hold,
      patchGlobals: options.patchGlobals ?? true,
    });
  }

  /** Whether the terminal is in use: between `enter` and `leave`. */
  get active(): boolean {
    return this.#hold.active;
  }

  /** Whether the terminal has been given back for good. */
  get closed(): boolean {
    return this.#hold.closed;
  }

  /** How the line treats what is typed, now or when the terminal is next taken. */
  get lineModes(): Readonly<LineModes> {
    return this.#hold.lineModes;
  }

  set lineModes(modes: Readonly<LineModes>) {
    this.#hold.lineModes = modes;
  }

  /** The description's strings, padded for this line, to give to `send` or to `modes`. */
  get sequences(): Sequences {
    return this.#renderer.sequences;
  }

  /** Where pictures send their pixels. */
  get pixelOutput(): PixelOutput {
    return this.#renderer.pixelOutput;
  }

  /**
   * Calls `write`, whose output the renderer does not see. What frames leave set is undone first, and
   * `write` is told whether that reset the attributes. Afterwards they and the cursor are unknown.
   */
  bypass(write: (wasReset: boolean) => void): void {
    const wasReset = this.#renderer.standAside();
    this.flush();
    write(wasReset);
    this.#renderer.forgetState("pen and cursor");
  }

  /** Makes the next frame clear the terminal and draw everything. */
  clear(): void {
    this.#renderer.clear();
  }

  /** As `clear`, after output from elsewhere, which may also have changed the pen and the cursor. */
  forgetTerminal(): void {
    this.#renderer.forgetState("everything");
  }

  /** Makes the next frame send a row's cells from `first` up to `last`, changed or not. */
  forgetCells(row: number, first: number, last: number): void {
    this.#renderer.forget(this.frame, row, first, last);
  }

  /** Notes whether output that went past the renderer left the line-drawing set on. */
  noteAlternateSet(isOn: boolean): void {
    if (this.active) this.#renderer.noteAlternateSet(isOn);
  }

  /** Sets how many columns at each side of a row the search for scrolls ignores. */
  setScrollBorder(cols: number): void {
    this.#renderer.scrollBorder = cols;
  }

  /** Keeps the line in `lineModes`, and reads keys, even while the display is not active. */
  holdLine(on: boolean): void {
    this.#hold.holdLine(on);
  }

  /** Takes the terminal. The next `update` clears it and draws everything. */
  enter(): void {
    this.#hold.enter();
  }

  /** Takes the terminal again and shows the frame. */
  resume(): void {
    this.enter();
    this.update();
  }

  /**
   * Gives the terminal back. An inline screen's frame stays, unless `erase`. Returns false if the
   * display was not active.
   */
  leave(erase: boolean = false): boolean {
    return this.#hold.leave(erase);
  }

  /** Lends the terminal to `action`, and takes it back afterwards. Meanwhile Ctrl-C is not for us. */
  lend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    return this.#hold.lend(action);
  }

  /** Gives the terminal back for good. */
  close(): void {
    this.#hold.close();
  }

  /** Shows the frame in one write, now or as soon as earlier output has been taken. */
  update(): void {
    if (!this.active) return;
    this.#frameWaits = this.device.congested;
    if (!this.#frameWaits) {
      this.#hold.checkPicture();
      if (this.modes.changed) this.#switchModes();
      this.detection.beforeFrame();
      this.#render();
    }
    this.store.reclaim();
  }

  /** Sends a padded sequence that neither moves the cursor nor changes the pen, at once. */
  send(sequence: string): void {
    if (this.modes.changed) this.#switchModes();
    this.#renderer.append(sequence);
    this.flush();
  }

  /** Writes what has been gathered for the terminal. */
  flush(): void {
    if (this.modes.changed) this.#switchModes();
    this.#renderer.sendTo(this.#write, this.#wait);
  }

  /** Rings the bell or flashes the screen; either stands in for the other. False if neither can. */
  alert(preferred: "bel" | "flash"): boolean {
    const { terminfo, device: { baud } } = this;
    const sequence = terminfo.string(preferred) ?? terminfo.string("bel") ??
      terminfo.string("flash");
    if (sequence) this.send(applyPadding(terminfo, sequence, { baud, always: true }));
    return !!sequence;
  }

  /** Asks the terminal to put text on the clipboard. Returns false where it cannot. */
  copy(text: string): boolean {
    return !this.closed && this.#clipboard.copy(text);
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

  /** Resizes the frame without a resize event. Returns false if it has that size already. */
  resize(size: Size): boolean {
    const { rows, cols } = boundedSize(size);
    if (rows === this.frame.rows && cols === this.frame.cols) return false;
    this.frame = this.frame.resized(rows, cols, SPACE, PLAIN);
    this.#redrawAll();
    return true;
  }

  /** Takes features as given, now and whatever the terminal says later. */
  override(features: Partial<Features>): void {
    this.detection.override(features);
  }

  /** Sends the queries unless they have been sent, and resolves when they are answered or overdue. */
  detect(): Promise<void> {
    if (this.active && this.detection.askAboutFeatures()) this.#render();
    return this.input.attend(this.detection.queries.settled());
  }

  /** Prints lines above an inline screen, where they scroll away as ordinary output does. */
  printAbove(runs: readonly PrintedRun[]): void {
    this.#inlineRows?.printAbove(runs);
  }

  /** Makes the next frame start from a cleared screen. */
  #redrawAll(): void {
    this.#renderer.clear();
    if (this.active) this.#inlineRows?.reclaim();
  }

  #settleFrame(show: boolean): void {
    if (this.#frameWaits && show) this.#render();
    this.#frameWaits = false;
    this.#repaintTimer.stop();
  }

  #render(): void {
    const { rows, cols } = this.frame;
    // With the cursor on its first row, an inline screen can be found again however its lines reflow.
    let cursor = this.cursor ?? (this.inline ? TOP_LEFT : undefined);
    if (cursor && (cursor.row >= rows || cursor.col >= cols)) {
      cursor = { row: Math.min(cursor.row, rows - 1), col: Math.min(cursor.col, cols - 1) };
    }
    if (cursor) this.#inlineRows?.beforeFrame(cursor);
    this.#renderer.render(this.frame, cursor);
    this.#hasDrawn = true;
    this.flush();
  }

  /** Gathers the changes of modes. Like frames, they wait for a slow peer. */
  #switchModes(): void {
    if (!this.active || this.device.congested) return;
    this.#renderer.append(this.modes.takeChanges());
    this.#hold.renewLastWords();
    if (this.#hasDrawn) this.detection.locate();
  }

  #filter(token: Token): Token | undefined {
    if (token.event?.type === "mouse" && this.inline) {
      token.event.row -= this.detection.origin;
    }
    return actOnSignalKey(token, this.lineModes, this.device) ? undefined : token;
  }
}
