/** From a screen's options to a display that is ready to take its terminal. */

import { type Device, SCREEN_MODES } from "../device/device.ts";
import { openUsersTerminal } from "../device/process_tty.ts";
import { StreamDevice } from "../device/stream_device.ts";
import { Display } from "../engine/display.ts";
import { escapeDelayIn } from "../engine/input_wait.ts";
import { describedSize, environmentSize, firstKnownSize } from "../engine/size.ts";
import type { MouseMode } from "../engine/terminal_modes.ts";
import type { Size } from "../grid/grid.ts";
import { MODIFY_OTHER_KEYS_OFF, MODIFY_OTHER_KEYS_ON } from "../render/escapes.ts";
import { isXtermLike } from "../render/features.ts";
import { type Environment, environmentVariable } from "../runtime/environment.ts";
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
}

/** Connects to the user's terminal. Throws where there is none. */
export function connectToTerminal(options: ScreenOptions): Connection {
  const terminfo = descriptionOf(options.term);
  return { device: openUsersTerminal(), terminfo, env: environmentVariable };
}

/** Connects to a terminal at the far end of streams. */
export function connectToStreams(options: StreamOptions): Connection & { device: StreamDevice } {
  const { input, output, rows, cols, term } = options;
  checkScreenSize(options);
  // Without a `term`, the result must not depend on this machine's database.
  const terminfo = term ? descriptionOf(term) : Terminfo.load("xterm-256color", { folders: [] });
  const device = new StreamDevice(input, output, { rows, cols });
  return { device, terminfo, env: () => undefined };
}

/** Returns a display with the modes that the options ask for. It has not yet taken the terminal. */
export function createDisplay(
  connection: Connection,
  options: ScreenOptions,
  onResize: () => Size,
): Display {
  const display = new Display({
    ...connection,
    size: () => sizeOf(connection, options.inline),
    onResize,
    inline: options.inline !== undefined,
    ambiguousWidth: options.ambiguousWidth,
    features: options.features,
    queries: options.queries,
    keyboardFlags: options.keyReleases ? KITTY_KEYS_AND_RELEASES : KITTY_KEYS,
    leavesFreshLine: true,
  });
  display.input.escapeDelay = options.escapeDelay ?? escapeDelayIn(connection.env);
  display.lineModes = { ...SCREEN_MODES, signals: options.ctrlC !== "key" };

  const { modes } = display;
  modes.setKeypad(true);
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

function descriptionOf(term: string | Terminfo | undefined): Terminfo {
  return term instanceof Terminfo ? term : Terminfo.nearest(term);
}

/** The window's size comes first: `LINES` and `COLUMNS` go stale when it changes. */
function sizeOf({ device, terminfo }: Connection, inlineRows: number | undefined): Size {
  const size = device.size() ?? firstKnownSize(environmentSize(), describedSize(terminfo));
  return { rows: Math.min(size.rows, inlineRows ?? size.rows), cols: size.cols };
}
