/** What the grids of one screen share: interned styles, clusters and links. */

import { cellText, clusterEnd, clusterWidth, codePointStart, printable } from "../text/clusters.ts";
import {
  AMBIGUOUS,
  CLASS_MASK,
  HANGUL_L,
  JOINER,
  LINKER,
  PREPEND,
  propertiesOf,
  SPACING_MARK,
  WIDTH_DISPUTED,
  WIDTH_MASK,
  WIDTH_SHIFT,
} from "../text/properties.ts";
import {
  CLUSTER,
  CODE_MASK,
  DISPUTED,
  JOINS,
  SPACE,
  TAIL,
  TILE,
  TILE_NUMBERS,
  TILE_TEXTS,
  WIDE,
} from "./cell.ts";
import { StyleTable } from "./style_table.ts";

/** Stands for text that takes no column, and so has no cell. */
export const NO_GLYPH = -1;
const MIN_GARBAGE = 2048;
/** This many of the latest clusters outlast a sweep, as a caller may not have stored them yet. */
const RECENT_CLUSTERS = 16;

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

  find(text: string): number | undefined {
    return this.#ids.get(text);
  }

  intern(text: string): number {
    let id = this.#ids.get(text);
    if (id === undefined) {
      id = this.#free.pop() ?? this.texts.length;
      if (id > CODE_MASK) {
        throw new RangeError(`Cannot hold more than ${CODE_MASK} different clusters or links`);
      }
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
 * Unused clusters are also swept as new ones come, so a glyph must be stored soon after it is made.
 */
export class CellStore {
  readonly styles: StyleTable = new StyleTable();
  readonly ambiguousWidth: number;
  /** The grids in use. Each adds and removes itself. */
  readonly grids: Set<CellArrays> = new Set();
  /** Whether any glyph has had the flag {@linkcode JOINS}. Until then nobody need look for it. */
  hasJoiningGlyphs = false;
  readonly #clusters = new StringTable();
  /** The whole glyph of each cluster, by its id, so that its flags are worked out once. */
  readonly #clusterGlyphs: number[] = [NO_GLYPH];
  readonly #links = new StringTable();
  #reclaimAt = MIN_GARBAGE;
  #sweepClustersAt = MIN_GARBAGE;
  readonly #recentClusters = new Int32Array(RECENT_CLUSTERS);
  #nextRecent = 0;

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
    const glyph = simpleGlyph(shown, propertiesOf(shown), this.ambiguousWidth);
    return glyph === NO_GLYPH ? glyph : glyph | this.#joiningFlags(shown, shown);
  }

  /**
   * Returns the glyph of one cell's text, from `start` to `end`, or {@linkcode NO_GLYPH}. `cellEnd`
   * says where that text ends.
   */
  glyphOf(text: string, start: number, end: number): number {
    const first = text.codePointAt(start)!;
    if (end - start === (first > 0xffff ? 2 : 1)) return this.glyphOfCodePoint(first);
    const id = this.#clusters.find(text.slice(start, end));
    const glyph = id === undefined ? this.#newCluster(text, start, end) : this.#clusterGlyphs[id];
    if (glyph === NO_GLYPH) return glyph;

    this.#recentClusters[this.#nextRecent] = glyph & CODE_MASK;
    this.#nextRecent = (this.#nextRecent + 1) % RECENT_CLUSTERS;
    return glyph;
  }

  #newCluster(text: string, start: number, end: number): number {
    const width = clusterWidth(text, start, end, this.ambiguousWidth);
    if (width === 0) return NO_GLYPH;

    const cluster = cellText(text, start, end);
    let flags = CLUSTER | (width >= 2 ? WIDE : 0);
    if (this.#isDisputed(cluster)) flags |= DISPUTED;
    const last = cluster.codePointAt(codePointStart(cluster, cluster.length - 1))!;
    flags |= this.#joiningFlags(cluster.codePointAt(0)!, last);

    if (this.#clusters.size >= this.#sweepClustersAt) this.#sweepClusters();
    const id = this.#clusters.intern(cluster);
    this.#clusterGlyphs[id] = id | flags;
    return id | flags;
  }

  /** Whether the texts of two glyphs, side by side, are one cluster or are tied by a joiner. */
  joins(left: number, right: number): boolean {
    if (!((left | right) & JOINS) || left < SPACE || right < SPACE) return false;
    const text = this.textOf(left);
    if (text.endsWith("\u200d") && right >= 0x80) return true;
    return clusterEnd(text + this.textOf(right), 0) > text.length;
  }

  /** Returns the flags for a cell whose first code point, or last, may join a neighbour. */
  #joiningFlags(first: number, last: number): number {
    const ending = propertiesOf(last) & CLASS_MASK;
    const joinsLeft = (propertiesOf(first) & CLASS_MASK) >= SPACING_MARK;
    const joinsRight = ending === LINKER || ending === JOINER || ending === PREPEND ||
      ending === HANGUL_L;
    if (!joinsLeft && !joinsRight) return 0;
    this.hasJoiningGlyphs = true;
    return JOINS | DISPUTED;
  }

  /** Whether a cluster has a disputed code point, or more than one that takes a column. */
  #isDisputed(cluster: string): boolean {
    let spacing = 0;
    for (const char of cluster) {
      const codePoint = char.codePointAt(0)!;
      if (propertiesOf(codePoint) & WIDTH_DISPUTED) return true;
      const glyph = simpleGlyph(codePoint, propertiesOf(codePoint), this.ambiguousWidth);
      if (glyph === NO_GLYPH) continue;
      if (glyph & DISPUTED) return true;
      spacing++;
    }
    return spacing > 1;
  }

  /** Returns the text of a glyph, which is empty for the second column of a wide one. */
  textOf(glyph: number): string {
    if (glyph & CLUSTER) return this.#clusters.texts[glyph & CODE_MASK];
    if (glyph & TILE) return TILE_TEXTS[Math.floor((glyph & CODE_MASK) / TILE_NUMBERS)];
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
    if (this.size < this.#reclaimAt) return;
    this.#sweepClusters();
    this.#sweepStyles();
    this.#reclaimAt = this.#nextSweepAt(this.size);
  }

  #sweepClusters(): void {
    const marks = new Uint8Array(this.#clusters.texts.length);
    for (const id of this.#recentClusters) marks[id] = 1;
    for (const { glyphs } of this.#distinctCells()) {
      for (let index = 0; index < glyphs.length; index++) {
        if (glyphs[index] & CLUSTER) marks[glyphs[index] & CODE_MASK] = 1;
      }
    }
    this.#clusters.sweep(marks);
    this.#sweepClustersAt = Math.min(this.#nextSweepAt(this.#clusters.size), CODE_MASK);
  }

  #sweepStyles(): void {
    const styleMarks = new Uint8Array(this.styles.limit);
    for (const { styles } of this.#distinctCells()) {
      for (let index = 0; index < styles.length; index++) styleMarks[styles[index]] = 1;
    }
    const linkMarks = new Uint8Array(this.#links.texts.length);
    for (let id = 0; id < styleMarks.length; id++) {
      if (styleMarks[id]) linkMarks[this.styles.linkOf(id)] = 1;
    }
    this.styles.sweep(styleMarks);
    this.#links.sweep(linkMarks);
  }

  /** Returns the size at which a table that has `live` entries is next worth sweeping. */
  #nextSweepAt(live: number): number {
    const cells = this.#distinctCells().reduce((sum, { glyphs }) => sum + glyphs.length, 0);
    return live * 2 + Math.max(MIN_GARBAGE, cells >> 4);
  }

  /** Returns each pair of arrays once: views share theirs with the grid that they look into. */
  #distinctCells(): CellArrays[] {
    return [...new Map([...this.grids].map((grid) => [grid.glyphs, grid])).values()];
  }
}
