/* A booking form with soft labels, in the habits of everyday C. booking.ts is its port. */

#include <form.h>
#include <locale.h>
#include <stdlib.h>

#define CTRL(c) ((c) & 0x1f)

static char *rooms[] = {"single", "double", "suite", NULL};
static FIELD *field[4];
static FORM *form;
static WINDOW *frame;

static bool no_spaces(int c, const void *arg) { return c - ' '; }

static void title(const char *text, int length) {
  attr_t attrs;
  short pair;

  wattr_get(frame, &attrs, &pair, NULL);
  wattron(frame, A_BOLD | COLOR_PAIR(2));
  mvwaddstr(frame, 0, (getmaxx(frame) - length) / 2, text);
  wattr_set(frame, attrs, pair, NULL);
}

static void status(int count, const char *text) {
  chtype mark = '*';

  mark |= count % 2 ? A_REVERSE : A_NORMAL;
  mvaddch(LINES - 1, 0, mark);
  printw(" key %d, column %d, %s", count, form->curcol, text);
  clrtoeol();
  wnoutrefresh(stdscr);
  pos_form_cursor(form);
  wnoutrefresh(frame);
  doupdate();
}

int main(void) {
  int rows, cols, ch, i, count = 0, insert = TRUE, hidden = FALSE;
  const char *said = "ready";

  setlocale(LC_ALL, "");
  slk_init(TRUE);
  initscr();
  raw();
  noecho();
  intrflush(stdscr, FALSE);
  if (has_colors() == TRUE) {
    start_color();
    init_pair(1, COLOR_WHITE, COLOR_BLUE);
    init_pair(2, COLOR_YELLOW, COLOR_BLUE);
  }
  bkgd(COLOR_PAIR(1));
  slk_set(1, "Check", FALSE);
  slk_set(2, "Insert", TRUE);
  slk_set(3, "Hide", 2);
  slk_set(4, "Quit", TRUE);
  slk_noutrefresh();

  for (i = 0; i < 3; i++) {
    field[i] = new_field(1, 12, i * 2, 8, FALSE, FALSE);
    set_field_back(field[i], A_UNDERLINE);
    field_opts_off(field[i], O_AUTOSKIP);
  }
  set_field_type(field[0], new_fieldtype(NULL, no_spaces));
  set_field_type(field[1], TYPE_ENUM, rooms, FALSE, TRUE);
  set_field_type(field[2], TYPE_INTEGER, FALSE, 1L, 14L);
  form = new_form(field);
  scale_form(form, &rows, &cols);
  frame = newwin(rows + 2, cols + 3, (LINES - rows) / 2 - 1, (COLS - cols - 3) / 2);
  keypad(frame, 1);
  wbkgd(frame, COLOR_PAIR(1));
  set_form_win(form, frame);
  set_form_sub(form, derwin(frame, rows, cols, 1, 1));
  post_form(form);
  box(frame, FALSE, FALSE);
  title("Room", 4);
  mvwaddstr(frame, 1, 2, "Name");
  mvwaddstr(frame, 3, 2, "Size");
  mvwaddstr(frame, 5, 2, "Nights");

  for (status(count, said); (ch = wgetch(frame)) != KEY_F(4); status(++count, said)) {
    switch (ch) {
    case KEY_F(1):
      said = form_driver(form, REQ_VALIDATION) ? "wrong" : "right";
      break;
    case KEY_F(2):
      insert = !insert;
      form_driver(form, insert ? REQ_INS_MODE : REQ_OVL_MODE);
      slk_set(2, insert ? "Insert" : "Replace", insert);
      slk_noutrefresh();
      break;
    case KEY_F(3):
      hidden = !hidden;
      curs_set(!hidden);
      if (hidden) slk_clear();
      else slk_restore();
      break;
    case CTRL('L'):
      wclear(curscr);
      break;
    case '\t':
      form_driver(form, REQ_NEXT_FIELD);
      break;
    case KEY_LEFT:
      form_driver(form, REQ_PREV_CHAR);
      break;
    default:
      form_driver(form, ch);
    }
  }
  endwin();
  return atoi(field_buffer(field[2], FALSE));
}
