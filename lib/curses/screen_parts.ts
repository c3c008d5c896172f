/** The plain records that a screen keeps for each family of routines. */

import type { LabelBar } from "../engine/label_bar.ts";
import type { MouseButton } from "../input/events.ts";
import type { Cell } from "./cells.ts";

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
  /** What `curs_set` set. */
  visibility: number;
}

/** A character of a line that is being edited, and the columns that its echo took. */
export interface Echoed {
  text: string;
  cols: number;
}

/** A screen's function keys. */
export interface KeyCodes {
  /** Each key's code, by its name in the parser's table. */
  byName: Map<string, number>;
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
  events: MEVENT[];
  /** The event of the last `KEY_MOUSE`, until `getmouse` takes it. */
  last: MEVENT | null;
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
  /** The pairs that `alloc_pair` made, by their colours, least recently asked for first. */
  allocated: Map<string, number>;
  /** No pair below this is free. */
  firstFree: number;
  colors: Map<number, [r: number, g: number, b: number]>;
}

/** A screen's soft labels. */
export interface Labels {
  bar: LabelBar;
  video: number;
  pair: number;
  /** The attributes that each label was drawn in; none for a label that is due to be drawn. */
  looks: (Cell | undefined)[];
  /** Whether they have been refreshed yet. */
  shown: boolean;
}
