/** Descriptions of common terminals, for machines with no database or no right to read it. */

import { BUILTIN_TABLE } from "./builtin_table.ts";
import { type Description, emptyDescription } from "./description.ts";

const LAST_RESORT = "xterm-256color";

/** Returns the built-in description with exactly this name or alias, if there is one. */
export function builtinDescription(name: string): Description | undefined {
  const entry = Object.hasOwn(BUILTIN_TABLE, name)
    ? BUILTIN_TABLE[name]
    : Object.values(BUILTIN_TABLE).find((entry) =>
      entry.split("\0", 2)[1].split("|").includes(name)
    );
  if (!entry) return undefined;

  const [base, names, ...changes] = entry.split("\0");
  const description = (base ? builtinDescription(base) : undefined) ?? emptyDescription(names);
  description.names = names;

  const { flags, numbers, strings } = description;
  for (const change of changes) {
    const mark = change.search(/[=#@!]/);
    const capability = change.slice(0, mark);
    const value = change.slice(mark + 1);
    if (change[mark] === "=") strings.set(capability, value);
    else if (change[mark] === "#") numbers.set(capability, Number(value));
    else if (change[mark] === "!") flags.set(capability, true);
    else for (const table of [flags, numbers, strings]) table.delete(capability);
  }
  return description;
}

/**
 * Substitutes for terminals whose names do not start with a built-in one. The first match counts.
 */
const STAND_INS: readonly [RegExp, string][] = [
  [/^(unknown|dialup|network)$/, "dumb"],
  [/^vt[2-5]\d\d|^wsvt|^(?!vt).*-(m|mono)$/, "vt220"],
  [/^vt1\d\d(?<!102)/, "vt100"],
  [/^pcansi|^cons\d/, "ansi"],
  [/^xterm-((16|88)?color|old|new|r\d|vt220|xf)/, "xterm"],
];

/** Returns the name of the built-in description that best stands in for a terminal. */
export function nearestBuiltinName(name: string = ""): string {
  const standIn = STAND_INS.find(([pattern]) => pattern.test(name));
  if (standIn) return standIn[1];

  // Newer terminals put `xterm-` before their own names, as xterm-kitty does.
  const parts = name.slice(0, 64).replace(/^xterm-/, "").split(/(?=[-.+])/);
  const suffixes = /256|direct|truecolor/.test(name) ? ["-256color", ""] : [""];
  for (; parts.length > 0; parts.pop()) {
    for (const suffix of suffixes) {
      if (Object.hasOwn(BUILTIN_TABLE, parts.join("") + suffix)) return parts.join("") + suffix;
    }
  }
  return LAST_RESORT;
}

/** Returns the built-in description that best stands in for a terminal that has none. */
export function standInDescription(name: string | undefined): Description {
  const nearest = nearestBuiltinName(name);
  const description = builtinDescription(nearest)!;
  // An unknown terminal may be GNU screen, which erases to the default colour. Spaces always work.
  if (!name?.startsWith("xterm") && nearest === LAST_RESORT) description.flags.delete("bce");
  return description;
}

/** What the descriptions that come with macOS lack, though its terminals have them or skip them. */
const NEWER_STRINGS = ["dim", "sitm", "ritm", "smxx", "rmxx", "Ss", "Se"];

/** Returns the styles that the built-in description of this name has, and `strings` does not. */
export function newerStrings(
  name: string,
  strings: ReadonlyMap<string, string | null>,
): Record<string, string> {
  const missing = NEWER_STRINGS.filter((capability) => !strings.get(capability));
  if (missing.length === 0 || !/^(xterm|tmux)/.test(name)) return {};
  const builtin = builtinDescription(name)?.strings;
  return Object.fromEntries(missing.flatMap((capability) => {
    const text = builtin?.get(capability);
    return text ? [[capability, text]] : [];
  }));
}
