/** Recognises one key, report or control sequence at a position in the input. */

import type { KeyEvent, Reply, ScreenEvent } from "./events.ts";
import type { KeyTable } from "./key_table.ts";
import {
  capabilityKey,
  characterKey,
  csiKey,
  isModifierParameter,
  keyEvent,
  ss3Key,
  stKey,
  textKeys,
} from "./keys.ts";
import { MAX_POSITION, mouseEvent, privateReply, stringReply, windowReply } from "./reports.ts";

const ESC = "\x1b";
/** No key or reply that is understood is longer; the rest of a longer sequence is skipped. */
const MAX_SEQUENCE = 256;
/** How terminals start an OSC, DCS or APC string. Alt+] and then a letter are still two keys. */
const STRING_OPENINGS: Readonly<Record<string, RegExp>> = { "]": /\d/, P: /[\d>!$+=]/, _: /G/ };

const CONTINUATION_BYTES = [0x80, 0xbf];
/** After these first bytes the range is narrower, which rules out overlong forms and surrogates. */
const SECOND_BYTES: Readonly<Record<number, readonly number[]>> = {
  0xe0: [0xa0, 0xbf],
  0xed: [0x80, 0x9f],
  0xf0: [0x90, 0xbf],
  0xf4: [0x80, 0x8f],
};

/** Something recognised. With neither event nor reply, it is a sequence that means nothing here. */
export interface Match {
  length: number;
  event?: ScreenEvent;
  /** In place of `event`: the characters of text that an input method committed at once. */
  typed?: KeyEvent[];
  reply?: Reply;
  capability?: string;
  /** What the bytes after it belong to. */
  opens?: "paste" | "long-text" | "long-sequence" | "long-string";
}

/**
 * The input ends too soon to tell. A `"key"` may be complete as it is, like a lone Esc; a
 * `"sequence"` is surely the start of something longer.
 */
export type Unfinished = "key" | "sequence";

/** Reads byte strings. It keeps no input, so its answers never depend on how that was split. */
export class Scanner {
  /** Whether `CSI 1;2R` is taken as the cursor's position, and not as F3 with a modifier. */
  expectsCursor = false;
  /** Whether st's own keys are read. Its Delete is `CSI P`, which is F1 in the kitty protocol. */
  readsStKeys = false;
  readonly #keys: KeyTable;

  constructor(keys: KeyTable) {
    this.#keys = keys;
  }

  /** Recognises what starts at `start`. Unless `more` input may come, the result is a match. */
  scan(text: string, start: number, more: boolean): Match | Unfinished {
    const match = this.#scanWithoutAlt(text, start, more);
    if (typeof match === "string" || match.length > 1 || text[start] !== ESC) return match;
    if (start + 1 === text.length) return match;
    // Esc before a key is Alt, even where the key says so too, as in mlterm. Otherwise it is itself.
    const next = this.#scanWithoutAlt(text, start + 1, more);
    if (typeof next === "string") return next;
    const { event } = next;
    if (event?.type !== "key" || event.key === "Escape") return match;
    return { length: next.length + 1, event: { ...event, alt: true } };
  }

  #scanWithoutAlt(text: string, start: number, more: boolean): Match | Unfinished {
    const general = text[start] === ESC
      ? this.#scanEscape(text, start, more)
      : scanCharacter(text, start, more);
    const length = this.#keys.match(text, start, more);
    if (length < 0) return general === "sequence" ? general : "key";
    if (length === 0) return general;

    const bytes = text.slice(start, start + length);
    const capability = this.#keys.names.get(bytes)!;
    if (typeof general !== "string" && general.length >= length) {
      if (general.reply && general.reply.kind !== "other") return general;
    }
    // An 8-bit key's first byte may equally start a UTF-8 character.
    if (bytes[0] >= "\xc2" && (typeof general === "string" || general.length > length)) {
      return general;
    }

    const usual = typeof general !== "string" && general.length === length
      ? general.event
      : undefined;
    // Descriptions call Shift+F1 "F13", and a few call Tab, Enter or Delete something else.
    const keepsUsual = /;|^[\t\r\x7f]$/.test(bytes) || bytes === ESC;
    const described = capabilityKey(capability);
    return { length, capability, event: keepsUsual ? usual ?? described : described ?? usual };
  }

  #scanEscape(text: string, start: number, more: boolean): Match | Unfinished {
    const escape: Match = { length: 1, event: keyEvent("Escape") };
    const introducer = text[start + 1];
    const first = text[start + 2];
    if (introducer !== undefined && !"[O]P_".includes(introducer)) return escape;
    if (first === undefined) return more ? "key" : escape;
    if (introducer === "[") return this.#scanCsi(text, start, more) ?? escape;
    if (introducer === "O") return scanSs3(text, start, more) ?? escape;
    return STRING_OPENINGS[introducer].test(first) ? scanString(text, start, more) : escape;
  }

  #scanCsi(text: string, start: number, more: boolean): Match | Unfinished | undefined {
    const from = start + 2;
    if (text[from] === "M") return scanX10Mouse(text, start, more);
    if (text[from] === "[") {
      // The Linux console's F1 to F5.
      if (from + 1 === text.length) return more ? "key" : undefined;
      const number = "ABCDE".indexOf(text[from + 1]) + 1;
      return number > 0 ? { length: 4, event: keyEvent(`F${number}`) } : undefined;
    }

    let end = from;
    for (; text[end] >= " " && text[end] <= "?"; end++) {
      if (end - start >= MAX_SEQUENCE) return longSequence(text.slice(start, end));
      // rxvt ends shifted keys with `$`, which anywhere else needs a final byte after it.
      if (text[end] === "$" && /^\d+$/.test(text.slice(from, end))) break;
    }
    if (end === text.length) return more ? "sequence" : { length: end - start };
    if (text[end] < " " || text[end] > "~") {
      return end === from ? undefined : { length: end - start };
    }
    return { length: end + 1 - start, ...this.#meaningOfCsi(text.slice(from, end + 1)) };
  }

  #meaningOfCsi(body: string): Omit<Match, "length"> {
    const [, marker, digits, ending] = /^([<=>?]?)([\d;:]*)(.*)$/.exec(body)!;
    const parameters = digits.split(";").map((parameter) => parameter.split(":").map(Number));
    const [first, second, third] = parameters.map(([value]) => value);
    if (marker === "?") return { reply: privateReply(parameters, ending) };
    if (marker === "<" && (ending === "M" || ending === "m")) {
      return { event: mouseEvent(first, second, third, ending === "m") };
    }
    if (marker === ">" && ending === "c") {
      return { reply: { kind: "identity", terminalType: first, version: second } };
    }
    if (marker !== "") return {};

    if (body === "200~") return { opens: "paste" };
    if (body === "I" || body === "O") return { event: { type: "focus", focused: body === "I" } };
    if (ending === "t") return { reply: windowReply(parameters) };
    // F3 with a modifier has the form of a position on the first row.
    const mayBeKey = first <= 1 && isModifierParameter(second) && !this.expectsCursor;
    if (ending === "R" && second > 0 && !mayBeKey) {
      if (first > MAX_POSITION || second > MAX_POSITION) return {};
      return { reply: { kind: "cursor", row: first - 1, col: second - 1 } };
    }

    if (ending === "u" && parameters[2]?.length > 1) return { typed: textKeys(parameters[2]) };
    return { event: (this.readsStKeys && stKey(body)) || csiKey(parameters, ending) };
  }
}

/** A CSI sequence that is too long to keep. Only the kitty protocol's text is worth reading on. */
function longSequence(beginning: string): Match {
  const beforeText = /^.\[[\d:]+;[\d:]*;(?=\d+:[\d:]+$)/.exec(beginning);
  if (beforeText) return { length: beforeText[0].length, opens: "long-text" };
  return { length: beginning.length, opens: "long-sequence" };
}

function scanX10Mouse(text: string, start: number, more: boolean): Match | Unfinished {
  if (start + 6 > text.length) return more ? "sequence" : { length: text.length - start };
  // Each value is one raw byte, moved up by 32; the last position wraps round to NUL.
  const [code, x, y] = [3, 4, 5].map((offset) => (text.charCodeAt(start + offset) || 256) - 32);
  return { length: 6, event: mouseEvent(code, x, y, false) };
}

function scanSs3(text: string, start: number, more: boolean): Match | Unfinished | undefined {
  const [parameters] = /^[\d;]*/.exec(text.slice(start + 2, start + 8))!;
  const final = text[start + 2 + parameters.length];
  if (final === undefined) return more ? "key" : undefined;
  if (final < "@" || final > "~") return undefined;
  return {
    length: 3 + parameters.length,
    event: ss3Key(final, Number(parameters.split(";").pop())),
  };
}

/** An OSC, DCS or APC string. Any control but its terminator cuts it short. */
function scanString(text: string, start: number, more: boolean): Match | Unfinished {
  let end = start + 2;
  for (; text[end] >= " "; end++) {
    if (end - start >= MAX_SEQUENCE) return { length: end - start, opens: "long-string" };
  }
  const terminator = terminatorLength(text, end, more);
  if (terminator < 0) return "sequence";
  return {
    length: end + terminator - start,
    reply: terminator > 0 ? stringReply(text.slice(start + 1, end)) : undefined,
  };
}

/** The length of the string terminator at `at`; 0 for none; -1 where it is too soon to tell. */
export function terminatorLength(text: string, at: number, more: boolean): number {
  if (more && at + (text[at] === ESC ? 1 : 0) >= text.length) return -1;
  if (text[at] === "\x07") return 1;
  return text.startsWith(`${ESC}\\`, at) ? 2 : 0;
}

/** One UTF-8 character. Each longest invalid run of bytes is one U+FFFD, as on the web. */
function scanCharacter(text: string, start: number, more: boolean): Match | Unfinished {
  const lead = text.charCodeAt(start);
  if (lead < 0x80) return { length: 1, event: characterKey(lead) };

  const size = utf8Size(lead);
  let codePoint = lead & 0xff >> size + 1;
  let length = 1;
  for (; length < size; length++) {
    if (start + length === text.length && more) return "sequence";
    const byte = text.charCodeAt(start + length);
    const [low, high] = (length === 1 && SECOND_BYTES[lead]) || CONTINUATION_BYTES;
    if (!(byte >= low && byte <= high)) break;
    codePoint = codePoint << 6 | byte & 0x3f;
  }
  return { length, event: characterKey(size > 1 && length === size ? codePoint : 0xfffd) };
}

/** Returns the length of the UTF-8 character that `lead` starts, or 1 if it starts none. */
function utf8Size(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}
