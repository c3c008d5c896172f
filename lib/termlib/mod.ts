/** The public names that work with no screen, shared by the `./curses` and `./terminfo` entries. */

export { type CapabilityChanges, type LoadOptions, Terminfo } from "../terminfo/terminfo.ts";
export { TerminfoError, type TerminfoFault } from "../terminfo/description.ts";
export type { Int, WithInts } from "../runtime/int.ts";
export type { Parameter } from "../terminfo/parameters.ts";
export type {
  BooleanCapability,
  NumberCapability,
  StringCapability,
} from "../terminfo/capability_names.ts";
export {
  cur_term,
  del_curterm,
  ospeed,
  PC,
  set_curterm,
  set_ospeed,
  set_PC,
  TERMINAL,
  ttytype,
  use_env,
  use_tioctl,
} from "./terminal.ts";
export {
  boolcodes,
  boolfnames,
  boolnames,
  type CapabilityString,
  type ErrorReturn,
  numcodes,
  numfnames,
  numnames,
  putp,
  restartterm,
  setterm,
  setupterm,
  strcodes,
  strfnames,
  strnames,
  tigetflag,
  tigetnum,
  tigetstr,
  tiparm,
  tparm,
  tputs,
  use_extended_names,
} from "./terminfo_routines.ts";
export type { Putc } from "./direct_output.ts";
export { BC, tgetent, tgetflag, tgetnum, tgetstr, tgoto, UP } from "./termcap.ts";
export { mvcur, vid_attr, vid_puts, vidattr, vidputs } from "./video.ts";
export {
  A_ALTCHARSET,
  A_BLINK,
  A_BOLD,
  A_DIM,
  A_INVIS,
  A_ITALIC,
  A_NORMAL,
  A_PROTECT,
  A_REVERSE,
  A_STANDOUT,
  A_UNDERLINE,
  ERR,
  OK,
  WA_ALTCHARSET,
  WA_BLINK,
  WA_BOLD,
  WA_DIM,
  WA_INVIS,
  WA_ITALIC,
  WA_NORMAL,
  WA_PROTECT,
  WA_REVERSE,
  WA_STANDOUT,
  WA_UNDERLINE,
} from "./constants.ts";
