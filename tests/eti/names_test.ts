// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import * as form from "../../lib/form/mod.ts";
import * as menu from "../../lib/menu/mod.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";

function run(command, ...args) {
  const { success, stdout, stderr } = new Deno.Command(command, { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim();
}

const isConstant = (library, name) => typeof library[name] === "number";

/** Routines for what C programs read from the members of a structure. */
const ADDED = { menu: [], form: ["form_cursor"] };

for (const [name, library, count] of [["menu", menu, 64], ["form", form, 82]]) {
  testWith(
    ["gcc", "libncurses-dev"],
    `./${name} has the ${count} symbols of lib${name}w, and only the listed others`,
    () => {
      const listing = run(
        "nm",
        "-D",
        "--defined-only",
        run("cc", `-print-file-name=lib${name}w.so`),
      );
      const symbols = [...listing.matchAll(/ [TDB] ([a-zA-Z]\w+)/g)].map(([, symbol]) => symbol)
        .filter((symbol) => !symbol.endsWith("_sp"));
      assertEquals(symbols.length, count);
      assertEquals(
        Object.keys(library).filter((key) => !isConstant(library, key)).sort(),
        [...symbols, ...ADDED[name]].sort(),
      );
    },
  );

  testWith(
    ["gcc", "libncurses-dev"],
    `./${name} has the constants of ${name}.h, with their values`,
    () => {
      const headers = ["eti", name].map((header) =>
        Deno.readTextFileSync(`/usr/include/${header}.h`)
      );
      const pattern = /^# *define\s+((?:E|O|REQ|MIN|MAX|JUSTIFY|NO)_\w+)/gm;
      const names = [
        ...new Set([...headers.join("").matchAll(pattern)].map(([, constant]) => constant)),
      ].sort();
      using scratch = new Scratch();
      const prints = names.map((constant) => `printf("%d\\n", (int) ${constant});`).join("");
      run(
        "cc",
        "-o",
        `${scratch.path}/values`,
        scratch.file("values.c", `#include <${name}.h>\nint main(void) { ${prints} }`),
      );
      const values = run(`${scratch.path}/values`).split("\n");
      assertEquals(
        Object.entries(library).filter(([key]) => isConstant(library, key)),
        names.map((constant, index) => [constant, Number(values[index])]),
      );
    },
  );
}
