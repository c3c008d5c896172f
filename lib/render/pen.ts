/** The terminal's current attributes and colours, and the shortest way to any others. */

import {
  BOLD,
  DEFAULT_COLOR,
  DIM,
  ITALIC,
  RGB,
  SHAPE_MASK,
  STRIKE,
  UNDERLINE,
} from "../grid/cell.ts";
import { beginLink, END_LINK, rendition } from "./escapes.ts";
import { Look, NOT_BLANK, sameButForColors } from "./looks.ts";
import { type Output, pack } from "./output.ts";
import { type Renditions, sgrParameters } from "./renditions.ts";
import type { Sequences } from "./sequences.ts";

/** How many transitions each look caches. */
const MAX_TRANSITIONS = 32;
/** libvterm and the Linux console take no more in one sequence. */
const MAX_PARAMETERS = 16;
const UNCHANGED = pack("");

/** Tracks what the next character would be drawn with. */
export class Pen {
  /** No colour and no attribute. */
  readonly plain: Look = new Look(0, DEFAULT_COLOR, DEFAULT_COLOR);
  /** Unlike every real look, so that leaving it takes a full reset. */
  readonly #lost: Look = new Look(-1, NOT_BLANK, NOT_BLANK);
  look: Look = this.#lost;
  /** Whether the alternate character set is selected. */
  alternate = false;
  readonly #renditions: Renditions;
  readonly #enterAlternate: string;
  readonly #leaveAlternate: string;
  readonly #movesSafely: boolean;

  constructor(sequences: Sequences, renditions: Renditions) {
    this.#renditions = renditions;
    this.#enterAlternate = sequences.get("smacs") ?? "";
    this.#leaveAlternate = sequences.get("rmacs") ?? "";
    this.#movesSafely = sequences.terminfo.flag("msgr");
  }

  /** Whether nothing is known of the terminal's attributes and colours. */
  get isLost(): boolean {
    return this.look === this.#lost;
  }

  /** Forgets the state, after something else has written to the terminal. */
  lose(): void {
    this.look = this.#lost;
  }

  /** Changes to a look. */
  use(out: Output, look: Look): void {
    const from = this.look;
    if (look === from) return;
    this.look = look;
    const { bothColors } = look;
    const changesBothColors = look.fg !== from.fg && look.bg !== from.bg;
    if (bothColors !== undefined && changesBothColors && look.kind === from.kind) {
      out.packed(bothColors);
    } else this.#switch(out, from, look);
  }

  /** Changes to a look for spaces or erasing, unless the present one would show the same. */
  useForBlank(out: Output, look: Look): void {
    if (look.blank === NOT_BLANK || look.blank !== this.look.blank) this.use(out, look);
  }

  /** Enters or leaves the alternate character set. */
  useAlternate(out: Output, on: boolean): void {
    if (on === this.alternate) return;
    out.sequence(on ? this.#enterAlternate : this.#leaveAlternate);
    this.alternate = on;
  }

  /** Goes back to no colour, no attribute and the normal character set. */
  reset(out: Output): void {
    this.useAlternate(out, false);
    this.use(out, this.plain);
  }

  /** Ends the attributes on terminals that would smear them along a move. */
  beforeMove(out: Output): void {
    if (!this.#movesSafely && (this.look.attributes !== 0 || this.alternate)) this.reset(out);
  }

  #switch(out: Output, from: Look, to: Look): void {
    if (sameButForColors(from, to) && recolor(out, from, to)) return;
    // A reset may or may not leave the alternate set, so leave it first.
    if (this.alternate) this.useAlternate(out, false);
    out.sequence(to.transitions?.get(from.serial) ?? this.#newTransition(from, to));
  }

  #newTransition(from: Look, to: Look): string {
    to.transitions ??= new Map<number, string>();
    if (to.transitions.size >= MAX_TRANSITIONS) to.transitions.clear();
    const change = this.#change(from, to);
    to.transitions.set(from.serial, change);
    return change;
  }

  #change(from: Look, to: Look): string {
    const link = linkChange(from.link, to.link);
    if (!this.#renditions.additive) return link + this.#replace(from, to).join("");

    const afresh = merge([this.#renditions.reset!].concat(this.#adjust(this.plain, to)!));
    const steps = from === this.#lost ? undefined : this.#adjust(from, to);
    const adjusted = steps && merge(steps);
    return link + (adjusted !== undefined && adjusted.length <= afresh.length ? adjusted : afresh);
  }

  /** Changes only what differs, or returns `undefined` where something cannot be undone alone. */
  #adjust(from: Look, to: Look): string[] | undefined {
    const renditions = this.#renditions;
    let ended = from.attributes & ~to.attributes;
    const steps = renditions.turnOff(ended);
    if (!steps) return undefined;

    // One code ends both bold and dim.
    if (ended & (BOLD | DIM)) ended |= BOLD | DIM;
    if ((from.attributes ^ to.attributes) & SHAPE_MASK) ended |= UNDERLINE | SHAPE_MASK;
    steps.push(...renditions.turnOn(to.attributes & (~from.attributes | ended)));

    if (!renditions.hasDefaultColors && dropsAColor(from, to)) return undefined;
    if (to.fg !== from.fg) steps.push(renditions.color(to.fg, false));
    if (to.bg !== from.bg) steps.push(renditions.color(to.bg, true));
    if (to.underlineColor !== from.underlineColor) {
      steps.push(renditions.underlineColor(to.underlineColor));
    }
    return steps;
  }

  /** Restates the look, for terminals on which any attribute may cancel others or the colours. */
  #replace(from: Look, to: Look): string[] {
    const renditions = this.#renditions;
    const steps: string[] = [];
    const dropsColor = dropsAColor(from, to);
    if (dropsColor) steps.push(renditions.originalColors ?? renditions.reset ?? "");

    const restates = dropsColor || from.attributes !== to.attributes;
    if (restates) {
      // `sgr` is expanded even where it is not sent, for the variables that the colours may read.
      const beyondSgr = ITALIC | STRIKE;
      const restated = renditions.setAll(to.attributes);
      const all = to.attributes === 0 ? null : restated;
      const endedAlone = renditions.reset ? from.attributes & beyondSgr : from.attributes;
      steps.push(...renditions.turnOff(endedAlone) ?? []);
      steps.push(all ?? (from.attributes !== 0 && renditions.reset || ""));
      steps.push(...renditions.turnOn(all ? to.attributes & beyondSgr : to.attributes));
    }

    if (to.fg !== DEFAULT_COLOR && (restates || to.fg !== from.fg)) {
      steps.push(renditions.color(to.fg, false));
    }
    if (to.bg !== DEFAULT_COLOR && (restates || to.bg !== from.bg)) {
      steps.push(renditions.color(to.bg, true));
    }
    return steps;
  }
}

function dropsAColor(from: Look, to: Look): boolean {
  return (to.fg === DEFAULT_COLOR && from.fg !== DEFAULT_COLOR) ||
    (to.bg === DEFAULT_COLOR && from.bg !== DEFAULT_COLOR);
}

function linkChange(from: string, to: string): string {
  if (from === to) return "";
  return to === "" ? END_LINK : beginLink(to);
}

/** Changes only the colours, the commonest case, without building a string. Returns false if it cannot. */
function recolor(out: Output, from: Look, to: Look): boolean {
  const fg = to.fg === from.fg ? UNCHANGED : to.fgParameters;
  const bg = to.bg === from.bg ? UNCHANGED : to.bgParameters;
  if (fg === UNCHANGED && bg === UNCHANGED) return true;
  // A bare reset is shorter than naming the default colours.
  const isPlain = to.attributes === 0 && to.fg === DEFAULT_COLOR && to.bg === DEFAULT_COLOR;
  if (fg === undefined || bg === undefined || isPlain) return false;
  const start = out.length;
  out.colors(fg, to.fg, bg, to.bg);
  // A pair of palette colours is likely to come again; one of 24-bit colours is not.
  if (fg !== UNCHANGED && bg !== UNCHANGED && to.fg < RGB && to.bg < RGB) {
    to.bothColors ??= pack(String.fromCharCode(...out.bytes.subarray(start, out.length)));
  }
  return true;
}

/** Joins sequences, with each run of SGRs as one. */
function merge(steps: readonly string[]): string {
  let merged = "";
  // The latest sequence, which the next may join, and its parameters if it is an SGR.
  let last = "";
  let open = "";
  for (let index = 0; index < steps.length; index++) {
    const added = sgrParameters(steps[index]);
    const joined = `${open};${added}`;
    // Most are too short to need counting.
    const fits = joined.length < MAX_PARAMETERS || joined.split(/[;:]/).length <= MAX_PARAMETERS;
    if (open && added && fits) {
      open = joined;
      last = rendition(joined);
    } else {
      merged += last;
      open = added ?? "";
      last = steps[index];
    }
  }
  return merged + last;
}
