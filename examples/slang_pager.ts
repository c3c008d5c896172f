/**
 * A pager in the S-Lang interface, which scrolls down and sideways by moving the screen's origin.
 *
 *     deno run -A examples/slang_pager.ts [FILE]
 */

import * as sl from "../lib/slang/mod.ts";

const TEXT = 0;
const FRAME = 1;
const TITLE = 2;
const NUMBER = 3;
const BAR = 4;
const KEY = 5;
const THUMB = 6;
const SIDE_STEP = 8;
const HINTS = [["↑↓←→", "scroll"], ["Space b", "page"], ["g G", "ends"], ["q", "quit"]];

const path = Deno.args[0] ?? import.meta.filename!;
const lines = readLines();
const digits = String(lines.length).length;
let top = 0;
let left = 0;
let longest = 0;

function readLines(): string[] {
  try {
    return Deno.readTextFileSync(path).replace(/\r?\n$/, "").split(/\r?\n/);
  } catch (error) {
    console.error(`slang_pager: ${(error as Error).message}`);
    Deno.exit(1);
  }
}

/** The part of the screen that shows text: inside the frame, and right of the line numbers. */
function page(): { col: number; rows: number; cols: number } {
  const col = digits + 3;
  return {
    col,
    rows: Math.max(sl.SLtt_Screen_Rows - 3, 1),
    cols: Math.max(sl.SLtt_Screen_Cols - col - 1, 1),
  };
}

function write(color: number, text: string): void {
  sl.SLsmg_set_color(color);
  sl.SLsmg_write_string(text);
}

function drawText(): void {
  const { col, rows } = page();
  sl.SLsmg_set_color(TEXT);
  sl.SLsmg_fill_region(0, 0, sl.SLtt_Screen_Rows, sl.SLtt_Screen_Cols, " ");
  // Each line is written whole, at its own place in the file. The origin chooses what shows.
  sl.SLsmg_set_screen_start(top - 1, left - col);
  for (let row = top; row < Math.min(top + rows, lines.length); row++) {
    sl.SLsmg_gotorc(row, 0);
    sl.SLsmg_write_string(lines[row]);
  }
  sl.SLsmg_set_screen_start(null, null);
  sl.SLsmg_set_color(NUMBER);
  for (let row = 0; row < rows; row++) {
    sl.SLsmg_gotorc(row + 1, 1);
    sl.SLsmg_printf(" %*s ", digits, top + row < lines.length ? top + row + 1 : "~");
  }
}

/** Where a scroll bar's thumb starts, and its length; `undefined` if everything shows. */
function thumb(first: number, shown: number, total: number): [number, number] | undefined {
  if (total <= shown) return undefined;
  const length = Math.max(1, Math.floor(shown * shown / total));
  return [Math.round(first * (shown - length) / (total - shown)), length];
}

function drawFrame(): void {
  const { col, rows, cols } = page();
  const right = sl.SLtt_Screen_Cols - 1;
  sl.SLsmg_set_color(FRAME);
  sl.SLsmg_draw_box(0, 0, rows + 2, right + 1);
  const title = ` ${path.split(/[/\\]/).at(-1)} `;
  sl.SLsmg_set_color(TITLE);
  sl.SLsmg_gotorc(0, 2);
  sl.SLsmg_write_nstring(title, Math.min(sl.SLsmg_strwidth(title), right - 3));
  const down = thumb(top, rows, lines.length);
  const across = thumb(left, cols, longest);
  sl.SLsmg_set_color(THUMB);
  if (down) sl.SLsmg_fill_region(1 + down[0], right, down[1], 1, "┃");
  if (across) sl.SLsmg_fill_region(rows + 1, col + across[0], 1, across[1], "━");
}

function drawStatus(): void {
  const { rows } = page();
  const last = Math.min(top + rows, lines.length);
  const place = `  ${top + 1}-${last}/${lines.length}  col ${left + 1} `;
  const placeCol = sl.SLtt_Screen_Cols - place.length;
  sl.SLsmg_gotorc(rows + 2, 0);
  for (const [keys, action] of HINTS) {
    if (sl.SLsmg_get_column() + sl.SLsmg_strwidth(` ${keys} ${action}`) > placeCol) break;
    write(KEY, ` ${keys} `);
    write(BAR, `${action} `);
  }
  sl.SLsmg_set_color(BAR);
  sl.SLsmg_erase_eol();
  sl.SLsmg_gotorc(rows + 2, placeCol);
  write(KEY, place);
}

function draw(): void {
  const { rows, cols } = page();
  top = Math.max(0, Math.min(top, lines.length - rows));
  left = Math.max(0, Math.min(left, longest - cols));
  drawText();
  drawFrame();
  drawStatus();
  sl.SLsmg_refresh();
}

/** Acts on a key. False for one that ends the program. */
function obey(key: number): boolean {
  const is = (code: number, letters: string): boolean =>
    key === code || letters.includes(String.fromCharCode(key));
  if (is(sl.SL_KEY_UP, "k")) top--;
  else if (is(sl.SL_KEY_DOWN, "j\r")) top++;
  else if (is(sl.SL_KEY_LEFT, "h")) left -= SIDE_STEP;
  else if (is(sl.SL_KEY_RIGHT, "l")) left += SIDE_STEP;
  else if (is(sl.SL_KEY_PPAGE, "b")) top -= page().rows;
  else if (is(sl.SL_KEY_NPAGE, " ")) top += page().rows;
  else if (is(sl.SL_KEY_HOME, "g")) top = left = 0;
  else if (is(sl.SL_KEY_END, "G")) top = lines.length;
  return !is(0x1b, "q");
}

function onResize(): void {
  sl.SLtt_get_screen_size();
  sl.SLsmg_reinit_smg();
  draw();
}

sl.SLtt_get_terminfo();
sl.SLutf8_enable(-1);
sl.SLang_init_tty(-1, 0, 0);
sl.SLtty_set_suspend_state(1);
sl.SLkp_init();
sl.SLsmg_init_smg();
sl.SLtt_set_cursor_visibility(0);
sl.SLtt_set_color(TEXT, "text", "default", "default");
sl.SLtt_set_color(FRAME, "frame", "blue", "default");
sl.SLtt_set_color(TITLE, "title", "magenta;bold", "default");
sl.SLtt_set_color(NUMBER, "number", "default", "default");
sl.SLtt_set_color(BAR, "bar", "lightgray", "blue");
sl.SLtt_set_color(KEY, "key", "white;bold", "blue");
sl.SLtt_set_color(THUMB, "thumb", "magenta", "default");
for (const color of [FRAME, NUMBER]) sl.SLtt_set_mono(color, null, 0);
// The frame's sides and the scroll bar stay put while the rows between them move.
sl.set_SLsmg_Scroll_Hash_Border(1);
for (const line of lines) longest = Math.max(longest, sl.SLsmg_strwidth(line));
if (Deno.build.os !== "windows") Deno.addSignalListener("SIGWINCH", onResize);

// `SLang_input_pending` gives -1 once the terminal has gone.
do draw(); while (await sl.SLang_input_pending(0) >= 0 && obey(await sl.SLkp_getkey()));

sl.SLsmg_reset_smg();
sl.SLang_reset_tty();
