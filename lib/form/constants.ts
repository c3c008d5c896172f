/** The options of forms and fields, and the range of requests, with ncurses' values. */

/** Text stays where it was typed. */
export const NO_JUSTIFICATION = 0;
/** Text shows at the field's left. */
export const JUSTIFY_LEFT = 1;
/** Text shows in the field's middle. */
export const JUSTIFY_CENTER = 2;
/** Text shows at the field's right. */
export const JUSTIFY_RIGHT = 3;

/** The field is drawn. */
export const O_VISIBLE = 0x0001;
/** The cursor can enter the field. */
export const O_ACTIVE = 0x0002;
/** The field's text shows. Turn it off for a password. */
export const O_PUBLIC = 0x0004;
/** The user can change the text. */
export const O_EDIT = 0x0008;
/** A word that reaches the end of a row moves to the next. */
export const O_WRAP = 0x0010;
/** Typing at the start of a field that is not yet edited replaces its text. */
export const O_BLANK = 0x0020;
/** Filling the last position goes on to the next field. */
export const O_AUTOSKIP = 0x0040;
/** An empty field is valid, whatever its type. */
export const O_NULLOK = 0x0080;
/** A field that was not edited is left without a check. */
export const O_PASSOK = 0x0100;
/** The field keeps its size. Turn it off to let it grow. */
export const O_STATIC = 0x0200;
/** A field that can grow is justified too. Off at first. */
export const O_DYNAMIC_JUSTIFY = 0x0400;
/** A justified field keeps its leading spaces. Off at first. */
export const O_NO_LEFT_STRIP = 0x0800;
/** Typing in the last visible column does not scroll yet. Off at first. */
export const O_EDGE_INSERT_STAY = 0x1000;
/** `set_max_field` may cut the field below its present size. Off at first. */
export const O_INPUT_LIMIT = 0x2000;

/** A form's option: `REQ_NEW_LINE` at a field's start or on its last row goes to the next field. */
export const O_NL_OVERLOAD = 0x01;
/** A form's option: `REQ_DEL_PREV` at a field's start goes to the field before. */
export const O_BS_OVERLOAD = 0x02;

/** The lowest request. */
export const MIN_FORM_COMMAND = 512;
/** The highest request. */
export const MAX_FORM_COMMAND = 568;
