import { assert, assertEquals } from "@std/assert";
import { clusterEnd, clusterStart, printableText } from "../../lib/text/clusters.ts";
import { Random, seeds } from "../support/random.ts";

function clusters(text: string): string[] {
  const found = [];
  for (let start = 0; start < text.length;) {
    found.push(text.slice(start, start = clusterEnd(text, start)));
  }
  return found;
}

const CASES: Record<string, string[]> = {
  "letters and a line end": ["a", "\r\n", "b", "\n", "\r"],
  "combining marks": ["e\u0301\u0323", "x"],
  "a mark after a control": ["\n", "\u0301"],
  "Hangul jamo": ["\u1112\u1161\u11ab", "하\u11ab", "한", "\u1161"],
  "an Indic conjunct with a vowel": ["क्षि", "त"],
  "a conjunct broken by ZWNJ": ["क्\u200c", "ष"],
  "skin tones and joiners": ["👍🏽", "👩🏾‍🔬", "👨‍👩‍👧"],
  "a joiner between letters": ["a\u200d", "🙂"],
  "flags pair up from the left": ["🇯🇵", "🇫🇷", "🇩"],
  "a keycap and a tag flag": [
    "1\ufe0f\u20e3",
    "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}",
  ],
  "a prepended sign": ["\u0600١", "٢"],
  "lone surrogates": ["\udc00", "\ud800", "a"],
};

for (const [name, expected] of Object.entries(CASES)) {
  Deno.test(`clusters: ${name}`, () => assertEquals(clusters(expected.join("")), expected));
}

Deno.test("random text breaks where Intl.Segmenter breaks it", () => {
  const pool = [...Object.values(CASES).flat().join("").toWellFormed()],
    segmenter = new Intl.Segmenter();
  for (const seed of seeds(2000)) {
    const random = new Random(seed);
    const text = Array.from({ length: 8 }, () => random.pick(pool)).join("");
    const segments = segmenter.segment(text);
    assertEquals(clusters(text), [...segments].map(({ segment }) => segment));
    const starts = [...segments].flatMap(({ segment, index }) => Array(segment.length).fill(index));
    assertEquals(starts.map((_, index) => clusterStart(text, index)), starts, `seed ${seed}`);
  }
});

Deno.test("no control or lone surrogate survives as itself", () => {
  assertEquals(printableText("a\0\x1b\x7f\x9b\ud800\u2028🙂"), "a␀␛␡\ufffd\ufffd\ufffd🙂");
  assert(!/\p{Cc}/u.test(printableText(String.fromCharCode(...Array(256).keys()))));
});
