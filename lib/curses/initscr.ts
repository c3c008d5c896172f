/** Opening, switching, resizing and leaving screens. */

import type { Device } from "../device/device.ts";
import { openDescriptors } from "../device/process_tty.ts";
import { type InputStream, type OutputStream, StreamDevice } from "../device/stream_device.ts";
import { Display, refusal } from "../engine/display.ts";
import { MAX_SIZE } from "../engine/size.ts";
import type { Size } from "../grid/grid.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asFlag, asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { TerminfoError } from "../terminfo/description.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { attachDisplay } from "../termlib/attached_display.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { del_curterm, set_curterm, TERMINAL, terminalSize } from "../termlib/terminal.ts";
import { chooseLantern } from "./alternate_set.ts";
import { current, makeCurrent } from "./current.ts";
import { KEY_RESIZE } from "./generated/symbols.ts";
import { fitToFrame, layOut } from "./layout.ts";
import { applyModes } from "./modes.ts";
import { ungetch } from "./pushback.ts";
import { takeStrips } from "./ripoff.ts";
import { type SCREEN, ScreenState, screenStateOf, stateOf, type WINDOW } from "./state.ts";

let isFiltered = false;
let patchGlobals = true;

function openDevice(
  terminfo: Terminfo,
  output: number | OutputStream,
  input: number | InputStream | null,
): Device {
  if (typeof output === "number" && typeof input === "number") {
    return openDescriptors(output, input);
  }
  if (typeof output !== "number" && typeof input !== "number") {
    return new StreamDevice(input ?? undefined, output, terminalSize(terminfo, undefined));
  }
  throw new TypeError("Cannot open a screen on a descriptor and a stream: give two of one kind");
}

function makeScreen(terminal: TERMINAL, device: Device, inline: boolean): ScreenState {
  const { terminfo } = terminal;
  let measured = terminalSize(terminfo, device);
  let screen: ScreenState | undefined = undefined;

  function size(): Size {
    const now = terminalSize(terminfo, device);
    if (screen && (now.rows !== measured.rows || now.cols !== measured.cols)) {
      screen.chosenSize = undefined;
    }
    measured = now;
    const { rows, cols } = screen?.chosenSize ?? now;
    return { rows: inline ? 1 : rows, cols };
  }

  const display = new Display({
    device,
    terminfo,
    inline,
    patchGlobals,
    env: environmentVariable,
    size,
    onResize: () => fitToFrame(screen!),
  });
  attachDisplay(terminal, display);
  chooseLantern(display);
  screen = new ScreenState(terminal, display);
  layOut(screen, takeStrips());
  return screen;
}

function openScreen(
  terminfo: Terminfo,
  name: string | undefined,
  output: number | OutputStream,
  input: number | InputStream | null,
): ScreenState {
  const device = openDevice(terminfo, output, input);
  const terminal = new TERMINAL(terminfo, typeof output === "number" ? output : -1, device, name);
  const screen = makeScreen(terminal, device, isFiltered);

  set_term(screen.handle);
  applyModes(screen);
  screen.display.enter();
  for (const [win, { init }] of screen.strips) init?.(win.handle, win.grid.cols);
  return screen;
}

/** Opens a screen on standard output and returns `stdscr`. Throws where C would exit. */
export function initscr(): WINDOW {
  const screen = current ?? openScreen(Terminfo.nearest(), environmentVariable("TERM"), 1, 0);
  return screen.stdscr.handle;
}

/**
 * Opens a screen on two descriptors or two streams. Returns `null` for a type that cannot show one.
 */
export function newterm(
  type: string | null,
  outfd: Int | OutputStream,
  infd: Int | InputStream | null,
): SCREEN | null {
  let terminfo: Terminfo;
  try {
    terminfo = type ? Terminfo.load(type) : Terminfo.nearest();
  } catch (error) {
    if (error instanceof TerminfoError) return null;
    throw error;
  }
  if (refusal(terminfo, isFiltered)) return null;
  const name = type || environmentVariable("TERM");
  return openScreen(terminfo, name, asIntIfNumeric(outfd), asIntIfNumeric(infd)).handle;
}

/** Makes a screen current, and returns the one that was. */
export function set_term(screen: SCREEN | null): SCREEN | null {
  const state = screenStateOf(screen);
  if (state?.display.closed) return null;

  const old = current?.handle ?? null;
  set_curterm(state?.terminal ?? null);
  makeCurrent(state ?? null);
  return old;
}

/** Gives the terminal back, until the next refresh. */
export function endwin(): number {
  if (!current) return ERR;
  current.ended = true;
  current.display.leave();
  current.display.holdLine(false);
  return OK;
}

/** Returns whether `endwin` has been called since the last refresh. */
export function isendwin(): boolean {
  return current?.ended ?? false;
}

/** Closes a screen for good, and deletes its windows. */
export function delscreen(screen: SCREEN | null): void {
  const state = screenStateOf(screen);
  if (!state) return;

  state.display.close();
  for (const win of state.windows) win.deleted = true;
  state.windows.clear();
  attachDisplay(state.terminal, undefined);
  del_curterm(state.terminal);
  if (state === current) makeCurrent(null);
}

/** Makes later screens take only the line that the cursor is on. */
export function filter(): void {
  isFiltered = true;
}

/** Undoes `filter`. */
export function nofilter(): void {
  isFiltered = false;
}

/**
 * With `false`, later screens replace none of the process's globals, such as `console.log` and
 * `Deno.exit`, and leave the tty's times alone. C has no such routine.
 */
export function use_patch_globals(flag: Int): void {
  patchGlobals = asFlag(flag);
}

/** Returns whether `resize_term` would change anything. */
export function is_term_resized(lines: Int, columns: Int): boolean {
  lines = asInt(lines);
  columns = asInt(columns);
  const frame = current?.display.frame;
  return !!frame && lines > 0 && columns > 0 && (lines !== frame.rows || columns !== frame.cols);
}

/** Gives the screen another size, and fits its windows to that. */
export function resize_term(lines: Int, columns: Int): number {
  lines = asInt(lines);
  columns = asInt(columns);
  const isAllowed = lines >= 1 && columns >= 1 && lines <= MAX_SIZE.rows &&
    columns <= MAX_SIZE.cols;
  if (!current || !isAllowed) return ERR;

  current.chosenSize = { rows: lines, cols: columns };
  if (current.display.resize(current.chosenSize)) fitToFrame(current);
  return OK;
}

/** As `resize_term`, and makes `getch` return `KEY_RESIZE`. */
export function resizeterm(lines: Int, columns: Int): number {
  const differs = is_term_resized(lines, columns);
  const result = resize_term(lines, columns);
  return differs && result === OK ? ungetch(KEY_RESIZE) : result;
}

/**
 * Calls `func` with a screen current, and then makes current the one that was. Returns its result.
 */
export function use_screen<Data>(
  screen: SCREEN | null,
  func: (screen: SCREEN, data: Data) => Int,
  data: Data,
): number {
  const state = screenStateOf(screen);
  if (!state || state.display.closed) return ERR;
  const old = set_term(screen);
  try {
    return asIntIfNumeric<number>(func(state.handle, data));
  } finally {
    set_term(old);
  }
}

/** Calls `func` with a window, and returns its result. C takes a lock meanwhile; none is needed. */
export function use_window<Data>(
  win: WINDOW | null,
  func: (win: WINDOW, data: Data) => Int,
  data: Data,
): number {
  const state = stateOf(win);
  return state ? asIntIfNumeric<number>(func(state.handle, data)) : ERR;
}

/** Closes the current screen, and ends the process with this status. */
export function exit_curses(code: Int): never {
  delscreen(current?.handle ?? null);
  Deno.exit(asInt(code));
}

/** The same as `exit_curses`: there is no memory to free first. */
export function exit_terminfo(code: Int): never {
  exit_curses(code);
}
