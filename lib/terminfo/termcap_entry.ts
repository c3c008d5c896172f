/** Reads one termcap entry, as the variable `TERMCAP` holds it. */

import { BOOLEAN_NAMES, NUMBER_NAMES, STRING_NAMES } from "./capability_names.ts";
import { emptyDescription } from "./description.ts";
import { decodeString } from "./escapes.ts";
import { BOOLEAN_CODES, NUMBER_CODES, STRING_CODES } from "./other_names.ts";
import { type Terminfo, terminfoOf } from "./terminfo.ts";

const FIELD = /(?:\\[^]|[^:\\])+/g;
/** The strings that take parameters. In any other, a `%` is just a byte. */
const PARAMETERISED = /^(c[mshv]|A[LFB]|D[LCO]|IC|LE|RI|UP|S[FRfb]|ec|ts)$/;
/** Termcap's conversions, each of which takes the next parameter, in terminfo's notation. */
const CONVERSIONS: Readonly<Record<string, string>> = { d: "%d", 2: "%02d", 3: "%03d", ".": "%c" };

/**
 * Returns the description in a termcap entry, without the capabilities that it cannot make out.
 * Returns `undefined` for a file's path, and for an entry that needs another one (`tc=`).
 */
export function parseTermcapEntry(entry: string): Terminfo | undefined {
  const [names, ...fields] = entry.replace(/\\\n\s*/g, "").match(FIELD) ?? [];
  const isWhole = fields.length > 0 && !fields.some((field) => field.startsWith("tc="));
  if (!isWhole || names!.startsWith("/")) return undefined;

  const description = emptyDescription(names!);
  const { flags, numbers, strings } = description;
  // Of two fields for one capability, the first counts.
  for (const field of fields.reverse()) {
    const code = field.slice(0, 2);
    const value = field.slice(3);
    if (field.length === 2) {
      flags.set(BOOLEAN_NAMES[BOOLEAN_CODES.indexOf(code)] ?? code, true);
    } else if (field[2] === "#" && /^\d{1,9}$/.test(value)) {
      numbers.set(NUMBER_NAMES[NUMBER_CODES.indexOf(code)] ?? code, Number(value));
    } else if (field[2] === "=") {
      const text = stringOf(code, value);
      if (text !== undefined) strings.set(STRING_NAMES[STRING_CODES.indexOf(code)] ?? code, text);
    }
  }
  return terminfoOf(description, "the environment (TERMCAP)");
}

function stringOf(code: string, written: string): string | undefined {
  // A delay comes first in termcap, and last in terminfo.
  const [, delay, rest] = /^(\d+(?:\.\d)?\*?)?([^]*)$/.exec(written)!;
  const bytes = decodeString(rest, (escape) => escape.slice(1));
  const text = PARAMETERISED.test(code) ? withParameters(bytes) : bytes;
  return text && delay ? `${text}$<${delay}>` : text;
}

/** Translates termcap's `%` codes. Returns `undefined` for one of the rare ones. */
function withParameters(text: string): string | undefined {
  const order = [1, 2];
  let isKnown = true;
  const translated = text.replace(/%(\+[^]|[^])/g, (match, operation: string) => {
    if (operation === "%" || operation === "i") return match;
    if (operation === "r") {
      order.reverse();
      return "";
    }
    const conversion = operation[0] === "+"
      ? `%{${operation.charCodeAt(1)}}%+%c`
      : CONVERSIONS[operation];
    isKnown &&= conversion !== undefined && order.length > 0;
    return `%p${order.shift()}${conversion}`;
  });
  return isKnown ? translated : undefined;
}
