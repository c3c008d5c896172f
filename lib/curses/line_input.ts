/** Reading a line, with the user's erase and kill keys. */

import { asInt, type Int } from "../runtime/int.ts";
import { ERR } from "../termlib/constants.ts";
import { addCell } from "./add.ts";
import { BLANK, cellOf, widthOf } from "./cells.ts";
import { KEY_BACKSPACE, KEY_DOWN, KEY_ENTER, KEY_LEFT, KEY_RESIZE } from "./generated/symbols.ts";
import { setReadingLine } from "./modes.ts";
import { wmove } from "./position.ts";
import { putBack } from "./pushback.ts";
import type { Echoed } from "./screen_parts.ts";
import { type ScannedValue, sscanf } from "./sscanf.ts";
import { stateOf, type WINDOW, type WindowState } from "./state.ts";
import {
  awaitInput,
  hasInput,
  type NextCharacter,
  peekCharacter,
  showChanges,
  takeCode,
} from "./typed_input.ts";

/** The most characters that a line takes, where the program sets no limit. */
export const MAX_LINE = 2047;

/** Returns the text of a line that has been typed. */
export function textOfLine(line: readonly Echoed[]): string {
  return line.map(({ text }) => text).join("");
}

/** Takes the last character off a line, and blanks its echo. */
function eraseLast(win: WindowState, line: Echoed[]): void {
  const erased = line.pop();
  if (!erased || !win.screen.tty.echo) return;

  // The characters before it are drawn again, since a mark or a backspace has changed their cells.
  const redrawn = line.slice(-win.grid.cols).filter(({ row }) => row >= win.scrolledRows);
  while (redrawn.length > 0 && widthOf(win.grid, cellOf(redrawn[0].text)) === 0) redrawn.shift();
  const start = redrawn[0] ?? erased;
  const end = win.y * win.grid.cols + win.x;
  if (wmove(win.handle, start.row - win.scrolledRows, start.col) === ERR) wmove(win.handle, 0, 0);
  for (const { text } of redrawn) addCell(win, cellOf(text));

  const { y, x } = win;
  for (let place = y * win.grid.cols + x; place < end; place++) addCell(win, BLANK);
  wmove(win.handle, y, x);
}

function extendLine(win: WindowState, line: Echoed[], text: string): void {
  line.push({ text, row: win.y + win.scrolledRows, col: win.x });
  if (!win.screen.tty.echo) return;
  const fits = addCell(win, cellOf(text));
  win.wrapped = false;
  if (fits) return;

  // There is no room to show the character, so it is not taken.
  addCell(win, BLANK);
  eraseLast(win, line);
}

/** Acts on one key. Returns true if it ends the line. */
function applyKey(win: WindowState, line: Echoed[], limit: number, key: NextCharacter): boolean {
  const { display } = win.screen;
  const { erase, kill } = display.device.controls;
  const { isKey, code } = key;
  if (isKey ? code === KEY_ENTER || code === KEY_DOWN : code === 0x0a || code === 0x0d) return true;

  if (isKey ? code === KEY_BACKSPACE || code === KEY_LEFT : code === erase) {
    eraseLast(win, line);
  } else if (!isKey && code === kill) {
    while (line.length > 0) eraseLast(win, line);
  } else if (isKey || line.length >= limit) {
    display.alert("bel");
  } else {
    extendLine(win, line, String.fromCodePoint(code));
  }
  return false;
}

/** Goes on reading and editing a line. Returns false if a wait of `delay` ends before it does. */
export async function editLine(
  win: WindowState,
  line: Echoed[],
  limit: number,
  delay: number,
): Promise<boolean> {
  const { screen } = win;
  let isResized = false;
  let isFinished = false;
  while (!isFinished) {
    showChanges(win);
    await awaitInput(win, delay);
    if (win.deleted || !hasInput(screen)) break;

    const key = peekCharacter(screen);
    for (let count = 0; count < key.length; count++) takeCode(screen);
    if (key.isKey && key.code === KEY_RESIZE) isResized = true;
    else isFinished = applyKey(win, line, limit, key);
  }
  if (isResized) putBack(screen, [KEY_RESIZE]);
  return isFinished;
}

/** Goes to the start of the next row. At the foot, only an Enter that is echoed scrolls. */
export function leaveLine(win: WindowState, echoesEnter: boolean): void {
  if (win.deleted) return;
  const bottom = win.grid.rows - 1;
  if (echoesEnter && win.y === bottom && win.options.scroll) addCell(win, cellOf("\n"));
  wmove(win.handle, Math.min(win.y + 1, bottom), 0);
  showChanges(win);
}

/**
 * Reads a line of at most `n` characters, with the user's erase and kill keys. Returns `null` for
 * `ERR`.
 */
export async function wgetnstr(win: WINDOW | null, n: Int): Promise<string | null> {
  n = asInt(n);
  const state = stateOf(win);
  if (!state) return null;

  const { screen, options } = state;
  const line: Echoed[] = [];
  setReadingLine(screen, true);
  const isFinished = await editLine(state, line, n < 0 ? MAX_LINE : n, options.delay);
  setReadingLine(screen, false);
  leaveLine(state, isFinished && screen.tty.echo);
  return isFinished ? textOfLine(line) : null;
}

/** Reads a line, with the user's erase and kill keys. */
export function wgetstr(win: WINDOW | null): Promise<string | null> {
  return wgetnstr(win, -1);
}

/** The same as `wgetnstr`. */
export function wgetn_wstr(win: WINDOW | null, n: Int): Promise<string | null> {
  return wgetnstr(win, n);
}

/** The same as `wgetstr`. */
export function wget_wstr(win: WINDOW | null): Promise<string | null> {
  return wgetnstr(win, -1);
}

/**
 * Reads a line, and takes it apart as C's `scanf` does. Returns the values that were converted, which
 * are as many as C's result; or `null` for `ERR`.
 *
 * ```ts ignore
 * import { initscr, wscanw } from "@glasstty/curses/curses";
 *
 * const [count, name] = await wscanw(initscr(), "%d %s") ?? [];
 * ```
 */
export async function wscanw(win: WINDOW | null, fmt: string): Promise<ScannedValue[] | null> {
  if (typeof fmt !== "string") return null;
  const line = await wgetstr(win);
  return line === null ? null : sscanf(line, fmt);
}

/** The same as `wscanw`, whose values are an array already. */
export function vw_scanw(win: WINDOW | null, fmt: string): Promise<ScannedValue[] | null> {
  return wscanw(win, fmt);
}

/** The older name of `vw_scanw`. */
export function vwscanw(win: WINDOW | null, fmt: string): Promise<ScannedValue[] | null> {
  return wscanw(win, fmt);
}
