/** Making forms, giving them fields, windows and options, and posting them. */

import { ERR, werase, type WINDOW } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_CONNECTED, E_NOT_CONNECTED, E_OK, E_POSTED } from "../eti/constants.ts";
import { Typing } from "../eti/typing.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { showEditor } from "./display.ts";
import { openPage } from "./focus.ts";

import { startingField } from "./neighbours.ts";
import { type FIELD, FIELDS, FORM, Form, FORM_OPTIONS, FORMS } from "./state.ts";

/** Replaces a form's fields. A list that is refused leaves the old one in place. */
function connect(form: Form, handles: readonly (FIELD | null)[] | null): number {
  const fields = FIELDS.findAll(handles || []);
  if (!fields || (handles && fields.length === 0)) return E_BAD_ARGUMENT;
  const isTaken = fields.some((field) => field.form && field.form !== form);
  if (isTaken || new Set(fields).size < fields.length) return E_CONNECTED;

  for (const field of form.fields) field.form = undefined;
  form.fields = fields;
  fields.forEach((field, index) => {
    field.form = form;
    field.index = index;
    field.page = index === 0 ? 0 : fields[index - 1].page + Number(field.startsPage);
  });
  form.page = fields.length > 0 ? 0 : ERR;
  // As in ncurses, a form that has no current field gets one only when it is posted.
  form.current &&= startingField(form);
  return E_OK;
}

/**
 * Returns a new form, or `null` if another has one of the fields. The list needs no closing `null`.
 */
export function new_form(fields: readonly (FIELD | null)[] | null): FORM | null {
  const form = new Form(new FORM());
  form.inherit(FORMS.defaults);
  form.typing = new Typing();
  return connect(form, fields) === E_OK ? FORMS.add(form) : null;
}

/** Frees a form that is not posted. Its fields can then be freed, or given to another. */
export function free_form(form: FORM | null): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  if (state.isPosted) return E_POSTED;
  connect(state, null);
  return FORMS.free(state);
}

/** Replaces the fields of a form that is not posted. With `null` it has none. */
export function set_form_fields(
  form: FORM | null,
  fields: readonly (FIELD | null)[] | null,
): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  return state.isPosted ? E_POSTED : connect(state, fields);
}

/** Returns a copy of a form's list of fields, or `null` if it has none. */
export function form_fields(form: FORM | null): FIELD[] | null {
  const { fields } = FORMS.read(form);
  return fields.length > 0 ? fields.map(({ handle }) => handle) : null;
}

/** Returns how many fields a form has, or `ERR` for no form. */
export function field_count(form: FORM | null): number {
  return FORMS.find(form)?.fields.length ?? ERR;
}

/** Sets the window that holds a form's border and title. `null` is `stdscr`. */
export function set_form_win(form: FORM | null, win: WINDOW | null): number {
  return FORMS.change(form, (state) => state.setWindow("win", win));
}

/** Returns a form's outer window. */
export function form_win(form: FORM | null): WINDOW | null {
  return FORMS.read(form).win;
}

/** Sets the window that a form's fields are drawn in. `null` is `stdscr`. */
export function set_form_sub(form: FORM | null, sub: WINDOW | null): number {
  return FORMS.change(form, (state) => state.setWindow("sub", sub));
}

/** Returns the window that a form's fields are drawn in. */
export function form_sub(form: FORM | null): WINDOW | null {
  return FORMS.read(form).sub;
}

/** Returns the size that a form's subwindow needs, or `null` if it has no fields. */
export function scale_form(form: FORM | null): [rows: number, columns: number] | null {
  const shapes = FORMS.read(form).fields.map(({ shape }) => shape);
  if (shapes.length === 0) return null;
  return [
    shapes.reduce((most, { top, rows }) => Math.max(most, top + rows), 0),
    shapes.reduce((most, { left, cols }) => Math.max(most, left + cols), 0),
  ];
}

/** Sets a form's options: `O_NL_OVERLOAD` and `O_BS_OVERLOAD`, which are both on at first. */
export function set_form_opts(form: FORM | null, opts: Int): number {
  return FORMS.set(form, "opts", asInt(opts) & FORM_OPTIONS);
}

/** Returns a form's options. */
export function form_opts(form: FORM | null): number {
  return FORMS.read(form).opts;
}

/** Turns on some of a form's options. */
export function form_opts_on(form: FORM | null, opts: Int): number {
  return set_form_opts(form, form_opts(form) | asInt(opts));
}

/** Turns off some of a form's options. */
export function form_opts_off(form: FORM | null, opts: Int): number {
  return set_form_opts(form, form_opts(form) & ~asInt(opts));
}

/** Erases a form's subwindow, draws its page there, and lets it be driven. */
export function post_form(form: FORM | null): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  if (state.isPosted) return E_POSTED;
  const size = scale_form(form);
  const status = size ? state.checkRoom(...size) : E_NOT_CONNECTED;
  if (status !== E_OK) return status;

  state.isPosted = true;
  openPage(state, state.page, state.current);
  state.runHooks("viewInit", "entryInit");
  showEditor(state.editor);
  return E_OK;
}

/** Erases a form's subwindow. Edits are lost unless `REQ_VALIDATION` or a move has stored them. */
export function unpost_form(form: FORM | null): number {
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  const status = state.checkDrivable();
  if (status !== E_OK) return status;

  state.runHooks("entryTerm", "viewTerm");
  werase(state.sub);
  state.editor = undefined;
  state.isPosted = false;
  return E_OK;
}
