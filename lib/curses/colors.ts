/** Colours and colour pairs. A pair is the style slot of the same number. */

import { RGB } from "../grid/cell.ts";
import { describedColors } from "../render/features.ts";
import { TRUE_COLOR } from "../render/palette.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { COLOR_BLACK, COLOR_WHITE, ERR, OK } from "../termlib/constants.ts";
import { isPair } from "./attributes.ts";
import { current, publishGlobals } from "./current.ts";
import type { Palette } from "./screen_parts.ts";
import type { ScreenState } from "./state.ts";

const FULL = 1000;
/** How bright the first eight colours are taken to be. */
const NORMAL = 680;

function showPair({ display: { store }, palette }: ScreenState, pair: number): void {
  const { pairs, defaults, colorLimit } = palette!;
  // As in ncurses, `init_pair` on pair 0 is remembered but does not show.
  const colors = (pair === 0 ? defaults : undefined) ?? pairs.get(pair) ?? [0, 0];
  const [fg, bg] = colors.map((given, side) => {
    const color = given < 0 ? defaults![side] : given;
    return colorLimit >= TRUE_COLOR && color >= 8 ? RGB | color : color;
  });
  store.styles.defineSlot(pair, { attributes: 0, fg, bg });
}

function isColor({ colorLimit, defaults }: Palette, color: number): boolean {
  return Number.isInteger(color) && color < colorLimit && (color >= 0 || !!defaults);
}

/** Returns whether the terminal has colours. */
export function has_colors(): boolean {
  return !!current && describedColors(current.display.terminfo) > 0;
}

/** Returns whether `init_color` can change the terminal's colours. */
export function can_change_color(): boolean {
  return has_colors() && current!.display.terminfo.flag("ccc") &&
    !!current!.display.terminfo.string("initc");
}

/** Starts using colour, and sets `COLORS` and `COLOR_PAIRS`. Pair 0 becomes white on black. */
export function start_color(): number {
  if (!current) return ERR;
  if (current.palette || !has_colors()) return OK;
  const { terminfo, store } = current.display;
  current.palette = {
    colorLimit: describedColors(terminfo),
    pairLimit: terminfo.number("pairs") ?? 1,
    defaults: undefined,
    pairs: new Map([[0, [COLOR_WHITE, COLOR_BLACK]]]),
    byColors: new Map(),
    allocated: new Set(),
    oldest: undefined,
    firstUnused: 1,
    freed: [],
    colors: new Map(),
  };
  store.styles.defineOtherSlots({ attributes: 0, fg: COLOR_BLACK, bg: COLOR_BLACK });
  showPair(current, 0);
  publishGlobals();
  return OK;
}

/**
 * Sets the colours of pair 0, and allows -1 for them in other pairs. -1 here is the terminal's own.
 */
export function assume_default_colors(fg: Int, bg: Int): number {
  fg = asInt(fg);
  bg = asInt(bg);
  if (!current || !has_colors()) return ERR;
  const { terminfo } = current.display;
  if (!terminfo.string("op") && !terminfo.string("oc")) return ERR;
  start_color();
  const palette = current.palette!;
  if (!(fg < palette.colorLimit && bg < palette.colorLimit)) return ERR;

  palette.defaults = [Math.max(fg, -1), Math.max(bg, -1)];
  palette.pairs.set(0, palette.defaults);
  for (const pair of palette.pairs.keys()) showPair(current, pair);
  return OK;
}

/** Makes pair 0, and the colour -1, stand for the terminal's own colours. */
export function use_default_colors(): number {
  return assume_default_colors(-1, -1);
}

function rememberPair({ pairs, byColors }: Palette, pair: number, colors: [number, number]): void {
  pairs.set(pair, colors);
  if (pair === 0) return;
  const key = String(colors);
  byColors.set(key, (byColors.get(key) ?? new Set<number>()).add(pair));
}

function forgetPair({ pairs, byColors, allocated }: Palette, pair: number): void {
  const key = String(pairs.get(pair));
  const alike = byColors.get(key);
  alike?.delete(pair);
  if (alike?.size === 0) byColors.delete(key);
  allocated.delete(pair);
  pairs.delete(pair);
}

/** Returns a pair that is free, or else the oldest that `alloc_pair` made, or else `ERR`. */
function pairToAllocate(palette: Palette): number {
  const { pairs, freed, allocated } = palette;
  while (freed.length > 0) {
    const pair = freed.pop()!;
    if (!pairs.has(pair)) return pair;
  }
  while (pairs.has(palette.firstUnused)) palette.firstUnused++;
  if (palette.firstUnused < palette.pairLimit) return palette.firstUnused;
  if (allocated.size === 0) return ERR;

  palette.oldest ??= allocated.values();
  return palette.oldest.next().value!;
}

/** Defines a pair. Text that is already in it changes at the next refresh. */
export function init_pair(pair: Int, f: Int, b: Int): number {
  pair = asInt(pair);
  f = asInt(f);
  b = asInt(b);
  const palette = current?.palette;
  if (!palette || !isPair(current!, pair)) return ERR;
  if (!isColor(palette, f) || !isColor(palette, b) || (pair === 0 && !palette.defaults)) return ERR;

  forgetPair(palette, pair);
  rememberPair(palette, pair, [Math.max(f, -1), Math.max(b, -1)]);
  showPair(current!, pair);
  return OK;
}

/** Returns the colours of a pair. */
export function pair_content(pair: Int): [f: number, b: number] | null {
  pair = asInt(pair);
  return current?.palette && isPair(current, pair)
    ? [...current.palette.pairs.get(pair) ?? [0, 0]]
    : null;
}

/** Returns a pair that has these colours, or -1. */
export function find_pair(fg: Int, bg: Int): number {
  const [pair = ERR] = current?.palette?.byColors.get(`${asInt(fg)},${asInt(bg)}`) ?? [];
  return pair;
}

/**
 * Returns a pair that has these colours, made if need be. When none is free, the oldest made here
 * is reused.
 */
export function alloc_pair(fg: Int, bg: Int): number {
  fg = asInt(fg);
  bg = asInt(bg);
  const palette = current?.palette;
  if (!palette || !isColor(palette, fg) || !isColor(palette, bg)) return ERR;

  const found = find_pair(Math.max(fg, -1), Math.max(bg, -1));
  if (found !== ERR) {
    if (palette.allocated.delete(found)) palette.allocated.add(found);
    return found;
  }
  const pair = pairToAllocate(palette);
  if (init_pair(pair, fg, bg) === ERR) return ERR;
  palette.allocated.add(pair);
  return pair;
}

/** Lets `alloc_pair` use a pair again. */
export function free_pair(pair: Int): number {
  pair = asInt(pair);
  const palette = current?.palette;
  if (pair === 0 || !palette?.pairs.has(pair)) return ERR;

  forgetPair(palette, pair);
  if (pair < palette.firstUnused) palette.freed.push(pair);
  showPair(current!, pair);
  return OK;
}

/** Forgets every pair but 0. */
export function reset_color_pairs(): void {
  const palette = current?.palette;
  if (!palette) return;
  for (const pair of palette.pairs.keys()) free_pair(pair);
  palette.freed = [];
  palette.firstUnused = 1;
}

/** Returns hue, lightness and saturation as Tektronix counts them, with blue at 0 degrees. */
function toHls(r: number, g: number, b: number): number[] {
  const high = Math.max(r, g, b);
  const low = Math.min(r, g, b);
  const spread = high - low;
  const sum = high + low;
  if (spread === 0) return [0, sum / 20 | 0, 0];

  let [base, lean] = [360, r - g];
  if (r === high) [base, lean] = [120, g - b];
  else if (g === high) [base, lean] = [240, b - r];
  return [
    (base + (lean * 60 / spread | 0)) % 360,
    sum / 20 | 0,
    spread * 100 / Math.min(sum, 2 * FULL - sum) | 0,
  ];
}

/** Changes one of the terminal's colours, until `endwin`. Each part runs from 0 to 1000. */
export function init_color(color: Int, r: Int, g: Int, b: Int): number {
  color = asInt(color);
  r = asInt(r);
  g = asInt(g);
  b = asInt(b);
  if (
    !can_change_color() || !color_content(color) ||
    ![r, g, b].every((part) => part >= 0 && part <= FULL)
  ) return ERR;
  const { display, palette } = current!;
  const { sequences } = display;
  const parts: [number, number, number] = [r, g, b];
  palette!.colors.set(color, parts);
  const on = sequences.expand(
    "initc",
    color,
    ...display.terminfo.flag("hls") ? toHls(...parts) : parts,
  )!;
  display.modes.set("palette", { on: "", off: sequences.get("oc") ?? "" });
  display.modes.set(`color ${color}`, { on, off: "" });
  display.flush();
  return OK;
}

/**
 * Returns a colour's red, green and blue, from 0 to 1000: as `init_color` set them, or as assumed.
 */
export function color_content(color: Int): [r: number, g: number, b: number] | null {
  color = asInt(color);
  const palette = current?.palette;
  if (!palette || color < 0 || !isColor(palette, color)) return null;
  const part = (index: number): number =>
    palette.colorLimit >= TRUE_COLOR && color >= 8
      ? Math.trunc((color >> 16 - 8 * index & 255) * FULL / 255)
      : (color >> index & 1) * (color < 8 ? NORMAL : FULL);
  return [...palette.colors.get(color) ?? [part(0), part(1), part(2)]];
}

/** The same as `init_pair`, which is not limited to a `short`. */
export function init_extended_pair(pair: Int, f: Int, b: Int): number {
  return init_pair(pair, f, b);
}

/** The same as `pair_content`. */
export function extended_pair_content(pair: Int): [f: number, b: number] | null {
  return pair_content(pair);
}

/** The same as `init_color`. */
export function init_extended_color(color: Int, r: Int, g: Int, b: Int): number {
  return init_color(color, r, g, b);
}

/** The same as `color_content`. */
export function extended_color_content(color: Int): [r: number, g: number, b: number] | null {
  return color_content(color);
}
