/** Interns styles, so that a cell holds one integer and cells compare as integers. */

import { DEFAULT_COLOR } from "./cell.ts";

/** The id of the style with no colour and no attribute. */
export const PLAIN = 0;
const NO_SLOT = -1;

/** A style's parts, as `cell.ts` encodes them. */
export interface StyleParts {
  attributes: number;
  fg: number;
  bg: number;
  underlineColor: number;
  /** The id of an interned URL, or 0. */
  link: number;
}

/** What a slot stands for at present. */
export interface SlotDefinition {
  attributes: number;
  fg: number;
  bg: number;
}

// The fields of one entry.
const ATTRIBUTES = 0;
const FG = 1;
const BG = 2;
const UNDERLINE_COLOR = 3;
const LINK = 4;
const SLOT = 5;
const NEXT = 6;
const LIVE = 7;
const FIELDS = 8;
const SLOT_HINTS = 256;

/**
 * A style either names its colours or names a slot: a curses pair or an S-Lang colour object, whose
 * meaning can change after text is drawn with it.
 */
export class StyleTable {
  /** How many styles are interned. */
  size = 0;
  /** Rises whenever a slot is given a new meaning. */
  revision = 0;
  /** Called with each id that is reclaimed, before it is reused. */
  onReclaim: ((id: number) => void) | undefined;
  #entries = new Int32Array(64 * FIELDS);
  #buckets = new Int32Array(128).fill(-1);
  /** Caches the last style interned in each slot, since the next one is usually the same. */
  readonly #lastInSlot = new Int32Array(SLOT_HINTS);
  #used = 0;
  #free: number[] = [];
  readonly #slots = new Map<number, SlotDefinition>();
  #undefinedSlot: SlotDefinition = { attributes: 0, fg: DEFAULT_COLOR, bg: DEFAULT_COLOR };

  constructor() {
    this.intern(0, DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR, 0);
  }

  /** One more than the highest id in use. */
  get limit(): number {
    return this.#used;
  }

  /** Returns the id of a style that names its colours. */
  intern(attributes: number, fg: number, bg: number, underlineColor: number, link: number): number {
    return this.#find(attributes, fg, bg, underlineColor, link, NO_SLOT);
  }

  /** Returns the id of a style that takes its colours, and any further attributes, from a slot. */
  inSlot(slot: number, attributes: number): number {
    const hint = slot & (SLOT_HINTS - 1);
    const id = this.#lastInSlot[hint];
    const entries = this.#entries;
    const at = id * FIELDS;
    if (entries[at + SLOT] === slot && entries[at + ATTRIBUTES] === attributes) return id;

    const found = this.#find(attributes, DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR, 0, slot);
    this.#lastInSlot[hint] = found;
    return found;
  }

  /** Gives a slot its meaning. Text already drawn in it changes at the next frame. */
  defineSlot(slot: number, definition: SlotDefinition): void {
    this.#slots.set(slot, definition);
    this.revision++;
  }

  /** Gives a meaning to every slot that has none of its own. */
  defineOtherSlots(definition: SlotDefinition): void {
    this.#undefinedSlot = definition;
    this.revision++;
  }

  /** Returns the slot that a style was interned with, or -1. */
  slotOf(id: number): number {
    return this.#entries[id * FIELDS + SLOT];
  }

  /** Returns the attributes that a style was interned with, without those of its slot. */
  attributesOf(id: number): number {
    return this.#entries[id * FIELDS + ATTRIBUTES];
  }

  /** Returns the id of a style's link, or 0. */
  linkOf(id: number): number {
    return this.#entries[id * FIELDS + LINK];
  }

  /** Returns a style's present parts, with its slot looked up. */
  resolve(id: number): StyleParts {
    const entries = this.#entries;
    const at = id * FIELDS;
    const slot = entries[at + SLOT];
    const defined = slot === NO_SLOT ? undefined : this.#slots.get(slot) ?? this.#undefinedSlot;
    return {
      attributes: entries[at + ATTRIBUTES] | (defined?.attributes ?? 0),
      fg: defined?.fg ?? entries[at + FG],
      bg: defined?.bg ?? entries[at + BG],
      underlineColor: entries[at + UNDERLINE_COLOR],
      link: entries[at + LINK],
    };
  }

  /** Reclaims every style whose id is not marked. */
  sweep(marks: Uint8Array): void {
    for (let id = PLAIN + 1; id < this.#used; id++) {
      if (marks[id] || !this.#entries[id * FIELDS + LIVE]) continue;
      this.#entries[id * FIELDS + LIVE] = 0;
      this.#free.push(id);
      this.size--;
      this.onReclaim?.(id);
    }
    // A freed entry keeps its fields, so a cached id would still seem to match.
    this.#lastInSlot.fill(PLAIN);
    this.#rehash();
  }

  #find(
    attributes: number,
    fg: number,
    bg: number,
    underlineColor: number,
    link: number,
    slot: number,
  ): number {
    const entries = this.#entries;
    const bucket = hash(attributes, fg, bg, underlineColor, link, slot) &
      (this.#buckets.length - 1);
    for (let id = this.#buckets[bucket]; id >= 0; id = entries[id * FIELDS + NEXT]) {
      const at = id * FIELDS;
      if (
        entries[at + SLOT] === slot && entries[at + ATTRIBUTES] === attributes &&
        entries[at + FG] === fg && entries[at + BG] === bg &&
        entries[at + UNDERLINE_COLOR] === underlineColor && entries[at + LINK] === link
      ) return id;
    }
    return this.#add(attributes, fg, bg, underlineColor, link, slot, bucket);
  }

  #add(
    attributes: number,
    fg: number,
    bg: number,
    underlineColor: number,
    link: number,
    slot: number,
    bucket: number,
  ): number {
    const id = this.#free.pop() ?? this.#used++;
    const entries = this.#entries;
    const at = id * FIELDS;
    entries[at + ATTRIBUTES] = attributes;
    entries[at + FG] = fg;
    entries[at + BG] = bg;
    entries[at + UNDERLINE_COLOR] = underlineColor;
    entries[at + LINK] = link;
    entries[at + SLOT] = slot;
    entries[at + NEXT] = this.#buckets[bucket];
    entries[at + LIVE] = 1;
    this.#buckets[bucket] = id;
    this.size++;
    if (this.#used * FIELDS === entries.length) this.#grow();
    return id;
  }

  #grow(): void {
    const entries = new Int32Array(this.#entries.length * 2);
    entries.set(this.#entries);
    this.#entries = entries;
    this.#buckets = new Int32Array(this.#buckets.length * 2);
    this.#rehash();
  }

  #rehash(): void {
    const entries = this.#entries;
    const buckets = this.#buckets.fill(-1);
    for (let id = 0, at = 0; id < this.#used; id++, at += FIELDS) {
      if (!entries[at + LIVE]) continue;
      const bucket = (buckets.length - 1) & hash(
        entries[at + ATTRIBUTES],
        entries[at + FG],
        entries[at + BG],
        entries[at + UNDERLINE_COLOR],
        entries[at + LINK],
        entries[at + SLOT],
      );
      entries[at + NEXT] = buckets[bucket];
      buckets[bucket] = id;
    }
  }
}

function hash(a: number, b: number, c: number, d: number, e: number, f: number): number {
  const mixed = Math.imul(a ^ (e << 9), 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^
    Math.imul(c, 0xc2b2ae35) ^ Math.imul(d ^ (f << 3), 0x27d4eb2f);
  return mixed ^ (mixed >>> 15);
}
