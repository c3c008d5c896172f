// The routines that the S-Lang interface must offer.

export const NAMES = `
  SLang_getkey SLang_init_tty SLang_input_pending SLang_reset_tty SLkp_getkey SLkp_init
  SLsmg_char_at SLsmg_cls SLsmg_draw_box SLsmg_draw_hline SLsmg_draw_object SLsmg_draw_vline
  SLsmg_erase_eol SLsmg_erase_eos SLsmg_fill_region SLsmg_forward SLsmg_get_column SLsmg_get_row
  SLsmg_gotorc SLsmg_init_smg SLsmg_normal_video SLsmg_printf SLsmg_read_raw SLsmg_refresh
  SLsmg_reinit_smg SLsmg_reset_smg SLsmg_resume_smg SLsmg_reverse_video SLsmg_set_char_set
  SLsmg_set_color SLsmg_set_color_in_region SLsmg_set_screen_start SLsmg_strwidth
  SLsmg_suspend_smg SLsmg_touch_lines SLsmg_touch_screen SLsmg_vprintf SLsmg_write_char
  SLsmg_write_color_chars SLsmg_write_nchars SLsmg_write_nstring SLsmg_write_raw
  SLsmg_write_string SLsmg_write_wrapped_string SLtt_add_color_attribute SLtt_beep
  SLtt_flush_output SLtt_get_screen_size SLtt_get_terminfo SLtt_init_video SLtt_reset_video
  SLtt_set_color SLtt_set_color_object SLtt_set_cursor_visibility SLtt_set_mono SLutf8_enable
`.trim().split(/\s+/);

// The SLsmg, SLtt and SLkp names that Debian 12's programs take from libslang, by `nm -D`.
export const IMPORTED = {
  "newt 0.52.23": `
    SLsmg_draw_box SLsmg_erase_eos SLsmg_fill_region SLsmg_gotorc SLsmg_init_smg SLsmg_read_raw
    SLsmg_refresh SLsmg_reset_smg SLsmg_resume_smg SLsmg_set_char_set SLsmg_set_color
    SLsmg_suspend_smg SLsmg_touch_lines SLsmg_write_char SLsmg_write_nstring SLsmg_write_raw
    SLsmg_write_string SLtt_Screen_Cols SLtt_Screen_Rows SLtt_Use_Ansi_Colors SLtt_beep
    SLtt_get_screen_size SLtt_get_terminfo SLtt_set_color SLtt_set_cursor_visibility SLtt_set_mono
    SLtt_tgetstr`,
  "mc 4.8.29": `
    SLsmg_Display_Eight_Bit SLsmg_draw_hline SLsmg_draw_object SLsmg_draw_vline SLsmg_fill_region
    SLsmg_get_column SLsmg_get_row SLsmg_gotorc SLsmg_init_smg SLsmg_normal_video SLsmg_refresh
    SLsmg_reinit_smg SLsmg_reset_smg SLsmg_set_char_set SLsmg_set_color SLsmg_set_color_in_region
    SLsmg_touch_lines SLsmg_vprintf SLsmg_write_char SLsmg_write_string SLtt_Blink_Mode
    SLtt_Has_Alt_Charset SLtt_Ignore_Beep SLtt_Screen_Cols SLtt_Screen_Rows SLtt_Try_Termcap
    SLtt_Use_Ansi_Colors SLtt_add_color_attribute SLtt_beep SLtt_get_screen_size SLtt_get_terminfo
    SLtt_set_color SLtt_set_mono SLtt_tgetnum SLtt_tgetstr SLtt_write_string`,
  "most 5.0.0a": `
    SLsmg_Display_Eight_Bit SLsmg_cls SLsmg_erase_eol SLsmg_get_column SLsmg_get_row SLsmg_gotorc
    SLsmg_init_smg SLsmg_printf SLsmg_refresh SLsmg_reinit_smg SLsmg_reset_smg SLsmg_set_color
    SLsmg_utf8_enable SLsmg_write_chars SLsmg_write_nchars SLsmg_write_string SLtt_Ignore_Beep
    SLtt_Screen_Cols SLtt_Screen_Rows SLtt_Use_Ansi_Colors SLtt_beep SLtt_enable_cursor_keys
    SLtt_get_screen_size SLtt_get_terminfo SLtt_set_color SLtt_set_mono SLtt_write_string`,
  "jed 0.99.20": `
    SLsmg_Display_Eight_Bit SLsmg_Newline_Behavior SLsmg_Tab_Width SLsmg_cls SLsmg_draw_box
    SLsmg_draw_hline SLsmg_embedded_escape_mode SLsmg_erase_eol SLsmg_forward SLsmg_get_column
    SLsmg_get_row SLsmg_gotorc SLsmg_init_smg SLsmg_printf SLsmg_refresh SLsmg_reinit_smg
    SLsmg_reset_smg SLsmg_set_color SLsmg_set_color_in_region SLsmg_set_screen_start
    SLsmg_strbytes SLsmg_strwidth SLsmg_utf8_enable SLsmg_write_chars SLsmg_write_nchars
    SLsmg_write_nstring SLsmg_write_string SLtt_Blink_Mode SLtt_Force_Keypad_Init SLtt_Ignore_Beep
    SLtt_Screen_Cols SLtt_Screen_Rows SLtt_Term_Cannot_Insert SLtt_Term_Cannot_Scroll
    SLtt_Use_Ansi_Colors SLtt_beep SLtt_enable_cursor_keys SLtt_flush_output SLtt_get_screen_size
    SLtt_get_terminfo SLtt_narrow_width SLtt_set_color SLtt_set_mono SLtt_set_term_vtxxx
    SLtt_tgetstr SLtt_utf8_enable SLtt_wide_width SLtt_write_string`,
};
