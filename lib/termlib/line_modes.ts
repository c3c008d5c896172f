/** What `def_prog_mode`, `erasechar` and their kin do after `setupterm` alone, with no screen. */

import { discardTyped, type LineSnapshot, snapshotLine } from "../device/line_snapshot.ts";
import { ERR, OK } from "./constants.ts";
import { cur_term, lineDescriptor, type TERMINAL } from "./terminal.ts";

/** The sets of modes that are kept: by `def_prog_mode`, `def_shell_mode` and `savetty`. */
export type ModesName = "program" | "shell" | "saved";

const kept = new WeakMap<TERMINAL, Partial<Record<ModesName, LineSnapshot>>>();

/** Keeps the modes that a terminal is set up in, as both the program's and the shell's. */
export function saveInitialModes(terminal: TERMINAL): void {
  const modes = snapshotLine(lineDescriptor(terminal.fd));
  kept.set(terminal, { program: modes, shell: modes });
}

function currentModes(): LineSnapshot | undefined {
  return cur_term ? snapshotLine(lineDescriptor(cur_term.fd)) : undefined;
}

/** Keeps the current terminal's modes under a name. */
export function saveLineModes(name: ModesName): number {
  const modes = currentModes();
  if (!modes) return ERR;
  kept.set(cur_term!, { ...kept.get(cur_term!), [name]: modes });
  return OK;
}

/** Gives the current terminal the modes that were kept under a name. */
export function restoreLineModes(name: ModesName): number {
  return cur_term && kept.get(cur_term)?.[name]?.restore() ? OK : ERR;
}

/** Returns the current terminal's key for erasing a character or a line, or `ERR`. */
export function lineControl(name: "erase" | "kill"): number {
  return currentModes()?.[name] ?? ERR;
}

/** Throws away what has been typed on the current terminal and not read. */
export function flushLineInput(): number {
  if (!cur_term) return ERR;
  discardTyped(lineDescriptor(cur_term.fd));
  return OK;
}
