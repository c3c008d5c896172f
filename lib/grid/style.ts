/** Styles as programs write them, and their conversion to and from interned ids. */

import {
  BLINK,
  BOLD,
  DEFAULT_COLOR,
  DIM,
  HIDDEN,
  ITALIC,
  REVERSE,
  RGB,
  SHAPE_MASK,
  SHAPE_SHIFT,
  STANDOUT,
  STRIKE,
  UNDERLINE,
} from "./cell.ts";
import type { CellStore } from "./cell_store.ts";
import type { StyleParts } from "./style_table.ts";

/** The terminal's own default colour, or one of its first sixteen. `gray` is `brightBlack`. */
export type ColorName =
  | "default"
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white"
  | "gray"
  | "brightBlack"
  | "brightRed"
  | "brightGreen"
  | "brightYellow"
  | "brightBlue"
  | "brightMagenta"
  | "brightCyan"
  | "brightWhite";

/** A name, a palette index from 0 to 255, `"#rrggbb"` or `"#rgb"`. The nearest one is shown. */
export type Color = ColorName | number | `#${string}`;

/** The shape of an underline. Terminals without shapes draw a single line. */
export type UnderlineStyle = "single" | "double" | "curly" | "dotted" | "dashed";

/** How text looks. What a terminal cannot show is left out. */
export interface Style {
  /** The colour of the text. */
  fg?: Color;
  /** The colour behind the text. */
  bg?: Color;
  /** Bold or bright. */
  bold?: boolean;
  /** Faint. */
  dim?: boolean;
  /** Italic. */
  italic?: boolean;
  /** Underlined, with `true` for a single line. */
  underline?: boolean | UnderlineStyle;
  /** The colour of the underline; by default that of the text. */
  underlineColor?: Color;
  /** With the two colours swapped. */
  reverse?: boolean;
  /** Blinking. */
  blink?: boolean;
  /** Struck through. */
  strike?: boolean;
  /** Invisible. */
  hidden?: boolean;
  /** A URL that the text links to. */
  link?: string;
}

/** The parts of a style with no colour and no attribute. */
export const PLAIN_PARTS: Readonly<StyleParts> = {
  attributes: 0,
  fg: DEFAULT_COLOR,
  bg: DEFAULT_COLOR,
  underlineColor: DEFAULT_COLOR,
  link: 0,
};

const BASIC_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const COLOR_NAMES = [
  ...BASIC_NAMES,
  ...BASIC_NAMES.map((name) => `bright${name[0].toUpperCase()}${name.slice(1)}`),
];
const NAMED_COLORS = new Map<string, number>(COLOR_NAMES.map((name, index) => [name, index]))
  .set("default", DEFAULT_COLOR).set("gray", 8);
const SHAPES: readonly UnderlineStyle[] = [
  "single",
  "single",
  "double",
  "curly",
  "dotted",
  "dashed",
];
const FLAGS = [
  ["bold", BOLD],
  ["dim", DIM],
  ["italic", ITALIC],
  ["reverse", REVERSE | STANDOUT],
  ["blink", BLINK],
  ["strike", STRIKE],
  ["hidden", HIDDEN],
] as const;

/** Encodes a colour as cells hold it. Throws if it is not a colour. */
export function parseColor(color: Color): number {
  if (typeof color === "number" && (color & 255) === color) return color | 0;
  return parseColorText(color);
}

function parseColorText(color: Color): number {
  if (typeof color === "string") {
    const parsed = color.charCodeAt(0) === 0x23 ? parseHex(color) : NAMED_COLORS.get(color);
    if (parsed !== undefined) return parsed;
  }
  const ErrorType = typeof color === "number" ? RangeError : TypeError;
  throw new ErrorType(
    `Cannot use the colour ${typeof color === "string" ? JSON.stringify(color) : color}: give a ` +
      `name such as "red" or "brightRed", a whole number from 0 to 255, or "#rrggbb"`,
  );
}

function parseHex(color: string): number | undefined {
  if (color.length !== 7 && color.length !== 4) return undefined;
  let value = 0;
  for (let index = 1; index < color.length; index++) {
    const code = color.charCodeAt(index);
    const letter = code | 0x20;
    const isDigit = code >= 0x30 && code <= 0x39;
    if (!isDigit && (letter < 0x61 || letter > 0x66)) return undefined;
    const digit = isDigit ? code - 0x30 : letter - 0x57;
    value = color.length === 7 ? value << 4 | digit : value << 8 | digit * 17;
  }
  return RGB | value;
}

function underlineBits(underline: boolean | UnderlineStyle): number {
  if (typeof underline !== "string") return underline ? UNDERLINE : 0;
  const shape = SHAPES.indexOf(underline);
  if (shape >= 0) return UNDERLINE | shape << SHAPE_SHIFT;
  throw new TypeError(
    `Cannot underline in the style ${JSON.stringify(underline)}: use ${SHAPES.slice(1).join(", ")}`,
  );
}

function withFlag(attributes: number, bit: number, on: boolean | undefined): number {
  if (on === undefined) return attributes;
  return on ? attributes | bit : attributes & ~bit;
}

/** Returns the id of `style`, which inherits what it leaves unset from `base`, except a link. */
export function internStyle(store: CellStore, style: Style | undefined, base: StyleParts): number {
  if (!style) return store.styles.intern(base.attributes, base.fg, base.bg, base.underlineColor, 0);
  const { fg, bg, underline, underlineColor, link } = style;
  let attributes = withFlag(base.attributes, BOLD, style.bold);
  attributes = withFlag(attributes, DIM, style.dim);
  attributes = withFlag(attributes, ITALIC, style.italic);
  attributes = withFlag(attributes, REVERSE, style.reverse);
  attributes = withFlag(attributes, BLINK, style.blink);
  attributes = withFlag(attributes, STRIKE, style.strike);
  attributes = withFlag(attributes, HIDDEN, style.hidden);
  if (underline !== undefined) {
    attributes = attributes & ~(UNDERLINE | SHAPE_MASK) | underlineBits(underline);
  }
  return store.styles.intern(
    attributes,
    fg === undefined ? base.fg : parseColor(fg),
    bg === undefined ? base.bg : parseColor(bg),
    underlineColor === undefined ? base.underlineColor : parseColor(underlineColor),
    link ? store.linkId(linkText(link)) : 0,
  );
}

/** Programs without type checking pass a `URL` as readily as a string. */
function linkText(link: unknown): string {
  if (typeof link === "string") return link;
  if (link instanceof URL) return link.href;
  throw new TypeError(`Cannot link to a value of type ${typeof link}: give a string or a URL`);
}

/** Returns the style of an id, with only what is set. The first sixteen colours are named. */
export function describeStyle(store: CellStore, id: number): Style {
  const parts = store.styles.resolve(id);
  const style: Style = {};
  for (const key of ["fg", "bg", "underlineColor"] as const) {
    const color = parts[key];
    if (color >= RGB) style[key] = `#${color.toString(16).slice(1)}`;
    else if (color !== DEFAULT_COLOR) style[key] = COLOR_NAMES[color] as ColorName ?? color;
  }
  for (const [key, bit] of FLAGS) {
    if (parts.attributes & bit) style[key] = true;
  }
  const shape = (parts.attributes & SHAPE_MASK) >> SHAPE_SHIFT;
  if (parts.attributes & UNDERLINE) style.underline = shape === 0 || SHAPES[shape];
  if (parts.link !== 0) style.link = store.linkText(parts.link);
  return style;
}
