/** Everything that has been switched on in the terminal, with the way to switch it off again. */

import {
  APPLICATION_KEYPAD,
  cursorShape,
  DEFAULT_CURSOR_SHAPE,
  FOCUS_MODE,
  MOUSE_CLICKS_MODE,
  MOUSE_DRAGS_MODE,
  MOUSE_MOTION_MODE,
  MOUSE_SGR_MODE,
  NUMERIC_KEYPAD,
  PASTE_MODE,
  POP_TITLE,
  privateMode,
  PUSH_TITLE,
  title,
} from "../render/escapes.ts";
import { isXtermLike } from "../render/features.ts";
import { MAX_TITLE_LENGTH } from "../render/multiplexers.ts";
import { inertText } from "../render/output.ts";
import type { Sequences } from "../render/sequences.ts";
import { byteString } from "../runtime/bytes.ts";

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
/** The modes under which Ctrl-C is a sequence, which the tty cannot act on. */
const KEY_PROTOCOLS = ["keyboard", "other keys"];

/** The sequences that switch one mode. */
export interface Switch {
  on: string;
  off: string;
  /** Whether the terminal then sends something besides keys pressed, which must not reach the shell. */
  reports?: boolean;
}

/** Records each mode by name, so that leaving and coming back can never miss one. */
export class TerminalModes {
  /** Whether `takeChanges` has something to return. */
  changed = false;
  readonly #wanted = new Map<string, Switch>();
  /** What the terminal has been told. Only the difference is sent, however many changes made it. */
  #sent = new Map<string, Switch>();
  #hasReported = false;
  #withholdsKeyProtocols = false;
  #title: string | undefined;
  #titleInUtf8 = true;
  readonly #sequences: Sequences;
  readonly #xtermLike: boolean;

  constructor(sequences: Sequences) {
    this.#sequences = sequences;
    this.#xtermLike = isXtermLike(sequences.terminfo);
  }

  /** The sequences that switch off every mode that is on, the newest first. */
  get allOff(): string {
    return [...this.#sent.values()].map(({ off }) => off).reverse().join("");
  }

  /** Whether reports have been on at any time since the terminal was taken. */
  get reports(): boolean {
    return this.#hasReported;
  }

  /** Whether the terminal sends Ctrl-C as a sequence. */
  get hasKeyProtocol(): boolean {
    return KEY_PROTOCOLS.some((name) => this.#sent.has(name));
  }

  /** Keeps the key protocols off, wanted or not, for as long as nobody reads keys. */
  withholdKeyProtocols(on: boolean): void {
    if (on === this.#withholdsKeyProtocols) return;
    this.#withholdsKeyProtocols = on;
    this.changed ||= KEY_PROTOCOLS.some((name) => this.#wanted.has(name));
  }

  /** Returns the sequences that bring the terminal up to date, which the caller must send. */
  takeChanges(): string {
    const wanted = new Map(this.#wanted);
    if (this.#withholdsKeyProtocols) {
      for (const name of KEY_PROTOCOLS) wanted.delete(name);
    }

    let change = "";
    for (const [name, { off }] of this.#sent) {
      if (off !== wanted.get(name)?.off) change += off;
    }
    for (const [name, { on, reports = false }] of wanted) {
      if (on !== this.#sent.get(name)?.on) change += on;
      this.#hasReported ||= reports;
    }
    this.#sent = wanted;
    this.changed = false;
    return change;
  }

  /** Returns `allOff`, which the caller must send. The next changes switch everything on again. */
  takeAllOff(): string {
    const { allOff } = this;
    this.#sent.clear();
    this.#hasReported = false;
    this.changed = true;
    return allOff;
  }

  /** Switches a mode on, changes it, or with `undefined` switches it off. */
  set(name: string, to: Switch | undefined): void {
    if (this.#wanted.get(name)?.on === to?.on) return;
    if (to) this.#wanted.set(name, to);
    else this.#wanted.delete(name);
    this.changed = true;
  }

  /** Switches a DEC private mode. */
  setPrivate(name: string, mode: number, on: boolean): void {
    const off = privateMode(mode, false);
    const reports = mode === FOCUS_MODE;
    this.set(name, on ? { on: privateMode(mode, true), off, reports } : undefined);
  }

  /** Makes the keypad and cursor keys send what the description lists. */
  setKeypad(on: boolean): void {
    const sequences = this.#sequences;
    const enter = on && sequences.get("smkx");
    this.set("keypad", enter ? { on: enter, off: sequences.get("rmkx") ?? "" } : undefined);
  }

  /**
   * Like `setKeypad(true)`, but leaves an emulator's number pad numeric. In application mode PuTTY's
   * `/` is F2, and Up is `8` in st, urxvt and mlterm.
   */
  setCursorKeys(): void {
    const sequences = this.#sequences;
    if (!this.#xtermLike) {
      return this.setKeypad(true);
    }
    const on = sequences.get("smkx")?.replace(APPLICATION_KEYPAD, "");
    const off = sequences.get("rmkx")?.replace(NUMERIC_KEYPAD, "") ?? "";
    this.set("keypad", on ? { on, off } : undefined);
  }

  /** Hides the cursor (0), or shows it as usual (1) or strongly (2). Returns false where it cannot. */
  setCursorVisibility(level: 0 | 1 | 2): boolean {
    if (level === 1) {
      this.set("cursor", undefined);
      return true;
    }
    const normal = this.#sequences.get("cnorm");
    const on = this.#sequences.get(level === 0 ? "civis" : "cvvis");
    if (!on || !normal) return false;
    // `cvvis` alone does not always show a hidden cursor.
    this.set("cursor", { on: level === 2 ? normal + on : on, off: normal });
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

  /** Asks for mouse reports, or for none. Returns false where the terminal has no mouse. */
  setMouse(mode: MouseMode | undefined): boolean {
    if (!this.#xtermLike) return false;
    const both = (on: boolean): string =>
      privateMode(MOUSE_MODES[mode!], on) + privateMode(MOUSE_SGR_MODE, on);
    this.set("mouse", mode && { on: both(true), off: both(false), reports: true });
    return true;
  }

  /** Switches bracketed paste, which tells a paste from typing. */
  setPaste(on: boolean): void {
    this.setPrivate("paste", PASTE_MODE, on && this.#xtermLike);
  }

  /** Switches the reports of the window gaining or losing the keyboard. */
  setFocus(on: boolean): void {
    this.setPrivate("focus", FOCUS_MODE, on && this.#xtermLike);
  }

  /**
   * Sets the window's title. The terminal's stack of titles brings the old one back. Many have none,
   * such as st, PuTTY, Konsole and Windows Terminal, so ours is emptied first.
   */
  setTitle(text: string): void {
    if (!this.#xtermLike) return;
    this.#title = text.slice(0, MAX_TITLE_LENGTH);
    const safe = inertText(this.#title, this.#titleInUtf8);
    this.set("saved title", { on: PUSH_TITLE, off: POP_TITLE });
    this.set("title", { on: title(byteString(new TextEncoder().encode(safe))), off: title("") });
  }

  /** Whether the title has lost characters by being sent in ASCII. */
  get hasReducedTitle(): boolean {
    return !this.#titleInUtf8 && /[^ -~]/.test(this.#title ?? "");
  }

  /** Says whether titles may be sent in UTF-8, whose bytes are controls in other encodings. */
  setTitleEncoding(utf8: boolean): void {
    this.#titleInUtf8 = utf8;
    if (this.#title !== undefined) this.setTitle(this.#title);
  }
}
