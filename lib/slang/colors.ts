/** Colour objects: numbers that cells hold, whose meaning can change after they are drawn. */

import {
  ALTERNATE,
  BLINK,
  BOLD,
  DEFAULT_COLOR,
  ITALIC,
  REVERSE,
  RGB,
  UNDERLINE,
} from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import { parseColor } from "../grid/style.ts";
import type { SlotDefinition } from "../grid/style_table.ts";
import type { Display } from "../engine/display.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asInt, asIntIfNumeric, type Int } from "../runtime/int.ts";
import {
  SLSMG_ACS_MASK,
  SLSMG_COLOR_MASK,
  SLSMG_MAX_COLORS,
  SLTT_BLINK_MASK,
  SLTT_BOLD_MASK,
  SLTT_ITALIC_MASK,
  SLTT_ULINE_MASK,
} from "./constants.ts";
import { display, int } from "./terminal.ts";

interface ColorObject extends SlotDefinition {
  /** The attributes on a terminal without colours. */
  mono: number;
}

const NAMES = ("black red green brown blue magenta cyan lightgray gray brightred brightgreen " +
  "yellow brightblue brightmagenta brightcyan white").split(" ");
const NAMED_MASKS = new Map([
  ["bold", SLTT_BOLD_MASK],
  ["blink", SLTT_BLINK_MASK],
  ["underline", SLTT_ULINE_MASK],
  ["italic", SLTT_ITALIC_MASK],
]);
/** The attribute of each `SLTT_*_MASK`, from the lowest. */
const ATTRIBUTES = [BOLD, BLINK, UNDERLINE, REVERSE, ALTERNATE, ITALIC];
/** How S-Lang numbers the terminal's own colour. */
const DEFAULT_NUMBER = 0x100;

/**
 * With 0, nothing blinks. With 1, blinking also stands for a bright background where there are only
 * eight colours. At first it is -1, and exactly the objects that ask for it blink.
 */
export let SLtt_Blink_Mode: number = -1;

const objects = new Map<number, ColorObject>();
/** For each display, the objects that have a slot in its style table. */
const definedSlots = new WeakMap<Display, Set<number>>();

function attributesOf(mask: number): number {
  return ATTRIBUTES.reduce(
    (all, bit, index) => mask & SLTT_BOLD_MASK << index ? all | bit : all,
    0,
  );
}

function colorNamed(name: string): number | undefined {
  if (name === "default") return DEFAULT_COLOR;
  if (/^#([\da-f]{3}){1,2}$/i.test(name)) return parseColor(name as `#${string}`);
  if (/^color\d{1,9}$/.test(name)) return Number(name.slice(5)) & 0xff;
  return NAMES.includes(name) ? NAMES.indexOf(name) : undefined;
}

function colorNumbered(number: number): number {
  if (number < 0 || number === DEFAULT_NUMBER) return DEFAULT_COLOR;
  return number & RGB ? number & (RGB | 0xffffff) : number & 0xff;
}

/** Returns an object's default: S-Lang cycles through the pairs of different basic colours. */
function initialObject(number: number): ColorObject {
  const bg = Math.floor(number / 7) % 8;
  const step = 7 - number % 7;
  const fg = step > bg ? step : step - 1;
  if (number > 0) return { fg, bg, attributes: 0, mono: REVERSE };

  const usual = environmentVariable("COLORFGBG")?.split(";")
    .map((name) => colorNamed(/^\d+$/.test(name) ? `color${name}` : name));
  return { fg: usual?.[0] ?? fg, bg: usual?.[1] ?? bg, attributes: 0, mono: 0 };
}

function objectOf(number: number): ColorObject {
  if (!objects.has(number)) objects.set(number, initialObject(number));
  return objects.get(number)!;
}

/** Passes a colour object's meaning on to a display, which recolours what is drawn in it. */
function defineSlot(display: Display, number: number): void {
  const { store, features: { colors } } = display;
  definedSlots.set(display, (definedSlots.get(display) ?? new Set<number>()).add(number));

  const { fg, bg, attributes, mono } = objectOf(number);
  const isTooBright = (color: number): boolean => colors > 0 && colors < 16 && color >> 3 === 1;
  let shown = colors > 0 ? attributes : mono;
  // With eight colours, bold is the only way to a bright one.
  if (isTooBright(fg)) shown |= BOLD;
  if (isTooBright(bg) && SLtt_Blink_Mode > 0) shown |= BLINK;
  if (SLtt_Blink_Mode === 0) shown &= ~BLINK;
  store.styles.defineSlot(number, { fg, bg, attributes: shown });
}

function change(obj: Int, edit: (old: ColorObject) => Partial<ColorObject>): number {
  const number = asInt(obj);
  if (!(number >= 0 && number < SLSMG_MAX_COLORS)) return -1;
  Object.assign(objectOf(number), edit(objectOf(number)));
  if (display) defineSlot(display, number);
  return 0;
}

/** Returns whether letters in this colour stand for line-drawing characters. */
export function drawsLines(color: number): boolean {
  const attributes = objects.get(color & SLSMG_COLOR_MASK)?.attributes ?? 0;
  return (color & SLSMG_ACS_MASK) !== 0 || (attributes & ALTERNATE) !== 0;
}

/** Sets `SLtt_Blink_Mode`, also for what is already drawn. */
export function set_SLtt_Blink_Mode(mode: Int): void {
  SLtt_Blink_Mode = int(mode);
  if (!display) return;
  for (const number of definedSlots.get(display) ?? []) defineSlot(display, number);
}

/** Returns the colour of a grid's cell, with `SLSMG_ACS_MASK` if it holds a line. */
export function colorOf({ store, styles }: Grid, at: number): number {
  const isLine = store.styles.attributesOf(styles[at]) & ALTERNATE;
  return store.styles.slotOf(styles[at]) | (isLine ? SLSMG_ACS_MASK : 0);
}

/** Returns the style of a colour, which is only valid until the next refresh. */
export function styleOf(color: number): number {
  const number = color & SLSMG_COLOR_MASK;
  if (!definedSlots.get(display!)?.has(number)) defineSlot(display!, number);
  return display!.store.styles.inSlot(number, color & SLSMG_ACS_MASK ? ALTERNATE : 0);
}

/**
 * Sets the colours of a colour object, also where it is already drawn. Each is a name such as `red`
 * or `brightred`, `default`, `colorN` or `#rrggbb`, which `;bold`, `;italic`, `;underline` and
 * `;blink` may follow. Returns 0, or -1 and changes nothing for an unknown colour.
 */
export function SLtt_set_color(obj: Int, _name: string | null, fg: string, bg: string): number {
  const [fgName, ...fgWords] = String(fg).split(";");
  const [bgName, ...bgWords] = String(bg).split(";");
  const colors = { fg: colorNamed(fgName), bg: colorNamed(bgName) };
  if (colors.fg === undefined || colors.bg === undefined) return -1;

  let mask = 0;
  for (const word of [...fgWords, ...bgWords]) mask |= NAMED_MASKS.get(word.trim()) ?? 0;
  return change(obj, () => ({ ...colors, attributes: attributesOf(mask) }));
}

/**
 * Sets the colours of a colour object by number: `SLSMG_COLOR_*`, or up to 255. Returns 0 or -1.
 */
export function SLtt_set_color_fgbg(obj: Int, fg: Int, bg: Int): number {
  const colors = { fg: colorNumbered(asInt(fg)), bg: colorNumbered(asInt(bg)) };
  return change(obj, () => ({ ...colors, attributes: 0 }));
}

/**
 * Sets a colour object from `fg << 8 | bg << 16` and any `SLTT_*_MASK`. A bigint can hold the high
 * bits in which S-Lang keeps default and 24-bit colours. Returns 0 or -1.
 */
export function SLtt_set_color_object(obj: Int, packed: Int | bigint): number {
  packed = asIntIfNumeric(packed);
  if (typeof packed !== "bigint" && !Number.isInteger(packed)) return -1;
  const bits = (first: number, count: number): number =>
    Number(BigInt.asUintN(count, BigInt(packed) >> BigInt(first)));
  return change(obj, () => ({
    fg: colorNumbered(bits(8, 8) | bits(32, 16) << 8 | bits(0, 1) * RGB),
    bg: colorNumbered(bits(16, 8) | bits(48, 16) << 8 | bits(1, 1) * RGB),
    attributes: attributesOf(bits(0, 32)),
  }));
}

/**
 * Adds `SLTT_*_MASK` attributes to a colour object, for terminals with colours. Returns 0 or -1.
 */
export function SLtt_add_color_attribute(obj: Int, mask: Int): number {
  const added = attributesOf(asInt(mask));
  return change(obj, ({ attributes }) => ({ attributes: attributes | added }));
}

/**
 * Sets the `SLTT_*_MASK` attributes of a colour object where there are no colours. Returns 0 or -1.
 */
export function SLtt_set_mono(obj: Int, _name: string | null, mask: Int): number {
  return change(obj, () => ({ mono: attributesOf(asInt(mask)) }));
}
