/** The error for terminfo source that cannot be compiled. */

import { TerminfoError } from "../description.ts";

/** Terminfo source is at fault. Its `fault` is `"corrupt"`. */
export class TerminfoSourceError extends TerminfoError {
  /** The line at fault, counted from 1; or `undefined` where the source as a whole is. */
  readonly line: number | undefined;

  /** Makes the error from the source's name, the line and the cause. */
  constructor(source: string, line: number | undefined, cause: string) {
    super("corrupt", `Cannot compile ${source}${line ? `, line ${line}` : ""}: ${cause}`);
    this.name = "TerminfoSourceError";
    this.line = line;
  }
}

/** Returns a short piece of the source in quotes, safe to print on a terminal. */
export function quoted(text: string): string {
  const shown = text.slice(0, 40).replace(
    /[^ -~]/g,
    (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return `"${shown}${text.length > 40 ? "..." : ""}"`;
}
