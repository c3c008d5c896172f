/** Separates another program's output into text and control sequences, however it is chunked. */

// deno-lint-ignore-file no-control-regex

/** A longer sequence is passed over, and not kept. */
const MAX_SEQUENCE = 8192;
const ESC = "\x1b";
/** Every control but backspace, tab and newline, which count as text here. */
const CONTROL = /[\0-\x07\x0b-\x1f\x7f-\x9f]/g;
/** A newline ends a string too, so that one left open cannot swallow the rest of a log. */
const STRING_END = /[\x07\n\x18\x1a\x1b\x9c]/g;
const PARAMETERS_END = /[^ -?]/g;
const NUMBERS_END = /[^\d:;]/g;
const INTERMEDIATES_END = /[^ -/]/g;
/** What starts a string after ESC: OSC, DCS, SOS, PM, APC, and GNU screen's title. */
const STRING_OPENERS = "]PX^_k";
const EIGHT_BIT_CSI = "\x9b";
const EIGHT_BIT_OSC = "\x9d";
/** More digits than this after an eight-bit control are surely text. */
const MAX_EIGHT_BIT = 64;

type State = "text" | "escape" | "intermediates" | "parameters" | "string" | "eightBit";

/** Where a scanner's findings go. All other sequences and controls are dropped. */
export interface AnsiSink {
  /** Takes a run of text. With `mayContinue`, it ends only because the chunk does. */
  text(run: string, mayContinue: boolean): void;
  sgr(parameters: string): void;
  link(url: string): void;
  /** The cursor goes back to the start of the line. */
  carriageReturn(): void;
  /** The line is erased, whole or from the cursor on. */
  eraseLine(isWhole: boolean): void;
}

/** A state machine over the syntax of ECMA-48. It looks at each character once. */
export class AnsiScanner {
  readonly #sink: AnsiSink;
  #state: State = "text";
  /** The present sequence so far, cut a little past `MAX_SEQUENCE`. */
  #body = "";

  constructor(sink: AnsiSink) {
    this.#sink = sink;
  }

  /** Takes the next chunk. */
  feed(chunk: string): void {
    for (let at = 0; at < chunk.length;) at = this.#step(chunk, at);
  }

  /** Forgets an unfinished sequence. */
  reset(): void {
    if (this.#state === "eightBit") this.#sink.text(this.#body.slice(1), false);
    this.#enter("text");
  }

  /** Reads as much as the present state can, and returns where to go on. */
  #step(chunk: string, at: number): number {
    switch (this.#state) {
      case "text":
        return this.#readText(chunk, at);
      case "escape":
        return this.#readOpener(chunk[at]) ? at + 1 : at;
      case "intermediates":
        return this.#readSequence(chunk, at, INTERMEDIATES_END);
      case "parameters":
        return this.#readSequence(chunk, at, PARAMETERS_END);
      case "string":
        return this.#readString(chunk, at);
      case "eightBit":
        return this.#readEightBit(chunk, at);
    }
  }

  #readText(chunk: string, start: number): number {
    const end = indexOf(CONTROL, chunk, start);
    this.#sink.text(chunk.slice(start, end), end === chunk.length);

    const control = chunk[end];
    if (control === ESC) this.#enter("escape");
    else if (control === "\r") this.#sink.carriageReturn();
    else if (control === EIGHT_BIT_CSI || control === EIGHT_BIT_OSC) {
      this.#enter("eightBit", control);
    }
    return end + 1;
  }

  /**
   * Eight-bit controls come far more often from a wrong encoding than from a program. So one starts a
   * sequence only if that is a style or a link, and what follows any other is text.
   */
  #readEightBit(chunk: string, start: number): number {
    const room = MAX_EIGHT_BIT + 1 - this.#body.length;
    const end = this.#gather(chunk.slice(0, start + room), start, NUMBERS_END);
    const control = this.#body[0];
    const numbers = this.#body.slice(1);
    if (end === chunk.length && numbers.length < MAX_EIGHT_BIT) return end;

    this.#enter("text");
    const isSgr = control === EIGHT_BIT_CSI && numbers !== "" && numbers.length < MAX_EIGHT_BIT &&
      chunk[end] === "m";
    if (isSgr) this.#sink.sgr(numbers);
    else if (control === EIGHT_BIT_OSC && numbers.startsWith("8;")) {
      this.#enter("string", `]${numbers}`);
    } else this.#sink.text(numbers, true);
    return isSgr ? end + 1 : end;
  }

  /** Takes the character after ESC. Returns false for one that cannot be part of a sequence. */
  #readOpener(char: string): boolean {
    if (char === "[") this.#enter("parameters");
    else if (STRING_OPENERS.includes(char)) this.#enter("string", char);
    else this.#enter(char >= " " && char <= "/" ? "intermediates" : "text");
    return char >= " " && char <= "~";
  }

  #readSequence(chunk: string, start: number, ending: RegExp): number {
    const end = this.#gather(chunk, start, ending);
    if (end === chunk.length) return end;

    const final = chunk[end];
    if (this.#state === "parameters") this.#report(final, this.#body);
    this.#enter("text");
    return final >= "0" && final <= "~" ? end + 1 : end;
  }

  /** Passes on the control sequences that matter to lines of text. */
  #report(final: string, parameters: string): void {
    if (final === "m") {
      if (parameters.length <= MAX_SEQUENCE && /^[\d:;]*$/.test(parameters)) {
        this.#sink.sgr(parameters);
      }
    } else if (final === "K" && /^[02]?$/.test(parameters)) {
      this.#sink.eraseLine(parameters === "2");
    } else if (final === "G" && /^[01]?$/.test(parameters)) {
      // Node's `cursorTo(0)`, which most spinners use, goes to the first column this way.
      this.#sink.carriageReturn();
    }
  }

  #readString(chunk: string, start: number): number {
    const end = this.#gather(chunk, start, STRING_END);
    if (end === chunk.length) return end;

    const url = /^\]8;[^;]*;(.*)$/s.exec(this.#body)?.[1];
    if (url !== undefined) {
      const isSound = this.#body.length <= MAX_SEQUENCE && !/[\0-\x1f\x7f-\x9f]/.test(url) &&
        "\x07\x1b\x9c".includes(chunk[end]);
      this.#sink.link(isSound ? url : "");
    }
    // The terminator is dropped as any other control or sequence is.
    this.#enter("text");
    return end;
  }

  /** Adds to the body up to the next match of `ending`, and returns where that is. */
  #gather(chunk: string, start: number, ending: RegExp): number {
    const end = indexOf(ending, chunk, start);
    const room = MAX_SEQUENCE + 1 - this.#body.length;
    this.#body += chunk.slice(start, Math.min(end, start + room));
    return end;
  }

  #enter(state: State, body: string = ""): void {
    this.#state = state;
    this.#body = body;
  }
}

/** Returns the index of the next character that matches, or the text's length. */
function indexOf(character: RegExp, text: string, start: number): number {
  character.lastIndex = start;
  return character.test(text) ? character.lastIndex - 1 : text.length;
}
