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

const FIRST_SYLLABLE = 0xac00;
/** The properties of the basic plane, plus one so that 0 means "not yet looked up". */
const cache = new Uint16Array(0x10000);

/** Returns the packed properties of any code point. */
export function propertiesOf(codePoint: number): number {
  if (codePoint > 0xffff) return search(codePoint);
  if (cache[codePoint] === 0) cache[codePoint] = search(codePoint) + 1;
  return cache[codePoint] - 1;
}

function search(codePoint: number): number {
  let low = 0;
  let high = PROPERTY_RUNS.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (PROPERTY_RUNS[middle] >> 8 <= codePoint) low = middle;
    else high = middle - 1;
  }
  const properties = PROPERTY_RUNS[low] & 255;
  // Every 28th Hangul syllable lacks a final consonant; as runs these would be 800 entries.
  const isOpen = (properties & CLASS_MASK) === HANGUL_LVT &&
    (codePoint - FIRST_SYLLABLE) % 28 === 0;
  return isOpen ? properties - HANGUL_LVT + HANGUL_LV : properties;
}
