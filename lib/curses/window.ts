/** `WINDOW`: a grid with a cursor, attributes and options. */

import type { Grid } from "../grid/grid.ts";
import { BLANK, type Cell } from "./cells.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { wrefresh, wsyncup } from "./refresh.ts";
import type { SCREEN } from "./screen.ts";

/** A window, subwindow or pad. Programs use it only through the routines. */
export class WINDOW {
  /** @internal */
  readonly screen: SCREEN;
  /** @internal */
  grid: Grid;
  /** @internal */
  deleted = false;
  /**
   * The cursor.
   * @internal
   */
  y = 0;
  /** @internal */
  x = 0;
  /**
   * The corner on the screen, counted from below the lines ripped off the top.
   * @internal
   */
  top: number;
  /** @internal */
  left: number;
  /**
   * Whether the cursor came to its place by passing the right edge.
   * @internal
   */
  wrapped = false;
  /**
   * Whether the cursor was placed since the last refresh.
   * @internal
   */
  moved = false;
  /**
   * The attributes of new text, shifted down as cells hold them.
   * @internal
   */
  video = 0;
  /** @internal */
  pair = 0;
  /** @internal */
  background: Cell = BLANK;
  /**
   * The scroll region's first and last rows.
   * @internal
   */
  regionTop = 0;
  /** @internal */
  regionBottom: number;
  /** @internal */
  parent: WINDOW | null = null;
  /** @internal */
  parentY = -1;
  /** @internal */
  parentX = -1;
  /** @internal */
  readonly children: WINDOW[] = [];
  /** @internal */
  isPad = false;
  /**
   * The arguments of a pad's last refresh.
   * @internal
   */
  padView: [number, number, number, number, number, number] | undefined;
  /** @internal */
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

  /**
   * Programs get theirs from `newwin`.
   * @internal
   */
  constructor(screen: SCREEN, grid: Grid, top: number, left: number) {
    this.screen = screen;
    this.grid = grid;
    this.top = top;
    this.left = left;
    this.regionBottom = grid.rows - 1;
    grid.damage.addRows(0, grid.rows);
    screen.windows.add(this);
  }
}

/**
 * What `clearok`, `keypad` and their like set.
 * @internal
 */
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

/** Whether a routine may use this window. */
export function isLive(win: WINDOW | null): win is WINDOW {
  return !!win && !win.deleted;
}

/** Ends a routine that changed a window, as `immedok` and `syncok` ask. Gives `result`. */
export function afterChange(win: WINDOW, result: number = OK): number {
  if (win.options.immediate) wrefresh(win);
  if (win.options.sync) wsyncup(win);
  return result;
}

/** Moves the cursor. A fraction is dropped, as C's division would drop it. */
export function wmove(win: WINDOW | null, y: number, x: number): number {
  if (!isLive(win) || !(y > -1 && x > -1 && y < win.grid.rows && x < win.grid.cols)) return ERR;
  win.y = y | 0;
  win.x = x | 0;
  win.wrapped = false;
  win.moved = true;
  return OK;
}
