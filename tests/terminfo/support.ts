import { assertEquals } from "@std/assert";
import { byteString, stringBytes } from "../../lib/runtime/bytes.ts";
import { STRING_NAMES } from "../../lib/terminfo/capability_names.ts";
import { Scratch } from "../support/files.ts";

/** Sets variables, or with `null` unsets them, until it is disposed of. libtinfo sees them too. */
export function environment(changes: Record<string, string | null>): Disposable {
  const apply = (entries: (readonly [string, string | null])[]) =>
    entries.forEach(([name, value]) =>
      value === null ? Deno.env.delete(name) : Deno.env.set(name, value)
    );
  const before = Object.keys(changes).map((name) => [name, Deno.env.get(name) ?? null] as const);
  apply(Object.entries(changes));
  return { [Symbol.dispose]: () => apply(before) };
}

/** Hides whatever of the user's own would change a description or a size. */
export function cleanEnvironment(changes: Record<string, string | null> = {}): Disposable {
  const hidden = ["TERMINFO", "TERMINFO_DIRS", "HOME", "LINES", "COLUMNS", "CC", "NO_COLOR"];
  return environment({ ...Object.fromEntries(hidden.map((name) => [name, null])), ...changes });
}

/** A temporary folder that holds these files. */
export function folderOf(files: Record<string, Uint8Array | string>) {
  const scratch = new Scratch();
  for (const [name, contents] of Object.entries(files)) {
    Deno.mkdirSync(`${scratch.path}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
    scratch.file(name, typeof contents === "string" ? stringBytes(contents) : contents);
  }
  return scratch;
}

/** A compiled description with this names line and these standard strings. */
export function compiled(names: string, strings: Record<string, string> = {}): Uint8Array {
  const shorts = (values: number[]) => byteString(new Uint8Array(Int16Array.from(values).buffer));
  let table = "";
  const offsets = STRING_NAMES.map((name) => {
    if (!Object.hasOwn(strings, name)) return -1;
    table += `${strings[name]}\0`;
    return table.length - strings[name].length - 1;
  });
  const header = shorts([0o432, names.length + 1, 0, 0, offsets.length, table.length]);
  return stringBytes(header + names + (names.length % 2 ? "\0" : "\0\0") + shorts(offsets) + table);
}

/** The bytes that a routine hands to its `putc`. */
export function collected(call: (putc: (byte: number) => void) => unknown): string {
  let text = "";
  call((byte) => text += String.fromCharCode(byte));
  return text;
}

/** Gathers the differences from an oracle, so that a failure shows how many there are. */
export class Comparison {
  count = 0;
  readonly #differences: string[] = [];

  check(ours: unknown, theirs: unknown, ...what: unknown[]): void {
    this.count++;
    if (ours !== theirs) this.#differences.push(JSON.stringify({ what, ours, theirs }));
  }

  /** Fails on any difference, and if fewer than `atLeast` answers were compared. */
  assertSame(atLeast: number): void {
    const { length } = this.#differences;
    assertEquals(this.#differences.slice(0, 25), [], `${length} of ${this.count} differ`);
    assertEquals(this.count >= atLeast, true, `Only ${this.count} were compared`);
  }
}

/** What a script prints, on both streams. `ROOT/` in its text stands for the repository. */
export function runScript(
  flags: string[],
  script: string,
  env: Record<string, string> = {},
): string {
  using folder = folderOf({
    "script.js": script.replaceAll("ROOT/", import.meta.resolve("../../")),
  });
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", ...flags, `${folder.path}/script.js`],
    env: { NO_COLOR: "1", ...env },
  }).outputSync();
  return byteString(stdout) + byteString(stderr);
}
