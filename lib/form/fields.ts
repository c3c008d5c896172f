/** Making, moving and measuring fields. */

import { ERR } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_CONNECTED, E_OK } from "../eti/constants.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { MAX_CELLS } from "./draft.ts";
import { Sheet } from "./sheet.ts";
import { type Contents, type FIELD, Field, FIELDS, type Shape } from "./state.ts";
import { assignType, copyArgument } from "./typed_fields.ts";

/** The most that a size or a position can be, as for a window. */
const MAX_MEASURE = 32767;

function areMeasures(...values: number[]): boolean {
  return values.every((value) => value >= 0 && value <= MAX_MEASURE);
}

function create(model: Field, shape: Shape, contents: Contents): FIELD {
  const field = new Field(shape, contents);
  field.settings = { ...model.settings };
  field.isChanged = FIELDS.defaults.isChanged;
  field.startsPage = FIELDS.defaults.startsPage;
  assignType(field, model.type, copyArgument(model.type, model.arg));
  return FIELDS.add(field);
}

/**
 * Returns a new field, or `null` for a size or place that is out of range.
 *
 * @param height The rows that show.
 * @param width The columns.
 * @param toprow The place in the form's subwindow.
 * @param leftcol The place in the form's subwindow.
 * @param offscreen More rows, which are reached by scrolling.
 * @param nbuffers More buffers, for the program's own use.
 */
export function new_field(
  height: Int,
  width: Int,
  toprow: Int,
  leftcol: Int,
  offscreen: Int,
  nbuffers: Int,
): FIELD | null {
  const measures = [height, width, toprow, leftcol, offscreen, nbuffers].map(asInt);
  const [rows, cols, top, left, offscreenRows, moreBuffers] = measures;
  if (!areMeasures(rows - 1, cols - 1, top, left, offscreenRows, moreBuffers)) return null;
  if ((rows + offscreenRows) * cols > MAX_CELLS) return null;

  const buffers = Array(moreBuffers + 1).fill(new Sheet(rows + offscreenRows, cols));
  const shape = { rows, cols, top, left, offscreenRows };
  return create(FIELDS.defaults, shape, { buffers, fields: new Set() });
}

function copyAt(field: FIELD | null, top: number, left: number, isLinked: boolean): FIELD | null {
  const model = FIELDS.find(field);
  if (!model || !areMeasures(top, left)) return null;
  const { contents } = model;
  return create(
    model,
    { ...model.shape, top, left },
    isLinked ? contents : { buffers: [...contents.buffers], fields: new Set() },
  );
}

/** Returns a field at another place, with this one's settings, type and a copy of its text. */
export function dup_field(field: FIELD | null, toprow: Int, leftcol: Int): FIELD | null {
  return copyAt(field, asInt(toprow), asInt(leftcol), false);
}

/**
 * As `dup_field`, but the two fields share their buffers, so that each shows the other's changes.
 */
export function link_field(field: FIELD | null, toprow: Int, leftcol: Int): FIELD | null {
  return copyAt(field, asInt(toprow), asInt(leftcol), true);
}

/** Frees a field. Returns `E_CONNECTED` while a form has it. */
export function free_field(field: FIELD | null): number {
  const state = FIELDS.find(field);
  if (!state) return E_BAD_ARGUMENT;
  if (state.form) return E_CONNECTED;
  state.contents.fields.delete(state);
  assignType(state, undefined, null);
  return FIELDS.free(state);
}

/** Gives a field another place. Returns `E_CONNECTED` while a form has it. */
export function move_field(field: FIELD | null, frow: Int, fcol: Int): number {
  frow = asInt(frow);
  fcol = asInt(fcol);
  const state = FIELDS.find(field);
  if (!state || !areMeasures(frow, fcol)) return E_BAD_ARGUMENT;
  if (state.form) return E_CONNECTED;
  state.shape.top = frow;
  state.shape.left = fcol;
  return E_OK;
}

/** Returns a field's size and place, in the order of `new_field`'s arguments. */
export function field_info(
  field: FIELD | null,
): [rows: number, cols: number, frow: number, fcol: number, nrow: number, nbuf: number] | null {
  const state = FIELDS.find(field);
  if (!state) return null;
  const { rows, cols, top, left, offscreenRows } = state.shape;
  return [rows, cols, top, left, offscreenRows, state.contents.buffers.length - 1];
}

/** Returns the size that a field has grown to, and the limit that `set_max_field` set. */
export function dynamic_field_info(
  field: FIELD | null,
): [rows: number, cols: number, max: number] | null {
  const state = FIELDS.find(field);
  return state ? [state.value.rows, state.value.cols, state.settings.maxSize] : null;
}

/** Returns a field's place in its form's list, from 0, or `ERR` if it is in none. */
export function field_index(field: FIELD | null): number {
  const state = FIELDS.find(field);
  return state?.form ? state.index : ERR;
}

/** Sets whether a field starts a page. Returns `E_CONNECTED` while a form has it. */
export function set_new_page(field: FIELD | null, new_page_flag: Int): number {
  return FIELDS.change(field, (state) => {
    if (state.form) return E_CONNECTED;
    state.startsPage = asFlag(new_page_flag);
  });
}

/** Returns whether a field starts a page. */
export function new_page(field: FIELD | null): boolean {
  return FIELDS.read(field).startsPage;
}

/** Keeps any value of the program's with a field. */
export function set_field_userptr(field: FIELD | null, userptr: unknown): number {
  return FIELDS.change(field, ({ settings }) => {
    settings.userptr = userptr;
  });
}

/** Returns what `set_field_userptr` kept, or `null`. */
export function field_userptr(field: FIELD | null): unknown {
  return FIELDS.read(field).settings.userptr;
}
