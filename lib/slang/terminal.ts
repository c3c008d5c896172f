/** The one terminal under the S-Lang routines, and the SLtt routines that act on it. */

import { encodingOfLocale, openDescriptors, writeStandardOutput } from "../device/process_tty.ts";
import { bypassRenderer } from "../engine/bypass.ts";
import { Display, refusal } from "../engine/display.ts";
import { boundedSize, environmentSize, firstKnownSize, MAX_SIZE } from "../engine/size.ts";
import type { Size } from "../grid/grid.ts";
import { privateMode } from "../render/escapes.ts";
import { speaksUtf8 } from "../render/features.ts";
import { stringBytes } from "../runtime/bytes.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import {
  correctedDescription,
  description,
  displayEnvironment,
  isDecTerminal,
  loadDescription,
  SLtt_Force_Keypad_Init,
} from "./description.ts";

/** The parts of the library that are set up on their own, and in any order. */
export type Part = "tty" | "video" | "smg" | "output";

/** The bits of `SLtt_Ignore_Beep`. */
const AUDIBLE = 1;
const VISIBLE = 2;
/** DEC's private modes for the cursor keys and for 132 columns. */
const CURSOR_KEYS_MODE = 1;
const COLUMN_MODE = 3;
const NORMAL_CURSOR_KEYS = { on: `\x1b=${privateMode(CURSOR_KEYS_MODE, false)}`, off: "\x1b>" };

/** The terminal's rows, as last measured or set. */
export let SLtt_Screen_Rows = 24;
/** The terminal's columns, as last measured or set. */
export let SLtt_Screen_Cols = 80;
/** What `SLtt_beep` does, despite the name: nothing (0), ring (1), flash (2) or both (3). */
export let SLtt_Ignore_Beep: number = AUDIBLE;
/**
 * If 0, none of the process's globals is replaced, such as `console.log` and `Deno.exit`, and the
 * tty's times are left alone. C has no such variable.
 */
export let SLtt_Patch_Globals = 1;

/** The terminal, for as long as any part uses it. */
export let display: Display | undefined;
const users = new Set<Part>();
/** The description that the display was opened for. */
let openedWith: Terminfo | undefined;
/** The size that the program has set. It holds until `SLtt_get_screen_size`. */
let chosenSize: Partial<Size> = {};
let sendsUtf8: boolean | undefined;
let enablesCursorKeys = false;
let cursorVisible = true;

/** Converts a number to a C `int`, clamping it to the type's range. */
export function int(value: Int): number {
  return Math.max(-0x80000000, Math.min(Number(value), 0x7fffffff)) | 0;
}

/** Converts a number to a size. A negative one counts as 0. */
export function size(value: Int): number {
  return Math.max(0, int(value));
}

/** Returns whether the terminal can show a screen. */
export function canDraw(): boolean {
  return refusal(correctedDescription(), false) === undefined;
}

function sizeOf(window: Size | undefined): Size {
  return boundedSize(firstKnownSize(window, chosenSize, environmentSize()));
}

/** Keys can be read even from a terminal that cannot be drawn on, with a stand-in description. */
function open(): Display {
  const device = openDescriptors(1, 0);
  const terminfo = correctedDescription();
  const opened: Display = new Display({
    device,
    terminfo: canDraw() ? terminfo : Terminfo.nearest("vt100"),
    env: displayEnvironment,
    size: () => sizeOf(device.size()),
    onResize: () => sizeOf(device.size()),
    features: { unicode: sendsUtf8 },
    patchGlobals: SLtt_Patch_Globals !== 0,
  });
  openedWith = terminfo;
  opened.input.parser.gathersPastes = false;
  opened.modes.setCursorVisibility(cursorVisible ? 1 : 0);
  return opened;
}

/**
 * Replaces the display if the program has corrected the description since it was opened. The new
 * one takes over the line and the keys that were typed ahead.
 */
export function followDescription(): void {
  const old = display;
  if (!old || openedWith === correctedDescription()) return;

  const { active, lineModes } = old;
  const typed = Array.from({ length: old.input.length }, () => old.input.take()!);
  old.close();
  display = open();
  for (const token of typed) display.input.push(token);
  display.lineModes = lineModes;
  if (users.has("tty")) display.holdLine(true);
  if (active) enter(display);
}

function enter(terminal: Display): void {
  terminal.modes.setKeypad(SLtt_Force_Keypad_Init > 0);
  terminal.modes.set("cursor keys", enablesCursorKeys ? NORMAL_CURSOR_KEYS : undefined);
  terminal.enter();
}

/** Returns whether a part is set up. */
export function isUsedBy(part: Part): boolean {
  return users.has(part);
}

/** Returns the terminal, opening it if this is the first part to use it. */
export function acquire(part: Part): Display {
  display ??= open();
  users.add(part);
  return display;
}

/** Closes the terminal if this was the last part to use it. */
export function release(part: Part): void {
  users.delete(part);
  if (users.size > 0) return;
  display?.close();
  display = undefined;
}

/** Measures the terminal, keeping any size that the program has set. */
export function measure(): Size {
  const device = display?.device ?? openDescriptors(1, 0);
  const found = sizeOf(device.size());
  if (!display) device.close();
  SLtt_Screen_Rows = chosenSize.rows || found.rows;
  SLtt_Screen_Cols = chosenSize.cols || found.cols;
  return { rows: SLtt_Screen_Rows, cols: SLtt_Screen_Cols };
}

/** Reads the description of `TERM`, and the size. Throws where no screen can be drawn. */
export function SLtt_get_terminfo(): void {
  if (!display) loadDescription(environmentVariable("TERM"));
  const refused = refusal(description(), false);
  if (refused) throw new Error(refused);
  SLtt_get_screen_size();
}

/**
 * Sets `SLtt_Screen_Rows` and `SLtt_Screen_Cols` from the window, or else `LINES` and `COLUMNS`.
 */
export function SLtt_get_screen_size(): void {
  chosenSize = {};
  measure();
}

/** Sets the rows that the next `SLsmg_init_smg` gives the virtual screen. */
export function set_SLtt_Screen_Rows(rows: Int): void {
  SLtt_Screen_Rows = Math.min(size(rows), MAX_SIZE.rows);
  chosenSize.rows = SLtt_Screen_Rows;
}

/** Sets the columns that the next `SLsmg_init_smg` gives the virtual screen. */
export function set_SLtt_Screen_Cols(cols: Int): void {
  SLtt_Screen_Cols = Math.min(size(cols), MAX_SIZE.cols);
  chosenSize.cols = SLtt_Screen_Cols;
}

/** Sends text as UTF-8 (nonzero), as ASCII (0), or as the locale says (-1). Returns the mode. */
export function SLtt_utf8_enable(mode: Int): number {
  sendsUtf8 = isUtf8Mode(asInt(mode));
  display?.override({ unicode: sendsUtf8 });
  return Number(sendsUtf8);
}

/** Returns whether a mode of the `utf8_enable` routines means UTF-8. -1 leaves it to the locale. */
export function isUtf8Mode(mode: number): boolean {
  return mode === -1 ? speaksUtf8(environmentVariable, encodingOfLocale) : mode !== 0;
}

/** Switches to the alternate screen, as `SLsmg_init_smg` does. Returns 0, or -1 where it cannot. */
export function SLtt_init_video(): number {
  if (!canDraw()) return -1;
  if (!users.has("smg")) followDescription();
  enter(acquire("video"));
  return 0;
}

/** Undoes `SLtt_init_video`. Returns 0. */
export function SLtt_reset_video(): number {
  display?.leave();
  release("video");
  return 0;
}

/**
 * Hides (0) or shows the cursor from the next refresh or flush. Returns 0, or -1 where it cannot.
 */
export function SLtt_set_cursor_visibility(state: Int): number {
  if (!description().string("civis") || !description().string("cnorm")) return -1;
  cursorVisible = asInt(state) !== 0;
  display?.modes.setCursorVisibility(cursorVisible ? 1 : 0);
  return 0;
}

/** Rings the bell, flashes the screen, or both, as `SLtt_Ignore_Beep` says. */
export function SLtt_beep(): void {
  const terminal = acquire("output");
  if (SLtt_Ignore_Beep & AUDIBLE) terminal.alert("bel");
  if (SLtt_Ignore_Beep & VISIBLE && terminal.terminfo.string("flash")) terminal.alert("flash");
  release("output");
}

/** Sets `SLtt_Ignore_Beep`. */
export function set_SLtt_Ignore_Beep(kinds: Int): void {
  SLtt_Ignore_Beep = int(kinds);
}

/** Sets `SLtt_Patch_Globals`. Call it before `SLang_init_tty` and `SLsmg_init_smg`. */
export function set_SLtt_Patch_Globals(patches: Int): void {
  SLtt_Patch_Globals = Number(asFlag(patches));
}

/**
 * Sends a string to the terminal as it is, controls included. The next refresh places the cursor
 * and sets the colours afresh, but does not know of any text that this wrote.
 */
export function SLtt_write_string(s: string | Uint8Array | null): void {
  if (!s?.length) return;
  const bytes = typeof s === "string" ? encoded(s) : s;
  bypassRenderer(display, () => writeStandardOutput(bytes, bytes.length));
}

function encoded(text: string): Uint8Array {
  const isBytes = !(sendsUtf8 ?? isUtf8Mode(-1)) && !/[\u0100-\uffff]/.test(text);
  return isBytes ? stringBytes(text) : new TextEncoder().encode(text);
}

/**
 * On one of DEC's VT terminals, makes the keypad send sequences and the arrows their usual ones,
 * while the screen is in use.
 */
export function SLtt_enable_cursor_keys(): void {
  enablesCursorKeys = isDecTerminal();
  if (enablesCursorKeys) display?.modes.set("cursor keys", NORMAL_CURSOR_KEYS);
}

/** Switches the terminal to 132 columns, which also clears it. */
export function SLtt_wide_width(): void {
  setColumnMode(true);
}

/** Switches the terminal to 80 columns, which also clears it. */
export function SLtt_narrow_width(): void {
  setColumnMode(false);
}

function setColumnMode(isWide: boolean): void {
  const terminal = acquire("output");
  // Any other terminal would print the sequence.
  if (terminal.sequences.ansi) {
    SLtt_write_string(privateMode(COLUMN_MODE, isWide));
    terminal.clear();
  }
  release("output");
}

/** Sends the buffered output of the SLtt routines. Returns the bytes left unsent, which is 0. */
export function SLtt_flush_output(): number {
  display?.flush();
  return 0;
}
