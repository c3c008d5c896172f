/**
 * The state of screens, windows and panels, which refer to each other, and the opaque handles that
 * programs hold in their place. Nothing here calls a routine.
 */

import type { Display } from "../engine/display.ts";
import type { LabelFormat } from "../engine/label_bar.ts";
import type { Grid, Position, Size } from "../grid/grid.ts";
import type { Int } from "../runtime/int.ts";
import type { TERMINAL } from "../termlib/terminal.ts";
import { BLANK, type Cell } from "./cells.ts";
import type {
  KeyCodes,
  Labels,
  MouseState,
  Palette,
  PendingInput,
  TtyState,
} from "./screen_parts.ts";

/** The most rows or columns that a window has, as in C's `short`. */
export const MAX_SIDE = 32767;
/** The most milliseconds between the parts of a click, until `mouseinterval`. */
export const USUAL_CLICK_INTERVAL = 166;

/**
 * Returns a count as C's `int`: without its fraction, and clipped where `| 0` would wrap it round.
 */
export function toInt(count: Int): number {
  return Math.max(Math.min(Number(count), 2 ** 31 - 1), 1 - 2 ** 31) | 0;
}

let wrapWindow: (state: WindowState) => WINDOW;
let wrapScreen: (state: ScreenState) => SCREEN;
let wrapPanel: (state: PanelState) => PANEL;

/** Returns a window's state, or `undefined` for `null` and for a deleted window. */
export let stateOf: (win: WINDOW | null) => WindowState | undefined;
/** Returns a screen's state, or `undefined` for `null`. */
export let screenStateOf: (screen: SCREEN | null) => ScreenState | undefined;
/** Returns a panel's state, or `undefined` for `null` and for a deleted panel. */
export let panelStateOf: (pan: PANEL | null) => PanelState | undefined;

/** A window, subwindow or pad, from `newwin` and its like. Only the routines can look inside. */
export class WINDOW {
  readonly #state: WindowState;

  private constructor(state: WindowState) {
    this.#state = state;
  }

  static {
    wrapWindow = (state) => new WINDOW(state);
    stateOf = (win) => {
      if (!(win instanceof WINDOW) || win.#state.deleted) return undefined;
      const state = win.#state;
      state.catchUp?.(state);
      return state;
    };
  }
}

/** One terminal with its windows and modes, from `newterm`. Only the routines can look inside. */
export class SCREEN {
  readonly #state: ScreenState;

  private constructor(state: ScreenState) {
    this.#state = state;
  }

  static {
    wrapScreen = (state) => new SCREEN(state);
    screenStateOf = (screen) => screen instanceof SCREEN ? screen.#state : undefined;
  }
}

/** A window's place in the stack, from `new_panel`. Only the routines can look inside. */
export class PANEL {
  readonly #state: PanelState;

  private constructor(state: PanelState) {
    this.#state = state;
  }

  static {
    wrapPanel = (state) => new PANEL(state);
    panelStateOf = (pan) => pan instanceof PANEL && !pan.#state.deleted ? pan.#state : undefined;
  }
}

/** What `clearok`, `keypad` and their like set. */
export interface WindowOptions {
  clear: boolean;
  idc: boolean;
  idl: boolean;
  immediate: boolean;
  keypad: boolean;
  leave: boolean;
  noTimeout: boolean;
  scroll: boolean;
  sync: boolean;
  /** How long `getch` waits, in milliseconds; negative for ever. */
  delay: number;
}

/** The arguments of `prefresh`, after the pad. */
export type PadView = [number, number, number, number, number, number];

/** A grid with a cursor, attributes and options. */
export class WindowState {
  readonly handle: WINDOW = wrapWindow(this);
  readonly screen: ScreenState;
  grid: Grid;
  /** Brings cells that are a copy up to date, before a routine uses them. */
  catchUp: ((win: WindowState) => void) | undefined = undefined;
  deleted = false;
  /** The cursor. */
  y = 0;
  x = 0;
  /** The corner on the screen, counted from below the lines ripped off the top. */
  top: number;
  left: number;
  /** Whether `top` counts those lines too, as it does for `curscr`, `newscr` and their copies. */
  countsRippedLines = false;
  /** Whether the cursor came to its place by passing the right edge. */
  wrapped = false;
  /** The column that the cursor last wrapped to without leaving its row, or -1 if it left. */
  colAfterFullRow = -1;
  /** Whether the cursor was placed since the last refresh. */
  moved = false;
  /** The first bytes of a character that `addch` is being given, and where the cursor was. */
  partial: { bytes: number[]; y: number; x: number } | undefined;
  /** How often text has scrolled the window, by which an echoed line finds its start again. */
  scrolledRows = 0;
  /** The attributes of new text, shifted down as cells hold them. */
  video = 0;
  pair = 0;
  /** The pair that came as `COLOR_PAIR` among the attributes. `attr_get` gives it with them. */
  packedPair = 0;
  background: Cell = BLANK;
  /** The scroll region's first and last rows. */
  regionTop = 0;
  regionBottom: number;
  parent: WindowState | null = null;
  parentY = -1;
  parentX = -1;
  readonly children: WindowState[] = [];
  isPad = false;
  /** The arguments of a pad's last refresh. */
  padView: PadView | undefined;
  options: WindowOptions = {
    clear: false,
    idc: true,
    idl: false,
    immediate: false,
    keypad: false,
    leave: false,
    noTimeout: false,
    scroll: false,
    sync: false,
    delay: -1,
  };

  constructor(screen: ScreenState, grid: Grid, top: number, left: number) {
    this.screen = screen;
    this.grid = grid;
    this.top = top;
    this.left = left;
    this.regionBottom = grid.rows - 1;
    grid.damage.addRows(0, grid.rows);
    screen.windows.add(this);
  }

  /** Returns the terminal's row that the window starts on. */
  terminalTop(): number {
    return this.countsRippedLines ? this.top : this.top + this.screen.rowsAbove;
  }
}

/** Called by `initscr` with the window of a ripped-off line, and its width. */
export type RipoffInit = (win: WINDOW, cols: number) => unknown;

/** Rows taken from `stdscr`: a ripped-off line, or the soft labels. */
export interface Strip {
  atTop: boolean;
  init?: RipoffInit;
  labels?: LabelFormat;
}

/** One terminal, with its windows and modes. */
export class ScreenState {
  readonly handle: SCREEN = wrapScreen(this);
  readonly terminal: TERMINAL;
  readonly display: Display;
  readonly windows = new Set<WindowState>();
  /** These three are made as soon as the screen is. */
  stdscr!: WindowState;
  curscr!: WindowState;
  /** Holds the next frame itself, and that frame's cursor. */
  newscr!: WindowState;
  /** Where the last frame left the cursor. */
  readonly cursor: Position = { row: 0, col: 0 };
  /** The windows of the ripped-off lines and the labels, in the order that they were asked for. */
  readonly strips = new Map<WindowState, Strip>();
  /** How many rows the strips take at the top and at the bottom. */
  rowsAbove = 0;
  rowsBelow = 0;
  /** That of the window refreshed last. As in ncurses, it fills the cells that a resize adds. */
  background: Cell = BLANK;
  /** The size that `resize_term` set. It holds until the terminal's own changes. */
  chosenSize: Size | undefined;
  /** Whether `endwin` has given the terminal back. */
  ended = false;
  readonly tty: TtyState;
  readonly input: PendingInput = {
    pushedBack: [],
    typed: [],
    unfinishedLine: [],
    inPaste: false,
    takenThisTurn: 0,
  };
  readonly mouse: MouseState = {
    mask: 0,
    interval: USUAL_CLICK_INTERVAL,
    waiting: [],
    announced: undefined,
    pushedBack: [],
  };
  /** From the bottom up. */
  readonly panels: PanelState[] = [];
  /** What `use_legacy_coding` set. */
  legacyCoding = 0;
  keys: KeyCodes | undefined;
  palette: Palette | undefined;
  labels: Labels | undefined;
  /** Where the labels are drawn, unless the terminal has its own. */
  labelWindow: WindowState | undefined;

  constructor(terminal: TERMINAL, display: Display) {
    this.terminal = terminal;
    this.display = display;
    display.cursor = this.cursor;

    // As in ncurses, a screen starts in `cbreak`, `echo` and `nl`.
    const modes = { cooked: false, raw: false, halfDelay: 0, flushes: false, eightBit: true };
    this.tty = {
      modes,
      program: modes,
      saved: modes,
      echo: true,
      newline: true,
      isReadingLine: false,
      visibility: 1,
    };
  }

  /** Returns whether a window is `curscr` or `newscr`, which belong to the screen. */
  isFrame(win: WindowState): boolean {
    return win === this.curscr || win === this.newscr;
  }

  /** Returns how many rows the strips leave for `stdscr`, on a terminal of this height. */
  freeRows(rows: number = this.display.frame.rows): number {
    return Math.max(rows - this.rowsAbove - this.rowsBelow, 1);
  }
}

/** A window in a screen's stack, or hidden from it. */
export class PanelState {
  readonly handle: PANEL = wrapPanel(this);
  win: WindowState;
  deleted = false;
  user: unknown = null;

  constructor(win: WindowState) {
    this.win = win;
  }
}
