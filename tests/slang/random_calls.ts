// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Random calls, kept off the points where docs/differences.md says that we part from S-Lang.

import { Random } from "../support/random.ts";

const BASIC = "black red green brown blue magenta cyan lightgray default".split(" ");
const BRIGHT = "gray brightred brightgreen yellow brightblue brightmagenta brightcyan white"
  .split(" ");
const LINE_LETTERS = "qxlkmjautwvn`fg~,+.-h0";
const LINES = 0x8000;
const BOLD = 0x1000000, UNDERLINE = 0x4000000, REVERSE = 0x8000000, ITALIC = 0x20000000;

/** A sequence of calls, each `[name, ...values]`, that starts from a new virtual screen. */
export function randomCalls(seed, { rows, cols, colors, wide, erasesInColor }) {
  const random = new Random(seed), calls = [["SLsmg_reinit_smg"]];
  function call(name, ...values) {
    // In S-Lang, a text that starts with a newline erases a wide character that the cursor is in.
    const [first] = values;
    const startsWithNewline = /write_/.test(name) && (first === 10 || first?.[0] === "\n");
    if (wide && startsWithNewline) values[0] = first === 10 ? 97 : `a${first}`;
    calls.push([name, ...values]);
  }
  let top = 0, left = 0;
  const row = () => top + random.between(-2, rows + 1);
  const col = () => left + random.between(-5, cols + 2);
  const height = () => random.below(rows + 3), width = () => random.below(cols + 5);
  const object = () => random.oneIn(10) ? random.below(300) : random.below(6);
  // S-Lang takes some spaces for erased ones, and so loses what these two attributes show on them.
  const masks = (obj) => obj === 0 || erasesInColor ? [BOLD] : [BOLD, ITALIC, UNDERLINE, REVERSE];
  const mask = (obj) => random.pick(masks(obj)) | (random.oneIn(3) ? random.pick(masks(obj)) : 0);
  const letters = [..."abcdefgXYZ0189 .é", ...wide ? "世界한😀" : ""];
  const text = (extras = "", length = random.below(cols + 8)) =>
    Array.from({ length }, () => random.pick(extras && random.oneIn(5) ? extras : letters)).join(
      "",
    );
  // Past the right edge, S-Lang counts a wide character after a clipped C1 control.
  const anyText = () => text(`\t\t\n\r\b\x01\x1b\x7f${wide ? "" : "\x85"}`);
  const colorName = () =>
    colors < 256 || random.oneIn(2)
      ? random.pick(BASIC)
      : random.pick([random.pick(BRIGHT), `color${random.below(256)}`]);
  const setColor = () => call("SLsmg_set_color", object());
  // Only writing text mends the wide characters that it cuts in S-Lang, so that goes first.
  const goToBlank = (r, c, count) => {
    call("SLsmg_gotorc", r, c);
    if (!wide) return;
    call("SLsmg_write_nstring", null, count);
    call("SLsmg_gotorc", r, c);
  };
  // S-Lang erases the wrong rows unless the origin's is 0 and the cursor is near the screen.
  const erase = (name) => {
    if (top !== 0) return;
    goToBlank(Math.max(row(), -1), col(), 1);
    call(name);
  };

  const steps = [
    () => call("SLsmg_gotorc", row(), col()),
    () => call("SLsmg_gotorc", top + random.below(rows), left + random.below(cols)),
    () => call("SLsmg_gotorc", top + random.below(rows), left - random.below(4)),
    () => call("SLsmg_forward", random.between(-6, 6)),
    () => call("SLsmg_write_string", text()),
    () => call("SLsmg_write_string", anyText()),
    () => {
      call("SLsmg_gotorc", row(), left + random.between(-3, cols - 5));
      call("SLsmg_write_string", "e\u0301o\u0308\u0304x");
    },
    () => call("SLsmg_write_char", random.pick([..."a\t\n\0é", ...letters]).codePointAt(0)),
    () => call("SLsmg_write_nchars", anyText(), width()),
    () =>
      call("SLsmg_write_nstring", random.oneIn(6) ? null : text("\n"), width() + (wide ? 3 : 0)),
    () => call("SLsmg_printf", random.pick(["%s=%d", "%s%5x|", "%s %-+4d%%"]), text(), col()),
    () => {
      const box = [row(), col(), height(), random.between(wide ? 3 : 1, cols)];
      call(
        "SLsmg_write_wrapped_string",
        text("\n", random.below(3 * cols)),
        ...box,
        random.below(2),
      );
    },
    () => call("SLsmg_strbytes", text("\t\r\x01\x7f\x85\n"), width()),
    () => call("SLsmg_write_chars", anyText().replaceAll("😀", ""), width()),
    () => {
      // Past the right edge, S-Lang makes an escape's colour the current one.
      const escape = () => `\x1b[${random.pick(["", object(), 40000, "1;2"])}${random.pick("]m")}`;
      const colored = `${escape()}a\x1b[${object()}]`;
      call("SLsmg_embedded_escape_mode", 1);
      call("SLsmg_gotorc", row(), left + random.between(-3, cols - 12));
      call("SLsmg_strwidth", colored);
      call("SLsmg_write_string", colored + text());
      call("SLsmg_embedded_escape_mode", 0);
    },
    () => call("SLsmg_strwidth", text("\t\r\x01\x7f\x85")),
    () => {
      call("SLsmg_set_char_set", 1);
      call("SLsmg_write_string", LINE_LETTERS.slice(random.below(22)).slice(0, 6));
      call("SLsmg_set_char_set", 0);
    },
    () => {
      call("SLsmg_set_color", object() | LINES);
      call("SLsmg_write_string", "qx");
      setColor();
      call("SLsmg_write_string", "qx");
    },
    () => {
      // S-Lang clips a fill as if the origin were (0, 0).
      const [r, c, nr, nc] = [row(), col(), height(), width()];
      if ((top === 0 || r + nr <= rows) && (left === 0 || c + nc <= cols)) {
        call("SLsmg_fill_region", r, c, nr, nc, random.between(32, 126));
      }
    },
    () => call("SLsmg_draw_hline", width()),
    () => call("SLsmg_draw_vline", height()),
    () => call("SLsmg_draw_object", row(), col(), random.pick(LINE_LETTERS).charCodeAt(0)),
    () => call("SLsmg_draw_box", row(), col(), height(), width()),
    () => erase("SLsmg_erase_eol"),
    () => random.oneIn(3) && erase("SLsmg_erase_eos"),
    setColor,
    setColor,
    () => call(random.oneIn(2) ? "SLsmg_reverse_video" : "SLsmg_normal_video"),
    () => call("SLsmg_set_color_in_region", object(), row(), col(), height(), width()),
    () => !wide && call("SLsmg_char_at"),
    () => {
      // Where erasing leaves no colour, S-Lang's raw cells number their colours from 1.
      if (colors > 0 && !erasesInColor) return;
      const count = random.below(cols);
      call("read", count);
      goToBlank(row(), wide ? left + random.below(cols - count) : col(), count);
      call(random.pick(["SLsmg_write_raw", "SLsmg_write_color_chars"]));
    },
    () => {
      [top, left] = [random.oneIn(2) ? 0 : random.between(-3, 9), random.between(-3, 20)];
      call("SLsmg_set_screen_start", top, left);
    },
    () => call("set_SLsmg_Tab_Width", random.pick([0, 1, 3, 8, 8])),
    () => call("set_SLsmg_Newline_Behavior", random.below(2)),
    () => {
      // S-Lang does not scroll for a newline that ends the text.
      call("set_SLsmg_Newline_Behavior", 2);
      call("SLsmg_write_string", `${anyText()}\n.`);
      call("set_SLsmg_Newline_Behavior", 0);
    },
    () => {
      // Past the right edge, S-Lang obeys a newline that it should show.
      call("set_SLsmg_Newline_Behavior", 3);
      call("SLsmg_gotorc", row(), left + random.between(-3, cols - 3));
      call("SLsmg_write_string", "a\nb");
      call("set_SLsmg_Newline_Behavior", 0);
    },
    () => call("set_SLsmg_Scroll_Hash_Border", random.below(3)),
    () => {
      const obj = object(),
        word = { [BOLD]: ";bold", [ITALIC]: ";italic", [UNDERLINE]: ";underline" };
      // Where erasing leaves no colour, a default background in object 0 renumbers S-Lang's cells.
      const bg = obj === 0 && !erasesInColor ? "blue" : colorName();
      call("SLtt_set_color", obj, null, colorName() + (word[mask(obj)] ?? ""), bg);
    },
    () => {
      const obj = object(), fg = random.below(8), bg = random.below(8);
      call(...random.pick([
        ["SLtt_add_color_attribute", obj, mask(obj)],
        ["SLtt_set_color_object", obj, fg << 8 | bg << 16 | mask(obj)],
        ["SLtt_set_color_fgbg", obj, fg, bg],
        ["SLtt_set_mono", obj, null, mask(obj) & ~ITALIC],
      ]));
    },
    () =>
      random.pick([
        () => call("SLsmg_touch_lines", row(), height()),
        () => call("SLsmg_touch_screen"),
        () => ["refresh", "suspend_smg", "resume_smg"].forEach((name) => call(`SLsmg_${name}`)),
        () => [call("SLsmg_set_color", 0), call("SLsmg_cls")],
      ])(),
    () => call("SLsmg_refresh"),
    () => call("SLsmg_refresh"),
  ];
  for (let count = 0; count < 60; count++) random.pick(steps)();
  call("SLsmg_refresh");
  return calls;
}
