/** The options of a screen, and their checking. */

import type { InputStream, OutputStream } from "../device/stream_device.ts";
import type { Size } from "../grid/grid.ts";
import type { Features } from "../render/features.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { MAX_SIZE } from "../engine/size.ts";
import { LABEL_FORMATS, type LabelFormat } from "../engine/label_bar.ts";
import type { MouseMode } from "../engine/terminal_modes.ts";

/** Options for every kind of screen. */
export interface ScreenOptions {
  /** The terminal's type, or its description. The default is `TERM`. */
  term?: string | Terminfo;
  /** Reports the mouse. `true` is `"drags"`: presses, releases, drags and the wheel. */
  mouse?: boolean | MouseMode;
  /** Delivers a paste as one event. The default is `true`. */
  paste?: boolean;
  /** Reports when the terminal's window gains or loses the keyboard. */
  focus?: boolean;
  /** Shows soft labels, in this format. They take the bottom row, or two with an index. */
  labels?: LabelFormat;
  /** Draws on this many rows below the shell's prompt, and leaves the last frame there. */
  inline?: number;
  /**
   * With `inline`, what to do where the process has no terminal or one that cannot show a screen, as
   * in CI. `"print"` writes printed lines and the last frame to standard output as plain text, and
   * there are no events. Without it, opening throws.
   */
  fallback?: "print";
  /** With `"key"`, Ctrl-C, Ctrl-\ and Ctrl-Z arrive as keys and do not end or stop the program. */
  ctrlC?: "signal" | "key";
  /** The milliseconds that a lone Esc waits for the rest of a sequence: `ESCDELAY`, or else 50. */
  escapeDelay?: number;
  /** Also reports repeats and releases of keys, on terminals with the kitty keyboard protocol. */
  keyReleases?: boolean;
  /** Asks xterm to tell apart keys such as Ctrl+Enter. It is off by default, as nothing confirms it. */
  modifyOtherKeys?: boolean;
  /** The columns that this terminal gives East Asian ambiguous characters. The default is 1. */
  ambiguousWidth?: 1 | 2;
  /** Features to take as given, whatever the description, the environment or the terminal says. */
  features?: Partial<Features>;
  /** With `false`, the terminal is asked nothing unless {@linkcode Screen.detect} is called. */
  queries?: boolean;
  /**
   * With `false`, none of the process's globals is replaced, such as `console.log` and `Deno.exit`,
   * and the tty's times are left alone. What the program logs then lands on the screen.
   */
  patchGlobals?: boolean;
}

/** Options for a screen on streams. The default `term` is xterm-256color; no variable is read. */
export interface StreamOptions extends ScreenOptions, Size {
  /** What the peer's terminal sends. */
  input?: InputStream;
  /** What goes to the peer's terminal. */
  output: OutputStream;
}

/** Options for {@linkcode Screen.headless}. The default `term` is xterm-256color. */
export interface HeadlessOptions extends ScreenOptions, Size {}

const SWITCH = [true, false];
const FEATURE_VALUES: Readonly<Record<keyof Features | "images", readonly unknown[]>> = {
  colors: [0, 8, 16, 88, 256, 16777216],
  unicode: SWITCH,
  underlineStyles: SWITCH,
  underlineColors: SWITCH,
  links: SWITCH,
  repeat: SWITCH,
  sideMargins: SWITCH,
  synchronizedOutput: SWITCH,
  graphemes: SWITCH,
  kittyKeyboard: SWITCH,
  background: ["dark", "light"],
  images: ["kitty", "sixel", "blocks"],
};

/** Throws unless a value is `undefined` or one of those allowed. */
export function checkChoice(name: string, value: unknown, allowed: readonly unknown[]): void {
  if (value === undefined || allowed.includes(value)) return;
  const list = allowed.map((choice) => JSON.stringify(choice)).join(", ");
  throw new TypeError(`Cannot use ${JSON.stringify(value)} for ${name}: use one of ${list}`);
}

/** Throws unless a value is a whole number in a range. */
function checkInteger(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(
    `Cannot use ${value} for ${name}: use a whole number from ${least} to ${most}`,
  );
}

/** Throws unless a value is a string. `action` says what was to be done with it. */
export function checkString(action: string, value: string): void {
  if (typeof value === "string") return;
  throw new TypeError(`Cannot ${action} a value of type ${typeof value}: give a string`);
}

/** Throws unless a screen can have this size. */
export function checkScreenSize(size: Size): void {
  const { rows, cols } = Object(size);
  checkInteger("rows", rows, 1, MAX_SIZE.rows);
  checkInteger("cols", cols, 1, MAX_SIZE.cols);
}

/** Throws unless an inline screen can have this many rows. */
export function checkInlineRows(rows: number): void {
  checkInteger("inline", rows, 1, MAX_SIZE.rows);
}

/** Throws unless this is a way to report the mouse. */
export function checkMouse(mouse: ScreenOptions["mouse"]): void {
  checkChoice("mouse", mouse, [true, false, "clicks", "drags", "motion"]);
}

/** Throws unless this is a shape of cursor. */
export function checkCursorShape(shape: string): void {
  checkChoice("the cursor's shape", shape, ["default", "block", "underline", "bar"]);
}

/** Throws for a feature that does not exist, or has an impossible value. */
export function checkFeatures(features: Partial<Features> | undefined): void {
  for (const [name, value] of Object.entries(features ?? {})) {
    checkChoice("a feature", name, Object.keys(FEATURE_VALUES));
    checkChoice(name, value, FEATURE_VALUES[name as keyof Features]);
  }
}

/** Throws for a bad option, before the terminal is touched. */
export function checkOptions(options: ScreenOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Cannot use ${String(options)} for a screen's options: give an object`);
  }
  checkMouse(options.mouse);
  checkFeatures(options.features);
  checkChoice("labels", options.labels, LABEL_FORMATS);
  checkChoice("fallback", options.fallback, ["print"]);
  if (options.fallback && options.inline === undefined) {
    throw new TypeError("Cannot fall back to printing a full screen: give the inline option too");
  }
  checkChoice("ctrlC", options.ctrlC, ["signal", "key"]);
  checkChoice("patchGlobals", options.patchGlobals, SWITCH);
  checkChoice("ambiguousWidth", options.ambiguousWidth, [1, 2]);
  checkInlineRows(options.inline ?? 1);
  checkInteger("escapeDelay", options.escapeDelay ?? 0, 0, 60000);
}
