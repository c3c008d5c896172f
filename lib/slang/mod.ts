/**
 * S-Lang's screen management, with the terminal and keyboard routines that it needs, under their C
 * names.
 *
 * ```ts ignore
 * import * as sl from "@glasstty/curses/slang";
 *
 * sl.SLtt_get_terminfo();
 * sl.SLang_init_tty(-1, 0, 0);
 * sl.SLsmg_init_smg();
 * sl.SLtt_set_color(1, null, "yellow", "blue");
 * sl.SLsmg_set_color(1);
 * sl.SLsmg_gotorc(1, 2);
 * sl.SLsmg_write_string("Press any key");
 * sl.SLsmg_refresh();
 * await sl.SLang_getkey();
 * sl.SLsmg_reset_smg();
 * sl.SLang_reset_tty();
 * ```
 *
 * @module
 */

export * from "./constants.ts";
export type { Int, WithInts } from "../runtime/int.ts";
export type { FormatArgument } from "../text/printf.ts";
export {
  set_SLtt_Blink_Mode,
  SLtt_add_color_attribute,
  SLtt_Blink_Mode,
  SLtt_set_color,
  SLtt_set_color_fgbg,
  SLtt_set_color_object,
  SLtt_set_mono,
} from "./colors.ts";
export {
  SLang_flush_input,
  SLang_getkey,
  SLang_init_tty,
  SLang_input_pending,
  SLang_reset_tty,
  SLang_ungetkey,
  SLkp_define_keysym,
  SLkp_getkey,
  SLkp_init,
  SLtty_set_suspend_state,
} from "./keyboard.ts";
export {
  type SLsmg_Cells,
  SLsmg_char_at,
  type SLsmg_Char_Type,
  SLsmg_draw_box,
  SLsmg_draw_hline,
  SLsmg_draw_object,
  SLsmg_draw_vline,
  SLsmg_erase_eol,
  SLsmg_erase_eos,
  SLsmg_fill_region,
  SLsmg_read_raw,
  SLsmg_set_color_in_region,
  SLsmg_write_color_chars,
  SLsmg_write_raw,
} from "./regions.ts";
export {
  set_SLsmg_Scroll_Hash_Border,
  SLsmg_cls,
  SLsmg_forward,
  SLsmg_get_column,
  SLsmg_get_row,
  SLsmg_gotorc,
  SLsmg_init_smg,
  SLsmg_normal_video,
  SLsmg_refresh,
  SLsmg_reinit_smg,
  SLsmg_reset_smg,
  SLsmg_resume_smg,
  SLsmg_reverse_video,
  SLsmg_Scroll_Hash_Border,
  SLsmg_set_char_set,
  SLsmg_set_color,
  SLsmg_set_screen_start,
  SLsmg_suspend_smg,
  SLsmg_touch_lines,
  SLsmg_touch_screen,
} from "./screen.ts";
export {
  set_SLtt_Ignore_Beep,
  set_SLtt_Patch_Globals,
  set_SLtt_Screen_Cols,
  set_SLtt_Screen_Rows,
  SLtt_beep,
  SLtt_enable_cursor_keys,
  SLtt_flush_output,
  SLtt_get_screen_size,
  SLtt_get_terminfo,
  SLtt_Ignore_Beep,
  SLtt_init_video,
  SLtt_narrow_width,
  SLtt_Patch_Globals,
  SLtt_reset_video,
  SLtt_Screen_Cols,
  SLtt_Screen_Rows,
  SLtt_set_cursor_visibility,
  SLtt_utf8_enable,
  SLtt_wide_width,
  SLtt_write_string,
} from "./terminal.ts";
export {
  set_SLsmg_Backspace_Moves,
  set_SLsmg_Display_Eight_Bit,
  set_SLsmg_Newline_Behavior,
  set_SLsmg_Tab_Width,
  SLsmg_Backspace_Moves,
  SLsmg_Display_Eight_Bit,
  SLsmg_embedded_escape_mode,
  SLsmg_Newline_Behavior,
  SLsmg_strbytes,
  SLsmg_strwidth,
  SLsmg_Tab_Width,
  type SLsmg_Text,
  SLsmg_utf8_enable,
  SLutf8_enable,
} from "./layout.ts";
export {
  SLsmg_printf,
  SLsmg_vprintf,
  SLsmg_write_char,
  SLsmg_write_chars,
  SLsmg_write_nchars,
  SLsmg_write_nstring,
  SLsmg_write_string,
  SLsmg_write_wrapped_string,
} from "./text.ts";
export {
  set_SLtt_Force_Keypad_Init,
  set_SLtt_Has_Alt_Charset,
  set_SLtt_Term_Cannot_Insert,
  set_SLtt_Term_Cannot_Scroll,
  set_SLtt_Try_Termcap,
  set_SLtt_Use_Ansi_Colors,
  SLtt_Force_Keypad_Init,
  SLtt_Has_Alt_Charset,
  SLtt_set_term_vtxxx,
  SLtt_Term_Cannot_Insert,
  SLtt_Term_Cannot_Scroll,
  SLtt_tgetflag,
  SLtt_tgetnum,
  SLtt_tgetstr,
  SLtt_Try_Termcap,
  SLtt_Use_Ansi_Colors,
} from "./description.ts";
