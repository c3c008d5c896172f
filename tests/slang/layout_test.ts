// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Bytes, colour escapes and syllables.

import { assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { capture, captureBoth, draw } from "./harness.ts";

const PIECES = [[0x61], [9], [1], [0x85], [0xa9], [0xff], [0xc3, 0xa9], [0xe4, 0xb8], [0xc0, 0x80]]
  .concat([[0xe4, 0xb8, 0x96], [0xed, 0xa0, 0x80], [0xf0, 0x9f, 0x98, 0x80], [0xc2, 0x85]]);

testWith(["libslang2"], "bytes are measured and shown as in libslang, in each mode", async () => {
  const texts = seeds(100).map((seed) => {
    const random = new Random(seed);
    return Array.from({ length: random.below(6) }, () => [...random.pick(PIECES), 0x2e]).flat();
  });
  const [ours, theirs] = await captureBoth((sl, { data, note }) => {
    sl.SLtt_get_terminfo();
    for (const [utf8, eightBit] of [[1, 160], [1, 256], [0, 160], [0, 200], [0, 256]]) {
      note(sl.SLtt_utf8_enable(utf8), sl.SLsmg_utf8_enable(utf8));
      sl.set_SLsmg_Display_Eight_Bit(eightBit);
      sl.SLsmg_init_smg();
      for (const codes of data) {
        const bytes = Uint8Array.from(codes);
        const cells = [];
        sl.SLsmg_cls();
        sl.SLsmg_gotorc(0, 0);
        const counts = Array.from({ length: 30 }, (_, width) => sl.SLsmg_strbytes(bytes, width));
        const width = sl.SLsmg_strwidth(bytes);
        sl.SLsmg_write_chars(bytes);
        sl.SLsmg_gotorc(0, 0);
        sl.SLsmg_read_raw(cells, width);
        note([utf8, eightBit, codes, width, counts, cells.map(({ char }) => char)].join(" "));
      }
    }
  }, { data: texts, cols: 120 });
  assertEquals(ours.notes, theirs.notes);
});

Deno.test("an escape's colour holds through fields, lines and clipped text, and then ends", async () => {
  const { notes } = await capture((sl, { note }) => {
    sl.SLsmg_init_smg();
    sl.SLsmg_set_color(1);
    note(sl.SLsmg_embedded_escape_mode(1));
    sl.SLsmg_write_nstring("a\x1b[2]bcdef", 3);
    sl.SLsmg_write_string("|");
    sl.SLsmg_write_wrapped_string("a\x1b[3mbcd\x1b[]e", 1, 0, 2, 3, 0);
    sl.set_SLsmg_Newline_Behavior(sl.SLSMG_NEWLINE_MOVES);
    sl.SLsmg_gotorc(3, 0);
    sl.SLsmg_write_string("abcdef\x1b[4]g\nh");
    sl.SLsmg_set_char_set(1);
    sl.SLsmg_write_string("q\x1b[10mq");
    for (let row = 0; row < 5; row++) {
      const cells = [];
      sl.SLsmg_gotorc(row, 0);
      sl.SLsmg_read_raw(cells, 4);
      note(cells.map(({ char, color }) => char + color).join(""));
    }
  }, { rows: 5, cols: 4 });
  assertEquals(notes, [0, "a1b2c2|1", "a1b3c3 0", "d3e1 0 0", "a1b1c1d1", "h4─1─10 0"]);
});

const WORDS = ["हिन्दी", "स्त्री", "राष्ट्र", "স্বাস্থ্য", "സ്ത്രീകൾ", "ஸ்ரீ", "ที่นี่", "ខ្មែរ", "မြန်မာ", "e\u0301"];

Deno.test("no routine loses a letter, and each moves the cursor by the measured width", async () => {
  const { notes } = await capture((sl, { data, note }) => {
    const ways = [
      (word) => sl.SLsmg_write_string(word),
      (word) => sl.SLsmg_write_chars(new TextEncoder().encode(word)),
      (word) => sl.SLsmg_write_nstring(word, sl.SLsmg_strwidth(word)),
      (word) => sl.SLsmg_write_wrapped_string(word, 0, 0, 1, 12, 0),
      (word) => [...word].forEach((char) => sl.SLsmg_write_char(char.codePointAt(0))),
      (word) => {
        const syllables = [...new Intl.Segmenter().segment(word)];
        sl.SLsmg_write_color_chars(
          syllables.map(({ segment }) => ({ char: segment, color: 0 })),
          99,
        );
        sl.SLsmg_forward(sl.SLsmg_strwidth(word));
      },
    ];
    for (const word of data) {
      for (const way of ways) {
        const cells = [];
        sl.SLsmg_init_smg();
        way(word);
        const isAtEnd = sl.SLsmg_get_column() === sl.SLsmg_strwidth(word);
        sl.SLsmg_gotorc(0, 0);
        sl.SLsmg_read_raw(cells, 12);
        note([cells.map(({ char }) => char).join("").trimEnd(), isAtEnd]);
      }
    }
  }, { data: WORDS });
  assertEquals(notes, WORDS.flatMap((word) => new Array(6).fill([word, true])));
});

testWith(
  ["libvterm0"],
  "an edge takes only the letters of a syllable that lie past it",
  async () => {
    const { lines } = await draw((sl) => {
      sl.SLsmg_gotorc(0, 10);
      sl.SLsmg_write_string("स्त्री");
      sl.SLsmg_gotorc(1, -1);
      sl.SLsmg_write_string("स्त्री");
      sl.SLsmg_gotorc(2, 11);
      for (const char of "e\u0301o\u0308") sl.SLsmg_write_char(char);
    });
    assertEquals(lines.map((line) => line.trim()), ["स्त्", "त्री", "e\u0301", ""]);
  },
);
