/** Sorting a table by what its cells show. */

import { plainText } from "../../screen/mod.ts";
import { asText } from "../values.ts";
import type { Ordering } from "./row_order.ts";

const SIGN = "[-+−]?";
const DIGITS = String.raw`(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+`;
/** A percentage, degrees or bytes, or a bare prefix as in `1.5K`. */
const UNIT = String.raw`%|°[CF]?|B|(?<large>[kKMGTP])(?<binary>i?)B?`;
const NUMBER = new RegExp(
  String.raw`^(?<sign>${SIGN}[$€£¥]?${SIGN})(?<digits>${DIGITS})(?<exponent>e[-+]\d+)?` +
    String.raw`\s?(?:(?:${UNIT})(?:/s)?)?$`,
  "u",
);
// deno-fmt-ignore
const SECONDS: Readonly<Record<string, number>> = {
  ns: 1e-9, µs: 1e-6, μs: 1e-6, ms: 1e-3, s: 1, min: 60, m: 60, h: 3600, d: 86400,
};
const TIME_PART = new RegExp(`(${DIGITS}) ?(${Object.keys(SECONDS).join("|")})`, "gu");
/** Such as `900 ms` or `1h 5m`. */
const DURATION = new RegExp(`^${SIGN}(?:${TIME_PART.source} ?){1,4}$`, "u");
const LARGE_PREFIXES = "KMGTP";

/** A number, or else a text. The empty text stands for a cell with no value. */
type CellValue = number | string;

/** Numbers come first, by value; then texts, as a reader expects; then empty cells and NaN. */
export function cellOrdering<Item>(
  cell: (item: Item) => unknown,
  descending: boolean,
): Ordering<Item, CellValue> {
  const collator = new Intl.Collator(undefined, { numeric: true });
  const direction = descending ? -1 : 1;
  return {
    valueFor: (item) => valueOf(cell(item)),
    compare(a, b): number {
      const ranks = rankOf(a) - rankOf(b);
      if (ranks !== 0 || a === b) return ranks;
      const isText = typeof a === "string";
      return direction * (isText ? collator.compare(a, b as string) : a - (b as number));
    },
  };
}

function rankOf(value: CellValue): number {
  if (typeof value === "number") return 0;
  return value === "" ? 2 : 1;
}

function valueOf(cell: unknown): CellValue {
  if (typeof cell === "number") return Number.isNaN(cell) ? "" : cell;
  const text = (typeof cell === "string" ? cell : plainText(asText(cell))).trim();
  if (DURATION.test(text)) {
    const seconds = text.matchAll(TIME_PART).reduce(
      (sum, [, digits, unit]) => sum + numberOf(digits) * SECONDS[unit],
      0,
    );
    return /^[-−]/.test(text) ? -seconds : seconds;
  }
  const parts = NUMBER.exec(text)?.groups;
  if (!parts) return text;

  const { sign, digits, exponent = "", large, binary } = parts;
  let value = numberOf(digits + exponent);
  if (large) value *= (binary ? 1024 : 1000) ** (LARGE_PREFIXES.indexOf(large.toUpperCase()) + 1);
  return /[-−]/.test(sign) ? -value : value;
}

function numberOf(digits: string): number {
  return Number(digits.replaceAll(",", ""));
}
