/** The routines of curs_terminfo(3X) that load a description, read it and send its strings. */

import type { Device } from "../device/device.ts";
import { openDescriptors, writeStandardOutput } from "../device/process_tty.ts";
import type { Writer } from "../render/output.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import { BOOLEAN_NAMES, NUMBER_NAMES, STRING_NAMES } from "../terminfo/capability_names.ts";
import { TerminfoError } from "../terminfo/description.ts";
import { byteString } from "../runtime/bytes.ts";
import { environmentVariable } from "../runtime/environment.ts";
import * as other from "../terminfo/other_names.ts";
import { applyPadding } from "../terminfo/padding.ts";
import { Formatter, type Parameter } from "../terminfo/parameters.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { attachDisplay, displayOf } from "./attached_display.ts";
import { ERR, OK } from "./constants.ts";
import { byteWriter, forgetAttributes, type Putc, sendDirectly } from "./direct_output.ts";
import { saveInitialModes } from "./line_modes.ts";
import {
  cur_term,
  lineDescriptor,
  ospeed,
  PC,
  set_curterm,
  setupListeners,
  TERMINAL,
} from "./terminal.ts";

/** Stands for C's `int *errret`. */
export interface ErrorReturn {
  /** 1 for success or a hardcopy terminal, 0 for an unknown or generic one, -1 for no database. */
  value?: number;
}

/** A result of `tigetstr`: a byte string, `null` if absent, or -1 for a name of another kind. */
export type CapabilityString = string | null | -1;

/** The terminfo names of the standard boolean capabilities. */
export const boolnames: readonly string[] = BOOLEAN_NAMES;
/** Their termcap codes, in the same order. */
export const boolcodes: readonly string[] = other.BOOLEAN_CODES;
/** Their C names, in the same order. */
export const boolfnames: readonly string[] = other.BOOLEAN_LONG_NAMES;
/** The terminfo names of the standard numeric capabilities. */
export const numnames: readonly string[] = NUMBER_NAMES;
/** Their termcap codes, in the same order. */
export const numcodes: readonly string[] = other.NUMBER_CODES;
/** Their C names, in the same order. */
export const numfnames: readonly string[] = other.NUMBER_LONG_NAMES;
/** The terminfo names of the standard string capabilities. */
export const strnames: readonly string[] = STRING_NAMES;
/** Their termcap codes, in the same order. */
export const strcodes: readonly string[] = other.STRING_CODES;
/** Their C names, in the same order. */
export const strfnames: readonly string[] = other.STRING_LONG_NAMES;

/**
 * Loads the description of `term`, or of `TERM` for `null`, and makes it current. The size and the
 * speed are those of descriptor `fd`. Without `errret`, a failure throws a `TerminfoError`.
 *
 * @example
 * ```ts
 * import { setupterm, tigetstr, tparm } from "@glasstty/curses/terminfo";
 *
 * setupterm("vt100", 1);
 * tparm(tigetstr("cup"), 4, 9); // "\x1b[5;10H$<5>"
 * ```
 */
export function setupterm(
  term: string | null = null,
  fd: Int = 1,
  errret?: ErrorReturn | null,
): number {
  fd = asInt(fd);
  // C programs often write `NULL` as 0.
  const name = typeof term === "string" ? term : environmentVariable("TERM");
  let status = 0;
  try {
    const terminfo = withCommandCharacter(visiblePart(Terminfo.load(name)));
    const unsuitable = (why: string): Error =>
      new TerminfoError("unsuitable", `Cannot use a terminal of type "${name}": ${why}`);
    if (terminfo.flag("gn")) throw unsuitable("it is a generic line type, not a terminal");

    const terminal = withDevice(fd, (line) => new TERMINAL(terminfo, fd, line, name));
    saveInitialModes(terminal);
    if (cur_term?.fd === fd) attachDisplay(terminal, displayOf(cur_term));
    // A hardcopy terminal is no good to curses, but its capabilities can still be read.
    set_curterm(terminal);
    for (const listener of setupListeners) listener();
    status = 1;
    if (terminfo.flag("hc")) throw unsuitable("it prints on paper");
    return OK;
  } catch (error) {
    if (!errret || !(error instanceof TerminfoError)) throw error;
    if (error.fault === "no-database" || name === undefined) status = -1;
    return ERR;
  } finally {
    if (errret) errret.value = status;
  }
}

let usesExtendedNames = true;

/**
 * With `false`, later calls of `setupterm` and `tgetent` leave out the extended capabilities.
 * Returns the previous setting, as 1 or 0.
 */
export function use_extended_names(enable: Int): number {
  const old = usesExtendedNames;
  usesExtendedNames = asFlag(enable);
  return Number(old);
}

function visiblePart(terminfo: Terminfo): Terminfo {
  if (usesExtendedNames) return terminfo;
  const standard = new Set([...BOOLEAN_NAMES, ...NUMBER_NAMES, ...STRING_NAMES]);
  const names = [...terminfo.flags.keys(), ...terminfo.numbers.keys(), ...terminfo.strings.keys()];
  const extended = names.filter((name) => !standard.has(name));
  return terminfo.with(Object.fromEntries(extended.map((name) => [name, null])));
}

/** `setupterm(term, 1)`. */
export function setterm(term: string | null): number {
  return setupterm(term, 1);
}

/**
 * Sets up a terminal whose type or speed has changed. An open screen keeps its windows and modes.
 */
export function restartterm(term: string | null, fd: Int, errret?: ErrorReturn | null): number {
  return setupterm(term, fd, errret);
}

/**
 * Some terminals let the user choose the character that starts their commands, and name it in `CC`.
 */
function withCommandCharacter(terminfo: Terminfo): Terminfo {
  const prototype = terminfo.string("cmdch")?.[0];
  const chosen = prototype && environmentVariable("CC");
  if (!prototype || chosen?.length !== 1 || chosen > "\x7f") return terminfo;

  const changes: Record<string, string | null> = {};
  for (const [name, text] of terminfo.strings) {
    changes[name] = text?.split(prototype).join(chosen) ?? null;
  }
  return terminfo.with(changes);
}

/** Calls `use` with the device behind a descriptor, if it can be opened, and closes it again. */
function withDevice<T>(fd: number, use: (line: Device | undefined) => T): T {
  let line: Device | undefined;
  try {
    line = openDescriptors(lineDescriptor(fd), 0);
  } catch {
    // Without --allow-ffi, only the standard streams have a size.
  }
  try {
    return use(line);
  } finally {
    line?.close();
  }
}

/** Returns 1 or 0 for a boolean capability that is present or not; -1 for any other name. */
export function tigetflag(capname: string): number {
  const value = cur_term?.terminfo.flags.get(capname);
  if (value !== undefined) return Number(value);
  return cur_term && BOOLEAN_NAMES.includes(capname) ? 0 : -1;
}

/** Returns a numeric capability, or -1 if it is absent or cancelled; -2 for any other name. */
export function tigetnum(capname: string): number {
  if (!cur_term) return -2;
  if (capname === "lines") return cur_term.lines;
  if (capname === "cols") return cur_term.columns;
  const value = cur_term.terminfo.numbers.get(capname);
  if (value !== undefined) return value ?? -1;
  return NUMBER_NAMES.includes(capname) ? -1 : -2;
}

/** Returns a string capability, or `null` if it is absent or cancelled; -1 for any other name. */
export function tigetstr(capname: string): CapabilityString {
  if (!cur_term) return -1;
  const value = cur_term.terminfo.strings.get(capname);
  if (value !== undefined) return value;
  return STRING_NAMES.includes(capname) ? null : -1;
}

/** Expands strings before any terminal is set up. */
const sharedFormatter = new Formatter();

/**
 * Fills in a string's parameters. Returns `null` for no string, or for a field wider than 10,000.
 */
export function tparm(
  str: CapabilityString,
  ...parameters: (Parameter | boolean)[]
): string | null {
  if (typeof str !== "string") return null;
  try {
    // The formatter reads every parameter that is not a string as an integer, a boolean too.
    return (cur_term?.terminfo ?? sharedFormatter).format(str, parameters as Parameter[]);
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** The same as `tparm`: JavaScript has no `long` to tell them apart. */
export function tiparm(
  str: CapabilityString,
  ...parameters: (Parameter | boolean)[]
): string | null {
  return tparm(str, ...parameters);
}

/**
 * Hands `putc` a string with its delays turned into padding, for `affcnt` lines affected. A string
 * with a character above U+00FF cannot be bytes, and goes as UTF-8. Returns `ERR` for no string.
 */
export function tputs(str: CapabilityString, affcnt: Int, putc: Putc): number {
  // ncurses heeds `xon` and `pb` here only once a screen is open.
  return put(str, asInt(affcnt), byteWriter(putc), !displayOf(cur_term));
}

/** `tputs` for one line, straight to standard output. It always heeds `xon` and `pb`. */
export function putp(str: CapabilityString): number {
  return put(str, 1, writeStandardOutput, false);
}

function put(
  str: CapabilityString,
  lines: number,
  write: Writer,
  ignoresFlowControl: boolean,
): number {
  if (typeof str !== "string") return ERR;
  const text = /[\u0100-\uffff]/.test(str) ? byteString(new TextEncoder().encode(str)) : str;
  const terminal = cur_term;
  const terminfo = terminal?.terminfo;
  const always = ignoresFlowControl || text === terminfo?.string("bel") ||
    text === terminfo?.string("flash");

  sendDirectly(terminal, write, (out) => {
    out.sequence(
      applyPadding(terminfo, text, { baud: ospeed, lines, always, pad: String.fromCharCode(PC) }),
    );
  });
  forgetAttributes(terminal);
  return OK;
}
