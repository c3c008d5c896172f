/** The one terminal under the S-Lang routines, and the SLtt routines that act on it. */

import { openDescriptors } from "../device/process_tty.ts";
import type { Size } from "../grid/grid.ts";
import { assumedFeatures } from "../render/features.ts";
import { refusal } from "../render/renderer.ts";
import { Display } from "../engine/display.ts";
import { boundedSize, environmentSize, firstKnownSize, MAX_SIZE } from "../engine/size.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { Terminfo } from "../terminfo/terminfo.ts";

/** The parts of the library that are set up on their own, and in any order. */
export type Part = "tty" | "video" | "smg" | "bell";

/** The terminal's rows, as last measured or set. */
export let SLtt_Screen_Rows = 24;
/** The terminal's columns, as last measured or set. */
export let SLtt_Screen_Cols = 80;

/** The terminal, for as long as any part uses it. */
export let display: Display | undefined;
const users = new Set<Part>();
let terminfo: Terminfo | undefined;
/** The size that the program has set. It holds until `SLtt_get_screen_size`. */
let chosenSize: Partial<Size> = {};
let utf8: boolean | undefined;
let cursorVisible = true;

/** Converts a number to a C `int`, clamping it to the type's range. */
export function int(value: number): number {
  return Math.max(-0x80000000, Math.min(value, 0x7fffffff)) | 0;
}

/** Converts a number to a size. A negative one counts as 0. */
export function size(value: number): number {
  return Math.max(0, int(value));
}

function description(): Terminfo {
  terminfo ??= Terminfo.nearest();
  return terminfo;
}

/** Returns whether the terminal can show a screen. */
export function canDraw(): boolean {
  return refusal(description(), false) === undefined;
}

function sizeOf(window: Size | undefined): Size {
  return boundedSize(firstKnownSize(window, chosenSize, environmentSize()));
}

function open(): Display {
  const device = openDescriptors(1, 0);
  const opened: Display = new Display({
    device,
    // Keys can be read even from a terminal that cannot be drawn on.
    terminfo: canDraw() ? description() : Terminfo.nearest("vt100"),
    env: environmentVariable,
    size: () => sizeOf(device.size()),
    onResize: () => sizeOf(device.size()),
    features: { unicode: utf8 },
  });
  // The cursor keys of an ANSI terminal are understood in either mode, so S-Lang leaves the mode
  // alone.
  opened.modes.setKeypad(!opened.renderer.state.sequences.ansi);
  opened.modes.setCursorVisibility(cursorVisible ? 1 : 0);
  return opened;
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
  if (!display) terminfo = undefined;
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
export function set_SLtt_Screen_Rows(rows: number): void {
  SLtt_Screen_Rows = Math.min(size(rows), MAX_SIZE.rows);
  chosenSize.rows = SLtt_Screen_Rows;
}

/** Sets the columns that the next `SLsmg_init_smg` gives the virtual screen. */
export function set_SLtt_Screen_Cols(cols: number): void {
  SLtt_Screen_Cols = Math.min(size(cols), MAX_SIZE.cols);
  chosenSize.cols = SLtt_Screen_Cols;
}

/**
 * Sends text as UTF-8 (1), as ASCII (0), or as the locale says (-1). Returns 1 for UTF-8, else 0.
 */
export function SLutf8_enable(mode: number): number {
  utf8 = mode === -1 ? assumedFeatures(description(), environmentVariable).unicode : mode !== 0;
  display?.override({ unicode: utf8 });
  return Number(utf8);
}

/** Switches to the alternate screen, as `SLsmg_init_smg` does. Returns 0, or -1 where it cannot. */
export function SLtt_init_video(): number {
  if (!canDraw()) return -1;
  acquire("video").enter();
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
export function SLtt_set_cursor_visibility(state: number): number {
  if (!description().string("civis") || !description().string("cnorm")) return -1;
  cursorVisible = state !== 0;
  display?.modes.setCursorVisibility(cursorVisible ? 1 : 0);
  return 0;
}

/** Rings the bell. */
export function SLtt_beep(): void {
  acquire("bell").alert("bel");
  release("bell");
}

/** Sends the buffered output of the SLtt routines. Returns the bytes left unsent, which is 0. */
export function SLtt_flush_output(): number {
  display?.flush();
  return 0;
}
