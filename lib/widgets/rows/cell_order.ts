/** Sorting a table by what its cells show. */

import { plainText } from "../../screen/mod.ts";
import { asText } from "../values.ts";
import type { Ordering } from "./row_order.ts";

const SIGN = "[-+−]?";
const DIGITS = String.raw`(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+`;
/** A percentage, degrees, seconds or bytes, or a bare prefix as in `1.5K`. */
const UNIT = String.raw`%|°[CF]?|B|(?<small>[nµμm]?)s|(?<large>[kKMGTP])(?<binary>i?)B?`;
const NUMBER = new RegExp(
  String.raw`^(?<sign>${SIGN}[$€£¥]?${SIGN})(?<digits>${DIGITS})(?<exponent>e[-+]\d+)?` +
    String.raw`\s?(?:(?:${UNIT})(?:/s)?)?$`,
  "u",
);
const SMALL_PREFIXES: Readonly<Record<string, number>> = { m: 1e3, µ: 1e6, μ: 1e6, n: 1e9 };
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
  const parts = NUMBER.exec(text)?.groups;
  if (!parts) return text;

  const { sign, digits, exponent = "", small, large, binary } = parts;
  let value = Number(digits.replaceAll(",", "") + exponent);
  if (small) value /= SMALL_PREFIXES[small];
  if (large) value *= (binary ? 1024 : 1000) ** (LARGE_PREFIXES.indexOf(large.toUpperCase()) + 1);
  return /[-−]/.test(sign) ? -value : value;
}
