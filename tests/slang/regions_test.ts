// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { draw } from "./harness.ts";

const test = (name, fn) => testWith(["libvterm0"], name, fn);
const backgrounds = (cells) => cells.map((row) => row.map(({ bg }) => bg ?? "-").join(""));

test("fill_region is clipped, obeys the origin and leaves the cursor at its corner", async () => {
  const { lines, notes } = await draw((sl, { at }) => {
    sl.SLsmg_fill_region(-1, -1, 3, 3, 0x23);
    at();
    sl.SLsmg_set_screen_start(100, 100);
    sl.SLsmg_fill_region(101, 110, 2, 9, "x");
    at();
    sl.SLsmg_fill_region(103, 99, 1, 7, "世");
  });
  assertEquals(lines, ["##", "##        xx", "          xx", " 世世"]);
  assertEquals(notes, [[-1, -1], [101, 110]]);
});

test("erasing uses the current colour, obeys the origin and leaves the cursor", async () => {
  const { lines, cells, notes } = await draw((sl, { at }) => {
    sl.SLsmg_fill_region(0, 0, 4, 6, "世");
    sl.SLtt_set_color(1, null, "red", "blue");
    sl.SLsmg_set_color(1);
    sl.SLsmg_set_screen_start(10, 10);
    sl.SLsmg_gotorc(10, 14);
    sl.SLsmg_erase_eol();
    at();
    sl.SLsmg_gotorc(12, 12);
    sl.SLsmg_erase_eos();
    at();
  }, { cols: 6 });
  assertEquals(lines, ["世世", "世世世", "世", ""]);
  assertEquals(backgrounds(cells), ["0-0-44", "0-0-0-", "0-4444", "444444"]);
  assertEquals(notes, [[10, 14], [12, 12]]);
});

test("boxes, lines and objects", async () => {
  const { lines, notes } = await draw((sl, { at }) => {
    sl.SLsmg_draw_box(0, 1, 4, 7);
    at();
    sl.SLsmg_draw_object(2, 1, sl.SLSMG_LTEE_CHAR);
    sl.SLsmg_draw_hline(5);
    at();
    sl.SLsmg_write_char("q");
    sl.SLsmg_gotorc(-1, 10);
    sl.SLsmg_draw_vline(3);
    at();
  });
  assertEquals(lines, [" ┌─────┐  │", " │     │  │", " ├─────q", " └─────┘"]);
  assertEquals(notes, [[0, 1], [2, 7], [2, 10]]);
});

test("set_color_in_region recolours text and keeps it", async () => {
  const { lines, cells } = await draw((sl) => {
    sl.SLsmg_draw_box(0, 0, 3, 5);
    sl.SLsmg_gotorc(1, 1);
    sl.SLsmg_write_string("a世");
    sl.SLtt_set_color(3, null, "red", "green");
    sl.SLsmg_set_color_in_region(3, -1, 1, 3, 2);
  }, { rows: 3, cols: 5 });
  assertEquals(lines, ["┌───┐", "│a世│", "└───┘"]);
  assertEquals(backgrounds(cells), ["02200", "022-0", "00000"]);
});

test("char_at gives the cell at the cursor, and null off the screen", async () => {
  const { notes } = await draw((sl, { note }) => {
    sl.SLsmg_set_color(300);
    sl.SLsmg_write_string("世e\u0301");
    for (const col of [0, 1, 2, 3, 12, -1]) {
      sl.SLsmg_gotorc(0, col);
      note(sl.SLsmg_char_at());
    }
  });
  assertEquals(notes, [
    { char: "世", color: 300 },
    { char: "", color: 300 },
    { char: "e\u0301", color: 300 },
    { char: " ", color: 0 },
    null,
    null,
  ]);
});

test("read_raw and write_raw copy cells without loss, up to the right edge", async () => {
  const { lines, cells, notes } = await draw((sl, { note, at }) => {
    for (const [color, text] of ["a", "世", "e\u0301", "😀", "─"].entries()) {
      sl.SLsmg_set_color(color);
      sl.SLsmg_write_string(text);
    }
    const saved = [];
    sl.SLsmg_gotorc(0, 0);
    note(sl.SLsmg_read_raw(saved, 100));
    for (const [row, col] of [[1, 0], [2, 9], [3, 10], [3, -1]]) {
      sl.SLsmg_gotorc(row, col);
      note(sl.SLsmg_write_raw(saved, 12));
    }
    at();
  });
  assertEquals(cells[1], cells[0]);
  assertEquals(lines.slice(1), ["a世e\u0301😀─", "         a世", "          a"]);
  assertEquals(notes, [12, 12, 3, 2, 0, [3, -1]]);
});

test("cells that were saved come back whole, though they cut a wide character", async () => {
  const { lines } = await draw((sl) => {
    const saved = [];
    sl.SLsmg_write_string("世ab界c");
    sl.SLsmg_gotorc(0, 1);
    sl.SLsmg_read_raw(saved, 4);
    sl.SLsmg_fill_region(0, 2, 1, 3, "#");
    sl.SLsmg_gotorc(0, 1);
    sl.SLsmg_write_raw(saved, 4);
  });
  assertEquals(lines[0], "世ab界c");
});

test("packed cells hold a character and a colour in a byte each, and keep boxes", async () => {
  const { lines, cells, notes } = await draw((sl, { note }) => {
    sl.SLtt_set_color(200, null, "red", "green");
    sl.SLsmg_write_color_chars(Uint16Array.of(0xc841, 0x00e9, 0x0042), 2);
    sl.SLsmg_draw_box(0, 2, 2, 3);
    sl.SLsmg_gotorc(0, 5);
    sl.SLsmg_write_color_chars([{ char: "世", color: 200 }, { char: "z", color: 0 }], 2);
    const packed = new Uint16Array(8);
    sl.SLsmg_gotorc(0, 0);
    note(sl.SLsmg_read_raw(packed, 100), packed[0], packed[1]);
    sl.SLsmg_gotorc(2, 0);
    sl.SLsmg_write_raw(packed, 8);
  });
  assertEquals(lines, ["Aé┌─┐世z", "  └─┘", "Aé┌─┐??z", ""]);
  assertEquals(cells[2][0], { text: "A", fg: 1, bg: 2 });
  assertEquals(notes, [8, 0xc841, 0x00e9]);
});

test("a shadow has no hole where a dialog cuts a wide character", async () => {
  const { shots } = await draw((sl, { show }) => {
    sl.SLtt_set_color(1, null, "gray", "red");
    sl.SLsmg_write_string("世界");
    sl.SLsmg_set_color_in_region(1, 0, 1, 1, 2);
    show();
    sl.SLsmg_gotorc(0, 0);
    sl.SLsmg_write_string("|");
  });
  assertEquals(shots[0].cells[0][0].bg, 0);
  assertEquals(backgrounds(shots[1].cells)[0].slice(0, 3), "011");
});
