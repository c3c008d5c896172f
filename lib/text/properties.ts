/** What Unicode says about one code point, packed in a byte. */

import { PROPERTY_RUNS } from "./unicode_table.ts";

// The low four bits: the class that decides grapheme breaks (UAX #29).
export const CLASS_MASK = 15;
export const OTHER = 0;
export const PICTOGRAPH = 1;
export const CONSONANT = 2;
export const HANGUL_LVT = 3;
export const HANGUL_LV = 4;
export const HANGUL_L = 5;
export const HANGUL_V = 6;
export const HANGUL_T = 7;
export const REGIONAL = 8;
export const PREPEND = 9;
export const CONTROL = 10;
export const SPACING_MARK = 11;
/** An extender that ends an Indic conjunct: only ZWNJ. */
export const NON_JOINER = 12;
export const EXTEND = 13;
export const LINKER = 14;
export const JOINER = 15;

// The next two bits: columns, where 3 stands for East Asian ambiguous.
export const WIDTH_SHIFT = 4;
export const WIDTH_MASK = 3 << WIDTH_SHIFT;
export const AMBIGUOUS = 3;
/** U+FE0F after this code point makes it a two-column emoji. */
export const HAS_EMOJI_FORM = 64;
/** Terminals with older or other tables give this code point another width. */
export const WIDTH_DISPUTED = 128;

/** Where each run of code points with the same properties starts, and what they are. */
const runStarts: number[] = [];
const runValues: number[] = [];
let basicPlane: Uint8Array | undefined;

/** Visits the runs of U+0000 to U+FFFF. All Hangul syllables are given as LVT. */
export function forEachRun(visit: (start: number, end: number, properties: number) => void): void {
  if (runStarts.length === 0) decodeRuns();
  for (let run = 0; runStarts[run] <= 0xffff; run++) {
    visit(runStarts[run], runStarts[run + 1], runValues[run]);
  }
}

/** The packed properties of any code point. The table is decoded on first use: ASCII never needs it. */
export function propertiesOf(codePoint: number): number {
  const table = basicPlane ??= tabulate();
  if (codePoint <= 0xffff) return table[codePoint];
  let low = 0, high = runStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (runStarts[middle] <= codePoint) low = middle;
    else high = middle - 1;
  }
  return runValues[low];
}

function decodeRuns(): void {
  let start = 0;
  for (const run of PROPERTY_RUNS.trim().split(/\s/)) {
    const packed = parseInt(run, 36);
    runStarts.push(start);
    runValues.push(packed & 255);
    start += packed >> 8;
  }
}

function tabulate(): Uint8Array {
  const table = new Uint8Array(0x10000);
  forEachRun((start, end, properties) => table.fill(properties, start, end));
  // Every 28th Hangul syllable lacks a final consonant; as runs these would be 800 entries.
  for (let syllable = 0xac00; syllable <= 0xd7a3; syllable += 28) {
    table[syllable] += HANGUL_LV - HANGUL_LVT;
  }
  return table;
}
