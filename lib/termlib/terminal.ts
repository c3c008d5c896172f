/** The terminal that the terminfo routines act on: `TERMINAL`, `cur_term` and its size. */

import type { Device } from "../device/device.ts";
import { describedSize, environmentSize, firstKnownSize } from "../engine/size.ts";
import type { Size } from "../grid/grid.ts";
import { asFlag, asInt, type Int } from "../runtime/int.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** The fastest line that termios knows. It bounds the padding of a delay. */
const MAX_BAUD = 4_000_000;

/** What a terminal's size is asked of. */
type Line = Pick<Device, "size">;

/** A description, with the size and speed that `setupterm`, `initscr` or `newterm` measured. */
export class TERMINAL {
  /** The description. */
  readonly terminfo: Terminfo;
  /** The name that was asked for, which may be an alias of the description's. */
  readonly name: string;
  /** The descriptor that leads to the terminal. */
  readonly fd: number;
  /** The line's speed, or 0 where it is not a terminal. */
  readonly baud: number;
  /**
   * The result of `tigetnum("lines")`: -1 only after `use_env(false)`, if the description has none.
   */
  lines: number;
  /** The result of `tigetnum("cols")`, by the same rule. */
  columns: number;

  /** Measures a terminal on a line. Programs get theirs from `setupterm`. */
  constructor(
    terminfo: Terminfo,
    fd: number,
    line?: { readonly baud: number; size(): { rows: number; cols: number } | undefined },
    name: string = terminfo.name,
  ) {
    this.terminfo = terminfo;
    this.name = name;
    this.fd = fd;
    this.baud = line?.baud ?? 0;
    const size = usesEnvironment || usesWindow ? terminalSize(terminfo, line) : undefined;
    this.lines = size?.rows ?? terminfo.number("lines") ?? -1;
    this.columns = size?.cols ?? terminfo.number("cols") ?? -1;
  }
}

/** The terminal that the terminfo routines use, or `null` before `setupterm`. */
export let cur_term: TERMINAL | null = null;
/** The names line of the terminal that was last made current. */
export let ttytype = "";
/** The byte that `tputs` pads with. Making a terminal current sets it. */
export let PC = 0;
/** The speed in bauds that `tputs` pads for. Making a terminal current sets it. */
export let ospeed = 0;
/** Called after `setupterm`, so that the curses routines can update `LINES` and `COLS`. */
export const setupListeners: Set<() => void> = new Set();

let usesEnvironment = true;
let usesWindow = false;

/** Makes a terminal current, and returns the previous one. */
export function set_curterm(nterm: TERMINAL | null): TERMINAL | null {
  const old = cur_term;
  cur_term = nterm;
  if (nterm) {
    ttytype = nterm.terminfo.names.join("|");
    PC = nterm.terminfo.string("pad")?.charCodeAt(0) || 0;
    ospeed = nterm.baud;
  }
  return old;
}

/** Sets `PC`. */
export function set_PC(byte: Int): void {
  PC = asInt(byte) & 0xff;
}

/** Sets `ospeed`, to a speed from 0 to 4,000,000 bauds. */
export function set_ospeed(baud: Int): void {
  ospeed = Math.max(0, Math.min(asInt(baud), MAX_BAUD)) | 0;
}

/** Releases a terminal. If it was current, `cur_term` becomes `null`. Returns `ERR` for `null`. */
export function del_curterm(oterm: TERMINAL | null): number {
  if (!oterm) return -1;
  if (oterm === cur_term) cur_term = null;
  return 0;
}

/** With `false`, later set-ups take their size from the description, not `LINES` or the window. */
export function use_env(flag: Int): void {
  usesEnvironment = asFlag(flag);
}

/**
 * With `true`, later set-ups take their size from the window, whatever `LINES` and `COLUMNS` say.
 */
export function use_tioctl(flag: Int): void {
  usesWindow = asFlag(flag);
}

/**
 * Returns the size now: by `LINES` and `COLUMNS`, or the window, or the description, or 24 by 80.
 */
export function terminalSize(terminfo: Terminfo, line: Line | undefined): Size {
  const window = usesEnvironment || usesWindow ? line?.size() : undefined;
  const variables = usesEnvironment ? environmentSize() : undefined;
  const described = describedSize(terminfo);
  return usesWindow
    ? firstKnownSize(window, described, variables)
    : firstKnownSize(variables, window, described);
}

/** Returns the descriptor of a terminal's line. In `$(tput cols)` only standard error is on it. */
export function lineDescriptor(fd: number): number {
  return fd === 1 && !Deno.stdout.isTerminal() ? 2 : fd;
}
