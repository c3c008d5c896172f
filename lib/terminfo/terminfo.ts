/** A terminal's description, with typed look-up and parameter expansion. */

import { builtinDescription, standInDescription } from "./builtin.ts";
import type { BooleanCapability, NumberCapability, StringCapability } from "./capability_names.ts";
import { findDescription, searchPath } from "./database.ts";
import { type Description, parseDescription, TerminfoError } from "./description.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { Formatter, type Parameter } from "./parameters.ts";

/** Options for {@linkcode Terminfo.load}. */
export interface LoadOptions {
  /** The folders to search, in place of the environment's and the system's. */
  folders?: readonly string[];
}

/** Capabilities to set, or with `null` to remove, by their standard or extended names. */
export type CapabilityChanges = Readonly<Record<string, boolean | number | string | null>>;

/** Returns the contents of a description, for the code that writes one out. */
export let descriptionOf: (terminfo: Terminfo) => Description;
/** Wraps the contents of a description, for the code that reads one in. */
export let terminfoOf: (description: Description, source: string) => Terminfo;

/** The descriptions that the program has registered, by each of their names. */
const registered = new Map<string, { terminfo: Terminfo; override: boolean }>();

/**
 * Makes a description known by its names, as if it were installed: to `Terminfo.load`, and so to
 * `Screen.open`, `setupterm`, `initscr`, `newterm` and `SLtt_get_terminfo`. An installed
 * description of the same name is preferred, unless `override` is set.
 *
 * @example
 * ```ts
 * import { compileTerminfo, registerTerminfo, Terminfo } from "@glasstty/curses/terminfo";
 *
 * registerTerminfo(compileTerminfo("kiosk, cols#40, use=vt100,"));
 * Terminfo.load("kiosk").number("cols"); // 40
 * ```
 */
export function registerTerminfo(
  terminfo: Terminfo,
  { override = false }: { override?: boolean } = {},
): void {
  if (!(terminfo instanceof Terminfo)) {
    throw new TypeError("Cannot register a description: it is not a Terminfo");
  }
  for (const name of terminfo.names) registered.set(name, { terminfo, override });
}

/**
 * What a terminal can do and which bytes make it do so. Strings hold one byte in each code unit.
 *
 * @example
 * ```ts
 * import { Terminfo } from "@glasstty/curses";
 *
 * const xterm = Terminfo.load("xterm-256color");
 * xterm.number("colors"); // 256
 * xterm.expand("cup", 4, 9); // "\x1b[5;10H"
 * ```
 */
export class Terminfo {
  /** The terminal's primary name. */
  readonly name: string;
  /** Where the description was found: a file's path, or `"built-in"`. */
  readonly source: string;
  /** Damaged files that the search passed over on its way to this description. */
  readonly skipped: readonly TerminfoError[];
  readonly #description: Description;
  readonly #formatter = new Formatter();

  static {
    descriptionOf = (terminfo) => terminfo.#description;
    terminfoOf = (description, source) => new Terminfo(description, source);
  }

  private constructor(
    description: Description,
    source: string,
    skipped: readonly TerminfoError[] = [],
  ) {
    this.#description = description;
    this.name = description.names.split("|")[0];
    this.source = source;
    this.skipped = skipped;
  }

  /**
   * Loads the description of the named terminal, or of `TERM`. It searches the database first, and
   * then the registered and the built-in descriptions.
   *
   * @throws {TerminfoError} If there is no description of exactly that name.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * Terminfo.load("vt100").number("cols"); // 80
   * ```
   */
  static load(
    name: string | undefined = environmentVariable("TERM"),
    options?: LoadOptions,
  ): Terminfo {
    if (name === undefined) {
      throw new TerminfoError(
        "unknown",
        "No terminal is named: TERM is unset or needs --allow-env",
      );
    }

    const own = registered.get(name);
    if (own?.override) return own.terminfo;
    try {
      const found = findDescription(name, options?.folders ?? searchPath());
      return new Terminfo(found.description, found.source, found.skipped);
    } catch (error) {
      if (!(error instanceof TerminfoError)) throw error;
      if (own) return own.terminfo;
      const builtin = builtinDescription(name);
      if (!builtin) throw error;
      return Terminfo.#fallback(error, builtin);
    }
  }

  /**
   * Loads a description as {@linkcode Terminfo.load} does, but falls back to the most similar
   * built-in one instead of throwing.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * Terminfo.nearest("tmux-of-the-future").name; // "tmux"
   * ```
   */
  static nearest(
    name: string | undefined = environmentVariable("TERM"),
    options?: LoadOptions,
  ): Terminfo {
    try {
      return Terminfo.load(name, options);
    } catch (error) {
      if (!(error instanceof TerminfoError)) throw error;
      return Terminfo.#fallback(error, standInDescription(name));
    }
  }

  static #fallback(error: TerminfoError, builtin: Description): Terminfo {
    return new Terminfo(builtin, "built-in", error.fault === "corrupt" ? [error] : []);
  }

  /**
   * Reads a compiled description from its bytes. `source` names it in errors, and becomes
   * {@linkcode Terminfo.source}.
   *
   * @throws {TerminfoError} If the bytes are not a sound compiled description.
   */
  static parse(bytes: Uint8Array, source = "memory"): Terminfo {
    return new Terminfo(parseDescription(bytes, source), source);
  }

  /**
   * Every name of the terminal. Where there are several, the last is a phrase that describes it.
   */
  get names(): string[] {
    return this.#description.names.split("|");
  }

  /** Every boolean capability that the description names, extended ones included. */
  get flags(): ReadonlyMap<string, boolean> {
    return this.#description.flags;
  }

  /** Every numeric capability. An extended one that is named but has no value is `null`. */
  get numbers(): ReadonlyMap<string, number | null> {
    return this.#description.numbers;
  }

  /** Every string capability. An extended one that is named but has no value is `null`. */
  get strings(): ReadonlyMap<string, string | null> {
    return this.#description.strings;
  }

  /** Returns whether the terminal has a standard boolean capability. */
  flag(name: BooleanCapability): boolean {
    return this.#description.flags.get(name) ?? false;
  }

  /** Returns a standard numeric capability, or `undefined` if the terminal lacks it. */
  number(name: NumberCapability): number | undefined {
    return this.#description.numbers.get(name) ?? undefined;
  }

  /** Returns a standard string capability unexpanded, or `undefined` if the terminal lacks it. */
  string(name: StringCapability): string | undefined {
    return this.#description.strings.get(name) ?? undefined;
  }

  /**
   * Returns a capability of any type by its standard or extended name, or `undefined` if the
   * terminal lacks it.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * Terminfo.load("xterm-256color").extended("E3"); // "\x1b[3J"
   * ```
   */
  extended(name: string): true | number | string | undefined {
    const { flags, numbers, strings } = this.#description;
    return strings.get(name) ?? numbers.get(name) ?? (flags.get(name) || undefined);
  }

  /**
   * Returns a standard string capability with its parameters filled in, or `undefined` if the
   * terminal lacks it. Delays such as `$<5>` are left in the result.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * Terminfo.load("xterm-256color").expand("setaf", 196); // "\x1b[38;5;196m"
   * ```
   */
  expand(name: StringCapability, ...parameters: Parameter[]): string | undefined {
    const text = this.string(name);
    return text === undefined ? undefined : this.format(text, parameters);
  }

  /**
   * Returns any parameterised string with its parameters filled in.
   *
   * @throws {RangeError} If a field is wider than 10,000 columns.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * Terminfo.load("xterm").format("\x1b[4:%p1%dm", [3]); // "\x1b[4:3m"
   * ```
   */
  format(text: string, parameters: readonly Parameter[]): string {
    return this.#formatter.format(text, parameters);
  }

  /**
   * Returns a copy with some capabilities set or removed. Use it to correct a description that is
   * wrong about its terminal.
   *
   * @throws {RangeError} If a value could not be stored in a description.
   *
   * @example
   * ```ts
   * import { Terminfo } from "@glasstty/curses/terminfo";
   *
   * const plain = Terminfo.load("xterm").with({ rep: null, colors: 16 });
   * plain.string("rep"); // undefined
   * ```
   */
  with(changes: CapabilityChanges): Terminfo {
    const { names, flags, numbers, strings, cancelled } = this.#description;
    const copy = {
      names,
      flags: new Map(flags),
      numbers: new Map(numbers),
      strings: new Map(strings),
      cancelled: new Set(cancelled),
    };

    for (const [name, value] of Object.entries(changes)) {
      checkValue(name, value);
      for (const table of [copy.flags, copy.numbers, copy.strings, copy.cancelled]) {
        table.delete(name);
      }
      if (typeof value === "string") copy.strings.set(name, value);
      else if (typeof value === "number") copy.numbers.set(name, value);
      else if (value) copy.flags.set(name, true);
    }
    return new Terminfo(copy, this.source, this.skipped);
  }
}

function checkValue(name: string, value: CapabilityChanges[string]): void {
  const refuse = (reason: string): never => {
    throw new RangeError(`Cannot set "${name}" to ${JSON.stringify(value)}: ${reason}`);
  };
  if (typeof value === "number" && (value < 0 || value !== (value | 0))) {
    refuse("a number is whole, from 0 to 2147483647");
  }
  if (typeof value === "string" && /[\u0100-\uffff]/.test(value)) {
    refuse("a string holds one byte in each code unit");
  }
}
