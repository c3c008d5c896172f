/** What each request does. */

import { E_INVALID_FIELD, E_OK, E_REQUEST_DENIED } from "../eti/constants.ts";
import { store } from "./draft.ts";
import * as edits from "./edits.ts";
import { backspace, edit, newLine, stepField } from "./entry.ts";
import { goToField, goToPage, validate } from "./focus.ts";
import * as motions from "./motions.ts";
import { aboveOrBelow, beside, following, outermost, readingOrder } from "./neighbours.ts";
import * as requests from "./requests.ts";
import type { Editor, Field, Form } from "./state.ts";
import { choose } from "./typed_fields.ts";

type Action = (editor: Editor) => number;

function toPage(page: (form: Form) => number): Action {
  return ({ form }) => goToPage(form, (page(form) + form.pageCount) % form.pageCount);
}

function toField(target: (form: Form, from: Field) => Field): Action {
  return ({ form, field }) => goToField(form, () => target(form, field));
}

function toPlace(place: (editor: Editor) => [row: number, col: number]): Action {
  return (editor) => motions.moveTo(editor, ...place(editor));
}

function editing(change: Action): Action {
  return (editor) => edit(editor, change);
}

function overlaying(isOn: boolean): Action {
  return ({ form }) => {
    form.isOverlaying = isOn;
    return E_OK;
  };
}

/** Returns a scroll by a share of the field's height, or by one row for a share of 0. */
function scrollingRows(sign: number, share: number): Action {
  return (editor) =>
    motions.scrollRows(editor, sign * (Math.ceil(editor.field.shape.rows * share) || 1));
}

/** Returns a scroll by a share of the field's width, or by one column for a share of 0. */
function scrollingColumns(sign: number, share: number): Action {
  return (editor) =>
    motions.scrollColumns(editor, sign * (Math.ceil(editor.field.shape.cols * share) || 1));
}

function choosing(which: "next" | "previous"): Action {
  return (editor) => {
    store(editor);
    return choose(editor.field, which) ? E_OK : E_REQUEST_DENIED;
  };
}

/** The action of each request. */
export const ACTIONS: Readonly<Record<number, Action>> = {
  [requests.REQ_NEXT_PAGE]: toPage(({ page }) => page + 1),
  [requests.REQ_PREV_PAGE]: toPage(({ page }) => page - 1),
  [requests.REQ_FIRST_PAGE]: toPage(() => 0),
  [requests.REQ_LAST_PAGE]: toPage(({ pageCount }) => pageCount - 1),

  [requests.REQ_NEXT_FIELD]: (editor) => stepField(editor, 1),
  [requests.REQ_PREV_FIELD]: (editor) => stepField(editor, -1),
  [requests.REQ_FIRST_FIELD]: toField((form) => outermost(form.pageFields, 1)),
  [requests.REQ_LAST_FIELD]: toField((form) => outermost(form.pageFields, -1)),
  [requests.REQ_SNEXT_FIELD]: toField((form, from) => following(readingOrder(form), from, 1)),
  [requests.REQ_SPREV_FIELD]: toField((form, from) => following(readingOrder(form), from, -1)),
  [requests.REQ_SFIRST_FIELD]: toField((form) => outermost(readingOrder(form), 1)),
  [requests.REQ_SLAST_FIELD]: toField((form) => outermost(readingOrder(form), -1)),
  [requests.REQ_LEFT_FIELD]: toField((form, from) => beside(form, from, -1)),
  [requests.REQ_RIGHT_FIELD]: toField((form, from) => beside(form, from, 1)),
  [requests.REQ_UP_FIELD]: toField((form, from) => aboveOrBelow(form, from, -1)),
  [requests.REQ_DOWN_FIELD]: toField((form, from) => aboveOrBelow(form, from, 1)),

  [requests.REQ_NEXT_CHAR]: motions.nextCharacter,
  [requests.REQ_PREV_CHAR]: motions.previousCharacter,
  [requests.REQ_NEXT_LINE]: (editor) => motions.moveDown(editor, 0),
  [requests.REQ_PREV_LINE]: toPlace(({ row }) => [row - 1, 0]),
  [requests.REQ_NEXT_WORD]: motions.nextWord,
  [requests.REQ_PREV_WORD]: motions.previousWord,
  [requests.REQ_BEG_FIELD]: motions.startOfField,
  [requests.REQ_END_FIELD]: motions.endOfField,
  [requests.REQ_BEG_LINE]: motions.startOfLine,
  [requests.REQ_END_LINE]: motions.endOfLine,
  [requests.REQ_LEFT_CHAR]: toPlace(({ row, col }) => [row, col - 1]),
  [requests.REQ_RIGHT_CHAR]: motions.rightCharacter,
  [requests.REQ_UP_CHAR]: toPlace(({ row, col }) => [row - 1, col]),
  [requests.REQ_DOWN_CHAR]: (editor) => motions.moveDown(editor, editor.col),

  [requests.REQ_NEW_LINE]: newLine,
  [requests.REQ_INS_CHAR]: editing(edits.insertSpace),
  [requests.REQ_INS_LINE]: editing(edits.insertLine),
  [requests.REQ_DEL_CHAR]: editing(edits.deleteCharacter),
  [requests.REQ_DEL_PREV]: backspace,
  [requests.REQ_DEL_LINE]: editing(edits.deleteLine),
  [requests.REQ_DEL_WORD]: editing(edits.deleteWord),
  [requests.REQ_CLR_EOL]: editing(edits.clearToEndOfLine),
  [requests.REQ_CLR_EOF]: editing(edits.clearToEndOfField),
  [requests.REQ_CLR_FIELD]: editing(edits.clearField),
  [requests.REQ_OVL_MODE]: overlaying(true),
  [requests.REQ_INS_MODE]: overlaying(false),

  [requests.REQ_SCR_FLINE]: scrollingRows(1, 0),
  [requests.REQ_SCR_BLINE]: scrollingRows(-1, 0),
  [requests.REQ_SCR_FPAGE]: scrollingRows(1, 1),
  [requests.REQ_SCR_BPAGE]: scrollingRows(-1, 1),
  [requests.REQ_SCR_FHPAGE]: scrollingRows(1, 0.5),
  [requests.REQ_SCR_BHPAGE]: scrollingRows(-1, 0.5),
  [requests.REQ_SCR_FCHAR]: scrollingColumns(1, 0),
  [requests.REQ_SCR_BCHAR]: scrollingColumns(-1, 0),
  [requests.REQ_SCR_HFLINE]: scrollingColumns(1, 1),
  [requests.REQ_SCR_HBLINE]: scrollingColumns(-1, 1),
  [requests.REQ_SCR_HFHALF]: scrollingColumns(1, 0.5),
  [requests.REQ_SCR_HBHALF]: scrollingColumns(-1, 0.5),

  [requests.REQ_VALIDATION]: ({ form }) => validate(form) ? E_OK : E_INVALID_FIELD,
  [requests.REQ_NEXT_CHOICE]: choosing("next"),
  [requests.REQ_PREV_CHOICE]: choosing("previous"),
};
