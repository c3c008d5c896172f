/** Setting and reading where a form's cursor is. */

import {
  E_BAD_ARGUMENT,
  E_BAD_STATE,
  E_NOT_POSTED,
  E_OK,
  E_REQUEST_DENIED,
  E_SYSTEM_ERROR,
} from "../eti/constants.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { placeCursor, showEditor } from "./display.ts";
import { goToField, goToPage, leaveField } from "./focus.ts";
import { startingField } from "./neighbours.ts";
import { isBlank } from "./sheet.ts";
import { type FIELD, FIELDS, type FORM, FORMS } from "./state.ts";

/** Moves the cursor to a visible and active field, on any page, if the current one is valid. */
export function set_current_field(form: FORM | null, field: FIELD | null): number {
  const state = FORMS.find(form);
  const target = FIELDS.find(field);
  if (!state || !target) return E_BAD_ARGUMENT;
  if (target.form !== state || !target.isSelectable) return E_REQUEST_DENIED;
  if (!state.isPosted) {
    state.current = target;
    state.page = target.page;
    return E_OK;
  }
  if (state.isInHook) return E_BAD_STATE;
  if (target === state.current) return E_OK;

  const result = target.page === state.page
    ? goToField(state, () => target)
    : goToPage(state, target.page, target);
  if (result === E_OK) showEditor(state.editor);
  return result;
}

/** Returns the field that has the cursor. A form has none until it is posted, or one is set. */
export function current_field(form: FORM | null): FIELD | null {
  return FORMS.read(form).current?.handle ?? null;
}

/** Leaves a form with no current field, without a check, until `set_current_field`. */
export function unfocus_current_field(form: FORM | null): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  if (!state.current) return E_REQUEST_DENIED;
  leaveField(state);
  return E_OK;
}

/** Turns to a page, counted from 0, if the current field is valid. */
export function set_form_page(form: FORM | null, n: Int): number {
  const page = asInt(n);
  const state = FORMS.find(form);
  if (!state || !(page >= 0 && page < state.pageCount)) return E_BAD_ARGUMENT;
  if (!state.isPosted) {
    state.page = page;
    state.current = startingField(state);
    return E_OK;
  }
  if (state.isInHook) return E_BAD_STATE;
  if (page === state.page) return E_OK;

  const result = goToPage(state, page);
  if (result === E_OK) showEditor(state.editor);
  return result;
}

/** Returns the current page, counted from 0. */
export function form_page(form: FORM | null): number {
  return FORMS.read(form).page;
}

/** Puts the cursor back in the current field, after the program has drawn elsewhere. */
export function pos_form_cursor(form: FORM | null): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  if (!state.isPosted) return E_NOT_POSTED;
  if (!state.editor) return E_SYSTEM_ERROR;
  placeCursor(state.editor);
  return E_OK;
}

/**
 * Returns the cursor's place in the text of the current field, however that is scrolled: what C
 * reads from `form->currow` and `form->curcol`. Returns `null` where no field has the cursor.
 */
export function form_cursor(form: FORM | null): [row: number, col: number] | null {
  const editor = FORMS.find(form)?.editor;
  return editor ? [editor.row, editor.col] : null;
}

/** Returns whether the current field has text below or to the right of what shows. */
export function data_ahead(form: FORM | null): boolean {
  const { editor } = FORMS.read(form);
  if (!editor) return false;
  const { draft, field, topRow, leftCol } = editor;
  const { rows, cols } = field.shape;
  const hidden = draft.cells.slice(field.isSingleLine ? leftCol + cols : (topRow + rows) * cols);
  return hidden.some((cell) => !isBlank(cell) && cell !== field.settings.pad);
}

/** Returns whether the current field is scrolled away from its start. */
export function data_behind(form: FORM | null): boolean {
  const { editor } = FORMS.read(form);
  return !!editor && (editor.topRow > 0 || editor.leftCol > 0);
}
