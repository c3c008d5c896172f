/** A terminal, as a program draws on it and hears from it. */

import { type Device, SCREEN_MODES } from "../device/device.ts";
import { MemoryWriter } from "../device/memory_writer.ts";
import { openUsersTerminal } from "../device/process_tty.ts";
import { StreamDevice } from "../device/stream_device.ts";
import type { Position, Rect, Size } from "../grid/grid.ts";
import { describeStyle, internStyle, PLAIN_PARTS, type Style } from "../grid/style.ts";
import { PLAIN } from "../grid/style_table.ts";
import type { ScreenEvent } from "../input/events.ts";
import { keyEvent } from "../input/keys.ts";
import { copyToClipboard, MODIFY_OTHER_KEYS_OFF, MODIFY_OTHER_KEYS_ON } from "../render/escapes.ts";
import { type Features, isXtermLike } from "../render/features.ts";
import {
  type Environment,
  environmentNumber,
  environmentVariable,
} from "../runtime/environment.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { Display } from "../engine/display.ts";
import { eventIterator, nextEvent } from "./event_stream.ts";
import type { WaitOptions } from "../engine/input_queue.ts";
import { LabelBar } from "../engine/label_bar.ts";
import {
  checkCursorShape,
  checkFeatures,
  checkMouse,
  checkOptions,
  checkScreenSize,
  type HeadlessOptions,
  type ScreenOptions,
  type StreamOptions,
} from "./options.ts";
import { gridToSvg } from "./snapshot.ts";
import { type LabelState, SoftLabels } from "./soft_labels.ts";
import type { Text } from "./surface.ts";
import type { CursorShape, MouseMode } from "../engine/terminal_modes.ts";
import { Viewport } from "./viewport.ts";
import { checkedSize, Window } from "./window.ts";
import { type Layer, WindowStack } from "./window_stack.ts";

/** Kitty keyboard flags: unambiguous keys with their shifted forms; and those with releases and text. */
const KEYS = 1 | 4;
const KEYS_AND_RELEASES = 31;

/**
 * What a screen is made from.
 * @internal
 */
export interface ScreenParts {
  device: Device;
  terminfo: Terminfo;
  env: Environment;
  options: ScreenOptions;
}

let displayOf: (screen: Screen) => Display;

/**
 * The terminal: windows to draw on, and events to wait for. It is given back on `close`, and however
 * else the program ends.
 *
 * ```ts ignore
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.open();
 * screen.root.write(1, 2, "Press any key", { fg: "cyan", bold: true });
 * screen.refresh();
 * await screen.nextEvent();
 * ```
 */
export class Screen {
  static #onUsersTerminal: Screen | undefined;
  static {
    displayOf = (screen) => screen.#display;
  }

  /** The window that covers the screen, below all others. It follows the screen's size. */
  readonly root: Window;
  /** The soft labels, where the `labels` option asked for them. */
  readonly labels: SoftLabels | undefined;
  readonly #display: Display;
  readonly #stack: WindowStack;
  readonly #labels: LabelState | undefined;
  readonly #windows = new WeakMap<Layer, Window>();
  readonly #translate = (event: ScreenEvent): ScreenEvent | undefined => this.#labelKey(event);
  #cursorShown = false;

  /**
   * Use {@linkcode Screen.open} or {@linkcode Screen.headless}.
   * @internal
   */
  protected constructor({ device, terminfo, env, options }: ScreenParts) {
    const bar = options.labels && new LabelBar(options.labels, terminfo);
    const display = this.#display = new Display({
      device,
      terminfo,
      env,
      size: () => sizeOn(device, terminfo, options.inline),
      onResize: () => this.#takeSize(),
      inline: options.inline !== undefined,
      ambiguousWidth: options.ambiguousWidth,
      features: options.features,
      queries: options.queries,
      keyboardFlags: options.keyReleases ? KEYS_AND_RELEASES : KEYS,
      leavesFreshLine: true,
    });
    const { store, modes, input, frame } = display;
    this.#labels = bar && { bar, store, style: { reverse: true }, changed: true };
    this.labels = this.#labels && new SoftLabels(this.#labels);
    this.#stack = new WindowStack(store, this.#rowsAboveLabels, frame.cols);
    this.root = this.#windowOf(this.#stack.root);
    input.escapeDelay = options.escapeDelay ??
      (Number(env("ESCDELAY")?.match(/^\d+$/)?.[0] ?? input.escapeDelay));
    display.lineModes = { ...SCREEN_MODES, signals: options.ctrlC !== "key" };
    modes.setKeypad(true);
    modes.setCursorVisibility(0);
    modes.setPaste(options.paste ?? true);
    modes.setFocus(options.focus ?? false);
    this.setMouse(options.mouse ?? false);
    if (options.modifyOtherKeys && isXtermLike(terminfo)) {
      modes.set("other keys", { on: MODIFY_OTHER_KEYS_ON, off: MODIFY_OTHER_KEYS_OFF });
    }
    display.enter();
  }

  /**
   * Opens a screen on the user's terminal, even where standard input or output is redirected; or, with
   * `output`, on streams. It waits for nothing and never causes a permission prompt. Throws where
   * there is no terminal, or where the terminal cannot show a screen.
   */
  static open(options: ScreenOptions | StreamOptions = {}): Screen {
    checkOptions(options);
    if ("output" in options) return new Screen(partsOnStreams(options));
    if (Screen.#onUsersTerminal?.closed === false) {
      throw new Error("Cannot open a screen: one is already open on this terminal; close it first");
    }
    const terminfo = descriptionOf(options.term);
    return Screen.#onUsersTerminal = new Screen({
      device: openUsersTerminal(),
      terminfo,
      env: environmentVariable,
      options,
    });
  }

  /**
   * Opens a screen in memory, for tests.
   *
   * ```ts
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 2, cols: 10 });
   * screen.root.write(1, 2, "Hi");
   * screen.refresh();
   * screen.lines(); // ["", "  Hi"]
   * ```
   */
  static headless(options: HeadlessOptions): HeadlessScreen {
    checkOptions(options);
    return new HeadlessScreen(options);
  }

  /** The rows that windows can use: the terminal's, less any that the soft labels take. */
  get rows(): number {
    return this.root.rows;
  }

  /** The columns. */
  get cols(): number {
    return this.root.cols;
  }

  /** The description in use. Its `name` and `source` tell when a built-in one stands in. */
  get terminfo(): Terminfo {
    return this.#display.terminfo;
  }

  /** What the terminal is reached through: libc, Deno alone, or the program's own streams. */
  get device(): "ffi" | "portable" | "streams" {
    return this.#display.device.kind;
  }

  /** What is known of the terminal so far. More may be learned; see {@linkcode Screen.detect}. */
  get features(): Features {
    return { ...this.#display.features };
  }

  /** Whether the screen has been closed. */
  get closed(): boolean {
    return this.#display.closed;
  }

  /** Makes a blank window on top of the others. `style` is what its text starts from. */
  window(rect: Rect, style?: Style): Window {
    const layer = this.#makeLayer("make a window of", rect, style);
    const window = this.#windowOf(layer);
    window.move(rect.row, rect.col);
    window.raise();
    return window;
  }

  /** Makes a surface of any size, to be shown a part at a time. */
  viewport(size: Size, style?: Style): Viewport {
    return new Viewport(this.#makeLayer("make a viewport of", size, style));
  }

  /** The topmost visible window at a position, such as a mouse event's. */
  windowAt(row: number, col: number): Window | undefined {
    const layer = this.#stack.layerAt(row, col);
    return layer && this.#windows.get(layer);
  }

  /** Makes the terminal show what has been drawn. It sends only what changed, in one write. */
  refresh(): void {
    const display = this.#display;
    const { cursor } = this.#stack;
    this.#compose();
    display.cursor = cursor && this.#contains(cursor) ? cursor : undefined;
    if (this.#cursorShown !== !!display.cursor) {
      this.#cursorShown = !this.#cursorShown;
      display.modes.setCursorVisibility(this.#cursorShown ? 1 : 0);
    }
    display.update();
  }

  /** Clears the terminal and draws everything again, after something else has written on it. */
  repaint(): void {
    const { renderer } = this.#display;
    renderer.state.pen.lose();
    renderer.state.motion.lose();
    renderer.clear();
    this.refresh();
  }

  /**
   * The events, until the screen closes, the terminal goes away or `signal` aborts. The loop can be
   * left and entered again without losing one.
   */
  events(options?: { signal?: AbortSignal }): AsyncIterableIterator<ScreenEvent> {
    return eventIterator(this.#display.input, this.#translate, options?.signal);
  }

  /** The next event; or `undefined` after the timeout, or once there can be no more. */
  nextEvent(options: WaitOptions = {}): Promise<ScreenEvent | undefined> {
    return nextEvent(this.#display.input, this.#translate, options);
  }

  /** Lends the terminal to `action`, such as a child program, and repaints afterwards. */
  suspend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    return this.#display.lend(action);
  }

  /** Hides the cursor from the next refresh on. `showCursor`, on any surface, shows it. */
  hideCursor(): void {
    this.#stack.cursor = undefined;
  }

  /** Sets the cursor's shape from the next refresh on, where the terminal can. */
  setCursorShape(shape: CursorShape, options?: { blink?: boolean }): void {
    checkCursorShape(shape);
    this.#display.modes.setCursorShape(shape, options?.blink ?? false);
  }

  /** Changes what the mouse reports, as the `mouse` option does. */
  setMouse(mode: boolean | MouseMode): void {
    checkMouse(mode);
    this.#display.modes.setMouse(mode === true ? "drags" : mode || undefined);
    this.#display.flush();
  }

  /** Sets the title of the terminal's window, until the screen closes. */
  setTitle(text: string): void {
    this.#display.modes.setTitle(text);
    this.#display.flush();
  }

  /** Asks the terminal to put text on the clipboard. False where it is known not to be able to. */
  copy(text: string): boolean {
    const { terminfo } = this;
    const able = !this.closed && (!!terminfo.extended("Ms") || isXtermLike(terminfo));
    if (able) this.#display.send(copyToClipboard(new TextEncoder().encode(text).toBase64()));
    return able;
  }

  /** Rings the terminal's bell. */
  beep(): void {
    if (!this.closed) this.#display.alert("bel");
  }

  /** Prints lines above an inline screen, where they scroll away like any other output. */
  print(text: Text, style?: Style): void {
    const { store, renderer } = this.#display;
    if (!renderer.state.inline || this.closed) {
      throw new TypeError(
        "Cannot print above this screen: it must be open, with the inline option",
      );
    }
    this.#display.printAbove((typeof text === "string" ? [text] : text).map((span) => ({
      text: typeof span === "string" ? span : span.text,
      style: internStyle(
        store,
        typeof span === "string" ? style : { ...style, ...span },
        PLAIN_PARTS,
      ),
    })));
  }

  /** Resolves to the features once the terminal has answered, or within half a second. */
  async detect(): Promise<Features> {
    await this.#display.detect();
    return this.features;
  }

  /** Takes features as given from the next refresh on, as the `features` option does. */
  override(features: Partial<Features>): void {
    checkFeatures(features);
    this.#display.override(features);
  }

  /** Tells a screen on streams, or a headless one, that its terminal has a new size. */
  resize(size: Size): void {
    const { device } = this.#display;
    if (!(device instanceof StreamDevice)) {
      throw new TypeError("Cannot resize this screen: it follows the terminal's own size");
    }
    checkScreenSize(size);
    device.resize({ rows: size.rows, cols: size.cols });
  }

  /** Gives the terminal back as it was found. Calling it again does nothing. */
  close(): void {
    this.#display.close();
  }

  /** Closes the screen, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Closes the screen and waits until a stream has taken its last bytes, for `await using`. */
  async [Symbol.asyncDispose](): Promise<void> {
    const { device } = this.#display;
    this.close();
    if (device instanceof StreamDevice) await device.flushed;
  }

  get #rowsAboveLabels(): number {
    return Math.max(0, this.#display.frame.rows - (this.#labels?.bar.rows ?? 0));
  }

  #contains({ row, col }: Position): boolean {
    return row >= 0 && row < this.rows && col >= 0 && col < this.cols;
  }

  #makeLayer(action: string, size: Size, style: Style | undefined): Layer {
    const { store } = this.#display;
    const { rows, cols } = checkedSize(action, size);
    const blank = internStyle(store, style && { ...style, link: undefined }, PLAIN_PARTS);
    const layer = this.#stack.makeLayer(store, { row: 0, col: 0, rows, cols });
    layer.base = store.styles.resolve(blank);
    layer.grid.styles.fill(blank);
    return layer;
  }

  #windowOf(layer: Layer): Window {
    const window = new Window(layer);
    this.#windows.set(layer, window);
    return window;
  }

  #takeSize(): Size {
    this.#stack.resize(this.#rowsAboveLabels, this.#display.frame.cols);
    if (this.#labels) this.#labels.changed = true;
    this.#compose();
    return { rows: this.rows, cols: this.cols };
  }

  #compose(): void {
    const display = this.#display;
    const { frame, store } = display;
    const labels = this.#labels;
    this.#stack.compose(frame);
    if (!labels?.changed) return;
    labels.changed = false;
    labels.bar.draw(
      frame,
      frame.rows - labels.bar.rows,
      internStyle(store, labels.style, PLAIN_PARTS),
      PLAIN,
    );
    labels.bar.program(display);
  }

  /** A press on a label is its function key. */
  #labelKey(event: ScreenEvent): ScreenEvent | undefined {
    const bar = this.#labels?.bar;
    if (!bar?.rows || event.type !== "mouse" || event.row !== this.#display.frame.rows - 1) {
      return event;
    }
    const index = bar.indexAt(event.col, this.cols);
    if (index < 0 || event.button !== "left" || event.action !== "press") return event;
    return keyEvent(`F${index + 1}`);
  }
}

/** A screen in memory. What it reads back is the frame of the last refresh, soft labels included. */
export class HeadlessScreen extends Screen {
  readonly #written: MemoryWriter;
  readonly #device: StreamDevice;

  /**
   * Use {@linkcode Screen.headless}.
   * @internal
   */
  constructor(options: HeadlessOptions) {
    const output = new MemoryWriter();
    const parts = partsOnStreams({ ...options, output, input: undefined });
    super(parts);
    this.#written = output;
    this.#device = parts.device;
  }

  /** Where the cursor is shown, if it is. */
  get cursor(): Position | undefined {
    const { cursor } = displayOf(this);
    return cursor && { ...cursor };
  }

  /** Takes input as a terminal would send it, such as `"q"` or `"\x1b[A"`. */
  feed(input: string | Uint8Array): void {
    this.#device.receive(typeof input === "string" ? new TextEncoder().encode(input) : input);
  }

  /** The text of each row, without the spaces at its end. */
  lines(): string[] {
    const { frame } = displayOf(this);
    return Array.from({ length: frame.rows }, (_, row) => frame.text(row).replace(/(?<! ) +$/, ""));
  }

  /** The same as one string, with a newline between rows. */
  text(): string {
    return this.lines().join("\n");
  }

  /** The style of a cell, with only what is set. The first sixteen colours are given by name. */
  styleAt(row: number, col: number): Style {
    const { frame } = displayOf(this);
    if (!(row >= 0 && row < frame.rows && col >= 0 && col < frame.cols)) {
      throw new RangeError(
        `Cannot read row ${row}, column ${col} of a ${frame.rows}x${frame.cols} screen`,
      );
    }
    return describeStyle(frame.store, frame.styles[frame.indexOf(row | 0, col | 0)]);
  }

  /** The bytes sent to the terminal since the last call. At least the newest 4 MiB are kept. */
  bytes(): Uint8Array {
    return this.#written.take();
  }

  /** A picture of the screen, as an SVG document. */
  svg(): string {
    return gridToSvg(displayOf(this).frame);
  }
}

function descriptionOf(term: string | Terminfo | undefined): Terminfo {
  return term instanceof Terminfo ? term : Terminfo.nearest(term);
}

function partsOnStreams(options: StreamOptions): ScreenParts & { device: StreamDevice } {
  const { input, output, rows, cols, term } = options;
  checkScreenSize(options);
  // Without a `term`, the result must not depend on this machine's database.
  const terminfo = term ? descriptionOf(term) : Terminfo.load("xterm-256color", { folders: [] });
  return {
    device: new StreamDevice(input, output, { rows, cols }),
    terminfo,
    env: () => undefined,
    options,
  };
}

/** The window's size comes first: `LINES` and `COLUMNS` go stale when it changes. */
function sizeOn(device: Device, terminfo: Terminfo, inlineRows: number | undefined): Size {
  const { rows, cols } = device.size() ?? {
    rows: environmentNumber("LINES") || terminfo.number("lines") || 24,
    cols: environmentNumber("COLUMNS") || terminfo.number("cols") || 80,
  };
  return { rows: Math.min(rows, inlineRows ?? rows), cols };
}
