/* A checklist on SLsmg, in the habits of everyday C. checklist.ts is its port. */

#include <slang.h>
#include <stddef.h>

#define TRUE 1
#define FALSE 0
#define COUNT 3

static char *names[COUNT] = {"Tent", "Stove and fuel", "Map"};
static int done[COUNT];

static void draw(int at, int keys) {
  int i, top = (SLtt_Screen_Rows - COUNT) / 2, left = (SLtt_Screen_Cols - 21) / 2;
  SLsmg_Char_Type corner;

  SLsmg_set_color(FALSE);
  SLsmg_draw_box(top - 1, left - 1, COUNT + 2, 23);
  for (i = 0; i < COUNT; i++) {
    SLsmg_gotorc(top + i, left);
    SLsmg_set_color(i == at);
    SLsmg_set_char_set(done[i]);
    SLsmg_write_char(done[i] ? SLSMG_DIAMOND_CHAR : '-');
    SLsmg_set_char_set(FALSE);
    SLsmg_forward(TRUE);
    SLsmg_write_nstring(names[i], 19);
  }
  SLsmg_normal_video();
  SLsmg_write_wrapped_string((SLuchar_Type *) "Space ticks, q leaves", 0, 0, 2, 13, TRUE);
  SLsmg_gotorc(top, left + 2);
  SLsmg_char_at(&corner);
  SLsmg_gotorc(SLtt_Screen_Rows - 1, FALSE);
  SLsmg_printf("key %d, first %c in %d, ticked %d", keys, corner.wchars[0], corner.color, done[at]);
  SLsmg_erase_eol();
  SLsmg_gotorc(top + at, left);
  SLsmg_refresh();
}

int main(void) {
  int key, at = 0, keys = 0;

  SLutf8_enable(TRUE);
  SLtt_get_terminfo();
  SLkp_init();
  SLang_init_tty(-1, FALSE, TRUE);
  SLsmg_init_smg();
  SLtt_set_color(FALSE, NULL, "lightgray", "blue");
  SLtt_set_color(TRUE, NULL, "black", "cyan");
  SLsmg_cls();

  for (draw(at, keys); (key = SLkp_getkey()) != 'q'; draw(at, ++keys)) {
    if (key == SL_KEY_DOWN) at += at < COUNT - 1;
    if (key == ' ') done[at] = !done[at];
    if (key == 'L' - '@') SLsmg_touch_screen();
    SLtt_set_cursor_visibility(!done[at]);
  }
  SLtt_set_cursor_visibility(TRUE);
  SLsmg_reset_smg();
  SLang_reset_tty();
  return done[0] + done[1] + done[2];
}
