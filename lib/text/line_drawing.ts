/** The alternate character set: its letters, their Unicode characters and their ASCII likenesses. */

// Three rows of one table: the letter that `acsc` uses, what it draws, and what ASCII can show.
const LETTERS = "lmkjtuvwqxnos`afg~,+.-hi0pryz{|}";
const UNICODE = "┌└┐┘├┤┴┬─│┼⎺⎽◆▒°±·←→↓↑▒☃▮⎻⎼≤≥π≠£";
const LIKENESS = "++++++++-|+~_+:'#o<>v^###--<>*!f";

/** Other line styles and blocks, each followed by the letter that comes nearest. */
const VARIANTS = "╭l╰m╮k╯j┏l┗m┓k┛j┣t┫u┻v┳w━q┃x╋n╔l╚m╗k╝j╠t╣u╩v╦w═q║x╬n█0░a▓a•~";

/** Returns the code point that a letter of the alternate character set draws, or 0. */
export function lineDrawingCodePoint(letter: number): number {
  return UNICODE.charCodeAt(LETTERS.indexOf(String.fromCharCode(letter))) || 0;
}

/** Returns the letter of the alternate character set that draws a character, or `undefined`. */
export function lineDrawingLetter(codePoint: number): string | undefined {
  if (codePoint < 0x80 || codePoint > 0xffff) return undefined;
  const char = String.fromCharCode(codePoint);
  const variant = VARIANTS.indexOf(char);
  return variant >= 0 ? VARIANTS[variant + 1] : LETTERS[UNICODE.indexOf(char)];
}

/** Returns the ASCII character most like a letter of the alternate character set. */
export function asciiLikeness(letter: string): string {
  return LIKENESS[LETTERS.indexOf(letter)];
}
