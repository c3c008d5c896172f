// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Real words in Indic and South-East Asian scripts. `ALL_WORDS=1` checks every one, not a sample.

import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { backspaceStart, clusterEnd } from "../../lib/text/clusters.ts";
import { LineEditor, Screen, stringWidth, truncate, wrap } from "../../mod.ts";
import { TestScreen } from "../curses/harness.ts";
import { capture, shotsOf } from "../slang/harness.ts";
import { testWith } from "../support/oracles.ts";
import { Rendering } from "../support/rendering.ts";
import { Tmux } from "../support/tmux.ts";
import { LANGUAGES, pagesOf, sampleOf } from "./catalogues.ts";

const ROWS = 200, COLS = 90;
/** libvterm 0.1's tables are older than most of Myanmar's marks, to which it gives a column. */
const KNOWN_TO_VTERM = LANGUAGES.filter((language) => language !== "my");

/** A word at each margin, so that the bar shows whether the rest of the row is in place. */
const rowOf = (word) => `${word}|${" ".repeat(COLS - 2 * stringWidth(word) - 1)}${word}`;
const pages = (languages) => pagesOf(languages, ROWS, COLS / 2 - 1);

testWith(["libvterm0"], "conjuncts of three and four columns keep every letter", () => {
  const words = "हिन्दी स्त्री राष्ट्र";
  using rendering = new Rendering({ rows: 1, cols: 20 });
  rendering.show([`${words}|`]);
  assertEquals(rendering.terminal.lines(), [`${words}|`]);
  assertEquals(words.split(" ").map((word) => stringWidth(word)), [5, 4, 5]);
  assertEquals(rendering.terminal.cell(0, 16).text, "|");
});

Deno.test("a cluster that an edge cuts is left out whole, as truncate leaves it out", () => {
  using screen = Screen.headless({ rows: 2, cols: 5 });
  screen.root.fill(".");
  screen.root.write(0, 0, "abस्त्री");
  screen.root.write(1, -1, "स्त्रीx");
  screen.refresh();
  assertEquals(screen.lines(), ["ab", "   x."]);
  assertEquals(truncate("abस्त्री", 5), "ab");
});

testWith(["iso-codes", "libvterm0"], "words show whole through Screen", () => {
  using rendering = new Rendering({ rows: ROWS, cols: COLS });
  for (const words of pages(KNOWN_TO_VTERM)) {
    rendering.show(words.map(rowOf));
    assertEquals(rendering.terminal.lines().slice(0, words.length), words.map(rowOf));
    words.forEach((word, row) =>
      assertEquals(rendering.terminal.cell(row, stringWidth(word)).text, "|", word)
    );
  }
});

testWith(["iso-codes", "tmux"], "words show whole in tmux", async () => {
  await using tmux = await Tmux.start(ROWS, COLS);
  using screen = Screen.headless({ rows: ROWS, cols: COLS, term: "tmux-256color" });
  // tmux takes a joiner and the letter after it into one cell, and so leaves a blank.
  const letters = (line, row) => line.replace(/\u200d/.test(row) ? /[ \u200d]/g : /^$/, "");
  for (const words of pages(LANGUAGES)) {
    const rows = words.map(rowOf);
    screen.root.clear();
    rows.forEach((line, row) => screen.root.write(row, 0, line));
    screen.refresh();
    await tmux.show(screen.bytes());
    const lines = await tmux.lines();
    assertEquals(
      rows.map((row, at) => letters(lines[at], row)),
      rows.map((row) => letters(row, row)),
    );
  }
});

for (
  const [name, add] of Object.entries({
    addstr: (line) => c.addstr(line),
    "add_wch, a code point at a time": (line) => [...line].forEach((char) => c.add_wch(char)),
  })
) {
  testWith(["iso-codes", "libvterm0", "ncurses-term"], `words show whole through ${name}`, () => {
    using screen = new TestScreen({ rows: ROWS + 1, cols: COLS });
    for (const words of pages(KNOWN_TO_VTERM)) {
      c.erase();
      for (const word of words) add(rowOf(word));
      assertEquals(screen.lines().slice(0, words.length), words.map(rowOf));
    }
  });
}

for (const byCodePoint of [false, true]) {
  const name = byCodePoint ? "SLsmg_write_char" : "SLsmg_write_string";
  testWith(
    ["iso-codes", "libvterm0", "ncurses-term"],
    `words show whole through ${name}`,
    async () => {
      const wanted = pages(KNOWN_TO_VTERM).map((words) => words.map(rowOf));
      const options = { rows: ROWS, cols: COLS, data: { wanted, byCodePoint } };
      const { pieces } = await capture((sl, { data, shot }) => {
        sl.SLtt_get_terminfo();
        sl.SLsmg_init_smg();
        for (const lines of data.wanted) {
          sl.SLsmg_cls();
          lines.forEach((line, row) => {
            sl.SLsmg_gotorc(row, 0);
            if (!data.byCodePoint) sl.SLsmg_write_string(line);
            else for (const char of line) sl.SLsmg_write_char(char.codePointAt(0));
          });
          sl.SLsmg_refresh();
          shot();
        }
      }, options);
      const shots = shotsOf(pieces, options);
      for (const lines of wanted) {
        assertEquals(shots.next().value.lines.slice(0, lines.length), lines);
      }
      shots.return();
    },
  );
}

testWith(["iso-codes"], "stringWidth, truncate, wrap, the editor and the grid agree", () => {
  using screen = Screen.headless({ rows: 1, cols: 200 });
  for (const word of LANGUAGES.flatMap((language) => sampleOf(language))) {
    const width = stringWidth(word);
    if (width >= screen.cols) continue;
    assertEquals(width, word.replace(/[\p{Mn}\p{Cf}]/gu, "").length, word);
    assertEquals([truncate(word, width), wrap(word, width)], [word, [word]]);
    assert(stringWidth(truncate(word, width - 1)) < width, word);
    for (const cols of [2, 5]) {
      const lines = wrap(word, cols);
      assertEquals(lines.join(""), word);
      assert(lines.every((line) => stringWidth(line) <= cols), word);
    }

    assertEquals(screen.root.write(0, 0, word), width, word);
    new LineEditor(word).drawOn(screen.root);
    screen.refresh();
    assertEquals([screen.lines()[0], screen.cursor.col], [word, width]);
  }
});

testWith(["iso-codes"], "Backspace undoes the typing of a word, one key at a time", () => {
  for (const word of LANGUAGES.flatMap((language) => sampleOf(language))) {
    // A joiner that follows another has no sign to go by.
    if (/[\u200c\u200d]{2}/.test(word)) continue;
    for (let cursor = word.length; cursor > 0; cursor--) {
      assertEquals(backspaceStart(word, cursor), cursor - 1, word);
    }
  }
});

Deno.test("Backspace takes an emoji, an accented letter or a Korean syllable whole", () => {
  for (
    const whole of ["👍🏽", "👨‍👩‍👧", "🇯🇵", "1\ufe0f\u20e3", "e\u0301", "\u1112\u1161\u11ab", "\r\n"]
  ) {
    assertEquals(clusterEnd(whole, 0), whole.length);
    assertEquals(backspaceStart(`क${whole}x`, 1 + whole.length), 1, whole);
  }
  assertEquals([backspaceStart("", 0), backspaceStart("بَ", 2), backspaceStart("ab", 9)], [0, 1, 1]);
});
