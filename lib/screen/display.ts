/** The engine under all three APIs: one terminal, taken, drawn on, read from and given back. */

import { type Device, type LineModes, SCREEN_MODES, sleepSync } from "../device/device.ts";
import { SPACE } from "../grid/cell.ts";
import { CellStore } from "../grid/cell_store.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { Token } from "../input/events.ts";
import { CSI, GRAPHEME_MODE, POP_KEYBOARD, pushKeyboard, rendition } from "../render/escapes.ts";
import { assumedFeatures, type Features, isXtermLike } from "../render/features.ts";
import { refusal, Renderer } from "../render/renderer.ts";
import { stringBytes } from "../terminfo/description.ts";
import type { Environment } from "../terminfo/environment.ts";
import { applyPadding } from "../terminfo/padding.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { claimRows, eraseRows, printLines, stepPastRows, type StyledText } from "./inline.ts";
import { InputQueue } from "./input_queue.ts";
import { Queries } from "./queries.ts";
import { TerminalModes } from "./terminal_modes.ts";

/** A terminal that claims to be larger is drawn on as if it were this size. */
export const MAX_SIZE: Readonly<Size> = { rows: 2048, cols: 4096 };
/** How many columns a terminal that misreads the queries could write on. */
const QUERY_MARKS = 40;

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
  readonly #queries: Queries;
  readonly #overrides: Partial<Features> = {};
  #lineModes: LineModes = SCREEN_MODES;
  #frames = 0;
  #frameWaits = false;
  #queriesDue = false;
  #queryTimer: number | undefined;

  /** Throws where the terminal cannot show a screen. The device is then left closed. */
  constructor(options: DisplayOptions) {
    const { device, terminfo, inline = false } = options;
    const reason = refusal(terminfo, inline);
    if (reason) {
      device.close();
      throw new Error(
        `Cannot draw on a terminal of type ${JSON.stringify(terminfo.name)}: ${reason}`,
      );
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
    const { rows, cols } = bounded(options.size());
    this.frame = new Grid(this.store, rows, cols);
    this.modes = new TerminalModes(
      this.renderer.state.sequences,
      (change) => this.#changeModes(change),
    );
    this.input = new InputQueue(device, terminfo, {
      token: (token) => this.#filter(token),
      reply: (reply) => this.#queries.accept(reply),
    });
    this.#queries = new Queries(this.input.parser.scanner, (learned) => this.#setFeatures(learned));
    this.override(options.features ?? {});
    device.open({
      received: (bytes) => this.input.receive(bytes),
      ended: () => this.input.end(),
      resized: () => this.active && this.checkSize(true),
      drained: () => this.#frameWaits && this.update(),
      leave: () => this.leave(),
      resume: () => this.resume(),
      logged: (text) => this.#log(text),
    });
  }

  /** How the line treats what is typed, now or when the terminal is next taken. */
  get lineModes(): Readonly<LineModes> {
    return this.#lineModes;
  }

  set lineModes(modes: Readonly<LineModes>) {
    this.#lineModes = { ...modes };
    if (this.active) this.device.acquire(modes);
  }

  /** Takes the terminal. The next `update` clears it and draws everything. */
  enter(): void {
    if (this.active || this.closed) return;
    const { state } = this.renderer, { sequences, out } = state;
    this.checkSize();
    this.device.acquire(this.#lineModes);
    this.active = true;
    state.pen.lose();
    state.motion.lose();
    this.renderer.clear();
    if (state.inline) claimRows(state, this.frame.rows);
    else out.sequence(sequences.get("smcup") ?? "");
    if (!this.features.unicode) out.sequence(sequences.get("enacs") ?? "");
    this.#changeModes(this.modes.allOn);
    this.#locate();
    this.flush();
    this.input.listen(true);
  }

  /** Takes the terminal again and shows the frame. */
  resume(): void {
    this.enter();
    this.update();
  }

  /** Gives the terminal back. An inline screen's frame stays, unless `erase`. False if it already was. */
  leave(erase: boolean = false): boolean {
    if (!this.active) return false;
    const { state } = this.renderer, { sequences, out } = state;
    if (this.#frameWaits && state.inline) this.renderer.render(this.frame, undefined);
    this.active = this.#frameWaits = false;
    clearTimeout(this.#queryTimer);
    this.renderer.release();
    out.sequence(this.modes.allOff);
    if (state.inline) (erase ? eraseRows : stepPastRows)(state);
    else if (state.shown.rows > 0) state.moveTo(this.frame.rows - 1, 0);
    if (!state.inline) {
      out.sequence(sequences.get("rmcup") ?? (this.#options.leavesFreshLine ? "\r\n" : ""));
    }
    this.flush();
    this.device.setLastWords?.(new Uint8Array(0));
    if (this.#queries.pending || this.modes.reports) {
      // Answers end in no newline, so a line that waits for one would keep them.
      if (this.#lineModes.canonical) this.device.acquire(SCREEN_MODES);
      this.#queries.drain(this.device, this.modes.reports, (query) => this.send(query));
    }
    this.input.listen(false);
    this.device.release();
    return true;
  }

  /** Gives the terminal back for good. */
  close(): void {
    if (this.closed) return;
    this.leave();
    this.closed = true;
    this.input.end();
    this.input.discard();
    this.#queries.stopWaiting();
    this.device.close();
  }

  /** Shows the frame, in one write. While earlier output is still on its way it only notes the wish. */
  update(): void {
    if (!this.active) return;
    this.#frameWaits = this.device.congested;
    if (this.#frameWaits) return this.store.reclaim();
    if (this.#frames < 2) this.#scheduleQueries();
    if (this.#queriesDue) this.#ask();
    else if (this.#queries.pending) this.input.poll();
    this.#render();
    this.store.reclaim();
  }

  /** Sends a padded sequence that neither moves the cursor nor changes the pen, at once. */
  send(sequence: string): void {
    this.renderer.state.out.sequence(sequence);
    this.flush();
  }

  /** Writes what has been gathered for the terminal. */
  flush(): void {
    const { out } = this.renderer.state;
    let sent = 0;
    for (const { offset, milliseconds } of out.pauses) {
      this.device.write(out.bytes.subarray(sent), offset - sent);
      // A stream's peer is not in step with us, and waiting would hold up every other screen.
      if (this.device.kind !== "streams") sleepSync(milliseconds);
      sent = offset;
    }
    if (out.length > sent) {
      this.device.write(sent > 0 ? out.bytes.subarray(sent) : out.bytes, out.length - sent);
    }
    out.clear();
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
    this.renderer.clear();
    // The program will likely answer the event with a frame of its own, which makes this one empty.
    if (this.#frames > 0) Deno.unrefTimer(Number(setTimeout(() => this.update())));
  }

  /** Gives the frame a new size, and tells nobody. False if that is its size already. */
  resize(size: Size): boolean {
    const { rows, cols } = bounded(size), { state } = this.renderer;
    if (rows === this.frame.rows && cols === this.frame.cols) return false;
    if (state.inline && this.active) {
      eraseRows(state);
      claimRows(state, rows);
      this.#locate();
    }
    this.frame = this.frame.resized(rows, cols, SPACE, PLAIN);
    this.renderer.clear();
    return true;
  }

  /** Takes features as given, now and whatever the terminal says later. */
  override(features: Partial<Features>): void {
    for (const [name, value] of Object.entries(features)) {
      if (value !== undefined) Reflect.set(this.#overrides, name, value);
    }
    this.#setFeatures({});
  }

  /** Puts the queries, if they have not been, and resolves when they are answered or overdue. */
  detect(): Promise<void> {
    if (this.active && this.#canAsk) {
      this.#ask();
      this.#render();
    }
    return this.#queries.answered();
  }

  /** Prints lines above an inline screen, where they scroll away as ordinary output does. */
  printAbove(pieces: readonly StyledText[]): void {
    const { state } = this.renderer;
    if (this.active) eraseRows(state);
    printLines(state, pieces);
    if (this.active) {
      claimRows(state, this.frame.rows);
      this.#locate();
      this.renderer.clear();
      this.update();
    }
    this.flush();
  }

  #render(): void {
    const { inline } = this.renderer.state, { rows, cols } = this.frame;
    // With the cursor on its first row, an inline screen can be found again however its lines reflow.
    let cursor = this.cursor ?? (inline ? TOP_LEFT : undefined);
    if (cursor && (cursor.row >= rows || cursor.col >= cols)) {
      cursor = { row: Math.min(cursor.row, rows - 1), col: Math.min(cursor.col, cols - 1) };
    }
    this.renderer.render(this.frame, cursor);
    this.flush();
  }

  get #canAsk(): boolean {
    return !this.#queries.asked && this.device.answers && isXtermLike(this.terminfo);
  }

  /** Queries follow the first frame, so a program that only draws and leaves waits for no answer. */
  #scheduleQueries(): void {
    // A device that cannot wait for answers at exit asks only where it must: to see reports end.
    const isSafe = this.device.kind !== "portable" || this.modes.reports;
    if (this.#frames++ > 0) this.#queriesDue = isSafe && this.#options.queries !== false;
    else if (this.#canAsk) {
      this.#queryTimer = Number(setTimeout(() => {
        // A frame that is still being drawn is not ours to show.
        if (this.#frames < 2 && this.frame.damage.bottom === 0) this.update();
      }));
      Deno.unrefTimer(this.#queryTimer);
    }
  }

  #ask(): void {
    // In canonical mode the answers would sit in the line that the user is editing.
    if (this.#canAsk && this.#lineModes.canonical) return;
    this.#queriesDue = false;
    if (!this.#canAsk) return;
    const { state } = this.renderer, cols = Math.min(QUERY_MARKS, this.frame.cols);
    const probesRepeat = !this.features.repeat && !!this.terminfo.string("rep") && cols > 4;
    state.pen.reset(state.out);
    state.moveTo(0, 0);
    state.out.sequence(this.#queries.aboutFeatures(probesRepeat));
    state.motion.lose();
    this.renderer.forget(this.frame, 0, 0, cols);
  }

  /** Mouse reports count rows from the top of the terminal, wherever an inline screen is. */
  #locate(): void {
    const { inline, out, motion } = this.renderer.state;
    if (inline && this.modes.reports && this.#queries.asked) {
      out.sequence(this.#queries.aboutOrigin(motion.row));
    }
  }

  #setFeatures(learned: Partial<Features>): void {
    const { features, modes } = this, { unicode, graphemes } = features;
    Object.assign(features, learned, this.#overrides);
    this.renderer.revise(
      this.frame,
      unicode !== features.unicode || graphemes !== features.graphemes,
    );
    modes.setPrivate(
      "graphemes",
      GRAPHEME_MODE,
      features.graphemes && !this.#queries.foundGraphemes,
    );
    const flags = features.kittyKeyboard ? this.#options.keyboardFlags : undefined;
    modes.set("keyboard", flags ? { on: pushKeyboard(flags), off: POP_KEYBOARD } : undefined);
    if (this.active) this.flush();
  }

  /** Queues a change of modes for the next flush, and keeps the way out up to date. */
  #changeModes(change: string): void {
    if (!this.active) return;
    const { sequences, inline, out } = this.renderer.state;
    out.sequence(change);
    if (!this.device.setLastWords) return;
    const reset = sequences.ansi ? rendition("") : sequences.get("sgr0") ?? "";
    const below = `\r${"\n".repeat(this.frame.rows)}`;
    const region = sequences.ansi && this.terminfo.string("csr") ? `${CSI}r` : "";
    const away = inline ? below : region + (sequences.get("rmcup") ?? below);
    this.device.setLastWords(stringBytes(reset + this.modes.allOff + away));
  }

  /** Acts on the keys that stand for signals, where the line has not, and places the mouse. */
  #filter(token: Token): Token | undefined {
    const { event } = token, { device } = this;
    if (event?.type === "mouse" && this.renderer.state.inline) event.row -= this.#queries.origin;
    if (event?.type !== "key" || !event.ctrl || event.alt || event.shift) return token;
    if (!this.#lineModes.signals || !device.raise || !device.answers) return token;
    const signal = event.key === "c" ? "SIGINT" : event.key === "\\" ? "SIGQUIT" : undefined;
    const stops = event.key === "z" && device.controls.suspend !== undefined;
    if (!signal && !stops) return token;
    // Stopping reads the device, which must not happen in the middle of this parse.
    if (!event.release) queueMicrotask(() => signal ? device.raise!(signal) : device.stopJob?.());
  }

  #log(text: string): boolean {
    if (!this.renderer.state.inline || !this.active) return false;
    // deno-lint-ignore no-control-regex
    this.printAbove([{ text: text.replace(/\x1b\[[\d;]*m/g, ""), style: PLAIN }]);
    return true;
  }
}

const TOP_LEFT: Position = { row: 0, col: 0 };

function bounded({ rows, cols }: Size): Size {
  return {
    rows: Math.max(1, Math.min(rows, MAX_SIZE.rows)),
    cols: Math.max(1, Math.min(cols, MAX_SIZE.cols)),
  };
}
