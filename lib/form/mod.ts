/**
 * ncurses' form library, with C's names, arguments and results.
 *
 * ```ts ignore
 * import { A_UNDERLINE, endwin, getch, initscr, noecho } from "@glasstty/curses/curses";
 * import * as f from "@glasstty/curses/form";
 *
 * initscr();
 * noecho();
 * const age = f.new_field(1, 4, 0, 0, 0, 0);
 * f.set_field_back(age, A_UNDERLINE);
 * f.set_field_type(age, f.TYPE_INTEGER, 0, 1, 120);
 * const form = f.new_form([age]);
 * f.post_form(form);
 * for (let key = await getch(); key !== 10; key = await getch()) f.form_driver(form, key);
 * const isValid = f.form_driver(form, f.REQ_VALIDATION) === f.E_OK;
 * endwin();
 * console.log(isValid, f.field_buffer(age, 0));
 * ```
 *
 * @module
 */

export type { Int, WINDOW } from "../curses/mod.ts";
export * from "../eti/constants.ts";
export * from "./appearance.ts";
export * from "./buffers.ts";
export * from "./builtin_types.ts";
export * from "./constants.ts";
export * from "./current.ts";
export * from "./driver.ts";
export * from "./field_types.ts";
export * from "./fields.ts";
export * from "./forms.ts";
export * from "./hooks.ts";
export * from "./requests.ts";
export type { FIELD, FIELDTYPE, FORM } from "./state.ts";
