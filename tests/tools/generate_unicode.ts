// Writes lib/text/unicode_table.ts from a folder of Unicode Character Database files:
//   deno run -A tests/tools/generate_unicode.ts UCD_DIR
// LineBreak.txt must be of the version whose rules lib/text/line_breaks.ts follows.

import * as P from "../../lib/text/properties.ts";

const [folder] = Deno.args;
if (!folder) throw new Error("usage: generate_unicode.ts UCD_DIR");
const CODE_POINTS = 0x110000;

/** Calls `visit` for each code point that a file lists, its `@missing` defaults first. */
function each(file: string, visit: (codePoint: number, value: string) => void): void {
  const lines = Deno.readTextFileSync(`${folder}/${file}`).split("\n");
  const defaults = lines.filter((line) => line.startsWith("# @missing:")).map((l) => l.slice(11));
  for (const line of [...defaults, ...lines]) {
    const [range, ...fields] = line.split("#")[0].split(";").map((field) => field.trim());
    if (!range) continue;
    const [first, last = first] = range.split("..").map((hex) => parseInt(hex, 16));
    for (let codePoint = first; codePoint <= last; codePoint++) visit(codePoint, fields.join(";"));
  }
}

function column(file: string, keep = (_value: string) => true): string[] {
  const values = new Array<string>(CODE_POINTS).fill("");
  each(file, (codePoint, value) => keep(value) && (values[codePoint] = value));
  return values;
}

const category = column("DerivedGeneralCategory.txt");
const eastAsian = column("DerivedEastAsianWidth.txt");
const breaks = column("GraphemeBreakProperty.txt");
const conjunct = column("DerivedCoreProperties.txt", (value) => value.startsWith("InCB"));
const pictograph = column("emoji-data.txt", (value) => value === "Extended_Pictographic");
const emoji = column("emoji-data.txt", (value) => value === "Emoji_Presentation");
const emojiForm = column("emoji-variation-sequences.txt", (value) => value.startsWith("emoji"));
const lineBreak = column("LineBreak.txt");

const BREAK_CLASSES: Record<string, number> = {
  CR: P.CONTROL,
  LF: P.CONTROL,
  Control: P.CONTROL,
  ZWJ: P.JOINER,
  Regional_Indicator: P.REGIONAL,
  Prepend: P.PREPEND,
  SpacingMark: P.SPACING_MARK,
  L: P.HANGUL_L,
  V: P.HANGUL_V,
  T: P.HANGUL_T,
  LV: P.HANGUL_LVT,
  LVT: P.HANGUL_LVT,
};

function breakClass(c: number): number {
  if (breaks[c] === "Extend") {
    if (conjunct[c] === "InCB;Linker") return P.LINKER;
    return conjunct[c] === "InCB;Extend" ? P.EXTEND : P.NON_JOINER;
  }
  if (conjunct[c] === "InCB;Consonant") return P.CONSONANT;
  return BREAK_CLASSES[breaks[c]] ?? (pictograph[c] ? P.PICTOGRAPH : P.OTHER);
}

function width(c: number): number {
  if (c === 0xad) return 1; // Terminals draw the soft hyphen.
  if (breaks[c] === "Prepend") return 1;
  if (/Mn|Me|Cf/.test(category[c]) || (/^[VT]$/.test(breaks[c]) && c <= 0xffff)) return 0;
  if (breaks[c] === "Control" && category[c] === "Cn") return 0;
  if (/^[WF]/.test(eastAsian[c]) || emoji[c]) return 2;
  return eastAsian[c] === "A" ? P.AMBIGUOUS : 1;
}

type Ranges = [number, number][];
const within = (c: number, ranges: Ranges) => ranges.some(([from, to]) => c >= from && c <= to);

/** Marks old enough to be zero columns in every terminal's table. */
const SETTLED_MARKS: Ranges = [
  [0x300, 0x36f],
  [0x591, 0x5c7],
  [0x64b, 0x655],
  [0xe31, 0xece],
];
/** Widened or assigned in Unicode 15.1 or later, or wide in glibc alone. */
const UNSETTLED: Ranges = [
  [0x2630, 0x2637],
  [0x268a, 0x268f],
  [0x2ffc, 0x2fff],
  [0x3164, 0x3164],
  [0x31e4, 0x31ef],
  [0x3248, 0x324f],
  [0x4dc0, 0x4dff],
  [0xffa0, 0xffa0],
];

function disputed(c: number): boolean {
  if (c > 0xffff) return !within(c, [[0x20000, 0x2a6d6], [0xf0000, 0x10fffd]]);
  if (width(c) === 0) return !within(c, SETTLED_MARKS);
  return emoji[c] !== "" || /Cn|Cf|Mc|Zl|Zp/.test(category[c]) || within(c, UNSETTLED) ||
    /^(L|Extend|Prepend|SpacingMark)$/.test(breaks[c]);
}

function properties(c: number): number {
  return breakClass(c) | width(c) << P.WIDTH_SHIFT | (emojiForm[c] ? P.HAS_EMOJI_FORM : 0) |
    (disputed(c) ? P.WIDTH_DISPUTED : 0);
}

/** Rule LB1, and classes that need no entry of their own. SA stays, for the dictionary. */
const RESOLVED: Record<string, string> = {
  AI: "AL",
  SG: "AL",
  XX: "AL",
  CJ: "NS",
  NL: "BK",
  H2: "H3",
};

function lineClass(c: number): string {
  if (lineBreak[c] === "SA" && /Mn|Mc/.test(category[c])) return "CM";
  return RESOLVED[lineBreak[c]] ?? lineBreak[c];
}

const lineClasses = [...new Set(lineBreak.map((_, c) => lineClass(c))), "H2"].sort();

function lineProperties(c: number): number {
  const kind = lineClass(c);
  return lineClasses.indexOf(kind) |
    (/^[FWH]/.test(eastAsian[c]) ? P.EAST_ASIAN : 0) |
    (kind === "QU" && category[c] === "Pi" ? P.INITIAL_QUOTE : 0) |
    (kind === "QU" && category[c] === "Pf" ? P.FINAL_QUOTE : 0) |
    (pictograph[c] && category[c] === "Cn" ? P.RESERVED_PICTOGRAPH : 0);
}

/** The source of a string that holds each run of code points with one value. */
function table(valueOf: (codePoint: number) => number): string {
  let runs = "";
  for (let c = 0, before = -1; c < CODE_POINTS; c++) {
    const value = valueOf(c);
    if (value !== before) {
      runs += (c << P.VALUE_BITS | value).toString(36).padStart(P.RUN_DIGITS, "0");
    }
    before = value;
  }
  return `"\\\n${runs.match(/.{1,96}/g)!.join("\\\n")}"`;
}

function versionOf(file: string): string {
  return Deno.readTextFileSync(`${folder}/${file}`).match(/-([\d.]+)\.txt/)![1];
}

const version = versionOf("GraphemeBreakProperty.txt"), lineVersion = versionOf("LineBreak.txt");
const classList = lineClasses.map((name) => `"${name}", `).join("");
Deno.writeTextFileSync(
  new URL("../../lib/text/unicode_table.ts", import.meta.url),
  `// Generated by tests/tools/generate_unicode.ts. Do not edit.
// From the Unicode Character Database ${version} (LineBreak.txt ${lineVersion}), © Unicode, Inc., under the
// Unicode License v3. properties.ts describes the format.
// deno-fmt-ignore-file

/** The runs of code points that have the same cluster and width properties. */
export const PROPERTY_RUNS: string = ${table(properties)};

/** The line breaking classes. */
export const LINE_CLASSES = [
${classList.replace(/(.{1,98}) /g, "  $1\n")}] as const;

/** The runs of code points that have the same line breaking properties. */
export const LINE_RUNS: string = ${table(lineProperties)};
`,
);
