/** Moving the cursor inside a field, and scrolling it. */

import { E_OK, E_REQUEST_DENIED } from "../eti/constants.ts";
import { grow, store } from "./draft.ts";
import { isBlank, TAIL, textStart, trimEnd, wordStart } from "./sheet.ts";
import type { Editor } from "./state.ts";

/** Moves to the character at a row and column, if they are in the field. */
export function moveTo(editor: Editor, row: number, col: number): number {
  const { draft } = editor;
  if (row < 0 || row >= draft.rows || col < 0 || col >= draft.cols) return E_REQUEST_DENIED;
  editor.row = row;
  editor.col = draft.line(row)[col] === TAIL ? col - 1 : col;
  return E_OK;
}

/** Returns the cursor's place, counted through all the rows. */
function offsetOf({ row, col, draft }: Editor): number {
  return row * draft.cols + col;
}

function moveToOffset(editor: Editor, offset: number): number {
  const { cols } = editor.draft;
  return moveTo(editor, Math.floor(offset / cols), offset % cols);
}

/** Returns the columns of the character under the cursor. */
export function widthAtCursor({ line, col }: Editor): number {
  return line[col + 1] === TAIL ? 2 : 1;
}

/** Steps over a character, on to the next row if need be. A dynamic field grows at its end. */
export function nextCharacter(editor: Editor): number {
  const offset = offsetOf(editor) + widthAtCursor(editor);
  if (offset === editor.draft.rows * editor.draft.cols) grow(editor.field);
  return moveToOffset(editor, offset);
}

/** Steps over a character, within the row. */
export function rightCharacter(editor: Editor): number {
  if (editor.field.isSingleLine) return nextCharacter(editor);
  return moveTo(editor, editor.row, editor.col + widthAtCursor(editor));
}

/**
 * Goes to a column of the row below. As in ncurses, into a newly grown row it goes straight down.
 */
export function moveDown(editor: Editor, col: number): number {
  const hasGrown = editor.isOnLastRow && !editor.field.isSingleLine && grow(editor.field);
  return moveTo(editor, editor.row + 1, hasGrown ? editor.col : col);
}

/** Steps back over a character, to the row before if need be. */
export function previousCharacter(editor: Editor): number {
  return moveToOffset(editor, offsetOf(editor) - 1);
}

/** Stores the draft and returns all its cells. Requests that look for text do so, as in ncurses. */
function storedCells(editor: Editor): string[] {
  store(editor);
  return editor.field.value.cells;
}

/** Stores the draft and returns the cursor's row. */
export function storedLine(editor: Editor): string[] {
  store(editor);
  return editor.field.value.line(editor.row);
}

/** Goes to the next word, or from the last word to its end. */
export function nextWord(editor: Editor): number {
  const cells = storedCells(editor);
  const offset = offsetOf(editor);
  const gap = offset + Math.max(cells.slice(offset).findIndex(isBlank), 0);
  return moveToOffset(editor, textStart(cells, gap));
}

/** Goes to the start of the word before the one that the cursor is in or just after. */
export function previousWord(editor: Editor): number {
  const cells = storedCells(editor);
  const wordBefore = (offset: number) => wordStart(cells, trimEnd(cells.slice(0, offset)).length);
  return moveToOffset(editor, wordBefore(wordStart(cells, offsetOf(editor))));
}

/** Goes to the first character of the field's text. */
export function startOfField(editor: Editor): number {
  return moveToOffset(editor, textStart(storedCells(editor)));
}

/** Goes to just after the field's text, or to the last position of a full field. */
export function endOfField(editor: Editor): number {
  const cells = storedCells(editor);
  return moveToOffset(editor, Math.min(trimEnd(cells).length, cells.length - 1));
}

/** Goes to the first character of the row's text. */
export function startOfLine(editor: Editor): number {
  return moveTo(editor, editor.row, textStart(storedLine(editor)));
}

/** Goes to just after the row's text, or to the last column of a full row. */
export function endOfLine(editor: Editor): number {
  const line = storedLine(editor);
  return moveTo(editor, editor.row, Math.min(trimEnd(line).length, line.length - 1));
}

function clamp(value: number, most: number): number {
  return Math.max(Math.min(value, most), 0);
}

/** Scrolls by up to `rows`, and takes the cursor along. */
export function scrollRows(editor: Editor, rows: number): number {
  const { draft, field, topRow } = editor;
  const distance = clamp(topRow + rows, draft.rows - field.shape.rows) - topRow;
  if (distance === 0) return E_REQUEST_DENIED;
  editor.topRow += distance;
  return moveTo(editor, clamp(editor.row + distance, draft.rows - 1), editor.col);
}

/** Scrolls by up to `cols`, and takes the cursor along. */
export function scrollColumns(editor: Editor, cols: number): number {
  const { draft, field, leftCol } = editor;
  const distance = clamp(leftCol + cols, draft.cols - field.shape.cols) - leftCol;
  if (distance === 0) return E_REQUEST_DENIED;
  editor.leftCol += distance;
  let col = clamp(editor.col + distance, draft.cols - 1);
  // The first half of this character has just gone out of view.
  if (col === editor.leftCol && editor.line[col] === TAIL) col = clamp(col + 1, draft.cols - 1);
  return moveTo(editor, editor.row, col);
}
