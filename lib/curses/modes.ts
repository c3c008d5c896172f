/** The terminal's modes, and what can be asked of it directly. */

import { SCREEN_MODES } from "../device/device.ts";
import { writeStandardOutput } from "../device/process_tty.ts";
import { ITALIC } from "../grid/cell.ts";
import { SGR_ATTRIBUTES } from "../render/renditions.ts";
import { byteString } from "../runtime/bytes.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import type { StringCapability } from "../terminfo/capability_names.ts";
import { delayText } from "../terminfo/padding.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { sendDirectly, videoOf } from "../termlib/direct_output.ts";
import { lineControl, restoreLineModes, saveLineModes } from "../termlib/line_modes.ts";
import { cur_term } from "../termlib/terminal.ts";
import { putp } from "../termlib/terminfo_routines.ts";
import { packAttributes } from "./cells.ts";
import { current } from "./current.ts";
import type { InputModes, TtyState } from "./screen_parts.ts";
import { type ScreenState, toInt, type WINDOW } from "./state.ts";
import { utf8Bytes } from "./utf8.ts";

/** Returns whether the line itself gathers lines. It cannot where they must echo in a window. */
function lineEdits({ tty, display }: ScreenState): boolean {
  return tty.modes.cooked && !tty.echo && !tty.isReadingLine && display.device.editsLines;
}

/** Puts the line in the screen's modes. */
export function applyModes(screen: ScreenState): void {
  const { raw, flushes, eightBit } = screen.tty.modes;
  screen.display.lineModes = {
    ...SCREEN_MODES,
    canonical: lineEdits(screen),
    signals: !raw,
    flushOnInterrupt: flushes,
    eightBit,
  };
}

/** Delivers keys at once while `getstr` reads, even where the line would gather them. */
export function setReadingLine(screen: ScreenState, on: boolean): void {
  const before = lineEdits(screen);
  screen.tty.isReadingLine = on;
  if (lineEdits(screen) !== before) applyModes(screen);
}

function changeModes(changes: Partial<InputModes> | undefined): number {
  if (!current) return ERR;
  current.tty.modes = { ...current.tty.modes, ...changes };
  applyModes(current);
  return OK;
}

function changeTty(changes: Partial<TtyState>): number {
  if (current) Object.assign(current.tty, changes);
  return changeModes({});
}

/** Switches the terminal's keypad to or from the sequences that its description lists. */
export function showKeypad({ display }: ScreenState, on: boolean): void {
  display.modes.setKeypad(on);
  if (display.modes.changed) display.flush();
}

/** Delivers each key at once. Ctrl-C and Ctrl-Z still act. */
export function cbreak(): number {
  return changeModes({ cooked: false, raw: false, halfDelay: 0 });
}

/** Delivers keys a line at a time. */
export function nocbreak(): number {
  return changeModes({ cooked: true, halfDelay: 0 });
}

/** Delivers each key at once, Ctrl-C and Ctrl-Z among them. */
export function raw(): number {
  return changeModes({ cooked: false, raw: true, halfDelay: 0 });
}

/** Delivers keys a line at a time, and lets Ctrl-C and Ctrl-Z act. */
export function noraw(): number {
  return changeModes({ cooked: true, raw: false, halfDelay: 0 });
}

/** As `cbreak`, and makes `getch` return `ERR` after 1 to 255 tenths of a second. */
export function halfdelay(tenths: Int): number {
  tenths = asInt(tenths);
  return tenths >= 1 && tenths <= 255
    ? changeModes({ cooked: false, raw: false, halfDelay: tenths * 100 })
    : ERR;
}

/** Echoes typed characters in the window that reads them. */
export function echo(): number {
  return changeTty({ echo: true });
}

/** Stops echoing typed characters. */
export function noecho(): number {
  return changeTty({ echo: false });
}

/** Reads Return as a newline. */
export function nl(): number {
  return changeTty({ newline: true });
}

/** Reads Return as a carriage return. */
export function nonl(): number {
  return changeTty({ newline: false });
}

/** Sets whether an interrupt throws away pending input and output. */
export function intrflush(_win: WINDOW | null, bf: Int): number {
  return changeModes({ flushes: asFlag(bf) });
}

/** Makes an interrupt throw away pending input and output. */
export function qiflush(): void {
  intrflush(null, true);
}

/** Makes an interrupt keep pending input and output. */
export function noqiflush(): void {
  intrflush(null, false);
}

/** Sets whether input keeps its eighth bit. */
export function meta(_win: WINDOW | null, bf: Int): number {
  current?.display.send(current.display.sequences.get(asFlag(bf) ? "smm" : "rmm") ?? "");
  return changeModes({ eightBit: asFlag(bf) });
}

/** Accepted for porting. A frame is one write, which waiting input never postpones. */
export function typeahead(_fd: Int): number {
  return current ? OK : ERR;
}

/** Keeps the present modes for `reset_prog_mode`. */
export function def_prog_mode(): number {
  if (!current) return saveLineModes("program");
  return changeTty({ program: current.tty.modes });
}

/** Goes back to the modes that `def_prog_mode` kept. */
export function reset_prog_mode(): number {
  if (!current) return restoreLineModes("program");
  if (current.ended) current.display.holdLine(true);
  return changeModes(current.tty.program);
}

/** Takes the line's present modes as those that `endwin` puts back. */
export function def_shell_mode(): number {
  if (!current) return saveLineModes("shell");
  current.display.device.adoptModes();
  return OK;
}

/** Puts the line in the shell's modes, and stops reading it, until `reset_prog_mode`. */
export function reset_shell_mode(): number {
  if (!current) return restoreLineModes("shell");
  const { display } = current;
  display.holdLine(false);
  display.input.listen(false);
  display.device.release();
  return OK;
}

/** Keeps the present modes for `resetty`. */
export function savetty(): number {
  if (!current) return saveLineModes("saved");
  return changeTty({ saved: current.tty.modes });
}

/** Goes back to the modes that `savetty` kept. */
export function resetty(): number {
  if (!current) return restoreLineModes("saved");
  return changeModes(current.tty.saved);
}

/** Hides the cursor (0), or shows it as usual (1) or strongly (2). Returns the old state. */
export function curs_set(visibility: Int): number {
  visibility = asInt(visibility);
  if (!current || (visibility !== 0 && visibility !== 1 && visibility !== 2)) return ERR;
  const { display, tty } = current;
  const old = tty.visibility;
  if (!display.modes.setCursorVisibility(visibility)) return ERR;
  tty.visibility = visibility;
  display.flush();
  return old;
}

/** Rings the bell, or else flashes. It also works after `setupterm` alone. */
export function beep(): number {
  if (current) return current.display.alert("bel") ? OK : ERR;
  const terminfo = cur_term?.terminfo;
  return putp(terminfo?.string("bel") ?? terminfo?.string("flash") ?? null);
}

/** Flashes the screen, or else rings. */
export function flash(): number {
  return current?.display.alert("flash") ? OK : ERR;
}

/** Waits, while timers and signals go on. */
export function napms(ms: Int): Promise<number> {
  return new Promise((resolve) => setTimeout(resolve, Math.max(toInt(ms), 0), OK));
}

/** Puts a pause of up to 30 seconds into the output. */
export function delay_output(ms: Int): number {
  const delay = Math.max(toInt(ms), 0);
  if (!current) return cur_term ? putp(`$<${delay}/>`) : ERR;
  const { display } = current;
  display.send(delayText(display.terminfo, delay, display.device.baud));
  return OK;
}

/** Returns the line's speed, or 0 where it is not a terminal. */
export function baudrate(): number {
  return cur_term?.baud ?? ERR;
}

/** Returns the user's key for erasing a character. */
export function erasechar(): number {
  if (!current) return lineControl("erase");
  return current.display.device.controls.erase ?? ERR;
}

/** Returns the user's key for erasing a line. */
export function killchar(): number {
  if (!current) return lineControl("kill");
  return current.display.device.controls.kill ?? ERR;
}

/** The same as `erasechar`. */
export function erasewchar(): number {
  return erasechar();
}

/** The same as `killchar`. */
export function killwchar(): number {
  return killchar();
}

/** Returns the terminal's type. */
export function termname(): string | null {
  return cur_term?.name ?? null;
}

/** Returns the terminal's name in words. */
export function longname(): string | null {
  return cur_term?.terminfo.names.at(-1) ?? null;
}

/** Returns the library's name and version. */
export function curses_version(): string {
  return "glasstty 0.1.0";
}

function hasAny(...names: StringCapability[]): boolean {
  return names.some((name) => cur_term?.terminfo.string(name));
}

/** Returns whether the terminal can insert and delete characters. */
export function has_ic(): boolean {
  return (hasAny("ich1", "ich") || (hasAny("smir") && hasAny("rmir"))) && hasAny("dch1", "dch");
}

/** Returns whether the terminal can insert and delete lines. */
export function has_il(): boolean {
  return hasAny("il1", "il") && hasAny("dl1", "dl");
}

/** Returns the `A_*` attributes that the terminal can show. */
export function termattrs(): number {
  const video = SGR_ATTRIBUTES.reduce((sum, [bit, name]) => hasAny(name) ? sum | bit : sum, 0);
  return packAttributes(video | (hasAny("sitm") ? ITALIC : 0), current?.palette ? 255 : 0);
}

/** Returns the `WA_*` attributes that the terminal can show. */
export function term_attrs(): number {
  return termattrs();
}

/**
 * Sends bytes to the printer on the terminal, as they are. Returns how many went to the terminal.
 * It also works after `setupterm` alone.
 */
export function mcprint(data: string | Uint8Array | null, len: Int): number {
  len = asInt(len);
  const display = current?.display;
  const sequences = display?.sequences ?? (cur_term && videoOf(cur_term).sequences);
  if (!sequences || !data || !(len >= 0)) return ERR;

  const bytes = (typeof data === "string" ? utf8Bytes(data) : data).subarray(0, len);
  const counted = sequences.expand("mc5p", bytes.length);
  const on = counted ?? sequences.get("mc5");
  const off = counted ? "" : sequences.get("mc4");
  if (!on || off === null) return ERR;

  if (display) {
    display.send(on);
    display.device.write(bytes, bytes.length);
    display.send(off);
  } else {
    const text = on + byteString(bytes) + off;
    sendDirectly(cur_term, writeStandardOutput, (out) => out.sequence(text));
  }
  return on.length + bytes.length + off.length;
}

/** The older name of `cbreak`. */
export function crmode(): number {
  return cbreak();
}

/** The older name of `nocbreak`. */
export function nocrmode(): number {
  return nocbreak();
}

/** The older name of `def_prog_mode`. */
export function saveterm(): number {
  return def_prog_mode();
}

/** The older name of `reset_prog_mode`. */
export function fixterm(): number {
  return reset_prog_mode();
}

/** The older name of `reset_shell_mode`. */
export function resetterm(): number {
  return reset_shell_mode();
}

/** Does nothing, as in ncurses. */
export function gettmode(): void {}
