/** Keys by name, such as `"ctrl+s"`. */

import type { KeyEvent, ScreenEvent } from "../input/events.ts";

// deno-fmt-ignore
/** The keys that type no character, by the web's names for them, and `"Space"`. */
export type NamedKey =
  | "Enter" | "Tab" | "Escape" | "Backspace" | "Space" | "Insert" | "Delete"
  | "ArrowUp" | "ArrowDown" | "ArrowLeft" | "ArrowRight" | "Home" | "End" | "PageUp" | "PageDown"
  | `F${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}` | `F${1 | 2}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  | `F3${0 | 1 | 2 | 3 | 4 | 5}`
  | "Clear" | "Help" | "Undo" | "Cancel" | "PrintScreen" | "Pause" | "ContextMenu"
  | "CapsLock" | "ScrollLock" | "NumLock" | "Shift" | "Control" | "Alt" | "Meta" | "Hyper" | "AltGraph"
  | `Media${"Play" | "Pause" | "PlayPause" | "Stop" | "Rewind" | "FastForward" | "Record"}`
  | `MediaTrack${"Next" | "Previous"}` | `AudioVolume${"Down" | "Up" | "Mute"}`;

// deno-fmt-ignore
/** The keys that type a character of ASCII. */
export type CharacterKey =
  | "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m"
  | "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z"
  | "A" | "B" | "C" | "D" | "E" | "F" | "G" | "H" | "I" | "J" | "K" | "L" | "M"
  | "N" | "O" | "P" | "Q" | "R" | "S" | "T" | "U" | "V" | "W" | "X" | "Y" | "Z"
  | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" | " "
  | "!" | '"' | "#" | "$" | "%" | "&" | "'" | "(" | ")" | "*" | "+" | "," | "-" | "." | "/" | ":"
  | ";" | "<" | "=" | ">" | "?" | "@" | "[" | "\\" | "]" | "^" | "_" | "`" | "{" | "|" | "}" | "~";

/** The modifiers that may stand before a key, in this order. */
export type KeyModifiers = `${"ctrl+" | ""}${"alt+" | ""}${"shift+" | ""}${"meta+" | ""}`;

/**
 * A key with its modifiers, such as `"q"`, `"Enter"`, `"ctrl+s"` or `"shift+Tab"`. `Other` adds a
 * name whose key is any one character, such as `"é"`; functions infer it.
 */
export type KeyName<Other extends string = never> =
  | `${KeyModifiers}${NamedKey | CharacterKey}`
  | (Other extends `${KeyModifiers}${infer Key}`
    ? Key extends `${infer _First}${infer Rest}` ? Rest extends "" ? Other : never : never
    : never);

const NAMED_KEY = new RegExp(
  "^(Enter|Tab|Escape|Backspace|Space|Insert|Delete|Arrow(Up|Down|Left|Right)|Home|End|" +
    "Page(Up|Down)|F([1-9]|[1-5]\\d|6[0-3])|Clear|Help|Undo|Cancel|PrintScreen|Pause|ContextMenu|" +
    "(Caps|Scroll|Num)Lock|Shift|Control|Alt|Meta|Hyper|AltGraph|AudioVolume(Down|Up|Mute)|" +
    "Media(Play|Pause|PlayPause|Stop|Rewind|FastForward|Record|TrackNext|TrackPrevious))$",
);
/** Programs name few keys. One that computes names without end starts the cache afresh. */
const MAX_CACHED = 1024;

const eventsByName = new Map<string, KeyEvent>();

/**
 * Returns whether an event is a press of one of the named keys, with just those modifiers. A capital
 * or a symbol implies Shift: write `"G"` and `"?"`. A repeat counts as a press, and a release does not.
 *
 * @throws {TypeError} If a name is not a key's, whatever the event is.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { isKey, Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 24, cols: 80 });
 * screen.press("ctrl+s");
 * const event = await screen.nextEvent();
 * assertEquals(isKey(event, "ctrl+s", "F2"), true);
 * assertEquals(isKey(event, "s"), false);
 * ```
 */
export function isKey<Other extends string = never>(
  event: ScreenEvent | undefined,
  ...names: readonly KeyName<Other>[]
): boolean {
  const isPress = event?.type === "key" && !event.release;
  let matches = false;
  for (const name of names) {
    const named = eventsByName.get(name) ?? cacheEvent(name);
    matches ||= isPress && isSameKey(event, named);
  }
  return matches;
}

/** Returns the event that a press of the named key gives. Throws for what is not a key's name. */
export function eventOfKeyName(name: string): KeyEvent {
  const [, prefix = "", base = ""] = /^((?:(?:ctrl|alt|shift|meta)\+)*)(.+)$/s.exec(name) ?? [];
  if (typeof name !== "string" || !(NAMED_KEY.test(base) || /^[ -~\xa0-\u{10ffff}]$/u.test(base))) {
    throw new TypeError(
      `Cannot use ${JSON.stringify(name)} as a key: give a character or a name such as "Escape", ` +
        `"ArrowUp" or "F1", after any of "ctrl+", "alt+", "shift+" and "meta+"`,
    );
  }

  const isCharacter = !NAMED_KEY.test(base);
  const shift = prefix.includes("shift+") || (isCharacter && base !== base.toLowerCase());
  const event: KeyEvent = {
    type: "key",
    key: base === "Space" ? " " : base,
    ctrl: prefix.includes("ctrl+"),
    alt: prefix.includes("alt+"),
    shift,
  };
  if (isCharacter && shift) event.key = base.toUpperCase();
  if (prefix.includes("meta+")) event.meta = true;
  return event;
}

function cacheEvent(name: string): KeyEvent {
  const event = eventOfKeyName(name);
  if (eventsByName.size >= MAX_CACHED) eventsByName.clear();
  eventsByName.set(name, event);
  return event;
}

function isSameKey(event: KeyEvent, named: KeyEvent): boolean {
  if (event.alt !== named.alt || !event.meta !== !named.meta) return false;
  if (event.lineFeed && named.key === "j" && named.ctrl) return true;
  if (event.key !== named.key || event.ctrl !== named.ctrl) return false;

  // A character shows by itself whether it is shifted, and only some terminals say so as well.
  const isCharacter = named.key !== " " && !/^[A-Z]\w/.test(named.key);
  if (!isCharacter) return event.shift === named.shift;
  const hasCase = named.key !== named.key.toLowerCase();
  return hasCase || event.shift || !named.shift;
}
