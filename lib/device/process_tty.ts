/** Chooses the device for this process's own terminal. */

import { openControllingTerminal, writeAll } from "../../ffi/io.ts";
import { hasLibc } from "../../ffi/libc.ts";
import { beforeOwnWrite } from "../process/foreign_writes.ts";
import { IS_WINDOWS } from "../runtime/environment.ts";
import { NoTerminalError } from "../runtime/no_terminal_error.ts";
import type { Device } from "./device.ts";
import { FfiTty } from "./ffi_tty.ts";
import { PortableTty } from "./portable_tty.ts";

export { encodingOfLocale } from "../../ffi/process.ts";

/** The terminal that the user is at, even where standard input or output is redirected. */
export function openUsersTerminal(): Device {
  const input = Deno.stdin.isTerminal();
  const output = Deno.stdout.isTerminal();
  if (hasLibc()) {
    const owned = input && output ? undefined : openControllingTerminal();
    const inputFd = input ? 0 : owned;
    const outputFd = output ? 1 : owned;
    if (outputFd !== undefined) {
      return new FfiTty({ input: inputFd ?? outputFd, output: outputFd, owned });
    }
  }
  if (output || Deno.stderr.isTerminal()) {
    const device = new PortableTty(output ? Deno.stdout : Deno.stderr);
    if (device.answers) return device;
    const remedy = IS_WINDOWS
      ? "opening the console needs --allow-all and Deno 2.8 or later"
      : "reading keys from the terminal needs --allow-ffi, or Deno 2.8 or later";
    const reason = `standard input is redirected, and ${remedy}`;
    throw new NoTerminalError(`Cannot open a screen: ${reason}`, { reason });
  }

  let where = " on its standard streams, and finding another needs --allow-ffi";
  if (IS_WINDOWS) where = " on standard output or standard error";
  else if (hasLibc()) where = "";
  const reason = `this process has no terminal${where}`;
  const advice = "For a screen without one, use Screen.headless";
  throw new NoTerminalError(`Cannot open a screen: ${reason}. ${advice}`, { reason });
}

/**
 * Exactly these descriptors, terminals or not, as the classic routines take them. Only where the
 * output is a terminal and standard input is not do keys come from the controlling terminal.
 */
export function openDescriptors(output: number, input: number): Device {
  if (hasLibc()) {
    const piped = input === 0 && output === 1 && !Deno.stdin.isTerminal() &&
      Deno.stdout.isTerminal();
    if (!piped) return new FfiTty({ input, output });
    // Under `su -c` there is no controlling terminal, but the output is open for reading too.
    const owned = openControllingTerminal();
    return new FfiTty({ input: owned ?? output, output, owned });
  }
  if ((output === 1 || output === 2) && input === 0) {
    return new PortableTty(output === 1 ? Deno.stdout : Deno.stderr, true);
  }
  const reason = IS_WINDOWS ? "on Windows" : "without --allow-ffi";
  throw new Error(`Cannot use descriptors ${output} and ${input} ${reason}`);
}

/** Writes bytes to standard output, whole, without opening a device on it. */
export function writeStandardOutput(bytes: Uint8Array, length: number): void {
  beforeOwnWrite();
  if (hasLibc()) writeAll(1, bytes, length);
  else new PortableTty(Deno.stdout).write(bytes, length);
}
