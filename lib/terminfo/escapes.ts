/** The escapes with which terminfo and termcap source spell the bytes of a string. */

/** A compiled string ends at NUL, so this byte stands for it. Most terminals ignore the top bit. */
const NUL_STAND_IN = "\x80";

const ESCAPES = new Map(Object.entries({
  E: "\x1b",
  e: "\x1b",
  a: "\x07",
  b: "\b",
  f: "\f",
  l: "\n",
  n: "\n",
  r: "\r",
  s: " ",
  t: "\t",
}));

/** An escape or a control. After `%`, a caret is the operator for exclusive or. */
const SPECIAL = /%\^|\\(?:[0-7]{1,3}|[^])|\^[^]/g;

/** Returns the bytes that a string in source stands for. `unknown` deals with any other escape. */
export function decodeString(text: string, unknown: (escape: string) => string): string {
  return text.replace(SPECIAL, (special) => {
    const letter = special[1];
    if (special[0] === "%") return special;
    if (special === "^?") return "\x7f";
    if (special[0] === "^") return byteOf(letter.charCodeAt(0) & 0x1f);
    if (letter >= "0" && letter <= "7") {
      const code = parseInt(special.slice(1), 8);
      return code > 0xff ? unknown(special) : byteOf(code);
    }
    // Any punctuation may be escaped. An unknown letter, as in `\x1b`, is a mistake.
    return ESCAPES.get(letter) ?? (/[A-Za-z\d]/.test(letter) ? unknown(special) : letter);
  });
}

function byteOf(code: number): string {
  return code === 0 ? NUL_STAND_IN : String.fromCharCode(code);
}

/** Returns a string with a stand-in for each NUL, which a description cannot hold. */
export function withoutNul(bytes: string): string {
  return bytes.replaceAll("\0", NUL_STAND_IN);
}

const SPELLINGS = new Map([["\x1b", "\\E"], ["\n", "\\n"], ["\r", "\\r"], [" ", "\\s"]]);

/** Returns a string's bytes as source spells them. */
export function encodeString(bytes: string): string {
  return withoutNul(bytes).replace(/[^ -~]|[\\,^]|^ | $/g, (byte, at: number) => {
    const code = byte.charCodeAt(0);
    const followsPercent = bytes[at - 1] === "%";
    if (SPELLINGS.has(byte)) return SPELLINGS.get(byte)!;
    if (byte === "^" && followsPercent) return byte;
    if (code > 0x20 && code < 0x7f) return `\\${byte}`;
    // The letters end at Z, since `^\` and `^^` are easily misread.
    if (code <= 26 && !followsPercent) return `^${String.fromCharCode(code + 0x40)}`;
    return `\\${code.toString(8).padStart(3, "0")}`;
  });
}
