/** Opening, switching, resizing and leaving screens. */

import type { Device } from "../device/device.ts";
import { openDescriptors } from "../device/process_tty.ts";
import { type InputStream, type OutputStream, StreamDevice } from "../device/stream_device.ts";
import { refusal } from "../render/renderer.ts";
import { MAX_SIZE } from "../engine/display.ts";
import { TerminfoError } from "../terminfo/description.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { ungetch } from "./keyboard.ts";
import { current, makeCurrent, type RipoffInit, SCREEN, type Strip } from "./screen.ts";
import { KEY_RESIZE } from "./generated/symbols.ts";
import { del_curterm, set_curterm, TERMINAL, terminalSize } from "../termlib/terminal.ts";
import type { WINDOW } from "./window.ts";

const MAX_STRIPS = 5;

let nextStrips: Strip[] = [];
let oneLine = false;

function openScreen(
  terminfo: Terminfo,
  name: string | undefined,
  output: number | OutputStream,
  input: number | InputStream | null,
): SCREEN {
  let device: Device;
  if (typeof output === "number" && typeof input === "number") {
    device = openDescriptors(output, input);
  } else if (typeof output !== "number" && typeof input !== "number") {
    device = new StreamDevice(input ?? undefined, output, terminalSize(terminfo, undefined));
  } else {throw new TypeError(
      "Cannot open a screen on a descriptor and a stream: give two of one kind",
    );}
  const terminal = new TERMINAL(terminfo, typeof output === "number" ? output : -1, device, name);
  const screen = new SCREEN(terminal, device, nextStrips, oneLine);
  nextStrips = [];
  set_term(screen);
  screen.start();
  return screen;
}

/** Opens a screen on standard output and gives `stdscr`. Throws where C would exit. */
export function initscr(): WINDOW {
  return (current ?? openScreen(Terminfo.nearest(), environmentVariable("TERM"), 1, 0)).stdscr;
}

/** Opens a screen on two descriptors or two streams. Gives `null` for a type that cannot show one. */
export function newterm(
  type: string | null,
  outfd: number | OutputStream,
  infd: number | InputStream | null,
): SCREEN | null {
  let terminfo: Terminfo;
  try {
    terminfo = type ? Terminfo.load(type) : Terminfo.nearest();
  } catch (error) {
    if (error instanceof TerminfoError) return null;
    throw error;
  }
  if (refusal(terminfo, oneLine)) return null;
  return openScreen(terminfo, type || environmentVariable("TERM"), outfd, infd);
}

/** Makes a screen current, and gives the one that was. */
export function set_term(screen: SCREEN | null): SCREEN | null {
  if (screen?.display.closed) return null;
  const old = current;
  set_curterm(screen?.terminal ?? null);
  makeCurrent(screen);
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

/** Whether `endwin` has been called since the last refresh. */
export function isendwin(): boolean {
  return current?.ended ?? false;
}

/** Closes a screen for good, and deletes its windows. */
export function delscreen(screen: SCREEN | null): void {
  if (!screen) return;
  screen.display.close();
  for (const win of screen.windows) win.deleted = true;
  screen.windows.clear();
  screen.terminal.display = undefined;
  del_curterm(screen.terminal);
  if (screen === current) makeCurrent(null);
}

/** Keeps rows of the next screen for a strip. A second request for labels replaces the first. */
export function reserveStrip(strip: Strip): number {
  const earlier = strip.labels && nextStrips.find(({ labels }) => labels);
  if (earlier) earlier.labels = strip.labels;
  else if (nextStrips.length < MAX_STRIPS) nextStrips.push(strip);
  else return ERR;
  return OK;
}

/** Has the next screen give up its top line, or for a negative `line` its bottom one. Up to five. */
export function ripoffline(line: number, init: RipoffInit | null): number {
  return line === 0 ? OK : reserveStrip({ atTop: line > 0, init: init ?? undefined });
}

/** Has later screens take only the line that the cursor is on. */
export function filter(): void {
  oneLine = true;
}

/** Undoes `filter`. */
export function nofilter(): void {
  oneLine = false;
}

/** Whether `resize_term` would change anything. */
export function is_term_resized(lines: number, columns: number): boolean {
  const frame = current?.display.frame;
  return !!frame && lines > 0 && columns > 0 && (lines !== frame.rows || columns !== frame.cols);
}

/** Gives the screen another size, and fits its windows to that. */
export function resize_term(lines: number, columns: number): number {
  if (
    !current || !(lines >= 1 && columns >= 1 && lines <= MAX_SIZE.rows && columns <= MAX_SIZE.cols)
  ) return ERR;
  current.resize({ rows: lines | 0, cols: columns | 0 });
  return OK;
}

/** As `resize_term`, and has `getch` give `KEY_RESIZE`. */
export function resizeterm(lines: number, columns: number): number {
  const differs = is_term_resized(lines, columns);
  const result = resize_term(lines, columns);
  return differs && result === OK ? ungetch(KEY_RESIZE) : result;
}
