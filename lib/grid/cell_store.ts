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
      this.texts[id] = text;
      this.#ids.set(text, id);
      this.size++;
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

/** Returns the glyph of a printable code point with these properties, or {@linkcode NO_GLYPH}. */
export function simpleGlyph(codePoint: number, properties: number, ambiguousWidth: number): number {
  const width = (properties & WIDTH_MASK) >> WIDTH_SHIFT;
  if (width === 0) return NO_GLYPH;
  if (width === AMBIGUOUS && ambiguousWidth === 2) return codePoint | WIDE | DISPUTED;
  return codePoint | (width === 2 ? WIDE : 0) | (properties & WIDTH_DISPUTED ? DISPUTED : 0);
}

/** Returns the columns that a glyph takes: 0 for {@linkcode NO_GLYPH}, or else 1 or 2. */
export function glyphWidth(glyph: number): number {
  if (glyph === NO_GLYPH) return 0;
  return glyph & WIDE ? 2 : 1;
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

  /** Returns the glyph of a code point or its stand-in, or {@linkcode NO_GLYPH}. */
  glyphOfCodePoint(codePoint: number): number {
    if (codePoint >= 0x20 && codePoint < 0x7f) return codePoint;
    const shown = printable(codePoint);
    return simpleGlyph(shown, propertiesOf(shown), this.ambiguousWidth);
  }

  /** Returns the glyph of the cluster from `start` to `end`, or {@linkcode NO_GLYPH}. */
  glyphOf(text: string, start: number, end: number): number {
    const first = text.codePointAt(start)!;
    if (end - start === (first > 0xffff ? 2 : 1)) return this.glyphOfCodePoint(first);
    const width = clusterWidth(text, start, end, this.ambiguousWidth);
    if (width === 0) return NO_GLYPH;

    const cluster = cellText(text, start, end);
    let flags = CLUSTER | (width === 2 ? WIDE : 0);
    if (this.#isDisputed(cluster)) flags |= DISPUTED;
    return this.#clusters.intern(cluster) | flags;
  }

  /** Whether a cluster has a disputed code point, or more than one that takes a column. */
  #isDisputed(cluster: string): boolean {
    let spacing = 0;
    for (const char of cluster) {
      const codePoint = char.codePointAt(0)!;
      if (propertiesOf(codePoint) & WIDTH_DISPUTED) return true;
      const glyph = this.glyphOfCodePoint(codePoint);
      if (glyph === NO_GLYPH) continue;
      if (glyph & DISPUTED) return true;
      spacing++;
    }
    return spacing > 1;
  }

  /** Returns the text of a glyph, which is empty for the second column of a wide one. */
  textOf(glyph: number): string {
    if (glyph & CLUSTER) return this.#clusters.texts[glyph & CODE_MASK];
    return glyph === TAIL ? "" : String.fromCodePoint(glyph & CODE_MASK);
  }

  /** Returns the id of a link's URL. */
  linkId(url: string): number {
    return this.#links.intern(url);
  }

  /** Returns the URL of a link's id. */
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
    for (let id = 0; id < styleMarks.length; id++) {
      if (styleMarks[id]) linkMarks[this.styles.linkOf(id)] = 1;
    }

    this.styles.sweep(styleMarks);
    this.#clusters.sweep(clusterMarks);
    this.#links.sweep(linkMarks);
    this.#reclaimAt = this.size * 2 + Math.max(MIN_GARBAGE, cells >> 4);
  }
}
