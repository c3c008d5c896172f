/** Turns characters and control sequences into key events. */

import type { KeyEvent } from "./events.ts";

// Modifier bits, which xterm and kitty send with 1 added.
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const META = 8 | 32;
const CAPS_LOCK = 64;
const NUM_LOCK = 128;
/** With one of these a key is a shortcut, and types no text. */
const SHORTCUT = CTRL | ALT | META;

/** A key event with the given modifier bits. */
export function keyEvent(key: string, modifiers: number = 0): KeyEvent {
  const event: KeyEvent = {
    type: "key",
    key,
    ctrl: (modifiers & CTRL) !== 0,
    alt: (modifiers & ALT) !== 0,
    shift: (modifiers & SHIFT) !== 0,
  };
  if (modifiers & META) event.meta = true;
  return event;
}

const NAMED_CONTROLS: Readonly<Record<number, string>> = {
  9: "Tab",
  13: "Enter",
  27: "Escape",
  127: "Backspace",
};

/** The key that sends this character. */
export function characterKey(codePoint: number, modifiers: number = 0): KeyEvent {
  if (codePoint in NAMED_CONTROLS) return keyEvent(NAMED_CONTROLS[codePoint], modifiers);
  // Enter too arrives as a line feed, when it was typed before raw mode began.
  if (codePoint === 10) return { ...keyEvent("Enter", modifiers), lineFeed: true };
  if (codePoint === 0) return keyEvent(" ", modifiers | CTRL);
  if (codePoint < 32) {
    return keyEvent(String.fromCharCode(codePoint + 64).toLowerCase(), modifiers | CTRL);
  }

  const valid = codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff) &&
    (codePoint < 0x80 || codePoint >= 0xa0);
  const key = valid ? String.fromCodePoint(codePoint) : "\ufffd";
  return keyEvent(key, key === key.toLowerCase() ? modifiers : modifiers | SHIFT);
}

/** The one byte that a plain terminal sends for Ctrl with this key, if there is one. */
export function controlByte({ key, ctrl, alt, shift, meta }: KeyEvent): number | undefined {
  const isControl = ctrl && !alt && !shift && !meta && /^[a-z[\\\]^_]$/.test(key);
  return isControl ? key.charCodeAt(0) & 0x1f : undefined;
}

/** Keys by the last letter of their CSI or SS3 sequence. */
const BY_LETTER: Readonly<Record<string, string>> = {
  A: "ArrowUp",
  B: "ArrowDown",
  C: "ArrowRight",
  D: "ArrowLeft",
  E: "Clear",
  F: "End",
  G: "Clear",
  H: "Home",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};

/** Keys by the number in `CSI n ~`. */
const BY_NUMBER = (
  "- Home Insert Delete End PageUp PageDown Home End - - F1 F2 F3 F4 F5 - F6 F7 F8 F9 F10 - " +
  "F11 F12 F13 F14 - F15 F16 - F17 F18 F19 F20"
).split(" ");

/** rxvt puts the modifiers in the last byte. */
const RXVT_ENDINGS: Readonly<Record<string, number>> = {
  "~": 0,
  $: SHIFT,
  "^": CTRL,
  "@": CTRL | SHIFT,
};

/** What st sends for these keys while the keypad is in its numeric mode, after `CSI`. */
const ST_KEYS: ReadonlyMap<string, readonly [string, number]> = new Map([
  ["P", ["Delete", 0]],
  ["2K", ["Delete", SHIFT]],
  ["4h", ["Insert", 0]],
  ["4l", ["Insert", SHIFT]],
  ["L", ["Insert", CTRL]],
  ["K", ["End", SHIFT]],
  ["J", ["End", CTRL]],
]);

const FIRST_KITTY_KEY = 57358;
/** The kitty protocol's keys from that number on, which it takes from a private use area. */
const KITTY_KEYS = [
  ..."CapsLock ScrollLock NumLock PrintScreen Pause ContextMenu".split(" "),
  ...new Array<string>(12).fill(""),
  ...Array.from({ length: 23 }, (_, index) => `F${13 + index}`),
  ...("0 1 2 3 4 5 6 7 8 9 . / * - + Enter = , ArrowLeft ArrowRight ArrowUp ArrowDown PageUp " +
    "PageDown Home End Insert Delete Clear MediaPlay MediaPause MediaPlayPause MediaRewind " +
    "MediaStop MediaFastForward MediaRewind MediaTrackNext MediaTrackPrevious MediaRecord " +
    "AudioVolumeDown AudioVolumeUp AudioVolumeMute Shift Control Alt Meta Hyper Meta Shift " +
    "Control Alt Meta Hyper Meta AltGraph AltGraph").split(" "),
];

function modifierBits(parameter: number | undefined): number {
  return parameter ? parameter - 1 : 0;
}

/** Whether a number can be the modifiers of a key: the usual four, with or without lock keys. */
export function isModifierParameter(parameter: number): boolean {
  return parameter <= 256 && (modifierBits(parameter) & ~(CAPS_LOCK | NUM_LOCK)) < 16;
}

/** Returns the key for which only st sends `CSI` and then `body`, if there is one. */
export function stKey(body: string): KeyEvent | undefined {
  const found = ST_KEYS.get(body);
  return found && keyEvent(...found);
}

/** Returns a key for each character of text that came by number. A control is no text. */
export function textKeys(codePoints: readonly number[]): KeyEvent[] {
  return codePoints.filter(isText).map((codePoint) => characterKey(codePoint));
}

function isText(codePoint: number): boolean {
  return codePoint >= 0x20 && codePoint !== 0x7f;
}

/** The key of an SS3 sequence, with the modifier parameter that some terminals put in it. */
export function ss3Key(letter: string, parameter: number): KeyEvent | undefined {
  const modifiers = modifierBits(parameter);
  if (letter in BY_LETTER) return keyEvent(BY_LETTER[letter], modifiers);
  if (letter >= "a" && letter <= "d") return keyEvent(BY_LETTER[letter.toUpperCase()], CTRL);
  // In application mode the keypad sends its characters moved up by 64.
  if ((letter >= "j" && letter <= "y") || letter === "M" || letter === "I") {
    return characterKey(letter.charCodeAt(0) - 64, modifiers);
  }
  return letter === "X" ? keyEvent("=", modifiers) : undefined;
}

/** The key of a CSI sequence. Each parameter is a list of its colon-separated parts. */
export function csiKey(parameters: readonly number[][], final: string): KeyEvent | undefined {
  const [[number], [modifier, action] = [], third] = parameters;
  const modifiers = modifierBits(modifier);
  let event: KeyEvent | undefined;
  if (final === "u") event = kittyKey(parameters[0], modifiers, third);
  else if (final === "~" && number === 27 && third) event = otherKey(third[0], modifiers);
  else if (final in RXVT_ENDINGS) {
    const key = number >= FIRST_KITTY_KEY
      ? KITTY_KEYS[number - FIRST_KITTY_KEY]
      : BY_NUMBER[number];
    if (key && key !== "-") event = keyEvent(key, modifiers | RXVT_ENDINGS[final]);
  } else if (number <= 1) {
    if (final in BY_LETTER) event = keyEvent(BY_LETTER[final], modifiers);
    else if (final === "Z") event = keyEvent("Tab", modifiers | SHIFT);
    else if (final >= "a" && final <= "d") event = keyEvent(BY_LETTER[final.toUpperCase()], SHIFT);
  }
  if (event && action === 2) event.repeat = true;
  if (event && action === 3) event.release = true;
  return event;
}

/** Where a key is sent by number, 8 is Backspace: Ctrl+H comes as `h` with a modifier. */
function numberedKey(code: number, modifiers: number): KeyEvent {
  return characterKey(code === 8 ? 127 : code, modifiers);
}

/** A key under xterm's modifyOtherKeys, whose letter Caps Lock has changed without saying so. */
function otherKey(code: number, modifiers: number): KeyEvent {
  const event = numberedKey(code, modifiers);
  return modifiers & SHORTCUT ? inCase(event, (modifiers & SHIFT) !== 0) : event;
}

/** Makes a letter's event that of the capital, with `shift`, or that of the small letter. */
function inCase(event: KeyEvent, capital: boolean): KeyEvent {
  const key = capital ? event.key.toUpperCase() : event.key.toLowerCase();
  return key.length === 1 && key !== event.key ? { ...event, key, shift: capital } : event;
}

function kittyKey(
  [code, shifted, latin]: number[],
  modifiers: number,
  text: number[] | undefined,
): KeyEvent | undefined {
  if (code >= 0xe000 && code <= 0xf8ff) {
    const key = KITTY_KEYS[code - FIRST_KITTY_KEY];
    return key ? keyEvent(key, modifiers) : undefined;
  }
  if (text && isText(text[0])) {
    const typed = characterKey(text[0], modifiers);
    // With no key behind it, text comes from an input method, which tells of no Shift.
    return code ? keyEvent(typed.key, modifiers) : typed;
  }
  if (!code) return undefined;

  // Ctrl+C must stay Ctrl+C on a Cyrillic or Greek layout, as it does without this protocol.
  let typed = code;
  if (modifiers & CTRL && latin && code > 127) typed = latin;
  else if (modifiers & SHIFT && shifted) typed = shifted;
  const event = numberedKey(typed, modifiers);
  if (modifiers & SHIFT) return inCase(event, true);
  // Caps Lock changes text, and never a shortcut.
  if (modifiers & CAPS_LOCK) return { ...inCase(event, !(modifiers & SHORTCUT)), shift: false };
  return event;
}

/** The keys that terminfo names, in order of preference where two send the same bytes. */
const BY_CAPABILITY: Readonly<Record<string, string>> = {
  kbs: "Backspace",
  kcuu1: "ArrowUp",
  kcud1: "ArrowDown",
  kcub1: "ArrowLeft",
  kcuf1: "ArrowRight",
  khome: "Home",
  kend: "End",
  kpp: "PageUp",
  knp: "PageDown",
  kich1: "Insert",
  kdch1: "Delete",
  kent: "Enter",
  kbeg: "Clear",
  khlp: "Help",
  kprt: "PrintScreen",
  kund: "Undo",
  kcan: "Cancel",
  kclr: "Clear",
};
const SHIFTED: Readonly<Record<string, string>> = {
  kcbt: "Tab",
  kUP: "ArrowUp",
  kDN: "ArrowDown",
  kLFT: "ArrowLeft",
  kRIT: "ArrowRight",
  kHOM: "Home",
  kEND: "End",
  kPRV: "PageUp",
  kNXT: "PageDown",
  kIC: "Insert",
  kDC: "Delete",
};

/** The key that a capability such as `kcuu1`, `kf5` or `kRIT5` names, if the web has a name for it. */
export function capabilityKey(name: string): KeyEvent | undefined {
  if (Object.hasOwn(BY_CAPABILITY, name)) return keyEvent(BY_CAPABILITY[name]);
  if (/^kf\d+$/.test(name)) return keyEvent(name === "kf0" ? "F10" : `F${name.slice(2)}`);
  const [, base, modifier] = /^(k[a-zA-Z]+)(\d*)$/.exec(name) ?? [];
  if (!Object.hasOwn(SHIFTED, base)) return undefined;
  return keyEvent(SHIFTED[base], modifier ? modifierBits(Number(modifier)) : SHIFT);
}
