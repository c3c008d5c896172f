/** Keeps `console.log` and its kin off the screen, and shows their output afterwards. */

import { makeConsole } from "../runtime/private_api.ts";

/** This much of the newest text is always held. Older text may be dropped, and a line says so. */
export const MAX_HELD_LOG = 1024 * 1024;

// deno-fmt-ignore
const METHODS = [
  "log", "info", "debug", "warn", "error", "trace", "assert", "dir", "dirxml", "table", "clear",
  "group", "groupCollapsed", "groupEnd", "count", "countReset", "time", "timeLog", "timeEnd",
] as const;
const TRACE_LEVEL = 4;

type Method = (typeof METHODS)[number];
type Methods = Record<Method, (...values: unknown[]) => void>;
type Channel = "log" | "error";

/** Replaces the console's methods between `start` and `stop`. */
export class ConsoleCapture {
  readonly #offer: (text: string) => boolean;
  #originals: Methods | undefined;
  #replacements: Methods | undefined;
  #formatter: Methods | undefined;
  #held: { channel: Channel; text: string }[] = [];
  #heldLength = 0;
  #dropped = 0;

  /** `offer` may take a message, to show it at once. */
  constructor(offer: (text: string) => boolean) {
    this.#offer = offer;
  }

  /** Starts holding what is logged to a terminal. What goes to a file or a pipe still does. */
  start(): void {
    if (this.#originals) return;
    const originals = {} as Methods;
    const replacements = {} as Methods;
    const target = console as Methods;
    for (const name of METHODS) {
      const original = target[name];
      originals[name] = original;
      replacements[name] = (...values) => {
        // The program may have kept this function, and call it after `stop`.
        if (!this.#originals) return original.apply(console, values);
        this.#formatter ??= this.#makeFormatter();
        if (name !== "clear") this.#formatter[name](...values);
      };
      target[name] = replacements[name];
    }
    this.#originals = originals;
    this.#replacements = replacements;
  }

  /** Puts the console back and prints what was held. */
  stop(): void {
    const originals = this.#originals;
    const target = console as Methods;
    if (!originals) return;
    this.#originals = undefined;
    for (const name of METHODS) {
      if (target[name] === this.#replacements![name]) target[name] = originals[name];
    }
    try {
      if (this.#dropped > 0) {
        originals.error(`[${this.#dropped} earlier console messages were dropped]`);
      }
      for (const { channel, text } of this.#held) originals[channel]("%s", text);
    } catch {
      // The terminal has gone.
    }
    this.#held = [];
    this.#heldLength = 0;
    this.#dropped = 0;
  }

  /** A second console, which formats as the program's own does. */
  #makeFormatter(): Methods {
    const isTerminal = { log: Deno.stdout.isTerminal(), error: Deno.stderr.isTerminal() };
    const print = (line: string, level: number): void => {
      const channel = level > 1 ? "error" : "log";
      const text = line.replace(/\n$/, "");
      // `console.trace` sends its last newline alone.
      if (level === TRACE_LEVEL && text === "") return;
      if (!isTerminal[channel]) this.#originals![channel]("%s", text);
      else if (!this.#offer(text)) this.#hold(channel, text);
    };
    const formatter = makeConsole(print);
    if (formatter) return formatter as Methods;

    const format = (value: unknown): string =>
      typeof value === "string" ? value : Deno.inspect(value);
    const method = (name: Method) => (...values: unknown[]): void =>
      print(`${values.map(format).join(" ")}\n`, name === "warn" || name === "error" ? 3 : 1);
    return Object.fromEntries(METHODS.map((name) => [name, method(name)])) as Methods;
  }

  #hold(channel: Channel, message: string): void {
    const text = message.length > MAX_HELD_LOG ? `${message.slice(0, MAX_HELD_LOG)}[cut]` : message;
    this.#held.push({ channel, text });
    this.#heldLength += text.length + 1;
    if (this.#heldLength <= 2 * MAX_HELD_LOG) return;

    let count = 0;
    for (; this.#heldLength > MAX_HELD_LOG && count < this.#held.length - 1; count++) {
      this.#heldLength -= this.#held[count].text.length + 1;
    }
    this.#held.splice(0, count);
    this.#dropped += count;
  }
}
