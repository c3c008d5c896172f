/** Byte strings: strings that hold one byte in each code unit. */

/** Returns bytes as a string of one code unit each. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  }
  return text;
}

/** Returns the bytes of a string that holds one in each code unit. */
export function stringBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Returns bytes in base 64. `Uint8Array` can do this itself only from Deno 2.5 on. */
export function encodeBase64(bytes: Uint8Array): string {
  return btoa(byteString(bytes));
}

/**
 * Returns the bytes that pairs of hexadecimal digits stand for.
 * @throws {SyntaxError} If the text is anything else.
 */
export function decodeHex(text: string): Uint8Array<ArrayBuffer> {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) {
    throw new SyntaxError("Cannot decode this text: it is not pairs of hexadecimal digits");
  }
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/**
 * Returns the bytes that base 64 stands for.
 * @throws {DOMException} If the text is anything else.
 */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  return stringBytes(atob(text));
}
