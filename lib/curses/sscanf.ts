/** C's scanf conversions, for `scanw`. */

import { INTEGER_BITS } from "../text/printf.ts";
import { firstCharacters } from "./cells.ts";

/** What a conversion of `scanw` yields: a number, or a string for `%s`, `%c` and `%[`. */
export type ScannedValue = number | string;

/** A conversion, a run of white space, or any other character. */
const DIRECTIVE = /%(\*?)(\d*)m?(hh|h|ll|[lLqjzt]?)(\[\^?\]?[^\]]*\]|[^]?)|[ \t-\r]+|[^]/gu;
const SPACES = /^[ \t-\r]*/;

const HEXADECIMAL = /^[-+]?(0x)?[\da-f]+/i;
const DECIMAL = /^[-+]?\d+/;
const INTEGERS: Readonly<Record<string, RegExp>> = {
  d: DECIMAL,
  u: DECIMAL,
  i: /^[-+]?(0x[\da-f]+|0[0-7]*|\d+)/i,
  o: /^[-+]?[0-7]+/,
  x: HEXADECIMAL,
  X: HEXADECIMAL,
  p: HEXADECIMAL,
};
const FLOAT =
  /^[-+]?(inf(inity)?|nan|0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[-+]?\d+)?|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)/i;

function integerValue(text: string, letter: string, size: string): number {
  const [, sign, hexPrefix, digits] = /^([-+]?)(0x)?(.*)/i.exec(text)!;
  let prefix = "";
  if (hexPrefix || "xXp".includes(letter)) prefix = "0x";
  else if (letter === "o" || (letter === "i" && digits[0] === "0")) prefix = "0o";

  const magnitude = BigInt(prefix + digits);
  const wrap = letter === "d" || letter === "i" ? BigInt.asIntN : BigInt.asUintN;
  const bits = letter === "p" ? 64 : INTEGER_BITS[size] ?? 64;
  return Number(wrap(bits, sign === "-" ? -magnitude : magnitude));
}

function floatValue(text: string): number {
  const sign = text[0] === "-" ? -1 : 1;
  if (/inf/i.test(text)) return sign * Infinity;
  const hex = /0x([^.p]*)\.?([^p]*)p?(.*)/i.exec(text);
  if (!hex) return Number(text);

  const [, whole, fraction, exponent] = hex;
  return sign * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** Returns the start of `field` whose characters are in a set such as `[^a-z]`. */
function spanOfSet(field: string, set: string): string {
  const isNegated = set[1] === "^";
  const items = [...set.slice(isNegated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/gu)];
  function isWanted(char: string): boolean {
    const code = char.codePointAt(0)!;
    const isListed = items.some(([item, low, high = low]) =>
      low > high ? item.includes(char) : code >= low.codePointAt(0)! && code <= high.codePointAt(0)!
    );
    return isListed !== isNegated;
  }
  const chars = [...field];
  const end = chars.findIndex((char) => !isWanted(char));
  return end < 0 ? field : chars.slice(0, end).join("");
}

/**
 * Returns the text that a conversion takes from the start of `field`, which is empty if it fails.
 */
function matchedText(field: string, letter: string): string {
  if (letter === "c") return field;
  if (letter === "s") return /^[^ \t-\r]*/.exec(field)![0];
  if (letter.length > 2) return spanOfSet(field, letter);
  const pattern = /^[aefg]$/i.test(letter) ? FLOAT : INTEGERS[letter];
  return pattern?.exec(field)?.[0] ?? "";
}

function convertedValue(text: string, letter: string, size: string): ScannedValue {
  if (letter in INTEGERS) return integerValue(text, letter, size);
  return /^[aefg]$/i.test(letter) ? floatValue(text) : text;
}

/**
 * Reads `input` as C's `sscanf` does, and returns the values up to the first conversion that fails.
 * Returns `null` where the input ends before there is any.
 */
export function sscanf(input: string, format: string): ScannedValue[] | null {
  const values: ScannedValue[] = [];
  let rest = input;
  for (const [directive, skips, width, size, letter] of format.matchAll(DIRECTIVE)) {
    if (letter === "n") {
      if (!skips) values.push([...input].length - [...rest].length);
      continue;
    }
    const isSpace = /^[ \t-\r]/.test(directive);
    if (isSpace || (letter !== undefined && !/^[c[]/.test(letter))) rest = rest.replace(SPACES, "");
    if (isSpace) continue;
    if (rest === "") return values.length > 0 ? values : null;

    if (letter === undefined || letter === "%") {
      const literal = letter ?? directive;
      if (!rest.startsWith(literal)) break;
      rest = rest.slice(literal.length);
      continue;
    }
    const limit = Number(width) || (letter === "c" ? 1 : -1);
    const text = matchedText(firstCharacters(rest, limit), letter);
    if (text === "") break;
    rest = rest.slice(text.length);
    if (!skips) values.push(convertedValue(text, letter, size));
  }
  return values;
}
