/** The `$<5>` delays in capability strings: what `tputs` turns them into. */

import type { Terminfo } from "./terminfo.ts";

/**
 * In a padded string, the code unit `PAUSE + n` stands for a wait of `n` milliseconds. Terminals
 * with no pad character get these in place of padding.
 */
export const PAUSE = 0xff;

/** The limit on the total delay of a string, so that no description can hang the program. */
const MAX_DELAY_MS = 30000;
/** ncurses reckons nine bits to a character on the wire. */
const BITS_PER_BYTE = 9;
/** A delay, whose last character need not be `>`; or `$$`, after which no delay starts. */
const DELAY = /\$\$|\$<(?=[\d.])(\d*)(?:\.(\d?)\d*)?([*/]*)[^]?/g;

/** How a string is padded. */
export interface PaddingOptions {
  /** The line's speed; 0 where it has none, as on a pipe or a socket. */
  baud: number;
  /** The lines affected, which multiply a `*` delay. The default is 1. */
  lines?: number;
  /** Delays whatever `xon` and `pb` say, as the bell and the flash need. */
  always?: boolean;
  /** The pad character, in place of the description's. */
  pad?: string;
}

/** Returns what fills a delay on this terminal: pad characters, or a {@linkcode PAUSE}. */
export function delayText(
  terminfo: Terminfo,
  milliseconds: number,
  baud: number,
  pad: string = terminfo.string("pad")?.[0] ?? "\0",
): string {
  const delay = Math.min(Math.trunc(milliseconds), MAX_DELAY_MS);
  if (!(delay > 0)) return "";
  if (terminfo.flag("npc")) return String.fromCharCode(PAUSE + delay);
  return pad.repeat(Math.trunc(delay * baud / (BITS_PER_BYTE * 1000)));
}

/**
 * Replaces each delay in `text` by what the terminal needs at this speed: nothing, with no
 * terminal.
 */
export function applyPadding(
  terminfo: Terminfo | undefined,
  text: string,
  options: PaddingOptions,
): string {
  if (!text.includes("$<")) return text;
  const { baud, lines = 1, always = false } = options;
  const threshold = terminfo?.number("pb") ?? -1;
  const needed = always || (!terminfo?.flag("xon") && threshold !== 0 && baud >= threshold);

  const lastClose = text.lastIndexOf(">");
  let allowance = MAX_DELAY_MS;
  return text.replace(
    DELAY,
    (match: string, units: string, tenth: string | undefined, marks: string, at: number) => {
      if (match === "$$" || at > lastClose) return match;
      if (!terminfo || !(needed || marks.includes("/"))) return "";

      let tenths = Number(units) * 10 + Number(tenth ?? 0);
      for (const mark of marks) if (mark === "*") tenths *= lines;
      const delay = tenths > 0 ? Math.min(tenths / 10, allowance) : 0;
      allowance -= delay;
      return delayText(terminfo, delay, baud, options.pad);
    },
  );
}
