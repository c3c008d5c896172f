/** `form_driver`: requests, typed characters and the mouse. */

import { getmaxy, getmouse, KEY_CODE_YES, KEY_MOUSE, OK } from "../curses/mod.ts";
import { type Click, clickOn } from "../eti/clicks.ts";
import {
  E_BAD_ARGUMENT,
  E_NOT_CONNECTED,
  E_OK,
  E_REQUEST_DENIED,
  E_UNKNOWN_COMMAND,
} from "../eti/constants.ts";
import { requestByName, requestName } from "../eti/request_names.ts";
import { asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { ACTIONS } from "./actions.ts";
import { O_EDGE_INSERT_STAY } from "./constants.ts";
import { showEditor } from "./display.ts";
import { typeCharacter } from "./entry.ts";
import { goToField } from "./focus.ts";
import * as requests from "./requests.ts";
import { type Editor, type Field, type FORM, FORMS } from "./state.ts";

const MAX_CODE_POINT = 0x10ffff;

/** What one, two and three clicks ask for, above the subwindow and below it. */
const CLICKS_ABOVE = [requests.REQ_PREV_FIELD, requests.REQ_PREV_PAGE, requests.REQ_FIRST_FIELD];
const CLICKS_BELOW = [requests.REQ_NEXT_FIELD, requests.REQ_NEXT_PAGE, requests.REQ_LAST_FIELD];

function isUnder({ shape: { top, left, rows, cols } }: Field, { row, col }: Click): boolean {
  return row >= top && row < top + rows && col >= left && col < left + cols;
}

function followMouse(editor: Editor): number {
  const { form } = editor;
  const click = clickOn(form, getmouse());
  if (!click) return E_REQUEST_DENIED;
  if (click.row < 0) return ACTIONS[CLICKS_ABOVE[click.count - 1]](editor);
  if (click.row >= getmaxy(form.sub)) return ACTIONS[CLICKS_BELOW[click.count - 1]](editor);

  const field = form.pageFields.find((field) => field.isSelectable && isUnder(field, click));
  if (!field) return E_REQUEST_DENIED;
  const result = goToField(form, () => field);
  return result === E_OK && click.count === 2 ? E_UNKNOWN_COMMAND : result;
}

function act(editor: Editor, key: number | string, typed: string | undefined): number {
  if (typed !== undefined) return typed ? typeCharacter(editor, typed) : E_OK;
  editor.restsOnTyped = false;
  if (key === KEY_MOUSE) return followMouse(editor);
  return typeof key === "number" && key in ACTIONS ? ACTIONS[key](editor) : E_UNKNOWN_COMMAND;
}

/**
 * Acts on a `REQ_*` request, on `KEY_MOUSE`, or on a printable character, which is typed into the
 * current field. A character is a string, or its bytes one by one as `getch` returns them.
 *
 * Returns `E_UNKNOWN_COMMAND` for anything else, for a character that the field's type refuses, and
 * after a double click on a field.
 */
export function form_driver(form: FORM | null, c: Int | string): number {
  c = asIntIfNumeric(c);
  const state = FORMS.find(form);
  if (!state) return E_BAD_ARGUMENT;
  if (!state.current) return E_NOT_CONNECTED;
  const status = state.checkDrivable();
  if (status !== E_OK) return status;

  const editor = state.editor!;
  const typed = state.typing.take(c);
  const isAtEdge = editor.col === editor.leftCol + editor.field.shape.cols - 1;
  const result = act(editor, c, typed);
  showEditor(state.editor, !!typed && isAtEdge && editor.field.has(O_EDGE_INSERT_STAY));
  return result;
}

/**
 * As `form_driver`, for what `get_wch` returns: `OK` and a character, or `KEY_CODE_YES` and a code.
 */
export function form_driver_w(form: FORM | null, type: Int, wch: Int | string): number {
  type = asInt(type);
  wch = asIntIfNumeric(wch);
  const isKey = type === KEY_CODE_YES && typeof wch === "number" && wch > 0xff;
  if (isKey) return form_driver(form, wch);
  if (type !== OK) return form_driver(form, 0);
  if (typeof wch !== "number") return form_driver(form, wch);
  return form_driver(form, wch >= 0 && wch <= MAX_CODE_POINT ? String.fromCodePoint(wch | 0) : 0);
}

/** Returns a request's name, such as `"NEXT_PAGE"`, or `null`. */
export function form_request_name(request: Int): string | null {
  return requestName(requests, asInt(request));
}

/** Returns the request with a name such as `"next_page"`, in either case, or `E_NO_MATCH`. */
export function form_request_by_name(name: string | null): number {
  return requestByName(requests, name);
}
