/** What a terminal can do beyond what its description says. */

import type { Environment } from "../runtime/environment.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { CSI } from "./escapes.ts";
import { isMultiplexed } from "./multiplexers.ts";
import { TRUE_COLOR } from "./palette.ts";

/** What is known of the terminal: from its description, the environment and its own answers. */
export interface Features {
  /** How many colours are used: 0, 8, 16, 88, 256, or 16777216 for 24-bit colour. */
  colors: number;
  /** Whether text is sent as UTF-8. If not, lines use the alternate character set. */
  unicode: boolean;
  /** Curly, double, dotted and dashed underlines. */
  underlineStyles: boolean;
  /** Underlines in a colour of their own. */
  underlineColors: boolean;
  /** Links (OSC 8). */
  links: boolean;
  /** Repeating a character (`rep`). */
  repeat: boolean;
  /** Left and right margins (mode 69), with which part of a row can scroll. */
  sideMargins: boolean;
  /** Synchronized output (mode 2026), which shows a frame all at once. */
  synchronizedOutput: boolean;
  /** Grapheme mode (2027), in which a cluster takes the columns that Unicode gives it. */
  graphemes: boolean;
  /** The kitty keyboard protocol. */
  kittyKeyboard: boolean;
  /** Whether the background is dark or light, once the terminal has said. */
  background: "dark" | "light" | undefined;
  /** How pictures are drawn: by the kitty protocol, as sixels, or with block characters. */
  images?: "kitty" | "sixel" | "blocks";
}

/**
 * Whether the terminal is an emulator in xterm's tradition, which skips the control strings and
 * private modes that it does not know. The Linux console prints some of them.
 */
export function isXtermLike(terminfo: Terminfo): boolean {
  if (/^linux|^cons/.test(terminfo.name) || !terminfo.string("el")?.startsWith(CSI)) return false;
  return terminfo.flags.get("XT") || terminfo.strings.has("BE") ||
    !!terminfo.string("kmous")?.startsWith(CSI);
}

/** How many colours the description itself can select. */
export function describedColors(terminfo: Terminfo): number {
  const canSet = (terminfo.string("setaf") && terminfo.string("setab")) ||
    (terminfo.string("setf") && terminfo.string("setb"));
  const colors = canSet ? terminfo.number("colors") ?? 0 : 0;
  return colors >= TRUE_COLOR ? TRUE_COLOR : Math.min(colors, 256);
}

function colorCount(terminfo: Terminfo, env: Environment): number {
  const described = describedColors(terminfo);
  if (env("NO_COLOR")) return 0;
  // A multiplexer inherits these variables from whichever terminal first started it.
  const multiplexed = isMultiplexed(terminfo.name, env);
  // Windows Terminal sets no COLORTERM.
  const announced = /^(truecolor|24bit)$/.test(env("COLORTERM") ?? "") || env("WT_SESSION");
  const claimed = announced && !multiplexed && isXtermLike(terminfo);
  const vouched = terminfo.extended("Tc") || terminfo.extended("RGB") ||
    terminfo.extended("setrgbf");
  return described >= 8 && (claimed || vouched) ? TRUE_COLOR : described;
}

/** Returns the encoding of a locale that the system has, such as `"ISO-8859-1"`. */
export type EncodingLookup = (locale: string) => string | undefined;

/** Whether the locale is UTF-8. One whose encoding neither its name nor `lookUp` gives is taken to be. */
export function speaksUtf8(env: Environment, lookUp: EncodingLookup | undefined): boolean {
  const locale = env("LC_ALL") || env("LC_CTYPE") || env("LANG");
  // Containers often set no locale at all, and their terminals speak UTF-8.
  if (!locale || /utf-?8/i.test(locale)) return true;
  // `@euro` stands for ISO 8859-15.
  if (/^(C|POSIX)$|\.|@euro$/.test(locale)) return false;
  return /utf-?8/i.test(lookUp?.(locale) ?? "UTF-8");
}

/**
 * Returns the features that can be assumed before the terminal has answered any query. `lookUp` is
 * asked only about a locale whose name gives no encoding.
 */
export function assumedFeatures(
  terminfo: Terminfo,
  env: Environment,
  lookUp?: EncodingLookup,
): Features {
  return {
    colors: colorCount(terminfo, env),
    unicode: speaksUtf8(env, lookUp),
    underlineStyles: !!(terminfo.extended("Smulx") || terminfo.extended("Su")),
    underlineColors:
      !!(terminfo.extended("Setulc") || terminfo.extended("setal") || terminfo.extended("Su")),
    links: isXtermLike(terminfo),
    // Many terminals call themselves xterm and lack `rep`.
    repeat: !!terminfo.string("rep") && !terminfo.name.startsWith("xterm"),
    sideMargins: false,
    synchronizedOutput: false,
    graphemes: false,
    kittyKeyboard: false,
    background: undefined,
    images: "blocks",
  };
}
