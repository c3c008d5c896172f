/** Every escape sequence that does not come from a description. */

export const ESC = "\x1b";
export const CSI = "\x1b[";
const OSC = "\x1b]";
const ST = "\x1b\\";

/** DEC private modes, by number. */
export const SIDE_MARGINS_MODE = 69;
export const MOUSE_CLICKS_MODE = 1000;
export const MOUSE_DRAGS_MODE = 1002;
export const MOUSE_MOTION_MODE = 1003;
export const FOCUS_MODE = 1004;
export const MOUSE_SGR_MODE = 1006;
export const ALT_SENDS_ESCAPE_MODE = 1036;
export const PASTE_MODE = 2004;
export const SYNCHRONIZED_MODE = 2026;
export const GRAPHEME_MODE = 2027;

/** Sets or resets a DEC private mode. */
export function privateMode(mode: number, on: boolean): string {
  return `${CSI}?${mode}${on ? "h" : "l"}`;
}

/** Asks whether the terminal knows a DEC private mode. */
export function queryMode(mode: number): string {
  return `${CSI}?${mode}$p`;
}

export const QUERY_KEYBOARD = `${CSI}?u`;
export const QUERY_BACKGROUND = `${OSC}11;?${ST}`;
export const QUERY_IDENTITY = `${CSI}>c`;
export const QUERY_CURSOR = `${CSI}6n`;
/** Every terminal answers this, and in order, so its answer ends a round of queries. */
export const QUERY_ATTRIBUTES = `${CSI}c`;
/** Leaves the cursor in column 3 where `rep` works, and in column 1 elsewhere. */
export const REPEAT_PROBE = `\r ${CSI}2b`;

export const BEGIN_FRAME: string = privateMode(SYNCHRONIZED_MODE, true);
export const END_FRAME: string = privateMode(SYNCHRONIZED_MODE, false);

export const SAVE_CURSOR = `${ESC}7`;
export const RESTORE_CURSOR = `${ESC}8`;
export const APPLICATION_KEYPAD = `${ESC}=`;
export const NUMERIC_KEYPAD = `${ESC}>`;
export const PUSH_TITLE = `${CSI}22;2t`;
export const POP_TITLE = `${CSI}23;2t`;
export const MODIFY_OTHER_KEYS_ON = `${CSI}>4;2m`;
export const MODIFY_OTHER_KEYS_OFF = `${CSI}>4m`;
export const POP_KEYBOARD = `${CSI}<u`;
export const DEFAULT_CURSOR_SHAPE = `${CSI}0 q`;
export const END_LINK = `${OSC}8;;${ST}`;

/** Switches on the kitty keyboard protocol with these enhancement flags. */
export function pushKeyboard(flags: number): string {
  return `${CSI}>${flags}u`;
}

/** Sets the cursor's shape, numbered as DECSCUSR does. */
export function cursorShape(shape: number): string {
  return `${CSI}${shape} q`;
}

/** Sets the window's title to a byte string that holds no control. */
export function title(bytes: string): string {
  return `${OSC}2;${bytes}\x07`;
}

/** Puts base64 data on the clipboard. */
export function copyToClipboard(base64: string): string {
  return `${OSC}52;c;${base64}\x07`;
}

/** Wraps text in a device control string (DCS). */
export function deviceControl(text: string): string {
  return `${ESC}P${text}${ST}`;
}

/** Starts a link to a URL of printable ASCII. */
export function beginLink(url: string): string {
  return `${OSC}8;;${url}${ST}`;
}

/** Sets graphic rendition from parameters such as `1;31`. */
export function rendition(parameters: string): string {
  return `${CSI}${parameters}m`;
}

/** Scrolls columns `left` to `right - 1` of the scroll region up, or down if `count` is negative. */
export function scrollBetweenMargins(left: number, right: number, count: number): string {
  const distance = Math.abs(count);
  return `${privateMode(SIDE_MARGINS_MODE, true)}${CSI}${left + 1};${right}s` +
    `${CSI}${distance > 1 ? distance : ""}${count > 0 ? "S" : "T"}` +
    `${CSI}s${privateMode(SIDE_MARGINS_MODE, false)}`;
}
