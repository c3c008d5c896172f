/** The requests that change a field's text. Each leaves it as it was when it is denied. */

import { E_OK, E_REQUEST_DENIED } from "../eti/constants.ts";
import { canGrow, copyToBuffer, grow, store } from "./draft.ts";
import { moveTo, storedLine, widthAtCursor } from "./motions.ts";
import { isBlank, Sheet, textStart, trimEnd, wordStart } from "./sheet.ts";
import type { Editor } from "./state.ts";
import { acceptsCharacter } from "./typed_fields.ts";
import { hasRoomInLine, wrapLine } from "./wrapping.ts";

/** Puts cells at the cursor in place of `replaced` others, and wraps the row if that fills it. */
export function putCells(editor: Editor, cells: string[], replaced: number): number {
  const { row, col, line } = editor;
  editor.draft.splice(row, col, replaced, cells);
  if (wrapLine(editor)) return E_OK;
  if (replaced > 0) editor.draft.setLine(row, line);
  else editor.draft.splice(row, col, cells.length);
  copyToBuffer(editor);
  return E_REQUEST_DENIED;
}

/** Inserts cells at the cursor, if the row has room for them or can grow. */
export function insertCells(editor: Editor, cells: string[]): number {
  const { field } = editor;
  while (!hasRoomInLine(editor, cells.length)) {
    if (!field.isSingleLine || !grow(field)) return E_REQUEST_DENIED;
  }
  return putCells(editor, cells, 0);
}

/** Inserts a space, if the field's type allows one. */
export function insertSpace(editor: Editor): number {
  return acceptsCharacter(editor.field, " ") ? insertCells(editor, [" "]) : E_REQUEST_DENIED;
}

/** Whether the field has a row below the cursor's, or can get one. */
export function canGoDown({ isOnLastRow, field }: Editor): boolean {
  return !isOnLastRow || (!field.isSingleLine && canGrow(field));
}

/** Sees to it that a row can be inserted with no loss. Returns whether that could be done. */
function makeRoomForLine(editor: Editor): boolean {
  const { field } = editor;
  if (!editor.isOnLastRow) {
    store(editor);
    if (field.value.line(field.value.rows - 1).every(isBlank)) return true;
  }
  return !field.isSingleLine && grow(field);
}

/** Opens an empty row at the cursor. */
export function insertLine(editor: Editor): number {
  if (!acceptsCharacter(editor.field, " ") || !makeRoomForLine(editor)) return E_REQUEST_DENIED;
  editor.draft.insertLine(editor.row);
  return moveTo(editor, editor.row, 0);
}

/** Ends the row at the cursor. The rest moves to a new row, or in overlay mode is dropped. */
export function breakLine(editor: Editor): number {
  const { row, col, form, field } = editor;
  if (form.isOverlaying) {
    if (editor.isOnLastRow) grow(field);
  } else {
    if (!makeRoomForLine(editor)) return E_REQUEST_DENIED;
    const rest = trimEnd(storedLine(editor).slice(col));
    editor.draft.insertLine(row + 1);
    editor.draft.setLine(row + 1, rest);
  }
  editor.draft.cut(row, col);
  return moveTo(editor, row + 1, 0);
}

/** Removes the character under the cursor. */
export function deleteCharacter(editor: Editor): number {
  editor.draft.splice(editor.row, editor.col, widthAtCursor(editor));
  return E_OK;
}

/** Appends the cursor's row to the one above, if it fits there. */
function joinLines(editor: Editor): number {
  const { row, draft, field } = editor;
  const text = trimEnd(storedLine(editor));
  const end = trimEnd(field.value.line(row - 1)).length;
  if (end + text.length > draft.cols) return E_REQUEST_DENIED;

  draft.deleteLine(row);
  draft.splice(row - 1, end, text.length, text);
  moveTo(editor, row - 1, Math.min(end, draft.cols - 1));
  // After a full row there is no line break to remove, so its last character goes.
  return end === draft.cols ? deleteCharacter(editor) : E_OK;
}

/** Removes the character before the cursor, or the break before its row. */
export function deletePrevious(editor: Editor): number {
  if (moveTo(editor, editor.row, editor.col - 1) === E_OK) return deleteCharacter(editor);
  return editor.row === 0 || editor.form.isOverlaying ? E_REQUEST_DENIED : joinLines(editor);
}

/** Removes the cursor's row. */
export function deleteLine(editor: Editor): number {
  editor.draft.deleteLine(editor.row);
  return moveTo(editor, editor.row, 0);
}

/** Removes the word under the cursor, and the blanks after it. */
export function deleteWord(editor: Editor): number {
  const line = storedLine(editor);
  const { row, col } = editor;
  if (isBlank(line[col])) return E_REQUEST_DENIED;
  const start = wordStart(line, col);
  const gap = line.findIndex((cell, index) => index > col && isBlank(cell));
  const rest = gap < 0 ? [] : trimEnd(line.slice(textStart(line, gap)));
  editor.draft.splice(row, start, line.length, rest);
  return moveTo(editor, row, start);
}

/** Blanks the row from the cursor on. */
export function clearToEndOfLine({ draft, row, col }: Editor): number {
  draft.cut(row, col);
  return E_OK;
}

/** Blanks the field from the cursor on. */
export function clearToEndOfField(editor: Editor): number {
  for (let row = editor.row + 1; row < editor.draft.rows; row++) editor.draft.cut(row, 0);
  return clearToEndOfLine(editor);
}

/** Blanks the field, and goes to its start. */
export function clearField(editor: Editor): number {
  editor.draft = new Sheet(editor.draft.rows, editor.draft.cols);
  return moveTo(editor, 0, 0);
}
