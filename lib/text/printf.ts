/** C's printf conversions, for `tparm`, `printw` and `SLsmg_printf`. */

/** The widest field or precision that is formatted. A larger one is refused, not allocated. */
export const MAX_FIELD = 10000;

/** One conversion, such as `%-08.3d`. */
export interface Conversion {
  flags: string;
  width: number;
  /** -1 where none is given. */
  precision: number;
  letter: string;
}

/** A value that a conversion can take. */
export type FormatArgument = number | bigint | string | boolean | null | undefined;

function justify(
  sign: string,
  digits: string,
  { flags, width }: Conversion,
  zeros: boolean,
): string {
  if (flags.includes("-")) return (sign + digits).padEnd(width);
  if (zeros && flags.includes("0")) return sign + digits.padStart(width - sign.length, "0");
  return (sign + digits).padStart(width);
}

function signOf(negative: boolean, flags: string): string {
  if (negative) return "-";
  if (flags.includes("+")) return "+";
  return flags.includes(" ") ? " " : "";
}

function radixOf(letter: string): number {
  if (letter === "o") return 8;
  return letter === "x" || letter === "X" ? 16 : 10;
}

/** Formats for `d`, `i`, `u`, `o`, `x` or `X`. A number is taken as a 32-bit `int`. */
export function formatInteger(integer: number | bigint, conversion: Conversion): string {
  const { flags, precision, letter } = conversion;
  const signed = letter === "d" || letter === "i";
  const value = signed || typeof integer === "bigint" ? integer : integer >>> 0;
  const radix = radixOf(letter);

  let digits = (value < 0 ? -value : value).toString(radix);
  let prefix = signed ? signOf(value < 0, flags) : "";
  if (flags.includes("#") && radix === 16 && digits !== "0") prefix = "0x";
  digits = precision === 0 && digits === "0" ? "" : digits.padStart(precision, "0");
  if (flags.includes("#") && radix === 8 && digits[0] !== "0") digits = "0" + digits;

  const text = justify(prefix, digits, conversion, precision < 0);
  return letter === "X" ? text.toUpperCase() : text;
}

/** Formats for `s`. */
export function formatString(text: string, conversion: Conversion): string {
  const { precision } = conversion;
  const splitsPair = precision > 0 && text.codePointAt(precision - 1)! > 0xffff;
  const kept = precision < 0 ? text : text.slice(0, precision - (splitsPair ? 1 : 0));
  return justify("", kept, conversion, false);
}

/** Returns `value * 10 ** places`, rounded exactly with ties to even as in C, unlike `toFixed`. */
function scaled(value: number, places: number): bigint {
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  let numerator = BigInt(value);
  if (places >= 0) numerator *= 10n ** BigInt(places);
  else denominator *= 10n ** BigInt(-places);

  const quotient = numerator / denominator;
  const twiceRest = numerator % denominator * 2n;
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return roundsUp ? quotient + 1n : quotient;
}

function withPoint(integer: bigint, places: number): string {
  const digits = integer.toString().padStart(places + 1, "0");
  return `${digits.slice(0, digits.length - places)}.${digits.slice(digits.length - places)}`;
}

/** Returns the decimal exponent of a value once it is rounded to `places` digits after its first. */
function exponentOf(value: number, places: number): number {
  const exponent = Number(value.toExponential(30).split("e")[1]);
  return scaled(value, places - exponent).toString().length > places + 1 ? exponent + 1 : exponent;
}

/** Returns the digits of a finite value that is not negative, for `f`, `e` or `g`. */
function floatDigits(value: number, style: string, { flags, precision }: Conversion): string {
  let places = precision < 0 ? 6 : precision;
  if (style === "g") places = Math.max(places, 1) - 1;
  const exponent = style === "f" ? 0 : exponentOf(value, places);
  const scientific = style === "e" || (style === "g" && (exponent < -4 || exponent > places));

  let digits = withPoint(scaled(value, places - exponent), scientific ? places : places - exponent);
  if (!flags.includes("#")) digits = digits.replace(style === "g" ? /\.?0*$/ : /\.$/, "");
  if (!scientific) return digits;
  return `${digits}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** Returns the digits of a finite value that is not negative, for `a`. */
function hexadecimalDigits(value: number, { flags, precision }: Conversion): string {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  const exponent = value === 0 ? 0 : Math.max(view.getUint16(0) >> 4, 1) - 1023;
  // A double has thirteen hexadecimal places.
  const places = precision < 0 ? 13 : Math.min(precision, 13);
  const all = scaled(value / 2 ** exponent * 16 ** places, 0).toString(16).padStart(
    places + 1,
    "0",
  );

  const fraction = precision < 0
    ? all.slice(1).replace(/0+$/, "")
    : all.slice(1).padEnd(precision, "0");
  const point = fraction || flags.includes("#") ? "." : "";
  return `${all[0]}${point}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

function formatFloat(value: number, conversion: Conversion): string {
  const { flags, letter } = conversion;
  const style = letter.toLowerCase();
  let digits = Number.isNaN(value) ? "nan" : "inf";
  let sign = signOf(value < 0 || Object.is(value, -0), flags);
  if (Number.isFinite(value) && style === "a") {
    sign += "0x";
    digits = hexadecimalDigits(Math.abs(value), conversion);
  } else if (Number.isFinite(value)) {
    digits = floatDigits(Math.abs(value), style, conversion);
  }

  const text = justify(sign, digits, conversion, Number.isFinite(value));
  return letter === style ? text : text.toUpperCase();
}

/** The size of an integer by its length modifier. Every other modifier means 64 bits. */
export const INTEGER_BITS: Readonly<Record<string, number>> = { "": 32, h: 16, hh: 8 };

/** The number of the value, the flags, the width, the precision, the length modifier and the letter. */
const CONVERSION =
  /%(?:([1-9]\d*)\$)?([-+ #0']*)(\*(?:[1-9]\d*\$)?|[1-9]\d*)?(?:\.(\*(?:[1-9]\d*\$)?|\d*))?(hh|h|ll|[lLqjzt])?([diuoxXcspaAfFeEgG%])/g;

/**
 * Formats as C's `sprintf` does. Text that is not a conversion is copied.
 *
 * @throws {RangeError} If a field is wider than {@linkcode MAX_FIELD}.
 */
export function sprintf(format: string, values: readonly FormatArgument[]): string {
  let next = 0;
  /** Returns the value with this number, counted from 1, or without one the next. */
  function take(number: string | undefined): FormatArgument {
    return values[number ? Number(number) - 1 : next++];
  }
  function amount(text: string): number {
    return Number(text[0] === "*" ? take(text.slice(1, -1)) : text) || 0;
  }
  function convert(
    match: string,
    number: string | undefined,
    ...parts: (string | undefined)[]
  ): string {
    const [flags = "", widthText = "0", precisionText = "-1", size = "", letter = ""] = parts;
    if (letter === "%") return "%";

    const width = amount(widthText);
    const precision = amount(precisionText);
    if (Math.abs(width) > MAX_FIELD || precision > MAX_FIELD) {
      throw new RangeError(`Cannot format "${match}": a field takes at most ${MAX_FIELD} columns`);
    }

    const conversion: Conversion = {
      flags: width < 0 ? `${flags}-` : flags,
      width: Math.abs(width),
      precision: Math.trunc(precision),
      letter,
    };
    return formatValue(take(number), conversion, size);
  }
  return format.replace(CONVERSION, convert);
}

function formatValue(value: FormatArgument, conversion: Conversion, size: string): string {
  const { letter } = conversion;
  if (letter === "s") return formatString(String(value ?? "(null)"), conversion);
  if (letter === "c") {
    const code = typeof value === "string" ? value.codePointAt(0) ?? 0 : Number(value) >>> 0;
    return justify("", String.fromCodePoint(code > 0x10ffff ? 0xfffd : code), conversion, false);
  }
  if (letter === "p") {
    if (!value) return justify("", "(nil)", conversion, false);
    return formatValue(value, { ...conversion, flags: `${conversion.flags}#`, letter: "x" }, "l");
  }
  if ("aAfFeEgG".includes(letter)) return formatFloat(Number(value), conversion);

  const number = Math.trunc(Number(value));
  const integer = typeof value === "bigint" ? value : BigInt(Number.isFinite(number) ? number : 0);
  const bits = INTEGER_BITS[size] ?? 64;
  const wrap = letter === "d" || letter === "i" ? BigInt.asIntN : BigInt.asUintN;
  return formatInteger(wrap(bits, integer), conversion);
}
