/** How much room a text needs. */

import { plainText, type TextLike, type WidthOptions, wrap } from "../screen/mod.ts";

/** Returns the rows of a text that is wrapped to a width. An empty text has none. */
export function rowsOfText(
  text: TextLike | undefined,
  cols: number,
  widthOptions: WidthOptions | undefined,
): number {
  const plain = plainText(text ?? "");
  return plain === "" ? 0 : wrap(plain, Math.max(1, cols), widthOptions).length;
}
