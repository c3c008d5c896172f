import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Terminfo } from "../../lib/curses/terminfo_entry.ts";
import { ROOT } from "../support/pty.ts";
import { folderOf } from "./support.ts";

const ENTRY = import.meta.resolve("../../lib/curses/terminfo_entry.ts");
const xterm = () => Terminfo.load("xterm-256color", { folders: [] });

function deno(...args: string[]): string {
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  }).outputSync();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

Deno.test("capabilities are looked up by type, and extended ones by any name", () => {
  const terminfo = xterm();
  assertEquals([terminfo.flag("am"), terminfo.flag("hc")], [true, false]);
  assertEquals([terminfo.number("colors"), terminfo.number("xmc")], [256, undefined]);
  assertEquals([terminfo.string("el"), terminfo.string("pfkey")], ["\x1b[K", undefined]);
  assertEquals([terminfo.expand("cup", 4, 9), terminfo.expand("pfkey", 1)], [
    "\x1b[5;10H",
    undefined,
  ]);
  assertEquals(["AX", "colors", "E3", "nosuch"].map((name) => terminfo.extended(name)), [
    true,
    256,
    "\x1b[3J",
    undefined,
  ]);
});

Deno.test("a misspelt or wrongly typed name fails to compile", () => {
  const wrong = ['flag("xenel")', 'number("colours")', 'string("cols")', 'expand("cupp", 1, 2)'];
  const right = [
    'flag("xenl")',
    'number("colors")',
    'string("kf63")',
    'expand("cup", 1, 2)',
    'extended("Ms")',
  ];
  using folder = folderOf({
    "program.ts":
      `import { Terminfo } from "${import.meta.resolve("../../lib/terminfo/terminfo.ts")}";\n` +
      [...wrong, ...right].map((call) => `Terminfo.load().${call};\n`).join(""),
  });
  const errors = deno("check", `${folder.path}/program.ts`);
  for (const call of wrong) assertStringIncludes(errors, call);
  assertStringIncludes(errors, `Found ${wrong.length} errors`);
});

Deno.test("the entry point loads no screen, window or input code", () => {
  const { modules } = JSON.parse(deno("info", "--json", ENTRY));
  const loaded = new Set([ENTRY]);
  for (const specifier of loaded) {
    const { dependencies = [] } = modules.find((module: { specifier: string }) =>
      module.specifier === specifier
    );
    for (const { code } of dependencies) {
      if (code?.specifier.startsWith("file:")) loaded.add(code.specifier);
    }
  }
  assert(loaded.has(import.meta.resolve("../../lib/render/pen.ts")));
  assertEquals(
    [...loaded].filter((path) => /\/lib\/(screen|input)\/|\/(renderer|grid)\.ts/.test(path)),
    [],
  );
});

Deno.test("with changes a copy, and refuses what no description could hold", () => {
  const original = xterm(),
    changed = original.with({ am: false, colors: 8, rep: null, Tc: true, el: "x" });
  assertEquals(["am", "colors", "rep", "Tc", "el"].map((name) => changed.extended(name)), [
    undefined,
    8,
    undefined,
    true,
    "x",
  ]);
  assertEquals(original.number("colors"), 256);
  assertThrows(() => original.with({ bel: "世" }), RangeError, '"bel"');
  for (const cols of [-1, 1.5, NaN, 2 ** 31]) {
    assertThrows(() => original.with({ cols }), RangeError, '"cols"');
  }
});

Deno.test("static variables belong to a description, and dynamic ones to a call", () => {
  const first = xterm(), second = xterm();
  assertEquals(first.format("%p1%PA%p1%Pa%gA%d,%ga%d", [7]), "7,7");
  assertEquals(first.format("%gA%d,%ga%d", []), "7,0");
  assertEquals(second.format("%gA%d,%ga%d", []), "0,0");
});

Deno.test("arithmetic wraps at 32 bits, and dividing by zero gives zero", () => {
  const terminfo = xterm(),
    apply = (operation: string, a: number, b: number) =>
      Number(terminfo.format(`%p1%p2%${operation}%d`, [a, b]));
  assertEquals(apply("+", 2 ** 31 - 1, 1), -(2 ** 31));
  assertEquals(apply("*", 0x10001, 0x10001), 0x20001);
  assertEquals(apply("/", -(2 ** 31), -1), -(2 ** 31));
  assertEquals([apply("/", -7, 2), apply("m", -7, 2), apply("/", 7, 0), apply("m", 7, 0)], [
    -3,
    -1,
    0,
    0,
  ]);
});

Deno.test("a parameter of the wrong type or a missing one is empty or zero", () => {
  assertEquals(xterm().format("%s|%p1%s|%p2%d|%p3%d|%p3%s|%p2%l%d", [5, "five"]), "||0|0||4");
});

Deno.test("an oversized field is refused, even in a branch that is not taken", () => {
  for (
    const text of ["%999999999d", "%p1%.999999999x", "%?%{0}%t%p1%10001s%;", `%${"9".repeat(400)}d`]
  ) {
    assertThrows(() => xterm().format(text, [1]), RangeError, "at most 10000 columns");
  }
  assertEquals(xterm().format("%p1%10000d", [1]).length, 10000);
});

Deno.test("deep nesting needs no deep stack", () => {
  const text = `${"%?%p1%t".repeat(50_000)}in${"%;".repeat(50_000)}out`, terminfo = xterm();
  assertEquals([terminfo.format(text, [1]), terminfo.format(text, [0])], ["inout", "out"]);
});
