/** How a cell's glyph, attributes and colours are packed into integers. */

// A glyph is a code point or a cluster's id in the low 24 bits, and these flags.
export const CODE_BITS = 24;
export const CODE_MASK = (1 << CODE_BITS) - 1;
/** The low bits are the id of an interned cluster. */
export const CLUSTER = 1 << 24;
/** The glyph takes two columns; the next cell holds {@linkcode TAIL} in the same style. */
export const WIDE = 1 << 25;
/** Terminals disagree on this glyph's width. */
export const DISPUTED = 1 << 26;
/** The glyph may form one cluster with a neighbouring cell. Such a glyph is also disputed. */
export const JOINS = 1 << 27;
/**
 * The glyph is one cell of a picture. Its low bits are a number below {@linkcode TILE_NUMBERS} and,
 * above that, the place in {@linkcode TILE_TEXTS} of what it shows where pixels cannot be.
 */
export const TILE = 1 << 29;
export const TILE_NUMBERS = 1 << 20;
export const TILE_TEXTS = " ▀▄░▒▓█.:*#";

/** The second column of a wide glyph. */
export const TAIL = 0;
/** In the renderer's copy of the screen: a cell whose contents are not known. */
export const UNKNOWN = 1;
export const SPACE = 0x20;

// Attributes. The low sixteen are curses' A_* bits, shifted down.
export const STANDOUT = 1;
export const UNDERLINE = 1 << 1;
export const REVERSE = 1 << 2;
export const BLINK = 1 << 3;
export const DIM = 1 << 4;
export const BOLD = 1 << 5;
/** Kept only so that it can be read back: a line-drawing cell holds its Unicode character. */
export const ALTERNATE = 1 << 6;
export const HIDDEN = 1 << 7;
export const PROTECT = 1 << 8;
export const ITALIC = 1 << 15;
export const STRIKE = 1 << 16;
/** With UNDERLINE, its shape as SGR 4 numbers it: 0 for a plain one, or 2 to 5. */
export const SHAPE_SHIFT = 17;
export const SHAPE_MASK = 7 << SHAPE_SHIFT;

// A colour is DEFAULT_COLOR, a palette index, or `RGB | 0xrrggbb`.
export const DEFAULT_COLOR = -1;
export const RGB = 1 << 24;
