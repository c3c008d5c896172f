/** POSIX extended regular expressions, as JavaScript's. */

const WORD = "[\\p{Alphabetic}\\p{Nd}_]";

const CLASSES: Readonly<Record<string, string>> = {
  alnum: "\\p{Alphabetic}0-9",
  alpha: "\\p{Alphabetic}",
  blank: "\\p{Zs}\\t",
  cntrl: "\\p{Cc}",
  digit: "0-9",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Lowercase}",
  print: "\\P{Cc}",
  punct: "\\p{P}\\p{S}",
  space: "\\s",
  upper: "\\p{Uppercase}",
  xdigit: "0-9A-Fa-f",
};

/** The escapes that GNU's C library adds and JavaScript spells otherwise. */
const ESCAPES: Readonly<Record<string, string>> = {
  "w": WORD,
  "W": `[^${WORD.slice(1)}`,
  "<": `(?<!${WORD})(?=${WORD})`,
  ">": `(?<=${WORD})(?!${WORD})`,
  "`": "^",
  "'": "$",
};

/** A bracket expression, an escape, a run of repetitions, or any other character. */
const TOKEN = /\[\^?\]?(?:\[([:=.]).*?\1\]|[^\]])*\]|\\.|(?:[*+?]|\{\d*,?\d*\})+|./gsu;

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Inside brackets, a backslash is itself, and so is a `]` that comes first. */
function bracketExpression(token: string): string {
  const opening = token.startsWith("[^") ? "[^" : "[";
  const members = token.slice(opening.length, -1).replace(
    /\[:(\w*):\]|\[[=.](.)[=.]\]|[\\[\]]/gu,
    (member, name?: string, character?: string) => {
      if (name === undefined) return literal(character ?? member);
      if (Object.hasOwn(CLASSES, name)) return CLASSES[name];
      throw new SyntaxError(`Cannot match ${member}: there is no such class`);
    },
  );
  if (!members) throw new SyntaxError(`Cannot match ${token}: the bracket is not closed`);
  return `${opening}${members}]`;
}

/** In POSIX `a+?` repeats a repetition, and is not a lazy one. */
function repetition(token: string): string {
  if (/^[*+?]{2,}$/.test(token)) return new Set(token).size === 1 ? token[0] : "*";
  return token.replace("{,", "{0,");
}

function translated(token: string): string {
  if (token.length > 1 && token.startsWith("[")) return bracketExpression(token);
  if (token.length > 1 && token.startsWith("\\")) {
    const escaped = token.slice(1);
    return /[1-9bBsS]/.test(escaped) ? token : ESCAPES[escaped] ?? literal(escaped);
  }
  return token === "]" || token === "}" ? literal(token) : repetition(token);
}

/**
 * Returns a `RegExp` that matches what an extended regular expression does.
 *
 * @throws {SyntaxError} If the expression is malformed.
 */
export function posixRegExp(source: string): RegExp {
  return new RegExp(source.replace(TOKEN, translated), "u");
}
