/** Text on its way between a field's buffer and the draft that the user edits, and growth. */

import { O_PUBLIC, O_STATIC } from "./constants.ts";
import { isJustified, showEditor, showField, strippedText } from "./display.ts";
import { isBlank, Sheet, trimEnd } from "./sheet.ts";
import type { Editor, Field } from "./state.ts";

/** No buffer is made or grown past this many cells. */
export const MAX_CELLS = 1 << 22;

/** Returns a field's value as it is edited: a justified one moves to the left. */
export function draftOf(field: Field): Sheet {
  if (!field.has(O_PUBLIC) || !isJustified(field)) return field.value.mapped(trimEnd);
  return new Sheet(1, field.value.cols, [strippedText(field)]);
}

/** Copies the draft to buffer 0. The pad character stands for a blank, even where it was typed. */
export function copyToBuffer({ field, draft }: Editor): void {
  const { pad } = field.settings;
  field.contents.buffers[0] = draft.mapped((line) =>
    line.map((cell) => cell === pad || isBlank(cell) ? " " : cell)
  );
}

/** Stores any edits in buffer 0, and notes that they have yet to be checked. */
export function store(editor: Editor): void {
  if (!editor.isEdited) return;
  editor.isEdited = false;
  editor.form.needsCheck = true;
  copyToBuffer(editor);
}

/** Shows a field's new value. Where it is being edited, that starts again from the beginning. */
export function reload(field: Field): void {
  const { editor } = field;
  field.isChanged = true;
  if (!editor) return showField(field);
  editor.draft = draftOf(field);
  editor.rewind();
  showEditor(editor);
}

/** Shows a field's new value in the others that are linked to it. */
export function reloadLinked(field: Field): void {
  for (const other of field.contents.fields) if (other !== field) reload(other);
}

/** Returns the length that grows: the columns of a one-row field, or else the rows. */
export function sizeOf(field: Field): number {
  return field.isSingleLine ? field.value.cols : field.value.rows;
}

function sizeLimit(field: Field): number {
  const most = field.isSingleLine ? MAX_CELLS : Math.floor(MAX_CELLS / field.value.cols);
  return Math.min(field.settings.maxSize || most, most);
}

/** Whether a field is dynamic and below its limit. */
export function canGrow(field: Field): boolean {
  return !field.has(O_STATIC) && sizeOf(field) < sizeLimit(field);
}

/** Gives every buffer of a field, and any draft of it, another length. */
export function resize(field: Field, size: number): void {
  const { contents } = field;
  const [rows, cols] = field.isSingleLine ? [1, size] : [size, field.value.cols];
  if (field.editor) store(field.editor);
  contents.buffers = contents.buffers.map((buffer) => buffer.resized(rows, cols));
  for (const { editor } of contents.fields) {
    if (!editor) continue;
    editor.draft = editor.field === field
      ? field.value.mapped(trimEnd)
      : editor.draft.resized(rows, cols);
    editor.col = Math.min(editor.col, cols - 1);
  }
}

/** Grows a field by its first size, `times` over, up to its limit. Returns whether it could. */
export function grow(field: Field, times = 1): boolean {
  if (!canGrow(field)) return false;
  const { rows, cols, offscreenRows } = field.shape;
  const step = field.isSingleLine ? cols : rows + offscreenRows;
  resize(field, Math.min(sizeOf(field) + step * times, sizeLimit(field)));
  return true;
}
