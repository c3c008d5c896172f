/** What a program receives from the terminal. */

/** A key was pressed. */
export interface KeyEvent {
  /** Tells the kinds of event apart. */
  type: "key";
  /** As the web's `KeyboardEvent.key`: `"a"`, `"A"`, `" "`, `"Enter"`, `"ArrowUp"`, `"F1"`. */
  key: string;
  /** Whether Ctrl was held. */
  ctrl: boolean;
  /** Whether Alt or Option was held. */
  alt: boolean;
  /** Whether Shift was held, as far as the terminal tells. It is true for a capital letter. */
  shift: boolean;
  /** Present where the terminal says that Super, Command or Meta was held. */
  meta?: true;
  /** Present on a key that is being held down, with the `keyReleases` option. */
  repeat?: true;
  /** Present when the key comes up, with the `keyReleases` option. */
  release?: true;
  /**
   * Present on an `"Enter"` that came as a line feed, which is what Ctrl+J sends on most terminals.
   * Enter itself comes that way only if it was typed before the screen opened.
   */
  lineFeed?: true;
}

/** A button of the mouse. Each turn of a wheel is a press. */
export type MouseButton =
  | "none"
  | "left"
  | "middle"
  | "right"
  | "wheelUp"
  | "wheelDown"
  | "wheelLeft"
  | "wheelRight"
  | "button8"
  | "button9"
  | "button10"
  | "button11";

/** The mouse did something. */
export interface MouseEvent {
  /** Tells the kinds of event apart. */
  type: "mouse";
  /** The screen's row, from zero. */
  row: number;
  /** The screen's column, from zero. */
  col: number;
  /** The button; `"none"` for a move, and for a release on terminals that do not say which. */
  button: MouseButton;
  /** What happened. A drag is a move with a button held. */
  action: "press" | "release" | "drag" | "move";
  /** Present where Ctrl was held. */
  ctrl?: true;
  /** Present where Alt was held. */
  alt?: true;
  /** Present where Shift was held. */
  shift?: true;
}

/** Text was pasted. */
export interface PasteEvent {
  /** Tells the kinds of event apart. */
  type: "paste";
  /** The text as the terminal sent it. Most terminals end lines with `"\r"`. */
  text: string;
  /** Present where the paste passed 16 MiB, and goes on in the next paste event. */
  more?: true;
}

/** The screen has a new size, which it has already taken. */
export interface ResizeEvent {
  /** Tells the kinds of event apart. */
  type: "resize";
  /** The new value of `screen.rows`. */
  rows: number;
  /** The new value of `screen.cols`. */
  cols: number;
  /** Present where the size is unchanged, and `Screen.requestRedraw` asked for the event. */
  requested?: true;
}

/** The terminal's window gained or lost the keyboard. */
export interface FocusEvent {
  /** Tells the kinds of event apart. */
  type: "focus";
  /** Whether it has the keyboard now. */
  focused: boolean;
}

/** Any event of a screen. */
export type ScreenEvent = KeyEvent | MouseEvent | PasteEvent | ResizeEvent | FocusEvent;

/** What the terminal's answer to a query says. */
export type Reply =
  | { kind: "attributes"; hasSixel: boolean }
  | { kind: "identity"; terminalType: number; version: number }
  | { kind: "cursor"; row: number; col: number }
  | { kind: "mode"; mode: number; state: number }
  | { kind: "keyboard" }
  | { kind: "background"; dark: boolean }
  | { kind: "name"; name: string }
  | { kind: "cell size"; width: number; height: number }
  | { kind: "text area"; width: number; height: number }
  | { kind: "sixel colors"; count: number }
  | { kind: "kitty graphics"; id: number; isOk: boolean }
  | { kind: "other" };

/** One piece of input, in every form that the three APIs need. */
export interface Token {
  /** What it means; `undefined` for a sequence that means nothing known. */
  event: ScreenEvent | undefined;
  /** The bytes that it came as, one code unit each. Empty for a paste or a resize. */
  bytes: string;
  /** The name under which the description, or the program, lists these bytes as a key. */
  capability?: string;
}
