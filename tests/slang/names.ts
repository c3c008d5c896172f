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
