import { assert, assertEquals } from "@std/assert";
import { filesUnder, Scratch } from "./support/files.ts";
import { ROOT } from "./support/pty.ts";

const PAGES = ["README.md", ...filesUnder("docs").filter((path) => path.endsWith(".md"))];

/** Each `ts` block of the pages and the doc comments. Those marked `ignore` need a terminal. */
function examples(): { name: string; code: string; runs: boolean }[] {
  return [...PAGES, "mod.ts", ...filesUnder("lib")].flatMap((path) => {
    const source = Deno.readTextFileSync(ROOT + path);
    const text = path.endsWith(".ts") ? source.replace(/^ *\* ?/gm, "") : source;
    return [...text.matchAll(/^```ts(.*)\n([^]*?)^```/gm)].map(([, marks, code], index) => ({
      name: `${path.replace(/\W/g, "_")}_${index}.ts`,
      code: `${code}\nexport {};\n`,
      runs: !marks.includes("ignore"),
    }));
  });
}

Deno.test("every example in the docs type-checks, and those that need no terminal run", async () => {
  using scratch = new Scratch();
  const { name, exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const entries = Object.entries(exports).map(([key, path]) => [name + key.slice(1), ROOT + path]);
  const imports = {
    ...Object.fromEntries(entries),
    "@std/assert": `${ROOT}tests/offline/assert.ts`,
  };
  scratch.file("deno.json", JSON.stringify({ imports }));
  const all = examples();
  for (const { name, code } of all) scratch.file(name, code);
  assert(all.length > 20);
  // As one module, so that the library is loaded once and not for each.
  const runnable = all.filter(({ runs }) => runs).map(({ name }) => `await import("./${name}");\n`);
  scratch.file("all.ts", runnable.join(""));
  for (
    const args of [["check", ...all.map(({ name }) => name)], [
      "test",
      "-A",
      "--no-check",
      "all.ts",
    ]]
  ) {
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args,
      cwd: scratch.path,
      env: { TERM: "xterm-256color" },
    }).output();
    assert(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
  }
});

Deno.test("every link in the docs leads to a file, and the README lists every page", () => {
  const linked = (page: string) =>
    [
      ...Deno.readTextFileSync(ROOT + page).replace(/```[^]*?```/g, "").matchAll(
        /\]\((?!https?:)([^)#]+)/g,
      ),
    ]
      .map(([, target]) => new URL(target, `file:///${page}`).pathname.slice(1));
  const files = ["README.md", "LICENSE", ...["docs", "examples", "tests"].flatMap(filesUnder)];
  assertEquals(PAGES.flatMap(linked).filter((path) => !files.includes(path)), []);
  assertEquals(PAGES.slice(1).filter((page) => !linked("README.md").includes(page)), []);
});

Deno.test("every link to a heading finds it", () => {
  const anchorsOf = (page: string) =>
    [...Deno.readTextFileSync(ROOT + page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const links = PAGES.flatMap((page) =>
    [...Deno.readTextFileSync(ROOT + page).matchAll(/\]\((?!https?:)([^)]*#[^)]+)\)/g)]
      .map(([, target]) => new URL(target, `file:///${page}`))
  );
  const broken = links.filter(({ pathname, hash }) =>
    !anchorsOf(pathname.slice(1)).includes(hash.slice(1))
  );
  assertEquals([links.length > 10, broken.map(String)], [true, []]);
});
