/** The keys that stand for signals, where the terminal's line has not acted on them. */

import type { Device, LineModes } from "../device/device.ts";
import type { Token } from "../input/events.ts";
import { controlByte } from "../input/keys.ts";

/** Acts on Ctrl-C, Ctrl-\ or Ctrl-Z, however it was sent. Returns whether it was one. */
export function actOnSignalKey({ event, bytes }: Token, modes: LineModes, device: Device): boolean {
  const { job } = device;
  if (event?.type !== "key" || !modes.signals || !job) return false;
  const byte = bytes.length === 1 ? bytes.charCodeAt(0) : controlByte(event);
  if (!byte || !(device.answers || device.editsLines)) return false;
  const { interrupt, quit, suspend } = device.controls;
  let act: () => unknown;
  if (byte === (modes.interrupt ?? interrupt)) act = () => job.raise("SIGINT");
  else if (byte === quit && !modes.onlyInterrupt) act = () => job.raise("SIGQUIT");
  else if (byte === suspend && !modes.suspendIsKey) act = () => job.stopJob();
  else return false;
  // Stopping reads the device, which must not happen in the middle of this parse.
  if (!event.release) queueMicrotask(act);
  return true;
}
