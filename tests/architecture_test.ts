import { assert, assertEquals } from "@std/assert";
import { ROOT } from "./support/pty.ts";
import { filesUnder } from "./support/files.ts";

const BASE = ["runtime", "text"];
const DATA = [...BASE, "grid", "terminfo"];
/** What an API may take from below the engine: types, tables, helpers for text, and the opening of a device. */
const BESIDE_ENGINE = [
  ...DATA,
  "input",
  "lib/device/device.ts",
  "lib/device/process_tty.ts",
  "lib/device/stream_device.ts",
  "lib/device/node_streams.ts",
  "lib/render/escapes.ts",
  "lib/render/features.ts",
  "lib/render/output.ts",
  "lib/render/palette.ts",
  "lib/render/renditions.ts",
];
/** `tputs`, `vidattr` and `mvcur` work with no screen, so they have a pen and a cursor of their own. */
const PEN_AND_CURSOR = ["looks", "motion", "pen", "sequences"]
  .map((name) => `lib/render/${name}.ts`);
/** What each part may import, beside its own files: whole parts, or single files. */
const MAY_IMPORT: Record<string, string[]> = {
  "ffi": [],
  "runtime": [],
  "text": [],
  "grid": BASE,
  "terminfo": BASE,
  "render": DATA,
  "input": DATA,
  "process": ["runtime", "ffi"],
  "device": [...DATA, "process", "ffi"],
  "engine": [...DATA, "render", "input", "device"],
  "screen": [...BESIDE_ENGINE, "engine", "lib/device/memory_writer.ts"],
  // Widgets have what a user's own would have.
  "widgets": ["lib/screen/mod.ts"],
  // Pictures fill cells in bulk, and reach their terminal through one interface.
  "image": [
    "runtime",
    "grid",
    "lib/screen/mod.ts",
    "lib/screen/surface.ts",
    "lib/engine/picture_host.ts",
    "lib/render/features.ts",
    "lib/render/graphics.ts",
    "lib/render/multiplexers.ts",
    "lib/render/palette.ts",
  ],
  "screen_entry.ts": ["screen", "widgets"],
  "termlib": [...BESIDE_ENGINE, ...PEN_AND_CURSOR, "engine", "lib/device/line_snapshot.ts"],
  "curses": [...BESIDE_ENGINE, "engine", "termlib"],
  "eti": [...BASE, "termlib", "curses"],
  "menu": [...BASE, "termlib", "curses", "eti"],
  "form": [...BASE, "termlib", "curses", "eti"],
  "slang": [...BESIDE_ENGINE, "engine"],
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

const outside = (part: string) => Object.keys(MAY_IMPORT).filter((other) => other !== part);

Deno.test("only the engine holds a renderer, and only the renderer knows its state", () => {
  const users = mentioning(/\b[Rr]enderer\b/, outside("render"));
  assertEquals([...new Set(users.map(partOf))], ["engine"]);
  assertEquals(
    mentioning(/terminal_state|[Rr]enderer\.state|\bstate\b.*= .*[Rr]enderer/, outside("render")),
    [],
  );
  assertEquals(mentioning(/\bdisplay\b/i, ["image"]), []);
});

Deno.test("every device has every member, and none is asked what kind it is", () => {
  const { text } = SOURCES.find(({ path }) => path === "lib/device/device.ts")!;
  const members = codeOf(text).split("export interface Device {")[1].split("\n}")[0];
  assertEquals(members.match(/^ *(readonly )?\w+\?[(:]/gm), null);
  assertEquals(mentioning(/instanceof (StreamDevice|\w*Tty)\b|=== "(ffi|portable|streams)"/), []);
  // `Screen.device` tells the program.
  assertEquals(mentioning(/device\.kind/), ["lib/screen/screen.ts"]);
});

Deno.test("globals are replaced, and the tty's time is set, from one folder", () => {
  const owner = "(globalThis|console|Deno)\\b[\\w.]*";
  const changes = new RegExp(`(definePropert\\w+|Reflect\\.set|assign)\\(${owner}|\\b${owner} = `);
  const parts = (pattern: RegExp) => [...new Set(mentioning(pattern).map(partOf))].sort();
  assertEquals(parts(changes), ["process"]);
  assertEquals(parts(/replacing\.ts/), ["process"]);
  assertEquals(parts(/(?<!function )setModifiedTime\(|futimesSync\(S/), ["process"]);
});

Deno.test("tmux and GNU screen are recognized in one file", () => {
  const parts = outside("terminfo");
  assertEquals(mentioning(/"(TMUX|STY)"|\btmux\b/, parts), ["lib/render/multiplexers.ts"]);
});

Deno.test("timers are cancelled in the one way that is sure", () => {
  assertEquals(mentioning(/\bclearTimeout\b/), ["lib/runtime/timers.ts"]);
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
