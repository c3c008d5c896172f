/** The results, attributes and colours of curses, with ncurses' values. */

/** Success. */
export const OK = 0;
/** Failure. */
export const ERR: number = -1;
/** C's true. */
export const TRUE = true;
/** C's false. */
export const FALSE = false;

/** No attribute. */
export const A_NORMAL = 0;
/** The attributes and pair of a `chtype`. */
export const A_ATTRIBUTES = 0xffffff00;
/** The character of a `chtype`. */
export const A_CHARTEXT = 0xff;
/** The pair of a `chtype`. */
export const A_COLOR = 0xff00;
/** The terminal's best highlight. */
export const A_STANDOUT = 0x10000;
/** Underlined. */
export const A_UNDERLINE = 0x20000;
/** Colours swapped. */
export const A_REVERSE = 0x40000;
/** Blinking. */
export const A_BLINK = 0x80000;
/** Faint. */
export const A_DIM = 0x100000;
/** Bold. */
export const A_BOLD = 0x200000;
/** Line drawing. */
export const A_ALTCHARSET = 0x400000;
/** Invisible. */
export const A_INVIS = 0x800000;
/** Protected. */
export const A_PROTECT = 0x1000000;
/** Kept, but not shown. */
export const A_HORIZONTAL = 0x2000000;
/** Kept, but not shown. */
export const A_LEFT = 0x4000000;
/** Kept, but not shown. */
export const A_LOW = 0x8000000;
/** Kept, but not shown. */
export const A_RIGHT = 0x10000000;
/** Kept, but not shown. */
export const A_TOP = 0x20000000;
/** Kept, but not shown. */
export const A_VERTICAL = 0x40000000;
/** Italic. */
export const A_ITALIC = 0x80000000;

/** No attribute. */
export const WA_NORMAL = 0;
/** The attributes and pair. */
export const WA_ATTRIBUTES = 0xffffff00;
/** The terminal's best highlight. */
export const WA_STANDOUT = 0x10000;
/** Underlined. */
export const WA_UNDERLINE = 0x20000;
/** Colours swapped. */
export const WA_REVERSE = 0x40000;
/** Blinking. */
export const WA_BLINK = 0x80000;
/** Faint. */
export const WA_DIM = 0x100000;
/** Bold. */
export const WA_BOLD = 0x200000;
/** Line drawing. */
export const WA_ALTCHARSET = 0x400000;
/** Invisible. */
export const WA_INVIS = 0x800000;
/** Protected. */
export const WA_PROTECT = 0x1000000;
/** Kept, but not shown. */
export const WA_HORIZONTAL = 0x2000000;
/** Kept, but not shown. */
export const WA_LEFT = 0x4000000;
/** Kept, but not shown. */
export const WA_LOW = 0x8000000;
/** Kept, but not shown. */
export const WA_RIGHT = 0x10000000;
/** Kept, but not shown. */
export const WA_TOP = 0x20000000;
/** Kept, but not shown. */
export const WA_VERTICAL = 0x40000000;
/** Italic. */
export const WA_ITALIC = 0x80000000;

/** Black. */
export const COLOR_BLACK = 0;
/** Red. */
export const COLOR_RED = 1;
/** Green. */
export const COLOR_GREEN = 2;
/** Yellow. */
export const COLOR_YELLOW = 3;
/** Blue. */
export const COLOR_BLUE = 4;
/** Magenta. */
export const COLOR_MAGENTA = 5;
/** Cyan. */
export const COLOR_CYAN = 6;
/** White. */
export const COLOR_WHITE = 7;
