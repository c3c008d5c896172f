// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { draw } from "./harness.ts";

const test = (name, fn) => testWith(["libvterm0"], name, fn);

test("text is clipped at every edge, and the cursor may lie beyond them", async () => {
  const { lines, notes } = await draw((sl, { at }) => {
    for (const [row, col] of [[0, 8], [1, -3], [-1, 0], [4, 0]]) {
      sl.SLsmg_gotorc(row, col);
      sl.SLsmg_write_string("abcdef");
      at();
    }
    sl.SLsmg_gotorc(2, 40);
    sl.SLsmg_forward(-41);
    sl.SLsmg_write_string("世界     a世界字");
    at();
  });
  assertEquals(lines, ["        abcd", "def", "<界     a世>", ""]);
  assertEquals(notes, [[0, 12], [1, 3], [-1, 0], [4, 0], [2, 13]]);
});

test("write_nstring pads or cuts to its columns, and write_nchars never pads", async () => {
  const { lines } = await draw((sl) => {
    const row = (r) => (sl.SLsmg_fill_region(r, 0, 1, 12, "."), sl);
    row(0).SLsmg_write_nstring("ab", 4);
    sl.SLsmg_write_nstring("cdefg", 3);
    sl.SLsmg_write_nstring(null, 2);
    row(1).SLsmg_write_nchars("ab", 4);
    sl.SLsmg_write_nchars("😀世界", 2);
    row(2).SLsmg_write_nstring("世界", 3);
    sl.SLsmg_write_nstring("ae\u0301x", 2);
    row(3).SLsmg_write_nstring("a\tb", 4);
    sl.SLsmg_write_nstring("\x01\x02", 3);
  });
  assertEquals(lines, ["ab  cde  ...", "ab😀世......", "世 ae\u0301.......", "a   ^A ....."]);
});

test("write_char takes a code point or a character", async () => {
  const { lines, cursor } = await draw((sl) => {
    for (const ch of [0x41, "bc", 0x4e16, "", -1, 0x110000, 0xd800]) sl.SLsmg_write_char(ch);
  });
  assertEquals(lines[0], "Ab世\ufffd\ufffd\ufffd");
  assertEquals(cursor, { row: 0, col: 7 });
});

test("printf and vprintf format as C does", async () => {
  const { lines, notes } = await draw((sl, { at }) => {
    sl.SLsmg_printf("%-3s|%04d%%", "a", 42);
    at();
    sl.SLsmg_gotorc(1, 0);
    sl.SLsmg_vprintf("%.2f %#x %c", [1.005, 255, 122]);
  });
  assertEquals(lines.slice(0, 2), ["a  |0042%", "1.00 0xff z"]);
  assertEquals(notes, [[0, 9]]);
});

test("a wrapped string stays in its box, and pads its rows only with fill", async () => {
  const { lines } = await draw((sl) => {
    sl.SLsmg_fill_region(0, 0, 4, 20, ".");
    sl.SLsmg_write_wrapped_string("abcd\ne", 0, 0, 4, 3, 0);
    sl.SLsmg_write_wrapped_string("abcd\ne", 0, 4, 4, 3, 1);
    sl.SLsmg_write_wrapped_string("a世界bcdefg", 0, 8, 3, 2, 0);
    sl.SLsmg_write_wrapped_string("a\tb\x01\x02", 0, 11, 4, 3, 0);
    sl.SLsmg_write_wrapped_string("世a", 0, 18, 4, 1, 0);
  }, { cols: 20 });
  assertEquals(lines, [
    "abc.abc.a .a  .... .",
    "d...d  .世.b^A....a.",
    "e...e  .界.^B.......",
    "....................",
  ]);
});

test("tabs stop by the virtual column, at a width that can be set", async () => {
  const { lines, notes } = await draw((sl, { note }) => {
    for (const [row, width] of [[0, 8], [1, 3], [2, 0]]) {
      sl.set_SLsmg_Tab_Width(width);
      sl.SLsmg_gotorc(row, 1);
      note(sl.SLsmg_strwidth("a\t世\x01"), sl.SLsmg_Tab_Width);
      sl.SLsmg_write_string("a\tb");
    }
  });
  assertEquals(lines, [" a      b", " a b", " a^Ib", ""]);
  assertEquals(notes, [11, 8, 6, 3, 7, 0]);
});

test("a newline ends the text, moves, scrolls or shows, as set", async () => {
  const { shots } = await draw((sl, { show }) => {
    for (const kind of ["IGNORED", "MOVES", "SCROLLS", "PRINTABLE"]) {
      sl.set_SLsmg_Newline_Behavior(sl[`SLSMG_NEWLINE_${kind}`]);
      sl.SLsmg_cls();
      sl.SLsmg_gotorc(0, 1);
      sl.SLsmg_write_string("a\nb\nc");
      show();
    }
  }, { rows: 2 });
  assertEquals(shots.slice(0, 4).map(({ lines }) => lines), [
    [" a", ""],
    [" a", "b"],
    ["b", "c"],
    [" a^Jb^Jc", ""],
  ]);
});

test("a backspace shows, or moves where that is set", async () => {
  const { lines } = await draw((sl) => {
    sl.SLsmg_write_string("ab\bc");
    sl.set_SLsmg_Backspace_Moves(1);
    sl.SLsmg_gotorc(1, 0);
    sl.SLsmg_write_string("\bab\bc");
  });
  assertEquals(lines.slice(0, 2), ["ab^Hc", "ac"]);
});

test("the alternate character set turns letters into lines, in any colour", async () => {
  const program = (sl) => {
    sl.SLsmg_set_char_set(1);
    sl.SLsmg_set_color(2);
    sl.SLsmg_write_string("lqkA");
    sl.SLsmg_set_char_set(0);
    sl.SLsmg_write_string("lqk");
  };
  assertEquals((await draw(program)).lines[0], "┌─┐Alqk");
  const { lines, output } = await draw(program, { env: { LANG: "C" }, utf8: false });
  assertEquals(lines[0], "┌─┐Alqk");
  assert([...output].every((char) => char < "\x80"));
});

test("no routine lets a control character reach the terminal", async () => {
  const { lines, output } = await draw((sl) => {
    const text = "a\x1b]0;x\x07\x9bb\x7f\0",
      cells = [..."\x1b\x07\x9b"].map((char) => ({ char, color: 0 }));
    [
      () => sl.SLsmg_write_string(text),
      () => sl.SLsmg_write_nstring(text, 30),
      () => sl.SLsmg_write_nchars(text, 30),
      () => sl.SLsmg_printf("%s", text),
      (row) => sl.SLsmg_write_wrapped_string(text, row, 0, 1, 30, 1),
      () => sl.SLsmg_write_raw(cells, 3),
      () => sl.SLsmg_write_color_chars(Uint16Array.of(0x1b, 0x07), 2),
      (row) => sl.SLsmg_fill_region(row, 0, 1, 2, 0x1b),
      (row) => sl.SLsmg_draw_object(row, 0, 0x07),
    ].forEach((write, row) => {
      sl.SLsmg_gotorc(row, 0);
      write(row);
    });
  }, { rows: 9, cols: 30 });
  assertEquals(lines, [...new Array(5).fill("a^[]0;x^G<9B>b^?^@"), "␛␇\ufffd", "␛␇", "␛␛", "␇"]);
  for (const control of ["\x1b]", "\x07", "\x9b", "\x7f"]) assert(!output.includes(control));
});
