// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { draw } from "./harness.ts";

const test = (name, fn) => testWith(["libvterm0"], name, fn);

/** How text looks in objects 1, 2 and on, once `define` has set them up. */
async function looks(count, define, options) {
  const { cells, notes } = await draw(
    `(sl, tools) => {
      (${define})(sl, tools);
      for (let color = 1; color <= ${count}; color++) {
        sl.SLsmg_set_color(color);
        sl.SLsmg_write_char("q");
      }
    }`,
    options,
  );
  return { notes, looks: cells[0].slice(0, count).map(({ text: _, ...look }) => look), cells };
}

test("redefining a colour object changes drawn text at the next refresh", async () => {
  const { shots } = await draw((sl, { show, shot }) => {
    sl.SLtt_set_color(7, null, "green", "black");
    sl.SLsmg_set_color(7);
    sl.SLsmg_write_string("Hello");
    show();
    sl.SLtt_set_color(7, null, "red", "blue");
    sl.SLtt_set_color(0, null, "default", "cyan");
    shot();
  });
  assertEquals(shots.slice(0, 3).map(({ cells }) => [cells[0][0], cells[3][11]]), [
    [{ text: "H", fg: 2, bg: 0 }, { text: " ", bg: 0 }],
    [{ text: "H", fg: 2, bg: 0 }, { text: " ", bg: 0 }],
    [{ text: "H", fg: 1, bg: 4 }, { text: " ", bg: 6 }],
  ]);
});

test("colours by name, by number and in hex, as near as the terminal can", async () => {
  const define = (sl) => {
    sl.SLtt_set_color(1, null, "yellow", "brown");
    sl.SLtt_set_color(2, null, "default", "color17");
    sl.SLtt_set_color(3, null, "#ff0000", "#00f");
    sl.SLtt_set_color(4, "name", "lightgray;italic", "default;underline");
  };
  const marked = { fg: 7, italic: true, underline: 1 };
  assertEquals((await looks(4, define, { env: { COLORTERM: "truecolor" } })).looks, [
    { fg: 11, bg: 3 },
    { bg: 17 },
    { fg: "#ff0000", bg: "#0000ff" },
    marked,
  ]);
  assertEquals((await looks(4, define)).looks[2], { fg: 196, bg: 21 });
  const eight = await looks(4, define, { env: { TERM: "xterm" } });
  assertEquals([eight.looks[0], eight.looks[2]], [{ fg: 3, bg: 3, bold: true }, { fg: 1, bg: 4 }]);
});

test("an unknown colour or object is refused, and nothing changes", async () => {
  const result = await looks(1, (sl, { note }) => {
    note(sl.SLtt_set_color(1, null, "red", "blue"));
    for (const name of ["mauve", "", "#12", "color", null]) {
      note(sl.SLtt_set_color(1, null, "green", name));
    }
    for (const obj of [-1, 0x7ffe, NaN]) note(sl.SLtt_set_color(obj, null, "green", "green"));
    note(sl.SLtt_set_color_object(1, NaN));
  });
  assertEquals(result.notes, [0, ...new Array(9).fill(-1)]);
  assertEquals(result.looks, [{ fg: 1, bg: 4 }]);
});

test("objects from numbers, with attributes added", async () => {
  const result = await looks(4, (sl) => {
    sl.SLtt_set_color_object(1, 2 << 8 | 5 << 16 | sl.SLTT_BOLD_MASK);
    sl.SLtt_add_color_attribute(1, sl.SLTT_REV_MASK | sl.SLTT_BLINK_MASK);
    // What libslang's SLtt_get_color_object gives for "default" on "#102030".
    sl.SLtt_set_color_object(2, 0x1020000100300002n);
    sl.SLtt_set_color_fgbg(3, sl.SLSMG_COLOR_BRIGHT_RED, 200);
    sl.SLtt_add_color_attribute(4, sl.SLTT_ALTC_MASK);
  }, { env: { COLORTERM: "truecolor" } });
  assertEquals(result.looks.slice(0, 3), [
    { fg: 2, bg: 5, bold: true, reverse: true, blink: true },
    { bg: "#102030" },
    { fg: 9, bg: 200 },
  ]);
  assertEquals(result.cells[0][3].text, "─");
});

test("without colours, objects are reversed unless set_mono says otherwise", async () => {
  const define = (sl) => {
    sl.SLtt_set_color(1, null, "red", "blue");
    sl.SLtt_set_color(2, null, "red", "blue");
    sl.SLtt_set_mono(2, null, sl.SLTT_ULINE_MASK);
  };
  for (const env of [{ TERM: "vt100" }, { NO_COLOR: "1" }]) {
    assertEquals((await looks(2, define, { env })).looks, [{ reverse: true }, { underline: 1 }]);
  }
  assertEquals((await looks(2, define)).looks[1], { fg: 1, bg: 4 });
});

test("reverse_video is object 1, normal_video is object 0, and that follows COLORFGBG", async () => {
  const { cells } = await draw((sl) => {
    sl.SLtt_set_color(1, null, "black", "green");
    sl.SLsmg_reverse_video();
    sl.SLsmg_write_char("a");
    sl.SLsmg_normal_video();
    sl.SLsmg_write_char("b");
  }, { env: { COLORFGBG: "3;default" } });
  assertEquals(cells[0].slice(0, 2), [{ text: "a", fg: 0, bg: 2 }, { text: "b", fg: 3 }]);
});

test("colours outlive the virtual screen, and any number of them can pass over it", async () => {
  const { cells } = await draw((sl) => {
    sl.SLsmg_reset_smg();
    sl.SLtt_set_color(9000, null, "red", "blue");
    sl.SLsmg_init_smg();
    for (let color = 9000; color >= 0; color--) {
      sl.SLsmg_gotorc(0, color === 9000 ? 0 : 1);
      sl.SLsmg_set_color(color);
      sl.SLsmg_write_string(`e${String.fromCharCode(0x300 + color % 64, 0x300 + (color >> 7))}`);
      if (color % 100 === 0) sl.SLsmg_refresh();
    }
    sl.SLsmg_touch_screen();
  });
  assertEquals(cells[0][0], { text: "e\u0328\u0346", fg: 1, bg: 4 });
});
