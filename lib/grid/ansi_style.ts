/** What SGR parameters and links do to a style. */

import type { Color, Style, UnderlineStyle } from "./style.ts";
import { mergeStyles } from "./styled_text.ts";

/** Past this many remembered changes the cache starts afresh, so that a gradient cannot fill it. */
const MAX_CHANGES = 4096;

// deno-fmt-ignore
const COLORS: readonly Color[] = [
  "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
  "brightBlack", "brightRed", "brightGreen", "brightYellow",
  "brightBlue", "brightMagenta", "brightCyan", "brightWhite",
];
/** By the number after `4:`. */
const UNDERLINES: readonly (true | UnderlineStyle | undefined)[] = [
  undefined,
  true,
  "double",
  "curly",
  "dotted",
  "dashed",
];
/** The parameters that are followed by a colour. */
const COLOR_FIELDS: Readonly<Record<number, "fg" | "bg" | "underlineColor" | undefined>> = {
  38: "fg",
  48: "bg",
  58: "underlineColor",
};
/** What is switched off becomes `undefined`, so that the style of the line shows again. */
const EFFECTS: Readonly<Record<number, Style | undefined>> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  5: { blink: true },
  6: { blink: true },
  7: { reverse: true },
  8: { hidden: true },
  9: { strike: true },
  21: { underline: "double" },
  22: { bold: undefined, dim: undefined },
  23: { italic: undefined },
  24: { underline: undefined },
  25: { blink: undefined },
  27: { reverse: undefined },
  28: { hidden: undefined },
  29: { strike: undefined },
  39: { fg: undefined },
  49: { bg: undefined },
  59: { underlineColor: undefined },
};

/** Derives styles from one another. Equal styles are the same frozen object, while the cache lasts. */
export class AnsiStyles {
  readonly plain: Style = Object.freeze({});
  readonly #byContent = new Map<string, Style>();
  readonly #changes = new Map<Style, Map<string, Style>>();
  #changeCount = 0;

  /** Returns the style after an SGR sequence with these parameters, such as `"1;31"`. */
  afterSgr(style: Style, parameters: string): Style {
    return this.#changes.get(style)?.get(parameters) ??
      this.#remember(style, parameters, applySgr(style, parameters));
  }

  /** Returns the style with a link, or for an empty URL without one. */
  withLink(style: Style, url: string): Style {
    return this.#remember(style, `link ${url}`, { ...style, link: url || undefined });
  }

  #remember(from: Style, change: string, result: Style): Style {
    if (++this.#changeCount > MAX_CHANGES) {
      this.#byContent.clear();
      this.#changes.clear();
      this.#changeCount = 0;
    }

    // Merging drops what is undefined, and puts the fields in one order.
    const tidy = mergeStyles(result);
    const content = JSON.stringify(tidy);
    const style = content === "{}"
      ? this.plain
      : this.#byContent.get(content) ?? Object.freeze(tidy);
    this.#byContent.set(content, style);
    this.#changes.set(from, (this.#changes.get(from) ?? new Map()).set(change, style));
    return style;
  }
}

function applySgr(before: Style, parameters: string): Style {
  let style = { ...before };
  const groups = parameters.split(";");
  for (let index = 0; index < groups.length; index++) {
    const [code, ...details] = groups[index].split(":").map(Number);
    const field = COLOR_FIELDS[code];
    if (field) {
      // Written with semicolons, the colour's numbers are the next parameters.
      if (details.length === 0) {
        const count = Number(groups[index + 1]) === 2 ? 4 : 2;
        details.push(...groups.slice(index + 1, index + 1 + count).map(Number));
        index += count;
      }
      style[field] = extendedColor(details) ?? style[field];
    } else if (code === 0) style = { link: style.link };
    else if (code === 4) style.underline = UNDERLINES[details[0] ?? 1];
    else if (code >= 30 && code <= 37) style.fg = COLORS[code - 30];
    else if (code >= 40 && code <= 47) style.bg = COLORS[code - 40];
    else if (code >= 90 && code <= 97) style.fg = COLORS[code - 90 + 8];
    else if (code >= 100 && code <= 107) style.bg = COLORS[code - 100 + 8];
    else Object.assign(style, EFFECTS[code]);
  }
  return style;
}

/** Reads `5, index` or `2, red, green, blue`. A colour space may stand before the red. */
function extendedColor([kind, ...numbers]: readonly number[]): Color | undefined {
  if (kind === 5) return numbers[0] <= 255 ? numbers[0] : undefined;

  const channels = numbers.length > 3 ? numbers.slice(1, 4) : numbers;
  if (kind !== 2 || channels.length < 3 || channels.some((value) => value > 255)) return undefined;
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}
