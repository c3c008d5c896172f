/** Drawing fields, and placing the cursor. */

import { wcursyncup, wgetbkgrnd, wmove, wsyncup } from "../curses/mod.ts";
import { layered, paint, styled } from "../eti/painting.ts";
import {
  JUSTIFY_CENTER,
  JUSTIFY_RIGHT,
  NO_JUSTIFICATION,
  O_DYNAMIC_JUSTIFY,
  O_NO_LEFT_STRIP,
  O_PUBLIC,
  O_STATIC,
  O_VISIBLE,
} from "./constants.ts";
import { fitted, isBlank, Sheet, TAIL, textStart, trimEnd, UNUSED } from "./sheet.ts";
import type { Editor, Field } from "./state.ts";

/** Whether a field's text is moved to its side or middle while the cursor is elsewhere. */
export function isJustified(field: Field): boolean {
  if (field.settings.just === NO_JUSTIFICATION || !field.isSingleLine) return false;
  return field.has(O_DYNAMIC_JUSTIFY) || (field.has(O_STATIC) && !field.scrolls);
}

/** Returns a justified field's text without the blanks around it. */
export function strippedText(field: Field): string[] {
  const line = trimEnd(field.value.line(0));
  return field.has(O_NO_LEFT_STRIP) ? line : line.slice(textStart(line));
}

function justifiedLine(field: Field): string[] {
  const text = strippedText(field);
  const spare = Math.max(field.shape.cols - text.length, 0);
  const margin = { [JUSTIFY_CENTER]: spare >> 1, [JUSTIFY_RIGHT]: spare }[field.settings.just] ?? 0;
  return fitted([], margin).concat(text);
}

/** Draws the part of a sheet that has its corner at a row and column. */
function paintSheet(field: Field, sheet: Sheet, firstRow = 0, firstCol = 0): void {
  const { rows, cols, top, left } = field.shape;
  const { fore, back, pad } = field.settings;
  const look = (cell: string) =>
    styled(isBlank(cell) ? pad : cell, cell === UNUSED ? back : layered(back, fore));
  const lines = Array.from({ length: rows }, (_, row) => {
    const cells = sheet.line(firstRow + row).slice(firstCol, firstCol + cols + 1);
    return fitted(cells, cols).filter((cell) => cell !== TAIL).map(look);
  });
  paint(field.form!.sub, top, left, lines);
  wsyncup(field.form!.sub);
}

/** Draws a field's value, from its start, if the field is visible on the page that shows. */
export function showField(field: Field): void {
  if (!field.isOnShownPage || !field.has(O_VISIBLE)) return;
  const { rows, cols } = field.shape;
  if (!field.has(O_PUBLIC)) field.shown = new Sheet(rows, cols);
  else if (isJustified(field)) field.shown = new Sheet(rows, cols, [justifiedLine(field)]);
  else field.shown = field.value.resized(rows, cols).mapped(trimEnd);
  paintSheet(field, field.shown);
}

/** Covers a field with its window's background. */
export function hideField(field: Field): void {
  const { sub } = field.form!;
  const { rows, cols, top, left } = field.shape;
  paint(sub, top, left, Array(rows).fill(Array(cols).fill(wgetbkgrnd(sub))));
  wsyncup(sub);
}

/** Scrolls as little as brings the cursor's character into view. */
function followCursor(editor: Editor, lagsAtEdge: boolean): void {
  const { rows, cols } = editor.field.shape;
  const width = editor.line[editor.col + 1] === TAIL ? 2 : 1;
  const lastCol = editor.col + width - (lagsAtEdge ? 2 : 1);
  editor.topRow = Math.min(Math.max(editor.topRow, editor.row - rows + 1), editor.row);
  editor.leftCol = Math.min(Math.max(editor.leftCol, lastCol - cols + 1), editor.col);
}

/** Puts the window's cursor where the editor's is. */
export function placeCursor({ form, field, row, col, topRow, leftCol }: Editor): void {
  wmove(form.sub, field.shape.top + row - topRow, field.shape.left + col - leftCol);
  wcursyncup(form.sub);
}

/** Draws the draft around the cursor. With `lagsAtEdge` the cursor may be just past the field. */
export function showEditor(editor: Editor | undefined, lagsAtEdge = false): void {
  if (!editor) return;
  const { field, draft } = editor;
  followCursor(editor, lagsAtEdge);
  if (field.has(O_PUBLIC) && field.has(O_VISIBLE)) {
    field.shown = draft;
    paintSheet(field, draft, editor.topRow, editor.leftCol);
  }
  placeCursor(editor);
}
