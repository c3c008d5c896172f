/** The plain records that a screen keeps for each family of routines. */

import type { LabelBar } from "../engine/label_bar.ts";
import type { MouseButton } from "../input/events.ts";
import type { Brush } from "./cells.ts";

/** How input is treated. */
export interface InputModes {
  /** Whether keys come a line at a time. */
  cooked: boolean;
  raw: boolean;
  /** The wait that `halfdelay` set, in milliseconds, or 0. */
  halfDelay: number;
  /** Whether an interrupt discards pending input and output. */
  flushes: boolean;
  eightBit: boolean;
}

/** A screen's modes, and the copies that `def_prog_mode` and `savetty` keep. */
export interface TtyState {
  modes: InputModes;
  program: InputModes;
  saved: InputModes;
  echo: boolean;
  /** Whether Return is read as a newline. */
  newline: boolean;
  /** Whether `getstr` is reading, which edits its line whatever the modes. */
  isReadingLine: boolean;
  /** What `curs_set` set. */
  visibility: number;
}

/** A character of a line that is being edited, and where its echo starts. */
export interface Echoed {
  text: string;
  /** Counted as if the window had never scrolled. */
  row: number;
  col: number;
}

/** Bytes and key codes that are waiting to be read. */
export interface PendingInput {
  /** What the program has put back. The last comes first, and all before anything typed. */
  readonly pushedBack: number[];
  /** What is left of the last key, or piece of a paste, that came from the terminal. */
  readonly typed: number[];
  /** What has been typed towards a line, kept across a `getch` that times out. */
  readonly unfinishedLine: Echoed[];
  /** Whether a paste has been opened and not closed. */
  inPaste: boolean;
  /** How many codes have been taken since the event loop was last given a turn. */
  takenThisTurn: number;
}

/** A screen's function keys. */
export interface KeyCodes {
  /** Each key's code, by the bytes that it sends. */
  byBytes: Map<string, number>;
  disabled: Set<number>;
}

/** What the mouse did. */
export interface MEVENT {
  /** The device: always 0. */
  id: number;
  /** The terminal's column. */
  x: number;
  /** The terminal's row, ripped-off lines included. */
  y: number;
  /** Always 0. */
  z: number;
  /** The `BUTTON*` bits of the event. */
  bstate: number;
}

/** A screen's mouse. */
export interface MouseState {
  mask: number;
  interval: number;
  /** One for each `KEY_MOUSE` that waits to be read. */
  waiting: MEVENT[];
  /** The event of the last `KEY_MOUSE` that was read, until `getmouse` takes it. */
  announced: MEVENT | undefined;
  /** What `ungetmouse` has put back. The last comes first. */
  pushedBack: MEVENT[];
  /** The button that is down, for terminals that do not say which came up. */
  held?: MouseButton;
}

/** A screen's colours, from `start_color` on. */
export interface Palette {
  colorLimit: number;
  pairLimit: number;
  /** What -1 stands for, once it is allowed. */
  defaults: [fg: number, bg: number] | undefined;
  pairs: Map<number, [fg: number, bg: number]>;
  /** Every pair but 0, by its colours. */
  byColors: Map<string, Set<number>>;
  /** The pairs that `alloc_pair` made, least recently asked for first. */
  allocated: Set<number>;
  /**
   * Goes through `allocated` as pairs are reused. A fresh one would pass every deleted entry again.
   */
  oldest: Iterator<number, undefined> | undefined;
  /** Every pair below this has been in use. Those that have been freed since are in `freed`. */
  firstUnused: number;
  freed: number[];
  colors: Map<number, [r: number, g: number, b: number]>;
}

/** A screen's soft labels. */
export interface Labels {
  bar: LabelBar;
  video: number;
  pair: number;
  /** The attributes that each label was drawn in; none for a label that is due to be drawn. */
  looks: (Brush | undefined)[];
}
