/** Compiles terminfo source, as `tic -x` does. */

import type { Description } from "../description.ts";
import { descriptionOf, type LoadOptions, Terminfo } from "../terminfo.ts";
import { encodeDescription } from "./compiled_writer.ts";
import { quoted, TerminfoSourceError } from "./error.ts";
import { type Entry, parseEntries } from "./parser.ts";
import { Resolver } from "./resolver.ts";

/** Options for {@linkcode compileAllTerminfo}. `folders` are searched for what `use=` names. */
export interface CompileOptions extends LoadOptions {
  /** What errors call the source, such as a file's path. It becomes `Terminfo.source`. */
  source?: string;
}

const UNNAMED = "terminfo source";

/**
 * Compiles one entry of terminfo source: the first, or the one that `name` names. A `use=` refers
 * to another entry, or else to a description that `Terminfo.load` finds.
 *
 * @throws {TerminfoSourceError} If the source is at fault. The message has the line and the cause.
 *
 * @example
 * ```ts
 * import { compileTerminfo } from "@glasstty/curses/terminfo";
 *
 * const kiosk = compileTerminfo(String.raw`
 *   kiosk|the panel at the front door,
 *     cols#40, bel@, Smulx=\E[4:%p1%dm, use=vt100,
 * `);
 * kiosk.number("cols"); // 40
 * ```
 */
export function compileTerminfo(
  text: string | Uint8Array,
  options: CompileOptions & { name?: string } = {},
): Terminfo {
  const { name, source = UNNAMED } = options;
  const entries = parseEntries(text, source);
  const resolver = resolverFor(entries, source, options);
  const entry = name === undefined ? entries[0] : resolver.find(name);
  if (!entry) {
    throw new TerminfoSourceError(source, undefined, `it has no entry named ${quoted(name!)}`);
  }
  return compiled(resolver.resolve(entry), entry.line, source);
}

/**
 * Compiles every entry of terminfo source, and returns them in its order.
 *
 * @throws {TerminfoSourceError} If the source is at fault. The message has the line and the cause.
 *
 * @example
 * ```ts
 * import { compileAllTerminfo } from "@glasstty/curses/terminfo";
 *
 * const both = compileAllTerminfo("narrow,\n\tam, cols#40,\nwide,\n\tcols#132, use=narrow,\n");
 * both.map((terminal) => terminal.number("cols")); // [40, 132]
 * ```
 */
export function compileAllTerminfo(
  text: string | Uint8Array,
  options: CompileOptions = {},
): Terminfo[] {
  const { source = UNNAMED } = options;
  const entries = parseEntries(text, source);
  const resolver = resolverFor(entries, source, options);
  // All are resolved first, so that a fault in a late entry is reported without delay.
  const resolved = entries.map((entry) => resolver.resolve(entry));
  return resolved.map((description, at) => compiled(description, entries[at].line, source));
}

function resolverFor(entries: readonly Entry[], source: string, options: LoadOptions): Resolver {
  return new Resolver(entries, source, (name) => descriptionOf(Terminfo.load(name, options)));
}

/** Goes by way of the compiled form, so that the result is exactly what a file of it would give. */
function compiled(description: Description, line: number, source: string): Terminfo {
  const bytes = encodeDescription(description, (cause) => {
    throw new TerminfoSourceError(source, line, cause);
  });
  return Terminfo.parse(bytes, source);
}
