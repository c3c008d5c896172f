/** UTF-8, for the routines that take or return one byte at a time. */

/** The lowest code point that needs each number of bytes. */
const LOWEST = [0, 0, 0x80, 0x800, 0x10000];

/** Returns text as UTF-8. */
export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Returns how many bytes the character that starts with `lead` has, or 1 if it starts none. */
export function utf8Length(lead: number): number {
  return lead >= 0xc2 && lead <= 0xf4 ? Math.clz32(~lead << 24) : 1;
}

/** Returns whether a byte can only go on with a character that has begun. */
export function isContinuation(byte: number): boolean {
  return byte >> 6 === 2;
}

/** Returns the code point of the bytes of one character beyond ASCII, if they are that. */
export function decodeUtf8([lead, ...rest]: readonly number[]): number | undefined {
  const length = utf8Length(lead);
  if (length === 1 || rest.length !== length - 1 || !rest.every(isContinuation)) return undefined;

  const code = rest.reduce((high, byte) => high << 6 | byte & 0x3f, lead & 0x7f >> length);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code >= LOWEST[length] && code <= 0x10ffff && !isSurrogate ? code : undefined;
}
