/** Every routine that the curses namespace must export. */
export const NAMES = `
  COLOR_PAIR PAIR_NUMBER add_wch add_wchnstr add_wchstr addch addchnstr addchstr addnstr addnwstr
  addstr addwstr alloc_pair assume_default_colors attr_get attr_off attr_on attr_set attroff
  attron attrset baudrate beep bkgd bkgdset bkgrnd bkgrndset border border_set bottom_panel box
  box_set can_change_color cbreak chgat clear clearok clrtobot clrtoeol color_content color_set
  copywin curs_set curses_version def_prog_mode def_shell_mode define_key del_curterm del_panel
  delay_output delch deleteln delscreen delwin derwin doupdate dupwin echo echo_wchar echochar
  endwin erase erasechar erasewchar extended_color_content extended_pair_content
  extended_slk_color filter find_pair flash flushinp free_pair get_escdelay get_wch get_wstr
  getattrs getbegx getbegy getbegyx getbkgd getbkgrnd getcchar getch getcurx getcury getmaxx
  getmaxy getmaxyx getmouse getn_wstr getnstr getparx getpary getparyx getstr getyx halfdelay
  has_colors has_ic has_il has_key has_mouse hide_panel hline hline_set idcok idlok immedok in_wch
  in_wchnstr in_wchstr inch inchnstr inchstr init_color init_extended_color init_extended_pair
  init_pair initscr innstr innwstr ins_nwstr ins_wch ins_wstr insch insdelln insertln insnstr
  insstr instr intrflush inwstr is_cleared is_idcok is_idlok is_immedok is_keypad is_leaveok
  is_linetouched is_nodelay is_notimeout is_pad is_scrollok is_subwin is_syncok is_term_resized
  is_wintouched isendwin key_defined key_name keybound keyname keyok keypad killchar killwchar
  leaveok longname meta mouse_trafo mouseinterval mousemask move move_panel mvadd_wch
  mvadd_wchnstr mvadd_wchstr mvaddch mvaddchnstr mvaddchstr mvaddnstr mvaddnwstr mvaddstr
  mvaddwstr mvchgat mvcur mvdelch mvderwin mvget_wch mvget_wstr mvgetch mvgetn_wstr mvgetnstr
  mvgetstr mvhline mvhline_set mvin_wch mvin_wchnstr mvin_wchstr mvinch mvinchnstr mvinchstr
  mvinnstr mvinnwstr mvins_nwstr mvins_wch mvins_wstr mvinsch mvinsnstr mvinsstr mvinstr mvinwstr
  mvprintw mvvline mvvline_set mvwadd_wch mvwadd_wchnstr mvwadd_wchstr mvwaddch mvwaddchnstr
  mvwaddchstr mvwaddnstr mvwaddnwstr mvwaddstr mvwaddwstr mvwchgat mvwdelch mvwget_wch mvwget_wstr
  mvwgetch mvwgetn_wstr mvwgetnstr mvwgetstr mvwhline mvwhline_set mvwin mvwin_wch mvwin_wchnstr
  mvwin_wchstr mvwinch mvwinchnstr mvwinchstr mvwinnstr mvwinnwstr mvwins_nwstr mvwins_wch
  mvwins_wstr mvwinsch mvwinsnstr mvwinsstr mvwinstr mvwinwstr mvwprintw mvwvline mvwvline_set
  napms new_panel newpad newterm newwin nl nocbreak nodelay noecho nofilter nonl noqiflush noraw
  notimeout overlay overwrite pair_content panel_above panel_below panel_hidden panel_userptr
  panel_window pecho_wchar pechochar pnoutrefresh prefresh printw putp qiflush raw redrawwin
  refresh replace_panel reset_color_pairs reset_prog_mode reset_shell_mode resetty resize_term
  resizeterm restartterm ripoffline savetty scrl scroll scrollok set_curterm set_escdelay
  set_panel_userptr set_tabsize set_term setcchar setscrreg setterm setupterm show_panel slk_attr
  slk_attr_off slk_attr_on slk_attr_set slk_attroff slk_attron slk_attrset slk_clear slk_color
  slk_init slk_label slk_noutrefresh slk_refresh slk_restore slk_set slk_touch slk_wset standend
  standout start_color subpad subwin syncok term_attrs termattrs termname tgetent tgetflag tgetnum
  tgetstr tgoto tigetflag tigetnum tigetstr timeout tiparm top_panel touchline touchwin tparm
  tputs typeahead unctrl unget_wch ungetch ungetmouse untouchwin update_panels use_default_colors
  use_env use_tioctl vid_attr vid_puts vidattr vidputs vline vline_set wadd_wch wadd_wchnstr
  wadd_wchstr waddch waddchnstr waddchstr waddnstr waddnwstr waddstr waddwstr wattr_get wattr_off
  wattr_on wattr_set wattroff wattron wattrset wbkgd wbkgdset wbkgrnd wbkgrndset wborder
  wborder_set wchgat wclear wclrtobot wclrtoeol wcolor_set wcursyncup wdelch wdeleteln wecho_wchar
  wechochar wenclose werase wget_wch wget_wstr wgetbkgrnd wgetch wgetdelay wgetn_wstr wgetnstr
  wgetparent wgetscrreg wgetstr whline whline_set win_wch win_wchnstr win_wchstr winch winchnstr
  winchstr winnstr winnwstr wins_nwstr wins_wch wins_wstr winsch winsdelln winsertln winsnstr
  winsstr winstr winwstr wmouse_trafo wmove wnoutrefresh wprintw wredrawln wrefresh wresize wscrl
  wsetscrreg wstandend wstandout wsyncdown wsyncup wtimeout wtouchln wunctrl wvline wvline_set
`.trim().split(/\s+/);
