import { assert, assertEquals } from "@std/assert";
import { ROOT } from "./support/pty.ts";
import { filesUnder } from "./support/files.ts";

const BASE = ["runtime", "text"];
const BELOW_ENGINE = [...BASE, "grid", "terminfo", "render", "input", "device"];
/** What each part may import, beside its own files. */
const MAY_IMPORT: Record<string, string[]> = {
  "ffi": [],
  "runtime": [],
  "text": [],
  "grid": BASE,
  "terminfo": BASE,
  "render": [...BASE, "grid", "terminfo"],
  "input": [...BASE, "grid", "terminfo"],
  "device": [...BASE, "grid", "terminfo", "ffi"],
  "engine": BELOW_ENGINE,
  "screen": [...BELOW_ENGINE, "engine"],
  // Widgets have what a user's own would have.
  "widgets": ["lib/screen/mod.ts"],
  "image": [...BELOW_ENGINE, "engine", "screen"],
  "screen_entry.ts": ["screen", "widgets"],
  "termlib": [...BELOW_ENGINE, "engine"],
  "curses": [...BELOW_ENGINE, "engine", "termlib"],
  "eti": [...BASE, "termlib", "curses"],
  "menu": [...BASE, "termlib", "curses", "eti"],
  "form": [...BASE, "termlib", "curses", "eti"],
  "slang": [...BELOW_ENGINE, "engine"],
};

const SOURCES = ["lib", "ffi"].flatMap(filesUnder).map((path) => ({
  path,
  text: Deno.readTextFileSync(ROOT + path),
}));
const partOf = (path: string) => path.replace(/^lib\//, "").split("/")[0];
const codeOf = (text: string) => text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");

/** Each file's imports, of types too, as paths from the repository's top. */
const IMPORTS = new Map(SOURCES.map(({ path, text }) => [
  path,
  [...codeOf(text).matchAll(/(?:from|import) "([^"]+)";/g)].map(([, specifier]) =>
    specifier.startsWith(".") ? new URL(specifier, `file:///${path}`).pathname.slice(1) : specifier
  ),
]));

Deno.test("imports point one way, and none leaves the package", () => {
  const edges = [...IMPORTS].flatMap(([from, targets]) => targets.map((to) => [from, to]));
  const wrong = edges.filter(([from, to]) => {
    const allowed = [partOf(from), ...MAY_IMPORT[partOf(from)]];
    return !IMPORTS.has(to) || !(allowed.includes(partOf(to)) || allowed.includes(to));
  });
  assertEquals(wrong, []);
  assert(edges.length > 200);
});

function cyclesIn(imports: Map<string, string[]>): string[] {
  const cycles: string[] = [], finished = new Set<string>();
  function visit(path: string, chain: string[]): void {
    if (chain.includes(path)) {
      cycles.push([...chain.slice(chain.indexOf(path)), path].join(" → "));
    } else if (!finished.has(path)) {
      for (const next of imports.get(path) ?? []) visit(next, [...chain, path]);
      finished.add(path);
    }
  }
  for (const path of imports.keys()) visit(path, []);
  return cycles;
}

Deno.test("no files import each other in a circle, even for types", () => {
  assertEquals(cyclesIn(new Map([["a", ["b"]], ["b", ["c"]], ["c", ["b"]]])), ["b → c → b"]);
  assertEquals(cyclesIn(IMPORTS), []);
});

function mentioning(pattern: RegExp, parts = Object.keys(MAY_IMPORT)): string[] {
  return SOURCES.filter(({ path, text }) =>
    parts.includes(partOf(path)) && pattern.test(codeOf(text))
  )
    .map(({ path }) => path);
}

Deno.test("the pure parts never mention Deno or a timer", () => {
  assertEquals(
    mentioning(/\b(Deno|setTimeout|console)\b/, ["render", "input", "grid", "text"]),
    [],
  );
});

Deno.test("Deno's private API is reached from one file", () => {
  assertEquals(mentioning(/Deno\.internal|\(Deno, "internal"\)|\b_handle\b/), [
    "lib/runtime/private_api.ts",
  ]);
});

Deno.test("nothing is computed, run, or read from beside the module", () => {
  assertEquals(
    mentioning(
      /\bimport\(|import\.meta|\beval\(|new Function|new Worker|new Deno\.Command|Deno\.spawn/,
    ),
    [],
  );
  assertEquals(mentioning(/lib(ncurses|tinfo|slang)/), []);
});

Deno.test("importing the module writes nothing and needs no permission", async () => {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--no-prompt", `${ROOT}mod.ts`],
  }).output();
  assertEquals([success, stdout.length, stderr.length], [true, 0, 0]);
});
