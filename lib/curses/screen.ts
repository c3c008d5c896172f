/** `SCREEN`: opening, switching, resizing and leaving terminals. */

import type { Device } from "../device/device.ts";
import { openDescriptors } from "../device/process_tty.ts";
import { type InputStream, type OutputStream, StreamDevice } from "../device/stream_device.ts";
import { SPACE } from "../grid/cell.ts";
import { Grid, type Position, type Size } from "../grid/grid.ts";
import { refusal } from "../render/renderer.ts";
import { Display, MAX_SIZE } from "../screen/display.ts";
import { LabelBar, type LabelFormat } from "../screen/label_bar.ts";
import { TerminfoError } from "../terminfo/description.ts";
import { environmentVariable } from "../terminfo/environment.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { BLANK, styleFor } from "./cells.ts";
import type { Palette } from "./colors.ts";
import { ERR, OK } from "./constants.ts";
import { ungetch } from "./keyboard.ts";
import type { KeyCodes } from "./keys.ts";
import { type Labels, newLabels, stageLabels } from "./labels.ts";
import { applyModes, newTtyState, type TtyState } from "./modes.ts";
import type { MouseState } from "./mouse.ts";
import type { PANEL } from "./panels.ts";
import { stageCells, touchwin } from "./refresh.ts";
import { KEY_RESIZE } from "./symbols.ts";
import { del_curterm, set_curterm, TERMINAL, terminalSize } from "./terminal.ts";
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

const MAX_STRIPS = 5;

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

let nextStrips: Strip[] = [];
let oneLine = false;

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
  constructor(terminal: TERMINAL, device: Device, strips: Strip[]) {
    const { terminfo } = terminal, inline = oneLine;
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
    const { frame } = this.display, { rows, cols } = frame;
    frame.styles.fill(styleFor(frame, BLANK));
    this.curscr = new WINDOW(this, this.#frameView(), 0, 0);
    for (const strip of strips) {
      const bar = strip.labels && new LabelBar(strip.labels, terminfo), height = bar?.rows ?? 1;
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
    let above = -this.rowsAbove, below = this.#freeRows(this.display.frame.rows) + this.rowsBelow;
    for (const [win, { atTop }] of this.#strips) win.top = atTop ? above++ : below -= win.grid.rows;
  }

  /** Windows that spanned the screen go on doing so, and none stays larger than it. */
  #followFrame(): Size {
    const old = this.curscr.grid, { frame } = this.display, { rows, cols } = frame;
    const oldFree = this.#freeRows(old.rows), free = this.#freeRows(rows);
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
      const width = grid.cols === old.cols ? cols : Math.min(grid.cols, cols),
        room = win.parent?.grid;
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

function openScreen(
  terminfo: Terminfo,
  name: string | undefined,
  output: number | OutputStream,
  input: number | InputStream | null,
): SCREEN {
  let device: Device;
  if (typeof output === "number" && typeof input === "number") {
    device = openDescriptors(output, input);
  } else if (typeof output !== "number" && typeof input !== "number") {
    device = new StreamDevice(input ?? undefined, output, terminalSize(terminfo, undefined));
  } else {throw new TypeError(
      "Cannot open a screen on a descriptor and a stream: give two of one kind",
    );}
  const terminal = new TERMINAL(terminfo, typeof output === "number" ? output : -1, device, name);
  const screen = new SCREEN(terminal, device, nextStrips);
  nextStrips = [];
  set_term(screen);
  screen.start();
  return screen;
}

/** Opens a screen on standard output and gives `stdscr`. Throws where C would exit. */
export function initscr(): WINDOW {
  return (current ?? openScreen(Terminfo.nearest(), environmentVariable("TERM"), 1, 0)).stdscr;
}

/** Opens a screen on two descriptors or two streams. Gives `null` for a type that cannot show one. */
export function newterm(
  type: string | null,
  outfd: number | OutputStream,
  infd: number | InputStream | null,
): SCREEN | null {
  let terminfo: Terminfo;
  try {
    terminfo = type ? Terminfo.load(type) : Terminfo.nearest();
  } catch (error) {
    if (error instanceof TerminfoError) return null;
    throw error;
  }
  if (refusal(terminfo, oneLine)) return null;
  return openScreen(terminfo, type || environmentVariable("TERM"), outfd, infd);
}

/** Makes a screen current, and gives the one that was. */
export function set_term(screen: SCREEN | null): SCREEN | null {
  if (screen?.display.closed) return null;
  const old = current;
  current = screen;
  set_curterm(screen?.terminal ?? null);
  publishGlobals();
  return old;
}

/** Gives the terminal back, until the next refresh. */
export function endwin(): number {
  if (!current) return ERR;
  current.ended = true;
  current.display.leave();
  current.display.holdLine(false);
  return OK;
}

/** Whether `endwin` has been called since the last refresh. */
export function isendwin(): boolean {
  return current?.ended ?? false;
}

/** Closes a screen for good, and deletes its windows. */
export function delscreen(screen: SCREEN | null): void {
  if (!screen) return;
  screen.display.close();
  for (const win of screen.windows) win.deleted = true;
  screen.windows.clear();
  screen.terminal.display = undefined;
  del_curterm(screen.terminal);
  if (screen === current) current = null;
  publishGlobals();
}

/** Keeps rows of the next screen for a strip. A second request for labels replaces the first. */
export function reserveStrip(strip: Strip): number {
  const earlier = strip.labels && nextStrips.find(({ labels }) => labels);
  if (earlier) earlier.labels = strip.labels;
  else if (nextStrips.length < MAX_STRIPS) nextStrips.push(strip);
  else return ERR;
  return OK;
}

/** Has the next screen give up its top line, or for a negative `line` its bottom one. Up to five. */
export function ripoffline(line: number, init: RipoffInit | null): number {
  return line === 0 ? OK : reserveStrip({ atTop: line > 0, init: init ?? undefined });
}

/** Has later screens take only the line that the cursor is on. */
export function filter(): void {
  oneLine = true;
}

/** Undoes `filter`. */
export function nofilter(): void {
  oneLine = false;
}

/** Whether `resize_term` would change anything. */
export function is_term_resized(lines: number, columns: number): boolean {
  const frame = current?.display.frame;
  return !!frame && lines > 0 && columns > 0 && (lines !== frame.rows || columns !== frame.cols);
}

/** Gives the screen another size, and fits its windows to that. */
export function resize_term(lines: number, columns: number): number {
  if (
    !current || !(lines >= 1 && columns >= 1 && lines <= MAX_SIZE.rows && columns <= MAX_SIZE.cols)
  ) return ERR;
  current.resize({ rows: lines | 0, cols: columns | 0 });
  return OK;
}

/** As `resize_term`, and has `getch` give `KEY_RESIZE`. */
export function resizeterm(lines: number, columns: number): number {
  const differs = is_term_resized(lines, columns), result = resize_term(lines, columns);
  return differs && result === OK ? ungetch(KEY_RESIZE) : result;
}
