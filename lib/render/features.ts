/** What a terminal can do beyond what its description says. */

import type { Environment } from "../runtime/environment.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { CSI } from "./escapes.ts";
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
  // A multiplexer inherits COLORTERM from whichever terminal first started it.
  const multiplexed = /^(screen|tmux)/.test(terminfo.name) || env("STY") || env("TMUX");
  const claimed = /^(truecolor|24bit)$/.test(env("COLORTERM") ?? "") && !multiplexed &&
    isXtermLike(terminfo);
  const vouched = terminfo.extended("Tc") || terminfo.extended("RGB") ||
    terminfo.extended("setrgbf");
  return described >= 8 && (claimed || vouched) ? TRUE_COLOR : described;
}

/** The features that can be assumed before the terminal has answered any query. */
export function assumedFeatures(terminfo: Terminfo, env: Environment): Features {
  // Containers often set no locale at all, and their terminals speak UTF-8.
  const locale = env("LC_ALL") || env("LC_CTYPE") || env("LANG");
  return {
    colors: colorCount(terminfo, env),
    unicode: !locale || /utf-?8/i.test(locale),
    underlineStyles: !!(terminfo.extended("Smulx") || terminfo.extended("Su")),
    underlineColors: !!(terminfo.extended("Setulc") || terminfo.extended("setal")),
    links: isXtermLike(terminfo),
    // Many terminals call themselves xterm and lack `rep`.
    repeat: !!terminfo.string("rep") && !terminfo.name.startsWith("xterm"),
    sideMargins: false,
    synchronizedOutput: false,
    graphemes: false,
    kittyKeyboard: false,
    background: undefined,
  };
}
