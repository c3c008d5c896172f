// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as slang from "../../lib/slang/mod.ts";
import { testWith } from "../support/oracles.ts";
import { IMPORTED, NAMES } from "./names.ts";

const here = (name) => new URL(name, import.meta.url);

Deno.test("every required routine is exported", () => {
  assertEquals(NAMES.length, 56);
  assertEquals(NAMES.filter((name) => typeof slang[name] !== "function"), []);
});

Deno.test("every exported routine is called by a test of its effect", () => {
  const tests = ["text", "regions", "screen", "colors", "keyboard", "terminal", "layout"]
    .map((name) => Deno.readTextFileSync(here(`${name}_test.ts`))).join("");
  const routines = Object.keys(slang).filter((name) => typeof slang[name] === "function");
  assertEquals(routines.filter((name) => !tests.includes(`sl.${name}(`)), []);
});

testWith(["libslang2-dev"], "the constants are all those of slang.h, with its values", () => {
  const header = Deno.readTextFileSync("/usr/include/slang.h");
  const definition =
    /^# *define ((?:SLSMG|SLTT|SL_KEY|SLANG_GETKEY)_\w+)\s+(?:\(\(unsigned char\)'(.)'|(0x[\dA-F]+|\d+))/gm;
  // The definitions for Unix come after those for other systems.
  const expected = Object.fromEntries(
    [...header.matchAll(definition)].map((
      [, name, char, number],
    ) => [name, char?.charCodeAt(0) ?? Number(number)]),
  );
  assert(Object.keys(expected).length > 70);
  const ours = Object.entries(slang).filter(([name]) => /^[A-Z\d_]+$/.test(name));
  assertEquals(Object.fromEntries(ours.filter(([name]) => name !== "SL_KEY_F")), expected);
});

Deno.test("every SLsmg, SLtt and SLkp name that newt, mc, most and jed import is exported", () => {
  for (const [program, list] of Object.entries(IMPORTED)) {
    const names = list.trim().split(/\s+/);
    assert(names.length > 20);
    const isOffered = (name) =>
      typeof slang[name] === "function" ||
      (typeof slang[name] === "number" && typeof slang[`set_${name}`] === "function");
    assertEquals(names.filter((name) => !isOffered(name)), [], program);
  }
});
