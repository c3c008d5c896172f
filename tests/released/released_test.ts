// A program written for an earlier release keeps working. README.md says what is held, and how.

import { assert, assertEquals } from "@std/assert";
import { filesUnder, Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty, ROOT } from "../support/pty.ts";
import { describeValue } from "./values.ts";
import { type Visit, VISITS } from "./visits.ts";

interface Release {
  name: string;
  /** The module of each entry, by what a program imports. */
  paths: Record<string, string>;
  /** Where each file of the examples is stored, by the path that it had. */
  examples: Record<string, string>;
  /** The exports of each module. */
  values: Record<string, Record<string, unknown>>;
}

const CONFIG = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
const RELEASES: Release[] = [];
for (const { name, isDirectory } of Deno.readDirSync(`${ROOT}tests/released`)) {
  if (isDirectory) RELEASES.push({ name, ...await import(`./${name}/manifest.ts`) });
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/"));
}

/** Puts a release's examples in a folder of its name, and gives their paths. */
function unpackExamples(scratch: Scratch, { name, examples }: Release): string[] {
  return Object.entries(examples).map(([path, stored]) => {
    Deno.mkdirSync(folderOf(`${scratch.path}/${name}/${path}`), { recursive: true });
    return scratch.file(`${name}/${path}`, Deno.readFileSync(ROOT + stored));
  });
}

/** Flags that lead the examples' relative imports, and the package's name, to today's code. */
function onToday(scratch: Scratch): string[] {
  const imports = RELEASES.flatMap(({ name, paths }) => [
    ...["mod.ts", "lib/", "docs/"].map((path) => [`./${name}/${path}`, ROOT + path]),
    ...Object.entries(paths).map(([specifier, path]) => [specifier, ROOT + path]),
  ]);
  const map = JSON.stringify({ imports: Object.fromEntries(imports) });
  return ["--quiet", "--import-map", scratch.file("map.json", map)];
}

async function visit(release: Release, example: string, { args = [], input, files, steps }: Visit) {
  using scratch = new Scratch();
  unpackExamples(scratch, release);
  for (const [name, contents] of Object.entries(files ?? {})) {
    Deno.chmodSync(scratch.file(name, contents), 0o755);
  }

  const script = `${release.name}/examples/${example}.ts`;
  const pipe = input === undefined ? [] : ["sh", "-c", `printf %s "$0" | "$@"`, input];
  const command = [...pipe, Deno.execPath(), "run", "-A", ...onToday(scratch), script, ...args];
  const env = { PATH: `${scratch.path}:${Deno.env.get("PATH")}` };
  await using pty = Pty.run(command, { rows: 30, cols: 110, cwd: scratch.path, env });
  for (const [shown, typed] of steps) {
    await pty.until(shown);
    pty.send(typed);
  }
  assertEquals((await pty.exited()).code, 0);
}

Deno.test("every example of every release has a visit", () => {
  const examples = RELEASES.flatMap(({ name, examples }) =>
    Object.keys(examples)
      .filter((path) => folderOf(path) === "examples" && path.endsWith(".ts"))
      .map((path) => `${name}/${path}`)
  );
  const visited = Object.entries(VISITS).flatMap(([name, visits]) =>
    Object.keys(visits).map((example) => `${name}/examples/${example}.ts`)
  );
  assertEquals(visited.sort(), examples.sort());
});

// One check for all releases, since most of its time goes to the library.
Deno.test("every released use of the API, and every released example, type-checks", async () => {
  using scratch = new Scratch();
  const files = RELEASES.flatMap((release) => [
    ...filesUnder(`tests/released/${release.name}/api`),
    ...unpackExamples(scratch, release),
  ]);
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", ...onToday(scratch), "tests/released/inference.ts", ...files],
    cwd: ROOT,
  }).output();
  assert(success, new TextDecoder().decode(stderr));
});

for (const release of RELEASES) {
  Deno.test(`every export of ${release.name} is at its path, with its value`, async () => {
    for (const [specifier, path] of Object.entries(release.paths)) {
      assertEquals(CONFIG.exports[specifier.replace(CONFIG.name, ".")], `./${path}`, specifier);
      const module = await import(ROOT + path);
      for (const [name, value] of Object.entries(release.values[path])) {
        assertEquals(describeValue(module[name]), value, `${name} of ${specifier}`);
      }
    }
  });

  for (const [example, plan] of Object.entries(VISITS[release.name] ?? {})) {
    const name = `the example ${example} of ${release.name} runs unchanged`;
    testWith(PTY, name, () => visit(release, example, plan));
  }
}
