/** What typing does: a character, Return and Backspace. Each can also lead to another field. */

import { E_OK, E_REQUEST_DENIED, E_UNKNOWN_COMMAND } from "../eti/constants.ts";
import { charactersOf } from "../eti/painting.ts";
import {
  O_ACTIVE,
  O_AUTOSKIP,
  O_BLANK,
  O_BS_OVERLOAD,
  O_EDIT,
  O_NL_OVERLOAD,
} from "./constants.ts";
import { grow } from "./draft.ts";
import {
  breakLine,
  canGoDown,
  clearField,
  clearToEndOfLine,
  deletePrevious,
  insertCells,
  putCells,
} from "./edits.ts";
import { goToField } from "./focus.ts";
import { moveDown, moveTo, nextCharacter, previousCharacter, widthAtCursor } from "./motions.ts";
import { following, type Step } from "./neighbours.ts";
import { cellsOf, isBlank } from "./sheet.ts";
import type { Editor } from "./state.ts";
import { acceptsCharacter } from "./typed_fields.ts";
import { hasRoomInLine } from "./wrapping.ts";

/** Goes to the next or the previous field in the list. */
export function stepField({ form, field }: Editor, step: Step): number {
  return goToField(form, () => following(form.pageFields, field, step));
}

/** Makes a change, if the field may be edited. */
export function edit(editor: Editor, change: (editor: Editor) => number): number {
  const result = editor.field.has(O_EDIT) ? change(editor) : E_REQUEST_DENIED;
  if (result === E_OK) editor.isEdited = true;
  return result;
}

/** Carries out `REQ_NEW_LINE`. */
export function newLine(editor: Editor): number {
  const { form } = editor;
  const mayLeave = form.opts & O_NL_OVERLOAD;
  if (mayLeave && editor.isAtStart) return stepField(editor, 1);
  if (canGoDown(editor)) return edit(editor, breakLine);
  if (!mayLeave) return E_REQUEST_DENIED;
  if (form.isOverlaying) edit(editor, clearToEndOfLine);
  return stepField(editor, 1);
}

/** Carries out `REQ_DEL_PREV`. */
export function backspace(editor: Editor): number {
  const leaves = editor.form.opts & O_BS_OVERLOAD && editor.isAtStart;
  return leaves ? stepField(editor, -1) : edit(editor, deletePrevious);
}

/**
 * Adds a mark, or the next part of an emoji, to the character before it. Returns whether it joins.
 */
function joinCharacter(editor: Editor, character: string): boolean {
  const { row, col, draft } = editor;
  if (!editor.restsOnTyped && previousCharacter(editor) !== E_OK) return false;
  const base = editor.line[editor.col];
  const cells = cellsOf(base + character);
  const width = widthAtCursor(editor);
  const joins = !isBlank(base) && charactersOf(base + character).length === 1 &&
    (cells.length <= width || (hasRoomInLine(editor) && editor.col + 1 < draft.cols));
  if (joins) draft.splice(editor.row, editor.col, width, cells);
  else moveTo(editor, row, col);
  return joins;
}

function putCharacter(editor: Editor, character: string): number {
  const { form, field } = editor;
  if (joinCharacter(editor, character)) return E_OK;
  const cells = cellsOf(character);
  if (cells.length === 0) return E_REQUEST_DENIED;

  const isUntouched = !editor.isEdited && !form.needsCheck;
  if (field.has(O_BLANK) && editor.isAtStart && isUntouched) clearField(editor);
  if (!reachRoomFor(editor, cells.length)) return E_REQUEST_DENIED;
  return form.isOverlaying ? putCells(editor, cells, cells.length) : insertCells(editor, cells);
}

/** A wide character does not fit in a row's last column: it needs more columns, or the next row. */
function reachRoomFor(editor: Editor, width: number): boolean {
  const { field, col, draft, line } = editor;
  if (col + width <= draft.cols) return true;
  if (field.isSingleLine) return grow(field);
  if (width > draft.cols || !isBlank(line[col]) || moveDown(editor, 0) !== E_OK) return false;
  editor.col = 0;
  return true;
}

/** Enters a printable character at the cursor, and moves on. */
export function typeCharacter(editor: Editor, character: string): number {
  const { field } = editor;
  if (!acceptsCharacter(field, character)) return E_UNKNOWN_COMMAND;
  if (!field.has(O_ACTIVE)) return E_REQUEST_DENIED;
  const result = edit(editor, () => putCharacter(editor, character));
  if (result !== E_OK) return result;

  const isAtEnd = editor.isOnLastRow && editor.col + widthAtCursor(editor) === editor.draft.cols;
  if (isAtEnd && !grow(field) && field.has(O_AUTOSKIP)) return stepField(editor, 1);
  editor.restsOnTyped = nextCharacter(editor) !== E_OK;
  return E_OK;
}
