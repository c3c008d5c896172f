/** The field types that come with the library. */

import { asFlag, asIntIfNumeric, type Int } from "../runtime/int.ts";
import { MAX_FIELD, sprintf } from "../text/printf.ts";
import { field_buffer, set_field_buffer } from "./buffers.ts";
import { posixRegExp } from "./posix_regexp.ts";
import { type FIELD, FIELDTYPE, type FieldType, TYPES } from "./state.ts";
import { BadTypeArguments } from "./typed_fields.ts";

const LONG_MAX = 2n ** 63n - 1n;
const LONG_MIN = -(2n ** 63n);

/** A built-in type, in terms of text. A function that returns a string has it put in the buffer. */
interface Rules<Arg> {
  makeArg(args: unknown[]): Arg;
  /** What may be typed. Without it, anything. */
  characters?: RegExp;
  check(text: string, arg: Arg): boolean | string;
  choose?(text: string, arg: Arg, step: 1 | -1): false | string;
}

function builtIn<Arg>({ makeArg, characters, check, choose }: Rules<Arg>): FIELDTYPE {
  function onBuffer(rule: (text: string, arg: Arg) => boolean | string) {
    return (field: FIELD, arg: unknown) => {
      const result = rule(field_buffer(field, 0)!, arg as Arg);
      if (typeof result === "string") set_field_buffer(field, 0, result);
      return result !== false;
    };
  }
  const type: FieldType = {
    handle: new FIELDTYPE(),
    users: 0,
    isBuiltIn: true,
    makeArg: (args) => Object.freeze(makeArg(args)),
    checkField: onBuffer(check),
    checkCharacter: characters && ((code) => characters.test(String.fromCodePoint(code))),
    next: choose && onBuffer((text, arg) => choose(text, arg, 1)),
    previous: choose && onBuffer((text, arg) => choose(text, arg, -1)),
  };
  return TYPES.add(type);
}

function withoutSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(Math.max(text.search(/[^ ]/), 0), end);
}

/** Takes a number off the arguments. One that is left out is 0. */
function takeNumber(args: unknown[]): number | bigint {
  const value = args.shift() ?? 0;
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value))) {
    return value;
  }
  throw new BadTypeArguments();
}

/** Takes a number off the arguments, without its fraction. */
function takeInteger(args: unknown[]): number | bigint {
  return asIntIfNumeric(takeNumber(args));
}

/** Reads a whole number. As with C's `atol`, one that a `long` cannot hold becomes the nearest. */
function parseLong(text: string): bigint | undefined {
  if (!/^(-\d*|\d+)$/.test(text)) return undefined;
  const value = BigInt(text === "-" ? 0 : text);
  if (value < LONG_MIN) return LONG_MIN;
  return value > LONG_MAX ? LONG_MAX : value;
}

/** Returns a type for one word of certain characters, of at least a given length. */
function wordType(characters: RegExp): FIELDTYPE {
  return builtIn({
    makeArg: (args) => ({ width: takeInteger(args) }),
    characters,
    check(text, { width }) {
      const word = [...withoutSpaces(text)];
      return word.length > 0 && word.length >= width &&
        word.every((character) => characters.test(character));
    },
  });
}

/** Returns a type for numbers in a range, which are rewritten with a given precision. */
function numberType(
  characters: RegExp,
  parse: (text: string) => number | bigint | undefined,
  takeLimit: (args: unknown[]) => number | bigint,
  format: string,
): FIELDTYPE {
  return builtIn({
    makeArg(args) {
      const precision = Math.max(Number(takeInteger(args)), 0);
      if (precision > MAX_FIELD) throw new BadTypeArguments();
      return { precision, min: takeLimit(args), max: takeLimit(args) };
    },
    characters,
    check(text, { precision, min, max }) {
      const value = parse(withoutSpaces(text));
      if (value === undefined || (min < max && (value < min || value > max))) return false;
      return sprintf(format, [precision, value]);
    },
  });
}

interface Choices {
  values: readonly string[];
  checkcase: boolean;
  checkunique: boolean;
}

function comparable(text: string, { checkcase }: Choices): string {
  return checkcase ? withoutSpaces(text) : withoutSpaces(text).toUpperCase();
}

/** Letters, as one word. Its argument is the least number of them. */
export const TYPE_ALPHA: FIELDTYPE = wordType(/[\p{Alphabetic}\p{M}]/u);

/** Letters and digits, as one word. Its argument is the least number of them. */
export const TYPE_ALNUM: FIELDTYPE = wordType(/[\p{Alphabetic}\p{M}\p{Nd}]/u);

/**
 * A whole number. Its arguments are the digits to fill with zeros, the least value and the
 * greatest. The range counts only if the greatest is above the least.
 */
export const TYPE_INTEGER: FIELDTYPE = numberType(
  /[-0-9]/,
  parseLong,
  takeInteger,
  "%.*lld",
);

/**
 * A decimal number. Its arguments are the digits after the point, and a range as for
 * `TYPE_INTEGER`.
 */
export const TYPE_NUMERIC: FIELDTYPE = numberType(
  /[-+.0-9]/,
  (text) => /^(?=.)[-+]?\d*(\.\d*)?$/.test(text) ? Number(/\d/.test(text) ? text : 0) : undefined,
  takeNumber,
  "%.*f",
);

/**
 * One of a list of strings, which a prefix is completed to, and which the choice requests go
 * through. Its arguments are the list, whether case matters, and whether a prefix must be unique.
 */
export const TYPE_ENUM: FIELDTYPE = builtIn<Choices>({
  makeArg(args) {
    const [list, checkcase, checkunique] = args.splice(0, 3);
    if (!Array.isArray(list)) throw new BadTypeArguments();
    const end = list.findIndex((value) => value === null || asIntIfNumeric(value) === 0);
    const values = list.slice(0, end < 0 ? undefined : end);
    if (values.some((value) => typeof value !== "string")) throw new BadTypeArguments();
    return {
      values: Object.freeze(values),
      checkcase: asFlag(checkcase as Int),
      checkunique: asFlag(checkunique as Int),
    };
  },
  check(text, choices) {
    const typed = comparable(text, choices);
    const matches = choices.values.filter((value) =>
      typed && comparable(value, choices).startsWith(typed)
    );
    if (!choices.checkunique && typed) return matches[0] ?? false;
    const exact = choices.values.find((value) => comparable(value, choices) === typed);
    return exact ?? (matches.length === 1 && matches[0]);
  },
  choose(text, choices, step) {
    const { values } = choices;
    const typed = comparable(text, choices);
    const index = values.findIndex((value) => comparable(value, choices) === typed);
    if (index >= 0) return values.at((index + step) % values.length)!;
    return (typed === "" && values.at(step > 0 ? 0 : -1)) ?? false;
  },
});

/**
 * Text that an expression matches, with the spaces that fill the field. Its argument is a POSIX
 * extended regular expression as a string, or a `RegExp`.
 */
export const TYPE_REGEXP: FIELDTYPE = builtIn({
  makeArg(args) {
    const source = args.shift();
    if (source instanceof RegExp) return { pattern: new RegExp(source) };
    if (typeof source !== "string") throw new BadTypeArguments();
    try {
      return { pattern: posixRegExp(source) };
    } catch {
      throw new BadTypeArguments();
    }
  },
  check: (text, { pattern }) => text.search(pattern) >= 0,
});

/** Four numbers from 0 to 255, with points between them. It takes no argument. */
export const TYPE_IPV4: FIELDTYPE = builtIn({
  makeArg: () => null,
  characters: /[.0-9]/,
  check: (text) =>
    /^\d+(\.\d+){3} *$/.test(text) && text.split(".").every((part) => Number(part) < 256),
});
