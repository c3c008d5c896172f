// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { sscanf } from "../../lib/curses/sscanf.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { testScreen } from "./harness.ts";

/** Conversions, by the C type that they store and the format that prints it. */
const CONVERSIONS = [
  ["int", "%d", ["%d", "%i", "%2d"]],
  ["unsigned", "%u", ["%u", "%x", "%o"]],
  ["short", "%d", ["%hd"]],
  ["long", "%ld", ["%ld"]],
  ["double", "%.17g", ["%lf", "%lg"]],
  ["char[99]", "%s", ["%s", "%3s", "%c", "%[a-f]", "%[^,]", "%2[]0-9-]"]],
];
const BETWEEN = ["", "", " ", " ", ",", " ,", "%%", "%*d", "%*s"];
const WORDS = "12 -7 +0 089 017 0x1F 70000 3.25 -.5 1e3 0x1.8p1 fade word , % ]-".split(" ");

testWith(["gcc"], "scanw's formats convert what C's sscanf converts", () => {
  using scratch = new Scratch();
  const cases = seeds(800).map((seed) => {
    const random = new Random(seed);
    const fields = Array.from({ length: random.between(1, 3) }, () => random.pick(CONVERSIONS));
    const format = fields.map(([, , forms]) => random.pick(BETWEEN) + random.pick(forms)).join("");
    const words = Array.from(
      { length: random.below(5) },
      () => random.pick(WORDS) + random.pick([" ", " ", ",", "\t"]),
    );
    return { fields, format, input: words.join("") };
  });
  const blocks = cases.map(({ fields, format, input }) =>
    `{
    ${fields.map(([type], at) => `__typeof__(${type}) v${at} = {0};`).join("")}
    int n = sscanf(${JSON.stringify(input)}, "${format}", ${fields.map((_, at) => `&v${at}`)});
    printf("%d", n);
    ${fields.map(([, print], at) => `if (n > ${at}) printf("|${print}", v${at});`).join("")}
    puts("");
  }`
  );
  const source = scratch.file("scan.c", `#include <stdio.h>\nint main(void) {${blocks.join("")}}`);
  const binary = `${scratch.path}/scan`;
  assert(new Deno.Command("cc", { args: ["-w", source, "-o", binary] }).outputSync().success);
  const printed = new TextDecoder().decode(new Deno.Command(binary).outputSync().stdout).split(
    "\n",
  );

  cases.forEach(({ fields, format, input }, index) => {
    const [count, ...texts] = printed[index].split("|");
    const values = texts.map((text, at) => fields[at][0] === "char[99]" ? text : Number(text));
    assertEquals(sscanf(input, format), count === "-1" ? null : values, `${format} of "${input}"`);
  });
});

Deno.test("scanw's formats count characters, and read the special floats", () => {
  assertEquals(sscanf("🙂é世界 x", "%c%2s%n%[界]"), ["🙂", "é世", 3, "界"]);
  assertEquals(sscanf("-inf NaN", "%f %f"), [-Infinity, NaN]);
  assertEquals([sscanf("1", "%"), sscanf("1", "%y"), sscanf("1", "%[1")], [[], [], []]);
});

testScreen("scanw echoes and edits its line, and fails where that does", async (screen) => {
  screen.type("12 ax\x7fb\r7\r\r");
  assertEquals(await c.vw_scanw(c.stdscr, "%d %s"), [12, "ab"]);
  assertEquals([await c.vwscanw(c.stdscr, "%d %d"), await c.scanw("%d")], [[7], null]);
  assertEquals(screen.lines(), ["12 ab", "7", "", ""]);
  c.timeout(0);
  assertEquals(await c.scanw("%d"), null);
});
