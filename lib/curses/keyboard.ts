/** Reading keys and lines. */

import { DEFAULT_ESCAPE_DELAY } from "../engine/input_queue.ts";
import { escapeDelayIn, waitForInput } from "../engine/input_wait.ts";
import type { Token } from "../input/events.ts";
import { stringBytes } from "../runtime/bytes.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { codePointWidth } from "../text/clusters.ts";
import { waddch, waddstr, wechochar } from "./add.ts";
import { putCell } from "./cells.ts";
import { current } from "./current.ts";
import {
  KEY_BACKSPACE,
  KEY_CODE_YES,
  KEY_DOWN,
  KEY_ENTER,
  KEY_LEFT,
  KEY_MOUSE,
  KEY_RESIZE,
} from "./generated/symbols.ts";
import { enabledCode } from "./keys.ts";
import { lineEdits, showKeypad } from "./modes.ts";
import { queueMouse } from "./mouse.ts";
import { wmove } from "./position.ts";
import { utf8Bytes } from "./pushback.ts";
import { wrefresh } from "./refresh.ts";
import type { Echoed } from "./screen_parts.ts";
import { type ScreenState, stateOf, type WINDOW, type WindowState } from "./state.ts";
import { is_wintouched } from "./touch.ts";

/** The most characters that a line takes, where the program sets no limit. */
const MAX_LINE = 2047;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const BACKSPACE = 0x08;
const DELETE = 0x7f;

/** How long a lone Esc waits to see whether it starts a function key, in milliseconds. */
export let ESCDELAY: number = DEFAULT_ESCAPE_DELAY;
let isDelayChosen = false;

/** Sets `ESCDELAY`. */
export function set_escdelay(ms: number): number {
  if (!(ms >= 0)) return ERR;
  ESCDELAY = Math.trunc(ms);
  isDelayChosen = true;
  if (current) current.display.input.escapeDelay = ESCDELAY;
  return OK;
}

/** Returns `ESCDELAY`, which until `set_escdelay` follows the variable of that name. */
export function get_escdelay(): number {
  if (!isDelayChosen) set_escdelay(escapeDelayIn(environmentVariable));
  return ESCDELAY;
}

async function queueToken({ screen, options }: WindowState, token: Token): Promise<void> {
  const { event, bytes, capability } = token;
  const { typed, tty } = screen;
  const code = options.keypad && enabledCode(screen, capability);
  if (event?.type === "resize") typed.push(KEY_RESIZE);
  else if (event?.type === "mouse" && options.keypad) await queueMouse(screen, event);
  else if (code) typed.push(code);
  else {
    for (const byte of event?.type === "paste" ? utf8Bytes(event.text) : stringBytes(bytes)) {
      if (byte === RETURN && tty.newline && !tty.modes.raw) typed.push(NEWLINE);
      else typed.push(tty.modes.eightBit ? byte : byte & 0x7f);
    }
  }
}

/**
 * Waits until something is in `typed`. Returns false after the window's delay, or at the end of
 * input.
 */
async function awaitInput(win: WindowState): Promise<boolean> {
  const { screen, options } = win;
  const { display, typed } = screen;
  if (typed.length > 0) return true;
  const delay = screen.tty.modes.halfDelay || options.delay;
  showKeypad(screen, options.keypad);
  display.input.escapeDelay = options.noTimeout ? Infinity : get_escdelay();
  if (screen.ended) display.holdLine(true);
  await waitForInput(display.input, async (token) => {
    await queueToken(win, token);
    return typed.length > 0;
  }, { timeout: delay < 0 ? Infinity : delay });
  if (screen.ended) display.holdLine(false);
  return typed.length > 0;
}

/** Returns the key or character at the front of `typed`, and how many entries it takes. */
function peekWide(typed: number[]): { isKey: boolean; code: number; length: number } {
  const [code] = typed;
  const length = Math.clz32(~code << 24);
  const bytes = typed.slice(0, length);
  if (code > 0xff || code < 0x80) return { isKey: code > 0xff, code, length: 1 };
  const decoded = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes))
    .codePointAt(0)!;
  return {
    isKey: false,
    code: decoded,
    length: decoded === 0xfffd && bytes.join() !== "239,191,189" ? 1 : length,
  };
}

function takeCodes(screen: ScreenState, count: number): number {
  const [first] = screen.typed.splice(0, count);
  if (first === KEY_MOUSE) screen.mouse.last = screen.mouse.events.shift() ?? null;
  return first;
}

function showChanges(win: WindowState): void {
  if (!win.isPad && !win.screen.ended && (win.moved || is_wintouched(win.handle))) {
    wrefresh(win.handle);
  }
}

/** Goes on reading and editing a line. Returns `null` if the wait ends first. */
async function editLine(win: WindowState, limit: number, line: Echoed[]): Promise<string | null> {
  const { screen } = win;
  const { typed, tty } = screen;
  const { erase, kill } = screen.display.device.controls;

  const offset = (): number => win.y * win.grid.cols + win.x;
  let resized = false;
  let finished = false;
  for (showChanges(win); !finished && await awaitInput(win) && !win.deleted; showChanges(win)) {
    const { isKey, code, length } = peekWide(typed);
    const is = (key: number): boolean => isKey && code === key;
    takeCodes(screen, length);
    if (code === NEWLINE || code === RETURN || is(KEY_ENTER) || is(KEY_DOWN)) finished = true;
    else if (is(KEY_RESIZE)) resized = true;
    else if (code === kill) rubOut(win, line.splice(0));
    else if ([erase, BACKSPACE, DELETE].includes(code) || is(KEY_BACKSPACE) || is(KEY_LEFT)) {
      rubOut(
        win,
        line.splice(Math.max(
          line.findLastIndex(({ text }) => codePointWidth(text.codePointAt(0)!, 1) > 0),
          0,
        )),
      );
    } else if (isKey || line.length >= limit) screen.display.alert("bel");
    else {
      const text = String.fromCodePoint(code);
      const before = offset();
      const fits = !tty.echo || waddstr(win.handle, text) === OK;
      const moved = offset() - before;
      const scrolled = moved < 0 ? win.grid.cols : 0;
      if (fits) line.push({ text, cols: moved + scrolled });
      else putCell(win.grid, win.y, win.x, win.background);
    }
  }
  if (resized) typed.push(KEY_RESIZE);
  if (!finished) return null;
  if (tty.echo && win.y === win.grid.rows - 1 && win.options.scroll) waddch(win.handle, "\n");
  else if (tty.echo) wmove(win.handle, Math.min(win.y + 1, win.grid.rows - 1), 0);
  showChanges(win);
  return line.splice(0).map(({ text }) => text).join("");
}

function rubOut(win: WindowState, characters: Echoed[]): void {
  for (let count = characters.reduce((sum, { cols }) => sum + cols, 0); count > 0; count--) {
    const result = win.x > 0
      ? wmove(win.handle, win.y, win.x - 1)
      : wmove(win.handle, win.y - 1, win.grid.cols - 1);
    if (result === OK) putCell(win.grid, win.y, win.x, win.background);
  }
}

/** Refreshes, waits for a key and echoes it. Returns false if none came. */
async function awaitKey(state: WindowState): Promise<boolean> {
  const { screen } = state;
  const { typed, tty } = screen;
  const isFresh = typed.length === 0;
  showChanges(state);
  if (isFresh && tty.modes.cooked && !lineEdits(screen)) {
    const line = await editLine(state, MAX_LINE, screen.unfinishedLine);
    if (line !== null) typed.unshift(...utf8Bytes(`${line}\n`));
  } else if (await awaitInput(state) && tty.echo && !tty.modes.cooked && !state.isPad) {
    const { isKey, code } = peekWide(typed);
    const isContinuation = typed[0] >> 6 === 2;
    if (isKey ? code === KEY_BACKSPACE : !isContinuation) {
      wechochar(state.handle, isKey ? "\b" : String.fromCodePoint(code));
    }
  }
  return typed.length > 0;
}

/**
 * Refreshes, then returns the next byte or `KEY_*` code; `ERR` after the delay or at the end of
 * input.
 */
export async function wgetch(win: WINDOW | null): Promise<number> {
  const state = stateOf(win);
  return state && await awaitKey(state) ? takeCodes(state.screen, 1) ?? ERR : ERR;
}

/** As `wgetch`, but returns `OK` and a code point, `KEY_CODE_YES` and a key, or `ERR`. */
export async function wget_wch(win: WINDOW | null): Promise<[status: number, wch: number]> {
  const state = stateOf(win);
  if (!state || !await awaitKey(state) || state.screen.typed.length === 0) return [ERR, 0];
  const { isKey, code, length } = peekWide(state.screen.typed);
  takeCodes(state.screen, length);
  return [isKey ? KEY_CODE_YES : OK, code];
}

/**
 * Reads a line of at most `n` characters, with the user's erase and kill keys. `null` for `ERR`.
 */
export async function wgetnstr(win: WINDOW | null, n: number): Promise<string | null> {
  const state = stateOf(win);
  return state ? await editLine(state, n < 0 ? MAX_LINE : n, []) : null;
}

/** Reads a line, with the user's erase and kill keys. */
export function wgetstr(win: WINDOW | null): Promise<string | null> {
  return wgetnstr(win, -1);
}

/** The same as `wgetnstr`. */
export function wgetn_wstr(win: WINDOW | null, n: number): Promise<string | null> {
  return wgetnstr(win, n);
}

/** The same as `wgetstr`. */
export function wget_wstr(win: WINDOW | null): Promise<string | null> {
  return wgetnstr(win, -1);
}
