// What a checkout exports, as `deno doc` and the running modules tell it.

import type { Doc } from "./print.ts";

export interface Entry {
  /** What a program imports: `@glasstty/curses/widgets`. */
  specifier: string;
  /** A name for it in code and for its file: `widgets`. */
  name: string;
  /** Its module, from the top of the repository. */
  path: string;
  symbols: Doc[];
  module: Record<string, unknown>;
}

/** Runs a command, and gives its output. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { success, stdout } = new Deno.Command(command, { args, cwd, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`Failed: ${command} ${args.join(" ")}`);
  return new TextDecoder().decode(stdout);
}

export async function readEntries(checkout: string): Promise<Entry[]> {
  const config = JSON.parse(Deno.readTextFileSync(`${checkout}/deno.json`));
  const entries = [];
  for (const [key, path] of Object.entries<string>(config.exports)) {
    const { nodes } = JSON.parse(run(checkout, Deno.execPath(), "doc", "--json", path));
    entries.push({
      specifier: config.name + key.slice(1),
      name: key.slice(2) || "main",
      path: path.slice(2),
      symbols: Object.values<Doc>(nodes)[0].symbols,
      module: await import(`${checkout}/${path}`),
    });
  }
  return entries;
}

/** The types that an entry's declarations can name: its own, and then those of the others. */
export class Scope {
  readonly types = new Map<string, { entry: Entry; kind: string; def: Doc }>();

  constructor(readonly entry: Entry, readonly entries: Entry[]) {
    for (const each of [...entries.toReversed(), entry]) {
      for (const { name, declarations } of each.symbols) {
        for (const { kind, def } of declarations) {
          const isType = ["class", "interface", "typeAlias"].includes(kind);
          if (isType) this.types.set(name, { entry: each, kind, def });
        }
      }
    }
  }

  /** Whether a declaration names a type of the library that no entry exports. */
  needsHiddenType(declaration: Doc): boolean {
    if (typeof declaration !== "object" || declaration === null) return false;
    const { typeName, resolution } = declaration;
    if (["import", "local"].includes(resolution?.kind) && !this.types.has(typeName)) return true;
    return Object.values(declaration).some((part) => this.needsHiddenType(part));
  }
}

/** Whether a member is for users, or for their subclasses. */
export function isPromised(member: Doc): boolean {
  const isInternal = member.jsDoc?.tags?.some(({ kind }: Doc) => kind === "internal");
  return member.accessibility !== "private" && !isInternal;
}

/** Leaves out the implementation of an overloaded function, which nobody can call. */
export function callable(signatures: Doc[]): Doc[] {
  const overloads = signatures.filter(({ hasBody }) => !hasBody);
  return overloads.length > 0 ? overloads : signatures;
}
