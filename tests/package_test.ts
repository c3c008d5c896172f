// The three ways in which the library reaches its users.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { filesUnder, Scratch } from "./support/files.ts";
import { PTY, testWith } from "./support/oracles.ts";
import { Pty, ROOT } from "./support/pty.ts";

const CONFIG = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
const DENO = Deno.execPath();

async function run(cwd: string, command: string, ...args: string[]) {
  const { success, stdout, stderr } = await new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1" },
  }).output();
  return { success, said: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

async function succeed(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { success, said } = await run(cwd, command, ...args);
  assert(success, `${args.join(" ")} failed:\n${said}`);
  return said;
}

/** Uses something of every entry. A widget on a main screen shows that they share one library. */
const PROGRAM = `import { curses, Screen, slang, type Style } from "@glasstty/curses";
import { isKey } from "@glasstty/curses/screen";
import { Button } from "@glasstty/curses/widgets";
import { Canvas } from "@glasstty/curses/image";
import { OK } from "@glasstty/curses/curses";
import { item_name, new_item } from "@glasstty/curses/menu";
import { field_buffer, new_field } from "@glasstty/curses/form";
import { SLsmg_strwidth } from "@glasstty/curses/slang";
import { compileTerminfo } from "@glasstty/curses/terminfo";

const style: Style = { fg: "cyan" };
using screen = Screen.open();
const [first, second, third, fourth] = screen.root.box().splitRows([1, 1, 1, 1]);
first.write(0, 0, \`世界 \${curses.ERR} \${typeof slang.SLsmg_cls}\`, style);
new Button("Go").drawOn(second);
const canvas = new Canvas(third);
canvas.line(0, 0, 3, 0);
canvas.drawOn(third);
fourth.write(0, 0, [
  OK,
  item_name(new_item("tea", "")),
  field_buffer(new_field(1, 4, 0, 0, 0, 0), 0),
  SLsmg_strwidth("世界"),
  compileTerminfo("mine|my terminal,\\n\\tcols#99,\\n").number("cols"),
].join());
screen.refresh();
Deno.exitCode = isKey(await screen.nextEvent(), "q") ? 0 : 1;
`;

/** Type-checks the program in `folder`, sees that a misuse would not pass, and runs it. */
async function checkAndRun(folder: Scratch): Promise<void> {
  const unused = Object.keys(CONFIG.exports).filter((entry) =>
    !PROGRAM.includes(`"${CONFIG.name}${entry.slice(1)}"`)
  );
  assertEquals(unused, []);
  folder.file("app.ts", PROGRAM);
  folder.file("wrong.ts", PROGRAM.replace('"cyan"', '"mauve"').replace('"Go"', "[true]"));
  await succeed(folder.path, DENO, "check", "app.ts");
  assertMatch((await run(folder.path, DENO, "check", "wrong.ts")).said, /mauve[^]*Span/);
  await using pty = Pty.run([DENO, "run", "-A", "app.ts"], { cwd: folder.path });
  await pty.until(/│世界 -1 function.*\n│\[ Go \].*\n│⠉⠉ .*\n│0,tea,.*,4,99[^]*┘$/);
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
}

testWith(
  [...PTY, "git"],
  "a program in another folder runs and type-checks on a clone",
  async () => {
    using home = new Scratch(), app = new Scratch();
    await succeed(home.path, "git", "clone", "--quiet", `file://${ROOT}`, "glasstty");
    app.file("deno.json", JSON.stringify({ links: [`${home.path}/glasstty`] }));
    await checkAndRun(app);
  },
);

testWith(PTY, "a program runs and type-checks on the tarball of deno pack", async () => {
  using app = new Scratch();
  const installed = `${app.path}/node_modules/${CONFIG.name}`;
  await succeed(ROOT, DENO, "pack", "--allow-dirty", "--output", `${app.path}/package.tgz`);
  Deno.mkdirSync(installed, { recursive: true });
  await succeed(installed, "tar", "xzf", `${app.path}/package.tgz`, "--strip-components=1");
  app.file("package.json", JSON.stringify({ dependencies: { [CONFIG.name]: CONFIG.version } }));
  await checkAndRun(app);
});

Deno.test("publishing would pass, with the product's files and no others", async () => {
  const said = await succeed(ROOT, DENO, "publish", "--dry-run", "--allow-dirty");
  const listed = [...said.matchAll(/file:\/\/(\S+) \(/g)].map(([, path]) =>
    decodeURIComponent(path).slice(ROOT.length)
  );
  const product = [
    "LICENSE",
    "README.md",
    "deno.json",
    "mod.ts",
    ...filesUnder("ffi"),
    ...filesUnder("lib"),
  ];
  assertEquals(listed.sort(), product.sort());
});

Deno.test("every export has a doc comment, and every entry point a module doc", async () => {
  const entries: string[] = Object.values(CONFIG.exports);
  await succeed(ROOT, DENO, "doc", "--lint", ...entries);
  assertEquals(
    entries.filter((entry) => !Deno.readTextFileSync(ROOT + entry).includes("@module")),
    [],
  );
});

/** Runs the viewer from an empty folder, on a terminal that only a built-in description knows. */
async function viewGuide(command: string[]): Promise<void> {
  using empty = new Scratch();
  await using pty = Pty.run(command, { cwd: empty.path, env: { TERM: "xterm-ghostty" } });
  await pty.until(/^# Guide[^]*F8 Quit/);
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
}

testWith(
  PTY,
  "a bundled example runs from an empty folder, with no terminfo database to read",
  async () => {
    using scratch = new Scratch();
    await succeed(ROOT, DENO, "bundle", "examples/viewer.ts", "-o", `${scratch.path}/viewer.js`);
    await viewGuide([
      DENO,
      "run",
      "--allow-ffi",
      "--allow-env",
      "--deny-read",
      `${scratch.path}/viewer.js`,
    ]);
  },
);

async function hasCompileRuntime(): Promise<boolean> {
  // Deno itself is accepted here too, but then the output is only a copy of Deno.
  if (Deno.env.get("DENORT_BIN")?.includes("denort")) return true;
  const { denoDir } = JSON.parse(await succeed(ROOT, DENO, "info", "--json"));
  const archive = `${denoDir}/dl/release/v${Deno.version.deno}/denort-${Deno.build.target}.zip`;
  return await Deno.stat(archive).then(() => true, () => false);
}

const COMPILED = "the binary of deno task compile runs on its own";
if (await hasCompileRuntime()) {
  testWith(PTY, COMPILED, async () => {
    await succeed(ROOT, DENO, "task", "compile");
    await viewGuide([`${ROOT}.build/viewer`]);
  });
} else {
  Deno.test.ignore(
    `${COMPILED} (needs Deno's compile runtime, which deno task compile downloads)`,
    () => {},
  );
}
