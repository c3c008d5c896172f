/** Making sense of what a program's callbacks return or throw. */

import type { TextLike } from "../screen/mod.ts";

export function isPromise<Value>(value: unknown): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

/** Returns a value as text: spans as they are, nothing for `null`, and all else as a string. */
export function asText(value: unknown): TextLike {
  const pieces = Array.isArray(value) ? value : [value];
  const isText = pieces.every((piece) =>
    typeof piece === "string" || typeof piece?.text === "string"
  );
  return isText ? value as TextLike : String(value ?? "");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
