// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import { sprintf } from "../../lib/text/printf.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";

const VALUES = {
  "diuoxX": [0, 1, -1, 42, -255, 65536, 2147483647],
  "feEgGaA": [0, 0.5, 1.5, 2.5, -0.125, 1e-5, 9.9996, 123456.789, 1e21, 1e-300],
  "s": ["", "a", "some text"],
  "c": [65, 126],
};

testWith(["gcc"], "printw's formats give what C's printf gives", () => {
  using scratch = new Scratch();
  const cases = seeds(600).map((seed) => {
    const random = new Random(seed), letters = random.pick(Object.keys(VALUES));
    const flags = [...letters.length > 1 ? "-+ #0" : "-"].filter(() => random.oneIn(4)).join("");
    const precision = letters === "c" ? "" : random.pick(["", "", ".0", ".2", ".11"]);
    const format = `[%${flags}${random.pick(["", "3", "14"])}${precision}${
      random.pick(letters)
    }%%]`;
    const value = random.pick(VALUES[letters]);
    return {
      format,
      value,
      literal: letters[0] === "f" ? value.toExponential() : JSON.stringify(value),
    };
  });
  const calls = cases.map(({ format, literal }) => `printf("${format}\\n", ${literal});`);
  const source = scratch.file(
    "formats.c",
    `#include <stdio.h>\nint main(void) {${calls.join("\n")}}`,
  );
  const binary = `${scratch.path}/formats`;
  assert(new Deno.Command("cc", { args: ["-w", source, "-o", binary] }).outputSync().success);
  const printed = new TextDecoder().decode(new Deno.Command(binary).outputSync().stdout).split(
    "\n",
  );
  cases.forEach(({ format, value }, index) =>
    assertEquals(sprintf(format, [value]), printed[index], `${format} of ${value}`)
  );
});

Deno.test("printw's formats take pointers, and values by their number", () => {
  assertEquals(sprintf("%p %-6p|%p", [0x55aa00001234, 255, null]), "0x55aa00001234 0xff  |(nil)");
  assertEquals(sprintf("%2$s %1$*3$d %2$.*3$s", [7, "abcd", 3]), "abcd   7 abc");
});
