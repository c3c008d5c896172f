/** What Unicode says about one code point, packed in an integer. */

import { LINE_RUNS, PROPERTY_RUNS } from "./unicode_table.ts";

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

// The properties for line breaking (UAX #14): an index into LINE_CLASSES, and four flags.
export const LINE_CLASS_MASK = 63;
export const EAST_ASIAN = 64;
export const INITIAL_QUOTE = 128;
export const FINAL_QUOTE = 256;
export const RESERVED_PICTOGRAPH = 512;

// A run of a table is `firstCodePoint << VALUE_BITS | value`, written in base 36.
export const VALUE_BITS = 10;
export const RUN_DIGITS = 6;

/** The first Hangul syllable. */
export const FIRST_SYLLABLE = 0xac00;
/** The first two planes, which hold every emoji, are cached. */
const CACHED = 0x20000;
// Each holds the properties plus one, so that 0 means "not yet looked up".
const cache = new Uint16Array(CACHED);
let lineCache: Uint16Array | undefined;

/** Returns the cluster and width properties of any code point. */
export function propertiesOf(codePoint: number): number {
  if (codePoint >= CACHED) return search(PROPERTY_RUNS, codePoint);
  if (cache[codePoint] === 0) cache[codePoint] = searchProperties(codePoint) + 1;
  return cache[codePoint] - 1;
}

/** Returns the line breaking properties of any code point. */
export function linePropertiesOf(codePoint: number): number {
  if (codePoint >= CACHED) return search(LINE_RUNS, codePoint);
  lineCache ??= new Uint16Array(CACHED);
  if (lineCache[codePoint] === 0) lineCache[codePoint] = search(LINE_RUNS, codePoint) + 1;
  return lineCache[codePoint] - 1;
}

function searchProperties(codePoint: number): number {
  const properties = search(PROPERTY_RUNS, codePoint);
  // Every 28th Hangul syllable lacks a final consonant; as runs these would be 800 entries.
  const isOpen = (properties & CLASS_MASK) === HANGUL_LVT &&
    (codePoint - FIRST_SYLLABLE) % 28 === 0;
  return isOpen ? properties - HANGUL_LVT + HANGUL_LV : properties;
}

/** Searches a table as it is written, so that none has to be decoded at start-up. */
function search(runs: string, codePoint: number): number {
  let low = 0;
  let high = runs.length / RUN_DIGITS - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (runAt(runs, middle) >> VALUE_BITS <= codePoint) low = middle;
    else high = middle - 1;
  }
  return runAt(runs, low) & ((1 << VALUE_BITS) - 1);
}

function runAt(runs: string, index: number): number {
  return parseInt(runs.slice(index * RUN_DIGITS, (index + 1) * RUN_DIGITS), 36);
}
