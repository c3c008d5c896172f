// The TypeScript API as `deno doc` and the type checker present it.

import { assert, assertEquals } from "@std/assert";
import { AnsiParser, LineEditor, Screen } from "../../lib/screen_entry.ts";
import { Scratch } from "../support/files.ts";
import { ROOT } from "../support/pty.ts";

const ENTRY = `${ROOT}lib/screen_entry.ts`;

async function deno(...args: string[]): Promise<string> {
  const command = new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } });
  const { stdout, stderr } = await command.output();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

// `deno doc` takes a getter and a setter of one name for overloads, and prints neither. A setter
// with a computed name, `set ["style"]`, avoids that.
Deno.test("deno doc prints every method and accessor with a comment, and nothing internal", async () => {
  const reference = await deno("doc", ENTRY);
  using screen = Screen.headless({ rows: 2, cols: 80, labels: "4-4" });
  const { root, labels } = screen;
  const viewport = screen.viewport({ rows: 1, cols: 1 });
  const instances = [
    screen,
    root,
    root.region({}),
    viewport,
    labels!,
    new LineEditor(),
    new AnsiParser(),
  ];

  const missing = [];
  for (const { name, prototype } of [Screen, ...instances.map((each) => each.constructor)]) {
    const section = reference.split(/^Defined in/m).find((text) =>
      new RegExp(`^class ${name}\\b`, "m").test(text)
    )!;
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (key === "constructor") continue;
      const heads = [get ? `get ${key}` : `(async )?${key}`, ...set ? [`set \\["${key}"\\]`] : []];
      const isShown = (head: string) => new RegExp(`^  ${head}[(<].*\\n    \\S`, "m").test(section);
      // An accessor that is put there at run time is declared as a plain property.
      const isProperty = new RegExp(`^  (declare )?${key}: .*\\n    \\S`, "m").test(section);
      if (!isProperty && !heads.every(isShown)) missing.push(`${name}.${key}`);
    }
  }
  assertEquals(missing, []);
  assertEquals(reference.match(/@internal|\b(Layer|Stage|LabelStrip|Display)\b/), null);
});

Deno.test("the type checker lets no program call a constructor that takes internals", async () => {
  using scratch = new Scratch();
  const classes = ["Screen", "Window", "SoftLabels"];
  const calls = classes.map((name) => `new ${name}(undefined as never);`);
  scratch.file("app.ts", `import { ${classes} } from "${ENTRY}";\n${calls.join("\n")}`);
  const said = await deno("check", "--no-config", `${scratch.path}/app.ts`);
  for (const name of classes) assert(said.includes(`Constructor of class '${name}' is p`), said);
});
