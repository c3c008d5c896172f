/** Everything that has been switched on in the terminal, with the way to switch it off again. */

import {
  cursorShape,
  DEFAULT_CURSOR_SHAPE,
  FOCUS_MODE,
  MOUSE_CLICKS_MODE,
  MOUSE_DRAGS_MODE,
  MOUSE_MOTION_MODE,
  MOUSE_SGR_MODE,
  PASTE_MODE,
  POP_TITLE,
  privateMode,
  PUSH_TITLE,
  title,
} from "../render/escapes.ts";
import { isXtermLike } from "../render/features.ts";
import type { Sequences } from "../render/sequences.ts";
import { byteString } from "../terminfo/description.ts";
import { printableText } from "../text/clusters.ts";

/** Which reports the mouse sends: presses and releases, those and drags, or all those and moves. */
export type MouseMode = "clicks" | "drags" | "motion";
/** The shape of the cursor. */
export type CursorShape = "default" | "block" | "underline" | "bar";

const MOUSE_MODES = {
  clicks: MOUSE_CLICKS_MODE,
  drags: MOUSE_DRAGS_MODE,
  motion: MOUSE_MOTION_MODE,
};
const BLINKING_SHAPES = { block: 1, underline: 3, bar: 5 };
const MAX_TITLE_LENGTH = 256;

/** The sequences that switch one mode. */
export interface Switch {
  on: string;
  off: string;
}

/** A ledger of modes by name, so that leaving and coming back can never miss one. */
export class TerminalModes {
  readonly #switches = new Map<string, Switch>();
  readonly #sequences: Sequences;
  readonly #send: (sequence: string) => void;
  readonly #xtermLike: boolean;

  /** `send` is given each change, to pass on if the terminal is in use just then. */
  constructor(sequences: Sequences, send: (sequence: string) => void) {
    this.#sequences = sequences;
    this.#send = send;
    this.#xtermLike = isXtermLike(sequences.terminfo);
  }

  /** What switches everything on, in the order in which it was first asked for. */
  get allOn(): string {
    return [...this.#switches.values()].map(({ on }) => on).join("");
  }

  /** What switches everything off, in the opposite order. */
  get allOff(): string {
    return [...this.#switches.values()].map(({ off }) => off).reverse().join("");
  }

  /** Whether the terminal sends something unprompted by a key, which must not reach the shell. */
  get reports(): boolean {
    return this.#switches.has("mouse") || this.#switches.has("focus");
  }

  /** Switches a mode on, changes it, or with `undefined` switches it off. */
  set(name: string, to: Switch | undefined): void {
    const from = this.#switches.get(name);
    if (from?.on === to?.on) return;
    if (to) this.#switches.set(name, to);
    else this.#switches.delete(name);
    this.#send((from && from.off !== to?.off ? from.off : "") + (to?.on ?? ""));
  }

  /** Switches a DEC private mode. */
  setPrivate(name: string, mode: number, on: boolean): void {
    this.set(name, on ? { on: privateMode(mode, true), off: privateMode(mode, false) } : undefined);
  }

  /** Has the keypad and cursor keys send what the description lists. */
  setKeypad(on: boolean): void {
    const sequences = this.#sequences, enter = on && sequences.get("smkx");
    this.set("keypad", enter ? { on: enter, off: sequences.get("rmkx") ?? "" } : undefined);
  }

  /** Hides the cursor (0), or shows it as usual (1) or strongly (2). False where it cannot. */
  setCursorVisibility(level: 0 | 1 | 2): boolean {
    const normal = this.#sequences.get("cnorm");
    const on = level === 1 ? null : this.#sequences.get(level === 0 ? "civis" : "cvvis");
    if (level !== 1 && !(on && normal)) return false;
    // `cvvis` alone does not always show a hidden cursor.
    this.set("cursor", on ? { on: level === 2 ? normal + on : on, off: normal! } : undefined);
    return true;
  }

  /** Sets the cursor's shape, where the description has `Ss`. */
  setCursorShape(shape: CursorShape, blink: boolean): void {
    const code = shape === "default" ? 0 : BLINKING_SHAPES[shape] + (blink ? 0 : 1);
    const on = code > 0 && this.#sequences.extended("Ss", code);
    // xterm's `Se` selects a steady block, not the shape that the user chose.
    const off = on === cursorShape(code) ? DEFAULT_CURSOR_SHAPE : this.#sequences.extended("Se");
    this.set("cursor shape", on && off ? { on, off } : undefined);
  }

  /** Asks for mouse reports, or for none. False where the terminal has no mouse. */
  setMouse(mode: MouseMode | undefined): boolean {
    if (!this.#xtermLike) return false;
    const both = (on: boolean): string =>
      privateMode(MOUSE_MODES[mode!], on) + privateMode(MOUSE_SGR_MODE, on);
    this.set("mouse", mode && { on: both(true), off: both(false) });
    return true;
  }

  /** Has pastes marked, so that they are not taken for typing. */
  setPaste(on: boolean): void {
    this.setPrivate("paste", PASTE_MODE, on && this.#xtermLike);
  }

  /** Asks to be told when the window gains or loses the keyboard. */
  setFocus(on: boolean): void {
    this.setPrivate("focus", FOCUS_MODE, on && this.#xtermLike);
  }

  /** Sets the window's title; the terminal's own stack of titles brings the old one back. */
  setTitle(text: string): void {
    if (!this.#xtermLike) return;
    const safe = printableText(text.slice(0, MAX_TITLE_LENGTH));
    this.set("saved title", { on: PUSH_TITLE, off: POP_TITLE });
    this.set("title", { on: title(byteString(new TextEncoder().encode(safe))), off: "" });
  }
}
