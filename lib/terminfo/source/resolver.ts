/** Resolves `use=`: builds each entry's description from its own fields and those it inherits. */

import { type Description, emptyDescription, TerminfoError } from "../description.ts";
import { quoted, TerminfoSourceError } from "./error.ts";
import type { Entry } from "./parser.ts";
import { aliasesIn, hasValue, KINDS, standardKind } from "./syntax.ts";

/** The longest chain of `use=`, far beyond any in ncurses' database. */
const MAX_DEPTH = 100;
/** A small source can multiply a large description, so the copying has a limit of its own. */
const MAX_COPIED_CAPABILITIES = 4_000_000;
/** What a terminal with an alternate character set and no `acsc` is taken to have: the VT100's. */
const VT100_ACSC = "``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~";

/** Resolves the entries of one source, each at most once. */
export class Resolver {
  readonly #byName = new Map<string, Entry>();
  readonly #merged = new Map<Entry, Description>();
  readonly #installed = new Map<string, Description>();
  readonly #source: string;
  readonly #load: (name: string) => Description;
  /** The entries being resolved, each waiting for the next. */
  readonly #chain: Entry[] = [];
  #copied = 0;

  /** `load` finds a description that the source lacks, or throws a `TerminfoError`. */
  constructor(entries: readonly Entry[], source: string, load: (name: string) => Description) {
    this.#source = source;
    this.#load = load;
    for (const entry of entries) {
      for (const alias of aliasesIn(entry.own.names)) {
        const earlier = this.#byName.get(alias);
        if (earlier && earlier !== entry) {
          this.#refuse(entry.line, `${quoted(alias)} is defined already, on line ${earlier.line}`);
        }
        this.#byName.set(alias, entry);
      }
    }
  }

  /** Returns the entry with a name or alias. */
  find(name: string): Entry | undefined {
    return this.#byName.get(name);
  }

  /** Returns an entry's finished description. */
  resolve(entry: Entry): Description {
    const merged = this.#merge(entry);
    const strings = new Map(merged.strings);
    for (const [name, value] of strings) {
      if (value && standardKind(name)) strings.set(name, withShortConstants(value));
    }
    const lacksAcsc = !strings.has("acsc") && !merged.cancelled.has("acsc");
    if (lacksAcsc && strings.has("smacs") && strings.has("rmacs")) strings.set("acsc", VT100_ACSC);
    return { ...merged, strings };
  }

  #refuse(line: number, cause: string): never {
    throw new TerminfoSourceError(this.#source, line, cause);
  }

  #merge(entry: Entry): Description {
    const known = this.#merged.get(entry);
    if (known) return known;

    const { own, uses } = entry;
    const merged = emptyDescription(own.names);
    this.#chain.push(entry);
    for (const { name, line } of uses.toReversed()) {
      const base = this.#base(entry, name, line);
      this.#copied += base.flags.size + base.numbers.size + base.strings.size + base.cancelled.size;
      if (this.#copied > MAX_COPIED_CAPABILITIES) {
        this.#refuse(line, `use= copies more than ${MAX_COPIED_CAPABILITIES} capabilities in all`);
      }
      overlay(merged, base);
    }
    this.#chain.pop();

    overlay(merged, own);
    // Only an entry's own cancellations act on the entries that use it.
    merged.cancelled = own.cancelled;
    this.#merged.set(entry, merged);
    return merged;
  }

  #base(user: Entry, name: string, line: number): Description {
    const entry = this.#byName.get(name);
    // An entry that uses its own name amends the installed description.
    if (!entry || entry === user) return this.#loadInstalled(name, line);

    const start = this.#chain.indexOf(entry);
    if (start >= 0) {
      const loop = [...this.#chain.slice(start), entry].map(({ own }) => aliasesIn(own.names)[0]);
      this.#refuse(line, `use= runs in a loop: ${loop.join(" -> ")}`);
    }
    if (this.#chain.length >= MAX_DEPTH) {
      this.#refuse(line, `use= is nested more than ${MAX_DEPTH} deep`);
    }
    return this.#merge(entry);
  }

  #loadInstalled(name: string, line: number): Description {
    try {
      const description = this.#installed.get(name) ?? this.#load(name);
      this.#installed.set(name, description);
      return description;
    } catch (error) {
      if (!(error instanceof TerminfoError)) throw error;
      this.#refuse(line, `use=${quoted(name)} names no other entry. ${error.message}`);
    }
  }
}

/** Lays `top` over `base`. An extended capability keeps its name even when it loses its value. */
function overlay(base: Description, top: Description): void {
  for (const name of top.cancelled) cancel(base, name);

  for (const kind of KINDS) {
    const table: Map<string, unknown> = base[kind];
    for (const [name, value] of top[kind]) {
      if (!hasValue(value)) {
        if (!isNamed(base, name)) table.set(name, value);
        continue;
      }
      // A string with no value may be a cancellation whose true type was unknown.
      if (base.strings.get(name) === null) base.strings.delete(name);
      table.set(name, value);
    }
  }

  // Source does not give the type of what it cancels, and ncurses then assumes a string.
  for (const name of top.cancelled) {
    if (!standardKind(name) && !isNamed(base, name)) base.strings.set(name, null);
  }
}

function isNamed(description: Description, name: string): boolean {
  return KINDS.some((kind) => description[kind].has(name));
}

function cancel(description: Description, name: string): void {
  const kind = standardKind(name);
  if (kind) description[kind].delete(name);
  if (description.flags.has(name)) description.flags.set(name, false);
  if (description.numbers.has(name)) description.numbers.set(name, null);
  if (description.strings.has(name)) description.strings.set(name, null);
}

/** Writes `%{65}` as `%'A'`, as tic does, so that both compilers store the same strings. */
function withShortConstants(text: string): string {
  return text.replace(/%%|%'[^]'|%\{([1-9]\d{1,2})\}/g, (match, digits: string | undefined) => {
    const code = Number(digits);
    const isPrintable = code >= 0x20 && code < 0x7f && code !== 0x5c;
    return isPrintable ? `%'${String.fromCharCode(code)}'` : match;
  });
}
