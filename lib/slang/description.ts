/** The terminal's description, and the SLtt variables with which a program corrects it. */

import { assumedFeatures } from "../render/features.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asFlag, type Int } from "../runtime/int.ts";
import { BOOLEAN_NAMES, NUMBER_NAMES, STRING_NAMES } from "../terminfo/capability_names.ts";
import { TerminfoError } from "../terminfo/description.ts";
import { BOOLEAN_CODES, NUMBER_CODES, STRING_CODES } from "../terminfo/other_names.ts";
import { parseTermcapEntry } from "../terminfo/termcap_entry.ts";
import { type CapabilityChanges, Terminfo } from "../terminfo/terminfo.ts";

/** 1 if colours are used, or 0 if the attributes of `SLtt_set_mono` stand in for them. */
export let SLtt_Use_Ansi_Colors = 0;
/** 1 if the terminal has line-drawing characters. */
export let SLtt_Has_Alt_Charset = 0;
/** 1 if the terminal cannot insert and delete characters. */
export let SLtt_Term_Cannot_Insert = 0;
/** 1 if the terminal cannot scroll a region. */
export let SLtt_Term_Cannot_Scroll = 0;
/** If positive, the screen switches the keypad to the sequences that the description lists. */
export let SLtt_Force_Keypad_Init: number = -1;
/** If nonzero, the entry in the variable `TERMCAP` serves for a terminal with no description. */
export let SLtt_Try_Termcap = 1;

/** What the program has said of the terminal. Each holds until the description is read again. */
interface Corrections {
  colors?: boolean;
  lines?: boolean;
  inserts?: boolean;
  scrolls?: boolean;
  /** The terminal whose controls replace the description's. */
  model?: "vt100" | "vt102";
}

/** The terminals that S-Lang knows by name, and whose keypad it leaves alone. */
const FAMILIAR = /^(xterm|rxvt|Eterm|linux|con|screen$|vt(?!52$)[1-9])/;
const INSERTING = ["smir", "ich", "ich1", "dch", "dch1"];
const SCROLLING = ["csr", "ind", "indn", "ri", "rin", "il", "il1", "dl", "dl1"];
/** What a VT model leaves to the description: keys, modes, colours and the cursor's visibility. */
const BESIDE_MODEL = /^(k.*|[sr]m(cup|kx)|civis|cnorm|seta?[fb]|op|colors|bce)$/;
const ANSI_COLORS: CapabilityChanges = {
  colors: 8,
  setaf: "\x1b[3%p1%dm",
  setab: "\x1b[4%p1%dm",
  op: "\x1b[39;49m",
};

let loaded: { name: string | undefined; terminfo: Terminfo } | undefined;
let corrections: Corrections = {};
let corrected: Terminfo | undefined;

/** Reads the description of a terminal, forgets any corrections, and sets the variables from it. */
export function loadDescription(name: string | undefined): Terminfo {
  const terminfo = findTerminal(name);
  loaded = { name, terminfo };
  corrections = {};
  corrected = undefined;

  const has = (...names: string[]): boolean => names.every((name) => terminfo.strings.get(name));
  SLtt_Use_Ansi_Colors = Number(assumedFeatures(terminfo, environmentVariable).colors > 0);
  SLtt_Has_Alt_Charset = Number(terminfo.strings.has("acsc") && !terminfo.number("xmc"));
  SLtt_Term_Cannot_Insert = Number(!has("smir", "rmir", "dch1"));
  SLtt_Term_Cannot_Scroll = Number(!has("csr", "ri") && !has("csr", "il", "dl"));
  if (!FAMILIAR.test(name ?? terminfo.name)) SLtt_Force_Keypad_Init = 1;
  return terminfo;
}

function findTerminal(name: string | undefined): Terminfo {
  const entry = SLtt_Try_Termcap ? environmentVariable("TERMCAP") : undefined;
  if (!entry) return Terminfo.nearest(name);
  try {
    return Terminfo.load(name);
  } catch (error) {
    if (!(error instanceof TerminfoError)) throw error;
    return parseTermcapEntry(entry) ?? Terminfo.nearest(name);
  }
}

/** Returns the description as it was read, reading that of `TERM` if none has been. */
export function description(): Terminfo {
  return loaded?.terminfo ?? loadDescription(environmentVariable("TERM"));
}

/** Returns whether the terminal is named as one of DEC's, from the VT100 on. */
export function isDecTerminal(): boolean {
  return /^vt(?!52$)[1-9]/.test(loaded?.name ?? description().name);
}

/** Returns the description to draw with. It is the same object until something changes. */
export function correctedDescription(): Terminfo {
  corrected ??= withCorrections(description());
  return corrected;
}

/** Looks a variable up, for a display. A program that asks for colours overrules `NO_COLOR`. */
export function displayEnvironment(name: string): string | undefined {
  return name === "NO_COLOR" && corrections.colors ? undefined : environmentVariable(name);
}

function withCorrections(original: Terminfo): Terminfo {
  const { colors, lines, inserts, scrolls, model } = corrections;
  const terminfo = model ? withModel(original, model) : original;
  const changes: Record<string, CapabilityChanges[string]> = {};
  if (colors === false) changes.colors = null;
  if (colors && !hasColors(terminfo)) Object.assign(changes, ANSI_COLORS);
  if (lines === false) changes.acsc = null;
  if (inserts === false) Object.assign(changes, removalOf(INSERTING));
  if (scrolls === false) Object.assign(changes, removalOf(SCROLLING));

  // A new object even where only `NO_COLOR` is overruled, so that the display is opened again.
  const isCorrected = colors !== undefined || Object.keys(changes).length > 0;
  return isCorrected ? terminfo.with(changes) : terminfo;
}

function removalOf(names: readonly string[]): CapabilityChanges {
  return Object.fromEntries(names.map((name) => [name, null]));
}

function hasColors(terminfo: Terminfo): boolean {
  return assumedFeatures(terminfo, () => undefined).colors > 0;
}

function withModel({ flags, numbers, strings }: Terminfo, model: string): Terminfo {
  const kept = [...flags, ...numbers, ...strings].filter(([name]) => BESIDE_MODEL.test(name));
  return Terminfo.load(model, { folders: [] }).with(Object.fromEntries(kept));
}

function correct(changes: Corrections): void {
  description();
  const next = { ...corrections, ...changes };
  if (JSON.stringify(next) !== JSON.stringify(corrections)) corrected = undefined;
  corrections = next;
}

/** Turns colours off (0), or on even where the description has none, from the next refresh. */
export function set_SLtt_Use_Ansi_Colors(on: Int): void {
  description();
  if (asFlag(on) !== asFlag(SLtt_Use_Ansi_Colors)) correct({ colors: asFlag(on) });
  SLtt_Use_Ansi_Colors = Number(asFlag(on));
}

/** With 0, lines and boxes are sent as ASCII where they are not sent as UTF-8. */
export function set_SLtt_Has_Alt_Charset(has: Int): void {
  correct({ lines: asFlag(has) ? undefined : false });
  SLtt_Has_Alt_Charset = Number(asFlag(has));
}

/** If nonzero, refreshes do not insert or delete characters. */
export function set_SLtt_Term_Cannot_Insert(cannot: Int): void {
  correct({ inserts: asFlag(cannot) ? false : undefined });
  SLtt_Term_Cannot_Insert = Number(asFlag(cannot));
}

/** If nonzero, refreshes do not scroll, and do not insert or delete lines. */
export function set_SLtt_Term_Cannot_Scroll(cannot: Int): void {
  correct({ scrolls: asFlag(cannot) ? false : undefined });
  SLtt_Term_Cannot_Scroll = Number(asFlag(cannot));
}

/** Sets `SLtt_Force_Keypad_Init`, for the next `SLsmg_init_smg` or `SLtt_init_video`. */
export function set_SLtt_Force_Keypad_Init(force: Int): void {
  description();
  SLtt_Force_Keypad_Init = Number(force) | 0;
}

/** Sets `SLtt_Try_Termcap`, for the next `SLtt_get_terminfo`. */
export function set_SLtt_Try_Termcap(tries: Int): void {
  SLtt_Try_Termcap = Number(asFlag(tries));
}

/** Draws with the controls of a VT102 from the next refresh, or if `isVt100` with a VT100's. */
export function SLtt_set_term_vtxxx(isVt100: Int): void {
  correct({ model: asFlag(isVt100) ? "vt100" : "vt102", scrolls: undefined, inserts: undefined });
  SLtt_Term_Cannot_Insert = Number(asFlag(isVt100));
  SLtt_Term_Cannot_Scroll = 0;
}

/** Looks a capability up by its termcap code, or by the name of an extended one. */
function lookUp<Value>(
  table: ReadonlyMap<string, Value> | undefined,
  id: string,
  codes: readonly string[],
  names: readonly string[],
): Value | undefined {
  if (codes.includes(id)) return table?.get(names[codes.indexOf(id)]);
  return names.includes(id) ? undefined : table?.get(id);
}

/**
 * Returns a string capability without its delays, or `null` if nothing is left. `id` is a termcap
 * code, such as `"ku"`, or an extended name. Nothing is known before `SLtt_get_terminfo`.
 */
export function SLtt_tgetstr(id: string): string | null {
  const text = lookUp(loaded?.terminfo.strings, id, STRING_CODES, STRING_NAMES);
  // An empty list of line-drawing characters means the VT100's.
  if (id === "ac") return text ?? null;
  return text?.replace(/\$<[\d.*/]+>/g, "") || null;
}

/** Returns a numeric capability by its termcap code or extended name, or -1. */
export function SLtt_tgetnum(id: string): number {
  return lookUp(loaded?.terminfo.numbers, id, NUMBER_CODES, NUMBER_NAMES) ?? -1;
}

/** Returns 1 if the terminal has the boolean capability with this code or name, or else 0. */
export function SLtt_tgetflag(id: string): number {
  return lookUp(loaded?.terminfo.flags, id, BOOLEAN_CODES, BOOLEAN_NAMES) ? 1 : 0;
}
