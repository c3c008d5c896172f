import { assert, assertEquals } from "@std/assert";
import { ROOT } from "./support/pty.ts";
import { filesUnder } from "./support/files.ts";

/** A part may import itself and those of a lower rank. Only `device` may import `ffi`. */
const RANKS: Record<string, number> = {
  ffi: 0,
  text: 0,
  grid: 1,
  terminfo: 1,
  render: 2,
  input: 2,
  device: 2,
  screen: 3,
  curses: 4,
  slang: 4,
};

const SOURCES = ["lib", "ffi"].flatMap(filesUnder).map((path) => ({
  path,
  text: Deno.readTextFileSync(ROOT + path),
}));
const partOf = (path: string) => path.replace(/^lib\//, "").split("/")[0];
const codeOf = (text: string) => text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");

Deno.test("imports point one way, and none leaves the package", () => {
  const wrong = [];
  let count = 0;
  for (const { path, text } of SOURCES) {
    for (const [, specifier] of codeOf(text).matchAll(/(?:from|import) "([^"]+)"/g)) {
      const from = partOf(path),
        to = partOf(new URL(specifier, `file:///${path}`).pathname.slice(1));
      const allowed = from === to || (to === "ffi" ? from === "device" : RANKS[to] < RANKS[from]);
      if (!specifier.startsWith(".") || !allowed) wrong.push(`${path} imports ${specifier}`);
      count++;
    }
  }
  assertEquals(wrong, []);
  assert(count > 200);
});

function mentioning(pattern: RegExp, parts = Object.keys(RANKS)): string[] {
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

Deno.test("nothing is computed, run, or read from beside the module", () => {
  assertEquals(
    mentioning(/\bimport\(|import\.meta|\beval\(|new Function|new Worker|Deno\.Command/),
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
