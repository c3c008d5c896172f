import { assert, assertEquals } from "@std/assert";
import { Screen, stringWidth, truncate } from "../../mod.ts";
import { Random, seeds } from "../support/random.ts";

const WIDTHS: [string, number][] = [
  ["", 0],
  ["Hello, 世界", 11],
  ["e\u0301", 1],
  ["\uff76\uff9e", 2],
  ["\u1112\u1161\u11ab", 2],
  ["क्षि", 3],
  ["स्त्री", 4],
  ["a🏽", 3],
  ["🙂\u093e", 3],
  ["\u0600🇯🇵", 3],
  [`क${"\u0301".repeat(40)}ि`, 2],
  ["\u2764", 1],
  ["\u2764\ufe0f", 2],
  ["a\ufe0f", 1],
  ["#\ufe0f\u20e3", 2],
  ["☝🏽", 2],
  ["👨‍👩‍👧‍👦", 2],
  ["🇯🇵🇫🇷", 4],
  ["\u0301", 0],
  ["a\u200bb\u202ec", 3],
  ["\x1b\x9b\ud800", 3],
  ["\r\n", 2],
  ["ab\tc", 9],
  [`x${"\u0301".repeat(100000)}`, 1],
];

Deno.test("text is measured by clusters", () => {
  assertEquals(WIDTHS.map(([text]) => [text, stringWidth(text)]), WIDTHS);
});

Deno.test("ambiguous characters are one column, or two on request", () => {
  assertEquals([stringWidth("±Ω a"), stringWidth("±Ω a", { ambiguousWidth: 2 })], [4, 6]);
  using screen = Screen.headless({ rows: 3, cols: 7, ambiguousWidth: 2 });
  assertEquals(screen.root.box().write(0, 0, "±Ωa"), 5);
  screen.refresh();
  assertEquals(screen.lines(), ["+-----+", "|±Ωa|", "+-----+"]);
});

Deno.test("every fully qualified emoji that can be built from its parts is two columns", () => {
  const isEmoji = (text: string) => /^\p{RGI_Emoji}$/v.test(text);
  const all = (from: number, to: number) =>
    Array.from({ length: to - from + 1 }, (_, i) => String.fromCodePoint(from + i));
  const bases = [...all(0x23, 0x3299), ...all(0x1f000, 0x1faff)].filter((char) =>
    /\p{Emoji}/u.test(char)
  );
  const endings = [
    "",
    "\ufe0f",
    "\ufe0f\u20e3",
    ...all(0x1f3fb, 0x1f3ff),
    ...all(0x1f1e6, 0x1f1ff),
  ];
  const simple = bases.flatMap((base) => endings.map((ending) => base + ending)).filter(isEmoji);
  const joined = simple.flatMap((first) =>
    ["♀️", "♂️", "➡️", "🔬", "🔥", "⬛", "🌈"].map((second) => `${first}\u200d${second}`)
  ).filter(isEmoji);
  assert(simple.length > 2200 && joined.length > 500);
  assertEquals([...simple, ...joined].filter((emoji) => stringWidth(emoji) !== 2), []);
});

Deno.test("the grid gives any text the columns that stringWidth does, wherever it is clipped", () => {
  const pool = [
    ...WIDTHS.slice(0, -1).map(([text]) => text).join("").toWellFormed(),
    "\ud800",
    "1",
    "±",
  ];
  using screen = Screen.headless({ rows: 1, cols: 12 });
  for (const seed of seeds(3000)) {
    const random = new Random(seed), col = random.between(-6, 13);
    const text = Array.from({ length: random.below(9) }, () => random.pick(pool)).join("");
    assertEquals(screen.root.write(0, col, text) - col, stringWidth(text), JSON.stringify(text));
  }
});

Deno.test("truncate never splits a cluster", () => {
  assertEquals([0, 1, 2, 3, 4].map((cols) => truncate("e\u0301👩‍🔬x", cols)), [
    "",
    "e\u0301",
    "e\u0301",
    "e\u0301👩‍🔬",
    "e\u0301👩‍🔬x",
  ]);
  assertEquals(truncate("Hello, 世界", 10, { ellipsis: "…" }), "Hello, 世…");
  assertEquals(truncate("Hello", 5, { ellipsis: "…" }), "Hello");
  assertEquals(truncate("Hello", 2, { ellipsis: "..." }), "He");
  assertEquals(truncate("Hello", -1), "");
});
