/** Where a line may break (UAX #14, as of Unicode 16). The comments name the standard's rules. */

import { codePointStart } from "./clusters.ts";
import {
  EAST_ASIAN,
  FINAL_QUOTE,
  FIRST_SYLLABLE,
  INITIAL_QUOTE,
  LINE_CLASS_MASK,
  linePropertiesOf,
  RESERVED_PICTOGRAPH,
} from "./properties.ts";
import { LINE_CLASSES } from "./unicode_table.ts";

/** A line breaking class, by the standard's abbreviation, or the edge of the text. */
export type LineClass = typeof LINE_CLASSES[number] | "edge";

/** A character together with the marks that follow it, which the rules treat as one (LB9). */
interface Unit {
  kind: LineClass;
  codePoint: number;
  properties: number;
  start: number;
  end: number;
}

const HYPHEN = 0x2010;
const DOTTED_CIRCLE = 0x25cc;

const LINE_ENDS: readonly LineClass[] = ["BK", "CR", "LF"];
const TAKE_NO_MARKS: readonly LineClass[] = [...LINE_ENDS, "SP", "ZW"];
const BEFORE_OPENING_QUOTE: readonly LineClass[] = [...TAKE_NO_MARKS, "edge", "OP", "QU", "GL"];
// deno-fmt-ignore
const AFTER_CLOSING_QUOTE: readonly LineClass[] = [
  ...TAKE_NO_MARKS, "edge", "GL", "WJ", "CL", "QU", "CP", "EX", "IS", "SY",
];
const BEFORE_WORD: readonly LineClass[] = [...TAKE_NO_MARKS, "edge", "CB", "GL"];
const HANGUL: readonly LineClass[] = ["JL", "JV", "JT", "H2", "H3"];
const IDEOGRAPHS: readonly LineClass[] = ["ID", "EB", "EM"];

/** Returns the class of a code point. */
export function lineClassOf(codePoint: number): LineClass {
  const kind = LINE_CLASSES[linePropertiesOf(codePoint) & LINE_CLASS_MASK];
  // The table has all Hangul syllables as one run. Every 28th lacks a final consonant.
  return kind === "H3" && (codePoint - FIRST_SYLLABLE) % 28 === 0 ? "H2" : kind;
}

/** Whether a code point ends a line. */
export function endsLine(codePoint: number): boolean {
  return LINE_ENDS.includes(lineClassOf(codePoint));
}

/**
 * Whether a line may break before `text[index]`, which must start a code point. The text is taken
 * to begin at `start`, and only the characters that the rules need are looked at.
 */
export function mayBreakAt(text: string, index: number, start: number = 0): boolean {
  const previous = lineClassOf(text.codePointAt(codePointStart(text, index - 1))!);
  const next = lineClassOf(text.codePointAt(index)!);
  if (LINE_ENDS.includes(previous)) return previous !== "CR" || next !== "LF"; // LB4, LB5
  if (TAKE_NO_MARKS.includes(next)) return false; // LB6, LB7
  if (previous === "ZWJ") return false; // LB8a
  if (isMark(next) && !TAKE_NO_MARKS.includes(previous)) return false; // LB9
  if (previous === "AL" && next === "AL") return false; // LB28, early because it is so common
  return new Boundary(text, index, start).mayBreak();
}

function isMark(kind: LineClass): boolean {
  return kind === "CM" || kind === "ZWJ";
}

function isLetter({ kind }: Unit): boolean {
  return kind === "AL" || kind === "HL";
}

function isAffix({ kind }: Unit): boolean {
  return kind === "PR" || kind === "PO";
}

function isClosing({ kind }: Unit): boolean {
  return kind === "CL" || kind === "CP";
}

function isEastAsian({ properties }: Unit): boolean {
  return (properties & EAST_ASIAN) !== 0;
}

function isAksara({ kind, codePoint }: Unit): boolean {
  return kind === "AK" || kind === "AS" || codePoint === DOTTED_CIRCLE;
}

/** The place between two units, and the rules that decide whether a line may break there. */
class Boundary {
  readonly #text: string;
  readonly #start: number;
  readonly #left: Unit;
  readonly #right: Unit;

  constructor(text: string, index: number, start: number) {
    this.#text = text;
    this.#start = start;
    this.#left = this.#unitBefore(index);
    this.#right = this.#unitAt(index);
  }

  mayBreak(): boolean {
    const left = this.#left.kind;
    const right = this.#right.kind;
    let beforeSpaces = this.#left;
    while (beforeSpaces.kind === "SP") beforeSpaces = this.#unitBefore(beforeSpaces.start);

    if (beforeSpaces.kind === "ZW") return true; // LB8
    if (left === "WJ" || right === "WJ" || left === "GL") return false; // LB11, LB12
    if (right === "GL" && left !== "SP" && left !== "BA" && left !== "HY") return false; // LB12a
    if (isClosing(this.#right) || right === "EX" || right === "SY") return false; // LB13
    if (beforeSpaces.kind === "OP") return false; // LB14
    if (this.#opensQuote(beforeSpaces) || this.#closesQuote()) return false; // LB15a, LB15b
    if (right === "IS") return left === "SP" && this.#following().kind === "NU"; // LB15c, LB15d
    if (isClosing(beforeSpaces) && right === "NS") return false; // LB16
    if (beforeSpaces.kind === "B2" && right === "B2") return false; // LB17
    if (left === "SP") return true; // LB18
    if (this.#bindsQuote()) return false;
    if (left === "CB" || right === "CB") return true; // LB20

    return !(this.#bindsPunctuation() || this.#bindsNumber() || this.#bindsWord() ||
      this.#bindsHangul() || this.#bindsAksara() || this.#bindsEmoji());
  }

  #opensQuote(unit: Unit): boolean {
    return (unit.properties & INITIAL_QUOTE) !== 0 &&
      BEFORE_OPENING_QUOTE.includes(this.#unitBefore(unit.start).kind);
  }

  #closesQuote(): boolean {
    return (this.#right.properties & FINAL_QUOTE) !== 0 &&
      AFTER_CLOSING_QUOTE.includes(this.#following().kind);
  }

  /** LB19, LB19a: a quotation mark parts from its outer side only amid East Asian text. */
  #bindsQuote(): boolean {
    const left = this.#left;
    const right = this.#right;
    if (right.kind === "QU") {
      const opens = (right.properties & INITIAL_QUOTE) !== 0;
      if (!(opens && isEastAsian(left) && isEastAsian(this.#following()))) return true;
    }
    if (left.kind !== "QU") return false;
    const closes = (left.properties & FINAL_QUOTE) !== 0;
    return !(closes && isEastAsian(right) && isEastAsian(this.#preceding()));
  }

  #bindsPunctuation(): boolean {
    const left = this.#left.kind;
    const right = this.#right.kind;
    const isHyphen = left === "HY" || this.#left.codePoint === HYPHEN;
    if (isHyphen && right === "AL" && BEFORE_WORD.includes(this.#preceding().kind)) {
      return true; // LB20a
    }
    if (right === "BA" || right === "HY" || right === "NS" || left === "BB") return true; // LB21

    const isDash = left === "HY" || (left === "BA" && !isEastAsian(this.#left));
    if (isDash && right !== "HL" && this.#preceding().kind === "HL") return true; // LB21a
    return (left === "SY" && right === "HL") || right === "IN"; // LB21b, LB22
  }

  /** LB25: a number keeps its signs, separators and brackets. */
  #bindsNumber(): boolean {
    const left = this.#left;
    const right = this.#right;
    if (right.kind === "NU") {
      return isAffix(left) || left.kind === "HY" || left.kind === "IS" || this.#endsNumber(left);
    }
    if (isAffix(right)) return this.#endsNumber(isClosing(left) ? this.#preceding() : left);
    if (!isAffix(left) || right.kind !== "OP") return false;

    const inside = this.#following();
    return (inside.kind === "IS" ? this.#unitAt(inside.end) : inside).kind === "NU";
  }

  #endsNumber(last: Unit): boolean {
    let unit = last;
    while (unit.kind === "SY" || unit.kind === "IS") unit = this.#unitBefore(unit.start);
    return unit.kind === "NU";
  }

  /** LB23 to LB24 and LB28 to LB30: letters keep the digits, signs and brackets that they touch. */
  #bindsWord(): boolean {
    const left = this.#left;
    const right = this.#right;
    if (isLetter(left) && (isLetter(right) || isAffix(right) || right.kind === "NU")) return true;
    if (isLetter(right) && (isAffix(left) || left.kind === "NU" || left.kind === "IS")) return true;
    if (left.kind === "PR" && IDEOGRAPHS.includes(right.kind)) return true;
    if (right.kind === "PO" && IDEOGRAPHS.includes(left.kind)) return true;
    if (right.kind === "OP") return !isEastAsian(right) && (isLetter(left) || left.kind === "NU");
    return left.kind === "CP" && !isEastAsian(left) && (isLetter(right) || right.kind === "NU");
  }

  /** LB26, LB27: a Korean syllable stays whole, and keeps its signs. */
  #bindsHangul(): boolean {
    const left = this.#left.kind;
    const right = this.#right.kind;
    if (left === "PR") return HANGUL.includes(right);
    if (right === "PO") return HANGUL.includes(left);
    if (left === "JL") return right !== "JT" && HANGUL.includes(right);
    if (left === "JV" || left === "H2") return right === "JV" || right === "JT";
    return (left === "JT" || left === "H3") && right === "JT";
  }

  /** LB28a: a syllable of Balinese, Javanese and their kin stays whole. */
  #bindsAksara(): boolean {
    const left = this.#left;
    const right = this.#right;
    if (left.kind === "AP") return isAksara(right);
    if (left.kind === "VI") {
      return isAksara(right) && right.kind !== "AS" && isAksara(this.#preceding());
    }
    if (!isAksara(left)) return false;
    if (right.kind === "VF" || right.kind === "VI") return true;
    return isAksara(right) && this.#following().kind === "VF";
  }

  /** LB30a, LB30b: a flag stays whole, and an emoji keeps its skin tone. */
  #bindsEmoji(): boolean {
    const left = this.#left;
    if (this.#right.kind === "EM") {
      return left.kind === "EB" || (left.properties & RESERVED_PICTOGRAPH) !== 0;
    }
    if (this.#right.kind !== "RI") return false;

    let halves = 0;
    for (let unit = left; unit.kind === "RI"; unit = this.#unitBefore(unit.start)) halves++;
    return halves % 2 === 1;
  }

  #preceding(): Unit {
    return this.#unitBefore(this.#left.start);
  }

  #following(): Unit {
    return this.#unitAt(this.#right.end);
  }

  #unitBefore(end: number): Unit {
    if (end <= this.#start) return edgeAt(end);
    const text = this.#text;
    let start = codePointStart(text, end - 1);
    while (start > this.#start && isMark(lineClassOf(text.codePointAt(start)!))) {
      const earlier = codePointStart(text, start - 1);
      if (TAKE_NO_MARKS.includes(lineClassOf(text.codePointAt(earlier)!))) break;
      start = earlier;
    }
    return unitOf(text.codePointAt(start)!, start, end);
  }

  #unitAt(start: number): Unit {
    const text = this.#text;
    if (start >= text.length) return edgeAt(start);
    const base = text.codePointAt(start)!;
    let end = start + (base > 0xffff ? 2 : 1);
    const takesMarks = !TAKE_NO_MARKS.includes(lineClassOf(base));
    while (takesMarks && end < text.length) {
      const codePoint = text.codePointAt(end)!;
      if (!isMark(lineClassOf(codePoint))) break;
      end += codePoint > 0xffff ? 2 : 1;
    }
    return unitOf(base, start, end);
  }
}

function edgeAt(index: number): Unit {
  return { kind: "edge", codePoint: 0, properties: 0, start: index, end: index };
}

function unitOf(codePoint: number, start: number, end: number): Unit {
  const kind = lineClassOf(codePoint);
  // LB10: a mark without a base counts as a plain letter.
  if (isMark(kind)) return { kind: "AL", codePoint, properties: 0, start, end };
  const properties = linePropertiesOf(codePoint);
  return { kind: kind === "SA" ? "AL" : kind, codePoint, properties, start, end };
}
