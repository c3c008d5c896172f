/** The styles that widgets are drawn with. */

import type { Style, Surface } from "../screen/mod.ts";

/** The styles of the widgets. The `theme` option of any widget replaces some of them. */
export interface Theme {
  /** Marks, bars, keys, and the label of what has the focus. */
  accent: Style;
  /** The text of an empty field. */
  placeholder: Style;
  /** Hints, tracks, and what is disabled. */
  muted: Style;
  /** A table's header and a dialog's title. */
  heading: Style;
  /** The selected row, text, tab or button, while its widget has the focus. */
  selection: Style;
  /** The same, while the focus is elsewhere. */
  inactiveSelection: Style;
  /** The part of a text field that is typed in. */
  field: Style;
  /** Messages of failure. */
  error: Style;
  /** What a search has found. */
  match: Style;
  /** The match that a search went to last. */
  currentMatch: Style;
}

/** Every state differs by an attribute, so this also serves with no colour at all. */
const FEW_COLORS: Theme = {
  // Of the eight colours, only red and magenta can be read on both black and white.
  accent: { fg: "magenta", bold: true },
  placeholder: { dim: true, italic: true },
  muted: { dim: true },
  heading: { bold: true },
  // PuTTY and urxvt show bold as a brighter colour, which cannot be read in reverse video.
  selection: { fg: "default", bg: "default", bold: false, dim: false, reverse: true },
  inactiveSelection: { bold: true, underline: true },
  field: { underline: true },
  error: { fg: "red", bold: true },
  match: { fg: "default", bg: "default", bold: false, reverse: true },
  currentMatch: { fg: "magenta", bg: "default", bold: false, reverse: true, underline: true },
};

/** Colours above 15 are the same in every colour scheme, so their contrast is known. */
const MANY_COLORS: Theme = {
  ...FEW_COLORS,
  accent: { fg: 32, bold: true },
  placeholder: { fg: 244, italic: true },
  muted: { fg: 244 },
  selection: { fg: 231, bg: 25, dim: false, reverse: false },
  inactiveSelection: { fg: 231, bg: 241, dim: false, reverse: false },
  error: { fg: 196 },
  match: { fg: 16, bg: 186, dim: false, reverse: false },
  currentMatch: { fg: 16, bg: 214, dim: false, reverse: false, underline: true },
};

/**
 * Returns the default theme for the terminal that a surface is on, with `changes` laid over it.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { themeOf } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 1, cols: 20 });
 * screen.root.write(0, 0, "Not saved", themeOf(screen.root).error);
 * ```
 */
export function themeOf(surface: Surface, changes: Partial<Theme> = {}): Theme {
  const theme = { ...(surface.screen.features.colors >= 256 ? MANY_COLORS : FEW_COLORS) };
  for (const name of Object.keys(theme) as (keyof Theme)[]) {
    theme[name] = changes[name] ?? theme[name];
  }
  return theme;
}
