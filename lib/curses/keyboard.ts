/** Reading single keys. */

import { ERR, OK } from "../termlib/constants.ts";
import { wechochar } from "./add.ts";
import { KEY_BACKSPACE, KEY_CODE_YES } from "./generated/symbols.ts";
import { editLine, leaveLine, MAX_LINE, textOfLine } from "./line_input.ts";
import { putBack } from "./pushback.ts";
import { stateOf, type WINDOW, type WindowState } from "./state.ts";
import { awaitInput, hasInput, peekCharacter, showChanges, takeCode } from "./typed_input.ts";
import { utf8Bytes } from "./utf8.ts";

const NEWLINE = 0x0a;
const RETURN = 0x0d;

/** Refreshes, and waits for a key or in `nocbreak` for a line. */
async function awaitKey(win: WindowState): Promise<void> {
  const { screen } = win;
  const { input, tty, display } = screen;
  const delay = tty.modes.halfDelay || win.options.delay;
  showChanges(win);
  if (!tty.modes.cooked || input.pushedBack.length > 0) return await awaitInput(win, delay);

  const isFinished = await editLine(win, input.unfinishedLine, MAX_LINE, delay);
  if (!isFinished && !display.input.ended) return;
  const line = textOfLine(input.unfinishedLine.splice(0));
  putBack(screen, utf8Bytes(isFinished ? `${line}\n` : line));
  if (isFinished) leaveLine(win, tty.echo);
}

/** Takes the next byte or key. Unless it was put back, `echo` and `nl` apply to it. */
function takeKey(win: WindowState): number {
  const { screen } = win;
  const { input, tty } = screen;
  const wasPutBack = input.pushedBack.length > 0;
  const code = takeCode(screen);
  if (wasPutBack) return code;

  if (tty.echo && !win.isPad) {
    if (code === KEY_BACKSPACE) wechochar(win.handle, "\b");
    else if (code <= 0xff) wechochar(win.handle, code);
  }
  return code === RETURN && tty.newline ? NEWLINE : code;
}

/**
 * Refreshes, then returns the next byte or `KEY_*` code; `ERR` after the delay or at the end of
 * input.
 */
export async function wgetch(win: WINDOW | null): Promise<number> {
  const state = stateOf(win);
  if (!state) return ERR;
  await awaitKey(state);
  return hasInput(state.screen) ? takeKey(state) : ERR;
}

/** As `wgetch`, but returns `OK` and a code point, `KEY_CODE_YES` and a key, or `ERR`. */
export async function wget_wch(win: WINDOW | null): Promise<[status: number, wch: number]> {
  const state = stateOf(win);
  if (!state) return [ERR, 0];
  await awaitKey(state);
  if (!hasInput(state.screen)) return [ERR, 0];

  const { isKey, code, length } = peekCharacter(state.screen);
  const first = takeKey(state);
  for (let count = 1; count < length; count++) takeKey(state);
  return [isKey ? KEY_CODE_YES : OK, code === RETURN ? first : code];
}
