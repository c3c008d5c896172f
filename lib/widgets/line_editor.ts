/** One line of text that the user edits. */

import type { KeyEvent, ScreenEvent, Style, Surface } from "../screen/mod.ts";
import { clusterEnd } from "../text/clusters.ts";

type Place = "start" | "end" | "left" | "right" | "wordLeft" | "wordRight" | "spaceLeft";

/** Maps a key (`C-` is Ctrl, `M-` is Alt) to where it moves, and whether it deletes what it passes. */
const BINDINGS = new Map<string, [Place, boolean]>(
  ([
    ["Home C-a", "start", false],
    ["End C-e", "end", false],
    ["ArrowLeft C-b", "left", false],
    ["ArrowRight C-f", "right", false],
    ["C-ArrowLeft M-ArrowLeft M-b", "wordLeft", false],
    ["C-ArrowRight M-ArrowRight M-f", "wordRight", false],
    ["Backspace C-h", "left", true],
    ["Delete C-d", "right", true],
    ["M-Backspace C-Backspace", "wordLeft", true],
    ["M-d C-Delete", "wordRight", true],
    ["C-w", "spaceLeft", true],
    ["C-u", "start", true],
    ["C-k", "end", true],
  ] as const).flatMap(([keys, place, deletes]) =>
    keys.split(" ").map((key) => [key, [place, deletes]])
  ),
);

/**
 * A one-line text editor.
 *
 * It edits by whole clusters, with the keys of a shell: arrows, Home, End, Backspace, Delete,
 * Ctrl with A, E, B, F, D, H, K, U, W and Y, and Alt with B, F, D and Backspace. Enter and Esc are
 * left to the program.
 *
 * @example
 * ```ts
 * import { LineEditor, Screen } from "@glasstty/curses";
 *
 * using screen = Screen.headless({ rows: 1, cols: 20 });
 * const editor = new LineEditor("Hello");
 * editor.handle({ type: "paste", text: ", 世界" });
 * editor.drawOn(screen.root);
 * editor.text; // "Hello, 世界"
 * ```
 */
export class LineEditor {
  #text = "";
  /** Where each cluster starts, and last the text's length. */
  #starts = [0];
  /** The cluster that the cursor is before. */
  #cursor = 0;
  /** The first cluster in view. */
  #first = 0;
  #cutText = "";

  /** Creates an editor that holds `text`, with the cursor at its end. */
  constructor(text: string = "") {
    this.text = text;
  }

  /** The text being edited. Line breaks and tabs become spaces. */
  get text(): string {
    return this.#text;
  }

  /** Replaces the text, and moves the cursor to its end. */
  set text(text: string) {
    this.#replace(0, this.#starts.length - 1, text);
  }

  /** The cursor's position, as an index into the text. */
  get cursor(): number {
    return this.#starts[this.#cursor];
  }

  /** Applies a key press or a paste. Returns whether the editor used the event. */
  handle(event: ScreenEvent): boolean {
    if (event.type === "key") return !event.release && !event.meta && this.#press(event);
    if (event.type === "paste") this.#replace(this.#cursor, this.#cursor, event.text);
    return event.type === "paste";
  }

  /** Draws on a surface's first row, scrolled so that the cursor is in view, and shows the cursor. */
  drawOn(surface: Surface, style?: Style): void {
    const last = this.#starts.length - 1;
    const widthOf = (at: number): number => surface.measure(this.#cluster(at));
    // Scroll back as far as the cursor's cell, and then the end of the text, still fit.
    const reachBack = (from: number, used: number): number => {
      for (; from > 0; from--) {
        used += widthOf(from - 1);
        if (used > surface.cols) break;
      }
      return from;
    };
    const earliest = reachBack(this.#cursor, widthOf(this.#cursor) || 1);
    this.#first = Math.max(earliest, Math.min(this.#first, this.#cursor, reachBack(last, 1)));

    const start = this.#starts[this.#first];
    const end = this.#starts[Math.min(last, this.#cursor + surface.cols)];
    surface.region({ rows: 1 }).fill(" ", style);
    surface.write(0, 0, this.#text.slice(start, end), style);
    surface.showCursor(0, surface.measure(this.#text.slice(start, this.cursor)));
  }

  #press({ key, ctrl, alt }: KeyEvent): boolean {
    const name = `${ctrl ? "C-" : ""}${alt ? "M-" : ""}${key}`;
    const binding = BINDINGS.get(name);
    if (binding) this.#go(...binding);
    else if (name === "C-y") this.#replace(this.#cursor, this.#cursor, this.#cutText);
    else if (ctrl || alt || /^[A-Z]\w+$/.test(key)) return false;
    else this.#replace(this.#cursor, this.#cursor, key);
    return true;
  }

  #go(place: Place, deletes: boolean): void {
    const target = this.#find(place);
    const from = Math.min(target, this.#cursor);
    const to = Math.max(target, this.#cursor);
    if (!deletes) this.#cursor = target;
    else if (from < to) {
      if (place !== "left" && place !== "right") {
        this.#cutText = this.#text.slice(this.#starts[from], this.#starts[to]);
      }
      this.#replace(from, to, "");
    }
  }

  #find(place: Place): number {
    const last = this.#starts.length - 1;
    if (place === "start" || place === "end") return place === "start" ? 0 : last;
    if (place === "left") return Math.max(0, this.#cursor - 1);
    if (place === "right") return Math.min(last, this.#cursor + 1);
    const word = place === "spaceLeft" ? /\S/ : /[\p{L}\p{N}]/u;
    let at = this.#cursor;
    for (const inWord of [false, true]) {
      if (place === "wordRight") {
        while (at < last && word.test(this.#cluster(at)) === inWord) at++;
      } else while (at > 0 && word.test(this.#cluster(at - 1)) === inWord) at--;
    }
    return at;
  }

  #cluster(index: number): string {
    return this.#text.slice(this.#starts[index], this.#starts[index + 1]);
  }

  /** Replaces whole clusters. What is put in may join its neighbours, so they are found anew. */
  #replace(from: number, to: number, inserted: string): void {
    const head = this.#text.slice(0, this.#starts[from]) + inserted.replace(/\r\n|[\r\n\t]/g, " ");
    const text = head + this.#text.slice(this.#starts[to]);
    this.#text = text;

    const starts = this.#starts;
    starts.length = Math.max(1, from);
    for (let at = starts[starts.length - 1]; at < text.length;) {
      at = clusterEnd(text, at);
      starts.push(at);
    }
    this.#cursor = starts.findIndex((start) => start >= head.length);
  }
}
