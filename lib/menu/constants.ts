/** The options of menus and items, and the range of requests, with ncurses' values. */

/** The current item is the only choice. Turn it off to let several be toggled. */
export const O_ONEVALUE = 0x01;
/** Descriptions show beside the names. */
export const O_SHOWDESC = 0x02;
/** Items fill a row before the next. With it off they fill columns. */
export const O_ROWMAJOR = 0x04;
/** The pattern matches in either case. */
export const O_IGNORECASE = 0x08;
/** The cursor sits on the last character that the pattern matches. */
export const O_SHOWMATCH = 0x10;
/** Movement stops at the menu's edges. */
export const O_NONCYCLIC = 0x20;
/** A mouse event outside the menu is put back for `getch`. */
export const O_MOUSE_MENU = 0x40;

/** An item's only option: it can be chosen. */
export const O_SELECTABLE = 0x01;

/** The lowest request. */
export const MIN_MENU_COMMAND = 512;
/** The highest request. */
export const MAX_MENU_COMMAND = 528;
