// The compiler and the writers, against ncurses' tic and infocmp.

import { assertEquals } from "@std/assert";
import {
  compileAllTerminfo,
  compileTerminfo,
  Terminfo,
  terminfoToBytes,
  terminfoToSource,
} from "../../lib/curses/terminfo_entry.ts";
import { byteString } from "../../lib/runtime/bytes.ts";
import { installedDescriptions } from "../support/libtinfo.ts";
import { type Oracle, testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { Comparison, folderOf } from "./support.ts";

/** tic and infocmp are in ncurses-bin, which every Debian system has. */
const TIC: Oracle[] = ["ncurses-term"];

function output(command: string, ...args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(command, { args }).outputSync();
  assertEquals(success, true, byteString(stderr));
  return byteString(stdout);
}

/** Returns the files that tic makes of a source, by the terminals' names. */
function tic(source: string, names: string[]): Map<string, Uint8Array> {
  using folder = folderOf({ source });
  output("tic", "-x", "-o", folder.path, `${folder.path}/source`);
  return new Map(
    names.map((name) => [name, Deno.readFileSync(`${folder.path}/${name[0]}/${name}`)]),
  );
}

function installed() {
  const byName = new Map<string, { terminfo: Terminfo; file: Uint8Array }>();
  for (const path of installedDescriptions().values()) {
    const file = Deno.readFileSync(path);
    const terminfo = Terminfo.parse(file);
    byName.set(terminfo.name, { terminfo, file });
  }
  return byName;
}

/** Returns every capability that has a value. Source has no way to name one that has none. */
function valuesOf({ names, flags, numbers, strings }: Terminfo): string {
  const all = [...flags, ...numbers, ...strings];
  return JSON.stringify([names, all.filter(([, value]) => value !== null && value !== false)]);
}

function compareWithTic(source: string, comparison: Comparison): Terminfo[] {
  const ours = compileAllTerminfo(source);
  const theirs = tic(source, ours.map(({ name }) => name));
  for (const terminfo of ours) {
    const { name } = terminfo;
    comparison.check(byteString(terminfoToBytes(terminfo)), byteString(theirs.get(name)!), name);
  }
  return ours;
}

testWith(["ncurses-term"], "every installed description is written back byte for byte", () => {
  const comparison = new Comparison();
  for (const [name, { terminfo, file }] of installed()) {
    comparison.check(byteString(terminfoToBytes(terminfo)), byteString(file), name);
  }
  comparison.assertSame(1700);
});

testWith(TIC, "their source compiles to them, here and in tic", () => {
  const all = installed();
  const comparison = new Comparison();
  const source = [...all.values()].map(({ terminfo }) => terminfoToSource(terminfo)).join("");
  for (const again of compareWithTic(source, comparison)) {
    comparison.check(valuesOf(again), valuesOf(all.get(again.name)!.terminfo), again.name);
  }
  comparison.assertSame(3400);
});

testWith(
  TIC,
  "infocmp lists the same fields, and its source compiles",
  () => {
    const all = installed();
    const script = 'for name; do infocmp -x -1 -q "$name"; done';
    const source = output("sh", "-c", script, "sh", ...all.keys());
    const comparison = new Comparison();
    compareWithTic(source, comparison);

    const withoutValues = (entry: string) => entry.replace(/^(\t.[^=#\n]*[=#]).*/gm, "$1");
    for (const entry of source.split(/^(?=\S)/m)) {
      const theirs = compileTerminfo(entry);
      const { terminfo } = all.get(theirs.name)!;
      const ours = terminfoToSource(terminfo, { width: 0 });
      comparison.check(withoutValues(ours), withoutValues(entry), theirs.name);
      // infocmp sorts the pairs of `acsc`, and drops those that repeat a letter.
      const acsc = { acsc: null };
      comparison.check(valuesOf(terminfo.with(acsc)), valuesOf(theirs.with(acsc)), theirs.name);
    }
    comparison.assertSame(5100);
  },
);

const PIECES = String
  .raw`\E \e ^A ^z ^? ^@ \0 \7 \33 \377 \n \l \r \t \b \f \s \a \^ \\ \, \: a 7x [
  %p1 %d %{32} %{65} %{92} %{200} %'a' %^ $<5*/>`.split(/\s+/);

function randomSource(seed: number): string {
  const random = new Random(seed);
  const string = () => Array.from({ length: random.below(6) }, () => random.pick(PIECES)).join("a");
  const number = () => random.pick(["0", "80", "0x7f", "017", "32767", "32768", "16777216"]);
  const fields = [
    () => random.pick(["am", "bw", "OTbs", "auto_left_margin", "Xa", "Xb", ".km"]),
    () => `${random.pick(["cols", "it", "OTkn", "max_colors"])}#${number()}`,
    () => `${random.pick(["Na", "Nb"])}#${random.below(32768)}`,
    () => `${random.pick(["bel", "u0", "smacs", "rmacs", "acsc", "Sa", "Sb", ".cr"])}=${string()}`,
    () => `${random.pick(["am", "cols", "it", "bel", "acsc", "smacs", "Sa"])}@`,
  ];
  return Array.from({ length: 5 }, (_, entry) => {
    let own = Array.from({ length: random.below(8) }, () => random.pick(fields)());
    if (own.includes("Sa@")) own = [...own.filter((field) => !field.startsWith("Sa")), "Sa@"];
    for (let count = entry < 4 ? random.below(3) : 0; count > 0; count--) {
      own.push(`use=t${seed}-${random.between(entry + 1, 4)}`);
    }
    const body = own.map((field) => `${random.pick(["\n\t", "\n  ", " ", "\n#\n\t"])}${field},`);
    return `t${seed}-${entry}|entry ${entry},\n\t.am,${body.join("")}\n`;
  }).join("");
}

testWith(TIC, "random entries with use= compile to the bytes that tic writes", () => {
  const comparison = new Comparison();
  compareWithTic(seeds(200).map(randomSource).join(""), comparison);
  comparison.assertSame(1000);
});

testWith(TIC, "tic still differs where docs/differences.md says that it does", () => {
  const both = (source: string, name: string) =>
    [() => compileTerminfo(source), () => Terminfo.parse(tic(source, ["a"]).get("a")!)].map(
      (compile) => {
        try {
          return compile().extended(name) ?? "absent";
        } catch {
          return "refused";
        }
      },
    );
  assertEquals(both("a|x y,\n\tcols=80,\n", "cols"), ["refused", "absent"]);
  assertEquals(both("a|x y,\n\tbel=\\x07,\n", "bel"), ["refused", "x07"]);
  assertEquals(both("a|x y,\n\tbel=a\n\tcr=b,\n", "bel"), ["refused", "acr=b"]);
  assertEquals(both("a|x y,\n\tit#1,\na|y z,\n\tit#2,\n", "it"), ["refused", 2]);
  assertEquals(both("a|x y,\n\tXx@, use=b,\nb|y z,\n\tXx,\n", "Xx"), ["absent", true]);
  assertEquals(both("a|x y,\n\tXx=b, Xx@,\n", "Xx"), ["absent", "b"]);
  assertEquals(both("a|x y,\n\tXx#32768,\n", "Xx"), [32768, "absent"]);
  assertEquals(both("a|x y,\n\tu0=%%{65},\n", "u0"), ["%%{65}", "%%'A'"]);
  assertEquals(both("a|x y,\n\tkbtab=b,\n", "kcbt"), ["absent", "b"]);
});
