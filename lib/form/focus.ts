/** Taking the cursor from one field or page to another, with the checks and hooks on the way. */

import { werase, wsyncup } from "../curses/mod.ts";
import { E_INVALID_FIELD, E_OK } from "../eti/constants.ts";
import { O_PASSOK, O_PUBLIC, O_VISIBLE } from "./constants.ts";
import { isJustified, showEditor, showField } from "./display.ts";
import { copyToBuffer, draftOf, reloadLinked, store } from "./draft.ts";
import { outermost, readingOrder } from "./neighbours.ts";
import type { Sheet } from "./sheet.ts";
import { Editor, type Field, type Form } from "./state.ts";
import { acceptsValue } from "./typed_fields.ts";

/** Stores the current field's edits, and returns whether the cursor may leave it. */
export function validate(form: Form): boolean {
  if (!form.editor) return true;
  const { field } = form.editor;
  store(form.editor);
  if (!form.needsCheck && field.has(O_PASSOK)) return true;
  if (!acceptsValue(field)) return false;
  form.needsCheck = false;
  field.isChanged = true;
  reloadLinked(field);
  return true;
}

/** Takes the cursor out of the current field, with no check. */
export function leaveField(form: Form): void {
  const { editor } = form;
  form.current = undefined;
  form.editor = undefined;
  if (!editor?.field.isOnShownPage || !editor.field.has(O_VISIBLE)) return;
  showEditor(editor);
  if (!editor.field.has(O_PUBLIC) || !isJustified(editor.field)) return;
  copyToBuffer(editor);
  showField(editor.field);
}

/** Returns the draft to start from. A field that shows whole keeps its look when it is entered. */
function firstDraft(field: Field): Sheet {
  const { shown, value } = field;
  const showsWhole = field.has(O_VISIBLE) && field.has(O_PUBLIC) && !field.scrolls &&
    !isJustified(field);
  return showsWhole && shown ? shown.resized(value.rows, value.cols) : draftOf(field);
}

function enterField(form: Form, field: Field): void {
  if (field.editor) return field.editor.rewind();
  leaveField(form);
  form.current = field;
  form.editor = new Editor(form, field, firstDraft(field));
}

/** Draws a page, and puts the cursor in one of its fields: by default the first. */
export function openPage(form: Form, page: number, field?: Field): void {
  werase(form.sub);
  wsyncup(form.sub);
  form.page = page;
  readingOrder(form).forEach(showField);
  enterField(form, field ?? outermost(form.pageFields, 1));
}

/**
 * Goes to the field of this page that `choose` returns once the hook has run, if this one is valid.
 */
export function goToField(form: Form, choose: () => Field): number {
  if (!validate(form)) return E_INVALID_FIELD;
  form.runHooks("entryTerm");
  enterField(form, choose());
  form.runHooks("entryInit");
  return E_OK;
}

/** Goes to a page, and perhaps to a certain field on it, if the current field is valid. */
export function goToPage(form: Form, page: number, field?: Field): number {
  if (!validate(form)) return E_INVALID_FIELD;
  form.runHooks("entryTerm", "viewTerm");
  if (page !== form.page) openPage(form, page, field);
  form.runHooks("viewInit", "entryInit");
  return E_OK;
}
