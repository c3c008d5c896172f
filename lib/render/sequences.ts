/** A description's strings, expanded, padded and cached, so that a cost is just a length. */

import type { StringCapability } from "../terminfo/capability_names.ts";
import { applyPadding } from "../terminfo/padding.ts";
import type { Parameter } from "../terminfo/parameters.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { CSI } from "./escapes.ts";
import { decimalLength, type Output } from "./output.ts";

/** The cost of what the terminal cannot do. Sums of a few of these stay small integers. */
export const IMPOSSIBLE = 1 << 24;

/** The length of a sequence, or {@linkcode IMPOSSIBLE} where there is none. */
export function costOf(sequence: string | null): number {
  return sequence === null ? IMPOSSIBLE : sequence.length;
}

/** The shorter of two sequences; the first on a tie. */
function shorter(a: string | null, b: string | null): string | null {
  return costOf(b) < costOf(a) ? b : a;
}

/** Sequences that differ in one number, such as a count. Each is made on first use and cached. */
export class SequenceFamily {
  readonly #known: (string | null | undefined)[] = [];
  readonly #make: (n: number) => string | null;

  constructor(make: (n: number) => string | null) {
    this.#make = make;
  }

  /** The sequence for `n`, or `null` where the terminal has none. */
  text(n: number): string | null {
    const known = n < this.#known.length ? this.#known[n] : undefined;
    if (known !== undefined) return known;

    // A store far past the end would turn the array into a slow dictionary.
    if (n > this.#known.length) this.#known.length = n;
    const made = this.#make(n);
    this.#known[n] = made;
    return made;
  }

  /** The length of the sequence for `n`, or {@linkcode IMPOSSIBLE}. */
  cost(n: number): number {
    return costOf(this.text(n));
  }

  /** Appends the sequence for `n`, if there is one. */
  send(out: Output, n: number): void {
    out.sequence(this.text(n) ?? "");
  }

  /** Whether the sequence for `n` is one control sequence with this final letter. */
  isControl(n: number, final: string): boolean {
    return /^.\[\d*(.)$/.exec(this.text(n) ?? "")?.[1] === final;
  }
}

/** Sequences that differ in one number, as far as pricing and sending them goes. */
export type Family = Pick<SequenceFamily, "cost" | "send" | "isControl">;

/**
 * A family of ECMA-48's form: CSI, a number and a final byte. Most sequences are priced and never
 * sent, so arithmetic here saves expanding hundreds of strings in a program's first frames.
 */
class ControlFamily implements Family {
  readonly #final: number;
  /** What is added to `n`: 1 for a position, which the terminal counts from one. */
  readonly #origin: number;
  /** What does the same as a count of one, and is repeated where that is no longer; or empty. */
  readonly #once: string;

  constructor(template: string, once: string | null) {
    this.#final = template.charCodeAt(template.length - 1);
    this.#origin = template.startsWith(`${CSI}%i`) ? 1 : 0;
    this.#once = once ?? "";
  }

  cost(n: number): number {
    const parameter = n + this.#origin;
    let length = 3;
    if (parameter !== 1) length += parameter < 10 ? 1 : decimalLength(parameter);
    const repeated = this.#once.length * n;
    return repeated > 0 && repeated < length ? repeated : length;
  }

  send(out: Output, n: number): void {
    const once = this.#once;
    if (this.cost(n) !== once.length * n) return out.control(n + this.#origin, this.#final);
    for (let count = 0; count < n; count++) out.sequence(once);
  }

  isControl(n: number, final: string): boolean {
    const once = this.#once;
    if (this.cost(n) !== once.length * n) return final.charCodeAt(0) === this.#final;
    return n === 1 && once.length === 3 && once.endsWith(final);
  }
}

/** One terminal's capabilities, padded for the speed of its line. */
export class Sequences {
  readonly terminfo: Terminfo;
  /** Whether it addresses the cursor as ECMA-48 does, and lets default parameters be left out. */
  readonly ansi: boolean;
  readonly #baud: number;

  constructor(terminfo: Terminfo, baud: number) {
    this.terminfo = terminfo;
    this.#baud = baud;
    const bare = (text: string | undefined): string | undefined => text?.replace(/\$<.*?>/g, "");
    this.ansi = bare(terminfo.expand("cup", 10, 20)) === `${CSI}11;21H` &&
      bare(terminfo.string("home")) === `${CSI}H`;
  }

  /** A string with its delays turned into padding. */
  pad(text: string, lines: number = 1): string {
    return applyPadding(this.terminfo, text, { baud: this.#baud, lines });
  }

  /** A capability that takes no parameter, or `null`. */
  get(name: StringCapability, lines: number = 1): string | null {
    const text = this.terminfo.string(name);
    if (!text) return null;
    // A few of these set or read variables, as wy350's `sgr0` does. In the rest a `%` is just a byte.
    return /%[Pg][A-Z]/.test(text) ? this.#fill(text, [], lines) : this.pad(text, lines);
  }

  /** A capability with its parameters filled in, or `null`. */
  expand(name: StringCapability, ...parameters: Parameter[]): string | null {
    return this.#fill(this.terminfo.string(name), parameters, 1);
  }

  /** An extended string capability, with any parameters filled in, or `null`. */
  extended(name: string, ...parameters: Parameter[]): string | null {
    return this.#fill(this.terminfo.strings.get(name), parameters, 1);
  }

  /** Whether a capability is exactly this template, with no padding on this line. */
  is(name: StringCapability, template: string): boolean {
    return this.ansi && this.pad(this.terminfo.string(name) ?? "") === template;
  }

  /** A capability of one parameter. `lines` is how many lines it affects, for padding. */
  numbered(name: StringCapability, lines: number = 1): Family {
    return this.#control(name, null, lines) ?? this.#expanded(name, lines);
  }

  /** The shorter way to do something `n` times, from 1 up: with a count, or `once` repeated. */
  counted(name: StringCapability, once: string | null, lines: number = 1): Family {
    const control = this.#control(name, once, lines);
    if (control) return control;
    const many = this.#expanded(name, lines);
    return new SequenceFamily((n) => shorter(once?.repeat(n) ?? null, many.text(n)));
  }

  #control(name: StringCapability, once: string | null, lines: number): Family | undefined {
    const template = this.pad(this.terminfo.string(name) ?? "", lines);
    const head = template.slice(0, -1);
    const isControl = this.ansi && (head === `${CSI}%p1%d` || head === `${CSI}%i%p1%d`);
    return isControl ? new ControlFamily(template, once) : undefined;
  }

  #expanded(name: StringCapability, lines: number): SequenceFamily {
    return new SequenceFamily((n) => {
      const text = this.#fill(this.terminfo.string(name), [n], lines);
      const isDefault = this.ansi && text?.length === 4 && text.startsWith(`${CSI}1`);
      return isDefault ? CSI + text[3] : text;
    });
  }

  /** Pads first, so that a parameter sent as the byte `$` is never read as the start of a delay. */
  #fill(
    template: string | null | undefined,
    parameters: Parameter[],
    lines: number,
  ): string | null {
    if (!template) return null;
    const padded = this.pad(template, lines);
    const text = this.terminfo.format(padded, parameters);
    return (padded.includes("$<%") ? this.pad(text, lines) : text) || null;
  }
}
