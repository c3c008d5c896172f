/** What `form_driver` can be asked to do, with ncurses' values. */

/** Turns one page on, and from the last to the first. */
export const REQ_NEXT_PAGE = 512;
/** Turns one page back, and from the first to the last. */
export const REQ_PREV_PAGE = 513;
/** Turns to page 0. */
export const REQ_FIRST_PAGE = 514;
/** Turns to the final page. */
export const REQ_LAST_PAGE = 515;
/** Goes one field on, in the order of the list. */
export const REQ_NEXT_FIELD = 516;
/** Goes one field back, in the order of the list. */
export const REQ_PREV_FIELD = 517;
/** Goes to the page's first field in the list. */
export const REQ_FIRST_FIELD = 518;
/** Goes to the page's last field in the list. */
export const REQ_LAST_FIELD = 519;
/** Goes one field on, in reading order. */
export const REQ_SNEXT_FIELD = 520;
/** Goes one field back, in reading order. */
export const REQ_SPREV_FIELD = 521;
/** Goes to the page's first field in reading order. */
export const REQ_SFIRST_FIELD = 522;
/** Goes to the page's last field in reading order. */
export const REQ_SLAST_FIELD = 523;
/** Goes one field back among those that start on this row. */
export const REQ_LEFT_FIELD = 524;
/** Goes one field on among those that start on this row. */
export const REQ_RIGHT_FIELD = 525;
/** Goes to the nearest row of fields above. */
export const REQ_UP_FIELD = 526;
/** Goes to the nearest row of fields below. */
export const REQ_DOWN_FIELD = 527;
/** Steps over a character, and from a row's end to the next row. */
export const REQ_NEXT_CHAR = 528;
/** Steps back over a character, and from a row's start to the row before. */
export const REQ_PREV_CHAR = 529;
/** Goes to the first column of the row below. */
export const REQ_NEXT_LINE = 530;
/** Goes to the first column of the row above. */
export const REQ_PREV_LINE = 531;
/** Goes to the start of the following word. */
export const REQ_NEXT_WORD = 532;
/** Goes to the start of the word before. */
export const REQ_PREV_WORD = 533;
/** Goes to where the field's text starts. */
export const REQ_BEG_FIELD = 534;
/** Goes to just after the field's text. */
export const REQ_END_FIELD = 535;
/** Goes to where the row's text starts. */
export const REQ_BEG_LINE = 536;
/** Goes to just after the row's text. */
export const REQ_END_LINE = 537;
/** Steps left, within the row. */
export const REQ_LEFT_CHAR = 538;
/** Steps right, within the row. */
export const REQ_RIGHT_CHAR = 539;
/** Steps up, in the same column. */
export const REQ_UP_CHAR = 540;
/** Steps down, in the same column. */
export const REQ_DOWN_CHAR = 541;
/** Breaks the row at the cursor; see also `O_NL_OVERLOAD`. */
export const REQ_NEW_LINE = 542;
/** Opens a space at the cursor. */
export const REQ_INS_CHAR = 543;
/** Opens an empty row above the cursor's. */
export const REQ_INS_LINE = 544;
/** Removes the character under the cursor. */
export const REQ_DEL_CHAR = 545;
/** Acts as Backspace; see also `O_BS_OVERLOAD`. */
export const REQ_DEL_PREV = 546;
/** Removes the cursor's row. */
export const REQ_DEL_LINE = 547;
/** Removes the word under the cursor, and the spaces after it. */
export const REQ_DEL_WORD = 548;
/** Blanks the rest of the row. */
export const REQ_CLR_EOL = 549;
/** Blanks the rest of the field. */
export const REQ_CLR_EOF = 550;
/** Blanks the whole field. */
export const REQ_CLR_FIELD = 551;
/** Makes typing replace what is there. */
export const REQ_OVL_MODE = 552;
/** Makes typing push aside what is there, as it does at first. */
export const REQ_INS_MODE = 553;
/** Scrolls one row down the text. */
export const REQ_SCR_FLINE = 554;
/** Scrolls one row up the text. */
export const REQ_SCR_BLINE = 555;
/** Scrolls down the text by the field's height. */
export const REQ_SCR_FPAGE = 556;
/** Scrolls up the text by the field's height. */
export const REQ_SCR_BPAGE = 557;
/** Scrolls down the text by half the field's height. */
export const REQ_SCR_FHPAGE = 558;
/** Scrolls up the text by half the field's height. */
export const REQ_SCR_BHPAGE = 559;
/** Scrolls a one-row field on by a column. */
export const REQ_SCR_FCHAR = 560;
/** Scrolls a one-row field back by a column. */
export const REQ_SCR_BCHAR = 561;
/** Scrolls a one-row field on by its width. */
export const REQ_SCR_HFLINE = 562;
/** Scrolls a one-row field back by its width. */
export const REQ_SCR_HBLINE = 563;
/** Scrolls a one-row field on by half its width. */
export const REQ_SCR_HFHALF = 564;
/** Scrolls a one-row field back by half its width. */
export const REQ_SCR_HBHALF = 565;
/** Stores what was typed in buffer 0, and checks it against the field's type. */
export const REQ_VALIDATION = 566;
/** Puts in the value that follows in the field's type. */
export const REQ_NEXT_CHOICE = 567;
/** Puts in the value that comes before in the field's type. */
export const REQ_PREV_CHOICE = 568;
