import { assert, assertEquals, assertThrows } from "@std/assert";
import { mayBreakAt } from "../../lib/text/line_breaks.ts";
import { wrapRow } from "../../lib/text/width.ts";
import { stringWidth, wrap } from "../../mod.ts";
import { Random, seeds } from "../support/random.ts";

Deno.test("wrap breaks at spaces, hyphens, newlines and wide characters", () => {
  assertEquals(wrap("the quick brown fox", 9), ["the quick", "brown fox"]);
  assertEquals(wrap("  well-known words\r\n\nend", 9), ["  well-", "known", "words", "", "end"]);
  assertEquals(wrap("use --flag", 7), ["use", "--flag"]);
  assertEquals(wrap("abcdefgh ij", 3), ["abc", "def", "gh", "ij"]);
  assertEquals(wrap("今日は、晴れ。", 6), ["今日", "は、晴", "れ。"]);
  assertEquals(wrap("字字", 1), ["字", "字"]);
  assertThrows(() => wrap("text", 0), RangeError, "0 columns");
  assertThrows(() => wrapRow("text", NaN, 9), RangeError, "index NaN");
});

Deno.test("wrap loses no visible character and passes no width", () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed), cols = random.between(2, 12);
    const text = Array.from(
      { length: 30 },
      () =>
        random.pick([
          "a",
          "bc",
          " ",
          "-",
          "字",
          "。",
          "👩‍🔬",
          "e\u0301",
          "स्त्री",
          "ที่",
          "(",
          "\u200b",
          "\u00a0",
          "1",
        ]),
    ).join("");
    const lines = wrap(text, cols);
    assertEquals(lines.join("").replaceAll(" ", ""), text.replaceAll(" ", ""));
    assertEquals(lines.filter((line) => stringWidth(line) > cols), []);
  }
});

/** Texts with "÷" at every place where UAX #14 allows a break. */
const OPPORTUNITIES = {
  "invisible break points (LB8)": "a\u200b÷b\u200b ÷) ÷c\u00ad÷d",
  "joiners and marks (LB8a, LB9)": "字\u200d字\u0301÷字",
  "word joiners and no-break spaces (LB11, LB12)": "字\u2060字\u00a0字 ÷a-÷\u00a0b",
  "closing and opening punctuation (LB13, LB14)": "oui ! ÷( a ) ÷字。÷「字」÷字",
  "quotation marks (LB15a, LB15b, LB19)": 'dit ÷« oui » ÷et ÷"a"字÷“字”÷字',
  "a leading decimal point (LB15c, LB15d)": "a ÷.5 . ÷b",
  "small kana and dashes (LB16, LB17, LB21)": "」 ッ÷きょー÷a÷— —÷b",
  "inline objects (LB20)": "a÷\ufffc÷b",
  "hyphens (LB20a, LB21, LB21a)": "-a ÷b-÷c ÷\u05d0-a ÷a/÷b/\u05d0",
  "an ellipsis (LB22)": "字…÷字",
  "numbers (LB23 to LB25)": "$(1,234.50)% ÷-5 ÷1/2 ÷a1b ÷$字÷字%",
  "Korean (LB26, LB27)": "\u1112\u1161\u11ab÷하\u11ab÷한%",
  "Balinese (LB28a)": "\u1b13\u1b44\u1b13÷\u1b13",
  "abbreviations and brackets (LB29, LB30)": "e.g ÷f(x)y÷（字",
  "flags and skin tones (LB30a, LB30b)": "🇯🇵÷🇫🇷÷👍🏽÷🙂÷🏽",
};

for (const [name, wanted] of Object.entries(OPPORTUNITIES)) {
  Deno.test(`line breaks: ${name}`, () => {
    const text = wanted.replaceAll("÷", "");
    const mark = (char: string, index: number) =>
      index > 0 && mayBreakAt(text, index) ? `÷${char}` : char;
    assertEquals(text.replace(/./gsu, mark), wanted);
  });
}

Deno.test("wrap breaks only where a break is allowed, if there is such a place", () => {
  assertEquals(wrap("字字「字字」", 6), ["字字", "「字", "字」"]);
  assertEquals(wrap("あいちょっと", 8), ["あい", "ちょっと"]);
  assertEquals(wrap("ab oui !", 7), ["ab", "oui !"]);
  assertEquals(wrap("a 10\u00a0km", 6), ["a", "10\u00a0km"]);
  assertEquals(wrap("abc\u200bdef", 4), ["abc\u200b", "def"]);
  assertEquals(wrap("src/text/width.ts", 10), ["src/text/", "width.ts"]);
  assertEquals(wrap("a \u0301bc", 3), ["a \u0301b", "c"]);
});

Deno.test("every line end of Unicode's ends a line", () => {
  assertEquals(wrap("a\rb\vc\fd\x85e\u2028f\u2029", 9), [..."abcdef", ""]);
});

Deno.test("spaces hang past the edge, and indentation stays with its word", () => {
  assertEquals(wrap("ab cd   \nef", 5), ["ab cd", "ef"]);
  assertEquals(wrap("ab cd   ", 5), ["ab cd"]);
  assertEquals(wrap("  abcdef", 5), ["  abc", "def"]);
  assertEquals(wrap("      ab", 4), ["", "ab"]);
});

Deno.test("Thai is broken between its words", () => {
  assertEquals(wrap("ภาษาไทยเป็นภาษาราชการ", 9), ["ภาษาไทย", "เป็นภาษา", "ราชการ"]);
});

Deno.test("a cluster is split only where it is wider than the line", () => {
  assertEquals(wrap("कखस्त्री", 4), ["कख", "स्त्री"]);
  assertEquals(wrap("स्त्री", 3), ["स्त्", "री"]);
});

Deno.test("one row of a huge text is found without reading the rest", () => {
  for (const filler of ["word ", "x", "字", "ที่", "🇯🇵", "क्", "1,", "👩\u200d"]) {
    let reads = 0;
    const text = new String(filler.repeat(100_000));
    for (const method of ["charCodeAt", "codePointAt"] as const) {
      text[method] = (index: number) => {
        reads++;
        return String.prototype[method].call(text, index)!;
      };
    }
    const start = filler.length * 50_000;
    const { next } = wrapRow(text as string, start, 40);
    assert(next > start && reads < 20_000 + 10 * (next - start), `${reads} reads of ${filler}`);
  }
});
