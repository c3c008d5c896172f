/** Turning what the terminal sends into bytes and key codes, and waiting for them. */

import { DEFAULT_ESCAPE_DELAY } from "../engine/input_queue.ts";
import { escapeDelayIn, waitForInput } from "../engine/input_wait.ts";
import type { PasteEvent, Token } from "../input/events.ts";
import { PASTE_END } from "../input/parser.ts";
import { stringBytes } from "../runtime/bytes.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { codePointStart } from "../text/clusters.ts";
import { current } from "./current.ts";
import { KEY_MOUSE, KEY_RESIZE } from "./generated/symbols.ts";
import { enabledCode } from "./keys.ts";
import { showKeypad } from "./modes.ts";
import { announceMouseEvent, queueMouse } from "./mouse.ts";
import { wrefresh } from "./refresh.ts";
import type { ScreenState, WindowState } from "./state.ts";
import { is_wintouched } from "./touch.ts";
import { decodeUtf8, utf8Bytes, utf8Length } from "./utf8.ts";

/** The byte or key that comes next, or the character that its bytes make. */
export interface NextCharacter {
  isKey: boolean;
  code: number;
  /** How many of `getch`'s results it stands for. */
  length: number;
}

const ESC = "\x1b";
const PASTE_START = "\x1b[200~";
/** A long paste is turned into bytes this many characters at a time. */
const PASTE_PIECE = 1024;
/** After this many codes, other screens and timers get a turn, however much more is waiting. */
const CODES_PER_TURN = 2048;

/** How long a lone Esc waits to see whether it starts a function key, in milliseconds. */
export let ESCDELAY: number = DEFAULT_ESCAPE_DELAY;
let isDelayChosen = false;

/** Sets `ESCDELAY`. */
export function set_escdelay(ms: Int): number {
  ms = asInt(ms);
  if (!(ms >= 0)) return ERR;
  ESCDELAY = ms;
  isDelayChosen = true;
  if (current) current.display.input.escapeDelay = ESCDELAY;
  return OK;
}

/** Returns `ESCDELAY`, which until `set_escdelay` follows the variable of that name. */
export function get_escdelay(): number {
  if (!isDelayChosen) set_escdelay(escapeDelayIn(environmentVariable));
  return ESCDELAY;
}

function queueBytes({ input, tty }: ScreenState, bytes: Uint8Array): void {
  for (const byte of bytes) input.typed.push(tty.modes.eightBit ? byte : byte & 0x7f);
}

/** Only the program can have asked for bracketed pastes, so it gets the brackets too. */
function queuePaste(screen: ScreenState, event: PasteEvent): void {
  const { input, display } = screen;
  const { text } = event;
  const end = codePointStart(text, Math.min(PASTE_PIECE, text.length));
  if (end < text.length) {
    display.input.unshift({ event: { ...event, text: text.slice(end) }, bytes: "" });
  }

  if (!input.inPaste) queueBytes(screen, stringBytes(PASTE_START));
  queueBytes(screen, utf8Bytes(text.slice(0, end)));
  input.inPaste = end < text.length || !!event.more;
  if (!input.inPaste) queueBytes(screen, stringBytes(PASTE_END));
}

function queueKey(screen: ScreenState, bytes: string): void {
  const code = enabledCode(screen, bytes);
  if (code !== undefined) {
    screen.input.typed.push(code);
  } else if (bytes.length > 1 && bytes[0] === ESC) {
    // The parser takes Esc and a key for Alt and that key. To curses they are two.
    queueKey(screen, ESC);
    queueKey(screen, bytes.slice(1));
  } else {
    queueBytes(screen, stringBytes(bytes));
  }
}

async function queueToken(
  { screen, options }: WindowState,
  { event, bytes }: Token,
): Promise<void> {
  if (event?.type === "resize") screen.input.typed.push(KEY_RESIZE);
  else if (event?.type === "paste") queuePaste(screen, event);
  else if (!options.keypad) queueBytes(screen, stringBytes(bytes));
  else if (event?.type === "mouse") await queueMouse(screen, event);
  else queueKey(screen, bytes);
}

/** Returns whether a byte or a key can be taken without waiting. */
export function hasInput({ input }: ScreenState): boolean {
  return input.pushedBack.length > 0 || input.typed.length > 0;
}

/** Waits until `hasInput`, for `delay` milliseconds or with a negative one for ever. */
export async function awaitInput(win: WindowState, delay: number): Promise<void> {
  const { screen, options } = win;
  const { display, input } = screen;
  if (input.takenThisTurn >= CODES_PER_TURN) {
    input.takenThisTurn = 0;
    await new Promise((resolve) => setTimeout(resolve, 0));
  }
  if (hasInput(screen)) return;

  async function read(token: Token): Promise<boolean> {
    await queueToken(win, token);
    return hasInput(screen);
  }
  showKeypad(screen, options.keypad);
  display.input.escapeDelay = options.noTimeout ? Infinity : get_escdelay();
  if (screen.ended) display.holdLine(true);
  await waitForInput(display.input, read, { timeout: delay < 0 ? Infinity : delay });
  if (screen.ended) display.holdLine(false);
}

/** Takes the next byte or key, which must be there. */
export function takeCode({ input, mouse }: ScreenState): number {
  input.takenThisTurn++;
  if (input.pushedBack.length > 0) return input.pushedBack.pop()!;

  const code = input.typed.shift()!;
  if (code === KEY_MOUSE) announceMouseEvent(mouse);
  return code;
}

/** Returns the next key or character, which must be there, and leaves it to be taken. */
export function peekCharacter({ input }: ScreenState): NextCharacter {
  const code = input.pushedBack.at(-1) ?? input.typed[0];
  if (code > 0xff || code < 0x80) return { isKey: code > 0xff, code, length: 1 };

  const length = utf8Length(code);
  const ahead = [...input.pushedBack.slice(-length).reverse(), ...input.typed.slice(0, length)];
  const decoded = decodeUtf8(ahead.slice(0, length));
  return decoded === undefined
    ? { isKey: false, code: 0xfffd, length: 1 }
    : { isKey: false, code: decoded, length };
}

/** Refreshes a window that has changed, as every routine does before it reads. */
export function showChanges(win: WindowState): void {
  if (!win.isPad && (win.moved || is_wintouched(win.handle))) wrefresh(win.handle);
}
