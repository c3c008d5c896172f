// Imported before the library by the programs of globals_test.ts, to see what it replaces.

/** How far below a root to look. `Deno.stdout.writeSync` is three names down. */
const DEPTH = 4;

const roots: [path: string, owner: object][] = [["", globalThis]];

/** Also looks behind the getter of `Deno.Command`, which this calls. */
export function watchCommands(): void {
  roots.push(["Deno.Command.", Deno.Command]);
}

/** The function behind each global name, or its getter, which is left uncalled. */
export type Snapshot = Map<string, { isGetter: boolean; held: unknown }>;

export function snapshot(): Snapshot {
  const found: Snapshot = new Map();
  const seen = new Set<object>([globalThis]);
  let owners = roots;
  for (let depth = 0; depth < DEPTH; depth++) {
    const next: typeof owners = [];
    for (const [path, owner] of owners) {
      for (const name of Object.getOwnPropertyNames(owner)) {
        if (name === "constructor") continue;
        const { value, get } = Object.getOwnPropertyDescriptor(owner, name)!;
        if (typeof (get ?? value) === "function") {
          found.set(path + name, { isGetter: !!get, held: get ?? value });
        }
        if (Object(value) !== value || seen.has(value)) continue;
        seen.add(value);
        next.push([`${path}${name}.`, value]);
      }
    }
    owners = next;
  }
  return found;
}

const atStart = snapshot();

/** The names that are not what they were before the library was imported. */
export function changedSinceStart(): string[] {
  // Deno itself turns its lazy getters into values, and adds globals as it loads Node's modules.
  return [...snapshot()].filter(([name, { held }]) => {
    const before = atStart.get(name);
    return before && !before.isGetter && before.held !== held;
  }).map(([name]) => name);
}

/** The names that `close` puts back. */
export function putBackBy(close: () => void): string[] {
  const during = snapshot();
  close();
  const after = snapshot();
  return [...during].filter(([name, { held }]) => after.get(name)?.held !== held)
    .map(([name]) => name);
}
