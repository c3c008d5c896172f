/** The virtual screen: opening and closing it, its cursor, and refreshing the terminal from it. */

import { SPACE, TAIL } from "../grid/cell.ts";
import { Grid, type Position } from "../grid/grid.ts";
import { asFlag, type Int } from "../runtime/int.ts";
import { colorOf, styleOf } from "./colors.ts";
import { SLSMG_ACS_MASK } from "./constants.ts";
import {
  acquire,
  canDraw,
  display,
  followDescription,
  int,
  measure,
  release,
  size,
  SLtt_init_video,
  SLtt_reset_video,
} from "./terminal.ts";

/** The columns at each side of a row that the search for scrolls ignores. */
export let SLsmg_Scroll_Hash_Border = 0;

/**
 * The virtual screen. It is separate from the display's frame because a resize or Ctrl-Z repaints
 * that frame, which must then show only what the program has refreshed.
 */
export let grid: Grid | undefined;
/** The virtual cursor, which may be anywhere, and its colour, with `SLSMG_ACS_MASK` for lines. */
export const pen = { row: 0, col: 0, color: 0 };
/** `SLSMG_ACS_MASK` while `SLsmg_set_char_set` has selected lines, which outlasts a new colour. */
let characterSet = 0;
/** The virtual position of the screen's top left cell. */
export const origin: Position = { row: 0, col: 0 };
/** The frame that the grid was last copied to. A resize replaces it. */
let copiedTo: Grid | undefined;
/** Whether the halves of a wide character may differ in colour, which a frame does not allow. */
let hasSplitColors = false;

/** Records that the edge of a recoloured region has passed through a wide character. */
export function noteSplitColors(): void {
  hasSplitColors = true;
}

/** Returns the screen row that the cursor is on, or -1 if it is above or below the screen. */
export function visibleRow(): number {
  const row = pen.row - origin.row;
  return grid && row >= 0 && row < grid.rows ? row : -1;
}

/** Calls `action` with each row's visible part of a rectangle, in the screen's own positions. */
export function forVisible(
  r: number,
  c: number,
  rows: number,
  cols: number,
  action: (grid: Grid, row: number, first: number, last: number) => void,
): void {
  if (!grid) return;
  const top = r - origin.row;
  const bottom = Math.min(top + rows, grid.rows);
  const left = c - origin.col;
  const first = Math.max(left, 0);
  const last = Math.min(left + cols, grid.cols);
  if (first >= last) return;
  for (let row = Math.max(top, 0); row < bottom; row++) action(grid, row, first, last);
}

/**
 * Takes the terminal and makes a blank virtual screen of its present size, with the cursor, the
 * origin and the colour at 0. Returns 0, or -1 where the terminal cannot show a screen.
 */
export function SLsmg_init_smg(): number {
  if (!canDraw()) return -1;

  followDescription();
  const terminal = acquire("smg");
  const { rows, cols } = measure();
  grid?.release();
  grid = new Grid(terminal.store, rows, cols);
  hasSplitColors = false;
  characterSet = 0;
  copiedTo = undefined;
  Object.assign(pen, { row: 0, col: 0, color: 0 });
  Object.assign(origin, { row: 0, col: 0 });

  SLsmg_cls();
  terminal.checkSize();
  return SLtt_init_video();
}

/** Starts again at the terminal's new size; the same as `SLsmg_init_smg`. */
export function SLsmg_reinit_smg(): number {
  return SLsmg_init_smg();
}

/** Restores the terminal's screen, and forgets the virtual one. Returns 0. */
export function SLsmg_reset_smg(): number {
  if (!grid) return 0;
  grid.release();
  grid = undefined;
  copiedTo = undefined;
  SLtt_reset_video();
  release("smg");
  return 0;
}

/** Restores the terminal's screen, and keeps the virtual one. Returns 0, or -1 if there is none. */
export function SLsmg_suspend_smg(): number {
  return grid ? SLtt_reset_video() : -1;
}

/**
 * Shows the screen again after `SLsmg_suspend_smg`. Returns 0, or -1 if there is no virtual screen.
 */
export function SLsmg_resume_smg(): number {
  if (!grid) return -1;
  SLtt_init_video();
  display!.update();
  return 0;
}

/**
 * Makes the terminal show the virtual screen, with its cursor as near the virtual one as it can.
 */
export function SLsmg_refresh(): void {
  if (!grid || !display?.active) return;
  followDescription();
  if (grid.store !== display.store) grid = copiedToDisplay(grid);

  const { frame } = display;
  if (copiedTo !== frame) {
    frame.fillRows(0, frame.rows, SPACE, styleOf(0));
    grid.damage.addRows(0, grid.rows);
    copiedTo = frame;
  }
  if (hasSplitColors) takeWithJoinedColors(frame, grid);
  else frame.takeChanges(grid);

  display.cursor = nearestToCursor(grid);
  display.setScrollBorder(Math.min(SLsmg_Scroll_Hash_Border, frame.cols >> 1));
  display.update();
}

/** Copies what has changed, with each wide character in the colour of its first column. */
function takeWithJoinedColors(frame: Grid, source: Grid): void {
  const { glyphs, styles } = source;
  const split = styles.slice();
  for (let at = glyphs.indexOf(TAIL); at >= 0; at = glyphs.indexOf(TAIL, at + 1)) {
    styles[at] = styles[at - 1];
  }
  frame.takeChanges(source);
  styles.set(split);
}

/** Returns a copy of a grid whose display has been replaced. Ids mean nothing to another store. */
function copiedToDisplay(old: Grid): Grid {
  const { store } = display!;
  const copy = new Grid(store, old.rows, old.cols);
  old.glyphs.forEach((glyph, at) => {
    const text = old.store.textOf(glyph);
    copy.glyphs[at] = glyph === TAIL ? TAIL : store.glyphOf(text, 0, text.length);
    copy.styles[at] = styleOf(colorOf(old, at));
  });
  return copy;
}

/** Returns the cell nearest to the virtual cursor: a corner, if it is above or below the screen. */
function nearestToCursor({ rows, cols }: Grid): Position {
  const row = pen.row - origin.row;
  if (row < 0) return { row: 0, col: 0 };
  if (row >= rows) return { row: rows - 1, col: cols - 1 };
  return { row, col: Math.max(0, Math.min(pen.col - origin.col, cols - 1)) };
}

/** Sets `SLsmg_Scroll_Hash_Border`, for rows that scroll between columns that do not. */
export function set_SLsmg_Scroll_Hash_Border(cols: Int): void {
  SLsmg_Scroll_Hash_Border = size(cols);
}

/** Erases the virtual screen in the current colour. The next refresh clears the terminal. */
export function SLsmg_cls(): void {
  grid?.fillRows(0, grid.rows, SPACE, styleOf(pen.color & ~SLSMG_ACS_MASK));
  SLsmg_touch_screen();
}

/** Marks `count` rows from row `r` to be drawn again by the next refresh, even if unchanged. */
export function SLsmg_touch_lines(r: Int, count: Int): void {
  forVisible(int(r), origin.col, size(count), Infinity, (_, row) => {
    const { frame } = display!;
    if (row < frame.rows) display!.forgetCells(row, 0, frame.cols);
  });
}

/** Makes the next refresh clear the terminal and draw everything again. */
export function SLsmg_touch_screen(): void {
  display?.clear();
}

/** Moves the virtual cursor, on or off the screen. */
export function SLsmg_gotorc(r: Int, c: Int): void {
  pen.row = int(r);
  pen.col = int(c);
}

/** Moves the virtual cursor right by `n` columns, or left if `n` is negative. */
export function SLsmg_forward(n: Int): void {
  pen.col = int(pen.col + int(n));
}

/** Returns the virtual cursor's row. */
export function SLsmg_get_row(): number {
  return pen.row;
}

/** Returns the virtual cursor's column. */
export function SLsmg_get_column(): number {
  return pen.col;
}

/**
 * Puts the virtual position (`r`, `c`) at the screen's top left for what is drawn from now on.
 * `null` is 0. Returns the origin that it replaces.
 */
export function SLsmg_set_screen_start(r: Int | null, c: Int | null): [number, number] {
  const old: [number, number] = [origin.row, origin.col];
  origin.row = int(r ?? 0);
  origin.col = int(c ?? 0);
  return old;
}

/** Draws in this colour object from now on. */
export function SLsmg_set_color(color: Int): void {
  pen.color = Number(color) & 0xffff | characterSet;
}

/** Draws in colour object 0. */
export function SLsmg_normal_video(): void {
  SLsmg_set_color(0);
}

/** Draws in colour object 1. */
export function SLsmg_reverse_video(): void {
  SLsmg_set_color(1);
}

/** Selects the line-drawing character set (nonzero) or the normal one (0). */
export function SLsmg_set_char_set(alternate: Int): void {
  characterSet = asFlag(alternate) ? SLSMG_ACS_MASK : 0;
  pen.color = pen.color & ~SLSMG_ACS_MASK | characterSet;
}
