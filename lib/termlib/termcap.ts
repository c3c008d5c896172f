/** The routines of curs_termcap(3X): the same descriptions, by their two-letter codes. */

import { CSI } from "../render/escapes.ts";
import type { Int } from "../runtime/int.ts";
import type { CapabilityChanges, Terminfo } from "../terminfo/terminfo.ts";
import { cur_term, type TERMINAL } from "./terminal.ts";
import {
  boolcodes,
  boolnames,
  type CapabilityString,
  type ErrorReturn,
  numcodes,
  numnames,
  setupterm,
  strcodes,
  strnames,
  tigetnum,
  tparm,
} from "./terminfo_routines.ts";

/** After `tgetent`, the string that moves the cursor up, or `null`. */
export let UP: string | null = null;
/** After `tgetent`, the string that moves the cursor left, or `null` where a backspace does. */
export let BC: string | null = null;

/** For each terminal that `tgetent` loaded, its description with the termcap-only capabilities. */
const translations = new WeakMap<TERMINAL, Terminfo>();

/**
 * Loads a description and makes it current. Returns 1, or 0 for an unknown or generic terminal, or
 * -1 where there is no database. `_bp`, C's buffer, is not used.
 */
export function tgetent(_bp: unknown, name: string | null): number {
  const status: ErrorReturn = {};
  setupterm(name, 1, status);
  if (status.value !== 1) return status.value!;

  translations.set(cur_term!, withTermcapCapabilities(cur_term!.terminfo));
  UP = tgetstr("up");
  BC = tgetstr("bc");
  return 1;
}

/** Fills in the capabilities that only termcap has, from those that replaced them. */
function withTermcapCapabilities(terminfo: Terminfo): Terminfo {
  const changes: Record<string, CapabilityChanges[string]> = {};
  const { cub1, is3, rs1, rs2, rs3, nel, smul, sgr0, OTi2, OTrs } = Object.fromEntries(
    terminfo.strings,
  );

  if (cub1) changes.OTbs = cub1 === "\b";
  if (cub1 && cub1 !== "\b") changes.OTbc = cub1;
  if (is3 && !OTi2) Object.assign(changes, { OTi2: is3, is3: null });
  if (rs2 && !OTrs && !rs1 && !rs3) Object.assign(changes, { OTrs: rs2, rs2: null });
  if (smul) changes.OTug = terminfo.number("OTug") ?? terminfo.number("xmc") ?? null;
  if (sgr0) changes.sgr0 = keepingCharacterSet(terminfo, sgr0);
  changes.OTNL = nel === "\n";
  return terminfo.with(changes);
}

function current(): Terminfo | undefined {
  return cur_term ? translations.get(cur_term) ?? cur_term.terminfo : undefined;
}

/**
 * Returns the terminfo name for the first two letters of `id`: a standard one, or else an extended
 * one.
 */
function nameOf(id: string, codes: readonly string[], names: readonly string[]): string {
  const code = id.slice(0, 2);
  // `ML` is the code of two capabilities, and ncurses takes the later.
  const standard = names[codes.lastIndexOf(code)];
  if (standard !== undefined) return standard;
  return code.length < 2 || names.includes(code) ? "" : code;
}

/** Returns 1 if the terminal has the boolean capability with this code, or else 0. */
export function tgetflag(id: string): number {
  return current()?.flags.get(nameOf(id, boolcodes, boolnames)) ? 1 : 0;
}

/** Returns the numeric capability with this code, or -1. */
export function tgetnum(id: string): number {
  const name = nameOf(id, numcodes, numnames);
  if (cur_term && (name === "lines" || name === "cols")) return tigetnum(name);
  return current()?.numbers.get(name) ?? -1;
}

/** Returns the string with this code, in terminfo's notation, or `null`. `_area` is not used. */
export function tgetstr(id: string, _area?: unknown): string | null {
  return current()?.strings.get(nameOf(id, strcodes, strnames)) ?? null;
}

/** Termcap programs expect `me` to end the attributes and stay in the alternate character set. */
function keepingCharacterSet(terminfo: Terminfo, sgr0: string): string {
  const sgr = terminfo.string("sgr") ?? null;
  const rmacs = terminfo.string("rmacs") ?? "";
  const plain = tparm(sgr);
  const alternate = tparm(sgr, 0, 0, 0, 0, 0, 0, 0, 0, 1);
  if (!plain || !alternate) return sgr0;

  const off = withPrefixLast(plain, rmacs);
  const on = withPrefixLast(alternate, terminfo.string("smacs") ?? "");
  if (!startAlike(off, withPrefixLast(sgr0, rmacs)) || startAlike(off, on)) return sgr0;

  // A delay at the end of `rmacs` matches any delay, and stays.
  const leave = rmacs.replace(/(?<=\$<).*>$/, "");
  const kept = leave === rmacs ? "" : "$<";
  if (leave && off !== rmacs && off.includes(leave)) return off.replace(leave, () => kept);

  // SGR 10 selects the primary font.
  return off.startsWith(CSI) && off.endsWith("m") ? off.replace(/(?<=^.\[0?);?10/, "") : off;
}

function withPrefixLast(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) + prefix : text;
}

/** Returns whether one string starts with the other, ignoring a leading SGR 0. */
function startAlike(first: string, second: string): boolean {
  const [a, b] = [first, second].map((text) => text.replace(/(?<=^.\[)0(;|(?=[a-z]))/i, ""));
  return a.startsWith(b) || b.startsWith(a);
}

/**
 * Fills in a cursor address, column first. Returns `null` for a string that needs more than that.
 */
export function tgoto(cap: CapabilityString, col: Int, row: Int): string | null {
  if (typeof cap === "string" && /%p[3-9]|%p\d%[-:.\d]*[sl]/.test(cap)) return null;
  return tparm(cap, row, col);
}
