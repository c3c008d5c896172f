/** A field's options, justification, attributes and pad character. */

import { E_BAD_ARGUMENT, E_CURRENT } from "../eti/constants.ts";
import { isAttributes, padCharacter } from "../eti/painting.ts";
import { asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { JUSTIFY_RIGHT, NO_JUSTIFICATION, O_PUBLIC, O_VISIBLE } from "./constants.ts";
import { hideField, isJustified, showEditor, showField } from "./display.ts";
import { draftOf, store } from "./draft.ts";
import { type FIELD, FIELD_OPTIONS, FIELDS, type FieldSettings } from "./state.ts";

/**
 * Sets a field's options. Returns `E_CURRENT` for the field that has the cursor in a posted form.
 */
export function set_field_opts(field: FIELD | null, opts: Int): number {
  opts = asInt(opts);
  return FIELDS.change(field, (state) => {
    if (state.editor) return E_CURRENT;
    const changed = state.settings.opts ^ opts;
    const wasJustified = isJustified(state);
    state.settings.opts = opts & FIELD_OPTIONS;

    if (changed & O_VISIBLE && !state.has(O_VISIBLE) && state.isOnShownPage) hideField(state);
    if (changed & (O_VISIBLE | O_PUBLIC) || isJustified(state) !== wasJustified) showField(state);
  });
}

/** Returns a field's options. */
export function field_opts(field: FIELD | null): number {
  return FIELDS.read(field).settings.opts;
}

/** Turns on some of a field's options. */
export function field_opts_on(field: FIELD | null, opts: Int): number {
  return set_field_opts(field, field_opts(field) | asInt(opts));
}

/** Turns off some of a field's options. */
export function field_opts_off(field: FIELD | null, opts: Int): number {
  return set_field_opts(field, field_opts(field) & ~asInt(opts));
}

function setLook<Key extends "just" | "fore" | "back" | "pad">(
  field: FIELD | null,
  key: Key,
  value: FieldSettings[Key],
): number {
  return FIELDS.change(field, (state) => {
    const { settings, editor } = state;
    if (settings[key] === value) return;
    if (editor) store(editor);
    settings[key] = value;
    if (!editor || !state.has(O_PUBLIC)) showField(state);
    if (!editor) return;
    editor.draft = draftOf(state);
    showEditor(editor);
  });
}

/** Sets where a one-row field's text lies while the cursor is elsewhere: a `JUSTIFY_*`, or none. */
export function set_field_just(field: FIELD | null, justification: Int): number {
  justification = asInt(justification);
  const isKnown = justification >= NO_JUSTIFICATION && justification <= JUSTIFY_RIGHT;
  return isKnown ? setLook(field, "just", justification) : E_BAD_ARGUMENT;
}

/** Returns a field's justification. */
export function field_just(field: FIELD | null): number {
  return FIELDS.read(field).settings.just;
}

/** Sets the attributes of a field's text, which add to those of its background. */
export function set_field_fore(field: FIELD | null, attr: Int): number {
  attr = asInt(attr);
  return isAttributes(attr) ? setLook(field, "fore", attr >>> 0) : E_BAD_ARGUMENT;
}

/** Returns the attributes of a field's text: `A_NORMAL` at first. */
export function field_fore(field: FIELD | null): number {
  return FIELDS.read(field).settings.fore;
}

/** Sets the attributes of a field's whole area. */
export function set_field_back(field: FIELD | null, attr: Int): number {
  attr = asInt(attr);
  return isAttributes(attr) ? setLook(field, "back", attr >>> 0) : E_BAD_ARGUMENT;
}

/** Returns the attributes of a field's whole area: `A_NORMAL` at first. */
export function field_back(field: FIELD | null): number {
  return FIELDS.read(field).settings.back;
}

/** Sets the character that a field's blanks show as. As a string it need not be ASCII. */
export function set_field_pad(field: FIELD | null, pad: Int | string): number {
  const character = padCharacter(asIntIfNumeric(pad));
  return character ? setLook(field, "pad", character) : E_BAD_ARGUMENT;
}

/** Returns the code of the character that a field's blanks show as: a space at first. */
export function field_pad(field: FIELD | null): number {
  return FIELDS.read(field).settings.pad.codePointAt(0)!;
}
