/** Turns another program's coloured output into spans. */

import { AnsiScanner } from "./ansi_scanner.ts";
import { AnsiStyles } from "./ansi_style.ts";
import type { Style } from "./style.ts";
import type { Span } from "./styled_text.ts";

/** The most that is held back at the end of a chunk, in case the next one overstrikes it. */
const MAX_HELD = 64;
/** The accents that a formatter strikes together with their letter. */
const MARK = "[\\u0300-\\u036f\\u3099\\u309a]";
const STRUCK = `[^\\b\\n]${MARK}{0,4}`;
/** Characters with backspaces between them. A wide one may have `__` first. */
const OVERSTRIKE = new RegExp(`((?:__[\\b]{2}|${STRUCK}[\\b]{1,2}){1,8}${STRUCK})`, "u");
const FOLLOWS_A_LETTER = new RegExp(`[\\b\\udc00-\\udfff]|${MARK}`);

type Emit = (text: string, style: Style) => void;

/**
 * Returns the lines of a text that was written for a terminal, as spans. Colours and attributes
 * (SGR), links (OSC 8) and a manual page's overstrikes become styles. A line can be erased, and
 * text after a carriage return replaces it, as a progress bar's does. Every other sequence, and every
 * control but tab, is dropped. A newline at the very end adds no empty line.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseAnsi } from "@glasstty/curses";
 *
 * assertEquals(parseAnsi("\x1b[1;31merror\x1b[0m: no\x1b[2J\nN\bNAME\n"), [
 *   [{ text: "error", fg: "red", bold: true }, { text: ": no" }],
 *   [{ text: "N", bold: true }, { text: "AME" }],
 * ]);
 * ```
 */
export function parseAnsi(text: string | Uint8Array): Span[][] {
  const parser = new AnsiParser();
  const lines = parser.write(text).concat(parser.end());
  return lines.length > 0 ? lines : [[]];
}

/**
 * {@linkcode parseAnsi} for a stream. A chunk may end anywhere: inside a line, a sequence or a UTF-8
 * character.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { AnsiParser } from "@glasstty/curses";
 *
 * const parser = new AnsiParser();
 * assertEquals(parser.write("\x1b[3"), []);
 * assertEquals(parser.write("2mok\nstill"), [[{ text: "ok", fg: "green" }]]);
 * assertEquals(parser.end(), [[{ text: "still", fg: "green" }]]);
 * ```
 */
export class AnsiParser {
  readonly #styles = new AnsiStyles();
  readonly #scanner = new AnsiScanner({
    text: (run, mayContinue) => this.#takeText(run, mayContinue),
    sgr: (parameters) => {
      this.#style = this.#styles.afterSgr(this.#style, parameters);
    },
    link: (url) => {
      this.#style = this.#styles.withLink(this.#style, url);
    },
    carriageReturn: () => {
      this.#hasReturned = true;
    },
    eraseLine: (isWhole) => {
      if (isWhole || this.#hasReturned) this.#restartLine?.();
    },
  });
  readonly #lines = new LineBuilder();
  #emit: Emit = this.#lines.add;
  #restartLine: (() => void) | undefined;
  #decoder: TextDecoder | undefined;
  #style = this.#styles.plain;
  /** The end of the text so far, which the next chunk may overstrike. */
  #held = "";
  /** The character that `scan` passed on at the end of a chunk, unless more has come since. */
  #lastShown = "";
  #hasOverstrikes = false;
  /** Whether a carriage return has come, and no text since. */
  #hasReturned = false;

  /** The spans of the line that has not yet ended. */
  get pending(): Span[] {
    const line = this.#lines.fork();
    this.#emitOverstruck(this.#held, line.add);
    return line.spans;
  }

  /**
   * Takes the next chunk, and returns the lines that it completes.
   *
   * @throws {TypeError} If the chunk is neither a string nor bytes.
   */
  write(chunk: string | Uint8Array): Span[][] {
    this.scan(chunk, this.#lines.add, this.#lines.restart);
    return this.#lines.takeFinished();
  }

  /**
   * Takes the next chunk in place of {@linkcode AnsiParser.write}, and builds no lines. It calls
   * `onText` with each run of text in one style, newlines included. Equal styles are mostly the same
   * frozen object. Only what looks like the start of an overstrike waits for the next chunk.
   * `onRestart` is called when the unfinished line is erased, or before text that replaces it.
   */
  scan(
    chunk: string | Uint8Array,
    onText: (text: string, style: Style) => void,
    onRestart?: () => void,
  ): void {
    this.#emit = onText;
    this.#restartLine = onRestart;
    this.#scanner.feed(this.#decode(chunk));
  }

  /** Returns the last line, if the stream did not end with a newline. The parser then starts afresh. */
  end(): Span[][] {
    this.#emit = this.#lines.add;
    this.#restartLine = this.#lines.restart;
    this.#scanner.feed(this.#decoder?.decode() ?? "");
    this.#scanner.reset();
    this.#takeText("", false);
    this.#hasReturned = false;
    this.#style = this.#styles.plain;
    this.#hasOverstrikes = false;

    if (this.#lines.spans.length > 0) this.#lines.add("\n", this.#style);
    return this.#lines.takeFinished();
  }

  #decode(chunk: string | Uint8Array): string {
    if (typeof chunk === "string") return chunk;
    if (!(chunk instanceof Uint8Array)) {
      throw new TypeError(`Cannot parse ${typeof chunk}: give a string or a Uint8Array`);
    }
    this.#decoder ??= new TextDecoder();
    return this.#decoder.decode(chunk, { stream: true });
  }

  #takeText(run: string, mayContinue: boolean): void {
    if (this.#hasReturned && run !== "") {
      this.#hasReturned = false;
      if (run[0] !== "\n") this.#restartLine?.();
    }

    let text = this.#held + run;
    this.#hasOverstrikes ||= run.includes("\b");
    // `scan` has passed on a character that now turns out to be bold. It must not show twice.
    if (this.#lastShown !== "" && text.startsWith(`\b${this.#lastShown}`)) text = text.slice(2);

    const cut = mayContinue ? this.#startOfHeld(text) : text.length;
    this.#held = text.slice(cut);
    this.#emitOverstruck(text.slice(0, cut), this.#emit);
    if (!mayContinue) this.#lastShown = "";
    else if (cut > 0) this.#lastShown = this.#held || text.endsWith("\n") ? "" : text[cut - 1];
  }

  /** Returns where the part of a chunk's last run starts that must wait for the next chunk. */
  #startOfHeld(text: string): number {
    const isEager = this.#emit !== this.#lines.add && !this.#hasOverstrikes;
    if (text.endsWith("\n") || (isEager && !/[_\ud800-\udbff]/.test(text.slice(-1)))) {
      return text.length;
    }

    const earliest = Math.max(0, text.length - MAX_HELD);
    let start = Math.max(0, text.length - 1);
    while (start > earliest && text[start - 1] !== "\n" && isTiedToPrevious(text, start)) start--;
    return start;
  }

  /** Passes on text, with each group of overstruck characters as one bold or underlined character. */
  #emitOverstruck(text: string, emit: Emit): void {
    if (!text.includes("\b")) {
      if (text !== "") emit(text, this.#style);
      return;
    }

    // Splitting by a pattern with a group gives the text between the groups and the groups in turn.
    text.split(OVERSTRIKE).forEach((part, index) => {
      if (index % 2 === 0) return this.#emitOverstruck(part.replaceAll("\b", ""), emit);
      const { char, bold, underline } = readOverstrike(part);
      const style = bold ? this.#styles.afterSgr(this.#style, "1") : this.#style;
      emit(char, underline ? this.#styles.afterSgr(style, "4") : style);
    });
  }
}

/** Gathers runs of text into lines, with one span for each stretch of one style. */
class LineBuilder {
  /** The line that has not yet ended. */
  spans: Span[] = [];
  #style: Style | undefined;
  #finished: Span[][] = [];

  readonly add: Emit = (text, style) => {
    text.split("\n").forEach((piece, index) => {
      if (index > 0) {
        this.#finished.push(this.spans);
        this.spans = [];
      }
      if (piece === "") return;

      const last = this.spans.at(-1);
      if (last && style === this.#style) last.text += piece;
      else this.spans.push({ text: piece, ...style });
      this.#style = style;
    });
  };

  readonly restart = (): void => {
    this.spans = [];
  };

  /** Returns a builder that has a copy of the unfinished line. */
  fork(): LineBuilder {
    const copy = new LineBuilder();
    copy.spans = this.spans.map((span) => ({ ...span }));
    copy.#style = this.#style;
    return copy;
  }

  takeFinished(): Span[][] {
    return this.#finished.splice(0);
  }
}

/** A character struck twice is bold, and one struck with `_` underlined. Otherwise the last shows. */
function readOverstrike(group: string): { char: string; bold: boolean; underline: boolean } {
  const strikes = group.split(/[\b]+/);
  const inked = strikes.filter((strike) => strike !== "_" && strike !== "__");
  const char = inked.at(-1) ?? "_";
  return {
    char,
    bold: strikes.indexOf(char) !== strikes.lastIndexOf(char),
    underline: inked.length > 0 && inked.length < strikes.length,
  };
}

/** Whether the character at an index may be in one overstrike with the character before it. */
function isTiedToPrevious(text: string, index: number): boolean {
  return FOLLOWS_A_LETTER.test(text[index]) || /[_\b]/.test(text[index - 1]);
}
