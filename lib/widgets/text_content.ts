/** What a TextView holds: plain text, and the offsets at which its style changes. */

import { AnsiParser, type Span, type Style, type TextLike, toSpans } from "../screen/mod.ts";
import { TextBuffer } from "./text_buffer.ts";

const PLAIN: Style = {};
/** The pieces of a large text go to the buffer about this many units at a time. */
const BATCH_LENGTH = 16384;
/** How many styles of spans are remembered, so that equal ones share an object. */
const SHARED_STYLES = 1024;

export class TextContent {
  /** The text without its last newline, which starts no line until more text follows. */
  readonly buffer: TextBuffer = new TextBuffer();
  /** The units and the lines that have been dropped from the start. */
  dropped = 0;
  droppedLines = 0;
  readonly #parser: AnsiParser | undefined;
  /** The end of the text, not yet in the buffer. Between calls, at most a line end. */
  #held = "";
  #endsInReturn = false;
  /** The units at the end that show, though the parser has yet to see if they are overstruck. */
  #provisional = 0;
  /** Where the last spans end. A carriage return in a string after them leaves them standing. */
  #spansEnd = 0;
  /** The earliest offset at which the present `append` has started a line again. */
  #restartedAt = Infinity;
  // Each run has its style until the next one starts. The offsets count what was dropped.
  readonly #runStarts: number[] = [0];
  readonly #runStyles: Style[] = [PLAIN];
  readonly #shared = new Map<string, Style>();

  constructor(ansi: boolean) {
    this.#parser = ansi ? new AnsiParser() : undefined;
  }

  get text(): string {
    return this.buffer.text + this.#held;
  }

  get lineCount(): number {
    return this.buffer.length === 0 && this.#held !== "\n" ? 0 : this.buffer.lineCount;
  }

  /** Returns the offset from which the old text has been replaced, or else `Infinity`. */
  append(text: TextLike): number {
    const spans = typeof text === "string" ? undefined : toSpans(text);
    const isHolding = this.#provisional > 0;
    this.#restartedAt = Infinity;
    this.#takeBackProvisional();
    if (spans) {
      // A control that is dropped makes the parser let go of what it holds, which comes first.
      if (isHolding) this.#parser?.scan("\0", this.#add);
      this.#addSpans(spans);
      this.#spansEnd = this.#end;
    } else if (this.#parser) this.#parser.scan(text as string, this.#add, this.#restartLine);
    else this.#add(text as string, PLAIN);

    if (this.#parser) {
      const before = this.#end;
      this.#addSpans(this.#parser.pending);
      this.#provisional = this.#end - before;
    }
    this.#flush();
    return this.#restartedAt;
  }

  /** Drops the oldest lines, to leave at most `count`. Returns the units that it dropped. */
  keepLast(count: number): number {
    const lines = this.buffer.lineCount - count;
    if (lines <= 0) return 0;
    const units = this.buffer.offsetOfLine(lines);
    this.buffer.replace(0, units, "");
    this.dropped += units;
    this.droppedLines += lines;

    // Runs go in bulk, once half of them are dead.
    const half = this.#runStarts.length >> 1;
    if (half > 0 && this.#runStarts[half] <= this.dropped) {
      this.#runStarts.splice(0, half);
      this.#runStyles.splice(0, half);
    }
    return units;
  }

  /** Returns a text from the buffer, which starts at `offset` there, in its styles. */
  spans(text: string, offset: number): Span[] {
    const starts = this.#runStarts;
    const origin = this.dropped + offset;
    const spans: Span[] = [];
    for (let run = this.#runAt(origin), at = 0; at < text.length; run++) {
      const end = (starts[run + 1] ?? Infinity) - origin;
      spans.push({ ...this.#runStyles[run], text: text.slice(at, end) });
      at = end;
    }
    return spans;
  }

  /** The offset of the next unit to be added, counting what was dropped. */
  get #end(): number {
    return this.dropped + this.buffer.length + this.#held.length;
  }

  readonly #add = (piece: string, style: Style): void => {
    if (piece === "") return;
    if (this.#endsInReturn && piece[0] === "\n") this.#held = this.#held.slice(0, -1);
    if (this.#held.length > BATCH_LENGTH) this.#flush();

    if (style !== this.#runStyles[this.#runStyles.length - 1]) {
      this.#runStarts.push(this.#end);
      this.#runStyles.push(style);
    }
    const hasReturn = piece.includes("\r");
    this.#held += hasReturn ? piece.replaceAll("\r\n", "\n") : piece;
    this.#endsInReturn = hasReturn && piece.endsWith("\r");
  };

  readonly #restartLine = (): void => {
    this.#flush();
    if (this.#held === "\n") return;
    const { buffer } = this;
    const start = Math.max(buffer.lineStart(buffer.length), this.#spansEnd - this.dropped);
    if (start >= buffer.length) return;
    this.#restartedAt = Math.min(this.#restartedAt, start);
    this.#cutAt(start);
  };

  #addSpans(spans: Span[]): void {
    for (const { text, ...style } of spans) this.#add(text, this.#share(style));
  }

  /** Moves what is held to the buffer, but for a line end at its end. */
  #flush(): void {
    const { buffer } = this;
    const text = this.#held;
    const last = text[text.length - 1];
    this.#held = last === "\n" || last === "\r" ? last : "";
    buffer.replace(buffer.length, buffer.length, text.slice(0, text.length - this.#held.length));
  }

  #takeBackProvisional(): void {
    if (this.#provisional === 0) return;
    this.#cutAt(this.buffer.length - this.#provisional);
    this.#provisional = 0;
  }

  #cutAt(end: number): void {
    this.buffer.replace(end, this.buffer.length, "");
    while (this.#runStarts.length > 1 && this.#runStarts.at(-1)! >= this.dropped + end) {
      this.#runStarts.pop();
      this.#runStyles.pop();
    }
  }

  #runAt(offset: number): number {
    let low = 0;
    for (let high = this.#runStarts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.#runStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  #share(style: Style): Style {
    const key = JSON.stringify(style);
    if (this.#shared.size > SHARED_STYLES) this.#shared.clear();
    if (!this.#shared.has(key)) this.#shared.set(key, style);
    return this.#shared.get(key)!;
  }
}
