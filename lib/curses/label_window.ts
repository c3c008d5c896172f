/**
 * Draws the soft labels. As in ncurses they are text in a window of their own, so they obey what
 * any text does, and a refresh copies only the labels that were drawn.
 */

import type { LabelBar, PlacedLabel } from "../engine/label_bar.ts";
import { STANDOUT } from "../grid/cell.ts";
import { waddstr } from "./add.ts";
import { wattr_get, wattrset } from "./attributes.ts";
import { whline } from "./borders.ts";
import { werase } from "./edit.ts";
import { wmove } from "./position.ts";
import { stageCells } from "./refresh.ts";
import type { Labels } from "./screen_parts.ts";
import type { ScreenState, WindowState } from "./state.ts";

/** Returns labels as they start: blank, and in standout. */
export function newLabels(bar: LabelBar): Labels {
  return { bar, video: STANDOUT, pair: 0, looks: [] };
}

function drawIndexLine({ handle, grid }: WindowState, placed: PlacedLabel[]): void {
  wmove(handle, 0, 0);
  whline(handle, 0, grid.cols);
  for (const { col, name } of placed) {
    wmove(handle, 0, col);
    waddstr(handle, name);
  }
}

/** Draws the labels whose indexes are `due`. The index line looks like the text of `stdscr`. */
function drawLabels(win: WindowState, { bar, looks }: Labels, due: number[]): void {
  const { handle, grid, screen } = win;
  const placed = bar.placed(grid.cols, grid.store.ambiguousWidth);
  for (const index of due.filter((index) => index < placed.length)) {
    if (bar.rows > 1) drawIndexLine(win, placed);
    Object.assign(win, looks[index]);
    wmove(handle, bar.rows - 1, placed[index].col);
    waddstr(handle, placed[index].text);
    wattrset(handle, wattr_get(screen.stdscr.handle)[0]);
  }
}

/** Adds to the next frame the labels that were set or touched, or `all`. The cursor stays. */
export function stageLabels(screen: ScreenState, labels: Labels, all: boolean = false): void {
  const { bar, looks, video, pair } = labels;
  const indexes = Array.from({ length: bar.hidden ? 0 : bar.count }, (_, index) => index);
  const due = indexes.filter((index) => all || !looks[index]);
  for (const index of due) looks[index] ??= { video, pair };

  bar.program(screen.display);
  if (!screen.labelWindow) return;
  drawLabels(screen.labelWindow, labels, due);
  stageCells(screen.labelWindow);
}

/** Fills the labels' rows with the background of `stdscr`. */
export function eraseLabels({ labelWindow, stdscr }: ScreenState): void {
  if (!labelWindow) return;
  labelWindow.background = stdscr.background;
  werase(labelWindow.handle);
}
