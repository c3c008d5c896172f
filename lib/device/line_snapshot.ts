/** A line's modes at one moment, for the routines that keep and restore them with no screen. */

import { discardInput, Termios } from "../../ffi/termios.ts";
import { hasLibc } from "../../ffi/libc.ts";

/** The modes that a line had. */
export interface LineSnapshot {
  erase: number | undefined;
  kill: number | undefined;
  /** Gives the line these modes again. Returns false where it refuses. */
  restore(): boolean;
}

/** Returns a descriptor's modes; or `undefined` where it is no terminal, or without FFI. */
export function snapshotLine(fd: number): LineSnapshot | undefined {
  const modes = hasLibc() ? Termios.of(fd) : undefined;
  return modes && {
    erase: modes.control("VERASE"),
    kill: modes.control("VKILL"),
    restore: () => modes.applyTo(fd),
  };
}

/** Throws away what has been typed on a descriptor's line and not read, where FFI allows it. */
export function discardTyped(fd: number): void {
  if (hasLibc()) discardInput(fd);
}
