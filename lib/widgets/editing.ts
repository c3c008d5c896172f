/** The model of editing that LineEditor, TextField and TextArea share. */

import {
  backspaceStart,
  isKey,
  type KeyEvent,
  type KeyName,
  type ScreenEvent,
} from "../screen/mod.ts";
import { CLUSTER_REACH, TextBuffer, UNITS_PER_COLUMN } from "./text_buffer.ts";

/** Where a key leads from the cursor. `erase` is as far left as Backspace deletes. */
export type Destination =
  | "start"
  | "end"
  | "left"
  | "right"
  | "erase"
  | "wordLeft"
  | "wordRight"
  | "spaceLeft";

type Keys = Partial<Record<Destination, readonly KeyName[]>>;

// Shift is left out, as it never changes where a key leads.
const MOVES: Keys = {
  start: ["Home", "ctrl+a"],
  end: ["End", "ctrl+e"],
  left: ["ArrowLeft", "ctrl+b"],
  right: ["ArrowRight", "ctrl+f"],
  wordLeft: ["ctrl+ArrowLeft", "alt+ArrowLeft", "alt+b"],
  wordRight: ["ctrl+ArrowRight", "alt+ArrowRight", "alt+f"],
};
const DELETIONS: Keys = {
  erase: ["Backspace", "ctrl+h"],
  right: ["Delete", "ctrl+d"],
  wordLeft: ["alt+Backspace", "ctrl+Backspace"],
  wordRight: ["alt+d", "ctrl+Delete"],
  spaceLeft: ["ctrl+w"],
  start: ["ctrl+u"],
  end: ["ctrl+k"],
};

const NAMED_KEY = /^[A-Z]\w+$/;
const WORD = /[\p{L}\p{N}]/u;
const NOT_SPACE = /\S/;

/** A text and a cursor, changed by the keys of a shell. The cursor is always between clusters. */
export class Editing {
  readonly buffer: TextBuffer = new TextBuffer();
  cursor = 0;
  /** What Ctrl+Y puts back. */
  protected cutText = "";
  readonly #multiline: boolean;

  constructor(multiline: boolean) {
    this.#multiline = multiline;
  }

  /** Replaces the whole text, and moves the cursor to its end. */
  setText(text: string): void {
    if (typeof text !== "string") throw new TypeError(`Cannot edit ${text}: give a string`);
    this.replace(0, this.buffer.length, this.clean(text));
  }

  /** Moves the cursor to an offset, or to the start of the cluster that holds it. */
  setCursor(offset: number): void {
    if (typeof offset !== "number" || Number.isNaN(offset)) {
      throw new RangeError(`Cannot move the cursor to ${offset}: give an index into the text`);
    }
    this.moveTo(this.buffer.snap(offset), false);
  }

  /** Applies a key press or a paste. Returns whether it used the event. */
  handle(event: ScreenEvent): boolean {
    if (event.type === "key") return !event.release && !event.meta && this.press(event);
    if (event.type === "paste") this.insert(event.text);
    return event.type === "paste";
  }

  /** Moves the cursor. An editor that has a selection extends it if `selecting`. */
  moveTo(offset: number, _selecting: boolean): void {
    this.cursor = offset;
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, this.clean(text));
  }

  protected press(event: KeyEvent): boolean {
    const { key, ctrl, alt, shift } = event;
    if (!ctrl && !alt && !NAMED_KEY.test(key)) {
      this.insert(key);
      return true;
    }

    const unshifted = { ...event, shift: false };
    const move = destinationOf(unshifted, MOVES);
    const deletion = destinationOf(unshifted, DELETIONS);
    if (move) this.moveTo(this.find(move), shift);
    else if (deletion) this.deleteTo(deletion);
    else if (isKey(unshifted, "ctrl+y")) this.insert(this.cutText);
    else return false;
    return true;
  }

  protected deleteTo(destination: Destination): void {
    let target = this.find(destination);
    // At the end of a line, Ctrl+K joins the next one to it.
    if (destination === "end" && target === this.cursor) target = this.find("right");
    if (target === this.cursor) return;

    const from = Math.min(target, this.cursor);
    const to = Math.max(target, this.cursor);
    if (destination !== "erase" && destination !== "right") {
      this.cutText = this.buffer.slice(from, to);
    }
    this.replace(from, to, "");
  }

  protected find(destination: Destination): number {
    const { buffer, cursor } = this;
    switch (destination) {
      case "start":
        return buffer.lineStart(cursor);
      case "end":
        return buffer.lineEnd(cursor);
      case "left":
        return buffer.clusterBefore(cursor);
      case "right":
        return buffer.clusterAfter(cursor);
      case "erase": {
        const before = buffer.slice(cursor - CLUSTER_REACH, cursor);
        return before === "" ? 0 : cursor - before.length + backspaceStart(before, before.length);
      }
      case "wordLeft":
        return skip(buffer, skip(buffer, cursor, -1, WORD, false), -1, WORD, true);
      case "wordRight":
        return skip(buffer, skip(buffer, cursor, 1, WORD, false), 1, WORD, true);
      case "spaceLeft":
        return skip(buffer, skip(buffer, cursor, -1, NOT_SPACE, false), -1, NOT_SPACE, true);
    }
  }

  /** Every change goes through here. It leaves the cursor after what was put in. */
  protected replace(from: number, to: number, inserted: string): void {
    const { buffer } = this;
    buffer.replace(from, to, inserted);

    // The new text may have joined the cluster that follows it.
    const end = from + inserted.length;
    const start = buffer.snap(end);
    this.cursor = start === end ? end : buffer.clusterAfter(start);
  }

  /** Returns a text as this editor holds it. Terminals paste line breaks as carriage returns. */
  protected clean(text: string): string {
    if (this.#multiline) return text.replace(/\r\n?/g, "\n");
    if (!/[\r\n\t]/.test(text)) return text;

    // A line that is copied often brings its line end along, which must not become a space.
    const lines = text.split(/\r\n|[\r\n]/);
    const filled = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
    return filled.join(" ").replaceAll("\t", " ");
  }
}

/** Returns the word around an offset. Outside a word, both of its ends are the offset. */
export function wordAround(buffer: TextBuffer, offset: number): [from: number, to: number] {
  return [skip(buffer, offset, -1, WORD, true), skip(buffer, offset, 1, WORD, true)];
}

/** Passes over clusters in one direction while `pattern` matches them, or while it does not. */
function skip(
  buffer: TextBuffer,
  offset: number,
  direction: 1 | -1,
  pattern: RegExp,
  matching: boolean,
): number {
  for (let at = offset;;) {
    const next = direction > 0 ? buffer.clusterAfter(at) : buffer.clusterBefore(at);
    const cluster = buffer.slice(Math.min(at, next), Math.max(at, next));
    if (next === at || pattern.test(cluster) !== matching) return at;
    at = next;
  }
}

function destinationOf(event: KeyEvent, keys: Keys): Destination | undefined {
  const destinations = Object.keys(keys) as Destination[];
  return destinations.find((destination) => isKey(event, ...keys[destination]!));
}

/**
 * Returns the offset from which one row of `cols` columns shows the cursor. It stays at `first`
 * where it can, but goes back to fill the row when the text has shrunk.
 */
export function scrollToCursor(
  { buffer, cursor }: Editing,
  first: number,
  cols: number,
  widthOf: (cluster: string) => number,
): number {
  function reachBack(from: number, reserved: number): number {
    let used = reserved;
    for (let at = from; at > 0;) {
      const before = buffer.clusterBefore(at);
      used += widthOf(buffer.slice(before, at));
      if (used > cols || from - before > cols * UNITS_PER_COLUMN) return at;
      at = before;
    }
    return 0;
  }

  const underCursor = buffer.slice(cursor, buffer.clusterAfter(cursor));
  const earliest = reachBack(cursor, (underCursor && widthOf(underCursor)) || 1);
  return Math.max(earliest, Math.min(buffer.snap(first), cursor, reachBack(buffer.length, 1)));
}
