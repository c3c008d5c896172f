// A program written for an earlier release keeps working. The files in examples/ are the first
// release's, unchanged; api.ts and values.json are generated from it.

import { assert, assertEquals } from "@std/assert";
import { filesUnder, Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty, ROOT } from "../support/pty.ts";

const HERE = `${ROOT}tests/released/`;
const { exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
/** The manual tells users of a clone to map these. */
const PATHS = {
  ".": "mod.ts",
  "./curses": "lib/curses/mod.ts",
  "./slang": "lib/slang/mod.ts",
  "./terminfo": "lib/curses/terminfo_entry.ts",
};

/** Flags that lead the old examples' relative imports, and the package's name, to today's code. */
function onToday(scratch: Scratch): string[] {
  const imports = Object.fromEntries([
    ...["mod.ts", "lib/", "docs/"].map((path) => [HERE + path, ROOT + path]),
    ...Object.entries(PATHS).map(([entry, path]) => [
      `@glasstty/curses${entry.slice(1)}`,
      ROOT + path,
    ]),
  ]);
  return ["--quiet", "--import-map", scratch.file("map.json", JSON.stringify({ imports }))];
}

Deno.test("every released export is still at its path, and each constant has its value", async () => {
  const released = JSON.parse(Deno.readTextFileSync(`${HERE}values.json`));
  assertEquals(Object.keys(released), Object.keys(PATHS));
  for (const [entry, path] of Object.entries(PATHS)) {
    assertEquals(exports[entry], `./${path}`);
    const module = await import(ROOT + path);
    const today = Object.keys(released[entry]).map((name) => {
      const value = module[name];
      return [name, name in module && (typeof value === "number" ? value : typeof value)];
    });
    assertEquals(Object.fromEntries(today), released[entry]);
  }
});

Deno.test("every released export and member keeps its type, and the old examples check", async () => {
  using scratch = new Scratch();
  const files = ["tests/released/api.ts", ...filesUnder("tests/released/examples")];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", ...onToday(scratch), ...files],
    cwd: ROOT,
  }).output();
  assert(success, new TextDecoder().decode(stderr));
});

/** For each example: its arguments, then what it must show and what is typed, in turn. */
const VISITS: Record<string, [string[], ...[RegExp, string][]]> = {
  hello: [[], [/Hello, 世界[^]*╯/, "x"]],
  dashboard: [[], [/frame \d/, "\x1bOQ"], [/F2 Go/, "q"]],
  inspector: [[], [/sideMargins +yes/, "\x1b[1;5A"], [/key="ArrowUp" ctrl/, "q"]],
  picker: [[], [/2\/2\n▌ apple\n {2}cherry/, "ery"], [/> ery +1\/2\n▌ cherry/, "\r"]],
  viewer: [["LICENSE"], [/MIT License[^]*F8 Quit/, "/merchant"], [/\/merchant/, "\r"], [
    /MERCHANT/,
    "q",
  ]],
  snake: [[], [/Press an arrow key/, "\x1bOC\x1bOP"], [/Paused/, "\x1bOS"]],
  slang_pager: [["LICENSE"], [/┌─ LICENSE[^]*1 MIT License/, "q"]],
  tput: [["cols"], [/^110/, ""]],
};

for (const [name, [args, ...steps]] of Object.entries(VISITS)) {
  testWith(PTY, `the released example ${name} runs unchanged`, async () => {
    using scratch = new Scratch();
    const script = `${HERE}examples/${name}.ts`;
    const command = [Deno.execPath(), "run", "-A", ...onToday(scratch), script, ...args];
    const piped = ["sh", "-c", `printf 'apple\\ncherry\\n' | "$@"`, "sh", ...command];
    await using pty = Pty.run(name === "picker" ? piped : command, { rows: 30, cols: 110 });
    for (const [shown, typed] of steps) {
      await pty.until(shown);
      pty.send(typed);
    }
    assertEquals((await pty.exited()).code, 0);
  });
}
