/** The symbols that widgets are drawn with. */

import type { Surface, TextLike } from "../screen/mod.ts";
import type { Theme } from "./theme.ts";

/** The columns of a check mark and the space after it. */
export const CHECK_COLS = 4;

/** What {@linkcode symbolsOf} returns. Each character takes one column. */
export interface Symbols {
  /** Stands for what is left out or has not come: `…`, or `...` as `write` has it. */
  readonly ellipsis: string;
  /** The part of a scrollbar that moves. */
  readonly thumb: string;
  /** The rest of a scrollbar. */
  readonly track: string;
  /** A node that is open. */
  readonly open: string;
  /** A node that can be opened. */
  readonly closed: string;
  /** A column that is sorted with the least first. */
  readonly ascending: string;
  /** A column that is sorted with the greatest first. */
  readonly descending: string;
  /** There is more to the left. */
  readonly before: string;
  /** There is more to the right. */
  readonly after: string;
  /** A box with a check mark, in three columns. */
  readonly checked: string;
  /** A box without one. */
  readonly unchecked: string;
  /** A radio button that is on, in three columns. */
  readonly chosen: string;
  /** One that is off. */
  readonly notChosen: string;
  /** One character of a password. */
  readonly mask: string;
  /** A question that has been answered. */
  readonly done: string;
  /** Eight bars, from one eighth of a cell's width to all of it. */
  readonly barsAcross: string;
  /** Eight bars, from one eighth of a cell's height to all of it. */
  readonly barsUp: string;
  /** The part of a progress bar that is not filled. */
  readonly barTrack: string;
  /** The frames of a spinner, one character each. */
  readonly spinner: string;
}

const UNICODE: Symbols = Object.freeze({
  ellipsis: "…",
  thumb: "┃",
  track: "│",
  open: "▾",
  closed: "▸",
  ascending: "▲",
  descending: "▼",
  before: "‹",
  after: "›",
  checked: "[✓]",
  unchecked: "[ ]",
  chosen: "(•)",
  notChosen: "( )",
  mask: "•",
  done: "✓",
  barsAcross: "▏▎▍▌▋▊▉█",
  barsUp: "▁▂▃▄▅▆▇█",
  barTrack: "·",
  spinner: "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏",
});

const ASCII: Symbols = Object.freeze({
  ellipsis: "...",
  thumb: "#",
  track: "|",
  open: "-",
  closed: "+",
  ascending: "^",
  descending: "v",
  before: "<",
  after: ">",
  checked: "[x]",
  unchecked: "[ ]",
  chosen: "(*)",
  notChosen: "( )",
  mask: "*",
  done: "*",
  barsAcross: "...#####",
  barsUp: "__..-=*#",
  barTrack: ".",
  spinner: "|/-\\",
});

/**
 * Returns the symbols that the widgets draw with on a surface. They are ASCII without Unicode, and
 * where characters of ambiguous width take two columns, as many of them would.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { symbolsOf } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 1, cols: 20 });
 * screen.root.write(0, 0, `${symbolsOf(screen.root).done} Built`);
 * ```
 */
export function symbolsOf({ screen }: Surface): Symbols {
  return screen.features.unicode && screen.ambiguousWidth === 1 ? UNICODE : ASCII;
}

/** Returns the mark of something that is checked, or is not. */
export function checkMark(surface: Surface, theme: Theme, checked: boolean): TextLike {
  const symbols = symbolsOf(surface);
  return checked ? { ...theme.accent, text: symbols.checked } : symbols.unchecked;
}
