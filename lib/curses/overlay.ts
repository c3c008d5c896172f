/** Copying cells from one window to another. */

import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { type Cell, isSameCell, isTail, putCell, readCell, widthOf } from "./cells.ts";
import { stateOf, type WINDOW } from "./state.ts";
import { fitsIn } from "./windows.ts";

/** Copies a rectangle between windows. With `overlay`, blanks are left out. */
export function copywin(
  srcwin: WINDOW | null,
  dstwin: WINDOW | null,
  sminrow: Int,
  smincol: Int,
  dminrow: Int,
  dmincol: Int,
  dmaxrow: Int,
  dmaxcol: Int,
  overlay: Int,
): number {
  overlay = asFlag(overlay);
  const [fromY, fromX, top, left, bottom, right] = [
    sminrow,
    smincol,
    dminrow,
    dmincol,
    dmaxrow,
    dmaxcol,
  ].map(asInt);
  const rows = bottom - top + 1;
  const cols = right - left + 1;
  const source = stateOf(srcwin);
  const target = stateOf(dstwin);
  if (!source || !fitsIn(source, rows, cols, fromY, fromX)) return ERR;
  if (!target || !fitsIn(target, rows, cols, top, left)) return ERR;

  // All is read first, since the windows may share cells.
  const from = source.grid;
  const { grid, background } = target;
  const copies: [number, number, Cell][] = [];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols;) {
      let cell = readCell(from, fromY + row, fromX + col);
      const isCut = isTail(from, fromY + row, fromX + col) || col + widthOf(from, cell) > cols;
      if (isCut) cell = { ...cell, text: " " };
      if (!overlay || cell.text !== " ") copies.push([top + row, left + col, cell]);
      col += widthOf(from, cell) || 1;
    }
  }

  let changed = false;
  for (const [row, col, cell] of copies) {
    const { text, video, pair } = cell;
    if (isSameCell(cell, readCell(grid, row, col)) && !isTail(grid, row, col)) {
      continue;
    }
    putCell(
      grid,
      row,
      col,
      overlay ? { text, video: video | background.video, pair: pair || background.pair } : cell,
    );
    changed = true;
  }
  if (changed) grid.damage.addRows(top, bottom + 1);
  return OK;
}

function copyOverlap(srcwin: WINDOW | null, dstwin: WINDOW | null, skipBlanks: boolean): number {
  const from = stateOf(srcwin);
  const to = stateOf(dstwin);
  if (!from || !to) return ERR;

  const top = Math.max(from.top, to.top);
  const left = Math.max(from.left, to.left);
  const bottom = Math.min(from.top + from.grid.rows, to.top + to.grid.rows) - 1;
  const right = Math.min(from.left + from.grid.cols, to.left + to.grid.cols) - 1;
  return copywin(
    srcwin,
    dstwin,
    top - from.top,
    left - from.left,
    top - to.top,
    left - to.left,
    bottom - to.top,
    right - to.left,
    skipBlanks,
  );
}

/** Copies all but blanks, where two windows overlap on the screen. */
export function overlay(srcwin: WINDOW | null, dstwin: WINDOW | null): number {
  return copyOverlap(srcwin, dstwin, true);
}

/** Copies everything, where two windows overlap on the screen. */
export function overwrite(srcwin: WINDOW | null, dstwin: WINDOW | null): number {
  return copyOverlap(srcwin, dstwin, false);
}
