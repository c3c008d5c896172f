// The port of checklist.c, line by line and with its habits.

import * as sl from "../../../lib/slang/mod.ts";

const TRUE = true;
const FALSE = false;
const COUNT = 3;
const code = (char: string) => char.charCodeAt(0);

const names = ["Tent", "Stove and fuel", "Map"];
const done = [FALSE, FALSE, FALSE];

function draw(at: number, keys: number): void {
  const top = Math.trunc((sl.SLtt_Screen_Rows - COUNT) / 2);
  const left = Math.trunc((sl.SLtt_Screen_Cols - 21) / 2);

  sl.SLsmg_set_color(FALSE);
  sl.SLsmg_draw_box(top - 1, left - 1, COUNT + 2, 23);
  for (let i = 0; i < COUNT; i++) {
    sl.SLsmg_gotorc(top + i, left);
    sl.SLsmg_set_color(i == at);
    sl.SLsmg_set_char_set(done[i]);
    sl.SLsmg_write_char(done[i] ? sl.SLSMG_DIAMOND_CHAR : "-");
    sl.SLsmg_set_char_set(FALSE);
    sl.SLsmg_forward(TRUE);
    sl.SLsmg_write_nstring(names[i], 19);
  }
  sl.SLsmg_normal_video();
  sl.SLsmg_write_wrapped_string("Space ticks, q leaves", 0, 0, 2, 13, TRUE);
  sl.SLsmg_gotorc(top, left + 2);
  const corner = sl.SLsmg_char_at()!;
  sl.SLsmg_gotorc(sl.SLtt_Screen_Rows - 1, FALSE);
  sl.SLsmg_printf("key %d, first %c in %d, ticked %d", keys, corner.char, corner.color, done[at]);
  sl.SLsmg_erase_eol();
  sl.SLsmg_gotorc(top + at, left);
  sl.SLsmg_refresh();
}

let key, at = 0, keys = 0;

sl.SLutf8_enable(TRUE);
sl.SLtt_get_terminfo();
sl.SLkp_init();
sl.SLang_init_tty(-1, FALSE, TRUE);
sl.SLsmg_init_smg();
sl.SLtt_set_color(FALSE, null, "lightgray", "blue");
sl.SLtt_set_color(TRUE, null, "black", "cyan");
sl.SLsmg_cls();

for (draw(at, keys); (key = await sl.SLkp_getkey()) != code("q"); draw(at, ++keys)) {
  if (key == sl.SL_KEY_DOWN) at += Number(at < COUNT - 1);
  if (key == code(" ")) done[at] = !done[at];
  if (key == code("L") - code("@")) sl.SLsmg_touch_screen();
  sl.SLtt_set_cursor_visibility(!done[at]);
}
sl.SLtt_set_cursor_visibility(TRUE);
sl.SLsmg_reset_smg();
sl.SLang_reset_tty();
Deno.exit(done.filter(Boolean).length);
