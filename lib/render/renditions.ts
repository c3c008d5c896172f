/** The sequences that select attributes and colours on one terminal. */

import {
  ALTERNATE,
  BLINK,
  BOLD,
  DEFAULT_COLOR,
  DIM,
  HIDDEN,
  ITALIC,
  PROTECT,
  REVERSE,
  RGB,
  SHAPE_MASK,
  SHAPE_SHIFT,
  STANDOUT,
  STRIKE,
  UNDERLINE,
} from "../grid/cell.ts";
import type { StringCapability } from "../terminfo/capability_names.ts";
import { CSI, rendition } from "./escapes.ts";
import { describedColors } from "./features.ts";
import { pack, type Packed, RGB_BACKGROUND, RGB_FOREGROUND } from "./output.ts";
import { rgbOf, TRUE_COLOR } from "./palette.ts";
import { SequenceFamily, type Sequences } from "./sequences.ts";

/** Each attribute and its capability, in the order of `sgr`'s parameters and of `ncv`'s bits. */
export const SGR_ATTRIBUTES: readonly (readonly [number, StringCapability])[] = [
  [STANDOUT, "smso"],
  [UNDERLINE, "smul"],
  [REVERSE, "rev"],
  [BLINK, "blink"],
  [DIM, "dim"],
  [BOLD, "bold"],
  [HIDDEN, "invis"],
  [PROTECT, "prot"],
  [ALTERNATE, "smacs"],
];

/** The parameters of a sequence that is exactly one SGR, such as `1;31`; else `undefined`. */
export function sgrParameters(sequence: string | null): string | undefined {
  if (!sequence?.startsWith(CSI) || !/^[\d;:]*m$/.test(sequence.slice(2))) return undefined;
  return sequence.slice(2, -1) || "0";
}

/** Reads the attribute and colour capabilities of a description, and says how they behave. */
export class Renditions {
  /** Whether they follow ECMA-48: attributes add up, one SGR sets several, a reset ends colour. */
  readonly additive: boolean;
  /** The attributes that can be shown. */
  readonly supported: number;
  /** The attributes that cannot be shown together with colour. */
  readonly notWithColor: number;
  /** Whether standout is merely reverse video. */
  readonly standoutIsReverse: boolean;
  /** Whether `sgr` makes standout bold as well, as the VT100's does. Curses programs expect that. */
  readonly standoutIsBold: boolean;
  /** Ends every attribute, or `null`. */
  readonly reset: string | null;
  /** Returns to the default colours, or `null`. */
  readonly originalColors: string | null;
  /** Whether SGR 39 and 49 bring back one default colour each. */
  readonly hasDefaultColors: boolean;
  readonly #on = new Map<number, string>();
  readonly #off = new Map<number, string>();
  readonly #sequences: Sequences;
  readonly #foregrounds = new SequenceFamily((index) => this.#indexedColor(index, false));
  readonly #backgrounds = new SequenceFamily((index) => this.#indexedColor(index, true));
  readonly #packedColors = new Map<number, Packed | undefined>();
  readonly #direct: boolean;

  constructor(sequences: Sequences) {
    const { terminfo } = sequences;
    this.#sequences = sequences;
    this.#direct = describedColors(terminfo) === TRUE_COLOR;

    const sgr0 = sequences.get("sgr0");
    // Most `sgr0` strings also leave the alternate character set, which the pen does separately.
    const trimmed = sgr0?.replace(sequences.get("rmacs") ?? "", "") ?? null;
    this.additive = sgrParameters(trimmed)?.split(";")[0] === "0" &&
      ["smul", "rev", "bold"].every((name) =>
        !sgrParameters(sequences.extended(name))?.startsWith("0")
      );
    this.reset = this.additive ? trimmed : sgr0 ?? sequences.expand("sgr");
    this.originalColors = sequences.get("op");
    this.hasDefaultColors = this.additive &&
      (!!terminfo.flags.get("AX") || this.originalColors === rendition("39;49"));

    // A magic cookie takes a cell, and HP's attributes stay with a position, not with its text.
    const hasCookies = (terminfo.number("xmc") ?? 0) > 0;
    if (!hasCookies && !terminfo.flag("xhp")) this.#readAttributes();
    this.supported = [...this.#on.keys()].reduce((all, bit) => all | bit, 0);
    this.standoutIsReverse = this.#on.get(STANDOUT) === this.#on.get(REVERSE);
    this.standoutIsBold = this.additive && this.setAll(STANDOUT) !== this.setAll(REVERSE) &&
      this.setAll(STANDOUT) === this.setAll(BOLD | REVERSE);
    const ncv = terminfo.number("ncv") ?? 0;
    this.notWithColor = SGR_ATTRIBUTES.reduce(
      (all, [bit], index) => ncv >> index & 1 ? all | bit : all,
      ncv & ITALIC,
    );
  }

  /** The sequences that add these attributes. */
  turnOn(attributes: number): string[] {
    const steps: string[] = [];
    const shape = (attributes & SHAPE_MASK) >> SHAPE_SHIFT;
    if ((attributes & this.supported) === 0) return steps;
    this.#on.forEach((sequence, bit) => {
      if (attributes & bit) steps.push(bit === UNDERLINE && shape ? this.#shaped(shape) : sequence);
    });
    return steps;
  }

  /** The sequences that end these attributes, or `undefined` where only a reset can. */
  turnOff(attributes: number): string[] | undefined {
    const steps: string[] = [];
    if ((attributes & this.supported) === 0) return steps;
    for (const bit of this.#on.keys()) {
      if (!(attributes & bit)) continue;
      const sequence = this.#off.get(bit);
      if (sequence === undefined) return undefined;
      if (!steps.includes(sequence)) steps.push(sequence);
    }
    return steps;
  }

  /** Returns the `sgr` for exactly these attributes, or `null`. `sgr` has no italic or strike. */
  setAll(attributes: number): string | null {
    const parameters = SGR_ATTRIBUTES.map(([bit]) => attributes & bit ? 1 : 0);
    return this.#sequences.expand("sgr", ...parameters);
  }

  /** Returns the sequence that selects a colour, which the terminal must have. */
  color(color: number, background: boolean): string {
    if (color === DEFAULT_COLOR) return rendition(background ? "49" : "39");
    // Older terminals' strings may depend on variables that `sgr` has just set, so they are not cached.
    if (color < RGB && !this.additive) return this.#indexedColor(color, background) ?? "";
    if (color < RGB) return (background ? this.#backgrounds : this.#foregrounds).text(color) ?? "";
    if (this.#direct) return this.#directColor(color - RGB, background);
    return rendition(`${background ? 48 : 38};2;${channels(color).join(";")}`);
  }

  /** Returns the parameters with which one SGR selects a colour, where it can. */
  colorParameters(color: number, background: boolean): Packed | undefined {
    if (!this.additive || (color === DEFAULT_COLOR && !this.hasDefaultColors)) return undefined;
    if (color >= RGB && !this.#direct) return background ? RGB_BACKGROUND : RGB_FOREGROUND;
    const key = 2 * color + (background ? 1 : 0);
    let packed = this.#packedColors.get(key);
    if (!packed) {
      const text = sgrParameters(this.color(color, background));
      packed = text === undefined ? undefined : pack(text);
      if (color < RGB) this.#packedColors.set(key, packed);
    }
    return packed;
  }

  /** Returns the sequence that selects the colour of underlines. */
  underlineColor(color: number): string {
    if (color === DEFAULT_COLOR) return rendition("59");
    return rendition(color < RGB ? `58:5:${color}` : `58:2::${channels(color).join(":")}`);
  }

  #shaped(shape: number): string {
    return this.#sequences.extended("Smulx", shape) ?? rendition(`4:${shape}`);
  }

  #readAttributes(): void {
    const sequences = this.#sequences;
    const rmso = sequences.get("rmso");
    const rmul = sequences.get("rmul");
    // Terminals from the VT220 on end each attribute with its own code; `rmul` shows which those are.
    const vt220 = this.additive && rmul === rendition("24");
    const ending = (code: string): string | null => vt220 ? rendition(code) : null;
    const unlessReset = (sequence: string | null): string | null =>
      this.additive && sgrParameters(sequence) === "0" ? null : sequence;
    const endings = new Map([
      [STANDOUT, this.additive ? null : rmso],
      [UNDERLINE, unlessReset(rmul)],
      [REVERSE, rmso === rendition("27") ? rmso : ending("27")],
      [BLINK, ending("25")],
      [DIM, ending("22")],
      [BOLD, ending("22")],
    ]);

    const add = (bit: number, on: string | null, off: string | null | undefined): void => {
      if (!on || !(off || this.reset)) return;
      this.#on.set(bit, on);
      if (off) this.#off.set(bit, off);
    };
    // Some descriptions, such as wy60's, reach an attribute only through `sgr`.
    const throughSgr = (bit: number): string | null =>
      this.additive || this.setAll(bit) === this.setAll(0) ? null : this.setAll(bit);

    for (const [bit, name] of SGR_ATTRIBUTES) {
      // The pen switches character sets separately from attributes.
      if (bit === ALTERNATE) continue;
      add(bit, sequences.get(name) ?? throughSgr(bit), endings.get(bit));
    }
    add(ITALIC, sequences.get("sitm"), unlessReset(sequences.get("ritm")));
    add(STRIKE, sequences.extended("smxx"), unlessReset(sequences.extended("rmxx")));
  }

  #indexedColor(index: number, background: boolean): string | null {
    const sequences = this.#sequences;
    if (this.#direct && index >= 8) {
      // Direct-colour descriptions say in `CO` how many low numbers still pick from the palette.
      const indexed = index < (sequences.terminfo.numbers.get("CO") ?? 8);
      if (!indexed) return this.#directColor(rgbOf(index), background);
    } else if (index >= describedColors(sequences.terminfo)) {
      return rendition(`${background ? 48 : 38};5;${index}`);
    }

    // `setf` numbers the colours with red and blue swapped.
    const swapped = index & ~5 | (index & 1) << 2 | (index & 4) >> 2;
    return sequences.expand(background ? "setab" : "setaf", index) ??
      sequences.expand(background ? "setb" : "setf", swapped);
  }

  #directColor(rgb: number, background: boolean): string {
    // The darkest blues would read as palette numbers; one step of green cannot be seen.
    const indexed = this.#sequences.terminfo.numbers.get("CO") ?? 8;
    return this.#sequences.expand(
      background ? "setab" : "setaf",
      rgb < indexed ? rgb | 256 : rgb,
    ) ?? "";
  }
}

function channels(color: number): number[] {
  return [color >> 16 & 255, color >> 8 & 255, color & 255];
}
