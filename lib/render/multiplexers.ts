/** What is known of tmux and GNU screen: how to tell that one is there, and what it cannot take. */

import type { Environment } from "../runtime/environment.ts";
import { copyToClipboard, deviceControl } from "./escapes.ts";

/** The numbers by which they say what they are, in their answers to `QUERY_IDENTITY`. */
const GNU_SCREEN_TYPE = 83;
const TMUX_TYPE = 84;

/** GNU screen prints whatever passes 768 bytes of a control string. This leaves room for its start. */
export const GNU_SCREEN_STRING_BYTES = 750;
/** The UTF-16 units of a title, at up to three bytes each, that fit in such a string. */
export const MAX_TITLE_LENGTH: number = GNU_SCREEN_STRING_BYTES / 3;

/** Whether the terminal is GNU screen. It is `"likely"` by its name, and `"possibly"` with none. */
export type InGnuScreen = "yes" | "likely" | "possibly" | "no";

/** Whether this is a multiplexer's name, as a description or the terminal itself gives it. */
export function isMultiplexerName(name: string): boolean {
  return /^(tmux|screen)/i.test(name);
}

/** Whether this is a multiplexer's number, from the answer to `QUERY_IDENTITY`. */
export function isMultiplexerType(terminalType: number | undefined): boolean {
  return terminalType === GNU_SCREEN_TYPE || terminalType === TMUX_TYPE;
}

/** Whether a description's name or the environment tells of either multiplexer. */
export function isMultiplexed(name: string, env: Environment): boolean {
  return mayBeTmux(name, env) || !!env("STY");
}

/** Whether the terminal may be tmux, which often goes by GNU screen's name. */
export function mayBeTmux(name: string, env: Environment): boolean {
  return isMultiplexerName(name) || !!env("TMUX");
}

/** Returns what is known before the terminal has said what it is. */
export function guessGnuScreen(name: string, isNamed: boolean, env: Environment): InGnuScreen {
  // Either multiplexer may run inside the other.
  if (env("STY")) return env("TMUX") ? "likely" : "yes";
  if (name.startsWith("screen") && !env("TMUX")) return "likely";
  return isNamed ? "no" : "possibly";
}

/** Returns what is known once it has. */
export function recognizeGnuScreen(terminalType: number): InGnuScreen {
  return terminalType === GNU_SCREEN_TYPE ? "yes" : "no";
}

/** What must be done without, or done otherwise, as far as the terminal may be GNU screen. */
export interface GnuScreenLimits {
  /** It drops every link. */
  dropsLinks: boolean;
  /** It prints the end of a control string that passes {@linkcode GNU_SCREEN_STRING_BYTES}. */
  cutsStrings: boolean;
  /** It cuts each character of a title to one byte, which makes Esc of "ě". */
  cutsTitles: boolean;
}

/** Returns those limits. A mere possibility spoils no title where no answer could ever rule it out. */
export function gnuScreenLimits(inGnuScreen: InGnuScreen, mayAsk: boolean): GnuScreenLimits {
  return {
    dropsLinks: inGnuScreen === "yes",
    cutsStrings: inGnuScreen !== "no",
    cutsTitles: inGnuScreen === "possibly" ? mayAsk : inGnuScreen !== "no",
  };
}

/** Whether the way to copy this much depends on what the terminal has yet to say of itself. */
export function copyNeedsIdentity(base64: string, inGnuScreen: InGnuScreen): boolean {
  const isUnsure = inGnuScreen === "likely" || inGnuScreen === "possibly";
  return isUnsure && base64.length > GNU_SCREEN_STRING_BYTES;
}

/** Returns what puts base64 data on the clipboard, or `undefined` where no way is safe. */
export function copySequence(base64: string, inGnuScreen: InGnuScreen): string | undefined {
  if (inGnuScreen === "likely" && base64.length > GNU_SCREEN_STRING_BYTES) return undefined;
  const sequence = copyToClipboard(base64);
  if (inGnuScreen !== "yes") return sequence;

  // GNU screen hands these pieces, as one sequence, to the terminal that it runs in.
  let pieces = "";
  for (let at = 0; at < sequence.length; at += GNU_SCREEN_STRING_BYTES) {
    pieces += deviceControl(sequence.slice(at, at + GNU_SCREEN_STRING_BYTES));
  }
  return pieces;
}
