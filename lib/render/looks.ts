/** How each style looks on this terminal, once what it cannot show is left out. */

import {
  BOLD,
  DEFAULT_COLOR,
  PROTECT,
  REVERSE,
  SHAPE_MASK,
  STANDOUT,
  STRIKE,
  UNDERLINE,
} from "../grid/cell.ts";
import type { CellStore } from "../grid/cell_store.ts";
import type { StyleParts } from "../grid/style_table.ts";
import type { Features } from "./features.ts";
import type { Packed } from "./output.ts";
import { nearestColor } from "./palette.ts";
import type { Renditions } from "./renditions.ts";

/** In {@linkcode Look.blank}: a space in this look shows more than a background. */
export const NOT_BLANK = -2;
/** Terminals drop longer URLs, or show them as text. */
export const MAX_URL_BYTES = 2083;

const SHOWN_ON_A_SPACE = STANDOUT | UNDERLINE | REVERSE | STRIKE | PROTECT;

/** A style with only what the terminal can show. */
export class Look {
  static #count = 0;
  /** The key for this look in `transitions`, which must not keep reclaimed looks alive. */
  readonly serial: number = Look.#count++;
  readonly attributes: number;
  readonly fg: number;
  readonly bg: number;
  /** A URL of printable ASCII, or empty. */
  readonly link: string;
  /** The background if a space shows nothing else, so that erasing can draw it; or NOT_BLANK. */
  readonly blank: number;
  readonly underlineColor: number;
  /** Looks with the same number differ in nothing but their foreground and background. */
  readonly kind: number;
  /** The SGR parameters of each colour, where one SGR sets it. */
  fgParameters: Packed | undefined;
  bgParameters: Packed | undefined;
  /** The pen's cache of the SGR that sets both colours. */
  bothColors: Packed | undefined;
  /** The pen's cache of the sequences that lead here, by the serial of the look they start from. */
  transitions: Map<number, string> | undefined;

  constructor(
    attributes: number,
    fg: number,
    bg: number,
    link: string = "",
    underlineColor: number = DEFAULT_COLOR,
  ) {
    this.attributes = attributes;
    this.fg = fg;
    this.bg = bg;
    this.link = link;
    this.underlineColor = underlineColor;
    this.kind = link === "" && underlineColor === DEFAULT_COLOR ? attributes : -2 - this.serial;
    this.blank = attributes & SHOWN_ON_A_SPACE || link !== "" ? NOT_BLANK : bg;
  }
}

/** Whether two looks are the same to the eye. */
export function sameLook(a: Look, b: Look): boolean {
  return a.fg === b.fg && a.bg === b.bg && sameButForColors(a, b);
}

/** Whether two looks differ in nothing but their foreground and background. */
export function sameButForColors(a: Look, b: Look): boolean {
  return a.attributes === b.attributes && a.underlineColor === b.underlineColor &&
    a.link === b.link;
}

/** Reduces a style to what the terminal can show. `url` is printable ASCII, or empty. */
export function lookOf(
  style: Omit<StyleParts, "link">,
  url: string,
  renditions: Renditions,
  features: Features,
): Look {
  const { colors } = features;
  let fg = fitColor(style.fg, colors);
  let bg = fitColor(style.bg, colors);
  let attributes = style.attributes && showable(style.attributes, renditions, features);

  if (fg !== DEFAULT_COLOR || bg !== DEFAULT_COLOR) {
    const barred = attributes & renditions.notWithColor;
    // Swapping the colours stands in for reverse video, taking the defaults to be white on black.
    if (barred & (REVERSE | STANDOUT)) [fg, bg] = [Math.max(bg, 0), fg === DEFAULT_COLOR ? 7 : fg];
    attributes &= ~(barred | (barred & UNDERLINE ? SHAPE_MASK : 0));
  }

  const hasLineColor = features.underlineColors && attributes & UNDERLINE;
  const lineColor = hasLineColor ? fitColor(style.underlineColor, colors) : DEFAULT_COLOR;
  const look = new Look(attributes, fg, bg, features.links ? url : "", lineColor);
  look.fgParameters = renditions.colorParameters(fg, false);
  look.bgParameters = renditions.colorParameters(bg, true);
  return look;
}

function fitColor(color: number, count: number): number {
  if (count < 2) return DEFAULT_COLOR;
  return color < count ? color : nearestColor(color, count);
}

function showable(wanted: number, renditions: Renditions, features: Features): number {
  const { supported } = renditions;
  let attributes = wanted;
  if (wanted & STANDOUT && renditions.standoutIsBold) attributes |= BOLD;
  // Standout and reverse each stand in for the other.
  if (wanted & STANDOUT && (renditions.standoutIsReverse || !(supported & STANDOUT))) {
    attributes = attributes & ~STANDOUT | REVERSE;
  }
  if (wanted & REVERSE && !(supported & REVERSE)) attributes |= STANDOUT;
  const shaped = features.underlineStyles && attributes & supported & UNDERLINE;
  return attributes & (supported | (shaped ? SHAPE_MASK : 0));
}

function safeUrl(url: string, maxBytes: number): string {
  if (url.length > maxBytes) return "";
  const encoded = url.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
  return encoded.length > maxBytes ? "" : encoded;
}

/** The look of each style id, worked out once. */
export class Looks {
  /** A longer link is left out. Call `revise` after changing it. */
  maxUrlBytes: number = MAX_URL_BYTES;
  readonly #known: (Look | undefined)[] = [];
  readonly #store: CellStore;
  readonly #renditions: Renditions;
  readonly #features: Features;

  constructor(store: CellStore, renditions: Renditions, features: Features) {
    this.#store = store;
    this.#renditions = renditions;
    this.#features = features;
    store.styles.onReclaim = (id) => {
      if (id < this.#known.length) this.#known[id] = undefined;
    };
  }

  /** The look of a style. */
  of(id: number): Look {
    return (id < this.#known.length ? this.#known[id] : undefined) ?? this.#compute(id);
  }

  /** Whether text in two styles is the same to the eye; with `onSpace`, whether a space is. */
  areAlike(a: number, b: number, onSpace: boolean): boolean {
    const first = this.of(a);
    const second = this.of(b);
    if (first.blank !== second.blank) return false;
    return (onSpace && first.blank !== NOT_BLANK) || sameLook(first, second);
  }

  /** Recomputes every look after a slot or a feature changed. Returns the ids that now differ. */
  revise(): Set<number> {
    const changed = new Set<number>();
    this.#known.forEach((old, id) => {
      if (old && !sameLook(old, this.#compute(id))) changed.add(id);
    });
    return changed;
  }

  #compute(id: number): Look {
    const style = this.#store.styles.resolve(id);
    const url = style.link ? safeUrl(this.#store.linkText(style.link), this.maxUrlBytes) : "";
    const look = lookOf(style, url, this.#renditions, this.#features);
    while (this.#known.length < id) this.#known.push(undefined);
    this.#known[id] = look;
    return look;
  }
}
