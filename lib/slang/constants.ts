/** The constants of `slang.h`, with its values. */

import { asInt, type Int } from "../runtime/int.ts";

/** Draws `─`. */
export const SLSMG_HLINE_CHAR = 0x71;
/** Draws `│`. */
export const SLSMG_VLINE_CHAR = 0x78;
/** Draws `┌`. */
export const SLSMG_ULCORN_CHAR = 0x6c;
/** Draws `┐`. */
export const SLSMG_URCORN_CHAR = 0x6b;
/** Draws `└`. */
export const SLSMG_LLCORN_CHAR = 0x6d;
/** Draws `┘`. */
export const SLSMG_LRCORN_CHAR = 0x6a;
/** Draws `▒`. */
export const SLSMG_CKBRD_CHAR = 0x61;
/** Draws `┤`. */
export const SLSMG_RTEE_CHAR = 0x75;
/** Draws `├`. */
export const SLSMG_LTEE_CHAR = 0x74;
/** Draws `┬`. */
export const SLSMG_UTEE_CHAR = 0x77;
/** Draws `┴`. */
export const SLSMG_DTEE_CHAR = 0x76;
/** Draws `┼`. */
export const SLSMG_PLUS_CHAR = 0x6e;
/** Draws `◆`. */
export const SLSMG_DIAMOND_CHAR = 0x60;
/** Draws `°`. */
export const SLSMG_DEGREE_CHAR = 0x66;
/** Draws `±`. */
export const SLSMG_PLMINUS_CHAR = 0x67;
/** Draws `·`. */
export const SLSMG_BULLET_CHAR = 0x7e;
/** Draws `←`. */
export const SLSMG_LARROW_CHAR = 0x2c;
/** Draws `→`. */
export const SLSMG_RARROW_CHAR = 0x2b;
/** Draws `↓`. */
export const SLSMG_DARROW_CHAR = 0x2e;
/** Draws `↑`. */
export const SLSMG_UARROW_CHAR = 0x2d;
/** Draws `▒`. */
export const SLSMG_BOARD_CHAR = 0x68;
/** Draws `▮`. */
export const SLSMG_BLOCK_CHAR = 0x30;

/** The colour `black`. */
export const SLSMG_COLOR_BLACK = 0;
/** The colour `red`. */
export const SLSMG_COLOR_RED = 1;
/** The colour `green`. */
export const SLSMG_COLOR_GREEN = 2;
/** The colour `brown`. */
export const SLSMG_COLOR_BROWN = 3;
/** The colour `blue`. */
export const SLSMG_COLOR_BLUE = 4;
/** The colour `magenta`. */
export const SLSMG_COLOR_MAGENTA = 5;
/** The colour `cyan`. */
export const SLSMG_COLOR_CYAN = 6;
/** The colour `lightgray`. */
export const SLSMG_COLOR_LGRAY = 7;
/** The colour `gray`. */
export const SLSMG_COLOR_GRAY = 8;
/** The colour `brightred`. */
export const SLSMG_COLOR_BRIGHT_RED = 9;
/** The colour `brightgreen`. */
export const SLSMG_COLOR_BRIGHT_GREEN = 10;
/** The colour `yellow`. */
export const SLSMG_COLOR_BRIGHT_BROWN = 11;
/** The colour `brightblue`. */
export const SLSMG_COLOR_BRIGHT_BLUE = 12;
/** The colour `brightmagenta`. */
export const SLSMG_COLOR_BRIGHT_MAGENTA = 13;
/** The colour `brightcyan`. */
export const SLSMG_COLOR_BRIGHT_CYAN = 14;
/** The colour `white`. */
export const SLSMG_COLOR_BRIGHT_WHITE = 15;

/** How many colour objects there are. */
export const SLSMG_MAX_COLORS = 0x7ffe;
/** The bits of a colour that number its object. */
export const SLSMG_COLOR_MASK = 0x7fff;
/** In a colour: letters stand for line-drawing characters. */
export const SLSMG_ACS_MASK = 0x8000;
/** The code points that a cell holds in C. Here it holds a whole cluster. */
export const SLSMG_MAX_CHARS_PER_CELL = 5;

/** A newline ends the text. */
export const SLSMG_NEWLINE_IGNORED = 0;
/** A newline moves to column 0 of the next row. */
export const SLSMG_NEWLINE_MOVES = 1;
/** A newline moves, and scrolls the screen at its last row. */
export const SLSMG_NEWLINE_SCROLLS = 2;
/** A newline shows as `^J`. */
export const SLSMG_NEWLINE_PRINTABLE = 3;

/** Bold. */
export const SLTT_BOLD_MASK = 0x01000000;
/** Blinking. */
export const SLTT_BLINK_MASK = 0x02000000;
/** Underlined. */
export const SLTT_ULINE_MASK = 0x04000000;
/** Reversed. */
export const SLTT_REV_MASK = 0x08000000;
/** Letters are drawn as line-drawing characters. */
export const SLTT_ALTC_MASK = 0x10000000;
/** Italic. */
export const SLTT_ITALIC_MASK = 0x20000000;

/** From `SLang_getkey`: there is no more input. */
export const SLANG_GETKEY_ERROR = 0xffff;
/** From `SLkp_getkey`: an unknown key, or no more input. */
export const SL_KEY_ERR = 0xffff;
/** The up arrow. */
export const SL_KEY_UP = 0x101;
/** The down arrow. */
export const SL_KEY_DOWN = 0x102;
/** The left arrow. */
export const SL_KEY_LEFT = 0x103;
/** The right arrow. */
export const SL_KEY_RIGHT = 0x104;
/** Page Up. */
export const SL_KEY_PPAGE = 0x105;
/** Page Down. */
export const SL_KEY_NPAGE = 0x106;
/** Home. */
export const SL_KEY_HOME = 0x107;
/** End. */
export const SL_KEY_END = 0x108;
/** The keypad's upper left key. */
export const SL_KEY_A1 = 0x109;
/** The keypad's upper right key. */
export const SL_KEY_A3 = 0x10a;
/** The keypad's centre key. */
export const SL_KEY_B2 = 0x10b;
/** The keypad's lower left key. */
export const SL_KEY_C1 = 0x10c;
/** The keypad's lower right key. */
export const SL_KEY_C3 = 0x10d;
/** Redo. */
export const SL_KEY_REDO = 0x10e;
/** Undo. */
export const SL_KEY_UNDO = 0x10f;
/** Backspace. */
export const SL_KEY_BACKSPACE = 0x110;
/** The keypad's Enter. The main one is 13. */
export const SL_KEY_ENTER = 0x111;
/** Insert. */
export const SL_KEY_IC = 0x112;
/** Delete. */
export const SL_KEY_DELETE = 0x113;
/** Function key 0. */
export const SL_KEY_F0 = 0x200;

/** Returns the code of function key `n`. */
export function SL_KEY_F(n: Int): number {
  return SL_KEY_F0 + asInt(n);
}
