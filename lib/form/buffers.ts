/** A field's text, as the program sets and reads it. */

import { TABSIZE, unctrl } from "../curses/mod.ts";
import { E_BAD_ARGUMENT, E_OK } from "../eti/constants.ts";
import { charactersOf } from "../eti/painting.ts";
import { isPrintable } from "../eti/typing.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { O_INPUT_LIMIT } from "./constants.ts";
import { grow, reload, reloadLinked, resize, sizeOf } from "./draft.ts";
import { cellsOf, Sheet, TAIL } from "./sheet.ts";
import { type FIELD, type Field, FIELDS } from "./state.ts";

/**
 * Returns the cells of one line of text. A tab becomes spaces, and another control is spelled out.
 */
function expanded(text: string): string[] {
  const cells: string[] = [];
  for (const character of charactersOf(text.toWellFormed())) {
    if (character === "\t") cells.push(..." ".repeat(TABSIZE - cells.length % TABSIZE));
    else cells.push(...isPrintable(character) ? cellsOf(character) : unctrl(character));
  }
  return cells;
}

/** Cuts cells into rows. A wide character that would lie across an edge starts the next row. */
function rowsOf(cells: string[], cols: number): string[][] {
  const rows: string[][] = [];
  let start = 0;
  do {
    const end = start + cols - Number(cols > 1 && cells[start + cols] === TAIL);
    rows.push(cells.slice(start, end));
    start = end;
  } while (start < cells.length);
  return rows;
}

/** Returns a text as a buffer of a field, which grows to hold it if it can. */
function laidOut(field: Field, text: string): Sheet {
  const { rows, cols, offscreenRows } = field.shape;
  const paragraphs = text.split(/\r?\n/);
  const lines = field.isSingleLine
    ? [expanded(paragraphs.join(" "))]
    : paragraphs.flatMap((paragraph) => rowsOf(expanded(paragraph), cols));
  const needed = (lines.length - 1) * cols + lines.at(-1)!.length;
  const excess = needed - field.value.rows * field.value.cols;
  if (excess > 0) grow(field, 1 + Math.floor(excess / ((rows + offscreenRows) * cols)));
  return new Sheet(field.value.rows, field.value.cols, lines);
}

/**
 * Sets one of a field's buffers. Buffer 0 is the text that shows. A dynamic field grows to hold the
 * text, and a static one keeps what fits. A newline starts the next row, or in a one-row field is a
 * space.
 */
export function set_field_buffer(field: FIELD | null, buf: Int, value: string | null): number {
  buf = asInt(buf);
  const state = FIELDS.find(field);
  if (!state?.contents.buffers[buf] || typeof value !== "string") return E_BAD_ARGUMENT;
  const sheet = laidOut(state, value);
  state.contents.buffers[buf] = sheet;
  if (buf !== 0) return E_OK;
  reload(state);
  reloadLinked(state);
  return E_OK;
}

/**
 * Returns one of a field's buffers: its rows one after another, filled with spaces. What is being
 * typed is in buffer 0 once the cursor has left the field, or after `REQ_VALIDATION`.
 */
export function field_buffer(field: FIELD | null, buffer: Int): string | null {
  return FIELDS.find(field)?.contents.buffers[asInt(buffer)]?.text ?? null;
}

/** Sets the flag that says that a field's text has changed. */
export function set_field_status(field: FIELD | null, status: Int): number {
  return FIELDS.set(field, "isChanged", asFlag(status));
}

/**
 * Returns whether a field's text has been set, or edited and accepted, since the flag was cleared.
 */
export function field_status(field: FIELD | null): boolean {
  return FIELDS.read(field).isChanged;
}

/**
 * Limits a dynamic field's growth: in columns if it has one row, or else in rows. 0 is no limit.
 */
export function set_max_field(field: FIELD | null, max: Int): number {
  const limit = asInt(max);
  const state = FIELDS.find(field);
  if (!state || !(limit >= 0)) return E_BAD_ARGUMENT;
  if (limit > 0 && limit < sizeOf(state)) {
    if (!state.has(O_INPUT_LIMIT)) return E_BAD_ARGUMENT;
    if (state.isSingleLine) {
      resize(state, limit);
      state.contents.fields.forEach(reload);
    }
  }
  state.settings.maxSize = limit;
  return E_OK;
}
