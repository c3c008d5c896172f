/** Descriptions of common terminals, for machines with no database or no right to read it. */

import { BUILTIN_TABLE } from "./builtin_table.ts";
import type { Description } from "./description.ts";

/** The built-in description with exactly this name, if there is one. */
export function builtinDescription(name: string): Description | undefined {
  if (!Object.hasOwn(BUILTIN_TABLE, name)) return undefined;
  const [base, names, ...changes] = BUILTIN_TABLE[name].split("\0");
  const description = builtinDescription(base) ??
    { names, flags: new Map(), numbers: new Map(), strings: new Map() };
  description.names = names;
  const { flags, numbers, strings } = description;
  for (const change of changes) {
    const mark = change.search(/[=#@!]/);
    const capability = change.slice(0, mark), value = change.slice(mark + 1);
    if (change[mark] === "=") strings.set(capability, value);
    else if (change[mark] === "#") numbers.set(capability, Number(value));
    else if (change[mark] === "!") flags.set(capability, true);
    else for (const table of [flags, numbers, strings]) table.delete(capability);
  }
  return description;
}

/** The name of the built-in description that best stands in for a terminal. */
export function nearestBuiltinName(name: string | undefined): string {
  if (!name) return "xterm-256color";
  const family = name.split(/[-.+]/)[0];
  const colorful = /256|direct|truecolor/.test(name);
  const candidates = [name.replace(/^xterm-/, "")];
  if (colorful) candidates.push(`${family}-256color`);
  // An unknown variant of xterm is a newer terminal, such as xterm-ghostty.
  if (family !== "xterm") candidates.push(family);
  if (/^vt\d/.test(family)) candidates.push(/^vt[2-5]\d\d/.test(family) ? "vt220" : "vt100");
  return candidates.find((known) => Object.hasOwn(BUILTIN_TABLE, known)) ?? "xterm-256color";
}
