/** From a screen's options to a display that is ready to take its terminal. */

import { type Device, SCREEN_MODES } from "../device/device.ts";
import { openUsersTerminal } from "../device/process_tty.ts";
import { StreamDevice } from "../device/stream_device.ts";
import { Display, type DisplayOptions, refusal } from "../engine/display.ts";
import { escapeDelayIn } from "../engine/input_wait.ts";
import { describedSize, environmentSize, firstKnownSize, MAX_SIZE } from "../engine/size.ts";
import type { MouseMode } from "../engine/terminal_modes.ts";
import type { Size } from "../grid/grid.ts";
import { MODIFY_OTHER_KEYS_OFF, MODIFY_OTHER_KEYS_ON } from "../render/escapes.ts";
import { isXtermLike } from "../render/features.ts";
import { type Environment, environmentVariable } from "../runtime/environment.ts";
import { newerStrings } from "../terminfo/builtin.ts";
import { Terminfo } from "../terminfo/terminfo.ts";
import { checkScreenSize, type ScreenOptions, type StreamOptions } from "./options.ts";

/** Kitty keyboard flags: unambiguous keys with their shifted forms. */
const KITTY_KEYS = 1 | 4;
/** Kitty keyboard flags: those, and also repeats, releases and text. */
const KITTY_KEYS_AND_RELEASES = 31;

/** A terminal, with what describes it. */
export interface Connection {
  device: Device;
  terminfo: Terminfo;
  env: Environment;
  /** Whether there is no terminal after all, so that plain text is printed. */
  printsPlainly?: boolean;
}

/** Connects to the user's terminal. Throws where there is none, unless there is a `fallback`. */
export function connectToTerminal(options: ScreenOptions): Connection {
  const terminfo = descriptionOf(options.term);
  if (options.fallback && refusal(terminfo, true)) return connectToNothing();
  try {
    return { device: openUsersTerminal(), terminfo, env: environmentVariable };
  } catch (error) {
    if (options.fallback) return connectToNothing();
    throw error;
  }
}

/** Connects to a terminal at the far end of streams. */
export function connectToStreams(options: StreamOptions): Connection & { device: StreamDevice } {
  const { input, output, rows, cols, term } = options;
  checkScreenSize(options);
  const terminfo = term ? descriptionOf(term) : builtInXterm();
  const device = new StreamDevice(input, output, { rows, cols });
  return { device, terminfo, env: () => undefined };
}

/** Returns a display with the modes that the options ask for. It has not yet taken the terminal. */
export function createDisplay(
  connection: Connection,
  options: ScreenOptions,
  sizing: Pick<DisplayOptions, "size" | "onResize">,
): Display {
  const display = new Display({
    ...connection,
    ...sizing,
    inline: options.inline !== undefined,
    ambiguousWidth: options.ambiguousWidth,
    features: options.features,
    queries: options.queries,
    patchGlobals: options.patchGlobals,
    keyboardFlags: options.keyReleases ? KITTY_KEYS_AND_RELEASES : KITTY_KEYS,
    leavesFreshLine: true,
  });
  display.input.escapeDelay = options.escapeDelay ?? escapeDelayIn(connection.env);
  display.lineModes = { ...SCREEN_MODES, signals: options.ctrlC !== "key" };
  display.input.keys.defineLocalKeys(connection.device.controls.erase);

  const { modes } = display;
  modes.setCursorKeys();
  modes.setCursorVisibility(0);
  modes.setPaste(options.paste ?? true);
  modes.setFocus(options.focus ?? false);
  modes.setMouse(mouseModeOf(options.mouse ?? false));
  if (options.modifyOtherKeys && isXtermLike(connection.terminfo)) {
    modes.set("other keys", { on: MODIFY_OTHER_KEYS_ON, off: MODIFY_OTHER_KEYS_OFF });
  }
  return display;
}

/** Returns the mode that a value of the `mouse` option stands for. */
export function mouseModeOf(mouse: boolean | MouseMode): MouseMode | undefined {
  return mouse === true ? "drags" : mouse || undefined;
}

/** Returns a terminal without colours whose frames go nowhere. */
function connectToNothing(): Connection {
  const size = { rows: MAX_SIZE.rows, cols: firstKnownSize(environmentSize()).cols };
  return {
    device: new StreamDevice(undefined, { writeSync: (bytes) => bytes.length }, size),
    terminfo: builtInXterm(),
    env: (name) => name === "NO_COLOR" ? "1" : environmentVariable(name),
    printsPlainly: true,
  };
}

/** Returns a description that does not depend on this machine's database. */
function builtInXterm(): Terminfo {
  return Terminfo.load("xterm-256color", { folders: [] });
}

function descriptionOf(term: string | Terminfo | undefined): Terminfo {
  if (term instanceof Terminfo) return term;
  const terminfo = Terminfo.nearest(term);
  const newer = newerStrings(terminfo.name, terminfo.strings);
  return Object.keys(newer).length > 0 ? terminfo.with(newer) : terminfo;
}

/** Returns the size to draw at. The window's comes first, as `LINES` and `COLUMNS` go stale. */
export function sizeOf({ device, terminfo }: Connection, inlineRows: number | undefined): Size {
  const size = device.size() ?? firstKnownSize(environmentSize(), describedSize(terminfo));
  return { rows: Math.min(size.rows, inlineRows ?? size.rows), cols: size.cols };
}
