// An order for a noodle bar, with a menu, a form and soft labels. The order is printed at the end.
//   deno run -A examples/noodle_bar.ts

import * as c from "../lib/curses/mod.ts";
import * as f from "../lib/form/mod.ts";
import * as m from "../lib/menu/mod.ts";

/** Names, and prices in cents. A dish with no price is sold out. */
const DISHES: [string, number | null][] = [
  ["Shoyu ramen 醤油", 1150],
  ["Miso ramen 味噌", 1200],
  ["Tonkotsu 豚骨", null],
  ["Kitsune udon きつね", 980],
  ["Zaru soba ざる", 940],
  ["Phở bò", 1250],
  ["Bún chả", 1180],
  ["Japchae 잡채", 1090],
  ["Dan dan mian 担担面", 1120],
  ["Laksa", 1300],
  ["Gyōza 餃子", 620],
  ["Edamame 枝豆", 450],
];

const HEIGHT = 13;
const MENU_WIDTH = 36;
const FORM_WIDTH = 40;
const [ACCENT, FIELD, PROBLEM] = [1, 2, 3].map(c.COLOR_PAIR);
const TAB = 9;
const RETURN = 10;
const SPACE = 32;

const MENU_KEYS = new Map([
  [c.KEY_UP, m.REQ_UP_ITEM],
  [c.KEY_DOWN, m.REQ_DOWN_ITEM],
  [c.KEY_PPAGE, m.REQ_SCR_UPAGE],
  [c.KEY_NPAGE, m.REQ_SCR_DPAGE],
  [c.KEY_HOME, m.REQ_FIRST_ITEM],
  [c.KEY_END, m.REQ_LAST_ITEM],
  [c.KEY_BACKSPACE, m.REQ_BACK_PATTERN],
  [SPACE, m.REQ_TOGGLE_ITEM],
  [RETURN, m.REQ_TOGGLE_ITEM],
]);

const FORM_KEYS = new Map([
  [c.KEY_UP, f.REQ_PREV_FIELD],
  [c.KEY_BTAB, f.REQ_PREV_FIELD],
  [c.KEY_DOWN, f.REQ_NEXT_FIELD],
  [TAB, f.REQ_NEXT_FIELD],
  [RETURN, f.REQ_NEW_LINE],
  [c.KEY_LEFT, f.REQ_PREV_CHAR],
  [c.KEY_RIGHT, f.REQ_NEXT_CHAR],
  [c.KEY_HOME, f.REQ_BEG_LINE],
  [c.KEY_END, f.REQ_END_LINE],
  [c.KEY_BACKSPACE, f.REQ_DEL_PREV],
  [c.KEY_DC, f.REQ_DEL_CHAR],
  [c.KEY_F(3), f.REQ_NEXT_CHOICE],
]);

/** What the program keeps with each field. */
interface Question {
  label: string;
  hint: string;
}

function money(cents: number): string {
  return `€${(cents / 100).toFixed(2)}`.padStart(7);
}

function makeItem([name, price]: [string, number | null]): m.ITEM | null {
  const item = m.new_item(name, price === null ? "   gone" : money(price));
  m.set_item_userptr(item, price);
  if (price === null) m.item_opts_off(item, m.O_SELECTABLE);
  return item;
}

function makeField(row: number, rows: number, cols: number, question: Question): f.FIELD | null {
  const field = f.new_field(rows, cols, row, 10, 0, 0);
  f.set_field_back(field, c.has_colors() ? FIELD : c.A_UNDERLINE);
  f.field_opts_off(field, f.O_AUTOSKIP);
  f.set_field_userptr(field, question);
  return field;
}

function questionOf(field: f.FIELD | null): Question {
  return f.field_userptr(field) as Question;
}

function answerOf(field: f.FIELD | null): string {
  return f.field_buffer(field, 0)!.replace(/ +/g, " ").trim();
}

c.slk_init(1);
c.initscr();
c.cbreak();
c.noecho();
c.keypad(c.stdscr, true);
c.mousemask(c.BUTTON1_CLICKED | c.BUTTON1_DOUBLE_CLICKED);
c.start_color();
c.use_default_colors();
c.init_pair(1, c.COLOR_MAGENTA, -1);
c.init_pair(2, c.COLOR_WHITE, c.COLORS >= 256 ? 238 : c.COLOR_BLUE);
c.init_pair(3, c.COLOR_RED, -1);
if (c.has_colors()) c.slk_attrset(FIELD);

const items = DISHES.map(makeItem);
const menu = m.new_menu(items);
m.menu_opts_off(menu, m.O_ONEVALUE);
m.set_menu_format(menu, HEIGHT - 4, 1);
m.set_menu_spacing(menu, 2, 1, 1);
m.set_menu_mark(menu, "▸ ");
m.set_menu_fore(menu, ACCENT | c.A_BOLD);
m.set_menu_grey(menu, c.A_DIM);

const name = makeField(0, 1, 26, { label: "Name", hint: "Who is it for?" });
const phone = makeField(1, 1, 16, { label: "Phone", hint: "At least six digits, or nothing." });
const people = makeField(2, 1, 3, { label: "People", hint: "A number from 1 to 12." });
const service = makeField(3, 1, 10, { label: "Service", hint: "Eat in, Take away or Delivery." });
const notes = makeField(5, 4, 26, { label: "Notes", hint: "Allergies, or where to ring." });
f.field_opts_off(name, f.O_STATIC);
f.field_opts_off(notes, f.O_STATIC | f.O_BLANK);
f.set_field_type(phone, f.TYPE_REGEXP, "^\\+?([0-9] *){6,}$");
f.set_field_type(people, f.TYPE_INTEGER, 0, 1, 12);
f.set_field_type(service, f.TYPE_ENUM, ["Eat in", "Take away", "Delivery"], false, true);
for (const field of [people, service]) f.field_opts_off(field, f.O_NULLOK);
f.set_field_buffer(people, 0, "1");
f.set_field_buffer(service, 0, "Eat in");
const fields = [name, phone, people, service, notes];
const form = f.new_form(fields);

let isInForm = false;
let problem = "";
/** The two boxes and their subwindows. There are none while the terminal is too small. */
let windows: (c.WINDOW | null)[] = [];

function chosenItems(): (m.ITEM | null)[] {
  return items.filter(m.item_value);
}

function total(): string {
  return money(chosenItems().reduce((sum, item) => sum + (m.item_userptr(item) as number), 0));
}

/** Makes the windows for the terminal's present size, and posts the menu and the form in them. */
function layOut(): void {
  const chosen = chosenItems();
  f.form_driver(form, f.REQ_VALIDATION);
  f.unpost_form(form);
  m.unpost_menu(menu);
  windows.toReversed().forEach(c.delwin);
  windows = [];

  const top = (c.LINES - HEIGHT) >> 1;
  const left = (c.COLS - MENU_WIDTH - FORM_WIDTH) >> 1;
  if (top < 2 || left < 0) return;
  const menuBox = c.derwin(c.stdscr, HEIGHT, MENU_WIDTH, top, left);
  const formBox = c.derwin(c.stdscr, HEIGHT, FORM_WIDTH, top, left + MENU_WIDTH);
  const menuSub = c.derwin(menuBox, ...m.scale_menu(menu)!, 2, 2);
  const formSub = c.derwin(formBox, ...f.scale_form(form)!, 2, 2);
  windows = [menuBox, formBox, menuSub, formSub];

  c.erase();
  m.set_menu_win(menu, menuBox);
  m.set_menu_sub(menu, menuSub);
  m.post_menu(menu);
  for (const item of chosen) m.set_item_value(item, true);
  f.set_form_win(form, formBox);
  f.set_form_sub(form, formSub);
  f.post_form(form);
  fields.forEach((field) =>
    c.mvwaddstr(formSub, f.field_info(field)![2], 0, questionOf(field).label)
  );
}

function drawBox(win: c.WINDOW | null, title: string, footer: string, hasFocus: boolean): void {
  c.wattrset(win, hasFocus ? ACCENT : c.A_DIM);
  c.box(win, 0, 0);
  c.wattrset(win, hasFocus ? ACCENT | c.A_BOLD : c.A_NORMAL);
  c.mvwaddstr(win, 0, 2, ` ${title} `);
  c.mvwaddstr(win, HEIGHT - 1, c.getmaxx(win) - footer.length - 2, footer);
  c.wsyncup(win);
}

/** The menu shows the current item and the chosen ones alike, so these get a tick as well. */
function drawTicks(): void {
  const win = m.menu_win(menu);
  c.wattrset(win, ACCENT);
  items.filter(m.item_visible).forEach((item, row) =>
    c.mvwaddstr(win, row + 2, MENU_WIDTH - 3, m.item_value(item) ? "✓" : " ")
  );
}

function draw(): void {
  const hasChoices = isInForm && f.current_field(form) === service;
  const labels = ["", isInForm ? "Dishes" : "Guest", hasChoices ? "Change" : "", "Order"];
  labels.forEach((label, index) => c.slk_set(index + 1, label && `${index + 1} ${label}`, 0));
  c.slk_set(8, "8 Quit", 0);
  c.slk_noutrefresh();

  const [menuBox, formBox] = windows;
  if (!menuBox) {
    c.erase();
    c.addstr("Please make the terminal larger.");
    return;
  }
  const [top, left] = c.getbegyx(menuBox);
  c.attrset(c.A_BOLD);
  c.mvaddstr(top - 2, left + 1, "麺 The Noodle Bar");
  drawTicks();
  drawBox(menuBox, "Dishes", ` ${chosenItems().length} for ${total().trim()} `, !isInForm);
  drawBox(formBox, "Guest", "", isInForm);

  const hint = isInForm ? questionOf(f.current_field(form)).hint : "Space chooses. Type to find.";
  c.attrset(problem ? PROBLEM | c.A_BOLD : c.A_DIM);
  c.mvaddstr(top + HEIGHT, left + 1, problem || hint);
  c.clrtoeol();
  c.attrset(c.A_NORMAL);
  if (isInForm) f.pos_form_cursor(form);
  else m.pos_menu_cursor(menu);
}

/** Sends a request to the form, and returns whether the current field was found valid. */
function driveForm(type: number, key: number): boolean {
  if (f.form_driver_w(form, type, key) !== f.E_INVALID_FIELD) return true;
  const { label, hint } = questionOf(f.current_field(form));
  problem = `${label} is not right. ${hint}`;
  isInForm = true;
  return false;
}

function isOrderComplete(): boolean {
  if (!driveForm(c.KEY_CODE_YES, f.REQ_VALIDATION)) return false;
  if (chosenItems().length === 0) {
    problem = "Choose a dish first.";
    isInForm = false;
  } else if (!answerOf(name)) {
    problem = "We need a name to call.";
    isInForm = true;
    f.set_current_field(form, name);
  }
  return !problem;
}

/** Gives the focus to the box that was clicked, and leaves the event for its driver to read. */
async function followClick(): Promise<void> {
  const event = c.getmouse();
  if (!event) return;
  const isOnForm = c.wenclose(f.form_win(form), event.y, event.x);
  if (!isOnForm && !c.wenclose(m.menu_win(menu), event.y, event.x)) return;
  isInForm = isOnForm;
  c.ungetmouse(event);
  followKey(...await c.get_wch());
}

function followKey(type: number, key: number): void {
  // A character can have the same number as a function key.
  const isCommand = type === c.KEY_CODE_YES || key <= SPACE;
  const request = isCommand ? (isInForm ? FORM_KEYS : MENU_KEYS).get(key) : undefined;
  if (isInForm) driveForm(request ? c.KEY_CODE_YES : type, request ?? key);
  else m.menu_driver(menu, request ?? (isCommand ? key : String.fromCodePoint(key)));
}

/** Runs until the order is placed or given up, and returns which. */
async function takeOrder(): Promise<boolean> {
  layOut();
  while (true) {
    draw();
    const [type, key] = await c.get_wch();
    const functionKey = type === c.KEY_CODE_YES ? key : undefined;
    problem = "";
    if (type === c.ERR || functionKey === c.KEY_F(8)) return false;
    if (functionKey === c.KEY_RESIZE) layOut();
    else if (windows.length === 0) continue;
    else if (functionKey === c.KEY_F(2) || (key === TAB && !isInForm)) isInForm = !isInForm;
    else if (functionKey === c.KEY_MOUSE) await followClick();
    else if (functionKey !== c.KEY_F(4)) followKey(type, key);
    else if (isOrderComplete()) return true;
  }
}

const isPlaced = await takeOrder();
c.endwin();
if (isPlaced) {
  for (const item of chosenItems()) console.log(m.item_description(item), m.item_name(item));
  console.log(total(), "in all");
  for (const field of fields.filter(answerOf)) {
    console.log(`${questionOf(field).label}: ${answerOf(field)}`);
  }
}
