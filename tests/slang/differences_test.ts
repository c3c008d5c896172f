// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The rows of docs/differences.md on S-Lang: what happens here, and what libslang does.

import { assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { captureBoth, shotsOf } from "./harness.ts";

/** Runs each case on a new screen. Notes its result, or else the rows and the cursor after it. */
function play(sl, { data: bodies, note, shot }) {
  const at = sl.SLsmg_gotorc, write = sl.SLsmg_write_string;
  const cells = (row) => {
    const found = [];
    at(row, 0);
    sl.SLsmg_read_raw(found, 8);
    return found;
  };
  const fillAll = () => sl.SLsmg_fill_region(0, 0, 3, 8, 46);
  sl.SLtt_get_terminfo();
  sl.SLutf8_enable(1);
  for (const body of bodies) {
    sl.SLsmg_init_smg();
    sl.SLsmg_refresh();
    shot();
    const result = eval(`(${body})`)({ sl, at, write, cells, fillAll });
    const cursor = [sl.SLsmg_get_row(), sl.SLsmg_get_column()];
    sl.SLtt_flush_output();
    shot();
    sl.SLsmg_set_screen_start(0, 0);
    const rows = [0, 1, 2].map((row) => cells(row).map(({ char }) => char).join("").trimEnd());
    note(result ?? `${rows.join("/")} ${cursor}`);
    sl.set_SLsmg_Newline_Behavior(0);
    sl.set_SLsmg_Backspace_Moves(0);
    sl.SLsmg_embedded_escape_mode(0);
  }
}

/**
 * Each case is a function, our result and libslang's. With a pattern as a fourth part, the results
 * are instead whether the output matches it.
 */
function pin(name, env, cases) {
  testWith(["libslang2", "ncurses-term"], name, async (t) => {
    const data = Object.values(cases).map(([body]) => String(body));
    const both = await captureBoth(play, { data, env, rows: 3, cols: 8 });
    for (const [at, [title, [, ours, theirs, pattern]]] of Object.entries(cases).entries()) {
      const results = both.map(({ notes, pieces }) =>
        pattern?.test(pieces[2 * at + 1]) ?? notes[at]
      );
      await t.step(title, () => assertEquals(results, [ours, theirs]));
    }
  });
}

pin("where libslang parts from its manual", {}, {
  "cls keeps the colour": [
    ({ sl, write, cells }) => {
      sl.SLsmg_set_color(2);
      sl.SLsmg_cls();
      write("a");
      return cells(0).slice(0, 2).map(({ color }) => color);
    },
    [2, 2],
    [0, 0],
  ],
  "fill_region's cursor": [
    ({ sl }) => sl.SLsmg_fill_region(0, 1, 1, 2, 97),
    " aa// 0,1",
    " aa// 0,3",
  ],
  "fill_region, wide": [
    ({ sl }) => sl.SLsmg_fill_region(0, 0, 1, 2, 0x4e16),
    "世// 0,0",
    "世世// 0,4",
  ],
  "fill_region, moved origin": [
    ({ sl }) => {
      sl.SLsmg_set_screen_start(2, 0);
      sl.SLsmg_fill_region(2, 0, 3, 1, 97);
    },
    "a/a/a 2,0",
    "a// 2,1",
  ],
  "erase_eol, moved origin": [
    ({ sl, at, fillAll }) => {
      fillAll();
      sl.SLsmg_set_screen_start(1, 0);
      at(1, 1);
      sl.SLsmg_erase_eol();
    },
    "./......../........ 1,1",
    ".......././........ 1,1",
  ],
  "erase_eos from above": [
    ({ sl, at, fillAll }) => {
      fillAll();
      at(-3, 0);
      sl.SLsmg_erase_eos();
    },
    "// -3,0",
    "/......../........ -3,0",
  ],
  "nchars counts characters": [
    ({ sl }) => {
      (sl.raw ?? sl).SLsmg_write_nchars("éab", 2);
    },
    "éa// 0,2",
    "é// 0,1",
  ],
  "nstring with a tab": [({ sl }) => sl.SLsmg_write_nstring("a\tb", 3), "a// 0,3", "a// 0,8"],
  "nstring with a final mark": [
    ({ sl }) => sl.SLsmg_write_nstring("e\u0301", 1),
    "e\u0301// 0,1",
    "e// 0,1",
  ],
  "wrapped_string with a control": [
    ({ sl }) => {
      sl.SLsmg_write_wrapped_string("a\x01b", 0, 0, 2, 2, 0);
    },
    "a/^A/ 1,2",
    "a^A/b/ 1,1",
  ],
  "a letter that draws no line": [
    ({ sl, write }) => {
      sl.SLsmg_set_char_set(1);
      write("Aq");
    },
    "A─// 0,2",
    " ─// 0,2",
  ],
  "init_smg measures": [
    ({ sl, cells }) => {
      Deno.env.set("COLUMNS", "5");
      sl.SLsmg_init_smg();
      Deno.env.set("COLUMNS", "8");
      return cells(0).length;
    },
    5,
    8,
  ],
  "resume_smg": [
    ({ sl, write }) => {
      write("new");
      sl.SLsmg_suspend_smg();
      sl.SLsmg_resume_smg();
    },
    false,
    true,
    /new/,
  ],
});

pin("where the manual is silent", {}, {
  "a negative size": [
    ({ sl, at }) => {
      at(2, 0);
      sl.SLsmg_draw_vline(-2);
    },
    "// 2,0",
    "// 0,0",
  ],
  "erasing half a wide character": [
    ({ sl, at, write }) => {
      write("世");
      at(0, 1);
      sl.SLsmg_erase_eol();
    },
    "// 0,1",
    "世// 0,1",
  ],
  "a newline in a second column": [
    ({ at, write }) => {
      write("世");
      at(0, 1);
      write("\n");
    },
    "世// 0,1",
    "// 0,1",
  ],
  "char_at in a second column": [
    ({ sl, at, write }) => {
      write("世");
      at(0, 1);
      return [sl.SLsmg_char_at()];
    },
    [{ char: "", color: 0 }],
    [null],
  ],
  "a mark written by itself": [
    ({ write }) => [..."e\u0301"].forEach((char) => write(char)),
    "e\u0301// 0,1",
    "e// 0,1",
  ],
  "an emoji sequence": [({ write }) => write("👍🏽"), "👍🏽// 0,2", "👍🏽// 0,4"],
  "a final newline scrolls": [
    ({ sl, at, write }) => {
      sl.set_SLsmg_Newline_Behavior(2);
      at(2, 0);
      write("a\n");
    },
    "/a/ 2,0",
    "//a 3,0",
  ],
  "a printable newline past the edge": [
    ({ sl, write }) => {
      sl.set_SLsmg_Newline_Behavior(3);
      write("123456789\nb");
    },
    "12345678// 0,8",
    "12345678/b/ 1,1",
  ],
  "a backspace": [
    ({ sl, write }) => {
      sl.set_SLsmg_Backspace_Moves(1);
      write("abc\bd");
    },
    "abd// 0,3",
    "adc// 0,2",
  ],
  "an escape in a field": [
    ({ sl }) => {
      sl.SLsmg_embedded_escape_mode(1);
      sl.SLsmg_write_nstring("a\x1b[3]bcd", 3);
    },
    "abc// 0,3",
    "a^[// 0,3",
  ],
  "an escape past the edge": [
    ({ sl, at, write, cells }) => {
      sl.SLsmg_embedded_escape_mode(1);
      write("1234567890\x1b[3]a");
      at(1, 0);
      write("b");
      return cells(1)[0].color;
    },
    0,
    3,
  ],
  "a C1 control outside UTF-8": [
    ({ sl }) => {
      sl.SLutf8_enable(0);
      sl.SLsmg_utf8_enable(0);
      sl.SLsmg_init_smg();
      sl.set_SLsmg_Display_Eight_Bit(128);
      const width = sl.SLsmg_strwidth(Uint8Array.of(0x85));
      sl.set_SLsmg_Display_Eight_Bit(160);
      return width;
    },
    4,
    1,
  ],
  "Latin-1 outside UTF-8": [
    ({ sl }) => {
      sl.SLsmg_write_char(0xe9);
      sl.SLsmg_refresh();
    },
    false,
    true,
    /\ufffd/,
  ],
  "lines read back outside UTF-8": [
    ({ sl, cells }) => {
      sl.SLsmg_draw_hline(1);
      const [{ char }] = cells(0);
      sl.SLutf8_enable(1);
      return char;
    },
    "─",
    "q",
  ],
  "a colour that the terminal lacks": [
    ({ sl }) => sl.SLtt_set_color(1, null, "#ff0000", "black"),
    0,
    -1,
  ],
  "blinking": [
    ({ sl, write }) => {
      sl.SLtt_set_color(2, null, "red;blink", "black");
      sl.SLsmg_set_color(2);
      write("a");
      sl.SLsmg_refresh();
    },
    true,
    false,
    /[[;]5[;m]/,
  ],
  "the cursor after the reset": [
    ({ sl }) => {
      sl.SLtt_set_cursor_visibility(0);
      sl.SLsmg_refresh();
      sl.SLsmg_reset_smg();
      sl.SLsmg_init_smg();
    },
    true,
    false,
    /\?25h/,
  ],
  "an object out of range": [({ sl }) => sl.SLtt_set_color(40000, null, "red", "blue"), -1, 0],
  "a fill with a control": [
    ({ sl }) => sl.SLsmg_fill_region(0, 0, 1, 2, 1),
    "␁␁// 0,0",
    "^A^A// 0,4",
  ],
  "a flag that is absent": [({ sl }) => sl.SLtt_tgetflag("zz"), 0, -1],
});

pin("on a terminal without bce", { TERM: "screen" }, {
  "raw cells": [
    ({ sl, write, cells }) => {
      sl.SLsmg_set_color(2);
      write("a");
      return cells(0)[0].color;
    },
    2,
    3,
  ],
});

pin("on a terminal that is named like a VT", { TERM: "vt50h", COLORTERM: "yes" }, {
  "line-drawing characters": [({ sl }) => sl.SLtt_Has_Alt_Charset, 0, 1],
  "COLORTERM": [({ sl }) => sl.SLtt_Use_Ansi_Colors, 0, 1],
  "132 columns": [({ sl }) => sl.SLtt_wide_width(), false, true, /\?3h/],
});

pin("on a terminal with odd capabilities", { TERM: "att700" }, {
  "a string that starts with a digit": [({ sl }) => sl.SLtt_tgetstr("Lf"), "4,4", ",4"],
});

pin("with a cancelled number, and with TERMCAP", { TERM: "linux-m" }, {
  "a cancelled number": [({ sl }) => sl.SLtt_tgetnum("Co"), -1, -2],
  "TERMCAP": [
    ({ sl }) => {
      sl.SLsmg_reset_smg();
      Deno.env.set("TERMCAP", "linux-m:co#33:cl=\\E[H\\E[J:cm=\\E[%i%d;%dH:");
      sl.SLtt_get_terminfo();
      return sl.SLtt_tgetnum("co");
    },
    -1,
    33,
  ],
});

testWith(
  ["libslang2", "ncurses-term"],
  "keys that libslang cannot read, and its first mode",
  async () => {
    const both = await captureBoth(async (sl, { data, note }) => {
      sl.SLtt_get_terminfo();
      sl.SLsmg_init_smg();
      note(sl.SLsmg_strwidth(Uint8Array.of(0xc3, 0xa9)));
      sl.SLang_init_tty?.(-1, 0, 0);
      sl.SLkp_init();
      for (const key of data) {
        sl.SLang_buffer_keystring?.(key, key.length);
        note(await sl.SLkp_getkey());
      }
    }, { data: ["\x1b[1;2P", "\x1bx"], input: "\x1b[1;2P\x1bx" });
    assertEquals(both.map(({ notes }) => notes), [[1, 0x20d, 27], [2, 0xffff, 0xffff]]);
  },
);

testWith(["libslang2"], "libslang can send part of a character into the last corner", async () => {
  const both = await captureBoth((sl) => {
    sl.SLutf8_enable(1);
    sl.SLtt_get_terminfo();
    sl.SLsmg_init_smg();
    sl.SLsmg_gotorc(2, 9);
    sl.SLsmg_write_string("é──────────");
    sl.SLsmg_refresh();
  }, { rows: 3, cols: 20 });
  assertEquals(both.map(({ pieces }) => pieces[0].includes("\ufffd")), [false, true]);
});

testWith(["libslang2", "libvterm0"], "libslang leaves the last corner's old colour", async () => {
  const both = await captureBoth((sl, { shot }) => {
    sl.SLtt_get_terminfo();
    sl.SLsmg_init_smg();
    sl.SLtt_set_color(0, null, "default", "default");
    sl.SLtt_set_color(1, null, "black", "cyan");
    for (const color of [1, 0]) {
      sl.SLsmg_set_color(color);
      sl.SLsmg_fill_region(0, 0, 4, 12, 32);
      sl.SLsmg_refresh();
    }
    shot();
  }, { env: { TERM: "tmux-256color" } });
  const corners = both.map(({ pieces }) => [...shotsOf(pieces)][0].cells[3][11].bg);
  assertEquals(corners, [undefined, 6]);
});
