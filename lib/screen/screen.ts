/** A terminal, as a program draws on it and hears from it. */

import { MemoryWriter } from "../device/memory_writer.ts";
import type { StreamDevice } from "../device/stream_device.ts";
import type { Display } from "../engine/display.ts";
import type { WaitOptions } from "../engine/input_queue.ts";
import type { CursorShape, MouseMode } from "../engine/terminal_modes.ts";
import type { Position, Rect, Size } from "../grid/grid.ts";
import type { Style } from "../grid/style.ts";
import { type TextLike, toSpans } from "../grid/styled_text.ts";
import type { ScreenEvent } from "../input/events.ts";
import type { Features } from "../render/features.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { eventIterator, type EventsOptions, nextEvent } from "./event_stream.ts";
import type { KeyName } from "./key_names.ts";
import { connectToStreams, connectToTerminal, mouseModeOf } from "./opening.ts";
import {
  checkCursorShape,
  checkFeatures,
  checkInlineRows,
  checkMouse,
  checkOptions,
  checkScreenSize,
  checkString,
  type HeadlessOptions,
  type ScreenOptions,
  type StreamOptions,
} from "./options.ts";
import { Overlay } from "./overlay.ts";
import type { RedrawOptions } from "./redraws.ts";
import { type ClickOptions, Robot } from "./robot.ts";
import type { ScreenHandle } from "./screen_handle.ts";
import { gridToLines, gridToSvg, styleInGrid } from "./snapshot.ts";
import { createSoftLabels, type SoftLabels } from "./soft_labels.ts";
import { type Ending, Stage } from "./stage.ts";
import { Viewport } from "./viewport.ts";
import { Watcher } from "./watcher.ts";
import { createWindow, type Window } from "./window.ts";
import type { Layer } from "./window_stack.ts";

/**
 * The terminal: windows to draw on, and events to wait for. It is given back on `close`, and however
 * else the program ends.
 *
 * @example
 * ```ts ignore
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.open();
 * screen.root.write(1, 2, "Press any key", { fg: "cyan", bold: true });
 * screen.refresh();
 * await screen.nextEvent();
 * ```
 */
export class Screen implements ScreenHandle {
  static #onUsersTerminal: Screen | undefined;

  /** The window that covers the screen, below all others. It follows the screen's size. */
  readonly root: Window;
  /** The soft labels, if the `labels` option asked for them. */
  readonly labels: SoftLabels | undefined;
  readonly #stage: Stage;
  readonly #display: Display;
  readonly #windows = new WeakMap<Layer, Window>();

  /** @ignore */
  protected constructor(stage: Stage) {
    this.#stage = stage;
    this.#display = stage.display;
    stage.stack.screen = this;
    this.root = this.#createWindow(stage.stack.root);
    this.labels = stage.labels && createSoftLabels(stage.labels);
  }

  /** The screen that is open on the user's terminal, if one is. A prompt asks on it. */
  static get current(): Screen | undefined {
    const screen = Screen.#onUsersTerminal;
    return screen?.closed ? undefined : screen;
  }

  /**
   * Opens a screen on the user's terminal, even if standard input or output is redirected. With the
   * `output` option, opens one on streams. It waits for nothing and never asks for a permission.
   *
   * @throws {NoTerminalError} If there is no terminal, or it cannot show a screen.
   * @throws {Error} If a screen is already open on it.
   * @throws {TypeError | RangeError} If an option has a value that is not allowed.
   */
  static open(options: ScreenOptions | StreamOptions = {}): Screen {
    checkOptions(options);
    if ("output" in options) return new Screen(new Stage(connectToStreams(options), options));

    if (Screen.current) {
      throw new Error("Cannot open a screen: one is already open on this terminal; close it first");
    }
    Screen.#onUsersTerminal = new Screen(new Stage(connectToTerminal(options), options));
    return Screen.#onUsersTerminal;
  }

  /**
   * Opens a screen in memory, for tests.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 2, cols: 10 });
   * screen.root.write(1, 2, "Hi");
   * screen.refresh();
   * assertEquals(screen.lines(), ["", "  Hi"]);
   * ```
   */
  static headless(options: HeadlessOptions): HeadlessScreen {
    checkOptions(options);
    return new HeadlessScreen(options);
  }

  /** The number of rows that windows can use: the terminal's, less any for the soft labels. */
  get rows(): number {
    return this.root.rows;
  }

  /** The number of columns. */
  get cols(): number {
    return this.root.cols;
  }

  /** The terminal's description. Its `name` and `source` tell when a built-in one stands in. */
  get terminfo(): Terminfo {
    return this.#display.terminfo;
  }

  /** How the terminal is reached: through libc, through Deno alone, or through streams. */
  get device(): "ffi" | "portable" | "streams" {
    return this.#display.device.kind;
  }

  /** What is known of the terminal so far. {@linkcode Screen.detect} waits for the rest. */
  get features(): Features {
    return { ...this.#display.features };
  }

  /** The columns that an East Asian ambiguous character takes, as the option of that name says. */
  get ambiguousWidth(): 1 | 2 {
    return this.#display.store.ambiguousWidth === 2 ? 2 : 1;
  }

  /**
   * Aborts when the screen closes. Give it to whatever should not outlive the screen: a `fetch`, a
   * child program, a listener or a timer.
   *
   * @example
   * ```ts
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 24, cols: 80 });
   * const timer = setInterval(() => screen.requestRedraw(), 1000);
   * screen.signal.addEventListener("abort", () => clearInterval(timer));
   * ```
   */
  get signal(): AbortSignal {
    return this.#stage.signal;
  }

  /**
   * Why the events have ended, or `undefined` while more can come. Events that had already arrived
   * are still delivered.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * const input = ReadableStream.from<Uint8Array>([]);
   * await using screen = Screen.open({ input, output: new WritableStream(), rows: 24, cols: 80 });
   * await screen.nextEvent();
   * assertEquals(screen.ended, { reason: "eof" });
   * ```
   */
  get ended(): Ending | undefined {
    return this.#stage.ending;
  }

  /** Whether the screen was opened with the `inline` option. */
  get inline(): boolean {
    return this.#stage.isInline;
  }

  /** Whether the screen has been closed. */
  get closed(): boolean {
    return this.#display.closed;
  }

  /**
   * Returns a new, blank window on top of the others. Its text starts from `style`.
   *
   * @throws {RangeError} If the size is not finite, or is more than 2²⁵ cells.
   */
  window(rect: Rect, style?: Style): Window {
    const window = this.#createWindow(this.#stage.createLayer("make a window of", rect, style));
    window.move(rect);
    window.raise();
    return window;
  }

  /**
   * Returns a new viewport: a surface of any size, to be shown a part at a time.
   *
   * @throws {RangeError} If the size is not finite, or is more than 2²⁵ cells.
   */
  viewport(size: Size, style?: Style): Viewport {
    return new Viewport(this.#stage.createLayer("make a viewport of", size, style));
  }

  /**
   * Returns a new overlay, as for a dialog of your own. `draw` sizes, places and paints its window,
   * which starts with no cells.
   */
  overlay(draw: (window: Window) => void): Overlay {
    if (typeof draw !== "function") {
      throw new TypeError(`Cannot draw an overlay with ${typeof draw}: give a function`);
    }
    return new Overlay(this.#stage, this.window({ row: 0, col: 0, rows: 0, cols: 0 }), draw);
  }

  /** Returns the topmost visible window at a position, such as a mouse event's. */
  windowAt(row: number, col: number): Window | undefined {
    const layer = this.#stage.stack.layerAt(row, col);
    return layer && this.#windows.get(layer);
  }

  /** Shows what has been drawn. It sends the terminal only what has changed, in one write. */
  refresh(): void {
    this.#stage.redraws.noteRefresh();
    this.#stage.refresh();
  }

  /**
   * Asks for the screen to be drawn again, from any async work. However often it is called, there is
   * one frame at most every 16 ms, and none once the screen is closed.
   *
   * It wakes the event loop with a `resize` event that has `requested` set, so any program that draws
   * after a resize answers it. A program with no loop passes its own `draw` function.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 20 });
   * let status = "loading";
   * Promise.resolve("done").then((result) => {
   *   status = result;
   *   screen.requestRedraw();
   * });
   * await screen.nextEvent();
   * assertEquals(status, "done");
   * ```
   */
  requestRedraw(options: RedrawOptions = {}): void {
    this.#stage.redraws.request(options);
  }

  /**
   * The `draw` function that {@linkcode Screen.requestRedraw} is calling now, if any. A
   * `RedrawHandle` keeps track of it for a widget.
   */
  get currentDraw(): (() => void) | undefined {
    return this.#stage.redraws.running;
  }

  /** Clears the terminal and draws everything again. Use it when something else has written there. */
  repaint(): void {
    this.#stage.repaint();
  }

  /**
   * Returns the events, until the screen closes, the terminal goes away or `signal` aborts. The loop
   * can be left and entered again without losing one.
   *
   * @example
   * ```ts
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 24, cols: 80 });
   * screen.feed("q");
   * for await (const event of screen.events()) {
   *   if (event.type === "key" && event.key === "q") break;
   * }
   * ```
   */
  events(options: EventsOptions = {}): AsyncIterableIterator<ScreenEvent> {
    return eventIterator(this.#stage, options);
  }

  /** Resolves to the next event, or to `undefined` after the timeout or once no more can come. */
  nextEvent(options: WaitOptions = {}): Promise<ScreenEvent | undefined> {
    return nextEvent(this.#stage, options);
  }

  /**
   * Gives the terminal back while `action` runs, then takes it again and repaints. Resolves to the
   * action's result.
   *
   * @example
   * ```ts ignore
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.open();
   * await screen.suspend(() => new Deno.Command("vi", { args: ["notes.txt"] }).spawn().status);
   * ```
   */
  suspend<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    return this.#display.lend(action);
  }

  /** Hides the cursor from the next refresh on. `showCursor`, on any surface, shows it again. */
  hideCursor(): void {
    this.#stage.stack.cursor = undefined;
  }

  /** Sets the cursor's shape from the next refresh on, if the terminal can. */
  setCursorShape(shape: CursorShape, options?: { blink?: boolean }): void {
    checkCursorShape(shape);
    this.#display.modes.setCursorShape(shape, options?.blink ?? false);
  }

  /** Changes what the mouse reports. It takes the values of the `mouse` option. */
  setMouse(mode: boolean | MouseMode): void {
    checkMouse(mode);
    this.#display.modes.setMouse(mouseModeOf(mode));
    this.#display.flush();
  }

  /** Sets the title of the terminal's window, until the screen closes. */
  setTitle(text: string): void {
    checkString("make a title of", text);
    this.#display.modes.setTitle(text);
    this.#display.flush();
  }

  /** Asks the terminal to put text on the clipboard. Returns false if it is known that it cannot. */
  copy(text: string): boolean {
    checkString("copy", text);
    return this.#display.copy(text);
  }

  /** Rings the terminal's bell. */
  beep(): void {
    if (!this.closed) this.#display.alert("bel");
  }

  /**
   * Prints lines above an inline screen, where they scroll away like any other output.
   *
   * @throws {TypeError} If the screen is closed, or was opened without the `inline` option.
   */
  print(text: TextLike, style?: Style): void {
    this.#stage.print(toSpans(text, style));
  }

  /**
   * Changes how many rows an inline screen takes, up to the terminal's height. `rows` changes at once,
   * and a `resize` event follows, as for any new size.
   *
   * @throws {TypeError} If the screen was opened without the `inline` option.
   */
  setInlineRows(rows: number): void {
    checkInlineRows(rows);
    this.#stage.setInlineRows(rows);
  }

  /** Resolves to the features once the terminal has answered, or after half a second at most. */
  async detect(): Promise<Features> {
    await this.#display.detect();
    return this.features;
  }

  /** Takes features as given from the next refresh on, as the `features` option does. */
  override(features: Partial<Features>): void {
    checkFeatures(features);
    this.#display.override(features);
  }

  /**
   * Tells a screen on streams, or a headless one, that its terminal has a new size.
   *
   * @throws {TypeError} If the screen is on the user's terminal, whose size it follows by itself.
   */
  resize(size: Size): void {
    checkScreenSize(size);
    this.#display.device.resize({ rows: size.rows, cols: size.cols });
  }

  /** Gives the terminal back as it was found. Calling it again does nothing. */
  close(): void {
    this.#stage.close();
  }

  /** Closes the screen, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /**
   * Closes the screen and waits until its output stream has taken the last bytes, for `await using`.
   * It gives up on a peer that takes nothing for three seconds.
   */
  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
    await this.#display.device.finish();
  }

  #createWindow(layer: Layer): Window {
    const window = createWindow(layer);
    this.#windows.set(layer, window);
    return window;
  }
}

// This class shares Screen's file because each names the other, and files may not import in a circle.

/**
 * A screen in memory, from {@linkcode Screen.headless}. What it reads back is the frame of the last
 * refresh, soft labels included.
 */
export class HeadlessScreen extends Screen {
  readonly #display: Display;
  readonly #device: StreamDevice;
  readonly #output: MemoryWriter;
  readonly #robot: Robot;
  readonly #watcher: Watcher;

  /** @ignore */
  constructor(options: HeadlessOptions) {
    const output = new MemoryWriter();
    const connection = connectToStreams({ ...options, output, input: undefined });
    const stage = new Stage(connection, options);
    super(stage);
    this.#display = stage.display;
    this.#device = connection.device;
    this.#output = output;
    this.#robot = new Robot(stage, options);
    this.#watcher = new Watcher(stage);
  }

  /** Where the cursor is shown, or `undefined` if it is hidden. */
  get cursor(): Position | undefined {
    const { cursor } = this.#display;
    return cursor && { ...cursor };
  }

  /**
   * Presses keys by name, such as `"ArrowDown"` or `"ctrl+s"`, one after another. Where a terminal
   * sends one key for another, so does this: `"ctrl+i"` is Tab, unless it has the kitty keyboard.
   *
   * @throws {TypeError} If a name is not a key's. No key is pressed then.
   */
  press<Other extends string = never>(...names: readonly KeyName<Other>[]): void {
    this.#robot.press(names);
  }

  /** Types a text, one key for each character. A newline is Enter. */
  type(text: string): void {
    this.#robot.type(text);
  }

  /** Pastes a text, as one event. */
  paste(text: string): void {
    this.#robot.paste(text);
  }

  /** Presses and releases a mouse button at a position, or turns the wheel there. */
  click(row: number, col: number, options: ClickOptions = {}): void {
    this.#robot.click({ row, col }, options);
  }

  /** Presses a mouse button at one position, moves to another, and releases it. */
  drag(from: Position, to: Position, options: ClickOptions = {}): void {
    this.#robot.drag(from, to, options);
  }

  /**
   * Resolves once the program has dealt with every event and waits for another, has left its loop over
   * the events, or has closed the screen. A redraw that was requested without a delay comes first.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 20 });
   * const program = (async () => {
   *   for await (const event of screen.events()) {
   *     if (event.type === "key") screen.root.write(0, 0, event.key);
   *     screen.refresh();
   *   }
   * })();
   *
   * screen.press("F5");
   * await screen.idle();
   * assertEquals(screen.text(), "F5");
   * ```
   */
  idle(): Promise<void> {
    return this.#robot.idle();
  }

  /**
   * Resolves once a string or a pattern shows on the screen, if only for one frame, or is among the
   * printed lines. It rejects with a picture of the screen after `timeout` milliseconds, 5,000 by
   * default, or if the screen closes first.
   *
   * @example
   * ```ts
   * import { Screen } from "@glasstty/curses";
   *
   * using screen = Screen.headless({ rows: 1, cols: 20 });
   * screen.requestRedraw({ after: 10, draw: () => screen.root.write(0, 0, "12 files") });
   * await screen.waitFor(/\d+ files/);
   * ```
   */
  waitFor(pattern: string | RegExp, options: { timeout?: number } = {}): Promise<void> {
    return this.#watcher.waitFor(pattern, options.timeout);
  }

  /** Returns every line that has been printed above an inline screen, without its styles. */
  printed(): string[] {
    return [...this.#watcher.printed];
  }

  /** Takes input as a terminal would send it, such as `"q"` or `"\x1b[A"`. */
  feed(input: string | Uint8Array): void {
    if (typeof input !== "string" && !(input instanceof Uint8Array)) {
      throw new TypeError(
        `Cannot feed a value of type ${typeof input}: give a string or bytes, or use press`,
      );
    }
    this.#device.receive(typeof input === "string" ? new TextEncoder().encode(input) : input);
  }

  /** Returns the text of each row, without the spaces at its end. */
  lines(): string[] {
    return gridToLines(this.#display.frame);
  }

  /** Returns the {@linkcode HeadlessScreen.lines} as one string, with a newline between rows. */
  text(): string {
    return this.lines().join("\n");
  }

  /**
   * Returns the style of a cell, with only what is set. The first sixteen colours come by name.
   *
   * @throws {RangeError} If the position is outside the screen.
   */
  styleAt(row: number, col: number): Style {
    return styleInGrid(this.#display.frame, row, col);
  }

  /** Returns the bytes sent to the terminal since the last call. At least the newest 4 MiB are kept. */
  bytes(): Uint8Array {
    return this.#output.take();
  }

  /** Returns a picture of the screen, as an SVG document. */
  svg(): string {
    return gridToSvg(this.#display.frame);
  }
}
