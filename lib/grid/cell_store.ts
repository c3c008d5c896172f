/** What the grids of one screen share: interned styles, clusters and links. */

import { cellText, clusterWidth, printable } from "../text/clusters.ts";
import {
  AMBIGUOUS,
  propertiesOf,
  WIDTH_DISPUTED,
  WIDTH_MASK,
  WIDTH_SHIFT,
} from "../text/properties.ts";
import { CLUSTER, CODE_MASK, DISPUTED, TAIL, WIDE } from "./cell.ts";
import { StyleTable } from "./style_table.ts";

/** Stands for text that takes no column, and so has no cell. */
export const NO_GLYPH = -1;
const MIN_GARBAGE = 2048;

/** Cells whose interned entries must be kept. */
export interface CellArrays {
  readonly glyphs: Int32Array;
  readonly styles: Int32Array;
}

/** Strings by id. The empty string is 0. */
class StringTable {
  size = 1;
  readonly texts: string[] = [""];
  readonly #ids = new Map<string, number>([["", 0]]);
  readonly #free: number[] = [];

  intern(text: string): number {
    let id = this.#ids.get(text);
    if (id === undefined) {
      id = this.#free.pop() ?? this.texts.length;
      this.size = this.#ids.set(this.texts[id] = text, id).size;
    }
    return id;
  }

  sweep(marks: Uint8Array): void {
    for (const [text, id] of this.#ids) {
      if (id === 0 || marks[id]) continue;
      this.#ids.delete(text);
      this.texts[id] = "";
      this.#free.push(id);
    }
    this.size = this.#ids.size;
  }
}

/** The glyph of one printable code point with the given properties, or {@linkcode NO_GLYPH}. */
export function simpleGlyph(codePoint: number, properties: number, ambiguousWidth: number): number {
  const width = (properties & WIDTH_MASK) >> WIDTH_SHIFT;
  if (width === 0) return NO_GLYPH;
  if (width === AMBIGUOUS && ambiguousWidth === 2) return codePoint | WIDE | DISPUTED;
  return codePoint | (width === 2 ? WIDE : 0) | (properties & WIDTH_DISPUTED ? DISPUTED : 0);
}

/**
 * An id stays valid while a cell of a registered grid holds it, and otherwise only until the next
 * {@linkcode CellStore.reclaim}. So callers keep a style's parts between calls, never its id.
 */
export class CellStore {
  readonly styles: StyleTable = new StyleTable();
  readonly ambiguousWidth: number;
  /** The grids in use. Each adds and removes itself. */
  readonly grids: Set<CellArrays> = new Set();
  readonly #clusters = new StringTable();
  readonly #links = new StringTable();
  #reclaimAt = MIN_GARBAGE;

  constructor(ambiguousWidth: number = 1) {
    this.ambiguousWidth = ambiguousWidth;
  }

  /** How many styles, clusters and links are interned. */
  get size(): number {
    return this.styles.size + this.#clusters.size + this.#links.size;
  }

  /** The glyph of a code point, with a stand-in for a control; or {@linkcode NO_GLYPH}. */
  glyphOfCodePoint(codePoint: number): number {
    if (codePoint >= 0x20 && codePoint < 0x7f) return codePoint;
    const shown = printable(codePoint);
    return simpleGlyph(shown, propertiesOf(shown), this.ambiguousWidth);
  }

  /** The glyph of the cluster from `start` to `end`, or {@linkcode NO_GLYPH}. */
  glyphOf(text: string, start: number, end: number): number {
    const first = text.codePointAt(start)!;
    if (end - start === (first > 0xffff ? 2 : 1)) return this.glyphOfCodePoint(first);
    const width = clusterWidth(text, start, end, this.ambiguousWidth);
    if (width === 0) return NO_GLYPH;
    const cluster = cellText(text, start, end);
    let flags = CLUSTER | (width === 2 ? WIDE : 0);
    let spacing = 0;
    for (const char of cluster) {
      const glyph = this.glyphOfCodePoint(char.codePointAt(0)!);
      if (glyph !== NO_GLYPH) flags |= glyph & DISPUTED | (spacing++ > 0 ? DISPUTED : 0);
      else if (propertiesOf(char.codePointAt(0)!) & WIDTH_DISPUTED) flags |= DISPUTED;
    }
    return this.#clusters.intern(cluster) | flags;
  }

  /** The text of a glyph; empty for the second column of a wide one. */
  textOf(glyph: number): string {
    if (glyph & CLUSTER) return this.#clusters.texts[glyph & CODE_MASK];
    return glyph === TAIL ? "" : String.fromCodePoint(glyph & CODE_MASK);
  }

  /** The id of a link's URL. */
  linkId(url: string): number {
    return this.#links.intern(url);
  }

  /** The URL of a link's id. */
  linkText(id: number): string {
    return this.#links.texts[id];
  }

  /** Frees the entries that no cell uses, once there are enough to pay for the search. */
  reclaim(): void {
    if (this.size >= this.#reclaimAt) this.#markAndSweep();
  }

  #markAndSweep(): void {
    const styleMarks = new Uint8Array(this.styles.limit);
    const clusterMarks = new Uint8Array(this.#clusters.texts.length);
    const linkMarks = new Uint8Array(this.#links.texts.length);
    let cells = 0;
    // Views share their arrays with the grid they look into.
    for (const [glyphs, styles] of new Map([...this.grids].map((g) => [g.glyphs, g.styles]))) {
      cells += glyphs.length;
      for (let index = 0; index < glyphs.length; index++) {
        styleMarks[styles[index]] = 1;
        if (glyphs[index] & CLUSTER) clusterMarks[glyphs[index] & CODE_MASK] = 1;
      }
    }
    styleMarks.forEach((marked, id) => marked && (linkMarks[this.styles.linkOf(id)] = 1));
    this.styles.sweep(styleMarks);
    this.#clusters.sweep(clusterMarks);
    this.#links.sweep(linkMarks);
    this.#reclaimAt = this.size * 2 + Math.max(MIN_GARBAGE, cells >> 4);
  }
}
