/** `SCREEN`: one terminal and its layout, and the bindings that show the current one. */

import type { Device } from "../device/device.ts";
import { SPACE } from "../grid/cell.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { Display } from "../engine/display.ts";
import { LabelBar, type LabelFormat } from "../engine/label_bar.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { BLANK, styleFor } from "./cells.ts";
import type { Palette } from "./colors.ts";
import { OK } from "../termlib/constants.ts";
import type { Echoed } from "./keyboard.ts";
import type { KeyCodes } from "./keys.ts";
import { type Labels, newLabels, stageLabels } from "./labels.ts";
import { applyModes, newTtyState, type TtyState } from "./modes.ts";
import type { MouseState } from "./mouse.ts";
import type { PANEL } from "./panels.ts";
import { stageCells, touchwin } from "./refresh.ts";
import { type TERMINAL, terminalSize } from "../termlib/terminal.ts";
import { WINDOW } from "./window.ts";
import { makeWindow, replaceGrid, wresize } from "./windows.ts";

/** Called by `initscr` with the window of a ripped-off line, and its width. */
export type RipoffInit = (win: WINDOW, cols: number) => unknown;

/**
 * Rows taken from `stdscr`: a ripped-off line, or the soft labels.
 * @internal
 */
export interface Strip {
  atTop: boolean;
  init?: RipoffInit;
  labels?: LabelFormat;
}

/** The screen that routines without a window use. */
export let current: SCREEN | null = null;
/** The window that covers the current screen, less its labels and ripped-off lines. */
export let stdscr: WINDOW | null = null;
/** The whole of the current screen, as refreshes have left it. */
export let curscr: WINDOW | null = null;
/** The height of `stdscr`. */
export let LINES = 0;
/** The width of the screen. */
export let COLS = 0;
/** How many colours there are, once `start_color` has been called. */
export let COLORS = 0;
/** How many colour pairs there are, once `start_color` has been called. */
export let COLOR_PAIRS = 0;

/** One terminal, with its windows and modes. */
export class SCREEN {
  /** @internal */
  readonly terminal: TERMINAL;
  /** @internal */
  readonly display: Display;
  /** @internal */
  readonly windows: Set<WINDOW> = new Set();
  /** @internal */
  readonly stdscr: WINDOW;
  /** @internal */
  readonly curscr: WINDOW;
  /**
   * Where the next frame leaves the cursor.
   * @internal
   */
  readonly cursor: Position = { row: 0, col: 0 };
  /**
   * The rows ripped off the top.
   * @internal
   */
  rowsAbove = 0;
  /**
   * The rows ripped off the bottom.
   * @internal
   */
  rowsBelow = 0;
  /**
   * Whether `endwin` has given the terminal back.
   * @internal
   */
  ended = false;
  /** @internal */
  readonly tty: TtyState = newTtyState();
  /**
   * Bytes and key codes that are waiting for `getch`.
   * @internal
   */
  readonly typed: number[] = [];
  /**
   * What has been typed towards a line, kept across a `getch` that times out.
   * @internal
   */
  readonly unfinishedLine: Echoed[] = [];
  /** @internal */
  readonly mouse: MouseState = { mask: 0, interval: 166, events: [], last: null };
  /**
   * From the bottom up.
   * @internal
   */
  readonly panels: PANEL[] = [];
  /** @internal */
  keys: KeyCodes | undefined;
  /** @internal */
  palette: Palette | undefined;
  /** @internal */
  labels: Labels | undefined;
  readonly #strips = new Map<WINDOW, Strip>();
  #measured: Size;
  #chosen: Size | undefined;

  /**
   * Programs get theirs from `newterm`.
   * @internal
   */
  constructor(terminal: TERMINAL, device: Device, strips: Strip[], inline: boolean) {
    const { terminfo } = terminal;
    this.terminal = terminal;
    this.#measured = terminalSize(terminfo, device);
    this.display = terminal.display = new Display({
      device,
      terminfo,
      inline,
      env: environmentVariable,
      size: () => inline ? { ...this.#measure(device), rows: 1 } : this.#measure(device),
      onResize: () => this.#followFrame(),
    });
    this.display.cursor = this.cursor;
    const { frame } = this.display;
    const { rows, cols } = frame;
    frame.styles.fill(styleFor(frame, BLANK));
    this.curscr = new WINDOW(this, this.#frameView(), 0, 0);
    for (const strip of strips) {
      const bar = strip.labels && new LabelBar(strip.labels, terminfo);
      const height = bar?.rows ?? 1;
      const win = makeWindow(this, height, cols, 0, 0);
      if (bar) this.labels = newLabels(bar, win);
      if (!win) continue;
      this.#strips.set(win, strip);
      if (strip.atTop) this.rowsAbove += height;
      else this.rowsBelow += height;
    }
    this.stdscr = makeWindow(this, this.#freeRows(rows), cols, 0, 0)!;
    this.#placeStrips();
  }

  /**
   * Takes the terminal, and hands out the ripped-off lines.
   * @internal
   */
  start(): void {
    applyModes(this);
    this.display.enter();
    for (const [win, { init }] of this.#strips) init?.(win, win.grid.cols);
  }

  /**
   * Keeps to this size until the terminal's own changes.
   * @internal
   */
  resize(size: Size): void {
    this.#chosen = size;
    if (this.display.resize(size)) this.#followFrame();
  }

  #measure(device: Device): Size {
    const size = terminalSize(this.terminal.terminfo, device);
    if (size.rows !== this.#measured.rows || size.cols !== this.#measured.cols) {
      this.#chosen = undefined;
    }
    this.#measured = size;
    return this.#chosen ?? size;
  }

  #frameView(): Grid {
    const grid = this.display.frame;
    return new Grid(grid.store, grid.rows, grid.cols, { grid, row: 0, col: 0 });
  }

  #freeRows(rows: number): number {
    return Math.max(rows - this.rowsAbove - this.rowsBelow, 1);
  }

  #placeStrips(): void {
    let above = -this.rowsAbove;
    let below = this.#freeRows(this.display.frame.rows) + this.rowsBelow;
    for (const [win, { atTop }] of this.#strips) win.top = atTop ? above++ : below -= win.grid.rows;
  }

  /** Windows that spanned the screen go on doing so, and none stays larger than it. */
  #followFrame(): Size {
    const old = this.curscr.grid;
    const { frame } = this.display;
    const { rows, cols } = frame;
    const oldFree = this.#freeRows(old.rows);
    const free = this.#freeRows(rows);
    replaceGrid(this.curscr, this.#frameView());
    // A parent's resize cuts its subwindows, so all sizes are noted first.
    for (const [win, grid] of [...this.windows].map((win) => [win, win.grid] as const)) {
      if (win.isPad) continue;
      const height = this.#strips.has(win)
        ? grid.rows
        : grid.rows === oldFree
        ? free
        : grid.rows === old.rows
        ? rows
        : Math.min(grid.rows, rows);
      const width = grid.cols === old.cols ? cols : Math.min(grid.cols, cols);
      const room = win.parent?.grid;
      wresize(
        win,
        Math.min(height, room ? room.rows - win.parentY : height),
        Math.min(width, room ? room.cols - win.parentX : width),
      );
    }
    this.#placeStrips();
    // What the bottom strips showed must not stay where they were.
    frame.fillRows(
      Math.min(this.rowsAbove + Math.min(oldFree, free), rows),
      rows,
      SPACE,
      styleFor(frame, BLANK),
    );
    for (const win of this.#strips.keys()) if (touchwin(win) === OK) stageCells(win);
    if (this.labels?.shown) stageLabels(this, this.labels, true);
    this.terminal.lines = rows;
    this.terminal.columns = cols;
    publishGlobals();
    return { rows: free, cols };
  }
}

/** Brings `stdscr`, `LINES` and the other live bindings into step with the current screen. */
export function publishGlobals(): void {
  stdscr = current?.stdscr ?? null;
  curscr = current?.curscr ?? null;
  const frame = current?.display.frame;
  LINES = current && frame ? Math.max(frame.rows - current.rowsAbove - current.rowsBelow, 1) : 0;
  COLS = frame?.cols ?? 0;
  COLORS = current?.palette?.colorLimit ?? 0;
  COLOR_PAIRS = current?.palette?.pairLimit ?? 0;
}

/** Has the routines without a window use this screen. */
export function makeCurrent(screen: SCREEN | null): void {
  current = screen;
  publishGlobals();
}
