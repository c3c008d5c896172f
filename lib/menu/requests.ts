/** What `menu_driver` can be asked to do, with ncurses' values. */

/** Goes one column to the left. */
export const REQ_LEFT_ITEM = 512;
/** Goes one column to the right. */
export const REQ_RIGHT_ITEM = 513;
/** Goes one row up. */
export const REQ_UP_ITEM = 514;
/** Goes one row down. */
export const REQ_DOWN_ITEM = 515;
/** Shows one more row above. */
export const REQ_SCR_ULINE = 516;
/** Shows one more row below. */
export const REQ_SCR_DLINE = 517;
/** Shows the next page of rows. */
export const REQ_SCR_DPAGE = 518;
/** Shows the previous page of rows. */
export const REQ_SCR_UPAGE = 519;
/** Goes to the start of the list. */
export const REQ_FIRST_ITEM = 520;
/** Goes to the end of the list. */
export const REQ_LAST_ITEM = 521;
/** Goes one item on in the list. */
export const REQ_NEXT_ITEM = 522;
/** Goes one item back in the list. */
export const REQ_PREV_ITEM = 523;
/** Flips the current item's value, where `O_ONEVALUE` is off. */
export const REQ_TOGGLE_ITEM = 524;
/** Empties the pattern. */
export const REQ_CLEAR_PATTERN = 525;
/** Shortens the pattern by a character. */
export const REQ_BACK_PATTERN = 526;
/** Goes on to another item that starts with the pattern. */
export const REQ_NEXT_MATCH = 527;
/** Goes back to another item that starts with the pattern. */
export const REQ_PREV_MATCH = 528;
