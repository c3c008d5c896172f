/**
 * Terminal descriptions without a screen: the {@linkcode Terminfo} class, a compiler for terminfo
 * source, and the classic terminfo and termcap routines.
 *
 * ```ts
 * import { Terminfo } from "@glasstty/curses/terminfo";
 *
 * const xterm = Terminfo.load("xterm-256color");
 * xterm.number("colors"); // 256
 * xterm.expand("setaf", 196); // "\x1b[38;5;196m"
 * ```
 *
 * @module
 */

export * from "../termlib/mod.ts";
export { registerTerminfo } from "../terminfo/terminfo.ts";
export {
  compileAllTerminfo,
  type CompileOptions,
  compileTerminfo,
} from "../terminfo/source/compile.ts";
export { TerminfoSourceError } from "../terminfo/source/error.ts";
export { type SourceOptions, terminfoToBytes, terminfoToSource } from "../terminfo/source/write.ts";
