// The port of booking.c, line by line and with its habits.

import * as c from "../../../lib/curses/mod.ts";
import * as f from "../../../lib/form/mod.ts";

const { FALSE, TRUE } = c;
const code = (char: string) => char.charCodeAt(0);
const CTRL = (char: string) => code(char) & 0x1f;

const rooms = ["single", "double", "suite", null];
const field: (f.FIELD | null)[] = [null, null, null, null];

const noSpaces = (ch: number) => ch - code(" ");

function title(text: string, length: number): void {
  const [attrs, pair] = c.wattr_get(frame);
  c.wattron(frame, c.A_BOLD | c.COLOR_PAIR(2));
  c.mvwaddstr(frame, 0, (c.getmaxx(frame) - length) / 2, text);
  c.wattr_set(frame, attrs, pair, null);
}

function status(count: number, text: string): void {
  let mark: number = code("*");

  mark |= count % 2 ? c.A_REVERSE : c.A_NORMAL;
  c.mvaddch(c.LINES - 1, 0, mark);
  c.printw(" key %d, column %d, %s", count, f.form_cursor(form)![1], text);
  c.clrtoeol();
  c.wnoutrefresh(c.stdscr);
  f.pos_form_cursor(form);
  c.wnoutrefresh(frame);
  c.doupdate();
}

let ch, count = 0, insert = TRUE, hidden = FALSE;
let said = "ready";

c.slk_init(TRUE);
c.initscr();
c.raw();
c.noecho();
c.intrflush(c.stdscr, FALSE);
if (c.has_colors() == TRUE) {
  c.start_color();
  c.init_pair(1, c.COLOR_WHITE, c.COLOR_BLUE);
  c.init_pair(2, c.COLOR_YELLOW, c.COLOR_BLUE);
}
c.bkgd(c.COLOR_PAIR(1));
c.slk_set(1, "Check", FALSE);
c.slk_set(2, "Insert", TRUE);
c.slk_set(3, "Hide", 2);
c.slk_set(4, "Quit", TRUE);
c.slk_noutrefresh();

for (let i = 0; i < 3; i++) {
  field[i] = f.new_field(1, 12, i * 2, 8, FALSE, FALSE);
  f.set_field_back(field[i], c.A_UNDERLINE);
  f.field_opts_off(field[i], f.O_AUTOSKIP);
}
f.set_field_type(field[0], f.new_fieldtype(null, noSpaces));
f.set_field_type(field[1], f.TYPE_ENUM, rooms, FALSE, TRUE);
f.set_field_type(field[2], f.TYPE_INTEGER, FALSE, 1, 14);
const form = f.new_form(field);
const [rows, cols] = f.scale_form(form)!;
const frame = c.newwin(rows + 2, cols + 3, (c.LINES - rows) / 2 - 1, (c.COLS - cols - 3) / 2);
c.keypad(frame, 1);
c.wbkgd(frame, c.COLOR_PAIR(1));
f.set_form_win(form, frame);
f.set_form_sub(form, c.derwin(frame, rows, cols, 1, 1));
f.post_form(form);
c.box(frame, FALSE, FALSE);
title("Room", 4);
c.mvwaddstr(frame, 1, 2, "Name");
c.mvwaddstr(frame, 3, 2, "Size");
c.mvwaddstr(frame, 5, 2, "Nights");

for (status(count, said); (ch = await c.wgetch(frame)) != c.KEY_F(4); status(++count, said)) {
  switch (ch) {
    case c.KEY_F(1):
      said = f.form_driver(form, f.REQ_VALIDATION) ? "wrong" : "right";
      break;
    case c.KEY_F(2):
      insert = !insert;
      f.form_driver(form, insert ? f.REQ_INS_MODE : f.REQ_OVL_MODE);
      c.slk_set(2, insert ? "Insert" : "Replace", insert);
      c.slk_noutrefresh();
      break;
    case c.KEY_F(3):
      hidden = !hidden;
      c.curs_set(!hidden);
      if (hidden) c.slk_clear();
      else c.slk_restore();
      break;
    case CTRL("L"):
      c.wclear(c.curscr);
      break;
    case code("\t"):
      f.form_driver(form, f.REQ_NEXT_FIELD);
      break;
    case c.KEY_LEFT:
      f.form_driver(form, f.REQ_PREV_CHAR);
      break;
    default:
      f.form_driver(form, ch);
  }
}
c.endwin();
Deno.exit(parseInt(f.field_buffer(field[2], FALSE)!));
