/** The program's own functions and data on a form. */

import { type FORM, FORMS } from "./state.ts";

/**
 * A function that a form calls as it changes. Routines that move return `E_BAD_STATE` inside it.
 */
export type Form_Hook = (form: FORM) => unknown;

/** Sets the hook that runs on posting, and after the current field changes. */
export function set_field_init(form: FORM | null, func: Form_Hook | null): number {
  return FORMS.set(form, "entryInit", func);
}

/** Returns the hook that `set_field_init` set, or `null`. */
export function field_init(form: FORM | null): Form_Hook | null {
  return FORMS.read(form).entryInit;
}

/** Sets the hook that runs on unposting, and before the current field changes. */
export function set_field_term(form: FORM | null, func: Form_Hook | null): number {
  return FORMS.set(form, "entryTerm", func);
}

/** Returns the hook that `set_field_term` set, or `null`. */
export function field_term(form: FORM | null): Form_Hook | null {
  return FORMS.read(form).entryTerm;
}

/** Sets the hook that runs on posting, and after the page changes. */
export function set_form_init(form: FORM | null, func: Form_Hook | null): number {
  return FORMS.set(form, "viewInit", func);
}

/** Returns the hook that `set_form_init` set, or `null`. */
export function form_init(form: FORM | null): Form_Hook | null {
  return FORMS.read(form).viewInit;
}

/** Sets the hook that runs on unposting, and before the page changes. */
export function set_form_term(form: FORM | null, func: Form_Hook | null): number {
  return FORMS.set(form, "viewTerm", func);
}

/** Returns the hook that `set_form_term` set, or `null`. */
export function form_term(form: FORM | null): Form_Hook | null {
  return FORMS.read(form).viewTerm;
}

/** Keeps any value of the program's with a form. */
export function set_form_userptr(form: FORM | null, userptr: unknown): number {
  return FORMS.set(form, "userptr", userptr);
}

/** Returns what `set_form_userptr` kept, or `null`. */
export function form_userptr(form: FORM | null): unknown {
  return FORMS.read(form).userptr;
}
