/** Laying out `stdscr` and the strips on a screen, at first and after each change of size. */

import { LabelBar } from "../engine/label_bar.ts";
import { Grid, type Size } from "../grid/grid.ts";
import { OK } from "../termlib/constants.ts";
import { BLANK, fillCells, styleFor } from "./cells.ts";
import { publishGlobals } from "./current.ts";
import { eraseLabels, newLabels, stageLabels } from "./label_window.ts";
import { noteFrameChange, stageCells } from "./refresh.ts";
import { type ScreenState, type Strip, WindowState } from "./state.ts";
import { touchwin } from "./touch.ts";
import { makeWindow, replaceGrid, wresize } from "./windows.ts";

function gridLike({ store, rows, cols }: Grid): Grid {
  return new Grid(store, rows, cols);
}

function placeStrips(screen: ScreenState): void {
  let above = -screen.rowsAbove;
  let below = screen.freeRows() + screen.rowsBelow;
  for (const [win, { atTop }] of screen.strips) {
    if (atTop) {
      win.top = above;
      above++;
    } else {
      below -= win.grid.rows;
      win.top = below;
    }
  }
}

/** Gives a new screen its `curscr` and `newscr`, its strips and its `stdscr`. */
export function layOut(screen: ScreenState, strips: Strip[]): void {
  const { frame, terminfo } = screen.display;
  frame.styles.fill(styleFor(frame, BLANK));
  screen.curscr = new WindowState(screen, gridLike(frame), 0, 0);
  screen.newscr = new WindowState(screen, frame, 0, 0);
  screen.curscr.countsRippedLines = true;
  screen.newscr.countsRippedLines = true;
  noteFrameChange(screen);

  for (const strip of strips) {
    const bar = strip.labels && new LabelBar(strip.labels, terminfo);
    const height = bar?.rows ?? 1;
    const win = makeWindow(screen, height, frame.cols, 0, 0);
    if (bar) {
      screen.labels = newLabels(bar);
      screen.labelWindow = win;
    }
    if (!win) continue;
    screen.strips.set(win, strip);
    if (strip.atTop) screen.rowsAbove += height;
    else screen.rowsBelow += height;
  }

  screen.stdscr = makeWindow(screen, screen.freeRows(), frame.cols, 0, 0)!;
  placeStrips(screen);
}

/** Returns a window that spanned the screen goes on doing so, and none stays larger than it. */
function fittedSize(win: WindowState, size: Size, oldFrame: Size): Size {
  const { screen, parent } = win;
  const { frame } = screen.display;
  let cols = size.cols === oldFrame.cols ? frame.cols : Math.min(size.cols, frame.cols);
  let rows = Math.min(size.rows, frame.rows);
  if (screen.strips.has(win)) rows = size.rows;
  else if (size.rows === screen.freeRows(oldFrame.rows)) rows = screen.freeRows();
  else if (size.rows === oldFrame.rows) rows = frame.rows;

  if (parent) {
    rows = Math.min(rows, parent.grid.rows - win.parentY);
    cols = Math.min(cols, parent.grid.cols - win.parentX);
  }
  return { rows, cols };
}

/** Fills the cells that a resize has added, and erases what the bottom strips showed. */
function fillGaps(screen: ScreenState, oldFrame: Size): void {
  const { display: { frame }, labels, labelWindow } = screen;
  const showsLabels = labelWindow && !labels!.bar.hidden;
  if (showsLabels) eraseLabels(screen);
  const background = showsLabels ? labelWindow.background : screen.background;
  const fillRow = (row: number, first: number): void =>
    fillCells(frame, row, first, frame.cols, background);

  for (let row = 0; row < frame.rows; row++) fillRow(row, row < oldFrame.rows ? oldFrame.cols : 0);
  for (const [win, { atTop }] of screen.strips) {
    if (atTop || (win === labelWindow && !showsLabels)) continue;
    const top = win.terminalTop();
    for (let row = top; row < Math.min(top + win.grid.rows, frame.rows); row++) fillRow(row, 0);
  }
  noteFrameChange(screen);
}

/** Fits the windows to a frame that has a new size. Returns the size of `stdscr`. */
export function fitToFrame(screen: ScreenState): Size {
  const oldFrame = screen.curscr.grid;
  const { frame } = screen.display;
  replaceGrid(screen.curscr, gridLike(frame));
  replaceGrid(screen.newscr, frame);

  // A parent's resize cuts its subwindows, so all sizes are noted first.
  const sizes = [...screen.windows].map((win) => [win, win.grid] as const);
  for (const [win, size] of sizes) {
    if (win.isPad) continue;
    const { rows, cols } = fittedSize(win, size, oldFrame);
    wresize(win.handle, rows, cols);
  }
  fillGaps(screen, oldFrame);

  placeStrips(screen);
  for (const win of screen.strips.keys()) {
    if (touchwin(win.handle) === OK) stageCells(win);
  }
  if (screen.labels) stageLabels(screen, screen.labels, true);

  screen.terminal.lines = frame.rows;
  screen.terminal.columns = frame.cols;
  publishGlobals();
  return { rows: screen.freeRows(), cols: frame.cols };
}
