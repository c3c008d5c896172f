/** The results of the menu and form routines, with ncurses' values. */

/** The routine succeeded. */
export const E_OK = 0;
/** A field type could not use its arguments, or a form has no cursor to place. */
export const E_SYSTEM_ERROR: number = -1;
/** An argument is null, freed or out of range. */
export const E_BAD_ARGUMENT: number = -2;
/** Not allowed while the menu or form is posted. */
export const E_POSTED: number = -3;
/** The item, field or type is in use. */
export const E_CONNECTED: number = -4;
/** Not allowed from inside a hook. */
export const E_BAD_STATE: number = -5;
/** The subwindow is too small. */
export const E_NO_ROOM: number = -6;
/** The menu or form has to be posted first. */
export const E_NOT_POSTED: number = -7;
/** The driver was given neither a request nor a character that it takes. */
export const E_UNKNOWN_COMMAND: number = -8;
/** No item starts with the pattern, or no request has the name. */
export const E_NO_MATCH: number = -9;
/** The item has `O_SELECTABLE` off. */
export const E_NOT_SELECTABLE: number = -10;
/** The menu has no items, or the form no fields. */
export const E_NOT_CONNECTED: number = -11;
/** The request cannot be carried out from here. */
export const E_REQUEST_DENIED: number = -12;
/** The field's type refuses its contents. */
export const E_INVALID_FIELD: number = -13;
/** Not allowed on the field that has the cursor. */
export const E_CURRENT: number = -14;

/** A program numbers its own commands above this, where no driver takes them. */
export const MAX_COMMAND = 639;
