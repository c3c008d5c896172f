/** Faults in how particular terminals paint, which their descriptions do not tell of. */

import type { Environment } from "../runtime/environment.ts";
import { mayBeTmux } from "./multiplexers.ts";

/** Each workaround is off, and costs nothing, in any terminal but those that it names. */
export interface Quirks {
  /** st cannot combine: a mark erases the next cell, or wraps from the last column. */
  marksTakeCells: boolean;
  /** The terminal may be st, so marks are sent, and the cells after them are drawn again. */
  marksMayTakeCells: boolean;
  /** urxvt wraps before it adds a mark to the character in the last column. */
  marksWrap: boolean;
  /** tmux holds a joiner back and glues the next letter on, wherever that is sent. */
  joinerLingers: boolean;
  /**
   * mlterm counts characters for columns beside wide text: `ech` erases too little, and the cursor
   * loses its column when it moves up or down onto the right half of a character.
   */
  miscountsWideText: boolean;
  /** kitty blanks a wide character that `dch` brings to the cursor. */
  deletionBlanksWide: boolean;
}

/** For a terminal that may be any of them: each workaround that costs only bytes, and no text. */
const UNNAMED: Readonly<Quirks> = {
  marksTakeCells: false,
  marksMayTakeCells: true,
  marksWrap: true,
  joinerLingers: false,
  miscountsWideText: true,
  deletionBlanksWide: true,
};

/** Returns the quirks of the terminal that has this description's name, if known, and environment. */
export function quirksOf(name: string | undefined, env: Environment = () => undefined): Quirks {
  if (name === undefined) return UNNAMED;
  return {
    marksTakeCells: /^st(term)?(-|$)/.test(name),
    marksMayTakeCells: false,
    marksWrap: name.startsWith("rxvt"),
    joinerLingers: mayBeTmux(name, env),
    // mlterm calls itself xterm unless it is configured otherwise.
    miscountsWideText: name.startsWith("mlterm") || !!env("MLTERM"),
    deletionBlanksWide: name.includes("kitty") || !!env("KITTY_WINDOW_ID"),
  };
}
