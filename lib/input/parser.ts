/** Bytes in, tokens out, however the bytes are split. */

import { byteString, stringBytes } from "../runtime/bytes.ts";
import type { KeyEvent, Reply, Token } from "./events.ts";
import type { KeyTable } from "./key_table.ts";
import { textKeys } from "./keys.ts";
import { type Match, Scanner, terminatorLength, type Unfinished } from "./scanner.ts";

/** A longer paste is delivered in pieces of this size, so that memory stays bounded. */
export const MAX_PASTE_BYTES = 16 * 1024 * 1024;
/** What a terminal sends after a paste. */
export const PASTE_END = "\x1b[201~";
/** One code point of the kitty protocol's text, and what follows it. */
const TEXT_ITEM = /(\d{0,7})([:u]?)/y;
/** V8 makes a slice of this length a view, which keeps the whole of its source alive. */
const SHORTEST_VIEW = 13;
const NO_BYTES = new Uint8Array(0);

/** Where a parser's results go. */
export interface ParserSink {
  token(token: Token): void;
  /** Takes a reply, with the bytes that it came as. */
  reply(reply: Reply, bytes: string): void;
}

/** An incremental parser. It has no clock: its owner calls `flush` when the input has paused. */
export class InputParser {
  readonly scanner: Scanner;
  /** What the parser is in the middle of, which decides how long a pause is worth waiting out. */
  unfinished: Unfinished | "paste" | undefined;
  /** With false, the marks around a paste are unknown sequences, and its text is keys. */
  gathersPastes = true;
  readonly #sink: ParserSink;
  #held = "";
  #inside: Match["opens"];
  #pasted = NO_BYTES;
  #pastedBytes = 0;
  #pasteDecoder: TextDecoder | undefined;

  constructor(keys: KeyTable, sink: ParserSink) {
    this.scanner = new Scanner(keys);
    this.#sink = sink;
  }

  /** Takes the next bytes. */
  feed(bytes: Uint8Array): void {
    // The bulk of a paste is copied as it is, and never made into a string to be scanned.
    const pasted = this.#inside === "paste" && this.#held === "" ? surelyPasted(bytes) : 0;
    if (pasted > 0) this.#keepPasted(bytes.subarray(0, pasted));
    this.#parse(this.#held + byteString(bytes.subarray(pasted)), true);
  }

  /** Decides what the bytes held so far mean, since no more of them are coming. */
  flush(): void {
    this.#parse(this.#held, false);
    if (this.#inside === "paste") this.#deliverPaste(false);
    this.#inside = undefined;
    this.unfinished = undefined;
  }

  #parse(text: string, more: boolean): void {
    let at = 0;
    let waiting: Unfinished | undefined;
    // The sink may end the input, which flushes: what was held must not be parsed twice.
    this.#held = "";
    while (at < text.length) {
      const inside = this.#inside;
      if (inside) {
        if (inside === "paste") at = this.#readPaste(text, at, more);
        else if (inside === "long-text") at = this.#readText(text, at);
        else at = this.#skip(text, at, more);
        if (this.#inside === inside) break;
        continue;
      }
      const match = this.scanner.scan(text, at, more);
      if (typeof match === "string") {
        waiting = match;
        break;
      }
      this.#deliver(match, copied(text.slice(at, at + match.length)));
      at += match.length;
    }
    this.#held = text.slice(at);
    if (this.#inside) this.unfinished = this.#inside === "paste" ? "paste" : "sequence";
    else this.unfinished = waiting;
  }

  #deliver({ event, typed, reply, capability, opens }: Match, bytes: string): void {
    if (opens && (opens !== "paste" || this.gathersPastes)) this.#inside = opens;
    else if (reply) this.#sink.reply(reply, bytes);
    else if (typed) this.#deliverTyped(typed);
    else this.#sink.token({ event, bytes, capability });
  }

  /** Delivers each character as a terminal without the kitty protocol would have sent it. */
  #deliverTyped(typed: readonly KeyEvent[]): void {
    for (const event of typed) {
      this.#sink.token({ event, bytes: byteString(new TextEncoder().encode(event.key)) });
    }
  }

  /** Delivers committed text as it comes, so that it can be of any length. */
  #readText(text: string, start: number): number {
    let at = start;
    while (this.#inside === "long-text") {
      TEXT_ITEM.lastIndex = at;
      const [item, digits, after] = TEXT_ITEM.exec(text)!;
      if (after === "" && at + item.length === text.length) break;
      at += item.length;
      if (after !== ":") this.#inside = after === "u" ? undefined : "long-sequence";
      if (after !== "") this.#deliverTyped(textKeys([Number(digits)]));
    }
    return at;
  }

  /** Passes over the rest of a sequence too long to keep. */
  #skip(text: string, start: number, more: boolean): number {
    const isString = this.#inside === "long-string";
    let at = start;
    while (text[at] >= " " && (isString || text[at] <= "?")) at++;
    const ending = isString ? terminatorLength(text, at, more) : finalByteLength(text, at);
    if (ending < 0) return at;
    this.#inside = undefined;
    return at + ending;
  }

  #readPaste(text: string, start: number, more: boolean): number {
    const close = text.indexOf(PASTE_END, start);
    let end = close >= 0 ? close : text.length;
    if (close < 0 && more) {
      const escape = text.lastIndexOf(PASTE_END[0]);
      if (escape >= start && PASTE_END.startsWith(text.slice(escape))) end = escape;
    }
    this.#keepPasted(stringBytes(text.slice(start, end)));
    if (close < 0) return end;
    this.#deliverPaste(false);
    this.#inside = undefined;
    return close + PASTE_END.length;
  }

  #keepPasted(bytes: Uint8Array): void {
    let at = 0;
    while (at < bytes.length) {
      if (this.#pastedBytes === MAX_PASTE_BYTES) this.#deliverPaste(true);
      const piece = bytes.subarray(at, at + MAX_PASTE_BYTES - this.#pastedBytes);
      at += piece.length;

      const kept = this.#pasted;
      const length = this.#pastedBytes + piece.length;
      if (length > kept.length) {
        this.#pasted = new Uint8Array(Math.min(2 * length, MAX_PASTE_BYTES));
        this.#pasted.set(kept);
      }
      this.#pasted.set(piece, this.#pastedBytes);
      this.#pastedBytes = length;
    }
  }

  #deliverPaste(more: boolean): void {
    this.#pasteDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
    const bytes = this.#pasted.subarray(0, this.#pastedBytes);
    const text = this.#pasteDecoder.decode(bytes, { stream: more });
    if (!more) this.#pasted = NO_BYTES;
    this.#pastedBytes = 0;
    this.#sink.token({
      event: more ? { type: "paste", text, more } : { type: "paste", text },
      bytes: "",
    });
  }
}

/** Returns an equal string that keeps no larger one alive, however long it waits in a queue. */
function copied(slice: string): string {
  return slice.length < SHORTEST_VIEW ? slice : slice.split("").join("");
}

/** Returns 1 if a CSI sequence's final byte is at `at`, 0 if not, or -1 if the text ends there. */
function finalByteLength(text: string, at: number): number {
  if (at === text.length) return -1;
  return text[at] >= "@" && text[at] <= "~" ? 1 : 0;
}

/** Returns how many bytes come before the first that may start the end of a paste. */
function surelyPasted(bytes: Uint8Array): number {
  let matched = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === PASTE_END.charCodeAt(matched)) matched++;
    else matched = bytes[at] === 0x1b ? 1 : 0;
    if (matched === PASTE_END.length) return at + 1 - matched;
  }
  return bytes.length - matched;
}
